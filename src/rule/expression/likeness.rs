//! Which values an expression tells apart.

use super::residues::Residues;
use super::term::Term;
use crate::automaton::Classes;
use crate::rule::layout::Layout;
use crate::{Result, memory};

/// Values are alike if they give the same in each largest part of the term that mentions one position.
pub(in crate::rule) fn tell_apart(term: Term, layout: &Layout, classes: &mut Classes) -> Result<()> {
    let (mut residues, mut parts) = (Residues::new(layout.limit)?, Vec::new());
    term.split(&mut parts)?;
    for part in parts {
        let whole = residues.truth_of(&part, layout)?;
        let mut pending = vec![whole];
        let mut seen = hashbrown::HashSet::new();
        while let Some(residue) = pending.pop().filter(|_| classes.can_serve()) {
            if let Some(at) = residues.only_wait(residue) {
                let values = layout.bounds[at as usize];
                classes.refine(|value| residues.given(residue, at, values, value).map(|left| left.0.into()))?;
            } else if let Some(node) = residue.node().filter(|&node| seen.insert(node)) {
                residues.parts(node).try_for_each(|part| memory::push(&mut pending, part))?;
            }
        }
    }
    Ok(())
}
