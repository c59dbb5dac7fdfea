//! Tells a square matrix from an edge list that happens to have as many rows as columns.

use super::frame::{Frame, value};
use crate::format::rows::enclosed::bare;
use crate::{Result, memory};

pub(crate) enum Verdict {
    Matrix,
    /// Either reading would do, and an edge list is the older one.
    Doubtful,
    Other,
}

pub(super) fn judge(frame: &Frame) -> Result<Verdict> {
    let order = frame.rows.len();
    let values = frame
        .rows
        .iter()
        .flat_map(|&row| frame.entries(row))
        .map(|entry| value(entry).map_or(f32::NAN, |value| value as f32));
    let values = memory::collect(values)?;
    let at = |row: usize, column: usize| values[row * order + column];
    let is_numeric = 4 * values.iter().filter(|value| value.is_nan()).count() < values.len();
    let is_binary = values.iter().all(|&value| value == 0.0 || value == 1.0 || value.is_nan());
    let is_hollow = (0..order).all(|row| at(row, row) == 0.0 || at(row, row).is_nan());
    let is_symmetric = (0..order).all(|row| {
        (0..row).all(|column| at(row, column).partial_cmp(&at(column, row)).is_none_or(|order| order.is_eq()))
    });

    let sorted = |names: &mut dyn Iterator<Item = &[u8]>| {
        let mut names = memory::collect(names.map(|name| bare(name).to_vec()))?;
        names.sort_unstable();
        Ok::<_, crate::Error>(names)
    };
    let names_agree =
        frame.has_row_names && sorted(&mut frame.row_names())? == sorted(&mut frame.titles.iter().copied())?;
    // pandas numbers both the rows and the columns of any table from 0.
    let titles_count = frame.titles.iter().zip(0..).all(|(title, at)| value(bare(title)) == Some(f64::from(at)));
    Ok(match order {
        _ if frame.is_packed => Verdict::Matrix,
        _ if names_agree && (!titles_count && is_numeric || order > 3) && order > 1 => Verdict::Matrix,
        _ if !is_numeric || frame.has_edge_titles() => Verdict::Other,
        1 => Verdict::Other,
        2 if names_agree && is_binary && is_hollow => Verdict::Matrix,
        2 if is_binary && !frame.has_row_names && frame.titles.is_empty() && values != [0.0, 1.0, 1.0, 0.0] => {
            Verdict::Doubtful
        }
        2 => Verdict::Other,
        _ => {
            // As edges, rows of a matrix give loops and repeats, or ends that are no vertices.
            let mut pairs =
                memory::collect((0..order).map(|row| [at(row, 0).min(at(row, 1)), at(row, 0).max(at(row, 1))]))?;
            let are_vertices = pairs.as_flattened().iter().all(|&end| end.is_nan() || end as i64 as f32 == end);
            let has_loops = pairs.iter().any(|[low, high]| low == high);
            pairs.sort_unstable_by_key(|pair| pair.map(f32::to_bits));
            let is_simple = !has_loops && pairs.windows(2).all(|two| two[0] != two[1]);
            let is_like_matrix = is_binary || is_symmetric || is_hollow;
            let is_numbered = frame.titles.is_empty() && frame.row_names().any(|name| value(bare(name)).is_some());
            match (is_like_matrix, are_vertices && is_simple) {
                _ if is_numbered => {
                    if is_hollow {
                        Verdict::Matrix
                    } else {
                        Verdict::Other
                    }
                }
                _ if !are_vertices && !frame.has_row_names => Verdict::Matrix,
                (true, false) if is_binary || is_symmetric || order > 3 || frame.has_row_names => Verdict::Matrix,
                (true, true) if is_hollow && frame.has_open_corner => Verdict::Matrix,
                (false, _) if !frame.titles.is_empty() => Verdict::Other,
                (false, true) => Verdict::Other,
                _ => Verdict::Doubtful,
            }
        }
    })
}
