//! One least image under a listed group that renames values, by trying only the elements that lead well.
//!
//! The least image starts with the best value that any of the object's first values can be renamed to. Few elements do
//! that: for one piece on a board, one or two of the eight.

use super::key::Key;
use crate::space::Element;
use crate::symmetry::forms::sort;
use crate::{Result, memory};

/// The most elements in an object.
const MAX_WIDTH: usize = 16;

pub(super) struct Renaming {
    degree: usize,
    /// For each value: the first mark that it can be renamed to, and where the elements that do so are in `leaders`.
    leads: Vec<[u32; 3]>,
    leaders: Vec<u32>,
    /// The positions by falling significance, each with whether a higher value comes first there.
    order: Vec<(usize, bool)>,
}

impl Renaming {
    /// About the nanoseconds that a least image would take, if this method serves the key. A value has `orbit` images.
    pub(super) fn cost(key: &Key, order: usize, orbit: usize) -> Option<usize> {
        let (first, sorting) = (&key.fields[0], key.fields.iter().map(|field| field.span.len().pow(2) / 2));
        (key.width() <= MAX_WIDTH && first.is_flipped)
            .then(|| 16 + (first.span.len() * order).div_ceil(orbit) * (8 + key.width() + sorting.sum::<usize>()) / 2)
    }

    /// `elements` holds the images of the values under each element.
    pub(super) fn new(key: &Key, elements: &[u32], degree: usize) -> Result<Self> {
        let (mut leads, mut leaders) = (memory::with_capacity(degree)?, Vec::new());
        for value in 0..degree {
            let marks = elements[value..].iter().step_by(degree).map(|&image| key.fields[0].mark(image));
            let (best, start) = (marks.clone().min().unwrap_or(0), leaders.len() as u32);
            marks
                .zip(0..)
                .filter(|&(mark, _)| mark == best)
                .try_for_each(|(_, row)| memory::push(&mut leaders, row))?;
            leads.push([best, start, leaders.len() as u32]);
        }
        let order = key.fields.iter().flat_map(|field| {
            let (span, is_reversed) = (field.span.clone(), field.is_descending == field.is_flipped);
            span.clone()
                .map(move |at| (if field.is_from_right { span.start + span.end - 1 - at } else { at }, is_reversed))
        });
        Ok(Self { degree, leads, leaders, order: memory::collect(order)? })
    }

    /// Writes an object's least image, and returns how many elements give that, and the first of them.
    #[inline]
    pub(super) fn least<E: Element>(&self, key: &Key, elements: &[u32], object: &[u32], least: &mut [E]) -> (u32, u32) {
        let rename = |row: u32, image: &mut [E]| {
            let names = &elements[row as usize * self.degree..][..self.degree];
            image.iter_mut().zip(object).for_each(|(image, &value)| *image = E::narrow(names[value as usize]));
            key.sets.iter().for_each(|(set, _)| sort(&mut image[set.clone()]));
        };
        let firsts = &object[key.fields[0].span.clone()];
        let lead = firsts.iter().map(|&value| self.leads[value as usize][0]).min();
        let (mut ties, mut winner) = (0, 0);
        for (at, &value) in firsts.iter().enumerate() {
            let [mark, start, end] = self.leads[value as usize];
            if Some(mark) != lead || at > 0 && firsts[at - 1] == value {
                continue;
            }
            for &row in &self.leaders[start as usize..end as usize] {
                if ties == 0 {
                    rename(row, least);
                    (ties, winner) = (1, row);
                    continue;
                }
                let mut image = [E::default(); MAX_WIDTH];
                rename(row, &mut image);
                match self.order.iter().find(|&&(at, _)| image[at] != least[at]) {
                    None => (ties, winner) = (ties + 1, winner.min(row)),
                    Some(&(at, is_reversed)) if (image[at] < least[at]) != is_reversed => {
                        rename(row, least);
                        (ties, winner) = (1, row);
                    }
                    Some(_) => {}
                }
            }
        }
        (ties, winner)
    }
}
