//! Lists with rankle's Rust API beside the itertools crate, and prints rows as `compare.cpp` does.

use std::hint::black_box;
use std::time::Instant;

use itertools::Itertools;
use rankle::space::Space;

const CHUNK: usize = 1024;
const LISTED: usize = 1 << 20;

fn timed(job: impl FnOnce() -> Vec<u8>) -> (f64, Vec<u8>) {
    let start = Instant::now();
    let last = job();
    (start.elapsed().as_secs_f64() * 1e9 / LISTED as f64, last)
}

fn last_listed(space: &Space) -> Vec<u8> {
    let mut cursor = space.cursor().expect("a cursor");
    let mut objects = vec![0; CHUNK * space.width()];
    for _ in 0..LISTED / CHUNK {
        cursor.fill(CHUNK, black_box(&mut objects)).expect("objects");
    }
    objects.split_off((CHUNK - 1) * space.width())
}

fn compare<I: Iterator<Item = Vec<u8>>>(name: &str, objects: impl Fn() -> I) {
    let space: Space = name.parse().expect("a space");
    let (mut ours, mut theirs) = (f64::MAX, f64::MAX);
    for _ in 0..5 {
        let (our_time, our_last) = timed(|| last_listed(&space));
        let (their_time, their_last) = timed(|| objects().take(LISTED).map(black_box).last().unwrap_or_default());
        assert_eq!(our_last, their_last, "{name}");
        (ours, theirs) = (ours.min(our_time), theirs.min(their_time));
    }
    println!("{name}\tlist\tRust itertools\t{theirs:.2}\t{ours:.2}\t{:.2}\t0", theirs / ours);
}

fn main() {
    compare("permutations:12", || (0..12).permutations(12));
    compare("combinations:52,7", || (0..52).combinations(7));
}
