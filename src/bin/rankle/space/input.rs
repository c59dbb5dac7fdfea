//! Operands or lines of standard input, the fields in them, and ranks in those.

use std::ffi::OsString;
use std::fmt::Display;
use std::io;

use rankle::space::Space;
use rankle::text::Lines;
use rankle::{BigUint, tools};

use super::decimal;
use crate::failure::Failure;
use crate::output::Output;

/// A command that answers lines of input in batches.
pub trait Filter {
    /// Takes a line, which may have to wait for its answer. Operands are line 0.
    fn take(&mut self, line: &[u8], number: u64, output: &mut Output) -> Result<(), Failure>;
    /// Answers every line that waits.
    fn answer(&mut self, output: &mut Output) -> Result<(), Failure>;
    /// Refuses input that may not end here.
    fn finish(&self) -> Result<(), Failure> {
        Ok(())
    }
}

/// Feeds the operands as one line or, if there are none, standard input. All that comes before a fault is answered.
pub fn feed(operands: &[OsString], filter: &mut impl Filter) -> Result<(), Failure> {
    Output::with("answered", operands.is_empty(), |output| {
        let outcome = match operands {
            [] => feed_lines(filter, output),
            _ => filter.take(operands.join(" ".as_ref()).as_encoded_bytes(), 0, output),
        };
        filter.answer(output).and(outcome)
    })
}

fn feed_lines(filter: &mut impl Filter, output: &mut Output) -> Result<(), Failure> {
    let mut lines = Lines::new(io::stdin().lock());
    while lines.advance()? {
        filter.take(lines.line(), lines.number(), output)?;
        if lines.may_wait() {
            filter.answer(output)?;
            output.flush()?;
        }
    }
    filter.finish()
}

/// A fault in a line of input.
#[cold]
pub fn fault(line: u64, cause: impl Display) -> Failure {
    Failure::Message(if line == 0 { cause.to_string() } else { format!("line {line}: {cause}") })
}

#[inline]
pub fn is_separator(byte: u8) -> bool {
    matches!(byte, b' ' | b',' | b';' | b'\t'..=b'\r')
}

#[inline]
pub fn fields(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    line.split(|&byte| is_separator(byte)).filter(|field| !field.is_empty())
}

/// A field without the quotes, brackets and unseen characters that other programs put around values.
#[cold]
pub fn bare(field: &[u8]) -> &[u8] {
    let is_wrapping = |symbol: char| symbol.is_whitespace() || "\"'()[]{}\u{1a}\u{200b}".contains(symbol);
    str::from_utf8(field).map_or(field, |text| text.trim_matches(is_wrapping).as_bytes())
}

/// Whether a line is a comment, or the line by which a spreadsheet names its separator.
pub fn is_remark(line: &[u8]) -> bool {
    let line = line.trim_ascii_start();
    let line = line.strip_prefix(b"\"").unwrap_or(line);
    line.starts_with(b"#") || line.get(..4).is_some_and(|start| start.eq_ignore_ascii_case(b"sep="))
}

/// The digits of a whole number that was saved as a real one, such as `3.0` or `3.000e+00`.
///
/// Three zeros after a point may group thousands, and a real number of 2^53 or more may have been rounded.
#[cold]
pub fn whole_real(field: &[u8]) -> Option<u64> {
    let text = str::from_utf8(field).ok()?;
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    if mantissa == text && fraction.len() == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0') {
        return None;
    }
    let fraction = fraction.trim_end_matches('0');
    let zeros = exponent.parse::<u32>().ok()?.checked_sub(fraction.len().try_into().ok()?)?;
    let digits = decimal::parse(format!("{whole}{fraction}").as_bytes())?;
    digits.checked_mul(10u64.checked_pow(zeros)?).filter(|&number| number < 1 << f64::MANTISSA_DIGITS)
}

/// The start of a text, for a message.
pub fn excerpt(text: &[u8]) -> String {
    const SHOWN: usize = 60;
    let start = String::from_utf8_lossy(&text[..text.len().min(4 * SHOWN + 1)]);
    let more = if start.chars().count() > SHOWN { "..." } else { "" };
    start.chars().take(SHOWN).chain(more.chars()).collect()
}

pub fn quote(text: &[u8]) -> String {
    format!("{:?}", excerpt(text))
}

/// The name of a space, for a message.
pub fn name_of(space: &Space) -> String {
    excerpt(space.to_string().as_bytes())
}

/// A number for a message: itself, unless it would fill the screen.
pub fn describe(number: &BigUint) -> String {
    if number.bits() <= 200 { number.to_string() } else { format!("a number of {} bits", number.bits()) }
}

/// Reads a rank, or gives `None` if it is past `largest`. One that is far too long costs no arithmetic.
pub fn parse_rank(field: &[u8], largest: &BigUint) -> Result<Option<BigUint>, String> {
    if field.is_empty() || !field.iter().all(u8::is_ascii_digit) {
        return Err(format!("{} is not a rank: expected a whole number from 0, in digits alone", quote(field)));
    }
    let digits = &field[field.iter().position(|&digit| digit != b'0').unwrap_or(field.len() - 1)..];
    // log10(2) is just below 0.30103.
    if digits.len() as u64 > largest.bits() * 30_103 / 100_000 + 1 {
        return Ok(None);
    }
    let rank = tools::parse_decimal(&String::from_utf8_lossy(digits)).map_err(|error| error.to_string())?;
    Ok((rank <= *largest).then_some(rank))
}

pub fn out_of_range(field: &[u8], space: &Space) -> String {
    let (rank, name, count) = (excerpt(field), name_of(space), describe(space.count()));
    format!("rank {rank} is out of range: ranks count from 0, and the count of {name} is {count}")
}
