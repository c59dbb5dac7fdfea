//! Long listings and large batches, which take paths that the laws' short ones seldom do.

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

#[test]
fn a_large_batch_names_a_bad_element_at_any_position() {
    let names = "combinations:52,7 combinations:64,16:colex combinations:40,19:revolving-door combinations:256,3
        combinations:66,33 combinations:200,5:revolving-door combinations:90,6:colex
        combinations:52,2*combinations:52,3 combinations:200,2:colex*combinations:9,3:revolving-door";
    for space in names.split_whitespace().map(space) {
        let (width, count) = (space.width(), u64::try_from(space.count()).unwrap());
        let ranks: Vec<_> = (0..320).map(|index| count / 320 * index).collect();
        let (mut objects, mut got) = (vec![0u8; 320 * width], vec![0; 320]);
        space.unrank_batch(&ranks, &mut objects).unwrap();
        for (position, index) in (0..width).flat_map(|position| [(position, 7 * position), (position, 319)]) {
            let at = index * width + position;
            for element in [0, objects[at.max(1) - 1], (space.max_element() + 1).min(255) as u8, 255] {
                let mut objects = objects.clone();
                objects[at] = element;
                let object: Vec<_> = objects[index * width..][..width].iter().map(|&x| u32::from(x)).collect();
                let outcome = space.rank_batch(&objects, &mut got).map(|()| got[index]);
                let expected = space.rank(&object).map_err(|_| (ErrorKind::BadObject, Some(index)));
                assert_eq!(outcome.map_err(|error| (error.kind(), error.index())), expected, "{space}: {object:?}");
                assert_eq!(got[..index], ranks[..index], "{space}");
            }
        }
    }
}
