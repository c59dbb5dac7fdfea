//! Matching along sorted rows of neighbours, with no set-up and a word of memory for each vertex of the target.
//!
//! A level's candidates are the shortest row among the images that it is linked to. Its other links are tested by
//! bisection, until that has cost about as much as marking the image's neighbours; from then on one look at a
//! candidate's marks tests them all.

use std::ops::Range;

use super::labels::{Need, Pair};
use super::net::{Net, OUT};
use super::plan::{MARKED_LEVELS, Plan, mark_bits, mark_unit};
use super::walk::Tree;
use crate::base::Budget;
use crate::{Result, memory};

/// The mark of a vertex that is an image.
const USED: u32 = 1 << 31;
/// How many neighbours can be marked in the time of one bisection.
const MARKS_PER_BISECTION: usize = 6;

/// What a search along lists reads.
#[derive(Clone, Copy)]
pub(super) struct Scene<'a> {
    pub(super) pair: Pair<'a>,
    pub(super) plan: &'a Plan,
    pub(super) net: &'a Net<'a>,
}

/// The test of a level's candidates.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Sieve {
    level: usize,
    /// The level whose row the candidates come from, if any.
    anchor: Option<u32>,
    /// For the kind of the link in that row.
    kind: Need,
    marks: Need,
    /// The bits of the levels that matter and have made no marks.
    unmarked: u32,
    color: u32,
    /// Whether there is more to test than marks, kind and colour.
    is_partial: bool,
}

/// A level's candidates: places in the net's rows if the sieve has an anchor, or else vertices.
#[derive(Clone, Debug, Default)]
pub(super) struct Source {
    pub(super) places: Range<usize>,
    pub(super) sieve: Sieve,
}

#[derive(Clone, Debug, Default)]
struct Level {
    image: u32,
    /// How many bisections in the image's row have been foreseen.
    debt: usize,
    source: Source,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Lists {
    marks: Vec<u32>,
    levels: Vec<Level>,
    /// The bits of the levels that have made their marks.
    marked: u32,
    pub(super) steps: usize,
}

impl Lists {
    pub(super) fn new(scene: &Scene, budget: &Budget) -> Result<Self> {
        let mut lists = Self::default();
        lists.reset(scene, budget).map(|()| lists)
    }

    pub(super) fn reset(&mut self, scene: &Scene, budget: &Budget) -> Result<()> {
        self.marked = 0;
        budget.fill(&mut self.marks, scene.net.len() as usize, 0)?;
        if self.levels.len() == scene.plan.head {
            return Ok(());
        }
        budget.fill(&mut self.levels, scene.plan.head, Level::default())
    }

    /// Writes the match at the latest leaf.
    pub(super) fn write(&self, scene: &Scene, mapping: &mut [u32]) {
        for (step, level) in scene.plan.steps.iter().zip(&self.levels) {
            mapping[step.vertex as usize] = scene.net.original(level.image);
        }
    }

    pub(super) fn mapping(&self, scene: &Scene) -> Result<Vec<u32>> {
        let mut mapping = memory::filled(self.levels.len(), 0)?;
        self.write(scene, &mut mapping);
        Ok(mapping)
    }

    #[inline]
    pub(super) fn images(&self) -> impl Iterator<Item = u32> {
        self.levels.iter().map(|level| level.image)
    }

    #[inline]
    fn image(&self, level: u32) -> u32 {
        self.levels[level as usize].image
    }

    /// The least image that a level may have.
    #[inline]
    pub(super) fn least(&self, scene: &Scene, level: usize) -> u32 {
        scene.plan.steps[level].above.map_or(0, |above| self.image(above) + 1)
    }

    /// The candidates for a level among some vertices, before anything is spent on them.
    #[inline(always)]
    pub(super) fn candidates(&self, scene: &Scene, level: usize, among: Range<u32>) -> Source {
        let (net, step) = (scene.net, &scene.plan.steps[level]);
        let least = among.start.max(self.least(scene, level));
        let mut sieve = Sieve { level, ..Sieve::default() };
        let links = scene.plan.links_of(step).iter();
        let Some(link) = links.min_by_key(|link| net.degree(self.image(link.level))) else {
            return Source { places: least as usize..among.end.min(net.len()).max(least) as usize, sieve };
        };
        let mut places = net.row_from(self.image(link.level), least);
        if among.end != u32::MAX {
            places.end = net.row_from(self.image(link.level), among.end.max(least)).start;
        }
        (sieve.anchor, sieve.kind) = (Some(link.level), scene.pair.need(link.arrows, link.class));
        Source { places, sieve }
    }

    /// The test for a level of `count` vertices that come from no row of its own.
    #[inline]
    pub(super) fn sieve(&mut self, scene: &Scene, level: usize, count: usize) -> Sieve {
        let mut sieve = Sieve { level, ..Sieve::default() };
        self.prepare(scene, &mut sieve, count);
        sieve
    }

    /// Completes a sieve for `count` candidates, and makes the marks that now pay.
    #[inline(always)]
    pub(super) fn prepare(&mut self, scene: &Scene, sieve: &mut Sieve, count: usize) {
        let (Scene { pair, net, .. }, step) = (scene, &scene.plan.steps[sieve.level]);
        let mask = step.marks.mask & !sieve.anchor.map_or(0, |anchor| mark_bits(anchor as usize));
        for level in levels_in(mask & !self.marked) {
            let Level { image, debt, .. } = &mut self.levels[level];
            *debt += count;
            if *debt * MARKS_PER_BISECTION >= net.degree(*image) {
                self.flip_marks(net, level);
            }
        }
        let known = mask & self.marked;
        sieve.marks = Need { mask: known | USED, bits: step.marks.bits & known };
        sieve.unmarked = mask & !known;
        sieve.color = pair.labels.vertices.wanted(step.class);
        let has_colored_links =
            !net.directed && !net.kinds.is_empty() && step.links.len() > usize::from(sieve.anchor.is_some());
        sieve.is_partial = sieve.unmarked != 0
            || has_colored_links
            || pair.is_deep()
            || pair.minds_loops()
            || sieve.level.min(scene.plan.head) > MARKED_LEVELS;
        self.steps += 8;
    }

    /// Makes a level's marks, or takes them away.
    #[inline]
    fn flip_marks(&mut self, net: &Net, level: usize) {
        let (row, unit, marks) = (net.row(self.levels[level].image), mark_unit(level), &mut self.marks[..]);
        self.marked ^= mark_bits(level);
        self.steps += row.len();
        if net.directed {
            let links = net.targets[row.clone()].iter().zip(&net.kinds[row]);
            links.for_each(|(&other, &arrows)| marks[other as usize] ^= arrows * unit);
        } else {
            net.targets[row].iter().for_each(|&other| marks[other as usize] ^= OUT * unit);
        }
    }

    /// The vertex at a place of a source, if it passes.
    #[inline(always)]
    pub(super) fn sift(&self, scene: &Scene, sieve: &Sieve, place: usize) -> Option<u32> {
        let net = scene.net;
        let (vertex, kind) =
            if sieve.anchor.is_some() { (net.targets[place], net.kind(place)) } else { (place as u32, 0) };
        (sieve.kind.is_met_by(kind) && self.passes(scene, sieve, vertex)).then_some(vertex)
    }

    /// Whether a vertex passes all but the bound on its number and the link from the anchor.
    #[inline(always)]
    pub(super) fn passes(&self, scene: &Scene, sieve: &Sieve, vertex: u32) -> bool {
        sieve.marks.is_met_by(self.marks[vertex as usize])
            && scene.net.color(vertex) == sieve.color
            && (!sieve.is_partial || self.passes_the_rest(scene, sieve, vertex))
    }

    /// How many of some vertices pass.
    #[inline(always)]
    pub(super) fn count_among(&self, scene: &Scene, sieve: &Sieve, vertices: &[u32]) -> usize {
        if sieve.is_partial || !scene.net.colors.is_empty() {
            return vertices.iter().filter(|&&vertex| self.passes(scene, sieve, vertex)).count();
        }
        vertices.iter().filter(|&&vertex| sieve.marks.is_met_by(self.marks[vertex as usize])).count()
    }

    /// How many candidates of a prepared source pass.
    #[inline(always)]
    pub(super) fn count(&mut self, scene: &Scene, Source { places, sieve }: &Source) -> usize {
        let net = scene.net;
        let takes_all = !sieve.is_partial && sieve.marks.mask == USED && net.colors.is_empty();
        match sieve.anchor {
            None if takes_all => {
                return places.len() - self.images().filter(|&image| places.contains(&(image as usize))).count();
            }
            Some(anchor) if takes_all && net.kinds.is_empty() && places.len() > 8 * self.levels.len() => {
                let (row, own) = (&net.targets[places.clone()], self.image(anchor));
                return row.len()
                    - self.images().filter(|image| *image != own && row.binary_search(image).is_ok()).count();
            }
            _ => self.steps += places.len(),
        }
        if sieve.anchor.is_some() && net.kinds.is_empty() {
            return self.count_among(scene, sieve, &net.targets[places.clone()]);
        }
        places.clone().filter(|&place| self.sift(scene, sieve, place).is_some()).count()
    }

    /// Tests what marks do not tell.
    fn passes_the_rest(&self, scene: &Scene, sieve: &Sieve, vertex: u32) -> bool {
        let (Scene { pair, plan, net }, step) = (scene, &scene.plan.steps[sieve.level]);
        for level in levels_in(sieve.unmarked) {
            let arrows = net.link(self.levels[level].image, vertex).map_or(0, |at| net.arrows(at));
            if ((arrows * mark_unit(level)) ^ step.marks.bits) & step.marks.mask & mark_bits(level) != 0 {
                return false;
            }
        }
        let has_colors = !net.directed && !net.kinds.is_empty();
        for link in plan.links_of(step) {
            let image = self.image(link.level);
            let is_known = sieve.anchor == Some(link.level) || !has_colors && (link.level as usize) < MARKED_LEVELS;
            let fits = |at| pair.need(link.arrows, link.class).is_met_by(net.kind(at));
            if !is_known && !net.link(image, vertex).is_some_and(fits) {
                return false;
            }
            let ends = || [plan.steps[link.level as usize].vertex, step.vertex];
            if pair.is_deep() && !pair.link_fits(ends(), [net.original(image), net.original(vertex)]) {
                return false;
            }
        }
        if pair.induced && sieve.level.min(plan.head) > MARKED_LEVELS {
            let linked = if net.degree(vertex) > MARKS_PER_BISECTION * sieve.level {
                self.images().take(sieve.level).filter(|&image| net.link(vertex, image).is_some()).count()
            } else {
                net.neighbors(vertex).iter().filter(|&&other| self.marks[other as usize] & USED != 0).count()
            };
            if linked != step.links.len() {
                return false;
            }
        }
        !pair.minds_loops() || pair.loops_fit(step.vertex, net.original(vertex))
    }
}

/// The levels that have a bit among marks.
#[inline(always)]
fn levels_in(bits: u32) -> impl Iterator<Item = usize> {
    let mut rest = (bits | bits >> 1) & 0x5555_5555;
    std::iter::from_fn(move || {
        let level = (rest != 0).then(|| rest.trailing_zeros() as usize / 2)?;
        rest &= rest - 1;
        Some(level)
    })
}

/// Stops at each match of the plan's head.
impl Tree<Scene<'_>> for Lists {
    #[inline]
    fn height(&self, scene: &Scene) -> usize {
        scene.plan.head
    }

    fn span(&self, scene: &Scene, _: usize) -> u32 {
        scene.net.len()
    }

    #[inline]
    fn open(&mut self, scene: &Scene, depth: usize, choices: Range<u32>) {
        let mut source = self.candidates(scene, depth, choices);
        self.prepare(scene, &mut source.sieve, source.places.len());
        self.levels[depth].source = source;
    }

    #[inline]
    fn advance(&mut self, scene: &Scene, depth: usize) -> Option<u32> {
        let (Source { places, sieve }, degree) = (&self.levels[depth].source, scene.plan.steps[depth].degree as usize);
        let mut rest = places.clone();
        let found = rest.find_map(|place| self.sift(scene, sieve, place).filter(|&it| scene.net.degree(it) >= degree));
        self.steps += (places.len() - rest.len()) * if sieve.is_partial { 4 } else { 1 } + 4;
        let level = &mut self.levels[depth];
        level.source.places = rest;
        (level.image, level.debt) = (found?, 0);
        self.marks[level.image as usize] |= USED;
        found
    }

    #[inline]
    fn retreat(&mut self, scene: &Scene, depth: usize) {
        if self.marked & mark_bits(depth) != 0 {
            self.flip_marks(scene.net, depth);
        }
        self.marks[self.levels[depth].image as usize] &= !USED;
    }

    #[inline]
    fn leaf(&mut self, _: &Scene, _: &Budget) -> Result<bool> {
        Ok(true)
    }

    #[inline]
    fn steps(&self) -> usize {
        self.steps
    }

    fn news(&mut self) -> u64 {
        0
    }
}
