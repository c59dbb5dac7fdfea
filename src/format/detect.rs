//! Recognises a format by its content, since file names lie.

use std::io::Read;

use super::fields::{Words, digits, is_any, is_c_comment, is_void, quoted};
use super::input::{Input, Text};
use super::options::Format;
use super::settings::Header;
use super::signature::{self, banner, is_problem};
use super::six;
use super::warning::{WarningKind, Warnings};
use crate::{Error, ErrorKind, Result};

/// The most lines of a title above DIMACS or Matrix Market.
const MOST_TITLES: usize = 3;

/// Looks past the comments ahead, and takes note of what they say. Returns the number of their bytes if a line follows.
pub(super) fn pass_comments(
    input: &mut Input<impl Read>,
    header: &mut Header,
    takes_banner: bool,
) -> Result<Option<usize>> {
    let (mut offset, mut number) = (0, input.ahead().line);
    while offset < input.ahead().bytes.len() || input.look_further()? {
        let Some((raw, _)) = (Text { bytes: &input.ahead().bytes[offset..], line: number }).take_line() else { break };
        let line = raw.trim_ascii();
        if !is_void(line) && !is_c_comment(line) || takes_banner && banner(line).is_some() {
            return Ok(Some(offset));
        }
        header.follow(line, number);
        (offset, number) = (offset + raw.len() + 1, number + 1);
    }
    Ok(None)
}

/// The format of the text that follows `offset` bytes of comments, and where its reader is to start. `Graph6` stands
/// for all the line formats, and `None` for those that only their shape tells apart.
pub(super) fn detect(
    input: &mut Input<impl Read>,
    offset: usize,
    warnings: &mut Warnings,
) -> Result<(Option<Format>, usize)> {
    let (line, number) = input.ahead().after(offset).take_line().unwrap_or_default();
    let line = line.trim_ascii();
    if let Some(name) = signature::foreign(line) {
        let cause = format!("this looks like {name}, which cannot be read");
        return Err(Error::new(ErrorKind::Unsupported, cause).at(number, 0));
    }
    // A DIMACS file that has lost its first line is better refused than read with a vertex called `e`.
    if is_problem(line) || is_numbered(line, &["e", "n"]) && line[0].is_ascii_lowercase() {
        return Ok((Some(Format::Dimacs), offset));
    } else if banner(line).is_some() {
        return Ok((Some(Format::MatrixMarket), offset));
    } else if six::is_line(line) {
        return Ok((Some(Format::Graph6), offset));
    }
    let text = input.look_to_end()?.after(offset);
    Ok(match signature::opening(text) {
        Some(format) => (Some(format), offset),
        None => below_title(text, warnings).map_or((None, 0), |(format, title)| (Some(format), offset + title)),
    })
}

/// Whether a line is one of `letters` and then two numbers.
fn is_numbered(line: &[u8], letters: &[&str]) -> bool {
    let mut words = Words(line);
    words.next().is_some_and(|first| is_any(first, letters)) && (0..2).all(|_| words.next().and_then(digits).is_some())
}

/// The format that begins below a short title, and the title's length. Any line that starts with a `c` is a comment in
/// DIMACS.
fn below_title(text: Text, warnings: &mut Warnings) -> Option<(Format, usize)> {
    let (mut rest, mut titles) = (text, Vec::new());
    let mut problem = None;
    let (format, offset) = loop {
        let offset = text.bytes.len() - rest.bytes.len();
        let (line, number) = rest.take_line().map(|(line, number)| (line.trim_ascii(), number))?;
        if banner(line).is_some() {
            break (Format::MatrixMarket, offset);
        } else if is_problem(line) && (titles.is_empty() || signature::certain(line).is_some()) {
            break (Format::Dimacs, offset);
        } else if is_void(line) || line[0].eq_ignore_ascii_case(&b'c') {
            continue;
        } else if let Some(offset) = problem.take().filter(|_| is_numbered(line, &["e", "a", "n"])) {
            titles.pop();
            break (Format::Dimacs, offset);
        } else if titles.len() == MOST_TITLES || line[0].is_ascii_digit() {
            return None;
        }
        problem = Words(line)
            .next()
            .filter(|first| is_any(first, &["p"]))
            .map(|_| offset)
            .filter(|_| is_numbered(line, &["p"]) || is_problem(line));
        titles.push((line, number));
    };
    if let Some(&(title, line)) = titles.first() {
        warnings
            .add(WarningKind::Ignored, line, || format!("{} was passed over as a title above {format}", quoted(title)));
    }
    Some((format, offset))
}
