//! The order `by`: subsets and tuples with their positions compared in a sequence that is given, or searched for.

use super::{Order, Recipe, Space};
use crate::automaton::Limit;
use crate::enumeration::Enumeration;
use crate::family::Contents;
use crate::rule::{Prospect, Rules};
use crate::{Error, ErrorKind, Result, memory};

/// The most positions among which a sequence is searched for. More stay as they are.
const MAX_SEARCHED: usize = 1 << 16;
/// A count needs no search if its table is this small as written.
const SMALL_TABLE_MIB: u32 = 4;

impl Space {
    /// The radices at these positions, for subsets and tuples in lex or colex.
    pub(super) fn radices_at(&self, positions: impl Iterator<Item = u32>) -> Result<Option<Vec<u32>>> {
        let Recipe::Family(family, parameters, Order::Lex | Order::Colex) = self.recipe() else { return Ok(None) };
        let Contents::Digits(radices) = (family.contents)(parameters) else { return Ok(None) };
        memory::collect(positions.map(|position| radices.get(position))).map(Some)
    }

    fn has_radices(&self) -> bool {
        matches!(self.radices_at(0..0), Ok(Some(_)))
    }

    /// The objects that obey the rules, and the rules with any `by(auto)` spelled out.
    pub(super) fn enumerate_in_sequence(&self, rules: Rules) -> Result<(Rules, Enumeration)> {
        if let Some(column) = rules.by_column() {
            if !self.has_radices() || !matches!(self.recipe(), Recipe::Family(.., Order::Lex)) {
                let cause = "by orders only subsets and tuples, and takes the place of any other order";
                return Err(Error::new(ErrorKind::BadOrder, cause).at(0, column));
            }
            rules.check_sequence(self.width())?;
            if rules.sequence().is_none() {
                return self.search(&rules);
            }
        }
        let enumeration = self.enumerate_ruled(&rules).map_err(|error| self.advised(error, &rules))?;
        Ok((rules, enumeration))
    }

    /// Whether another sequence could make the table of these rules smaller.
    pub(super) fn takes_any_sequence(&self, rules: &Rules) -> bool {
        let is_well_formed = rules.by_column().is_none() || matches!(self.recipe(), Recipe::Family(.., Order::Lex));
        self.has_radices() && self.width() <= MAX_SEARCHED && is_well_formed && rules.links_positions(self.width())
    }

    /// As many objects as obey the rules, with the base and the rules that give them.
    pub(super) fn enumerate_cheaply(&self, rules: &Rules) -> Result<(Self, Rules, Enumeration)> {
        rules.check_sequence(self.width())?;
        if rules.by_column().is_none() || rules.sequence().is_some() {
            let small = self.enumerate_ruled(&rules.within(SMALL_TABLE_MIB.min(rules.limit().mebibytes())));
            if !small.as_ref().is_err_and(Limit::is_refusal) {
                return Ok((self.clone(), rules.clone(), small?));
            }
        }
        let Recipe::Family(family, parameters, _) = self.recipe() else { return Err(ErrorKind::Internal.into()) };
        let base = Self::named(family.name, parameters, Order::Lex)?;
        let (rules, enumeration) = base.search(&rules.in_sequence(self.written(rules)?))?;
        Ok((base, rules, enumeration))
    }

    /// The sequence that the name has.
    fn written(&self, rules: &Rules) -> Result<Vec<u32>> {
        match (rules.sequence(), self.recipe()) {
            (Some(positions), _) => memory::collect(positions.iter().copied()),
            (_, Recipe::Family(.., Order::Colex)) => memory::collect((0..self.width() as u32).rev()),
            _ => memory::collect(0..self.width() as u32),
        }
    }

    fn prospects(&self, rules: &Rules) -> Result<Vec<Prospect>> {
        let positions = self.written(rules)?;
        match (self.width() <= MAX_SEARCHED).then(|| self.radices_at(0..self.width() as u32)).transpose()?.flatten() {
            Some(radices) => rules.prospects(&radices, positions),
            None => Ok(vec![Prospect { positions, edges: f64::INFINITY }]),
        }
    }

    /// Each prospect gets a small part of the limit, and then the best gets all of it.
    fn search(&self, rules: &Rules) -> Result<(Rules, Enumeration)> {
        let (prospects, limit) = (self.prospects(rules)?, rules.limit().mebibytes());
        let brief = prospects.iter().filter(|_| prospects.len() > 1).map(|prospect| (prospect, limit.div_ceil(32)));
        // A rule that is no condition may need the positions as they are written.
        let written = prospects[1..].last().filter(|_| !rules.are_conditions(self.width()));
        let mut outcome = Err(ErrorKind::Internal.into());
        for (prospect, mebibytes) in brief.chain(prospects[..1].iter().chain(written).map(|prospect| (prospect, limit)))
        {
            let rules = rules.in_sequence(memory::collect(prospect.positions.iter().copied())?);
            outcome = self.enumerate_ruled(&rules.within(mebibytes)).map(|enumeration| (rules, enumeration));
            if !outcome.as_ref().is_err_and(Limit::is_refusal) {
                break;
            }
        }
        outcome
    }

    /// Names `by(auto)` in a refusal for size, if that finds a sequence in which the table should be much smaller.
    fn advised(&self, error: Error, rules: &Rules) -> Error {
        let may_help = Limit::is_refusal(&error) && self.takes_any_sequence(rules);
        match may_help.then(|| self.prospects(rules)) {
            Some(Ok(prospects)) if matches!(&prospects[..], [best, .., written] if 8.0 * best.edges < written.edges) => {
                let (why, advice) = error.cause().rsplit_once("; :").unwrap_or((error.cause(), ""));
                let rest = if advice.is_empty() { String::new() } else { format!("; :{advice}") };
                let cause = format!("{why}; the order by(auto) may make it fit{rest}");
                Error::new(error.kind(), cause).at(0, error.column().unwrap_or(0))
            }
            _ => error,
        }
    }
}
