//! Exact cyclic convolution of limbs: a transform modulo each of three primes, then the Chinese remainder theorem.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod modular;
mod passes;
mod primes;
mod sums;

use self::modular::{Portable, Quad};
pub(super) use self::passes::Term;
use self::passes::{Job, Step};
use self::primes::{MAX_LOG, PRIMES};
use crate::base::cpu::Cpu;
use crate::{Result, memory};

/// The shortest transform.
pub(super) const MIN_LEN: usize = 16;
/// The longest transform.
pub(super) const MAX_LEN: usize = 1 << MAX_LOG;
/// With a factor of at most so many limbs, no coefficient reaches the product of the primes.
pub(super) const MAX_FACTOR: usize = 1 << 21;

/// A factor, transformed.
#[derive(Debug)]
pub(super) struct Spectrum(Vec<Quad>);

impl Spectrum {
    /// The length of the transform.
    pub(super) fn len(&self) -> usize {
        self.0.len() / 3 * 4
    }
}

/// The result of a convolution.
pub(super) struct Coefficients<'a>(&'a [Quad]);

impl Coefficients<'_> {
    /// Writes the coefficients from `first` on as limbs, carrying in and out.
    pub(super) fn sum(&self, first: usize, mut carry: u128, limbs: &mut [u64]) -> u128 {
        let quads = self.0.len() / 3;
        let digits = [0, 1, 2].map(|prime| &self.0[prime * quads..][..quads]);
        let (p0, p1) = (PRIMES[0].value as u128, PRIMES[1].value as u128);
        for (index, limb) in (first..).zip(limbs) {
            let at = index.wrapping_neg() & (4 * quads - 1);
            let digit = |prime: usize| u128::from(digits[prime][at / 4].0[at % 4]);
            // Digits are below 2^50 and the carry below 2^88, so this fits.
            let low = digit(0) + digit(1) * p0 + digit(2) * u128::from((p0 * p1) as u64) + carry;
            (*limb, carry) = (low as u64, (low >> 64) + digit(2) * ((p0 * p1) >> 64));
        }
        carry
    }
}

/// Tables and scratch memory, which grow on demand.
pub(super) struct Transform {
    cpu: Cpu,
    twiddles: [Vec<Quad>; 3],
    digits: Vec<Quad>,
}

impl Default for Transform {
    fn default() -> Self {
        Self::on(Cpu::detected())
    }
}

impl Transform {
    pub(super) fn on(cpu: Cpu) -> Self {
        Self { cpu, twiddles: Default::default(), digits: Vec::new() }
    }

    /// About how many products of two limbs take as long as one transform.
    pub(super) fn cost(&self, len: usize) -> usize {
        let has_vectors = cfg!(target_arch = "x86_64") && !matches!(self.cpu, Cpu::Portable(_));
        len * (len.ilog2() as usize + 6) * if has_vectors { 3 } else { 16 } / 4
    }

    /// Transforms a factor. `len` is a power of two from [`MIN_LEN`] to [`MAX_LEN`], and at least the factor's.
    pub(super) fn prepare(&mut self, limbs: &[u64], len: usize) -> Result<Spectrum> {
        self.transformed(limbs, len, Step::Scale).map(Spectrum)
    }

    fn transformed(&mut self, limbs: &[u64], len: usize, step: Step) -> Result<Vec<Quad>> {
        self.reach(len)?;
        let mut data = memory::filled(len / 4 * 3, Quad::default())?;
        run(self.cpu, Job::Pass { twiddles: &self.twiddles, limbs: Some(limbs), step, data: &mut data });
        Ok(data)
    }

    /// Multiplies as polynomials modulo `x^len - 1`.
    pub(super) fn convolve(&mut self, limbs: &[u64], factor: &Spectrum) -> Result<Coefficients<'_>> {
        self.reach(factor.len())?;
        self.digits_of(Some(limbs), Step::Convolve(&factor.0), factor.0.len()).map(Coefficients)
    }

    /// The so many quads that a step which transforms back leaves.
    fn digits_of(&mut self, limbs: Option<&[u64]>, step: Step, quads: usize) -> Result<&[Quad]> {
        grow(&mut self.digits, quads)?;
        let data = &mut self.digits[..quads];
        run(self.cpu, Job::Pass { twiddles: &self.twiddles, limbs, step, data });
        Ok(data)
    }

    /// Makes the tables long enough for `len`.
    fn reach(&mut self, len: usize) -> Result<()> {
        // The last table grows last, so it tells what is known even after memory was refused.
        let known = self.twiddles[2].len();
        if known < len / 8 {
            self.twiddles.iter_mut().try_for_each(|table| grow(table, len / 8))?;
            run(self.cpu, Job::Twiddles { twiddles: &mut self.twiddles, known });
        }
        Ok(())
    }
}

fn grow(quads: &mut Vec<Quad>, len: usize) -> Result<()> {
    if quads.len() < len {
        quads.try_reserve_exact(len - quads.len())?;
        quads.resize(len, Quad::default());
    }
    Ok(())
}

fn run(cpu: Cpu, job: Job<'_>) {
    match cpu {
        Cpu::Portable(_) => job.run(Portable::default()),
        #[cfg(target_arch = "aarch64")]
        Cpu::Neon(_) => job.run(Portable::default()),
        // SAFETY: both tokens prove that the CPU has AVX2 and FMA.
        #[cfg(target_arch = "x86_64")]
        Cpu::Avx2(_) | Cpu::Avx512(_) => unsafe { avx2::run(job) },
    }
}
