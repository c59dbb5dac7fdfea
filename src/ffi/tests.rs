//! What the header says of the crate, checked without compiling the exports.

use crate::format::Format;

#[test]
fn each_format_has_a_constant_with_its_number() {
    let constants = include_str!("../../include/rankle.h").lines().filter_map(|line| {
        let (name, number) = line.strip_prefix("#define RANKLE_FORMAT_")?.split_once(' ')?;
        Some((name.replace('_', ""), number.parse().unwrap()))
    });
    let constants: Vec<_> = constants.filter(|(name, _)| name != "AUTO").collect();
    assert_eq!(constants.len(), Format::ALL.len());
    for (name, number) in constants {
        assert_eq!(Format::numbered(number).map(|format| format!("{format:?}").to_uppercase()), Some(name));
    }
}
