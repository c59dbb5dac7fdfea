//! The one error type, whose kinds are the C ABI's statuses.

use std::ffi::CStr;
use std::fmt;

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

macro_rules! error_kinds {
    ($($(#[$doc:meta])* $name:ident = $status:literal, $text:literal;)*) => {
        /// What went wrong. A kind's number is its status in the C ABI.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        #[repr(i32)]
        pub enum ErrorKind { $($(#[$doc])* $name = $status,)* }

        impl ErrorKind {
            pub(crate) const ALL: &[Self] = &[$(Self::$name),*];

            pub(crate) fn text(self) -> &'static CStr {
                match self { $(Self::$name => $text,)* }
            }
        }
    };
}

error_kinds! {
    /// A pointer was NULL; only the C ABI reports it.
    Null = 2, c"a required pointer is NULL";
    /// A buffer's length does not match the object, the batch or the graph.
    BadLength = 3, c"wrong length";
    /// A parameter is outside its domain.
    BadArgument = 4, c"invalid argument";
    /// The order is unknown, or the family does not have it.
    BadOrder = 5, c"unknown order for this family";
    /// The rank is not below the count.
    BadRank = 6, c"rank out of range";
    /// The object is not in the space.
    BadObject = 7, c"object is not in the space";
    /// An element does not fit the type asked for.
    TooWide = 8, c"element too wide for its type";
    /// The result does not fit in 64 bits, or would be negative.
    Overflow = 9, c"result does not fit";
    /// Text is malformed.
    Syntax = 10, c"malformed text";
    /// Text can be read in more than one way.
    Ambiguous = 11, c"ambiguous input";
    /// A result of unknown size needs a larger buffer; only the C ABI reports it.
    BufferTooSmall = 12, c"buffer too small";
    /// The space or the format cannot do what was asked.
    Unsupported = 13, c"not supported by this space or format";
    /// The request passes one of the library's documented limits.
    TooLarge = 14, c"larger than the library's limits";
    /// The system refused memory.
    OutOfMemory = 15, c"out of memory";
    /// The solver was cancelled, or a callback stopped the work.
    Cancelled = 16, c"cancelled";
    /// The solver's time limit passed.
    TimeLimit = 17, c"time limit reached";
    /// The solver's memory limit was reached.
    MemoryLimit = 18, c"memory limit reached";
    /// The group maps some object out of the space.
    BadAction = 19, c"the group's action does not keep the space";
    /// Reading or writing a stream failed.
    Io = 20, c"input or output failed";
    /// A fault in the library.
    Internal = 21, c"internal error";
}

/// An [`ErrorKind`], with the cause and the place in the text where they are known.
#[derive(Clone, Debug, Eq)]
pub struct Error {
    kind: ErrorKind,
    detail: Option<Box<Detail>>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Detail {
    cause: String,
    line: u64,
    column: u64,
    index: Option<usize>,
    /// Whether the cause only spells out the kind, and so plays no part in equality.
    is_explanation: bool,
}

impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        fn cause(error: &Error) -> &str {
            error.detail.as_ref().filter(|detail| !detail.is_explanation).map_or("", |detail| &detail.cause)
        }
        let facts = |error: &Self| (error.kind, error.line(), error.column(), error.index());
        facts(self) == facts(other) && cause(self) == cause(other)
    }
}

impl Error {
    /// An error that explains itself.
    #[cold]
    pub(crate) fn new(kind: ErrorKind, cause: impl Into<String>) -> Self {
        Self { kind, detail: Some(Box::new(Detail { cause: cause.into(), ..Detail::default() })) }
    }

    /// Says more about a bare kind. The error stays equal to what it was.
    #[cold]
    pub(crate) fn explained(mut self, cause: String) -> Self {
        let detail = self.detail.get_or_insert_default();
        (detail.cause, detail.is_explanation) = (cause, true);
        self
    }

    /// Places the error in a text. Both count from 1, and 0 means unknown.
    #[cold]
    pub(crate) fn at(mut self, line: u64, column: u64) -> Self {
        let detail = self.detail.get_or_insert_default();
        (detail.line, detail.column) = (line, column);
        self
    }

    /// Places the error in a batch.
    #[cold]
    pub(crate) fn at_index(mut self, index: usize) -> Self {
        self.detail.get_or_insert_default().index = Some(index);
        self
    }

    /// Moves the index from a part of a batch, which starts at `first`, to the whole.
    #[cold]
    pub(crate) fn after(self, first: usize) -> Self {
        let index = first + self.index().unwrap_or(0);
        self.at_index(index)
    }

    /// The index of the item at fault in a batch. The results before it have been written.
    pub fn index(&self) -> Option<usize> {
        self.detail.as_ref()?.index
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The cause in words, without the place.
    pub fn cause(&self) -> &str {
        match &self.detail {
            Some(detail) if !detail.cause.is_empty() => &detail.cause,
            _ => self.kind.text().to_str().unwrap_or_default(),
        }
    }

    /// The line of the text at fault, from 1.
    pub fn line(&self) -> Option<u64> {
        self.detail.as_ref().map(|detail| detail.line).filter(|&line| line > 0)
    }

    /// The byte column of the text at fault, from 1.
    pub fn column(&self) -> Option<u64> {
        self.detail.as_ref().map(|detail| detail.column).filter(|&column| column > 0)
    }
}

impl From<ErrorKind> for Error {
    #[inline]
    fn from(kind: ErrorKind) -> Self {
        Self { kind, detail: None }
    }
}

impl From<std::collections::TryReserveError> for Error {
    fn from(_: std::collections::TryReserveError) -> Self {
        ErrorKind::OutOfMemory.into()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.line(), self.column()) {
            (Some(line), Some(column)) => write!(f, "line {line}, column {column}: ")?,
            (Some(line), None) => write!(f, "line {line}: ")?,
            (None, Some(column)) => write!(f, "column {column}: ")?,
            (None, None) => {}
        }
        f.write_str(self.cause())
    }
}

impl std::error::Error for Error {}
