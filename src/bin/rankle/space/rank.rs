//! `rankle rank`: a batch is ranked at once if every rank fits two words.

use std::ffi::OsString;

use super::decimal;
use super::objects::{answer_each, stop_of};
use super::options::SpaceOptions;
use super::printer::print_big;
use crate::failure::Failure;

pub fn run(options: &SpaceOptions, elements: &[OsString]) -> Result<(), Failure> {
    let ((space, notation, elements), mut ranks) = (&options.open_to_answer(elements)?, Vec::new());
    answer_each(space, notation, elements, |batch, count, output| {
        if space.count().bits() <= 64 {
            ranks.resize(count, 0);
            let (stop, done) = stop_of(space.rank_batch(batch, &mut ranks), count);
            decimal::append(&ranks[..done], b'\n', &mut output.text);
            return Ok(stop);
        }
        if space.words_per_rank() <= 2 {
            ranks.resize(2 * count, 0);
            let (stop, done) = stop_of(space.rank_words(&batch[..count * space.width()], &mut ranks, 2), count);
            for &[low, high] in &ranks.as_chunks().0[..done] {
                let rank = u128::from(high) << 64 | u128::from(low);
                output.text.extend_from_slice(itoa::Buffer::new().format(rank).as_bytes());
                output.text.push(b'\n');
            }
            return Ok(stop);
        }
        for index in 0..count {
            match space.rank_big(&batch[index * space.width()..][..space.width()]) {
                Ok(rank) => print_big(&rank, output)?,
                Err(error) => return Ok(Some((index, error))),
            }
        }
        Ok(None)
    })
}
