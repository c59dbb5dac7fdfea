//! A permutation group: sparse generators, exact order, orbits of points, and membership.

use std::sync::{Arc, OnceLock};

use super::chain::Chain;
use super::forest::Forest;
use super::generators::Generators;
use super::sims::{self, Known};
use super::{giant, order, permutation};
use crate::base::Budget;
use crate::{BigUint, ErrorKind, Result, memory};

/// A group of permutations of the points 0, 1, 2, ...: a graph's automorphisms, or what some permutations generate.
///
/// A group never changes. Clones are cheap and share its tables.
///
/// ```
/// use rankle::graph::Group;
///
/// let square: Group = "(0 1 2 3),(0 2)".parse()?;
/// assert_eq!(*square.order(), 8u32.into());
/// assert!(square.contains(&[1, 0, 3, 2])? && !square.contains(&[1, 0, 2, 3])?);
/// # Ok::<(), rankle::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Group(Arc<Shared>);

#[derive(Debug)]
struct Shared {
    generators: Generators,
    order: BigUint,
    orbits: Vec<u32>,
    orbit_count: u32,
    kind: OnceLock<Kind>,
    chain: OnceLock<Chain>,
}

/// What is known of a group beyond its generators.
#[derive(Clone, Debug)]
pub(crate) enum Kind {
    /// The rotations of all the points.
    Cyclic,
    /// The rotations and reflections of all the points, of which there are at least 3.
    Dihedral,
    /// Every permutation that keeps each orbit.
    Symmetric,
    /// Every even permutation that keeps each orbit.
    Alternating,
    /// A group on positions and a group on values, which act on cells independently.
    Cells([Group; 2]),
    Other,
}

/// Limits for the calls that take no solver. Each has its own bounds on time and memory.
pub(crate) fn unlimited() -> Result<Budget> {
    Budget::start(&Default::default(), None, None)
}

/// The least point of each point's orbit. There are known to be at least `fewest` orbits.
fn orbits_of(degree: u32, generators: &Generators, fewest: usize, budget: &Budget) -> Result<Vec<u32>> {
    let (mut joined, mut count) = (Forest::<u32>::default(), degree as usize);
    joined.reset(count, budget)?;
    // In a chain of subgroups, the last generators join the most.
    for moves in (0..generators.len()).rev().map(|index| generators.get(index)) {
        if count <= fewest {
            break;
        }
        budget.spend(moves.len())?;
        moves.iter().for_each(|&[from, to]| count -= usize::from(joined.join(from, to).is_some()));
    }
    joined.roots();
    Ok(joined.into_parents())
}

fn dense(degree: usize, generators: &Generators) -> Result<Vec<Vec<u32>>> {
    sims::check_room(degree, generators.len())?;
    let mut all = memory::with_capacity(generators.len())?;
    generators.iter().try_for_each(|moves| permutation::dense(moves, degree).map(|images| all.push(images)))?;
    Ok(all)
}

fn are_even(degree: usize, generators: &Generators) -> Result<bool> {
    generators.iter().try_fold(true, |all, moves| Ok(all && permutation::is_even(permutation::dense(moves, degree)?)))
}

/// Whether each point's image is `step` further round the ring than that of the point before.
fn is_turn(images: &[u32], step: usize) -> bool {
    images.windows(2).all(|pair| (pair[0] as usize + step) % images.len() == pair[1] as usize)
}

impl Group {
    fn assemble(generators: Generators, order: BigUint, orbits: Vec<u32>) -> Self {
        let orbit_count = (0..).zip(&orbits).filter(|&(vertex, &least)| vertex == least).count() as u32;
        let (kind, chain) = Default::default();
        Self(Arc::new(Shared { generators, order, orbits, orbit_count, kind, chain }))
    }

    /// The group of `generators`, whose order is the product of `factors`.
    pub(crate) fn new(degree: u32, generators: Generators, factors: &[u32], budget: &Budget) -> Result<Self> {
        Self::with_order(degree, generators, order::product(factors.iter().copied(), budget)?, budget)
    }

    /// The same, where the generators keep each of so many `cells` of points.
    pub(crate) fn within_cells(
        degree: u32,
        generators: Generators,
        factors: &[u32],
        cells: usize,
        budget: &Budget,
    ) -> Result<Self> {
        let orbits = orbits_of(degree, &generators, cells, budget)?;
        Ok(Self::assemble(generators, order::product(factors.iter().copied(), budget)?, orbits))
    }

    /// The group of `generators`, whose order is known.
    pub(crate) fn with_order(degree: u32, generators: Generators, order: BigUint, budget: &Budget) -> Result<Self> {
        let orbits = orbits_of(degree, &generators, 1, budget)?;
        Ok(Self::assemble(generators, order, orbits))
    }

    pub(super) fn of_kind(self, kind: Kind) -> Self {
        self.0.kind.get_or_init(|| kind);
        self
    }

    /// The group of `generators`, whose order is found and proved.
    pub(crate) fn generate(degree: u32, generators: Generators, budget: &Budget) -> Result<Self> {
        let (orbits, degree) = (orbits_of(degree, &generators, 1, budget)?, degree as usize);
        let (all, halves) = (dense(degree, &generators)?, u8::from(are_even(degree, &generators)?));
        let joined = memory::collect(permutation::moves(&orbits).map(|[_, least]| least))?;
        let is_transitive = joined.iter().all(|&least| least == joined[0]);
        let is_giant = is_transitive && giant::is_giant(degree, &all, joined.len() as u32 + 1)?;
        // No chain within the limits has a longer order than this.
        let is_bounded = is_giant || order::factorial_bits(&orbits)? < f64::from(1 << 17);
        let bound = if is_bounded { order::factorials(&orbits, budget)? >> halves } else { BigUint::ZERO };
        if is_giant {
            let kind = if halves == 1 { Kind::Alternating } else { Kind::Symmetric };
            return Ok(Self::assemble(generators, bound, orbits).of_kind(kind));
        }
        let chain = Chain::generate(degree, &all, Known::AtMost(&bound), budget)?;
        let group = Self::assemble(generators, chain.order()?, orbits);
        group.0.chain.get_or_init(|| chain);
        Ok(group)
    }

    /// The number of points that the group acts on, which for a graph's group are its vertices.
    pub fn vertex_count(&self) -> u32 {
        self.0.orbits.len() as u32
    }

    /// The exact number of elements.
    pub fn order(&self) -> &BigUint {
        &self.0.order
    }

    /// Generators, none of them the identity. Each lists `[vertex, image]` for the vertices it moves, ascending.
    pub fn generators(&self) -> impl ExactSizeIterator<Item = &[[u32; 2]]> + Clone {
        self.0.generators.iter()
    }

    /// One of the [generators](Self::generators), in O(1).
    pub fn generator(&self, index: usize) -> Option<&[[u32; 2]]> {
        (index < self.0.generators.len()).then(|| self.0.generators.get(index))
    }

    pub(crate) fn sparse_generators(&self) -> &Generators {
        &self.0.generators
    }

    /// The number of values, if the group was made [on cells](Self::on_cells).
    pub(crate) fn cell_values(&self) -> Option<u32> {
        if let Kind::Cells([_, values]) = self.0.kind.get()? { Some(values.vertex_count()) } else { None }
    }

    pub(crate) fn into_generators(self) -> Generators {
        Arc::try_unwrap(self.0).map_or_else(|shared| shared.generators.clone(), |shared| shared.generators)
    }

    /// All the images under each generator.
    pub(crate) fn dense_generators(&self) -> Result<Vec<Vec<u32>>> {
        dense(self.0.orbits.len(), &self.0.generators)
    }

    /// For each vertex, the least vertex of its orbit.
    pub fn orbits(&self) -> &[u32] {
        &self.0.orbits
    }

    /// The number of orbits.
    pub fn orbit_count(&self) -> u32 {
        self.0.orbit_count
    }

    /// Whether the group holds the permutation with these images. `BadLength` unless there is one for each point, and
    /// `BadArgument` if they are no permutation. `TooLarge` if the group is a graph's, and its chain is past the limits.
    pub fn contains(&self, images: &[u32]) -> Result<bool> {
        let (orbits, budget) = (self.orbits(), unlimited()?);
        if images.len() != orbits.len() {
            return Err(ErrorKind::BadLength.into());
        }
        permutation::check(images, 0)?;
        if permutation::moves(images).any(|[point, image]| orbits[point as usize] != orbits[image as usize]) {
            return Ok(false);
        }
        let mut copy = memory::collect(images.iter().copied())?;
        Ok(match self.kind(&budget)? {
            Kind::Cyclic => is_turn(images, 1),
            Kind::Dihedral => is_turn(images, 1) || is_turn(images, orbits.len() - 1),
            Kind::Symmetric => true,
            Kind::Alternating => permutation::is_even(copy),
            _ => self.chain(&budget)?.sift(&mut copy).is_none(),
        })
    }

    pub(crate) fn kind(&self, budget: &Budget) -> Result<&Kind> {
        memory::get_or_try(&self.0.kind, || {
            if order::factorial_bits(self.orbits())? > self.order().bits() as f64 + 2.0 {
                return self.ring_kind();
            }
            let all = order::factorials(self.orbits(), budget)?;
            Ok(if all == *self.order() {
                Kind::Symmetric
            } else if all >> 1u8 == *self.order() && are_even(self.orbits().len(), &self.0.generators)? {
                Kind::Alternating
            } else {
                Kind::Other
            })
        })
    }

    /// The kind of a group that is neither symmetric nor alternating, so that generators serve as well as a name.
    fn ring_kind(&self) -> Result<Kind> {
        let degree = self.orbits().len();
        let Some(sides) = [1, 2].into_iter().find(|sides| *self.order() == (sides * degree).into()) else {
            return Ok(Kind::Other);
        };
        for moves in self.generators() {
            let images = permutation::dense(moves, degree)?;
            if !(is_turn(&images, 1) || sides == 2 && is_turn(&images, degree - 1)) {
                return Ok(Kind::Other);
            }
        }
        Ok(if sides == 1 { Kind::Cyclic } else { Kind::Dihedral })
    }

    /// The stabilizer chain, which is made when it is first wanted.
    pub(crate) fn chain(&self, budget: &Budget) -> Result<&Chain> {
        memory::get_or_try(&self.0.chain, || {
            Chain::generate(self.orbits().len(), &self.dense_generators()?, Known::Order(self.order()), budget)
        })
    }
}
