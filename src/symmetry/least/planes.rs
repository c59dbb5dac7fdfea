//! Objects to the planes of their keys, and back.

use std::ops::Range;

use super::key::Key;
use crate::kernel::sliced::{Plane, WORDS};
use crate::space::Element;
use crate::{Result, memory};

/// So many neighbours in order share more of a prefix than a word's worth do.
const NEIGHBOURS: usize = 16;

/// Turns objects into planes, 64 at a time.
pub(super) struct Slicer {
    /// The positions, by falling significance.
    order: Vec<u32>,
    /// For each number of those from 0 up, a stretch that holds all the others.
    rests: Vec<Range<u32>>,
    /// For each position, where its field starts in `words`.
    starts: Vec<u32>,
    /// The ones of 64 objects. If no value has several marks, every field's are by ascending value here. The length is a
    /// power of two, which spares checking indexes.
    words: Vec<u64>,
    /// For each bit of the key, where it is in `words`, and all ones if it is flipped.
    sources: Vec<u32>,
    flips: Vec<u64>,
    /// The most copies of a value that a field can spell.
    depth: u32,
}

impl Slicer {
    pub(super) fn new(key: &Key) -> Result<Self> {
        let depth = key.fields.iter().map(|field| field.depth).max().unwrap_or(0);
        let (mut order, mut sources) = (memory::with_capacity(key.width())?, memory::collect(0..key.len() as u32)?);
        for field in &key.fields {
            let first = order.len();
            order.extend(field.span.start as u32..field.span.end as u32);
            if field.is_from_right {
                order[first..].reverse();
            }
            if field.is_descending && depth == 1 {
                sources[field.bits.start as usize..field.bits.end as usize].reverse();
            }
        }
        let mut rests = memory::filled(order.len() + 1, 0..0)?;
        for (at, &position) in order.iter().enumerate().rev() {
            let rest = if at + 1 == order.len() { position..position } else { rests[at + 1].clone() };
            rests[at] = rest.start.min(position)..rest.end.max(position + 1);
        }
        let starts = memory::collect((0..key.width()).map(|position| key.field_at(position).bits.start))?;
        let flips = memory::collect(key.flips.iter().map(|&is_flipped| u64::from(is_flipped).wrapping_neg()))?;
        Ok(Self {
            order,
            rests,
            starts,
            words: memory::filled(key.len().next_power_of_two(), 0)?,
            sources,
            flips,
            depth,
        })
    }

    /// Writes the planes of some objects, one to a lane. Either they are in order, and what neighbours share is read
    /// once; or they are `scattered`, and only those in some lanes need have a key.
    pub(super) fn slice<E: Element>(
        &mut self,
        key: &Key,
        objects: &[E],
        scattered: Option<Plane>,
        planes: &mut [Plane],
    ) {
        let (width, are_in_order, lanes) = (key.width(), scattered.is_none(), scattered.unwrap_or(Plane::ALL));
        for (word, objects) in objects.chunks(64 * width).enumerate().take(WORDS) {
            let shared = if are_in_order { self.shared(objects, 0) } else { 0 };
            match self.depth {
                0 => self.gather(objects, shared, key.len() / width),
                1 => {
                    self.mark_shared(objects, 0..shared, u64::MAX);
                    for (objects, first) in objects.chunks(NEIGHBOURS * width).zip((0..).step_by(NEIGHBOURS)) {
                        let more = if are_in_order { self.shared(objects, shared) } else { 0 };
                        self.mark_shared(objects, shared..more, ((1 << NEIGHBOURS) - 1) << first);
                        self.mark_each(objects, more, 1 << first);
                    }
                }
                _ => {
                    for (object, lane) in
                        objects.chunks_exact(width).zip(0..).filter(|&(_, at)| lanes.get(64 * word + at))
                    {
                        let mut set = |bit: u32| self.words[bit as usize] |= 1 << lane;
                        key.fields.iter().for_each(|field| field.for_each_one(object, &mut set));
                    }
                }
            }
            let (words, mask) = (&mut self.words[..], key.len().next_power_of_two() - 1);
            let words = &mut words[..=mask];
            for ((plane, &source), flip) in planes.iter_mut().zip(&self.sources).zip(&self.flips) {
                plane.0[word % WORDS] = std::mem::take(&mut words[source as usize & mask]) ^ flip;
            }
        }
    }

    /// How many of the most significant elements some objects in order share, given that they share `known`.
    #[inline(always)]
    fn shared<E: Element>(&self, objects: &[E], known: usize) -> usize {
        let (first, last) = (&objects[..self.order.len()], &objects[objects.len() - self.order.len()..]);
        known + self.order[known..].iter().take_while(|&&at| first[at as usize] == last[at as usize]).count()
    }

    #[inline(always)]
    fn mark_shared<E: Element>(&mut self, objects: &[E], places: Range<usize>, lanes: u64) {
        for position in self.order[places].iter().map(|&position| position as usize) {
            self.words[(self.starts[position] + Into::<u32>::into(objects[position])) as usize] |= lanes;
        }
    }

    /// Marks the elements after the shared ones, in a lane for each object from `lane` on.
    #[inline(always)]
    fn mark_each<E: Element>(&mut self, objects: &[E], shared: usize, lane: u64) {
        let rest = self.rests[shared].start as usize..self.rests[shared].end as usize;
        let (width, mask) = (self.order.len(), self.words.len() - 1);
        let (words, starts, mut from) = (&mut self.words[..=mask], &self.starts[rest.clone()], rest.start);
        // A loop of fixed length has no exit to mispredict, and keeps the starts in registers.
        macro_rules! unrolled {
            ($($len:literal)*) => {$(
                if let Ok(&starts) = <&[u32; $len]>::try_from(starts) {
                    return mark(objects, width, from, &starts, lane, words, mask);
                }
            )*};
        }
        unrolled!(1 2 3 4 5 6 7);
        for starts in starts.chunks(8) {
            match <&[u32; 8]>::try_from(starts) {
                Ok(&starts) => mark(objects, width, from, &starts, lane, words, mask),
                Err(_) => mark(objects, width, from, starts, lane, words, mask),
            }
            from += 8;
        }
    }

    /// Writes the binary digits of each element.
    #[inline(always)]
    fn gather<E: Element>(&mut self, objects: &[E], shared: usize, digits: usize) {
        for (place, position) in self.order.iter().map(|&position| position as usize).enumerate() {
            let words = &mut self.words[self.starts[position] as usize..][..digits];
            if place < shared {
                let value: u32 = objects[position].into();
                words
                    .iter_mut()
                    .rev()
                    .zip(0..)
                    .for_each(|(word, digit)| *word = u64::from(value >> digit & 1).wrapping_neg());
            } else {
                gather_digits(&objects[position..], self.order.len(), words);
            }
        }
    }

    /// Writes the objects that the planes spell in some lanes.
    pub(super) fn spell<E: Element>(&self, key: &Key, planes: &[Plane], lanes: Plane, objects: &mut [E]) {
        let width = key.width();
        for (word, objects) in objects.chunks_mut(64 * width).enumerate() {
            let lanes = lanes.0[word];
            if self.depth == 0 && lanes == u64::MAX {
                objects.fill(E::default());
            } else if self.depth == 0 {
                let spelled = objects.chunks_mut(width).enumerate().filter(|(lane, _)| lanes >> lane & 1 == 1);
                spelled.for_each(|(_, object)| object.fill(E::default()));
            }
            for field in &key.fields {
                let mut ends = [field.span.start; 64];
                for index in 0..field.bits.len() as u32 {
                    let bit = if field.is_descending { field.bits.end - 1 - index } else { field.bits.start + index };
                    let mut ones = (planes[bit as usize].0[word] ^ self.flips[bit as usize]) & lanes;
                    let value = index.checked_div(field.depth).unwrap_or_else(|| 1 << (field.bits.end - 1 - bit));
                    while ones != 0 {
                        let lane = ones.trailing_zeros() as usize % 64;
                        let element = &mut objects[lane * width + ends[lane]];
                        *element = if self.depth == 0 { *element | E::narrow(value) } else { E::narrow(value) };
                        ends[lane] += usize::from(self.depth != 0);
                        ones &= ones - 1;
                    }
                }
            }
        }
    }
}

/// Marks each object's elements from position `from` on, whose fields start at `starts`.
#[inline(always)]
fn mark<E: Element>(
    objects: &[E],
    width: usize,
    from: usize,
    starts: &[u32],
    mut lane: u64,
    words: &mut [u64],
    mask: usize,
) {
    let mut at = from;
    while let Some(elements) = objects.get(at..at + starts.len()) {
        for (&element, &start) in elements.iter().zip(starts) {
            words[start.wrapping_add(element.into()) as usize & mask] |= lane;
        }
        (at, lane) = (at + width, lane << 1);
    }
}

/// Writes the binary digits, the highest first, of every `stride`th element.
#[inline(always)]
fn gather_digits<E: Element>(elements: &[E], stride: usize, words: &mut [u64]) {
    const LOW_BITS: u64 = 0x0101_0101_0101_0101;
    // Multiplying by it brings the low bits of eight bytes together in the top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    for (words, shift) in words.rchunks_mut(8).zip((0..).step_by(8)) {
        let mut bytes = [0; 64];
        let column = bytes.iter_mut().zip(elements.iter().step_by(stride));
        column.for_each(|(byte, &element)| *byte = (Into::<u32>::into(element) >> shift) as u8);
        for (word, digit) in words.iter_mut().rev().zip(0..) {
            let gather = |&eight| (u64::from_le_bytes(eight) >> digit & LOW_BITS).wrapping_mul(GATHER) >> 56;
            *word = bytes.as_chunks().0.iter().rev().map(gather).fold(0, |word, byte| word << 8 | byte);
        }
    }
}
