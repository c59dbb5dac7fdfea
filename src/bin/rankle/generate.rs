//! Manual pages and shell completions, made from the same definitions as `--help`.

use std::path::Path;
use std::{fs, io};

use clap::Command;
use clap_complete::Shell;

use crate::failure::Failure;

/// Writes `man1/rankle.1`, a page for each subcommand, and `completions/{rankle.bash,_rankle,rankle.fish}`.
pub fn run(command: Command, folder: &Path) -> Result<(), Failure> {
    write(command, folder).map_err(|error| format!("cannot write to {}: {error}", folder.display()).into())
}

fn write(command: Command, folder: &Path) -> io::Result<()> {
    let (pages, completions) = (folder.join("man1"), folder.join("completions"));
    fs::create_dir_all(&pages)?;
    fs::create_dir_all(&completions)?;
    // Completions would offer hidden subcommands too.
    let shown = command.get_subcommands().filter(|subcommand| !subcommand.is_hide_set()).cloned();
    let mut completed = Command::new("rankle").version(env!("CARGO_PKG_VERSION")).subcommands(shown);
    for (shell, name) in [(Shell::Bash, "rankle.bash"), (Shell::Zsh, "_rankle"), (Shell::Fish, "rankle.fish")] {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut completed, "rankle", &mut script);
        fs::write(completions.join(name), script)?;
    }
    clap_mangen::generate_to(command, pages)
}
