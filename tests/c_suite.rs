//! Builds each program in `ctests/` as C99 against the shared library, and runs it.
//! `RANKLE_CTEST=name` picks the programs whose names contain `name`, and `!name` the others.
//! On Windows, `tests/checks/suites` runs them instead.
#![cfg(unix)]

mod c;

use std::path::Path;

#[test]
fn c_programs_pass() {
    let filter = std::env::var("RANKLE_CTEST").unwrap_or_default();
    let entries = std::fs::read_dir(Path::new(c::ROOT).join("ctests")).unwrap();
    let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    let (part, is_wanted) = filter.strip_prefix('!').map_or((&*filter, true), |part| (part, false));
    names.retain(|name| name.ends_with(".c") && name.contains(part) == is_wanted);
    // These rely on how Linux caps memory and unloads a library.
    names.retain(|name| cfg!(target_os = "linux") || !(name.starts_with("capped_") || name == "unload.c"));
    names.sort();
    assert!(!names.is_empty());
    for name in names {
        c::succeed(&mut c::program(Path::new("ctests").join(name)));
    }
}

/// In the header, a name before a parenthesis on a line that starts with a letter is an export.
#[test]
fn every_export_is_misused() {
    let read = |path| std::fs::read_to_string(path).unwrap();
    let entries = std::fs::read_dir(Path::new(c::ROOT).join("ctests")).unwrap().map(Result::unwrap);
    let programs = entries.filter(|entry| entry.file_name().to_string_lossy().starts_with("misuse"));
    let rows: String = programs.map(|entry| read(entry.path())).collect();
    let header = read(Path::new(c::ROOT).join("include/rankle.h"));
    let declarations = header.lines().filter(|line| line.starts_with(char::is_alphabetic));
    let names = declarations.filter_map(|line| line.split_once('(')?.0.rsplit([' ', '*']).next());
    let names: Vec<_> = names.filter_map(|name| name.strip_prefix("rankle_")).collect();
    assert!(names.len() > 100);
    for name in names {
        let freed = name.strip_suffix("_free").unwrap_or(name);
        let ways = [format!("ROW({name},"), format!("PLAIN({name},"), format!("FREE({freed})")];
        assert!(ways.iter().any(|row| rows.contains(row)), "rankle_{name} has no row in ctests/misuse*.c");
    }
}

#[test]
fn the_header_stands_alone_in_strict_c_and_cpp() {
    for (language, standard) in [("c", "c99"), ("c", "c17"), ("c++", "c++11"), ("c++", "c++20")] {
        let mut command = c::compiler(standard);
        command.args(["-fsyntax-only", "-Wundef", "-Wshadow", "-Wredundant-decls"]);
        command.args((language == "c").then_some("-Wstrict-prototypes"));
        // Including it twice tries its guard.
        c::succeed(command.args(["-include", "rankle.h", "-include", "rankle.h", "-x", language, "/dev/null"]));
    }
}
