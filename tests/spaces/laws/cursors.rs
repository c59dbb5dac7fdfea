//! Cursors agree with single calls, however their work is cut up.

use rankle::space::{Cursor, Element};
use rankle::{BigUint, ErrorKind};

use super::batches::{Padded, pack};
use super::{Case, Window};
use crate::support::{kind, object_at};

impl Case<'_> {
    pub(super) fn check_cursors(&mut self, window: &Window) {
        let (len, mut cursor) = (window.objects.len(), self.space.cursor().unwrap());
        assert_eq!((&cursor.rank(), cursor.end()), (&BigUint::ZERO, self.space.count()));
        let changes: Vec<_> = window.objects.windows(2).map_while(|x| self.model.change(&x[0], &x[1])).collect();
        if len > 1 {
            assert_eq!(self.space.has_changes(), !changes.is_empty(), "has_changes");
        }
        if !self.space.has_changes() {
            assert_eq!(kind(cursor.fill_changes(&mut [[0; 2]])), Some(ErrorKind::Unsupported));
        }
        if self.space.max_element() > 255 {
            assert_eq!(kind(cursor.fill(1, &mut vec![0u8; self.space.width()])), Some(ErrorKind::TooWide));
        }
        let (bytes, words) = (pack::<u8>(&window.objects), pack::<u32>(&window.objects).unwrap());
        let bytes = bytes.filter(|_| self.space.max_element() <= 255);
        // The first round takes the whole window in one call.
        for round in 0..3 {
            let (mut at, end) = match round {
                2 => (self.dice.below(len / 3 + 1), len - self.dice.below(len / 3 + 1)),
                _ => (0, len),
            };
            if round > 0 || BigUint::from(len) != *self.space.count() {
                cursor.set_range(&window.start + at..&window.start + end).unwrap();
            }
            let (mut is_fresh, mut calls_at_end) = (true, 0);
            while calls_at_end < 2 {
                let sizes = [0, 1, 1, 2, 7, 63, 64, 65, 129, 721, 1000, self.dice.below(300), len / 3];
                let count = if round == 0 { len + 1 } else { (len + 1).min(*self.dice.pick(&sizes)) };
                let taken = match (self.dice.below(3), &bytes) {
                    (0, _) if self.space.has_changes() => {
                        // A range's first object has no step, and is skipped.
                        let skipped = usize::from(is_fresh && count > 0 && at < end);
                        let expected = changes.get((at + skipped).max(1) - 1..end.max(1) - 1).unwrap_or_default();
                        skipped + check_changes(&mut cursor, count, expected)
                    }
                    (0 | 1, Some(bytes)) => self.check_fill(&mut cursor, count, bytes, at..end),
                    _ => self.check_fill(&mut cursor, count, &words, at..end),
                };
                (at, is_fresh) = (at + taken, is_fresh && taken == 0);
                assert_eq!(cursor.rank(), &window.start + at, "the cursor's rank");
                calls_at_end += usize::from(at == end);
                if round == 2 && self.dice.below(4) == 0 {
                    (at, is_fresh) = (end.min(at + self.dice.below(3)), true);
                    cursor.seek(&window.start + at).unwrap();
                }
            }
        }
    }

    /// Fills once, with the objects in `left` still to come.
    fn check_fill<E: Element>(
        &mut self,
        cursor: &mut Cursor,
        count: usize,
        objects: &[E],
        left: std::ops::Range<usize>,
    ) -> usize {
        let (width, expected) = (self.space.width(), count.min(left.len()));
        let what = format!("fill from rank {}", cursor.rank());
        let mut out = Padded::new(self.dice.below(64), count * width);
        assert_eq!(cursor.fill(count, out.room()), Ok(expected), "{what}");
        out.assert_holds(&objects[left.start * width..][..expected * width], width, expected * width, &what);
        expected
    }

    pub(super) fn check_shards(&mut self) {
        let (count, mut cursor) = (self.space.count(), self.space.cursor().unwrap());
        let (shards, mut start) = (*self.dice.pick(&[1u64, 2, 3, 7]), BigUint::ZERO);
        for index in 0..shards {
            let shard = self.space.shard(index, shards).unwrap();
            assert_eq!(shard, start..count * (index + 1) / shards, "shard {index} of {shards}");
            cursor.set_range(shard.clone()).unwrap();
            let mut first = vec![0u32; self.space.width()];
            assert_eq!(cursor.fill(1, &mut first), Ok(usize::from(!shard.is_empty())));
            assert!(shard.is_empty() || first == object_at(&self.space, &shard.start), "shard {index} of {shards}");
            start = shard.end;
        }
        assert_eq!(kind(self.space.shard(shards, shards)), Some(ErrorKind::BadArgument));
        assert_eq!(kind(cursor.seek(count + 1u32)), Some(ErrorKind::BadRank));
        assert_eq!(kind(cursor.set_range(BigUint::ZERO..count + 1u32)), Some(ErrorKind::BadRank));
    }
}

fn check_changes(cursor: &mut Cursor, count: usize, left: &[[u32; 2]]) -> usize {
    let (what, expected) = (format!("changes from rank {}", cursor.rank()), count.min(left.len()));
    let mut out = Padded::<u32>::new(1, 2 * count);
    assert_eq!(cursor.fill_changes(&mut out.room().as_chunks_mut().0[..count]), Ok(expected), "{what}");
    out.assert_holds(left[..expected].as_flattened(), 2, 2 * expected, &what);
    expected
}
