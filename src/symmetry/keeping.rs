//! The proof that a group takes every object of a space to another.
//!
//! It tries, in turn: what the families' rows say; a few objects, which refute most wrong groups; each generator's
//! effect on a diagram of the space; and every object.

use super::action::{Action, Plan, escape, misfit};
use super::effort::Effort;
use super::factor::{Factor, factor_at, factors};
use super::flood::{MAX_OBJECTS, sweep};
use super::words::Words;
use crate::base::Budget;
use crate::family::{Contents, Form};
use crate::group::Generators;
use crate::group::permutation::{self, Moves};
use crate::space::Space;
use crate::{BigUint, Error, ErrorKind, Result, memory};

const SAMPLES: usize = 32;
const DIAGRAM_STEPS: u64 = 1 << 32;
/// A space of so few objects is quicker to sweep than to draw.
const FEW_OBJECTS: u64 = 1 << 8;

/// `BadAction` if the group does not keep the space, and `TooLarge` if that cannot be told within the limits.
pub(super) fn prove(space: &Space, plan: &Plan, generators: &Generators, budget: &Budget) -> Result<()> {
    if plan.is_idle {
        return Ok(());
    }
    let (factors, mut doubts) = (factors(space), Vec::new());
    let rows = Rows::new(&factors, plan)?;
    for moves in generators.iter() {
        budget.spend(moves.len() * factors.len())?;
        if !rows.are_kept(moves) {
            memory::push(&mut doubts, moves)?;
        }
    }
    if doubts.is_empty() {
        return Ok(());
    }
    if *space.count() > FEW_OBJECTS.into() {
        try_samples(space, plan, &doubts, budget)?;
        // Renaming keeps the family, so only the positions that the rules read are in doubt.
        if let Some([.., kept]) = (!plan.moves_positions).then(|| space.split_heads()).transpose()?.flatten() {
            let plan = Plan::new(&kept, Action::Values, plan.degree as u32, generators, budget)?;
            return prove(&kept, &plan, generators, budget).map_err(|error| match error.kind() {
                ErrorKind::BadAction => misfit("the group takes some objects out of the space".into()),
                _ => error,
            });
        }
        match Effort::attempt(budget, DIAGRAM_STEPS, |effort| rows.are_diagrams_kept(&doubts, effort))? {
            Some(true) => return Ok(()),
            Some(false) => return Err(misfit("the group takes some objects out of the space".into())),
            None => {}
        }
    }
    if *space.count() > MAX_OBJECTS.into() {
        let cause = "it cannot be shown within the limits that the group keeps the space; \
                     that would work with rules that ignore what the group changes, or with at most 2^36 objects";
        return Err(Error::new(ErrorKind::TooLarge, cause));
    }
    sweep(space, plan, generators, &mut |_, _| {}, budget)
}

fn try_samples(space: &Space, plan: &Plan, generators: &[&Moves], budget: &Budget) -> Result<()> {
    let row = || budget.filled(space.width(), 0);
    let (mut object, mut image, mut scratch, mut sampler) = (row()?, row()?, row()?, space.sampler(0));
    for sample in 0..SAMPLES {
        match sample {
            0 => space.unrank_big(&BigUint::ZERO, &mut object)?,
            1 => space.unrank_big(&(space.count() - 1u8), &mut object)?,
            _ => drop(sampler.fill(1, &mut object)?),
        }
        for moves in generators {
            budget.spend(8 * object.len() + moves.len())?;
            plan.map(moves, &object, &mut image, &mut scratch);
            match space.check(&image) {
                Err(error) if error.kind() == ErrorKind::BadObject => return Err(escape(space.rank_big(&object)?)),
                outcome => outcome?,
            }
        }
    }
    Ok(())
}

/// What the rows of the families say about a space.
struct Rows<'a> {
    factors: &'a [Factor<'a>],
    plan: &'a Plan,
    /// Every number of values that a free digit has, ascending.
    radices: Vec<u32>,
}

impl<'a> Rows<'a> {
    fn new(factors: &'a [Factor<'a>], plan: &'a Plan) -> Result<Self> {
        let radices =
            factors.iter().flat_map(|factor| factor.span.clone().map_while(|position| factor.radix(position)));
        let mut radices = memory::collect(radices)?;
        radices.sort_unstable();
        radices.dedup();
        Ok(Self { factors, plan, radices })
    }

    fn are_kept(&self, moves: &Moves) -> bool {
        self.factors.iter().all(|factor| self.sends(moves, factor))
    }

    /// Whether it is plain that a permutation takes whatever a factor holds to what is allowed where it lands.
    fn sends(&self, moves: &Moves, factor: &Factor) -> bool {
        let keeps_supply = |value, image| match factor.contents {
            Contents::Supply(supply) => supply.get(value) == supply.get(image),
            _ => value == image,
        };
        if !self.plan.moves_positions {
            let band = |value| self.radices.partition_point(|&radix| radix <= value);
            let is_digits = matches!(factor.contents, Contents::Digits(_));
            return moves.iter().all(|&[a, b]| if is_digits { band(a) == band(b) } else { keeps_supply(a, b) });
        }
        // Each cell of the factor that moves, as a position and a value, and where it goes.
        let per = self.plan.points_per_position() as usize;
        let acted = self.plan.acted.iter().filter(|span| span.start < factor.span.end && factor.span.start < span.end);
        let mut cells = acted.flat_map(|span| {
            let below = |position: usize| {
                moves.partition_point(|pair| (pair[0] as usize) < position.saturating_sub(span.start) * per)
            };
            let place = |point: u32| (span.start + point as usize / per, point % per as u32);
            moves[below(factor.span.start)..below(factor.span.end)].iter().map(move |pair| pair.map(place))
        });
        let Some([_, (landing, _)]) = cells.clone().next() else { return true };
        if factor.radix(factor.span.start).is_some() {
            return cells.all(|[(from, value), (to, image)]| {
                let (radix, there) = (factor.radix(from), self.factors[factor_at(self.factors, to)].radix(to));
                radix == there && (Some(value) < radix) == (Some(image) < radix)
            });
        }
        let target = &self.factors[factor_at(self.factors, landing)];
        let is_in_place = target.span == factor.span;
        let is_twin = target.contents == factor.contents && target.span.len() == factor.span.len();
        let is_simple = factor.stretches.len() == 1 && target.stretches.len() == 1;
        let is_whole = cells.clone().count() == factor.span.len() * per;
        factor.ignores_order()
            && target.ignores_order()
            && (is_in_place || is_twin && is_whole)
            && (is_simple || !self.plan.renames_values && self.plan.acted.len() > 1)
            && !(self.plan.is_on_cells() && factor.has(Form::Blocks))
            && cells.clone().all(|[_, (to, _)]| target.span.contains(&to))
            && (cells.clone().all(|[(_, value), (_, image)]| value == image)
                || renames_alike(cells, factor, keeps_supply))
    }

    /// Whether diagrams show that the generators keep the space, factor by factor unless some move between factors.
    fn are_diagrams_kept(&self, generators: &[&Moves], effort: &Effort) -> Result<bool> {
        let is_crossing = generators.iter().any(|moves| crosses(self.factors, self.plan, moves, |_| true));
        for factors in self.factors.chunks(if is_crossing { self.factors.len() } else { 1 }) {
            let is_doubted = |moves: &&&Moves| !factors.iter().all(|factor| self.sends(moves, factor));
            if generators.iter().any(|moves| is_doubted(&moves)) {
                let words = Words::new(factors, self.plan, effort)?;
                for moves in generators.iter().filter(is_doubted) {
                    let cells = words.cells(self.plan, &permutation::dense(moves, self.plan.degree)?)?;
                    if !words.diagram.is_kept_by(&cells, effort)? {
                        return Ok(false);
                    }
                }
            }
        }
        Ok(true)
    }
}

/// Whether each value is renamed in the same way at every position of a factor, to one that `is_like` it.
fn renames_alike(
    cells: impl Iterator<Item = [(usize, u32); 2]>,
    factor: &Factor,
    is_like: impl Fn(u32, u32) -> bool,
) -> bool {
    let mut uses = hashbrown::HashMap::new();
    cells.for_each(|[(_, value), (_, image)]| *uses.entry((value, image)).or_insert(0) += 1);
    uses.into_iter().all(|((value, image), uses)| value == image || uses == factor.span.len() && is_like(value, image))
}

/// Whether a permutation moves a position out of its factor, for a factor that `matters`.
pub(super) fn crosses(factors: &[Factor], plan: &Plan, moves: &Moves, matters: impl Fn(&Factor) -> bool) -> bool {
    let factor = |point: u32| factor_at(factors, (u64::from(point) / plan.points_per_position()) as usize);
    let is_crossing = |pair: &[u32; 2]| factor(pair[0]) != factor(pair[1]) && matters(&factors[factor(pair[0])]);
    plan.moves_positions && plan.acted.len() == 1 && moves.iter().any(is_crossing)
}
