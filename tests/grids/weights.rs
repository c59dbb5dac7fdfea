use rand_core::{RngCore, SeedableRng};
use rand_xoshiro::SplitMix64;
use rankle::space::Space;
use rankle::{BigUint, ErrorKind};

use crate::listing;

/// Each way in which ranks may run along the automaton, with padding, no objects and no elements.
const SPACES: &[&str] = &[
    "tuples:3,2,4,3",
    "tuples:3,2,4:colex",
    "tuples:3^4:relex:sum=4",
    "tuples:3^4:by(2,0,3,1):test(x[0]!=x[2])",
    "tuples:3,2,4:by(1,2,0)",
    "tuples:3,2,4:gray",
    "subsets:7:avoid(1,1)",
    "subsets:6:sum=3:shuffle=5",
    "combinations:7,3:colex",
    "combinations:7,3:revolving-door",
    "permutations:5:before(0,1,2)",
    "permutations:5:cycles=5",
    "permutations:4:plain-changes",
    "derangements:5:reverse",
    "partitions:7",
    "compositions:5",
    "set-partitions:5",
    "dyck-words:4",
    "deals:5,2,1",
    "subsets:2*combinations:4,2:colex",
    "(subsets:2*permutations:3):colex",
    "subsets:3:sum=9",
    "subsets:0",
];

/// Each space, with a seeded choice for each value at each position.
fn cases<T: Copy>(choices: &[T]) -> impl Iterator<Item = (Space, Vec<Vec<T>>)> {
    let mut dice = SplitMix64::seed_from_u64(22);
    SPACES.iter().map(move |name| {
        let space: Space = name.parse().unwrap_or_else(|error| panic!("{name}: {error}"));
        let mut row =
            |_| (0..=space.max_element()).map(|_| choices[dice.next_u32() as usize % choices.len()]).collect();
        let table = (0..space.width()).map(&mut row).collect();
        (space, table)
    })
}

fn entries<'a, T: Copy>(table: &'a [Vec<T>], object: &'a [u32]) -> impl Iterator<Item = T> {
    table.iter().zip(object).map(|(row, &value)| row[value as usize])
}

fn cheapest(space: &Space, costs: &[f64], count: usize) -> Vec<(Vec<u32>, f64)> {
    let (mut best, mut object, mut cost) =
        (space.best(costs, space.max_element() + 1).unwrap(), vec![0; space.width()], [0.0]);
    let next = |_| (best.fill(1, &mut object, Some(&mut cost)).unwrap() == 1).then(|| (object.clone(), cost[0]));
    (0..count).map_while(next).collect()
}

#[test]
fn the_best_are_the_listing_sorted_by_cost() {
    let tenths = [Some(-3), Some(0), Some(1), Some(1), Some(2), Some(3), Some(3), Some(25), None];
    for (space, table) in cases(&tenths[..8]).chain(cases(&tenths)).chain(cases(&[Some(0)])) {
        let priced =
            |object: Vec<u32>| entries(&table, &object).sum::<Option<i32>>().map(|cost| (object.clone(), cost));
        let mut expected: Vec<_> = listing(&space).into_iter().filter_map(priced).collect();
        expected.sort_by_key(|&(_, cost)| cost);
        let real = |tenths: i32| f64::from(tenths) / 10.0;
        let costs: Vec<_> = table.concat().into_iter().map(|cost| cost.map_or(f64::INFINITY, real)).collect();
        let expected: Vec<_> = expected.into_iter().map(|(object, cost)| (object, real(cost))).collect();
        assert_eq!(cheapest(&space, &costs, usize::MAX), expected, "{space}");
    }
}

#[test]
fn costs_of_any_sizes_add_up_exactly() {
    let space: Space = "subsets:3".parse().unwrap();
    let (mut best, mut objects) = (space.best(&[1e300, 0.0, 1e-300, 0.0, -1e300, 0.0], 2).unwrap(), [0u8; 12]);
    assert_eq!((best.fill(4, &mut objects, None), objects), (Ok(4), [1, 1, 0, 1, 0, 0, 0, 1, 0, 1, 1, 1]));
    assert_eq!((best.fill(1, &mut objects, None), best.last_cost()), (Ok(1), format!("0.{}1", "0".repeat(299))));
}

#[test]
fn the_best_of_a_huge_space_come_at_once() {
    let space: Space = "subsets:300:sum=100".parse().unwrap();
    let costs: Vec<_> = (0..300).flat_map(|at| [0.0, f64::from(at)]).collect();
    let found = cheapest(&space, &costs, 1 + 1 + 2 + 3 + 5 + 7 + 11);
    // The ways to move ones further on by n places in all are the partitions of n.
    assert!(
        found
            .chunk_by(|a, b| a.1 == b.1)
            .map(|ties| (ties[0].1 as usize, ties.len()))
            .eq((4950..).zip([1, 1, 2, 3, 5, 7, 11]))
    );
    assert_eq!(
        cheapest(&space, &[0.0; 600], 3).iter().map(|(object, _)| space.rank(object).unwrap()).collect::<Vec<_>>(),
        [0, 1, 2]
    );
}

fn draws(space: &Space, weights: &[f64], seed: u64, count: usize) -> Vec<u8> {
    let mut objects = vec![0; count * space.width()];
    space.weighted_sampler(weights, space.max_element() + 1, seed).unwrap().fill(count, &mut objects).unwrap();
    objects
}

#[test]
fn weighted_draws_pass_a_chi_square_test() {
    const DRAWS: usize = 40_000;
    for (space, table) in cases(&[0.7, 1.0, 1.3, 1.9]).filter(|(space, _)| *space.count() > 1u8.into()) {
        // Scaling a row changes no probability, even where products would leave the range of doubles.
        let scaled = table.iter().zip([1e-300, 1e-310, 1e300].iter().cycle());
        let weights: Vec<_> = scaled.flat_map(|(row, scale)| row.iter().map(move |weight| weight * scale)).collect();
        let masses: Vec<f64> = listing(&space).iter().map(|object| entries(&table, object).product()).collect();
        let (mut ranks, mut seen) = (vec![0; DRAWS], vec![0.0; masses.len()]);
        space.rank_batch(&draws(&space, &weights, 3, DRAWS), &mut ranks).unwrap();
        ranks.iter().for_each(|&rank| seen[rank as usize] += 1.0);
        let unit = DRAWS as f64 / masses.iter().sum::<f64>();
        let statistic: f64 =
            masses.iter().zip(seen).map(|(mass, seen)| (seen - mass * unit).powi(2) / (mass * unit)).sum();
        // Wilson and Hilferty's normal deviate.
        let (freedom, variance) = (masses.len() as f64 - 1.0, 2.0 / (9.0 * (masses.len() as f64 - 1.0)));
        let deviate = ((statistic / freedom).cbrt() - 1.0 + variance) / variance.sqrt();
        assert!(deviate.abs() < 4.0, "{space}: {statistic} with {freedom} degrees of freedom");
    }
}

/// Users store seeds, so these may never change.
#[test]
fn seeds_give_the_same_weighted_draws_for_good() {
    let weights = [1.0, 2.5, 0.1, 3.0, 0.0, 1.0, 0.25, 1.0, 7.0];
    for (name, expected) in [
        ("tuples:3^3", "102101102002000002102102122102102022"),
        ("permutations:3:colex", "102102102102102102102102102102201102"),
        ("tuples:3^3:by(2,0,1):sum=2..4", "002022002202002102102101002121102101"),
        ("tuples:3^3:gray", "102101102002000002102102122102102022"),
    ] {
        let drawn: String = draws(&name.parse().unwrap(), &weights, 2024, 12).iter().map(u8::to_string).collect();
        assert_eq!(drawn, expected, "{name}");
    }
}

#[test]
fn counts_by_position_are_those_of_the_listing() {
    for (space, mut expected) in cases(&[0u32]) {
        listing(&space)
            .iter()
            .flat_map(|object| object.iter().enumerate())
            .for_each(|(at, &value)| expected[at][value as usize] += 1);
        let expected: Vec<Vec<BigUint>> =
            expected.iter().map(|row| row.iter().map(|&count| count.into()).collect()).collect();
        assert_eq!(space.count_by_position().unwrap(), expected, "{space}");
    }
    let huge: Space = "subsets:300:sum=100".parse().unwrap();
    assert_eq!(huge.count_by_position().unwrap(), vec![vec![huge.count() / 3u8 * 2u8, huge.count() / 3u8]; 300]);
}

#[test]
fn bad_numbers_and_spaces_are_refused() {
    let space: Space = "subsets:2".parse().unwrap();
    let cause = |weights: &[f64], columns| space.weighted_sampler(weights, columns, 0).err().unwrap().to_string();
    assert!(cause(&[1.0, 1.0, 1.0, -2.0], 2).starts_with("position 1 has the weight -2.0 for value 1"));
    assert!(cause(&[1.0, f64::INFINITY, 1.0, 1.0], 2).contains("finite"));
    assert!(cause(&[1.0, 1.0], 1).contains("no weight for value 1"));
    assert!(cause(&[1.0, 1.0, 0.0, 0.0], 2).contains("every object has the weight 0"));
    assert!(cause(&[1.0; 3], 2).contains("not 2 for each of 2 positions"));
    for cost in [f64::NAN, f64::NEG_INFINITY] {
        assert_eq!(space.best(&[0.0, 0.0, cost, 0.0], 2).err().unwrap().index(), Some(1));
    }
    let kind = |name: &str| name.parse::<Space>().unwrap().count_by_position().unwrap_err().kind();
    assert_eq!((kind("necklaces:4,2"), kind("subsets:1000000")), (ErrorKind::Unsupported, ErrorKind::TooLarge));
    let (shuffled, mut object): (Space, _) = ("subsets:100:shuffle=1".parse().unwrap(), [0u8; 100]);
    let mut best = shuffled.best(&[0.0; 200], 2).unwrap();
    assert!((0..2).all(|_| best.fill(1, &mut object, None).unwrap_err().kind() == ErrorKind::TooLarge));
}
