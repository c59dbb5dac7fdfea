use rankle::ErrorKind;
use rankle::space::{Grid, Parameter, Value};

use crate::listing;

const GOLDEN: &str = include_str!("golden.json");

fn rows(grid: &Grid) -> Vec<String> {
    let row = |object: &Vec<u32>| grid.values(object).unwrap().iter().map(|value| format!("{value} ")).collect();
    listing(grid.space()).iter().map(row).collect()
}

/// Users store grids and ranks, so neither this listing nor the file may ever change.
#[test]
fn a_stored_grid_keeps_its_ranks() {
    let mut expected = Vec::new();
    for (block, at) in [256, 32, 64, 128].into_iter().zip(0..) {
        for tile in [1, 2, 3, 4, 8] {
            for (cache, first) in ["on", "off", "\"é\\"].into_iter().zip(0..) {
                for rate in [0.5, 1.0, 1e-7, 2.0] {
                    let shown = if rate == 2.0 { "2".into() } else { format!("{rate:?}") };
                    let fits = |&fast: &bool| block * tile <= 512 && (cache == "on" || rate < 1.0 && !fast);
                    let row = |fast: bool| ((first, at, !fast), format!("{block} {tile} {cache} {shown} {fast} "));
                    expected.extend([true, false].into_iter().filter(fits).map(row));
                }
            }
        }
    }
    let declared = Grid::from_json(GOLDEN.replace(r#""order": ["cache", "block", "fast", "tile size", "rate"],"#, ""));
    assert!(rows(&declared.unwrap()).iter().eq(expected.iter().map(|(_, row)| row)));
    expected.sort_by_key(|&(key, _)| key);
    let grid = Grid::from_json(GOLDEN).unwrap();
    assert!(rows(&grid).iter().eq(expected.iter().map(|(_, row)| row)));
    assert_eq!((rows(&grid).len(), &*rows(&grid)[100]), (192, "128 2 on 0.5 true "));
    assert_eq!(grid.to_json().unwrap(), GOLDEN);
}

#[test]
fn a_file_is_read_however_it_was_saved() {
    let wide: Vec<u8> = "\u{feff}".encode_utf16().chain(GOLDEN.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    for bytes in
        [wide, format!("\u{feff}\n{}\u{1a}", GOLDEN.replace('\n', "\r\n")).into(), GOLDEN.replace('\n', "").into()]
    {
        assert_eq!(Grid::from_json(bytes).unwrap().to_json().unwrap(), GOLDEN);
    }
}

#[test]
fn an_order_that_is_searched_for_is_spelled_out() {
    let parameters: Vec<_> = (0..40).map(|at| format!(r#""p{at}": [1, 2, 3, 4]"#)).collect();
    let conditions: Vec<_> = (0..20).map(|at| format!(r#""p{at} != p{}""#, at + 20)).collect();
    let json = |more| {
        format!(
            r#"{{"parameters": {{{}}}, "conditions": [{}], "table-mib": 1{more}}}"#,
            parameters.join(","),
            conditions.join(",")
        )
    };
    let refusal = Grid::from_json(json("")).unwrap_err();
    assert!(refusal.kind() == ErrorKind::TooLarge && refusal.cause().contains(r#""order": "auto" may"#), "{refusal}");
    let found = Grid::from_json(json(r#", "order": "auto""#)).unwrap();
    assert_eq!(*found.space().count(), 12u128.pow(20).into());
    let stored = found.to_json().unwrap();
    assert!(!stored.contains("auto") && Grid::from_json(stored).unwrap().space() == found.space());
    let first = |grid: &Grid| grid.space().to_string().split(":test").next().map(String::from);
    assert_eq!(first(&found.with_conditions(&["p0 > 1"]).unwrap()), first(&found));
}

#[test]
fn written_ranks_outlast_sorted_keys() {
    let grid = Grid::from_json(r#"{"parameters": {"b": [1, 2], "a": [3, 4]}, "table-mib": 1}"#).unwrap();
    let (json, [b, a]) = (grid.to_json().unwrap(), [r#""b": [1, 2]"#, r#""a": [3, 4]"#]);
    assert_eq!(Grid::from_json(&json).unwrap().space().to_string(), "tuples:2,2");
    let sorted = Grid::from_json(json.replace(b, "@").replace(a, b).replace('@', a)).unwrap();
    assert_eq!(rows(&sorted), ["3 1 ", "4 1 ", "3 2 ", "4 2 "]);
}

#[test]
fn a_malformed_grid_is_refused_with_its_place_and_what_would_work() {
    let deep = format!(r#"{{"parameters": {}"#, "[".repeat(100_000));
    let of_values = [
        ("[]", r#""a" has 0 values"#),
        ("3", r#""a" needs a list of values"#),
        ("[1, 2, 1.0]", "the value 1.0 twice"),
        ("[0, false]", "twice"),
        ("[0.0, -0.0]", "twice"),
        ("[null]", r#"use a word such as "none""#),
        ("[[1]]", "brackets among its values"),
        ("[NaN]", "must be finite"),
        ("[1e999]", "must be finite"),
        ("[9223372036854775808]", "2^63 - 1"),
        (r#"["x\ny"]"#, "line break"),
        (r#"[1], "a": [2]"#, r#""a" appears twice"#),
        (r#"[1], "": [2]"#, "not empty"),
        ("[1,]", "malformed JSON"),
    ];
    let of_keys = [
        (
            r#""condition": []"#,
            r#"line 2: the key "condition" is unknown; the keys of a grid are parameters, conditions"#,
        ),
        (r#""parameters": {}"#, "appears twice"),
        (r#""conditions": "a > 1""#, "a list of texts"),
        (r#""conditions": ["a > c"]"#, r#"line 2: column 5 of the condition "a > c": unknown name "c""#),
        (r#""conditions": ["a > 0", "b * 2 > 1"]"#, "can only be compared"),
        (r#""conditions": ["b == 'z'"]"#, r#"its values are "x", "y""#),
        (r#""order": ["a"]"#, r#"lacks "b""#),
        (r#""order": ["a", "a"]"#, r#"but has "a""#),
        (r#""table-mib": 0"#, "from 1 to 65536"),
    ];
    let whole = [
        ("", "a grid is written as"),
        ("{}", "a grid is written as"),
        (r#"{"parameters": {}}"#, "at least one"),
        (&deep, "nested"),
        (&format!("{GOLDEN}{{}}"), "line 16: there is more text"),
    ];
    let files = of_values.map(|(values, cause)| (format!(r#"{{"parameters": {{"a": {values}}}}}"#), cause)).into_iter();
    let start = "{\"parameters\": {\"a\": [1, 2], \"b\": [\"x\", \"y\"]},\n";
    let files = files.chain(of_keys.map(|(key, cause)| (format!("{start}{key}}}"), cause)));
    for (json, cause) in files.chain(whole.map(|(json, cause)| (json.into(), cause))) {
        let message = Grid::from_json(&json).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
    assert!(Grid::from_json(r#"{"parameters": {"a": ["nan", "inf", ""]}}"#).is_ok());
}

#[test]
fn a_refusal_names_the_condition() {
    let values = vec![Value::Integer(i64::MAX), Value::Integer(2), Value::Integer(3)];
    let grid = Grid::new(vec![Parameter { name: "n".into(), values }]).unwrap();
    let some = grid.with_conditions(&["n < 9", "n % 2"]).unwrap();
    assert_eq!(some.check(&[1]).unwrap_err().cause(), "the object breaks the condition n % 2");
    assert_eq!((some.check(&[2]), some.check(&[3]).unwrap_err().kind()), (Ok(()), ErrorKind::BadObject));
    let overflow = grid.with_conditions(&["n > 0", "n * n * n > 0", "n < 9"]).unwrap_err().to_string();
    assert!(overflow.starts_with(r#"the condition "n * n * n > 0": "#), "{overflow}");
}
