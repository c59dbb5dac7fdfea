//! Grids of named parameters, costs and weights, through the public API.

mod grids;
mod weights;

use rankle::space::Space;

/// Every object, by rank.
fn listing(space: &Space) -> Vec<Vec<u32>> {
    let object = |rank| {
        let mut object = vec![0; space.width()];
        space.unrank(rank, &mut object).map(|()| object).unwrap()
    };
    (0..u64::try_from(space.count()).unwrap()).map(object).collect()
}
