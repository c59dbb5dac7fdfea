//! People store the numbers of orbits, so `golden.tsv` may gain lines but never change one, and `golden.table`
//! never changes.

use rankle::graph::{Group, Solver};
use rankle::orbit::{Action, Particles, Symmetry};

use super::samples::{board, generate};
use super::space;

#[test]
fn orbits_keep_their_numbers() {
    for line in include_str!("golden.tsv").lines().skip(1) {
        let [name, action, group, count, index, size, object] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let action = match action {
            "values" => Action::Values,
            "positions" => Action::Positions,
            _ => Action::Cells,
        };
        let (space, solver) = (space(name), Solver::new());
        let [count, index, size] = [count, index, size].map(|number| number.parse::<u64>().unwrap());
        let object: Vec<u32> = object.split(' ').map(|element| element.parse().unwrap()).collect();
        let symmetry = Symmetry::new(&space, action, &group.parse::<Group>().unwrap(), &solver).unwrap();
        let (orbits, rank) = (symmetry.orbits(&solver).unwrap(), space.rank(&object).unwrap());
        let orbit = orbits.get(index).unwrap();
        assert_eq!((orbits.count(), orbit.lowest_rank, orbit.size), (count, rank, size), "{line}");
        assert_eq!((orbits.find(rank), symmetry.count(&solver)), (Ok(index), Ok(count.into())), "{line}");
    }
}

#[test]
fn states_keep_their_numbers_and_phases() {
    let (solver, ring) = (Solver::new(), Group::cyclic(10).unwrap());
    for (name, phase, particles, object, count, place) in [
        ("subsets:10:sum=4", (3, 10), Particles::Fermions, [0, 1, 1, 0, 0, 1, 0, 0, 0, 1], 20, (15, 3)),
        ("subsets:10:colex:sum=5", (1, 5), Particles::Bosons, [0, 1, 1, 0, 0, 1, 0, 1, 0, 1], 25, (24, 0)),
    ] {
        let symmetry = Symmetry::new(&space(name), Action::Positions, &ring, &solver).unwrap();
        let states = symmetry.sector(&[phase], particles, &solver).unwrap().orbits(&solver).unwrap();
        assert_eq!((states.count(), states.locate(&object)), (count, Ok(place)), "{name}");
    }
}

/// The table was saved with a reflection in place of the quarter turn.
#[test]
fn a_saved_table_keeps_opening() {
    let solver = Solver::new();
    let men = Symmetry::new(&space("deals:64,1,2"), Action::Values, &generate(&board(8)), &solver).unwrap();
    let sector = men.sector(&[(1, 2), (1, 2)], Particles::Fermions, &solver).unwrap();
    let saved = sector.open_orbits(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/orbits/golden.table"), &solver).unwrap();
    assert!(saved.count() > 15_000 && saved.iter().eq(sector.orbits(&solver).unwrap().iter()));
}
