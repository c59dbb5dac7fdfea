//! Deals in lex order: disjoint groups of given sizes from n elements, each increasing, end to end.
//!
//! For 1 and 2 from 3: `012 102 201`. Number the elements that a group can still take from 0: its *places* among those
//! are a combination, and the deals are the product of these combinations. A place less its index in the group is a
//! digit of the Lehmer code.

mod groups;
mod small;
mod walk;

use std::ops::Range;
use std::sync::Arc;

use super::combinations;
use super::row::{Form, Meaning, Stretch};
use crate::enumeration::{Enumeration, Order, Ranking, product, tier};
use crate::kernel::{self, Tuned};
use crate::natural::{Natural, lehmer};
use crate::{Result, memory};
use groups::Groups;

pub(super) fn build(n: u32, sizes: &[u32]) -> Result<Enumeration> {
    let width = sizes.iter().map(|&size| u64::from(size)).sum::<u64>();
    if width > n.into() {
        return Ok(Enumeration::empty(width as usize));
    }
    let width = Enumeration::check_width(width)?;
    let groups = Arc::new(Groups { n, width, spans: memory::collect(spans(sizes))? });
    let bits = groups.check_size()?;
    let factor = |span: &Range<usize>| {
        let places = combinations::lexical::lex(n - span.start as u32, span.len() as u32)?;
        // The kernels of many groups would take more memory than they are worth.
        Ok(Arc::new(if bits > 256.0 { Enumeration { tuned: Tuned::default(), ..places } } else { places }))
    };
    let factors = groups.spans.iter().map(factor).collect::<Result<Vec<_>>>()?;
    let places = Arc::new(product::enumerate(&factors, Order::Lex)?);
    let tier = tier!(&places.count, |_last: R| Deals { groups: groups.clone(), places: places.clone() });
    let sizes = memory::collect(groups.spans.iter().map(Range::len))?;
    Enumeration::new(width, n.saturating_sub(1), places.count.try_clone()?, tier, walk::Odometer(groups.clone()))?
        .with_kernels(|last| {
            Ok(Tuned { single: small::single(n, &groups.spans, last)?, ..kernel::deals::tuned(n, &sizes, last)? })
        })
}

/// Where the groups that have elements are.
fn spans(sizes: &[u32]) -> impl Iterator<Item = Range<usize>> {
    sizes.iter().filter(|&&size| size > 0).scan(0, |end, &size| {
        let start = std::mem::replace(end, *end + size as usize);
        Some(start..*end)
    })
}

pub(super) fn stretches(sizes: &[u32]) -> Vec<Stretch> {
    spans(sizes).map(|span| Stretch { span, meaning: Meaning::Label, form: Form::Sorted }).collect()
}

struct Deals {
    groups: Arc<Groups>,
    places: Arc<Enumeration>,
}

impl<R: Natural> Ranking<R> for Deals {
    fn rank(&self, object: &[u32]) -> Result<R> {
        memory::with_scratch(object.len(), |places| {
            self.groups.find_places(object, places)?;
            self.places.rank(places)
        })
    }

    fn unrank(&self, rank: &R, object: &mut [u32]) -> Result<()> {
        self.places.unrank(rank, object)?;
        for span in &self.groups.spans {
            object[span.clone()].iter_mut().zip(0..).for_each(|(place, index)| *place -= index);
        }
        lehmer::decode(self.groups.n, object)
    }
}
