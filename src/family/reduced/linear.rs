//! Disguises in which each element is a constant, plus perhaps its entry of the combination, less perhaps the entry
//! before. They convert a vector at a time, and a template of the combinations gives one of theirs.

use super::{Disguise, Room};
use crate::automaton::record_rows;
use crate::base::element::{Lane, convert};
use crate::enumeration::{Enumeration, Position, Run, Template};
use crate::kernel::stamp::Pattern;
use crate::{Result, memory};

const LANES: usize = 16;

/// Masks for the entry and the one before, and the constant, for a position. Arithmetic wraps.
pub(super) type Terms = [u32; 3];

#[inline(always)]
fn apply<T: Lane>([own, before, constant]: [T; 3], entry: T, previous: T) -> T {
    (entry & own).minus(previous & before).plus(constant)
}

/// [`Disguise::decode`].
#[inline(always)]
pub(super) fn decode<T: Lane, E: Lane>(terms: impl Fn(usize) -> Terms, combination: &[T], object: &mut [E]) {
    let mut previous = 0;
    for (index, element) in object.iter_mut().enumerate() {
        let entry = combination.get(index).map_or(0, |&entry| entry.into());
        (*element, previous) = (E::narrow(apply(terms(index), entry, previous)), entry);
    }
}

/// [`Disguise::decode_block`]. Each object's last vector spills into the next object, which then overwrites it.
#[inline(always)]
pub(super) fn decode_block<T: Lane, E: Lane>(
    terms: impl Fn(usize) -> Terms,
    combinations: &[T],
    [k, width]: [usize; 2],
    objects: &mut [E],
) {
    let mut block = Room::new();
    let block = block.zeroed::<T>(objects.len() + LANES);
    // The vector that spills goes first, so that the others overwrite it too.
    for start in (0..width).step_by(LANES).rev() {
        let [mut own, mut before, mut constant] = [[T::default(); LANES]; 3];
        for lane in 0..LANES {
            [own[lane], before[lane], constant[lane]] = terms(start + lane).map(T::narrow);
        }
        for row in 0..objects.len() / width {
            let (entries, out) =
                (&combinations[row * k + start..][..=LANES], &mut block[row * width + start..][..LANES]);
            let [entries, previous]: [[T; LANES]; 2] = [entries[1..].as_chunks().0[0], entries.as_chunks().0[0]];
            for lane in 0..LANES {
                out[lane] = apply([own[lane], before[lane], constant[lane]], entries[lane], previous[lane]);
            }
        }
    }
    convert(block, objects);
}

/// The templates of `source`, in disguise.
pub(super) fn templates(
    terms: impl Fn(usize) -> Terms + Send + Sync,
    source: &Enumeration,
    width: usize,
) -> Result<Vec<Template>> {
    let (originals, k) = (source.walk.as_ref().map_or(Ok(Vec::new()), |walk| walk.templates())?, source.width);
    let mut templates = memory::with_capacity(originals.len())?;
    for original in &originals {
        let rows = &original.recordings[0].objects;
        // Offsets rise along a row, so with the largest byte past its end no difference is negative.
        let entry = |row: usize, index: usize| if index < k { rows[row * k + index] } else { u8::MAX };
        let offset = |row: usize, index: usize| {
            let previous = index.checked_sub(1).map_or(0, |before| entry(row, before));
            u32::from(entry(row, index)) - (u32::from(previous) & terms(index)[1])
        };
        templates.push(record_rows((original.len, width), (0, width), Pattern::Offsets, offset)?);
    }
    Ok(templates)
}

/// The run of `source` that starts at an object's combination.
#[inline(always)]
pub(super) fn run(disguise: &impl Disguise, source: &Enumeration, at: &Position) -> Option<Run> {
    let walk = source.walk.as_ref()?;
    let run = memory::with_scratch(source.width + walk.state_len(), |scratch| {
        let (object, state) = scratch.split_at_mut(source.width);
        disguise.encode(at.object, object);
        let mut at = Position { object, state, backward: at.backward };
        walk.prepare(&mut at).map(|()| walk.run(&mut at))
    });
    run.ok()?
}
