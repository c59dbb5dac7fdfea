//! `include/rankle.h` is what cbindgen makes of `src/ffi`. With `RANKLE_WRITE_HEADER` set, this test rewrites it.

use std::path::Path;

#[test]
fn the_committed_header_has_not_drifted() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    let bindings = cbindgen::Builder::new().with_config(config).with_src(root.join("src/ffi/mod.rs")).generate();
    let mut generated = Vec::new();
    bindings.unwrap().write(&mut generated);
    let path = root.join("include/rankle.h");
    if std::env::var_os("RANKLE_WRITE_HEADER").is_some() {
        std::fs::write(&path, &generated).unwrap();
    }
    assert!(std::fs::read(path).unwrap() == generated, "include/rankle.h is out of date: run `make header`");
}
