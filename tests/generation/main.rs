//! Generated graphs against published counts and bare definitions, and data sets against one graph at a time.

mod command;
mod cursor;
mod data_sets;
mod definitions;
mod published;

use rankle::Limits;
use rankle::graph::{Conditions, Generator, Graph};

fn generator(conditions: &Conditions) -> Generator {
    Generator::new(conditions.clone()).unwrap()
}

/// The lines of graph6 that are left.
fn text(generator: &mut Generator) -> Vec<u8> {
    let (mut all, mut buffer) = (Vec::new(), [0; 1000]);
    while let count @ 1.. = generator.fill_graph6(&mut buffer, &Limits::new()).unwrap() {
        all.extend_from_slice(&buffer[..count * generator.graph6_length()]);
    }
    all
}

fn listed(conditions: &Conditions) -> u64 {
    let mut generator = generator(conditions);
    (text(&mut generator).len() / generator.graph6_length()) as u64
}

fn graphs(conditions: &Conditions) -> Vec<Graph> {
    let mut generator = generator(conditions);
    std::iter::from_fn(|| generator.next_graph(&Limits::new()).unwrap()).collect()
}
