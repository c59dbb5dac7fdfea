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
    let (mut size, mut listed) = (None, 0);
    while let Some((line, at)) = input.next()? {
        if banner(line).is_some() || line.starts_with(b"p") && is_problem(line) {
            input.put_back()?;
            break;
        } else if is_void(line) || is_c_comment(line) {
            header.follow(line, at);
        } else if size.is_none() {
            size = Some((matrix.read_size(Words(line)).map_err(on_line(at))?, at));
        } else {
            listed += matrix.read_entry(Words(line), at).map(|()| 1).map_err(on_line(at))?;
        }
    }
    let (stated, at) = size.ok_or_else(|| refusal!(at, "the matrix has no size line"))?;
    if stated != listed {
        return Err(refusal!(at, "{stated} entries are announced but {listed} are listed"));
    }
    // SuiteSparse says "kind: directed graph".
    matrix.draft.directed = matrix.draft.directed.or(std::mem::take(header).direction().filter(|&directed| directed));
    Ok(matrix.draft)
}

struct Matrix {
    draft: Draft,
    field: &'static str,
    is_skew: bool,
    /// The place of an array's next entry; `None` in coordinate form.
    next: Option<[u32; 2]>,
}

impl Matrix {
    fn new(line: &[u8], mut draft: Draft) -> Result<Self> {
        let mut words = banner(line).ok_or_else(|| expected("a banner that starts with %%MatrixMarket", Some(line)))?;
        let mut choose = |choices: &[&'static str]| {
            let word = words.next();
            let choice = choices.iter().find(|choice| word.is_some_and(|word| is_any(word, &[choice])));
            choice.copied().ok_or_else(|| expected(&choices.join(" or "), word))
        };
        let is_array = choose(&["matrix"]).and_then(|_| choose(&["coordinate", "array"]))? == "array";
        let field =
            choose(&["pattern", "integer", "real", "double", "complex", "unsigned-integer"][is_array.into()..])?;
        let symmetry = choose(&["general", "symmetric", "skew-symmetric", "hermitian"])?;
        let is_skew = symmetry == "skew-symmetric";
        // The two halves of these have different values, so with labels each edge is two arcs.
        let is_twisted = is_skew && field != "pattern" || symmetry == "hermitian" && field == "complex";
        (draft.is_matrix, draft.one_is_plain, draft.names) = (symmetry == "general", true, Names::from_base(1));
        draft.directed = (!draft.is_matrix).then_some(is_twisted && draft.takes_weights);
        Ok(Self { draft, field, is_skew, next: is_array.then_some([is_skew.into(), 0]) })
    }

    /// Returns the number of entries.
    fn read_size(&mut self, mut words: Words) -> Result<u64> {
        let [rows, columns] = ["the number of rows", "the number of columns"].map(|what| number(words.next(), what));
        match (rows?, columns?) {
            (rows, columns) if rows == columns => self.draft.vertex_count = vertex_count(rows)?,
            (rows, columns) => return Err(refusal!(0, "a graph's matrix is square, and this is {rows} by {columns}")),
        }
        let order = u64::from(self.draft.vertex_count);
        let triangle = order * (order + 1) / 2 - u64::from(self.is_skew) * order;
        let places = if self.draft.is_matrix { order * order } else { triangle };
        if self.next.is_some() { Ok(places) } else { number(words.next(), "the number of entries") }
    }

    /// An array runs down each column, from the diagonal unless it is general.
    fn next_place(&mut self, words: &mut Words) -> Result<[u32; 2]> {
        let order = self.draft.vertex_count;
        let Some([row, column]) = self.next else {
            return Ok([vertex_from_one(words.next(), order)?, vertex_from_one(words.next(), order)?]);
        };
        let top = if self.draft.is_matrix { 0 } else { column + 1 + u32::from(self.is_skew) };
        self.next = Some(if row + 1 < order { [row + 1, column] } else { [top, column + 1] });
        Some([row, column]).filter(|_| row.max(column) < order).ok_or_else(|| malformed("the array is too long"))
    }

    fn read_entry(&mut self, mut words: Words, line: u64) -> Result<()> {
        let [row, column] = self.next_place(&mut words)?;
        let first = if self.field == "pattern" { words.next().or(Some(b"1")) } else { words.next() };
        let imaginary = if self.field == "complex" { value(words.next())? } else { b"0".into() };
        match words.next() {
            Some(more) if self.next.is_some() => return Err(expected("one entry on a line", Some(more))),
            more => more.inspect(|more| self.draft.warn_of_column(None, more, line)),
        };
        let has_mirror = self.draft.directed == Some(true);
        let is_plain = self.field != "complex" && !has_mirror;
        if let Some((text, number)) = first.zip(first.and_then(real)).filter(|&(_, number)| is_plain && number != 0.0) {
            return self.draft.add_entry([row, column], text, number, line);
        }
        let mut add = |ends, real: &[u8], imaginary: &[u8]| match complex(real, imaginary) {
            text if self.next.is_some() && text == b"0" => Ok(()),
            text => self.draft.add_entry(ends, &text, self::real(&text).unwrap_or(f64::NAN), line),
        };
        let part = value(first)?;
        add([row, column], &part, &imaginary)?;
        let mirror = if self.is_skew { negative(&part) } else { part.into_owned() };
        if has_mirror && row != column { add([column, row], &mirror, &negative(&imaginary)) } else { Ok(()) }
    }
}

/// The one spelling of a number. Fortran writes an exponent after `D` or `Q`, and a long one after nothing.
fn value(word: Option<&[u8]>) -> Result<Cow<'static, [u8]>> {
    let text = word.filter(|word| word.len() <= label::MAX_LENGTH).unwrap_or_default();
    let mut usual = String::from_utf8_lossy(text).to_ascii_lowercase().replace(['d', 'q'], "e");
    if let Some(sign) = usual.rfind(['+', '-']).filter(|&at| at > 0 && !usual.contains('e')) {
        usual.insert(sign, 'e');
    }
    match usual.parse::<f64>() {
        Ok(_) if label::is_number(usual.as_bytes()) => Ok(label::spelling(usual.as_bytes()).into_owned().into()),
        Ok(special) => Ok(special.to_string().to_ascii_lowercase().into_bytes().into()),
        Err(_) => Err(expected("the entry's value", word)),
    }
}

fn negative(spelling: &[u8]) -> Vec<u8> {
    match spelling {
        b"0" | b"nan" => spelling.to_vec(),
        [b'-', rest @ ..] => rest.to_vec(),
        _ => [b"-", spelling].concat(),
    }
}

/// The label of a complex number: its real part if that is all, and otherwise a word such as `1-2i`.
fn complex(real: &[u8], imaginary: &[u8]) -> Vec<u8> {
    let sign: &[u8] = if imaginary[0] == b'-' { b"" } else { b"+" };
    if imaginary == b"0" { real.to_vec() } else { [real, sign, imaginary, b"i"].concat() }
}
