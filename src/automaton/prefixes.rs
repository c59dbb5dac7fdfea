//! Finds the first and the last object of each prefix that a product accepts, by backtracking and with no table.

use super::definition::Values;
use super::limit::Limit;
use super::product::{Product, Step};
use crate::{Result, memory};

struct Descent<'a> {
    steps: Vec<Step<'a>>,
    /// Before each position and after the last, the state.
    states: Vec<u64>,
    state_len: usize,
    /// At each position, the values that are still to be tried.
    untried: Vec<Values>,
    object: Vec<u32>,
}

/// Calls `visit` with the first and the last object of each prefix of `len` elements, in lex order. `len` is neither 0 nor
/// the width, and nothing is padded. Fails with a bare `TooLarge` past the limit.
pub(crate) fn each_prefix(
    product: &Product,
    len: usize,
    limit: &mut Limit,
    mut visit: impl FnMut([&[u32]; 2], &mut Limit) -> Result<()>,
) -> Result<()> {
    let (width, state_len) = (product.len, product.state_len);
    limit.take((width + 1).saturating_mul(128 + 8 * state_len + 8 * product.member_count()), 0)?;
    let mut descent = Descent {
        steps: (0..width).map(|at| product.step(at)).collect::<Result<_>>()?,
        states: memory::filled((width + 1) * state_len, 0)?,
        state_len,
        untried: memory::filled(width, Values::NONE)?,
        object: memory::filled(width, 0)?,
    };
    let (mut first, mut from) = (memory::filled(width, 0)?, 0);
    if product.can_start(&descent.states[..state_len]) {
        descent.open(0);
    }
    while descent.search(from, 0, false, limit)? {
        first.copy_from_slice(&descent.object);
        descent.open(len);
        descent.search(len, len, true, limit)?;
        visit([&first, &descent.object], limit)?;
        from = len - 1;
    }
    Ok(())
}

impl Descent<'_> {
    fn open(&mut self, at: usize) {
        let allowed = at.checked_sub(1).map_or(Values::ALL, |before| self.steps[before].followers(self.object[before]));
        self.untried[at] = self.steps[at].values(&self.states[at * self.state_len..][..self.state_len]).meet(allowed);
    }

    /// Goes on from `at` to the next object, changing nothing before `floor`, and says whether there is one.
    fn search(&mut self, mut at: usize, floor: usize, is_descending: bool, limit: &mut Limit) -> Result<bool> {
        loop {
            let Values { low, high } = self.untried[at];
            if low > high {
                if at == floor {
                    return Ok(false);
                }
                at -= 1;
                continue;
            }
            (self.object[at], self.untried[at]) = match is_descending {
                true => (high, Values::new(low, i64::from(high) - 1)),
                false => (low, Values::new(i64::from(low) + 1, high)),
            };
            let (state, next) = self.states[at * self.state_len..][..2 * self.state_len].split_at_mut(self.state_len);
            next.copy_from_slice(state);
            let is_read = self.steps[at].read(next, self.object[at]);
            limit.take(0, 8 + self.steps[at].cost()).and_then(|()| self.steps[at].charge(limit))?;
            if is_read {
                at += 1;
                if at == self.object.len() {
                    return Ok(true);
                }
                self.open(at);
            }
        }
    }
}
