//! Lists objects by combining the rows of a template with one base object.

mod reading;

use bytemuck::{cast_slice, cast_slice_mut};

pub(crate) use self::reading::{MAX_NAMES, Pattern};
use self::reading::{MAX_SKIPS, Method, Reading};
use super::hints::keep_loop;
use super::isa::Isa;
use super::unpacked;
use crate::base::cpu::{Cpu, for_cpu, on_cpu};
use crate::base::element::{Lane, PackedMut, convert};

/// The widest object that can be stamped.
pub(crate) const MAX_WIDTH: usize = 128;

/// The elements written at a time.
const STRIDE: usize = 64;

/// Whole rows up to this width leave little of two strides over.
const NARROW: usize = STRIDE / 2;

/// Room for a stride of the base at the sum of two phases, and for what writing it spills.
const REPEATED: usize = 3 * MAX_WIDTH + STRIDE;

/// Turns a template's rows into objects.
pub(crate) struct Stamp {
    cpu: Cpu,
    reading: Reading,
    width: usize,
    /// The elements of the whole rows in two strides.
    step: usize,
    /// [`STRIDE`] modulo the width.
    drift: usize,
    /// For wide rows: where in a row each stride starts, if the first starts one, for a whole number of rounds. Working
    /// that out on the way would take longer than a stride.
    phases: Vec<u8>,
    base: [u32; MAX_WIDTH],
    /// The base over and over, in elements of `repeated_size` bytes. That is 0 until a run needs them.
    repeated: [u32; REPEATED],
    repeated_size: usize,
}

impl Stamp {
    pub(crate) fn new(width: usize) -> Self {
        let (cpu, reading, base, repeated) = (Cpu::detected(), Reading::OFFSETS, [0; MAX_WIDTH], [0; REPEATED]);
        let (step, drift) = (2 * STRIDE / width * width, STRIDE % width);
        let strides = if width > NARROW { 2 * MAX_WIDTH / width * width } else { 0 };
        let phases = (0..strides).map(|index| (index * STRIDE % width) as u8).collect();
        Self { cpu, reading, width, step, drift, phases, base, repeated, repeated_size: 0 }
    }

    /// Makes the row `first` stand for `object`, then moves `object` to what the row `last` stands for.
    pub(crate) fn aim(&mut self, pattern: Pattern, first: &[u8], last: &[u8], object: &mut [u32]) {
        self.repeated_size = 0;
        if pattern == Pattern::Offsets {
            self.reading.method = Method::Offsets;
            return on_cpu!(self.cpu, |_isa| {
                for (((base, element), &first), &last) in self.base.iter_mut().zip(object).zip(first).zip(last) {
                    *base = element.wrapping_sub(first.into());
                    *element = base.wrapping_add(last.into());
                }
            });
        }
        let plays_part = |&byte: &u8| byte != pattern.still();
        let columns =
            first.iter().position(plays_part).unwrap_or(0)..first.iter().rposition(plays_part).map_or(0, |end| end + 1);
        let (elements, row) = (&object[columns.clone()], &first[columns.clone()]);
        self.reading = Reading::new(pattern, elements, row, for_cpu!(self.cpu, |isa| shuffles_fast(isa)));
        let still = self.reading.value(pattern.still()).into();
        self.base.iter_mut().zip(&*object).for_each(|(base, element)| *base = element.wrapping_sub(still));
        for column in columns {
            self.base[column] = object[column].wrapping_sub(self.reading.value(first[column]).into());
            object[column] = self.base[column].wrapping_add(self.reading.value(last[column]).into());
        }
    }

    #[inline(always)]
    fn write_row<E: Lane>(&self, row: &[u8], object: &mut [E]) {
        for ((element, &byte), &base) in object.iter_mut().zip(row).zip(&self.base) {
            *element = E::narrow(base).plus(self.reading.value(byte).into());
        }
    }

    /// Writes the objects for whole rows.
    #[inline(always)]
    pub(crate) fn write<E: Lane>(&mut self, rows: &[u8], out: &mut [E]) {
        self.write_packed(rows, E::packed_mut(out));
    }

    /// Not generic, so that no crate which lists objects compiles the kernels again.
    #[inline(never)]
    fn write_packed(&mut self, rows: &[u8], out: PackedMut) {
        unpacked!(PackedMut(out) => self.write_as(rows, out));
    }

    fn write_as<E: Lane>(&mut self, rows: &[u8], out: &mut [E]) {
        if rows.len() < STRIDE {
            return rows
                .chunks(self.width)
                .zip(out.chunks_mut(self.width))
                .for_each(|(row, out)| self.write_row(row, out));
        }
        if std::mem::replace(&mut self.repeated_size, size_of::<E>()) != size_of::<E>() {
            on_cpu!(self.cpu, |_isa| match self.width {
                ..=4 => self.repeat_base::<E, 4>(),
                5..=8 => self.repeat_base::<E, 8>(),
                9..=16 => self.repeat_base::<E, 16>(),
                17..=32 => self.repeat_base::<E, 32>(),
                33..=64 => self.repeat_base::<E, 64>(),
                _ => self.repeat_base::<E, MAX_WIDTH>(),
            });
        }
        // Wide rows of bytes take two loads a stride, and on AVX-512 each would straddle two lines of the cache.
        let cpu = if self.width > NARROW && size_of::<E>() == 1 { self.cpu.without_avx512() } else { self.cpu };
        on_cpu!(cpu, |isa| self.write_on(isa, rows, out));
    }

    #[inline(always)]
    fn write_on<I: Isa, E: Lane>(&self, isa: I, rows: &[u8], out: &mut [E]) {
        // A copy, which no store can change, stays in registers.
        let reading = self.reading;
        macro_rules! strides {
            (|$bytes:ident| $values:expr) => {
                self.write_strides(
                    rows,
                    out,
                    #[inline(always)]
                    move |$bytes| $values,
                )
            };
        }
        // With a constant count, there is no inner loop.
        match reading.method {
            Method::Offsets | Method::Skips(0) => strides!(|bytes| *bytes),
            Method::Names(..=4) if !I::SHUFFLES_FAST => strides!(|bytes| isa.look_up(&reading.table, 4, bytes)),
            Method::Names(..=6) if !I::SHUFFLES_FAST => strides!(|bytes| isa.look_up(&reading.table, 6, bytes)),
            Method::Names(..=16) if I::SHUFFLES_FAST => strides!(|bytes| isa.look_up(&reading.table, 16, bytes)),
            Method::Names(count) => strides!(|bytes| isa.look_up(&reading.table, count, bytes)),
            Method::Skips(1) => strides!(|bytes| reading.skip::<1, _>(bytes)),
            Method::Skips(2) => strides!(|bytes| reading.skip::<2, _>(bytes)),
            Method::Skips(3) => strides!(|bytes| reading.skip::<3, _>(bytes)),
            Method::Skips(4) => strides!(|bytes| reading.skip::<4, _>(bytes)),
            Method::Skips(_) => strides!(|bytes| reading.skip::<MAX_SKIPS, _>(bytes)),
        }
    }

    /// For a width of at most `N`.
    #[inline(always)]
    fn repeat_base<E: Lane, const N: usize>(&mut self) {
        let (mut head, repeated, mut start) = ([E::default(); N], cast_slice_mut::<_, E>(&mut self.repeated), 0);
        convert(&self.base, &mut head);
        while start < (2 * self.width).max(STRIDE) + STRIDE {
            repeated[start..][..N].copy_from_slice(&head);
            start += self.width;
        }
    }

    /// Treats the rows as one stream, and adds the base, repeated.
    #[inline(always)]
    fn write_strides<E: Lane>(&self, rows: &[u8], out: &mut [E], values: impl Fn(&[u8; STRIDE]) -> [u8; STRIDE]) {
        let (&Self { width, step, drift, .. }, len) = (self, rows.len());
        let (repeated, out): (&[E], _) = (&cast_slice(&self.repeated)[..REPEATED], &mut out[..len]);
        let (base, mut at) = (|phase: usize| &repeated[phase..].as_chunks().0[0], 0);
        if width <= NARROW {
            // Each two strides start at a row, and overlap the next two, so the base stays in registers.
            let bases = [*base(0), *base(STRIDE)];
            while at + 2 * STRIDE <= len {
                keep_loop();
                let (rows, out) = (rows[at..][..2 * STRIDE].as_chunks().0, out[at..][..2 * STRIDE].as_chunks_mut().0);
                let values = [values(&rows[0]), values(&rows[1])];
                add(&bases[0], values[0], &mut out[0]);
                add(&bases[1], values[1], &mut out[1]);
                at += step.min(2 * STRIDE);
            }
        }
        if let (Some(bytes), Some(out)) = (rows[at..].first_chunk(), out[at..].first_chunk_mut()) {
            add(base(0), values(bytes), out);
        }
        if width > NARROW {
            // Only the first and last strides overlap the others, which are aligned, and start at any phase of a row.
            at = out.as_ptr().addr().wrapping_neg() % 64 / size_of::<E>();
            let bases = &repeated[at.min(at.wrapping_sub(width))..][..usize::from(u8::MAX) + STRIDE];
            let (rows, out) = (rows[at..].as_chunks().0, out[at..].as_chunks_mut().0);
            for (rows, out) in rows.chunks(self.phases.len()).zip(out.chunks_mut(self.phases.len())) {
                for ((bytes, out), &phase) in rows.iter().zip(out).zip(&self.phases) {
                    keep_loop();
                    add(&bases[phase.into()..].as_chunks().0[0], values(bytes), out);
                }
            }
        }
        let (rows, out) = (&rows[len - STRIDE..], &mut out[len - STRIDE..]);
        add(base(width - drift), values(&rows.as_chunks().0[0]), &mut out.as_chunks_mut().0[0]);
    }

    /// Writes a template's changes, each moved by `shift`.
    pub(crate) fn write_changes(&self, changes: &[[u8; 2]], shift: [u32; 2], out: &mut [[u32; 2]]) {
        on_cpu!(self.cpu, |_isa| {
            let shifts: [u32; 16] = std::array::from_fn(|index| shift[index % 2]);
            let ((changes, rest), (out, out_rest)) =
                (changes.as_flattened().as_chunks::<16>(), out.as_flattened_mut().as_chunks_mut());
            for (out, changes) in out.iter_mut().zip(changes) {
                add(&shifts, *changes, out);
            }
            for ((out, &change), shift) in out_rest.iter_mut().zip(rest).zip(shifts) {
                *out = shift + u32::from(change);
            }
        });
    }
}

#[inline(always)]
fn add<E: Lane, const N: usize>(base: &[E; N], values: [u8; N], out: &mut [E; N]) {
    let base = *base;
    for index in 0..N {
        out[index] = base[index].plus(values[index].into());
    }
}

#[inline(always)]
fn shuffles_fast<I: Isa>(_: I) -> bool {
    I::SHUFFLES_FAST
}
