//! A grid of named parameters as JSON.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt::{self, Write};

use super::fields::malformed;
use super::input::{Input, Text};
use super::syntax::json::{self, Kind, Value as Json};
use crate::automaton::Limit;
use crate::base::scan::excerpt;
use crate::space::{Definition, Grid, Parameter, Sequence, Value};
use crate::{Error, Result, memory};

const KEYS: [&str; 4] = ["parameters", "conditions", "order", "table-mib"];

fn needs(json: &Json, what: &str) -> Error {
    malformed(format!("{} needs {what}", excerpt(&json.key))).at(json.line, 0)
}

fn value(json: &Json, name: &str, file: Text) -> Result<Value> {
    // The parser gives Python's NaN and Infinity as words of its own.
    let is_foreign = |word: &str| !word.is_empty() && !file.bytes.as_ptr_range().contains(&word.as_ptr());
    let (text, fault) = (
        &json.text,
        match json.kind {
            Kind::Bare if matches!(&*json.text, "true" | "false") => return Ok(Value::Boolean(json.text == "true")),
            Kind::String => match json.text {
                Cow::Borrowed(word) if is_foreign(word) => "a number must be finite",
                _ => return Ok(Value::Word(json.text.to_string())),
            },
            Kind::Bare => match (json.text.parse(), json.text.parse()) {
                (Ok(integer), _) => return Ok(Value::Integer(integer)),
                (_, Ok(real)) if json.text.contains(['.', 'e', 'E']) => return Ok(Value::Real(real)),
                _ => "an integer is from -2^63 to 2^63 - 1",
            },
            Kind::Null => "a value is a number, a word, true or false; use a word such as \"none\"",
            Kind::Array | Kind::Object => "a value is a number, a word, true or false",
        },
    );
    let shown = match json.kind {
        Kind::Null => "null".into(),
        Kind::Array | Kind::Object => "brackets among its values".into(),
        _ => format!("the value {}", excerpt(text).replace('"', "")),
    };
    Err(malformed(format!("the parameter {} has {shown}, but {fault}", excerpt(name))).at(json.line, 0))
}

fn read_parameters(json: &Json, file: Text, definition: &mut Definition) -> Result<()> {
    if json.kind != Kind::Object {
        return Err(needs(json, r#"each name with its values, as in {"block": [32, 64]}"#));
    }
    for member in &json.members {
        if member.kind != Kind::Array {
            return Err(needs(member, "a list of values in square brackets, even of one value"));
        }
        let mut values = memory::with_capacity(member.members.len())?;
        member.members.iter().try_for_each(|each| value(each, &member.key, file).map(|each| values.push(each)))?;
        memory::push(&mut definition.parameters, Parameter { name: member.key.to_string(), values })?;
        memory::push(&mut definition.parameter_lines, member.line)?;
    }
    Ok(())
}

/// The members of a list of strings.
fn strings<'a, 'b>(json: &'a Json<'b>) -> Option<&'a [Json<'b>]> {
    (json.kind == Kind::Array && json.members.iter().all(|each| each.kind == Kind::String)).then_some(&json.members)
}

fn read_order(json: &Json, parameters: &[Parameter]) -> Result<Sequence> {
    if json.kind == Kind::String && json.text == "auto" {
        return Ok(Sequence::Auto);
    }
    let refusal = |fault: String| needs(json, &format!("\"auto\" or a list with each parameter's name once{fault}"));
    let (names, mut left, mut positions) =
        (strings(json).ok_or_else(|| refusal(String::new()))?, HashMap::new(), Vec::new());
    left.try_reserve(parameters.len())?;
    left.extend(parameters.iter().map(|parameter| &*parameter.name).zip(0..));
    for name in names {
        let position = left.remove(&*name.text).ok_or_else(|| refusal(format!(", but has {}", excerpt(&name.text))))?;
        memory::push(&mut positions, position)?;
    }
    match left.into_iter().min_by_key(|&(_, position)| position) {
        Some((name, _)) => Err(refusal(format!(", but lacks {}", excerpt(name)))),
        None => Ok(Sequence::Positions(positions)),
    }
}

fn read(file: Text) -> Result<Definition> {
    let outline =
        || malformed(r#"a grid is written as {"parameters": {"block": [32, 64]}, "conditions": ["block > 32"]}"#);
    let (mut rest, mut definition) = (file, Definition::default());
    if !file.bytes.trim_ascii().starts_with(b"{") {
        return Err(outline());
    }
    let root = json::take(&mut rest)?;
    if let Some((_, line)) = rest.lines().find(|(line, _)| !matches!(line, [] | [0x1a])) {
        return Err(malformed("there is more text after the grid's last brace").at(line, 0));
    }
    for (at, member) in root.members.iter().enumerate() {
        let fault = match KEYS.contains(&&*member.key) {
            false => format!("is unknown; the keys of a grid are {}", KEYS.join(", ")),
            true if root.members[..at].iter().any(|other| other.key == member.key) => "appears twice".into(),
            true => continue,
        };
        return Err(malformed(format!("the key {} {fault}", excerpt(&member.key))).at(member.line, 0));
    }
    let [parameters, conditions, order, mebibytes] = KEYS.map(|key| root.get(&[key]));
    read_parameters(parameters.ok_or_else(outline)?, file, &mut definition)?;
    if let Some(json) = conditions {
        let texts = strings(json).ok_or_else(|| needs(json, r#"a list of texts, as in ["block > 32"]"#))?;
        definition.conditions = memory::collect(texts.iter().map(|each| (each.text.to_string(), each.line)))?;
    }
    if let Some(json) = order {
        definition.sequence = read_order(json, &definition.parameters)?;
    }
    if let Some(json) = mebibytes {
        let limit = json.text.parse().ok().filter(|limit| (1..=Limit::MAX_MIB).contains(limit));
        definition.mebibytes =
            Some(limit.ok_or_else(|| needs(json, &format!("a number from 1 to {}", Limit::MAX_MIB)))?);
    }
    Ok(definition)
}

/// A string of JSON.
struct Quoted<'a>(&'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        self.0.chars().try_for_each(|symbol| match symbol {
            '"' | '\\' => write!(f, "\\{symbol}"),
            _ if symbol.is_control() => write!(f, "\\u{:04x}", u32::from(symbol)),
            _ => f.write_char(symbol),
        })?;
        f.write_char('"')
    }
}

/// A definition as JSON, with a line for each parameter and condition.
struct Document<'a>(&'a Definition);

impl fmt::Display for Document<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Definition { parameters, conditions, sequence, mebibytes, .. } = self.0;
        let gap = |at: usize, gap: &'static str| if at == 0 { "" } else { gap };
        f.write_str("{\n  \"parameters\": {")?;
        for (at, Parameter { name, values }) in parameters.iter().enumerate() {
            write!(f, "{}\n    {}: [", gap(at, ","), Quoted(name))?;
            values.iter().enumerate().try_for_each(|(at, value)| match value {
                Value::Word(word) => write!(f, "{}{}", gap(at, ", "), Quoted(word)),
                _ => write!(f, "{}{value}", gap(at, ", ")),
            })?;
            f.write_char(']')?;
        }
        f.write_str("\n  },\n  \"conditions\": [")?;
        for (at, (text, _)) in conditions.iter().enumerate() {
            write!(f, "{}\n    {}", gap(at, ","), Quoted(text))?;
        }
        write!(f, "{}]", gap(conditions.len(), "\n  "))?;
        // The declared order is written too, so that ranks outlast a tool that sorts the keys.
        f.write_str(",\n  \"order\": [")?;
        for at in 0..parameters.len() {
            let position = if let Sequence::Positions(positions) = sequence { positions[at] as usize } else { at };
            write!(f, "{}{}", gap(at, ", "), Quoted(&parameters[position].name))?;
        }
        f.write_char(']')?;
        mebibytes.iter().try_for_each(|limit| write!(f, ",\n  \"table-mib\": {limit}"))?;
        f.write_str("\n}\n")
    }
}

impl Grid {
    /// Reads the bytes of a file such as `{"parameters": {"block": [32, 64]}, "conditions": ["block > 32"]}`.
    ///
    /// `"order"` may list the names in the sequence in which ranks compare them, or be `"auto"` to search for one that
    /// makes the table small. `"table-mib"` sets the limit on that table.
    pub fn from_json(json: impl AsRef<[u8]>) -> Result<Self> {
        Self::from_json_with(json.as_ref(), &[], false)
    }

    /// Like [`Grid::from_json`] with more conditions, and if only the count matters, in whatever order is cheap.
    #[doc(hidden)]
    pub fn from_json_with(json: &[u8], conditions: &[String], in_any_order: bool) -> Result<Self> {
        let mut definition = read(Input::new(json).look_to_end()?)?;
        definition.conditions.extend(conditions.iter().map(|text| (text.clone(), 0)));
        definition.open(in_any_order)
    }

    /// The text from which [`Grid::from_json`] makes the same grid, with the same ranks, in every later version. It spells
    /// out an order that was searched for.
    pub fn to_json(&self) -> Result<String> {
        memory::format(&Document(self.definition()))
    }
}
