//! The number of threads changes no result and no error.

use rankle::space::Space;
use rankle::{Error, ErrorKind, Result};

use crate::support::{kind, space};

/// With how many objects a call takes several threads.
const SHARED: [(&str, usize); 9] = [
    ("permutations:10", 300_001),
    ("combinations:24,7:revolving-door", 200_000),
    ("subsets:40:avoid(1,1)", 150_000),
    ("subsets:30:colex:sum=7:shuffle=3", 70_000),
    ("tuples:1000^3 * partitions:12", 70_000),
    ("permutations:22", 70_000),
    ("permutations:22:shuffle=1", 9000),
    ("permutations:40:shuffle=1", 300),
    ("permutations:5", 70_000),
];

fn fault(result: Result<()>) -> Option<(ErrorKind, Option<usize>, String)> {
    result.err().map(|error: Error| (error.kind(), error.index(), error.to_string()))
}

/// What `job` writes and gives, which is the same on one thread and on three.
#[track_caller]
fn same<T: Copy + Default + PartialEq, R: PartialEq + std::fmt::Debug>(
    one: &Space,
    len: usize,
    job: impl Fn(&Space, &mut [T]) -> R,
) -> (Vec<T>, R) {
    let [alone, shared] = [1, 3].map(|threads| {
        let mut out = vec![T::default(); len];
        let outcome = job(&one.with_threads(threads).unwrap(), &mut out);
        (out, outcome)
    });
    assert_eq!(alone.1, shared.1, "{one}");
    assert!(alone.0 == shared.0, "{one}");
    alone
}

#[test]
fn samples_and_batches_are_the_same() {
    for (name, count) in SHARED {
        let space = space(name);
        let (width, words) = (space.width(), space.words_per_rank());
        let [mut objects, _] = [Space::sampler, Space::distinct_sampler].map(|make| {
            let draw = |space: &Space, out: &mut [u32]| {
                let (mut sampler, mut next) = (make(space, 7), vec![0u32; width]);
                (sampler.fill(count, out), sampler.fill(1, &mut next), next)
            };
            same(&space, count * width, draw).0
        });
        let (mut ranks, _) = same(&space, count * words, |space, out| space.rank_words(&objects, out, words).unwrap());
        assert!(
            same(&space, count * width, |space, out| space.unrank_words(&ranks, words, out))
                == (objects.clone(), Ok(()))
        );

        // The later fault is near the start of a part, so a thread meets it first.
        let first = count / 5 - 1;
        for index in [first, count / 5 + count / 50, count - 1] {
            (objects[index * width], ranks[index * words + words - 1]) = (u32::MAX, u64::MAX);
        }
        let (_, ranked) = same(&space, count * words, |space, out| {
            let outcome = fault(space.rank_words(&objects, out, words));
            out[first * words..].fill(0);
            outcome
        });
        let (_, unranked) = same(&space, count * width, |space, out: &mut [u32]| {
            let outcome = fault(space.unrank_words(&ranks, words, out));
            out[first * width..].fill(0);
            outcome
        });
        let places = [ranked, unranked].map(|fault| fault.map(|(kind, index, _)| (kind, index)));
        assert_eq!(places, [ErrorKind::BadObject, ErrorKind::BadRank].map(|kind| Some((kind, Some(first)))), "{name}");
    }
}

#[test]
fn a_cursor_lists_the_same_and_goes_on_from_the_same_place() {
    for (name, count) in SHARED {
        let space = space(name);
        same(&space, 2 * count * space.width(), |space, out: &mut [u32]| {
            let (mut cursor, mut next) = (space.cursor().unwrap(), vec![0u32; space.width()]);
            let mut steps = [[0; 2]; 3];
            cursor.seek(space.count() / 7u8).unwrap();
            let (front, back) = out.split_at_mut(count * space.width());
            let first = (cursor.fill(count, front).unwrap(), cursor.fill_changes(&mut steps).ok(), steps);
            (first, cursor.fill(count, back).unwrap(), cursor.rank(), cursor.fill(1, &mut next).unwrap(), next)
        });
    }
}

#[test]
fn masks_are_the_same() {
    for name in ["combinations:24,7", "subsets:40:avoid(1,1)", "subsets:20:gray"] {
        let (space, count) = (space(name), 200_000);
        let (masks, _) = same(&space, count + 5, |space, out| {
            let mut cursor = space.cursor().unwrap();
            (cursor.fill_masks(&mut out[..count]), cursor.fill_masks(&mut out[count..]))
        });
        let (ranks, _) = same(&space, masks.len(), |space, out| space.rank_masks(&masks, out).unwrap());
        assert!(ranks.iter().copied().eq(0..masks.len() as u64));
        assert!(same(&space, masks.len(), |space, out| space.unrank_masks(&ranks, out)) == (masks.clone(), Ok(())));
        assert!(
            same(&space, 0, |space, _: &mut [u8]| {
                let (mut objects, mut back) = (vec![0u8; ranks.len() * space.width()], vec![0; ranks.len()]);
                space.unrank_batch(&ranks, &mut objects).and_then(|()| space.rank_batch(&objects, &mut back)).unwrap();
                back == ranks
            })
            .1
        );
        let mut masks = masks;
        (masks[150_000], masks[count]) = (u64::MAX, u64::MAX);
        let refusal = same(&space, 0, |space, _: &mut [u8]| fault(space.rank_masks(&masks, &mut ranks.clone()))).1;
        assert_eq!(refusal.unwrap().1, Some(150_000));
    }
}

#[test]
fn threads_are_no_part_of_a_spaces_identity() {
    let one = space("permutations:5");
    let all = one.with_threads(0).unwrap();
    assert!(all == one && all.to_string() == one.to_string());
    assert_eq!(kind(one.with_threads(1025)), Some(ErrorKind::BadArgument));
}
