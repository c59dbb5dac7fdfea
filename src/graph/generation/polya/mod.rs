//! Counts graphs without listing them: Harary and Palmer, "Graphical enumeration", chapters 3 and 4.
//!
//! Each kind is counted through its connected members of every size, since any graph is a multiset of those.

mod burnside;
mod series;
mod trees;

use num_bigint::BigUint;

use self::burnside::Symmetry;
use self::series::{Ring, Series};
use super::Conditions;
use crate::Result;
use crate::base::Budget;

/// The number of graphs that meet settled conditions, if a formula gives it.
pub(super) fn count(wanted: &Conditions, budget: &Budget) -> Result<Option<BigUint>> {
    let (n, edges, degrees) = (wanted.vertices as usize, wanted.edges, wanted.degrees);
    let is_possible = edges.least <= edges.most;
    if n == 0 || !is_possible {
        return Ok(Some(u32::from(is_possible).into()));
    }
    let bounds_degrees = degrees.most < n as i64 - 1;
    let bounds_girth = wanted.girth > 3 + u32::from(wanted.bipartite);
    if wanted.test.is_some() || degrees.least > 1 || !wanted.is_acyclic() && (bounds_degrees || bounds_girth) {
        return Ok(None);
    }
    let fewest = if wanted.connected { n - 1 } else { (n * degrees.least as usize).div_ceil(2) };
    let bounds_edges = !edges.contains(fewest) || !edges.contains(n * (n - 1) / 2);
    let ring = Ring { most_edges: bounds_edges.then_some(edges.most as usize), budget };
    let total = |series: &Series| {
        let terms = series.iter().enumerate().filter(|&(power, _)| !bounds_edges || edges.contains(power));
        Some(terms.map(|(_, count)| count).sum())
    };
    let mut connected = if wanted.is_acyclic() {
        (0..=n).map(|size| ring.term(trees::count(size, degrees.most as usize), size.saturating_sub(1))).collect()
    } else if wanted.bipartite {
        connected_bipartite(n, &ring)?
    } else {
        let all = burnside::fixed_graphs(Symmetry::Any, n, &ring)?;
        if degrees.least == 0 && !wanted.connected {
            return Ok(total(&all[n]));
        }
        ring.parts(&all)?
    };
    if degrees.least == 1 {
        connected[1].clear();
    }
    Ok(if wanted.connected { total(&connected[n]) } else { total(&ring.multisets(&connected)?[n]) })
}

/// A connected bipartite graph can be coloured in two ways, unless it has an automorphism that swaps the colours.
///
/// A coloured graph that looks the same with its colours swapped is a multiset of such graphs, and of pairs that swap.
fn connected_bipartite(n: usize, ring: &Ring) -> Result<Vec<Series>> {
    let colored = ring.parts(&burnside::fixed_graphs(Symmetry::KeepingSides, n, ring)?)?;
    let mut alike = ring.parts(&burnside::fixed_graphs(Symmetry::SwappingSides, n, ring)?)?;
    let mut graphs = vec![Series::new(); n + 1];
    for size in 1..=n {
        if size % 2 == 0 {
            let mut pairs = colored[size / 2].clone();
            series::subtract(&mut pairs, &graphs[size / 2]);
            series::subtract(&mut alike[size], &ring.stretched(&pairs, 2));
        }
        graphs[size].clone_from(&colored[size]);
        series::add(&mut graphs[size], &alike[size], 1);
        series::divide(&mut graphs[size], 2);
    }
    Ok(graphs)
}
