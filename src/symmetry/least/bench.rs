//! Least images under a listed group, for many keys at once.

use std::sync::Arc;

use super::listed::Listed;
use super::planes::Slicer;
use crate::base::Budget;
use crate::kernel::sliced::{self, LANES, Plane, WORDS};
use crate::space::Element;
use crate::{Result, memory};

/// Takes an index, and the element that leads from its object to the least: its row if the group is listed, and its images.
pub(in crate::symmetry) type Sink<'a> = &'a mut dyn FnMut(usize, Option<u32>, &[u32]) -> Result<()>;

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
    /// The binary digits of the row that gave each least image, if that was wanted.
    winners: Vec<Plane>,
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
            winners: Vec::new(),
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
        self.slicer.slice(&self.listed.key, objects, None, &mut self.planes);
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
        self.slicer.slice(&self.listed.key, lasts, None, &mut self.lasts);
        let mut unknown = Plane::NONE;
        for (plane, &last) in self.planes.iter_mut().zip(&self.lasts) {
            unknown = unknown | *plane ^ last;
            *plane = *plane | unknown;
        }
        self.sieve(alive, budget)
    }

    /// Counts the work of one [`Bench::lower`].
    pub(super) fn prepay(&self, budget: &Budget) -> Result<()> {
        budget.spend(self.listed.rows().sources.len())
    }

    /// Replaces the keys in some lanes of the planes by their least images.
    pub(super) fn lower(&mut self, lanes: Plane, wants_elements: bool) {
        let rows = self.listed.rows();
        self.winners.clear();
        self.winners.resize(if wants_elements { self.listed.order().ilog2() as usize + 1 } else { 0 }, Plane::NONE);
        self.tied = sliced::least(rows, &self.planes, lanes, &mut self.rivals, &mut self.ties, &mut self.winners);
        if self.listed.telling == rows.len {
            return std::mem::swap(&mut self.planes, &mut self.rivals);
        }
        rows.get(0).iter().zip(&self.rivals).for_each(|(&bit, &best)| self.planes[usize::from(bit)] = best);
    }

    /// Replaces the objects in some lanes by their least images.
    pub(in crate::symmetry) fn least<E: Element>(
        &mut self,
        objects: &mut [E],
        lanes: Plane,
        wants_elements: bool,
        budget: &Budget,
    ) -> Result<()> {
        self.prepay(budget)?;
        self.slicer.slice(&self.listed.key, objects, Some(lanes), &mut self.planes);
        self.lower(lanes, wants_elements);
        self.slicer.spell(&self.listed.key, &self.planes, lanes, objects);
        Ok(())
    }

    /// Tells what is wanted of the least images that were just found. `place` gives each lane's index.
    #[inline]
    pub(in crate::symmetry) fn report(
        &self,
        lanes: Plane,
        sizes: Option<&mut [u64]>,
        sink: Option<Sink>,
        place: impl Fn(usize) -> usize,
    ) -> Result<()> {
        sizes.into_iter().for_each(|sizes| self.write_sizes(lanes, sizes, &place));
        let Some(sink) = sink else { return Ok(()) };
        let (mut rows, elements, degree) = ([[0; WORDS]; 64], self.listed.elements()?, self.listed.degree());
        rows.iter_mut().zip(&self.winners).for_each(|(row, plane)| *row = plane.0);
        sliced::transpose(&mut rows);
        lanes.try_for_each(|lane| {
            let row = rows[lane % 64][lane / 64 % WORDS];
            sink(place(lane), Some(row as u32), &elements[row as usize * degree..][..degree])
        })
    }
}
