//! Writes the texts of several threads in order. Whoever hands in the one that is due writes it, and those that wait
//! behind it, so a thread that is early goes on with its next part.

use std::collections::VecDeque;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use crate::failure::Failure;
use crate::output::Output;

/// How many texts there may be for each thread that have not been written.
const TEXTS_AHEAD: usize = 4;

/// Whole lines, and how many.
type Text = Result<(Vec<u8>, usize), Failure>;

pub struct Turns<'a> {
    output: &'a Output,
    queue: Mutex<Queue>,
    has_room: Condvar,
    most: usize,
}

#[derive(Default)]
struct Queue {
    written: usize,
    /// A place is empty until its text is handed in, and again while that is being written.
    places: VecDeque<Option<Text>>,
    spare: Vec<Vec<u8>>,
    failure: Option<Failure>,
}

impl<'a> Turns<'a> {
    pub fn new(output: &'a Output, threads: usize) -> Self {
        Self { output, queue: Mutex::default(), has_room: Condvar::new(), most: TEXTS_AHEAD * threads }
    }

    fn queue(&self) -> MutexGuard<'_, Queue> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Waits for the next turn, which must be handed in, and gives a buffer for its text. `None` after a failure.
    pub fn book(&self) -> Option<(usize, Vec<u8>)> {
        let is_full = |queue: &mut Queue| queue.places.len() >= self.most && queue.failure.is_none();
        let mut queue = self.has_room.wait_while(self.queue(), is_full).ok().filter(|queue| queue.failure.is_none())?;
        queue.places.push_back(None);
        Some((queue.written + queue.places.len() - 1, queue.spare.pop().unwrap_or_default()))
    }

    pub fn hand_in(&self, turn: usize, text: Text) {
        let mut queue = self.queue();
        let place = turn - queue.written;
        queue.places[place] = Some(text);
        while let Some(text) = queue.places.front_mut().and_then(Option::take) {
            drop(queue);
            let written = text.and_then(|(text, lines)| self.output.write(&text).map(|()| (text, lines)));
            queue = self.queue();
            match written {
                Ok((mut text, lines)) => {
                    self.output.advance(lines as u64);
                    text.clear();
                    queue.spare.push(text);
                    queue.places.pop_front();
                    queue.written += 1;
                }
                // Its place stays empty, so nothing later is written.
                Err(failure) => queue.failure = Some(failure),
            }
            self.has_room.notify_all();
        }
    }

    /// The first failure, if there was one.
    pub fn finish(self) -> Result<(), Failure> {
        self.queue().failure.take().map_or(Ok(()), Err)
    }
}
