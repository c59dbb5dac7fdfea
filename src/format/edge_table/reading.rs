//! Reads a table's plain rows first. They then tell what the first row is, and which comments are edges after all.

use super::body::Body;
use super::first_line::{self, counts};
use super::layout::Layout;
use super::{arrows, titles};
use crate::format::toolkit::*;

/// Whether a text of nothing but comments is an edge list after all, with `c` for a vertex.
pub(crate) fn has_edges_from_c(text: Text, is_named: bool) -> Result<bool> {
    let is_pair = |row: &Row| Ok(!is_c_comment(row.text) || is_named || row.cells.len() == 2);
    Ok(text.lines().any(|(line, _)| is_c_comment(line)) && Sheet::new(text, false)?.all(is_pair)?)
}

pub(crate) fn read(sheet: &Sheet, settings: &Settings) -> Result<Draft> {
    if arrows::are_evident(sheet) {
        return arrows::read(sheet, settings);
    }
    let mut draft = Draft::new(settings, sheet.sample.first().map_or(sheet.text.line, |row| row.line));
    draft.announced = settings.header.edge_count;
    // A Python list has neither titles nor counts.
    draft.settings.first_line = settings.first_line.or(sheet.listed.as_ref().map(|_| FirstLine::Edge));
    let layout = Layout::find(sheet, &mut draft)?;
    let (mut body, mut comments, mut place) = (Body::new(&layout, draft)?, Vec::new(), 0);
    let first_line = layout.first.map_or(0, |row| row.line);
    sheet.all(|row| {
        place += usize::from(!row.is_comment);
        if !row.is_comment && place > layout.headings + 1 {
            body.add(row).map_err(on_line(row.line))?;
        } else if row.is_comment && (layout.headings == 0 || row.line > first_line) {
            set_aside(row, place > 0, &mut comments, &mut body.draft)?;
        }
        Ok(true)
    })?;
    let earliest = add_comments(comments, &mut body)?;
    let stated = layout.first.map_or(Ok(None), |first| settle_first(first, earliest.as_ref(), &mut body))?;
    finish(body, stated)
}

/// Keeps a comment if it could be an edge: from a vertex called `c`, from a hashtag, or from a spreadsheet's `#N/A`.
fn set_aside<'a>(row: &Row<'a>, is_below: bool, comments: &mut Vec<Row<'a>>, draft: &mut Draft) -> Result<()> {
    let mut header = Header::default();
    header.follow(if is_below && !is_c_comment(row.text) { row.text } else { &[] }, row.line);
    if header.is_own_list
        || header.edge_count.is_some()
        || header.has_two_sides.is_some()
        || header.direction().is_some()
    {
        let message = || "this looks like the head of a second file, whose edges were added to the first's".into();
        draft.warnings.add(WarningKind::Suspect, row.line, message);
    }
    if is_c_comment(row.text) || is_tag(row.text) { memory::push(comments, row.clone()) } else { Ok(()) }
}

fn is_tag(text: &[u8]) -> bool {
    matches!(text, [b'#' | b'%', next, ..] if next.is_ascii_alphanumeric() || !next.is_ascii())
}

/// Adds the comments that are edges, and returns the earliest. They must have the shape of the other rows. Then a `c`
/// row is an edge if it names a number or stands among words, and a `#` row if some other name starts so too.
fn add_comments<'a>(comments: Vec<Row<'a>>, body: &mut Body) -> Result<Option<Row<'a>>> {
    let (layout, model, mut earliest) = (body.layout, body.layout.second.or(body.layout.first), None);
    let among_words = !comments.is_empty()
        && (body.vertices.survey().range.is_none()
            || model.is_none_or(|row| (0..2).any(|at| whole(row.cell(at)).is_none())));
    let is_vertex =
        body.vertices.has(b"c") || layout.first.is_some_and(|row| row.cells.iter().any(|cell| **cell == *b"c"));
    let is_forced = body.draft.settings.is_named && body.draft.settings.first_line == Some(FirstLine::Edge);
    let is_below_titles = |row: &Row| layout.is_titled && layout.first.is_some_and(|first| first.line < row.line);
    let has_shape = |row: &Row| {
        let fits_titles = is_below_titles(row) && row.separator.is_some() && row.cells.len() <= layout.titles.len();
        row.cells.len() > 1 && (fits_titles || model.is_none_or(|model| model.cells.len() == row.cells.len()))
    };
    let tags = |row: &Row| (0..2).filter(|&at| is_tag(row.cell(at)) && slip(row.cell(at)).is_none()).count();
    let has_tags = body.has_tags
        || layout.first.is_some_and(|row| !layout.is_titled && !row.text.contains(&b'"') && tags(row) > 0)
        || among_words && comments.iter().any(|row| has_shape(row) && tags(row) == 2);
    for row in comments {
        let (names_vertex, names_number) = (body.vertices.has(row.cell(1)), digits(row.cell(1)).is_some());
        let (has_shape, is_slip) = (has_shape(&row), slip(row.cell(0)).is_some());
        let (is_edge, is_doubtful) = if is_c_comment(row.text) {
            (
                is_forced || has_shape && (among_words || is_vertex || names_number),
                among_words && (is_vertex || names_vertex),
            )
        } else {
            let is_like_edge = row.text[1].is_ascii_alphabetic() && (names_vertex || names_number);
            let is_edge = has_tags && !is_slip && (is_below_titles(&row) || !layout.is_titled);
            (has_shape && is_edge, has_shape && (is_like_edge || is_slip || is_below_titles(&row)))
        };
        if is_edge {
            body.add(&row).map_err(on_line(row.line))?;
            earliest = earliest.or(Some(row));
        } else if is_doubtful {
            let (text, cause) = (quoted(row.text), likely_cause(row.cell(0)).replace(", which looks", ", but starts"));
            let message = || format!("{text} was read as a comment{cause}; quote the first name if it is an edge");
            body.draft.warnings.add(WarningKind::Doubt, row.line, message);
        }
    }
    Ok(earliest)
}

/// Deals with the first row, and returns the number of vertices that it states. `earliest` is the first edge that
/// looked like a comment.
fn settle_first(first: &Row, earliest: Option<&Row>, body: &mut Body) -> Result<Option<u64>> {
    let line = first.line;
    if first.text.iter().any(|&byte| byte.is_ascii_control() && byte != b'\t') {
        return Err(malformed(format!("{} holds a control character", quoted(first.text))).at(line, 0));
    }
    match first_line::decide(first, earliest, body)? {
        FirstLine::Edge => body.add(first).map_err(on_line(line))?,
        FirstLine::Titles if body.draft.edge_count() == 0 => return Err(malformed("no edge follows").at(line, 0)),
        FirstLine::Titles => body.spaced_name = None,
        FirstLine::Counts => {
            let (vertices, edges) =
                counts(first).ok_or_else(|| expected("one or two counts", Some(first.text)).at(line, 0))?;
            edges.inspect(|&edges| body.draft.check_stated_edges(edges, body.draft.edge_count(), line));
            return Ok(Some(vertices));
        }
    }
    Ok(None)
}

/// Names the vertices, of which the first row may have `stated` the number.
fn finish(Body { layout, mut draft, vertices, spaced_name, .. }: Body, stated: Option<u64>) -> Result<Draft> {
    if let Some((name, line)) = spaced_name {
        draft.warnings.add(WarningKind::Doubt, line, || format!("{name} was read as one name, spaces and all"));
    }
    for [from, to] in titles::ENDS.into_iter().filter(|_| draft.settings.first_line.is_none() && !layout.is_titled) {
        if let Some(line) =
            vertices.line_of(from.as_bytes()).filter(|&line| vertices.line_of(to.as_bytes()) == Some(line))
        {
            let message =
                || format!("\"{from}\" and \"{to}\" were read as vertices, but may be the titles of a second file");
            draft.warnings.add(WarningKind::Suspect, line, message);
        }
    }
    if layout.has_head_first && draft.has_arcs() {
        let cause = "an arc leads from its tail to its head, but in a knowledge graph from \"head\" to \"tail\"; \
                     say --ends head,tail or --ends tail,head";
        return Err(ambiguous(cause).at(draft.line, 0));
    }
    let (survey, line) = (vertices.survey(), draft.line);
    drop(vertices.finish(&mut draft)?);
    let count = draft.vertex_count;
    if let Some(stated) = stated.filter(|&stated| stated != u64::from(count)) {
        draft.vertex_count = vertex_count(stated).map_err(on_line(line))?;
        let misfit = || malformed(format!("{stated} vertices are announced, but the {count} below do not fit that"));
        let base = survey.base(stated).ok_or_else(|| misfit().at(line, 0))?;
        let numbers = std::mem::replace(&mut draft.names, Names::from_base(base)).numbers;
        draft.renumber(|vertex| (numbers[vertex as usize] - base) as u32);
    }
    Ok(draft)
}
