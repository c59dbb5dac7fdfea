//! The order in which a pattern's vertices are matched, and what each asks of its image.
//!
//! A vertex's place in the order is its level. Each comes as soon as it has the most links to those before it, so that
//! mistakes show early (Bonnici and others, *A subgraph isomorphism algorithm and its application to biochemical
//! data*, 2013).

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::labels::{Labels, Need};
use super::net::{self, IN, Net, OUT};
use super::symmetry::Symmetry;
use crate::base::Budget;
use crate::graph::Graph;
use crate::{BigUint, Result};

/// The levels that have two bits each in a vertex's marks, for the ways in which their images are linked to it.
pub(super) const MARKED_LEVELS: usize = 15;
/// The most vertices of a pattern for which a tail is sought.
const TAILED_VERTICES: u32 = 256;
/// The most twins in the second class of a tail.
const SECOND_TWINS: usize = 32;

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
    /// Whether to keep only one match of each class.
    pub(super) breaks_symmetry: bool,
    /// Whether the last vertices are to be counted without being visited.
    pub(super) has_tail: bool,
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
        purpose: Purpose,
        budget: &Budget,
    ) -> Result<Self> {
        let net = Net::of(pattern, budget)?;
        let class = |vertex| labels.vertices.class(net.color(vertex));
        let tail = if purpose.has_tail { tail_of(&net, pattern, purpose.induced) } else { Default::default() };
        let (order, levels) = order(&net, &tail.concat(), |vertex| frequencies[class(vertex) as usize], budget)?;
        let twins = tail.map(|twins| twins.len());
        let head = order.len() - twins[0] - twins[1];
        let symmetry = purpose.breaks_symmetry.then(|| Symmetry::broken(pattern, &order, head, budget)).transpose()?;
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

/// The vertices in order, with `tail` last, and each one's level.
fn order(net: &Net, tail: &[u32], frequency: impl Fn(u32) -> u32, budget: &Budget) -> Result<(Vec<u32>, Vec<u32>)> {
    let n = net.len() as usize;
    let (mut levels, mut linked) = (budget.filled(n, u32::MAX)?, budget.filled(n, 0u32)?);
    let (mut order, mut queue) = (Vec::new(), Vec::new());
    budget.room(&mut order, n)?;
    budget.room(&mut queue, n + net.targets.len() / 2)?;
    tail.iter().zip(n - tail.len()..).for_each(|(&vertex, level)| levels[vertex as usize] = level as u32);
    // Ties go to the neighbour of the latest vertex, which walks round a ring instead of spreading from a hub.
    let entry = |vertex, linked: u32, latest: u32| {
        (linked, Reverse(frequency(vertex)), net.degree(vertex) as u32, latest, Reverse(vertex))
    };
    queue.extend((0..n as u32).map(|vertex| entry(vertex, 0, 0)));
    let mut queue = BinaryHeap::from(queue);
    while order.len() + tail.len() < n
        && let Some((.., Reverse(vertex))) = queue.pop()
    {
        if levels[vertex as usize] != u32::MAX {
            continue;
        }
        budget.spend(8 * net.degree(vertex) + 8)?;
        levels[vertex as usize] = order.len() as u32;
        order.push(vertex);
        for &other in net.neighbors(vertex).iter().filter(|&&other| levels[other as usize] == u32::MAX) {
            linked[other as usize] += 1;
            queue.push(entry(other, linked[other as usize], order.len() as u32));
        }
    }
    order.extend_from_slice(tail);
    Ok((order, levels))
}

/// Two classes of twins, with no link among them, that leave as few vertices to visit as can be found. For an induced
/// match the images must be unlinked too, which can be counted for only two.
fn tail_of(net: &Net, pattern: &Graph, induced: bool) -> [Vec<u32>; 2] {
    let (n, mut tail) = (net.len(), [Vec::new(), Vec::new()]);
    if n > TAILED_VERTICES {
        return tail;
    }
    let are_twins = |a: u32, b: u32| {
        let is_same = |x: [u32; 2], y: [u32; 2]| {
            net::Bunch::between(pattern, x[0], x[1]) == net::Bunch::between(pattern, y[0], y[1])
        };
        net.color(a) == net.color(b)
            && net.neighbors(a) == net.neighbors(b)
            && is_same([a, a], [b, b])
            && net.neighbors(a).iter().all(|&c| is_same([a, c], [b, c]) && is_same([c, a], [c, b]))
    };
    let whole = pieces(net, &[]);
    for (index, most) in [n as usize, SECOND_TWINS].into_iter().enumerate() {
        let first = tail[0].clone();
        let is_free = |&vertex: &u32| first.iter().all(|&other| other != vertex && net.link(other, vertex).is_none());
        let classes = (0..n).filter(is_free).filter_map(|vertex| {
            let twins = (vertex..n).filter(is_free).filter(|&other| are_twins(vertex, other));
            let mut twins: Vec<u32> = twins.take(if induced { 1 } else { most }).collect();
            // A head that fell apart would have to try every vertex for a piece.
            let holds = |twins: &[u32]| (1..=whole).contains(&pieces(net, &[&first, twins].concat()));
            if !holds(&twins) {
                twins.pop();
            }
            (!twins.is_empty() && holds(&twins)).then_some(twins)
        });
        tail[index] = classes.max_by_key(|twins| (twins.len(), Reverse(net.degree(twins[0])))).unwrap_or_default();
    }
    if n as usize - tail[0].len() - tail[1].len() > MARKED_LEVELS { Default::default() } else { tail }
}

/// The number of components that are left without some vertices.
fn pieces(net: &Net, without: &[u32]) -> usize {
    let (mut is_seen, mut stack, mut count) = (vec![false; net.len() as usize], Vec::new(), 0);
    without.iter().for_each(|&vertex| is_seen[vertex as usize] = true);
    for root in 0..net.len() {
        count += usize::from(!is_seen[root as usize]);
        stack.push(root);
        while let Some(vertex) = stack.pop() {
            if !std::mem::replace(&mut is_seen[vertex as usize], true) {
                stack.extend(net.neighbors(vertex).iter().filter(|&&other| !is_seen[other as usize]));
            }
        }
    }
    count
}
