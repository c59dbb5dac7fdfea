//! What touches the heap, and how much, as a counting allocator sees it.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use rankle::ErrorKind;
use rankle::space::Space;

use crate::support::{kind, object_at, space};

#[derive(Clone, Copy, Default)]
struct Usage {
    calls: usize,
    held: isize,
    peak: isize,
}

thread_local! {
    static USAGE: Cell<Usage> = const { Cell::new(Usage { calls: 0, held: 0, peak: 0 }) };
}

struct Counting;

fn record(calls: usize, bytes: isize) {
    let Usage { calls: before, held, peak } = USAGE.get();
    USAGE.set(Usage { calls: before + calls, held: held + bytes, peak: peak.max(held + bytes) });
}

// SAFETY: every request goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        record(1, layout.size() as isize);
        // SAFETY: the caller's promises are the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        record(0, -(layout.size() as isize));
        // SAFETY: the caller's promises are the same.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn usage(body: impl FnOnce()) -> Usage {
    USAGE.take();
    body();
    USAGE.get()
}

/// Every family and order, with ranks below 2^64 and below 2^128.
const SMALL: &str = "subsets:20 subsets:100:colex subsets:64:gray subsets:128:gray-colex tuples:3,5,7,300,1000:gray
    combinations:52,7 combinations:52,7:colex combinations:120,60:revolving-door combinations:120,60:homogeneous
    combinations:1000000000,2 combinations:1000000000,4 combinations:1000,995 permutations:12 permutations:30:colex
    permutations:30:myrvold-ruskey permutations:12:plain-changes permutations:30:plain-changes permutations:52,5
    permutations:1000000,3 permutations:1000000,6:myrvold-ruskey signed-permutations:20 multicombinations:20,10
    multicombinations:60,60 compositions:50,10 weak-compositions:60,60 multiset-permutations:30,30
    multiset-permutations:4,4,4 multiset-permutations:20,20,20 multiset-combinations:30,9,9,9,9,9,9,9,9 partitions:100
    partitions:500 partitions:200,20 set-partitions:14 set-partitions:40 set-partitions:30,5 derangements:12
    derangements:34 dyck-words:16 dyck-words:60 permutations:8*tuples:3,3,3,3 permutations:20*dyck-words:20:reverse
    compositions:20 compositions:129 deals:52,2,3,1,1 deals:52,13,13,13,13 necklaces:2,40 lyndon-words:4,40
    hands:13,4,2,3,1,1 hands:13,5,2,3 combinations:52,7:shuffle=1 permutations:30:shuffle=1";

const BIG: &str = "subsets:500:gray tuples:4294967295,4294967295,4294967295,4294967295,4294967295 combinations:500,250
    combinations:500,250:revolving-door combinations:500,250:homogeneous permutations:300 permutations:300,100
    permutations:100:plain-changes permutations:300:myrvold-ruskey signed-permutations:100 multicombinations:200,200
    compositions:400,200 multiset-permutations:100,100,100 set-partitions:100 derangements:200 dyck-words:300
    compositions:300 deals:200,50,50,50 necklaces:3,100 partitions:500*permutations:50:reverse";

#[test]
fn stepping_allocates_nothing() {
    for space in SMALL.split_whitespace().chain(BIG.split_whitespace()).map(space) {
        let (middle, mut cursor) = (space.count() / 3u32, space.cursor().unwrap());
        let (mut object, mut objects) = (object_at(&space, &middle), vec![0u32; 1000 * space.width()]);
        cursor.seek(middle).unwrap();
        let used = usage(|| {
            for count in [1, 7, 1000] {
                assert_eq!(cursor.fill(count, &mut objects), Ok(count));
                assert!(space.next(&mut object).unwrap() && space.previous(&mut object).unwrap());
                assert!(!space.has_changes() || cursor.fill_changes(&mut [[0; 2]; 1000]) == Ok(1000));
            }
        });
        assert_eq!(used.calls, 0, "{space}");
    }
}

#[test]
fn ranks_up_to_128_bits_use_no_heap() {
    for space in SMALL.split_whitespace().map(space) {
        let (middle, mut objects) = (space.count() / 3u32, vec![0u32; 100 * space.width()]);
        let (mut ranks, mut sampler) = (Vec::from_iter(0..100), space.sampler(1));
        let mut round = || {
            let object = &mut objects[..space.width()];
            space.unrank_big(&middle, object).unwrap();
            assert_eq!(space.rank(object).ok(), u64::try_from(&middle).ok());
            space.unrank_batch(&ranks, &mut objects).unwrap();
            space.rank_batch(&objects, &mut ranks).unwrap();
            assert_eq!(sampler.fill(100, &mut objects), Ok(100));
        };
        // Tables may be built on first use.
        round();
        assert_eq!(usage(round).calls, 0, "{space}");
    }
}

#[test]
fn memory_follows_the_job() {
    let cases = [
        ("combinations:1000000000,2", 1),
        ("permutations:1000000,3", 1),
        ("permutations:4294967295,2:myrvold-ruskey", 1),
        ("multicombinations:1000000000,2", 1),
        ("compositions:1000000000,3", 1),
        ("partitions:1000000000,2", 1),
        ("derangements:500", 1),
        ("dyck-words:1000", 1),
        ("multiset-permutations:1000,1000", 1),
        ("multiset-permutations:1000,1000,1000", 1),
        ("partitions:1000", 8),
        ("set-partitions:200", 8),
    ];
    for (name, mebibytes) in cases {
        let used = usage(|| {
            let space = space(name);
            let rank = space.count() * 5u32 / 8u32;
            assert_eq!(space.rank_big(&object_at(&space, &rank)), Ok(rank));
            assert_eq!(space.cursor().unwrap().fill(3, &mut vec![0u32; 3 * space.width()]), Ok(3));
        });
        assert!(used.peak < mebibytes << 20, "{name} took {} bytes", used.peak);
    }
}

#[test]
fn a_space_past_the_limits_is_refused_before_its_tables_are_made() {
    let names =
        "partitions:2000000000 partitions:60000000 partitions:20000 partitions:100000,1000 partitions:4000000000,3
        set-partitions:1000000 set-partitions:100000,50000 derangements:1000000 dyck-words:1000000 dyck-words:4294967295
        multiset-permutations:1000000,1000000,1000000 multiset-permutations:4294967295,4294967295
        multiset-combinations:50000000,50000000,50000000 multicombinations:4294967295,2 weak-compositions:4294967295,2
        compositions:4294967295,2147483648 subsets:4294967295 permutations:4294967295 combinations:4294967295,60000000
        compositions:4294967295 deals:4294967295,30000000,30000000 deals:2000,1^1025 necklaces:2,4097 lyndon-words:4,4294967295
        hands:100,4,256 hands:4294967295,2,1";
    for name in names.split_whitespace() {
        let used = usage(|| assert_eq!(kind(name.parse::<Space>()), Some(ErrorKind::TooLarge), "{name}"));
        assert!(used.peak < 1 << 20, "{name} took {} bytes", used.peak);
    }
}
