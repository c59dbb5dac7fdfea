//! Batches agree with single calls, name their first bad item, and write nothing else.

use rankle::space::Element;
use rankle::{BigUint, ErrorKind, Result};

use super::Case;
use crate::support::{Object, kind, narrow};

const COUNTS: [usize; 9] = [0, 1, 7, 63, 64, 65, 127, 129, 1000];

/// Room for output at an odd alignment, between margins that must stay as they are.
pub(super) struct Padded<T> {
    items: Vec<T>,
    offset: usize,
}

impl<T: Copy + PartialEq + From<u8> + std::fmt::Debug> Padded<T> {
    const FILLER: u8 = 0xa5;

    pub(super) fn new(offset: usize, len: usize) -> Self {
        Self { items: vec![Self::FILLER.into(); offset + len + 130], offset }
    }

    /// The room and the margin after it.
    pub(super) fn room(&mut self) -> &mut [T] {
        &mut self.items[self.offset..]
    }

    /// Asserts that the room starts with `expected`, in rows of `width`, and that nothing outside `len` changed.
    #[track_caller]
    pub(super) fn assert_holds(&self, expected: &[T], width: usize, len: usize, what: &str) {
        let (before, room) = self.items.split_at(self.offset);
        if room[..expected.len()] != *expected {
            for (index, (found, expected)) in room.chunks(width).zip(expected.chunks(width)).enumerate() {
                assert_eq!(
                    found,
                    expected,
                    "{what}: item {index} of {}, as {}",
                    len / width,
                    std::any::type_name::<T>()
                );
            }
        }
        assert!(before.iter().chain(&room[len..]).all(|&item| item == Self::FILLER.into()), "{what} wrote outside");
    }
}

pub(super) fn pack<'a, E: Element>(objects: impl IntoIterator<Item = &'a Object>) -> Option<Vec<E>> {
    objects.into_iter().flatten().map(|&element| narrow(element)).collect()
}

fn fault(result: Result<()>) -> Option<(ErrorKind, Option<usize>)> {
    result.err().map(|error| (error.kind(), error.index()))
}

impl Case<'_> {
    pub(super) fn check_batches(&mut self, known: &[(BigUint, Object)], strangers: &[Object]) {
        let words: Vec<_> = known.iter().filter_map(|(rank, x)| Some((u64::try_from(rank).ok()?, x))).collect();
        let huge = known.iter().filter(|(rank, _)| rank.bits() > 64).map(|(_, x)| (x, ErrorKind::Overflow)).take(2);
        let bad: Vec<_> = strangers.iter().map(|x| (x, ErrorKind::BadObject)).chain(huge).collect();
        self.check_batches_of::<u8>(&words, &bad);
        self.check_batches_of::<u32>(&words, &bad);
    }

    fn check_batches_of<E: Element>(&mut self, known: &[(u64, &Object)], bad: &[(&Object, ErrorKind)]) {
        let (space, width) = (self.space.clone(), self.space.width());
        let writable = narrow::<E>(space.max_element()).is_some();
        if !writable {
            assert_eq!(kind(space.unrank_batch(&[0], &mut vec![E::default(); width])), Some(ErrorKind::TooWide));
        }
        let known: Vec<_> = known.iter().filter(|(_, object)| pack::<E>([*object]).is_some()).collect();
        if known.is_empty() {
            return;
        }
        let most = self.effort(if space.count().bits() <= 64 { 1000 } else { 65 });
        let most = if space.count().bits() <= 64 && width <= 300 { most.max(129) } else { most };
        let chosen: Vec<_> = (0..most).map(|_| **self.dice.pick(&known)).collect();
        let mut ranks: Vec<_> = chosen.iter().map(|&(rank, _)| rank).collect();
        let mut objects: Vec<E> = pack(chosen.iter().map(|&(_, object)| object)).unwrap();
        for count in COUNTS.into_iter().filter(|&count| count < most).chain([most]) {
            let skip = self.dice.below(most - count + 1);
            let (ranks, objects) = (&ranks[skip..][..count], &objects[skip * width..][..count * width]);
            self.check_rank_batch(objects, ranks, None);
            if writable {
                self.check_unrank_batch(ranks, objects, None);
            }
        }
        if width > 0 {
            let short = &mut objects[1..];
            let kinds = [kind(space.rank_batch(short, &mut ranks)), kind(space.unrank_batch(&ranks, short))];
            assert_eq!(kinds, [Some(ErrorKind::BadLength); 2]);
        }
        for (stranger, why) in bad.iter().filter_map(|&(object, why)| Some((pack::<E>([object])?, why))).take(12) {
            let (count, index) = self.place(most);
            let mut objects = objects[..count * width].to_vec();
            objects[index * width..][..width].copy_from_slice(&stranger);
            self.check_rank_batch(&objects, &ranks[..count], Some((why, index)));
        }
        for bad_rank in self.bad_ranks().into_iter().filter(|_| writable) {
            let (count, index) = self.place(most);
            let mut ranks = ranks[..count].to_vec();
            ranks[index] = bad_rank;
            self.check_unrank_batch(&ranks, &objects[..count * width], Some((ErrorKind::BadRank, index)));
        }
    }

    /// The size of a batch, and a place in it.
    fn place(&mut self, most: usize) -> (usize, usize) {
        let count = most.min(*self.dice.pick(&[1, 7, 33, 64, 65, 129, 129, 600]));
        let places = [0, count - 1, self.dice.below(count), self.dice.below(count)];
        (count, *self.dice.pick(&places))
    }

    fn check_rank_batch<E: Element>(&mut self, objects: &[E], ranks: &[u64], bad: Option<(ErrorKind, usize)>) {
        let mut out = Padded::new(self.dice.below(8), ranks.len());
        let result = self.space.rank_batch(objects, &mut out.room()[..ranks.len()]);
        let culprit = bad.map(|(_, index)| &objects[index * self.space.width()..][..self.space.width()]);
        assert_eq!(fault(result), bad.map(|(why, index)| (why, Some(index))), "rank_batch with {culprit:?}");
        out.assert_holds(&ranks[..bad.map_or(ranks.len(), |(_, index)| index)], 1, ranks.len(), "rank_batch");
    }

    fn check_unrank_batch<E: Element>(&mut self, ranks: &[u64], objects: &[E], bad: Option<(ErrorKind, usize)>) {
        let (mut out, width) = (Padded::new(self.dice.below(64), objects.len()), self.space.width());
        let result = self.space.unrank_batch(ranks, out.room());
        let culprit = bad.map(|(_, index)| ranks[index]);
        assert_eq!(fault(result), bad.map(|(why, index)| (why, Some(index))), "unrank_batch with {culprit:?}");
        let done = bad.map_or(ranks.len(), |(_, index)| index);
        out.assert_holds(&objects[..done * width], width, objects.len(), "unrank_batch");
    }
}
