//! Counts that are published or follow from Burnside's lemma, at sizes where nothing could visit every object.

use std::time::Duration;

use rankle::graph::{Group, Solver};
use rankle::orbit::Action::{self, Cells, Positions, Values};
use rankle::orbit::{Method, Symmetry};
use rankle::{BigUint, ErrorKind};

use super::samples::{board, cube, fcc, generate, suits, torus};
use super::space;

fn symmetry(name: &str, action: Action, group: &Group) -> Symmetry {
    Symmetry::new(&space(name), action, group, &Solver::new()).unwrap()
}

fn count(name: &str, action: Action, group: &Group) -> String {
    symmetry(name, action, group).count(&Solver::new()).unwrap().to_string()
}

fn named(text: &str) -> Group {
    text.parse().unwrap()
}

fn with_flip(group: &Group) -> Group {
    Group::on_cells(group, &named("symmetric:2")).unwrap()
}

/// The number of representatives in a shard, and the sum of their orbits' sizes.
fn tally(symmetry: &Symmetry, index: u64, shards: u64) -> (u64, u128) {
    let (solver, mut totals) = (Solver::new(), (0, 0));
    let mut cursor = symmetry.representatives(&solver).unwrap();
    cursor.set_shard(index, shards, &solver).unwrap();
    let (mut objects, mut sizes) = (vec![0u32; 999 * symmetry.space().width()], [0; 999]);
    while let count @ 1.. = cursor.fill(999, &mut objects, Some(&mut sizes), &solver).unwrap() {
        totals = sizes[..count].iter().fold(totals, |(count, sum), &size| (count + 1, sum + u128::from(size)));
    }
    totals
}

#[test]
fn counts_for_alloys_spins_bracelets_boards_and_cards() {
    let [fcc2, fcc3, torus4, torus6, board, suits] =
        [fcc(2), fcc(3), torus(4), torus(6), board(8), suits(13)].map(|generators| generate(&generators));
    for (name, action, group, expected) in [
        ("combinations:32,8", Values, &fcc2, "8043"),
        ("combinations:32,16", Values, &fcc2, "404582"),
        ("multiset-permutations:8,8,8,8", Positions, &fcc2, "64821635245788"),
        ("combinations:108,8", Values, &fcc3, "68232299"),
        ("subsets:16:sum=8", Positions, &torus4, "153"),
        ("subsets:16:sum=8", Cells, &with_flip(&torus4), "107"),
        ("combinations:36,18:colex", Values, &torus6, "31566122"),
        ("subsets:36:sum=18", Cells, &with_flip(&torus6), "15804956"),
        ("combinations:40,20", Values, &named("dihedral:40"), "1723176308"),
        ("subsets:64", Positions, &named("dihedral:64"), "144115191330636810"),
        ("permutations:64,2", Values, &board, "518"),
        ("permutations:64,3", Values, &board, "31332"),
        ("deals:64,1,2,1", Values, &board, "953666"),
        ("deals:64,1,2,1,1", Values, &board, "57187032"),
        ("combinations:52,5", Values, &suits, "134459"),
        ("combinations:52,7", Values, &suits, "6009159"),
        ("combinations:48,3", Values, &generate(&cube()), "9"),
        ("subsets:20:avoid(1,1):sum(1,0^18,1)=..1", Positions, &named("cyclic:20"), "766"),
        ("subsets:4*subsets:4", Positions, &Group::parse("(0 1 2 3)", Some(8)).unwrap(), "96"),
        ("subsets:4*subsets:4", Positions, &named("(0 1 2 3)"), "70"),
    ] {
        assert_eq!(count(name, action, group), expected, "{name}");
    }
}

#[test]
fn two_kings_that_do_not_touch_and_further_men() {
    let kings =
        |men: &str, n| format!("deals:{},1,1{men}:test(abs(x[0]//{n}-x[1]//{n})>1 or abs(x[0]%{n}-x[1]%{n})>1)", n * n);
    assert_eq!(count(&kings("", 8), Values, &generate(&board(8))), "462");
    // Only the two diagonal reflections fix any: the kings in 42 ways, and the others on the 6 squares left.
    assert_eq!(
        count(&kings(",1^5", 8), Values, &generate(&board(8))),
        ((2_804_791_106_880u64 + 2 * 42 * 720) / 8).to_string()
    );
    let small = symmetry(&kings(",2,1", 4), Values, &generate(&board(4)));
    assert_eq!(count(&kings(",2,1", 4), Values, &generate(&board(4))), tally(&small, 0, 1).0.to_string());
}

#[test]
fn symmetric_groups_count_partitions_and_multisets() {
    // Bell's number, the partitions of 30, and the multisets of 1000 from 3.
    assert_eq!(count("tuples:20^20", Values, &named("symmetric:20")), "51724158235372");
    assert_eq!(count("weak-compositions:30,30", Positions, &named("symmetric:30")), "5604");
    assert_eq!(count("tuples:3^1000", Positions, &named("symmetric:1000")), "501501");
    assert_eq!(count("combinations:20000,3", Values, &named("symmetric:20000")), "1");
    assert_eq!(count("permutations:9", Values, &named("alternating:9")), "2");
    assert_eq!(count("combinations:100000,2", Values, &named("dihedral:100000")), "50000");
}

#[test]
fn listed_orbits_are_as_many_as_counted_and_cover_the_space() {
    let (fcc2, torus5) = (generate(&fcc(2)), generate(&torus(5)));
    for (name, action, group, method) in [
        ("combinations:32,8", Values, &fcc2, Method::Listed),
        ("combinations:25,7:colex", Values, &torus5, Method::Listed),
        ("multiset-permutations:2,3,20", Positions, &torus5, Method::Listed),
        ("subsets:16:sum=8", Cells, &with_flip(&generate(&torus(4))), Method::Listed),
        ("combinations:108,4", Values, &generate(&fcc(3)), Method::Listed),
        ("combinations:260,2", Values, &named("dihedral:260"), Method::Listed),
        ("deals:64,1,2", Values, &generate(&board(8)), Method::Listed),
        ("combinations:48,4", Values, &generate(&cube()), Method::Search),
        ("tuples:3^21", Positions, &named("symmetric:21"), Method::Sort),
    ] {
        let symmetry = symmetry(name, action, group);
        assert_eq!(symmetry.method(&Solver::new()), Ok(method), "{name}");
        if method == Method::Sort {
            let mut cursor = symmetry.representatives(&Solver::new()).unwrap();
            assert_eq!(cursor.skip(u64::MAX, &Solver::new()), Ok(22 * 23 / 2));
            continue;
        }
        let (orbits, objects) = tally(&symmetry, 0, 1);
        assert_eq!(
            (Ok(orbits.into()), &objects.into()),
            (symmetry.count(&Solver::new()), symmetry.space().count()),
            "{name}"
        );
    }
}

#[test]
fn shards_hold_about_as_many_orbits_each() {
    let symmetry = symmetry("combinations:52,5", Values, &generate(&suits(13)));
    let counts: Vec<_> = (0..4).map(|index| tally(&symmetry, index, 4).0).collect();
    assert_eq!(counts.iter().sum::<u64>(), 134_459);
    assert!(counts.iter().all(|&count| count < 134_459 / 4 * 5 / 4), "{counts:?}");
}

#[test]
fn ranks_and_sizes_may_pass_64_bits() {
    let solver = Solver::new();
    let ring = symmetry("subsets:200", Positions, &named("dihedral:200"));
    let (mut objects, mut sizes) = ([0u8; 1400], [0; 7]);
    assert_eq!(ring.representatives(&solver).unwrap().fill(7, &mut objects, Some(&mut sizes), &solver), Ok(7));
    let tails: Vec<_> = objects.chunks(200).map(|object| object.iter().fold(0, |tail, flag| 2 * tail + flag)).collect();
    assert_eq!((tails, sizes), (vec![0, 1, 3, 5, 7, 9, 11], [1, 200, 200, 200, 200, 200, 400]));
    assert_eq!(ring.orbits(&solver).unwrap_err().kind(), ErrorKind::TooLarge);

    let halves = symmetry("multiset-permutations:40,40", Positions, &named("symmetric:80"));
    let mut object: Vec<u32> = (0..80).map(|position| position % 2).collect();
    assert_eq!(halves.least_batch(1, &mut object, Some(&mut sizes), &solver).unwrap_err().kind(), ErrorKind::Overflow);
    assert_eq!(halves.least(&mut object, None, &solver).as_ref(), Ok(halves.space().count()));
    assert!(object.is_sorted());
    let factorial: BigUint = (1..=40u32).map(BigUint::from).product();
    assert_eq!(*halves.stabilizer(&object, &solver).unwrap().order(), factorial.pow(2));
}

#[test]
fn a_cancelled_listing_goes_on_where_it_stopped() {
    let (symmetry, mut solver) = (symmetry("combinations:32,8", Values, &generate(&fcc(2))), Solver::new());
    let (mut whole, mut pieces, mut done) = (vec![0; 8043], vec![0; 8043], 0);
    assert_eq!(symmetry.representatives(&solver).unwrap().fill_masks(&mut whole, None, &solver), Ok(8043));
    let mut cursor = symmetry.representatives(&solver).unwrap();
    solver.canceller().cancel();
    assert_eq!(cursor.fill_masks(&mut pieces, None, &solver).unwrap_err().kind(), ErrorKind::Cancelled);
    solver.canceller().clear();
    for stop in 1.. {
        solver.set_time_limit(Some(Duration::from_micros(20 * stop)));
        let Err(error) = cursor.fill_masks(&mut pieces[done..], None, &solver) else { break };
        assert_eq!(error.kind(), ErrorKind::TimeLimit);
        done += error.index().unwrap_or(0);
    }
    assert!(done > 0 && pieces == whole);
}

#[test]
fn what_cannot_be_done_is_refused_with_the_cause() {
    let solver = Solver::new();
    let refusal = |name: &str, action, group: &Group| {
        let error = Symmetry::new(&space(name), action, group, &solver)
            .and_then(|symmetry| symmetry.count(&solver))
            .unwrap_err();
        format!("{:?}: {error}", error.kind())
    };
    let ring = named("cyclic:60");
    assert!(refusal("subsets:60:avoid(1,1)", Positions, &ring).starts_with("BadAction: the group takes"));
    // Hardly any object breaks this rule once it is turned, so samples do not find one.
    assert!(
        refusal("subsets:60:sum(1^59,2)!=3", Positions, &ring).starts_with("BadAction: the group takes some objects")
    );
    assert!(refusal("subsets:2", Cells, &named("(0 2),(3)")).contains("cells of position 0 to different positions"));
    let flips = Group::on_cells(&named("cyclic:3"), &named("symmetric:2")).unwrap();
    assert!(refusal("tuples:3,3", Cells, &flips).contains("take 3 values, but the group renames 2"));
    assert!(refusal("set-partitions:60", Positions, &ring).starts_with("TooLarge"));
    assert!(refusal("set-partitions:60:sizes=3", Positions, &ring).starts_with("TooLarge: it cannot be shown"));
    assert!(
        refusal("tuples:9^48", Positions, &generate(&cube()))
            .starts_with("TooLarge: the orbits would have to be listed")
    );

    let pairs = symmetry("combinations:6,2", Values, &named("cyclic:6"));
    let mut objects = [4u8, 5, 3, 3, 2, 3];
    let error = pairs.least_batch(3, &mut objects, None, &solver).unwrap_err();
    assert_eq!((error.kind(), error.index(), objects), (ErrorKind::BadObject, Some(1), [0, 1, 3, 3, 2, 3]));
    let mut masks = vec![0b1100; 700];
    masks[600] = 0b100_0001;
    let error = pairs.least_masks(&mut masks, None, &solver).unwrap_err();
    assert_eq!(
        (error.kind(), error.index(), &masks[599..602]),
        (ErrorKind::BadObject, Some(600), &[0b11, 0b100_0001, 0b1100][..])
    );
}

/// Moving only the signs leaves n! orders, and for each the n + 1 numbers of negative signs.
#[test]
fn signs_may_repeat() {
    assert_eq!(count("signed-permutations:2", Positions, &named("(2 3)")), "6");
    assert_eq!(count("signed-permutations:4:colex", Positions, &named("(4 5 6 7),(4 5)")), "120");
    assert_eq!(count("signed-permutations:3", Positions, &named("(0 1 2)(3 4 5)")), "16");
}

#[test]
fn seeking_stays_within_the_shard() {
    let (necklaces, solver) = (symmetry("combinations:12,6", Values, &named("cyclic:12")), Solver::new());
    let mut cursor = necklaces.representatives(&solver).unwrap();
    cursor.set_shard(1, 2, &solver).unwrap();
    for _ in 0..2 {
        cursor.seek(BigUint::ZERO).unwrap();
        assert_eq!(cursor.skip(99, &solver), Ok(80 - tally(&necklaces, 0, 2).0));
    }
}
