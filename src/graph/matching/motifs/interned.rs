//! Codes for any motif: signatures and sets are numbered as they are met, each as an extension of a shorter one.

use hashbrown::HashMap;

use super::super::net::{Bunch, Net};
use super::codes::{Codes, Sketch};
use crate::base::Budget;
use crate::base::interner::Interner;
use crate::graph::Graph;
use crate::{ErrorKind, Result, memory};

/// The kinds of vertex and of link that a graph has.
#[derive(Default)]
pub(super) struct Alphabet {
    /// A colour, and then each colour of loop with its number.
    vertices: Interner<u32>,
    /// Each colour of edge there, with its number and a 0, and each colour back, with its number and a 1.
    links: Interner<u32>,
}

impl Alphabet {
    /// Numbers the kinds, and makes those numbers the net's colours and kinds.
    pub(super) fn spell(graph: &Graph, net: &mut Net, budget: &Budget) -> Result<Self> {
        let (mut alphabet, mut word) = (Self::default(), Vec::new());
        let (mut colors, mut kinds) = (budget.filled(net.len() as usize, 0)?, budget.filled(net.targets.len(), 0)?);
        let number = |letters: &mut Interner<u32>, word: &[u32]| -> Result<u32> {
            let (number, is_new) = letters.intern(word)?;
            budget.claim(if is_new { 4 * word.len() + 16 } else { 0 })?;
            budget.spend(16).map(|()| number)
        };
        for vertex in 0..net.len() {
            let from = net.original(vertex);
            budget.copy(&mut word, &[net.color(vertex)])?;
            for (color, count) in Bunch::between(graph, from, from).runs() {
                budget.extend(&mut word, &[color, count as u32])?;
            }
            colors[vertex as usize] = number(&mut alphabet.vertices, &word)?;
            for at in net.row(vertex) {
                let to = net.original(net.targets[at]);
                word.clear();
                for (way, [a, b]) in (0..=u32::from(graph.directed)).zip([[from, to], [to, from]]) {
                    for (color, count) in Bunch::between(graph, a, b).runs() {
                        budget.extend(&mut word, &[color, count as u32, way])?;
                    }
                }
                kinds[at] = number(&mut alphabet.links, &word)?;
            }
        }
        (net.colors, net.kinds) = (colors.into(), kinds.into());
        Ok(alphabet)
    }
}

/// Numbers keys in the order in which they are met.
struct Numbers<K> {
    first: u32,
    keys: Vec<K>,
    numbers: HashMap<K, u32>,
}

impl<K: Copy + Eq + std::hash::Hash> Numbers<K> {
    fn from(first: u32) -> Self {
        Self { first, keys: Vec::new(), numbers: HashMap::new() }
    }

    #[inline]
    fn number(&mut self, key: K, budget: &Budget) -> Result<u32> {
        match self.numbers.get(&key) {
            Some(&number) => Ok(number),
            None => self.add(key, budget),
        }
    }

    #[cold]
    fn add(&mut self, key: K, budget: &Budget) -> Result<u32> {
        let number = u32::try_from(self.first as usize + self.keys.len() + 1).map_err(|_| ErrorKind::TooLarge)? - 1;
        budget.claim(2 * size_of::<(K, u32)>())?;
        self.numbers.try_reserve(1).map_err(|_| ErrorKind::OutOfMemory)?;
        budget.push(&mut self.keys, key)?;
        self.numbers.insert(key, number);
        Ok(number)
    }

    /// `None` for a number before the first.
    #[inline]
    fn key(&self, number: u32) -> Option<K> {
        number.checked_sub(self.first).map(|at| self.keys[at as usize])
    }
}

pub(super) struct Interned<'a> {
    alphabet: &'a Alphabet,
    /// After the kinds of vertex: a shorter signature, a level and a kind of link.
    signatures: Numbers<(u32, u32, u32)>,
    /// After the empty set: a shorter code and a signature.
    sets: Numbers<(u32, u32)>,
    tallies: HashMap<(u32, u32), u64>,
}

impl<'a> Interned<'a> {
    pub(super) fn new(alphabet: &'a Alphabet) -> Self {
        let signatures = Numbers::from(alphabet.vertices.len());
        Self { alphabet, signatures, sets: Numbers::from(1), tallies: HashMap::new() }
    }

    /// Draws the next member of a set, with its links to those before it.
    fn draw(&self, mut signature: u32, sketch: &mut Sketch) -> Result<()> {
        let own = sketch.vertex_colors.len() as u32;
        while let Some((shorter, level, kind)) = self.signatures.key(signature) {
            for run in self.alphabet.links.get(kind).chunks_exact(3) {
                let ends = if run[2] == 0 { [level, own] } else { [own, level] };
                (0..run[1]).try_for_each(|_| sketch.add_edge(ends, run[0]))?;
            }
            signature = shorter;
        }
        let word = self.alphabet.vertices.get(signature);
        for run in word[1..].chunks_exact(2) {
            (0..run[1]).try_for_each(|_| sketch.add_edge([own; 2], run[0]))?;
        }
        memory::push(&mut sketch.vertex_colors, word[0])
    }
}

impl Codes for Interned<'_> {
    const IS_TABLE: bool = false;

    fn blank(&self, net: &Net, vertex: u32) -> u32 {
        net.color(vertex)
    }

    #[inline]
    fn linked(&mut self, signature: u32, level: usize, net: &Net, place: usize, budget: &Budget) -> Result<u32> {
        self.signatures.number((signature, level as u32, net.kind(place)), budget)
    }

    #[inline]
    fn unlinked(&self, signature: u32, _: usize) -> u32 {
        self.signatures.key(signature).map_or(signature, |(shorter, ..)| shorter)
    }

    #[inline]
    fn joined(&mut self, code: u32, _: usize, signature: u32, budget: &Budget) -> Result<u32> {
        self.sets.number((code, signature), budget)
    }

    #[inline]
    fn add(&mut self, code: u32, signature: u32, count: u64, budget: &Budget) -> Result<()> {
        if count == 0 {
            return Ok(());
        }
        if let Some(tally) = self.tallies.get_mut(&(code, signature)) {
            *tally = tally.wrapping_add(count);
        } else {
            budget.claim(32)?;
            self.tallies.try_reserve(1).map_err(|_| ErrorKind::OutOfMemory)?;
            self.tallies.insert((code, signature), count);
        }
        Ok(())
    }

    fn read(&mut self, visit: &mut dyn FnMut(&Sketch, u64) -> Result<()>) -> Result<()> {
        let (mut sketch, mut members) = (Sketch::default(), Vec::new());
        for (&last, &count) in self.tallies.iter().filter(|&(_, &count)| count != 0) {
            sketch.clear();
            std::iter::successors(Some(last), |&(code, _)| self.sets.key(code))
                .try_for_each(|(_, signature)| memory::push(&mut members, signature))?;
            members.drain(..).rev().try_for_each(|signature| self.draw(signature, &mut sketch))?;
            visit(&sketch, count)?;
        }
        Ok(())
    }
}
