//! One pass over a space that pairs every object with its image under every generator.
//!
//! A cursor lists the objects a batch at a time, and their images are ranked a batch at a time. Large groups tend to
//! have many generators that each move little, so an object costs nothing much under a generator that fixes it.

use crate::base::Budget;
use crate::group::Generators;
use crate::group::permutation::Moves;
use crate::space::{Element, Space};
use crate::symmetry::action::{Plan, escape};
use crate::{ErrorKind, Result};

/// The elements in a batch, which keeps objects and images in the first-level cache.
const BATCH_ELEMENTS: usize = 1 << 13;
/// A generator is sparse if it moves less than this fraction of the vertices.
const SPARSE: usize = 16;

/// Takes the ranks of some objects, and the ranks of their images.
type Sink<'a> = &'a mut dyn FnMut(&[u64], &[u64]);

/// Gives `sink` every object's image under every generator that moves it. `BadAction` if one is not in the space.
pub(in crate::symmetry) fn sweep(
    space: &Space,
    plan: &Plan,
    generators: &Generators,
    sink: Sink,
    budget: &Budget,
) -> Result<()> {
    match plan.radix {
        _ if plan.is_idle => Ok(()),
        ..=256 => sweep_as::<u8>(space, plan, generators, sink, budget),
        _ => sweep_as::<u32>(space, plan, generators, sink, budget),
    }
}

fn sweep_as<E: Element>(
    space: &Space,
    plan: &Plan,
    generators: &Generators,
    sink: Sink,
    budget: &Budget,
) -> Result<()> {
    let (width, batch) = (space.width(), (BATCH_ELEMENTS / space.width()).max(1));
    let mut images = Images {
        space,
        plan,
        sink,
        budget,
        objects: budget.filled(batch * width, E::default())?,
        sources: budget.filled(batch, 0)?,
        ranks: budget.filled(batch, 0)?,
        held: 0,
        blocks: budget.filled(if !plan.renames_values { width } else { 0 }, 0)?,
    };
    let mut values = (!plan.moves_positions).then(|| Values::new(plan.degree, generators, budget)).transpose()?;
    let (mut cursor, mut objects, mut first) = (space.cursor()?, budget.filled(batch * width, E::default())?, 0);
    loop {
        let count = cursor.fill(batch, &mut objects)?;
        if count == 0 {
            return images.flush();
        }
        let ranked = (first..).zip(objects[..count * width].chunks_exact(width));
        match &mut values {
            Some(values) => values.act(ranked, &mut images)?,
            None => generators.iter().try_for_each(|moves| move_positions(moves, ranked.clone(), &mut images))?,
        }
        budget.spend(count * width)?;
        first += count as u64;
    }
}

/// Images that wait to be ranked and paired with the objects that they came from.
struct Images<'a, E> {
    space: &'a Space,
    plan: &'a Plan,
    sink: Sink<'a>,
    budget: &'a Budget,
    objects: Vec<E>,
    sources: Vec<u64>,
    ranks: Vec<u64>,
    held: usize,
    /// Scratch for numbering a set partition's blocks.
    blocks: Vec<u32>,
}

impl<E: Element> Images<'_, E> {
    /// Adds the image that `change` makes of a copy of the object.
    #[inline]
    fn add(&mut self, rank: u64, object: &[E], change: impl FnOnce(&mut [E])) -> Result<()> {
        let image = &mut self.objects[self.held * object.len()..][..object.len()];
        image.copy_from_slice(object);
        change(image);
        self.plan.normalise(image, &mut self.blocks);
        self.sources[self.held] = rank;
        self.held += 1;
        if self.held == self.sources.len() { self.flush() } else { Ok(()) }
    }

    fn flush(&mut self) -> Result<()> {
        self.budget.check()?;
        let ranks = &mut self.ranks[..std::mem::take(&mut self.held)];
        self.space.rank_batch(&self.objects, ranks).map_err(|error| match (error.kind(), error.index()) {
            (ErrorKind::BadObject, Some(index)) => escape(self.sources[index]),
            _ => error,
        })?;
        (self.sink)(&self.sources[..ranks.len()], ranks);
        Ok(())
    }
}

fn move_positions<'a, E: Element + 'a>(
    moves: &Moves,
    objects: impl Iterator<Item = (u64, &'a [E])>,
    images: &mut Images<E>,
) -> Result<()> {
    let (plan, mut steps) = (images.plan, 1);
    // A dense generator seldom fixes an object, so it is not worth asking.
    let is_sparse = moves.len() <= 4 && !plan.renames_values;
    for (rank, object) in objects {
        let changes = |part: &[E]| moves.iter().any(|&[from, to]| part[from as usize] != part[to as usize]);
        steps += moves.len();
        if !is_sparse || plan.acted.iter().any(|stretch| changes(&object[stretch.clone()])) {
            images.add(rank, object, |image| plan.act(moves, object, image))?;
        }
    }
    images.budget.spend(steps)
}

/// The generators, arranged for replacing values.
struct Values<'a, E> {
    /// The image of every vertex under each dense generator.
    tables: Vec<Vec<E>>,
    sparse: Vec<&'a Moves>,
    /// `[vertex, generator]` for every vertex that a sparse generator moves, ascending.
    movers: Vec<[u32; 2]>,
    /// For each sparse generator, the last rank that it was applied to.
    applied: Vec<u64>,
}

impl<'a, E: Element> Values<'a, E> {
    fn new(degree: usize, generators: &'a Generators, budget: &Budget) -> Result<Self> {
        let (mut tables, mut sparse, mut movers) = (Vec::new(), Vec::new(), Vec::new());
        for moves in generators.iter() {
            budget.spend(moves.len())?;
            if moves.len() * SPARSE < degree {
                moves.iter().try_for_each(|&[vertex, _]| budget.push(&mut movers, [vertex, sparse.len() as u32]))?;
                budget.push(&mut sparse, moves)?;
            } else {
                let mut table = Vec::new();
                budget.room(&mut table, degree)?;
                table.extend((0..degree as u32).map(E::narrow));
                moves.iter().for_each(|&[vertex, image]| table[vertex as usize] = E::narrow(image));
                budget.push(&mut tables, table)?;
            }
        }
        budget.heapsort_by(&mut movers, Ord::cmp)?;
        Ok(Self { tables, applied: budget.filled(sparse.len(), u64::MAX)?, sparse, movers })
    }

    fn act<'b>(&mut self, objects: impl Iterator<Item = (u64, &'b [E])> + Clone, images: &mut Images<E>) -> Result<()>
    where
        E: 'b,
    {
        let plan = images.plan;
        for table in &self.tables {
            for (rank, object) in objects.clone() {
                images.add(rank, object, |image| {
                    for stretch in &plan.acted {
                        let elements = image[stretch.clone()].iter_mut();
                        elements.for_each(|element| *element = table[Into::<u32>::into(*element) as usize]);
                    }
                })?;
            }
        }
        if self.sparse.is_empty() {
            return Ok(());
        }
        for (rank, object) in objects {
            for vertex in object.iter().map(|&element| Into::<u32>::into(element)) {
                let start = self.movers.partition_point(|&[moved, _]| moved < vertex);
                for &[_, generator] in self.movers[start..].iter().take_while(|&&[moved, _]| moved == vertex) {
                    if std::mem::replace(&mut self.applied[generator as usize], rank) != rank {
                        let moves = self.sparse[generator as usize];
                        images.add(rank, object, |image| plan.act(moves, object, image))?;
                    }
                }
            }
        }
        Ok(())
    }
}
