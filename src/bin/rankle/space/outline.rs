//! The families and the rules in a space's name, as the library writes it.

use std::ops::Range;

use rankle::space::Space;

/// Cuts a text at a separator, wherever that is outside parentheses.
pub fn split(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    text.split(move |symbol| {
        depth += i32::from(symbol == '(') - i32::from(symbol == ')');
        depth == 0 && symbol == separator
    })
}

#[derive(Default)]
pub struct Outline<'a> {
    /// The name and the parameters of each, from the left.
    families: Vec<[&'a str; 2]>,
    /// Each rule, with the families whose elements it reads.
    pub rules: Vec<(&'a str, Range<usize>)>,
}

/// Whether what follows a colon only arranges a space. Anything else is taken for a rule.
fn is_arrangement(suffix: &str) -> bool {
    const NAMES: &str = "lex colex relex gray gray-colex revolving-door homogeneous myrvold-ruskey plain-changes by-suit by reverse shuffle";
    NAMES.split(' ').any(|name| suffix.split(['(', '=']).next() == Some(name))
}

impl<'a> Outline<'a> {
    pub fn new(name: &'a str) -> Self {
        let mut outline = Self::default();
        outline.read(name);
        outline
    }

    fn read(&mut self, name: &'a str) {
        for term in split(name, '*') {
            let (start, mut pieces) = (self.families.len(), split(term, ':'));
            let head = pieces.next().unwrap_or_default();
            match head.strip_prefix('(').and_then(|head| head.strip_suffix(')')) {
                Some(inner) => self.read(inner),
                None => self.families.push([head, pieces.next().unwrap_or_default()]),
            }
            let families = start..self.families.len();
            self.rules.extend(pieces.filter(|piece| !is_arrangement(piece)).map(|rule| (rule, families.clone())));
        }
    }

    /// Each family as a space of its own, without rules.
    pub fn families(&self) -> rankle::Result<Vec<Space>> {
        self.families.iter().map(|family| family.join(":").parse()).collect()
    }
}
