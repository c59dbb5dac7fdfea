//! Sorting that stops when a budget says so.

use std::cmp;

use super::Budget;
use crate::Result;
use crate::base::sort;

/// The most items that are sorted between looks at the budget.
const SORTED_AT_ONCE: usize = 1 << 14;

impl Budget {
    /// Sorts, stopping when told to.
    #[inline]
    pub(crate) fn sort_by<T>(&self, items: &mut [T], order: impl Fn(&T, &T) -> cmp::Ordering + Copy) -> Result<()> {
        if items.len() > SORTED_AT_ONCE {
            return self.sort_long(items, order);
        }
        items.sort_unstable_by(order);
        self.spend(items.len())
    }

    /// Like [`Budget::sort_by`], in far less code and about twice the time.
    pub(crate) fn heapsort_by<T>(&self, items: &mut [T], order: impl Fn(&T, &T) -> cmp::Ordering) -> Result<()> {
        sort::paced(items, order, &|| self.spend(16))
    }

    /// Divides about the median of a sample, unless that is lopsided, so the depth is logarithmic.
    fn sort_long<T>(&self, items: &mut [T], order: impl Fn(&T, &T) -> cmp::Ordering + Copy) -> Result<()> {
        const SAMPLE: usize = 63;
        let len = items.len();
        // The offsets keep a period in the items from meeting the stride.
        let offset = |at: usize| (at as u32).wrapping_mul(0x9e37_79b9).reverse_bits() as usize % (len / SAMPLE);
        (0..SAMPLE).for_each(|at| items.swap(at, at * (len / SAMPLE) + offset(at)));
        items[..SAMPLE].sort_unstable_by(order);
        items.swap(0, SAMPLE / 2);
        // The pivot's equals are those from `low` up to `next`.
        let (mut low, mut next, mut high) = (0, 1, len);
        while next < high {
            self.spend(1)?;
            match order(&items[next], &items[low]) {
                cmp::Ordering::Less => {
                    items.swap(low, next);
                    (low, next) = (low + 1, next + 1);
                }
                cmp::Ordering::Equal => next += 1,
                cmp::Ordering::Greater => {
                    high -= 1;
                    items.swap(next, high);
                }
            }
        }
        if low.max(len - high) > len / 8 * 7 {
            return self.heapsort_by(items, order);
        }
        self.sort_by(&mut items[..low], order)?;
        self.sort_by(&mut items[high..], order)
    }
}
