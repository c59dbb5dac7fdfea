//! Names a relation among the generators that their phases break.

use num_integer::Integer;

use crate::base::Budget;
use crate::base::interner::Interner;
use crate::group::permutation::{self, Moves};
use crate::{BigUint, Error, ErrorKind, Result, memory};

/// The most images, over all the products of generators that are tried.
const MAX_IMAGES: usize = 1 << 24;
/// The most runs of one generator that a message shows.
const MAX_RUNS: usize = 10;

pub(super) struct Relations<'a> {
    /// Each generator, with its phase as a reduced fraction.
    pub(super) given: &'a [(&'a Moves, (u64, u64))],
    pub(super) degree: usize,
}

fn refusal(relation: &str) -> Error {
    Error::new(ErrorKind::BadArgument, format!("the phases are no character of the group: {relation}"))
}

fn fraction(numerator: u64, denominator: u64) -> String {
    let common = numerator.gcd(&denominator);
    if numerator == 0 { "0".into() } else { format!("{}/{}", numerator / common, denominator / common) }
}

/// Generators in the order in which they act, counted from 1, as in `g1^2 g2`.
fn spell(word: &[usize]) -> String {
    let run =
        |run: &[usize]| format!("g{}{}", run[0] + 1, if run.len() > 1 { format!("^{}", run.len()) } else { "".into() });
    let runs: Vec<_> = word.chunk_by(usize::eq).map(run).collect();
    match runs.len() {
        0 => "the identity".into(),
        1..=MAX_RUNS => runs.join(" "),
        _ => format!("{} ...", runs[..MAX_RUNS].join(" ")),
    }
}

/// Refuses a phase that is not 0 at the first power of a product which is the identity.
fn check_order(images: &[u32], (numerator, denominator): (u64, u64), word: impl Fn() -> Vec<usize>) -> Result<()> {
    let mut lengths = Vec::new();
    permutation::take_cycles(&mut memory::collect(images.iter().copied())?, |_, length| {
        if !lengths.contains(&length) {
            lengths.push(length);
        }
    });
    let order = lengths.into_iter().fold(BigUint::ONE, |order, length| order.lcm(&length.into()));
    let phase = u64::try_from(&order * numerator % denominator).unwrap_or(0);
    if phase == 0 {
        return Ok(());
    }
    let power = match word() {
        word if order == BigUint::ONE => spell(&word),
        word if word.len() == 1 => format!("{}^{order}", spell(&word)),
        word => format!("({})^{order}", spell(&word)),
    };
    let phase = fraction(phase, denominator);
    Err(refusal(&format!("{power} is the identity, but would have the phase {phase} (g1 is the first generator)")))
}

impl Relations<'_> {
    /// Refuses a phase that does not suit its own generator's order.
    pub(super) fn check_generators(&self, budget: &Budget) -> Result<()> {
        self.given.iter().enumerate().filter(|(_, (_, phase))| phase.0 != 0).try_for_each(|(index, &(moves, phase))| {
            budget.spend(self.degree)?;
            check_order(&permutation::dense(moves, self.degree)?, phase, || vec![index])
        })
    }

    /// The refusal of phases that are known to be no character, and whose common denominator is `turn`.
    #[cold]
    pub(super) fn find_broken(&self, turn: u64, budget: &Budget) -> Error {
        let unnamed = || refusal("a long product of generators is the identity, but would have a phase other than 0");
        self.search(turn, budget).err().unwrap_or_else(unnamed)
    }

    /// Tries the shortest products first.
    fn search(&self, turn: u64, budget: &Budget) -> Result<()> {
        // Each product but the first is an earlier one and then a generator, and has a phase.
        let (mut products, mut sources) = (Interner::default(), vec![(0, 0, 0)]);
        products.intern(&permutation::identity(self.degree)?)?;
        let word = |sources: &[(usize, usize, u64)], mut at: usize, last: Option<usize>| {
            let mut word = Vec::from_iter(last);
            while at > 0 {
                word.push(sources[at].1);
                at = sources[at].0;
            }
            word.reverse();
            word
        };
        let mut at = 0;
        while at < sources.len() && sources.len() * (self.degree + 64) < MAX_IMAGES {
            for (index, &(moves, (numerator, own))) in self.given.iter().enumerate() {
                budget.spend(4 * self.degree)?;
                let mut images = memory::collect(products.get(at as u32).iter().copied())?;
                permutation::apply(&permutation::dense(moves, self.degree)?, &mut images);
                let phase = (sources[at].2 + numerator * (turn / own)) % turn;
                match products.intern(&images)? {
                    (_, true) => {
                        check_order(&images, (phase, turn), || word(&sources, at, Some(index)))?;
                        memory::push(&mut sources, (at, index, phase))?;
                    }
                    (known, false) if sources[known as usize].2 != phase => {
                        let (a, b) = (word(&sources, at, Some(index)), word(&sources, known as usize, None));
                        let phases =
                            [phase, sources[known as usize].2].map(|phase| fraction(phase, turn)).join(" and ");
                        let (a, b) = (spell(&a), spell(&b));
                        let relation = format!("{a} equals {b}, but they would have the phases {phases}");
                        return Err(refusal(&format!("{relation} (g1 is the first generator)")));
                    }
                    _ => {}
                }
            }
            at += 1;
        }
        Ok(())
    }
}
