//! What each vertex of a pattern asks of its image. A vertex's place in the order is its level.

use std::ops::Range;

use super::labels::{Labels, Need};
use super::net::{self, IN, Net, OUT};
use super::order::{Order, Orderer, Texture};
use super::symmetry::Symmetry;
use crate::base::Budget;
use crate::graph::Graph;
use crate::{BigUint, Result};

/// The levels that have two bits each in a vertex's marks, for the ways in which their images are linked to it.
pub(super) const MARKED_LEVELS: usize = 15;
/// How many bytes of pattern, in all, are searched for symmetry that need not be broken.
const SYMMETRY_BYTES: usize = 1 << 21;

/// A link from an earlier level.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub(super) level: u32,
    /// Which ways it leads, from that level.
    pub(super) arrows: u32,
    /// The class of its colour, if the pattern's net has colours for kinds.
    pub(super) class: u32,
}

/// What one level asks of its image.
#[derive(Clone, Debug)]
pub(super) struct Step {
    pub(super) vertex: u32,
    /// The class of its colour.
    pub(super) class: u32,
    pub(super) degree: u32,
    pub(super) links: Range<usize>,
    /// The test of the image's marks, if all earlier levels have made theirs.
    pub(super) marks: Need,
    /// An earlier level whose image must be lower.
    pub(super) above: Option<u32>,
}

/// What a plan is for.
#[derive(Clone, Copy, Debug)]
pub(super) struct Purpose {
    pub(super) induced: bool,
    /// For how many levels to break the pattern's symmetry. Breaking it for all leaves one match of each class.
    pub(super) fixed: usize,
    /// Whether the last vertices are to be counted without being visited.
    pub(super) has_tail: bool,
}

impl Purpose {
    /// To visit every match, or one of each class.
    pub(super) fn listing(induced: bool, distinct: bool) -> Self {
        Self { induced, fixed: if distinct { usize::MAX } else { 0 }, has_tail: false }
    }

    /// To find a match or to count them, for which symmetry only saves time. Each level costs a search for the group.
    pub(super) fn solving(pattern: &Graph, induced: bool, counts: bool) -> Self {
        Self { induced, fixed: SYMMETRY_BYTES / pattern.bytes(), has_tail: counts }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Plan {
    pub(super) steps: Vec<Step>,
    pub(super) links: Vec<Link>,
    /// The levels that are visited. The rest are the tail, in which no two vertices are linked.
    pub(super) head: usize,
    /// The tail is two classes of twins, of these sizes, in this order.
    pub(super) twins: [usize; 2],
    /// The order of the pattern's group, and how many matches of each class the plan leaves, if it breaks symmetry.
    classes: Option<[BigUint; 2]>,
}

impl Plan {
    /// `frequencies` says how common each class of vertex colour is.
    pub(super) fn new(
        pattern: &Graph,
        labels: &Labels,
        frequencies: &[u32],
        texture: Option<Texture>,
        purpose: Purpose,
        budget: &Budget,
    ) -> Result<Self> {
        let net = Net::of(pattern, budget)?;
        let class = |vertex| labels.vertices.class(net.color(vertex));
        let frequency = &|vertex| frequencies[class(vertex) as usize];
        let longest_head = if purpose.has_tail { MARKED_LEVELS } else { 0 };
        let orderer = Orderer { pattern, net: &net, frequency, induced: purpose.induced, longest_head, budget };
        let Order { vertices: order, levels, twins } = orderer.choose(texture)?;
        let head = order.len() - twins[0] - twins[1];
        let symmetry = (purpose.fixed > 0)
            .then(|| Symmetry::broken(pattern, &order, head.min(purpose.fixed), budget))
            .transpose()?;
        let (mut steps, mut links) = (Vec::new(), Vec::new());
        budget.room(&mut steps, order.len())?;
        budget.room(&mut links, net.targets.len() / 2)?;
        for (level, &vertex) in order.iter().enumerate() {
            budget.spend(net.degree(vertex) + 1)?;
            let (first, mut bits) = (links.len(), 0);
            for at in net.row(vertex) {
                let earlier = levels[net.targets[at] as usize];
                if earlier < level as u32 {
                    let arrows = if net.directed { net::reversed(net.kinds[at]) } else { OUT };
                    let class = if net.directed { 0 } else { labels.edges.class(net.kind(at)) };
                    links.push(Link { level: earlier, arrows, class });
                    bits |= arrows * mark_unit(earlier as usize);
                }
            }
            let mask = if purpose.induced { (1 << (2 * level.min(head).min(MARKED_LEVELS))) - 1 } else { bits };
            steps.push(Step {
                vertex,
                class: class(vertex),
                degree: net.degree(vertex) as u32,
                links: first..links.len(),
                marks: Need { mask, bits },
                above: symmetry.as_ref().and_then(|symmetry| symmetry.above[level]),
            });
        }
        let classes = symmetry.map(|symmetry| [symmetry.order, symmetry.unbroken]);
        Ok(Self { steps, links, head, twins, classes })
    }

    /// The number of matches, or of classes of them, from the number that the plan leaves.
    pub(super) fn scale(&self, left: BigUint, distinct: bool) -> BigUint {
        match &self.classes {
            Some([_, each]) if distinct => left / each,
            Some([order, each]) => left / each * order,
            None => left,
        }
    }

    #[inline]
    pub(super) fn links_of(&self, step: &Step) -> &[Link] {
        &self.links[step.links.clone()]
    }
}

/// What the arrows from a level's image are multiplied by in marks; 0 if it makes none.
#[inline]
pub(super) fn mark_unit(level: usize) -> u32 {
    if level < MARKED_LEVELS { 1 << (2 * level) } else { 0 }
}

/// Both bits of a level in marks.
#[inline]
pub(super) fn mark_bits(level: usize) -> u32 {
    mark_unit(level) * (OUT | IN)
}
