//! Reading graphs.

use std::ffi::c_char;
use std::io::{Cursor, Read};

use super::options::options_of;
use crate::ffi::boundary::{self, copy_text, free, give, guard, guard_with_detail, handle, output, slice};
use crate::ffi::graph::model::{give_graph, rankle_graph};
use crate::ffi::status::{RANKLE_OK, rankle_error, rankle_status};
use crate::format::{Names, Reader, Warning};
use crate::graph::Graph;
use crate::{Error, ErrorKind, Result, memory};

/// Reads the graphs in a text one after another, and keeps the names and warnings of the latest. It has its own copy of
/// the text. One thread at a time may use it.
pub struct rankle_reader {
    reader: Reader<Cursor<Vec<u8>>>,
    /// Of the latest graph.
    vertex_count: u32,
}

impl rankle_reader {
    /// The names of the latest graph, which must have as many vertices as `graph`.
    pub(super) fn names_for(&self, graph: &Graph) -> Result<&Names> {
        match self.vertex_count == graph.vertex_count() {
            true => Ok(self.reader.names()),
            false => {
                Err(Error::new(ErrorKind::BadArgument, "the reader's latest graph has another number of vertices"))
            }
        }
    }
}

fn as_error(warning: &Warning) -> Error {
    Error::new(ErrorKind::Ambiguous, warning.message.clone()).at(warning.line, 0)
}

fn only_graph(reader: &mut Reader<impl Read>) -> Result<Graph> {
    let graph = reader.read()?.ok_or_else(|| Error::new(ErrorKind::Syntax, "the text holds no graph"))?;
    if let Some(warning) = reader.warnings().iter().find(|warning| !warning.kind.is_remark()) {
        return Err(as_error(warning));
    }
    match reader.read()? {
        Some(_) => Err(Error::new(ErrorKind::Syntax, "the text holds more than one graph").at(reader.line(), 0)),
        None => Ok(graph),
    }
}

/// Reads the one graph in `len` bytes of text, which need no final NUL and may be gzip, or UTF-16 with a
/// byte-order mark.
/// O(len log len + n).
///
/// `format` is a RANKLE_FORMAT_ constant, `flags` is 0 or a union of RANKLE_READ_ flags, and `error` may be NULL.
/// RANKLE_SYNTAX if the text is malformed or holds another number of graphs. RANKLE_AMBIGUOUS if it can be read in two
/// ways, and wherever a rankle_reader would warn that something was dropped, merged or guessed. Only a reader remarks
/// on an unused flag, and on names or labels that nearly agree.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_parse(
    text: *const c_char,
    len: usize,
    format: u32,
    flags: u32,
    out: *mut *mut rankle_graph,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        give_graph(out, || only_graph(&mut Reader::new(slice(text.cast::<u8>(), len)?, options_of(format, flags)?)))
    })
}

/// Makes a reader of `len` bytes of text, with `format` and `flags` as for rankle_graph_parse. It reads nothing yet.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_reader_new(
    text: *const c_char,
    len: usize,
    format: u32,
    flags: u32,
    out: *mut *mut rankle_reader,
) -> rankle_status {
    guard(|| {
        give(out, || {
            let (text, options) = (slice(text.cast::<u8>(), len)?, options_of(format, flags)?);
            let mut copy = memory::with_capacity(len)?;
            copy.extend_from_slice(text);
            Ok(rankle_reader { reader: Reader::new(Cursor::new(copy), options), vertex_count: 0 })
        })
    })
}

/// Frees a reader.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_reader_free(reader: *mut rankle_reader) {
    free(reader);
}

/// Chooses the column or attribute that is each edge's label, by its NUL-terminated UTF-8 name. A column may also be
/// given by its number from 1, as in "4".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_reader_set_edge_label(
    reader: *mut rankle_reader,
    name: *const c_char,
) -> rankle_status {
    guard(|| {
        output(reader)?.reader.set_edge_label(boundary::text(name)?);
        Ok(())
    })
}

/// Chooses the attribute that is each vertex's label. In a table it takes two columns, such as source_NAME and
/// target_NAME.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_reader_set_vertex_label(
    reader: *mut rankle_reader,
    name: *const c_char,
) -> rankle_status {
    guard(|| {
        output(reader)?.reader.set_vertex_label(boundary::text(name)?);
        Ok(())
    })
}

/// Chooses the columns of a table that hold each edge's ends, by their titles or their numbers from 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_reader_set_ends(
    reader: *mut rankle_reader,
    from: *const c_char,
    to: *const c_char,
) -> rankle_status {
    guard(|| {
        output(reader)?.reader.set_ends(boundary::text(from)?, boundary::text(to)?);
        Ok(())
    })
}

/// Reads the one graph that is left, and fails wherever rankle_graph_parse would. `error` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_reader_single(
    reader: *mut rankle_reader,
    out: *mut *mut rankle_graph,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        let reader = output(reader)?;
        give_graph(out, || only_graph(&mut reader.reader).inspect(|graph| reader.vertex_count = graph.vertex_count()))
    })
}

/// Reads the next graph; RANKLE_END after the last. `error` may be NULL. Once the text has failed, every call repeats
/// that failure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_reader_next(
    reader: *mut rankle_reader,
    out: *mut *mut rankle_graph,
    error: *mut rankle_error,
) -> rankle_status {
    guard_with_detail(error, || {
        let (reader, out) = (output(reader)?, output(out)?);
        let Some(graph) = reader.reader.read()? else { return Ok(false) };
        reader.vertex_count = graph.vertex_count();
        give_graph(out, || Ok(graph)).map(|()| true)
    })
}

/// Describes a warning about the latest graph, such as a third column that was not read; its `status` is RANKLE_OK.
/// `index` counts from 0, and RANKLE_END says that there are no more.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_reader_warning(
    reader: *const rankle_reader,
    index: usize,
    warning: *mut rankle_error,
) -> rankle_status {
    guard(|| {
        let (found, warning) = (handle(reader)?.reader.warnings().get(index), output(warning)?);
        Ok(found.inspect(|found| *warning = rankle_error { status: RANKLE_OK, ..(&as_error(found)).into() }).is_some())
    })
}

/// Writes what the text calls a vertex of the latest graph: a number from 0 or from 1, or its name, whose
/// bytes need not be UTF-8. RANKLE_BAD_ARGUMENT if there is no such vertex.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_reader_vertex_name(
    reader: *const rankle_reader,
    vertex: u32,
    text: *mut c_char,
    len: usize,
    needed: *mut usize,
) -> rankle_status {
    guard(|| {
        let (reader, mut name) = (handle(reader)?, Vec::new());
        if vertex >= reader.vertex_count {
            return Err(ErrorKind::BadArgument.into());
        }
        reader.reader.names().write(vertex, &mut name)?;
        copy_text(&name, text, len, needed)
    })
}
