//! Builds each program in `ctests/` as C99 against the shared library, and runs it.
//! `RANKLE_CTEST=name` picks the programs whose names contain `name`.

use std::path::{Path, PathBuf};
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn c_files(folder: &str) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(Path::new(ROOT).join(folder)).unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> = entries.filter(|path| path.extension().is_some_and(|ending| ending == "c")).collect();
    files.sort();
    files
}

fn succeed(command: &mut Command) -> String {
    let output = command.output().unwrap();
    let text = String::from_utf8_lossy(&output.stdout).into_owned();
    assert!(
        output.status.success(),
        "{command:?}: {}\n{text}{}",
        output.status,
        String::from_utf8_lossy(&output.stderr)
    );
    text
}

/// Compiles a program into a folder of its own, beside the library under its SONAME.
fn compile(source: &Path) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("c").join(source.strip_prefix(ROOT).unwrap());
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    let library = folder.join("librankle.so.1");
    std::os::unix::fs::symlink(std::env::current_exe().unwrap().with_file_name("librankle.so"), &library).unwrap();
    let target = env!("RANKLE_TARGET");
    let compiler = cc::Build::new().target(target).host(target).opt_level(2).cargo_metadata(false).get_compiler();
    let program = folder.join("program");
    let mut command = compiler.to_command();
    command.args(["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", "-pthread", "-Wl,-rpath,$ORIGIN", "-I"]);
    succeed(command.arg(Path::new(ROOT).join("include")).arg(source).arg(library).arg("-o").arg(&program));
    program
}

#[test]
fn c_programs_pass() {
    let filter = std::env::var("RANKLE_CTEST").unwrap_or_default();
    let mut sources = c_files("ctests");
    sources.retain(|source| source.file_name().unwrap().to_string_lossy().contains(&filter));
    assert!(!sources.is_empty());
    for source in sources {
        succeed(&mut Command::new(compile(&source)));
    }
}
