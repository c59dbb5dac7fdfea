//! Bit masks to the planes of their keys and back, by one transposition for each word.

use super::bench::Bench;
use super::key::Key;
use crate::base::Budget;
use crate::base::cpu::{Cpu, on_cpu};
use crate::kernel::sliced::{self, Plane, WORDS};
use crate::symmetry::action::Plan;
use crate::symmetry::masks::MaskLayout;
use crate::{Result, memory};

/// Which bits of a key each bit of a mask is.
pub(in crate::symmetry) struct Wiring {
    /// The bit of the key that is a one if the mask's is; the bit that is a one if it is not, or else the same; and all
    /// ones if they are flipped.
    wires: Vec<(usize, usize, u64)>,
    words: usize,
}

type Rows = [[u64; WORDS]; 64];

impl Wiring {
    /// `None` unless the two have the same bits, as they have not if a combination's elements change position.
    pub(in crate::symmetry) fn new(layout: &MaskLayout, key: &Key, plan: &Plan) -> Result<Option<Self>> {
        let mut wires = memory::with_capacity(64 * layout.words)?;
        for set in &layout.sets {
            if !set.as_flags && (set.span.is_empty() || plan.moves_positions) {
                return Ok(None);
            }
            for point in 0..set.bits.len() {
                let field = key.field_at(set.span.start + if set.as_flags { point } else { 0 });
                let (values, len) =
                    if set.as_flags { ([0, 1], field.depth as usize + 1) } else { ([point as u32; 2], set.bits.len()) };
                if field.bits.len() != len || field.depth > 1 {
                    return Ok(None);
                }
                let [outside, inside] = values.map(|value| field.mark(value) as usize);
                wires.push((inside, outside, u64::from(field.is_flipped).wrapping_neg()));
            }
        }
        Ok(Some(Self { wires, words: layout.words }))
    }

    /// The mask at an index is in the column, which becomes the word, of its remainder.
    #[inline(always)]
    pub(in crate::symmetry) fn index_of(lane: usize) -> usize {
        lane % 64 * WORDS + lane / 64
    }

    /// Replaces masks, up to one for each lane, by their least images, but for those at some indexes. Returns their lanes.
    pub(in crate::symmetry) fn least(
        &self,
        bench: &mut Bench,
        masks: &mut [u64],
        skipped: Plane,
        wants_elements: bool,
        budget: &Budget,
    ) -> Result<Plane> {
        bench.prepay(budget)?;
        let count = masks.len() / self.words;
        let mut lanes = Plane(std::array::from_fn(|word| Plane::first((count + WORDS - 1 - word) / WORDS).0[0]));
        skipped.for_each(|index| lanes.0[index % WORDS] ^= 1 << (index / WORDS));
        if let (1, Ok(rows)) = (self.words, <&mut Rows>::try_from(masks.as_chunks_mut().0)) {
            self.lower(bench, std::slice::from_mut(rows), lanes, wants_elements);
            return Ok(lanes);
        }
        let mut words = memory::filled(self.words, [[0; WORDS]; 64])?;
        for (word, rows) in words.iter_mut().enumerate() {
            rows.as_flattened_mut().iter_mut().zip(masks.chunks(self.words)).for_each(|(row, mask)| *row = mask[word]);
        }
        self.lower(bench, &mut words, lanes, wants_elements);
        for (word, rows) in words.iter().enumerate() {
            rows.as_flattened().iter().zip(masks.chunks_mut(self.words)).for_each(|(&row, mask)| mask[word] = row);
        }
        Ok(lanes)
    }

    fn lower(&self, bench: &mut Bench, words: &mut [Rows], lanes: Plane, wants_elements: bool) {
        words.iter_mut().for_each(sliced::transpose);
        let rows = words.as_flattened_mut();
        on_cpu!(Cpu::detected(), |_token| for (&(inside, outside, flip), &row) in self.wires.iter().zip(&*rows) {
            let plane = Plane(row) ^ Plane([flip; WORDS]);
            if outside != inside {
                bench.planes[outside] = !plane;
            }
            bench.planes[inside] = plane;
        });
        bench.lower(lanes, wants_elements);
        on_cpu!(Cpu::detected(), |_token| for (&(inside, _, flip), row) in self.wires.iter().zip(&mut *rows) {
            *row = (bench.planes[inside] ^ Plane([flip; WORDS])).0;
        });
        words.iter_mut().for_each(sliced::transpose);
    }
}
