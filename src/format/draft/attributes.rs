//! Chooses, among the named attributes of vertices or of edges, the one that is their label.

use super::labels::Labels;
use crate::Result;
use crate::format::fields::{is_any, quoted, refusal};

/// The most attributes that a message names.
const NAMED: usize = 6;

/// Attributes that only identify or draw something, so that nothing is lost with them.
const OF_NO_MEANING: [&str; 12] =
    ["id", "key", "x", "y", "z", "pos", "lp", "xlp", "width", "height", "graphics", "labelgraphics"];

/// The value of an attribute that may turn out to be the label.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Mark {
    /// How well the attribute's name fits; the least is the best.
    rank: u8,
    label: u32,
}

impl Mark {
    pub(crate) const NONE: Self = Self { rank: u8::MAX, label: 0 };

    /// Whether the two are values of one attribute.
    pub(crate) fn rivals(self, other: Self) -> bool {
        self != Self::NONE && self.rank == other.rank
    }

    /// The better of two, or else the later.
    pub(crate) fn then(self, later: Self) -> Self {
        if later.rank <= self.rank { later } else { self }
    }
}

#[derive(Default)]
pub(crate) struct Attributes {
    /// The names that will do, best first.
    wanted: Vec<String>,
    /// The rank and the name of the best that was met.
    best: Option<(u8, Vec<u8>)>,
    /// The first few names that were met, with their lines.
    seen: Vec<(Vec<u8>, u64)>,
    pub(super) labels: Labels,
}

impl Attributes {
    pub(super) fn new(asked: Option<&str>, otherwise: &[&str]) -> Self {
        let wanted = asked.as_ref().map_or(otherwise, std::slice::from_ref).iter().map(|&name| name.into()).collect();
        Self { wanted, ..Self::default() }
    }

    /// Takes as the label one that we wrote, unless another is asked for.
    #[cfg_attr(not(feature = "all-formats"), allow(dead_code))]
    pub(crate) fn adopt(&mut self, name: &str) {
        self.labels.are_own = true;
        if self.wanted.first().is_none_or(|wanted| wanted == "weight") {
            self.wanted.push(name.into());
        }
    }

    pub(crate) fn wants(&self, name: &[u8]) -> bool {
        self.wanted.iter().any(|wanted| is_any(name, &[wanted]))
    }

    /// Takes note of an attribute, and keeps its value if it may be the label.
    pub(crate) fn offer(&mut self, name: &[u8], value: &[u8], line: u64) -> Result<Mark> {
        if self.seen.len() <= NAMED && !is_any(name, &OF_NO_MEANING) && self.seen.iter().all(|(seen, _)| seen != name) {
            self.seen.push((name[..name.len().min(256)].to_vec(), line));
        }
        let Some(place) = self.wanted.iter().position(|it| is_any(name, &[it])) else { return Ok(Mark::NONE) };
        let rank = (2 * place.min(100) + usize::from(self.wanted[place].as_bytes() != name)) as u8;
        if self.best.as_ref().is_none_or(|&(best, _)| rank < best) {
            self.best = Some((rank, name.to_vec()));
        }
        Ok(Mark { rank, label: self.labels.identify(value, line)? })
    }

    /// Takes note of an attribute whose value is a list or a record, and so cannot be the label.
    pub(crate) fn offer_compound(&mut self, name: &[u8], line: u64) -> Result<Mark> {
        let refusal = || refusal!(line, "{} is not one word or number, so it cannot be a label", quoted(name));
        if self.wants(name) { Err(refusal()) } else { self.offer(name, b"", line) }
    }

    pub(super) fn chosen(&self) -> Option<String> {
        self.best.as_ref().map(|(_, name)| String::from_utf8_lossy(name).into_owned())
    }

    /// The label in a mark, if it is of the chosen attribute.
    pub(super) fn label(&self, mark: Mark) -> Option<u32> {
        self.best.as_ref().filter(|&&(rank, _)| rank == mark.rank).map(|_| mark.label)
    }

    /// Refuses to go on without an attribute that was asked for by name.
    pub(super) fn require(&self, owner: &str, asked: Option<&str>, line: u64) -> Result<()> {
        let Some(asked) = asked.filter(|_| self.best.is_none()) else { return Ok(()) };
        let others = self.unread(None).map_or_else(String::new, |(names, _)| format!("; there are {names}"));
        Err(refusal!(line, "no {owner} has an attribute {}{others}", quoted(asked.as_bytes())))
    }

    /// The names of the attributes that were not read, and the line of the first.
    pub(super) fn unread(&self, also_read: Option<&[u8]>) -> Option<(String, u64)> {
        let chosen = self.best.as_ref().map(|(_, name)| &name[..]);
        let unread = || self.seen.iter().filter(|(name, _)| ![chosen, also_read].contains(&Some(name)));
        let names: Vec<_> = unread().map(|(name, _)| quoted(name)).collect();
        Some((names.join(", ") + if self.seen.len() > NAMED { ", ..." } else { "" }, unread().next()?.1))
    }
}
