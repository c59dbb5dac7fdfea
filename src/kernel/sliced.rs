//! Compares many strings of bits with their images under a listed group, a string to each bit of a vector.
//!
//! A plane holds one bit of every string. Permuting all the strings is then only a choice of which plane to read, and
//! a comparison takes a few instructions a plane, for any length of string and on any instruction set.

use std::ops::{BitAnd, BitOr, BitXor, Not};

use crate::base::cpu::{Cpu, on_cpu};

pub(crate) const WORDS: usize = 8;
/// The strings that are compared at once.
pub(crate) const LANES: usize = 64 * WORDS;
/// The planes that are compared between looks at whether any lane is still undecided.
const STRIDE: usize = 4;

/// A bit for each lane.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C, align(64))]
pub(crate) struct Plane(pub(crate) [u64; WORDS]);

macro_rules! operators {
    ($($name:ident $method:ident),*) => {$(
        impl $name for Plane {
            type Output = Self;

            #[inline(always)]
            fn $method(mut self, other: Self) -> Self {
                for word in 0..WORDS {
                    self.0[word] = self.0[word].$method(other.0[word]);
                }
                self
            }
        }
    )*};
}

operators!(BitAnd bitand, BitOr bitor, BitXor bitxor);

impl Not for Plane {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self ^ Self::ALL
    }
}

impl Plane {
    pub(crate) const NONE: Self = Self([0; WORDS]);
    pub(crate) const ALL: Self = Self([u64::MAX; WORDS]);

    /// The first `count` lanes.
    pub(crate) fn first(count: usize) -> Self {
        Self(std::array::from_fn(|word| !u64::MAX.unbounded_shl(count.saturating_sub(64 * word) as u32)))
    }

    #[inline(always)]
    pub(crate) fn is_empty(self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    pub(crate) fn count(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline(always)]
    pub(crate) fn get(&self, lane: usize) -> bool {
        self.0[lane / 64] >> (lane % 64) & 1 == 1
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, lane: usize) {
        self.0[lane / 64] |= 1 << (lane % 64);
    }

    pub(crate) fn lowest(self) -> Option<usize> {
        self.0.iter().position(|&bits| bits != 0).map(|word| 64 * word + self.0[word].trailing_zeros() as usize)
    }

    /// Like [`Plane::for_each`], until `visit` fails.
    #[inline(always)]
    pub(crate) fn try_for_each<E>(self, mut visit: impl FnMut(usize) -> Result<(), E>) -> Result<(), E> {
        for (word, mut bits) in self.0.into_iter().enumerate() {
            while bits != 0 {
                visit(64 * word + bits.trailing_zeros() as usize)?;
                bits &= bits - 1;
            }
        }
        Ok(())
    }

    /// Calls `visit` with each lane that is set, ascending.
    #[inline(always)]
    pub(crate) fn for_each(self, mut visit: impl FnMut(usize)) {
        let Ok(()) = self.try_for_each::<std::convert::Infallible>(
            #[inline(always)]
            |lane| {
                visit(lane);
                Ok(())
            },
        );
    }
}

/// A listed group. Each element is a row: the planes that make up an image, the most significant first. Row 0 is the
/// identity's.
#[derive(Clone, Copy)]
pub(crate) struct Rows<'a> {
    pub(crate) sources: &'a [u16],
    pub(crate) len: usize,
}

impl<'a> Rows<'a> {
    #[inline(always)]
    pub(crate) fn get(self, element: usize) -> &'a [u16] {
        &self.sources[element * self.len..][..self.len]
    }
}

/// Drops from `alive` each lane in which one of `elements` makes an image of `planes` that is less than `rivals`. Also
/// returns the lanes in which some image equals them, and for those writes to `ties` one more than how many do. An
/// element that drops a lane moves forward in `elements`.
pub(crate) fn sieve(
    rows: Rows,
    elements: &mut [u32],
    planes: &[Plane],
    rivals: &[Plane],
    alive: Plane,
    ties: &mut [u32; LANES],
) -> [Plane; 2] {
    on_cpu!(Cpu::detected(), |_token| {
        let (mut alive, mut tied, (strides, last)) = (alive, Plane::NONE, rivals.as_chunks::<STRIDE>());
        for at in 0..elements.len() {
            let (sources, mut equal, mut less) = (rows.get(elements[at] as usize), alive, Plane::NONE);
            'compare: {
                for (sources, rivals) in sources.as_chunks::<STRIDE>().0.iter().zip(strides) {
                    for step in 0..STRIDE {
                        compare(planes[usize::from(sources[step])], rivals[step], &mut equal, &mut less);
                    }
                    if equal.is_empty() {
                        break 'compare;
                    }
                }
                for (&source, &rival) in sources[STRIDE * strides.len()..].iter().zip(last) {
                    compare(planes[usize::from(source)], rival, &mut equal, &mut less);
                }
                tally(&equal, &mut tied, ties);
            }
            if !less.is_empty() {
                alive = alive ^ less;
                elements.swap(at, at / 4);
                if alive.is_empty() {
                    break;
                }
            }
        }
        [alive, tied]
    })
}

/// Takes a comparison one plane further. A lane leaves `equal` at its first difference, for `less` if the image is.
#[inline(always)]
fn compare(image: Plane, rival: Plane, equal: &mut Plane, less: &mut Plane) {
    let differing = *equal & (image ^ rival);
    (*equal, *less) = (*equal ^ differing, *less | differing & rival);
}

/// Writes the least image of each lane in `lanes` to `best`, in the rows' order of planes. Returns the lanes in which
/// several elements give it, and for those writes how many to `ties`. `winners`, which come empty, receive the
/// low binary digits of the first such element.
pub(crate) fn least(
    rows: Rows,
    planes: &[Plane],
    lanes: Plane,
    best: &mut [Plane],
    ties: &mut [u32; LANES],
    winners: &mut [Plane],
) -> Plane {
    on_cpu!(Cpu::detected(), |_token| {
        best.iter_mut().zip(rows.get(0)).for_each(|(best, &source)| *best = planes[usize::from(source)]);
        let mut tied = Plane::NONE;
        for element in 1..rows.sources.len() / rows.len {
            let (sources, mut equal, mut less, mut done) = (rows.get(element), lanes, Plane::NONE, 0);
            'compare: {
                for (sources, best) in sources.as_chunks::<STRIDE>().0.iter().zip(best.as_chunks_mut::<STRIDE>().0) {
                    for step in 0..STRIDE {
                        lower(planes[usize::from(sources[step])], &mut best[step], &mut equal, &mut less);
                    }
                    done += STRIDE;
                    if equal.is_empty() {
                        break 'compare;
                    }
                }
                for (&source, best) in sources[done..].iter().zip(&mut best[done..]) {
                    lower(planes[usize::from(source)], best, &mut equal, &mut less);
                }
                tally(&equal, &mut tied, ties);
                done = sources.len();
            }
            if !less.is_empty() {
                tied = tied & !less;
                for (digit, winner) in winners.iter_mut().enumerate() {
                    *winner = *winner ^ (*winner ^ Plane([(element as u64 >> digit & 1).wrapping_neg(); WORDS])) & less;
                }
                for (&source, best) in sources[done..].iter().zip(&mut best[done..]) {
                    *best = *best ^ (planes[usize::from(source)] ^ *best) & less;
                }
            }
        }
        tied
    })
}

/// Like [`compare`], and takes the image's bit in the lanes where it is less.
#[inline(always)]
fn lower(image: Plane, best: &mut Plane, equal: &mut Plane, less: &mut Plane) {
    let differing = image ^ *best;
    compare(image, *best, equal, less);
    *best = *best ^ differing & *less;
}

/// Out of line, so that the loops around it keep their planes in vectors.
#[inline(never)]
fn tally(lanes: &Plane, tied: &mut Plane, ties: &mut [u32; LANES]) {
    lanes.for_each(|lane| ties[lane] = if tied.get(lane) { ties[lane] + 1 } else { 2 });
    *tied = *tied | *lanes;
}

/// In each column, exchanges bit i of row j with bit j of row i: masks become the words of planes, and back.
pub(crate) fn transpose(rows: &mut [[u64; WORDS]; 64]) {
    #[inline(always)]
    fn swap(low: &mut u64, high: &mut u64, shift: usize) {
        let differing = (*low >> shift ^ *high) & (u64::MAX / ((1 << shift) + 1));
        (*low, *high) = (*low ^ differing << shift, *high ^ differing);
    }
    /// Two of the six rounds, along four runs of words. Other shapes of this loop stay scalar on some instruction set.
    #[inline(always)]
    fn exchange<const SHIFT: usize>(rows: &mut [[u64; WORDS]; 64]) {
        for block in rows.as_flattened_mut().chunks_exact_mut(4 * SHIFT * WORDS) {
            let (lows, highs) = block.split_at_mut(2 * SHIFT * WORDS);
            let ((a, b), (c, d)) = (lows.split_at_mut(SHIFT * WORDS), highs.split_at_mut(SHIFT * WORDS));
            for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
                swap(a, c, 2 * SHIFT);
                swap(b, d, 2 * SHIFT);
                swap(a, b, SHIFT);
                swap(c, d, SHIFT);
            }
        }
    }
    on_cpu!(Cpu::detected(), |_token| {
        exchange::<16>(rows);
        exchange::<4>(rows);
        exchange::<1>(rows);
    });
}
