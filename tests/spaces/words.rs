//! Batches of ranks in several words agree with single calls.

use rankle::space::{Element, Space};
use rankle::{BigUint, ErrorKind, Result};

use crate::support::{Dice, kind, object_at, space};

fn fault(result: Result<()>) -> Option<(ErrorKind, Option<usize>)> {
    result.err().map(|error| (error.kind(), error.index()))
}

/// Every way to rank two words, at its smallest and its largest, and spaces on either side of those.
const IN_WORDS: &str = "permutations:21 permutations:34 permutations:27:colex permutations:64,21 permutations:256,16
    permutations:300,9 permutations:30:myrvold-ruskey permutations:24:plain-changes permutations:26:parity=odd
    permutations:34:parity=even permutations:35:parity=even permutations:21:parity=even permutations:23:relex
    permutations:29:shuffle=5 subsets:65 subsets:128 subsets:100:colex subsets:90:gray tuples:3^80 tuples:5^40:gray-colex
    tuples:1000^12 tuples:4294967295^4:colex tuples:256^16 tuples:1^40,7^30 tuples:1^200,7^30 signed-permutations:20
    permutations:8*tuples:3^7*permutations:12*subsets:11 (permutations:22*combinations:300,3):colex subsets:64*subsets:64
    permutations:1*subsets:128 (permutations:21*subsets:3):reverse*partitions:9 permutations:12:parity=even*permutations:18
    combinations:68,34 combinations:128,64:colex combinations:128,100 combinations:77,50:colex combinations:131,65 combinations:100,30:colex combinations:1000,16 combinations:256,240
    combinations:90,40:revolving-door combinations:90,40:homogeneous combinations:100000,8 multicombinations:50,40
    compositions:100,30 derangements:30 set-partitions:35 dyck-words:50 partitions:500 deals:52,13,13,13,13
    subsets:120:avoid(1,1) subsets:128:sum=64 subsets:180:avoid(1,1) tuples:10^30:sum=135 tuples:4^50:colex:avoid(0,1,2)
    combinations:90,40:sum=1700 tuples:300^10:sum=40..1500 tuples:2^70,256:avoid(1,1,1,1,1,1,1,1)
    permutations:0 permutations:12 subsets:64 subsets:129 permutations:40";

fn spelled(ranks: &[BigUint], words: usize) -> Vec<u64> {
    ranks.iter().flat_map(|rank| rank.iter_u64_digits().chain(std::iter::repeat(0)).take(words)).collect()
}

fn check_words<E: Element>(space: &Space, ranks: &[BigUint], objects: &[u32], dice: &mut Dice) {
    let (width, least) = (space.width(), space.words_per_rank());
    let objects: Vec<_> = objects.iter().map(|&element| E::narrow(element)).collect();
    for (count, words) in [(ranks.len(), least), (0, least), (1, least), (7, least), (129, least), (300, least + 1)] {
        let (given, objects) = (spelled(&ranks[..count], words), &objects[..count * width]);
        let (mut found, mut written) = (vec![u64::MAX; given.len()], vec![E::narrow(77); objects.len() + 70]);
        space.unrank_words(&given, words, &mut written[..objects.len()]).unwrap();
        assert!(written[..objects.len()] == *objects, "{space}: {count} ranks");
        assert!(written[objects.len()..] == [E::narrow(77); 70], "{space} wrote outside");
        space.rank_words(objects, &mut found, words).unwrap();
        assert!(found == given, "{space}: {count} objects");
    }
    let (count, words) = (300, least + 1);
    let (given, objects) = (spelled(&ranks[..count], words), &objects[..count * width]);
    for bad in [space.count().clone(), BigUint::from(1u8) << (64 * least)] {
        let (index, mut wrong, mut written) = (dice.below(count), given.clone(), vec![E::default(); objects.len()]);
        wrong[index * words..][..words].copy_from_slice(&spelled(&[bad], words));
        assert_eq!(fault(space.unrank_words(&wrong, words, &mut written)), Some((ErrorKind::BadRank, Some(index))));
        assert!(written[..index * width] == objects[..index * width], "{space}");
    }
    for trial in (0..12).filter(|_| width > 0) {
        let (index, mut wrong, mut found) = (dice.below(count), objects.to_vec(), vec![0; given.len()]);
        let changed = &mut wrong[index * width..][..width];
        let element = [changed[dice.below(width)].into(), space.max_element().saturating_add(1), E::LARGEST][trial % 3];
        changed[dice.below(width)] = E::narrow(element);
        let expected = space.rank_big(&Vec::from_iter(changed.iter().map(|&element| element.into())));
        let outcome = fault(space.rank_words(&wrong, &mut found, words));
        assert!(found[..index * words] == given[..index * words], "{space}");
        match expected {
            Ok(rank) => {
                assert_eq!((outcome, &found[index * words..][..words]), (None, &spelled(&[rank], words)[..]), "{space}")
            }
            Err(_) => assert_eq!(outcome, Some((ErrorKind::BadObject, Some(index))), "{space}"),
        }
    }
    if let Some(index) = ranks.iter().position(|rank| least > 1 && rank.bits() as usize > 64 * (least - 1)) {
        let mut found = vec![0; count * (least - 1)];
        let outcome = fault(space.rank_words(objects, &mut found, least - 1));
        assert_eq!(outcome, Some((ErrorKind::Overflow, Some(index))), "{space}");
        assert_eq!(found[..index * (least - 1)], spelled(&ranks[..index], least - 1));
    }
}

#[test]
fn ranks_in_words_agree_with_single_calls() {
    for name in IN_WORDS.split_whitespace() {
        let (space, mut dice) = (space(name), Dice::new(name));
        let (count, last) = (space.count(), space.count() - 1u8);
        assert_eq!(space.words_per_rank() as u64, last.bits().div_ceil(64).max(1), "{name}");
        let near_powers =
            (0..last.bits()).flat_map(|bit| [(BigUint::from(1u8) << bit) - 1u8, BigUint::from(1u8) << bit]);
        let mut ranks: Vec<_> = near_powers.flat_map(|rank| [rank.clone(), &last - rank]).take(2 * 256).collect();
        ranks.insert(ranks.len().min(1), BigUint::ZERO);
        ranks.resize_with(700, || dice.rank(count));
        let objects: Vec<_> = ranks.iter().flat_map(|rank| object_at(&space, rank)).collect();
        // The second round has every table that batches build on demand, as a cursor over a shuffle asks for them.
        for _ in 0..2 {
            check_words::<u32>(&space, &ranks, &objects, &mut dice);
            if space.max_element() < 256 {
                check_words::<u8>(&space, &ranks, &objects, &mut dice);
            }
            space.shuffle(0).unwrap().cursor().unwrap();
        }
    }
}

#[test]
fn words_must_make_whole_ranks() {
    let (space, mut objects) = (space("permutations:21"), [0u8; 42]);
    assert_eq!(kind(space.unrank_words(&[], 0, &mut objects)), Some(ErrorKind::BadArgument));
    assert_eq!(kind(space.unrank_words(&[0; 3], 2, &mut objects)), Some(ErrorKind::BadLength));
    assert_eq!(kind(space.unrank_words(&[0; 6], 2, &mut objects)), Some(ErrorKind::BadLength));
    assert_eq!(kind(space.rank_words(&objects, &mut [0; 6], 2)), Some(ErrorKind::BadLength));
    assert_eq!(kind(space.unrank_words(&[0; 2], 2, &mut objects)), Some(ErrorKind::BadLength));
    assert_eq!(kind(space.rank_words(&objects, &mut [0; 2], 2)), Some(ErrorKind::BadLength));
    let none = crate::support::space("combinations:2,3");
    assert_eq!(kind(none.unrank_words(&[0; 2], 2, &mut objects[..3])), Some(ErrorKind::BadRank));
    assert_eq!(kind(none.rank_words(&objects[..3], &mut [0; 2], 2)), Some(ErrorKind::BadObject));
}
