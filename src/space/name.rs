//! How a space was made, and the name that says so.

use std::fmt;

use super::{Order, Space};
use crate::{Error, ErrorKind, Result};

/// How deeply products, reverses and shuffles may nest.
pub(super) const MAX_DEPTH: usize = 32;

/// How a space was made.
#[derive(PartialEq)]
pub(super) enum Recipe {
    Family(&'static str, Vec<u32>, Order),
    Product(Vec<Space>, Order),
    Reverse(Space),
    Shuffle(Space, u64),
}

/// One family within a space: the whole of it, or a factor.
pub(crate) struct Part {
    pub(crate) family: &'static str,
    pub(crate) width: usize,
}

impl Recipe {
    fn sources(&self) -> &[Space] {
        match self {
            Self::Family(..) => &[],
            Self::Product(factors, _) => factors,
            Self::Reverse(space) | Self::Shuffle(space, _) => std::slice::from_ref(space),
        }
    }

    pub(super) fn depth(&self) -> usize {
        self.sources().iter().map(|space| space.0.recipe.depth() + 1).max().unwrap_or(0)
    }

    pub(super) fn check_depth(self) -> Result<Self> {
        if self.depth() <= MAX_DEPTH { Ok(self) } else { Err(too_deep()) }
    }

    pub(super) fn has_changes(&self) -> bool {
        use Order::{Gray, GrayColex, Homogeneous, PlainChanges, RevolvingDoor};
        match self {
            Self::Family(.., order) => matches!(order, Gray | GrayColex | RevolvingDoor | Homogeneous | PlainChanges),
            Self::Reverse(space) => space.has_changes(),
            _ => false,
        }
    }
}

pub(super) fn too_deep() -> Error {
    Error::new(ErrorKind::TooLarge, format!("products, reverses and shuffles may nest at most {MAX_DEPTH} deep"))
}

impl Space {
    /// The families whose objects, end to end, make up this space's.
    pub(crate) fn parts(&self) -> Vec<Part> {
        match &self.0.recipe {
            Recipe::Family(family, ..) => vec![Part { family, width: self.width() }],
            recipe => recipe.sources().iter().flat_map(Self::parts).collect(),
        }
    }

    /// Writes the name so that a suffix or a `*` after it applies to the whole space.
    fn write_term(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0.recipe {
            Recipe::Product(_, Order::Lex) => write!(f, "({self})"),
            _ => write!(f, "{self}"),
        }
    }
}

/// The space's name, which parses back to an equal space.
impl fmt::Display for Space {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0.recipe {
            Recipe::Family(family, parameters, order) => {
                write!(f, "{family}:")?;
                for (index, parameter) in parameters.iter().enumerate() {
                    write!(f, "{}{parameter}", if index == 0 { "" } else { "," })?;
                }
                if *order == Order::Lex { Ok(()) } else { write!(f, ":{order}") }
            }
            Recipe::Product(factors, order) => {
                f.write_str(if *order == Order::Lex { "" } else { "(" })?;
                for (index, factor) in factors.iter().enumerate() {
                    f.write_str(if index == 0 { "" } else { "*" })?;
                    factor.write_term(f)?;
                }
                if *order == Order::Lex { Ok(()) } else { write!(f, "):{order}") }
            }
            Recipe::Reverse(space) => space.write_term(f).and_then(|()| f.write_str(":reverse")),
            Recipe::Shuffle(space, seed) => space.write_term(f).and_then(|()| write!(f, ":shuffle={seed}")),
        }
    }
}
