//! How many objects have each value at each position: for each edge, the ways to it times the ways on from it.

use super::table::passage;
use crate::kernel::strides::Layer;
use crate::natural::Natural;
use crate::space::{Passage, Space};
use crate::{BigUint, Error, ErrorKind, Result, memory};

/// The most memory for the counts, and for those of the states.
const MAX_MIB: u64 = 1024;

/// Refuses so many numbers of the size of the space's count, if they would pass the limit or the memory.
fn check_room(space: &Space, numbers: u64) -> Result<()> {
    let bytes = numbers.saturating_mul(32 + space.count().bits() / 8);
    if bytes > MAX_MIB << 20 {
        return Err(Error::new(ErrorKind::TooLarge, format!("the counts by position would pass {MAX_MIB} MiB")));
    }
    memory::probe(bytes as usize)
}

fn add_up<R: Natural>(Passage { positions, layers, .. }: &Passage, counts: &mut [Vec<BigUint>]) -> Result<()> {
    // The ways on from each state, from the last layer to the first.
    let mut onward = vec![vec![R::from(1)]];
    for layer in layers.iter().rev() {
        let after = &onward[onward.len() - 1];
        let ways = |state| layer.edges(state).iter().fold(R::from(0), |sum, &[_, to]| sum.plus(&after[to as usize]));
        let ways = memory::collect((0..layer.len()).map(ways))?;
        memory::push(&mut onward, ways)?;
    }
    let mut before = vec![R::from(1)];
    for ((layer, &position), after) in layers.iter().zip(positions).zip(onward.iter().rev().skip(1)) {
        let row = &mut counts[position as usize];
        let (mut reaching, mut sums) =
            (memory::filled(after.len(), R::from(0))?, memory::filled(row.len(), R::from(0))?);
        for (state, ways) in before.iter().enumerate() {
            for &[value, to] in layer.edges(state) {
                reaching[to as usize] += ways;
                sums[value as usize] += &ways.times(&after[to as usize])?;
            }
        }
        row.iter_mut().zip(sums).for_each(|(count, sum)| *count = sum.convert().unwrap_or_default());
        before = reaching;
    }
    Ok(())
}

impl Space {
    /// How many objects have each value at each position: a row for each position, with a count for each value up to
    /// [`Space::max_element`]. Padding counts as the value 0.
    pub fn count_by_position(&self) -> Result<Vec<Vec<BigUint>>> {
        let columns = u64::from(self.max_element()) + 1;
        let cells = columns.saturating_mul(self.width() as u64);
        check_room(self, cells)?;
        let (passage, mut counts) = (passage(self)?, Vec::new());
        check_room(self, cells + passage.layers.iter().map(Layer::len).sum::<usize>() as u64)?;
        for _ in 0..self.width() {
            memory::push(&mut counts, memory::filled(columns as usize, BigUint::ZERO)?)?;
        }
        if self.count().bits() <= 128 {
            add_up::<u128>(&passage, &mut counts)?
        } else {
            add_up::<BigUint>(&passage, &mut counts)?
        }
        Ok(counts)
    }
}
