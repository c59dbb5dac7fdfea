//! Kernels for objects that are a code for the rank's mixed-radix digits.

/// How an object follows from the digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Code {
    /// It is the digits.
    Plain,
    /// The reflected Gray code.
    Reflected,
    /// Each digit picks among the elements not yet used.
    Lehmer,
    /// Each digit is a swap of a shuffle.
    Swaps,
    /// Each digit of the reflected Gray code says where the next larger element is inserted.
    Insertions,
}
