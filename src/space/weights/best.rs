//! The objects of a space by rising cost. Costs are added as decimals, exactly, so that 0.1 + 0.2 ties with 0.3.

use num_bigint::{BigInt, Sign};

use super::cheapest::{Paths, Search};
use super::table::{Meaning, Rows, lay_out};
use crate::base::element::convert;
use crate::base::sort;
use crate::kernel::strides::Layer;
use crate::natural::Natural;
use crate::space::{Element, Passage, Space, Ties};
use crate::{BigUint, Error, ErrorKind, Result, memory};

const COSTS: Meaning =
    Meaning { name: "cost", range: "finite, or infinity to forbid a value", allows: |cost| cost > f64::NEG_INFINITY };

/// The most elements in objects of one cost, where those have to be sorted by rank.
const MAX_TIED_ELEMENTS: usize = 1 << 22;

/// Lists objects by rising cost, and those of equal cost by rank; [`Space::best`] makes one. Its memory grows with the
/// number listed.
pub struct Best {
    space: Space,
    positions: Vec<u32>,
    /// None for an empty space.
    paths: Option<Box<dyn Paths>>,
    scale: Scale,
    /// Only where the paths do not come in order of rank.
    tied: Option<Tied>,
    /// That of the last object, on the scale.
    cost: BigUint,
    fault: Option<Error>,
}

/// A whole number `n` stands for the cost `(n + least) / 10^places`.
struct Scale {
    least: BigInt,
    places: usize,
}

#[derive(Default)]
struct Tied {
    /// The ranks that are left of the current cost, the lowest last.
    ranks: Vec<BigUint>,
    /// The cost and the rank of the path after those.
    ahead: Option<(BigUint, BigUint)>,
}

/// The shortest digits that read back as a finite number, and the power of ten that they are multiplied by.
fn decimal(number: f64) -> (i64, i32) {
    let text = format!("{number:e}");
    let (digits, exponent) = text.split_once('e').unwrap_or_default();
    let places = digits.split_once('.').map_or(0, |(_, fraction)| fraction.len() as i32);
    (digits.replace('.', "").parse().unwrap_or(0), exponent.parse().unwrap_or(0) - places)
}

impl Scale {
    /// The scale on which the cheapest value of each row costs 0, with the rows on it.
    fn of(rows: &Rows) -> Result<(Self, Vec<Vec<Option<BigUint>>>)> {
        let finite = |cost: &Option<f64>| cost.filter(|cost| cost.is_finite()).map(decimal);
        let exponents = rows.iter().flatten().filter_map(finite).map(|(_, exponent)| exponent);
        let (lowest, highest) = exponents.fold((0, 0), |(lowest, highest), next| (next.min(lowest), next.max(highest)));
        memory::probe(rows.iter().map(Vec::len).sum::<usize>().saturating_mul(64 + (highest - lowest) as usize))?;
        let whole = |(digits, exponent): (i64, i32)| BigInt::from(10).pow((exponent - lowest) as u32) * digits;
        let (mut scale, mut scaled) = (Self { least: BigInt::ZERO, places: -lowest as usize }, Vec::new());
        for row in rows {
            let row = memory::collect(row.iter().map(|cost| finite(cost).map(whole)))?;
            let least = row.iter().flatten().min().cloned().unwrap_or_default();
            let above = row.into_iter().map(|cost| cost.map(|cost| (cost - &least).into_parts().1));
            memory::push(&mut scaled, memory::collect(above)?)?;
            scale.least += least;
        }
        Ok((scale, scaled))
    }

    fn spell(&self, cost: &BigUint) -> String {
        let (sign, size) = (BigInt::from(cost.clone()) + &self.least).into_parts();
        let digits = format!("{size:0width$}", width = self.places + 1);
        let (whole, fraction) = digits.split_at(digits.len() - self.places);
        let (sign, fraction) = (if sign == Sign::Minus { "-" } else { "" }, fraction.trim_end_matches('0'));
        [sign, whole, if fraction.is_empty() { "" } else { "." }, fraction].concat()
    }
}

fn search<R: Natural>(layers: Vec<Layer>, costs: &[Vec<Option<BigUint>>]) -> Result<Box<dyn Paths>> {
    let mut rows = Vec::new();
    for row in costs {
        memory::push(&mut rows, memory::collect(row.iter().map(|cost| cost.as_ref()?.convert::<R>()))?)?;
    }
    Ok(Box::new(Search::new(layers, rows)?))
}

fn reverse_edges(Layer { edges, ends }: &mut Layer) {
    ends.iter().fold(0, |start, &end| {
        edges[start..end as usize].reverse();
        end as usize
    });
}

impl Space {
    /// The objects by rising cost. `costs[position * value_count + value]` is the cost of a value at a position, and an
    /// object's cost is their sum.
    ///
    /// Each cost stands for the shortest decimal that reads back as it, and sums are exact. Infinity forbids a value.
    /// Entries that no object uses are not read.
    ///
    /// ```
    /// use rankle::space::Space;
    ///
    /// let plans: Space = "permutations:2".parse()?;
    /// let (mut plan, mut cost) = ([0u32; 2], [0.0]);
    /// plans.best(&[5.0, 0.1, 0.2, 1.0], 2)?.fill(1, &mut plan, Some(&mut cost))?;
    /// assert_eq!((plan, cost), ([1, 0], [0.3]));
    /// # Ok::<(), rankle::Error>(())
    /// ```
    pub fn best(&self, costs: &[f64], value_count: u32) -> Result<Best> {
        let (Passage { positions, mut layers, ties }, rows) = lay_out(self, costs, value_count, &COSTS)?;
        let (scale, rows) = Scale::of(&rows)?;
        if ties == Ties::Descending {
            layers.iter_mut().for_each(reverse_edges);
        }
        let dearest: BigUint = rows.iter().filter_map(|row| row.iter().flatten().max()).sum();
        let paths = match dearest.bits() {
            _ if *self.count() == BigUint::ZERO => None,
            ..=128 => Some(search::<u128>(layers, &rows)?),
            _ => {
                dearest.probe(2 * layers.iter().map(Layer::len).sum::<usize>())?;
                Some(search::<BigUint>(layers, &rows)?)
            }
        };
        let tied = (ties == Ties::Scattered).then(Tied::default);
        Ok(Best { space: self.clone(), positions, paths, scale, tied, cost: BigUint::ZERO, fault: None })
    }
}

impl Best {
    /// Writes up to `count` objects, and the `f64` nearest to the cost of each. Returns how many; 0 at the end.
    ///
    /// On failure, [`Error::index`] says how many were written, and every later call fails alike.
    pub fn fill<E: Element>(
        &mut self,
        count: usize,
        objects: &mut [E],
        mut costs: Option<&mut [f64]>,
    ) -> Result<usize> {
        let (objects, width) = (self.space.enumeration().output(count, objects)?, self.positions.len());
        if costs.as_ref().is_some_and(|costs| costs.len() < count) {
            return Err(ErrorKind::BadLength.into());
        }
        memory::with_scratch(width, |object| {
            for index in 0..count {
                let outcome = self.fault.take().map_or_else(|| self.advance(object), Err);
                if !outcome.inspect_err(|error| self.fault = Some(error.clone())).map_err(|e| e.at_index(index))? {
                    return Ok(index);
                }
                convert(object, &mut objects[index * width..]);
                if let Some(costs) = &mut costs {
                    costs[index] = self.last_cost().parse().map_err(|_| ErrorKind::Internal)?;
                }
            }
            Ok(count)
        })
    }

    /// The exact cost of the object that was written last, in decimal.
    pub fn last_cost(&self) -> String {
        self.scale.spell(&self.cost)
    }

    /// Writes the object of the next path, and gives its cost.
    fn next_path(&mut self, object: &mut [u32]) -> Result<Option<BigUint>> {
        let Some(paths) = &mut self.paths else { return Ok(None) };
        memory::with_scratch(object.len(), |values| {
            let cost = paths.next(values)?;
            self.positions.iter().zip(values).for_each(|(&position, value)| object[position as usize] = *value);
            Ok(cost)
        })
    }

    fn next_ranked(&mut self, object: &mut [u32]) -> Result<Option<(BigUint, BigUint)>> {
        self.next_path(object)?.map(|cost| Ok((cost, self.space.rank_big(object)?))).transpose()
    }

    /// Writes the next object, and tells whether there was one.
    fn advance(&mut self, object: &mut [u32]) -> Result<bool> {
        let Some(Tied { mut ranks, mut ahead }) = self.tied.take() else {
            return Ok(self.next_path(object)?.map(|cost| self.cost = cost).is_some());
        };
        if ranks.is_empty() {
            ahead = if ahead.is_some() { ahead } else { self.next_ranked(object)? };
            while let Some((cost, rank)) = ahead.take_if(|(cost, _)| ranks.is_empty() || *cost == self.cost) {
                if ranks.len() * object.len() > MAX_TIED_ELEMENTS {
                    let (count, cost) = (ranks.len(), self.last_cost());
                    let cause = format!("over {count} objects cost {cost}, too many to sort in this order; use lex");
                    return Err(Error::new(ErrorKind::TooLarge, cause));
                }
                memory::push(&mut ranks, rank)?;
                (self.cost, ahead) = (cost, self.next_ranked(object)?);
            }
            sort::by(&mut ranks, |a, b| b.cmp(a));
        }
        let rank = ranks.pop();
        self.tied = Some(Tied { ranks, ahead });
        rank.map_or(Ok(false), |rank| self.space.unrank_big(&rank, object).map(|()| true))
    }
}
