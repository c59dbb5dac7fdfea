//! The one pool of threads. Results and errors come in the order of their jobs, and no thread outlives the call.

use std::sync::Mutex;
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::thread::{self, ScopedJoinHandle};

use super::poll;
use crate::{Error, ErrorKind, Result};

/// The most threads that one call takes.
pub const MAX_THREADS: usize = 1024;

/// How many jobs each worker may be ahead of the results that have been taken.
const JOBS_AHEAD: usize = 4;

/// The number of threads that a caller means by `asked`, where 0 is one for each core.
pub fn count(asked: usize) -> Result<usize> {
    match asked {
        0 => Ok(thread::available_parallelism().map_or(1, usize::from)),
        1..=MAX_THREADS => Ok(asked),
        _ => Err(Error::new(ErrorKind::BadArgument, format!("a call takes at most {MAX_THREADS} threads"))),
    }
}

/// Gives each of `workers` a thread, on which it draws jobs from `next` and does `work` on them. The calling thread hands
/// the results to `take` in the order of their jobs, until that fails or returns `false`. A lone worker gets no thread.
///
/// `next` runs on one thread at a time, and may be called again after it has given `None`.
pub fn in_order<W: Send, J, R: Send, E: From<Error>>(
    workers: &mut [W],
    mut next: impl FnMut(&mut W) -> Option<J> + Send,
    work: impl Fn(&mut W, J) -> R + Sync,
    mut take: impl FnMut(R) -> Result<bool, E>,
) -> Result<(), E> {
    if let [worker] = workers {
        while let Some(job) = next(worker)
            && take(work(worker, job))?
        {}
        return Ok(());
    }
    let (next, work) = (&Mutex::new(next), &work);
    thread::scope(|scope| {
        let (places, booked) = sync_channel(JOBS_AHEAD * workers.len());
        let mut threads = Vec::new();
        let started = workers.iter_mut().try_for_each(|worker| {
            let places = places.clone();
            // A job books its place among the results before the next is drawn.
            let mut serve = move || {
                let (answer, place) = sync_channel(1);
                let mut next = next.lock().ok()?;
                let job = next(worker)?;
                places.send(place).ok()?;
                drop(next);
                answer.send(work(worker, job)).ok()
            };
            let thread = thread::Builder::new().spawn_scoped(scope, move || while serve().is_some() {});
            thread.map(|thread| threads.push(thread))
        });
        drop(places);
        let refused = |_| Error::new(ErrorKind::OutOfMemory, "the system refused to start a thread").into();
        let outcome = started.map_err(refused).and_then(|()| {
            while let Some(place) = wait(&booked)
                && take(wait(&place).ok_or(Error::from(ErrorKind::Internal))?)?
            {}
            Ok(())
        });
        drop(booked);
        join(threads)?;
        outcome
    })
}

/// A job that writes its results in place.
pub(crate) type Job<'a, W> = Box<dyn FnOnce(&mut W) -> Result<()> + 'a>;

/// Has each of `workers` draw jobs from `next` and do them: the first on the calling thread, and the others on threads
/// of their own, as far as the system starts them. No job is drawn after one has failed, and the error is that of the
/// earliest that did.
///
/// `next` runs on one thread at a time, and may be called again after it has given `None`.
pub(crate) fn share<'a, W: Send>(
    workers: &mut [W],
    next: &mut (dyn FnMut(&mut W) -> Option<Job<'a, W>> + Send),
) -> Result<()> {
    let queue = Mutex::new((next, 0usize, None::<(usize, Error)>));
    let serve = |worker: &mut W| -> Option<()> {
        loop {
            let mut locked = queue.lock().ok()?;
            let (next, drawn, None) = &mut *locked else { return None };
            *drawn += 1;
            let (place, job) = (*drawn, next(worker)?);
            drop(locked);
            if let Err(error) = job(worker) {
                let failure = &mut queue.lock().ok()?.2;
                *failure = failure.take().filter(|earlier| earlier.0 < place).or(Some((place, error)));
            }
        }
    };
    match workers {
        [] => {}
        [own] => serve(own).unwrap_or_default(),
        [own, others @ ..] => thread::scope(|scope| {
            let (running, ended) = sync_channel::<()>(0);
            let start = |worker| {
                let (serve, running) = (&serve, running.clone());
                let work = move || {
                    serve(worker);
                    drop(running);
                };
                thread::Builder::new().spawn_scoped(scope, work).ok()
            };
            let threads = others.iter_mut().map_while(start).collect();
            drop(running);
            serve(own);
            wait(&ended);
            join(threads)
        })?,
    }
    queue.into_inner().map_err(|_| ErrorKind::Internal)?.2.map_or(Ok(()), |(_, error)| Err(error))
}

/// A scope waits only for the closures. Joining waits for the threads too, so the library may then be unloaded.
fn join(threads: Vec<ScopedJoinHandle<()>>) -> Result<()> {
    let panics = threads.into_iter().filter_map(|thread| thread.join().err()).count();
    if panics == 0 { Ok(()) } else { Err(ErrorKind::Internal.into()) }
}

/// The next message, or `None` once every sender is gone. The caller's poll runs meanwhile.
fn wait<T>(messages: &Receiver<T>) -> Option<T> {
    loop {
        poll::if_due();
        match messages.recv_timeout(poll::PERIOD) {
            Err(RecvTimeoutError::Timeout) => {}
            message => return message.ok(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn squares(threads: usize, wanted: usize) -> Vec<usize> {
        let (mut jobs, mut results) = (0..1000usize, Vec::new());
        let take = |square| {
            results.push(square);
            Ok::<_, Error>(results.len() < wanted)
        };
        in_order(&mut vec![(); threads], |()| jobs.next(), |(), job| job * job, take).unwrap();
        results
    }

    #[test]
    fn results_keep_their_order_and_stop_when_told() {
        for (threads, wanted) in [(1, 2000), (3, 2000), (1, 10), (5, 10)] {
            assert!(squares(threads, wanted).into_iter().eq((0..wanted.min(1000)).map(|job| job * job)));
        }
    }

    /// The second job fails before the first does.
    #[test]
    fn the_earliest_failure_counts_and_ends_the_drawing() {
        let (failed, mut drawn) = (&std::sync::Barrier::new(2), 0);
        let outcome = share(&mut [(), ()], &mut |()| {
            drawn += 1;
            let index = drawn;
            Some(Box::new(move |()| {
                failed.wait();
                thread::sleep(poll::PERIOD / if index == 1 { 5 } else { 1000 });
                Err(Error::from(ErrorKind::BadRank).at_index(index))
            }))
        });
        assert_eq!((outcome.unwrap_err().index(), drawn), (Some(1), 2));
    }

    #[test]
    fn the_calling_thread_polls_while_it_waits() {
        let ((polled, heard), mut jobs, mut pollers) = (std::sync::mpsc::channel(), 0..2, Vec::new());
        let heard = Mutex::new(heard);
        let work = |(): &mut (), _| heard.lock().unwrap().recv_timeout(1000 * poll::PERIOD).unwrap();
        let take = |poller| {
            pollers.push(poller);
            Ok::<_, Error>(true)
        };
        let turn = std::sync::Arc::new(move || polled.send(thread::current().id()).unwrap());
        poll::during(Some(turn), || in_order(&mut [(), ()], |()| jobs.next(), work, take)).unwrap();
        assert_eq!(pollers, [thread::current().id(); 2]);
    }
}
