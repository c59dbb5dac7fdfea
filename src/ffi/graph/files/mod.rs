//! Graph files, from and to memory.

// The header lists declarations in this order; the blank lines keep rustfmt from sorting it.
mod options;

mod reading;

mod labels;

mod writing;

mod naming;
