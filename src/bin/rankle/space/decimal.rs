//! Words to and from decimal text, without the cost of `std::fmt`.

/// The most bytes that [`write`] touches.
pub const ROOM: usize = 24;

const EIGHT_DIGITS: u64 = 100_000_000;
const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);

/// The value of one or more digits, if that is all there is and it fits.
#[inline]
pub fn parse(text: &[u8]) -> Option<u64> {
    let digit = |byte: &u8| byte.is_ascii_digit().then(|| u64::from(byte - b'0'));
    match text.len() {
        0 => None,
        1..=19 => {
            let (head, eights) = text.as_rchunks();
            let head = head.iter().try_fold(0, |value, byte| Some(10 * value + digit(byte)?))?;
            eights.iter().try_fold(head, |value, &eight| Some(EIGHT_DIGITS * value + gather(eight)?))
        }
        _ => text.iter().try_fold(0u64, |value, byte| value.checked_mul(10)?.checked_add(digit(byte)?)),
    }
}

/// Like [`parse`], for two words.
#[inline]
pub fn parse_wide(text: &[u8]) -> Option<u128> {
    if text.len() <= 19 {
        return parse(text).map(u128::from);
    }
    let shift_in = |value: u128, digits| value.checked_mul(10u128.pow(16))?.checked_add(parse(digits)?.into());
    text.rchunks(16).rev().try_fold(0, shift_in)
}

/// The value of eight digits. Each step joins neighbouring lanes.
#[inline]
fn gather(text: [u8; 8]) -> Option<u64> {
    const ONES: u64 = u64::MAX / 255;
    let digits = u64::from_le_bytes(text) ^ ZEROS;
    if (digits | digits.wrapping_add(6 * ONES)) & (0xf0 * ONES) != 0 {
        return None;
    }
    let twos = (10 * digits + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (100 * twos + (twos >> 16)) & 0x0000_ffff_0000_ffff;
    Some(10_000 * (fours & 0xffff) + (fours >> 32))
}

/// Eight digits in the bytes of a word, the first lowest. Each step divides all the lanes at once, by multiplying.
#[inline]
fn spread(value: u64) -> u64 {
    let fours = (value / 10_000) | ((value % 10_000) << 32);
    let hundreds = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
    let twos = hundreds | ((fours - 100 * hundreds) << 16);
    let tens = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    tens | ((twos - 10 * tens) << 8)
}

/// Writes the digits at the start of `text`, which has [`ROOM`], and returns how many there are.
#[inline]
pub fn write(value: u64, text: &mut [u8]) -> usize {
    if value >= EIGHT_DIGITS {
        let len = write(value / EIGHT_DIGITS, text);
        text[len..len + 8].copy_from_slice(&(spread(value % EIGHT_DIGITS) | ZEROS).to_le_bytes());
        return len + 8;
    }
    let digits = spread(value);
    let leading_zeros = (digits | 1 << 56).trailing_zeros() / 8;
    text[..8].copy_from_slice(&((digits | ZEROS) >> (8 * leading_zeros)).to_le_bytes());
    8 - leading_zeros as usize
}

/// Appends numbers, each followed by `end`.
pub fn append(values: &[u64], end: u8, text: &mut Vec<u8>) {
    let mut at = text.len();
    text.resize(at + ROOM * values.len(), 0);
    for &value in values {
        at += write(value, &mut text[at..]);
        text[at] = end;
        at += 1;
    }
    text.truncate(at);
}

#[cfg(test)]
mod tests {
    #[test]
    fn agrees_with_the_standard_library() {
        let near_powers = (0..20).flat_map(|power| [10u64.pow(power) - 1, 10u64.pow(power)]);
        let scattered = (0..64_000u64).map(|index| index.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (index % 64));
        for value in (0..10_000).map(|four| four * 10_001).chain(near_powers).chain(scattered).chain([u64::MAX]) {
            let mut text = Vec::new();
            super::append(&[value], b'\n', &mut text);
            assert_eq!(text, format!("{value}\n").as_bytes());
            assert_eq!(super::parse(text.trim_ascii_end()), Some(value));
        }
        for (place, byte) in (0..9).flat_map(|place| (0..=255u8).map(move |byte| (place, byte))) {
            let mut text = *b"999999999";
            text[place] = byte;
            assert_eq!(super::parse(&text).is_some(), byte.is_ascii_digit());
        }
        for text in ["", "-1", "1.0", "18446744073709551616"] {
            assert_eq!(super::parse(text.as_bytes()), None);
        }
    }
}
