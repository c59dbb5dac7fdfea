//! Gives the shared library the name by which programs load it, which Cargo does not, and tells the tests which target
//! they run on.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let variable = |name| std::env::var(name).unwrap_or_default();
    println!("cargo::rustc-env=RANKLE_TARGET={}", variable("TARGET"));
    let major = variable("CARGO_PKG_VERSION_MAJOR");
    // Not `rustc-cdylib-link-arg`, which Cargo also hands to every cdylib that depends on this crate. `rustc-link-arg`
    // stays in the package, but reaches the command too.
    match (&*variable("CARGO_CFG_TARGET_OS"), &*variable("CARGO_CFG_TARGET_ENV")) {
        ("linux", _) => {
            println!("cargo::rustc-link-arg=-Wl,-soname,librankle.so.{major}");
            println!("cargo::rustc-link-arg-bins=-Wl,-soname,rankle");
        }
        // A program has no install name, so the linker ignores this one.
        ("macos", _) => println!("cargo::rustc-link-arg=-Wl,-install_name,@rpath/librankle.{major}.dylib"),
        // The 8 MiB that the command's stack has elsewhere, in place of 1.
        ("windows", "msvc") => println!("cargo::rustc-link-arg-bins=/STACK:8388608"),
        _ => {}
    }
}
