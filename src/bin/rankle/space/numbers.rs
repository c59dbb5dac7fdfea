//! Real numbers, as people and spreadsheets write them.

use super::input::quote;

/// Whether digits are set apart in thousands by commas, as in 1,234.
fn has_thousands(text: &str) -> bool {
    let mut groups = text.trim_start_matches(['-', '+']).split('.').next().unwrap_or_default().split(',');
    let is_led = groups.next().is_some_and(|first| (1..=3).contains(&first.len()) && !first.starts_with('0'));
    is_led && text.contains(',') && groups.all(|group| group.len() == 3)
}

/// A number or an infinity. A comma may be its point, unless it could also set thousands apart.
pub fn parse(text: &str, has_decimal_commas: bool) -> Result<f64, String> {
    let refusal = |cause: &str| format!("{} {cause}", quote(text.as_bytes()));
    if has_thousands(text) {
        return Err(refusal("has a comma that could be a decimal point or set thousands apart; write it without"));
    }
    let plain = text.replace('\u{2212}', "-").replace(',', if has_decimal_commas { "." } else { "," });
    match plain.parse::<f64>() {
        Ok(number) if number.is_nan() => Err(refusal("is not a number")),
        Ok(number) if number.is_infinite() && plain.contains(|symbol: char| symbol.is_ascii_digit()) => {
            Err(refusal("is past the largest number, which is about 1.8e308"))
        }
        Ok(number)
            if number == 0.0
                && plain
                    .split(['e', 'E'])
                    .next()
                    .is_some_and(|digits| digits.contains(|symbol| matches!(symbol, '1'..='9'))) =>
        {
            Err(refusal("is below the smallest number, which is about 5e-324"))
        }
        Ok(number) => Ok(number),
        Err(_) => Err(refusal("is not a number: expected one such as 3, -0.5 or 1e-4, with no titles or units")),
    }
}
