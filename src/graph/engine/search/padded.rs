//! The rows of a net of low degree, all made one length by arcs from each vertex to itself. A loop over such a row has
//! no bounds to read and no end to mispredict.

use crate::Result;
use crate::base::Budget;
use crate::graph::engine::ahead::WIDTH;
use crate::graph::engine::net::Arcs;
use crate::graph::engine::switches::Switch;

/// The lengths that rows may be given.
pub(super) const NARROW: usize = 4;
pub(in crate::graph::engine) const BROAD: usize = 6;

#[derive(Default)]
pub(super) struct Padded {
    /// The length of the rows, or 0 if the net has some that are too long.
    pub(super) width: usize,
    pub(super) targets: Vec<u32>,
}

/// Expands `body` for each width, with `row` bound to a function from a vertex to its row, padded if it can be.
macro_rules! with_rows {
    ($padded:expr, $arcs:expr, |$row:ident| $body:expr) => {{
        use $crate::graph::engine::search::padded::{BROAD, NARROW};
        match $padded.width {
            NARROW => with_rows!($padded.targets.as_chunks::<NARROW>().0, |$row| $body),
            BROAD => with_rows!($padded.targets.as_chunks::<BROAD>().0, |$row| $body),
            _ => {
                let $row = move |vertex: u32| $arcs.row(vertex);
                $body
            }
        }
    }};
    ($rows:expr, |$row:ident| $body:expr) => {{
        let rows = $rows;
        let $row = move |vertex: u32| &rows[vertex as usize][..];
        $body
    }};
}

pub(super) use with_rows;

impl Padded {
    pub(super) fn load(&mut self, arcs: Arcs, budget: &Budget) -> Result<()> {
        let most = arcs.degrees().max().unwrap_or(0) as usize;
        self.width = [NARROW, BROAD].into_iter().find(|&width| most <= width && Switch::Padding.is_on()).unwrap_or(0);
        if self.width * arcs.vertex_count() == arcs.targets.len() {
            return budget.copy(&mut self.targets, arcs.targets);
        }
        budget.fill(&mut self.targets, self.width * arcs.vertex_count(), 0)?;
        match self.width {
            NARROW => pad::<NARROW>(arcs, self.targets.as_chunks_mut().0),
            BROAD => pad::<BROAD>(arcs, self.targets.as_chunks_mut().0),
            _ => {}
        }
        Ok(())
    }

    /// Whether any map of a connected net's vertices is an automorphism; nothing if the rows are not padded.
    ///
    /// It is if the row of each image lies within the images of the row. For then no arc leaves the images, so they are
    /// all the vertices, and the inverse keeps every arc.
    pub(super) fn is_kept_by(&self, images: &[u32], budget: &Budget) -> Result<Option<bool>> {
        match self.width {
            NARROW => covers::<NARROW>(self.targets.as_chunks().0, images, budget).map(Some),
            BROAD => covers::<BROAD>(self.targets.as_chunks().0, images, budget).map(Some),
            _ => Ok(None),
        }
    }
}

fn pad<const W: usize>(arcs: Arcs, rows: &mut [[u32; W]]) {
    for ((vertex, ends), padded) in (0..).zip(arcs.starts.windows(2)).zip(rows) {
        let row = &arcs.targets[ends[0] as usize..ends[1] as usize];
        *padded = row.try_into().unwrap_or_else(|_| std::array::from_fn(|at| row.get(at).copied().unwrap_or(vertex)));
    }
}

fn covers<const W: usize>(rows: &[[u32; W]], images: &[u32], budget: &Budget) -> Result<bool> {
    let images = &images[..rows.len()];
    for (part, part_images) in rows.chunks(WIDTH).zip(images.chunks(WIDTH)) {
        budget.spend(W * part.len())?;
        let mut all = [u32::MAX; W];
        for (row, &image) in part.iter().zip(part_images) {
            let (theirs, mut hits) = (rows[image as usize], [0; W]);
            for &target in row {
                let image = images[target as usize];
                (0..W).for_each(|at| hits[at] |= u32::from(theirs[at] == image).wrapping_neg());
            }
            (0..W).for_each(|at| all[at] &= hits[at]);
        }
        if std::hint::black_box(all) != [u32::MAX; W] {
            return Ok(false);
        }
    }
    Ok(true)
}
