//! Large ruled spaces whose counts are published or have a formula.

use rankle::BigUint;
use rankle::space::{Order, Space};

use crate::support::{Dice, expected_fill, first_objects, gather, object_at, space};

/// Sampled ranks come back, in order, and a cursor agrees with them.
pub fn round_trip(space: &Space) {
    let mut dice = Dice::new(&space.to_string());
    for rank in (0..20).map(|_| dice.rank(space.count())).chain([BigUint::ZERO, space.count() - 1u32]) {
        let object = object_at(space, &rank);
        assert_eq!(space.rank_big(&object).as_ref(), Ok(&rank), "{space}");
        let mut cursor = space.cursor().unwrap();
        cursor.seek(rank.clone()).unwrap();
        let due = expected_fill(space, &cursor.rank(), 3);
        let objects = gather(space, 3, |count, out| cursor.fill(count, out));
        assert_eq!(objects.len(), due, "{space}");
        for (listed, index) in objects.iter().zip(0u32..) {
            assert_eq!(*listed, object_at(space, &(&rank + index)), "{space}");
        }
    }
}

#[test]
fn counts_are_right_and_ranks_come_back() {
    for line in include_str!("counts.tsv").lines().skip(1) {
        let (name, count) = line.split_once('\t').unwrap();
        let ruled = space(name);
        assert_eq!(ruled.count().to_string(), count, "{name}");
        round_trip(&ruled);
    }
}

#[test]
fn formulas_and_profiles_give_the_order_of_a_table() {
    // A rule that keeps everything makes the library use a table, and a low limit makes it avoid one.
    for (name, other) in [
        ("subsets:130:sum=2", ":each=0.."),
        ("subsets:130:colex:count(0)=2", ":each=0.."),
        ("tuples:6^4:colex:distinct", ":each=0.."),
        ("permutations:8:parity=odd", ":each=0.."),
        ("permutations:9:in((0 1 2)(3 4),(2 5)(6 7 8))", ":each=0.."),
        ("permutations:12:at(0,1)!=2..7:test(x[2]>x[0])", ":sum=0.."),
        ("signed-permutations:11:at(0)=3", ":sum=0.."),
        ("permutations:17:test(x[16]==3 or x[4]<5):before(0,9,2)", ":sum=0.."),
        ("permutations:40,4:count(0,1,7)=1..:avoid(1,0):at(3)%2=1", ":sum=0.."),
        ("permutations:8:cycles=3..", ":sum=0.."),
        ("permutations:9:cycles%3!=1", ":sum=0.."),
        ("permutations:8:cycles=8", ":sum=0.."),
        ("derangements:9:cycles=..4", ":sum=0.."),
        ("derangements:14:at(0)=3..5:at(1)!=0", ":table-mib=1"),
        ("multiset-permutations:4^6:test(x[0]<x[1])", ":table-mib=1"),
        ("combinations:3000,12:at(0)%900=7", ":table-mib=1"),
        ("set-partitions:22:sizes=2..:parts%2=1", ":table-mib=1"),
        ("set-partitions:20,7:sizes%2=0:sizes=..6", ":table-mib=1"),
        ("tuples:13^6:colex:shape(2,2,1,1)", ":table-mib=1"),
    ] {
        let (first, second, mut dice) = (space(name), space(&format!("{name}{other}")), Dice::new(name));
        assert_eq!((first.count(), first.max_element()), (second.count(), second.max_element()), "{name}");
        assert_eq!(first_objects(&first, 300), first_objects(&second, 300), "{name}");
        for _ in 0..200 {
            let rank = dice.rank(first.count());
            let mut object = object_at(&first, &rank);
            assert_eq!(object, object_at(&second, &rank), "{name}");
            object[dice.below(first.width())] = dice.below(first.max_element() as usize + 2) as u32;
            assert_eq!(first.rank_big(&object), second.rank_big(&object), "{name}");
        }
    }
}

#[test]
fn fifteen_counts_and_a_sum() {
    let rules: String = (0..15).map(|value| format!(":count({value})=..{}", 1 + value % 3)).collect();
    /// The words of `len` elements from `value` up, by how many copies of each value they take.
    fn words(value: u64, len: u64, sum: u64) -> u64 {
        let places = |copies| (0..copies).fold(1, |ways, taken| ways * (len - taken) / (taken + 1));
        let copies = (0..=len.min(1 + value % 3)).filter(|copies| copies * value <= sum);
        match value {
            15 => (len + sum == 0).into(),
            _ => copies.map(|copies| places(copies) * words(value + 1, len - copies, sum - copies * value)).sum(),
        }
    }
    let ruled = space(&format!("tuples:15^8:sum=32{rules}"));
    assert_eq!(*ruled.count(), words(0, 8, 32).into());
    round_trip(&ruled);
}

#[test]
fn two_kings_that_do_not_touch() {
    // State 0 starts, state 1 + s has a king on square s, and state 65 has both.
    let touch = |a: u32, b: u32| (a / 8).abs_diff(b / 8) <= 1 && (a % 8).abs_diff(b % 8) <= 1;
    let next = |state: u32, square: u32| match state {
        0 => 1 + square,
        1..=64 if !touch(state - 1, square) => 65,
        _ => Space::REJECT,
    };
    let transitions: Vec<_> = (0..66 * 64).map(|index| next(index / 64, index % 64)).collect();
    for base in [Space::permutations(64, 2, Order::Lex), Space::tuples(&[64, 64], Order::Colex)] {
        let kings = base.unwrap().with_automaton(&transitions, 64, 0, &[65]).unwrap();
        assert_eq!(*kings.count(), 3612u32.into());
        assert!(first_objects(&kings, 3612).iter().all(|pair| !touch(pair[0], pair[1])));
        assert_eq!(space(&kings.to_string()), kings);
    }
}

#[test]
fn names_are_written_one_way() {
    for (text, name) in [
        ("Tuples: 3^2, 2^0 : SUM = 2 .. 2", "tuples:3,3:sum=2"),
        ("subsets:4:relex:sum(1,1,1,-2)%3!=..1", "subsets:4:sum(1^3,-2)%3!=..1:reverse"),
        ("(subsets:3:count(1,0,1)=1..):table-mib=9:avoid(1^2)", "subsets:3:count(0,1)=1..:avoid(1,1):table-mib=9"),
        ("(subsets:2:sum=1*subsets:2):sum=2:shuffle=3", "(subsets:2:sum=1*subsets:2):sum=2:shuffle=3"),
        ("permutations:3:in( ( 0  1 ) (2) , (1,2) )", "permutations:3:in((0 1)(2),(1,2))"),
        ("subsets:1:AUTOMATON(Start=0;Accept=;0,-1)", "subsets:1:automaton(start=0;accept=;0,-1)"),
        ("tuples::distinct", "tuples::distinct"),
    ] {
        assert_eq!(space(text).to_string(), name);
    }
    let ruled = space("tuples:3^20:reverse").with_rules("sum=20").unwrap().with_rules("avoid(2,2):each=0..").unwrap();
    assert_eq!(ruled, space("tuples:3^20:sum=20:avoid(2,2):each=0..:reverse"));
}
