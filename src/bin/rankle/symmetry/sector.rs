//! The flags that choose a sector, and phases as text.

use std::io::Write;

use num_integer::Integer;
use rankle::Limits;
use rankle::orbit::{Particles, Symmetry};

#[derive(clap::Args)]
#[group(skip)]
pub struct SectorOptions {
    /// Keep only the orbits that survive in a sector: a fraction of a turn for each generator, such as 1/24,1/2
    #[arg(long, value_name = "FRACTIONS", allow_hyphen_values = true, value_parser = parse_phases)]
    phases: Option<Phases>,
    /// The ones, or a combination's elements, are fermions: each pair whose order changes adds half a turn
    #[arg(long)]
    fermions: bool,
}

#[derive(Clone)]
struct Phases(Vec<(i64, u64)>);

fn parse_phases(text: &str) -> Result<Phases, String> {
    let parse = |phase: &str| {
        if let Some(turns) = phase.parse::<i64>().ok().filter(|&turns| turns != 0) {
            let remedy = "write 0 for the eigenvalue +1, 1/2 for -1, and k/n for the momentum k on n sites";
            return Err(format!("a phase is a fraction of a turn, so {turns} would mean 0; {remedy}"));
        }
        let (numerator, denominator) = phase.split_once('/').unwrap_or((phase, "1"));
        numerator.trim().parse().ok().zip(denominator.trim().parse().ok()).ok_or_else(|| match phase.parse::<f64>() {
            Ok(_) if phase.contains('.') => {
                format!("a phase must be exact, so write a fraction such as 1/2, not {phase}")
            }
            _ => format!("expected fractions of a turn with commas between them, such as 1/24,1/2, but got {phase:?}"),
        })
    };
    let phases = text.split(',').map(str::trim).filter(|_| !text.trim().is_empty());
    phases.map(parse).collect::<Result<_, _>>().map(Phases)
}

impl SectorOptions {
    pub fn is_given(&self) -> bool {
        self.phases.is_some() || self.fermions
    }

    /// The sector that the flags choose, or else the whole symmetry.
    pub fn apply(&self, symmetry: Symmetry, limits: &Limits) -> rankle::Result<Symmetry> {
        let particles = if self.fermions { Particles::Fermions } else { Particles::Bosons };
        match &self.phases {
            Some(Phases(phases)) => symmetry.sector(phases, particles, limits),
            None if self.fermions => symmetry.sector(&[], particles, limits),
            None => Ok(symmetry),
        }
    }
}

/// Appends a reduced fraction.
pub fn write_phase(phase: u32, denominator: u32, text: &mut Vec<u8>) -> std::io::Result<()> {
    let common = phase.gcd(&denominator);
    if phase == 0 { write!(text, "0") } else { write!(text, "{}/{}", phase / common, denominator / common) }
}
