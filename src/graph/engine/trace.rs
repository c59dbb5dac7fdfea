//! What a refinement did, as words that are compared while it runs.
//!
//! A word depends only on places and counts, never on labels, so an automorphism maps a node of the search to one
//! with the same words. Different words prove nodes different; equal words prove nothing, and nothing rests on them.

use super::net::mix;
use crate::Result;
use crate::graph::Budget;

/// How a trace compares with the one it was held against.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Verdict {
    Equal,
    /// Greater, and so it has replaced the other.
    Better,
    /// Less, or just different if it may not replace the other; with a digest of how it first differed.
    Worse(u64),
}

/// What to do on a difference.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Rule {
    /// Never stop, and record nothing.
    Ignore,
    /// Stop if less; replace the rest of the words if greater.
    Improve,
    /// Stop, after so many more words have gone into the digest.
    Match(u32),
    /// Stop at once, and leave out the splitters that split nothing before. A node that is an image of the earlier
    /// one gets the same partition as ever; any other may get one that is not equitable.
    Replay,
}

/// A splitter's word. More splits make it greater, so the search prefers nodes that are soon told apart.
#[inline]
pub(super) fn split_word(splits: usize, digest: u64) -> u64 {
    1 << 63 | (splits.min(0x7fff) as u64) << 48 | digest >> 16
}

pub(super) struct Trace<'a> {
    words: &'a mut Vec<u64>,
    at: usize,
    rule: Rule,
    /// Whether words are ranked by digest before splits. Nodes that differ only when a wave of splits meets some edge
    /// of the graph then have an even chance at each such event to take the lead, so the greatest is soon told apart.
    pub(super) blind: bool,
    pub(super) verdict: Verdict,
}

impl<'a> Trace<'a> {
    /// Compares with `words` from `at` on. Any word is greater than their end.
    pub(super) fn new(words: &'a mut Vec<u64>, at: usize, rule: Rule) -> Self {
        Self { words, at, rule, blind: false, verdict: Verdict::Equal }
    }

    /// Whether no difference has stopped the trace or is about to.
    pub(super) fn is_going(&self) -> bool {
        !matches!(self.verdict, Verdict::Worse(_))
    }

    /// In a replay, passes over the next word if its splitter split nothing.
    #[inline]
    pub(super) fn skip_idle(&mut self) -> bool {
        let idle = self.rule == Rule::Replay && self.words.get(self.at).is_some_and(|word| word >> 48 == 1 << 15);
        self.at += usize::from(idle);
        idle
    }

    /// Takes the next word, and says whether to go on.
    #[inline]
    pub(super) fn see(&mut self, word: u64, budget: &Budget) -> Result<bool> {
        let expected = self.words.get(self.at).copied();
        if expected == Some(word) && self.verdict == Verdict::Equal {
            self.at += 1;
            return Ok(true);
        }
        let rank = |word: u64| word.rotate_left(if self.blind { 16 } else { 0 });
        match self.rule {
            Rule::Ignore => Ok(true),
            Rule::Improve if Some(rank(word)) > expected.map(rank) => {
                self.verdict = Verdict::Better;
                self.words.truncate(self.at);
                self.at += 1;
                budget.push(self.words, word).map(|()| true)
            }
            Rule::Improve | Rule::Replay => {
                self.verdict = Verdict::Worse(0);
                Ok(false)
            }
            Rule::Match(more) => {
                let digest = if let Verdict::Worse(digest) = self.verdict { digest } else { self.at as u64 };
                self.verdict = Verdict::Worse(mix(digest) ^ word);
                self.rule = Rule::Match(more.saturating_sub(1));
                Ok(more > 0)
            }
        }
    }
}
