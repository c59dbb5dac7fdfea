//! The elements of a group, with one standing for many wherever the group's cycle index is known.

use crate::base::Budget;
use crate::group::{Group, Kind, permutation};
use crate::natural::big;
use crate::space::{Order, Space};
use crate::{BigUint, Result, memory};

/// A class's count by formula takes about this many steps for each point, beside one for listing an element.
const CLASS_STEPS: u32 = 256;
/// A symmetric group on more points than this, or on more orbits, has too many classes to go through.
const MAX_POINTS: usize = 128;

/// Takes an element, and how many it stands for.
type Visit<'a> = &'a mut dyn FnMut(&[u32], &BigUint) -> Result<()>;

/// About how many steps it takes to go through a group's classes.
pub(in crate::symmetry) fn cost(group: &Group, budget: &Budget) -> Result<BigUint> {
    Ok(weighted_count(group, budget)? * group.vertex_count())
}

fn weighted_count(group: &Group, budget: &Budget) -> Result<BigUint> {
    Ok(match group.kind(budget)? {
        Kind::Cyclic | Kind::Dihedral => (divisors(group.vertex_count()).count() + 2).into(),
        Kind::Cells([positions, values]) => weighted_count(positions, budget)? * weighted_count(values, budget)?,
        Kind::Symmetric | Kind::Alternating => match cycle_types(group)? {
            Some((types, _)) => (types.count() * CLASS_STEPS).min(group.order().clone()),
            None => group.order().clone(),
        },
        Kind::Other => group.order().clone(),
    })
}

fn divisors(number: u32) -> impl Iterator<Item = u32> {
    let small = (1..=number.isqrt()).filter(move |&divisor| number.is_multiple_of(divisor));
    small.flat_map(move |divisor| {
        [divisor, number / divisor].into_iter().take(if divisor * divisor == number { 1 } else { 2 })
    })
}

/// A space of one partition for each orbit of several points, and those orbits' points end to end.
fn cycle_types(group: &Group) -> Result<Option<(Space, Vec<u32>)>> {
    let orbits = group.orbits();
    if orbits.len() - group.orbit_count() as usize > MAX_POINTS {
        return Ok(None);
    }
    let mut points = memory::collect(permutation::moves(orbits).flatten())?;
    points.sort_unstable_by_key(|&point| (orbits[point as usize], point));
    points.dedup();
    let sizes = points.chunk_by(|&a, &b| orbits[a as usize] == orbits[b as usize]).map(|orbit| orbit.len() as u32);
    let factors = sizes.map(|size| Space::partitions(size, Order::Lex)).collect::<Result<Vec<_>>>()?;
    Ok(Some((Space::product(&factors, Order::Lex)?, points)))
}

pub(in crate::symmetry) fn for_each_element(group: &Group, visit: Visit, budget: &Budget) -> Result<()> {
    let points = permutation::identity(group.vertex_count() as usize)?;
    group.chain(budget)?.for_each_element(&points, |images| visit(images, &BigUint::ONE))
}

/// Visits elements such that each of those which one stands for has cycles like its own, in the same orbits.
pub(in crate::symmetry) fn for_each_class(group: &Group, visit: Visit, budget: &Budget) -> Result<()> {
    let degree = group.vertex_count();
    match group.kind(budget)? {
        kind @ (Kind::Cyclic | Kind::Dihedral) if degree > 0 => {
            for step in divisors(degree) {
                let length = degree / step;
                let is_prime = |divisor: &u32| *divisor > 1 && divisors(*divisor).count() == 2;
                let turns = divisors(length).filter(is_prime).fold(length, |turns, prime| turns / prime * (prime - 1));
                visit(&memory::collect((0..degree).map(|point| (point + step) % degree))?, &turns.into())?;
            }
            let axes = if matches!(kind, Kind::Cyclic) { 0 } else { 2 - degree % 2 };
            (0..axes).try_for_each(|axis| {
                let images = memory::collect((0..degree).map(|point| (degree + axis - point) % degree))?;
                visit(&images, &(degree / axes).into())
            })
        }
        Kind::Cells([positions, values]) => {
            let mut moved = |moves: &[u32], many: &BigUint| {
                let mut renamed = |names: &[u32], times: &BigUint| {
                    let cells =
                        moves.iter().flat_map(|to| names.iter().map(move |name| to * names.len() as u32 + name));
                    visit(&memory::collect(cells)?, &(many * times))
                };
                for_each_class(values, &mut renamed, budget)
            };
            for_each_class(positions, &mut moved, budget)
        }
        kind @ (Kind::Symmetric | Kind::Alternating) if *group.order() > 24u8.into() => match cycle_types(group)? {
            Some((types, points)) => for_each_type(group, matches!(kind, Kind::Symmetric), &types, &points, visit),
            None => for_each_element(group, visit, budget),
        },
        _ => for_each_element(group, visit, budget),
    }
}

fn for_each_type(group: &Group, has_odd: bool, types: &Space, points: &[u32], visit: Visit) -> Result<()> {
    let (mut cursor, mut lengths) = (types.cursor()?, memory::filled(types.width(), 0u32)?);
    let (all, mut images) = (group.order() << u8::from(!has_odd), permutation::identity(group.orbits().len())?);
    while cursor.fill(1, &mut lengths)? == 1 {
        // The order of the centraliser: for each length in each orbit, the turns of each cycle and the cycles' orders.
        let (mut factors, mut start, mut before, mut alike) = (Vec::new(), 0, None, 0);
        for length in lengths.iter().map(|&length| length as usize).filter(|&length| length > 0) {
            let (cycle, kind) =
                (&points[start..start + length], Some((group.orbits()[points[start] as usize], length)));
            cycle.iter().zip(cycle.iter().cycle().skip(1)).for_each(|(&point, &image)| images[point as usize] = image);
            (before, alike, start) = (kind, if before == kind { alike + 1 } else { 1 }, start + length);
            factors.push(length as u64 * alike);
        }
        if has_odd || (points.len() - factors.len()).is_multiple_of(2) {
            visit(&images, &(&all / big::product(&factors)?))?;
        }
    }
    Ok(())
}
