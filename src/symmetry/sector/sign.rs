//! The sign with which a permutation takes a set of fermions to another: whether it changes the order of an odd number of
//! pairs of them.

use crate::family::Form;
use crate::space::{Element, Space};
use crate::symmetry::action::Plan;
use crate::symmetry::masks::for_each_bit;
use crate::{Error, ErrorKind, Result, memory};

/// Refuses objects that are not sets of particles.
pub(super) fn check(space: &Space, plan: &Plan) -> Result<()> {
    let are_sets = space.parts().iter().all(|part| {
        let is_distinct = (part.family.contents)(part.parameters).is_distinct();
        part.stretches().all(|stretch| is_distinct && stretch.form == Form::Sorted)
    });
    let cause = if plan.is_on_cells() {
        "fermions need a group that only moves them; on cells, or with a value group, it would also change their number"
            .into()
    } else if !plan.moves_positions && !are_sets {
        "fermions need sets: combinations or deals of their sites, or elements 0 and 1 whose positions are acted on"
            .into()
    } else if plan.moves_positions && space.max_element() > 1 {
        format!("with fermions the elements must be 0 or 1, but they go up to {}", space.max_element())
    } else if plan.moves_positions && !plan.normalised.is_empty() {
        "fermions cannot be the blocks of a set partition, which are numbered afresh".into()
    } else {
        return Ok(());
    };
    Err(Error::new(ErrorKind::BadArgument, cause))
}

/// Takes where each particle goes, in the order of where they came from.
#[derive(Default)]
struct Crossings {
    taken: u64,
    /// Its ones are as many as the pairs that changed order, but for an even number.
    crossed: u64,
}

impl Crossings {
    #[inline(always)]
    fn add(&mut self, site: u32) {
        self.crossed ^= self.taken >> (site % 64);
        self.taken |= 1 << (site % 64);
    }

    /// The same for more than 64 sites, which have a bit each in `taken`.
    #[inline(always)]
    fn add_among(&mut self, taken: &mut [u32], site: u32) {
        let (word, bit) = (site as usize / 32, site % 32);
        self.crossed ^= u64::from(taken[word + 1..].iter().fold(taken[word] >> bit, |all, higher| all ^ higher));
        taken[word] |= 1 << bit;
    }

    #[inline(always)]
    fn is_odd(&self) -> bool {
        self.crossed.count_ones() % 2 == 1
    }
}

/// Whether the permutation with these images is odd on an object's particles.
pub(in crate::symmetry) fn of_object<E: Element>(plan: &Plan, images: &[u32], object: &[E]) -> Result<bool> {
    let mut crossings = Crossings::default();
    memory::with_scratch(images.len().div_ceil(32), |taken| {
        for stretch in &plan.acted {
            taken.fill(0);
            for (position, &element) in object[stretch.clone()].iter().enumerate() {
                match Into::<u32>::into(element) {
                    site if !plan.moves_positions => crossings.add_among(taken, images[site as usize]),
                    0 => {}
                    _ => crossings.add_among(taken, images[position]),
                }
            }
        }
        Ok(crossings.is_odd())
    })
}

/// Like [`of_object`], for a mask whose bits are the sites of each stretch in turn.
#[inline]
pub(in crate::symmetry) fn of_mask(plan: &Plan, images: &[u32], mask: &[u64]) -> bool {
    let (mut crossings, sites) = (Crossings::default(), images.len());
    for bits in (0..plan.acted.len()).map(|stretch| stretch * sites..(stretch + 1) * sites) {
        if sites <= 64 {
            crossings.taken = 0;
            for_each_bit(mask, bits, |site| crossings.add(images[site]));
        } else {
            let mut taken = [0; 8];
            for_each_bit(mask, bits, |site| crossings.add_among(&mut taken[..sites.div_ceil(32)], images[site]));
        }
    }
    crossings.is_odd()
}
