//! Merges the edges that share their ends and colour. Listing both directions is a convention, and passes; listing the
//! same direction twice may be a parallel edge, and draws a warning.

use num_traits::PrimInt;

use crate::format::toolkit::*;

pub(super) struct Edges<'a> {
    pub(super) vertex_count: u32,
    pub(super) ends: &'a mut Vec<[u32; 2]>,
    /// Beside `ends`, or empty.
    pub(super) colors: &'a mut Vec<u32>,
    pub(super) lines: &'a [u32],
    pub(super) directed: bool,
}

impl Edges<'_> {
    /// Leaves one of each edge, in ascending order. Tells whether some edges were listed both ways and others were not.
    pub(super) fn merge(self, warnings: &mut Warnings) -> Result<bool> {
        let bits = [self.vertex_count, self.colors.iter().copied().max().unwrap_or(0)].map(|n| 32 - n.leading_zeros());
        match 2 * bits[0] + bits[1] {
            0..64 => self.merge_as::<u64>(bits, warnings),
            _ => self.merge_as::<u128>(bits, warnings),
        }
    }

    /// An edge's key is its ends, its colour, and whether it was listed from its higher end.
    fn merge_as<K: PrimInt + From<u32>>(self, bits: [u32; 2], warnings: &mut Warnings) -> Result<bool> {
        let [vertex_bits, color_bits] = bits;
        let append = |key: K, bits: u32, value: u32| key << bits as usize | value.into();
        let key = |(edge, &[from, to]): (usize, &[u32; 2])| {
            let is_turned = !self.directed && from > to;
            let [first, second] = if is_turned { [to, from] } else { [from, to] };
            let color = self.colors.get(edge).copied().unwrap_or(0);
            append(append(append(first.into(), vertex_bits, second), color_bits, color), 1, is_turned.into())
        };
        let mut keys = memory::collect(self.ends.iter().enumerate().map(key))?;
        keys.sort_unstable();

        let repeats = || keys.windows(2).filter(|pair| pair[0] == pair[1]).map(|pair| pair[0]);
        if let Some(repeated) = repeats().next() {
            let listings = self.ends.iter().enumerate().map(key).zip(self.lines).filter(|&(key, _)| key == repeated);
            let lines = Vec::from_iter(listings.map(|(_, &line)| line).take(2));
            let (first, second, count) = (lines[0].min(lines[1]), lines[0].max(lines[1]), repeats().count());
            let message = format!("this repeats the edge on line {first}; repeats ({count} in all) were merged");
            caution!(warnings, RepeatedEdge, second.into(), "{message}");
        }
        let both_ways = keys.windows(2).filter(|pair| pair[0] ^ pair[1] == K::one()).count();

        keys.dedup_by_key(|key| *key >> 1);
        self.ends.truncate(keys.len());
        self.colors.truncate(keys.len());
        let part =
            |key: K, low: u32, bits: u32| (key >> low as usize & ((K::one() << bits as usize) - K::one())).to_u32();
        for (edge, key) in keys.into_iter().enumerate() {
            self.ends[edge] = [vertex_bits, 0].map(|low| part(key, 1 + color_bits + low, vertex_bits).unwrap_or(0));
            if let Some(color) = self.colors.get_mut(edge) {
                *color = part(key, 1, color_bits).unwrap_or(0);
            }
        }
        Ok(both_ways > 0 && both_ways < self.ends.iter().filter(|[from, to]| from != to).count())
    }
}
