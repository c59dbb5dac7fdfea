//! Lehmer codes: digit `i` says which of the values not yet used comes next.

use crate::{ErrorKind, Result};

/// Turns digits into distinct values below `n`, in place. Digit `i` is below `n - i`.
pub(crate) fn decode(_n: u32, digits: &mut [u32]) -> Result<()> {
    for i in (0..digits.len()).rev() {
        let digit = digits[i];
        digits[i + 1..].iter_mut().for_each(|later| *later += u32::from(*later >= digit));
    }
    Ok(())
}

/// The inverse of [`decode`]. Refuses a repeat or a value that is not below `n`.
pub(crate) fn encode(n: u32, values: &mut [u32]) -> Result<()> {
    for i in 0..values.len() {
        let value = values[i];
        if value >= n - i as u32 || values[i + 1..].contains(&value) {
            return Err(ErrorKind::BadObject.into());
        }
        values[i + 1..].iter_mut().for_each(|later| *later -= u32::from(*later > value));
    }
    Ok(())
}
