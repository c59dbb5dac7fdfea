//! Why a subcommand stopped early.

use std::collections::TryReserveError;
use std::io::{self, Write};

/// The exit status for an error.
pub const ERROR: u8 = 2;

/// Why a subcommand stopped early.
pub enum Failure {
    /// The reader of standard output went away, which is no fault.
    ClosedPipe,
    /// What to tell the user.
    Message(String),
}

impl Failure {
    /// Tells the user, and gives the exit status.
    pub fn report(self) -> u8 {
        let Self::Message(message) = self else { return 0 };
        // There is nowhere left to report a failure to write this.
        let _ = writeln!(io::stderr(), "rankle: {message}");
        ERROR
    }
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
