//! Merges the edges that share their ends and colour. Listing both directions is a convention, and passes; listing the
//! same direction twice may be a parallel edge, and draws a warning.

use std::hash::Hash;

use hashbrown::HashMap;

use crate::format::warning::{WarningKind, Warnings};
use crate::graph::MAX_VERTICES;
use crate::{ErrorKind, Result, memory};

const VERTEX_BITS: u32 = MAX_VERTICES.ilog2();

pub(super) struct Edges<'a> {
    pub(super) ends: &'a mut Vec<[u32; 2]>,
    /// Beside `ends`, or empty.
    pub(super) colors: &'a mut Vec<u32>,
    pub(super) lines: &'a [u32],
    pub(super) directed: bool,
}

impl Edges<'_> {
    /// Leaves one of each edge, in ascending order.
    pub(super) fn merge(self, warnings: &mut Warnings) -> Result<()> {
        if self.colors.is_empty() { self.merge_as::<u64, 0>(warnings) } else { self.merge_as::<u128, 32>(warnings) }
    }

    /// An edge's key is its ends, its colour, and whether it was listed from its higher end.
    fn merge_as<K, const COLOR_BITS: u32>(self, warnings: &mut Warnings) -> Result<()>
    where
        K: Copy + Default + Hash + Ord + Into<u128> + TryFrom<u128>,
    {
        let key = |(edge, &[from, to]): (usize, &[u32; 2])| {
            let is_turned = !self.directed && from > to;
            let [first, second] = if is_turned { [to, from] } else { [from, to] }.map(u128::from);
            let color = if COLOR_BITS == 0 { 0 } else { u128::from(self.colors[edge]) };
            let key = ((first << VERTEX_BITS | second) << COLOR_BITS | color) << 1 | u128::from(is_turned);
            K::try_from(key).unwrap_or_default()
        };
        let mut keys = memory::collect(self.ends.iter().enumerate().map(key))?;
        keys.sort_unstable();

        // For each repeated key, the two earliest lines that list it.
        let (mut earliest, mut repeats) = (HashMap::new(), 0);
        for pair in keys.windows(2).filter(|pair| pair[0] == pair[1]) {
            earliest.try_reserve(1).map_err(|_| ErrorKind::OutOfMemory)?;
            earliest.insert(pair[0], [u32::MAX; 2]);
            repeats += 1;
        }
        for (key, &line) in self.ends.iter().enumerate().map(key).zip(self.lines).take_while(|_| repeats > 0) {
            if let Some([first, second]) = earliest.get_mut(&key) {
                (*first, *second) = (line.min(*first), line.max(*first).min(*second));
            }
        }
        if let Some([first, second]) = earliest.into_values().min_by_key(|&[first, second]| [second, first]) {
            warnings.add(WarningKind::RepeatedEdge, second.into(), || {
                format!("this repeats the edge on line {first}; repeats ({repeats} in all) were merged")
            });
        }

        keys.dedup_by_key(|key| (*key).into() >> 1);
        self.ends.truncate(keys.len());
        self.colors.truncate(keys.len());
        for (edge, key) in keys.into_iter().map(|key| key.into() >> 1).enumerate() {
            let ends = (key >> COLOR_BITS) as u64;
            self.ends[edge] = [(ends >> VERTEX_BITS) as u32, ends as u32 % MAX_VERTICES];
            if COLOR_BITS > 0 {
                self.colors[edge] = key as u32;
            }
        }
        Ok(())
    }
}
