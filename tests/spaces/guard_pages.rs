//! No batch or fill reads or writes past its buffers: here each one ends, or starts, at a page that faults.

use rankle::space::{Element, Space};

use crate::catalog::spaces;
use crate::support::{Dice, narrow, space};

/// Bytes of room, a multiple of any page size.
const ROOM: usize = 1 << 20;

/// Memory between two stretches that cannot be touched.
struct Fenced(*mut libc::c_void);

impl Fenced {
    fn new() -> Self {
        // SAFETY: a fresh mapping, of which only the middle third is opened.
        unsafe {
            let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
            let start = libc::mmap(std::ptr::null_mut(), 3 * ROOM, libc::PROT_NONE, flags, -1, 0);
            assert_ne!(start, libc::MAP_FAILED);
            assert_eq!(libc::mprotect(start.byte_add(ROOM), ROOM, libc::PROT_READ | libc::PROT_WRITE), 0);
            Self(start)
        }
    }

    /// Integers that touch one of the fences.
    fn slice<T: From<u8>>(&mut self, len: usize, at_end: bool) -> &mut [T] {
        let spare = ROOM.checked_sub(len * size_of::<T>()).unwrap();
        // SAFETY: the range is within the open third, aligned as its ends are, and any bits make an integer.
        unsafe { std::slice::from_raw_parts_mut(self.0.byte_add(ROOM + if at_end { spare } else { 0 }).cast(), len) }
    }
}

impl Drop for Fenced {
    fn drop(&mut self) {
        // SAFETY: the mapping is this value's alone.
        unsafe { libc::munmap(self.0, 3 * ROOM) };
    }
}

fn exercise<E: Element>(space: &Space, [first, second]: &mut [Fenced; 2], dice: &mut Dice) {
    if narrow::<E>(space.max_element()).is_none() {
        return;
    }
    let (mut cursor, mut sampler) = (space.cursor().unwrap(), space.sampler(1));
    let bound = space.count().clone().min(u64::MAX.into());
    for (count, at_end) in
        [1, 3, 16, 17, 31, 64, 67, 128, 259].map(|count| (count, true)).into_iter().chain([(65, false)])
    {
        let (ranks, objects) = (first.slice::<u64>(count, at_end), second.slice::<E>(count * space.width(), at_end));
        ranks.fill_with(|| dice.rank(&bound).try_into().unwrap());
        let expected = ranks.to_vec();
        space.unrank_batch(ranks, objects).unwrap();
        ranks.fill(0);
        space.rank_batch(objects, ranks).unwrap();
        assert_eq!(ranks, expected, "{space}");
        assert_eq!(sampler.fill(count, objects), Ok(count));
        cursor.seek(dice.rank(space.count())).unwrap();
        assert_ne!(cursor.fill(count, objects).unwrap(), 0);
        if space.has_changes() {
            cursor.fill_changes(first.slice::<u32>(2 * count, at_end).as_chunks_mut().0).unwrap();
        }
        let object = second.slice::<u32>(space.width(), at_end);
        space.unrank(expected[0], object).unwrap();
        assert_eq!(space.rank(object), Ok(expected[0]), "{space}");
        space.next(object).unwrap();
    }
}

#[test]
fn buffers_may_touch_unmapped_pages() {
    let models = [
        spaces("subsets", "lex colex gray gray-colex", "1 7 17 33 64"),
        spaces("tuples", "lex colex gray gray-colex", "3^7 10^17 255^3 300,7 4294967295^2"),
        spaces("combinations", "lex colex revolving-door homogeneous", "9,1 52,7 40,17 64,33 130,127 1000,3 1000000,3"),
        spaces("permutations", "lex colex myrvold-ruskey plain-changes", "3 8..9 12 15..17 20"),
        spaces("permutations", "lex colex myrvold-ruskey", "12,5 52,5 200,7 1000,3"),
        spaces("signed-permutations", "lex colex", "7"),
        spaces("multicombinations", "lex", "20,7 5,17 1000,3"),
        spaces("compositions", "lex", "30,8 40,17 1000,3"),
        spaces("multiset-permutations", "lex", "9,8 3,4,4"),
        spaces("multiset-combinations", "lex", "7,3^9"),
        spaces("partitions", "lex", "35 50,7"),
        spaces("set-partitions", "lex", "11"),
        spaces("derangements", "lex", "11"),
        spaces("dyck-words", "lex", "11"),
    ];
    let products = ["permutations:7*tuples:3,3,3,3,3,3", "(combinations:12,4*subsets:5*tuples:300):colex"];
    let names = models.iter().flatten().map(|model| model.name()).chain(products.map(String::from));
    let (mut buffers, mut dice) = ([Fenced::new(), Fenced::new()], Dice::new("fences"));
    for name in names {
        exercise::<u8>(&space(&name), &mut buffers, &mut dice);
        exercise::<u32>(&space(&name), &mut buffers, &mut dice);
    }
}
