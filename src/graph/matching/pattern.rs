//! A graph to look for, and the questions that can be asked about it.

use std::borrow::Borrow;

use super::cursor::Matches;
use super::matcher::{Matcher, Question};
use super::share::Crew;
use crate::base::{Budget, threads};
use crate::graph::Graph;
use crate::{BigUint, Error, ErrorKind, Limits, Result, memory};

/// The most targets that a thread takes at a time.
const TARGETS_PER_JOB: usize = 1024;

/// A graph to look for in others.
///
/// A match maps the pattern's vertices to distinct vertices of a target. It keeps their labels, and gives each edge an
/// edge of its own with the same direction and label. Labels are compared by value.
///
/// Each question runs under [`Limits`], whose threads never change its answer. It is refused with
/// [`BadArgument`](ErrorKind::BadArgument) if only one of the graphs is directed, or if one has labels of a kind that the
/// other was not given. Time is exponential in the pattern at worst, and memory is linear in the target.
///
/// ```
/// use rankle::graph::{Graph, Pattern, Solver};
///
/// let path = Graph::new(3, &[[0, 1], [1, 2]])?;
/// let ring = Graph::new(4, &[[0, 1], [1, 2], [2, 3], [3, 0]])?;
/// let solver = Solver::new();
/// assert_eq!(Pattern::new(&path).count(&ring, &solver)?, 8u32.into());
/// assert_eq!(Pattern::new(&path).distinct(true).count(&ring, &solver)?, 4u32.into());
/// assert_eq!(Pattern::new(&ring).find(&path, &solver)?, None);
/// # Ok::<(), rankle::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Pattern<'a> {
    question: Question<'a>,
}

impl<'a> Pattern<'a> {
    /// Looks for every match of a graph.
    pub fn new(graph: &'a Graph) -> Self {
        Self { question: Question { pattern: graph, induced: false, distinct: false } }
    }

    /// Whether a match must leave no other edge among its vertices.
    pub fn induced(self, induced: bool) -> Self {
        Self { question: Question { induced, ..self.question } }
    }

    /// Whether to count and list only one match of each class under the pattern's automorphisms.
    pub fn distinct(self, distinct: bool) -> Self {
        Self { question: Question { distinct, ..self.question } }
    }

    /// A match, in which vertex `v` of the pattern is `mapping[v]` of the target, or `None` if there is none.
    pub fn find(&self, target: &Graph, limits: &Limits) -> Result<Option<Vec<u32>>> {
        let budget = &limits.budget()?;
        let mut mapping = budget.filled(self.question.pattern.vertex_count() as usize, 0)?;
        let mut matcher = Matcher::new(Question { distinct: false, ..self.question }, budget)?;
        Ok(matcher.find(target, Some(&mut mapping), Crew::new(limits, budget))?.then_some(mapping))
    }

    /// The number of matches. Most are counted without being visited.
    pub fn count(&self, target: &Graph, limits: &Limits) -> Result<BigUint> {
        let budget = &limits.budget()?;
        Matcher::new(self.question, budget)?.count(target, Crew::new(limits, budget))
    }

    /// A cursor over the matches, which searches on one thread, and only as they are asked for.
    pub fn matches(&self, target: &Graph, limits: &Limits) -> Result<Matches> {
        Matches::new(self.question, target, &limits.budget()?)
    }

    /// Tells for each of many targets whether it has a match. The pattern is prepared once, and the limits are for the
    /// whole call. After an error, [`Error::index`] names the target, and the answers before it have been written.
    pub fn find_many<G: Borrow<Graph> + Sync>(&self, targets: &[G], found: &mut [bool], limits: &Limits) -> Result<()> {
        let question = Question { distinct: false, ..self.question };
        let ask: Ask = |matcher, target, crew| matcher.find(target, None, crew).map(u64::from);
        check_lengths(targets.len(), found.len())?;
        let write = &mut |index, count| found[index] = count > 0;
        Self { question }.ask_many(targets.len(), &|index| targets[index].borrow(), ask, write, limits)
    }

    /// Like [`find_many`](Self::find_many), for the number of matches. [`Overflow`](ErrorKind::Overflow) at one of 2^64 or
    /// more.
    pub fn count_many<G: Borrow<Graph> + Sync>(
        &self,
        targets: &[G],
        counts: &mut [u64],
        limits: &Limits,
    ) -> Result<()> {
        let ask: Ask = |matcher, target, crew| {
            matcher.count(target, crew)?.try_into().map_err(|_| Error::from(ErrorKind::Overflow))
        };
        check_lengths(targets.len(), counts.len())?;
        self.ask_many(targets.len(), &|index| targets[index].borrow(), ask, &mut |index, it| counts[index] = it, limits)
    }

    fn ask_many<'g>(
        &self,
        count: usize,
        target: &(dyn Fn(usize) -> &'g Graph + Sync),
        ask: Ask,
        write: &mut dyn FnMut(usize, u64),
        limits: &Limits,
    ) -> Result<()> {
        let budget = &limits.budget()?;
        let threads = limits.threads();
        let hands = threads.min(count).max(1);
        let mut workers = memory::with_capacity(hands)?;
        for _ in 0..hands {
            workers.push((Matcher::new(self.question, budget)?, budget.fork(hands)));
        }
        let size = (count / (8 * hands)).clamp(1, TARGETS_PER_JOB);
        let mut starts = (0..count).step_by(size);
        let work = |(matcher, budget): &mut (Matcher, Budget), start: usize| {
            let (crew, mut answers) =
                (Crew { threads: threads / hands, budget, watcher: &|_| {} }, Vec::with_capacity(size));
            let outcome = (start..count.min(start + size)).try_for_each(|index| {
                let answer = budget.scoped(|| ask(matcher, target(index), crew));
                answer.map(|answer| answers.push(answer)).map_err(|error| error.at_index(index))
            });
            (start, answers, outcome)
        };
        let take = |(start, answers, outcome): (usize, Vec<u64>, Result<()>)| {
            (start..).zip(answers).for_each(|(index, answer)| write(index, answer));
            outcome.map(|()| true)
        };
        threads::in_order(&mut workers, |_| starts.next(), work, take)
    }
}

type Ask = fn(&mut Matcher, &Graph, Crew) -> Result<u64>;

fn check_lengths(targets: usize, answers: usize) -> Result<()> {
    if targets == answers {
        return Ok(());
    }
    Err(Error::new(ErrorKind::BadLength, format!("room for {answers} answers about {targets} targets")))
}
