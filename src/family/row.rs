//! What a row of the table says about a family. Nothing outside the table tells families apart by name.

use std::ops::{Range, RangeInclusive};

use super::contents::Contents;
use super::grammar::Grammar;
use super::heads::Head;
use super::sets::Sets;
use crate::automaton::{Product, accelerate};
use crate::enumeration::{Enumeration, Order};
use crate::{Error, ErrorKind, Result, memory};

/// Builds one order of a family from its parameters.
pub(crate) type Build = fn(&[u32]) -> Result<Enumeration>;

/// Makes a family's automaton from its parameters, for colex if the flag is set and otherwise for lex.
type MakeGrammar = fn(&[u32], bool) -> Result<Grammar>;

/// Makes the stretches of an object from the parameters.
type Divide = fn(&[u32]) -> Vec<Stretch>;

/// What an element stands for. Its number is its constant in the C ABI.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Meaning {
    /// The number of an item, a digit or a block, for which any other name would do.
    Label = 0,
    /// 1 if the item at this position is chosen, and otherwise 0.
    Flag = 1,
    /// An amount, such as a part of a sum.
    Size = 2,
}

/// How the elements are put back into an object after a group has renamed or moved them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// They stay as they fall.
    Free,
    /// They are a set or a multiset, written in ascending order.
    Sorted,
    /// They are blocks, numbered in order of first use.
    Blocks,
    /// They go with the positions of the stretch before, and renaming values leaves them alone.
    Signs,
    /// Many arrays spell the same object, and the family picks one. No group can act on them.
    Class,
}

/// Neighbouring positions of an object that are alike.
#[derive(Clone, Debug)]
pub(crate) struct Stretch {
    pub(crate) span: Range<usize>,
    pub(crate) meaning: Meaning,
    pub(crate) form: Form,
}

/// A row of the table.
pub(crate) struct Family {
    pub(crate) name: &'static str,
    /// The parameters, as messages show them.
    pub(crate) usage: &'static str,
    /// What an object is, as the command's help shows it.
    pub(crate) summary: &'static str,
    /// What people most often get wrong. It ends the sentence "the object is not in the space, whose ...".
    pub(crate) condition: &'static str,
    /// How many parameters there may be.
    pub(crate) arity: RangeInclusive<usize>,
    /// The parameters from this index on are a list, in which `^` repeats a number.
    pub(crate) list_from: Option<usize>,
    /// The parameters that a name keeps, where others say nothing more.
    pub(crate) shortest: fn(&[u32]) -> &[u32],
    /// The first is the default.
    pub(crate) orders: &'static [(Order, Build)],
    pub(crate) meaning: Meaning,
    pub(crate) form: Form,
    /// Divides an object whose positions are not all alike, in place of `meaning` and `form`.
    pub(crate) divide: Option<Divide>,
    /// What groups need to know in order to count orbits by formula.
    pub(crate) contents: fn(&[u32]) -> Contents<'_>,
    /// For a family whose objects are sets, and so can be bit masks.
    pub(crate) sets: Option<fn(&[u32], Order) -> Sets>,
    /// Whether objects of different lengths are padded with zeros.
    pub(crate) is_padded: fn(&[u32]) -> bool,
    /// How rules read an object, if they can.
    pub(crate) grammar: Option<MakeGrammar>,
    /// The space of its first few elements, if all have equally many completions in lex order.
    pub(crate) head: fn(&[u32], usize) -> Head,
    /// Whether rules apply in colex as well as in lex.
    pub(crate) takes_colex_rules: bool,
    /// For a family with no kernel of its own, about how many transitions its automaton has. If they are few enough,
    /// the rules' kernel serves its batches.
    pub(crate) transitions: Option<fn(&[u32]) -> f64>,
}

impl Family {
    /// What a row need not repeat.
    pub(super) const PLAIN: Self = Self {
        name: "",
        usage: "",
        summary: "",
        condition: "",
        arity: 1..=1,
        list_from: None,
        shortest: |parameters| parameters,
        orders: &[],
        meaning: Meaning::Label,
        form: Form::Free,
        divide: None,
        contents: |_| Contents::Other,
        sets: None,
        is_padded: |_| false,
        grammar: None,
        head: |_, _| None,
        takes_colex_rules: false,
        transitions: None,
    };

    pub(crate) fn default_order(&self) -> Order {
        self.orders[0].0
    }

    /// The objects for parameters of the right number, in one of the row's orders.
    pub(crate) fn enumerate(&self, parameters: &[u32], order: Order) -> Result<Enumeration> {
        let (_, build) = self.orders.iter().find(|(other, _)| *other == order).ok_or_else(|| {
            let mut orders: Vec<_> = self.orders.iter().map(|(order, _)| order.to_string()).collect();
            orders.extend((self.default_order() == Order::Lex).then(|| Order::Relex.to_string()));
            Error::new(
                ErrorKind::BadOrder,
                format!("{} have no order {order}; they have {}", self.name, orders.join(", ")),
            )
        })?;
        let enumeration = build(parameters)?;
        let Some((grammar, transitions)) = self.grammar.zip(self.transitions) else { return Ok(enumeration) };
        let (transitions, width, is_padded) =
            (transitions(parameters), enumeration.width, (self.is_padded)(parameters));
        let parameters = memory::collect(parameters.iter().copied())?;
        let product = move || Ok(Product::of_family(grammar(&parameters, false)?.automaton, width, is_padded));
        Ok(accelerate(enumeration, transitions, product))
    }

    /// The stretches of an object of `width` elements, from the left.
    pub(crate) fn stretches(&self, parameters: &[u32], width: usize) -> Vec<Stretch> {
        let whole = || vec![Stretch { span: 0..width, meaning: self.meaning, form: self.form }];
        self.divide.map_or_else(whole, |divide| divide(parameters))
    }
}

impl PartialEq for Family {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}
