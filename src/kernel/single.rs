//! Kernels for one object at a time, and the entries by which they are called.
//!
//! The shortest take about as long as a call does. So each is compiled, within its instruction set, into functions
//! that catch panics and return a status. Nothing is then left for an export to do, and it jumps to one of those.

use std::hint::assert_unchecked;
use std::slice::{from_raw_parts, from_raw_parts_mut};

use crate::ErrorKind;
use crate::base::cpu::{Portable, Token};
use crate::base::element::Lane;
use crate::base::guard::catch_panic;

/// Ranks one object. What needs the instruction set must be `#[inline(always)]`.
pub(crate) trait RankOne: Send + Sync + 'static {
    fn width(&self) -> usize;

    /// `None` just when the object is outside the space.
    fn rank<E: Lane>(&self, object: &[E]) -> Option<u64>;

    /// Does any number of a few objects from the front, where that beats taking them in turn.
    #[inline(always)]
    fn rank_some<E: Lane>(&self, _objects: &[E], _ranks: &mut [u64]) -> usize {
        0
    }
}

/// The inverse of [`RankOne`], into a type that holds every element.
pub(crate) trait UnrankOne: Send + Sync + 'static {
    fn width(&self) -> usize;

    /// `false`, with nothing written, just when the rank is outside the space.
    fn unrank<E: Lane>(&self, rank: u64, object: &mut [E]) -> bool;

    #[inline(always)]
    fn unrank_some<E: Lane>(&self, _ranks: &[u64], _objects: &mut [E]) -> usize {
        0
    }
}

/// Takes the kernel, the input, the output, the count, and where to put the index of a failure unless that is null.
/// Returns 0 or the number of an [`ErrorKind`].
type Entry<A, B> = unsafe fn(*const (), A, *mut B, usize, *mut usize) -> i32;

/// A compiled [`RankOne`] or [`UnrankOne`]. `One` and `Few` are the inputs of its entries.
pub(crate) struct Entries<One, Few, Output> {
    /// Each for `u8`, then for `u32`.
    one: [Entry<One, Output>; 2],
    few: [Entry<Few, Output>; 2],
    kernel: Box<dyn Send + Sync>,
    width: usize,
}

pub(crate) type Ranks = Entries<*const (), *const (), u64>;
pub(crate) type Unranks = Entries<u64, *const u64, ()>;

/// The kernels for single objects of one space.
#[derive(Default)]
pub(crate) struct Single {
    pub(crate) ranks: Option<Ranks>,
    pub(crate) unranks: Option<Unranks>,
}

impl Single {
    /// For a kernel that does both, and gains nothing from any instruction set.
    pub(crate) fn plain(kernel: impl RankOne + UnrankOne + Clone) -> Self {
        Self::over([], || kernel.clone())
    }

    /// The same for a kernel that calls others, in each direction that they all have.
    pub(crate) fn over<'a, K: RankOne + UnrankOne>(
        others: impl IntoIterator<Item = &'a Self> + Clone,
        make: impl Fn() -> K,
    ) -> Self {
        Self {
            ranks: others.clone().into_iter().all(|other| other.ranks.is_some()).then(|| Ranks::new(Portable, make())),
            unranks: others.into_iter().all(|other| other.unranks.is_some()).then(|| Unranks::new(Portable, make())),
        }
    }
}

/// Runs the body of an entry, which fails with the index of what it refuses.
///
/// # Safety
/// `failed` is null or may be written.
#[inline(always)]
unsafe fn status(refusal: ErrorKind, failed: *mut usize, body: impl FnOnce() -> Result<(), usize>) -> i32 {
    #[cold]
    #[inline(never)]
    unsafe extern "C" fn fail(kind: ErrorKind, index: usize, failed: *mut usize) -> i32 {
        // SAFETY: passed on to the caller.
        unsafe { failed.as_mut() }.into_iter().for_each(|failed| *failed = index);
        // Hiding this lets the call be a jump, so that an entry needs no frame.
        std::hint::black_box(kind as i32)
    }
    let outcome = catch_panic(
        #[inline(always)]
        || Ok(body()),
    );
    // SAFETY: in both, passed on to the caller.
    match outcome {
        Ok(Ok(())) => 0,
        Ok(Err(index)) => unsafe { fail(refusal, index, failed) },
        Err(kind) => unsafe { fail(kind, 0, failed) },
    }
}

/// Makes an [`Entry`] of a body that has the kernel as a `K`. Its other pointers must be as its caller promises.
macro_rules! entry {
    ($isa:ident, $refusal:ident, |$kernel:ident: $K:ty, $from:ident: $From:ty, $to:ident: $To:ty, $count:pat_param| $body:expr) => {
        $isa.pointer(
            #[inline(always)]
            // SAFETY: an entry is only called with its own kernel, and by the methods below, which state the rest.
            |kernel: *const (), $from: $From, $to: *mut $To, $count, failed: *mut usize| unsafe {
                let $kernel = &*kernel.cast::<$K>();
                status(
                    ErrorKind::$refusal,
                    failed,
                    #[inline(always)]
                    || $body,
                )
            },
        )
    };
}

impl<One, Few, Output> Entries<One, Few, Output> {
    #[inline(always)]
    fn kernel(&self) -> *const () {
        std::ptr::from_ref(&*self.kernel).cast()
    }
}

impl Ranks {
    pub(crate) fn new<K: RankOne>(isa: impl Token, kernel: K) -> Self {
        fn entries<K: RankOne, E: Lane>(isa: impl Token) -> [Entry<*const (), u64>; 2] {
            let one = entry!(isa, BadObject, |kernel: K, object: *const (), rank: u64, _| {
                assert_unchecked(!object.is_null());
                *rank = kernel.rank(from_raw_parts(object.cast::<E>(), kernel.width())).ok_or(0usize)?;
                Ok(())
            });
            let few = entry!(isa, BadObject, |kernel: K, objects: *const (), ranks: u64, count| {
                let (objects, width) = (objects.cast::<E>(), kernel.width());
                let done = kernel.rank_some(from_raw_parts(objects, count * width), from_raw_parts_mut(ranks, count));
                for index in done..count {
                    *ranks.add(index) = kernel.rank(from_raw_parts(objects.add(index * width), width)).ok_or(index)?;
                }
                Ok(())
            });
            [one, few]
        }
        let ([one_u8, few_u8], [one_u32, few_u32]) = (entries::<K, u8>(isa), entries::<K, u32>(isa));
        Self { one: [one_u8, one_u32], few: [few_u8, few_u32], width: kernel.width(), kernel: Box::new(kernel) }
    }

    /// Ranks `count` objects, and gives a status. `failed`, unless null, receives the index of a bad one.
    ///
    /// # Safety
    /// The pointers are valid for so many objects and ranks, and for an index.
    #[inline(always)]
    pub(crate) unsafe fn status<E: Lane>(
        &self,
        objects: *const E,
        ranks: *mut u64,
        count: usize,
        failed: *mut usize,
    ) -> i32 {
        let entry = if count == 1 { &self.one } else { &self.few }[size_of::<E>() / 4];
        // SAFETY: the kernel is the entry's own, and the rest is passed on to the caller.
        unsafe { entry(self.kernel(), objects.cast(), ranks, count, failed) }
    }

    /// Ranks objects from the front, and says how many came before a bad one.
    #[inline(always)]
    pub(crate) fn few<E: Lane>(&self, objects: &[E], ranks: &mut [u64]) -> usize {
        let mut done = ranks.len();
        assert!(done.saturating_mul(self.width) <= objects.len());
        // SAFETY: the assertion covers the objects.
        unsafe { self.status(objects.as_ptr(), ranks.as_mut_ptr(), done, &mut done) };
        done
    }

    /// `None` for an object outside the space.
    #[inline(always)]
    pub(crate) fn one<E: Lane>(&self, object: &[E]) -> Option<u64> {
        let mut rank = 0;
        // SAFETY: there is an object, if the length is right.
        (object.len() == self.width && unsafe { self.status(object.as_ptr(), &mut rank, 1, std::ptr::null_mut()) } == 0)
            .then_some(rank)
    }
}

impl Unranks {
    pub(crate) fn new<K: UnrankOne>(isa: impl Token, kernel: K) -> Self {
        fn entries<K: UnrankOne, E: Lane>(isa: impl Token) -> (Entry<u64, ()>, Entry<*const u64, ()>) {
            let one = entry!(isa, BadRank, |kernel: K, rank: u64, object: (), _| {
                kernel.unrank(rank, from_raw_parts_mut(object.cast::<E>(), kernel.width())).then_some(()).ok_or(0)
            });
            let few = entry!(isa, BadRank, |kernel: K, ranks: *const u64, objects: (), count| {
                let (objects, width) = (objects.cast::<E>(), kernel.width());
                let done = kernel.unrank_some(from_raw_parts(ranks, count), from_raw_parts_mut(objects, count * width));
                for index in done..count {
                    if !kernel.unrank(*ranks.add(index), from_raw_parts_mut(objects.add(index * width), width)) {
                        return Err(index);
                    }
                }
                Ok(())
            });
            (one, few)
        }
        let ((one_u8, few_u8), (one_u32, few_u32)) = (entries::<K, u8>(isa), entries::<K, u32>(isa));
        Self { one: [one_u8, one_u32], few: [few_u8, few_u32], width: kernel.width(), kernel: Box::new(kernel) }
    }

    /// The inverse of [`Ranks::status`].
    ///
    /// # Safety
    /// As for that.
    #[inline(always)]
    pub(crate) unsafe fn status<E: Lane>(
        &self,
        ranks: *const u64,
        objects: *mut E,
        count: usize,
        failed: *mut usize,
    ) -> i32 {
        let (kernel, objects, element) = (self.kernel(), objects.cast(), size_of::<E>() / 4);
        // SAFETY: the kernel is the entries' own, and the rest is passed on to the caller.
        unsafe {
            match count {
                1 => self.one[element](kernel, *ranks, objects, count, failed),
                _ => self.few[element](kernel, ranks, objects, count, failed),
            }
        }
    }

    /// The inverse of [`Ranks::few`].
    #[inline(always)]
    pub(crate) fn few<E: Lane>(&self, ranks: &[u64], objects: &mut [E]) -> usize {
        let mut done = ranks.len();
        assert!(done.saturating_mul(self.width) <= objects.len());
        // SAFETY: the assertion covers the objects.
        unsafe { self.status(ranks.as_ptr(), objects.as_mut_ptr(), done, &mut done) };
        done
    }

    /// `false`, with nothing written, for a rank outside the space.
    #[inline(always)]
    pub(crate) fn one<E: Lane>(&self, rank: u64, object: &mut [E]) -> bool {
        // SAFETY: there is room for an object, if the length is right.
        object.len() == self.width && unsafe { self.status(&rank, object.as_mut_ptr(), 1, std::ptr::null_mut()) } == 0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Refuses a zero, and panics at anything else but a one.
    #[derive(Clone)]
    struct Faulty;

    impl RankOne for Faulty {
        fn width(&self) -> usize {
            1
        }

        fn rank<E: Lane>(&self, object: &[E]) -> Option<u64> {
            [None, Some(1)][object[0].into() as usize]
        }
    }

    impl UnrankOne for Faulty {
        fn width(&self) -> usize {
            1
        }

        fn unrank<E: Lane>(&self, rank: u64, _: &mut [E]) -> bool {
            [false, true][rank as usize]
        }
    }

    #[test]
    fn a_refusal_has_its_index_and_a_panic_is_a_status() {
        let Single { ranks: Some(ranks), unranks: Some(unranks) } = Single::plain(Faulty) else { unreachable!() };
        let [bad_object, bad_rank, internal] =
            [ErrorKind::BadObject, ErrorKind::BadRank, ErrorKind::Internal].map(|kind| kind as i32);
        for (inputs, statuses, index) in [
            (&[1u8, 1][..], [0; 2], 9),
            (&[0], [bad_object, bad_rank], 0),
            (&[1, 1, 0], [bad_object, bad_rank], 2),
            (&[2], [internal; 2], 0),
            (&[1, 2], [internal; 2], 0),
        ] {
            let (words, mut failed) = (Vec::from_iter(inputs.iter().map(|&input| u64::from(input))), [9; 2]);
            // SAFETY: no count is more than 3.
            let found = unsafe {
                [
                    ranks.status(inputs.as_ptr(), [0; 3].as_mut_ptr(), inputs.len(), &mut failed[0]),
                    unranks.status(words.as_ptr(), [0u32; 3].as_mut_ptr(), inputs.len(), &mut failed[1]),
                ]
            };
            assert_eq!((found, failed), (statuses, [index; 2]));
        }
    }
}
