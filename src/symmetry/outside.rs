//! Ranks up to one object for each lane, and tells which of them are outside the space.

use std::ops::Range;

use super::action::Plan;
use super::masks::MaskLayout;
use crate::base::element::convert;
use crate::kernel::sliced::Plane;
use crate::space::{Element, Space};
use crate::{Error, ErrorKind, Result, memory};

/// What a batch does at an object that is not in the space.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Outside {
    /// It fails with `BadObject`, and [`Error::index`] names the object.
    #[default]
    Refuse,
    /// It marks the object in its results, and goes on. It still fails at one that only needs sorting, or its blocks
    /// numbered afresh, since a mark would pass that off as an illegal position.
    Mark,
}

/// [`rank_objects`] or [`rank_masks`], for one space.
pub(super) type Rank<'a, T> = &'a (dyn Fn(&[T], &mut [u64]) -> Result<Plane> + Sync);

/// Writes the ranks of as many objects, if they fit a word. Returns the lanes that have none, being outside the space.
pub(super) fn rank_objects<E: Element>(space: &Space, objects: &[E], ranks: &mut [u64]) -> Result<Plane> {
    let (enumeration, width, mut outside) = (space.enumeration(), space.width(), Plane::NONE);
    let done = enumeration.rank_some(objects, ranks);
    if done == ranks.len() {
        return Ok(outside);
    }
    let has_wide_ranks = space.count().bits() > 65;
    memory::with_scratch(width, |object| {
        for (lane, rank) in ranks.iter_mut().enumerate().skip(done) {
            convert(&objects[lane * width..], object);
            let outcome = if has_wide_ranks {
                enumeration.check(object)
            } else {
                enumeration.rank(object).map(|own| *rank = own)
            };
            match outcome {
                Err(error) if error.kind() == ErrorKind::BadObject => outside.set(lane),
                Err(error) if error.kind() == ErrorKind::Overflow => {}
                outcome => outcome?,
            }
        }
        Ok(outside)
    })
}

/// Like [`rank_objects`], for masks.
pub(super) fn rank_masks(space: &Space, layout: &MaskLayout, masks: &[u64], ranks: &mut [u64]) -> Result<Plane> {
    // No limit applies to the width of an empty space, so no buffer may be sized by it.
    if space.count().bits() == 0 {
        return Ok(Plane::first(ranks.len()));
    }
    if layout.is_the_spaces_own && space.rank_masks(masks, ranks).is_ok() {
        return Ok(Plane::NONE);
    }
    let mut objects = layout.room(ranks.len())?;
    let unspelled = layout.to_objects(masks, &mut objects);
    Ok(unspelled | rank_objects(space, &objects, ranks)?)
}

/// Refuses the first of some marked objects that would be in the space in its normal form.
pub(super) fn refuse_disorder<E: Element>(
    space: &Space,
    plan: &Plan,
    objects: &[E],
    marked: &mut dyn Iterator<Item = usize>,
) -> Result<()> {
    let width = space.width();
    if plan.normalised.is_empty() || space.count().bits() == 0 {
        return Ok(());
    }
    memory::with_scratch(2 * width, |scratch| {
        let (normal, scratch) = scratch.split_at_mut(width);
        for at in marked {
            let object = &objects[at * width..][..width];
            convert(object, normal);
            let is_no_block =
                |part: &Range<usize>| normal[part.clone()].iter().any(|&block| block as usize >= part.len());
            if plan.moves_positions && plan.normalised.iter().any(is_no_block) {
                continue;
            }
            plan.normalise(normal, scratch);
            let has_changed = normal.iter().zip(object).any(|(&normal, &given)| normal != given.into());
            if has_changed && space.enumeration().check(normal).is_ok() {
                return Err(refuse(space, object).at_index(at));
            }
        }
        Ok(())
    })
}

/// Why an object is not in the space.
#[cold]
pub(super) fn refuse<E: Element>(space: &Space, object: &[E]) -> Error {
    let wide = memory::collect(object.iter().map(|&element| Into::<u32>::into(element)));
    wide.and_then(|object| space.check(&object)).err().unwrap_or(ErrorKind::Internal.into())
}
