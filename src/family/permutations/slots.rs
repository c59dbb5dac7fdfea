//! An array of n numbers that starts as the identity, in memory that follows the number of writes.

/// The array itself where that is small, and otherwise a hash table of the entries written.
pub(super) struct Slots<'a> {
    /// A table holds pairs of an index plus 1, with 0 for a free pair, and its value.
    words: &'a mut [u32],
    is_dense: bool,
}

impl<'a> Slots<'a> {
    /// The words needed to write to `writes` different entries.
    pub(super) fn words(n: u32, writes: usize) -> usize {
        (n as usize).min(2 * (2 * writes + 1).next_power_of_two())
    }

    pub(super) fn identity(n: u32, words: &'a mut [u32]) -> Self {
        let is_dense = words.len() == n as usize;
        if is_dense {
            words.iter_mut().zip(0..).for_each(|(word, index)| *word = index);
        } else {
            words.fill(0);
        }
        Self { words, is_dense }
    }

    /// Where the pair for `index` is, or would go.
    fn find(&self, index: u32) -> usize {
        let mask = self.words.len() - 2;
        let mut pair = (u64::from(index).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 33) as usize & mask;
        while self.words[pair] != 0 && self.words[pair] != index + 1 {
            pair = (pair + 2) & mask;
        }
        pair
    }

    #[inline]
    pub(super) fn get(&self, index: u32) -> u32 {
        if self.is_dense {
            return self.words[index as usize];
        }
        let pair = self.find(index);
        if self.words[pair] == 0 { index } else { self.words[pair + 1] }
    }

    /// Writes an entry and returns what it held.
    #[inline]
    pub(super) fn replace(&mut self, index: u32, value: u32) -> u32 {
        if self.is_dense {
            return std::mem::replace(&mut self.words[index as usize], value);
        }
        let pair = self.find(index);
        let old = if self.words[pair] == 0 { index } else { self.words[pair + 1] };
        self.words[pair..pair + 2].copy_from_slice(&[index + 1, value]);
        old
    }
}
