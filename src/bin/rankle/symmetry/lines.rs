//! Representatives as lines of text.

use std::io::Write;

use rankle::orbit::{Representatives, Symmetry};
use rankle::space::Element;

use super::clock::Clock;
use crate::failure::Failure;
use crate::space::batch::{batch_for, fits_bytes};
use crate::space::notation::Notation;
use crate::space::printer::Printer;

/// Where a line has its orbit's size.
#[derive(Clone, Copy, PartialEq)]
pub enum Sizes {
    Nowhere,
    /// Before a colon.
    First,
    /// After a tab.
    Last,
}

/// How lines are spelled.
pub struct Style<'a> {
    printer: Printer<'a>,
    sizes: Sizes,
}

impl<'a> Style<'a> {
    pub fn new(notation: &'a Notation, sizes: Sizes) -> Self {
        Self { printer: Printer::new(notation), sizes }
    }

    /// Appends the lines of `count` objects, and finds their orbits' sizes if those are wanted.
    pub fn append_all<E: Element>(
        &self,
        symmetry: &Symmetry,
        objects: &[E],
        count: usize,
        clock: &mut Clock,
        text: &mut Vec<u8>,
    ) -> Result<(), Failure> {
        let width = symmetry.space().width();
        if self.sizes == Sizes::Nowhere {
            self.printer.spell(objects, width, count, text);
            return Ok(());
        }
        (0..count).map(|index| &objects[index * width..][..width]).try_for_each(|object| {
            let mut wide: Vec<u32> = object.iter().map(|&element| element.into()).collect();
            let size = clock.run(|limits| symmetry.least(&mut wide, None, limits))?;
            self.append_sized(object, &rankle::tools::to_decimal(&size)?, text)
        })
    }

    pub fn append_sized<E: Element>(&self, object: &[E], size: &str, text: &mut Vec<u8>) -> Result<(), Failure> {
        if self.sizes == Sizes::First {
            write!(text, "{size}:{}", if object.is_empty() { "" } else { " " })?;
        }
        self.printer.spell(object, object.len(), 1, text);
        if self.sizes == Sizes::Last {
            text.pop();
            text.push(b'\t');
            text.extend_from_slice(size.as_bytes());
            text.push(b'\n');
        }
        Ok(())
    }
}

enum Objects {
    Narrow(Vec<u8>),
    Wide(Vec<u32>),
}

/// One thread's cursor, with room for a batch.
pub struct Lines {
    pub cursor: Representatives,
    pub clock: Clock,
    objects: Objects,
    sizes: Vec<u64>,
}

impl Lines {
    pub fn new(symmetry: &Symmetry, mut clock: Clock) -> Result<Self, Failure> {
        let (objects, count) = match fits_bytes(symmetry.space()) {
            true => batch_for(symmetry.space()).map(|(objects, count)| (Objects::Narrow(objects), count))?,
            false => batch_for(symmetry.space()).map(|(objects, count)| (Objects::Wide(objects), count))?,
        };
        Ok(Self {
            cursor: clock.run(|limits| symmetry.representatives(limits))?,
            clock,
            objects,
            sizes: vec![0; count],
        })
    }

    /// Passes over the next batch, of at most `limit`, and appends its lines if there is a style. Returns how many there
    /// were, which is 0 at the end.
    pub fn next(&mut self, limit: u64, style: Option<&Style>, text: &mut Vec<u8>) -> Result<u64, Failure> {
        let Self { cursor, clock, objects, sizes } = self;
        let count = limit.min(sizes.len() as u64);
        match (style, objects) {
            (None, _) => Ok(clock.run(|limits| cursor.skip(count, limits))?),
            (Some(style), Objects::Narrow(objects)) => {
                spell(cursor, clock, objects, &mut sizes[..count as usize], style, text)
            }
            (Some(style), Objects::Wide(objects)) => {
                spell(cursor, clock, objects, &mut sizes[..count as usize], style, text)
            }
        }
    }
}

fn spell<E: Element>(
    cursor: &mut Representatives,
    clock: &mut Clock,
    objects: &mut [E],
    sizes: &mut [u64],
    style: &Style,
    text: &mut Vec<u8>,
) -> Result<u64, Failure> {
    let symmetry = cursor.symmetry().clone();
    let (width, fit_words) =
        (symmetry.space().width(), symmetry.group().order().min(symmetry.space().count()).bits() <= 64);
    let (count, wants_words) = (sizes.len(), style.sizes != Sizes::Nowhere && fit_words);
    let count = clock.run(|limits| cursor.fill(count, objects, Some(&mut *sizes).filter(|_| wants_words), limits))?;
    if !wants_words {
        return style.append_all(&symmetry, objects, count, clock, text).map(|()| count as u64);
    }
    for (index, &size) in sizes[..count].iter().enumerate() {
        style.append_sized(&objects[index * width..][..width], itoa::Buffer::new().format(size), text)?;
    }
    Ok(count as u64)
}
