//! Sectors against their bare definition, and against known dimensions.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use rankle::graph::Group;
use rankle::orbit::Action::{Cells, Positions, Values};
use rankle::orbit::Particles::{self, Bosons, Fermions};
use rankle::orbit::{Action, Method, NO_STATE, Outside, Symmetry};
use rankle::{BigUint, ErrorKind, Limits};

use super::laws::{Blame, Case, draw_case, list, masks_of};
use super::samples::{Images, Random, compose, generate, images_of};
use super::{objects, space};

/// Every phase in the property test is a whole number of these parts of a turn.
const TURN: u32 = 60;

/// Every element's phase, or `None` if the phases are no character.
fn character(degree: u32, generators: &[Images], phases: &[u32]) -> Option<BTreeMap<Images, u32>> {
    let mut waiting = vec![((0..degree).collect::<Images>(), 0)];
    let mut known = BTreeMap::from_iter(waiting.clone());
    while let Some((element, turn)) = waiting.pop() {
        for (generator, phase) in generators.iter().zip(phases) {
            let (product, turn) = (compose(&element, generator), (turn + phase) % TURN);
            match known.insert(product.clone(), turn) {
                None => waiting.push((product, turn)),
                Some(other) if other != turn => return None,
                Some(_) => {}
            }
        }
    }
    Some(known)
}

/// The pairs of particles whose order a permutation changes.
fn crossings(case: &Case, object: &[u32], images: &[u32]) -> u32 {
    let len = images.len();
    let sites: Vec<_> = if case.action == Values {
        let stretches = case.sorted.iter().enumerate().flat_map(|(stretch, &len)| vec![stretch; len]);
        stretches.zip(object).map(|(stretch, &site)| (stretch, images[site as usize])).collect()
    } else {
        (0..object.len()).filter(|&at| object[at] == 1).map(|at| (at / len, images[at % len])).collect()
    };
    (0..sites.len()).map(|at| sites[at..].iter().filter(|&later| *later < sites[at]).count() as u32).sum()
}

type States = Vec<(Vec<u32>, u64)>;

/// The states with their orbits' sizes, and each object's state and phase.
fn define(
    case: &Case,
    all: &[Vec<u32>],
    chi: &BTreeMap<Images, u32>,
    particles: Particles,
) -> (States, Vec<(u64, u32)>) {
    let (mut states, mut places) = (Vec::new(), HashMap::new());
    for first in all {
        if places.contains_key(first) {
            continue;
        }
        let mut turns = BTreeMap::<_, BTreeSet<_>>::new();
        for (images, phase) in chi {
            let sign = if particles == Fermions { crossings(case, first, images) * TURN / 2 } else { 0 };
            turns.entry(case.image(first, images)).or_default().insert((phase + sign) % TURN);
        }
        let index = (turns[first].len() == 1).then_some(states.len() as u64);
        states.extend(index.map(|_| (first.clone(), turns.len() as u64)));
        let place = |turns: BTreeSet<u32>| index.map_or((NO_STATE, 0), |index| (index, turns.into_iter().sum()));
        places.extend(turns.into_iter().map(|(image, turns)| (image, place(turns))));
    }
    (states, all.iter().map(|object| places[object]).collect())
}

fn check(sector: &Symmetry, all: &[Vec<u32>], states: &States, places: &[(u64, u32)], picked: &[usize]) {
    let limits = Limits::new();
    assert_eq!(list(sector, None), *states);
    assert_eq!((0..2).flat_map(|index| list(sector, Some((index, 2)))).collect::<States>(), *states);
    let (table, unit) = (sector.orbits(&limits).unwrap(), TURN / sector.denominator());
    assert!(table.iter().map(|orbit| (all[orbit.lowest_rank as usize].clone(), orbit.size)).eq(states.iter().cloned()));
    let expected: Vec<_> = picked.iter().map(|&rank| (places[rank].0, places[rank].1 / unit)).collect();
    let (mut indexes, mut phases) = (vec![0; picked.len()], vec![7; picked.len()]);
    let batch: Vec<_> = picked.iter().flat_map(|&rank| all[rank].clone()).collect();
    table.locate_batch(&batch, &mut indexes, Some(&mut phases), Outside::Refuse, &limits).unwrap();
    assert_eq!(indexes.iter().copied().zip(phases.iter().copied()).collect::<Vec<_>>(), expected);
    for (&rank, &place) in picked.iter().zip(&expected).take(3) {
        assert_eq!((table.locate(&all[rank]), table.find(rank as u64)), (Ok(place), Ok(place.0)));
    }
    if let Some(masks) = masks_of(sector.space(), &batch) {
        phases.fill(7);
        table.locate_masks(&masks, &mut indexes, Some(&mut phases), Outside::Refuse, &limits).unwrap();
        assert_eq!(indexes.into_iter().zip(phases).collect::<Vec<_>>(), expected);
    }
}

/// `RANKLE_ROUNDS=N` runs N times as many.
#[test]
fn every_method_agrees_with_the_definition() {
    let rounds = 500 * std::env::var("RANKLE_ROUNDS").map_or(1, |factor| factor.parse().unwrap());
    let (limits, mut used, mut refused) = (Limits::new(), BTreeSet::new(), 0);
    for seed in 0..rounds {
        let random = &mut Random::new(seed + (1 << 32));
        let case = draw_case(random);
        let (mut blame, space, generators) = (Blame(&case, None), space(&case.name), images_of(&case.group));
        let is_small = *case.group.order() <= 240u8.into() && *space.count() <= 800u16.into();
        let (true, Ok(symmetry)) = (is_small, Symmetry::new(&space, case.action, &case.group, &limits)) else {
            continue;
        };
        let are_sets = !case.name.contains("multi") && case.sorted.iter().sum::<usize>() == space.width();
        let has_particles = match case.action {
            Values => are_sets && !case.name.contains("tuples"),
            _ => case.action == Positions && space.max_element() <= 1,
        };
        let particles = if has_particles && random.below(3) > 0 { Fermions } else { Bosons };
        let mut sectors = (0..12).filter_map(|_| {
            let parts = [2, 2, 3, 4, 5, 6][random.below(6) as usize];
            let phases: Vec<_> = generators.iter().map(|_| random.below(parts) * TURN / parts).collect();
            let fractions: Vec<_> = phases.iter().map(|&phase| (i64::from(phase) - 120, TURN.into())).collect();
            let sector = symmetry.sector(&fractions, particles, &limits);
            let Some(chi) = character(case.group.vertex_count(), &generators, &phases) else {
                assert!(sector.unwrap_err().cause().ends_with("(g1 is the first generator)"));
                refused += 1;
                return None;
            };
            Some((sector.unwrap(), chi)).filter(|(sector, _)| sector.denominator() > 1)
        });
        let (Some((sector, chi)), all) = (sectors.next(), objects(&space)) else { continue };
        let (states, places) = define(&case, &all, &chi, particles);
        assert_eq!(sector.count(&limits), Ok(states.len().into()));
        for method in [Method::Listed, Method::Search, Method::Sort, Method::Flood] {
            let sector = sector.with_method(method);
            if !all.is_empty() && sector.method(&limits) == Ok(method) {
                blame.1 = Some(method);
                let count = if method == Method::Listed { [5, 40, 600][random.below(3) as usize] } else { 9 };
                let picked: Vec<_> = (0..count).map(|_| random.below(all.len() as u32) as usize).collect();
                check(&sector, &all, &states, &places, &picked);
                used.insert(format!("{:?} {particles:?} {method:?}", case.action));
            }
        }
    }
    assert!(used.len() == 19 && refused > rounds, "{refused} {used:?}");
}

fn sector(
    name: &str,
    action: Action,
    group: &Group,
    phases: &[(i64, u64)],
    particles: Particles,
) -> rankle::Result<Symmetry> {
    Symmetry::new(&space(name), action, group, &Limits::new())?.sector(phases, particles, &Limits::new())
}

fn dimension(name: &str, action: Action, group: &Group, phases: &[(i64, u64)], particles: Particles) -> BigUint {
    let sector = sector(name, action, group, phases, particles).unwrap();
    sector.count_if_quick(&Limits::new()).unwrap().expect("a formula")
}

/// The two translations of a lattice of cells with so many sites each.
fn translations([rows, columns]: [u32; 2], sites: u32) -> Group {
    let shift = |step: u32, period: u32| {
        (0..rows * columns * sites).map(move |site| site - site % period + (site + step) % period)
    };
    generate(&[shift(columns * sites, rows * columns * sites).collect(), shift(sites, columns * sites).collect()])
}

fn with_flip(group: &Group) -> Group {
    Group::on_cells(group, &Group::symmetric(2).unwrap()).unwrap()
}

#[test]
fn dimensions_are_the_known_ones() {
    let ring = |len| Group::cyclic(len).unwrap();
    for (name, action, group, phases, particles, states) in [
        ("subsets:24:sum=12", Cells, with_flip(&ring(24)), &[(0, 1), (0, 1)][..], Bosons, 56_450u32),
        ("subsets:24:sum=12", Cells, with_flip(&ring(24)), &[(1, 24), (1, 2)], Bosons, 56_401),
        ("subsets:20:sum=10", Positions, ring(20), &[(0, 1)], Fermions, 9_226),
        ("combinations:20,10", Values, ring(20), &[(0, 1)], Fermions, 9_226),
        ("subsets:6:sum%2=0", Positions, ring(6), &[(0, 1)], Fermions, 6),
        ("subsets:32:sum=16", Positions, translations([4, 4], 2), &[(1, 4), (0, 1)], Bosons, 37_566_720),
        // The sign picks the tuples of distinct values, up to order.
        ("tuples:20^12", Positions, Group::symmetric(12).unwrap(), &[(1, 2), (1, 2)], Bosons, 125_970),
        // Only the pairs across the ring have a stabilizer, and its sign makes up for its phase.
        ("combinations:500,2", Values, ring(500), &[(1, 500)], Fermions, 250),
        ("combinations:5,0", Values, ring(5), &[(1, 5)], Bosons, 0),
    ] {
        let sector = sector(name, action, &group, phases, particles).unwrap();
        assert_eq!(sector.count(&Limits::new()), Ok(states.into()), "{name}");
        if states < 100_000 {
            assert_eq!(sector.orbits(&Limits::new()).unwrap().count(), states.into(), "{name}");
        }
    }
}

#[test]
fn the_sectors_of_an_abelian_group_add_up_to_the_space() {
    let (torus, ring) = (translations([4, 6], 1), Group::cyclic(30).unwrap());
    for (name, action, group, periods, particles) in [
        ("subsets:24", Positions, &torus, [4, 6], Fermions),
        ("subsets:24:sum=12*subsets:24:sum=10", Positions, &torus, [4, 6], Fermions),
        ("combinations:24,6*combinations:24,4", Values, &torus, [4, 6], Fermions),
        ("tuples:3^24:sum=24", Positions, &torus, [4, 6], Bosons),
        ("subsets:30:sum=15", Cells, &with_flip(&ring), [30, 2], Bosons),
    ] {
        let momenta = (0..periods[0])
            .flat_map(|a| (0..periods[1]).map(move |b| [(a, periods[0] as u64), (b, periods[1] as u64)]));
        let total: BigUint = momenta.map(|phases| dimension(name, action, group, &phases, particles)).sum();
        assert_eq!(total, *space(name).count(), "{name}");
    }
}

#[test]
fn phases_follow_the_generators_as_they_were_given() {
    let count = |name, group: &str, phases: &[(i64, u64)]| {
        sector(name, Positions, &group.parse().unwrap(), phases, Bosons)?.count(&Limits::new())
    };
    assert_eq!(count("subsets:3", "(),(0 1 2)", &[(0, 1), (1, 3)]), Ok(2u8.into()));
    assert_eq!(count("subsets:2", "dihedral:2", &[(1, 2), (0, 1)]), Ok(1u8.into()));
    assert_eq!(count("subsets:1", "cyclic:1", &[(0, 1)]), Ok(2u8.into()));
    assert!(count("subsets:3", "(),(0 1 2)", &[(1, 3), (0, 1)]).unwrap_err().cause().contains("g1 is the identity"));
}

#[test]
fn bad_sectors_are_refused_with_the_cause() {
    let (six, flips) = (Group::dihedral(6).unwrap(), with_flip(&Group::cyclic(6).unwrap()));
    let twice = "(0 1 2 3 4 5),(0 2 4)(1 3 5)".parse().unwrap();
    for (name, action, group, phases, particles, cause) in [
        (
            "subsets:6",
            Positions,
            &six,
            &[(1, 4), (0, 1)][..],
            Bosons,
            "g1^6 is the identity, but would have the phase 1/2",
        ),
        (
            "subsets:6",
            Positions,
            &six,
            &[(1, 6), (0, 1)],
            Bosons,
            "(g1 g2)^2 is the identity, but would have the phase 1/3",
        ),
        (
            "subsets:6",
            Positions,
            &twice,
            &[(1, 6), (0, 1)],
            Bosons,
            "g1^2 equals g2, but they would have the phases 1/3 and 0",
        ),
        ("subsets:6", Positions, &six, &[(0, 1)], Bosons, "the group has 2, but 1 came"),
        ("subsets:6", Positions, &six, &[(1, 0), (0, 1)], Bosons, "denominator 0"),
        ("tuples:3^6", Positions, &six, &[(0, 1); 2], Fermions, "must be 0 or 1, but they go up to 2"),
        ("multicombinations:6,2", Values, &six, &[(0, 1); 2], Fermions, "fermions need sets"),
        ("set-partitions:6,2", Positions, &six, &[(0, 1); 2], Fermions, "set partition"),
        ("subsets:6", Cells, &flips, &[(0, 1); 2], Fermions, "only moves them"),
    ] {
        let error = sector(name, action, group, phases, particles).unwrap_err();
        assert!(error.kind() == ErrorKind::BadArgument && error.cause().contains(cause), "{error}");
    }
}
