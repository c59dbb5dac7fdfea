//! Objects from the operands or from standard input, which wait to be answered a batch at a time.

use std::ffi::OsString;

use rankle::space::Space;
use rankle::{Error, ErrorKind};

use super::batch::{batch_for, is_empty};
use super::input::{self, Filter, bare, fault, fields, name_of, quote};
use super::notation::Notation;
use super::rows::Rows;
use crate::failure::Failure;
use crate::output::Output;

/// Answers so many objects of a batch. It may stop at one, and then gives its index and the error.
pub trait Answer: FnMut(&mut [u32], usize, &mut Output) -> Result<Option<(usize, Error)>, Failure> {}

impl<F: FnMut(&mut [u32], usize, &mut Output) -> Result<Option<(usize, Error)>, Failure>> Answer for F {}

struct Reader<'a, F> {
    space: &'a Space,
    notation: &'a Notation,
    /// Only for a grid.
    rows: Option<Rows<'a>>,
    batch: Vec<u32>,
    /// How many objects a batch holds.
    size: usize,
    /// The line of each object that waits.
    lines: Vec<u64>,
    answer: F,
}

pub fn answer_each(
    space: &Space,
    notation: &Notation,
    elements: &[OsString],
    answer: impl Answer,
) -> Result<(), Failure> {
    let (rows, (mut batch, size)) = (notation.cells().map(Rows::new), batch_for(space)?);
    let elements = match rows {
        None if is_empty(space) => return input::feed(elements, &mut NoObjects(space)),
        // A value may hold spaces.
        Some(_) if !elements.is_empty() => &[elements.join("\n".as_ref())],
        _ => elements,
    };
    // An empty grid still says which condition a row breaks.
    batch.resize(batch.len().max(space.width()), 0);
    input::feed(elements, &mut Reader { space, notation, rows, batch, size: size.max(1), lines: Vec::new(), answer })
}

/// Refuses whatever is offered to an empty space.
struct NoObjects<'a>(&'a Space);

impl Filter for NoObjects<'_> {
    fn take(&mut self, line: &[u8], number: u64, _: &mut Output) -> Result<(), Failure> {
        if number > 0 && (input::is_remark(line) || fields(line).all(|field| bare(field).is_empty())) {
            return Ok(());
        }
        Err(fault(number, format!("{} is not in {}, which has no objects", quote(line.trim_ascii()), name_of(self.0))))
    }

    fn answer(&mut self, _: &mut Output) -> Result<(), Failure> {
        Ok(())
    }
}

impl<F> Reader<'_, F> {
    fn object(&self, index: usize) -> &[u32] {
        &self.batch[index * self.space.width()..][..self.space.width()]
    }

    /// Reads any line into the next place of the batch, and tells whether it was an object rather than blank.
    fn parse(&mut self, line: &[u8], number: u64) -> Result<bool, Failure> {
        let (width, notation, mut found) = (self.space.width(), self.notation, 0);
        let object = &mut self.batch[self.lines.len() * width..][..width];
        if number > 0
            && input::is_remark(line)
            && fields(line).next().and_then(|field| notation.at(0).parse(bare(field))).is_none()
        {
            return Ok(false);
        }
        for field in fields(line) {
            let symbols = notation.at(found);
            let element = match symbols.parse(field) {
                Some(element) => element,
                None if bare(field).is_empty() => continue,
                None => {
                    symbols.parse_loosely(bare(field)).ok_or_else(|| fault(number, symbols.refusal(bare(field))))?
                }
            };
            if let Some(place) = object.get_mut(found) {
                *place = element;
            }
            found += 1;
        }
        if found == 0 && width > 0 && number > 0 {
            return Ok(false);
        }
        if found != width {
            let (line, name) = (quote(line.trim_ascii()), name_of(self.space));
            return Err(fault(number, format!("{line} has length {found}, but objects of {name} have length {width}")));
        }
        Ok(true)
    }

    fn refusal(&self, index: usize, error: &Error) -> Failure {
        if error.kind() != ErrorKind::BadObject {
            return fault(self.lines[index], error);
        }
        let (object, mut text) = (self.object(index), Vec::new());
        let in_grid = self.notation.cells().and_then(|cells| cells.grid().check(object).err());
        self.notation.append(&object[..object.len().min(100)], 0, &mut text);
        text.pop();
        let cause = in_grid.as_ref().unwrap_or(error).cause().replacen("the object", &quote(&text), 1);
        let is_restated = error.cause().contains("breaks the rule") && self.notation.named().numbered_from() != Some(0);
        fault(self.lines[index], if is_restated { cause + ", which counts elements from 0" } else { cause })
    }
}

impl<F: Answer> Filter for Reader<'_, F> {
    #[inline]
    fn take(&mut self, line: &[u8], number: u64, output: &mut Output) -> Result<(), Failure> {
        let width = self.space.width();
        let object = &mut self.batch[self.lines.len() * width..][..width];
        let is_object = match &mut self.rows {
            None => self.notation.parse_plain(line, object) || self.parse(line, number)?,
            Some(rows) if number == 0 => rows.take_operands(line, object).map(|()| true)?,
            Some(rows) => rows.take(line, object).map_err(|cause| fault(number, cause))?,
        };
        if !is_object {
            return Ok(());
        }
        self.lines.push(number);
        if self.lines.len() == self.size { self.answer(output) } else { Ok(()) }
    }

    fn answer(&mut self, output: &mut Output) -> Result<(), Failure> {
        if self.lines.is_empty() {
            return Ok(());
        }
        let outcome = (self.answer)(&mut self.batch, self.lines.len(), output)
            .and_then(|answered| answered.map_or(Ok(()), |(index, error)| Err(self.refusal(index, &error))));
        output.advance(self.lines.len() as u64);
        self.lines.clear();
        outcome.and_then(|()| output.flush_if_full())
    }

    fn finish(&self) -> Result<(), Failure> {
        Ok(self.rows.as_ref().map_or(Ok(()), Rows::finish)?)
    }
}

/// Where a batch stopped, if it did, and how many of its objects came before that.
pub fn stop_of(outcome: rankle::Result<()>, count: usize) -> (Option<(usize, Error)>, usize) {
    let stop = outcome.err().map(|error| (error.index().unwrap_or(0), error));
    let done = stop.as_ref().map_or(count, |&(index, _)| index);
    (stop, done)
}
