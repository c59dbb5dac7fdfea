//! Fuzzes the parser that `RANKLE_FUZZ` names. `tests/fuzz/run.sh` builds and runs it.
#![no_main]

mod expressions;
mod graphs;
mod grids;
mod groups;
mod rules;
mod spaces;

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::LazyLock;

use rankle::graph::format::Format;
use rankle::{ErrorKind, Result};

static TARGET: LazyLock<String> = LazyLock::new(|| std::env::var("RANKLE_FUZZ").unwrap_or_default());

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let outcome = match TARGET.as_str() {
        "names" => spaces::name(input),
        "rules" => rules::text(input),
        "automata" => rules::automaton(input),
        "expressions" => expressions::text(input),
        "grids" => grids::file(input),
        "conditions" => grids::condition(input),
        "groups" => groups::text(input),
        "numbers" => spaces::number(input),
        "graph6" => graphs::file(input, Format::Graph6, b""),
        "sparse6" => graphs::file(input, Format::Sparse6, b":"),
        "digraph6" => graphs::file(input, Format::Digraph6, b"&"),
        "dimacs" => graphs::file(input, Format::Dimacs, b""),
        "edge-list" => graphs::file(input, Format::EdgeList, b""),
        "matrix-market" => graphs::file(input, Format::MatrixMarket, b"%%MatrixMarket "),
        "disparse6" => graphs::file(input, Format::Disparse6, b"."),
        "adjacency-matrix" => graphs::file(input, Format::AdjacencyMatrix, b""),
        "adjacency-list" => graphs::file(input, Format::AdjacencyList, b""),
        "metis" => graphs::file(input, Format::Metis, b""),
        "dot" => graphs::file(input, Format::Dot, b""),
        "gml" => graphs::file(input, Format::Gml, b""),
        "graphml" => graphs::file(input, Format::GraphMl, b"<graphml>"),
        "pajek" => graphs::file(input, Format::Pajek, b"*Vertices "),
        "json" => graphs::file(input, Format::Json, b""),
        "certificates" => graphs::certificate(input),
        other => panic!("RANKLE_FUZZ names no target: {other:?}"),
    };
    // What a parser has accepted may fail only for want of memory or time.
    if let Err(error) = outcome {
        assert!(matches!(error.kind(), ErrorKind::OutOfMemory | ErrorKind::TimeLimit), "{error:?}");
    }
});

/// What a parser accepted. A refusal must be fit to print.
fn accepted<T>(outcome: Result<T>) -> Option<T> {
    let check = |error: &rankle::Error| {
        assert!(error.kind() != ErrorKind::Internal && !error.cause().contains(char::is_control), "{error:?}");
    };
    outcome.inspect_err(check).ok()
}

/// Refuses large blocks. That keeps each run short, and turns an unchecked allocation into a crash.
struct Stingy;

#[global_allocator]
static ALLOCATOR: Stingy = Stingy;

// SAFETY: every block comes from `System` and returns to it.
unsafe impl GlobalAlloc for Stingy {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are passed on.
        if layout.size() > 1 << 20 { std::ptr::null_mut() } else { unsafe { System.alloc(layout) } }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller's promises are passed on.
        unsafe { System.dealloc(block, layout) }
    }
}
