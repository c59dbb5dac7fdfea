//! Gives the shared library its SONAME, which Cargo does not, and tells the tests which target they run on.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let variable = |name| std::env::var(name).unwrap_or_default();
    println!("cargo::rustc-env=RANKLE_TARGET={}", variable("TARGET"));
    if variable("CARGO_CFG_TARGET_OS") == "linux" {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,librankle.so.1");
    }
}
