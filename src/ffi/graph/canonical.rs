//! Canonical forms and certificates.

use std::ffi::c_char;

use super::model::{give_graph, rankle_graph};
use super::solver::{ask, rankle_solver};
use crate::ffi::boundary::exactly;
use crate::ffi::boundary::{copy_text, guard, handle, sized, slice};
use crate::ffi::status::rankle_status;
use crate::graph::{Graph, SCHEME, format};

/// The number of the scheme of canonical forms in the library in use. Within a scheme a graph's canonical form is the
/// same on every run and every machine; forms of different schemes are not comparable.
#[unsafe(no_mangle)]
pub extern "C" fn rankle_canonical_scheme() -> u32 {
    SCHEME
}

/// Writes each vertex's number in the canonical graph: relabelled so, isomorphic graphs become equal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_canonical_labeling(
    graph: *const rankle_graph,
    solver: *mut rankle_solver,
    labels: *mut u32,
    len: usize,
) -> rankle_status {
    guard(|| {
        let graph = &handle(graph)?.0;
        let labels = exactly(graph.vertex_count() as usize, labels, len)?;
        ask(solver, |state| state.solver.canonical_labeling(graph).map(|found| labels.copy_from_slice(found)))
    })
}

/// Makes the canonical graph, which stands for all graphs isomorphic to this one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_canonical_graph(
    graph: *const rankle_graph,
    solver: *mut rankle_solver,
    out: *mut *mut rankle_graph,
) -> rankle_status {
    guard(|| give_graph(out, || ask(solver, |state| state.solver.canonical_graph(&handle(graph)?.0))))
}

/// Writes the line that `rankle canon` prints, with its newline and a NUL: the canonical graph in graph6, sparse6 or
/// digraph6, or else the certificate as text. rankle_graph_parse reads it back.
/// Every call solves, even one that only asks the size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_canonical_text(
    graph: *const rankle_graph,
    solver: *mut rankle_solver,
    text: *mut c_char,
    len: usize,
    needed: *mut usize,
) -> rankle_status {
    guard(|| {
        let (graph, mut line) = (&handle(graph)?.0, Vec::new());
        ask(solver, |state| format::write_canonical(graph, &mut state.solver, &mut line))?;
        copy_text(&line, text, len, needed)
    })
}

/// Writes the certificate: the scheme and the canonical graph with its colours, as bytes that are equal exactly when
/// graphs are isomorphic. Every call solves, even one that only asks the size; 20 + 5 n + 15 m bytes are always enough,
/// with 5 more than its length for each distinct label that is not a plain colour.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_certificate(
    graph: *const rankle_graph,
    solver: *mut rankle_solver,
    certificate: *mut u8,
    len: usize,
    needed: *mut usize,
) -> rankle_status {
    guard(|| {
        let graph = &handle(graph)?.0;
        let bytes = ask(solver, |state| state.solver.certificate(graph))?;
        sized(bytes.len(), certificate, len, needed)?.copy_from_slice(&bytes);
        Ok(())
    })
}

/// Makes the canonical graph that a certificate of any scheme holds. O(n + m). RANKLE_SYNTAX if it is malformed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_from_certificate(
    certificate: *const u8,
    len: usize,
    out: *mut *mut rankle_graph,
) -> rankle_status {
    guard(|| give_graph(out, || Graph::from_certificate(slice(certificate, len)?)))
}
