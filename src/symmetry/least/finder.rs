//! What every method for least images answers about one object.

use std::sync::Arc;

use super::columns::{Columns, Sorted};
use super::key::Key;
use super::listed::Listed;
use super::search::Search;
use crate::base::Budget;
use crate::group::{self, Chain, Generators, Group, Known};
use crate::natural::big;
use crate::space::Element;
use crate::symmetry::action::Plan;
use crate::{BigUint, ErrorKind, Result, memory};

pub(in crate::symmetry) struct Finder {
    pub(in crate::symmetry) key: Arc<Key>,
    pub(in crate::symmetry) way: Way,
    group: Group,
}

pub(in crate::symmetry) enum Way {
    Listed(Arc<Listed>),
    Search(Search),
    Sort(Columns),
}

impl Finder {
    /// Sorts the points, for a group that permutes each orbit of them in every way. `None` if the key does not suit.
    pub(in crate::symmetry) fn by_sorting(
        key: &Arc<Key>,
        plan: &Plan,
        group: &Group,
        is_even: bool,
    ) -> Result<Option<Self>> {
        let way = Columns::new(key, plan, group, is_even)?.map(Way::Sort);
        Ok(way.map(|way| Self { key: key.clone(), way, group: group.clone() }))
    }

    /// Lists the group's elements, or else searches its chain. `None` if the chain is past the limits.
    pub(in crate::symmetry) fn by_chain(
        key: &Arc<Key>,
        plan: &Plan,
        group: &Group,
        is_listed: bool,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let way = match induced_chain(key, plan, group, budget) {
            Ok(chain) if is_listed => Way::Listed(Arc::new(Listed::new(key.clone(), chain, plan, group, budget)?)),
            Ok(chain) => Way::Search(Search { key: key.clone(), chain }),
            Err(error) if error.kind() == ErrorKind::TooLarge => return Ok(None),
            Err(error) => return Err(error),
        };
        Ok(Some(Self { key: key.clone(), way, group: group.clone() }))
    }

    pub(in crate::symmetry) fn listed(&self) -> Option<&Arc<Listed>> {
        if let Way::Listed(listed) = &self.way { Some(listed) } else { None }
    }

    fn size(&self, stabilizer: &BigUint) -> Result<BigUint> {
        Ok(big::div_rem(self.group.order(), stabilizer)?.0)
    }

    fn sorted_size(&self, sorted: &Sorted) -> Result<BigUint> {
        let is_even = matches!(&self.way, Way::Sort(columns) if columns.is_even);
        self.size(&(big::product(&memory::collect(sorted.factors().map(u64::from))?)? >> u8::from(is_even)))
    }

    /// Replaces an object by its least image, and returns the size of its orbit. `element`, if any, receives a
    /// permutation that takes the one to the other.
    pub(in crate::symmetry) fn least(
        &self,
        object: &mut [u32],
        element: Option<&mut [u32]>,
        budget: &Budget,
    ) -> Result<BigUint> {
        let wants_element = element.is_some();
        let (ones, size, images) = match &self.way {
            Way::Listed(listed) => {
                budget.spend(listed.single_cost())?;
                let (ties, row) = memory::with_scratch(object.len(), |copy| {
                    copy.copy_from_slice(object);
                    listed.least(copy, object)
                })?;
                if let Some(element) = element {
                    element.copy_from_slice(listed.element(row)?);
                }
                return Ok((listed.order() as u32 / ties).into());
            }
            Way::Search(search) => {
                let mut found =
                    search.least(&self.key.ones(object)?, None, wants_element, budget)?.ok_or(ErrorKind::Internal)?;
                found.points.iter_mut().for_each(|point| *point -= self.key.len() as u32);
                (found.ones, self.size(&found.weight)?, Some(found.points))
            }
            Way::Sort(columns) => {
                let sorted = columns.least(&self.key.ones(object)?, budget)?;
                let (size, images) = (self.sorted_size(&sorted)?, wants_element.then(|| columns.element(&sorted)));
                (sorted.ones, size, images.transpose()?)
            }
        };
        element.into_iter().zip(images).for_each(|(element, images)| element.copy_from_slice(&images));
        self.key.spell(&ones, object);
        Ok(size)
    }

    /// The size of an object's orbit, if the object is its own least image. Not for listed groups.
    pub(in crate::symmetry) fn keep<E: Element>(&self, object: &[E], budget: &Budget) -> Result<Option<BigUint>> {
        let ones = self.key.ones(object)?;
        match &self.way {
            Way::Search(search) => {
                let found = search.least(&ones, Some(self.key.len() as u32), false, budget)?;
                found.map(|found| self.size(&found.weight)).transpose()
            }
            Way::Sort(columns) => {
                let sorted = columns.least(&ones, budget)?;
                (sorted.ones == ones).then(|| self.sorted_size(&sorted)).transpose()
            }
            Way::Listed(_) => Err(ErrorKind::Internal.into()),
        }
    }

    /// Whether a range, given by its first and last objects, may hold a least image. Not for listed groups.
    ///
    /// The range's keys share a prefix. If one of them is least, so is the prefix with ones after it (Read; Faradžev).
    pub(in crate::symmetry) fn open<E: Element>(&self, first: &[E], last: &[E], budget: &Budget) -> Result<bool> {
        let (mut ones, len) = (self.key.ones(first)?, self.key.len() as u32);
        let lasts = self.key.ones(last)?;
        let end = self.key.difference(&ones, &lasts).map_or(len, |(bit, _)| bit);
        ones.retain(|&bit| bit < end);
        for field in self.key.fields.iter().filter(|field| !field.is_flipped) {
            ones.try_reserve(field.bits.len())?;
            ones.extend(field.bits.start.max(end)..field.bits.end);
        }
        match &self.way {
            Way::Search(search) => Ok(search.least(&ones, Some(end), false, budget)?.is_some()),
            Way::Sort(columns) => {
                let (sorted, reach) = (columns.least(&ones, budget)?, lasts.iter().find(|&&bit| bit >= end));
                Ok(sorted.ones == ones && reach.is_none_or(|&reach| columns.may_follow(&sorted, end..=reach)))
            }
            Way::Listed(_) => Err(ErrorKind::Internal.into()),
        }
    }

    /// An object's stabilizer, if sorting gives it.
    pub(in crate::symmetry) fn stabilizer(&self, object: &[u32], budget: &Budget) -> Result<Option<Group>> {
        let Way::Sort(columns @ Columns { is_even: false, .. }) = &self.way else { return Ok(None) };
        let (sorted, mut generators) = (columns.least(&self.key.ones(object)?, budget)?, Generators::default());
        for class in sorted.classes().filter(|class| class.len() > 1) {
            let mut points = memory::collect(class.iter().map(|&(point, _)| point))?;
            points.sort_unstable();
            generators.add_symmetric(points.into_iter(), budget)?;
        }
        Group::new(self.group.vertex_count(), generators, &memory::collect(sorted.factors())?, budget).map(Some)
    }
}

/// The chain of the group as it acts on a key's bits, and after them on its own points.
fn induced_chain(key: &Key, plan: &Plan, group: &Group, budget: &Budget) -> Result<Chain> {
    let degree = key.len() + plan.degree;
    group::check_room(degree, group.generators().len())?;
    let mut generators = group.dense_generators()?;
    for images in &mut generators {
        budget.spend(degree)?;
        *images = key.induce(plan, images)?;
    }
    Chain::generate(degree, &generators, Known::Order(group.order()), budget)
}
