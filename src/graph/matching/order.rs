//! The order in which a pattern's vertices are matched.
//!
//! Each comes as soon as it has the most links to those before it, so that mistakes show early (Bonnici and others, *A
//! subgraph isomorphism algorithm and its application to biochemical data*, 2013). For a small pattern, each start and
//! each length of tail is tried in a rough model of the target.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::RangeInclusive;

use super::net::{self, Net};
use crate::Result;
use crate::base::Budget;
use crate::graph::Graph;

/// The most vertices of a pattern for which a tail is sought.
const TAILED_VERTICES: u32 = 256;
/// The most twins in the second class of a tail.
const SECOND_TWINS: usize = 32;
/// The sizes of pattern for which orders are compared.
const COMPARED: RangeInclusive<u32> = 5..=10;
/// How many links of the target are looked at, and how many neighbours of each.
const SAMPLES: usize = 128;
const SAMPLED_NEIGHBORS: usize = 8;

#[derive(Clone, Debug)]
pub(super) struct Order {
    pub(super) vertices: Vec<u32>,
    /// Each vertex's place among them.
    pub(super) levels: Vec<u32>,
    /// The last are the tail: two classes of twins, of these sizes, among which there is no link.
    pub(super) twins: [usize; 2],
}

/// How many candidates a vertex can expect in a target.
#[derive(Clone, Copy, Debug)]
pub(super) struct Texture {
    /// With one link to the vertices before it; with links to two that are linked; and to two that are not.
    neighbors: f64,
    triangles: f64,
    squares: f64,
}

impl Texture {
    pub(super) fn of(net: &Net) -> Self {
        // The number of neighbours that two vertices share, besides `third`.
        let shared = |a: u32, b: u32, third: u32| {
            let [few, many] = if net.degree(a) < net.degree(b) { [a, b] } else { [b, a] };
            let stride = net.degree(few).div_ceil(SAMPLED_NEIGHBORS);
            let sample = net.neighbors(few).iter().step_by(stride);
            stride * sample.filter(|&&other| other != third && net.link(many, other).is_some()).count()
        };
        let (mut sums, mut count) = ([1, 1, 1], 1);
        for &from in net.targets.iter().step_by(net.targets.len() / SAMPLES + 1) {
            let row = net.neighbors(from);
            let [a, b] = [count, count + row.len() / 2].map(|at| row[at % row.len()]);
            let sample = [row.len(), shared(from, a, from), if a == b { 0 } else { shared(a, b, from) }];
            (sums, count) = (std::array::from_fn(|at| sums[at] + sample[at]), count + 1);
        }
        let [neighbors, triangles, squares] = sums.map(|sum| sum as f64 / count as f64);
        Self { neighbors, triangles, squares }
    }
}

/// What an order is chosen for.
pub(super) struct Orderer<'a> {
    pub(super) pattern: &'a Graph,
    pub(super) net: &'a Net<'a>,
    /// How common each vertex's colour is.
    pub(super) frequency: &'a dyn Fn(u32) -> u32,
    pub(super) induced: bool,
    /// The most vertices that may come before a tail; 0 for no tail.
    pub(super) longest_head: usize,
    pub(super) budget: &'a Budget,
}

impl Orderer<'_> {
    pub(super) fn choose(&self, texture: Option<Texture>) -> Result<Order> {
        let (net, n) = (self.net, self.net.len() as usize);
        // Every link has an end in the head.
        let tail = (net.targets.len() < 2 * self.longest_head * n).then(|| tail_of(net, self.pattern, self.induced));
        let [first, second] = tail.filter(|[a, b]| n - a.len() - b.len() <= self.longest_head).unwrap_or_default();
        let mut best = self.greedy(&[], [&first, &second])?;
        let Some(texture) = texture.filter(|_| COMPARED.contains(&net.len())) else { return Ok(best) };
        // The model is too rough to overrule the first choice by a little.
        let mut least = 0.7 * self.cost(&best, texture);
        let tails = [[&first[..], &second], [&first, &[]], [&[], &[]]];
        for tail in tails.chunk_by(|a, b| a == b).map(|same| same[0]) {
            let starts = (0..net.len()).flat_map(|a| net.neighbors(a).iter().map(move |&b| [a, b]));
            for start in starts.filter(|start| !tail.iter().any(|twins| start.iter().any(|it| twins.contains(it)))) {
                let mut order = self.greedy(&start, tail)?;
                order.twins[0] = order.twins[0].max(usize::from(!first.is_empty()));
                let cost = self.cost(&order, texture);
                if cost < least {
                    (best, least) = (order, cost);
                }
            }
        }
        Ok(best)
    }

    /// The order that starts and ends so.
    fn greedy(&self, start: &[u32], tail: [&[u32]; 2]) -> Result<Order> {
        let Self { net, budget, .. } = self;
        let (n, twins) = (net.len() as usize, tail.map(<[u32]>::len));
        let head = n - twins[0] - twins[1];
        let (mut levels, mut linked) = (budget.filled(n, u32::MAX)?, budget.filled(n, 0u32)?);
        let (mut vertices, mut queue) = (Vec::new(), Vec::new());
        budget.room(&mut vertices, n)?;
        budget.room(&mut queue, n + net.targets.len() / 2)?;
        tail.into_iter().flatten().zip(head..).for_each(|(&vertex, level)| levels[vertex as usize] = level as u32);
        // Ties go to the neighbour of the latest vertex, which walks round a ring instead of spreading from a hub.
        let entry = |vertex, linked: u32, latest: u32| {
            (linked, Reverse((self.frequency)(vertex)), net.degree(vertex) as u32, latest, Reverse(vertex))
        };
        queue.extend((0..n as u32).map(|vertex| entry(vertex, 0, 0)));
        let mut queue = BinaryHeap::from(queue);
        while vertices.len() < head
            && let Some(vertex) = start.get(vertices.len()).copied().or_else(|| queue.pop().map(|entry| entry.4.0))
        {
            if levels[vertex as usize] != u32::MAX {
                continue;
            }
            budget.spend(8 * net.degree(vertex) + 8)?;
            levels[vertex as usize] = vertices.len() as u32;
            vertices.push(vertex);
            for &other in net.neighbors(vertex).iter().filter(|&&other| levels[other as usize] == u32::MAX) {
                linked[other as usize] += 1;
                queue.push(entry(other, linked[other as usize], vertices.len() as u32));
            }
        }
        vertices.extend(tail.into_iter().flatten());
        Ok(Order { vertices, levels, twins })
    }

    /// About how many rows a search reads for each vertex of the target.
    fn cost(&self, order: &Order, texture: Texture) -> f64 {
        let net = self.net;
        let commonest = f64::from(order.vertices.iter().map(|&vertex| (self.frequency)(vertex)).max().unwrap_or(0));
        let (scans, unvisited) = match order.twins {
            [twins, 0] => (1.0, twins),
            _ if self.induced => (1.0, 1),
            [first, second] => (3.0, first + second),
        };
        let (mut nodes, mut cost) = (1.0, 0.0);
        for (level, &vertex) in (0..).zip(&order.vertices[..order.vertices.len() - unvisited]) {
            let earlier = net.neighbors(vertex).iter().filter(|&&other| order.levels[other as usize] < level);
            let closes = earlier.clone().any(|&a| earlier.clone().any(|&b| net.link(a, b).is_some()));
            let closing = if closes { texture.triangles } else { texture.squares };
            cost += nodes;
            nodes *= (f64::from((self.frequency)(vertex)) + 1.0) / (commonest + 1.0);
            nodes *= match earlier.count() {
                0 if level == 0 => 1.0,
                0 => 1e3 * texture.neighbors,
                1 => texture.neighbors,
                links => (2..links).fold(closing, |closing, _| closing / 2.0),
            };
        }
        cost + scans * nodes
    }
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
    tail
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
