//! A stabilizer chain with base 0, 1, 2, ... (Sims, 1970; Seress, *Permutation Group Algorithms*, chapter 4).
//!
//! There is a level for each point that is moved by some element which fixes all the points below it. Those elements
//! are the level's group. The level holds the point's orbit under them, as a shallow tree whose edges are elements.

use super::permutation::{apply, identity, inverse};
use crate::natural::big;
use crate::{BigUint, Error, ErrorKind, Result, memory};

/// The most images that a chain may store, 4 bytes each.
pub(super) const MAX_IMAGES: usize = 1 << 27;
/// The most edges between a level's base and a point of its orbit.
const MAX_DEPTH: usize = 8;
const OUTSIDE: u32 = u32::MAX;
const ROOT: u32 = u32::MAX - 1;

/// Every element of the group is one product of a transversal element from each level, the last level's acting first.
#[derive(Clone, Debug)]
pub(crate) struct Chain {
    degree: usize,
    /// The elements on the trees' edges. Each is next to its inverse, at the index that differs in the lowest bit.
    labels: Vec<Vec<u32>>,
    /// The strong generators, as the first point that each moves, and its label.
    strong: Vec<(u32, u32)>,
    trees: Vec<Tree>,
}

#[derive(Clone, Debug)]
struct Tree {
    /// The base first.
    orbit: Vec<u32>,
    /// For each point, the label that takes its parent to it.
    edges: Vec<u32>,
    /// Labels besides the strong generators, which keep the tree shallow.
    shortcuts: Vec<u32>,
    depth: usize,
}

/// One level of a chain.
#[derive(Clone, Copy)]
pub(crate) struct Level<'a> {
    labels: &'a [Vec<u32>],
    tree: &'a Tree,
}

pub(super) fn too_large() -> Error {
    let cause = "the group's stabilizer chain is past the limits; give fewer points, or a name such as symmetric:n";
    Error::new(ErrorKind::TooLarge, cause)
}

impl<'a> Level<'a> {
    /// The first point that the level's group moves.
    #[inline]
    pub(crate) fn base(self) -> u32 {
        self.tree.orbit[0]
    }

    /// The base's images under the level's group: the base, then the others in no order.
    #[inline]
    pub(crate) fn orbit(self) -> &'a [u32] {
        &self.tree.orbit
    }

    #[inline]
    pub(crate) fn reaches(self, point: u32) -> bool {
        self.tree.edges[point as usize] != OUTSIDE
    }

    /// The most labels in a transversal element.
    pub(crate) fn depth(self) -> usize {
        self.tree.depth
    }

    /// The edges from a point of the orbit up to the base.
    #[inline]
    fn path(self, mut point: u32) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let label = Some(self.tree.edges[point as usize]).filter(|&label| label != ROOT)? as usize;
            point = self.labels[label ^ 1][point as usize];
            Some(label)
        })
    }

    /// Maps `points` by the transversal element that takes the base to `point`, which is in the orbit.
    #[inline]
    pub(crate) fn push(self, point: u32, points: &mut [u32]) {
        let mut path = [0; MAX_DEPTH];
        let len = path.iter_mut().zip(self.path(point)).map(|(slot, label)| *slot = label).count();
        path[..len].iter().rev().for_each(|&label| apply(&self.labels[label], points));
    }

    /// Undoes [`Level::push`].
    #[inline]
    pub(crate) fn pull(self, point: u32, points: &mut [u32]) {
        self.path(point).for_each(|label| apply(&self.labels[label ^ 1], points));
    }

    /// The images of all points under the transversal element that takes the base to `point`, which is in the orbit.
    pub(crate) fn transversal(self, point: u32) -> Result<Vec<u32>> {
        let mut images = identity(self.tree.edges.len())?;
        self.push(point, &mut images);
        Ok(images)
    }
}

impl Chain {
    pub(crate) fn trivial(degree: usize) -> Self {
        Self { degree, labels: Vec::new(), strong: Vec::new(), trees: Vec::new() }
    }

    pub(crate) fn degree(&self) -> usize {
        self.degree
    }

    /// The levels, by ascending base.
    pub(crate) fn levels(&self) -> impl ExactSizeIterator<Item = Level<'_>> + DoubleEndedIterator + Clone {
        self.trees.iter().map(|tree| Level { labels: &self.labels, tree })
    }

    pub(crate) fn level(&self, index: usize) -> Level<'_> {
        Level { labels: &self.labels, tree: &self.trees[index] }
    }

    pub(crate) fn order(&self) -> Result<BigUint> {
        big::product(&memory::collect(self.levels().map(|level| level.orbit().len() as u64))?)
    }

    /// Generators of the elements that fix every point below `point`.
    pub(crate) fn generators_from(&self, point: u32) -> impl Iterator<Item = &[u32]> + Clone {
        self.labels_from(point).map(|label| &self.labels[label as usize][..])
    }

    fn labels_from(&self, point: u32) -> impl Iterator<Item = u32> + Clone {
        self.strong.iter().filter(move |&&(first, _)| first >= point).map(|&(_, label)| label)
    }

    /// About how many steps it takes to sift one image.
    pub(crate) fn sift_steps(&self) -> usize {
        1 + self.levels().map(Level::depth).sum::<usize>()
    }

    /// Divides a permutation by transversal elements for as long as it can. Returns the first point that the rest
    /// moves, or `None` if the permutation was a member.
    pub(crate) fn sift(&self, images: &mut [u32]) -> Option<u32> {
        let mut levels = self.levels();
        for point in 0..self.degree as u32 {
            let image = images[point as usize];
            if image != point {
                match levels.find(|level| level.base() >= point) {
                    Some(level) if level.base() == point && level.reaches(image) => level.pull(image, images),
                    _ => return Some(point),
                }
            }
        }
        None
    }

    /// Sifts a permutation, and keeps what is left of it as a strong generator. Says whether anything was left.
    /// Until [`Chain::generate`] has proved it, the chain may stand for only a part of what its elements generate.
    pub(crate) fn absorb(&mut self, images: &[u32], spend: &mut impl FnMut(usize) -> Result<()>) -> Result<bool> {
        spend(self.degree * self.sift_steps())?;
        let mut rest = memory::collect(images.iter().copied())?;
        let Some(first) = self.sift(&mut rest) else { return Ok(false) };
        let label = self.add_label(rest)?;
        memory::push(&mut self.strong, (first, label))?;
        let at = self.trees.partition_point(|tree| tree.orbit[0] < first);
        if self.trees.get(at).is_none_or(|tree| tree.orbit[0] != first) {
            let edges = memory::filled(self.degree, OUTSIDE)?;
            self.trees.try_reserve(1)?;
            self.trees.insert(at, Tree { orbit: vec![first], edges, shortcuts: Vec::new(), depth: 0 });
        }
        for index in 0..=at {
            let (level, images) = (self.level(index), &self.labels[label as usize]);
            spend(level.orbit().len())?;
            if level.orbit().iter().any(|&point| !level.reaches(images[point as usize])) {
                while let Some(deepest) = self.grow_tree(index, spend)? {
                    let shortcut = self.add_label(self.level(index).transversal(deepest)?)?;
                    memory::push(&mut self.trees[index].shortcuts, shortcut)?;
                }
            }
        }
        Ok(true)
    }

    fn add_label(&mut self, images: Vec<u32>) -> Result<u32> {
        if (self.labels.len() + 2 * self.trees.len() + 4).saturating_mul(self.degree) > MAX_IMAGES {
            return Err(too_large());
        }
        self.labels.try_reserve(2)?;
        let back = inverse(&images)?;
        self.labels.extend([images, back]);
        Ok(self.labels.len() as u32 - 2)
    }

    /// Grows a level's tree afresh, breadth first. If it would get too deep, returns one of its deepest points.
    fn grow_tree(&mut self, index: usize, spend: &mut impl FnMut(usize) -> Result<()>) -> Result<Option<u32>> {
        let base = self.trees[index].orbit[0];
        let movers = self.labels_from(base).chain(self.trees[index].shortcuts.iter().copied());
        let movers = memory::collect(movers.flat_map(|label| [label, label ^ 1]))?;
        let Tree { orbit, edges, depth, .. } = &mut self.trees[index];
        orbit.drain(1..).for_each(|point| edges[point as usize] = OUTSIDE);
        (edges[base as usize], *depth) = (ROOT, 0);
        let mut layer = 0..1;
        loop {
            spend(layer.len() * movers.len())?;
            for &label in &movers {
                let images = &self.labels[label as usize];
                for at in layer.clone() {
                    let image = images[orbit[at] as usize];
                    if edges[image as usize] == OUTSIDE {
                        if *depth == MAX_DEPTH {
                            return Ok(Some(orbit[at]));
                        }
                        edges[image as usize] = label;
                        memory::push(orbit, image)?;
                    }
                }
            }
            layer = layer.end..orbit.len();
            if layer.is_empty() {
                return Ok(None);
            }
            *depth += 1;
        }
    }

    /// Calls `visit` with the images of `points` under every element, the identity first.
    pub(crate) fn for_each_element(&self, points: &[u32], mut visit: impl FnMut(&[u32]) -> Result<()>) -> Result<()> {
        let (len, levels) = (points.len(), self.trees.len());
        // Row i holds the images under the levels from i on. The first level turns fastest.
        let mut rows = memory::collect((0..=levels).flat_map(|_| points).copied())?;
        let mut digits = memory::filled(levels, 0)?;
        loop {
            visit(&rows[..len])?;
            let can_turn = |index: &usize| digits[*index] + 1 < self.trees[*index].orbit.len();
            let Some(turning) = (0..levels).find(can_turn) else { return Ok(()) };
            digits[..turning].fill(0);
            digits[turning] += 1;
            let (level, row) = (self.level(turning), turning * len..(turning + 1) * len);
            rows.copy_within(row.end..row.end + len, row.start);
            level.push(level.orbit()[digits[turning]], &mut rows[row.clone()]);
            (0..turning).for_each(|index| rows.copy_within(row.clone(), index * len));
        }
    }
}
