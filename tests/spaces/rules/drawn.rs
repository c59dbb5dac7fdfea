//! The laws, over seeded families, orders and rules, against a filter of the base's listing. `RANKLE_ROUNDS` draws more.

use rankle::BigUint;

use crate::laws;
use crate::oracle::Model;
use crate::oracle::rules::{Outline, draw, draw_expression};
use crate::support::{Dice, joined};

fn draw_family(dice: &mut Dice, is_factor: bool) -> Model {
    let scale = if is_factor { 2 } else { 1 };
    let mut upto =
        |most: usize| if dice.below(8) == 0 { dice.below(most / scale + 1) } else { most / scale - dice.below(2) };
    let names = [
        format!("subsets:{}", upto(9)),
        format!("tuples:{}", joined(vec![upto(4); upto(5)], ",")),
        format!("tuples:{},{},2,{}", upto(6), upto(3), upto(5)),
        format!("combinations:{},{}", upto(11), upto(5)),
        format!("permutations:{}", upto(6)),
        format!("derangements:{}", upto(7)),
        format!("permutations:{},{}", upto(7), upto(4)),
        format!("signed-permutations:{}", upto(4)),
        format!("multicombinations:{},{}", upto(6), upto(6)),
        format!("multiset-permutations:{},{},{}", upto(3), upto(2), upto(3)),
        format!("multiset-combinations:{},{},1,{},0,{},2", upto(7), upto(4), upto(3), upto(9)),
        format!("compositions:{},{}", upto(12), upto(5)),
        format!("weak-compositions:{},{}", upto(7), upto(5)),
        format!("partitions:{},{}", upto(22), upto(6)),
        format!("set-partitions:{}", upto(7)),
        format!("set-partitions:{},{}", upto(7), upto(4)),
        format!("dyck-words:{}", upto(7)),
        format!("deals:{},2,{},{}", upto(7), upto(2), upto(3)),
        format!("partitions:{}", upto(14)),
        format!("compositions:{}", upto(9)),
    ];
    let index = dice.below(names.len() - if is_factor { 2 } else { 0 });
    Model::new(&format!("{}:{}", names[index], if index < 4 && dice.below(2) == 0 { "colex" } else { "lex" }))
}

/// The largest element of each family's objects.
fn largest(model: &Model) -> u32 {
    match model {
        Model::Ruled { source, .. } => largest(source),
        Model::Product { factors, .. } => factors.iter().map(largest).max().unwrap_or(0),
        _ => model.listing().into_iter().flatten().max().unwrap_or(0),
    }
}

fn draw_ruled(dice: &mut Dice, source: Model) -> Model {
    let (listing, blank) = (source.listing(), vec![0; source.width()]);
    let (family, parameters) = match &source {
        Model::Family { family, parameters, .. } => (Some(family.as_str()), &parameters[..]),
        _ => (None, &[][..]),
    };
    let outline = Outline {
        family,
        is_padded: matches!((family, parameters), (Some("partitions" | "compositions"), [_])),
        is_permutation: matches!((family, parameters), (Some("permutations" | "derangements"), [_])),
        largest: largest(&source),
        example: if listing.is_empty() { &blank } else { &listing[dice.below(listing.len())] },
    };
    let rules = (0..*dice.pick(&[1, 1, 2, 2, 3])).map(|_| draw(dice, &outline)).collect();
    let (is_padded, has_digits) = (outline.is_padded, matches!(family, Some("subsets" | "tuples")));
    let is_scattered = has_digits && source.name().ends_with(":lex") && dice.below(2) == 0;
    let mut sequence = Vec::from_iter(0..source.width());
    (1..sequence.len()).for_each(|last| sequence.swap(last, dice.below(last + 1)));
    let ruled = source.ruled(rules, is_padded);
    if is_scattered { ruled.by(&sequence) } else { ruled }
}

fn check(seed: &str, usual_rounds: usize, mut draw_source: impl FnMut(&mut Dice) -> Model) {
    let rounds = std::env::var("RANKLE_ROUNDS").map_or(usual_rounds, |rounds| rounds.parse().unwrap());
    let (mut dice, mut inhabited) = (Dice::new(seed), 0);
    laws::check((0..rounds).map(|round| {
        let source = draw_source(&mut dice);
        let model = draw_ruled(&mut dice, source);
        inhabited += usize::from(model.count() > BigUint::ONE);
        if round % 7 == 0 { model.reverse() } else { model }
    }));
    assert!(4 * inhabited > rounds, "only {inhabited} spaces had several objects");
}

#[test]
fn ruled_families() {
    check("families", 800, |dice| draw_family(dice, false));
}

#[test]
fn ruled_products() {
    check("products", 200, |dice| {
        let mut factor = || {
            let family = draw_family(dice, true);
            if dice.below(4) == 0 { draw_ruled(dice, family) } else { family }
        };
        Model::Product {
            factors: vec![factor(), Model::new("signed-permutations:2"), factor()]
                .into_iter()
                .step_by(1 + dice.below(3).min(1))
                .collect(),
            colex: false,
        }
    });
}

#[test]
fn rules_in_a_sequence_of_positions() {
    check("sequences", 200, |dice| {
        Model::new(dice.pick::<&str>(&["subsets:7", "tuples:3,2,4,3,2", "tuples:3,3,3,3,3"]))
    });
}

#[test]
fn conditions_on_the_first_positions() {
    let names =
        ["permutations:11,3", "deals:11,1,2", "deals:11,1,1,0,2", "tuples:3,2,8200", "tuples:1100,2", "tuples:300,3"];
    let mut dice = Dice::new("heads");
    laws::check((0..36).map(|round| {
        let mut source = Model::new(names[round % names.len()]);
        if round % 12 == 0 {
            source = Model::Product { factors: vec![Model::new("subsets:1"), source], colex: false };
        }
        let (width, values) = (1 + dice.below(2), largest(&source) as usize + 1);
        source.ruled(vec![draw_expression(&mut dice, (width, false), values)], false)
    }));
}
