//! `rankle rank`: a batch is ranked at once if every rank fits a word.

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
        for index in 0..count {
            match space.rank_big(&batch[index * space.width()..][..space.width()]) {
                Ok(rank) => print_big(&rank, output)?,
                Err(error) => return Ok(Some((index, error))),
            }
        }
        Ok(None)
    })
}
