//! Every isomorphism between two graphs, one at a time.
//!
//! The isomorphisms are one of them composed with each automorphism of the first graph. The generators form a chain
//! of subgroups, so each automorphism is one product of a coset representative from every link (Sims, 1970). An
//! odometer turns through those products, and works out a link's representatives only when it first turns that link.

use std::collections::HashSet;

use num_bigint::BigUint;

use crate::group::Generators;
use crate::group::Group;
use crate::{Result, memory};

/// A cursor over all isomorphisms from one graph to another. It owns what it needs.
#[derive(Clone, Debug)]
pub struct Isomorphisms {
    count: BigUint,
    generators: Generators,
    /// The links that have turned, from the smallest subgroup up.
    links: Vec<Link>,
    mapping: Vec<u32>,
    scratch: Vec<u32>,
    state: State,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum State {
    Fresh,
    Running,
    Done,
}

#[derive(Clone, Debug)]
struct Link {
    /// The link's group is that of the generators before this one.
    end: usize,
    /// The cosets of the link before, of which that link itself is first.
    cosets: Vec<Coset>,
    at: usize,
}

/// A coset: the image under `generator` of the one at index `parent`.
#[derive(Clone, Copy, Debug)]
struct Coset {
    parent: usize,
    generator: usize,
}

impl Isomorphisms {
    /// From one isomorphism and the first graph's group, if there is any isomorphism.
    pub(super) fn new(found: Option<(Vec<u32>, Group)>) -> Result<Self> {
        let (count, generators, mapping, state) = match found {
            Some((mapping, group)) => (group.order().clone(), group.into_generators(), mapping, State::Fresh),
            None => (BigUint::ZERO, Generators::default(), Vec::new(), State::Done),
        };
        let scratch = memory::with_capacity(mapping.len())?;
        Ok(Self { count, generators, links: Vec::new(), mapping, scratch, state })
    }

    /// How many isomorphisms there are in all, wherever the cursor stands.
    pub fn count(&self) -> &BigUint {
        &self.count
    }

    /// The next isomorphism, in which vertex `v` of the first graph is `mapping[v]` of the second; `None` after the
    /// last. If memory is refused, the cursor stays where it was.
    pub fn next_mapping(&mut self) -> Result<Option<&[u32]>> {
        match self.state {
            State::Fresh => self.state = State::Running,
            State::Running => self.advance()?,
            State::Done => {}
        }
        Ok((self.state == State::Running).then_some(&self.mapping))
    }

    fn advance(&mut self) -> Result<()> {
        let turning = self.links.iter().position(|link| link.at + 1 < link.cosets.len()).unwrap_or(self.links.len());
        let mut start = self.links.last().map_or(0, |link| link.end);
        while turning == self.links.len() {
            if start == self.generators.len() {
                self.state = State::Done;
                return Ok(());
            }
            let link = self.link_from(start)?;
            start = link.end;
            if link.cosets.len() > 1 {
                memory::push(&mut self.links, link)?;
            }
        }
        let mut words = memory::with_capacity(turning + 2)?;
        for link in &self.links[..=turning] {
            words.push(link.word(link.at)?);
        }
        let next = self.links[turning].word(self.links[turning].at + 1)?;
        words.iter().flat_map(|word| word.iter().rev()).for_each(|&generator| self.compose(generator, true));
        next.iter().for_each(|&generator| self.compose(generator, false));
        self.links[..turning].iter_mut().for_each(|link| link.at = 0);
        self.links[turning].at += 1;
        Ok(())
    }

    /// Puts a generator, or its inverse, before the mapping.
    fn compose(&mut self, generator: usize, inverse: bool) {
        let (moves, read) = (self.generators.get(generator), usize::from(!inverse));
        self.scratch.clear();
        self.scratch.extend(moves.iter().map(|pair| self.mapping[pair[read] as usize]));
        for (pair, &image) in moves.iter().zip(&self.scratch) {
            self.mapping[pair[1 - read] as usize] = image;
        }
    }

    /// The link whose first generator is `start`.
    fn link_from(&self, start: usize) -> Result<Link> {
        let base = self.generators.base(start);
        let end = (start..self.generators.len()).find(|&next| self.generators.base(next) != base);
        let end = end.unwrap_or(self.generators.len());
        let mut seen = HashSet::from([base]);
        let mut is_new = |point| seen.try_reserve(1).map(|()| seen.insert(point));

        // The link before is the stabilizer of the base point's orbit under it, so cosets are images of that block.
        let mut points = memory::filled(1, base)?;
        let mut done = 0;
        while let Some(&point) = points.get(done) {
            for image in (0..start).map(|generator| self.generators.image(generator, point)) {
                if image != point && is_new(image)? {
                    memory::push(&mut points, image)?;
                }
            }
            done += 1;
        }
        let block = points.len();
        let mut cosets = memory::filled(1, Coset { parent: 0, generator: 0 })?;
        let mut parent = 0;
        while parent < cosets.len() {
            for generator in 0..end {
                for at in parent * block..(parent + 1) * block {
                    let image = self.generators.image(generator, points[at]);
                    if image == points[at] || !is_new(image)? {
                        break;
                    }
                    memory::push(&mut points, image)?;
                }
                if points.len() > cosets.len() * block {
                    memory::push(&mut cosets, Coset { parent, generator })?;
                }
            }
            parent += 1;
        }
        Ok(Link { end, cosets, at: 0 })
    }
}

impl Link {
    /// Generators whose product, outermost first, lies in the coset at `index`.
    fn word(&self, mut index: usize) -> Result<Vec<usize>> {
        let mut word = Vec::new();
        while index != 0 {
            memory::push(&mut word, self.cosets[index].generator)?;
            index = self.cosets[index].parent;
        }
        Ok(word)
    }
}
