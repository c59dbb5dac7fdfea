//! Chooses between AVX-512 and AVX2 for one kernel of one space, by timing its first large batches.
//!
//! Which is faster depends on the processor's ports and on the width of the objects.
//! The results are the same, so the trials are the caller's own batches and cost nothing more.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::time::Instant;

use super::{Batch, DynBatch, Fewest};
use crate::base::cpu::Cpu;
use crate::base::element::Lane;

/// A smaller batch is too short to time.
const MIN_OBJECTS: usize = 256;

/// The sides take turns of several batches, since wide vector units are slow while they wake.
const TURN: u32 = 8;
const TRIALS: u32 = 4 * TURN;

/// The kernel that `make` gives for this machine, or two of them that race.
pub(super) fn fastest(make: &dyn Fn(Cpu) -> Option<Box<dyn DynBatch>>) -> Option<Box<dyn DynBatch>> {
    let kernel = make(Cpu::detected())?;
    Some(match rival().and_then(make) {
        Some(rival) => Box::new(Race::new([rival, kernel])),
        None => kernel,
    })
}

fn rival() -> Option<Cpu> {
    match Cpu::detected() {
        #[cfg(target_arch = "x86_64")]
        Cpu::Avx512(_) => Cpu::available().find(|cpu| matches!(cpu, Cpu::Avx2(_))),
        _ => None,
    }
}

struct Race {
    /// The first serves until the second is known to be faster.
    sides: [Box<dyn DynBatch>; 2],
    /// By the direction, then by the type of element.
    heats: [[Heat; 2]; 2],
}

#[derive(Default)]
struct Heat {
    trials: AtomicU32,
    /// The most objects in a millisecond that each side has done.
    speeds: [AtomicU32; 2],
}

impl Heat {
    /// Runs `job` for a side. It says how many of `count` objects it did.
    fn run(&self, count: usize, job: impl FnOnce(usize) -> usize) -> usize {
        if count < MIN_OBJECTS || self.trials.load(Relaxed) >= TRIALS {
            return job(usize::from(self.speeds[1].load(Relaxed) > self.speeds[0].load(Relaxed)));
        }
        let (side, start) = ((self.trials.fetch_add(1, Relaxed) / TURN % 2) as usize, Instant::now());
        let done = job(side);
        self.speeds[side].fetch_max((done as f64 / (1e3 * start.elapsed().as_secs_f64())) as u32, Relaxed);
        done
    }
}

impl Race {
    fn new(sides: [Box<dyn DynBatch>; 2]) -> Self {
        Self { sides, heats: Default::default() }
    }
}

impl Batch for Race {
    fn rank_batch<E: Lane>(&self, objects: &[E], ranks: &mut [u64]) -> usize {
        self.heats[0][size_of::<E>() / 4]
            .run(ranks.len(), |side| self.sides[side].rank_packed(E::packed(objects), ranks))
    }

    fn unrank_batch<E: Lane>(&self, ranks: &[u64], objects: &mut [E]) -> usize {
        self.heats[1][size_of::<E>() / 4]
            .run(ranks.len(), |side| self.sides[side].unrank_packed(ranks, E::packed_mut(objects)))
    }

    fn fewest(&self) -> Fewest {
        self.sides[0].fewest()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Writes its number, and in one direction does nothing else, which is as slow as can be.
    struct Side(u8);

    impl Batch for Side {
        fn rank_batch<E: Lane>(&self, _: &[E], ranks: &mut [u64]) -> usize {
            ranks.fill(self.0.into());
            ranks.len() * usize::from(self.0 == 0)
        }

        fn unrank_batch<E: Lane>(&self, ranks: &[u64], objects: &mut [E]) -> usize {
            objects.fill(self.0.into());
            ranks.len() * usize::from(self.0 == 1)
        }
    }

    #[test]
    fn each_direction_settles_on_its_faster_side() {
        let (race, mut ranks, mut objects) =
            (Race::new([Box::new(Side(0)), Box::new(Side(1))]), [0; MIN_OBJECTS], [0u8; MIN_OBJECTS]);
        let mut sides = || {
            race.rank_batch(&objects, &mut ranks);
            race.unrank_batch(&ranks, &mut objects);
            (ranks[0], objects[0])
        };
        let trials: Vec<_> = (0..TRIALS).map(|_| sides()).collect();
        assert_eq!(trials.iter().filter(|&&sides| sides == (1, 1)).count(), trials.len() / 2);
        assert_eq!([sides(), sides()], [(0, 1); 2]);
    }
}
