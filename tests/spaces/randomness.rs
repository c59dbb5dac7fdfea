//! Samples and shuffles are uniform, by chi-square tests with fixed seeds.

use rankle::BigUint;
use rankle::space::{Sampler, Space};

use crate::support::{Object, first_objects, gather, space};

/// Fails if the statistic is more than 4.5 deviations from its mean, by Wilson and Hilferty's cube root.
#[track_caller]
fn assert_uniform(what: &Space, cells: usize, draws: impl Iterator<Item = usize>) {
    let mut seen = vec![0.0; cells];
    draws.for_each(|cell| seen[cell] += 1.0);
    let (expected, freedom) = (seen.iter().sum::<f64>() / cells as f64, cells as f64 - 1.0);
    let statistic: f64 = seen.iter().map(|seen| (seen - expected).powi(2) / expected).sum();
    let variance = 2.0 / (9.0 * freedom);
    let deviations = ((statistic / freedom).cbrt() - 1.0 + variance) / variance.sqrt();
    assert!(deviations.abs() < 4.5, "{what}: chi-square is {statistic} with {freedom} degrees of freedom");
}

fn draw(space: &Space, mut sampler: Sampler, count: usize) -> Vec<Object> {
    gather(space, count, |count, out| sampler.fill(count, out))
}

/// A way to get objects of a space from a seed.
type Source = fn(&Space, u64, usize) -> Vec<Object>;

const SOURCES: [Source; 3] = [
    |space, seed, count| draw(space, space.sampler(seed), count),
    |space, seed, count| draw(space, space.distinct_sampler(seed), count),
    |space, seed, count| first_objects(&space.shuffle(seed).unwrap(), count),
];

#[test]
fn every_object_is_as_likely() {
    for space in ["combinations:7,3", "partitions:10", "derangements:5", "tuples:257", "subsets:4"].map(space) {
        let objects = draw(&space, space.sampler(1), 10_000);
        let ranks = objects.iter().map(|object| space.rank(object).unwrap() as usize);
        assert_uniform(&space, space.count().try_into().unwrap(), ranks);
    }
}

/// Counts of three quarters of a power of two show the bias of reducing by a modulus.
#[test]
fn both_ends_of_large_ranks_are_uniform() {
    for space in [62, 126, 190].map(|bits| space(&format!("tuples:3*subsets:{bits}"))) {
        for source in SOURCES {
            let ranks: Vec<_> = source(&space, 2, 1200).iter().map(|object| space.rank_big(object).unwrap()).collect();
            let cell = |cell: BigUint| usize::try_from(cell).unwrap();
            assert_uniform(&space, 24, ranks.iter().map(|rank| cell(rank * 24u32 / space.count())));
            assert_uniform(&space, 32, ranks.iter().map(|rank| cell(rank % 32u32)));
        }
    }
}

#[test]
fn every_arrangement_of_a_small_space_is_as_likely() {
    let (items, arrangements) = (space("tuples:4"), space("permutations:4"));
    for source in &SOURCES[1..] {
        let arrangement = |seed| arrangements.rank(&source(&items, seed, 9).concat()).unwrap() as usize;
        assert_uniform(&items, 24, (0..2400).map(arrangement));
    }
}

#[test]
fn neighbours_are_independent() {
    let items = space("tuples:1000000");
    for source in SOURCES {
        let values = source(&items, 3, 20_000).concat();
        assert_uniform(&items, 100, values.chunks(2).map(|pair| (pair[0] / 100_000 * 10 + pair[1] / 100_000) as usize));
        assert_uniform(&items, 64, values.chunks(2).map(|pair| (pair[0] % 8 * 8 + pair[1] % 8) as usize));
    }
}

#[test]
fn distinct_samples_exhaust_the_space_and_stop() {
    for space in ["combinations:12,5", "subsets:0", "tuples:2,0"].map(space) {
        let mut objects = SOURCES[1](&space, 4, 1000);
        objects.sort();
        assert_eq!(objects, first_objects(&space, 1000));
    }
}

#[test]
fn samples_do_not_depend_on_how_they_are_fetched() {
    for space in ["combinations:52,5", "permutations:25", "permutations:40"].map(space) {
        for make in [Space::sampler, Space::distinct_sampler] {
            let (mut sampler, mut pieces) = (make(&space, 5), Vec::new());
            for count in [1, 0, 7, 257, 35] {
                let mut bytes = vec![0u8; count * space.width()];
                assert_eq!(sampler.fill(count, &mut bytes), Ok(count));
                pieces.extend(bytes.into_iter().map(u32::from));
            }
            assert_eq!(pieces, draw(&space, make(&space, 5), 300).concat(), "{space}");
        }
    }
}
