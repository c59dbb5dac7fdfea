//! Some neighbouring factors as a diagram of words, whose cells the group permutes.
//!
//! A word is the object itself; or, where values are renamed and sorted again, how often each stretch has each value.

use std::ops::Range;

use super::action::{Plan, holder};
use super::diagram::Diagram;
use super::effort::{Effort, give_up};
use super::factor::Factor;
use crate::family::Form;
use crate::{ErrorKind, Result, memory};

pub(super) struct Words {
    pub(super) diagram: Diagram,
    pub(super) span: Range<usize>,
    /// Whether a site is a stretch with a value.
    pub(super) is_tally: bool,
}

impl Words {
    /// `Unsupported` if a factor has no automaton, and gives up if that is past the limits.
    pub(super) fn new(factors: &[Factor], plan: &Plan, effort: &Effort) -> Result<Self> {
        let (span, has) = (factors[0].span.start..factors[factors.len() - 1].span.end, |form| {
            factors.iter().any(|factor| factor.has(form))
        });
        let is_tally = !plan.moves_positions && has(Form::Sorted);
        if is_tally && has(Form::Signs) || !plan.renames_values && has(Form::Blocks) {
            return Err(ErrorKind::Unsupported.into());
        }
        let mut layers = Vec::new();
        for factor in factors {
            layers.extend(factor.space.layers()?);
        }
        let read = |at: u32, state: u32, value: u32| {
            let edges = layers[at as usize].edges(state as usize);
            edges.binary_search_by_key(&value, |edge| edge[0]).ok().map(|found| [at + 1, edges[found][1]])
        };
        let values = usize::try_from(plan.radix).or_else(|_| give_up())?;
        if !is_tally {
            let diagram = Diagram::new(span.len(), values, |_, [at, state], value| read(at, state, value), effort)?;
            return Ok(Self { diagram, span, is_tally });
        }
        let ends = span.clone().map(|position| holder(&plan.normalised, position).map_or(position + 1, |set| set.end));
        let mut ends = memory::collect(ends.map(|end| (end - span.start) as u32))?;
        ends.dedup();
        let mut parts = factors.iter().flat_map(|factor| factor.space.parts());
        let copies =
            if parts.all(|part| (part.family.contents)(part.parameters).is_distinct()) { 1 } else { span.len() };
        let tally = |site: usize, state: [u32; 2], times: u32| {
            let (end, value) = (ends[site / values], site % values);
            let copy = |[at, state]: [u32; 2], _| if at < end { read(at, state, value as u32) } else { None };
            (0..times).try_fold(state, copy).filter(|&[at, _]| value + 1 < values || at == end)
        };
        let len = ends.len().checked_mul(values).filter(|&len| len < 1 << 24).map_or_else(give_up, Ok)?;
        Ok(Self { diagram: Diagram::new(len, copies + 1, tally, effort)?, span, is_tally })
    }

    /// Writes the factors' part of the object that a word stands for.
    pub(super) fn spell(&self, word: &[u32], plan: &Plan, object: &mut [u32]) {
        let object = &mut object[self.span.clone()];
        if !self.is_tally {
            return object.copy_from_slice(word);
        }
        let values = word.iter().zip((0..plan.radix as u32).cycle());
        let values = values.flat_map(|(&times, value)| std::iter::repeat_n(value, times as usize));
        object.iter_mut().zip(values).for_each(|(element, value)| *element = value);
    }

    /// What a permutation of the points, which keeps the factors' positions among them, does to the cells.
    pub(super) fn cells(&self, plan: &Plan, images: &[u32]) -> Result<Vec<u32>> {
        let (radix, start) = (self.diagram.radix(), self.span.start);
        let image = |site: usize, digit: u32| match self.is_tally {
            true => (site - site % images.len() + images[site % images.len()] as usize, digit),
            false => {
                let (position, value) = plan.cell_image(images, start + site, digit);
                (position - start, value)
            }
        };
        let cells = (0..self.diagram.len()).flat_map(|site| (0..radix).map(move |digit| (site, digit)));
        memory::collect(cells.map(|(site, digit)| image(site, digit)).map(|(site, digit)| site as u32 * radix + digit))
    }
}
