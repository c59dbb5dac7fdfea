//! Edge lists: a row for each edge, with two names and perhaps more, as programs and spreadsheets write them.

mod body;
mod columns;
mod comments;
mod first_line;
mod layout;
mod titles;

pub(super) use first_line::counts;
pub(super) use titles::known_ends;

use super::enclosed::bare;
use super::records::{Row, Rows};
use crate::Result;
use crate::format::draft::{Draft, Vertices};
use crate::format::fields::{expected, is_c_comment, is_void, malformed, on_line, quoted, vertex_count};
use crate::format::names::Names;
use crate::format::options::FirstLine;
use crate::format::settings::Settings;
use crate::format::warning::WarningKind;
use body::Body;
use comments::Comments;
use first_line::Evidence;
use layout::Layout;

pub(super) fn read<'a>(rows: &Rows<'a>, sample: &[Row<'a>], settings: &'a Settings) -> Result<Draft> {
    let line = sample.first().copied().or_else(|| rows.filled().next()).map_or(1, |row| row.line);
    let mut draft = Draft::new(settings, line);
    let layout = Layout::find(rows, sample, settings, &mut draft.warnings)?;
    let (mut body, mut comments) = (Body::new(&layout, settings, draft)?, Comments::default());
    let first_line = layout.first.map_or(0, |row| row.line);
    for row in rows.clone().filter(|row| row.line >= layout.start && row.line != first_line) {
        if body.add_two_numbers(row)? {
            continue;
        } else if is_void(row.text) || is_c_comment(row.text) {
            comments.set_aside(row, first_line, &mut body.draft)?;
        } else if settings.header.is_own_list || !row.is_ornament() {
            body.add(row).map_err(on_line(row.line))?;
        }
    }
    let earliest = comments.add_edges(&mut body, settings)?;
    let stated = layout.first.map_or(Ok(None), |first| settle_first(first, earliest, &mut body, settings))?;
    if !layout.is_titled && settings.options.first_line.is_none() {
        warn_of_titles(&body.vertices, &mut body.draft);
    }
    let (vertices, mut draft) = body.finish(settings);
    let survey = vertices.survey();
    drop(vertices.finish(&mut draft)?);
    let count = draft.vertex_count;
    if let Some(stated) = stated.filter(|&stated| stated != u64::from(count)) {
        draft.vertex_count = vertex_count(stated).map_err(on_line(line))?;
        let base = survey.base(stated).ok_or_else(|| {
            malformed(format!("{stated} vertices are announced, but the {count} below do not fit that")).at(line, 0)
        })?;
        let numbers = std::mem::replace(&mut draft.names, Names::from_base(base)).numbers;
        draft.renumber(|vertex| (numbers[vertex as usize] - base) as u32);
    }
    Ok(draft)
}

/// Deals with the first row, and returns the number of vertices that it states. `earliest` is the first edge that
/// looked like a comment.
fn settle_first<'a>(
    first: Row<'a>,
    earliest: Option<Row>,
    body: &mut Body<'a>,
    settings: &Settings,
) -> Result<Option<u64>> {
    let (layout, line) = (body.layout, first.line);
    if first.text.iter().any(|&byte| byte.is_ascii_control() && !b"\t\n".contains(&byte)) {
        return Err(malformed(format!("{} holds a control character", quoted(first.text))).at(line, 0));
    }
    let kind = match settings.options.first_line {
        Some(kind) => kind,
        None if layout.is_titled => {
            let is_name = |&at: &usize| layout.titles.get(at).is_some_and(|title| body.vertices.has(bare(title)));
            if layout.index == 0 && layout.ends.iter().any(is_name) {
                return Err(first_line::doubt(first, "column titles or an edge, since a name comes again"));
            }
            FirstLine::Titles
        }
        None if settings.header.has_two_sides.is_some() || earliest.is_some_and(|row| row.line < line) => {
            FirstLine::Edge
        }
        None => Evidence { first, second: layout.second.or(earliest), layout, vertices: &body.vertices }
            .decide(&mut body.draft)?,
    };
    match kind {
        FirstLine::Edge => body.add(first).map_err(on_line(line))?,
        FirstLine::Titles if body.draft.edge_count() == 0 => return Err(malformed("no edge follows").at(line, 0)),
        FirstLine::Titles => body.spaced_name = None,
        FirstLine::Counts => {
            let (vertices, edges) =
                counts(first).ok_or_else(|| expected("one or two counts", Some(first.text)).at(line, 0))?;
            edges.inspect(|&edges| body.draft.check_stated_edges(edges, line));
            return Ok(Some(vertices));
        }
    }
    Ok(None)
}

/// An edge from `source` to `target` may be the titles of a second table.
fn warn_of_titles(vertices: &Vertices, draft: &mut Draft) {
    for [from, to] in titles::ENDS {
        if let Some(line) =
            vertices.line_of(from.as_bytes()).filter(|&line| vertices.line_of(to.as_bytes()) == Some(line))
        {
            let message =
                || format!("\"{from}\" and \"{to}\" were read as vertices, but may be the titles of a second file");
            draft.warnings.add(WarningKind::Suspect, line, message);
        }
    }
}
