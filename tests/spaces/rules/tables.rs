//! The batch kernel and the templates that tables get, which only long runs of work reach.

use rankle::ErrorKind;
use rankle::space::{Element, Space};

use crate::support::{Dice, expected_fill, joined, narrow, object_at, space};

const NAMES: &str = "tuples:3^20:sum=20 tuples:8^20:sum=60 subsets:40:avoid(1,1) subsets:63:colex:sum=1.. subsets:128:sum=..4
    tuples:200,2,256,7:sum%5=1 tuples:17^9:count(3)=2 tuples:9:each=2.. tuples:2,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,3:sum=1..
    combinations:49,6:sum=144 combinations:30,9:colex:sum%7=0 partitions:60:distinct compositions:30:each=..4
    set-partitions:12:sizes=3 signed-permutations:6:avoid(1,0) (subsets:8*dyck-words:5):sum=9:reverse permutations:14:parity=odd
    dyck-words:16 dyck-words:35 set-partitions:14 set-partitions:25 set-partitions:12,4 multiset-permutations:4,4,4,4
    multiset-permutations:20,0,9 derangements:10 tuples:20^7:sum=60 permutations:20:at(0)=3 deals:64,1,1,2,1:test(x[0]//8!=x[1]%8)
    tuples:3^9:by(8,0,7,1,6,2,5,3,4):apart(0,8)";

/// Those, and wide spaces whose positions are read in a scattered sequence.
fn names() -> impl Iterator<Item = String> {
    let scattered = |n: usize| format!("subsets:{n}:by({}):sum=..4", joined((0..n).map(|at| at * 11 % n), ","));
    NAMES.split_whitespace().map(String::from).chain([32, 50, 70, 128].map(scattered))
}

fn check_batches<E: Element>(space: &Space, dice: &mut Dice) {
    let (count, width) = (u64::try_from(space.count()).unwrap(), space.width());
    let mut ranks: Vec<u64> =
        (0..1003).map(|at| u64::try_from(dice.rank(space.count())).unwrap() >> (at % 4 * dice.below(16))).collect();
    ranks.extend([0, count - 1]);
    let single = |&rank: &u64| object_at(space, &rank.into()).into_iter().map(|element| narrow::<E>(element).unwrap());
    let (expected, mut got) = (Vec::from_iter(ranks.iter().flat_map(single)), vec![0; ranks.len()]);
    let mut objects = vec![E::default(); expected.len()];
    space.unrank_batch(&ranks, &mut objects).unwrap();
    space.rank_batch(&objects, &mut got).unwrap();
    assert!(objects == expected && got == ranks, "{space}");
    for round in 0..30 {
        let (at, mut damaged) = (dice.below(ranks.len()), expected.clone());
        let element = &mut damaged[at * width + dice.below(width)];
        let wrong = [dice.below(space.max_element() as usize + 2) as u32, 255, (*element).into() + 256][round % 3];
        *element = narrow(wrong).unwrap_or(*element);
        let object: Vec<u32> = damaged[at * width..][..width].iter().map(|&element| element.into()).collect();
        let outcome = space.rank_batch(&damaged, &mut got).map(|()| got[at]).map_err(|error| error.index());
        assert_eq!(outcome, space.rank(&object).or(Err(Some(at))), "{space}: {object:?}");
        assert_eq!(got[..at], ranks[..at]);
    }
    ranks[700] = count;
    let error = space.unrank_batch(&ranks, &mut objects).unwrap_err();
    assert_eq!((error.kind(), error.index()), (ErrorKind::BadRank, Some(700)), "{space}");
}

#[test]
fn long_batches_agree_with_single_calls() {
    for (space, mut dice) in names().map(|name| (space(&name), Dice::new(&name))) {
        // So many samples pay for any of these tables.
        assert_eq!(space.sampler(1).fill(20_000, &mut vec![0u8; 20_000 * space.width()]), Ok(20_000));
        check_batches::<u8>(&space, &mut dice);
        check_batches::<u32>(&space, &mut dice);
    }
}

#[test]
fn long_listings_agree_with_ranks() {
    for (forward, mut dice) in names().map(|name| (space(&name), Dice::new(&name))) {
        for space in [forward.reverse().unwrap(), forward] {
            let (start, mut cursor) = (dice.rank(space.count()), space.cursor().unwrap());
            cursor.seek(start.clone()).unwrap();
            let mut listed = vec![0u8; 9000 * space.width()];
            let done = cursor.fill(9000, &mut listed).unwrap();
            assert_eq!(done, expected_fill(&space, &start, 9000), "{space} from {start}");
            let mut ranks = vec![0; done];
            space.rank_batch(&listed, &mut ranks).unwrap();
            assert!(ranks.into_iter().eq((u64::try_from(start).unwrap()..).take(done)), "{space}");
        }
    }
}
