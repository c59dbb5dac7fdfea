//! Families in which all the ways to start have equally many completions. Their *heads* are then a space of their own,
//! and rules on the first few positions need a table of that space alone.
//!
//! Each function gives the family and the parameters of heads with `len` elements or a few more, where that pays.

/// With at most so many values, a table of whole objects is small.
const FEW_VALUES: u32 = 10;

pub(super) type Head = Option<(&'static str, Vec<u32>)>;

pub(super) fn permutations(parameters: &[u32], len: usize) -> Head {
    let n = parameters[0];
    (n > FEW_VALUES && len <= n as usize).then(|| ("permutations", vec![n, len as u32]))
}

pub(super) fn deals(parameters: &[u32], len: usize) -> Head {
    let mut dealt =
        parameters[1..].iter().scan(0, |dealt, &size| Some(std::mem::replace(dealt, *dealt + size as usize)));
    let groups = dealt.position(|before| before >= len).unwrap_or(parameters.len() - 1);
    (parameters[0] > FEW_VALUES).then(|| ("deals", parameters[..=groups].to_vec()))
}

pub(super) fn subsets(parameters: &[u32], len: usize) -> Head {
    is_long(2 * (u64::from(parameters[0]) - len as u64)).then(|| ("subsets", vec![len as u32]))
}

pub(super) fn tuples(radices: &[u32], len: usize) -> Head {
    is_long(radices[len..].iter().map(|&radix| u64::from(radix)).sum()).then(|| ("tuples", radices[..len].to_vec()))
}

/// Whether so many transitions are worth saving.
fn is_long(transitions: u64) -> bool {
    transitions > 1 << 13
}
