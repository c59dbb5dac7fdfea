//! `rankle orbits --sample`.

use rankle::orbit::Symmetry;
use rankle::space::Element;

use super::clock::Clock;
use super::lines::Style;
use crate::failure::Failure;
use crate::output::Output;
use crate::space::batch::{batch_for, fits_bytes};
use crate::space::list::seed_or_fresh;

/// A batch has at least so many objects, if they have at most so many elements.
const BATCH: usize = 512;
const WIDE: usize = 1 << 12;

/// Prints the representatives of so many uniform orbits.
pub fn print(
    symmetry: &Symmetry,
    count: u128,
    seed: Option<u64>,
    style: &Style,
    clock: &mut Clock,
    output: &mut Output,
) -> Result<(), Failure> {
    let print = if fits_bytes(symmetry.space()) { print_as::<u8> } else { print_as::<u32> };
    print(symmetry, count, seed_or_fresh(seed), style, clock, output)
}

fn print_as<E: Element>(
    symmetry: &Symmetry,
    count: u128,
    seed: u64,
    style: &Style,
    clock: &mut Clock,
    output: &mut Output,
) -> Result<(), Failure> {
    let (mut sampler, width) = (clock.run(|limits| symmetry.sampler(seed, limits))?, symmetry.space().width());
    // Least images are cheapest in batches of hundreds. Batches start small, so that slow draws show.
    let ((mut objects, most), mut total) = (batch_for::<E>(symmetry.space())?, 0);
    let most = if (1..=WIDE).contains(&width) && most > 0 { most.max(BATCH) } else { most };
    objects.resize(most * width, E::default());
    while total < count {
        let wanted = (count - total).min(1 + total).min(most as u128) as usize;
        let drawn = clock.run(|limits| sampler.fill(wanted, &mut objects, limits))?;
        if drawn == 0 {
            break;
        }
        style.append_all(symmetry, &objects, drawn, clock, &mut output.text)?;
        total += drawn as u128;
        output.advance(drawn as u64);
        output.flush_if_full()?;
    }
    Ok(())
}
