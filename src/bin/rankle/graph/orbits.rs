//! `rankle orbits`.

use std::io::Write;
use std::path::PathBuf;

use rankle::ErrorKind;
use rankle::graph::format::Names;
use rankle::orbit::{Action, Orbits};

use super::input::{GraphOptions, Source, is_standard_input};
use crate::failure::Failure;
use crate::output::Output;

#[derive(clap::Args)]
pub struct Arguments {
    /// The space, such as combinations:10,2 for pairs of 10 vertices
    space: String,
    /// A file of one graph; - is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
    /// The vertices are the objects' positions, as in subsets and colourings, not their elements
    #[arg(long)]
    positions: bool,
    /// Print only the number of orbits
    #[arg(long)]
    count: bool,
    /// Start each line with the orbit's size and a colon
    #[arg(long, conflicts_with = "count")]
    sizes: bool,
    #[command(flatten)]
    options: GraphOptions,
}

pub fn run(arguments: Arguments) -> Result<(), Failure> {
    let space = crate::space::parse(&arguments.space)?;
    let mut source = Source::open(&arguments.file, &arguments.options)?;
    Output::with("", is_standard_input(&arguments.file), |output| {
        let (graph, names) = source.require(output)?;
        source.require_end(output)?;
        let mut solver = arguments.options.solver();
        let group = solver.automorphisms(&graph).map_err(|error| source.blame(&error))?;
        let action = if arguments.positions { Action::Positions } else { Action::Values };
        let orbits = Orbits::new(&space, action, &group, &solver).map_err(|error| {
            let fits = |size: usize| size == graph.vertex_count() as usize && error.kind() == ErrorKind::BadAction;
            Failure::Message(match action {
                Action::Values if fits(space.width()) => format!("{error}; to act on positions, add --positions"),
                Action::Positions if fits(space.max_element() as usize + 1) => {
                    format!("{error}; to act on elements, leave out --positions")
                }
                _ => error.to_string(),
            })
        })?;
        if arguments.count {
            return Ok(writeln!(output.text, "{}", orbits.count())?);
        }
        if orbits.count() == 0 {
            return Ok(());
        }
        let (numbers, mut object) = (Names::default(), vec![0; space.width()]);
        let is_vertex = action.vertex_positions(&space);
        for orbit in orbits.iter() {
            if arguments.sizes {
                write!(output.text, "{}:", orbit.size)?;
            }
            space.unrank(orbit.lowest_rank, &mut object)?;
            for (position, &element) in object.iter().enumerate() {
                if position > 0 || arguments.sizes {
                    output.text.push(b' ');
                }
                if is_vertex[position] { &names } else { &numbers }.write_quoted(element, &mut output.text)?;
            }
            output.end_line()?;
        }
        Ok(())
    })
}
