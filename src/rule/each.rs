//! `each TEST` tests every element.

use std::fmt;
use std::sync::Arc;

use super::common::test::Test;
use super::definition::Rule;
use super::layout::Layout;
use crate::Result;
use crate::automaton::{Automaton, Classes, Values};
use crate::base::scan::Scanner;

#[derive(Clone, Copy)]
struct Each(Test);

pub(super) fn parse(scanner: &mut Scanner) -> Result<Arc<dyn Rule>> {
    Ok(Arc::new(Each(Test::parse(scanner)?)))
}

impl fmt::Display for Each {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "each{}", self.0)
    }
}

impl Rule for Each {
    fn automaton(self: Arc<Self>, _: &Layout) -> Result<Box<dyn Automaton>> {
        Ok(Box::new(*self))
    }

    fn tell_apart(&self, _: &Layout, classes: &mut Classes) -> Result<()> {
        classes.refine(|value| Ok(self.0.passes(value.into()).into()))
    }
}

impl Automaton for Each {
    fn bounds(&self, _: usize) -> Values {
        self.0.values()
    }

    fn read(&self, _: usize, _: &mut [u64], value: u32) -> bool {
        self.0.passes(value.into())
    }
}
