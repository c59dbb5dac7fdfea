//! The flags that give a group and say how it acts.

use std::path::{Path, PathBuf};

use rankle::graph::Group;
use rankle::graph::format::Names;
use rankle::orbit::{Action, Symmetry};
use rankle::space::Space;
use rankle::{Error, ErrorKind};

use super::clock::Clock;
use super::group;
use super::sector::SectorOptions;
use crate::failure::Failure;
use crate::graph::{GraphOptions, Source, is_standard_input};
use crate::output::Output;
use crate::space::batch::is_empty;
use crate::space::notation::Notation;
use crate::space::rules;
use crate::space::symbols::Symbols;

#[derive(clap::Args)]
#[command(next_help_heading = "Symmetry options")]
pub struct SymmetryOptions {
    #[arg(long, help = group::HELP, conflicts_with = "graph")]
    group: Option<String>,
    /// Use the automorphisms of the graph in this file; - is standard input
    #[arg(long, value_name = "FILE")]
    graph: Option<PathBuf>,
    /// The points are the objects' positions, as in subsets and colourings, not their elements
    #[arg(long)]
    positions: bool,
    /// A point is a position with a value, numbered position * q + value where elements are below q
    #[arg(long, conflicts_with = "positions")]
    cells: bool,
    /// With --positions, a group that also renames the values; symmetric:2 flips all spins
    #[arg(long, value_name = "GROUP", requires = "positions")]
    value_group: Option<String>,
    /// The group's number of points, so that cycles act on each factor of a product at once [default: the whole space's]
    #[arg(long, value_name = "N", requires = "group")]
    degree: Option<u32>,
    #[command(flatten)]
    pub sector: SectorOptions,
    /// Number the points of cycles, and the labels, from N; flags, sizes and orbits stay as they are
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub base: u32,
    /// Name the labels 0, 1, 2, ... with these words, separated by commas
    #[arg(long, value_name = "WORDS", allow_hyphen_values = true)]
    items: Option<String>,
    #[arg(long = "where", value_name = "RULES", help = rules::HELP)]
    rules: Vec<String>,
    #[command(flatten)]
    options: GraphOptions,
}

/// What the flags came to.
pub struct Opened {
    pub symmetry: Symmetry,
    pub notation: Notation,
    pub clock: Clock,
}

impl SymmetryOptions {
    /// Whether a flag says where the group comes from.
    pub fn has_source(&self) -> bool {
        self.group.is_some() || self.graph.is_some()
    }

    /// The file of the graph, if the group is a graph's. It is `file` unless a flag says otherwise.
    fn graph<'a>(&'a self, file: Option<&'a Path>) -> Option<&'a Path> {
        self.group.is_none().then(|| self.graph.as_deref().or(file).unwrap_or(Path::new("-")))
    }

    pub fn reads_standard_input(&self, file: Option<&Path>) -> bool {
        self.graph(file).is_some_and(is_standard_input)
            || [&self.group, &self.value_group].contains(&&Some("@-".into()))
    }

    pub fn open(&self, space: &Space, file: Option<&Path>, output: &mut Output) -> Result<Opened, Failure> {
        let mut action = match (self.positions, self.cells) {
            (true, _) => Action::Positions,
            (_, true) => Action::Cells,
            _ => Action::Values,
        };
        // An empty space, or one of no elements, fits any cycles.
        let degree = |action: Action| {
            u32::try_from(action.degree(space))
                .ok()
                .filter(|_| action == Action::Positions || !is_empty(space) && space.width() > 0)
        };
        let (mut group, names) = match (self.graph(file), &self.group) {
            (Some(path), _) => self.automorphisms(path, output).map(|(group, names)| (group, Some(names)))?,
            (None, text) => {
                (group::parse(text.as_deref().unwrap_or_default(), self.base, self.degree, degree(action))?, None)
            }
        };
        if let Some(text) = self.group.as_ref().filter(|_| action == Action::Values) {
            self.refuse_points_like_items(text, &group)?;
        }
        let points = group.vertex_count();
        if let Some(text) = &self.value_group {
            let values = group::parse(text, self.base, None, degree(Action::Values))?;
            self.refuse_points_like_items(text, &values)?;
            (group, action) = (Group::on_cells(&group, &values)?, Action::Cells);
        }
        let are_vertices = action == Action::Values && !is_empty(space) && action.degree(space) <= points.into();
        let names = names.filter(|_| are_vertices && self.items.is_none() && self.base == 0);
        let notation = match &names {
            Some(names) => Notation::of_names(names, space)?,
            None => Notation::new(self.base, self.items.as_deref(), space)?,
        };
        let space = &rules::apply(space, &notation, &self.rules)?;
        let mut clock = Clock::new(self.options.time_limit());
        let symmetry = clock
            .run(|limits| Symmetry::new(space, action, &group, limits))
            .map_err(|error| advise(&error, action, points, space))?;
        let symmetry = clock.run(|limits| self.sector.apply(symmetry, limits))?;
        Ok(Opened { symmetry, notation, clock })
    }

    /// The points of a group on values count the items, so they must not look like other items.
    fn refuse_points_like_items(&self, operand: &str, group: &Group) -> Result<(), Failure> {
        let Some(items) = self.items.as_deref().filter(|_| operand.contains(['(', '@']) || !operand.contains(':'))
        else {
            return Ok(());
        };
        let (items, mut is_misleading) = (Symbols::words(items, 0)?, false);
        for &[point, _] in group.generators().flatten() {
            let spelled = (u64::from(point) + u64::from(self.base)).to_string();
            let Some(element) = items.element(spelled.as_bytes()) else { return Ok(()) };
            is_misleading |= element != point;
        }
        if !is_misleading {
            return Ok(());
        }
        let remedy = "name the items with words, or give --base in place of --items";
        Err(format!("the group's points count from {}, but could be taken for --items; {remedy}", self.base).into())
    }

    fn automorphisms(&self, path: &Path, output: &mut Output) -> Result<(Group, Names), Failure> {
        let mut source = Source::open(path, &self.options)?;
        let (graph, names) = source.require(output)?;
        source.require_end(output)?;
        Ok((self.options.solver().automorphisms(&graph).map_err(|error| source.blame(&error))?, names))
    }
}

/// Adds to a refusal the action that would fit.
fn advise(error: &Error, action: Action, points: u32, space: &Space) -> Failure {
    let fits = |other: Action| other.degree(space) == u64::from(points) && error.kind() == ErrorKind::BadAction;
    Failure::Message(match action {
        Action::Values if fits(Action::Positions) => format!("{error}; to act on positions, add --positions"),
        Action::Positions if fits(Action::Values) => format!("{error}; to act on elements, leave out --positions"),
        _ => error.to_string(),
    })
}
