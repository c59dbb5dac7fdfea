//! How much memory and work one table may take. Both are counted, never timed, so a name that parses does everywhere.

use crate::{Error, ErrorKind, Result};

/// The steps of work, each near a nanosecond, that a byte of the limit allows.
const STEPS_PER_BYTE: u64 = 2;

const REFUSAL: &str = "the table would pass";

/// What is left of a limit.
#[derive(Clone, Copy)]
pub(crate) struct Limit {
    mebibytes: u32,
    bytes: u64,
    steps: u64,
}

impl Default for Limit {
    fn default() -> Self {
        Self::new(Self::DEFAULT_MIB)
    }
}

impl Limit {
    pub(crate) const DEFAULT_MIB: u32 = 256;
    /// Entries are numbered in 32 bits.
    pub(crate) const MAX_MIB: u32 = 1 << 16;

    pub(crate) fn new(mebibytes: u32) -> Self {
        let bytes = u64::from(mebibytes) << 20;
        Self { mebibytes, bytes, steps: STEPS_PER_BYTE * bytes }
    }

    pub(crate) fn mebibytes(&self) -> u32 {
        self.mebibytes
    }

    /// The bytes that have been taken, or if more, those that allow the steps taken.
    pub(crate) fn used(&self) -> u64 {
        (u64::from(self.mebibytes) << 20) - self.bytes.min(self.steps / STEPS_PER_BYTE)
    }

    /// Fails with a bare `TooLarge`, for [`Limit::refusal`] to explain.
    #[inline]
    pub(crate) fn take(&mut self, bytes: usize, steps: usize) -> Result<()> {
        let left = self.bytes.checked_sub(bytes as u64).zip(self.steps.checked_sub(steps as u64));
        (self.bytes, self.steps) = left.ok_or(ErrorKind::TooLarge)?;
        Ok(())
    }

    /// Takes what another limit has lost between two moments.
    #[inline]
    pub(crate) fn take_between(&mut self, before: &Self, after: &Self) -> Result<()> {
        self.take((before.bytes - after.bytes) as usize, (before.steps - after.steps) as usize)
    }

    /// Whether [`Limit::refusal`] made this error, so that a smaller table would do.
    pub(crate) fn is_refusal(error: &Error) -> bool {
        error.kind() == ErrorKind::TooLarge && error.cause().starts_with(REFUSAL)
    }

    /// Gives a bare `TooLarge` its cause, of which `why` is the middle.
    pub(crate) fn refusal(&self, error: Error, why: impl FnOnce() -> (String, u64)) -> Error {
        if error != ErrorKind::TooLarge.into() {
            return error;
        }
        let (limit, (why, column)) = (self.mebibytes, why());
        let mut cause = format!("{REFUSAL} {limit} MiB: {why}");
        if limit < Self::MAX_MIB {
            cause +=
                &format!("; :table-mib={} raises the limit, but may not be enough", (4 * limit).min(Self::MAX_MIB));
        }
        Error::new(ErrorKind::TooLarge, cause).at(0, column)
    }
}
