//! Lists or samples with several threads. They take turns to claim a part, find and spell its objects, and take turns to write.

use std::ops::Range;
use std::sync::OnceLock;
use std::sync::mpsc::sync_channel;

use rankle::space::{Cursor, Element, Sampler, Space};
use rankle::threads::{self, Job};
use rankle::{BigUint, ErrorKind};

use super::batch::{BATCH, fits_bytes, is_empty};
use super::notation::Notation;
use super::printer::Printer;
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
    text: Vec<u8>,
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
    let (mut workers, mut first_failure) =
        (Vec::from_iter((0..threads).map(|_| Worker::<E>::default())), OnceLock::new());
    let failure = &first_failure;
    // Parts start short, so that a few slow objects are shared too, and the first lines come soon.
    let (mut claimed, longest, mut latest) = (0usize, PART.div_ceil(space.width()), None);
    let outcome = threads::share(&mut workers, &mut |worker| {
        let wanted = limit.min((claimed / (2 * threads)).clamp(1, longest) as u128) as usize;
        let part = worker.claim(space, &mut source, wanted);
        let count = part.as_ref().map_or(wanted, |&(_, count)| count);
        if count == 0 {
            return None;
        }
        (limit, claimed) = (limit - count as u128, claimed.saturating_add(count));
        // A part hears from the one before when that has been written. After a failure, none does.
        let (written, next) = sync_channel(1);
        let before = latest.replace(next);
        Some(Box::new(move |worker: &mut Worker<E>| {
            let spelled = part.and_then(|(part, count)| worker.spell(space, printer, part, count));
            before.map_or(Ok(()), |before| before.recv()).map_err(|_| ErrorKind::Cancelled)?;
            if let Err(cause) = spelled.and_then(|()| output.write(&worker.text)) {
                failure.get_or_init(|| cause);
                return Err(ErrorKind::Cancelled.into());
            }
            output.advance(count as u64);
            written.send(()).unwrap_or_default();
            Ok(())
        }) as Job<_>)
    });
    first_failure.take().map_or(outcome.map_err(Failure::from), Err)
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

    /// Replaces the worker's text by that of a part.
    fn spell(&mut self, space: &Space, printer: &Printer, part: Part, count: usize) -> Result<(), Failure> {
        let Self { cursor, text, ranks, objects } = self;
        let (width, words, most) = (space.width(), space.words_per_rank(), (BATCH / space.width()).max(1));
        text.clear();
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
