//! Finds names that differ only in case, spacing or Unicode form, and so may be meant as one.

use std::hash::BuildHasher;

use hashbrown::DefaultHashBuilder;

use crate::format::fields::quoted;
use crate::format::warning::{WarningKind, Warnings};
use crate::{Result, memory};

/// `names` are distinct, and each has the line where it first stands.
pub(super) fn warn(names: &[(&[u8], u64)], warnings: &mut Warnings) -> Result<()> {
    let (hasher, mut folded) = (DefaultHashBuilder::default(), String::new());
    let mut hashes = memory::collect(names.iter().enumerate().map(|(index, &(name, _))| {
        fold(name, &mut folded);
        (hasher.hash_one(&folded), index)
    }))?;
    hashes.sort_unstable();
    let mut other = String::new();
    let pairs =
        hashes.windows(2).filter(|pair| pair[0].0 == pair[1].0).map(|pair| [names[pair[0].1], names[pair[1].1]]);
    let similar = pairs.filter(|[first, second]| {
        fold(first.0, &mut folded);
        fold(second.0, &mut other);
        folded == other
    });
    if let Some([first, second]) = similar.min_by_key(|[first, second]| (first.1.max(second.1), first.0)) {
        warnings.add(WarningKind::SimilarNames, first.1.max(second.1), || {
            let (first, second) = (quoted(first.0), quoted(second.0));
            format!("{first} and {second} differ only in case, spacing or Unicode form, and were read as two vertices")
        });
    }
    Ok(())
}

/// Bytes that are not UTF-8 have no known case or form, so they stand for themselves.
fn fold(name: &[u8], out: &mut String) {
    let is_seen = |character: &char| !character.is_whitespace() && !matches!(character, '\u{200b}' | '\u{feff}');
    out.clear();
    if name.is_ascii() {
        return out.extend(name.iter().map(|byte| char::from(byte.to_ascii_lowercase())).filter(is_seen));
    }
    let Ok(characters) = str::from_utf8(name).map(str::chars) else {
        return out.extend(name.escape_ascii().map(char::from));
    };
    #[cfg(feature = "all-formats")]
    let characters = unicode_normalization::UnicodeNormalization::nfkd(characters);
    out.extend(characters.filter(is_seen).flat_map(char::to_lowercase));
}
