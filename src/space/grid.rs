//! Grids: tuples whose positions have names, and whose elements stand for values.

use std::collections::HashSet;
use std::fmt;
use std::sync::Arc;

use super::{Order, Recipe, Space};
use crate::automaton::Limit;
use crate::base::scan::excerpt;
use crate::rule::{Literal, Named, named_condition};
use crate::{BigUint, Error, ErrorKind, Result, memory};

/// The most values of one parameter.
const MAX_VALUES: usize = 1 << 20;

/// What an element of a [`Grid`] stands for.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// Conditions can compute with it.
    Integer(i64),
    /// A finite number, which conditions can compare.
    Real(f64),
    /// Text without control characters, which conditions can compare.
    Word(String),
    /// In conditions, 0 or 1.
    Boolean(bool),
}

impl Value {
    /// The integer that it equals, if any.
    fn whole(&self) -> Option<i128> {
        match *self {
            Self::Integer(number) => Some(number.into()),
            Self::Boolean(truth) => Some(truth.into()),
            Self::Real(number) => (number.fract() == 0.0 && number.abs() < 1e19).then_some(number as i128),
            Self::Word(_) => None,
        }
    }

    fn literal(&self) -> Literal {
        match self {
            Self::Real(number) => Literal::Real(*number),
            Self::Word(word) => Literal::Word(word.clone()),
            _ => Literal::Integer(self.whole().unwrap_or(0)),
        }
    }
}

/// A word as it is, a real number with a point or an exponent, and a truth value as `true` or `false`.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(number) => write!(f, "{number}"),
            Self::Real(number) => write!(f, "{number:?}"),
            Self::Word(word) => f.write_str(word),
            Self::Boolean(truth) => write!(f, "{truth}"),
        }
    }
}

/// A position of a [`Grid`].
#[derive(Clone, Debug, PartialEq)]
pub struct Parameter {
    /// What conditions call it.
    pub name: String,
    /// Element `i` stands for `values[i]`.
    pub values: Vec<Value>,
}

impl Parameter {
    /// Ends the sentence that starts with the parameter's name.
    fn fault(&self) -> Result<Option<String>> {
        if self.name.is_empty() || self.name.contains(char::is_control) {
            return Ok(Some("needs a name that is not empty, and has no control character".into()));
        }
        if !(1..=MAX_VALUES).contains(&self.values.len()) {
            return Ok(Some(format!("has {} values, but needs from 1 to {MAX_VALUES}", self.values.len())));
        }
        let mut seen = HashSet::new();
        seen.try_reserve(self.values.len())?;
        Ok(self.values.iter().find_map(|value| {
            let (key, fault) = match value {
                Value::Word(word) => (
                    (None, 0, Some(word)),
                    word.contains(char::is_control)
                        .then_some(", but a word may have no tab, line break or control character"),
                ),
                Value::Real(number) if value.whole().is_none() => {
                    ((None, number.to_bits(), None), (!number.is_finite()).then_some(", but a number must be finite"))
                }
                _ => ((value.whole(), 0, None), None),
            };
            let fault = fault.or((!seen.insert(key)).then_some(" twice"))?;
            Some(format!("has the value {}{fault}", value.literal()))
        }))
    }
}

/// The sequence in which a grid's order compares its parameters.
#[derive(Clone, Default)]
pub(crate) enum Sequence {
    #[default]
    Declared,
    /// Only until the grid is made.
    Auto,
    Positions(Vec<u32>),
}

/// All that makes a grid. Lines are those of a file, or 0.
#[derive(Clone, Default)]
pub(crate) struct Definition {
    pub(crate) parameters: Vec<Parameter>,
    pub(crate) parameter_lines: Vec<u64>,
    pub(crate) conditions: Vec<(String, u64)>,
    pub(crate) sequence: Sequence,
    pub(crate) mebibytes: Option<u32>,
}

impl Definition {
    fn check_parameters(&self) -> Result<()> {
        if self.parameters.is_empty() {
            return Err(Error::new(ErrorKind::BadArgument, "a grid needs at least one parameter"));
        }
        let mut names = HashSet::new();
        names.try_reserve(self.parameters.len())?;
        for (at, parameter) in self.parameters.iter().enumerate() {
            if let Some(fault) = parameter.fault()?.or((!names.insert(&parameter.name)).then(|| "appears twice".into()))
            {
                let cause = format!("the parameter {} {fault}", excerpt(&parameter.name));
                return Err(
                    Error::new(ErrorKind::BadArgument, cause).at(*self.parameter_lines.get(at).unwrap_or(&0), 0)
                );
            }
        }
        Ok(())
    }

    /// Each condition as a rule on the elements.
    fn rules(&self) -> Result<Vec<String>> {
        let (mut names, mut rules) = (Vec::new(), Vec::new());
        for Parameter { name, values } in &self.parameters {
            let values = memory::collect(values.iter().map(Value::literal))?;
            memory::push(&mut names, Named { name: name.clone(), values })?;
        }
        for (text, line) in &self.conditions {
            let placed = |error: Error| {
                let (condition, column) = (format!("the condition {}", excerpt(text)), error.column().unwrap_or(0));
                // In a file, a column would be taken for that of the line.
                let (place, column) =
                    if *line > 0 && column > 0 { (format!("column {column} of "), 0) } else { (String::new(), column) };
                Error::new(error.kind(), format!("{place}{condition}: {}", error.cause())).at(*line, column)
            };
            memory::push(&mut rules, named_condition(text, &names).map_err(placed)?)?;
        }
        Ok(rules)
    }

    /// Says in a grid's terms why its rules were refused. The first of them is at column `start`.
    fn restated(&self, error: Error, rules: &[String], mut start: u64) -> Error {
        let is_at = |rule: &String| {
            start += rule.len() as u64 + 1;
            error.column().is_some_and(|column| column < start)
        };
        let condition = rules.iter().position(is_at).map(|at| &self.conditions[at]);
        let cause = if Limit::is_refusal(&error) {
            let limit = self.mebibytes.unwrap_or(Limit::DEFAULT_MIB);
            let mut cause = format!("the table of the conditions would pass {limit} MiB");
            if error.cause().contains("by(auto)") {
                cause += r#"; "order": "auto" may make it fit"#;
            }
            if limit < Limit::MAX_MIB {
                let more = (4 * limit).min(Limit::MAX_MIB);
                cause += &format!(r#"; "table-mib": {more} raises the limit, but may not be enough"#);
            }
            return Error::new(error.kind(), cause);
        } else if let Some((text, _)) = condition {
            format!("the condition {}: {}", excerpt(text), error.cause())
        } else {
            error.cause().into()
        };
        Error::new(error.kind(), cause).at(condition.map_or(0, |&(_, line)| line), 0)
    }

    /// Makes the grid; if `in_any_order`, with its parameters compared in whatever sequence is cheap.
    pub(crate) fn open(mut self, in_any_order: bool) -> Result<Grid> {
        self.check_parameters()?;
        let radices = memory::collect(self.parameters.iter().map(|parameter| parameter.values.len() as u32))?;
        let (base, rules) = (Space::tuples(&radices, Order::Lex)?, self.rules()?);
        let mut name = memory::format(&base)?;
        match &self.sequence {
            Sequence::Declared => {}
            Sequence::Positions(positions) if positions.is_sorted() => {}
            Sequence::Auto => name += ":by(auto)",
            Sequence::Positions(positions) => {
                name += &format!(":by({})", positions.iter().map(u32::to_string).collect::<Vec<_>>().join(","));
            }
        }
        name.extend(self.mebibytes.filter(|_| !rules.is_empty()).map(|mebibytes| format!(":table-mib={mebibytes}")));
        let start = name.len() as u64 + 1;
        name.try_reserve(rules.iter().map(|rule| rule.len() + 1).sum())?;
        name.extend(rules.iter().flat_map(|rule| [":", rule]));
        let space = if in_any_order { Space::parse_in_any_order(&name) } else { name.parse() };
        let space = space.map_err(|error| self.restated(error, &rules, start))?;
        let found = if let Recipe::Ruled(_, rules) = space.recipe() { rules.sequence() } else { None };
        self.sequence = found.map_or(Sequence::Declared, |positions| Sequence::Positions(positions.into()));
        // The declared order has one name, however it came about.
        if found.is_some_and(<[u32]>::is_sorted) && !in_any_order {
            return self.open(false);
        }
        self.conditions.iter_mut().for_each(|(_, line)| *line = 0);
        Ok(Grid { definition: Arc::new(self), rules: rules.into(), base, space })
    }
}

/// Named parameters under conditions. Its objects are those of [`Grid::space`], whose elements are the indexes of values.
///
/// The last parameter changes fastest. A grid never changes, and clones are cheap.
///
/// ```
/// use rankle::space::{Grid, Parameter, Value};
///
/// let sizes = |name: &str| Parameter { name: name.into(), values: [8, 16, 32].map(Value::Integer).into() };
/// let grid = Grid::new(vec![sizes("x"), sizes("y")])?.with_conditions(&["x * y <= 256"])?;
/// let mut object = [0; 2];
/// grid.space().unrank(5, &mut object)?;
/// assert_eq!(grid.values(&object)?, [&Value::Integer(32), &Value::Integer(8)]);
/// # Ok::<(), rankle::Error>(())
/// ```
#[derive(Clone)]
pub struct Grid {
    definition: Arc<Definition>,
    rules: Arc<[String]>,
    /// Every combination of values.
    base: Space,
    space: Space,
}

impl Grid {
    /// Every combination of the parameters' values. No two values of a parameter may be equal, as 1, 1.0 and true are.
    pub fn new(parameters: Vec<Parameter>) -> Result<Self> {
        Definition { parameters, ..Definition::default() }.open(false)
    }

    /// The objects that meet more conditions, in the same order. A condition is an expression on the parameters' names.
    pub fn with_conditions(&self, conditions: &[&str]) -> Result<Self> {
        let mut definition = Definition::clone(&self.definition);
        definition.conditions.extend(conditions.iter().map(|&text| (text.into(), 0)));
        definition.open(false)
    }

    pub(crate) fn definition(&self) -> &Definition {
        &self.definition
    }

    /// The space that counts, ranks, lists and draws the objects.
    pub fn space(&self) -> &Space {
        &self.space
    }

    /// The parameter of each position.
    pub fn parameters(&self) -> &[Parameter] {
        &self.definition.parameters
    }

    /// What the elements of an object stand for. It need not meet the conditions.
    pub fn values(&self, object: &[u32]) -> Result<Vec<&Value>> {
        self.base.check(object)?;
        memory::collect(self.parameters().iter().zip(object).map(|(parameter, &at)| &parameter.values[at as usize]))
    }

    /// Whether an array is an object of the grid: if not, the error names the condition that it breaks.
    pub fn check(&self, object: &[u32]) -> Result<()> {
        self.base.check(object)?;
        let Err(error) = self.space.check(object) else { return Ok(()) };
        let only: String =
            object.iter().enumerate().map(|(at, element)| format!("test(x[{at}]=={element}):")).collect();
        for (rule, (text, _)) in self.rules.iter().zip(&self.definition.conditions) {
            if *self.base.with_rules(&format!("{only}{rule}"))?.count() == BigUint::ZERO {
                let shown: String = text.chars().take(150).map(|c| if c.is_control() { ' ' } else { c }).collect();
                return Err(Error::new(ErrorKind::BadObject, format!("the object breaks the condition {shown}")));
            }
        }
        Err(error)
    }
}

impl fmt::Debug for Grid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Grid").field("parameters", &self.parameters()).field("space", &self.space).finish()
    }
}
