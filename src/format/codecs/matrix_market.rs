//! Matrix Market: a square matrix, with an edge for each entry that is listed or, in an array, that is not zero.
//!
//! A `general` matrix is a directed graph unless its entries are symmetric. Boisvert, Pozo and Remington, *The Matrix
//! Market exchange formats: initial design*, NISTIR 5935.

use crate::format::syntax::openings::{banner, is_problem};
use crate::format::toolkit::*;

pub(super) const CODEC: Codec =
    Codec { opens, interrupts: opens, takes_title: true, labels: Labels::Weights, ..Codec::new(Reading::Stream(read)) };

fn opens(text: Text) -> bool {
    banner(text.first_line()).is_some()
}

fn read(input: &mut dyn Stream, settings: &Settings, header: &mut Header) -> Result<Draft> {
    let (line, at) = input.next()?.unwrap_or_default();
    let mut matrix = Matrix::new(line, Draft::new(settings, at)).map_err(on_line(at))?;
    let mut size = None;
    while let Some((line, at)) = input.next()? {
        if banner(line).is_some() || line.starts_with(b"p") && is_problem(line) {
            input.put_back()?;
            break;
        }
        if is_void(line) || is_c_comment(line) {
            header.follow(line, at);
            continue;
        }
        match size {
            None => size = Some((matrix.read_size(line).map_err(on_line(at))?, at)),
            Some(_) => matrix.read_entry(Words(line), at).map_err(on_line(at))?,
        }
    }
    let (stated, at) = size.ok_or_else(|| malformed("the matrix has no size line").at(at, 0))?;
    if stated != matrix.entries {
        return Err(malformed(format!("{stated} entries are announced but {} are listed", matrix.entries)).at(at, 0));
    }
    // SuiteSparse says "kind: directed graph".
    matrix.draft.directed = matrix.draft.directed.or(std::mem::take(header).direction().filter(|&directed| directed));
    Ok(matrix.draft)
}

struct Matrix {
    draft: Draft,
    field: &'static str,
    symmetry: &'static str,
    /// The place of an array's next entry; `None` in coordinate form.
    next: Option<[u32; 2]>,
    entries: u64,
}

impl Matrix {
    fn new(line: &[u8], mut draft: Draft) -> Result<Self> {
        let mut words =
            banner(line).ok_or_else(|| expected("a first line that starts with %%MatrixMarket", Some(line)))?;
        let mut choose = |choices: &[&'static str]| {
            let word = words.next();
            let choice = choices.iter().find(|choice| word.is_some_and(|word| is_any(word, &[choice])));
            choice.copied().ok_or_else(|| expected(&choices.join(" or "), word))
        };
        choose(&["matrix"])?;
        let is_array = choose(&["coordinate", "array"])? == "array";
        let fields = ["pattern", "integer", "real", "double", "complex", "unsigned-integer"];
        let field = choose(&fields[usize::from(is_array)..])?;
        let symmetry = choose(&["general", "symmetric", "skew-symmetric", "hermitian"])?;
        // The two halves of these have different values, so with labels each edge is two arcs.
        let is_twisted = symmetry == "skew-symmetric" || symmetry == "hermitian" && field == "complex";
        draft.directed = (symmetry != "general").then_some(is_twisted && draft.takes_weights && field != "pattern");
        draft.entries = (symmetry == "general").then(Vec::new);
        (draft.names, draft.one_is_plain) = (Names::from_base(1), true);
        let next = is_array.then_some([u32::from(symmetry == "skew-symmetric"), 0]);
        Ok(Self { draft, field, symmetry, next, entries: 0 })
    }

    /// Returns the number of entries.
    fn read_size(&mut self, line: &[u8]) -> Result<u64> {
        let mut words = Words(line);
        let (rows, columns) =
            (number(words.next(), "the number of rows")?, number(words.next(), "the number of columns")?);
        if rows != columns {
            return Err(malformed(format!("a graph's matrix is square, and this is {rows} by {columns}")));
        }
        self.draft.vertex_count = vertex_count(rows)?;
        match (self.next, self.symmetry) {
            (None, _) => number(words.next(), "the number of entries"),
            (_, "general") => Ok(rows * rows),
            (_, "skew-symmetric") => Ok(rows * rows.saturating_sub(1) / 2),
            _ => Ok(rows * (rows + 1) / 2),
        }
    }

    /// An array runs down each column, from the diagonal unless it is general.
    fn next_place(&mut self, words: &mut Words) -> Result<[u32; 2]> {
        let order = self.draft.vertex_count;
        let Some([row, column]) = self.next else {
            return Ok([vertex_from_one(words.next(), order)?, vertex_from_one(words.next(), order)?]);
        };
        if row.max(column) >= order {
            return Err(malformed("the array has more entries than places"));
        }
        let top =
            if self.symmetry == "general" { 0 } else { column + 1 + u32::from(self.symmetry == "skew-symmetric") };
        self.next = Some(if row + 1 < order { [row + 1, column] } else { [top, column + 1] });
        Ok([row, column])
    }

    fn read_entry(&mut self, mut words: Words, line: u64) -> Result<()> {
        let [row, column] = self.next_place(&mut words)?;
        self.entries += 1;
        if self.field == "pattern" {
            let label = self.draft.label(words, line)?;
            return self.add([row, column], label, 0, line);
        }
        // Where a value is no label, a double tells it well enough from 0, from 1 and from its mirror image.
        let is_rough = !self.draft.takes_weights && self.field != "complex" && self.next.is_none();
        if let Some(number) = words.clone().next().and_then(real).filter(|_| is_rough) {
            self.draft.label(words.skip((number == 1.0).into()), line)?;
            return self.add([row, column], None, number.to_bits(), line);
        }
        let part = value(words.next())?;
        let imaginary = if self.field == "complex" { value(words.next())? } else { b"0".into() };
        if let Some(more) = words.clone().next().filter(|_| self.next.is_some()) {
            return Err(expected("one entry on a line", Some(more)));
        }
        let text = complex(&part, &imaginary);
        if self.next.is_some() && *text == *b"0" {
            return Ok(());
        }
        let key = match real(&text) {
            Some(number) => number.to_bits(),
            None => self.draft.edge_labels.identify(&text, line)?.into(),
        };
        let shown = Some(text).filter(|text| self.draft.takes_weights || **text != *b"1");
        let label = self.draft.label(shown.into_iter().chain(words.map(Cow::from)), line)?;
        self.add([row, column], label, key, line)?;
        if self.draft.directed == Some(true) && row != column {
            let part = if self.symmetry == "skew-symmetric" { negative(&part) } else { part };
            let label = self.draft.edge_labels.identify(&complex(&part, &negative(&imaginary)), line)?;
            self.draft.add([column, row], Some(label), line)?;
        }
        Ok(())
    }

    fn add(&mut self, ends: [u32; 2], label: Option<u32>, key: u64, line: u64) -> Result<()> {
        self.draft.entries.as_mut().map_or(Ok(()), |entries| memory::push(entries, key))?;
        self.draft.add(ends, label, line)
    }
}

/// The one spelling of a number. Fortran writes an exponent after `D` or `Q`, and a long one after nothing.
fn value(word: Option<&[u8]>) -> Result<Cow<'_, [u8]>> {
    let text = word.filter(|word| word.len() <= label::MAX_LENGTH).unwrap_or_default();
    let unsigned = text.strip_prefix(b"-").or(text.strip_prefix(b"+")).unwrap_or(text);
    if label::is_number(text) {
        return Ok(label::spelling(text));
    } else if is_any(unsigned, &["nan"]) {
        return Ok(b"nan".into());
    } else if is_any(unsigned, &["inf", "infinity"]) {
        return Ok(if text[0] == b'-' { &b"-inf"[..] } else { b"inf" }.into());
    }
    let exponent = (1..text.len()).find(|&at| b"dDqQ+-".contains(&text[at]));
    let usual =
        exponent.map(|at| [&text[..at], b"e", &text[at + usize::from(text[at].is_ascii_alphabetic())..]].concat());
    let usual = usual.filter(|usual| label::is_number(usual)).ok_or_else(|| expected("the entry's value", word))?;
    Ok(label::spelling(&usual).into_owned().into())
}

fn negative(spelling: &[u8]) -> Cow<'static, [u8]> {
    match spelling {
        b"0" | b"nan" => spelling.to_vec(),
        [b'-', rest @ ..] => rest.to_vec(),
        _ => [b"-", spelling].concat(),
    }
    .into()
}

/// The label of a complex number: its real part if that is all, and otherwise a word such as `1-2i`.
fn complex(real: &[u8], imaginary: &[u8]) -> Cow<'static, [u8]> {
    match imaginary {
        b"0" => real.to_vec(),
        [b'-', ..] => [real, imaginary, b"i"].concat(),
        _ => [real, b"+", imaginary, b"i"].concat(),
    }
    .into()
}
