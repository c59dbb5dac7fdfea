//! Time, memory and the cancel.

use std::time::Duration;

use rankle::ErrorKind;
use rankle::graph::{Graph, Pattern, Solver};

use crate::graphs::sketch::Random;
use crate::{Sketch, complete, list, path, ring};

fn grid(side: u32) -> Graph {
    let links = (0..side * side).flat_map(|v| [(v % side + 1 < side).then_some([v, v + 1]), Some([v, v + side])]);
    Sketch::new(side * side, links.flatten().filter(|link| link[1] < side * side)).graph()
}

#[test]
fn endless_questions_stop() {
    let mut random = Random::new(1);
    let dense = Sketch::by_rule(300, |_, _| random.below(10) < 8).graph();
    let (clique, odd, grid) = (complete(40), ring(61), grid(80));
    let mut solver = Solver::new();
    solver.set_time_limit(Some(Duration::from_millis(10)));
    for threads in [1, 2] {
        solver.set_threads(threads).unwrap();
        for (pattern, target) in [(&clique, &dense), (&odd, &grid)] {
            let pattern = Pattern::new(pattern);
            assert_eq!(pattern.find(target, &solver).unwrap_err().kind(), ErrorKind::TimeLimit);
            assert_eq!(pattern.count(target, &solver).unwrap_err().kind(), ErrorKind::TimeLimit);
        }
        assert_eq!(dense.motifs(9, &solver).unwrap_err().kind(), ErrorKind::TimeLimit);
    }
    solver.set_time_limit(None);
    let mut cursor = Pattern::new(&clique).matches(&dense, &solver).unwrap();
    let canceller = solver.canceller();
    std::thread::scope(|scope| {
        scope.spawn(|| (std::thread::sleep(Duration::from_millis(10)), canceller.cancel()));
        assert_eq!(cursor.fill(1, &mut [0; 40], &solver).unwrap_err().kind(), ErrorKind::Cancelled);
    });
}

#[test]
fn a_cursor_that_is_stopped_loses_nothing() {
    for (pattern, target) in [(path(6), grid(12)), (ring(4), complete(16))] {
        let (mut solver, width) = (Solver::new(), pattern.vertex_count() as usize);
        let mut cursor = Pattern::new(&pattern).matches(&target, &solver).unwrap();
        let (mut block, mut all, mut stops) = (vec![0; width << 16], Vec::new(), 0);
        solver.set_time_limit(Some(Duration::from_micros(20)));
        loop {
            let outcome = cursor.fill(1 << 16, &mut block, &solver);
            let done = outcome.as_ref().map_or_else(|error| error.index().unwrap(), |&done| done);
            all.extend(block.chunks(width).take(done).map(<[u32]>::to_vec));
            if outcome.is_ok() {
                break;
            }
            stops += 1;
        }
        assert!(stops > 0 && all == list(Pattern::new(&pattern), &target));
    }
}

#[test]
fn memory_is_linear_in_the_target() {
    let (side, mut solver) = (250, Solver::new());
    let (square, target) = (ring(4), grid(side));
    let squares = u64::from((side - 1) * (side - 1));
    solver.set_memory_limit(Some(64 * (side * side) as usize));
    assert_eq!(Pattern::new(&square).distinct(true).count(&target, &solver).unwrap(), squares.into());
    assert_eq!(target.motifs(4, &solver).unwrap().last().unwrap().count, squares);
    solver.set_memory_limit(Some(1 << 16));
    assert_eq!(Pattern::new(&square).count(&target, &solver).unwrap_err().kind(), ErrorKind::MemoryLimit);
    assert_eq!(target.motifs(4, &solver).unwrap_err().kind(), ErrorKind::MemoryLimit);
}

#[test]
fn a_hub_beside_a_long_induced_pattern_is_not_taken() {
    // The hub is linked to all of a ring, and to so much else that its row is bisected.
    let spokes = (1..400).map(|vertex| [0, vertex]);
    let wheel = Sketch::new(5000, spokes.chain((1..=20).map(|vertex| [vertex, vertex % 20 + 1]))).graph();
    assert_eq!(list(Pattern::new(&path(19)).induced(true), &wheel).len(), 40);
}

#[test]
fn a_long_pattern_needs_no_deep_stack() {
    let (pattern, target) = (path(100_000), ring(100_001));
    let found = Pattern::new(&pattern).induced(true).find(&target, &Solver::new()).unwrap().unwrap();
    assert!(found.windows(2).all(|pair| target.neighbors(pair[0]).contains(&pair[1])));
}
