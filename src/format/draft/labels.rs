//! Turns labels into colours, by their values alone.

use crate::format::toolkit::*;

/// A label, the line where it first stands, and its identifier.
type Entry<'a> = (Cow<'a, [u8]>, u64, usize);

/// The labels seen so far. Each has an identifier, which [`Labels::finish`] turns into a colour.
#[derive(Default)]
pub(crate) struct Labels {
    texts: Glossary,
    /// The separator, if they are the cells of a table, where a spreadsheet may have put commas into numbers.
    pub(super) table: Option<Option<u8>>,
    /// We wrote them, so none is a slip.
    pub(super) are_own: bool,
}

impl Labels {
    #[inline]
    pub(crate) fn identify(&mut self, label: &[u8], line: u64) -> Result<u32> {
        self.texts.identify(label, line)
    }

    /// Replaces identifiers with colours, and returns what those stand for. `owner` is "an edge" or "a vertex".
    pub(super) fn finish(&self, items: &mut [u32], owner: &str, warnings: &mut Warnings) -> Result<Texts> {
        let (mut colors, mut legend) = (memory::filled(self.texts.entries().len(), 0)?, Texts::default());
        items.iter().for_each(|&item| colors[item as usize] = 1);
        let used = self.texts.entries().enumerate().filter(|&(identifier, _)| colors[identifier] == 1);
        let mut used = memory::collect(used.map(|(identifier, (text, line))| (text.into(), line, identifier)))?;
        if let Some(separator) = self.table.filter(|_| !self.are_own) {
            settle_commas(&mut used, separator == Some(b';'), warnings)?;
        }
        let is_spelled = |text: &[u8]| text.len() < 20 && digits(text).is_some() && !text.starts_with(b"0");
        for (text, ..) in used.iter_mut().filter(|(text, ..)| !is_spelled(text)) {
            *text = label::spelling(text).into_owned().into();
        }
        let are_colors = used.iter().all(|(text, ..)| label::as_color(text).is_some());
        if !are_colors {
            warn(if self.are_own { &[] } else { &used }, owner, warnings);
            used.sort_unstable();
        }
        for (place, same) in (0..).zip(used.chunk_by(|a, b| a.0 == b.0)) {
            let color =
                if are_colors { label::as_color(&same[0].0) } else { legend.push(&same[0].0).map(|()| None)? };
            same.iter().for_each(|&(.., identifier)| colors[identifier] = color.unwrap_or(place));
        }
        items.iter_mut().for_each(|item| *item = colors[*item as usize]);
        Ok(legend)
    }
}

/// Makes decimal commas into points, if some label proves that they are. One that may mark thousands is refused.
fn settle_commas(labels: &mut [Entry], are_expected: bool, warnings: &mut Warnings) -> Result<()> {
    let with_point = |text: &[u8]| {
        let comma = text.iter().position(|&byte| byte == b',')?;
        Some([&text[..comma], b".", &text[comma + 1..]].concat()).filter(|pointed| label::is_number(pointed))
    };
    let has_points = labels.iter().any(|(text, ..)| text.contains(&b'.') && label::is_number(text));
    let is_proved = !has_points && labels.iter().any(|(text, ..)| with_point(text).is_some() && !has_thousands(text));
    for (text, line, _) in labels {
        let pointed = with_point(text);
        if pointed.as_ref().map_or(has_thousands(text), |_| !is_proved) {
            let cause = format!("the label {} may have a thousands separator or a decimal comma", quoted(text));
            return Err(ambiguous(cause + "; save numbers plainly, as in 1234.5").at(*line, 0));
        } else if pointed.is_some() && !are_expected {
            caution!(warnings, Doubt, *line, "the comma in {} was read as a decimal point", quoted(text));
        }
        pointed.into_iter().for_each(|pointed| *text = pointed.into());
    }
    Ok(())
}

fn warn(labels: &[Entry], owner: &str, warnings: &mut Warnings) {
    let is_word = |text: &[u8]| !text.is_empty() && !label::is_number(text);
    let are_few = 2 * labels.iter().filter(|(text, ..)| is_word(text)).count() <= labels.len();
    for (text, line, _) in labels {
        if text.is_empty() {
            caution!(warnings, Doubt, *line, "{owner} has no label, so it was given the empty one");
        } else if is_word(text) && (are_few || text[0] == b'#' && slip(text).is_some()) {
            caution!(warnings, Doubt, *line, "among numbers, a word was read as a label: {}", described(text));
        } else if let Some(short) = (text.len() > 16).then(|| label::short_form(text)).flatten() {
            caution!(warnings, SimilarNames, *line, "labels are exact, so {} is not {short}", quoted(text));
        }
    }
}
