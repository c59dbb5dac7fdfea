//! The rules as their bare definitions: each is its text, and a filter.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::expressions::Source;
use crate::support::{Dice, Object, joined};

type Filter<T> = Rc<dyn Fn(&T) -> bool>;

#[derive(Clone)]
pub struct Rule {
    pub text: String,
    /// It is given an object without its padding.
    pub keeps: Filter<[u32]>,
}

/// What decides which rules suit a space.
pub struct Outline<'a> {
    /// `None` for a product.
    pub family: Option<&'a str>,
    pub is_padded: bool,
    pub is_permutation: bool,
    pub largest: u32,
    /// One of the objects, padding and all, around which rules are drawn so that most keep something.
    pub example: &'a [u32],
}

pub fn all_keep(rules: &[Rule], object: &[u32], is_padded: bool) -> bool {
    let seen: Object = object.iter().copied().filter(|&value| value > 0 || !is_padded).collect();
    rules.iter().all(|rule| (rule.keeps)(&seen))
}

fn rule(text: String, keeps: impl Fn(&[u32]) -> bool + 'static) -> Rule {
    Rule { text, keeps: Rc::new(keeps) }
}

fn draw_test(dice: &mut Dice, near: i64) -> (String, Filter<i64>) {
    let modulus = (dice.below(5) == 0).then(|| 1 + dice.below(4) as i64);
    let near = modulus.map_or(near, |modulus| near.rem_euclid(modulus));
    let (low, high, is_negated) = (near - dice.below(3) as i64, near + dice.below(3) as i64, dice.below(5) == 0);
    let (range, low, high) = match dice.below(5) {
        0 => (format!("{low}..{high}"), low, high),
        1 => (format!("{low}.."), low, i64::MAX),
        2 => (format!("..{high}"), i64::MIN, high),
        _ => (near.to_string(), near, near),
    };
    let text =
        format!("{}{}={range}", modulus.map_or(String::new(), |m| format!("%{m}")), if is_negated { "!" } else { "" });
    (text, Rc::new(move |&x| (low..=high).contains(&modulus.map_or(x, |m| x.rem_euclid(m))) != is_negated))
}

/// A rule that tests each of some numbers about an object.
fn testing(dice: &mut Dice, name: String, example: &[u32], numbers: impl Fn(&[u32]) -> Vec<i64> + 'static) -> Rule {
    let near = numbers(example).into_iter().min().unwrap_or(0);
    let (test, passes) = draw_test(dice, near);
    rule(name + &test, move |x| numbers(x).iter().all(|number| passes(number)))
}

fn sizes(x: &[u32]) -> Vec<i64> {
    let mut sizes = BTreeMap::new();
    x.iter().for_each(|value| *sizes.entry(value).or_insert(0) += 1);
    let mut sizes: Vec<_> = sizes.into_values().collect();
    sizes.sort_unstable();
    sizes
}

fn closure(generators: &[Object], degree: usize) -> BTreeSet<Object> {
    let mut pending = vec![Object::from_iter(0..degree as u32)];
    let mut group = BTreeSet::from_iter(pending.clone());
    while let Some(member) = pending.pop() {
        let products = generators.iter().map(|g| member.iter().map(|&point| g[point as usize]).collect::<Object>());
        pending.extend(products.filter(|product| group.insert(product.clone())));
    }
    group
}

fn draw_group(dice: &mut Dice, degree: usize) -> Rule {
    let (mut texts, mut generators) = (Vec::new(), Vec::new());
    for _ in 0..=dice.below(2) {
        let (mut points, mut images, mut text) =
            (Object::from_iter(0..degree as u32), Object::from_iter(0..degree as u32), String::new());
        for _ in 0..=dice.below(2) {
            let len = points.len().min(2 + dice.below(3));
            let cycle: Object = (0..len).map(|_| points.swap_remove(dice.below(points.len()))).collect();
            (0..len).for_each(|at| images[cycle[at] as usize] = cycle[(at + 1) % len]);
            text += &format!("({})", joined(cycle, " "));
        }
        texts.push(text);
        generators.push(images);
    }
    let group = closure(&generators, degree);
    rule(format!("in({})", texts.join(",")), move |x| group.contains(x))
}

fn draw_automaton(dice: &mut Dice, values: usize) -> Rule {
    let states = 1 + dice.below(4);
    let mut next = || if dice.below(12) == 0 { -1 } else { dice.below(states) as i32 };
    let rows: Vec<Vec<i32>> = (0..states).map(|_| (0..values).map(|_| next()).collect()).collect();
    let (start, accepting) = (dice.below(states), Vec::from_iter((0..states).filter(|_| dice.below(4) > 0)));
    let table = joined(rows.iter().map(|row| joined(row, ",")), ";");
    rule(format!("automaton(start={start};accept={};{table})", joined(&accepting, ",")), move |x| {
        let end = x.iter().try_fold(start, |state, &value| usize::try_from(rows[state][value as usize]).ok());
        end.is_some_and(|end| accepting.contains(&end))
    })
}

/// The length of each element's cycle.
pub fn cycle_lengths(x: &[u32]) -> Vec<i64> {
    let orbit = |start: u32| std::iter::successors(Some(x[start as usize]), |&point| Some(x[point as usize]));
    (0..x.len() as u32).map(|start| 1 + orbit(start).take_while(|&point| point != start).count() as i64).collect()
}

/// A `test` on the first `width` positions, which may be the whole object, and whose elements are below `values`.
pub fn draw_expression(dice: &mut Dice, (width, is_whole): (usize, bool), values: usize) -> Rule {
    let depth = 1 + dice.below(4);
    let expression = Source { dice, width, is_whole, values }.truth(depth);
    rule(format!("test({})", expression.text), move |x| (expression.value)(x).is_some_and(|value| value != 0))
}

/// Any rule that suits such a space.
pub fn draw(dice: &mut Dice, outline: &Outline) -> Rule {
    let Outline { family, is_padded, is_permutation, largest, .. } = *outline;
    let (width, values) = (outline.example.len(), largest as usize + 1);
    let x: Object = outline.example.iter().copied().filter(|&value| value > 0 || !is_padded).collect();
    let mut some =
        |len: usize, bound: usize, least: i64| Vec::from_iter((0..len).map(|_| dice.below(bound) as i64 + least));
    let (weights, costs, among, places) =
        (some(width, 9, -3), some(values, 7, -2), some(3, values, 0), some(2, width.max(1), 0));
    let whole = |x: &[u32]| Vec::from_iter(x.iter().map(|&value| i64::from(value)));
    match dice.below(30) {
        0 | 1 => testing(dice, "sum".into(), &x, move |x| vec![whole(x).iter().sum()]),
        2 if !is_padded => testing(dice, format!("sum({})", joined(&weights, ",")), &x, move |x| {
            vec![whole(x).iter().zip(&weights).map(|(value, weight)| value * weight).sum()]
        }),
        3 => testing(dice, format!("cost({})", joined(&costs, ",")), &x, move |x| {
            vec![x.iter().map(|&v| costs[v as usize]).sum()]
        }),
        4 => testing(dice, format!("count({})", joined(&among, ",")), &x, move |x| {
            vec![whole(x).iter().filter(|value| among.contains(value)).count() as i64]
        }),
        5 => testing(dice, "each".into(), &x, whole),
        6 if !is_padded && width > 0 => testing(dice, format!("at({})", joined(&places, ",")), &x, move |x| {
            places.iter().map(|&place| x[place as usize].into()).collect()
        }),
        7 if family == Some("set-partitions") => testing(dice, "parts".into(), &x, |x| vec![sizes(x).len() as i64]),
        7 if family.is_some_and(|name| name.ends_with("compositions") || name == "partitions") => {
            testing(dice, "parts".into(), &x, |x| vec![x.iter().filter(|&&part| part > 0).count() as i64])
        }
        8 => testing(dice, "sizes".into(), &x, sizes),
        9 => rule(format!("shape({})", joined(sizes(&x).iter().rev(), ",")), move |other| sizes(other) == sizes(&x)),
        10 => rule("distinct".into(), |x| sizes(x).len() == x.len()),
        11 => {
            let run: Object = (0..=dice.below(4)).map(|_| dice.below(values.min(3)) as u32).collect();
            rule(format!("avoid({})", joined(&run, ",")), move |x| !x.windows(run.len()).any(|window| window == run))
        }
        12 => draw_automaton(dice, values),
        13 | 14 if is_permutation => draw_group(dice, width),
        15 | 7 if is_permutation => {
            let parity = dice.below(2);
            let inversions = |x: &[u32]| {
                (0..x.len()).map(|at| x[..at].iter().filter(|&&before| before > x[at]).count()).sum::<usize>()
            };
            rule(format!("parity={}", ["even", "odd"][parity]), move |x| inversions(x) % 2 == parity)
        }
        16..=21 if !is_padded && width > 0 => draw_expression(dice, (width, true), values),
        22 if !is_padded && width > 0 => {
            let places = Vec::from_iter((0..2 + dice.below(2)).map(|_| dice.below(width)));
            rule(format!("apart({})", joined(&places, ",")), move |x| {
                BTreeSet::from_iter(places.iter().map(|&place| x[place])).len() == places.len()
            })
        }
        23 | 24 => {
            let list = Vec::from_iter((0..2 + dice.below(2)).map(|_| dice.below(values + 1) as u32));
            rule(format!("before({})", joined(&list, ",")), move |x| {
                let is_late = |a: u32, b: u32| (0..x.len()).any(|at| x[at] == a && x[..=at].contains(&b));
                (0..list.len()).all(|later| list[..later].iter().all(|&early| !is_late(early, list[later])))
            })
        }
        25 | 26 if is_permutation => testing(dice, "cycles".into(), &x, cycle_lengths),
        27 => {
            let inner = draw(dice, outline);
            rule(format!("not({})", inner.text), move |x| !(inner.keeps)(x))
        }
        kind @ (28 | 29) => {
            let parts = [draw(dice, outline), draw(dice, outline)];
            let text = format!("{}({};{})", ["any", "all"][kind - 28], parts[0].text, parts[1].text);
            rule(text, move |x| parts.iter().filter(|part| (part.keeps)(x)).count() > kind - 28)
        }
        _ => draw(dice, outline),
    }
}
