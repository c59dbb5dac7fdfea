//! Lists orbits with several threads. A worker splits the next part off the listing, and then lists it.

use std::sync::Mutex;

use rankle::threads;

use super::lines::{Lines, Style};
use crate::failure::Failure;

/// Gives `take` the text and the number of lines of each part that is left of `whole`, for as long as it returns `true`.
pub fn run(
    mut whole: Lines,
    threads: usize,
    style: Option<&Style>,
    mut take: impl FnMut(&mut Vec<u8>, u64) -> Result<bool, Failure>,
) -> Result<(), Failure> {
    let mut workers =
        (0..threads).map(|_| Lines::new(whole.cursor.symmetry(), whole.clock.fork())).collect::<Result<Vec<_>, _>>()?;
    let spare = Mutex::new(Vec::new());
    threads::in_order(
        &mut workers,
        |_| whole.clock.run(|limits| whole.cursor.split_off(limits)).transpose(),
        |lines, part| {
            lines.cursor.set_range(part?)?;
            let (mut text, mut total) = (spare.lock().ok().and_then(|mut spare| spare.pop()).unwrap_or_default(), 0);
            while let count @ 1.. = lines.next(u64::MAX, style, &mut text)? {
                total += count;
            }
            Ok::<_, Failure>((text, total))
        },
        |listed| {
            let (mut text, count) = listed?;
            let goes_on = take(&mut text, count)?;
            text.clear();
            if let Ok(mut spare) = spare.lock() {
                spare.push(text);
            }
            Ok(goes_on)
        },
    )
}
