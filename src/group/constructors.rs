//! Groups from generators, names and text.

use std::str::FromStr;

use super::generators::Generators;
use super::model::{Group, Kind, unlimited};
use super::text::{MAX_DEGREE, Written, too_many_points};
use super::{order, permutation};
use crate::base::Budget;
use crate::natural::big;
use crate::{Error, ErrorKind, Result, memory};

/// The most points of a symmetric or alternating group that is made by name. The order then has 10^6 digits.
const MAX_GIANT: u32 = 1 << 18;

/// Makes a named group on so many points.
type Make = fn(u32) -> Result<Group>;

const NAMED: [(&str, Make); 4] = [
    ("cyclic", Group::cyclic),
    ("dihedral", Group::dihedral),
    ("symmetric", Group::symmetric),
    ("alternating", Group::alternating),
];

/// One cycle through `points`, which ascend.
fn cycle(points: impl Iterator<Item = u32> + Clone) -> impl Iterator<Item = [u32; 2]> {
    points.clone().zip(points.cycle().skip(1)).map(|(point, image)| [point, image])
}

fn check_degree(degree: u64) -> Result<u32> {
    if degree > MAX_DEGREE.into() { Err(too_many_points()) } else { Ok(degree as u32) }
}

impl Generators {
    /// Permutations of `degree` points that lie end to end, each as the images of the points in order.
    pub(crate) fn from_images(degree: u32, images: &[u32], budget: &Budget) -> Result<Self> {
        if !images.len().is_multiple_of(degree as usize) {
            return Err(ErrorKind::BadLength.into());
        }
        let mut generators = Self::default();
        for (index, images) in images.chunks(degree.max(1) as usize).enumerate() {
            budget.spend(images.len())?;
            permutation::check(images, 0).map_err(|error| match error.kind() {
                ErrorKind::BadArgument => Error::new(error.kind(), format!("generator {index} is {}", error.cause())),
                _ => error,
            })?;
            generators.add(permutation::moves(images), budget)?;
        }
        Ok(generators)
    }

    /// Adds generators of every permutation of `points`, which ascend.
    pub(crate) fn add_symmetric(&mut self, points: impl Iterator<Item = u32> + Clone, budget: &Budget) -> Result<()> {
        self.add(cycle(points.clone()), budget)?;
        if points.clone().nth(2).is_some() { self.add(cycle(points.take(2)), budget) } else { Ok(()) }
    }
}

impl Group {
    /// The group that some permutations of `degree` points generate. They lie end to end in `generators`, each as the
    /// images of the points in order. `BadArgument` if one is not a permutation.
    ///
    /// The order is proved, never merely probable. `TooLarge` if that would take more than about half a minute.
    pub fn from_generators(degree: u32, generators: &[u32]) -> Result<Self> {
        let budget = unlimited()?;
        Self::generate(check_degree(degree.into())?, Generators::from_images(degree, generators, &budget)?, &budget)
    }

    /// The rotations of a ring of `degree` points.
    pub fn cyclic(degree: u32) -> Result<Self> {
        let (mut generators, budget) = (Generators::default(), unlimited()?);
        generators.add(cycle(0..check_degree(degree.into())?), &budget)?;
        Ok(Self::new(degree, generators, &[degree.max(1)], &budget)?.of_kind(Kind::Cyclic))
    }

    /// The rotations and reflections of a ring of `degree` points.
    pub fn dihedral(degree: u32) -> Result<Self> {
        let (mut generators, budget) = (Generators::default(), unlimited()?);
        generators.add(cycle(0..check_degree(degree.into())?), &budget)?;
        generators.add((1..degree).map(|point| [point, degree - point]), &budget)?;
        let (sides, kind) = if degree < 3 { (1, Kind::Cyclic) } else { (2, Kind::Dihedral) };
        Ok(Self::new(degree, generators, &[degree.max(1), sides], &budget)?.of_kind(kind))
    }

    /// Every permutation of `degree` points, of which there may be 2^18.
    pub fn symmetric(degree: u32) -> Result<Self> {
        let (mut generators, budget) = (Generators::default(), unlimited()?);
        generators.add_symmetric(0..check_giant(degree)?, &budget)?;
        let order = order::product(1..=degree, &budget)?;
        Ok(Self::with_order(degree, generators, order, &budget)?.of_kind(Kind::Symmetric))
    }

    /// Every even permutation of `degree` points, of which there may be 2^18.
    pub fn alternating(degree: u32) -> Result<Self> {
        if check_giant(degree)? < 3 {
            return Self::from_generators(degree, &[]);
        }
        let (mut generators, budget) = (Generators::default(), unlimited()?);
        generators.add(cycle(1 - degree % 2..degree), &budget)?;
        if degree > 3 {
            generators.add(cycle(0..3), &budget)?;
        }
        let order = order::product(3..=degree, &budget)?;
        Ok(Self::with_order(degree, generators, order, &budget)?.of_kind(Kind::Alternating))
    }

    /// The group on cells in which one group moves the positions and another, independently, renames the values. The
    /// cell of a position and a value is `position * values + value`.
    pub fn on_cells(positions: &Self, values: &Self) -> Result<Self> {
        let (width, radix) = (positions.vertex_count(), values.vertex_count());
        let degree = check_degree(u64::from(width) * u64::from(radix))?;
        if degree == 0 {
            return Self::cyclic(0);
        }
        super::sims::check_room(degree as usize, positions.generators().len() + values.generators().len())?;
        let (mut generators, budget) = (Generators::default(), unlimited()?);
        for moves in positions.sparse_generators().given() {
            let cells = |pair: &[u32; 2]| {
                let pair = *pair;
                (0..radix).map(move |value| pair.map(|position| position * radix + value))
            };
            generators.add(moves.iter().flat_map(cells), &budget)?;
        }
        for moves in values.sparse_generators().given() {
            let cells = |position| moves.iter().map(move |pair| pair.map(|value| position * radix + value));
            generators.add((0..width).flat_map(cells), &budget)?;
        }
        let order = big::multiply(positions.order(), values.order())?;
        let kind = Kind::Cells([positions.clone(), values.clone()]);
        Ok(Self::with_order(degree, generators, order, &budget)?.of_kind(kind))
    }

    /// Reads a name such as `dihedral:8`, or generators such as `(0 1 2)(3 4),(0 1)`. Generators may also be on lines of
    /// their own, as cycles or as images. With no `degree`, there are as few points as the text allows.
    pub fn parse(text: &str, degree: Option<u32>) -> Result<Self> {
        Self::parse_for(text, 0, degree, None)
    }

    /// Like [`Group::parse`], with points that count from `base`, and a degree that only cycles take.
    #[doc(hidden)]
    pub fn parse_for(text: &str, base: u32, degree: Option<u32>, for_cycles: Option<u32>) -> Result<Self> {
        if let Some(group) = parse_name(text, degree)? {
            return Ok(group);
        }
        let budget = unlimited()?;
        let written = Written::read(text, base, &budget)?;
        let degree = degree.or(written.degree).or(for_cycles).unwrap_or(written.least_degree());
        written.check_degree(check_degree(degree.into())?, base)?;
        Self::generate(degree, written.generators, &budget)
    }

    /// Whether the group holds a permutation that is written as cycles or as images, with points from `base`.
    #[doc(hidden)]
    pub fn contains_text(&self, text: &str, base: u32) -> Result<bool> {
        let (written, degree) = (Written::read(text, base, &unlimited()?)?, self.vertex_count());
        if written.count != 1 {
            return Err(Error::new(ErrorKind::Syntax, format!("expected one permutation, but got {}", written.count)));
        }
        written.check_degree(written.degree.map_or(MAX_DEGREE, |_| degree), base)?;
        let moves = written.generators.iter().next().unwrap_or_default();
        Ok(moves.iter().all(|pair| pair[0] < degree) && self.contains(&permutation::dense(moves, degree as usize)?)?)
    }
}

fn check_giant(degree: u32) -> Result<u32> {
    let cause = || format!("a symmetric or alternating group may have at most {MAX_GIANT} points");
    if degree > MAX_GIANT { Err(Error::new(ErrorKind::TooLarge, cause())) } else { Ok(degree) }
}

/// The group that a text names, unless it is for [`Written`] to read.
fn parse_name(text: &str, degree: Option<u32>) -> Result<Option<Group>> {
    let (start, name) = (text.len() - text.trim_start().len(), text.trim());
    let fault = |kind, at: usize, cause: &str| Err(Error::new(kind, cause).at(0, (start + at + 1) as u64));
    if name.starts_with('@') {
        return fault(ErrorKind::Syntax, 0, "only the command line opens files; pass the text that is in the file");
    }
    if !name.is_empty() && (!name.starts_with(char::is_alphabetic) || name.starts_with("order ")) {
        return Ok(None);
    }
    let (name, digits) = name.split_once(':').unwrap_or((name, ""));
    let Some((_, make)) = NAMED.iter().find(|(known, _)| *known == name) else {
        let cause = "expected cyclic:n, dihedral:n, symmetric:n, alternating:n, or generators such as (0 1 2),(0 1)";
        return fault(ErrorKind::Syntax, 0, cause);
    };
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return fault(ErrorKind::Syntax, name.len() + 1, &format!("expected the number of points, as in {name}:8"));
    }
    let points = digits.parse().unwrap_or(u32::MAX);
    if let Some(degree) = degree.filter(|&degree| degree != points) {
        let cause = memory::format(&format_args!("the group has {digits} points, but there are {degree}"))?;
        return fault(ErrorKind::BadArgument, name.len() + 1, &cause);
    }
    make(points).map(Some)
}

/// As [`Group::parse`] with no degree.
impl FromStr for Group {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text, None)
    }
}
