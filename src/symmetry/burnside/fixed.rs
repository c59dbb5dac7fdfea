//! How many objects an element fixes. Elements with the same pattern are counted once.

use num_bigint::BigInt;

use super::formulas;
use crate::base::interner::Interner;
use crate::base::sort;
use crate::family::Contents;
use crate::group::{Generators, Group, permutation};
use crate::natural::big;
use crate::space::Space;
use crate::symmetry::action::Plan;
use crate::symmetry::diagram::rounds;
use crate::symmetry::effort::{Effort, give_up};
use crate::symmetry::factor::Factor;
use crate::symmetry::keeping::crosses;
use crate::symmetry::words::Words;
use crate::{BigUint, Result, memory};

/// The most numbers in the patterns that are remembered.
const MAX_REMEMBERED: usize = 1 << 22;
/// The steps for each orbit, and the most in all, that are worth spending where listing would also answer.
const STEPS_PER_ORBIT: u32 = 32;
const MAX_GAMBLE: u64 = 1 << 31;

/// What counts the fixed objects of one factor, by its index, or of several.
pub(in crate::symmetry) enum Counter {
    Formula(usize),
    Diagram { words: Words, ignores_order: bool },
}

/// What the number of objects that an element fixes depends on.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Detail {
    /// The lengths of its cycles in each orbit, and for cells the values that can go round each.
    Lengths,
    /// Also which points it fixes.
    FixedPoints,
    /// Which points share a cycle.
    Cycles,
}

pub(in crate::symmetry) struct Fixed<'a> {
    space: &'a Space,
    plan: &'a Plan,
    group: &'a Group,
    factors: &'a [Factor<'a>],
    counters: Vec<Counter>,
    detail: Detail,
    is_signed: bool,
    patterns: Interner<u64>,
    /// For each of the patterns; and last, for the latest one if that is not remembered.
    counts: Vec<BigInt>,
    remembered: usize,
    scratch: Vec<u32>,
    pattern: Vec<u64>,
}

impl<'a> Fixed<'a> {
    /// Gives up if the space has no formula and no diagram. If it `is_signed`, the objects are sets of fermions, and one
    /// that an element fixes counts as -1 where the element permutes its particles oddly.
    pub(in crate::symmetry) fn new(
        space: &'a Space,
        factors: &'a [Factor<'a>],
        plan: &'a Plan,
        group: &'a Group,
        is_signed: bool,
        effort: &Effort,
    ) -> Result<Self> {
        let (counters, detail) = counters(factors, plan, group, is_signed, effort)?;
        if detail == Detail::Cycles {
            let steps = u64::try_from(space.count() / group.order() * STEPS_PER_ORBIT);
            effort.cap(steps.unwrap_or(u64::MAX).clamp(1 << 20, MAX_GAMBLE));
        }
        let (patterns, counts, remembered, scratch, pattern) = Default::default();
        Ok(Self {
            space,
            plan,
            group,
            factors,
            counters,
            detail,
            is_signed,
            patterns,
            counts,
            remembered,
            scratch,
            pattern,
        })
    }

    /// Whether elements with like cycles in the same orbits of points fix as many objects.
    pub(in crate::symmetry) fn is_alike_in_classes(&self) -> bool {
        self.detail != Detail::Cycles
    }

    pub(in crate::symmetry) fn into_counters(self) -> Vec<Counter> {
        self.counters
    }

    pub(in crate::symmetry) fn count(&mut self, images: &[u32], effort: &Effort) -> Result<&BigInt> {
        effort.spend(4 * images.len())?;
        effort.budget.copy(&mut self.scratch, images)?;
        pattern_of(&mut self.scratch, self.plan, self.group, self.detail, &mut self.pattern)?;
        if let Some(known) = self.patterns.find(&self.pattern) {
            return Ok(&self.counts[known as usize]);
        }
        let is_identity = permutation::moves(images).next().is_none();
        let fixed = if is_identity { self.space.count().clone().into() } else { self.count_afresh(images, effort)? };
        self.counts.truncate(self.patterns.len() as usize);
        self.remembered += self.pattern.len() + fixed.bits() as usize / 64 + 8;
        memory::push(&mut self.counts, fixed)?;
        if self.remembered <= MAX_REMEMBERED {
            self.patterns.intern(&self.pattern)?;
        }
        Ok(&self.counts[self.counts.len() - 1])
    }

    fn count_afresh(&self, images: &[u32], effort: &Effort) -> Result<BigInt> {
        let (plan, cycles) = (self.plan, formulas::cycles_of(self.plan, images)?);
        self.counters.iter().try_fold(BigInt::from(1), |product, counter| {
            let fixed: BigInt = match counter {
                _ if *product.magnitude() == BigUint::ZERO => BigInt::ZERO,
                Counter::Formula(at) => {
                    formulas::count_fixed(&self.factors[*at], plan, images, &cycles, effort)?.into()
                }
                Counter::Diagram { words, ignores_order } => {
                    words.diagram.count_fixed(&words.cells(plan, images)?, *ignores_order, self.is_signed, effort)?
                }
            };
            let magnitude = big::multiply(product.magnitude(), fixed.magnitude())?;
            Ok(BigInt::from_biguint(product.sign() * fixed.sign(), magnitude))
        })
    }
}

fn counters(
    factors: &[Factor],
    plan: &Plan,
    group: &Group,
    is_signed: bool,
    effort: &Effort,
) -> Result<(Vec<Counter>, Detail)> {
    let is_bound = |factor: &Factor| is_signed || !matches!(factor.contents, Contents::Digits(_));
    let is_crossing = group.generators().any(|moves| crosses(factors, plan, moves, is_bound));
    let (mut counters, mut detail) = (Vec::new(), Detail::Lengths);
    for (at, factors) in factors.chunks(if is_crossing { factors.len() } else { 1 }).enumerate() {
        if !is_crossing && !is_signed && formulas::applies(&factors[0], plan) {
            memory::push(&mut counters, Counter::Formula(at))?;
            continue;
        }
        let words = Words::new(factors, plan, effort)?;
        let is_in_place = !plan.moves_positions && !words.is_tally;
        let ignores_order = is_in_place || words.diagram.ignores_order(effort)?;
        detail = detail.max(if is_in_place {
            Detail::FixedPoints
        } else if ignores_order || !plan.is_on_cells() && ignores_order_in_orbits(&words, plan, group, effort)? {
            Detail::Lengths
        } else {
            Detail::Cycles
        });
        memory::push(&mut counters, Counter::Diagram { words, ignores_order })?;
    }
    Ok((counters, detail))
}

/// Whether every permutation that keeps the group's orbits of points keeps the words too.
fn ignores_order_in_orbits(words: &Words, plan: &Plan, group: &Group, effort: &Effort) -> Result<bool> {
    let (mut generators, mut previous) = (Generators::default(), permutation::identity(plan.degree)?);
    for [point, least] in permutation::moves(group.orbits()) {
        let before = std::mem::replace(&mut previous[least as usize], point);
        generators.add([[before, point], [point, before]].into_iter(), effort.budget)?;
    }
    for moves in generators.iter() {
        if !words.diagram.is_kept_by(&words.cells(plan, &permutation::dense(moves, plan.degree)?)?, effort)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Writes what an element shares with all those that fix as many objects. It uses the images up.
fn pattern_of(images: &mut [u32], plan: &Plan, group: &Group, detail: Detail, pattern: &mut Vec<u64>) -> Result<()> {
    pattern.clear();
    pattern.try_reserve(2 * images.len())?;
    if detail == Detail::Cycles {
        pattern.resize(images.len(), u64::MAX);
        for start in 0..images.len() {
            let mut point = start;
            while pattern[point] == u64::MAX {
                (pattern[point], point) = (start as u64, images[point] as usize);
            }
        }
    } else if plan.is_on_cells() {
        if plan.radix > u16::MAX.into() {
            return give_up();
        }
        let (radix, mut records) = (plan.radix as u32, Vec::new());
        for mut round in rounds(images, radix)? {
            // A value is recorded with its cell's orbit, since not every position need have every value.
            for (value, site) in round.fillings.iter_mut().zip(round.sites.iter().cycle()) {
                *value += group.orbits()[(site * radix + *value) as usize] % radix * radix;
            }
            round.fillings.chunks_mut(round.sites.len()).for_each(<[u32]>::sort_unstable);
            let mut fillings = memory::collect(round.fillings.chunks(round.sites.len()))?;
            sort::by(&mut fillings, Ord::cmp);
            let head = [
                group.orbits()[(round.sites[0] * radix) as usize] / radix,
                round.sites.len() as u32,
                fillings.len() as u32,
            ];
            memory::push(
                &mut records,
                memory::collect(head.into_iter().chain(fillings.into_iter().flatten().copied()))?,
            )?;
        }
        sort::by(&mut records, Ord::cmp);
        records.iter().flatten().try_for_each(|&number| memory::push(pattern, number.into()))?;
    } else {
        permutation::take_cycles(images, |start, length| {
            let point =
                if length == 1 && detail == Detail::FixedPoints { start } else { group.orbits()[start as usize] };
            pattern.push(u64::from(length) << 32 | u64::from(point));
        });
        pattern.sort_unstable();
    }
    Ok(())
}
