//! Ranks of combinations in every order, from the largest element down.
//!
//! The `C(v, j)` combinations of j whose largest element is below v come first, in all of these orders. They differ
//! only in which sublists run backwards. Knuth, TAOCP 4A, 7.2.1.3.

use crate::Result;
use crate::family::Ranking;
use crate::kernel::combinations::Descent;
use crate::natural::Natural;
use crate::natural::binomial::{choose, largest_within};

pub(super) struct Descending<R> {
    n: u32,
    k: u32,
    descent: Descent,
    last: R,
}

impl<R: Natural> Descending<R> {
    pub(super) fn new(n: u32, k: u32, descent: Descent, last: &R) -> Result<Self> {
        Ok(Self { n, k, descent, last: last.clone() })
    }

    /// The `j`th smallest element, from 1, as the descent sees it.
    fn element(&self, object: &[u32], j: u32) -> u32 {
        if self.descent == Descent::Lex { self.n - 1 - object[(self.k - j) as usize] } else { object[j as usize - 1] }
    }
}

impl<R: Natural> Ranking<R> for Descending<R> {
    fn rank(&self, object: &[u32]) -> Result<R> {
        super::check(self.n, object)?;
        let mut backward = self.descent == Descent::Lex;
        let mut rank = if backward { self.last.clone() } else { R::from(0) };
        let mut is_follower = false;
        for j in (1..=self.k).rev() {
            let v = self.element(object, j);
            let mut skipped = choose::<R>(v, j)?;
            let reversed = match self.descent {
                Descent::RevolvingDoor => Some(choose::<R>(v, j - 1)?),
                Descent::Homogeneous => {
                    let is_leader = !is_follower && j > 1;
                    is_follower = is_leader && self.element(object, j - 1) + 1 == v;
                    (is_leader && !is_follower).then(|| choose::<R>(v - 1, j - 1)).transpose()?
                }
                _ => None,
            };
            if let Some(size) = &reversed {
                skipped = skipped.plus(size).minus(&R::from(1));
            }
            rank = if backward { rank.minus(&skipped) } else { rank.plus(&skipped) };
            backward ^= reversed.is_some();
        }
        Ok(rank)
    }

    fn unrank(&self, rank: &R, object: &mut [u32]) -> Result<()> {
        let is_lex = self.descent == Descent::Lex;
        let mut rank = if is_lex { self.last.clone().minus(rank) } else { rank.clone() };
        let (mut v, mut is_follower) = (self.n, false);
        for j in (1..=self.k).rev() {
            v = largest_within(&rank, j, v)?;
            rank -= &choose(v, j)?;
            let reversed = match self.descent {
                Descent::RevolvingDoor => Some(choose::<R>(v, j - 1)?),
                Descent::Homogeneous if !std::mem::take(&mut is_follower) && j > 1 => {
                    let size = choose::<R>(v - 1, j - 1)?;
                    is_follower = rank >= size;
                    (!is_follower).then_some(size)
                }
                _ => None,
            };
            if let Some(size) = reversed {
                rank = size.minus(&rank).minus(&R::from(1));
            }
            if is_lex { object[(self.k - j) as usize] = self.n - 1 - v } else { object[j as usize - 1] = v }
        }
        Ok(())
    }
}
