//! What several rules have in common.

pub(super) mod junction;
pub(super) mod paths;
pub(super) mod precedence;
pub(super) mod profiles;
pub(super) mod reader;
pub(super) mod repeats;
pub(super) mod syntax;
pub(super) mod test;
pub(super) mod total;
