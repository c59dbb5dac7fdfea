//! Lists or samples with several threads. They take turns to claim a part, and then find and spell its objects.

use std::ops::Range;
use std::sync::Mutex;

use rankle::space::{Cursor, Element, Sampler, Space};
use rankle::{BigUint, threads};

use super::batch::{BATCH, fits_bytes, is_empty};
use super::notation::Notation;
use super::printer::Printer;
use crate::failure::Failure;
use crate::output::Output;

/// The elements in a part, and so the widest object. Its text is long beside the cost of handing it over.
const PART: usize = 1 << 19;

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

#[derive(Default)]
struct Worker<E> {
    ranks: Vec<u64>,
    objects: Vec<E>,
}

/// Whether up to `limit` objects are better printed by [`print`].
pub fn serve(space: &Space, threads: usize, limit: u128) -> bool {
    threads > 1 && limit > 1 && (1..=PART).contains(&space.width()) && !is_empty(space)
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
    let (mut workers, spare) = (Vec::from_iter((0..threads).map(|_| Worker::<E>::default())), Mutex::new(Vec::new()));
    // Parts start short, so that a few slow objects are shared too, and the first lines come soon.
    let (mut claimed, longest) = (0usize, PART / space.width());
    threads::in_order(
        &mut workers,
        |worker| {
            let wanted = limit.min((claimed / (2 * threads)).clamp(1, longest) as u128) as usize;
            let part = worker.claim(space, &mut source, wanted);
            let count = part.as_ref().map_or(wanted, |&(_, count)| count);
            (limit, claimed) = (limit - count as u128, claimed.saturating_add(count));
            (count > 0).then_some(part)
        },
        |worker, part| {
            let (part, count) = part?;
            let mut text = spare.lock().ok().and_then(|mut spare| spare.pop()).unwrap_or_default();
            worker.spell(space, printer, part, count, &mut text).map(|()| (text, count))
        },
        |spelled| {
            let (mut text, count) = spelled?;
            output.write(&text)?;
            output.advance(count as u64);
            text.clear();
            spare.lock().into_iter().for_each(|mut spare| spare.push(std::mem::take(&mut text)));
            Ok(true)
        },
    )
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
        let (width, words) = (space.width(), space.words_per_rank());
        let (most, mut cursor) = ((BATCH / width).max(1), None);
        if let Part::Range(range) = &part {
            cursor.insert(space.cursor()?).set_range(range.clone())?;
        }
        for start in (0..count).step_by(most) {
            let count = most.min(count - start);
            let objects = match (&part, &mut cursor) {
                (Part::Objects, _) => &self.objects[start * width..],
                (_, Some(cursor)) => {
                    cursor.fill(count, room(&mut self.objects, count * width)?).map(|_| &self.objects)?
                }
                (_, None) => {
                    let ranks = &self.ranks[start * words..][..count * words];
                    space.unrank_words(ranks, words, room(&mut self.objects, count * width)?).map(|()| &self.objects)?
                }
            };
            printer.spell(objects, width, count, text);
        }
        Ok(())
    }
}
