//! Finds names that differ only in case, spacing or Unicode form, and so may be meant as one.

use crate::base::interner::Interner;
use crate::format::toolkit::*;

/// `names` are distinct, in the order of the lines where they first stand.
pub(super) fn warn(names: &[(&[u8], u64)], warnings: &mut Warnings) -> Result<()> {
    let (mut seen, mut folded) = (Interner::default(), String::new());
    let is_seen = |character: &char| !character.is_whitespace() && !matches!(character, '\u{200b}' | '\u{feff}');
    for &(name, line) in names {
        folded.clear();
        match str::from_utf8(name).map(str::chars) {
            Ok(all) if name.is_ascii() => folded.extend(all.filter(is_seen).map(|each| each.to_ascii_lowercase())),
            Ok(characters) => {
                #[cfg(feature = "all-formats")]
                let characters = unicode_normalization::UnicodeNormalization::nfkd(characters);
                folded.extend(characters.filter(is_seen).flat_map(char::to_lowercase));
            }
            // Other bytes have no known case or form.
            Err(_) => folded.extend(name.escape_ascii().map(char::from)),
        }
        if let (earlier, false) = seen.intern(folded.as_bytes())? {
            let both = format!("{} and {}", quoted(names[earlier as usize].0), quoted(name));
            caution!(warnings, SimilarNames, line, "{both} are two vertices, but differ only in case, spacing or form");
            break;
        }
    }
    Ok(())
}
