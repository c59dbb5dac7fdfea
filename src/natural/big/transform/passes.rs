//! The number-theoretic transform, written once over [`Modular`].
//!
//! Block `j` of any level holds a polynomial modulo `x^s - w[j]^2`, and splits into blocks `2j` and `2j + 1`, modulo
//! `x^(s/2) - w[j]` and `x^(s/2) + w[j]`. So one table of twiddles `w` serves every length. The way back is the
//! transposed algorithm with the same table, which leaves coefficient `i` at index `-i`.
//!
//! Everything here is inlined into a back end's entry point, which is what lets it use that back end's instructions.

use super::modular::{Modular, Quad};
use super::primes::{INVERSES, PRIMES, Prime};

/// So many quads are finished at a time, while they are in the first-level cache. A power of 4.
const CHUNK: usize = 1024;

/// A product, and whether it is subtracted.
pub(in crate::natural::big) struct Term<'a> {
    pub(super) factors: [&'a [Quad]; 2],
    pub(super) is_negative: bool,
}

/// What a back end can be asked. A spectrum holds a transform per prime, end to end.
pub(super) enum Job<'a> {
    /// Fills each prime's table, of which `known` quads are filled already.
    Twiddles { twiddles: &'a mut [Vec<Quad>; 3], known: usize },
    /// Transforms `limbs` into `data`, if there are any, and then takes the step.
    Pass { twiddles: &'a [Vec<Quad>; 3], limbs: Option<&'a [u64]>, step: Step<'a>, data: &'a mut [Quad] },
}

/// What is done to a spectrum.
#[derive(Clone, Copy)]
pub(super) enum Step<'a> {
    Keep,
    /// Divides by the length.
    Scale,
    /// Multiplies by a scaled spectrum and transforms back, leaving each coefficient in the radices of the primes.
    Convolve(&'a [Quad]),
    /// Like `Convolve`, for a sum of up to three products, each of a scaled spectrum and another.
    Combine(&'a [Term<'a>]),
}

impl Job<'_> {
    #[inline(always)]
    pub(super) fn run<L: Modular>(self, lanes: L) {
        match self {
            Self::Twiddles { twiddles, known } => {
                for (table, prime) in twiddles.iter_mut().zip(&PRIMES) {
                    fill_twiddles(lanes.modulo(prime.value), prime, table, known);
                }
            }
            Self::Pass { twiddles, limbs, step, data } => {
                let goes_back = matches!(step, Step::Convolve(_) | Step::Combine(_));
                for (i, data) in data.chunks_exact_mut(data.len() / 3).enumerate() {
                    let lanes = lanes.modulo(PRIMES[i].value);
                    if let Some(limbs) = limbs {
                        forward(lanes, &twiddles[i], limbs, data);
                    }
                    step.take(lanes, i, data);
                    if goes_back {
                        backward(lanes, &twiddles[i], data);
                    }
                }
                if goes_back {
                    garner(lanes, data);
                }
            }
        }
    }
}

impl Step<'_> {
    /// For the transform modulo the prime with this index.
    #[inline(always)]
    fn take<L: Modular>(self, lanes: L, prime: usize, data: &mut [Quad]) {
        let start = prime * data.len();
        match self {
            Self::Keep => {}
            Self::Scale => {
                let scale = lanes.constants([-(PRIMES[prime].value >> (4 * data.len()).ilog2()); 4]);
                for quad in data {
                    *quad = lanes.store(lanes.mul(lanes.load(quad), scale));
                }
            }
            // Sizes 2.2 p and 0.8 p give less than p.
            Self::Convolve(spectrum) => {
                for (quad, factor) in data.iter_mut().zip(&spectrum[start..]) {
                    *quad = lanes.store(lanes.mul(lanes.load(quad), lanes.load(factor)));
                }
            }
            Self::Combine(terms) => {
                for (at, quad) in (start..).zip(data) {
                    let mut sum = lanes.constants([0; 4]);
                    for Term { factors: [a, b], is_negative } in terms {
                        let product = lanes.mul(lanes.load(&a[at]), lanes.load(&b[at]));
                        sum = if *is_negative { lanes.sub(sum, product) } else { lanes.add(sum, product) };
                    }
                    *quad = lanes.store(lanes.reduce(sum));
                }
            }
        }
    }
}

#[inline(always)]
fn fill_twiddles<L: Modular>(lanes: L, prime: &Prime, table: &mut [Quad], known: usize) {
    table[0] = lanes.store(lanes.constants(prime.first_twiddles));
    for log in known.max(1).ilog2()..table.len().ilog2() {
        let root = lanes.constants([prime.roots[log as usize + 4]; 4]);
        let (old, new) = table.split_at_mut(1 << log);
        for (new, old) in new.iter_mut().zip(old) {
            *new = lanes.store(lanes.reduce(lanes.mul(lanes.load(old), root)));
        }
    }
}

/// Leaves values of at most `2.2 p`.
#[inline(always)]
fn forward<L: Modular>(lanes: L, twiddles: &[Quad], limbs: &[u64], data: &mut [Quad]) {
    let (whole, rest) = limbs.as_chunks();
    for (quad, words) in data.iter_mut().zip(whole) {
        *quad = lanes.store(lanes.residues(words));
    }
    data[whole.len()..].fill(Quad::default());
    if !rest.is_empty() {
        let mut words = [0; 4];
        words[..rest.len()].copy_from_slice(rest);
        data[whole.len()] = lanes.store(lanes.residues(&words));
    }
    halves(lanes, data);
    let top = data.len().ilog2() & !1;
    let chunk = CHUNK.min(1 << top);
    for start in (0..data.len()).step_by(chunk) {
        for log in (1..=top / 2).rev().map(|level| 2 * level) {
            if start.trailing_zeros() >= log {
                level::<L, true>(lanes, twiddles, &mut data[start..start + chunk.max(1 << log)], start, log);
            }
        }
        last_level::<L, true>(lanes, twiddles, &mut data[start..start + chunk], start);
    }
}

/// Takes values below `p` and leaves them below `2 p`.
#[inline(always)]
fn backward<L: Modular>(lanes: L, twiddles: &[Quad], data: &mut [Quad]) {
    let top = data.len().ilog2() & !1;
    let chunk = CHUNK.min(1 << top);
    for end in (chunk..=data.len()).step_by(chunk) {
        last_level::<L, false>(lanes, twiddles, &mut data[end - chunk..end], end - chunk);
        for log in (1..=top.min(end.trailing_zeros()) / 2).map(|level| 2 * level) {
            let start = end - chunk.max(1 << log);
            level::<L, false>(lanes, twiddles, &mut data[start..end], start, log);
        }
    }
    halves(lanes, data);
}

/// The top level, if the levels do not pair up without it. Its twiddle is 1.
#[inline(always)]
fn halves<L: Modular>(lanes: L, data: &mut [Quad]) {
    if data.len().ilog2() % 2 == 1 {
        let (low, high) = data.split_at_mut(data.len() / 2);
        for (low, high) in low.iter_mut().zip(high) {
            let (a, b) = (lanes.load(low), lanes.load(high));
            (*low, *high) = (lanes.store(lanes.add(a, b)), lanes.store(lanes.sub(a, b)));
        }
    }
}

/// Two levels on blocks of `2^log` quads. `data` lies `start` quads into the transform.
#[inline(always)]
fn level<L: Modular, const FORWARD: bool>(lanes: L, twiddles: &[Quad], data: &mut [Quad], start: usize, log: u32) {
    for (j, block) in (start >> log..).zip(data.chunks_exact_mut(1 << log)) {
        let children = &twiddles[j / 2].0[j % 2 * 2..];
        let w = [lanes.broadcast(twiddles[j / 4].0[j % 4]), lanes.broadcast(children[0]), lanes.broadcast(children[1])];
        let quarter = block.len() / 4;
        let (low, high) = block.split_at_mut(2 * quarter);
        let ((a, b), (c, d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
        for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
            let x = [lanes.load(a), lanes.load(b), lanes.load(c), lanes.load(d)];
            let x = if FORWARD { split(lanes, x, w) } else { merge(lanes, x, w) };
            (*a, *b, *c, *d) = (lanes.store(x[0]), lanes.store(x[1]), lanes.store(x[2]), lanes.store(x[3]));
        }
    }
}

/// The two levels within each quad, four quads at a time. The spectrum stays transposed.
#[inline(always)]
fn last_level<L: Modular, const FORWARD: bool>(lanes: L, twiddles: &[Quad], data: &mut [Quad], start: usize) {
    let twiddles = twiddles[start / 4..].iter().zip(twiddles[start / 2..].as_chunks::<2>().0);
    for (quads, (parents, children)) in data.as_chunks_mut::<4>().0.iter_mut().zip(twiddles) {
        let [even, odd] = lanes.unzip(lanes.load(&children[0]), lanes.load(&children[1]));
        let w = [lanes.load(parents), even, odd];
        let x = [lanes.load(&quads[0]), lanes.load(&quads[1]), lanes.load(&quads[2]), lanes.load(&quads[3])];
        let x = if FORWARD { split(lanes, lanes.transpose(x), w) } else { lanes.transpose(merge(lanes, x, w)) };
        *quads = [lanes.store(x[0]), lanes.store(x[1]), lanes.store(x[2]), lanes.store(x[3])];
    }
}

/// Keeps sizes within `2.2 p`: halfway they are `1.3 p` and `3 p`, and the second is then multiplied down to `0.9 p`.
#[inline(always)]
fn split<L: Modular>(lanes: L, x: [L::Vector; 4], [w, even, odd]: [L::Vector; 3]) -> [L::Vector; 4] {
    let (a, b, c, d) = (lanes.reduce(x[0]), x[1], lanes.mul(x[2], w), lanes.mul(x[3], w));
    let (a, c) = (lanes.add(a, c), lanes.sub(a, c));
    let (b, d) = (lanes.mul(lanes.add(b, d), even), lanes.mul(lanes.sub(b, d), odd));
    [lanes.add(a, b), lanes.sub(a, b), lanes.add(c, d), lanes.sub(c, d)]
}

/// Keeps sizes below `p`: the largest product is of `4 p` and a twiddle of `p/2`.
#[inline(always)]
fn merge<L: Modular>(lanes: L, x: [L::Vector; 4], [w, even, odd]: [L::Vector; 3]) -> [L::Vector; 4] {
    let (a, b) = (lanes.add(x[0], x[1]), lanes.mul(lanes.sub(x[0], x[1]), even));
    let (c, d) = (lanes.add(x[2], x[3]), lanes.mul(lanes.sub(x[2], x[3]), odd));
    let (low, high) = (lanes.reduce(lanes.add(a, c)), lanes.reduce(lanes.add(b, d)));
    [low, high, lanes.mul(lanes.sub(a, c), w), lanes.mul(lanes.sub(b, d), w)]
}

/// Turns the residues of each coefficient into the digits of `d0 + p0 (d1 + p1 d2)`.
#[inline(always)]
fn garner<L: Modular>(lanes: L, data: &mut [Quad]) {
    let (first, rest) = data.split_at_mut(data.len() / 3);
    let (second, third) = rest.split_at_mut(first.len());
    let (p0, p1, p2) = (lanes.modulo(PRIMES[0].value), lanes.modulo(PRIMES[1].value), lanes.modulo(PRIMES[2].value));
    let over =
        [lanes.constants([INVERSES[0]; 4]), lanes.constants([INVERSES[1]; 4]), lanes.constants([INVERSES[2]; 4])];
    for ((x0, x1), x2) in first.iter_mut().zip(second).zip(third) {
        let d0 = p0.least(p0.reduce(p0.load(x0)));
        let d1 = p1.least(p1.mul(p1.sub(p1.load(x1), d0), over[0]));
        let d2 = p2.least(p2.mul(p2.sub(p2.mul(p2.sub(p2.load(x2), d0), over[1]), d1), over[2]));
        (*x0, *x1, *x2) = (p0.integers(d0), p1.integers(d1), p2.integers(d2));
    }
}
