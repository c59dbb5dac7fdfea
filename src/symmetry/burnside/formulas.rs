//! How many objects of a family a permutation fixes, from its cycles and the family's row.

use super::ways::{Cycles, fill_bins, make_total};
use crate::family::{Bounds, Contents, Form};
use crate::group::permutation;
use crate::natural::big;
use crate::symmetry::action::Plan;
use crate::symmetry::effort::Effort;
use crate::symmetry::factor::Factor;
use crate::{BigUint, Result, memory};

/// A cycle of values or of positions.
#[derive(Clone, Copy)]
pub(super) struct Cycle {
    /// The least.
    pub(super) start: u32,
    pub(super) length: u32,
}

/// An element's cycles, by their least members: of values if the group acts on those, or else of positions.
pub(super) fn cycles_of(plan: &Plan, images: &[u32]) -> Result<Vec<Cycle>> {
    let per = plan.points_per_position() as u32;
    let mut sites = match per {
        1 => memory::collect(images.iter().copied())?,
        _ => memory::collect(images.iter().step_by(per as usize).map(|image| image / per))?,
    };
    let mut cycles = memory::with_capacity(sites.len())?;
    permutation::take_cycles(&mut sites, |start, length| cycles.push(Cycle { start, length }));
    Ok(cycles)
}

/// A factor's first position as the group numbers it, and the cycles that start in it. Only free digits share any.
pub(super) fn own_cycles<'a>(factor: &Factor, plan: &Plan, cycles: &'a [Cycle]) -> (usize, &'a [Cycle]) {
    let first = if plan.acted.len() == 1 { factor.span.start } else { 0 };
    let below = |position: usize| cycles.partition_point(|cycle| (cycle.start as usize) < position);
    (first, &cycles[below(first)..below(first + factor.span.len())])
}

pub(super) fn alike(cycles: &[Cycle], supply: u32) -> Result<Vec<Cycles>> {
    memory::collect(cycles.iter().map(|cycle| Cycles { length: cycle.length, times: 1, supply }))
}

/// Whether a cell is back where it was after so many steps.
pub(super) fn returns(images: &[u32], cell: u32, steps: u32) -> bool {
    (0..steps).fold(cell, |cell, _| images[cell as usize]) == cell
}

/// The sizes of a factor's sets, and then how many of its values are in none.
pub(super) fn bins_of(factor: &Factor, values: u32) -> Result<Vec<u32>> {
    let sizes = factor.stretches.iter().map(|stretch| stretch.span.len() as u32);
    memory::collect(sizes.chain([values - factor.span.len() as u32]))
}

/// Whether [`count_fixed`] serves a factor. Seeds rest on this, so a new formula must leave draws as they are.
pub(super) fn applies(factor: &Factor, plan: &Plan) -> bool {
    match factor.contents {
        Contents::Digits(_) => true,
        Contents::Supply(_) if !plan.moves_positions => true,
        Contents::Supply(_) | Contents::Sum { .. } if !plan.renames_values => {
            factor.ignores_order() && !factor.has(Form::Signs)
        }
        _ => false,
    }
}

/// `images` are those of the points, and `cycles` are of values if the group acts on those, or else of positions.
pub(super) fn count_fixed(
    factor: &Factor,
    plan: &Plan,
    images: &[u32],
    cycles: &[Cycle],
    effort: &Effort,
) -> Result<BigUint> {
    effort.spend(16 * (cycles.len() + factor.span.len()))?;
    if !plan.moves_positions {
        return by_values(factor, cycles, effort);
    }
    let (first, cycles) = own_cycles(factor, plan, cycles);
    match factor.contents {
        Contents::Digits(radices) => {
            let ways = |&Cycle { start, length }: &Cycle| {
                let (radix, cells) = (radices.get(start - first as u32), start * plan.points_per_position() as u32);
                let returns = |&cell: &u32| returns(images, cell, length);
                if plan.is_on_cells() { (cells..cells + radix).filter(returns).count() as u64 } else { radix.into() }
            };
            big::product(&memory::collect(cycles.iter().map(ways))?)
        }
        _ if cycles.iter().all(|cycle| cycle.length == 1) => Ok(factor.space.count().clone()),
        Contents::Sum { total, least } => {
            make_total(alike(cycles, u32::MAX)?, total - least * factor.span.len() as u32, effort)
        }
        Contents::Supply(Bounds::Each(bins)) => fill_bins(alike(cycles, 1)?, bins, effort),
        // No value comes twice.
        _ => Ok(BigUint::ZERO),
    }
}

fn by_values(factor: &Factor, cycles: &[Cycle], effort: &Effort) -> Result<BigUint> {
    let fixed = memory::collect(cycles.iter().filter(|cycle| cycle.length == 1).map(|cycle| cycle.start))?;
    let Contents::Supply(supply) = factor.contents else {
        let ways = |position| fixed.partition_point(|&value| Some(value) < factor.radix(position)) as u64;
        return big::product(&memory::collect(factor.span.clone().map(ways))?);
    };
    let supplied =
        cycles.iter().map(|cycle| Cycles { length: cycle.length, times: 1, supply: supply.get(cycle.start) });
    let supplied = memory::collect(supplied.filter(|cycles| cycles.supply > 0))?;
    let (values, len) = (supplied.iter().map(|cycles| cycles.length).sum::<u32>(), factor.stretches[0].span.len());
    match (supply, factor.has(Form::Sorted)) {
        _ if values as usize == supplied.len() => Ok(factor.space.count().clone()),
        (Bounds::Same { bound: 1, .. }, true) => fill_bins(supplied, &bins_of(factor, values)?, effort),
        (_, true) => make_total(supplied, len as u32, effort),
        // Distinct values, all of them fixed. With signs every value appears, so there are too few.
        (Bounds::Same { bound: 1, len: values }, false) => {
            let fixed = fixed.partition_point(|&value| value < values) as u64;
            big::product(&memory::collect((0..len as u64).map(|taken| fixed.saturating_sub(taken)))?)
        }
        // Every value appears, and one of them moves.
        _ => Ok(BigUint::ZERO),
    }
}
