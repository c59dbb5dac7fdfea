//! Writing out what is left of a net, once its quotient has said which cells and arcs can go.

use super::piece::Piece;
use super::quotient::{Link, Quotient};
use crate::Result;
use crate::base::Budget;
use crate::graph::engine::ahead;
use crate::graph::engine::cells::Cells;
use crate::graph::engine::net::{Arcs, NONE, Net, for_each_target};

#[derive(Default)]
pub(super) struct Extractor {
    /// By vertex: its new number, or `NONE`.
    index: Vec<u32>,
    /// By cell: whether the arcs to it from the cell in hand are kept.
    is_kept: Vec<bool>,
    /// By vertex: the last vertex that had an arc to it, where arcs are complemented.
    seen_from: Vec<u32>,
}

impl Extractor {
    /// Writes the cells that are not gone to `piece`, and says whether complementing has left more to strip.
    pub(super) fn extract(
        &mut self,
        quotient: &Quotient,
        arcs: Arcs,
        cells: &Cells,
        name: impl Fn(u32) -> u32,
        piece: &mut Piece,
        budget: &Budget,
    ) -> Result<bool> {
        let n = cells.order.len();
        let left = (0..).zip(&quotient.classes).filter(|(_, class)| !class.gone);
        let (mut vertices, mut arc_count) = (0, 0);
        budget.fill(&mut self.index, n, NONE)?;
        for (_, class) in left.clone() {
            (vertices..).zip(cells.members(class.cell)).for_each(|(new, &vertex)| self.index[vertex as usize] = new);
            vertices += cells.size(class.cell);
            arc_count += class.degree as usize * cells.size(class.cell) as usize;
        }
        // One arc more than there are, since one that is dropped is written first.
        piece.begin(vertices as usize, arc_count + 1, arcs.is_plain(), budget)?;
        budget.fill(&mut self.is_kept, n, false)?;
        let is_identity = (0..).zip(&self.index).all(|(old, &new)| old == new);
        self.seen_from.clear();
        let (mut read_to, cell_of) = (0, |link: &Link| quotient.classes[link.to as usize].cell);
        let mut read_ahead = |place: usize, index: &[u32]| {
            if ahead::pays(arcs) && place >= read_to {
                ahead::rows(arcs, cells.order[place..].iter().copied(), index);
                read_to = place + ahead::BATCH;
            }
        };
        for (at, class) in left {
            let links = quotient.links(at).iter().filter(|link| !quotient.classes[link.to as usize].gone);
            let (members, degree) = (cells.members(class.cell), class.degree as usize);
            let flips = links.clone().any(|link| link.complemented);
            let keeps_any = links.clone().any(|link| !link.complemented);
            let is_copy = arcs.is_plain() && !flips && arcs.row(members[0]).len() == degree;
            if is_copy {
                for (place, batch) in (class.cell as usize..).step_by(ahead::BATCH).zip(members.chunks(ahead::BATCH)) {
                    read_ahead(place, &self.index);
                    budget.spend(batch.len() * degree)?;
                    copy_rows(arcs, batch, degree, (!is_identity).then_some(&self.index), &mut piece.net);
                }
                piece.names.extend(members.iter().map(|&vertex| name(vertex)));
                piece.colors.resize(piece.names.len(), class.cell);
                continue;
            }
            links.clone().for_each(|link| self.is_kept[cell_of(link) as usize] = !link.complemented);
            if flips && self.seen_from.is_empty() {
                budget.fill(&mut self.seen_from, n, NONE)?;
            }
            for (place, &vertex) in (class.cell as usize..).zip(members) {
                read_ahead(place, &self.index);
                let (row, index, net) = (arcs.row(vertex), &self.index[..n], &mut piece.net);
                budget.spend(row.len() + 1)?;
                if keeps_any {
                    let is_kept = |target: u32| self.is_kept[cells.cell_of[target as usize] as usize];
                    if arcs.is_plain() {
                        append_some(&mut net.targets, degree, row.iter().map(|&to| (index[to as usize], is_kept(to))));
                    } else {
                        let kept = arcs.from(vertex).filter(|arc| is_kept(arc.0));
                        kept.for_each(|(target, kind)| net.push(index[target as usize], kind, false));
                    }
                }
                if flips {
                    let seen_from = &mut self.seen_from[..n];
                    seen_from[vertex as usize] = vertex;
                    for_each_target(row, |target| seen_from[target as usize] = vertex);
                    for link in links.clone().filter(|link| link.complemented) {
                        let others = cells.members(cell_of(link));
                        let missing = others.iter().map(|&other| seen_from[other as usize] != vertex);
                        append_some(&mut net.targets, link.count as usize, (index[others[0] as usize]..).zip(missing));
                        net.kinds.resize(if arcs.is_plain() { 0 } else { net.targets.len() }, link.kind);
                    }
                }
                piece.end_vertex(name(vertex), class.cell);
            }
            links.for_each(|link| self.is_kept[cell_of(link) as usize] = false);
        }
        piece.net.end();
        Ok(!self.seen_from.is_empty() && quotient.classes.iter().any(|class| !class.gone && class.degree <= 1))
    }
}

/// Appends the rows of `vertices`, which have one `degree`, with their targets renamed if there is an `index`.
#[inline(never)]
fn copy_rows(arcs: Arcs, vertices: &[u32], degree: usize, index: Option<&[u32]>, net: &mut Net) {
    let start = net.targets.len();
    net.targets.resize(start + vertices.len() * degree, 0);
    net.starts.extend((1..vertices.len() + 1).map(|rows| (start + rows * degree) as u32));
    for (slots, &vertex) in net.targets[start..].chunks_exact_mut(degree).zip(vertices) {
        let row = &arcs.targets[arcs.starts[vertex as usize] as usize..][..degree];
        match index {
            Some(index) => slots.iter_mut().zip(row).for_each(|(slot, &target)| *slot = index[target as usize]),
            None => slots.copy_from_slice(row),
        }
    }
}

/// Appends those of `items` that are flagged, which are at most `most`, without a branch on the flags.
#[inline(always)]
fn append_some(out: &mut Vec<u32>, most: usize, items: impl Iterator<Item = (u32, bool)>) {
    let (start, mut len) = (out.len(), 0);
    out.resize(start + most + 1, 0);
    let room = &mut out[start..];
    for (item, is_flagged) in items {
        room[len] = item;
        len += usize::from(is_flagged);
    }
    out.truncate(start + len);
}
