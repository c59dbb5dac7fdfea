//! A sort that is quick to compile.
//!
//! The standard sort is compiled anew for each type and each comparison, at a fifth of a second apiece. It is worth that
//! for plain numbers, whose copies are shared, and in inner loops. Elsewhere this heapsort serves, in a twentieth of the
//! code and about twice the time.

use std::cmp::Ordering;

use crate::Result;

/// Sorts by a key, in O(n log n). Equal items may change places.
pub(crate) fn by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    by(items, |a, b| key(a).cmp(&key(b)));
}

/// Like [`by_key`], for a comparison.
pub(crate) fn by<T>(items: &mut [T], order: impl Fn(&T, &T) -> Ordering) {
    let _ = paced(items, order, &|| Ok(()));
}

/// Like [`by`], and asks before each item's turn whether to go on.
#[inline(never)]
pub(super) fn paced<T>(
    items: &mut [T],
    order: impl Fn(&T, &T) -> Ordering,
    pace: &dyn Fn() -> Result<()>,
) -> Result<()> {
    let len = items.len();
    if items.is_sorted_by(|a, b| order(a, b).is_le()) {
        return Ok(());
    }
    // The turns from `len` up build the heap, and the others take its top.
    for turn in (1..len + len / 2).rev() {
        pace()?;
        if turn < len {
            items.swap(0, turn);
        }
        let (heap, mut parent) = (&mut items[..turn.min(len)], turn.saturating_sub(len));
        while let mut child = 2 * parent + 1
            && child < heap.len()
        {
            child += usize::from(child + 1 < heap.len() && order(&heap[child], &heap[child + 1]).is_lt());
            if order(&heap[parent], &heap[child]).is_ge() {
                break;
            }
            heap.swap(parent, child);
            parent = child;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_short_list_comes_out_as_from_the_standard_sort() {
        for (len, digits) in (0..7).flat_map(|len| (0..5u32.pow(len)).map(move |digits| (len, digits))) {
            let mut ours: Vec<_> = (0..len).map(|at| digits / 5u32.pow(at) % 5).collect();
            let mut theirs = ours.clone();
            super::by(&mut ours, Ord::cmp);
            theirs.sort_unstable();
            assert_eq!(ours, theirs);
        }
    }
}
