//! A group whose elements are all listed, and the least image of one object under it.

use std::sync::{Arc, OnceLock};

use super::bitsets::Bitsets;
use super::key::Key;
use super::renaming::Renaming;
use crate::base::Budget;
use crate::group::{Chain, Group};
use crate::kernel::sliced::{LANES, Rows};
use crate::space::Element;
use crate::symmetry::action::Plan;
use crate::{BigUint, Result, memory};

/// The most entries, of 2 bytes each, in the list of a group's elements: its order times the bits of a key.
const MAX_ENTRIES: u64 = 1 << 24;

pub(in crate::symmetry) struct Listed {
    pub(in crate::symmetry) key: Arc<Key>,
    chain: Chain,
    sources: Vec<u16>,
    /// How many bits of a row tell keys apart. The rest are the last marks of single elements, which follow from these.
    pub(super) telling: usize,
    order: usize,
    /// The images of the points under each element.
    elements: OnceLock<Vec<u32>>,
    single: Single,
    single_cost: usize,
}

/// The quickest way to one least image, with its tables once they are wanted.
enum Single {
    Renaming(OnceLock<Renaming>),
    Bitsets(OnceLock<Bitsets>),
    Rows,
}

impl Listed {
    pub(in crate::symmetry) fn can_hold(order: &BigUint, key: &Key) -> bool {
        key.len() <= 1 << 16 && order * key.len() <= MAX_ENTRIES.into()
    }

    /// `chain` is of the group on the key's bits and the points.
    pub(super) fn new(key: Arc<Key>, chain: Chain, plan: &Plan, group: &Group, budget: &Budget) -> Result<Self> {
        let singles = key.fields.iter().filter(|field| field.depth == 1 && field.span.len() == 1);
        let implied = memory::collect(singles.map(|field| field.bits.end - 1))?;
        let telling = (0..key.len() as u32).filter(|bit| implied.binary_search(bit).is_err());
        let (columns, mut sources) = (memory::collect(telling.chain(implied.iter().copied()))?, Vec::new());
        budget.room(&mut sources, chain.levels().map(|level| level.orbit().len()).product::<usize>() * key.len())?;
        chain.for_each_element(&columns, |row| {
            sources.extend(row.iter().map(|&bit| bit as u16));
            budget.spend(row.len())
        })?;
        let (order, orbit) = (sources.len() / key.len(), plan.degree.div_ceil(group.orbit_count().max(1) as usize));
        let (mut single, mut single_cost) = (Single::Rows, 200 + 4 * order + 4 * key.len());
        if let Some(cost) = Bitsets::cost(&key, order).filter(|&cost| cost < single_cost) {
            (single, single_cost) = (Single::Bitsets(OnceLock::new()), cost);
        }
        let by_renaming = Renaming::cost(&key, order, orbit.max(1)).filter(|_| !plan.moves_positions);
        if let Some(cost) = by_renaming.filter(|&cost| cost < single_cost) {
            (single, single_cost) = (Single::Renaming(OnceLock::new()), cost);
        }
        let telling = key.len() - implied.len();
        Ok(Self { key, chain, sources, telling, order, elements: OnceLock::new(), single, single_cost })
    }

    pub(super) fn rows(&self) -> Rows<'_> {
        Rows { sources: &self.sources, len: self.key.len() }
    }

    pub(in crate::symmetry) fn order(&self) -> usize {
        self.order
    }

    pub(super) fn degree(&self) -> usize {
        self.chain.degree() - self.key.len()
    }

    /// About the nanoseconds that one least image takes alone.
    pub(in crate::symmetry) fn single_cost(&self) -> usize {
        self.single_cost
    }

    /// About the nanoseconds that so many least images, of objects or of masks, take in planes.
    fn planes_cost(&self, count: usize, are_masks: bool) -> usize {
        let (len, width) = (self.key.len(), self.key.width());
        1500 + 30 * len + 5 * self.order * len.min(48) / 4 + count * if are_masks { 3 } else { 8 + 2 * width + len / 4 }
    }

    /// About the nanoseconds that each least image of a large batch takes.
    pub(in crate::symmetry) fn bulk_cost(&self) -> usize {
        self.single_cost.min(self.planes_cost(LANES, true) / LANES)
    }

    /// Whether so many least images, up to one for each lane, are found sooner in planes than one by one.
    pub(in crate::symmetry) fn suits_planes(&self, count: usize, are_masks: bool) -> bool {
        self.planes_cost(count, are_masks)
            < count * (self.single_cost + if are_masks { 2 * self.key.width() } else { 0 })
    }

    /// Writes the least image of an object that the key [spells](Key::spells), and returns how many elements give that,
    /// and the row of the first.
    #[inline]
    pub(in crate::symmetry) fn least<E: Element>(&self, object: &[u32], least: &mut [E]) -> Result<(u32, u32)> {
        let key = &*self.key;
        match &self.single {
            Single::Renaming(renaming) => {
                let elements = self.elements()?;
                let renaming = memory::get_or_try(renaming, || Renaming::new(key, elements, self.degree()))?;
                Ok(renaming.least(key, elements, object, least))
            }
            Single::Bitsets(sets) => {
                memory::get_or_try(sets, || Bitsets::new(key, self.rows(), self.telling))?.least(key, object, least)
            }
            Single::Rows => self.least_by_rows(object, least),
        }
    }

    #[inline(never)]
    fn least_by_rows<E: Element>(&self, object: &[u32], least: &mut [E]) -> Result<(u32, u32)> {
        memory::with_scratch(self.key.len() + self.order, |scratch| {
            let (bits, best) = self.find_best(object, scratch);
            let pairs = self.rows().get(0).iter().zip(self.rows().get(best[0] as usize));
            let is_one =
                |&(&bit, &from): &(&u16, &u16)| bits[usize::from(from)] != u32::from(self.key.flips[usize::from(bit)]);
            let mut ones = memory::collect(pairs.filter(is_one).map(|(&bit, _)| u32::from(bit)))?;
            ones.sort_unstable();
            self.key.spell(&ones, least);
            Ok((best.len() as u32, best[0]))
        })
    }

    /// Gives `take` the rows of all the elements that take an object to its least image.
    pub(in crate::symmetry) fn with_best<T>(
        &self,
        object: &[u32],
        take: impl FnOnce(&[u32]) -> Result<T>,
    ) -> Result<T> {
        memory::with_scratch(self.key.len() + self.order, |scratch| take(self.find_best(object, scratch).1))
    }

    /// An object's key, and the rows that make it least. Bit by bit, it keeps those that have done best so far.
    fn find_best<'a>(&self, object: &[u32], scratch: &'a mut [u32]) -> (&'a [u32], &'a [u32]) {
        let (bits, mut rows) = scratch.split_at_mut(self.key.len());
        bits.iter_mut().zip(&self.key.flips).for_each(|(bit, &is_flipped)| *bit = is_flipped.into());
        self.key.fields.iter().for_each(|field| field.for_each_one(object, |bit| bits[bit as usize] ^= 1));
        rows.iter_mut().zip(0..).for_each(|(slot, row)| *slot = row);
        for column in 0..self.telling {
            // Until one is kept, only the first is overwritten.
            let (first, sources, mut kept) = (rows[0], &self.sources[column..], 0);
            for at in 0..rows.len() {
                let row = rows[at];
                rows[kept] = row;
                kept += 1 - bits[usize::from(sources[row as usize * bits.len()])] as usize;
            }
            if kept == 0 {
                rows[0] = first;
            } else {
                rows = &mut rows[..kept];
            }
            if rows.len() == 1 {
                break;
            }
        }
        (bits, rows)
    }

    /// For each row, the permutation of the points that does to an object what the row does to its key.
    #[inline]
    pub(super) fn elements(&self) -> Result<&[u32]> {
        memory::get_or_try(&self.elements, || self.list_elements()).map(Vec::as_slice)
    }

    #[cold]
    fn list_elements(&self) -> Result<Vec<u32>> {
        let (len, mut start) = (self.key.len() as u32, 0);
        let mut elements = memory::filled(self.order * self.degree(), 0)?;
        self.chain.for_each_element(&memory::collect(len..self.chain.degree() as u32)?, |sources| {
            sources.iter().zip(0..).for_each(|(&source, point)| elements[start + (source - len) as usize] = point);
            start += sources.len();
            Ok(())
        })?;
        Ok(elements)
    }

    #[inline]
    pub(in crate::symmetry) fn element(&self, row: u32) -> Result<&[u32]> {
        Ok(&self.elements()?[row as usize * self.degree()..][..self.degree()])
    }
}
