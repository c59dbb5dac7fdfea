//! An object as a string of bits, its key. A lower rank has a lesser key, and the group permutes the bits.
//!
//! Where elements only move, a key is their binary digits. Where they are renamed, it has a mark for each value that a
//! position or a set could hold. A bit of the key is a digit or a mark, flipped or not; "ones" are those before flipping.

use std::cmp::Ordering;
use std::ops::Range;

use crate::family::Form;
use crate::kernel::sliced::Plane;
use crate::space::{Element, Order, Recipe, Space};
use crate::symmetry::action::Plan;
use crate::{Result, memory};

/// The most bits in a key.
const MAX_LEN: u64 = 1 << 24;

/// The bits that spell one element, or one sorted stretch.
pub(super) struct Field {
    pub(super) span: Range<usize>,
    pub(super) bits: Range<u32>,
    /// The marks of each value, of which as many are set as it has copies; or 0 for binary digits.
    pub(super) depth: u32,
    /// Whether the highest value's marks come first.
    pub(super) is_descending: bool,
    /// Whether the stretch's last element counts most.
    pub(super) is_from_right: bool,
    pub(super) is_flipped: bool,
}

pub(in crate::symmetry) struct Key {
    /// The most significant first.
    pub(super) fields: Vec<Field>,
    /// For each position, the index of its field.
    field_at: Vec<u32>,
    /// For each bit, whether it is flipped. The group never takes a flipped bit to one that is not.
    pub(super) flips: Vec<bool>,
    /// The stretches of several elements that are one field each, and whether a value may come twice in each.
    pub(super) sets: Vec<(Range<usize>, bool)>,
    /// Every element is below it.
    radix: u32,
}

/// A stretch, with how the space's order reads it.
struct Reading {
    span: Range<usize>,
    form: Form,
    /// The most copies of one value.
    copies: usize,
    is_from_right: bool,
    is_reversed: bool,
}

/// Adds the stretches of a space that starts at `start`, the most significant first, if its order has such a thing.
fn read(space: &Space, start: usize, is_reversed: bool, readings: &mut Vec<Reading>) -> Option<()> {
    let sense = |order| match order {
        Order::Lex | Order::Colex | Order::Relex => {
            Some((order == Order::Colex, is_reversed != (order == Order::Relex)))
        }
        _ => None,
    };
    match space.recipe() {
        Recipe::Family(family, parameters, order) => {
            let ((is_from_right, is_reversed), first) = (sense(*order)?, readings.len());
            let is_set = (family.contents)(parameters).is_distinct();
            for stretch in family.stretches(parameters, space.width()) {
                let (span, form) = (start + stretch.span.start..start + stretch.span.end, stretch.form);
                let copies = if is_set { 1 } else { span.len() };
                readings.push(Reading { span, form, copies, is_from_right, is_reversed });
            }
            readings[first..].rchunks_mut(usize::MAX).filter(|_| is_from_right).for_each(<[_]>::reverse);
            Some(())
        }
        Recipe::Product(factors, order) => {
            let ((is_from_right, is_reversed), mut end) = (sense(*order)?, start);
            let mut placed = Vec::new();
            for factor in factors {
                placed.push((factor, end));
                end += factor.width();
            }
            if is_from_right {
                placed.reverse();
            }
            placed.into_iter().try_for_each(|(factor, start)| read(factor, start, is_reversed, readings))
        }
        Recipe::Ruled(source, rules) => {
            let Some(positions) = rules.sequence() else { return read(source, start, is_reversed, readings) };
            let spans = positions.iter().map(|&position| start + position as usize).map(|at| at..at + 1);
            readings.extend(spans.map(|span| Reading {
                span,
                form: Form::Free,
                copies: 1,
                is_from_right: false,
                is_reversed,
            }));
            Some(())
        }
        Recipe::Reverse(source) => read(source, start, !is_reversed, readings),
        Recipe::Shuffle(..) => None,
    }
}

impl Field {
    /// The bit of a value's mark for its first copy.
    #[inline(always)]
    pub(super) fn mark(&self, value: u32) -> u32 {
        if self.is_descending { self.bits.end - (value + 1) * self.depth } else { self.bits.start + value * self.depth }
    }

    /// The value that a mark is for.
    #[inline(always)]
    pub(super) fn value(&self, bit: u32) -> u32 {
        let mark = if self.is_descending { self.bits.end - 1 - bit } else { bit - self.bits.start };
        if self.depth > 1 { mark / self.depth } else { mark }
    }

    /// Calls `visit` with the field's ones in an object, in no order.
    #[inline(always)]
    pub(super) fn for_each_one<E: Element>(&self, object: &[E], mut visit: impl FnMut(u32)) {
        let (mut before, mut copy) = (None, 0);
        for value in object[self.span.clone()].iter().map(|&element| Into::<u32>::into(element)) {
            if self.depth == 0 {
                self.bits.clone().filter(|bit| value >> (self.bits.end - 1 - bit) & 1 == 1).for_each(&mut visit);
            } else {
                (before, copy) = (Some(value), if before == Some(value) { copy + 1 } else { 0 });
                visit(self.mark(value) + copy);
            }
        }
    }
}

impl Key {
    /// `None` if the space's order does not compare elements, or its objects have a form that marks cannot spell.
    pub(in crate::symmetry) fn new(space: &Space, plan: &Plan) -> Result<Option<Self>> {
        let mut readings = Vec::new();
        if read(space, 0, false, &mut readings).is_none() || space.width() == 0 || plan.radix > MAX_LEN {
            return Ok(None);
        }
        readings.retain(|reading| !reading.span.is_empty());
        let is_spelled = |reading: &Reading| match reading.form {
            Form::Free | Form::Sorted => true,
            Form::Blocks => plan.renames_values,
            _ => false,
        };
        if !readings.iter().all(is_spelled) {
            return Ok(None);
        }
        let is_alike = readings.iter().all(|reading| reading.is_reversed == readings[0].is_reversed);
        let digits = (!plan.renames_values && is_alike).then(|| (plan.radix.max(2) - 1).ilog2() + 1);
        let (mut fields, mut end) = (Vec::new(), 0);
        for Reading { span, form, copies, is_from_right, is_reversed } in readings {
            let is_set = form == Form::Sorted && !plan.moves_positions && span.len() > 1;
            let (len, depth) = if is_set { (span.len(), copies) } else { (1, usize::from(digits.is_none())) };
            let (is_descending, is_flipped) = match digits {
                Some(_) => (false, is_reversed),
                None if is_set => (is_from_right, is_from_right == is_reversed),
                None => (is_reversed, true),
            };
            for index in 0..span.len() / len {
                let start = if is_from_right { span.end - (index + 1) * len } else { span.start + index * len };
                let first = end;
                end += digits.map_or(plan.radix * depth as u64, u64::from);
                if end > MAX_LEN {
                    return Ok(None);
                }
                let (span, bits, depth) = (start..start + len, first as u32..end as u32, depth as u32);
                memory::push(&mut fields, Field { span, bits, depth, is_descending, is_from_right, is_flipped })?;
            }
        }
        let (mut field_at, mut flips) = (memory::filled(space.width(), 0)?, memory::with_capacity(end as usize)?);
        for (field, index) in fields.iter().zip(0..) {
            field_at[field.span.clone()].fill(index);
            flips.resize(field.bits.end as usize, field.is_flipped);
        }
        let sets =
            fields.iter().filter(|field| field.span.len() > 1).map(|field| (field.span.clone(), field.depth > 1));
        Ok(Some(Self { sets: memory::collect(sets)?, fields, field_at, flips, radix: plan.radix as u32 }))
    }

    pub(in crate::symmetry) fn len(&self) -> usize {
        self.flips.len()
    }

    pub(in crate::symmetry) fn width(&self) -> usize {
        self.field_at.len()
    }

    pub(super) fn field_at(&self, position: usize) -> &Field {
        &self.fields[self.field_at[position] as usize]
    }

    /// What a permutation of the points does to the bits, and then to the points themselves, numbered after the bits.
    pub(super) fn induce(&self, plan: &Plan, images: &[u32]) -> Result<Vec<u32>> {
        let mut induced = memory::with_capacity(self.len() + images.len())?;
        for field in &self.fields {
            induced.extend(field.bits.clone().map(|bit| {
                let value = if field.depth == 0 { 0 } else { field.value(bit) };
                let (position, image) = plan.cell_image(images, field.span.start, value);
                self.field_at(position).mark(image) + (bit - field.mark(value))
            }));
        }
        induced.extend(images.iter().map(|image| image + self.len() as u32));
        Ok(induced)
    }

    /// Whether an object of the right width has a key: its elements are in range, and its sets ascend.
    #[inline(always)]
    pub(in crate::symmetry) fn spells<E: Element>(&self, object: &[E]) -> bool {
        object.iter().fold(true, |all, &element| all & (Into::<u32>::into(element) < self.radix))
            && self.ascends(object)
    }

    #[inline(always)]
    fn ascends<E: Element>(&self, object: &[E]) -> bool {
        self.sets.iter().all(|(span, may_repeat)| {
            object[span.clone()].windows(2).all(|pair| pair[0] < pair[1] || *may_repeat && pair[0] == pair[1])
        })
    }

    /// Which of some objects, up to one for each lane, have no key.
    pub(in crate::symmetry) fn unspelled<E: Element>(&self, objects: &[E]) -> Plane {
        let (mut unspelled, largest) = (Plane::NONE, objects.iter().copied().fold(E::default(), E::max));
        let are_in_range = Into::<u32>::into(largest) < self.radix;
        if !are_in_range || !self.sets.is_empty() {
            for (lane, object) in objects.chunks_exact(self.width()).enumerate() {
                if !(if are_in_range { self.ascends(object) } else { self.spells(object) }) {
                    unspelled.set(lane);
                }
            }
        }
        unspelled
    }

    pub(super) fn most_ones(&self) -> usize {
        if self.fields[0].depth == 0 { self.len() } else { self.width() }
    }

    /// Writes an object's ones, in no order, to the front of room for [the most](Self::most_ones).
    #[inline]
    pub(super) fn write_ones<'a>(&self, object: &[u32], room: &'a mut [u32]) -> &'a mut [u32] {
        let mut len = 0;
        for field in &self.fields {
            if field.depth == 0 {
                // With no branch on a digit, which could not be predicted.
                for bit in field.bits.clone() {
                    room[len] = bit;
                    len += (object[field.span.start] >> (field.bits.end - 1 - bit) & 1) as usize;
                }
            } else {
                field.for_each_one(object, |bit| {
                    room[len] = bit;
                    len += 1;
                });
            }
        }
        &mut room[..len]
    }

    /// An object's ones, ascending.
    pub(super) fn ones<E: Element>(&self, object: &[E]) -> Result<Vec<u32>> {
        let mut ones = memory::with_capacity(self.most_ones())?;
        self.fields.iter().for_each(|field| field.for_each_one(object, |bit| ones.push(bit)));
        ones.sort_unstable();
        Ok(ones)
    }

    /// Writes the object that has these ones, which ascend.
    pub(super) fn spell<E: Element>(&self, mut ones: &[u32], object: &mut [E]) {
        if self.fields[0].depth == 0 {
            let digits = self.fields[0].bits.end;
            object.fill(E::default());
            for &bit in ones {
                let field = &self.fields[if digits == 1 { bit } else { bit / digits } as usize];
                object[field.span.start] = object[field.span.start] | E::narrow(1 << (field.bits.end - 1 - bit));
            }
            return;
        }
        for field in &self.fields {
            let (own, rest) = ones.split_at(field.span.len());
            let elements = &mut object[field.span.clone()];
            elements.iter_mut().zip(own).for_each(|(element, &bit)| *element = E::narrow(field.value(bit)));
            if field.is_descending {
                elements.reverse();
            }
            ones = rest;
        }
    }

    /// The first bit in which two keys differ, and how they then compare.
    #[inline]
    pub(super) fn difference(&self, a: &[u32], b: &[u32]) -> Option<(u32, Ordering)> {
        let same = a.iter().zip(b).take_while(|(a, b)| a == b).count();
        let [a, b] = [a, b].map(|ones| ones.get(same).copied().unwrap_or(u32::MAX));
        let is_flipped = *self.flips.get(a.min(b) as usize)?;
        Some((a.min(b), if is_flipped { a.cmp(&b) } else { b.cmp(&a) }))
    }

    /// Compares two keys on the bits below `end`.
    #[inline]
    pub(super) fn compare(&self, a: &[u32], b: &[u32], end: u32) -> Ordering {
        self.difference(a, b).filter(|&(bit, _)| bit < end).map_or(Ordering::Equal, |(_, order)| order)
    }
}
