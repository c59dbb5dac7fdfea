//! `all(RULE;...)`: all the rules hold. It serves within `any` and `not`.

use std::sync::Arc;

use super::common::junction::{Junction, Kind};
use super::definition::Rule;
use crate::Result;

pub(super) fn new(rules: Vec<Arc<dyn Rule>>) -> Result<Arc<dyn Rule>> {
    Ok(Arc::new(Junction { kind: Kind::All, rules }))
}
