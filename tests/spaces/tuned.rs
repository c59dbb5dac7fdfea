//! Long listings, and batches of the sizes at which kernels hand over, which take paths that the laws seldom do.

use rankle::ErrorKind;
use rankle::space::{Element, Space};

use crate::support::{expected_fill, object_at, space};

/// Compares `len` objects from each of a few ranks with single steps.
fn check_listing<E: Element>(space: &Space, len: usize) {
    let (width, mut cursor) = (space.width(), space.cursor().unwrap());
    let mut rows = vec![E::default(); 1500 * width];
    for start in [0u32, 3, 7].map(|eighths| space.count() * eighths / 8u32) {
        let (mut object, mut done) = (object_at(space, &start), 0);
        cursor.seek(start.clone()).unwrap();
        for count in [1500, 1, 333].into_iter().cycle() {
            let written = cursor.fill(count, &mut rows).unwrap();
            assert_eq!(written, expected_fill(space, &(&start + done), count), "{space} from {start}");
            for row in rows.chunks(width).take(written) {
                assert!(row.iter().map(|&element| element.into()).eq(object.iter().copied()), "{space}: {object:?}");
                space.next(&mut object).unwrap();
            }
            done += count;
            if done >= len {
                break;
            }
        }
    }
}

#[test]
fn long_listings_match_single_steps() {
    let names = "partitions:16 partitions:23 partitions:47 partitions:80 partitions:140 partitions:270
        partitions:70,35 partitions:90,17
        dyck-words:11 dyck-words:30 dyck-words:64 multiset-permutations:14,14 multiset-permutations:60,0,3
        multiset-permutations:3,60 multiset-permutations:4,4,4,4 multiset-permutations:40,1,2 permutations:52,5
        permutations:52,5:colex permutations:14,9 permutations:40,12:colex permutations:63,8 permutations:100,3
        permutations:130,10 permutations:256,4 permutations:256,2 permutations:1000,3:colex tuples:300*permutations:9,4";
    for forward in names.split_whitespace().map(space) {
        for space in [forward.reverse().unwrap(), forward] {
            let len = 40_000 / space.width();
            check_listing::<u32>(&space, len / 4);
            if space.max_element() < 256 {
                check_listing::<u8>(&space, len);
            }
        }
    }
}

/// Ranks spread over the space, and their objects by single calls.
fn spread<E: Element + TryFrom<u32>>(space: &Space, len: u64) -> Option<(Vec<u64>, Vec<E>)> {
    let count = u128::try_from(space.count()).unwrap();
    let ranks = Vec::from_iter(
        (0..len).map(|index| ((u128::from(index.wrapping_mul(0x9e37_79b9_7f4a_7c15)) * count) >> 64) as u64),
    );
    let elements = ranks.iter().flat_map(|&rank| object_at(space, &rank.into()));
    Some((ranks.clone(), elements.map(|element| element.try_into().ok()).collect::<Option<_>>()?))
}

/// One space for each kernel, and for each shape of it.
const BATCHED: &str = "permutations:7 permutations:8 permutations:13:colex permutations:16 permutations:17
    permutations:20 permutations:30,9 permutations:20,15:colex permutations:52,5 permutations:1000,3
    permutations:9:plain-changes permutations:9:myrvold-ruskey subsets:9 subsets:64:gray tuples:3^12 tuples:256^8
    tuples:1000 tuples:300,7,70000 tuples:1000^4:colex tuples:65536^4 tuples:300^5 tuples:300,1,2,3,400,5,6,7:colex
    derangements:2 derangements:9 derangements:17 derangements:20 deals:52,2,3,1,1 deals:32,10,10 hands:13,4,2,3
    combinations:200,1 combinations:52,7 combinations:64,16:colex combinations:40,19:revolving-door combinations:256,3
    combinations:66,33 combinations:30,25 combinations:200,5:revolving-door combinations:90,6:colex combinations:300,8
    combinations:2000,4 combinations:20,6:homogeneous compositions:30,6 combinations:52,2*combinations:52,3
    permutations:6*tuples:3^5:reverse combinations:200,2:colex*combinations:9,3:revolving-door permutations:3
    permutations:4:colex permutations:64,3 permutations:127,5 permutations:127,9:colex permutations:128,4
    permutations:33,13:colex permutations:21,17 permutations:19:colex subsets:20 subsets:32:colex subsets:33
    subsets:12:gray-colex tuples:10^8:gray tuples:3,1,700,4:gray-colex tuples:1000,1,300,9:colex
    tuples:65535^2*tuples:3^9:colex tuples:2,5,3,7,4:colex combinations:64,6 combinations:32,8:revolving-door
    combinations:33,8:colex combinations:64,1 combinations:64,8 multicombinations:20,8 multiset-permutations:9,7
    combinations:45,6:shuffle=1";

fn check_sizes<E: Element + TryFrom<u32>>(space: &Space) {
    let Some((ranks, objects)) = spread::<E>(space, 300).filter(|_| E::try_from(space.max_element()).is_ok()) else {
        return;
    };
    for count in [300, 1, 2, 3, 4, 5, 8, 12, 14, 27, 31, 32, 33, 39, 45, 64, 96, 97, 127, 128, 129, 135, 136, 160, 230]
    {
        let (ranks, objects) = (&ranks[300 - count..], &objects[(300 - count) * space.width()..]);
        let (mut got, mut written) = (vec![0; count], vec![E::default(); objects.len()]);
        space.rank_batch(objects, &mut got).unwrap();
        space.unrank_batch(ranks, &mut written).unwrap();
        assert!(got == ranks && written == objects, "{count} of {space}");
    }
}

#[test]
fn batches_of_every_size_match_single_calls() {
    for space in BATCHED.split_whitespace().map(space) {
        check_sizes::<u8>(&space);
        check_sizes::<u32>(&space);
    }
}

/// Spoils each position in turn, in the first object or the last, and sets the batch beside the definition.
fn check_faults<E: Element + TryFrom<u32>>(space: &Space, count: usize) {
    let Some((ranks, mut objects)) = spread::<E>(space, count as u64) else { return };
    let (width, mut got) = (space.width(), vec![0; count]);
    for (position, index) in (0..width).flat_map(|position| [(position, position % count), (position, count - 1)]) {
        let at = index * width + position;
        let (own, before, above) = (objects[at], objects[at.max(1) - 1].into(), space.max_element() + 1);
        let strangers = [0, position as u32, before, above, 255, own.into() + 256, own.into() + (1 << 31)];
        for element in strangers.into_iter().filter_map(|element| E::try_from(element).ok()) {
            objects[at] = element;
            let object: Vec<u32> = objects[index * width..][..width].iter().map(|&element| element.into()).collect();
            let outcome = space.rank_batch(&objects, &mut got).map_err(|error| (error.kind(), error.index()));
            let expected = space.check(&object).map_err(|_| (ErrorKind::BadObject, Some(index)));
            assert_eq!(outcome, expected, "{space}: {object:?}");
            assert_eq!(space.rank(&object).ok(), outcome.ok().map(|()| got[index]), "{space}: {object:?}");
            assert_eq!(got[..index], ranks[..index], "{space}");
        }
        objects[at] = own;
    }
}

#[test]
fn a_batch_names_a_bad_element_at_any_position() {
    for space in BATCHED.split_whitespace().map(space) {
        for count in [1, 2, 32, 45, 128] {
            check_faults::<u8>(&space, count);
        }
        check_faults::<u32>(&space, 32);
    }
}
