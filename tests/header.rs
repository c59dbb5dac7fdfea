//! `include/rankle.h` is what cbindgen makes of `src/ffi`, arranged as a manual. With `RANKLE_WRITE_HEADER` set, this
//! test rewrites it.
//!
//! All types come first. Constants and functions follow by chapter, and within one in the order of the source: a
//! module's own items, then its children as it declares them.

use std::path::Path;

/// Each chapter, with the starts of the names or of the module paths that it holds. A name goes before a path, and a
/// longer path before a shorter, so a new file joins the chapter of its folder.
const CHAPTERS: &[(&str, &[&str])] = &[
    ("Statuses and the version", &["status"]),
    ("Spaces", &["space"]),
    ("Big ranks", &["big", "rankle_count_big", "rankle_rank_big", "rankle_unrank_big"]),
    (
        "Batches, cursors and samplers",
        &["rankle_rank_batch", "rankle_unrank_batch", "space/cursor", "space/masks", "space/sampler"],
    ),
    ("Grids of named parameters", &["space/grid"]),
    ("Costs and weights", &["space/weights"]),
    ("Gray codes, sets and comparisons", &["tools"]),
    ("Graphs", &["graph"]),
    ("Graphs as text", &["graph/files"]),
    ("Solvers and invariants", &["graph/solver", "graph/invariant"]),
    ("Canonical forms and isomorphisms", &["graph/canonical", "graph/isomorphism"]),
    ("Many graphs in one call", &["graph/many"]),
    ("Matches and motifs", &["graph/matching"]),
    ("Generating graphs", &["graph/generation"]),
    ("Groups and orbits", &["graph/group", "symmetry/orbits", "graph/edge_orbits"]),
    ("Counting and listing up to symmetry", &["symmetry"]),
];

const OPEN_C: &str = "#ifdef __cplusplus\nextern \"C\" {\n#endif // __cplusplus";
const CLOSE_C: &str = "#ifdef __cplusplus\n}  // extern \"C\"\n#endif  // __cplusplus";

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c: char| !c.is_alphanumeric() && c != '_')
}

fn is_exported(word: &&str) -> bool {
    word.starts_with("rankle_") || word.starts_with("RANKLE_")
}

/// Every exported name in a module and below it, each with its module's path.
fn exports(ffi: &Path, module: &str) -> Vec<(String, String)> {
    let read = |path| std::fs::read_to_string(ffi.join(path));
    let source = read(format!("./{module}.rs")).or_else(|_| read(format!("./{module}/mod.rs"))).unwrap();
    let items = source.lines().filter(|line| line.starts_with("pub ") && !line.starts_with("pub use"));
    let own = items.filter_map(|line| words(line).find(is_exported)).map(|name| (name.into(), module.into()));
    let children = source.lines().filter_map(|line| line.strip_suffix(';')?.split_once("mod "));
    let children = children.filter(|(before, _)| before.is_empty() || before.starts_with("pub"));
    own.chain(children.flat_map(|(_, child)| exports(ffi, format!("{module}/{child}").trim_start_matches('/'))))
        .collect()
}

fn chapter_of(name: &str, module: &str) -> usize {
    let starts = CHAPTERS.iter().enumerate().flat_map(|(at, (_, starts))| starts.iter().map(move |start| (at, start)));
    let fits = starts.filter(|(_, start)| name.starts_with(**start) || module.starts_with(**start));
    let best = fits.max_by_key(|(_, start)| (is_exported(start), start.len()));
    best.unwrap_or_else(|| panic!("src/ffi/{module} needs a chapter in tests/header.rs")).0
}

/// The name that a paragraph of cbindgen's declares.
fn declared(paragraph: &str) -> &str {
    let is_code = |line: &&str| !line.trim_start().starts_with("//") && *line != "RANKLE_API";
    let code: Vec<_> = paragraph.lines().filter(is_code).collect();
    let name = match code[0].split_once('(') {
        _ if code[0].starts_with("#define") => words(code[0]).find(is_exported),
        Some((_, pointer)) if code[0].starts_with("typedef") => words(pointer).find(is_exported),
        Some((function, _)) => words(function).last(),
        None => words(code[code.len() - 1]).filter(is_exported).last(),
    };
    name.unwrap_or_else(|| panic!("no name in {paragraph}"))
}

fn arrange(generated: &str, exports: &[(String, String)]) -> String {
    let (opening, rest) = generated.split_once("#endif\n\n").unwrap();
    let (body, closing) = rest.split_once(CLOSE_C).unwrap();
    let place = |paragraph| {
        let at = exports.iter().position(|(name, _)| name == declared(paragraph));
        let at = at.unwrap_or_else(|| panic!("src/ffi does not declare {paragraph}"));
        (chapter_of(&exports[at].0, &exports[at].1), at, paragraph)
    };
    let mut paragraphs: Vec<_> = body.split("\n\n").filter(|p| !p.is_empty() && *p != OPEN_C).map(place).collect();
    paragraphs.sort();
    let (types, others): (Vec<_>, Vec<_>) =
        paragraphs.into_iter().partition(|(.., text)| text.lines().any(|line| line.starts_with("typedef")));

    let heading = |title: &str| format!("// {:=<117}\n\n", format!("==== {title} "));
    let mut header = format!("{opening}#endif\n\n{}", heading("Types and ownership"));
    header.extend(types.iter().flat_map(|(.., text)| [text, "\n\n"]));
    header.extend([OPEN_C, "\n\n"]);
    for chapter in others.chunk_by(|a, b| a.0 == b.0) {
        header += &heading(CHAPTERS[chapter[0].0].0);
        header.extend(chapter.iter().flat_map(|(.., text)| [text, "\n\n"]));
    }
    header + CLOSE_C + closing
}

#[test]
fn the_committed_header_has_not_drifted() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    let bindings = cbindgen::Builder::new().with_config(config).with_src(root.join("src/ffi/mod.rs")).generate();
    let mut generated = Vec::new();
    bindings.unwrap().write(&mut generated);
    let header = arrange(str::from_utf8(&generated).unwrap(), &exports(&root.join("src/ffi"), ""));
    let path = root.join("include/rankle.h");
    if std::env::var_os("RANKLE_WRITE_HEADER").is_some() {
        std::fs::write(&path, &header).unwrap();
    }
    assert!(std::fs::read_to_string(path).unwrap() == header, "include/rankle.h is out of date: run `make header`");
}
