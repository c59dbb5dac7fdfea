//! One least image under a listed group, with a bit for each of its elements.
//!
//! Bit by bit of the key, it keeps the elements that have done best so far. Those that bring a one to a bit are the union,
//! over the object's ones, of sets that are made beforehand.

use super::key::Key;
use crate::base::cpu::{Cpu, on_narrow_cpu};
use crate::kernel::sliced::Rows;
use crate::space::Element;
use crate::{Result, memory};

/// The most words in all the sets. So a key has at most 1024 bits.
const MAX_WORDS: usize = 1 << 20;
/// The words in a block of elements, under a group that one word cannot hold; and the most blocks.
const WIDE: usize = 4;
const MAX_BLOCKS: usize = 32;

pub(super) struct Bitsets {
    order: usize,
    /// For each telling bit in the rows' order, whether it is flipped.
    flips: Vec<bool>,
    /// For each of those, each block of elements and each bit of the key: the elements that bring the latter there.
    sets: Vec<u64>,
    /// For each element, where it takes each bit.
    targets: Vec<u16>,
}

/// The words in a block, and the number of blocks.
fn shape(order: usize) -> (usize, usize) {
    if order <= 64 { (1, 1) } else { (WIDE, order.div_ceil(64 * WIDE)) }
}

impl Bitsets {
    /// About the nanoseconds that a least image would take, if the sets are within the limits.
    pub(super) fn cost(key: &Key, order: usize) -> Option<usize> {
        let (words, blocks) = shape(order);
        (blocks <= MAX_BLOCKS && key.len().pow(2) * words * blocks <= MAX_WORDS)
            .then(|| 60 + 3 * key.width() + key.len().min(48) * key.width() * blocks / 3)
    }

    pub(super) fn new(key: &Key, rows: Rows, telling: usize) -> Result<Self> {
        let (len, order) = (key.len(), rows.sources.len() / key.len());
        let (words, blocks) = shape(order);
        let (mut sets, mut targets) =
            (memory::filled(telling * blocks * len * words, 0)?, memory::filled(order * len, 0)?);
        for row in 0..order {
            for (column, (&bit, &source)) in rows.get(0).iter().zip(rows.get(row)).enumerate() {
                targets[row * len + usize::from(source)] = bit;
                if column < telling {
                    let set = (column * blocks + row / 64 / words) * len + usize::from(source);
                    sets[set * words + row / 64 % words] |= 1 << (row % 64);
                }
            }
        }
        let flips = memory::collect(rows.get(0)[..telling].iter().map(|&bit| key.flips[usize::from(bit)]))?;
        Ok(Self { order, flips, sets, targets })
    }

    /// Writes an object's least image, and returns how many elements give that, and the first of them.
    pub(super) fn least<E: Element>(&self, key: &Key, object: &[u32], least: &mut [E]) -> Result<(u32, u32)> {
        memory::with_scratch(key.most_ones(), |ones| {
            let ones = key.write_ones(object, ones);
            let (ties, row) = self.find_best(key.len(), ones);
            let (targets, mut image) = (&self.targets[row as usize * key.len()..], [0u64; 16]);
            ones.iter()
                .map(|&bit| usize::from(targets[bit as usize]))
                .for_each(|bit| image[bit / 64] |= 1 << (bit % 64));
            let mut slots = ones.iter_mut();
            for (mut bits, first) in image.into_iter().zip((0..key.len() as u32).step_by(64)) {
                for slot in slots.by_ref().take(bits.count_ones() as usize) {
                    (*slot, bits) = (first + bits.trailing_zeros(), bits & (bits - 1));
                }
            }
            key.spell(ones, least);
            Ok((ties, row))
        })
    }

    fn find_best(&self, len: usize, ones: &[u32]) -> (u32, u32) {
        on_narrow_cpu!(
            Cpu::detected(),
            match shape(self.order) {
                (1, _) => self.narrow(len, ones, &mut [[0; 1]], &mut [[0; 1]]),
                (_, 1) => self.narrow(len, ones, &mut [[0; WIDE]], &mut [[0; WIDE]]),
                (_, blocks) => {
                    let [alive, next] = &mut [[[0; WIDE]; MAX_BLOCKS]; 2];
                    self.narrow(len, ones, &mut alive[..blocks], &mut next[..blocks])
                }
            }
        )
    }

    #[inline(always)]
    fn narrow<const N: usize>(
        &self,
        len: usize,
        ones: &[u32],
        alive: &mut [[u64; N]],
        next: &mut [[u64; N]],
    ) -> (u32, u32) {
        let below = |word: usize| !u64::MAX.unbounded_shl(self.order.saturating_sub(64 * word) as u32);
        alive.as_flattened_mut().iter_mut().enumerate().for_each(|(word, bits)| *bits = below(word));
        let mut count = self.order as u32;
        for (sets, &is_flipped) in self.sets.as_chunks::<N>().0.chunks_exact(alive.len() * len).zip(&self.flips) {
            let (flip, mut kept) = (u64::from(!is_flipped).wrapping_neg(), 0);
            for (block, (alive, next)) in alive.iter().zip(&mut *next).enumerate() {
                let (sets, mut with_one) = (&sets[block * len..][..len], [0; N]);
                if N == 1 || alive.iter().fold(0, |any, word| any | word) != 0 {
                    for &bit in ones {
                        with_one.iter_mut().zip(sets[bit as usize]).for_each(|(word, more)| *word |= more);
                    }
                }
                *next = std::array::from_fn(|word| alive[word] & (with_one[word] ^ flip));
                kept += next.iter().map(|word| word.count_ones()).sum::<u32>();
            }
            let stays = u64::from(kept == 0).wrapping_neg();
            alive
                .as_flattened_mut()
                .iter_mut()
                .zip(next.as_flattened())
                .for_each(|(alive, next)| *alive &= next | stays);
            count = std::hint::select_unpredictable(kept == 0, count, kept);
            if count == 1 {
                break;
            }
        }
        let first = alive.as_flattened().iter().zip(0..).find(|&(&bits, _)| bits != 0);
        (count, first.map_or(0, |(bits, word)| 64 * word + bits.trailing_zeros()))
    }
}
