//! Shards, limits and refusals.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::Duration;

use rankle::graph::{Conditions, Generator};
use rankle::{ErrorKind, Limits};

use crate::{generator, text};

#[test]
fn shards_are_disjoint_whole_and_even() {
    let small = [0, 1, 2, 5].map(Conditions::new);
    let large = [
        Conditions::new(9).edges(..=13),
        Conditions::new(17).trees(true),
        Conditions::new(19).trees(true).degrees(..=3),
    ];
    for conditions in small.into_iter().chain(large) {
        let mut cursor = generator(&conditions);
        let (whole, length) = (text(&mut cursor), cursor.graph6_length());
        let parts = [0, 1, 2].map(|index| {
            cursor.set_shard(index, 3).unwrap();
            let part = text(&mut cursor);
            assert_eq!(cursor.count(&Limits::new()).unwrap(), (part.len() / length).into());
            assert!(whole.len() < 1000 || part.len() > whole.len() / 4, "{conditions:?}");
            part
        });
        let mut joined: Vec<_> = parts.iter().flat_map(|part| part.chunks(length)).collect();
        let mut lines: Vec<_> = whole.chunks(length).collect();
        joined.sort();
        lines.sort();
        assert!(joined == lines, "{conditions:?}");
    }
}

#[test]
fn a_stopped_call_loses_nothing() {
    let (calls, plain) = (AtomicU32::new(0), Conditions::new(7).connected(true));
    let fitful = plain.clone().test(move |_| match calls.fetch_add(1, Ordering::Relaxed) % 7 {
        0 => ControlFlow::Break(()),
        _ => ControlFlow::Continue(true),
    });
    let (mut whole, mut cursor) = (generator(&plain), generator(&fitful));
    whole.set_shard(1, 2).and(cursor.set_shard(1, 2)).unwrap();
    let (mut all, mut buffer, mut stops) = (Vec::new(), [0; 600], 0);
    loop {
        let count = match cursor.fill_graph6(&mut buffer, &Limits::new()) {
            Ok(0) => break,
            Ok(count) => count,
            Err(error) => {
                assert_eq!(error.kind(), ErrorKind::Cancelled);
                stops += 1;
                error.index().unwrap_or(0)
            }
        };
        all.extend_from_slice(&buffer[..count * cursor.graph6_length()]);
    }
    assert!(stops > 100 && all == text(&mut whole));
}

#[test]
fn limits_stop_endless_work() {
    let mut limits = Limits::new();
    limits.set_time_limit(Some(Duration::from_millis(5)));
    for threads in [1, 3] {
        limits.set_threads(threads).unwrap();
        for conditions in [Conditions::new(30).girth(4), Conditions::new(32).bipartite(true).edges(100..=200)] {
            assert_eq!(generator(&conditions).count(&limits).unwrap_err().kind(), ErrorKind::TimeLimit);
        }
    }
    limits.canceller().cancel();
    assert_eq!(generator(&Conditions::new(3)).next_graph(&limits).unwrap_err().kind(), ErrorKind::Cancelled);
}

#[test]
fn bad_requests_are_refused_with_the_cause() {
    let refusal = |conditions| Generator::new(conditions).unwrap_err().to_string();
    assert_eq!(refusal(Conditions::new(33)), "33 vertices; the generator's limit is 32");
    assert_eq!(refusal(Conditions::new(5).edges(3..3)), "the range of edges is empty: it starts at 3 and ends at 2");
    let mut cursor = generator(&Conditions::new(5));
    assert_eq!(cursor.set_shard(2, 2).unwrap_err().kind(), ErrorKind::BadArgument);
    assert_eq!(cursor.fill_graph6(&mut [0; 3], &Limits::new()).unwrap_err().kind(), ErrorKind::BadLength);
}
