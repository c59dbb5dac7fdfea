//! What a format provides: how it is recognised, read and written.

use super::toolkit::*;

pub(super) type Guess = fn(&Sheet, &Settings, &mut Warnings) -> Result<Option<Draft>>;
pub(super) type Write = fn(&Graph, &Names, &mut Vec<u8>) -> Result<()>;

pub(super) struct Codec {
    pub(super) reading: Reading,
    /// Whether a text, from the first line that is no comment, is in this format.
    pub(super) opens: fn(Text) -> bool,
    /// Whether the format begins here for certain, though other text came before.
    pub(super) interrupts: fn(Text) -> bool,
    /// A few lines before such a beginning are a title. Otherwise they are another file, and an error.
    pub(super) takes_title: bool,
    pub(super) labels: Labels,
    /// Appends a graph, or fails with [`cannot_hold`](super::put::cannot_hold).
    pub(super) write: Option<Write>,
    /// Graphs that are written one after another make one valid file.
    pub(super) holds_several: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Reading {
    /// Reads one or more graphs from the start of the text, and leaves the text at what follows them.
    Document(fn(&mut Text, &Settings) -> Result<Vec<Draft>>),
    /// Reads one graph a line at a time. The header is that graph's, and is left as the next one's.
    Stream(fn(&mut dyn Stream, &Settings, &mut Header) -> Result<Draft>),
    /// Reads rows of names and numbers, which have no opening. `guess` reads them only if their shape is evident.
    Rows { read: fn(&Sheet, &Settings) -> Result<Draft>, guess: Guess },
    /// A graph takes one line, as in graph6.
    Line,
}

/// Where a format has labels, which says what options apply to it. Each has all that those before it have.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Labels {
    None,
    Weights,
    Attributes,
    Columns,
}

impl Codec {
    /// A format without labels, which is read only when it is named, and never written.
    pub(super) const fn new(reading: Reading) -> Self {
        Self {
            reading,
            opens: |_| false,
            interrupts: |_| false,
            takes_title: false,
            labels: Labels::None,
            write: None,
            holds_several: true,
        }
    }
}
