//! Shares one call among a space's threads, each of which writes its own parts of the caller's buffer.
//!
//! An object costs from a nanosecond to a second, so the caller times a first part before it starts any thread.

use std::ops::Range;
use std::time::Instant;

use super::Space;
use crate::Result;
use crate::base::threads::{self, Job};

/// A thread is started for no less than so many nanoseconds of work, which is a few times what starting it costs.
const THREAD_COST: u128 = 100_000;

/// A call stays whole unless it has so many of the shortest parts.
pub(super) const FEWEST_PARTS: usize = 4;

/// Writes the results for some indexes of a call.
type Part<'a, T> = &'a (dyn Fn(Range<usize>, &mut [T]) -> Result<()> + Sync);

/// The same, given what was drawn for them.
type Work<'a, T> = &'a (dyn Fn(Range<usize>, &[u64], &mut [T]) -> Result<()> + Sync);

/// Draws what the next so many indexes need. It runs on one thread at a time.
type Draw<'a> = &'a mut (dyn FnMut(usize, &mut Vec<u64>) -> Result<()> + Send);

/// What is left of a call after its first part.
pub(super) struct Rest {
    indexes: Range<usize>,
    /// As many as it is worth.
    pub(super) threads: usize,
}

impl Space {
    /// The same space, whose batches, cursors and samplers use up to so many threads, or one for each core if that is 0.
    /// `BadArgument` for more than a call may use.
    ///
    /// Results and errors never depend on it, nor do the space's name and equality. A short call starts no thread, and
    /// no thread outlives a call. Reverses, shuffles, rules and products keep the largest number that their sources have.
    ///
    /// ```
    /// use rankle::space::Space;
    ///
    /// let hands = "combinations:52,5".parse::<Space>()?.with_threads(0)?;
    /// let mut all = vec![0u8; 5 * 2_598_960];
    /// hands.cursor()?.fill(2_598_960, &mut all)?;
    /// assert_eq!(all[5 * 1_000_000..][..5], [4, 15, 17, 35, 40]);
    /// # Ok::<(), rankle::Error>(())
    /// ```
    pub fn with_threads(&self, threads: usize) -> Result<Self> {
        Ok(Self { threads: threads::count(threads)?, ..self.clone() })
    }

    /// The same space on one thread.
    pub(crate) fn alone(&self) -> Self {
        Self { threads: 1, ..self.clone() }
    }

    /// The fewest ranks or objects that are worth a call and a look at the clock.
    pub(super) fn shortest_part(&self) -> usize {
        match self.enumeration.has_batch_kernel() {
            true => 512,
            false if self.has_big_ranks() => 1,
            false => 16,
        }
    }

    /// Whether a batch of so many may be worth a second thread.
    #[inline]
    pub(super) fn may_share(&self, count: usize) -> bool {
        self.threads > 1 && count >= FEWEST_PARTS * self.shortest_part()
    }

    /// Runs `work` on the parts of a batch, and places a failure in the whole. Each index has `width` of `out`.
    pub(super) fn in_parts<T: Send>(&self, count: usize, out: &mut [T], width: usize, work: Part<T>) -> Result<()> {
        if !self.may_share(count) {
            return work(0..count, out);
        }
        let first = self.shortest_part();
        let (head, out) = out.split_at_mut(first * width);
        let rest = Rest::after(self.threads, first..count, &mut || work(0..first, head))?;
        self.expect_batch(count);
        rest.write(out, width, usize::MAX, &mut |_, _| Ok(()), &|part, _, out| work(part, out))
    }
}

impl Rest {
    /// Runs `first`, which does all that comes before `indexes`, and judges by its time how many of `threads` to use.
    pub(super) fn after(threads: usize, indexes: Range<usize>, first: &mut dyn FnMut() -> Result<()>) -> Result<Self> {
        let start = Instant::now();
        first()?;
        let (nanoseconds, parts) = (start.elapsed().as_nanos(), indexes.len() / indexes.start);
        let worth = (nanoseconds * parts as u128 / THREAD_COST).min(threads.min(parts) as u128);
        Ok(Self { indexes, threads: worth.max(1) as usize })
    }

    /// Each index has `width` of `out`. Parts have up to `longest` indexes, and shrink so that the threads end together.
    pub(super) fn write<T: Send>(
        self,
        mut out: &mut [T],
        width: usize,
        longest: usize,
        draw: Draw,
        work: Work<T>,
    ) -> Result<()> {
        let Self { mut indexes, threads } = self;
        let shortest = indexes.start;
        threads::share(&mut vec![Vec::new(); threads], &mut |drawn| {
            let fair = indexes.len().div_ceil(2 * threads - 1).min(longest).next_multiple_of(shortest);
            let part = indexes.start..indexes.end.min(indexes.start + fair);
            if part.is_empty() {
                return None;
            }
            indexes.start = part.end;
            let (out, outcome) = (out.split_off_mut(..part.len() * width)?, draw(part.len(), drawn));
            Some(Box::new(move |drawn: &mut Vec<u64>| {
                outcome.and_then(|()| work(part.clone(), drawn, out)).map_err(|error| error.after(part.start))
            }) as Job<_>)
        })
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;
    use std::sync::{Barrier, Mutex};
    use std::thread;
    use std::time::Duration;

    use super::*;
    use crate::space::Order;

    fn space(threads: usize) -> Space {
        "permutations:5".parse::<Space>().unwrap().with_threads(threads).unwrap()
    }

    #[test]
    fn spaces_keep_the_threads_of_their_sources() {
        let (one, three) = (space(1), space(3));
        let made = [
            three.reverse(),
            one.reverse().and_then(|back| back.with_threads(3)?.reverse()),
            three.shuffle(1),
            three.with_rules("parity=even"),
            Space::product(&[one.clone(), three.clone(), space(2)], Order::Lex),
        ];
        assert_eq!(made.map(|space| space.unwrap().threads), [3; 5]);
        assert_eq!(three.reverse().unwrap().alone().reverse().unwrap().threads, 1);
    }

    #[test]
    fn a_slow_call_takes_every_thread_and_a_short_one_none() {
        let (space, seen, all) = (space(3), Mutex::new(HashSet::new()), Barrier::new(3));
        let work = |part: Range<usize>, _: &mut [u8]| {
            if part.start == 0 {
                thread::sleep(Duration::from_millis(1));
            } else if seen.lock().unwrap().insert(thread::current().id()) {
                all.wait();
            }
            Ok(())
        };
        space.in_parts(FEWEST_PARTS * space.shortest_part() - 1, &mut [], 0, &work).unwrap();
        assert!(seen.lock().unwrap().is_empty());
        space.in_parts(100_000, &mut [], 0, &work).unwrap();
        let seen = seen.into_inner().unwrap();
        assert!(seen.len() == 3 && seen.contains(&thread::current().id()));
    }
}
