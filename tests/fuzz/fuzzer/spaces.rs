//! Names of spaces, and numbers.

use rankle::space::Space;
use rankle::{BigUint, Result, tools};

use crate::accepted;

pub fn name(input: &[u8]) -> Result<()> {
    let Some(space) = str::from_utf8(input).ok().and_then(|text| accepted(text.parse::<Space>())) else {
        return Ok(());
    };
    exercise(&space, input)
}

/// The name reads back, and at both ends and in between every way of ranking and listing agrees.
pub fn exercise(space: &Space, input: &[u8]) -> Result<()> {
    assert_eq!(space.to_string().parse::<Space>()?, *space);
    let count = space.count();
    if space.width() > 300 || count.bits() > 1000 {
        return Ok(());
    }
    assert!(space.unrank_big(count, &mut vec![0; space.width()]).is_err());
    if *count == BigUint::ZERO {
        assert!(space.rank_big(&vec![0; space.width()]).is_err());
        return Ok(());
    }
    [BigUint::ZERO, BigUint::from_bytes_le(input) % count, count - 1u32].iter().try_for_each(|rank| walk(space, rank))
}

fn walk(space: &Space, start: &BigUint) -> Result<()> {
    let width = space.width();
    let (mut object, mut listed, mut cursor) = (vec![0; width], vec![0u32; 4 * width], space.cursor()?);
    cursor.seek(start.clone())?;
    let count = cursor.fill(4, &mut listed)?;
    space.unrank_big(start, &mut object)?;
    for index in 0..count {
        assert_eq!(object, listed[index * width..][..width]);
        assert!(object.iter().all(|&element| element <= space.max_element()));
        assert_eq!(space.rank_big(&object)?, start + index);
        assert_eq!(space.next(&mut object)?, start + index + 1u32 < *space.count());
    }
    if let Ok(end) = u64::try_from(start + count) {
        let (mut ranks, mut unranked) = (vec![0; count], vec![0u32; count * width]);
        space.rank_batch(&listed[..count * width], &mut ranks)?;
        assert!(ranks.iter().copied().eq(end - count as u64..end));
        space.unrank_batch(&ranks, &mut unranked)?;
        assert_eq!(unranked, listed[..count * width]);
    }
    // A damaged object is refused, or else is the object of its rank. Hands have many spellings.
    if let Some(element) = object.get_mut(width / 2) {
        *element = element.wrapping_sub(1);
    }
    if let Some(rank) = accepted(space.rank_big(&object)) {
        space.unrank_big(&rank, &mut listed[..width])?;
        assert_eq!(space.rank_big(&listed[..width])?, rank);
        assert!(object == listed[..width] || space.to_string().contains("hands"));
    }
    Ok(())
}

/// Digits alone are accepted, with the value that `num-bigint` gives them, and are written back.
pub fn number(input: &[u8]) -> Result<()> {
    // The first byte repeats the rest, to reach the algorithms for long numbers.
    let Some((&repeats, text)) = input.split_first() else { return Ok(()) };
    let text = String::from_utf8_lossy(text).repeat(usize::from(repeats % 64) + 1);
    let digits = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    if !digits {
        assert!(accepted(tools::parse_decimal(&text)).is_none());
        return Ok(());
    }
    let value = tools::parse_decimal(&text)?;
    assert_eq!(Some(&value), text.parse().ok().as_ref());
    assert_eq!(tools::to_decimal(&value)?, &text[text.find(|digit| digit != '0').unwrap_or(text.len() - 1)..]);
    assert_eq!(tools::gray_decode_big(&tools::gray_encode_big(&value)?)?, value);
    Ok(())
}
