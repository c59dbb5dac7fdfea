//! Fallible allocation: memory sized by input is an error when refused, never an abort.

use crate::Result;

/// An empty vector with room for `capacity` items.
pub(crate) fn with_capacity<T>(capacity: usize) -> Result<Vec<T>> {
    let mut items = Vec::new();
    items.try_reserve_exact(capacity)?;
    Ok(items)
}

/// `len` copies of `value`.
pub(crate) fn filled<T: Clone>(len: usize, value: T) -> Result<Vec<T>> {
    let mut items = with_capacity(len)?;
    items.resize(len, value);
    Ok(items)
}

/// Collects an iterator, reserving its lower size bound at once.
pub(crate) fn collect<T>(source: impl IntoIterator<Item = T>) -> Result<Vec<T>> {
    let source = source.into_iter();
    let mut items = with_capacity(source.size_hint().0)?;
    for item in source {
        push(&mut items, item)?;
    }
    Ok(items)
}

/// Appends, growing geometrically.
#[inline]
pub(crate) fn push<T>(items: &mut Vec<T>, item: T) -> Result<()> {
    if items.len() == items.capacity() {
        items.try_reserve(1)?;
    }
    items.push(item);
    Ok(())
}

/// Checks that `bytes` could be allocated now. `num-bigint` aborts when memory is refused, so its callers first ask
/// for a bound on all that it will use. Small amounts are not worth asking about.
pub(crate) fn probe(bytes: usize) -> Result<()> {
    if bytes >= 1 << 16 {
        std::hint::black_box(with_capacity::<u8>(bytes)?);
    }
    Ok(())
}
