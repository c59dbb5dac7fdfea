//! Lists or samples with several threads. They take turns to claim a part, and then find and spell its objects.

use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use rankle::space::{Cursor, Element, Sampler, Space};
use rankle::threads::{self, Job};
use rankle::{BigUint, Error, ErrorKind};

use super::batch::{BATCH, fits_bytes, is_empty};
use super::notation::Notation;
use super::printer::Printer;
use super::turns::Turns;
use crate::failure::Failure;
use crate::output::Output;

/// The elements in a part: enough that its turns cost little, and few enough that its text stays in the cache.
const PART: usize = 1 << 17;

/// Each thread holds the text of a whole object.
const WIDEST: usize = 1 << 20;

/// What parts are claimed from.
pub enum Source {
    /// Ranks to list. Each part costs a seek.
    Range(Range<BigUint>),
    /// A sampler whose ranks are drawn in turn.
    Ranks(Sampler),
    /// These give their objects in turn, and only the spelling is shared.
    Cursor(Cursor),
    Weighted(Sampler),
}

impl Source {
    pub fn of_cursor(cursor: Cursor) -> Self {
        // With big ranks, a seek may cost more than a part does.
        if cursor.space().words_per_rank() > 2 {
            Self::Cursor(cursor)
        } else {
            Self::Range(cursor.rank()..cursor.end().clone())
        }
    }
}

/// Where the objects of a part come from.
enum Part {
    Range(Range<BigUint>),
    /// The worker's own.
    Ranks,
    Objects,
}

/// The alignment keeps two from sharing a cache line.
#[derive(Default)]
#[repr(align(128))]
struct Worker<E> {
    cursor: Option<Cursor>,
    ranks: Vec<u64>,
    objects: Vec<E>,
}

/// Whether up to `limit` objects are better printed by [`print`].
pub fn serve(space: &Space, threads: usize, limit: u128) -> bool {
    threads > 1 && limit > 1 && (1..=WIDEST).contains(&space.width()) && !is_empty(space)
}

pub fn print(
    space: &Space,
    notation: &Notation,
    source: Source,
    limit: u128,
    threads: usize,
    output: &mut Output,
) -> Result<(), Failure> {
    notation.append_titles(None, &mut output.text);
    output.flush()?;
    let run = if fits_bytes(space) { run::<u8> } else { run::<u32> };
    run(space, &Printer::new(notation), source, limit, threads, output)
}

fn run<E: Element>(
    space: &Space,
    printer: &Printer,
    mut source: Source,
    mut limit: u128,
    threads: usize,
    output: &Output,
) -> Result<(), Failure> {
    let (mut workers, turns) =
        (Vec::from_iter((0..threads).map(|_| Worker::<E>::default())), Turns::new(output, threads));
    // Parts start short, so that a few slow objects are shared too, and the first lines come soon.
    let (mut claimed, longest) = (0usize, PART.div_ceil(space.width()));
    threads::share(&mut workers, &mut |worker| {
        let wanted = limit.min((claimed / (2 * threads)).clamp(1, longest) as u128) as usize;
        let part = worker.claim(space, &mut source, wanted);
        let count = part.as_ref().map_or(wanted, |&(_, count)| count);
        if count == 0 {
            return None;
        }
        (limit, claimed) = (limit - count as u128, claimed.saturating_add(count));
        let (turns, (turn, mut text)) = (&turns, turns.book()?);
        Some(Box::new(move |worker: &mut Worker<E>| {
            // The other threads wait for this turn, so it is handed in even after a panic.
            let spell = || part.and_then(|(part, count)| worker.spell(space, printer, part, count, &mut text));
            let spelled =
                catch_unwind(AssertUnwindSafe(spell)).unwrap_or_else(|_| Err(Error::from(ErrorKind::Internal).into()));
            turns.hand_in(turn, spelled.map(|()| (text, count)));
            Ok(())
        }) as Job<_>)
    })?;
    turns.finish()
}

/// The first `len` of a buffer that grows on demand.
fn room<T: Clone + Default>(buffer: &mut Vec<T>, len: usize) -> Result<&mut [T], Failure> {
    buffer.try_reserve(len.saturating_sub(buffer.len()))?;
    buffer.resize(len.max(buffer.len()), T::default());
    Ok(&mut buffer[..len])
}

impl<E: Element> Worker<E> {
    /// The next part, of up to `count` objects, and how many it has.
    fn claim(&mut self, space: &Space, source: &mut Source, count: usize) -> Result<(Part, usize), Failure> {
        let len = count * space.width();
        Ok(match source {
            Source::Range(left) => {
                let count = usize::try_from(&left.end - &left.start).map_or(count, |left| left.min(count));
                let end = &left.start + count;
                (Part::Range(std::mem::replace(&mut left.start, end.clone())..end), count)
            }
            Source::Ranks(sampler) => {
                (Part::Ranks, sampler.fill_ranks(room(&mut self.ranks, count * space.words_per_rank())?)?)
            }
            Source::Cursor(cursor) => (Part::Objects, cursor.fill(count, room(&mut self.objects, len)?)?),
            Source::Weighted(sampler) => (Part::Objects, sampler.fill(count, room(&mut self.objects, len)?)?),
        })
    }

    fn spell(
        &mut self,
        space: &Space,
        printer: &Printer,
        part: Part,
        count: usize,
        text: &mut Vec<u8>,
    ) -> Result<(), Failure> {
        let Self { cursor, ranks, objects } = self;
        let (width, words, most) = (space.width(), space.words_per_rank(), (BATCH / space.width()).max(1));
        if let Part::Range(range) = &part {
            let own = cursor.take().map_or_else(|| space.cursor(), Ok)?;
            cursor.insert(own).set_range(range.clone())?;
        }
        for start in (0..count).step_by(most) {
            let count = most.min(count - start);
            let batch =
                if let Part::Objects = part { &mut objects[start * width..] } else { room(objects, count * width)? };
            match (&part, &mut *cursor) {
                (Part::Ranks, _) => space.unrank_words(&ranks[start * words..][..count * words], words, batch)?,
                (Part::Range(_), Some(cursor)) => cursor.fill(count, batch).map(drop)?,
                _ => {}
            }
            printer.spell(batch, width, count, text);
        }
        Ok(())
    }
}
