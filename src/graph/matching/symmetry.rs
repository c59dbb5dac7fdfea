//! Conditions that leave one match of each class under the pattern's automorphisms (Grochow and Kellis, 2007).
//!
//! The vertices are fixed one by one. Each must have a lower image than the rest of its orbit under the group that
//! fixes those before it. Of the conditions on one vertex, the last implies the others.

use crate::base::Budget;
use crate::graph::Graph;
use crate::graph::engine::Engine;
use crate::{BigUint, Result};

/// The conditions for the first vertices of an order.
#[derive(Clone, Debug)]
pub(super) struct Symmetry {
    /// For each place in the order, an earlier one whose image must be lower.
    pub(super) above: Vec<Option<u32>>,
    /// The number of the pattern's automorphisms.
    pub(super) order: BigUint,
    /// How many of them fix the first vertices, so that the conditions do not tell them apart.
    pub(super) unbroken: BigUint,
}

impl Symmetry {
    /// Fixes the first `count` vertices of `order`.
    pub(super) fn broken(pattern: &Graph, order: &[u32], count: usize, budget: &Budget) -> Result<Self> {
        let mut above = budget.filled(order.len(), None)?;
        let mut colors = budget.filled(order.len(), 0)?;
        let mut engine = Engine::default();
        let mut group = engine.group(pattern, None, budget)?;
        let whole = group.order().clone();
        for (place, &vertex) in order[..count].iter().enumerate() {
            if group.orbit_count() as usize == order.len() {
                break;
            }
            let (orbits, mut moves) = (group.orbits(), false);
            budget.spend(order.len())?;
            for (bound, &other) in above.iter_mut().zip(order).skip(place + 1) {
                if orbits[other as usize] == orbits[vertex as usize] {
                    (*bound, moves) = (Some(place as u32), true);
                }
            }
            if moves {
                // Colouring by orbits keeps apart whatever has been fixed so far.
                colors.copy_from_slice(orbits);
                colors[vertex as usize] = order.len() as u32;
                group = budget.scoped(|| engine.group(pattern, Some(&colors), budget))?;
            }
        }
        Ok(Self { above, order: whole, unbroken: group.order().clone() })
    }
}
