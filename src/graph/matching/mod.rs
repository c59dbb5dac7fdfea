//! Finding one graph inside another, and counting the small graphs that occur in a large one.
//!
//! Every search is a [`Tree`](walk::Tree) of choices, which `walk` goes through and `share` divides among threads.
//! There are three: `lists` follows sorted rows of neighbours, `domains` keeps a bit set of candidates for each vertex
//! of the pattern, and `motifs` grows connected sets. `matcher` chooses between the first two.

mod cursor;
mod domains;
mod labels;
mod lists;
mod matcher;
mod motifs;
mod net;
mod order;
mod pattern;
mod plan;
mod share;
mod symmetry;
mod tables;
mod tail;
mod tally;
mod walk;

pub use cursor::Matches;
pub use motifs::Motif;
pub use pattern::Pattern;
