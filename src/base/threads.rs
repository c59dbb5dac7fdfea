//! The one pool of threads. Results and errors come in the order of their jobs, and no thread outlives the call.
//!
//! Threads and channels are a lot of code, so the generic functions are thin shells around those that start threads.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::thread::{self, Scope, ScopedJoinHandle};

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
    // There is a slot for each job that may be booked, and for the one whose result is being taken.
    let slots = &Vec::from_iter((0..JOBS_AHEAD * workers.len() + 1).map(|_| Mutex::new(None)));
    let (next, work, mut outcome) = (&Mutex::new(next), &work, Ok(true));
    let servers = workers.iter_mut().map(|worker| {
        Box::new(move |book: Book| {
            let mut next = next.lock().ok()?;
            let (job, slot) = (next(worker)?, book()?);
            drop(next);
            let result = work(worker, job);
            slots[slot].lock().ok().map(|mut slot| *slot = Some(result))
        }) as Server
    });
    relay(servers.collect(), slots.len(), &mut |slot| {
        let result = slots[slot].lock().ok().and_then(|mut slot| slot.take());
        outcome = result.map_or_else(|| Err(Error::from(ErrorKind::Internal).into()), &mut take);
        matches!(outcome, Ok(true))
    })?;
    outcome.map(drop)
}

/// Books the next place among the results, and gives its slot. `None` if no more results are wanted.
type Book<'a> = &'a mut dyn FnMut() -> Option<usize>;

/// Draws a job, books its place before the next can be drawn, and leaves its result in the slot.
type Server<'a> = Box<dyn FnMut(Book) -> Option<()> + Send + 'a>;

/// Gives each server a thread, and tells `take` of each slot in turn as it is filled, until that returns `false`.
fn relay(servers: Vec<Server>, slots: usize, take: &mut dyn FnMut(usize) -> bool) -> Result<()> {
    let (wanted, count) = (servers.len(), &AtomicUsize::new(0));
    thread::scope(|scope| {
        let (places, booked) = sync_channel(slots - 1);
        let bodies = servers.into_iter().map(|mut server| {
            let places = places.clone();
            let mut serve = move || {
                let (answer, place) = sync_channel(1);
                let mut place = Some(place);
                server(&mut || places.send(place.take()?).ok().map(|()| count.fetch_add(1, Relaxed) % slots))?;
                answer.send(()).ok()
            };
            Box::new(move || while serve().is_some() {}) as Body
        });
        let threads: Vec<_> = bodies.map_while(|body| start(scope, body)).collect();
        drop(places);
        let is_started = threads.len() == wanted;
        for slot in (0..slots).cycle().take_while(|_| is_started) {
            // A place stays empty only if its thread panicked, which joining reports.
            if wait(&booked).and_then(|place| wait(&place)).is_none() || !take(slot) {
                break;
            }
        }
        drop(booked);
        join(threads)?;
        if is_started {
            Ok(())
        } else {
            Err(Error::new(ErrorKind::OutOfMemory, "the system refused to start a thread"))
        }
    })
}

/// A job that writes its results in place.
pub type Job<'a, W> = Box<dyn FnOnce(&mut W) -> Result<()> + 'a>;

/// Has each of `workers` draw jobs from `next` and do them: the first on the calling thread, and the others on threads
/// of their own, as far as the system starts them. No job is drawn after one has failed, and the error is that of the
/// earliest that did.
///
/// `next` runs on one thread at a time, and may be called again after it has given `None`.
pub fn share<'a, W: Send>(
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
    let serve = &serve;
    side_by_side(
        workers.iter_mut().map(|worker| Box::new(move || serve(worker).unwrap_or_default()) as Body).collect(),
    )?;
    queue.into_inner().map_err(|_| ErrorKind::Internal)?.2.map_or(Ok(()), |(_, error)| Err(error))
}

/// All that one thread does.
type Body<'a> = Box<dyn FnOnce() + Send + 'a>;

/// Runs the first body on the calling thread, and the others on as many threads as the system starts.
fn side_by_side(bodies: Vec<Body>) -> Result<()> {
    let mut bodies = bodies.into_iter();
    let own = bodies.next();
    thread::scope(|scope| {
        let (running, ended) = sync_channel::<()>(0);
        let bodies = bodies.map(|body| {
            let running = running.clone();
            Box::new(move || {
                body();
                drop(running);
            })
        });
        let threads = bodies.map_while(|body| start(scope, body)).collect();
        drop(running);
        own.into_iter().for_each(|body| body());
        wait(&ended);
        join(threads)
    })
}

fn start<'a>(scope: &'a Scope<'a, '_>, body: Body<'a>) -> Option<ScopedJoinHandle<'a, ()>> {
    thread::Builder::new().spawn_scoped(scope, body).ok()
}

/// A scope waits only for the closures. Joining waits for the threads too, so the library may then be unloaded.
fn join(threads: Vec<ScopedJoinHandle<()>>) -> Result<()> {
    let panics = threads.into_iter().filter_map(|thread| thread.join().err()).count();
    if panics == 0 { Ok(()) } else { Err(ErrorKind::Internal.into()) }
}

/// The next message, or `None` once every sender is gone. The caller's poll runs meanwhile.
pub(crate) fn wait<T>(messages: &Receiver<T>) -> Option<T> {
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
