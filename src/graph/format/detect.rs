//! Recognises a format by its first line, since file names lie.

use super::fields::{Words, digits, real};
use super::{Format, edge_list, six};
use crate::{Error, ErrorKind, Result};

/// The format of a file whose first line, after blank lines and comments, is this. `Graph6` stands for all the formats
/// that take a line for each graph.
pub(super) fn detect(line: &[u8]) -> Result<Format> {
    let mut words = Words(line);
    let [first, second, third, fourth] = std::array::from_fn(|_| words.next().unwrap_or_default());
    let is_number = |word| digits(word).is_some();
    let is_problem =
        |name: &[u8]| ["edge", "edges", "col"].iter().any(|known| name.eq_ignore_ascii_case(known.as_bytes()));
    if let Some(name) = foreign(line, first) {
        return Err(Error::new(ErrorKind::Unsupported, format!("this looks like {name}, which cannot be read")));
    }
    Ok(match first {
        b"p" | b"P" if is_problem(second) && !third.is_empty() => Format::Dimacs,
        b"p" | b"P" if real(second).is_none() && is_number(third) && is_number(fourth) => Format::Dimacs,
        // A DIMACS file that has lost its first line is better refused than read with a vertex called `e`.
        b"e" | b"n" if is_number(second) && is_number(third) => Format::Dimacs,
        _ if line.starts_with(b">>") || line[0] == b';' && second.is_empty() || six::is_whole_graph6(line) => {
            Format::Graph6
        }
        _ if edge_list::is_start(line) => Format::EdgeList,
        _ => Format::Graph6,
    })
}

/// The name of a format that is not read, and that might otherwise pass for a list of named edges.
fn foreign(line: &[u8], first: &[u8]) -> Option<&'static str> {
    match first {
        b"graph" | b"digraph" | b"strict" if line.contains(&b'{') => Some("DOT"),
        b"graph" if line.ends_with(b"[") => Some("GML"),
        b"Creator" if line.ends_with(b"\"") => Some("GML"),
        b"<?xml" | b"<graphml" | b"<graphml>" | b"<gexf" => Some("XML"),
        b"<!DOCTYPE" | b"<!doctype" | b"<html" | b"<html>" => Some("a web page"),
        b"{" | b"[" | [b'{', b'"', ..] | [b'[', b'{' | b'[', b'"' | b'0'..=b'9', ..] => Some("JSON"),
        [b'`', b'`', b'`', rest @ ..] if rest.len() < 16 => Some("Markdown"),
        _ if first.eq_ignore_ascii_case(b"*vertices") || first.eq_ignore_ascii_case(b"*network") => Some("Pajek"),
        _ if line.starts_with(b"version https://git-lfs") => Some("a Git LFS pointer"),
        _ => None,
    }
}
