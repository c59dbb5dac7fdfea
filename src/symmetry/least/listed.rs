//! Least images under a group whose elements are all listed: every one is tried, on many keys at once.

use std::sync::Arc;

use super::key::Key;
use super::planes::Slicer;
use crate::base::Budget;
use crate::group::{Chain, permutation};
use crate::kernel::sliced::{self, LANES, Plane, Rows};
use crate::space::Element;
use crate::{BigUint, Result, memory};

/// The most entries, of 2 bytes each, in the list of a group's elements: its order times the bits of a key.
const MAX_ENTRIES: u64 = 1 << 24;

pub(in crate::symmetry) struct Listed {
    key: Arc<Key>,
    chain: Chain,
    sources: Vec<u16>,
    /// How many bits of a row tell keys apart. The rest are the last marks of single elements, which follow from these.
    telling: usize,
}

impl Listed {
    pub(in crate::symmetry) fn can_hold(order: &BigUint, key: &Key) -> bool {
        key.len() <= 1 << 16 && order * key.len() <= MAX_ENTRIES.into()
    }

    /// `chain` is of the group on the key's bits and the points.
    pub(super) fn new(key: Arc<Key>, chain: Chain, budget: &Budget) -> Result<Self> {
        let singles = key.fields.iter().filter(|field| field.depth == 1 && field.span.len() == 1);
        let implied = memory::collect(singles.map(|field| field.bits.end - 1))?;
        let telling = (0..key.len() as u32).filter(|bit| implied.binary_search(bit).is_err());
        let (columns, mut sources) = (memory::collect(telling.chain(implied.iter().copied()))?, Vec::new());
        budget.room(&mut sources, chain.levels().map(|level| level.orbit().len()).product::<usize>() * key.len())?;
        chain.for_each_element(&columns, |row| {
            sources.extend(row.iter().map(|&bit| bit as u16));
            budget.spend(row.len())
        })?;
        Ok(Self { telling: key.len() - implied.len(), key, chain, sources })
    }

    fn rows(&self) -> Rows<'_> {
        Rows { sources: &self.sources, len: self.key.len() }
    }

    pub(in crate::symmetry) fn order(&self) -> usize {
        self.sources.len() / self.key.len()
    }

    /// Whether so many least images are found sooner in planes than one by one.
    pub(in crate::symmetry) fn suits_planes(&self, count: usize) -> bool {
        count.min(LANES) >= 2 * self.key.len()
    }

    /// Replaces a key by its least image, and returns how many elements give that, and the first of them. Bit by bit,
    /// it keeps the elements that have done best so far.
    pub(super) fn least(&self, ones: &mut Vec<u32>, budget: &Budget) -> Result<(usize, u32)> {
        let (rows, mut bits) = (self.rows(), memory::collect(self.key.flips.iter().copied())?);
        ones.iter().for_each(|&bit| bits[bit as usize] ^= true);
        let mut elements = memory::collect(0..self.order() as u32)?;
        for column in 0..self.telling {
            budget.spend(elements.len())?;
            let mut kept = 0;
            // Until one is kept, only the first is overwritten.
            let first = elements[0];
            for at in 0..elements.len() {
                let element = elements[at];
                elements[kept] = element;
                kept += usize::from(!bits[usize::from(self.sources[element as usize * rows.len + column])]);
            }
            if kept == 0 {
                elements[0] = first
            } else {
                elements.truncate(kept)
            }
            if elements.len() == 1 {
                break;
            }
        }
        let pairs = rows.get(0).iter().zip(rows.get(elements[0] as usize));
        let is_one = |&(&bit, &source): &(&u16, &u16)| bits[usize::from(source)] != self.key.flips[usize::from(bit)];
        ones.clear();
        ones.extend(pairs.filter(is_one).map(|(&bit, _)| u32::from(bit)));
        ones.sort_unstable();
        Ok((elements.len(), elements[0]))
    }

    /// The permutation of the points that does to an object what a row does to its key.
    pub(super) fn element(&self, row: u32) -> Result<Vec<u32>> {
        let mut points = memory::collect(self.key.len() as u32..self.chain.degree() as u32)?;
        self.chain.apply_element(row.into(), &mut points);
        points.iter_mut().for_each(|point| *point -= self.key.len() as u32);
        permutation::inverse(&points)
    }
}

/// One thread's room for working on planes.
pub(in crate::symmetry) struct Bench {
    listed: Arc<Listed>,
    slicer: Slicer,
    /// In the key's order of bits.
    pub(super) planes: Vec<Plane>,
    /// In the rows' order of bits.
    rivals: Vec<Plane>,
    lasts: Vec<Plane>,
    /// All but the identity, with those that have lately beaten a key near the front.
    elements: Vec<u32>,
    /// The lanes whose stabilizer is not trivial, and for those its order.
    tied: Plane,
    ties: [u32; LANES],
}

impl Bench {
    pub(in crate::symmetry) fn new(listed: &Arc<Listed>) -> Result<Self> {
        let planes = || memory::filled(listed.key.len(), Plane::NONE);
        let (slicer, elements) = (Slicer::new(&listed.key)?, memory::collect(1..listed.order() as u32)?);
        let (planes, rivals, lasts) = (planes()?, planes()?, planes()?);
        Ok(Self {
            listed: listed.clone(),
            slicer,
            planes,
            rivals,
            lasts,
            elements,
            tied: Plane::NONE,
            ties: [0; LANES],
        })
    }

    /// Writes the size of the orbit in each of some lanes to the entry that `place` gives.
    #[inline]
    pub(in crate::symmetry) fn write_sizes(&self, lanes: Plane, sizes: &mut [u64], place: impl Fn(usize) -> usize) {
        let order = self.elements.len() as u32 + 1;
        sizes.fill(order.into());
        (self.tied & lanes).for_each(|lane| sizes[place(lane)] = (order / self.ties[lane]).into());
    }

    fn load_rivals<E: Element>(&mut self, objects: &[E]) -> Plane {
        self.slicer.slice(&self.listed.key, objects, true, &mut self.planes);
        let own = self.listed.rows().get(0).iter().map(|&bit| self.planes[usize::from(bit)]);
        self.rivals.iter_mut().zip(own).for_each(|(rival, plane)| *rival = plane);
        Plane::first(objects.len() / self.listed.key.width())
    }

    fn sieve(&mut self, alive: Plane, budget: &Budget) -> Result<Plane> {
        budget.spend(8 * (LANES + self.elements.len()))?;
        let (rows, rivals) = (self.listed.rows(), &self.rivals[..self.listed.telling]);
        let [alive, tied] = sliced::sieve(rows, &mut self.elements, &self.planes, rivals, alive, &mut self.ties);
        self.tied = tied;
        Ok(alive)
    }

    /// Which of some objects, in order, are their own least images.
    pub(in crate::symmetry) fn keep<E: Element>(&mut self, objects: &[E], budget: &Budget) -> Result<Plane> {
        let alive = self.load_rivals(objects);
        self.sieve(alive, budget)
    }

    /// Which of some ranges, in order and given by their first and last objects, may hold a least image.
    ///
    /// A range's keys share a prefix. With ones after it, that is a bound on each of their bits; and if some image of
    /// the bound is less than the first key, so is an image of every key.
    pub(in crate::symmetry) fn open<E: Element>(
        &mut self,
        firsts: &[E],
        lasts: &[E],
        budget: &Budget,
    ) -> Result<Plane> {
        let alive = self.load_rivals(firsts);
        self.slicer.slice(&self.listed.key, lasts, true, &mut self.lasts);
        let mut unknown = Plane::NONE;
        for (plane, &last) in self.planes.iter_mut().zip(&self.lasts) {
            unknown = unknown | *plane ^ last;
            *plane = *plane | unknown;
        }
        self.sieve(alive, budget)
    }

    /// Counts the work of one [`Bench::lower`].
    pub(super) fn prepay(&self, budget: &Budget) -> Result<()> {
        budget.spend(self.listed.sources.len())
    }

    /// Replaces the keys in some lanes of the planes by their least images.
    pub(super) fn lower(&mut self, lanes: Plane) {
        let rows = self.listed.rows();
        self.tied = sliced::least(rows, &self.planes, lanes, &mut self.rivals, &mut self.ties);
        if self.listed.telling == rows.len {
            return std::mem::swap(&mut self.planes, &mut self.rivals);
        }
        rows.get(0).iter().zip(&self.rivals).for_each(|(&bit, &best)| self.planes[usize::from(bit)] = best);
    }

    /// Replaces objects, one to a lane, by their least images.
    pub(in crate::symmetry) fn least<E: Element>(&mut self, objects: &mut [E], budget: &Budget) -> Result<()> {
        self.prepay(budget)?;
        self.slicer.slice(&self.listed.key, objects, false, &mut self.planes);
        self.lower(Plane::first(objects.len() / self.listed.key.width()));
        self.slicer.spell(&self.listed.key, &self.planes, objects);
        Ok(())
    }

    pub(super) fn key(&self) -> &Key {
        &self.listed.key
    }
}
