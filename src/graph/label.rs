//! Labels: the words and numbers that a file gives to vertices and edges, each in its one spelling.
//!
//! Certificates hold these spellings, so nothing here may ever change. A number is spelled from its exact decimal
//! value, with no surplus sign or zero: in plain digits from 10^-6 up to but not including 10^21, and otherwise as in
//! `1.5e-7` or `1e21`. Any other text is a word, and is its own spelling.

use std::borrow::Cow;

use crate::base::text::Texts;

/// The longest label, and the longest name of a vertex, in bytes: 1 MiB.
pub(crate) const MAX_LENGTH: usize = 1 << 20;

/// What the colours of a graph stand for. Each list ascends as bytes, and colour `c` is its entry `c`. A list is empty
/// if the colours stand for themselves, as they do whenever every label is a whole number below 2^32.
#[derive(Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Legend {
    pub(crate) vertices: Texts,
    pub(crate) edges: Texts,
}

/// The one spelling of a label.
pub(crate) fn spelling(text: &[u8]) -> Cow<'_, [u8]> {
    let Some(number) = Decimal::parse(text) else { return text.into() };
    // NumPy saves a double with 19 digits, so that 0.1 becomes 1.000000000000000056e-01.
    number.shortened(19).unwrap_or(number).to_text().into_bytes().into()
}

pub(crate) fn is_number(text: &[u8]) -> bool {
    Decimal::parse(text).is_some()
}

/// The colour that a spelling stands for by itself.
pub(crate) fn as_color(spelling: &[u8]) -> Option<u32> {
    str::from_utf8(spelling).ok()?.parse().ok()
}

/// The short number that this one is, if it is a double printed with 17 digits: 0.1 for 0.10000000000000001.
pub(crate) fn short_form(spelling: &[u8]) -> Option<String> {
    Decimal::parse(spelling)?.shortened(17).filter(|short| short.digits.len() < 15).map(|short| short.to_text())
}

/// Whether a name or a label may hold this byte.
pub(crate) fn is_allowed(byte: u8) -> bool {
    !byte.is_ascii_control() || matches!(byte, b'\t' | b'\n')
}

/// The number `0.digits` times 10^`point`. The digits neither start nor end with 0, so zero has none.
#[derive(PartialEq)]
struct Decimal {
    negative: bool,
    digits: String,
    point: i64,
}

impl Decimal {
    fn parse(text: &[u8]) -> Option<Self> {
        let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
        let text = str::from_utf8(text).ok()?;
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        if !is_digits(whole) || !is_digits(fraction) || whole.len() + fraction.len() == 0 {
            return None;
        }
        let exponent = i64::from(exponent.parse::<i32>().ok()?);
        let all = [whole, fraction].concat();
        let digits = all.trim_start_matches('0');
        let point = digits.len() as i64 - fraction.len() as i64 + exponent;
        Some(Self { negative: text.starts_with('-'), digits: digits.trim_end_matches('0').into(), point })
    }

    /// If this is a fraction, and just what a double prints as with `precision` digits: that double's shortest form.
    fn shortened(&self, precision: usize) -> Option<Self> {
        if !(16..=precision).contains(&self.digits.len()) || self.point >= self.digits.len() as i64 {
            return None;
        }
        let double: f64 = self.to_text().parse().ok()?;
        Self::parse(format!("{double:.*e}", precision - 1).as_bytes()).filter(|printed| printed == self)?;
        Self::parse(format!("{double:e}").as_bytes())
    }

    fn to_text(&self) -> String {
        let (sign, digits, length) = (if self.negative { "-" } else { "" }, &self.digits, self.digits.len() as i64);
        let zeros = |count: i64| "0".repeat(count as usize);
        match self.point {
            _ if length == 0 => "0".into(),
            point @ 1..=21 if point >= length => format!("{sign}{digits}{}", zeros(point - length)),
            point @ 1..=21 => format!("{sign}{}.{}", &digits[..point as usize], &digits[point as usize..]),
            point @ -5..=0 => format!("{sign}0.{}{digits}", zeros(-point)),
            point if length == 1 => format!("{sign}{digits}e{}", point - 1),
            point => format!("{sign}{}.{}e{}", &digits[..1], &digits[1..], point - 1),
        }
    }
}
