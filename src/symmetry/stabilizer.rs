//! The members of the group that leave an object as it is.

use super::model::Symmetry;
use crate::Limits;
use crate::base::Budget;
use crate::group::permutation::{self, apply, identity, inverse};
use crate::group::{Chain, Generators, Group, RandomElements};
use crate::natural::big;
use crate::{Result, memory};

impl Symmetry {
    /// The subgroup that fixes an object.
    ///
    /// Its order follows from the orbit's size. A random member takes the object somewhere, and least images lead back
    /// from there, which makes a random member of the subgroup; those are gathered until they give that order.
    pub fn stabilizer(&self, object: &[u32], limits: &Limits) -> Result<Group> {
        self.space().check(object)?;
        self.stabilizer_within(object, &limits.budget()?)
    }

    pub(super) fn stabilizer_within(&self, object: &[u32], budget: &Budget) -> Result<Group> {
        let (group, degree) = (self.group(), self.plan().degree);
        if self.plan().is_idle {
            return Ok(group.clone());
        }
        if let Some(sorted) =
            self.finder(budget)?.map(|finder| finder.stabilizer(object, budget)).transpose()?.flatten()
        {
            return Ok(sorted);
        }
        let (mut image, mut lowering) = (memory::collect(object.iter().copied())?, identity(degree)?);
        let order = big::div_rem(group.order(), &self.least_within(&mut image, Some(&mut lowering), budget)?)?.0;
        if order == *group.order() {
            return Ok(group.clone());
        }
        let (raising, mut scratch) = (inverse(&lowering)?, memory::filled(object.len(), 0)?);
        let (mut random, mut chain) =
            (RandomElements::new(degree, &group.dense_generators()?)?, Chain::trivial(degree));
        while chain.order()? != order {
            let mut member = memory::collect(random.draw().iter().copied())?;
            self.plan().map(&memory::collect(permutation::moves(&member))?, object, &mut image, &mut scratch);
            self.least_within(&mut image, Some(&mut lowering), budget)?;
            apply(&lowering, &mut member);
            apply(&raising, &mut member);
            chain.absorb(&member, &mut |steps| budget.spend(steps))?;
        }
        let mut generators = Generators::default();
        chain.generators_from(0).try_for_each(|images| generators.add(permutation::moves(images), budget))?;
        Group::with_order(group.vertex_count(), generators, order, budget)
    }
}
