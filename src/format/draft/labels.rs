//! Turns labels into colours, by their values alone.

use std::borrow::Cow;

use hashbrown::HashMap;

use crate::base::text::Texts;
use crate::format::fields::{ambiguous, digits, has_thousands, likely_cause, quoted};
use crate::format::glossary::Glossary;
use crate::format::warning::{WarningKind, Warnings};
use crate::graph::label;
use crate::{ErrorKind, Result, memory};

/// Numbers below this are their own identifiers.
const SMALL: u32 = 1 << 31;

/// The labels seen so far. Each has an identifier, which [`Labels::finish`] turns into a colour.
#[derive(Default)]
pub(crate) struct Labels {
    others: Glossary,
    /// The first line that lacks a label.
    missing: Option<u64>,
    /// They are the cells of a table, where a spreadsheet may have put commas into numbers.
    pub(crate) are_cells: bool,
    /// A comma in a number marks its decimals, unless it could mark thousands.
    pub(crate) expects_decimal_commas: bool,
    /// We wrote them, so none is a slip.
    pub(super) are_own: bool,
}

impl Labels {
    #[inline]
    pub(crate) fn identify(&mut self, label: &[u8], line: u64) -> Result<u32> {
        match digits(label) {
            Some(number) if number < SMALL.into() => Ok(number as u32),
            _ => Ok(SMALL + self.others.identify(label, line)?),
        }
    }

    /// What has no label gets the empty one.
    pub(crate) fn missing(&mut self, line: u64) -> Result<u32> {
        self.missing = Some(self.missing.map_or(line, |earlier| earlier.min(line)));
        self.identify(b"", line)
    }

    /// Replaces identifiers with colours, and returns what those stand for. `owner` is "an edge" or "a vertex".
    pub(super) fn finish(&self, items: &mut [u32], owner: &str, warnings: &mut Warnings) -> Result<Texts> {
        let entries = self.others.entries();
        let mut is_used = memory::filled(entries.len(), false)?;
        items.iter().filter_map(|item| item.checked_sub(SMALL)).for_each(|other| is_used[other as usize] = true);
        let used = memory::collect((SMALL..).zip(entries).filter(|(other, _)| is_used[(other - SMALL) as usize]))?;
        let has_decimal_commas = self.are_cells && !self.are_own && self.check_commas(&used, warnings)?;
        let mut spelled = memory::collect(used.iter().map(|&(identifier, (text, line))| {
            let pointed = with_point(text).filter(|_| has_decimal_commas);
            (
                pointed.map_or_else(|| label::spelling(text), |text| label::spelling(&text).into_owned().into()),
                identifier,
                line,
            )
        }))?;
        if !self.are_own {
            self.warn(&spelled, items.iter().any(|&item| item < SMALL), owner, warnings);
        }

        let (mut colors, mut legend) = (memory::filled(is_used.len(), 0)?, Texts::default());
        let mut small_colors = HashMap::new();
        if spelled.iter().all(|(text, ..)| label::as_color(text).is_some()) {
            for (text, identifier, _) in &spelled {
                colors[(identifier - SMALL) as usize] = label::as_color(text).unwrap_or(0);
            }
        } else {
            for &item in items.iter().filter(|&&item| item < SMALL) {
                small_colors.try_reserve(1).map_err(|_| ErrorKind::OutOfMemory)?;
                if small_colors.insert(item, 0).is_none() {
                    memory::push(&mut spelled, (item.to_string().into_bytes().into(), item, 0))?;
                }
            }
            spelled.sort_unstable();
            for (color, same) in (0..).zip(spelled.chunk_by(|a, b| a.0 == b.0)) {
                legend.push(&same[0].0)?;
                for &(_, identifier, _) in same {
                    match identifier.checked_sub(SMALL) {
                        Some(other) => colors[other as usize] = color,
                        None => drop(small_colors.insert(identifier, color)),
                    }
                }
            }
        }
        for item in items {
            let small = || small_colors.get(item).copied().unwrap_or(*item);
            *item = item.checked_sub(SMALL).map_or_else(small, |other| colors[other as usize]);
        }
        Ok(legend)
    }

    /// Whether commas in these labels mark decimals. A number that might have its thousands marked is refused.
    fn check_commas(&self, used: &[(u32, (&[u8], u64))], warnings: &mut Warnings) -> Result<bool> {
        let all = || used.iter().map(|&(_, entry)| entry);
        let has_points = all().any(|(text, _)| text.contains(&b'.') && label::is_number(text));
        let proof = all().find(|(text, _)| with_point(text).is_some() && !has_thousands(text)).filter(|_| !has_points);
        let is_settled = |text| proof.is_some() && with_point(text).is_some();
        let is_unclear =
            |&(text, _): &(_, u64)| (has_thousands(text) || with_point(text).is_some()) && !is_settled(text);
        if let Some((text, line)) = all().find(is_unclear) {
            let cause = format!("the label {} may have a thousands separator or a decimal comma", quoted(text));
            return Err(ambiguous(cause + "; save numbers plainly, as in 1234.5").at(line, 0));
        }
        if let Some((text, line)) = proof.filter(|_| !self.expects_decimal_commas) {
            warnings
                .add(WarningKind::Doubt, line, || format!("the comma in {} was read as a decimal point", quoted(text)));
        }
        Ok(proof.is_some())
    }

    fn warn(&self, spelled: &[(Cow<[u8]>, u32, u64)], has_small: bool, owner: &str, warnings: &mut Warnings) {
        if let Some(line) = self.missing {
            warnings.add(WarningKind::Doubt, line, || format!("{owner} has no label, so it was given the empty one"));
        }
        let words = || spelled.iter().filter(|(text, ..)| !text.is_empty() && !label::is_number(text));
        let numbers = usize::from(has_small) + spelled.iter().filter(|(text, ..)| label::is_number(text)).count();
        let are_few = numbers >= words().count();
        for (text, _, line) in
            words().filter(|(text, ..)| are_few || text.starts_with(b"#") && !likely_cause(text).is_empty())
        {
            warnings.add(WarningKind::Doubt, *line, || {
                format!("among numbers, a word was read as a label: {}{}", quoted(text), likely_cause(text))
            });
        }
        let long = spelled.iter().filter(|(text, ..)| text.len() > 16);
        if let Some((text, short, line)) =
            long.filter_map(|(text, _, line)| Some((text, label::short_form(text)?, *line))).next()
        {
            warnings.add(WarningKind::SimilarNames, line, || {
                format!("labels are exact, so {} is not {short}", quoted(text))
            });
        }
    }
}

/// The number that a text is, if its one comma is a decimal point.
fn with_point(text: &[u8]) -> Option<Vec<u8>> {
    let comma = text.iter().position(|&byte| byte == b',')?;
    Some([&text[..comma], b".", &text[comma + 1..]].concat()).filter(|pointed| label::is_number(pointed))
}
