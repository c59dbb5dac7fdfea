//! The one place where a recipe becomes a space.

use std::str::FromStr;
use std::sync::Arc;

use super::Space;
use super::parse::parse;
use super::recipe::{Draft, MAX_DEPTH, Recipe, too_deep};
use super::ruled::Tables;
use crate::enumeration::{Enumeration, MAX_WIDTH, Order, mapped, product, shuffle};
use crate::family::{self, Family};
use crate::natural::big::MAX_BITS;
use crate::rule::Rules;
use crate::{Error, ErrorKind, Result};

/// The most families that one product may hold, at any depth.
const MAX_FAMILIES: usize = 1024;

impl FromStr for Space {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::of_draft(parse(text)?, &mut Totals::default())
    }
}

impl Space {
    /// The objects that a name gives, in whatever order makes them cheapest to count. It may open a space whose rules
    /// need too large a table in the order that is named. Store no rank of it: the order may differ between versions.
    pub fn parse_in_any_order(text: &str) -> Result<Self> {
        Self::of_draft(parse(text)?, &mut Totals { is_any_order: true, ..Totals::default() })
    }

    /// `totals` counts every family and table so far, so that a product past the limits is refused before all of it is built.
    fn of_draft(Draft { recipe, column, .. }: Draft, totals: &mut Totals) -> Result<Self> {
        let recipe = recipe.try_map(|source| Self::of_draft(source, totals))?;
        let count_in: fn(&mut Totals, &Self) -> Result<()> = match recipe {
            Recipe::Family(..) => Totals::add,
            Recipe::Ruled(..) => |totals, space| totals.tables.add(space),
            _ => |_, _| Ok(()),
        };
        let space = match recipe {
            Recipe::Ruled(source, rules) if totals.is_any_order && source.unreversed().takes_any_sequence(&rules) => {
                let (base, rules, enumeration) = source.unreversed().enumerate_cheaply(&rules)?;
                Self::of_parts(Recipe::Ruled(base, rules), enumeration)
            }
            recipe => Self::build(recipe),
        };
        let space = space.and_then(|space| count_in(totals, &space).map(|()| space));
        space.map_err(|error| if error.column().is_some() { error } else { error.at(0, column) })
    }

    /// The space keeps the most threads that a source has.
    pub(super) fn build(recipe: Recipe<Self>) -> Result<Self> {
        let threads = recipe.sources().iter().map(|source| source.threads).max().unwrap_or(1);
        let recipe = recipe.try_map(|source| Ok(Self { threads: 1, ..source }))?;
        Self::build_plainly(recipe).map(|space| Self { threads, ..space })
    }

    /// Recipes that say the same thing give spaces of the same name.
    fn build_plainly(recipe: Recipe<Self>) -> Result<Self> {
        let reverse_of = |lex| Self::build(Recipe::Reverse(Self::build(lex)?));
        match recipe {
            Recipe::Family(family, parameters, Order::Relex) if family.default_order() == Order::Lex => {
                reverse_of(Recipe::Family(family, parameters, Order::Lex))
            }
            Recipe::Family(family, mut parameters, order) => {
                check_arity(family, &parameters)?;
                parameters.truncate((family.shortest)(&parameters).len());
                Self::assemble(Recipe::Family(family, parameters, order))
            }
            Recipe::Product(factors, Order::Relex) => reverse_of(Recipe::Product(factors, Order::Lex)),
            Recipe::Product(mut factors, Order::Lex | Order::Colex) if factors.len() < 2 => match factors.pop() {
                Some(only) => Ok(only),
                None => Self::assemble(Recipe::Family(family::find("tuples")?, Vec::new(), Order::Lex)),
            },
            Recipe::Reverse(source) => match source.recipe() {
                Recipe::Reverse(original) => Ok(original.clone()),
                _ => Self::assemble(Recipe::Reverse(source)),
            },
            Recipe::Ruled(source, rules) => match source.recipe() {
                Recipe::Reverse(original) => reverse_of(Recipe::Ruled(original.clone(), rules)),
                Recipe::Ruled(base, earlier) => base.ruled(earlier.and(rules)?),
                _ if rules.is_empty() => {
                    Err(Error::new(ErrorKind::Syntax, "a limit on the table needs a rule beside it"))
                }
                _ => source.ruled(rules),
            },
            recipe => Self::assemble(recipe),
        }
    }

    fn unreversed(&self) -> &Self {
        if let Recipe::Reverse(original) = self.recipe() { original } else { self }
    }

    fn ruled(&self, rules: Rules) -> Result<Self> {
        let (rules, enumeration) = self.enumerate_in_sequence(rules).map_err(explain_limits)?;
        Self::of_parts(Recipe::Ruled(self.clone(), rules), enumeration)
    }

    fn assemble(recipe: Recipe<Self>) -> Result<Self> {
        let enumeration = match &recipe {
            Recipe::Family(family, parameters, order) => family.enumerate(parameters, *order),
            Recipe::Product(factors, order) => enumerate_product(factors, *order),
            Recipe::Ruled(source, rules) => source.enumerate_ruled(rules),
            Recipe::Reverse(source) => mapped::reverse(&source.enumeration),
            Recipe::Shuffle(source, seed) => shuffle::enumerate(&source.enumeration, *seed),
        };
        Self::of_parts(recipe, enumeration.map_err(explain_limits)?)
    }

    fn of_parts(recipe: Recipe<Self>, enumeration: Enumeration) -> Result<Self> {
        if recipe.depth() > MAX_DEPTH {
            return Err(too_deep());
        }
        let space = Self { enumeration: Arc::new(enumeration), recipe: Arc::new(recipe), threads: 1 };
        Tables::default().add_all(&space).map(|()| space)
    }
}

fn check_arity(Family { name, usage, arity, .. }: &Family, parameters: &[u32]) -> Result<()> {
    let cause = || format!("the parameters of {name} are {usage}, but there are {}", parameters.len());
    if arity.contains(&parameters.len()) { Ok(()) } else { Err(Error::new(ErrorKind::Syntax, cause())) }
}

fn enumerate_product(factors: &[Space], order: Order) -> Result<Enumeration> {
    if !matches!(order, Order::Lex | Order::Colex) {
        let cause = format!("products have no order {order}; they have lex, colex, relex");
        return Err(Error::new(ErrorKind::BadOrder, cause));
    }
    let mut totals = Totals::default();
    factors.iter().try_for_each(|factor| totals.add(factor))?;
    product::enumerate(&factors.iter().map(|factor| factor.enumeration.clone()).collect::<Vec<_>>(), order)
}

/// Gives a refusal for size its cause, unless it has one.
fn explain_limits(error: Error) -> Error {
    if error != ErrorKind::TooLarge.into() {
        return error;
    }
    let cause = format!("the space is too large: objects may have {MAX_WIDTH} elements, and ranks {MAX_BITS} bits");
    Error::new(ErrorKind::TooLarge, cause)
}

/// The size of a product so far.
#[derive(Default)]
struct Totals {
    families: usize,
    width: usize,
    /// A lower bound on the bits of the count.
    bits: u64,
    tables: Tables,
    /// Whether only the count matters.
    is_any_order: bool,
}

impl Totals {
    /// Counts a factor in, and fails once the product is past the limits.
    fn add(&mut self, factor: &Space) -> Result<()> {
        self.families += factor.parts().len();
        self.width = self.width.saturating_add(factor.width());
        self.bits += factor.count().bits().saturating_sub(1);
        if self.families > MAX_FAMILIES {
            return Err(Error::new(ErrorKind::TooLarge, format!("a product may hold at most {MAX_FAMILIES} families")));
        }
        if self.families > 1 && (self.width > MAX_WIDTH || self.bits > MAX_BITS) {
            return Err(explain_limits(ErrorKind::TooLarge.into()));
        }
        Ok(())
    }
}
