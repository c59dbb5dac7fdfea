//! What the documents' grammars share: a limit on nesting, and character references.

use crate::format::toolkit::*;

/// The deepest that brackets or elements may nest.
const MAX_DEPTH: usize = 256;

pub(crate) fn check_depth(depth: usize, line: u64) -> Result<()> {
    let refusal = || Error::new(ErrorKind::TooLarge, format!("this is nested more than {MAX_DEPTH} deep")).at(line, 0);
    if depth > MAX_DEPTH { Err(refusal()) } else { Ok(()) }
}

/// The refusal of a format whose parser is not built in.
#[cfg(not(feature = "all-formats"))]
pub(crate) fn lacks_feature(language: &str, line: u64) -> Error {
    let cause = format!("this is {language}, which a build without the feature all-formats cannot read");
    Error::new(ErrorKind::Unsupported, cause).at(line, 0)
}

/// Passes on a parser's complaint, short and harmless on a terminal.
#[cfg(feature = "all-formats")]
pub(crate) fn malformed_by(language: &str, complaint: &str) -> Error {
    let cause: String = complaint.chars().filter(|character| !character.is_control()).take(160).collect();
    Error::new(ErrorKind::Syntax, format!("malformed {language}: {cause}"))
}

/// The character that `&name;` stands for, if it is numbered or one of XML's five.
pub(crate) fn reference(name: &[u8]) -> Option<char> {
    let numbered = |digits, radix| char::from_u32(u32::from_str_radix(str::from_utf8(digits).ok()?, radix).ok()?);
    match name {
        [b'#', b'x' | b'X', digits @ ..] => numbered(digits, 16),
        [b'#', digits @ ..] => numbered(digits, 10),
        _ => "&<>\"'".chars().nth(["amp", "lt", "gt", "quot", "apos"].iter().position(|it| it.as_bytes() == name)?),
    }
}

/// Replaces character references, and leaves any other `&` as it is.
pub(crate) fn without_references(text: &[u8]) -> Result<Cow<'_, [u8]>> {
    let (mut out, mut pieces) = (Vec::new(), text.split(|&byte| byte == b'&'));
    match pieces.next() {
        Some(first) if first.len() < text.len() => put(&mut out, first)?,
        _ => return Ok(text.into()),
    }
    for piece in pieces {
        let end = piece.iter().position(|&byte| byte == b';');
        let (character, taken) = end.and_then(|end| Some((reference(&piece[..end])?, end + 1))).unwrap_or(('&', 0));
        put_all(&mut out, &[character.encode_utf8(&mut [0; 4]).as_bytes(), &piece[taken..]])?;
    }
    Ok(out.into())
}
