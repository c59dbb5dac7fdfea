//! Compiles C programs against the shared library that Cargo built for the tests.

use std::path::Path;
use std::process::Command;

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Runs a command that must succeed, and returns its output.
pub fn succeed(command: &mut Command) -> String {
    let output = command.output().unwrap();
    let (text, errors) = (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    assert!(output.status.success(), "{command:?}: {}\n{text}{errors}", output.status);
    text.into_owned()
}

/// The C or C++ compiler for a standard such as `c99` or `c++11`, strict, and able to find the header.
pub fn compiler(standard: &str) -> Command {
    let (mut build, target) = (cc::Build::new(), env!("RANKLE_TARGET"));
    build.target(target).host(target).opt_level(2).cargo_metadata(false).cpp(standard.starts_with("c++"));
    let mut command = build.get_compiler().to_command();
    command.arg(format!("-std={standard}")).args(["-pedantic", "-Wall", "-Wextra", "-Werror", "-I"]);
    command.arg(Path::new(ROOT).join("include"));
    command
}

/// Compiles a source file of the project into a folder of its own, beside the library under its SONAME.
pub fn program(source: impl AsRef<Path>) -> Command {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("c").join(&source);
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    let (built, soname, rpath) = match cfg!(target_os = "macos") {
        true => ("librankle.dylib", "librankle.1.dylib", "-Wl,-rpath,@loader_path"),
        false => ("librankle.so", "librankle.so.1", "-Wl,-rpath,$ORIGIN"),
    };
    let (library, program) = (folder.join(soname), folder.join("program"));
    std::os::unix::fs::symlink(std::env::current_exe().unwrap().with_file_name(built), &library).unwrap();
    let mut command = compiler("c99");
    command.args(["-pthread", rpath]).arg(Path::new(ROOT).join(source)).arg(library);
    succeed(command.arg("-o").arg(&program));
    Command::new(program)
}
