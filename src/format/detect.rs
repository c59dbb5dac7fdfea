//! Recognises a format by its content, since file names lie.

use std::io::Read;

use super::codecs::{Format, six};
use super::edge_table;
use super::input::Input;
use super::syntax::openings::banner;
use super::syntax::python;
use super::toolkit::*;

/// The most lines of a title above a format that takes one.
const MOST_TITLES: usize = 3;

/// Looks past the comments ahead, and takes note of what they say. Returns the number of their bytes if a line follows.
/// With `banners`, that of Matrix Market is no comment.
pub(super) fn pass_comments(input: &mut Input<impl Read>, header: &mut Header, banners: bool) -> Result<Option<usize>> {
    let (mut offset, mut number) = (0, input.ahead().line);
    while offset < input.ahead().bytes.len() || input.look_further()? {
        let Some((raw, _)) = (Text { bytes: &input.ahead().bytes[offset..], line: number }).take_line() else { break };
        let line = raw.trim_ascii();
        if !is_void(line) && !is_c_comment(line) || banners && banner(line).is_some() {
            return Ok(Some(offset));
        }
        header.follow(line, number);
        (offset, number) = (offset + raw.len() + 1, number + 1);
    }
    Ok(None)
}

/// A format, and the number of bytes before it starts.
type Opening = Option<(Format, usize)>;
type Rows = Option<(Format, Draft)>;

fn find(fits: impl Fn(&Codec) -> bool) -> Option<Format> {
    Format::ALL.iter().copied().find(|format| fits(format.codec()))
}

/// The format that opens the text after `offset` bytes of comments, and where its reader is to start. `Graph6` stands
/// for all the line formats. Those that are read a line at a time are known without waiting for more.
pub(super) fn by_opening(input: &mut Input<impl Read>, offset: usize, warnings: &mut Warnings) -> Result<Opening> {
    let start = input.ahead().after(offset);
    if let Some(name) = foreign(start.first_line()) {
        let cause = format!("this looks like {name}, which cannot be read");
        return Err(Error::new(ErrorKind::Unsupported, cause).at(start.line, 0));
    }
    if let Some(format) = find(|codec| !matches!(codec.reading, Reading::Document(_)) && (codec.opens)(start)) {
        return Ok(Some((format, offset)));
    }
    let text = input.look_to_end()?.after(offset);
    Ok(match find(|codec| (codec.opens)(text)) {
        Some(format) => Some((format, offset)),
        None => below_other_text(text, warnings)?.map(|(format, title)| (format, offset + title)),
    })
}

/// The format that begins below a short title, and the title's length. One that begins below more is refused.
fn below_other_text(text: Text, warnings: &mut Warnings) -> Result<Opening> {
    // Names start with other bytes so often that trying every format on every row would slow reading down.
    let may_interrupt = |&at: &usize| text.bytes.get(at).is_some_and(|byte| b"%p<*gds".contains(byte));
    let found = memchr::memchr_iter(b'\n', text.bytes).map(|at| at + 1).filter(may_interrupt).find_map(|at| {
        let near = Text { bytes: &text.bytes[at..text.bytes.len().min(at + 200)], line: 0 };
        find(|codec| (codec.interrupts)(near)).zip(Some(at))
    });
    let Some((format, offset)) = found else { return Ok(None) };
    // Any line that starts with a `c` is a comment in DIMACS.
    let is_comment = |line: &[u8]| is_void(line) || format == Format::Dimacs && line[0].eq_ignore_ascii_case(&b'c');
    let above = Text { bytes: &text.bytes[..offset], ..text }.lines().filter(|(line, _)| !is_comment(line));
    let titles = Vec::from_iter(above.take(MOST_TITLES + 1));
    if !format.codec().takes_title || titles.len() > MOST_TITLES || titles.iter().any(|(t, _)| t[0].is_ascii_digit()) {
        let cause = format!("{format} begins here, after other text; remove that, or save the two apart");
        return Err(malformed(cause).at(text.after(offset).line, 0));
    }
    if let Some(&(title, line)) = titles.first() {
        caution!(warnings, Doubt, line, "{} was passed over as a title above {format}", quoted(title));
    }
    Ok(found)
}

/// Reads a text that has no opening: in the format that is `named`, or else in the one that its shape shows. `None` if
/// its rows are single words, which only the line formats have.
pub(super) fn read_rows(text: Text, named: Option<Format>, settings: &Settings, doubts: &mut Warnings) -> Result<Rows> {
    let mut sheet = Sheet::new(text, settings)?;
    python::relist(&mut sheet, settings.is_named)?;
    if let Some((format, Reading::Rows { read, .. })) = named.map(|format| (format, format.codec().reading)) {
        return Ok(Some((format, read(&sheet, settings)?)));
    }
    let has_ends = settings.ends.is_some() || settings.header.has_two_sides.is_some();
    let is_edge_list = has_ends || settings.first_line == Some(FirstLine::Edge) || sheet.sample.is_empty();
    for &format in Format::ALL.iter().filter(|_| !is_edge_list || sheet.is_dictionary) {
        let Reading::Rows { guess, .. } = format.codec().reading else { continue };
        if let Some(draft) = guess(&sheet, settings, doubts)? {
            return Ok(Some((format, draft)));
        }
    }
    let is_plausible = is_edge_list || edge_table::is_plausible(&sheet, six::is_whole_graph6)?;
    is_plausible.then(|| Ok((Format::EdgeList, edge_table::read(&sheet, settings)?))).transpose()
}

/// Whether a text of nothing but comments is an edge list after all, with `c` for a vertex.
pub(super) fn has_edges_from_c(text: Text, settings: &Settings) -> Result<bool> {
    let sheet = Sheet::new(text, settings)?;
    Ok(!sheet.sample.is_empty() && sheet.all(|row| Ok(!row.is_comment || !is_c_comment(row.text)))?)
}

/// The name of a format that is not read, and that might otherwise pass for a list of named edges.
fn foreign(line: &[u8]) -> Option<&'static str> {
    let mut words = Words(line);
    let [first, second] = std::array::from_fn(|_| words.next().unwrap_or_default());
    match first {
        b"<gexf" => Some("GEXF"),
        b"<!DOCTYPE" | b"<!doctype" | b"<html" | b"<html>" if second != b"graphml" => Some("a web page"),
        [b'`', b'`', b'`', rest @ ..] if rest.len() < 16 => Some("Markdown in a code fence"),
        b"LEDA.GRAPH" => Some("LEDA's format"),
        b"(tlp" => Some("Tulip's format"),
        _ if is_any(first, &["dl"]) && (second.is_empty() || line.contains(&b'=')) => Some("UCINET's DL format"),
        _ if line.starts_with(b"nodedef>") => Some("GDF"),
        _ if line.starts_with(b"version https://git-lfs") => Some("a Git LFS pointer"),
        _ => None,
    }
}
