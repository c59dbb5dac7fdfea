//! Why a subcommand stopped early.

use std::collections::TryReserveError;
use std::io;

/// Why a subcommand stopped early.
pub enum Failure {
    /// The reader of standard output went away, which is no fault.
    ClosedPipe,
    /// What to tell the user.
    Message(String),
}

/// A failed write to standard output. Failed reads name their file, so they become a `Message` where they happen.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Message(format!("cannot write the output: {error}")),
        }
    }
}

impl From<rankle::Error> for Failure {
    fn from(error: rankle::Error) -> Self {
        Self::Message(error.to_string())
    }
}

impl From<TryReserveError> for Failure {
    fn from(error: TryReserveError) -> Self {
        rankle::Error::from(error).into()
    }
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Message(message)
    }
}
