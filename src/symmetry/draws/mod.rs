//! Uniform orbits, and a group's elements. People store seeds, so what a seed draws here may never change.

mod elements;
mod sampler;
mod weighted;

pub use elements::Elements;
pub use sampler::OrbitSampler;
