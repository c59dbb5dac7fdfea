//! Permutations as text: cycles, as in `(0 1 2)(3 4),(0 1)`, or a line of images.

use super::generators::Generators;
use super::permutation;
use crate::base::{Budget, sort};
use crate::{Error, ErrorKind, Result, memory};

/// The most points that a group from text or from generators may have.
pub(crate) const MAX_DEGREE: u32 = 1 << 24;

/// Generators, as a text gives them.
#[derive(Default)]
pub(crate) struct Written {
    pub(crate) generators: Generators,
    /// How many there are, with those that move nothing.
    pub(crate) count: usize,
    /// The length of the lines of images, if there are any.
    pub(crate) degree: Option<u32>,
    /// One more than the highest point in a cycle, and the line and column of that point.
    reach: (u32, u64, u64),
}

struct Line<'a> {
    bytes: &'a [u8],
    at: usize,
    /// From 1, or 0 if the text has no other line.
    number: u64,
    base: u32,
}

impl Written {
    /// Reads generators whose points count from `base`. A line holds cycles, with commas between generators, or the
    /// images of one generator. `#` starts a comment.
    pub(crate) fn read(text: &str, base: u32, budget: &Budget) -> Result<Self> {
        let (mut written, has_lines) = (Self::default(), text.contains('\n'));
        for (line, number) in text.trim_start_matches('\u{feff}').lines().zip(1..) {
            let bytes = line.split('#').next().unwrap_or_default().as_bytes();
            let mut line = Line { bytes, at: 0, number: if has_lines { number } else { 0 }, base };
            match line.peek() {
                None => {}
                Some(b'(') => written.read_cycles(&mut line, budget)?,
                Some(b'0'..=b'9' | b'[') => written.read_images(&mut line, budget)?,
                Some(_) if bytes[line.at..].starts_with(b"order ") => {
                    let cause = "this is what rankle aut prints, which may rename the vertices and loses those that \
                                 stay fixed; give the graph itself, as with --graph";
                    return Err(line.error(ErrorKind::Syntax, cause));
                }
                Some(_) => return Err(line.expected("cycles such as (0 1 2)(3 4), or images such as 1 2 0 4 3")),
            }
        }
        Ok(written)
    }

    /// The fewest points that the generators can act on.
    pub(crate) fn least_degree(&self) -> u32 {
        self.degree.unwrap_or(self.reach.0)
    }

    /// Refuses generators that are not permutations of `degree` points.
    pub(crate) fn check_degree(&self, degree: u32, base: u32) -> Result<()> {
        let (reach, line, column) = self.reach;
        if let Some(len) = self.degree.filter(|&len| len != degree) {
            let cause = format!("each generator has {len} images, but there are {degree} points");
            return Err(Error::new(ErrorKind::BadArgument, cause));
        }
        if reach > degree {
            let point = u64::from(reach - 1) + u64::from(base);
            let cause = format!("{point} is not among the {degree} points, which count from {base}");
            return Err(Error::new(ErrorKind::BadArgument, cause).at(line, column));
        }
        Ok(())
    }

    fn read_cycles(&mut self, line: &mut Line, budget: &Budget) -> Result<()> {
        // Each point with its image and its column.
        let mut moves: Vec<(u32, u32, usize)> = Vec::new();
        while line.peek().is_some() {
            moves.clear();
            if line.peek() != Some(b'(') {
                return Err(line.expected("'('"));
            }
            while line.eat(b'(') {
                let start = moves.len();
                while !line.eat(b')') {
                    let has_comma = moves.len() > start && line.eat(b',');
                    let (column, point) = line.point(if has_comma { "a point" } else { "a point or ')'" })?;
                    if point >= self.reach.0 {
                        self.reach = (point + 1, line.number, column as u64 + 1);
                    }
                    let first = moves.get(start).map_or(point, |first| first.0);
                    moves[start..].last_mut().into_iter().for_each(|last| last.1 = point);
                    memory::push(&mut moves, (point, first, column))?;
                }
            }
            sort::by_key(&mut moves, |&(point, _, column)| (point, column));
            if let Some(&[_, (point, _, column)]) = moves.windows(2).find(|pair| pair[0].0 == pair[1].0) {
                line.at = column;
                let point = u64::from(point) + u64::from(line.base);
                let cause = format!("{point} comes twice in one generator; put a comma between generators");
                return Err(line.error(ErrorKind::BadArgument, cause));
            }
            self.count += 1;
            self.generators.add(moves.iter().map(|&(point, image, _)| [point, image]), budget)?;
            if !line.eat(b',') && line.peek().is_some() {
                return Err(line.expected("'(' or ','"));
            }
            if line.peek().is_none() && line.number == 0 && line.bytes.trim_ascii_end().ends_with(b",") {
                return Err(line.expected("'('"));
            }
        }
        Ok(())
    }

    fn read_images(&mut self, line: &mut Line, budget: &Budget) -> Result<()> {
        let (mut images, mut columns, is_bracketed) = (Vec::new(), Vec::new(), line.eat(b'['));
        while if is_bracketed { !line.eat(b']') } else { line.peek().is_some() } {
            let _ = !images.is_empty() && line.eat(b',');
            let (column, image) = line.point("a point")?;
            memory::push(&mut images, image)?;
            memory::push(&mut columns, column)?;
        }
        if line.peek().is_some() {
            return Err(line.expected("the end of the line"));
        }
        if let Some(len) = self.degree.filter(|&len| len as usize != images.len()) {
            let cause = format!("this generator has {} images, but those before it have {len}", images.len());
            return Err(Error::new(ErrorKind::BadArgument, cause).at(line.number, 0));
        }
        permutation::check(&images, line.base).map_err(|error| {
            line.at = error.index().map_or(0, |index| columns[index]);
            line.error(error.kind(), error.cause())
        })?;
        (self.degree, self.count) = (Some(images.len() as u32), self.count + 1);
        self.generators.add(permutation::moves(&images), budget)
    }
}

impl Line<'_> {
    /// Skips white space, and looks at the next byte.
    fn peek(&mut self) -> Option<u8> {
        self.at = self.bytes.len() - self.bytes[self.at..].trim_ascii_start().len();
        self.bytes.get(self.at).copied()
    }

    fn eat(&mut self, byte: u8) -> bool {
        let is_next = self.peek() == Some(byte);
        self.at += usize::from(is_next);
        is_next
    }

    /// Where the next point starts, and its number from 0.
    fn point(&mut self, wanted: &str) -> Result<(usize, u32)> {
        self.peek();
        let start = self.at;
        let digits = self.bytes[start..].iter().take_while(|byte| byte.is_ascii_digit());
        let (len, number) = digits.fold((0, 0u64), |(len, number), digit| {
            (len + 1, number.saturating_mul(10).saturating_add(u64::from(digit - b'0')))
        });
        match number.checked_sub(self.base.into()) {
            _ if len == 0 => Err(self.expected(wanted)),
            None => Err(self.error(ErrorKind::BadArgument, format!("points count from {}", self.base))),
            Some(point) if point >= MAX_DEGREE.into() => Err(too_many_points().at(self.number, start as u64 + 1)),
            Some(point) => {
                self.at += len;
                Ok((start, point as u32))
            }
        }
    }

    fn expected(&self, wanted: &str) -> Error {
        self.error(ErrorKind::Syntax, format!("expected {wanted}"))
    }

    fn error(&self, kind: ErrorKind, cause: impl Into<String>) -> Error {
        Error::new(kind, cause).at(self.number, self.at as u64 + 1)
    }
}

pub(crate) fn too_many_points() -> Error {
    Error::new(ErrorKind::TooLarge, format!("a group may have at most {MAX_DEGREE} points"))
}
