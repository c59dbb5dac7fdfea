//! The bit matrices that a search with domains reads (McCreesh, Prosser and Trimble, *The Glasgow Subgraph Solver*).
//!
//! Two vertices of the pattern stand in a relation: their link or its lack, how many neighbours they share, and whether
//! symmetry orders their images. Each relation has a matrix of the pairs in the target that satisfy all of that, so one
//! intersection applies it.

use super::lists::Scene;
use super::net::{self, Bunch, Net};
use crate::Result;
use crate::base::Budget;
use crate::base::sort;

/// The most bytes that the matrices may take, and likewise one thread's domains.
const MOST_BYTES: usize = 16 << 20;
/// Shared neighbours are counted up to this.
const MOST_SHARED: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Relation<'a> {
    /// The edges there and back, if there are any.
    link: Option<[Bunch<'a>; 2]>,
    shared: usize,
    /// How the first image must compare with the second, unless that is `Equal`.
    order: std::cmp::Ordering,
}

/// Vertices of the pattern are known here by their levels in the plan.
#[derive(Clone, Debug)]
pub(super) struct Tables {
    /// The pattern's vertex at each level.
    pub(super) vertices: Vec<u32>,
    /// The target's number of vertices, and the words of a set of them.
    pub(super) n: usize,
    pub(super) words: usize,
    /// For each two levels, which row of `rows` starts the matrix of their relation.
    pub(super) relations: Vec<u32>,
    pub(super) rows: Vec<u64>,
    /// Each level's candidates at the start.
    pub(super) domains: Vec<u64>,
    /// Each level's rank among those with equally many candidates.
    pub(super) ties: Vec<u32>,
}

pub(super) fn words_for(n: u32) -> usize {
    (n as usize).div_ceil(64).max(2)
}

/// Whether the matrices and domains are small enough to be worth trying.
pub(super) fn may_fit(k: usize, n: u32) -> bool {
    let set = 8 * words_for(n);
    (2..=1024).contains(&k) && 8 * n as usize * set <= MOST_BYTES && k * k / 2 * set <= MOST_BYTES
}

fn insert(set: &mut [u64], vertex: u32) {
    set[vertex as usize / 64] |= 1 << (vertex % 64);
}

impl Tables {
    /// `None` if there are too many relations. The scene's net must descend by degree.
    pub(super) fn new(scene: &Scene, budget: &Budget) -> Result<Option<Self>> {
        let Scene { pair, plan, net } = *scene;
        let (k, n, words) = (plan.steps.len(), net.len() as usize, words_for(net.len()));
        let pattern = Net::of(pair.pattern, budget)?;
        let (shared, own_shared) = (neighborhoods(net, budget)?, neighborhoods(&pattern, budget)?);
        // Where nearly all pairs share that many neighbours, the count would only multiply the matrices.
        let is_telling = |count: &usize| {
            let pairs = shared[*count].iter().map(|word| word.count_ones() as usize).sum::<usize>();
            pairs < n * n / 16 * 15
        };
        let least_telling = (1..=MOST_SHARED).find(is_telling).unwrap_or(usize::MAX);
        let mut orders = budget.filled(k * k, std::cmp::Ordering::Equal)?;
        for (level, step) in plan.steps.iter().enumerate() {
            for above in std::iter::successors(step.above, |&above| plan.steps[above as usize].above) {
                orders[above as usize * k + level] = std::cmp::Ordering::Less;
                orders[level * k + above as usize] = std::cmp::Ordering::Greater;
            }
        }
        let mut tables = Self {
            vertices: crate::memory::collect(plan.steps.iter().map(|step| step.vertex))?,
            n,
            words,
            relations: budget.filled(k * k, 0)?,
            rows: Vec::new(),
            domains: domains(scene, &pattern, budget)?,
            ties: budget.filled(k, 0)?,
        };
        let mut known: Vec<(Relation, u32)> = Vec::new();
        for (at, &order) in orders.iter().enumerate().filter(|(at, _)| at / k != at % k) {
            let [a, b] = [at / k, at % k].map(|level| tables.vertices[level]);
            let holds = |sets: &Vec<u64>| sets[a as usize * words_for(k as u32) + b as usize / 64] >> (b % 64) & 1 == 1;
            let count = own_shared[1..].iter().filter(|sets| holds(sets)).count();
            let link = holds(&own_shared[0]).then(|| [[a, b], [b, a]].map(|[x, y]| Bunch::between(pair.pattern, x, y)));
            let relation = Relation { link, shared: if count < least_telling { 0 } else { count }, order };
            budget.spend(8)?;
            tables.relations[at] = match known.binary_search_by_key(&relation, |&(relation, _)| relation) {
                Ok(index) => known[index].1,
                Err(_) if 8 * (tables.rows.len() + n * words) > MOST_BYTES => return Ok(None),
                Err(index) => {
                    let first = (tables.rows.len() / words) as u32;
                    budget.grow(&mut known, 1)?;
                    known.insert(index, (relation, first));
                    tables.add_matrix(scene, &pattern, relation, [a, b], &shared, budget)?;
                    first
                }
            };
        }
        let mut levels = crate::memory::collect(0..k)?;
        // A vertex with many links tells most. An induced match learns from the lack of one too, if that is the rarer.
        let is_dense = pair.induced && 2 * net.targets.len() > n * n;
        sort::by_key(&mut levels, |&level| {
            (i64::from(plan.steps[level].degree) * if is_dense { 1 } else { -1 }, level)
        });
        (0..).zip(levels).for_each(|(rank, level)| tables.ties[level] = rank);
        Ok(Some(tables))
    }

    /// Appends the matrix of a relation, which `ends` stand in.
    fn add_matrix(
        &mut self,
        scene: &Scene,
        pattern: &Net,
        relation: Relation,
        ends: [u32; 2],
        shared: &[Vec<u64>],
        budget: &Budget,
    ) -> Result<()> {
        let (Scene { pair, net, .. }, words, start) = (scene, self.words, self.rows.len());
        budget.extend(&mut self.rows, &shared[0])?;
        let need = pattern.link(ends[0], ends[1]).map(|at| {
            let class = if net.directed { 0 } else { pair.labels.edges.class(pattern.kind(at)) };
            pair.need(pattern.arrows(at), class)
        });
        for (vertex, row) in (0..).zip(self.rows[start..].chunks_exact_mut(words)) {
            budget.spend(words + net.degree(vertex))?;
            match need {
                None => row.iter_mut().for_each(|word| *word = if pair.induced { !*word } else { !0 }),
                Some(_) if net.kinds.is_empty() && !net::hides_edges(pair.target) => {}
                Some(need) => {
                    row.fill(0);
                    for (at, &other) in net.row(vertex).zip(net.neighbors(vertex)) {
                        let images = || [net.original(vertex), net.original(other)];
                        if need.is_met_by(net.kind(at)) && (!pair.is_deep() || pair.link_fits(ends, images())) {
                            insert(row, other);
                        }
                    }
                }
            }
            for (index, word) in row.iter_mut().enumerate() {
                let [lower, not_higher] = [vertex, vertex + 1].map(|bound| below(bound, index));
                *word &= match relation.order {
                    std::cmp::Ordering::Less => !not_higher,
                    std::cmp::Ordering::Equal => lower | !not_higher,
                    std::cmp::Ordering::Greater => lower,
                };
                if relation.shared > 0 {
                    *word &= shared[relation.shared][vertex as usize * words + index];
                }
            }
        }
        Ok(())
    }
}

/// The word at `index` of the set of all vertices below `bound`.
#[inline]
pub(super) fn below(bound: u32, index: usize) -> u64 {
    1u64.checked_shl(bound.saturating_sub(64 * index as u32)).map_or(!0, |bit| bit - 1)
}

/// The adjacency matrix, and then for 1, 2 and 3 the matrix of the pairs that share at least so many neighbours.
fn neighborhoods(net: &Net, budget: &Budget) -> Result<[Vec<u64>; MOST_SHARED + 1]> {
    let words = words_for(net.len());
    let matrix = || budget.filled(net.len() as usize * words, 0u64);
    let (mut links, mut one, mut two, mut three) = (matrix()?, matrix()?, matrix()?, matrix()?);
    for (vertex, row) in (0..).zip(links.chunks_exact_mut(words)) {
        net.neighbors(vertex).iter().for_each(|&other| insert(row, other));
    }
    for vertex in 0..net.len() {
        budget.spend(words * net.degree(vertex))?;
        for index in 0..words {
            let mut counts = [0; MOST_SHARED];
            for word in net.neighbors(vertex).iter().map(|&other| links[other as usize * words + index]) {
                counts = [counts[0] | word, counts[1] | counts[0] & word, counts[2] | counts[1] & word];
            }
            let at = vertex as usize * words + index;
            [one[at], two[at], three[at]] = counts;
        }
    }
    Ok([links, one, two, three])
}

/// The candidates that have each level's colour and loops, and neighbours of high enough degrees.
fn domains(scene: &Scene, pattern: &Net, budget: &Budget) -> Result<Vec<u64>> {
    let (Scene { pair, plan, net }, words) = (scene, words_for(scene.net.len()));
    let (mut domains, mut degrees) = (budget.filled(plan.steps.len() * words, 0)?, Vec::new());
    let spare = net.len() as usize - plan.steps.len();
    for (step, domain) in plan.steps.iter().zip(domains.chunks_exact_mut(words)) {
        budget.room(&mut degrees, step.degree as usize)?;
        degrees.extend(pattern.neighbors(step.vertex).iter().map(|&other| pattern.degree(other)));
        sort::by(&mut degrees, |a, b| b.cmp(a));
        budget.spend(net.len() as usize * (degrees.len() + 1))?;
        let fits = |&vertex: &u32| {
            let others = net.neighbors(vertex);
            net.color(vertex) == pair.labels.vertices.wanted(step.class)
                && others.len() >= degrees.len()
                && (!pair.induced || others.len() - degrees.len() <= spare)
                && others.iter().zip(&degrees).all(|(&other, &degree)| net.degree(other) >= degree)
                && (!pair.minds_loops() || pair.loops_fit(step.vertex, net.original(vertex)))
        };
        (0..net.len()).filter(fits).for_each(|vertex| insert(domain, vertex));
    }
    Ok(domains)
}
