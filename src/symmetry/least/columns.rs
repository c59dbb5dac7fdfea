//! Least images under a group that permutes each orbit of points in every way: the points are sorted.
//!
//! The key is then a table, with a column for each point and a layer for each stretch that the group acts on.

use std::cmp::Ordering;
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::key::Key;
use crate::base::{Budget, sort};
use crate::group::{Group, permutation};
use crate::symmetry::action::Plan;
use crate::{Result, memory};

pub(in crate::symmetry) struct Columns {
    key: Arc<Key>,
    /// For each layer, the most significant first: its first bit, the bits for each point, and whether it reads the
    /// points in the opposite order to the first layer.
    layers: Vec<(u32, u32, bool)>,
    /// Each point's place in the first layer.
    places: Vec<u32>,
    /// The points by orbit, and then by place.
    points: Vec<u32>,
    group: Group,
    /// Whether the group has only the even permutations. Then every object has two points alike.
    pub(super) is_even: bool,
}

/// What sorting the points found.
pub(super) struct Sorted {
    pub(super) ones: Vec<u32>,
    /// The points in their new order, and for each whether it is like the one before.
    pub(super) sources: Vec<(u32, bool)>,
}

impl Columns {
    /// `None` if the key is no such table.
    pub(super) fn new(key: &Arc<Key>, plan: &Plan, group: &Group, is_even: bool) -> Result<Option<Self>> {
        let degree = plan.degree as u32;
        let (mut layers, places) = match (plan.moves_positions, plan.renames_values) {
            (false, _) => {
                let is_descending = key.fields[0].is_descending;
                let layers = key.fields.iter().map(|field| (field.bits.start, field.depth, field.is_descending));
                let places = (0..degree).map(|point| if is_descending { degree - 1 - point } else { point });
                (memory::collect(layers)?, memory::collect(places)?)
            }
            (true, false) if key.fields[0].depth == 0 => {
                let digits = (key.len() / key.width()) as u32;
                let layer = |fields: &[super::key::Field]| (fields[0].bits.start, digits, fields[0].is_from_right);
                let start = plan
                    .acted
                    .iter()
                    .find(|span| span.contains(&key.fields[0].span.start))
                    .map_or(0, |span| span.start);
                let places = (start..start + plan.degree).map(|position| key.field_at(position).bits.start / digits);
                (memory::collect(key.fields.chunks(plan.degree).map(layer))?, memory::collect(places)?)
            }
            _ => return Ok(None),
        };
        let first = layers[0].2;
        layers.iter_mut().for_each(|layer| layer.2 ^= first);
        let mut points = memory::collect(0..degree)?;
        sort::by_key(&mut points, |&point| (group.orbits()[point as usize], places[point as usize]));
        Ok(Some(Self { key: key.clone(), layers, places, points, group: group.clone(), is_even }))
    }

    /// The bits of a point in each layer, and whether the layer is read backwards.
    fn column(&self, point: u32) -> impl Iterator<Item = (std::ops::Range<usize>, bool)> {
        let (place, last) = (self.places[point as usize], self.places.len() as u32 - 1);
        self.layers.iter().map(move |&(first, len, is_backward)| {
            let start = (first + len * if is_backward { last - place } else { place }) as usize;
            (start..start + len as usize, is_backward)
        })
    }

    pub(super) fn least(&self, ones: &[u32], budget: &Budget) -> Result<Sorted> {
        budget.spend(self.key.len())?;
        let (mut bits, orbits) = (memory::collect(self.key.flips.iter().copied())?, self.group.orbits());
        ones.iter().for_each(|&bit| bits[bit as usize] ^= true);
        let compare = |a: u32, b: u32| {
            let mut layers = self.column(a).zip(self.column(b)).map(|((a, is_backward), (b, _))| {
                if is_backward { bits[b].iter().cmp(&bits[a]) } else { bits[a].iter().cmp(&bits[b]) }
            });
            let differing = || layers.find(|order| order.is_ne()).unwrap_or(Ordering::Equal);
            orbits[a as usize].cmp(&orbits[b as usize]).then_with(differing)
        };
        let mut sources = memory::collect(self.points.iter().map(|&point| (point, false)))?;
        budget.sort_by(&mut sources, |a, b| compare(a.0, b.0))?;
        let mut ones = memory::with_capacity(ones.len())?;
        for (at, &point) in self.points.iter().enumerate() {
            sources[at].1 = at > 0 && compare(sources[at - 1].0, sources[at].0).is_eq();
            for ((from, _), (to, _)) in self.column(sources[at].0).zip(self.column(point)) {
                ones.extend(
                    from.zip(to).filter(|&(from, to)| bits[from] != self.key.flips[to]).map(|(_, to)| to as u32),
                );
            }
        }
        ones.sort_unstable();
        Ok(Sorted { ones, sources })
    }

    /// The permutation that did the sorting.
    pub(super) fn element(&self, sorted: &Sorted) -> Result<Vec<u32>> {
        let mut images = memory::filled(self.points.len(), 0)?;
        sorted.sources.iter().zip(&self.points).for_each(|(&(source, _), &point)| images[source as usize] = point);
        if let Some(pair) = sorted.classes().find(|class| self.is_even && class.len() > 1)
            && !permutation::is_even(memory::collect(images.iter().copied())?)
        {
            images.swap(pair[0].0 as usize, pair[1].0 as usize);
        }
        Ok(images)
    }

    /// Whether the ones of a least prefix, which `sorted` left in place, may go on with a mark among `bits`. They cannot
    /// with that of a value which is like the one before it, since exchanging the two would give a lesser key.
    pub(super) fn may_follow(&self, sorted: &Sorted, bits: RangeInclusive<u32>) -> bool {
        let layer = self.layers.partition_point(|layer| layer.0 <= *bits.start()) - 1;
        let field = &self.key.fields[layer];
        if field.depth == 0 || !field.is_flipped || self.layers[layer].2 || !field.bits.contains(bits.end()) {
            return true;
        }
        let firsts = self.points.iter().zip(&sorted.sources).filter(|(_, source)| !source.1);
        firsts
            .map(|(&point, _)| field.mark(point))
            .any(|mark| mark <= *bits.end() && mark + field.depth > *bits.start())
    }
}

impl Sorted {
    /// The sets of points that are alike. The stabilizer permutes each of them in every way.
    pub(super) fn classes(&self) -> impl Iterator<Item = &[(u32, bool)]> {
        self.sources.chunk_by(|_, later| later.1)
    }

    /// The factors of the stabilizer's order.
    pub(super) fn factors(&self) -> impl Iterator<Item = u32> {
        self.classes().flat_map(|class| 2..=class.len() as u32)
    }
}
