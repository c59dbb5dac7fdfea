//! What a space should hold, worked out from the definitions and never from the library's algorithms.

mod counts;
mod expressions;
mod hands;
mod listings;
mod members;
pub mod rules;

use std::cmp::Ordering;
use std::rc::Rc;

use rankle::BigUint;

use crate::support::{Object, joined, object_at, space};

/// A description of a space.
#[derive(Clone)]
pub enum Model {
    Family { family: String, parameters: Vec<u32>, order: String },
    Ruled { source: Box<Model>, rules: Vec<rules::Rule>, is_padded: bool, listing: Rc<Vec<Object>> },
    Reverse(Box<Model>),
    Shuffle(Box<Model>, u64),
    Product { factors: Vec<Model>, colex: bool },
}

impl Model {
    /// Reads `family:parameters[:order]`.
    pub fn new(name: &str) -> Self {
        let pieces: Vec<_> = name.split(':').collect();
        let parameters = pieces[1].split_terminator(',').map(|number| number.parse().unwrap()).collect();
        Self::Family { family: pieces[0].into(), parameters, order: (*pieces.get(2).unwrap_or(&"lex")).into() }
    }

    pub fn ruled(self, rules: Vec<rules::Rule>, is_padded: bool) -> Self {
        let listing =
            Rc::new(self.listing().into_iter().filter(|object| rules::all_keep(&rules, object, is_padded)).collect());
        Self::Ruled { source: Box::new(self), rules, is_padded, listing }
    }

    /// A ruled space of subsets or tuples in lex, with its positions compared in this sequence.
    pub fn by(self, sequence: &[usize]) -> Self {
        let Self::Ruled { source, mut rules, listing, .. } = self else { panic!("by stands among rules") };
        let mut listing = listing.to_vec();
        listing.sort_by_key(|object| Vec::from_iter(sequence.iter().map(|&position| object[position])));
        rules.insert(0, rules::Rule { text: format!("by({})", joined(sequence, ",")), keeps: Rc::new(|_| true) });
        Self::Ruled { source, rules, is_padded: false, listing: Rc::new(listing) }
    }

    pub fn reverse(&self) -> Self {
        Self::Reverse(Box::new(self.clone()))
    }

    pub fn shuffle(&self, seed: u64) -> Self {
        Self::Shuffle(Box::new(self.clone()), seed)
    }

    pub fn name(&self) -> String {
        match self {
            Self::Family { family, parameters, order } => format!("{family}:{}:{order}", joined(parameters, ",")),
            Self::Ruled { source, rules, .. } => {
                format!("{}:{}", source.name(), joined(rules.iter().map(|rule| &rule.text), ":"))
            }
            Self::Reverse(source) => format!("{}:reverse", source.name()),
            Self::Shuffle(source, seed) => format!("{}:shuffle={seed}", source.name()),
            Self::Product { factors, colex } => {
                format!("({}):{}", joined(factors.iter().map(Self::name), "*"), if *colex { "colex" } else { "lex" })
            }
        }
    }

    pub fn width(&self) -> usize {
        match self {
            Self::Family { family, parameters, .. } => members::width(family, parameters),
            Self::Ruled { source, .. } | Self::Reverse(source) | Self::Shuffle(source, _) => source.width(),
            Self::Product { factors, .. } => factors.iter().map(Self::width).sum(),
        }
    }

    pub fn count(&self) -> BigUint {
        match self {
            Self::Family { family, parameters, .. } => counts::count(family, parameters),
            Self::Ruled { listing, .. } => listing.len().into(),
            Self::Reverse(source) | Self::Shuffle(source, _) => source.count(),
            Self::Product { factors, .. } => factors.iter().map(Self::count).product(),
        }
    }

    /// Whether an array of the right width is an object of the space.
    pub fn contains(&self, mut object: &[u32]) -> bool {
        match self {
            Self::Family { family, parameters, .. } => members::contains(family, parameters, object),
            Self::Ruled { source, rules, is_padded, .. } => {
                source.contains(object) && rules::all_keep(rules, object, *is_padded)
            }
            Self::Reverse(source) | Self::Shuffle(source, _) => source.contains(object),
            Self::Product { factors, .. } => {
                factors.iter().all(|factor| factor.contains(object.split_off(..factor.width()).unwrap()))
            }
        }
    }

    /// The object that an array of the right width spells, if any. Only hands have more than one spelling.
    pub fn spelled(&self, mut array: &[u32]) -> Option<Object> {
        match self {
            Self::Family { family, parameters: p, .. } if family == "hands" => {
                members::is_arrangement(p[0] * p[1], array).then(|| hands::representative(p, array))
            }
            Self::Reverse(source) | Self::Shuffle(source, _) => source.spelled(array),
            Self::Product { factors, .. } => {
                let parts = factors.iter().map(|factor| factor.spelled(array.split_off(..factor.width()).unwrap()));
                parts.collect::<Option<Vec<_>>>().map(|parts| parts.concat())
            }
            _ => self.contains(array).then(|| array.to_vec()),
        }
    }

    /// How two objects compare, in the orders that are defined by comparison.
    pub fn compare(&self, a: &[u32], b: &[u32]) -> Option<Ordering> {
        match self {
            Self::Family { family, .. } if family == "signed-permutations" => None,
            Self::Family { order, .. } if order == "lex" => Some(a.cmp(b)),
            Self::Family { order, .. } if order == "colex" => Some(a.iter().rev().cmp(b.iter().rev())),
            Self::Family { parameters, order, .. } if order == "by-suit" => Some(hands::compare(parameters, a, b)),
            Self::Reverse(source) => source.compare(b, a),
            _ => None,
        }
    }

    /// The two numbers for a step between neighbours, in a minimal-change order. Panics if the step is not minimal.
    pub fn change(&self, from: &[u32], to: &[u32]) -> Option<[u32; 2]> {
        let order = match self {
            Self::Family { order, .. } => order.as_str(),
            Self::Reverse(source) => return source.change(from, to),
            _ => return None,
        };
        let moved: Vec<_> = (0..from.len()).filter(|&index| from[index] != to[index]).collect();
        let only_in = |a: &[u32], b: &[u32]| {
            let alone: Vec<_> = moved.iter().map(|&index| a[index]).filter(|x| b.binary_search(x).is_err()).collect();
            assert_eq!(alone.len(), 1, "{from:?} to {to:?}");
            alone[0]
        };
        match (order, &moved[..]) {
            ("lex" | "colex" | "myrvold-ruskey" | "by-suit", _) => None,
            ("gray" | "gray-colex", &[at]) if from[at].abs_diff(to[at]) == 1 => Some([at as u32, to[at]]),
            ("revolving-door", _) | ("homogeneous", [_]) => Some([only_in(from, to), only_in(to, from)]),
            ("plain-changes", &[low, high]) if low + 1 == high => Some([low as u32, high as u32]),
            _ => panic!("{from:?} to {to:?} is no step of {order}"),
        }
    }

    /// Every object in order. A shuffle's order is the library's, once it is seen to hold the right objects.
    pub fn listing(&self) -> Vec<Object> {
        match self {
            Self::Family { family, parameters, order } => listings::listing(family, parameters, order),
            Self::Ruled { listing, .. } => listing.to_vec(),
            Self::Reverse(source) => source.listing().into_iter().rev().collect(),
            Self::Shuffle(source, _) => {
                let (shuffled, mut expected) = (space(&self.name()), source.listing());
                let listing: Vec<_> = (0..expected.len()).map(|rank| object_at(&shuffled, &rank.into())).collect();
                let mut sorted = listing.clone();
                sorted.sort();
                expected.sort();
                assert_eq!(sorted, expected);
                listing
            }
            Self::Product { .. } if self.count() == BigUint::ZERO => Vec::new(),
            Self::Product { factors, colex } => {
                factors.iter().fold(vec![vec![]], |left, factor| listings::product(&left, &factor.listing(), *colex))
            }
        }
    }
}
