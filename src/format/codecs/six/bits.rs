//! Streams of bits, six to a character.

use crate::Result;

pub(super) const ZERO: u8 = 63;

pub(super) fn is_six_bits(byte: u8) -> bool {
    byte.wrapping_sub(ZERO) < 64
}

/// Reads characters that have passed [`is_six_bits`].
pub(super) struct BitReader<'a> {
    rest: &'a [u8],
    /// The next bits, from the top down.
    window: u64,
    held: u32,
}

impl<'a> BitReader<'a> {
    pub(super) fn new(characters: &'a [u8]) -> Self {
        Self { rest: characters, window: 0, held: 0 }
    }

    pub(super) fn remaining(&self) -> u64 {
        6 * self.rest.len() as u64 + u64::from(self.held)
    }

    /// The next `count` bits, at most 58 and no more than remain.
    #[inline]
    pub(super) fn take(&mut self, count: u32) -> u64 {
        if self.held < count {
            while self.held <= 58
                && let Some(&character) = self.rest.split_off_first()
            {
                self.window |= u64::from(character - ZERO) << (58 - self.held);
                self.held += 6;
            }
        }
        let bits = self.window >> 1 >> (63 - count);
        self.window <<= count;
        self.held -= count;
        bits
    }

    /// Takes `count` bits, and visits the places of the ones among them in ascending order.
    #[inline]
    pub(super) fn for_each_one(&mut self, count: u32, mut visit: impl FnMut(u32)) {
        let mut done = 0;
        while done < count {
            let step = (count - done).min(58);
            let mut bits = self.take(step) << (64 - step);
            while bits != 0 {
                visit(done + bits.leading_zeros());
                bits &= u64::MAX >> 1 >> bits.leading_zeros();
            }
            done += step;
        }
    }
}

pub(super) struct BitWriter<'a> {
    out: &'a mut Vec<u8>,
    window: u64,
    held: u32,
}

impl<'a> BitWriter<'a> {
    /// Makes room for at most `bits`, so that no later call can fail.
    pub(super) fn new(out: &'a mut Vec<u8>, bits: u64) -> Result<Self> {
        out.try_reserve(usize::try_from(bits.div_ceil(6)).unwrap_or(usize::MAX))?;
        Ok(Self { out, window: 0, held: 0 })
    }

    /// Appends `value` in `count` bits, at most 58.
    #[inline]
    pub(super) fn put(&mut self, value: u64, count: u32) {
        self.window = self.window << count | value;
        self.held += count;
        while self.held >= 6 {
            self.held -= 6;
            self.out.push(ZERO + (self.window >> self.held & 63) as u8);
        }
    }

    /// The bits that would complete the last character.
    pub(super) fn padding(&self) -> u32 {
        (6 - self.held) % 6
    }
}
