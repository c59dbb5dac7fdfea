//! Certificates: a canonical graph as bytes.
//!
//! Every number is an unsigned LEB128 of the least length. In order: the scheme; flags (1 directed, 2 vertex colours,
//! 4 edge colours, 8 vertex labels, 16 edge labels); the numbers of vertices and of edges; the vertex colours, if flagged; then the edges in ascending
//! order. An edge is how far `from` has risen since the edge before; then how far `to` has risen if `from` has not,
//! else `to` itself (less `from`, if undirected); then its colour, if flagged.
//!
//! Last come the labels that the vertex colours stand for, and then the edge colours, if flagged: their number, and for
//! each its length and its bytes, in ascending order. The layout is the same in every scheme.

use super::engine::SCHEME;
use super::label::{self, Legend};
use super::{Graph, limits};
use crate::base::Budget;
use crate::base::text::Texts;
use crate::{Error, ErrorKind, Result, memory};

const DIRECTED: u32 = 1;
const VERTEX_COLORS: u32 = 2;
const EDGE_COLORS: u32 = 4;
const VERTEX_LABELS: u32 = 8;
const EDGE_LABELS: u32 = 16;

/// The certificate of a graph that is already in canonical form.
pub(crate) fn encode(graph: &Graph, budget: &Budget) -> Result<Vec<u8>> {
    let mut bytes = memory::with_capacity(8 + graph.vertex_colors.len() + 2 * graph.edge_count())?;
    let mut put = |number| budget.spend(1).and_then(|()| put_number(&mut bytes, number));
    let flag = |flag, set| if set { flag } else { 0 };
    put(SCHEME)?;
    put(flag(DIRECTED, graph.directed)
        | flag(VERTEX_COLORS, graph.vertex_colors().is_some())
        | flag(EDGE_COLORS, graph.has_edge_colors())
        | flag(VERTEX_LABELS, graph.vertex_color_label(0).is_some())
        | flag(EDGE_LABELS, graph.edge_color_label(0).is_some()))?;
    put(graph.vertex_count())?;
    put(graph.edge_count() as u32)?;
    graph.vertex_colors.iter().try_for_each(|&color| put(color))?;
    let mut last = [0, 0];
    for edge in graph.edges() {
        put(edge.from - last[0])?;
        put(edge.to - least_target(last, edge.from, graph.directed))?;
        if graph.has_edge_colors() {
            put(edge.color)?;
        }
        last = [edge.from, edge.to];
    }
    for labels in graph.legend.iter().flat_map(|legend| [&legend.vertices, &legend.edges]).filter(|all| !all.is_empty())
    {
        put_number(&mut bytes, labels.len() as u32)?;
        for label in labels.iter() {
            budget.spend(label.len() + 1)?;
            put_number(&mut bytes, label.len() as u32)?;
            bytes.try_reserve(label.len())?;
            bytes.extend_from_slice(label);
        }
    }
    Ok(bytes)
}

#[inline]
fn put_number(bytes: &mut Vec<u8>, mut number: u32) -> Result<()> {
    while number >= 0x80 {
        memory::push(bytes, number as u8 | 0x80)?;
        number >>= 7;
    }
    memory::push(bytes, number as u8)
}

/// The lowest `to` that an edge from `from` can have after the edge `last`.
fn least_target(last: [u32; 2], from: u32, directed: bool) -> u32 {
    match from == last[0] {
        true => last[1],
        false if directed => 0,
        false => from,
    }
}

impl Graph {
    /// The canonical graph that a [certificate](super::Solver::certificate) of any scheme holds.
    pub fn from_certificate(certificate: &[u8]) -> Result<Self> {
        let mut rest = certificate;
        let (scheme, flags, n, m) = (take(&mut rest)?, take(&mut rest)?, take(&mut rest)?, take(&mut rest)?);
        if scheme == 0 || flags > DIRECTED | VERTEX_COLORS | EDGE_COLORS | VERTEX_LABELS | EDGE_LABELS {
            return Err(malformed("has an unknown header"));
        }
        limits::check(n.into(), m.into())?;
        let (directed, colored) = (flags & DIRECTED != 0, if flags & VERTEX_COLORS != 0 { n } else { 0 });
        let (mut vertex_colors, mut edges, mut edge_colors) = (Vec::new(), Vec::new(), Vec::new());
        for _ in 0..colored {
            memory::push(&mut vertex_colors, take(&mut rest)?)?;
        }
        let mut last = [0u32, 0];
        for _ in 0..m {
            let from = last[0].saturating_add(take(&mut rest)?);
            last = [from, least_target(last, from, directed).saturating_add(take(&mut rest)?)];
            if last[0].max(last[1]) >= n {
                return Err(malformed("names a vertex that its graph lacks"));
            }
            memory::push(&mut edges, last)?;
            if flags & EDGE_COLORS != 0 {
                memory::push(&mut edge_colors, take(&mut rest)?)?;
            }
        }
        let mut labels = |flag, colors: &[u32], count: u32| match flags & flag {
            0 => Ok(Texts::default()),
            _ => take_labels(&mut rest, if colors.is_empty() && count > 0 { &[0] } else { colors }),
        };
        let legend = Legend {
            vertices: labels(VERTEX_LABELS, &vertex_colors, n)?,
            edges: labels(EDGE_LABELS, &edge_colors, m)?,
        };
        if !rest.is_empty() {
            return Err(malformed("goes on after its last edge"));
        }
        Self::builder(n, &edges)
            .directed(directed)
            .vertex_colors((!vertex_colors.is_empty()).then_some(&vertex_colors[..]))
            .edge_colors((!edge_colors.is_empty()).then_some(&edge_colors[..]))
            .build()
            .map(|graph| graph.with_legend(legend))
    }
}

/// The labels of these colours, which must be just as reading a file would have left them.
fn take_labels(rest: &mut &[u8], colors: &[u32]) -> Result<Texts> {
    let mut labels = Texts::default();
    for _ in 0..take(rest)? {
        let length = take(rest)? as usize;
        labels.push(rest.split_off(..length).ok_or_else(|| malformed("is cut short"))?)?;
    }
    let mut used = memory::collect(colors.iter().copied())?;
    used.sort_unstable();
    used.dedup();
    let is_spelled = |text: &[u8]| {
        text.len() <= label::MAX_LENGTH
            && text.iter().all(|&byte| label::is_allowed(byte))
            && label::spelling(text) == text
    };
    let is_sound = used.into_iter().eq(0..labels.len() as u32)
        && labels.iter().is_sorted_by(|a, b| a < b)
        && labels.iter().all(is_spelled)
        && labels.iter().any(|text| label::as_color(text).is_none());
    if is_sound { Ok(labels) } else { Err(malformed("has malformed labels")) }
}

fn take(rest: &mut &[u8]) -> Result<u32> {
    let mut number = 0u64;
    for shift in (0..35).step_by(7) {
        let byte = *rest.split_off_first().ok_or_else(|| malformed("is cut short"))?;
        number |= u64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            let shortest = byte != 0 || shift == 0;
            return u32::try_from(number).ok().filter(|_| shortest).ok_or_else(|| malformed("has a malformed number"));
        }
    }
    Err(malformed("has a malformed number"))
}

fn malformed(fault: &str) -> Error {
    Error::new(ErrorKind::Syntax, format!("the certificate {fault}"))
}
