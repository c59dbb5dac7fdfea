//! A program written against 1.2, which uses what it added to the Rust interface.

use std::ops::ControlFlow;

use rankle::graph::{Conditions, DataSet, Generator, Graph, Group, Pattern, Reverses, Solver};
use rankle::orbit::{Action, NO_STATE, OUTSIDE_SPACE, Outside, Particles, Symmetry};
use rankle::space::{Grid, Parameter, Space, Value};
use rankle::{Limits, Result};

macro_rules! show {
    ($label:literal, $($value:expr),*) => { println!("{}: {}", $label, [$(format!("{:?}", $value)),*].join(" ")) };
}

fn spaces() -> Result<()> {
    let tours = "permutations:25".parse::<Space>()?.with_threads(2)?;
    let (mut objects, mut ranks) = ([0u8; 50], [0; 4]);
    tours.unrank_words(&[7, 0, 5, 3], tours.words_per_rank(), &mut objects)?;
    tours.rank_words(&objects, &mut ranks, 2)?;
    show!("words", objects, ranks);

    let all = Grid::new(vec![
        Parameter { name: "block".into(), values: vec![Value::Integer(32), Value::Integer(64)] },
        Parameter { name: "cache".into(), values: vec![Value::Word("on".into()), Value::Word("off".into())] },
        Parameter { name: "rate".into(), values: vec![Value::Real(0.5), Value::Boolean(true)] },
    ])?;
    let some = Grid::from_json(all.with_conditions(&["block > 32 or cache == 'on'"])?.to_json()?)?;
    let mut object = [0; 3];
    some.space().unrank(4, &mut object)?;
    let values: Vec<_> = some.values(&object)?.iter().map(|value| value.to_string()).collect();
    show!("grid", some.space().count(), some.parameters()[2].name, values, object, some.check(&[0, 1, 0]).is_ok());

    let (plans, table) = ("permutations:3:before(0,1)".parse::<Space>()?, [9., 2., 7., 6., 4., 3., 5., 8., 1.5]);
    let (mut cheapest, mut costs, mut drawn) = ([0u8; 9], [0.; 3], [0u8; 12]);
    plans.best(&table, 3)?.fill(3, &mut cheapest, Some(&mut costs))?;
    show!("best", cheapest, costs);
    plans.weighted_sampler(&table, 3, 1)?.fill(4, &mut drawn)?;
    show!("weighted", drawn, plans.count_by_position()?);
    Ok(())
}

fn ring(space: &str, action: Action, group: &str) -> Result<Symmetry> {
    Symmetry::new(&space.parse()?, action, &group.parse()?, &Limits::new())
}

fn sectors(limits: &Limits) -> Result<()> {
    let path = std::env::current_exe().expect("the program's path").with_extension("table");
    let all = ring("subsets:6:sum=2", Action::Positions, "cyclic:6")?;
    let sector = all.sector(&[(1, 3)], Particles::Fermions, limits)?;
    sector.orbits(limits)?.save(&path)?;
    let states = sector.open_orbits(&path, limits)?;
    std::fs::remove_file(path).expect("a saved table");
    show!("sector", states.count(), sector.denominator(), states.denominator(), states.locate(&[0, 1, 0, 0, 0, 1])?);

    let (mut indexes, mut phases) = ([0; 3], [0; 3]);
    states.locate_masks(&[0x18, 0x09, 0x07], &mut indexes, Some(&mut phases), Outside::Mark, limits)?;
    show!("masks", indexes[0], indexes[1] == NO_STATE, indexes[2] == OUTSIDE_SPACE, phases);
    let (mut objects, mut sizes, mut masks, mut indexes) = ([0u8; 12], [0; 2], [0; 2], [0; 2]);
    states.unrank_batch(&[1, 0], &mut objects, Some(&mut sizes))?;
    states.unrank_masks(&[1, 0], &mut masks, None)?;
    states.locate_batch(&objects, &mut indexes, None, Outside::Refuse, limits)?;
    show!("states", objects, sizes, masks, indexes);
    Ok(())
}

fn symmetries(limits: &Limits) -> Result<()> {
    let beads = ring("combinations:6,3", Action::Values, "dihedral:6")?;
    let (mut objects, mut sizes, mut moves) = ([1u8, 4, 5, 2, 2, 3], [0; 2], [0; 12]);
    beads.reduce_batch(2, &mut objects, Some(&mut sizes), Some(&mut moves), Outside::Mark, limits)?;
    show!("reduced", objects, sizes, moves);

    let (pairs, mut mask, mut masks) = (ring("combinations:70,2", Action::Values, "cyclic:70")?, [1, 32], [0; 4]);
    pairs.reduce_masks(1, &mut mask, None, None, Outside::Refuse, limits)?;
    pairs.representatives(limits)?.fill_wide_masks(2, &mut masks, None, limits)?;
    show!("wide masks", pairs.mask_words()?, mask, masks);

    let (square, mut drawn, mut first) = ("dihedral:4".parse::<Group>()?, [0u8; 12], [0; 8]);
    beads.sampler(4, limits)?.fill(4, &mut drawn, limits)?;
    show!("orbits", drawn);
    square.elements(limits)?.fill(2, &mut first, limits)?;
    square.sampler(1, limits)?.fill(3, &mut moves, limits)?;
    show!("elements", &first[4..], moves);
    Ok(())
}

fn graphs(limits: &Limits) -> Result<()> {
    let (path, paw) = (Graph::new(3, &[[0, 1], [1, 2]])?, Graph::new(4, &[[0, 1], [1, 2], [2, 0], [2, 3]])?);
    let (plain, induced) = (Pattern::new(&path), Pattern::new(&path).induced(true));
    let middle = induced.find(&paw, limits)?.expect("a match")[1];
    let listed = plain.matches(&paw, limits)?.fill(20, &mut [0; 60], limits)?;
    show!("match", middle, Pattern::new(&path).distinct(true).count(&paw, limits)?, plain.count(&paw, limits)?, listed);
    let (mut found, mut counts) = ([false; 2], [0; 2]);
    Pattern::new(&paw).find_many(&[&path, &paw], &mut found, limits)?;
    induced.count_many(&[&path, &paw], &mut counts, limits)?;
    show!("many", found, counts);
    for motif in paw.motifs(3, limits)? {
        show!("motif", motif.graph.edge_count(), motif.count);
    }

    let cubic = || Conditions::new(8).connected(true).degrees(3..=3);
    let is_sparse = |graph: &Graph| ControlFlow::Continue(graph.edge_count() <= 2);
    for conditions in [cubic(), cubic().girth(4), Conditions::new(5).bipartite(true).edges(1..).test(is_sparse)] {
        show!("graphs", Generator::new(conditions)?.count(limits)?);
    }
    let mut trees = Generator::new(Conditions::new(7).trees(true))?;
    trees.set_shard(0, 1)?;
    show!("trees", trees.next_graph(limits)?.expect("a tree").edge_count(), trees.fill_graph6(&mut [0; 99], limits)?);

    let mut solver = Solver::new();
    solver.set_threads(2)?;
    for way in [Reverses::Paired, Reverses::Apart] {
        show!(
            "classes",
            DataSet::from_edges(&[0, 2, 4], None, &[0, 1, 2], &[1, 0, 3])?.reverses(way).classes(&solver)?
        );
    }
    let stack = DataSet::from_matrices(3, 2, &[0, 1, 1, 0, 0, 0, 0, 0, 0, 1, 1, 0])?;
    let made = DataSet::from_graphs([&path, &paw])?;
    let is_same = made.certificates(&solver)?.iter().nth(1) == Some(&solver.certificate(&paw)?[..]);
    show!("data sets", stack.classes(&solver)?, made.len(), made.orbits(&solver)?, is_same);
    Ok(())
}

fn main() -> Result<()> {
    let mut limits = Limits::new();
    limits.set_threads(2)?;
    spaces()?;
    sectors(&limits)?;
    symmetries(&limits)?;
    graphs(&limits)
}
