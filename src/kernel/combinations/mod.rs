//! Kernels for combinations.

/// The orders of combinations, all of which settle one element at a time by its binomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Descent {
    Lex,
    Colex,
    RevolvingDoor,
    Homogeneous,
}
