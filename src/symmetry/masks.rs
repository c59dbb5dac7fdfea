//! Objects as bit masks of one word or several.
//!
//! The sets of an object lie end to end from bit 0 up, each with a bit for each of its points. Flags are a set of their
//! positions.

use std::ops::Range;

use crate::base::scan::brief;
use crate::family::{Bounds, Contents, Form, Meaning};
use crate::kernel::masks::Spelling;
use crate::kernel::sliced::Plane;
use crate::space::Space;
use crate::{Error, ErrorKind, Result, memory};

/// The most bits in a mask. So every element fits a byte.
const MAX_BITS: usize = 256;

pub(super) struct Set {
    /// Its elements or its flags in an object.
    pub(super) span: Range<usize>,
    pub(super) bits: Range<usize>,
    pub(super) as_flags: bool,
}

/// How the objects of a space go with masks.
pub(super) struct MaskLayout {
    pub(super) sets: Vec<Set>,
    /// For each mask, the lowest first.
    pub(super) words: usize,
    pub(super) width: usize,
    /// Whether the space itself ranks and unranks these masks.
    pub(super) is_the_spaces_own: bool,
    bits: usize,
    /// If there is one set, in one word.
    spelling: Option<Spelling>,
}

/// Calls `visit` with each bit that is set in a range of a mask, ascending, counted from the start of the range.
#[inline(always)]
pub(super) fn for_each_bit(mask: &[u64], bits: Range<usize>, mut visit: impl FnMut(usize)) {
    for (word, &held) in mask[..bits.end.div_ceil(64)].iter().enumerate().skip(bits.start / 64) {
        let below = |bit: usize| !u64::MAX.unbounded_shl(bit.saturating_sub(64 * word) as u32);
        let mut rest = held & below(bits.end) & !below(bits.start);
        while rest != 0 {
            visit(64 * word + rest.trailing_zeros() as usize - bits.start);
            rest &= rest - 1;
        }
    }
}

impl MaskLayout {
    /// `Unsupported` unless the objects are sets that fit a mask.
    pub(super) fn new(space: &Space) -> Result<Self> {
        let (mut sets, mut bits) = (Vec::<Set>::new(), 0);
        for part in space.parts() {
            for stretch in part.stretches() {
                let (points, as_flags) = match (stretch.meaning, stretch.form, (part.family.contents)(part.parameters))
                {
                    (Meaning::Flag, Form::Free, _) => (stretch.span.len(), true),
                    (_, Form::Sorted, Contents::Supply(Bounds::Same { len, bound: 1 })) => (len as usize, false),
                    _ => (usize::MAX, false),
                };
                if points > MAX_BITS - bits {
                    let cause =
                        "masks are for subsets, combinations, deals and their products, of up to 256 bits in all";
                    return Err(Error::new(ErrorKind::Unsupported, format!("{cause}, not {}", brief(space))));
                }
                bits += points;
                match sets.last_mut().filter(|last| last.as_flags && as_flags) {
                    Some(last) => (last.span.end, last.bits.end) = (stretch.span.end, bits),
                    None => memory::push(&mut sets, Set { span: stretch.span, bits: bits - points..bits, as_flags })?,
                }
            }
        }
        let (width, words) = (space.width(), bits.div_ceil(64).max(1));
        let spelling = match sets[..] {
            [Set { as_flags, .. }] if words == 1 => Some(Spelling { points: bits as u32, width, as_flags }),
            _ => None,
        };
        Ok(Self { sets, words, width, is_the_spaces_own: words == 1 && space.masks().is_ok(), bits, spelling })
    }

    /// `Unsupported` if a mask takes several words.
    pub(super) fn narrow(&self) -> Result<&Self> {
        let cause =
            || format!("the masks have {} bits, and this call takes up to 64; use one for wide masks", self.bits);
        if self.words == 1 { Ok(self) } else { Err(Error::new(ErrorKind::Unsupported, cause())) }
    }

    /// Room for so many objects to be converted.
    pub(super) fn room(&self, count: usize) -> Result<Vec<u8>> {
        memory::filled(count * self.width + Spelling::SLACK, 0)
    }

    /// Writes the objects of masks, up to one for each lane. Returns the lanes that spell no object of this width.
    pub(super) fn to_objects(&self, masks: &[u64], objects: &mut [u8]) -> Plane {
        let (mut unspelled, mut done) = (Plane::NONE, 0);
        let Some(spelling) = self.spelling else {
            for (lane, mask) in masks.chunks_exact(self.words).enumerate() {
                if !self.to_object(mask, &mut objects[lane * self.width..]) {
                    unspelled.set(lane);
                }
            }
            return unspelled;
        };
        loop {
            done += spelling.to_objects(&masks[done..], &mut objects[done * self.width..]);
            if done == masks.len() {
                return unspelled;
            }
            unspelled.set(done);
            done += 1;
        }
    }

    fn to_object(&self, mask: &[u64], object: &mut [u8]) -> bool {
        let mut is_spelled = true;
        for_each_bit(mask, self.bits..64 * self.words, |_| is_spelled = false);
        for Set { span, bits, as_flags } in &self.sets {
            let (elements, mut count) = (&mut object[span.clone()], 0);
            if *as_flags {
                elements.fill(0);
                for_each_bit(mask, bits.clone(), |point| elements[point] = 1);
            } else {
                for_each_bit(mask, bits.clone(), |point| {
                    elements.get_mut(count).into_iter().for_each(|element| *element = point as u8);
                    count += 1;
                });
                is_spelled &= count == span.len();
            }
        }
        is_spelled
    }

    /// Writes the masks of objects that are in the space, and have [room](Self::room) after them.
    pub(super) fn to_masks(&self, objects: &[u8], masks: &mut [u64]) {
        if let Some(spelling) = self.spelling {
            return spelling.to_masks(objects, masks);
        }
        masks.fill(0);
        for (index, mask) in masks.chunks_exact_mut(self.words).enumerate() {
            for Set { span, bits, as_flags } in &self.sets {
                for (at, &element) in objects[index * self.width..][span.clone()].iter().enumerate() {
                    let (bit, value) = if *as_flags { (at, element) } else { (element.into(), 1) };
                    mask[(bits.start + bit) / 64] |= u64::from(value) << ((bits.start + bit) % 64);
                }
            }
        }
    }

    /// Why a mask is not in the space.
    #[cold]
    pub(super) fn refuse(&self, space: &Space, mask: &[u64]) -> Error {
        let explained = || {
            if self.is_the_spaces_own {
                return space.rank_masks(mask, &mut [0]);
            }
            let mut object = self.room(1)?;
            if self.to_object(mask, &mut object) {
                return space.check(&memory::collect(object[..self.width].iter().map(|&element| element.into()))?);
            }
            let cause = format!("which has {} bits and a fixed number of them set in each combination", self.bits);
            Err(Error::from(ErrorKind::BadObject).explained(format!("the mask is not in {}, {cause}", brief(space))))
        };
        explained().err().unwrap_or(ErrorKind::Internal.into())
    }
}
