//! A uniform one of the objects that an element fixes. Each case mirrors its count, and seeds rest on them all.

use std::iter::{repeat_n, successors};

use super::chance::Chance;
use super::fixed::Counter;
use super::formulas::{Cycle, alike, bins_of, cycles_of, own_cycles, returns};
use super::ways::Cycles;
use crate::family::{Bounds, Contents, Form};
use crate::symmetry::action::Plan;
use crate::symmetry::effort::Effort;
use crate::symmetry::factor::Factor;
use crate::{ErrorKind, Result, memory};

/// Writes the object. The element fixes at least one.
pub(in crate::symmetry) fn draw_fixed(
    (factors, counters): (&[Factor], &[Counter]),
    plan: &Plan,
    images: &[u32],
    chance: &mut Chance,
    object: &mut [u32],
    effort: &Effort,
) -> Result<()> {
    effort.spend(16 * (images.len() + object.len()))?;
    let cycles = cycles_of(plan, images)?;
    counters.iter().try_for_each(|counter| match counter {
        Counter::Formula(at) if plan.moves_positions => {
            by_positions(&factors[*at], plan, images, &cycles, chance, object, effort)
        }
        Counter::Formula(at) => by_values(&factors[*at], images, &cycles, chance, object, effort),
        Counter::Diagram { words, .. } if cycles.len() == images.len() => {
            let mut own = factors.iter().filter(|factor| words.span.contains(&factor.span.start));
            own.try_for_each(|factor| chance.object(factor.space, &mut object[factor.span.clone()]))
        }
        Counter::Diagram { words, ignores_order } => {
            let word =
                words.diagram.draw_fixed(&words.cells(plan, images)?, *ignores_order, &mut chance.random, effort)?;
            words.spell(&word, plan, object);
            Ok(())
        }
    })
}

/// The points that follow one, itself first, without end.
fn round(images: &[u32], start: u32) -> impl Iterator<Item = u32> {
    successors(Some(start), |&point| Some(images[point as usize]))
}

fn by_positions(
    factor: &Factor,
    plan: &Plan,
    images: &[u32],
    cycles: &[Cycle],
    chance: &mut Chance,
    object: &mut [u32],
    effort: &Effort,
) -> Result<()> {
    let ((first, cycles), per) = (own_cycles(factor, plan, cycles), plan.points_per_position() as u32);
    let values = match factor.contents {
        Contents::Digits(radices) => {
            let mut values = memory::with_capacity(cycles.len())?;
            for cycle in cycles {
                let radix = radices.get(cycle.start - first as u32);
                let is_kept =
                    |value: &u32| !plan.is_on_cells() || returns(images, cycle.start * per + value, cycle.length);
                values.extend(std::iter::repeat_with(|| chance.random.below(radix)).find(is_kept));
            }
            values
        }
        Contents::Supply(Bounds::Each(bins)) => chance.bins(&alike(cycles, 1)?, bins, effort)?,
        _ if cycles.iter().all(|cycle| cycle.length == 1) => {
            return chance.object(factor.space, &mut object[factor.span.clone()]);
        }
        Contents::Sum { total, least } => {
            let mut copies =
                chance.copies(&alike(cycles, u32::MAX)?, total - least * factor.span.len() as u32, effort)?;
            copies.iter_mut().for_each(|value| *value += least);
            copies
        }
        _ => return Err(ErrorKind::Internal.into()),
    };
    let object = &mut object[factor.span.start - first..];
    for (cycle, value) in cycles.iter().zip(values) {
        if plan.is_on_cells() {
            let cells = round(images, cycle.start * per + value).take(cycle.length as usize);
            cells.for_each(|cell| object[(cell / per) as usize] = cell % per);
        } else {
            round(images, cycle.start)
                .take(cycle.length as usize)
                .for_each(|position| object[position as usize] = value);
        }
    }
    Ok(())
}

fn by_values(
    factor: &Factor,
    images: &[u32],
    cycles: &[Cycle],
    chance: &mut Chance,
    object: &mut [u32],
    effort: &Effort,
) -> Result<()> {
    let fixed = || memory::collect(cycles.iter().filter(|cycle| cycle.length == 1).map(|cycle| cycle.start));
    let Contents::Supply(supply) = factor.contents else {
        let fixed = fixed()?;
        for position in factor.span.clone() {
            let ways = fixed.partition_point(|&value| Some(value) < factor.radix(position));
            object[position] = fixed[chance.random.below(ways as u32) as usize];
        }
        return Ok(());
    };
    let own = memory::collect(cycles.iter().copied().filter(|cycle| supply.get(cycle.start) > 0))?;
    let supplied = own.iter().map(|cycle| Cycles { length: cycle.length, times: 1, supply: supply.get(cycle.start) });
    let (supplied, object) = (memory::collect(supplied)?, &mut object[factor.span.clone()]);
    // For each value, what is chosen for its cycle.
    let spread = |chosen: Vec<u32>, others: u32| -> Result<Vec<u32>> {
        let mut all = memory::filled(images.len(), others)?;
        for (cycle, choice) in own.iter().zip(chosen) {
            round(images, cycle.start).take(cycle.length as usize).for_each(|value| all[value as usize] = choice);
        }
        Ok(all)
    };
    match (supply, factor.has(Form::Sorted)) {
        (Bounds::Same { bound: 1, len }, true) => {
            let mut ends = memory::collect(factor.stretches.iter().map(|set| set.span.start - factor.span.start))?;
            for (bin, value) in
                spread(chance.bins(&supplied, &bins_of(factor, len)?, effort)?, u32::MAX)?.into_iter().zip(0..)
            {
                if let Some(end) = ends.get_mut(bin as usize) {
                    object[*end] = value;
                    *end += 1;
                }
            }
        }
        _ if own.iter().all(|cycle| cycle.length == 1) => chance.object(factor.space, object)?,
        (_, true) => {
            let copies = spread(chance.copies(&supplied, object.len() as u32, effort)?, 0)?;
            let values = copies.into_iter().zip(0..).flat_map(|(copies, value)| repeat_n(value, copies as usize));
            object.iter_mut().zip(values).for_each(|(element, value)| *element = value);
        }
        _ => {
            let mut deck = fixed()?;
            deck.retain(|&value| supply.get(value) > 0);
            chance.deal(&mut deck, object.len());
            object.copy_from_slice(&deck[..object.len()]);
        }
    }
    Ok(())
}
