//! Groups as text.

use rankle::Result;
use rankle::graph::Group;

use crate::accepted;

/// The generators are members, and give the same group again when they are passed as images.
pub fn text(input: &[u8]) -> Result<()> {
    // The first byte chooses the base, and the degree if there is one.
    let Some((&first, text)) = input.split_first() else { return Ok(()) };
    let (base, degree) = (u32::from(first & 1), Some(u32::from(first >> 1)).filter(|&degree| degree > 0));
    let text = String::from_utf8_lossy(text);
    // Numbers of four digits and more would spend the run on a few large groups, unless they are past the limits.
    if text
        .split(|symbol: char| !symbol.is_ascii_digit())
        .any(|digits| (4..9).contains(&digits.trim_start_matches('0').len()))
    {
        return Ok(());
    }
    accepted(Group::dihedral(5)?.contains_text(&text, base));
    let Some(group) = accepted(Group::parse_for(&text, base, degree, None)) else { return Ok(()) };
    assert!(degree.is_none_or(|degree| degree == group.vertex_count()));
    let mut all = Vec::new();
    for moves in group.generators() {
        let mut images: Vec<u32> = (0..group.vertex_count()).collect();
        moves.iter().for_each(|&[point, image]| images[point as usize] = image);
        assert!(!moves.is_empty() && moves.is_sorted() && group.contains(&images)?);
        all.extend(images);
    }
    let again = Group::from_generators(group.vertex_count(), &all)?;
    assert_eq!((again.order(), again.orbits()), (group.order(), group.orbits()));
    Ok(())
}
