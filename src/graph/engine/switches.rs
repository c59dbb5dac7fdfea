//! A switch for each pruning and shortcut, which only unit tests can turn off. Outside them all are constantly on.

macro_rules! switches {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub(super) enum Switch {
            $($(#[$doc])* $name,)*
        }

        #[cfg(test)]
        pub(super) const ALL: &[Switch] = &[$(Switch::$name),*];
    };
}

switches! {
    OrbitPruning,
    StabilizerPruning,
    FailurePruning,
    EarlyGuesses,
    ExperimentalPaths,
    TrustedSplitters,
    BreadthFirst,
    Favorites,
    Probes,
    RandomWalks,
    GroupFirst,
    Matrix,
    DenseRows,
    Cover,
    BitMatrix,
    TargetMemo,
    KeptLinks,
    Propagation,
    Scripts,
    Padding,
    Leaves,
    Balls,
    Schreier,
    ReadAhead,
    Renumbering,
    /// Off, most hashes collide. This alone changes canonical forms, though they stay canonical.
    StrongHashes,
}

impl Switch {
    /// Ask this after every other condition, so that a test can tell that the switch made a difference.
    #[inline(always)]
    pub(super) fn is_on(self) -> bool {
        #[cfg(test)]
        if OFF.get() == Some(self) {
            REFUSALS.set(REFUSALS.get() + 1);
            return false;
        }
        true
    }

    /// Runs `work` with this switch off, and also counts how often that mattered.
    #[cfg(test)]
    pub(super) fn off<T>(self, work: impl FnOnce() -> T) -> (T, usize) {
        OFF.set(Some(self));
        let result = work();
        OFF.set(None);
        (result, REFUSALS.take())
    }
}

#[cfg(test)]
thread_local! {
    static OFF: std::cell::Cell<Option<Switch>> = const { std::cell::Cell::new(None) };
    static REFUSALS: std::cell::Cell<usize> = const { std::cell::Cell::new(0) };
}
