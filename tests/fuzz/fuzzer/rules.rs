//! Rules as text, and automata as tables.

use rankle::space::Space;
use rankle::{BigUint, Result};

use crate::accepted;
use crate::spaces::exercise;

/// Small enough to list.
const BASES: [&str; 12] = [
    "subsets:7",
    "tuples:3,2,4,3:colex",
    "combinations:8,3:colex",
    "permutations:5",
    "derangements:5",
    "signed-permutations:3",
    "partitions:9",
    "compositions:7",
    "set-partitions:6",
    "multiset-combinations:4,2,1,3,2",
    "deals:5,2,2:reverse",
    "signed-permutations:2*dyck-words:3",
];

pub fn listing(space: &Space) -> Result<Vec<Vec<u32>>> {
    let count = usize::try_from(space.count()).expect("a base is small");
    let mut objects = vec![0; count * space.width()];
    space.cursor()?.fill(count, &mut objects)?;
    Ok(objects.chunks(space.width()).map(<[u32]>::to_vec).collect())
}

/// The first byte picks a base. The ruled space lists exactly those of its objects that it ranks, in the same order.
pub fn text(input: &[u8]) -> Result<()> {
    let Some((&choice, Ok(rules))) = input.split_first().map(|(first, rest)| (first, str::from_utf8(rest))) else {
        return Ok(());
    };
    let base: Space = BASES[usize::from(choice) % BASES.len()].parse()?;
    let Some(ruled) = accepted(base.with_rules(rules)) else { return Ok(()) };
    let mut kept = listing(&base)?;
    kept.retain(|object| ruled.check(object).is_ok());
    assert!(*ruled.count() == BigUint::from(kept.len()) && listing(&ruled)? == kept);
    exercise(&ruled, input)
}

/// The bytes are a base, the number of values, the start, a mask of accepting states, and the transitions.
pub fn automaton(input: &[u8]) -> Result<()> {
    let [choice, values, start, mask, table @ ..] = input else { return Ok(()) };
    let (name, values) = (BASES[usize::from(*choice) % BASES.len()], u32::from(values % 12));
    let state = |&byte: &u8| if byte == b'-' { Space::REJECT } else { u32::from(byte % 8) };
    let (transitions, accepting) =
        (Vec::from_iter(table.iter().map(state)), Vec::from_iter((0..8).filter(|bit| mask >> bit & 1 == 1)));
    let base: Space = name.parse()?;
    let Some(ruled) = accepted(base.with_automaton(&transitions, values, state(start), &accepting)) else {
        return Ok(());
    };
    let is_padded = name.starts_with("partitions") || name.starts_with("compositions");
    let mut kept = listing(&base)?;
    kept.retain(|object| {
        let next = |state: u32, &value| {
            Some(transitions[(state * values + value) as usize]).filter(|&next| next != Space::REJECT)
        };
        let end = object.iter().filter(|&&value| value > 0 || !is_padded).try_fold(state(start), next);
        end.is_some_and(|end| accepting.contains(&end))
    });
    assert!(listing(&ruled)? == kept);
    exercise(&ruled, input)
}
