//! Growing each connected set of vertices once (Wernicke, *Efficient detection of network motifs*, 2006).
//!
//! A set starts at its lowest vertex. Its fringe lists the later vertices that are linked to it, in the order in which
//! they became so, and each member comes later in the fringe than the one before. The last member is never visited: the
//! fringe is counted by signature, and only the neighbours of the last member but one change theirs.

use std::ops::Range;

use super::super::net::Net;
use super::super::walk::Tree;
use super::codes::Codes;
use crate::Result;
use crate::base::Budget;

/// The place of a vertex that is not in the fringe.
const APART: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Vertex {
    signature: u32,
    place: u32,
}

#[derive(Clone, Default)]
struct Level {
    /// The choices that are left: vertices at the first level, and places in the fringe at the others.
    choices: Range<u32>,
    /// The member's place in the fringe.
    place: u32,
    /// The code of the set up to this level.
    code: u32,
    /// The length of the fringe before the member's neighbours joined it.
    fringe: usize,
}

pub(super) struct Census<C> {
    pub(super) codes: C,
    size: usize,
    levels: Vec<Level>,
    vertices: Vec<Vertex>,
    /// It starts with the first member.
    fringe: Vec<u32>,
    /// How many of the end of the fringe have each signature, and the signatures that some have.
    histogram: Vec<u32>,
    present: Vec<u32>,
    /// How many sets have been tallied, and how many of them told.
    pub(super) total: u128,
    told: u128,
    steps: usize,
}

/// The places in a vertex's row that lead past `root`, and where they lead.
#[inline(always)]
fn links_past<'a>(net: &'a Net, vertex: u32, root: u32) -> impl Iterator<Item = (usize, usize)> + 'a {
    let links = net.row(vertex).zip(net.neighbors(vertex)).rev();
    links.take_while(move |&(_, &other)| other > root).map(|(at, &other)| (at, other as usize))
}

impl<C: Codes> Census<C> {
    pub(super) fn new(net: &Net, size: usize, codes: C, budget: &Budget) -> Result<Self> {
        let (mut vertices, mut fringe) = (Vec::new(), Vec::new());
        budget.room(&mut vertices, net.len() as usize)?;
        budget.room(&mut fringe, net.len() as usize)?;
        vertices.extend((0..net.len()).map(|vertex| Vertex { signature: codes.blank(net, vertex), place: APART }));
        let (levels, histogram, present) = (budget.filled(size.max(3) - 2, Level::default())?, Vec::new(), Vec::new());
        Ok(Self { codes, size, levels, vertices, fringe, histogram, present, total: 0, told: 0, steps: 0 })
    }

    /// Tallies every way to add two members to the set.
    fn add_pairs(&mut self, net: &Net, budget: &Budget) -> Result<()> {
        let Self { codes, vertices, fringe, histogram, present, .. } = self;
        let (level, &Level { place, code, .. }) = (self.size - 2, &self.levels[self.size - 3]);
        let (root, vertices) = (fringe[0], &vertices[..]);
        let (mut total, mut steps) = (0, 0);
        for (later, (place, &member)) in
            (0..).zip((place + 1..fringe.len() as u32).zip(&fringe[place as usize + 1..]).rev())
        {
            let own = vertices[member as usize].signature;
            let code = codes.joined(code, level, own, budget)?;
            for &signature in present.iter() {
                codes.add(code, signature, histogram[signature as usize].into(), budget)?;
            }
            total += later;
            for (at, other) in links_past(net, member, root) {
                let Vertex { signature, place: other } = vertices[other];
                if C::IS_TABLE || other > place {
                    let linked = codes.linked(signature, level, net, at, budget)?;
                    codes.add(code, linked, (other > place).into(), budget)?;
                    codes.add(code, signature, u64::from((other > place) & (other != APART)).wrapping_neg(), budget)?;
                    total += u64::from(other == APART);
                }
            }
            if own as usize >= histogram.len() {
                budget.grow(histogram, own as usize + 1 - histogram.len())?;
                histogram.resize(own as usize + 1, 0);
            }
            if histogram[own as usize] == 0 {
                budget.push(present, own)?;
            }
            histogram[own as usize] += 1;
            let taken = present.len() + net.degree(member) + 4;
            steps += taken;
            if !C::IS_TABLE {
                budget.spend(4 * taken)?;
            }
        }
        present.drain(..).for_each(|signature| histogram[signature as usize] = 0);
        (self.total, self.steps) = (self.total + u128::from(total), self.steps + steps);
        Ok(())
    }
}

impl<C: Codes> Tree<Net<'_>> for Census<C> {
    fn height(&self, _: &Net) -> usize {
        self.levels.len()
    }

    fn span(&self, net: &Net, depth: usize) -> u32 {
        if depth == 0 { net.len() } else { self.levels[depth].choices.end }
    }

    #[inline]
    fn open(&mut self, net: &Net, depth: usize, choices: Range<u32>) {
        let (least, end) =
            if depth == 0 { (0, net.len()) } else { (self.levels[depth - 1].place + 1, self.fringe.len() as u32) };
        self.levels[depth].choices = choices.start.max(least)..choices.end.min(end);
    }

    #[inline]
    fn advance(&mut self, _: &Net, depth: usize) -> Option<u32> {
        let level = &mut self.levels[depth];
        let choice = level.choices.next()?;
        if depth == 0 {
            self.fringe.push(choice);
        }
        (level.place, level.fringe) = (if depth == 0 { 0 } else { choice }, self.fringe.len());
        Some(choice)
    }

    #[inline]
    fn enter(&mut self, net: &Net, depth: usize, budget: &Budget) -> Result<()> {
        let (place, code) = (self.levels[depth].place, depth.checked_sub(1).map_or(0, |above| self.levels[above].code));
        let member = self.fringe[place as usize];
        self.levels[depth].code = self.codes.joined(code, depth, self.vertices[member as usize].signature, budget)?;
        self.steps += 2 * net.degree(member) + 8;
        for (at, other) in links_past(net, member, self.fringe[0]) {
            let vertex = &mut self.vertices[other];
            if vertex.place == APART {
                vertex.place = self.fringe.len() as u32;
                self.fringe.push(other as u32);
            }
            if vertex.place > place {
                vertex.signature = self.codes.linked(vertex.signature, depth, net, at, budget)?;
            }
        }
        Ok(())
    }

    #[inline]
    fn retreat(&mut self, net: &Net, depth: usize) {
        let Level { place, fringe, .. } = self.levels[depth];
        for (_, other) in links_past(net, self.fringe[place as usize], self.fringe[0]) {
            let vertex = &mut self.vertices[other];
            if vertex.place > place {
                vertex.signature = self.codes.unlinked(vertex.signature, depth);
            }
            if vertex.place as usize >= fringe {
                vertex.place = APART;
            }
        }
        self.fringe.truncate(if depth == 0 { 0 } else { fringe });
    }

    #[inline]
    fn leaf(&mut self, net: &Net, budget: &Budget) -> Result<bool> {
        let (code, last) = match self.size {
            1 => (0, &self.fringe[..1]),
            2 => (self.levels[0].code, &self.fringe[1..]),
            _ => return self.add_pairs(net, budget).map(|()| false),
        };
        self.total += last.len() as u128;
        last.iter()
            .try_for_each(|&vertex| self.codes.add(code, self.vertices[vertex as usize].signature, 1, budget))?;
        Ok(false)
    }

    #[inline]
    fn steps(&self) -> usize {
        self.steps
    }

    fn news(&mut self) -> u64 {
        (self.total - std::mem::replace(&mut self.told, self.total)) as u64
    }
}
