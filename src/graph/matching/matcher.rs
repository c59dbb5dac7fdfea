//! Choosing a search for a pattern and a target.
//!
//! A short search along the target's own rows comes first, which settles a molecule or an easy instance with no set-up.
//! Only if that runs out is the target renumbered and the pattern's symmetry found. Then a small target that is dense, or
//! has a large pattern to hold, gets bit sets, and any other is searched along lists again.

use super::domains::Domains;
use super::labels::{self, Labels, Pair};
use super::lists::{Lists, Scene};
use super::net::Net;
use super::order::Texture;
use super::plan::{Plan, Purpose};
use super::share::Crew;
use super::tables::{self, Tables};
use super::tail::Counter;
use super::walk::{Stop, Tree, Walker};
use crate::base::Budget;
use crate::graph::Graph;
use crate::{BigUint, Result, memory};

/// The steps of the first search, besides a few for each vertex and link of the target.
const FIRST_STEPS: usize = 1 << 12;
/// A pattern with this many vertices to visit gains from bit sets even in a sparse target.
const LARGE_PATTERN: usize = 8;

/// What is asked, of any target.
#[derive(Clone, Copy, Debug)]
pub(super) struct Question<'a> {
    pub(super) pattern: &'a Graph,
    pub(super) induced: bool,
    pub(super) distinct: bool,
}

/// The target and the plan for a search that is not short, and the tables if it is to use bit sets.
#[derive(Clone, Debug)]
pub(super) struct Setup {
    pub(super) net: Net<'static>,
    pub(super) plan: Plan,
    pub(super) tables: Option<Tables>,
}

/// Asks one question of any number of targets.
pub(super) struct Matcher<'a> {
    question: Question<'a>,
    pub(super) labels: Labels,
    /// The plan of the first search, which serves every target.
    plan: Plan,
    walker: Walker<Lists>,
}

impl<'a> Matcher<'a> {
    pub(super) fn new(question: Question<'a>, budget: &Budget) -> Result<Self> {
        let (Question { pattern, induced, distinct }, labels) = (question, Labels::of(question.pattern, budget)?);
        // What is rare in the pattern is likely to be rare in targets.
        let mut frequencies = budget.filled(labels.vertices.len(), 0)?;
        pattern.vertex_colors.iter().for_each(|&color| frequencies[labels.vertices.class(color) as usize] += 1);
        let purpose = Purpose::listing(induced, distinct);
        let plan = Plan::new(pattern, &labels, &frequencies, None, purpose, budget)?;
        Ok(Self { question, labels, plan, walker: Walker::default() })
    }

    /// Turns to a target. `None` if it is plain at once that there is no match.
    pub(super) fn bind<'t>(&mut self, target: &'t Graph, budget: &Budget) -> Result<Option<Net<'t>>> {
        labels::check_alike(self.question.pattern, target)?;
        budget.spend(16)?;
        self.labels.bind(self.question.pattern, target).then(|| Net::of(target, budget)).transpose()
    }

    fn pair<'s>(&'s self, target: &'s Graph) -> Pair<'s> {
        Pair { pattern: self.question.pattern, target, labels: &self.labels, induced: self.question.induced }
    }

    /// The first search: the number of matches up to `most`, unless it runs out of steps.
    pub(super) fn glance(&mut self, target: &Graph, net: &Net, most: u64, budget: &Budget) -> Result<Option<u64>> {
        let Self { question, labels, plan, walker } = self;
        if plan.head == 0 {
            return Ok(Some(1));
        }
        let pair = Pair { pattern: question.pattern, target, labels, induced: question.induced };
        let scene = &Scene { pair, plan, net };
        walker.tree.reset(scene, budget)?;
        walker.start(scene, budget)?;
        // One match may well come before the target could have been renumbered, and all of them hardly.
        let size = net.starts.len() + net.targets.len();
        let steps = FIRST_STEPS + if most == 1 { 2 * size + 32 * plan.head } else { 16 * size.min(FIRST_STEPS / 8) };
        let (limit, mut count) = (walker.tree.steps() + steps, 0);
        while count < most && walker.tree.steps() < limit {
            let before = walker.tree.steps();
            let stop = walker.run(scene, (limit - before).min(1 << 16), budget)?;
            budget.spend(walker.tree.steps() - before)?;
            match stop {
                Stop::Leaf => count += 1,
                Stop::Paused => {}
                Stop::Done => return Ok(Some(count)),
            }
        }
        Ok((count == most).then_some(count))
    }

    /// Prepares a longer search, with bit sets if they suit it and `may_use_bits`.
    pub(super) fn set_up(
        &self,
        target: &Graph,
        net: &Net,
        purpose: Purpose,
        may_use_bits: bool,
        budget: &Budget,
    ) -> Result<Setup> {
        let (pair, net) = (self.pair(target), net.by_degree(budget)?);
        let (frequencies, texture) = (self.frequencies(&net, budget)?, Some(Texture::of(&net)));
        let plan_for = |purpose| Plan::new(pair.pattern, pair.labels, &frequencies, texture, purpose, budget);
        let plan = plan_for(purpose)?;
        let (k, n) = (plan.steps.len(), net.len());
        let is_dense = net.targets.len() >= 4 * n as usize * tables::words_for(n);
        let suits = plan.head >= LARGE_PATTERN || is_dense && plan.head + 2 - usize::from(!purpose.induced) >= k;
        if may_use_bits && suits && tables::may_fit(k, n) {
            let plan = if plan.head == k { plan.clone() } else { plan_for(Purpose { has_tail: false, ..purpose })? };
            if let Some(tables) = Tables::new(&Scene { pair, plan: &plan, net: &net }, budget)? {
                return Ok(Setup { net, plan, tables: Some(tables) });
            }
        }
        Ok(Setup { net, plan, tables: None })
    }

    /// How many vertices of the target have each class of colour.
    fn frequencies(&self, net: &Net, budget: &Budget) -> Result<Vec<u32>> {
        let palette = &self.labels.vertices;
        let mut wanted = memory::collect((0..palette.len() as u32).map(|class| (palette.wanted(class), class)))?;
        budget.heapsort_by(&mut wanted, Ord::cmp)?;
        let mut frequencies = budget.filled(wanted.len(), 0)?;
        for color in net.colors.iter() {
            budget.spend(1)?;
            if let Ok(at) = wanted.binary_search_by_key(color, |&(color, _)| color) {
                frequencies[wanted[at].1 as usize] += 1;
            }
        }
        Ok(frequencies)
    }

    /// Whether there is a match, which is then written to `mapping` if there is one to write to.
    pub(super) fn find(&mut self, target: &Graph, mapping: Option<&mut [u32]>, crew: Crew) -> Result<bool> {
        let budget = crew.budget;
        let Some(net) = &self.bind(target, budget)? else { return Ok(false) };
        if let Some(count) = self.glance(target, net, 1, budget)? {
            if let (1, Some(mapping)) = (count, mapping) {
                self.walker.tree.write(&Scene { pair: self.pair(target), plan: &self.plan, net }, mapping);
            }
            return Ok(count == 1);
        }
        let purpose = Purpose::solving(self.question.pattern, self.question.induced, false);
        let Setup { net, plan, tables } = &self.set_up(target, net, purpose, true, budget)?;
        let scene = &Scene { pair: self.pair(target), plan, net };
        let found = match tables {
            Some(tables) => crew.seek(tables, || Domains::new(tables, false, budget), |tree| tree.mapping(tables, net)),
            None => crew.seek(scene, || Lists::new(scene, budget), |tree| tree.mapping(scene)),
        }?;
        if let (Some(found), Some(mapping)) = (&found, mapping) {
            mapping.copy_from_slice(found);
        }
        Ok(found.is_some())
    }

    pub(super) fn count(&mut self, target: &Graph, crew: Crew) -> Result<BigUint> {
        let budget = crew.budget;
        let Some(net) = &self.bind(target, budget)? else { return Ok(BigUint::ZERO) };
        if let Some(count) = self.glance(target, net, u64::MAX, budget)? {
            return Ok(count.into());
        }
        let purpose = Purpose::solving(self.question.pattern, self.question.induced, true);
        let purpose = if self.question.distinct { Purpose { fixed: usize::MAX, ..purpose } } else { purpose };
        let Setup { net, plan, tables } = &self.set_up(target, net, purpose, true, budget)?;
        let scene = &Scene { pair: self.pair(target), plan, net };
        // The watcher is told of matches, of which the search sees only some.
        let each = u128::try_from(plan.scale(BigUint::from(1u32) << 32, self.question.distinct)).unwrap_or(u128::MAX);
        let watcher =
            |news: u64| (crew.watcher)((each.saturating_mul(news.into()) >> 32).try_into().unwrap_or(u64::MAX));
        let crew = Crew { watcher: &watcher, ..crew };
        let left: Result<BigUint> = match tables {
            Some(tables) => crew
                .exhaust(tables, |budget| Domains::new(tables, true, budget))?
                .iter()
                .map(|tree| tree.tally.total())
                .sum(),
            None => {
                crew.exhaust(scene, |budget| Counter::new(scene, budget))?.iter().map(|tree| tree.tally.total()).sum()
            }
        };
        Ok(plan.scale(left?, self.question.distinct))
    }
}
