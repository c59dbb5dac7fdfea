//! The whole group by playing a script, with no refinement.
//!
//! The script's choices are a base. From the last to the first, each is sent to every vertex of its tint that is not
//! yet in its orbit, and the later choices are tried until the script gives an automorphism. No automorphism is missed,
//! so a search that ends has the exact group. In a very symmetric graph nearly every way is right, or is soon seen to
//! be wrong. In any other the search soon gives up, and has proved nothing.

use super::check::Checker;
use super::node::Node;
use super::script::Script;
use crate::Result;
use crate::base::Budget;
use crate::graph::engine::net::NONE;
use crate::graph::engine::scheme::row_work;
use crate::graph::engine::switches::Switch;
use crate::group::Generators;

/// Smaller cells than these, on average, are mostly those of a parity graph, on which a script fails.
const VERTICES_IN_TWO_CELLS: usize = 7;
/// Wrong choices may cost so many arcs for each choice; and for each vertex, a fraction of the square of the mean
/// degree, up to a limit. Each generator earns the second part again, and so many more for each vertex.
const PATIENCE_PER_CHOICE: usize = 40;
const PATIENCE_DIVISOR: usize = 12;
const MOST_PATIENCE: usize = 32;
const EARNED_PATIENCE: usize = 4;
/// With so many choices left, a generator that moves less than this fraction of the vertices ends the search. The whole
/// script is a long way to each of many such.
const MANY_CHOICES: usize = 16;
const SPARSE_DIVISOR: usize = 8;

#[derive(Default)]
pub(super) struct Scripted {
    script: Script,
    checker: Checker,
    /// The size of the orbit of each choice. Their product is the order of the group.
    pub(super) factors: Vec<u32>,
    /// By choice: how many vertices of its tint must be tried. After right choices, as many of those are right as its
    /// orbit has.
    tries: Vec<u32>,
    /// All the images under each generator; and its base point, with how many vertices it moves.
    generators: Vec<u32>,
    bases: Vec<[u32; 2]>,
    /// The tints before the choice in hand.
    saved: Vec<u32>,
    /// By vertex: the last choice whose orbit has it, or is known to lack it.
    met: Vec<u32>,
    /// The orbit of the choice in hand, and then that of a vertex that is outside it.
    orbit: Vec<u32>,
    moved: Vec<u32>,
    is_image: Vec<bool>,
    /// The work that wrong choices may still take.
    patience: usize,
}

impl Scripted {
    /// Whether it has found the group of the node in hand, which it leaves as it is. Its cells need not be equitable,
    /// but each must have one degree.
    pub(super) fn solve(&mut self, node: &Node, most_choices: usize) -> Result<bool> {
        let (arcs, cells, budget) = (node.arcs, &*node.cells, node.budget);
        let (n, root) = (cells.order.len(), cells.all().min_by_key(|&cell| cells.size(cell)).unwrap_or(0));
        let is_tried =
            arcs.is_plain() && 2 * n >= VERTICES_IN_TWO_CELLS * (cells.trail.len() + 1) && Switch::Scripts.is_on();
        if !(is_tried && self.script.write(arcs, cells, cells.members(root)[0], most_choices, budget)?) {
            return Ok(false);
        }
        if self.script.padded.width == 0 {
            self.checker.reset(n, budget)?;
        }
        budget.fill(&mut self.met, n, NONE)?;
        budget.room(&mut self.orbit, n)?;
        budget.room(&mut self.factors, self.script.choices.len())?;
        budget.fill(&mut self.tries, self.script.choices.len(), 0)?;
        self.generators.clear();
        self.bases.clear();
        self.patience = allowance(node);
        for choice in (0..self.script.choices.len()).rev() {
            if choice + 1 < self.script.choices.len() {
                self.script.rewind(arcs, choice, self.script.steps(choice).end, budget)?;
            }
            self.patience += PATIENCE_PER_CHOICE;
            if !self.find_orbit(node, choice, cells.members(root))? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Writes the group that was found: its generators, with their moves ascending, and the factors of its order.
    pub(super) fn write_group(&self, out: &mut Generators, factors: &mut Vec<u32>, budget: &Budget) -> Result<()> {
        budget.copy(factors, &self.factors)?;
        out.reserve(self.bases.iter().map(|&[_, moves]| moves as usize).sum::<usize>() + 1, budget)?;
        let mut all = self.generators.chunks(self.met.len()).zip(&self.bases);
        all.try_for_each(|(images, &[base, moves])| out.add_images(images, moves as usize, base, budget))
    }

    /// Finds the orbit of a choice, where those before it are fixed. False if it runs out of patience.
    fn find_orbit(&mut self, node: &Node, choice: usize, root: &[u32]) -> Result<bool> {
        let (own, arcs) = (self.script.choices[choice], node.arcs);
        let row = if choice == 0 { root } else { arcs.row(own.guide) };
        let most = row.iter().filter(|&&vertex| self.script.tints[vertex as usize] == own.tint).count();
        node.budget.spend(row.len())?;
        node.budget.copy(&mut self.saved, &self.script.tints)?;
        let first = self.patience;
        self.orbit.clear();
        self.orbit.push(own.vertex);
        self.met[own.vertex as usize] = choice as u32;
        // The nearest image of the first choice and its stabilizer mostly generate the group.
        let count = if choice == 0 { self.met.len() } else { row.len() };
        for at in 0..count {
            let image = if choice == 0 { self.script.known(at) } else { arcs.row(own.guide)[at] };
            if self.orbit.len() == most {
                break;
            } else if self.met[image as usize] == choice as u32 || self.saved[image as usize] != own.tint {
                continue;
            }
            let before = self.patience;
            if self.seek(node, choice, image)? {
                let images = &self.script.images[..];
                let moves: u32 = (0..images.len() as u32).zip(images).map(|(from, &to)| u32::from(from != to)).sum();
                if choice >= MANY_CHOICES && (moves as usize) < images.len() / SPARSE_DIVISOR {
                    return Ok(false);
                }
                node.budget.extend(&mut self.generators, images)?;
                node.budget.push(&mut self.bases, [own.vertex, moves])?;
                self.patience += allowance(node) + EARNED_PATIENCE * self.met.len();
                self.script.tints.copy_from_slice(&self.saved);
                self.close_orbit(choice, 0, most, node.budget)?;
            } else if self.patience == 0
                || self.bases.is_empty() && (before - self.patience).saturating_mul(most) / 2 > first
            {
                // With no generator, every other image is likely to fail as slowly.
                return Ok(false);
            } else {
                let len = self.orbit.len();
                self.orbit.push(image);
                self.met[image as usize] = choice as u32;
                self.close_orbit(choice, len, most, node.budget)?;
                self.orbit.truncate(len);
            }
        }
        self.factors.push(self.orbit.len() as u32);
        self.tries[choice] = (most - self.orbit.len()) as u32 + 1;
        Ok(true)
    }

    /// Adds what the generators make of the `orbit` from `start` on, until it has `most` vertices.
    fn close_orbit(&mut self, choice: usize, mut start: usize, most: usize, budget: &Budget) -> Result<()> {
        let (met, orbit) = (&mut self.met[..], &mut self.orbit);
        while start < orbit.len() {
            let layer = std::mem::replace(&mut start, orbit.len())..orbit.len();
            for images in self.generators.chunks(met.len()).rev() {
                if orbit.len() == most {
                    return Ok(());
                }
                budget.spend(layer.len())?;
                for at in layer.clone() {
                    let image = images[orbit[at] as usize];
                    if std::mem::replace(&mut met[image as usize], choice as u32) != choice as u32 {
                        orbit.push(image);
                    }
                }
            }
        }
        Ok(())
    }

    /// Whether the script gives an automorphism once a choice goes to `image`. If not, it is as it was.
    fn seek(&mut self, node: &Node, choice: usize, image: u32) -> Result<bool> {
        let wrong = self.script.play(node.arcs, choice, image, node.budget)?;
        let mut work = row_work(0);
        match self.script.choices.get(choice + 1).copied() {
            _ if wrong.is_some() => {}
            None if self.is_automorphism(node, &mut work)? => return Ok(true),
            None => {}
            Some(next) => {
                // A choice stays where it can, which keeps generators sparse.
                let row = node.arcs.row(self.script.images[next.guide as usize]);
                let others = row.iter().copied().filter(|&other| other != next.vertex);
                let mut tries = self.tries[choice + 1];
                for image in row.contains(&next.vertex).then_some(next.vertex).into_iter().chain(others) {
                    if tries == 0 || self.patience == 0 {
                        break;
                    } else if self.script.tints[image as usize] == next.tint {
                        if self.seek(node, choice + 1, image)? {
                            return Ok(true);
                        }
                        tries -= 1;
                    }
                }
                work += row.len() / 2;
            }
        }
        let end = wrong.map_or(self.script.steps(choice).end, |step| step + 1);
        work += self.script.rewind(node.arcs, choice, end, node.budget)?;
        self.patience = self.patience.saturating_sub(work);
        Ok(false)
    }

    /// Checks what the script has given. Adds the arcs read to `work`.
    fn is_automorphism(&mut self, node: &Node, work: &mut usize) -> Result<bool> {
        let (images, cell_of) = (&self.script.images[..], &node.cells.cell_of[..]);
        let n = images.len();
        *work += n;
        if !node.cells.trail.is_empty()
            && images.iter().zip(cell_of).any(|(&image, &cell)| cell_of[image as usize] != cell)
        {
            return Ok(false);
        }
        if let Some(is_kept) = self.script.padded.is_kept_by(images, node.budget)? {
            return Ok(is_kept);
        }
        node.budget.fill(&mut self.is_image, n, false)?;
        node.budget.fill(&mut self.moved, n, 0)?;
        let (is_image, moved, mut len) = (&mut self.is_image[..n], &mut self.moved[..n], 0);
        for (vertex, &image) in (0..).zip(images) {
            (moved[len], is_image[image as usize], len) = (vertex, true, len + usize::from(vertex != image));
        }
        Ok(is_image.iter().fold(true, |all, &is_image| all & is_image)
            && self.checker.check(node.arcs, images, &moved[..len], work, node.budget)?)
    }
}

fn allowance(node: &Node) -> usize {
    let (n, arcs) = (node.arcs.vertex_count(), node.arcs.targets.len());
    (arcs.saturating_mul(arcs / n) / PATIENCE_DIVISOR).min(n.saturating_mul(MOST_PATIENCE))
}
