//! The test that ends many rules, `[%m] (= | !=) (a | a..b | a.. | ..b)`, as far as restating one needs it.

use std::fmt;

#[derive(Clone, Copy, PartialEq)]
pub struct Test {
    modulus: Option<i128>,
    is_negated: bool,
    low: Option<i128>,
    high: Option<i128>,
}

/// A number that a rule can hold, with room to compute.
pub fn integer(text: &str) -> Option<i128> {
    text.trim().parse::<i64>().ok().map(i128::from)
}

impl Test {
    pub fn parse(text: &str) -> Result<Self, String> {
        let parsed = || {
            let (head, range) = text.split_once('=')?;
            let (head, is_negated) = head.strip_suffix('!').map_or((head, false), |head| (head, true));
            let modulus = match head.trim() {
                "" => None,
                head => Some(integer(head.strip_prefix('%')?).filter(|&modulus| modulus > 0)?),
            };
            let end = |text: &str| if text.trim().is_empty() { Some(None) } else { integer(text).map(Some) };
            let (low, high) = range.split_once("..").unwrap_or((range, range));
            let (low, high) = (end(low)?, end(high)?);
            low.or(high).map(|_| Self { modulus, is_negated, low, high })
        };
        parsed().ok_or_else(|| "it needs a test of whole numbers, such as =3, =3..5, =..5, !=3 or %2=0".into())
    }

    /// Whether a number is from `low` to `high`, or with `is_negated` is not.
    pub fn between(low: usize, high: usize, is_negated: bool) -> Self {
        Self { modulus: None, is_negated, low: Some(low as i128), high: Some(high as i128) }
    }

    pub fn passes(self, number: i128) -> bool {
        let number = self.modulus.map_or(number, |modulus| number.rem_euclid(modulus));
        (self.low.is_none_or(|low| low <= number) && self.high.is_none_or(|high| number <= high)) != self.is_negated
    }

    /// The test that a number passes when `offset` more than it passes this one.
    pub fn lowered(self, offset: i128) -> Self {
        let Some(modulus) = self.modulus else {
            return Self { low: self.low.map(|low| low - offset), high: self.high.map(|high| high - offset), ..self };
        };
        let (low, high) = (self.low.unwrap_or(0).max(0), self.high.unwrap_or(modulus).min(modulus - 1));
        if offset % modulus == 0 || low > high || high - low + 1 == modulus {
            return self;
        }
        match [low, high].map(|end| (end - offset).rem_euclid(modulus)) {
            [low, high] if low <= high => Self { low: Some(low), high: Some(high), ..self },
            // The remainders that pass now wrap around, so those that fail are one range.
            [low, high] => Self { is_negated: !self.is_negated, low: Some(high + 1), high: Some(low - 1), ..self },
        }
    }
}

impl fmt::Display for Test {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.modulus.map_or(Ok(()), |modulus| write!(f, "%{modulus}"))?;
        let [low, high] = [self.low, self.high].map(|end| end.map(|end| end.to_string()).unwrap_or_default());
        f.write_str(if self.is_negated { "!=" } else { "=" })?;
        if low == high { f.write_str(&low) } else { write!(f, "{low}..{high}") }
    }
}
