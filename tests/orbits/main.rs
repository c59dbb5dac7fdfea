//! Orbits of spaces, against published counts, Burnside's lemma and brute force.

#[path = "../cpu_paths/mod.rs"]
mod cpu_paths;
mod draws;
mod golden;
mod groups;
mod index;
mod laws;
mod oracle;
mod published;
mod quick;
mod samples;
mod sectors;

use std::time::Duration;

use rankle::ErrorKind;
use rankle::graph::{Graph, Solver};
use rankle::orbit::Action::{self, Positions, Values};
use rankle::orbit::Orbits;
use rankle::space::Space;

/// Stabilizer chains, counts and the odds of draws have no kernel.
const ON_ONE_PATH: &[&str] = &["index::a_damaged", "sectors::the_sectors", "groups::", "quick::", "draws::evenly"];

fn space(name: &str) -> Space {
    name.parse().unwrap()
}

fn objects(space: &Space) -> Vec<Vec<u32>> {
    let unrank = |rank| {
        let mut object = vec![0; space.width()];
        space.unrank(rank, &mut object).unwrap();
        object
    };
    (0..u64::try_from(space.count()).unwrap()).map(unrank).collect()
}

fn graph(count: u32, adjacent: impl Fn(u32, u32) -> bool) -> Graph {
    let pairs = (0..count).flat_map(|to| (0..to).map(move |from| [from, to]));
    Graph::new(count, &pairs.filter(|&[from, to]| adjacent(from, to)).collect::<Vec<_>>()).unwrap()
}

/// The pairs of `count` points as bit masks, adjacent when they share `shared` points.
fn graph_on_pairs(count: u32, shared: u32) -> Graph {
    let pairs: Vec<u32> = (0..1 << count).filter(|mask: &u32| mask.count_ones() == 2).collect();
    graph(pairs.len() as u32, |a, b| (pairs[a as usize] & pairs[b as usize]).count_ones() == shared)
}

fn orbits(name: &str, action: Action, graph: &Graph) -> rankle::Result<Orbits> {
    let mut solver = Solver::new();
    let group = solver.automorphisms(graph)?;
    Orbits::new(&space(name), action, &group, &solver)
}

fn sizes(orbits: &Orbits) -> Vec<u64> {
    let mut sizes: Vec<_> = orbits.iter().map(|orbit| orbit.size).collect();
    sizes.sort();
    sizes
}

fn generated(name: &str, action: Action, degree: u32, generators: &[u32]) -> rankle::Result<Orbits> {
    Orbits::from_generators(&space(name), action, degree, generators, &Solver::new())
}

#[test]
fn the_petersen_graph_has_two_orbits_of_pairs() {
    assert_eq!(sizes(&orbits("combinations:10,2", Values, &graph_on_pairs(5, 0)).unwrap()), [15, 30]);
}

#[test]
fn the_cube_has_22_two_colourings() {
    let cube = graph(8, |a, b| (a ^ b).count_ones() == 1);
    assert_eq!(orbits("subsets:8", Positions, &cube).unwrap().count(), 22);
    assert_eq!(orbits("tuples:3,3,3,3,3,3,3,3", Positions, &cube).unwrap().count(), 267);
}

#[test]
fn subsets_of_the_line_graph_of_k6_are_the_156_graphs() {
    assert_eq!(orbits("subsets:15", Positions, &graph_on_pairs(6, 1)).unwrap().count(), 156);
}

#[test]
fn given_generators_count_necklaces() {
    let rotation: Vec<u32> = (1..=12).map(|point| point % 12).collect();
    assert_eq!(generated("subsets:12:gray", Positions, 12, &rotation).unwrap().count(), 352);
    assert_eq!(generated("subsets:12", Positions, 12, &[]).unwrap().count(), 4096);
}

#[test]
fn set_partitions_fall_into_integer_partitions() {
    assert_eq!(orbits("set-partitions:8", Positions, &graph(8, |_, _| false)).unwrap().count(), 22);
}

#[test]
fn many_sparse_generators_act_on_wide_elements() {
    // 150 edges, each in a colour of its own: every generator swaps the two ends of one.
    let (edges, colors): (Vec<_>, Vec<_>) = (0..150).map(|edge| ([edge, edge + 150], edge)).unzip();
    let matching = Graph::builder(300, &edges).edge_colors(&colors[..]).build().unwrap();
    let expected = [vec![1; 150], vec![4; 150 * 149 / 2]].concat();
    assert_eq!(sizes(&orbits("combinations:300,2", Values, &matching).unwrap()), expected);
    assert_eq!(sizes(&orbits("multiset-permutations:299,1", Positions, &matching).unwrap()), [2; 150]);
}

#[test]
fn empty_things_are_not_errors() {
    let triangle = graph(3, |_, _| true);
    assert_eq!(orbits("combinations:3,5", Values, &triangle).unwrap().iter().count(), 0);
    assert_eq!(sizes(&orbits("combinations:3,0", Values, &triangle).unwrap()), [1]);
    assert_eq!(sizes(&orbits("subsets:0", Positions, &graph(0, |_, _| true)).unwrap()), [1]);
}

#[test]
fn an_action_that_does_not_keep_the_space_is_an_error() {
    let triangle = graph(3, |_, _| true);
    for (name, action) in [
        ("combinations:4,2", Values),
        ("combinations:2,1", Values),
        ("subsets:3", Values),
        ("derangements:3", Values),
        ("tuples:2,3", Values),
        ("subsets:4", Positions),
        ("tuples:2,2,3", Positions),
        ("combinations:5,3", Positions),
        ("set-partitions:2*subsets:1", Positions),
    ] {
        assert_eq!(orbits(name, action, &triangle).unwrap_err().kind(), ErrorKind::BadAction, "{name}");
    }
}

#[test]
fn bad_arguments_are_errors() {
    let kind = |generators: &[u32]| generated("subsets:3", Positions, 3, generators).unwrap_err().kind();
    assert_eq!(kind(&[0, 1, 1]), ErrorKind::BadArgument);
    assert_eq!(kind(&[0, 1, 3]), ErrorKind::BadArgument);
    assert_eq!(kind(&[0, 1]), ErrorKind::BadLength);
    assert_eq!(generated("subsets:37", Positions, 37, &[]).unwrap_err().kind(), ErrorKind::TooLarge);
    let orbits = generated("subsets:3", Positions, 3, &[1, 2, 0]).unwrap();
    assert_eq!((orbits.find(8).unwrap_err().kind(), orbits.get(4)), (ErrorKind::BadRank, None));
}

#[test]
fn the_solvers_limits_and_cancel_apply() {
    let rotation: Vec<u32> = (1..=20).map(|point| point % 20).collect();
    let attempt = |solver: &Solver| {
        Orbits::from_generators(&space("subsets:20"), Positions, 20, &rotation, solver).map(|orbits| orbits.count())
    };
    let mut solver = Solver::new();
    solver.set_memory_limit(Some(1 << 12));
    assert_eq!(attempt(&solver), Err(ErrorKind::MemoryLimit.into()));
    solver.set_memory_limit(Some(52_488 * 2 + (1 << 16)));
    assert_eq!(attempt(&solver), Ok(52_488));
    solver.set_time_limit(Some(Duration::from_micros(10)));
    assert_eq!(attempt(&solver), Err(ErrorKind::TimeLimit.into()));
    solver.canceller().cancel();
    assert_eq!(attempt(&solver), Err(ErrorKind::Cancelled.into()));
}
