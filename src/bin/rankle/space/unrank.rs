//! `rankle unrank`: ranks that fit two words wait for a batch, and larger ones are answered singly.

use std::ffi::OsString;

use rankle::space::{Element, Space};

use super::batch::{batch_for, fits_bytes};
use super::decimal;
use super::input::{self, Filter, bare, fault, fields, out_of_range, parse_rank, quote};
use super::options::SpaceOptions;
use super::printer::Printer;
use crate::failure::Failure;
use crate::output::Output;

struct Unranker<'a, E> {
    space: &'a Space,
    printer: Printer<'a>,
    /// Ranks below this are in range, and fit `words`.
    short_ranks: u128,
    words: usize,
    ranks: Vec<u64>,
    batch: Vec<E>,
    batch_size: usize,
    /// The object of a big rank; empty until there is one.
    single: Vec<u32>,
}

pub fn run(options: &SpaceOptions, ranks: &[OsString]) -> Result<(), Failure> {
    let (space, notation, ranks) = &options.open_to_answer(ranks)?;
    Output::with("", false, |output| {
        notation.append_titles(None, &mut output.text);
        Ok(())
    })?;
    let printer = Printer::new(notation);
    if fits_bytes(space) {
        input::feed(ranks, &mut Unranker::<u8>::new(space, printer)?)
    } else {
        input::feed(ranks, &mut Unranker::<u32>::new(space, printer)?)
    }
}

/// Text such as 1,234 or 1 000, which could be one rank as well as several.
fn grouped_digits(line: &[u8]) -> Option<&[u8]> {
    let is_group = |group: &[u8], shortest| (shortest..=3).contains(&group.len()) && decimal::parse(group).is_some();
    let is_grouped = |text: &[u8], separator: u8| {
        let mut groups = text.split(|&byte| byte == separator);
        let is_led = groups.next().is_some_and(|first| is_group(first, 1) && first[0] != b'0');
        is_led && text.contains(&separator) && groups.all(|group| is_group(group, 3))
    };
    let whole = bare(line);
    if is_grouped(whole, b' ') && fields(whole).any(|group| group[0] == b'0') {
        return Some(whole);
    }
    line.split(|&byte| byte != b',' && input::is_separator(byte)).map(bare).find(|word| is_grouped(word, b','))
}

impl<'a, E: Element> Unranker<'a, E> {
    fn new(space: &'a Space, printer: Printer<'a>) -> Result<Self, Failure> {
        let ((batch, batch_size), words) = (batch_for(space)?, space.words_per_rank().min(2));
        let short_ranks = space.count().try_into().unwrap_or(u128::MAX);
        Ok(Self { space, printer, short_ranks, words, ranks: Vec::new(), batch, batch_size, single: Vec::new() })
    }

    #[inline]
    fn short_rank(&self, field: &[u8]) -> Option<u128> {
        decimal::parse_wide(field).filter(|&rank| rank < self.short_ranks)
    }

    #[inline]
    fn push(&mut self, rank: u128, output: &mut Output) -> Result<(), Failure> {
        self.ranks.push(rank as u64);
        if self.words == 2 {
            self.ranks.push((rank >> 64) as u64);
        }
        if self.ranks.len() == self.words * self.batch_size { self.answer(output) } else { Ok(()) }
    }

    fn take_big(&mut self, field: &[u8], number: u64, output: &mut Output) -> Result<(), Failure> {
        let space = self.space;
        let rank = parse_rank(field, space.count()).map_err(|cause| fault(number, cause))?;
        let rank = rank.filter(|rank| rank < space.count()).ok_or_else(|| fault(number, out_of_range(field, space)))?;
        self.answer(output)?;
        if self.single.is_empty() {
            self.single = batch_for(space)?.0;
        }
        space.unrank_big(&rank, &mut self.single[..space.width()])?;
        self.printer.print(&self.single, space.width(), 1, output)
    }
}

impl<E: Element> Filter for Unranker<'_, E> {
    #[inline]
    fn take(&mut self, line: &[u8], number: u64, output: &mut Output) -> Result<(), Failure> {
        if let Some(rank) = self.short_rank(line) {
            return self.push(rank, output);
        }
        if number > 0 && input::is_remark(line) {
            return Ok(());
        }
        // Operands are joined by spaces, which therefore never group digits.
        if let Some(text) = grouped_digits(line).filter(|text| number > 0 || text.contains(&b',')) {
            let advice = "write one rank in digits alone, or put each on its own line";
            return Err(fault(number, format!("{} could be one rank or several: {advice}", quote(text))));
        }
        for field in fields(line).map(bare).filter(|field| !field.is_empty()) {
            let real = || input::whole_real(field).map(u128::from).filter(|&rank| rank < self.short_ranks);
            match self.short_rank(field).or_else(real) {
                Some(rank) => self.push(rank, output)?,
                None => self.take_big(field, number, output)?,
            }
        }
        Ok(())
    }

    fn answer(&mut self, output: &mut Output) -> Result<(), Failure> {
        let count = self.ranks.len() / self.words;
        let outcome = self.space.unrank_words(&self.ranks, self.words, &mut self.batch[..count * self.space.width()]);
        self.ranks.clear();
        outcome?;
        self.printer.print(&self.batch, self.space.width(), count, output)
    }
}
