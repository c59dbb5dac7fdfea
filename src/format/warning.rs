//! What a reader says of a file that it could read.

use std::fmt;
use std::panic::Location;

/// What a [`Warning`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WarningKind {
    /// The stated number of edges is not the number listed. Every listed edge was read.
    EdgeCount,
    /// An edge is listed twice the same way round. It was read once.
    RepeatedEdge,
    /// A third column, a weight or another attribute of edges was not read.
    ThirdColumn,
    /// Something else was not read.
    Ignored,
    /// Something was read in the likelier of two ways.
    Doubt,
    /// The file may be directed, or undirected, and was read the other way.
    Direction,
    /// An option cannot apply to this file.
    UnusedOption,
    /// Two names differ only in case, spacing or Unicode form. They are two vertices. Or a label has more digits
    /// than a double needs, and was taken as written.
    SimilarNames,
    /// The file was read in the usual way, but has signs of another format, of a slip or of damage.
    Suspect,
}

impl WarningKind {
    /// Whether it only remarks on a file that was read in full, and without a guess.
    pub(crate) fn is_remark(self) -> bool {
        matches!(self, Self::UnusedOption | Self::SimilarNames)
    }
}

/// Something that a file's author may not have meant.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// What it is about.
    pub kind: WarningKind,
    /// The line where it shows, from 1.
    pub line: u64,
    /// What was found, and how it was read.
    pub message: String,
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.message)
    }
}

/// The warnings about one graph, each with the place in the code that raised it.
#[derive(Default)]
pub(super) struct Warnings(Vec<(&'static Location<'static>, Warning)>);

impl Warnings {
    /// Records a warning. Any line could bring the same one, so each caller keeps only its earliest.
    #[track_caller]
    pub(super) fn add(&mut self, kind: WarningKind, line: u64, message: impl FnOnce() -> String) {
        let caller = Location::caller();
        let is_same = |place: &Location| std::ptr::eq(place, caller) || place == caller;
        match self.0.iter_mut().find(|(place, warning)| warning.kind == kind && is_same(place)) {
            Some((_, earlier)) if earlier.line <= line => {}
            Some((_, later)) => (later.line, later.message) = (line, message()),
            None => self.0.push((caller, Warning { kind, line, message: message() })),
        }
    }

    /// These and some others, in the order of their lines.
    pub(super) fn sorted_with(self, others: Self) -> Vec<Warning> {
        let mut all = Vec::new();
        for (_, warning) in self.0.into_iter().chain(others.0) {
            all.insert(all.partition_point(|other: &Warning| other.line <= warning.line), warning);
        }
        all
    }
}

/// Adds a warning of this kind, whose message is formatted only if it is kept.
macro_rules! caution {
    ($warnings:expr, $kind:ident, $line:expr, $($message:tt)*) => {
        $warnings.add($crate::format::warning::WarningKind::$kind, $line, || format!($($message)*))
    };
}
pub(super) use caution;
