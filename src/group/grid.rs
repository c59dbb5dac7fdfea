//! Recognising a product of symmetric groups by what it does to the rows, the columns and so on of its points.
//!
//! An axis is a family of sets of points that the group permutes in every way. What is found depends on the group's
//! elements alone, and never on its generators. Seeds rest on it, so it must go on finding the same.

use super::chain::Chain;
use super::forest::Forest;
use super::generators::Generators;
use super::model::{Group, Kind};
use super::permutation::{self, apply};
use super::sims::Known;
use crate::base::interner::Interner;
use crate::base::{Budget, sort};
use crate::{BigUint, ErrorKind, Result, memory};

/// A group of at most this order is as quick to list. One whose order has more bits has too many classes.
const SMALL_ORDER: u32 = 1 << 10;
const MAX_ORDER_BITS: u64 = 256;
/// The most points, and the most orbits of several, of a group that is looked into.
const MAX_DEGREE: usize = 1 << 13;
const MAX_ORBITS: usize = 32;
/// The most sets in an axis, the most pairs of points whose blocks are found, and the most axes that are tried.
const MAX_SETS: usize = 48;
const MAX_PAIRS: usize = 256;
const MAX_AXES: usize = 32;

/// Sets of points, each ascending.
type Sets = Vec<Vec<u32>>;

pub(crate) struct Grid {
    /// The number of sets in each axis. The sets are numbered through, axis by axis.
    pub(crate) axes: Vec<u32>,
    /// Whether there are two axes, which the group also exchanges, as transposing a matrix does.
    pub(crate) transposes: bool,
    /// Of the group on the sets, and after them on its own points.
    chain: Chain,
}

impl Grid {
    /// `None` unless the group is found to be such a product.
    pub(crate) fn find(group: &Group, budget: &Budget) -> Result<Option<Self>> {
        match budget.scoped(|| Self::search(group, budget)) {
            Err(error) if error.kind() == ErrorKind::TooLarge => Ok(None),
            found => found,
        }
    }

    fn search(group: &Group, budget: &Budget) -> Result<Option<Self>> {
        if *group.order() <= SMALL_ORDER.into()
            || group.order().bits() > MAX_ORDER_BITS
            || group.orbits().len() > MAX_DEGREE
        {
            return Ok(None);
        }
        let mut firsts = memory::collect(permutation::moves(group.orbits()).map(|[_, least]| least))?;
        firsts.sort_unstable();
        firsts.dedup();
        if firsts.len() > MAX_ORBITS {
            return Ok(None);
        }
        let generators = group.dense_generators()?;
        let (axes, transposes) = match product_axes(group, &firsts, &generators, budget)? {
            Some(axes) => (axes, false),
            None => match square_axes(group, &generators, budget)? {
                Some(axes) => (axes, true),
                None => return Ok(None),
            },
        };
        let families = if transposes { vec![axes.concat()] } else { axes.clone() };
        let mut induced = induce(&families, &generators, budget)?;
        let sets = induced[0].len() as u32;
        induced.iter_mut().zip(&generators).for_each(|(both, own)| both.extend(own.iter().map(|image| image + sets)));
        let chain = Chain::generate(induced[0].len(), &induced, Known::Order(group.order()), budget)?;
        let is_faithful = chain.levels().all(|level| level.base() < sets);
        Ok(is_faithful.then(|| Self { axes: axes.iter().map(|axis| axis.len() as u32).collect(), transposes, chain }))
    }

    /// Writes the images of the points under the element that undoes a permutation of the sets. It uses that up.
    pub(crate) fn lift(&self, sets: &mut [u32], images: &mut [u32]) {
        images.iter_mut().zip(sets.len() as u32..).for_each(|(image, point)| *image = point);
        for level in self.chain.levels() {
            let image = sets[level.base() as usize];
            level.pull(image, sets);
            level.pull(image, images);
        }
        images.iter_mut().for_each(|image| *image -= sets.len() as u32);
    }
}

fn factorial(number: usize) -> BigUint {
    (1..=number).map(BigUint::from).product()
}

fn image_of(set: &[u32], images: &[u32]) -> Result<Vec<u32>> {
    let mut image = memory::collect(set.iter().copied())?;
    apply(images, &mut image);
    image.sort_unstable();
    Ok(image)
}

/// The images of a set, in order, unless they are more than `most`.
fn family_of(set: &[u32], generators: &[Vec<u32>], most: usize, budget: &Budget) -> Result<Option<Sets>> {
    let (mut found, mut done) = (Interner::default(), 0);
    found.intern(set)?;
    while done < found.len() {
        for images in generators {
            budget.spend(16 * set.len())?;
            found.intern(&image_of(found.get(done), images)?)?;
        }
        if found.len() as usize > most {
            return Ok(None);
        }
        done += 1;
    }
    let mut sets: Sets = (0..done).map(|number| found.get(number).to_vec()).collect();
    sort::by(&mut sets, Ord::cmp);
    Ok(Some(sets))
}

/// What each generator does to the sets of some families, numbered through.
fn induce(families: &[Sets], generators: &[Vec<u32>], budget: &Budget) -> Result<Vec<Vec<u32>>> {
    let induce = |images: &Vec<u32>| {
        let mut induced = Vec::new();
        for family in families {
            let start = induced.len();
            for set in family {
                budget.spend(16 * set.len())?;
                let image = image_of(set, images)?;
                induced.push((start + family.iter().take_while(|other| **other != image).count()) as u32);
            }
        }
        Ok(induced)
    };
    generators.iter().map(induce).collect()
}

/// The least block of imprimitivity that holds two points (Atkinson, 1975).
fn block_of(pair: [u32; 2], generators: &[Vec<u32>], budget: &Budget) -> Result<Vec<u32>> {
    let (mut joined, mut waiting, degree) = (Forest::<u32>::default(), vec![pair], generators[0].len());
    joined.reset(degree, budget)?;
    while let Some([a, b]) = waiting.pop() {
        if joined.join(a, b).is_some() {
            budget.spend(8 * generators.len())?;
            generators
                .iter()
                .try_for_each(|images| memory::push(&mut waiting, [images[a as usize], images[b as usize]]))?;
        }
    }
    let root = joined.find(pair[0]);
    memory::collect((0..degree as u32).filter(|&point| joined.find(point) == root))
}

/// The least point of each point's orbit, under the elements that fix every point up to `last`.
fn suborbits(chain: &Chain, last: u32, budget: &Budget) -> Result<Vec<u32>> {
    let mut joined = Forest::<u32>::default();
    joined.reset(chain.degree(), budget)?;
    for images in chain.generators_from(last + 1) {
        budget.spend(images.len())?;
        for [point, image] in permutation::moves(images) {
            joined.join(point, image);
        }
    }
    joined.roots();
    Ok(joined.into_parents())
}

/// Systems of blocks that the group permutes independently and in every way, if that is all that it does.
/// `firsts` are the least points of its orbits.
fn product_axes(group: &Group, firsts: &[u32], generators: &[Vec<u32>], budget: &Budget) -> Result<Option<Vec<Sets>>> {
    let (orbits, chain, mut pairs) = (group.orbits(), group.chain(budget)?, Vec::new());
    for &first in firsts {
        let below = suborbits(chain, first, budget)?;
        let others =
            (first..orbits.len() as u32).filter(|&at| orbits[at as usize] == first && below[at as usize] == at);
        pairs.extend(others.map(|other| [first, other]).take(MAX_PAIRS - pairs.len()));
    }
    let mut systems = Vec::new();
    for pair in pairs {
        let system = family_of(&block_of(pair, generators, budget)?, generators, MAX_SETS, budget)?;
        if let Some(system) = system.filter(|system| system.len() > 1 && !systems.contains(system)) {
            systems.insert(systems.partition_point(|other: &Sets| other.len() >= system.len()), system);
        }
    }
    let (mut axes, mut order) = (Vec::new(), BigUint::ONE);
    for system in systems.into_iter().take(MAX_AXES) {
        let larger = &order * factorial(system.len());
        if group.order() % &larger != BigUint::ZERO {
            continue;
        }
        axes.push(system);
        let induced = induce(&axes, generators, budget)?;
        let degree = induced[0].len() as u32;
        let on_sets = Group::generate(degree, Generators::from_images(degree, &induced.concat(), budget)?, budget)?;
        match on_sets.kind(budget)? {
            Kind::Symmetric => order = larger,
            _ => drop(axes.pop()),
        }
    }
    Ok((order == *group.order()).then_some(axes))
}

/// The rows and the columns of a square, if the group has the order of all their permutations and the transpose.
fn square_axes(group: &Group, generators: &[Vec<u32>], budget: &Budget) -> Result<Option<Vec<Sets>>> {
    let chain = group.chain(budget)?;
    let level = chain.level(0);
    let (first, side) = (level.base(), level.orbit().len().isqrt());
    if side > MAX_SETS || *group.order() != factorial(side).pow(2) << 1u8 {
        return Ok(None);
    }
    // The points in line with the first are a suborbit. Those that are also in line with one of them complete a line.
    let below = suborbits(chain, first, budget)?;
    let mut cells = memory::collect(level.orbit().iter().copied())?;
    sort::by_key(&mut cells, |&cell| (below[cell as usize], cell));
    let mut classes = cells.chunk_by(|&a, &b| below[a as usize] == below[b as usize]);
    let Some(near) = classes.find(|class| class.len() == 2 * (side - 1)) else { return Ok(None) };
    let mut line = image_of(near, &level.transversal(near[0])?)?;
    line.retain(|cell| near.contains(cell));
    line.extend([first, near[0]]);
    line.sort_unstable();
    let Some(lines) = family_of(&line, generators, 2 * side, budget)? else { return Ok(None) };
    let is_row = |other: &Vec<u32>| *other == line || other.iter().all(|cell| !line.contains(cell));
    let (rows, columns): (Sets, Sets) = lines.into_iter().partition(is_row);
    if (rows.len(), columns.len()) != (side, side) {
        return Ok(None);
    }
    let axes = vec![rows, columns];
    let keeps_axes = |images: &Vec<u32>| images[..side].iter().all(|set| set / side as u32 == images[0] / side as u32);
    Ok(induce(&[axes.concat()], generators, budget)?.iter().all(keeps_axes).then_some(axes))
}
