//! The questions that are put to a whole data set. Threads take runs of graphs, and their answers are joined in order.

use super::DataSet;
use super::load::Loader;
use crate::base::interner::Interner;
use crate::base::{Budget, threads};
use crate::graph::bit_rows::{Rows, WIDTH};
use crate::graph::{Graph, Solver};
use crate::{Error, Result, memory};

/// The most vertices in a run of small graphs: about a millisecond of work.
const RUN_VERTICES: usize = 1 << 14;
/// In a small data set, runs are short enough that each thread has this many.
const RUNS_PER_THREAD: usize = 16;

/// The certificate of each graph of a data set, end to end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Certificates {
    bytes: Vec<u8>,
    offsets: Vec<usize>,
}

impl Certificates {
    /// Each graph's certificate in turn.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u8]> + Clone {
        self.offsets.windows(2).map(|ends| &self.bytes[ends[0]..ends[1]])
    }

    /// All the certificates.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Where each certificate starts in the bytes, and then where the last one ends.
    pub fn offsets(&self) -> &[usize] {
        &self.offsets
    }
}

struct Worker {
    loader: Loader,
    solver: Solver,
    budget: Budget,
}

/// Appends a graph's answer.
type Question<T> = fn(&Graph, &mut Solver, &Budget, &mut Vec<T>) -> Result<()>;

/// Each question takes the solver's [threads](Solver::set_threads), and its answers do not depend on how many.
/// The solver's invariants apply to each graph, and its limits to the whole call. A custom invariant keeps the work on
/// the calling thread.
impl DataSet<'_> {
    /// Each graph's [certificate](Solver::certificate).
    pub fn certificates(&self, solver: &Solver) -> Result<Certificates> {
        let (budget, mut bytes, mut offsets) = (solver.budget()?, Vec::new(), Vec::new());
        budget.room(&mut offsets, self.len().saturating_add(1))?;
        offsets.push(0);
        let question: Question<u8> =
            |graph, solver, budget, out| budget.extend(out, &solver.certificate_within(graph, budget)?);
        self.ask(solver, &budget, question, &mut |certificate| {
            budget.extend(&mut bytes, certificate)?;
            budget.push(&mut offsets, bytes.len())
        })?;
        Ok(Certificates { bytes, offsets })
    }

    /// The number of each graph's isomorphism class. Classes count from 0, in the order of their first graphs.
    pub fn classes(&self, solver: &Solver) -> Result<Vec<u64>> {
        let (budget, mut classes, mut seen) = (solver.budget()?, Vec::new(), Interner::default());
        budget.room(&mut classes, self.len())?;
        self.ask(solver, &budget, class_key, &mut |key| {
            let (class, is_new) = seen.intern(key)?;
            classes.push(class.into());
            budget.claim(if is_new { size_of_val(key) + 16 } else { 0 })
        })?;
        Ok(classes)
    }

    /// The [orbits](crate::graph::Group::orbits) of each graph's vertices under its automorphisms, end to end.
    pub fn orbits(&self, solver: &Solver) -> Result<Vec<u32>> {
        let (budget, mut all) = (solver.budget()?, Vec::new());
        budget.room(&mut all, self.vertex_count())?;
        let question: Question<u32> =
            |graph, solver, budget, out| budget.extend(out, solver.automorphisms_within(graph, budget)?.orbits());
        self.ask(solver, &budget, question, &mut |orbits| budget.extend(&mut all, orbits))?;
        Ok(all)
    }

    /// Hands each graph's answer to `take`, in order.
    fn ask<T: Send>(
        &self,
        solver: &Solver,
        budget: &Budget,
        question: Question<T>,
        take: &mut dyn FnMut(&[T]) -> Result<()>,
    ) -> Result<()> {
        self.check_options()?;
        let threads = solver.threads().min(if solver.has_custom_invariant() { 1 } else { self.len().max(1) });
        let mut workers = memory::with_capacity(threads)?;
        for _ in 0..threads {
            workers.push(Worker { loader: Loader::default(), solver: solver.fork()?, budget: budget.fork(threads) });
        }
        let (most, mut end) = (RUN_VERTICES.min(self.vertex_count() / (threads * RUNS_PER_THREAD)), 0);
        let next = |_: &mut Worker| {
            let (start, mut vertices) = (end, 0);
            while end < self.len() && vertices <= most {
                (vertices, end) = (vertices + self.size(end) + 1, end + 1);
            }
            (start < end).then_some(start..end)
        };
        threads::in_order(
            &mut workers,
            next,
            |Worker { loader, solver, budget }, graphs| {
                let (mut answers, mut ends) = (Vec::new(), memory::with_capacity(graphs.len())?);
                loader.each(self, graphs, budget, &mut |graph| {
                    question(graph, solver, budget, &mut answers).map(|()| ends.push(answers.len()))
                })?;
                Ok::<_, Error>((answers, ends))
            },
            |run| {
                let (answers, ends) = run?;
                ends.into_iter().try_fold(0, |start, end| take(&answers[start..end]).map(|()| end)).map(|_| true)
            },
        )
    }
}

/// Words that are equal exactly when graphs are isomorphic: a small plain graph's canonical rows, and otherwise a word
/// that no first row can be and the certificate.
fn class_key(graph: &Graph, solver: &mut Solver, budget: &Budget, key: &mut Vec<u32>) -> Result<()> {
    let count = graph.vertex_count() as usize;
    let is_simple = !(graph.directed || graph.has_loops || graph.has_parallel_edges);
    if count > WIDTH || !is_simple || graph.has_vertex_labels() || graph.has_edge_labels() {
        let certificate = solver.certificate_within(graph, budget)?;
        budget.grow(key, 2 + certificate.len() / 4)?;
        // A certificate says where it ends, so padding confuses none.
        let word = |bytes: &[u8]| bytes.iter().rev().fold(0, |word, &byte| word << 8 | u32::from(byte));
        key.push(1);
        key.extend(certificate.chunks(4).map(word));
        return Ok(());
    }
    let (labels, mut rows) = (solver.label(graph, budget)?, Rows::default());
    // One loop over all arcs mispredicts once, where one for each row would do so each time.
    let start = key.len();
    budget.grow(key, (graph.targets.len() + 1).max(count))?;
    key.push(0);
    let mut all = 0;
    key.extend(graph.targets.iter().map(|&target| {
        all ^= 1 << labels[target as usize];
        all
    }));
    for (ends, &label) in graph.starts.windows(2).zip(labels) {
        rows[label as usize % WIDTH] = key[start + ends[0] as usize] ^ key[start + ends[1] as usize];
    }
    key.truncate(start);
    key.extend_from_slice(&rows[..count]);
    Ok(())
}
