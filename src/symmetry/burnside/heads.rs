//! Orbits under renaming, where rules read only the first few of some distinct elements.
//!
//! A renaming fixes such a *head* only if it fixes each of its values. Whichever fixed points those are, the rest of an
//! object can be fixed in equally many ways.

use super::classes::Classes;
use super::fixed::Fixed;
use crate::family::Form;
use crate::group::Group;
use crate::natural::big;
use crate::space::{Order, Space};
use crate::symmetry::action::{Action, Plan};
use crate::symmetry::effort::Effort;
use crate::symmetry::factor::factors;
use crate::{BigUint, Result, memory};

/// Each element of the group is visited, and each head that it fixes.
const MAX_ORDER: u32 = 1 << 16;
const MAX_HEADS: u32 = 1 << 26;

/// The number of orbits, if the space is of that kind.
pub(super) fn count(space: &Space, plan: &Plan, group: &Group, effort: &Effort) -> Result<Option<BigUint>> {
    let can_serve = !plan.moves_positions && *group.order() <= MAX_ORDER.into();
    let suits = |[_, heads, _]: &[Space; 3]| {
        *heads.count() <= MAX_HEADS.into() && heads.stretches().all(|it| it.form == Form::Free || it.span.len() < 2)
    };
    let Some([base, _, kept]) = can_serve.then(|| space.split_heads()).transpose()?.flatten().filter(suits) else {
        return Ok(None);
    };
    let (plan, factors) = (Plan::of_group(&base, Action::Values, group, effort.budget)?, factors(&base));
    let (mut unruled, mut total) = (Fixed::new(&base, &factors, &plan, group, false, effort)?, BigUint::ZERO);
    let mut visit = |images: &[u32], weight: &BigUint| {
        let points = memory::collect((0..images.len() as u32).filter(|&point| images[point as usize] == point))?;
        let heads = Space::permutations(points.len() as u32, kept.width() as u32, Order::Lex)?;
        if *heads.count() > BigUint::ZERO {
            let each = big::div_rem(unruled.count(images, effort)?.magnitude(), heads.count())?.0;
            let is_identity = points.len() == images.len();
            let fixed =
                if is_identity { kept.count().clone() } else { count_kept(&heads, &points, &kept, effort)?.into() };
            total += big::multiply(&each, &big::multiply(&fixed, weight)?)?;
        }
        Ok(())
    };
    Classes::elements(group).for_each(&mut visit, effort.budget)?;
    Ok(Some(big::div_rem(&total, group.order())?.0))
}

/// How many of these heads, whose elements are indexes of points, are kept.
fn count_kept(heads: &Space, points: &[u32], kept: &Space, effort: &Effort) -> Result<u64> {
    let (mut head, mut count) = (memory::filled(heads.width(), 0)?, 0);
    for rank in 0..u64::try_from(heads.count()).unwrap_or(0) {
        effort.spend(32 * head.len())?;
        heads.unrank(rank, &mut head)?;
        head.iter_mut().for_each(|element| *element = points[*element as usize]);
        count += u64::from(kept.enumeration().check(&head).is_ok());
    }
    Ok(count)
}
