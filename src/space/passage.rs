//! A space as a layered automaton, for whatever makes one pass over its states and transitions.

use super::ruled::Reading;
use super::{Recipe, Space};
use crate::automaton::Limit;
use crate::kernel::strides::Layer;
use crate::{BigUint, ErrorKind, Result};

/// The minimal automaton of a space's objects. Each path from the first layer's one state to the end is one object.
pub(crate) struct Passage {
    /// For each layer, the position that it reads.
    pub(crate) positions: Vec<u32>,
    /// Padding is read as zeros. There are none if there are no objects, or if objects have no elements.
    pub(crate) layers: Vec<Layer>,
    pub(crate) ties: Ties,
}

/// How ranks run along the paths, taken in lex order.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Ties {
    Ascending,
    Descending,
    /// In some other way, as in a Gray code or a shuffle.
    Scattered,
}

impl Space {
    /// The highest limit that any of its rules have.
    fn limit(&self) -> Limit {
        let own = if let Recipe::Ruled(_, rules) = self.recipe() { rules.limit() } else { Limit::default() };
        self.recipe().sources().iter().map(Self::limit).chain([own]).max_by_key(Limit::mebibytes).unwrap_or(own)
    }

    /// The minimal automaton that reads the objects from the left, whatever their order, with a layer for each position.
    /// It has no layers if there are no objects.
    pub(crate) fn layers(&self) -> Result<Vec<Layer>> {
        if *self.count() == BigUint::ZERO {
            Ok(Vec::new())
        } else {
            self.subject(Reading::AsStored)?.layers(self.limit())
        }
    }

    /// Builds the automaton anew, under the limit on tables, and in the space's own order where rules could read that.
    /// `Unsupported` for a family that takes no rules, and for a product with padding.
    pub(crate) fn passage(&self) -> Result<Passage> {
        let (source, ties) = match self.recipe() {
            Recipe::Reverse(source) => (source, Ties::Descending),
            _ => (self, Ties::Ascending),
        };
        let (subject, ties) = match source.subject(Reading::InOrder) {
            Err(error) if matches!(error.kind(), ErrorKind::BadOrder | ErrorKind::Unsupported) => {
                (source.subject(Reading::Cheapest)?, Ties::Scattered)
            }
            subject => (subject?, ties),
        };
        let layers = if *self.count() == BigUint::ZERO { Vec::new() } else { subject.layers(self.limit())? };
        Ok(Passage { positions: subject.positions()?, layers, ties })
    }
}
