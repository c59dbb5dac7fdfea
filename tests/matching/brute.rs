//! The definitions, with no cleverness.

use crate::Sketch;

/// The sorted colours of the edges from each vertex to each.
pub struct Matrix {
    n: usize,
    colors: Vec<u32>,
    cells: Vec<Vec<u32>>,
}

impl Matrix {
    pub fn of(sketch: &Sketch) -> Self {
        let n = sketch.len() as usize;
        let mut cells = vec![Vec::new(); n * n];
        for &[from, to, color] in &sketch.edges {
            cells[from as usize * n + to as usize].push(color);
            if !sketch.directed && from != to {
                cells[to as usize * n + from as usize].push(color);
            }
        }
        cells.iter_mut().for_each(|cell| cell.sort_unstable());
        Self { n, colors: sketch.colors.clone(), cells }
    }

    pub fn cell(&self, from: u32, to: u32) -> &[u32] {
        &self.cells[from as usize * self.n + to as usize]
    }

    /// Whether the last vertex of a partial mapping agrees with the rest.
    fn extends(&self, target: &Self, mapping: &[u32], induced: bool) -> bool {
        let (vertex, image) = (mapping.len() as u32 - 1, mapping[mapping.len() - 1]);
        let fits = |own: &[u32], other: &[u32]| {
            let mut rest = other.iter();
            (!induced || own.len() == other.len()) && own.iter().all(|color| rest.any(|other| other == color))
        };
        self.colors[vertex as usize] == target.colors[image as usize]
            && (0..).zip(mapping).all(|(other, &its)| {
                fits(self.cell(other, vertex), target.cell(its, image))
                    && fits(self.cell(vertex, other), target.cell(image, its))
                    && (other == vertex || its != image)
            })
    }

    pub fn is_match(&self, target: &Self, mapping: &[u32], induced: bool) -> bool {
        mapping.len() == self.n && (1..=self.n).all(|len| self.extends(target, &mapping[..len], induced))
    }

    /// Every match in ascending order, unless that takes more than `effort` tries.
    pub fn matches(&self, target: &Self, induced: bool, mut effort: usize) -> Option<Vec<Vec<u32>>> {
        let mut all = Vec::new();
        self.complete(target, induced, &mut Vec::new(), &mut all, &mut effort).map(|()| all)
    }

    fn complete(
        &self,
        target: &Self,
        induced: bool,
        mapping: &mut Vec<u32>,
        all: &mut Vec<Vec<u32>>,
        effort: &mut usize,
    ) -> Option<()> {
        if mapping.len() == self.n {
            all.push(mapping.clone());
            *effort = effort.checked_sub(40)?;
            return Some(());
        }
        *effort = effort.checked_sub(target.n)?;
        for image in 0..target.n as u32 {
            mapping.push(image);
            if self.extends(target, mapping, induced) {
                self.complete(target, induced, mapping, all, effort)?;
            }
            mapping.pop();
        }
        Some(())
    }
}

/// The part of a graph on some vertices, which are numbered in that order.
pub fn induce(sketch: &Sketch, vertices: &[u32]) -> Sketch {
    let place = |vertex| vertices.iter().position(|&other| other == vertex).map(|place| place as u32);
    Sketch {
        directed: sketch.directed,
        colors: vertices.iter().map(|&vertex| sketch.colors[vertex as usize]).collect(),
        edges: sketch.edges.iter().filter_map(|&[from, to, color]| Some([place(from)?, place(to)?, color])).collect(),
    }
}
