//! How the formats that announce themselves begin.

use super::document::{dot_lexer, gml};
use super::fields::{Words, digits, is_any, real};
use super::input::Text;
use super::options::Format;

/// What follows `%%MatrixMarket`, if the line is that banner. Some collections write it with one `%` or a space.
#[inline]
pub(super) fn banner(line: &[u8]) -> Option<Words<'_>> {
    let line = line.strip_prefix(b"%")?;
    let line = line.strip_prefix(b"%").unwrap_or(line);
    let (name, rest) = line.trim_ascii_start().split_at_checked("MatrixMarket".len())?;
    let is_apart = !line.starts_with(name);
    let has_kind = || Words(rest).nth(1).is_some_and(|word| is_any(word, &["coordinate", "array"]));
    (is_any(name, &["MatrixMarket"]) && (!is_apart || has_kind())).then_some(Words(rest))
}

/// Whether a line is DIMACS's `p edge 10 15`.
pub(super) fn is_problem(line: &[u8]) -> bool {
    let mut words = Words(line);
    let [first, name, vertices, edges] = std::array::from_fn(|_| words.next().unwrap_or_default());
    let has_counts = real(name).is_none() && digits(vertices).is_some() && digits(edges).is_some();
    is_any(first, &["p"]) && (has_counts || is_any(name, &["edge", "edges", "col"]) && !vertices.is_empty())
}

/// The format that a line begins wherever it stands.
pub(super) fn certain(line: &[u8]) -> Option<Format> {
    let is_usual = || {
        Words(line).nth(1).is_some_and(|name| is_any(name, &["edge", "edges", "col", "sp"])) && Words(line).count() == 4
    };
    banner(line).map(|_| Format::MatrixMarket).or((is_problem(line) && is_usual()).then_some(Format::Dimacs))
}

/// The format of a document that begins with this text, in which there are no more `#` comments before it.
pub(super) fn opening(text: Text) -> Option<Format> {
    let start = text.bytes.trim_ascii_start();
    let word = start.split(u8::is_ascii_whitespace).next().unwrap_or_default();
    let value = dot_lexer::without_comments(text).bytes;
    let object = value.strip_prefix(b"[").unwrap_or(value).trim_ascii_start().strip_prefix(b"{");
    if ["<?xml", "<graphml", "<!--"].iter().any(|tag| start.starts_with(tag.as_bytes()))
        || start.starts_with(b"<!DOCTYPE graphml")
    {
        Some(Format::GraphMl)
    } else if is_any(word, &["*vertices", "*network"]) {
        Some(Format::Pajek)
    } else if object.is_some_and(is_json_object) {
        Some(Format::Json)
    } else if dot_lexer::begins_graph(text) {
        Some(Format::Dot)
    } else {
        gml::begins_graph(text).then_some(Format::Gml)
    }
}

/// Whether what follows a brace is JSON, and not a dictionary from vertices to lists of their neighbours.
fn is_json_object(text: &[u8]) -> bool {
    let Some([quote @ (b'"' | b'\''), rest @ ..]) = Some(text.trim_ascii_start()) else {
        return text.trim_ascii_start().starts_with(b"}");
    };
    let mut parts = rest.splitn(2, |byte| byte == quote);
    let (key, rest) = (parts.next().unwrap_or_default(), parts.next().unwrap_or_default().trim_ascii_start());
    let Some(value) = rest.strip_prefix(b":").map(<[u8]>::trim_ascii_start) else { return false };
    let has_nodes = || memchr::memmem::find(text, b"\"nodes\"").is_some();
    is_any(key, &["nodes", "links", "edges", "graphs", "source", "from"])
        || *quote == b'"' && (!value.starts_with(b"[") || has_nodes())
}

/// The name of a format that is not read, and that might otherwise pass for a list of named edges.
pub(super) fn foreign(line: &[u8]) -> Option<&'static str> {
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
