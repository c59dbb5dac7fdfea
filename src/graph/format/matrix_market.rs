//! Matrix Market: a square matrix in coordinate form, with an edge for each entry.
//!
//! A `general` matrix is a directed graph, and any other is undirected.

use std::io::Read;

use super::draft::{Draft, Finished};
use super::fields::{
    Words, expected, is_c_comment, is_void, malformed, number, on_line, real, vertex_count, vertex_from_one,
};
use super::reader::Input;
use super::{Names, ReadOptions};
use crate::{Error, ErrorKind, Result};

/// What follows `%%MatrixMarket`, if the line is that banner. Some collections write it with one `%`.
pub(super) fn banner(line: &[u8]) -> Option<Words<'_>> {
    let line = line.strip_prefix(b"%")?;
    let (name, rest) = line.strip_prefix(b"%").unwrap_or(line).split_at_checked("MatrixMarket".len())?;
    name.eq_ignore_ascii_case(b"MatrixMarket").then_some(Words(rest))
}

pub(super) fn read(input: &mut Input<impl Read>, mut options: ReadOptions) -> Result<Finished> {
    let (line, at) = input.next()?.unwrap_or_default();
    let has_values = read_banner(line, &mut options).map_err(on_line(at))?;
    let mut draft = Draft::new(options);
    let mut size = None;
    while let Some((line, at)) = input.next()? {
        if banner(line).is_some() {
            input.put_back();
            break;
        }
        if is_void(line) || is_c_comment(line) {
            continue;
        }
        match size {
            None => size = Some((read_size(line).map_err(on_line(at))?, at)),
            Some(((order, _), _)) => read_entry(line, at, order, has_values, &mut draft).map_err(on_line(at))?,
        }
    }
    let ((order, stated), at) = size.ok_or_else(|| malformed("the matrix has no size line").at(at, 0))?;
    if stated != draft.edge_count() {
        return Err(
            malformed(format!("{stated} entries are announced but {} are listed", draft.edge_count())).at(at, 0)
        );
    }
    draft.finish(order, None, Names::from_base(1)).map_err(on_line(at))
}

/// Sets the direction, and tells whether entries have values.
fn read_banner(line: &[u8], options: &mut ReadOptions) -> Result<bool> {
    let mut words = banner(line).ok_or_else(|| expected("a first line that starts with %%MatrixMarket", Some(line)))?;
    let mut choose = |choices: &[&'static str]| {
        let word = words.next();
        let choice =
            choices.iter().find(|choice| word.is_some_and(|word| word.eq_ignore_ascii_case(choice.as_bytes())));
        choice.copied().ok_or_else(|| expected(&choices.join(" or "), word))
    };
    choose(&["matrix"])?;
    if choose(&["coordinate", "array"])? == "array" {
        return Err(Error::new(ErrorKind::Unsupported, "only a matrix in coordinate form is read as a graph"));
    }
    let field = choose(&["pattern", "integer", "real", "double", "complex"])?;
    let symmetry = choose(&["general", "symmetric", "skew-symmetric", "hermitian"])?;
    if options.edge_colors && (field == "complex" || symmetry == "skew-symmetric") {
        return Err(Error::new(ErrorKind::Unsupported, "complex or skew-symmetric values cannot be edge colours"));
    }
    options.directed = symmetry == "general";
    Ok(field != "pattern")
}

/// The number of rows and of entries.
fn read_size(line: &[u8]) -> Result<(u32, u64)> {
    let mut words = Words(line);
    let (rows, columns) = (number(words.next(), "the number of rows")?, number(words.next(), "the number of columns")?);
    if rows != columns {
        return Err(malformed(format!("a graph's matrix is square, and this is {rows} by {columns}")));
    }
    Ok((vertex_count(rows)?, number(words.next(), "the number of entries")?))
}

fn read_entry(line: &[u8], at: u64, order: u32, has_values: bool, draft: &mut Draft) -> Result<()> {
    let mut words = Words(line);
    let ends = [vertex_from_one(words.next(), order)?, vertex_from_one(words.next(), order)?];
    let value = words.clone().next();
    if has_values && value.and_then(real).is_none() {
        return Err(expected("the entry's value", value));
    }
    let color = draft.color(words, at)?;
    draft.add(ends, color, at)
}
