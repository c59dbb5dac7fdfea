//! Rules beside a notation. Those in a name read stored elements, and those of `--where` read what is written.

mod restate;
mod test;

use std::ops::Range;

use rankle::ErrorKind;
use rankle::space::Space;

use super::input::excerpt;
use super::notation::Notation;
use super::outline::{Outline, split};
use crate::failure::Failure;
use restate::Subject;

pub const HELP: &str = "Keep the objects that obey these rules, which see the elements as --base or --items writes them, \
                        such as sum=150 or 'count(ann,bob)=1'; positions still count from 0";

/// The space under the rules of `--where`. It is refused if a rule in its name would seem to say something else than it
/// does.
pub fn apply(space: &Space, notation: &Notation, written: &[String]) -> Result<Space, Failure> {
    apply_by(space, notation, written, with_rules)
}

/// Like [`apply`], in another order if the space's own makes the table too large.
pub fn apply_to_count(space: &Space, notation: &Notation, written: &[String]) -> Result<Space, Failure> {
    apply_by(space, notation, written, |space, name, rules| match with_rules(space, name, rules) {
        Err(error) if error.kind() == ErrorKind::TooLarge => Space::parse_in_any_order(&format!("({name}):{rules}")),
        outcome => outcome,
    })
}

type Add = fn(&Space, &str, &str) -> rankle::Result<Space>;

fn apply_by(space: &Space, notation: &Notation, written: &[String], add: Add) -> Result<Space, Failure> {
    let name = space.to_string();
    let outline = Outline::new(&name);
    let is_suspect = !outline.rules.is_empty() && shows_other_numbers(notation);
    if !is_suspect && written.is_empty() {
        return Ok(space.clone());
    }
    let families = outline.families()?;
    let subject = |among: Range<usize>| {
        let width = |families: &[Space]| families.iter().map(Space::width).sum::<usize>();
        let largest = families[among.clone()].iter().map(Space::max_element).max().unwrap_or(0);
        Subject { notation, span: width(&families[..among.start])..width(&families[..among.end]), largest }
    };
    for (rule, among) in outline.rules.iter().filter(|_| is_suspect) {
        match subject(among.clone()).restate(rule) {
            Ok(stored) if stored == *rule => {}
            stored => return Err(refusal(rule, stored, notation, among.len() == families.len()).into()),
        }
    }
    let whole = subject(0..families.len());
    let restate = |rule: &str| whole.restate(rule.trim()).map_err(|cause| format!("--where {}: {cause}", brief(rule)));
    let stored: Vec<_> = written.iter().flat_map(|rules| split(rules, ':')).map(restate).collect::<Result<_, _>>()?;
    if stored.is_empty() {
        return Ok(space.clone());
    }
    let stored = stored.join(":");
    Ok(add(space, &name, &stored).map_err(|error| format!("--where {}: {}", brief(&stored), error.cause()))?)
}

/// Adds rules before any shuffle, which takes none.
fn with_rules(space: &Space, name: &str, rules: &str) -> rankle::Result<Space> {
    let unshuffled: Vec<_> = split(name, ':').take_while(|piece| !piece.starts_with("shuffle=")).collect();
    match name.split_at(unshuffled.join(":").len()) {
        (source, shuffles) if !shuffles.is_empty() && split(name, '*').count() == 1 => {
            format!("{}{shuffles}", source.parse::<Space>()?.with_rules(rules)?).parse()
        }
        _ => space.with_rules(rules),
    }
}

/// Whether some element is written as a number that is not its own.
fn shows_other_numbers(notation: &Notation) -> bool {
    let number = |item: &[u8]| str::from_utf8(item).ok()?.parse::<f64>().ok().filter(|number| number.is_finite());
    let mut items = notation.named().items().iter().zip(0u32..);
    notation.named().numbered_from().is_some_and(|base| base > 0)
        || items.any(|(item, element)| number(item).is_some_and(|number| number != f64::from(element)))
}

fn brief(rule: &str) -> String {
    excerpt(rule.as_bytes())
}

fn refusal(rule: &str, stored: Result<String, String>, notation: &Notation, is_of_whole: bool) -> String {
    let rule = brief(rule);
    let written = match notation.named().numbered_from() {
        Some(base) => format!("from {base}"),
        None => "as other numbers".into(),
    };
    let advice = match stored {
        Ok(stored) if is_of_whole => format!(
            "To test them as written, take it out of the space and add --where '{rule}', which is the rule {} on elements from 0",
            brief(&stored)
        ),
        Ok(stored) => format!(
            "What it seems to say is the rule {} on elements from 0. Write the elements from 0, or give --where a rule on the whole product",
            brief(&stored)
        ),
        Err(cause) => {
            format!("Write the elements from 0, or give --where a rule on them as written; this is none, as {cause}")
        }
    };
    format!("the rule {rule} counts elements from 0, but they are written {written}. {advice}")
}
