//! Kernels for objects that are a code for the rank's mixed-radix digits.

mod codes;
pub(crate) mod derangements;
#[cfg(target_arch = "x86_64")]
mod dot;
#[cfg(target_arch = "x86_64")]
mod dots;
mod flags;
mod permutation;
mod pieces;
mod plain;
mod radix;
#[cfg(target_arch = "x86_64")]
mod shifts;
mod shuffles;
mod unused;
mod whole;
pub(crate) mod wide;
mod words;

use bytemuck::cast_slice_mut;

pub(crate) use self::codes::Code;
use self::flags::Flags;
use self::pieces::{Pieced, Pieces};
use self::plain::{Plain, Reflected};
use super::block::{Block, MAX_ROW_BYTES, blocks};
use super::isa::Isa;
use super::race::fastest;
use super::{Fewest, Single, Tuned, columns};
use crate::Result;
use crate::base::cpu::Cpu;
use crate::base::element::Lane;

/// The kernels for at least one digit. Radices come most significant first; `mirrored` objects run from the right.
#[inline(never)]
pub(crate) fn tuned(code: Code, radices: &[u32], mirrored: bool, last: u64) -> Result<Tuned> {
    let mut tuned = Tuned::default();
    // Each case has how many objects take as long one at a time as a small block does.
    let (single, mut fewest) = match code {
        Code::Lehmer => {
            let single = permutation::single(radices, mirrored, last)?;
            let to_rank = if single.ranks.is_some() { 22 } else { 4 };
            (single, Fewest::new(to_rank, if radices[0] <= 32 { 22 } else { 7 }))
        }
        _ if radices.len() > MAX_ROW_BYTES => Default::default(),
        Code::Plain => (Single::plain(Plain::new(radices, mirrored, last)?), Fewest::new(14, 12)),
        Code::Reflected => {
            (Single::plain(Reflected { plain: Plain::new(radices, false, last)?, mirrored }), Fewest::new(10, 8))
        }
        Code::Swaps => (Single::default(), Fewest::new(2, 4)),
        Code::Insertions => (Single::default(), Fewest::new(3, 3)),
    };
    if Flags::serve(radices) {
        fewest = Fewest::new(110 / radices.len() + 1, 110 / radices.len() + 1);
    }
    tuned.single = single;
    #[cfg(target_arch = "x86_64")]
    if let Some(ranks) = (code == Code::Plain).then(|| dot::ranks(radices, mirrored)).flatten() {
        (tuned.single.ranks, fewest.to_rank) = (Some(ranks), 30);
    }
    let pieces = |cpu| matches!(cpu, Cpu::Portable(_)).then(|| Pieces::new(code, radices, mirrored, last)).flatten();
    let batch = if Flags::serve(radices) {
        let pieces = |cpu| pieces(cpu).filter(|_| radices.len() <= 32);
        fastest(&|cpu| Some(blocks(Pieced(Flags::new(code, radices.len(), mirrored), pieces(cpu)), cpu, fewest)))
    } else if radices.iter().all(|&radix| radix <= 256) {
        fastest(&|cpu| {
            Some(blocks(Pieced(Columnar::<u8>::new(code, radices, mirrored, last)?, pieces(cpu)), cpu, fewest))
        })
    } else {
        #[cfg(target_arch = "x86_64")]
        if code == Code::Plain {
            tuned.ranker = dots::ranker(radices, mirrored);
        }
        let is_scalar = code == Code::Plain && matches!(Cpu::detected(), Cpu::Portable(_));
        let words = is_scalar.then(|| words::batch(radices, mirrored, last)).flatten();
        let fewest = Fewest::new(2 * fewest.to_rank, 2 * fewest.to_unrank);
        words
            .or_else(|| fastest(&|cpu| Some(blocks(Columnar::<u32>::new(code, radices, mirrored, last)?, cpu, fewest))))
    };
    (tuned.lists_by_rank, tuned.batch) = (batch.is_some(), batch);
    Ok(tuned)
}

/// Works on a block in columns of `C`: splits the ranks into digits, decodes those, and transposes.
struct Columnar<C> {
    code: Code,
    radix: radix::Radix<C>,
    mirrored: bool,
}

impl<C: Lane> Columnar<C> {
    fn new(code: Code, radices: &[u32], mirrored: bool, last: u64) -> Option<Self> {
        let fits = radices.len() * size_of::<C>() <= MAX_ROW_BYTES;
        fits.then(|| Self { code, radix: radix::Radix::new(radices, last), mirrored })
    }
}

impl<C: Lane> Block for Columnar<C> {
    type Element = C;

    fn width(&self) -> usize {
        self.radix.tops.len()
    }

    fn columns(&self) -> usize {
        columns::padded::<C>(self.width() * if self.code == Code::Insertions { 2 } else { 1 })
    }

    #[inline(always)]
    fn unrank<I: Isa, const N: usize>(&self, isa: I, ranks: &[u64; N], columns: &mut [[C; N]], rows: &mut [C]) -> bool {
        let width = self.width();
        let is_good = self.radix.split(isa, ranks, columns);
        codes::decode(self.code, &self.radix.tops, columns);
        if self.mirrored {
            columns[..width].reverse();
        }
        isa.to_rows(columns, width, rows);
        is_good
    }

    #[inline(always)]
    fn rank<I: Isa, const N: usize>(&self, isa: I, rows: &[C], columns: &mut [[C; N]], ranks: &mut [u64; N]) -> bool {
        let width = self.width();
        isa.to_columns(rows, width, columns);
        if self.mirrored {
            columns[..width].reverse();
        }
        let is_whole = self.code == Code::Lehmer && self.radix.tops[width - 1] == C::default();
        let is_good = if const { I::SHUFFLES_FAST && size_of::<C>() == 1 } && is_whole {
            let columns = cast_slice_mut::<_, [u8; N]>(&mut columns[..width]);
            let is_good = whole::are_permutations(isa, columns);
            whole::encode(columns);
            is_good
        } else {
            codes::encode(self.code, &self.radix.tops, columns) & self.radix.holds(columns)
        };
        self.radix.join(columns, ranks);
        is_good
    }
}
