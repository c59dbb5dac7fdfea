//! Counting the images of a plan's last vertices without visiting them (Shi and others, *GraphPi*, 2020).
//!
//! The tail's vertices are linked only to the head. Once that is matched each has a set of candidates, and the number of
//! ways to choose distinct ones follows from the sizes of the sets and of their intersection.

use std::ops::Range;

use super::lists::{Lists, Scene, Source};
use super::tally::Tally;
use super::walk::Tree;
use crate::Result;
use crate::base::Budget;

/// A row is bisected for each of a few vertices, rather than read, if it is this many times as long.
const LONG_ROW: usize = 12;

/// A search along lists that tallies the matches below each head.
pub(super) struct Counter {
    lists: Lists,
    pub(super) tally: Tally,
    /// The candidates for the two vertices of an induced tail.
    sets: [Vec<u32>; 2],
}

impl Counter {
    pub(super) fn new(scene: &Scene, budget: &Budget) -> Result<Self> {
        Ok(Self { lists: Lists::new(scene, budget)?, tally: Tally::default(), sets: Default::default() })
    }

    #[inline(always)]
    fn source(&mut self, scene: &Scene, level: usize) -> Source {
        let mut source = self.lists.candidates(scene, level, 0..u32::MAX);
        self.lists.prepare(scene, &mut source.sieve, source.places.len());
        source
    }

    /// How many vertices are candidates for both levels.
    fn common(&mut self, scene: &Scene, levels: [usize; 2], sources: [&Source; 2]) -> usize {
        let short = usize::from(sources[1].places.len() < sources[0].places.len());
        let least = self.lists.least(scene, levels[1 - short]);
        let places = self.lists.candidates(scene, levels[short], least..u32::MAX).places;
        let other = self.lists.sieve(scene, levels[1 - short], places.len());
        self.lists.steps += places.len();
        let passing = places.filter_map(|place| self.lists.sift(scene, &sources[short].sieve, place));
        passing.filter(|&vertex| self.lists.passes(scene, &other, vertex)).count()
    }

    /// Tallies the ways to give distinct images to two classes of twins.
    fn add_two_classes(&mut self, scene: &Scene, levels: [usize; 2]) {
        let [a, b] = scene.plan.twins.map(|twins| twins as u64);
        let first = self.source(scene, levels[0]);
        let firsts = self.lists.count(scene, &first) as u64;
        if firsts < a {
            return;
        }
        let second = self.source(scene, levels[1]);
        let seconds = self.lists.count(scene, &second) as u64;
        if seconds < b {
            return;
        }
        let both = self.common(scene, levels, [&first, &second]) as u64;
        if a + b == 2 {
            return self.tally.add((firsts * seconds - both).into());
        }
        // Of the second class, `taken` have images that the first could have had.
        let mut ways = 1;
        for taken in 0..=b.min(both) {
            let seconds = falling(both, taken).chain(falling(seconds - both, b - taken));
            self.tally.add_product(seconds.chain(falling(firsts - taken, a)).chain([ways]));
            ways = ways * (b - taken) / (taken + 1);
        }
        self.lists.steps += ((a + b) * b) as usize;
    }

    /// Tallies the pairs of candidates that are distinct and not linked.
    fn add_unlinked_pairs(&mut self, scene: &Scene, mut levels: [usize; 2], budget: &Budget) -> Result<()> {
        let net = scene.net;
        let mut sources = levels.map(|level| self.lists.candidates(scene, level, 0..u32::MAX));
        if sources[1].places.len() < sources[0].places.len() {
            (levels, sources) = ([levels[1], levels[0]], [sources[1].clone(), sources[0].clone()]);
        }
        for (Source { places, sieve }, set) in sources.iter_mut().zip(&mut self.sets) {
            self.lists.prepare(scene, sieve, places.len());
            self.lists.steps += places.len();
            budget.room(set, places.len())?;
            set.extend(places.clone().filter_map(|place| self.lists.sift(scene, sieve, place)));
            if set.is_empty() {
                return Ok(());
            }
        }
        let [few, many] = &self.sets;
        let reach: usize = few.iter().map(|&vertex| net.degree(vertex).min(LONG_ROW * many.len()) + 1).sum();
        let (sieve, least) = (self.lists.sieve(scene, levels[1], reach), self.lists.least(scene, levels[1]));
        let mut barred = 0;
        for &vertex in few {
            let row = &net.targets[net.row_from(vertex, least)];
            budget.spend(row.len().min(LONG_ROW * many.len()))?;
            barred += usize::from(vertex >= least && self.lists.passes(scene, &sieve, vertex));
            barred += if row.len() > LONG_ROW * many.len() {
                many.iter().filter(|other| row.binary_search(other).is_ok()).count()
            } else {
                self.lists.count_among(scene, &sieve, row)
            };
        }
        self.lists.steps += reach;
        self.tally.add(few.len() as u128 * many.len() as u128 - barred as u128);
        Ok(())
    }
}

/// The factors of the number of ways to pick `count` of `from` in order.
fn falling(from: u64, count: u64) -> impl Iterator<Item = u64> + Clone {
    (0..count).map(move |taken| from.saturating_sub(taken))
}

impl Tree<Scene<'_>> for Counter {
    #[inline]
    fn height(&self, scene: &Scene) -> usize {
        self.lists.height(scene)
    }

    fn span(&self, scene: &Scene, depth: usize) -> u32 {
        self.lists.span(scene, depth)
    }

    #[inline]
    fn open(&mut self, scene: &Scene, depth: usize, choices: Range<u32>) {
        self.lists.open(scene, depth, choices);
    }

    #[inline]
    fn advance(&mut self, scene: &Scene, depth: usize) -> Option<u32> {
        self.lists.advance(scene, depth)
    }

    #[inline]
    fn retreat(&mut self, scene: &Scene, depth: usize) {
        self.lists.retreat(scene, depth);
    }

    #[inline]
    fn leaf(&mut self, scene: &Scene, budget: &Budget) -> Result<bool> {
        let head = scene.plan.head;
        match scene.plan.twins {
            [0, _] => self.tally.add(1),
            [twins, 0] => {
                let source = self.source(scene, head);
                match self.lists.count(scene, &source) {
                    count if twins == 1 => self.tally.add(count as u128),
                    count => self.tally.add_product(falling(count as u64, twins as u64)),
                }
            }
            [twins, _] if scene.pair.induced => self.add_unlinked_pairs(scene, [head, head + twins], budget)?,
            [twins, _] => self.add_two_classes(scene, [head, head + twins]),
        }
        Ok(false)
    }

    #[inline]
    fn steps(&self) -> usize {
        self.lists.steps
    }

    fn news(&mut self) -> u64 {
        self.tally.news()
    }
}
