//! Depth-first search that can pause, resume elsewhere, and split what it has left.

use std::ops::Range;

use crate::Result;
use crate::base::Budget;

/// A tree of choices, each a number, in which all leaves are equally deep. `C` is what it reads and never changes.
pub(super) trait Tree<C> {
    /// How many choices lead to a leaf: at least one.
    fn height(&self, context: &C) -> usize;

    /// A bound on the choices at `depth`, once those above it are made.
    fn span(&self, context: &C, depth: usize) -> u32;

    /// Starts on the choices at `depth` that lie in a range.
    fn open(&mut self, context: &C, depth: usize, choices: Range<u32>);

    /// Makes the next choice at `depth` that may lead to a leaf. They ascend.
    fn advance(&mut self, context: &C, depth: usize) -> Option<u32>;

    /// Does the part of the latest choice that may fail.
    #[inline]
    fn enter(&mut self, _context: &C, _depth: usize, _budget: &Budget) -> Result<()> {
        Ok(())
    }

    /// Takes back the choice at `depth`.
    fn retreat(&mut self, context: &C, depth: usize);

    /// Visits a leaf, and tells whether the walk should stop for it.
    fn leaf(&mut self, context: &C, budget: &Budget) -> Result<bool>;

    /// The steps taken so far, each about one memory access. What a walk takes must depend on its task alone.
    fn steps(&self) -> usize;

    /// How many results have been tallied since the last call, for a display of progress.
    fn news(&mut self) -> u64;
}

/// Why a walk returned.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Stop {
    Leaf,
    Paused,
    Done,
}

/// A part of a tree that is yet to be walked.
#[derive(Clone, Debug)]
pub(super) struct Task {
    /// The choices that lead to where it starts.
    path: Vec<u32>,
    /// The least choice that is left at the end of the path.
    next: u32,
    /// The depth above which choices stay as they are.
    floor: usize,
    /// A bound on the choices at the floor.
    end: u32,
}

impl Default for Task {
    /// The whole tree.
    fn default() -> Self {
        Self { path: Vec::new(), next: 0, floor: 0, end: u32::MAX }
    }
}

/// A tree, and a place in it.
#[derive(Clone, Debug, Default)]
pub(super) struct Walker<T> {
    pub(super) tree: T,
    task: Task,
    /// Whether a choice at the floor has been finished since the task was taken.
    is_brisk: bool,
}

impl<T> Walker<T> {
    pub(super) fn new(tree: T) -> Self {
        Self { tree, task: Task::default(), is_brisk: false }
    }

    /// Goes to the root of a tree in which no choice is made.
    pub(super) fn start<C>(&mut self, context: &C, budget: &Budget) -> Result<()>
    where
        T: Tree<C>,
    {
        let mut path = std::mem::take(&mut self.task.path);
        path.clear();
        self.take(context, Task { path, ..Task::default() }, budget)
    }

    /// Goes to the start of a task, in a tree in which no choice is made.
    pub(super) fn take<C>(&mut self, context: &C, mut task: Task, budget: &Budget) -> Result<()>
    where
        T: Tree<C>,
    {
        let more = self.tree.height(context) - task.path.len();
        task.path.try_reserve_exact(more)?;
        let end = |depth| if depth == task.floor { task.end } else { u32::MAX };
        for (depth, &choice) in task.path.iter().enumerate() {
            let before = self.tree.steps();
            self.tree.open(context, depth, choice..end(depth));
            let made = self.tree.advance(context, depth);
            debug_assert_eq!(made, Some(choice));
            self.tree.enter(context, depth, budget)?;
            budget.spend(self.tree.steps() - before)?;
        }
        self.tree.open(context, task.path.len(), task.next..end(task.path.len()));
        (self.task, self.is_brisk) = (task, false);
        Ok(())
    }

    /// Walks on for about `steps`.
    pub(super) fn run<C>(&mut self, context: &C, steps: usize, budget: &Budget) -> Result<Stop>
    where
        T: Tree<C>,
    {
        let Self { tree, task, is_brisk } = self;
        let (limit, last) = (tree.steps().saturating_add(steps), tree.height(context) - 1);
        while tree.steps() < limit {
            let depth = task.path.len();
            match tree.advance(context, depth) {
                Some(choice) if depth < last => {
                    tree.enter(context, depth, budget)?;
                    task.path.push(choice);
                    task.next = 0;
                    tree.open(context, depth + 1, 0..u32::MAX);
                }
                Some(choice) => {
                    tree.enter(context, depth, budget)?;
                    let stops = tree.leaf(context, budget)?;
                    tree.retreat(context, depth);
                    task.next = choice + 1;
                    *is_brisk |= depth == task.floor;
                    if stops {
                        return Ok(Stop::Leaf);
                    }
                }
                None if depth == task.floor => return Ok(Stop::Done),
                None => {
                    task.next = task.path.pop().map_or(0, |choice| choice + 1);
                    tree.retreat(context, depth - 1);
                    *is_brisk |= depth - 1 == task.floor;
                }
            }
        }
        Ok(Stop::Paused)
    }

    /// Takes a task and walks on for about `steps`, or for longer if it took many to get there.
    pub(super) fn take_turn<C>(&mut self, context: &C, task: Task, steps: usize, budget: &Budget) -> Result<Stop>
    where
        T: Tree<C>,
    {
        budget.check()?;
        let before = self.tree.steps();
        self.take(context, task, budget)?;
        self.run(context, steps.max(8 * (self.tree.steps() - before)), budget)
    }

    /// Takes back every choice, and returns what is left of the task: in two parts, if `splits`.
    pub(super) fn release<C>(&mut self, context: &C, splits: bool) -> Result<[Option<Task>; 2]>
    where
        T: Tree<C>,
    {
        let mut task = std::mem::take(&mut self.task);
        let mut rest = None;
        if splits {
            let (floor, current) = (task.floor, task.path.get(task.floor).copied());
            let (next, end) = (current.unwrap_or(task.next), task.end.min(self.tree.span(context, floor)));
            let path = crate::memory::collect(task.path[..floor].iter().copied())?;
            if current.is_some() && !self.is_brisk {
                // The choice in hand is heavy, so it becomes a task of its own.
                (task.floor, task.end) = (floor + 1, u32::MAX);
                rest = Some(Task { path, next: next + 1, floor, end });
            } else if next + 1 < end {
                task.end = (next + 1).midpoint(end);
                rest = Some(Task { path, next: task.end, floor, end });
            }
        }
        (0..task.path.len()).rev().for_each(|depth| self.tree.retreat(context, depth));
        Ok([Some(task), rest.filter(|rest| rest.next < rest.end)])
    }
}
