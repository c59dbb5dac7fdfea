//! Rules that are made of other rules. Their automata read side by side, and each is forgotten once its verdict is known.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use crate::automaton::{Automaton, Classes, Limit, Values};
use crate::rule::definition::Rule;
use crate::rule::expression::{Operator, Term};
use crate::rule::layout::Layout;
use crate::{Result, memory};

#[derive(Clone, Copy, PartialEq)]
pub(in crate::rule) enum Kind {
    Any,
    All,
    /// Of one rule.
    Not,
}

pub(in crate::rule) struct Junction {
    pub(in crate::rule) kind: Kind,
    pub(in crate::rule) rules: Vec<Arc<dyn Rule>>,
}

impl fmt::Display for Junction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["any", "all", "not"][self.kind as usize])?;
        let separators = ["("].into_iter().chain(std::iter::repeat(";"));
        separators.zip(&self.rules).try_for_each(|(separator, rule)| write!(f, "{separator}{rule}"))?;
        f.write_str(")")
    }
}

impl Rule for Junction {
    fn automaton(self: Arc<Self>, layout: &Layout) -> Result<Box<dyn Automaton>> {
        let (mut parts, mut state_len, mut limit) = (memory::with_capacity(self.rules.len())?, 1, layout.limit);
        for rule in &self.rules {
            // A column would count from the inner rule's name.
            let automaton = rule.clone().automaton(layout);
            let automaton = automaton.map_err(|error| if error.column().is_some() { error.at(0, 0) } else { error })?;
            limit.take(automaton.bytes() + 16 * layout.len, 0).and_then(|()| automaton.charge(&mut limit))?;
            let words = state_len..state_len + 2 + automaton.state_len();
            state_len = words.end;
            parts.push((automaton, words));
        }
        Ok(Box::new(Verdicts { kind: self.kind, parts, state_len }))
    }

    fn condition(&self, width: usize) -> Result<Option<Term>> {
        let terms = self.rules.iter().map(|rule| rule.condition(width)).collect::<Result<Option<Vec<_>>>>()?;
        let operator = if self.kind == Kind::Any { Operator::Or } else { Operator::And };
        let term = terms.map(|terms| Term::joined(operator, terms)).transpose()?;
        Ok(term.map(|term| if self.kind == Kind::Not { Term::Not(Box::new(term)) } else { term }))
    }

    fn tell_apart(&self, layout: &Layout, classes: &mut Classes) -> Result<()> {
        self.rules.iter().try_for_each(|rule| rule.tell_apart(layout, classes))
    }
}

/// The state's first word is 1 once it accepts all that can follow. Each part then has a word that is 1 once it no
/// longer matters, a word for the values that it lets follow, and its own state.
struct Verdicts {
    kind: Kind,
    parts: Vec<(Box<dyn Automaton>, Range<usize>)>,
    state_len: usize,
}

/// Reads for one part, and gives its verdict if that is now known.
fn advance(automaton: &dyn Automaton, at: usize, words: &mut [u64], value: u32) -> Option<bool> {
    let (head, state) = words.split_at_mut(2);
    let allowed = Values { low: (head[1] >> 32) as u32, high: !head[1] as u32 };
    if !allowed.meet(automaton.values(at, state)).contains(value) || !automaton.read(at, state, value) {
        return Some(false);
    }
    let followers = automaton.followers(at, value);
    head[1] = u64::from(followers.low) << 32 | u64::from(!followers.high);
    automaton.is_settled(at, state).then_some(true)
}

impl Automaton for Verdicts {
    fn state_len(&self) -> usize {
        self.state_len
    }

    fn read(&self, at: usize, state: &mut [u64], value: u32) -> bool {
        if state[0] == 1 {
            return true;
        }
        // One part with the deciding verdict gives it to the whole. Without one, the whole has the other.
        let deciding = self.kind == Kind::Any;
        let mut verdict = Some(!deciding);
        for (automaton, words) in &self.parts {
            let words = &mut state[words.clone()];
            match if words[0] == 1 { Some(!deciding) } else { advance(&**automaton, at, words, value) } {
                None => verdict = None,
                Some(known) if known == deciding => {
                    verdict = Some(deciding);
                    break;
                }
                Some(_) => {
                    words.fill(0);
                    words[0] = 1;
                }
            }
        }
        let Some(verdict) = verdict else { return true };
        state.fill(0);
        state[0] = 1;
        verdict != (self.kind == Kind::Not)
    }

    fn accepts(&self, state: &[u64]) -> bool {
        let open = self.parts.iter().filter(|(_, words)| state[words.start] == 0);
        let mut verdicts = open.map(|(automaton, words)| automaton.accepts(&state[words.start + 2..words.end]));
        state[0] == 1
            || match self.kind {
                Kind::Any => verdicts.any(|verdict| verdict),
                kind => verdicts.all(|verdict| verdict) == (kind == Kind::All),
            }
    }

    fn is_settled(&self, _: usize, state: &[u64]) -> bool {
        state[0] == 1
    }

    fn grows(&self) -> bool {
        self.parts.iter().any(|(automaton, _)| automaton.grows())
    }

    fn charge(&self, limit: &mut Limit) -> Result<()> {
        self.parts.iter().try_for_each(|(automaton, _)| automaton.charge(limit))
    }

    fn bytes(&self) -> usize {
        self.parts.iter().map(|(automaton, _)| automaton.bytes()).sum()
    }

    fn cost(&self) -> usize {
        self.parts.iter().map(|(automaton, _)| 16 + automaton.cost()).sum()
    }
}
