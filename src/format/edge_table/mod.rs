//! Tables with a row for each edge, as programs and spreadsheets lay them out.

mod arrows;
mod body;
mod first_line;
mod layout;
mod lookalikes;
mod titles;

pub(super) use body::read;
pub(super) use first_line::counts;
pub(super) use lookalikes::is_plausible;
pub(super) use titles::known_ends;
