//! Every match, one after another.

use super::domains::Domains;
use super::labels::{Labels, Pair};
use super::lists::{Lists, Scene};
use super::matcher::{Matcher, Question, Setup};
use super::plan::Purpose;
use super::walk::{Stop, Tree, Walker};
use crate::base::Budget;
use crate::graph::Graph;
use crate::{Error, ErrorKind, Limits, Result, memory};

/// The steps between looks at the budget.
const STRIDE: usize = 1 << 15;

/// A cursor over the matches of a [`Pattern`](super::Pattern) in one target. It owns what it needs.
///
/// A call that is cancelled or passes a limit loses nothing: the next goes on from there.
#[derive(Debug)]
pub struct Matches {
    width: usize,
    state: State,
}

#[derive(Debug)]
enum State {
    /// The pattern has no vertices, and its one match is yet to come.
    Empty,
    Running(Box<Search>),
    Done,
}

#[derive(Debug)]
struct Search {
    graphs: [Graph; 2],
    labels: Labels,
    induced: bool,
    setup: Setup,
    lists: Walker<Lists>,
    /// Takes the place of `lists` if there are tables.
    domains: Option<Walker<Domains>>,
}

impl Matches {
    pub(super) fn new(question: Question, target: &Graph, budget: &Budget) -> Result<Self> {
        let Question { pattern, induced, distinct } = question;
        let mut matcher = Matcher::new(Question { distinct: false, ..question }, budget)?;
        let width = pattern.vertex_count() as usize;
        let Some(net) = &matcher.bind(target, budget)? else { return Ok(Self { width, state: State::Done }) };
        if width == 0 {
            return Ok(Self { width, state: State::Empty });
        }
        let is_easy = match matcher.glance(target, net, u64::MAX, budget)? {
            Some(0) => return Ok(Self { width, state: State::Done }),
            count => count.is_some(),
        };
        let purpose = Purpose::listing(induced, distinct);
        let setup = matcher.set_up(target, net, purpose, !is_easy, budget)?;
        budget.claim(pattern.bytes() + target.bytes())?;
        memory::probe(pattern.bytes() + target.bytes())?;
        let (graphs, labels) = ([pattern.clone(), target.clone()], matcher.labels);
        let (mut lists, mut domains) = (Walker::<Lists>::default(), None);
        if let Some(tables) = &setup.tables {
            domains.insert(Walker::new(Domains::new(tables, false, budget)?)).start(tables, budget)?;
        } else {
            let scene = &scene(&graphs, &labels, induced, &setup);
            lists.tree.reset(scene, budget)?;
            lists.start(scene, budget)?;
        }
        Ok(Self { width, state: State::Running(Box::new(Search { graphs, labels, induced, setup, lists, domains })) })
    }

    /// The number of the pattern's vertices, which is the length of a match.
    pub fn width(&self) -> usize {
        self.width
    }

    /// Writes the next `count` matches, packed end to end, and returns how many there were: fewer only at the end. In
    /// each, vertex `v` of the pattern is at place `v`.
    ///
    /// After an error, [`Error::index`] says how many were written.
    pub fn fill(&mut self, count: usize, mappings: &mut [u32], limits: &Limits) -> Result<usize> {
        let width = self.width;
        if count.checked_mul(width).is_none_or(|len| len > mappings.len()) {
            let cause = format!("room for {} vertices, but {count} matches of {width} are asked for", mappings.len());
            return Err(Error::new(ErrorKind::BadLength, cause));
        }
        let mappings = &mut mappings[..count * width];
        let budget = &limits.budget().map_err(|error| error.at_index(0))?;
        let Search { graphs, labels, induced, setup, lists, domains } = match &mut self.state {
            State::Running(search) => &mut **search,
            State::Empty if count > 0 => {
                self.state = State::Done;
                return Ok(1);
            }
            _ => return Ok(0),
        };
        let done = match (&setup.tables, domains) {
            (Some(tables), Some(domains)) => {
                fill(domains, tables, mappings.chunks_exact_mut(width), budget, |tree, mapping| {
                    tree.write(tables, &setup.net, mapping);
                })
            }
            _ => {
                let scene = &scene(graphs, labels, *induced, setup);
                fill(lists, scene, mappings.chunks_exact_mut(width), budget, |tree, mapping| tree.write(scene, mapping))
            }
        }?;
        if done < count {
            self.state = State::Done;
        }
        Ok(done)
    }
}

fn scene<'a>([pattern, target]: &'a [Graph; 2], labels: &'a Labels, induced: bool, setup: &'a Setup) -> Scene<'a> {
    Scene { pair: Pair { pattern, target, labels, induced }, plan: &setup.plan, net: &setup.net }
}

fn fill<'a, C, T: Tree<C>>(
    walker: &mut Walker<T>,
    context: &C,
    mappings: impl Iterator<Item = &'a mut [u32]>,
    budget: &Budget,
    write: impl Fn(&T, &mut [u32]),
) -> Result<usize> {
    let (mut done, mut paid) = (0, walker.tree.steps());
    for mapping in mappings {
        loop {
            let steps = walker.tree.steps();
            budget.spend(steps - std::mem::replace(&mut paid, steps)).map_err(|error| error.at_index(done))?;
            match walker.run(context, STRIDE, budget)? {
                Stop::Leaf => break,
                Stop::Paused => {}
                Stop::Done => return Ok(done),
            }
        }
        write(&walker.tree, mapping);
        done += 1;
    }
    Ok(done)
}
