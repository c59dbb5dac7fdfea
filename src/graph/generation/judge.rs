//! The two questions of canonical augmentation: a graph's automorphisms, and whether its last vertex is the one to delete.
//!
//! Twins can stand in any order, so both questions are put of the graph in which each vertex is coloured by the number
//! of its lower twins. Hashing answers nearly always, and the solver's engine otherwise.

use super::exact::Exact;
use super::hashing::{Matrix, Refined, Values};
use super::permutation::{Orbit, Permutation, closure};
use crate::Result;
use crate::base::Budget;
use crate::base::cpu::{Cpu, on_narrow_cpu};
use crate::graph::bit_rows::{Rows, WIDTH, first, members};

/// The rounds that are tried before twins and automorphisms are looked for.
const QUICK_ROUNDS: usize = 2;

/// One thread's scratch memory.
pub(super) struct Judge {
    pub(super) cpu: Cpu,
    pub(super) orbit: Orbit,
    exact: Exact,
}

impl Default for Judge {
    fn default() -> Self {
        Self { cpu: Cpu::detected(), orbit: Orbit::default(), exact: Exact::default() }
    }
}

impl Judge {
    /// Finds generators of the automorphisms that keep the order within each class of twins.
    pub(super) fn group(
        &mut self,
        (rows, count): (&Rows, usize),
        twins: &Rows,
        generators: &mut Vec<Permutation>,
        budget: &Budget,
    ) -> Result<()> {
        generators.clear();
        // Each generator joins two orbits.
        generators.try_reserve(WIDTH)?;
        let is_found = match count {
            ..=16 => group::<16>(rows, count, twins, generators, self.cpu),
            _ => group::<32>(rows, count, twins, generators, self.cpu),
        };
        if is_found.is_none() {
            let ranks: Rows = std::array::from_fn(|vertex| rank(twins, vertex));
            *generators = self.exact.group(&rows[..count], &ranks[..count], budget)?;
        }
        Ok(())
    }

    /// Whether the last vertex is, up to symmetry, the canonical choice among itself and `rivals`. With its twins, they
    /// are all the vertices that have some property which does not depend on their numbers.
    pub(super) fn is_chosen(&mut self, (rows, count): (&Rows, usize), rivals: u32, budget: &Budget) -> Result<bool> {
        let verdict = match count {
            ..=16 => choose::<16>(rows, count, rivals, self.cpu),
            _ => choose::<32>(rows, count, rivals, self.cpu),
        };
        verdict.or_else(|Doubt(tied)| self.exact.is_first(&rows[..count], count - 1, tied, budget))
    }
}

/// The vertices among which hashing could not choose, with all their twins.
struct Doubt(u32);

/// How many twins are lower than the vertex.
#[inline(always)]
fn rank(twins: &Rows, vertex: usize) -> u32 {
    (twins[vertex] & first(vertex)).count_ones()
}

/// Refines from degrees and from the order of twins; and from `extra`.
#[inline(always)]
fn root<const N: usize>(matrix: &Matrix<N>, twins: &Rows, extra: &Values<N>) -> Refined<N> {
    let mut keys = matrix.degrees();
    for (vertex, key) in keys[..matrix.count].iter_mut().enumerate() {
        *key = (*key | (rank(twins, vertex) as u16) << 5).wrapping_add(extra[vertex].wrapping_mul(1031));
    }
    matrix.refine(&Matrix::start(&keys))
}

/// Pins vertices until all differ. Then, from the last pinned to the first, finds where each can go while those before
/// it stay. `None` if some guess fails.
fn group<const N: usize>(
    rows: &Rows,
    count: usize,
    twins: &Rows,
    generators: &mut Vec<Permutation>,
    cpu: Cpu,
) -> Option<()> {
    on_narrow_cpu!(cpu, {
        let matrix = Matrix::<N>::new(rows, count, cpu);
        let root = root(&matrix, twins, &[0; N]);
        if root.repeats == 0 {
            return Some(());
        }
        let (mut path, mut depth, mut pinned) = ([root; N], 0, 0u32);
        while let Some(vertex) = members(path[depth].repeats).next() {
            if pinned & 1 << vertex != 0 || depth + 1 == N {
                return None;
            }
            path[depth + 1] = matrix.pin(&path[depth], vertex);
            (depth, pinned) = (depth + 1, pinned | 1 << vertex);
        }
        for level in (0..depth).rev() {
            let (before, after) = (&path[level], &path[level + 1]);
            let vertex = before.repeats.trailing_zeros() as usize;
            pinned ^= 1 << vertex;
            let mut open = matrix.cell(&before.values, before.values[vertex]) & !(1 << vertex);
            while let Some(image) = members(open).next() {
                let other = matrix.pin(before, image);
                if other.sum == after.sum {
                    let found = matrix.guess(after, &other)?;
                    let keeps_rank =
                        |moved| rank(twins, moved) == rank(twins, found.image(1 << moved).ilog2() as usize);
                    let is_sound = found.image(1 << vertex) == 1 << image && found.moved & pinned == 0;
                    if !is_sound || !members(found.moved).all(keeps_rank) {
                        return None;
                    }
                    generators.push(found);
                }
                open &= !closure(generators, 1 << vertex | 1 << image);
            }
        }
        Some(())
    })
}

/// The rivals whose value is that of `vertex`, or `None` if one has a lower value.
#[inline(always)]
fn survivors(rivals: u32, vertex: usize, values: &[u16]) -> Option<u32> {
    let (mut tied, mut is_beaten) = (0, false);
    for rival in members(rivals) {
        tied |= u32::from(values[rival] == values[vertex]) << rival;
        is_beaten |= values[rival] < values[vertex];
    }
    (!is_beaten).then_some(tied)
}

/// The choice has the lowest value after quick rounds, then after refining, then the lowest sum when pinned.
fn choose<const N: usize>(rows: &Rows, count: usize, rivals: u32, cpu: Cpu) -> Result<bool, Doubt> {
    on_narrow_cpu!(cpu, {
        let matrix = Matrix::<N>::new(rows, count, cpu);
        let mut values = Matrix::start(&matrix.degrees());
        for _ in 0..QUICK_ROUNDS {
            values = matrix.round(&values);
        }
        let rivals = match survivors(rivals, count - 1, &values) {
            Some(rivals @ 1..) => rivals,
            settled => return Ok(settled.is_some()),
        };

        // The lowest of each class of twins stands for it.
        let twins = matrix.twins();
        let vertex = twins[count - 1].trailing_zeros() as usize;
        let rivals = members(rivals).fold(0, |lowest, rival| lowest | twins[rival] & twins[rival].wrapping_neg());
        let root = root(&matrix, &twins, &matrix.surroundings());
        let mut open = match survivors(rivals, vertex, &root.values) {
            Some(rivals @ 1..) => rivals,
            settled => return Ok(settled.is_some()),
        };

        let own = matrix.pin(&root, vertex);
        let (mut alike, mut doubtful) = (1 << vertex, 0);
        while let Some(rival) = members(open).next() {
            let other = matrix.pin(&root, rival);
            if other.sum < own.sum {
                return Ok(false);
            }
            if other.sum == own.sum {
                alike = matrix.guess(&own, &other).map_or(alike, |found| closure(&[found], alike));
                doubtful |= 1 << rival;
            }
            open &= !(alike | 1 << rival);
        }
        match doubtful & !alike {
            0 => Ok(true),
            _ => Err(Doubt(members(alike | doubtful).fold(0, |tied, vertex| tied | twins[vertex]))),
        }
    })
}
