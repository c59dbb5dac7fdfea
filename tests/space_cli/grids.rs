//! Grids as CSV, and files of costs and weights.

use crate::{filter, lines, output, refusal};

const KERNEL: &str = r#"{"parameters": {"block": [32, 64], "rate": [0.5, 2.0], "cache": ["on", "off"]},
    "conditions": ["block > 32 or cache == 'on'"]}"#;

/// The flag for a file with this text.
fn grid(name: &str, json: &str) -> String {
    let path = format!("{}/{name}.json", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, json).unwrap();
    format!("--grid {path}")
}

#[test]
fn a_grid_is_listed_ranked_and_drawn_as_csv() {
    let grid = grid("listed", KERNEL);
    let all = ["block,rate,cache", "32,0.5,on", "32,2.0,on", "64,0.5,on", "64,0.5,off", "64,2.0,on", "64,2.0,off"];
    assert_eq!(output(&format!("list {grid}")), lines(all));
    assert_eq!(output(&format!("count {grid} --where rate<1")), "3\n");
    assert_eq!(output(&format!("unrank {grid} 5 0")), lines([all[0], all[6], all[1]]));
    assert_eq!(output(&format!("unrank {grid} --reverse 0")), lines([all[0], all[6]]));
    assert_eq!(output(&format!("rank {grid} 64 2 on")) + &output(&format!("rank {grid} 64,0.5,off")), "4\n3\n");
    let shards = output(&format!("list {grid} --shard 0/2")) + &output(&format!("list {grid} --shard 1/2"));
    assert_eq!(filter(&format!("rank {grid}"), shards), lines(0..6));
    let stored = self::grid("stored", &filter("grid -", KERNEL));
    let name = filter("grid - --name", KERNEL).replace(' ', "\t");
    let drawn = filter(&format!("rank {stored}"), output(&format!("sample {grid} -n 9 --seed 1")));
    assert_eq!(
        drawn,
        filter(&format!("rank {}", name.trim()), output(&format!("sample {} -n 9 --seed 1", name.trim())))
    );
    assert_eq!(output(&format!("count {grid} --by-position")), "2 4\n3 3\n4 2\n");
    assert_eq!(
        filter(&format!("best {grid} --costs - -n 1"), "1 0\n0 2\n1.5 0.25"),
        "block,rate,cache,cost\n64,0.5,off,0.25\n"
    );
    refusal(&format!("list subsets:3 {grid}"), "", "takes the place of a space");
    refusal(&format!("list {grid} --where blok>1"), "", "--where: column 1: the condition \"blok>1\": unknown name");
}

#[test]
fn csv_is_read_as_people_save_it() {
    let rank = format!("rank {}", grid("saved", KERNEL));
    for text in [
        "\u{feff}sep=;\r\nResults\r\n\r\nblock;rate;cache\r\n64;0,5;off\r\n;;\r\n32;2;on",
        ",cache,seconds,note,rate,block\n0,off,1.5,\"two\nlines\",0.50,64.0\n# a remark\n1,on,2,5\" disk,2e0,32\n",
        "\"Block\"\t Rate \tCACHE\n\"64\"\t .5\toff \n32\t2.0\ton\t\n",
        "block, rate, cache\n64, 0.5, \"off\"\n32, 2, on\n",
    ] {
        assert_eq!(filter(&rank, text), "3\n1\n", "{text}");
    }
    for (text, cause) in [
        ("64,0.5,off\nblock,rate,cache\n", "line 1: a grid's objects need a line of titles"),
        ("block,cache\n64,off\n", "no column has the title \"rate\""),
        ("block,rate,rate,cache\n", "two columns have the title \"rate\""),
        ("block,rate,cache\n48,2,on\n", "line 2: \"48\" is no value of \"block\": expected one of 32,64"),
        ("block,rate,cache\n#NAME?,2,on\n", "\"#NAME?\" is no value"),
        ("block,rate,cache\n64,0,5,on\n", "has 4 cells, but the titles have 3"),
        ("block,rate,cache\n64,2\n", "\"\" is no value of \"cache\""),
        ("block,rate,cache\n64,2,\"on\n", "a quote is never closed"),
        ("block,rate,cache\n32,2,off\n", "\"32,2.0,off\" breaks the condition block > 32 or cache == 'on'"),
    ] {
        refusal(&rank, text, cause);
    }
}

#[test]
fn words_stay_text_in_a_spreadsheet_and_read_back() {
    let words = r##"["=1+1", "-O2", "@x", " +1", "007", "1-2", "MAR1", "TRUE", "'q", "a,\"b\"", "", "#x", "sep=;", "=name", "3x3", 7, "7", -1, true, "é"]"##;
    let grid = grid("words", &format!(r#"{{"parameters": {{"=name": {words}}}}}"#));
    let guarded =
        ["=name", "=1+1", "-O2", "@x", " +1", "007", "1-2", "MAR1", "TRUE", "'q"].map(|word| format!("\"'{word}\"\n"));
    let rest = lines([
        r#""a,""b""""#,
        r#""""#,
        r##""#x""##,
        r#""sep=;""#,
        r#""'=name""#,
        "3x3",
        "7",
        r#""'7""#,
        "-1",
        "true",
        "é",
    ]);
    let listed = output(&format!("list {grid}"));
    assert_eq!(listed, guarded.concat() + &rest);
    assert_eq!(filter(&format!("rank {grid}"), listed), lines(0..20));
    // A spreadsheet may drop the apostrophes.
    assert_eq!(filter(&format!("rank {grid}"), "=name\n-O2\n007\n#x\ne\u{301}\n"), "1\n4\n11\n19\n");
}

#[test]
fn costs_and_weights_are_rows_of_numbers() {
    let best = "best tuples:2,3 --base 1 -n 3 --costs -";
    for text in [
        "0.2 0.1\n0.1 0.2 inf\n",
        "\u{feff}# prices\r\n\"0.2\",\"0.1\",\r\n,,\r\n0.1, 0.2, Infinity",
        "sep=;\n0,2;0,1;\n0,1;0,20;inf\n",
        "[[2.000000000000000111e-01, .1],\n [0.1, 0.2, +inf]]",
        "0,2\t0,1\n0.1\t\t0.2\tinf\n",
    ] {
        assert_eq!(filter(best, text), "2 1\t0.2\n1 1\t0.3\n2 2\t0.3\n", "{text}");
    }
    for (text, cause) in [
        ("1 2\n", "1 rows are too few for 2 positions"),
        ("0 1 2\n1 2\n1 2 3\n", "line 3: this row is one too many"),
        ("1 2\n1 2 3 4\n", "line 2: 4 numbers are too many"),
        ("1 2\n\n1 2\n", "line 3: position 1 has no cost for value 2"),
        ("a b\n", "\"a\" is not a number"),
        ("1,,3\n1,2,3\n", "a cell is empty"),
        ("1\t\t3\n1\t2\t3\n", "a cell is empty"),
        (",2,3\n1,2,3\n", "a cell is empty"),
        ("1,5 2\n1 2 3\n", "could be a decimal point"),
        ("1,234;2\n1;2;3\n", "set thousands apart"),
        ("1,(2)\n", "could be negative"),
        ("#DIV/0!,2\n", "line 1: \"#DIV/0!\" is not a number"),
        ("1 nan\n", "not a number"),
        ("1 1e999\n", "past the largest"),
        ("1 9007199254740993\n", "would be rounded"),
    ] {
        refusal(best, text, cause);
    }
    assert_eq!(filter("sample subsets:2 -n 2 --weights -", "0 1\n0.5 0"), "1 0\n1 0\n");
    refusal("sample subsets:2 --weights -", "1 1\n-1 1", "line 2: position 1 has the weight -1.0");
    assert_eq!(output("count combinations:4,2 --by-position"), "3 2 1 0\n0 1 2 3\n");
}
