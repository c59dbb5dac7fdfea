//! `not(RULE)`: the rule is broken.

use std::sync::Arc;

use super::common::junction::{Junction, Kind};
use super::definition::Rule;
use crate::{Error, ErrorKind, Result};

pub(super) fn new(rules: Vec<Arc<dyn Rule>>) -> Result<Arc<dyn Rule>> {
    if rules.len() > 1 {
        return Err(Error::new(ErrorKind::Syntax, "not takes one rule, which may be any(...) or all(...)"));
    }
    Ok(Arc::new(Junction { kind: Kind::Not, rules }))
}
