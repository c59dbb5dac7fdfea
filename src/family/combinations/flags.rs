//! Unranks combinations of up to 128 candidates, whose ranks take two words, by way of a flag for each candidate.
//!
//! The flags have an automaton with few states, so one look-up in its strides settles several elements.

use crate::Result;
use crate::automaton::Deferred;
use crate::base::cpu::{Cpu, on_narrow_cpu};
use crate::base::element::Lane;
use crate::kernel::combinations::Descent;
use crate::kernel::combinations::wide::Wide;
use crate::kernel::convert_checked;
use crate::kernel::scratch::Scratch;
use crate::kernel::strides::{Layer, MAX_WIDTH};
use crate::kernel::wide::WideBatch;

/// The objects done at a time.
const CHUNK: usize = 128;

/// Room for so many rows, and for a word that passes the last.
type Room = Scratch<{ CHUNK * MAX_WIDTH + 8 }>;

/// The places of each byte's bits, lowest first, as the bytes of a word.
static PLACES: [u64; 256] = {
    let (mut places, mut byte) = ([0; 256], 1usize);
    while byte < 256 {
        places[byte] = places[byte & (byte - 1)] << 8 | byte.trailing_zeros() as u64;
        byte += 1;
    }
    places
};

pub(super) struct ByFlags {
    /// It ranks, and unranks while there are no strides.
    plain: Wide,
    strides: Option<Deferred<u128>>,
    n: usize,
    k: usize,
    is_lex: bool,
}

/// Lex reads the candidates upwards, and 0 takes one. Colex reads them downwards, and 1 takes one. So in both, the flags
/// are in lex order. A state is the number of ones so far, less the fewest that there can be.
fn layers(n: usize, ones: usize) -> Vec<Layer> {
    let fewest = |at: usize| at.saturating_sub(n - ones);
    let layer = |at: usize| {
        let mut layer = Layer { edges: Vec::new(), ends: Vec::new() };
        for before in fewest(at)..=ones.min(at) {
            let flags = (0..2).filter(|flag| (fewest(at + 1)..=ones).contains(&(before + flag)));
            layer.edges.extend(flags.map(|flag| [flag, before + flag - fewest(at + 1)].map(|it| it as u32)));
            layer.ends.push(layer.edges.len() as u32);
        }
        layer
    };
    (0..n).map(layer).collect()
}

impl ByFlags {
    pub(super) fn new(n: u32, k: u32, descent: Descent, last: u128) -> Option<Self> {
        let (plain, n, k, is_lex) = (Wide::new(n, k, descent, last)?, n as usize, k as usize, descent == Descent::Lex);
        let make = move |_: &mut _| Result::Ok(layers(n, if is_lex { n - k } else { k }));
        Some(Self {
            plain,
            strides: (n <= MAX_WIDTH).then(|| Deferred::new(2 * k * (n - k), Box::new(make))),
            n,
            k,
            is_lex,
        })
    }

    /// Writes the elements for the flags at the front. It reads and writes up to a word past them.
    #[inline(always)]
    fn spell(&self, flags: &[u8], elements: &mut [u8]) {
        let (words, mut bytes) = (self.n.div_ceil(8), [0; MAX_WIDTH / 8]);
        for (byte, eight) in bytes.iter_mut().zip(&flags.as_chunks().0[..words]) {
            *byte = (u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8;
        }
        let (read, spare) = (u128::from_le_bytes(bytes), MAX_WIDTH - self.n);
        let (taken, mut done) = (if self.is_lex { !read << spare >> spare } else { read.reverse_bits() >> spare }, 0);
        for (&byte, word) in taken.to_le_bytes()[..words].iter().zip(0..) {
            elements[done..][..8]
                .copy_from_slice(&(PLACES[usize::from(byte)] + word * 0x0808_0808_0808_0808).to_le_bytes());
            done += byte.count_ones() as usize;
        }
    }
}

impl WideBatch for ByFlags {
    fn rank<E: Lane>(&self, objects: &[E], ranks: &mut [u128]) -> usize {
        self.plain.rank(objects, ranks)
    }

    fn unrank<E: Lane>(&self, ranks: &[u128], objects: &mut [E]) -> usize {
        let Some(strides) = self.strides.as_ref().and_then(|strides| strides.get(ranks.len())) else {
            return self.plain.unrank(ranks, objects);
        };
        let (&Self { n, k, .. }, most, mut flags, mut elements) =
            (self, CHUNK.min(ranks.len()), Room::new(), Room::new());
        let (flags, elements) = (flags.zeroed::<u8>(most * n + 8), elements.zeroed::<u8>(most * k + 8));
        let mut done = 0;
        for (ranks, objects) in ranks.chunks(CHUNK).zip(objects.chunks_mut(CHUNK * k)) {
            if strides.unrank(ranks, flags) < ranks.len() {
                break;
            }
            on_narrow_cpu!(
                Cpu::detected(),
                for row in 0..ranks.len() {
                    self.spell(&flags[row * n..], &mut elements[row * k..]);
                }
            );
            convert_checked(&elements[..objects.len()], objects);
            done += ranks.len();
        }
        done
    }

    fn expect(&self, objects: usize) {
        self.plain.expect(objects);
        self.strides.iter().for_each(|strides| strides.expect(objects));
    }
}
