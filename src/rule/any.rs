//! `any(RULE;...)`: one or more of the rules hold.

use std::sync::Arc;

use super::common::junction::{Junction, Kind};
use super::definition::Rule;
use crate::Result;

pub(super) fn new(rules: Vec<Arc<dyn Rule>>) -> Result<Arc<dyn Rule>> {
    Ok(Arc::new(Junction { kind: Kind::Any, rules }))
}
