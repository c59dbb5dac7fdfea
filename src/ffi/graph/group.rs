//! Permutation groups.

use std::ffi::c_char;

use super::model::rankle_graph;
use super::solver::{ask, rankle_solver};
use crate::ErrorKind;
use crate::ffi::big::{rankle_big, set_big, set_word};
use crate::ffi::boundary::exactly;
use crate::ffi::boundary::{free, give, guard, guard_with_detail, handle, output, sized, slice};
use crate::ffi::status::{rankle_error, rankle_status};
use crate::group::Group;

/// A group of permutations of the points 0, 1, 2, ...: a graph's automorphisms, or what some permutations generate. It
/// has generators, stored sparsely, the exact order, and the orbits of its points, which these calls name vertices. A
/// group never changes, so threads may share it.
pub struct rankle_group(pub(in crate::ffi) Group);

/// Finds the automorphism group.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_graph_automorphisms(
    graph: *const rankle_graph,
    solver: *mut rankle_solver,
    out: *mut *mut rankle_group,
) -> rankle_status {
    guard(|| give(out, || ask(solver, |state| state.solver.automorphisms(&handle(graph)?.0)).map(rankle_group)))
}

/// The group that `generator_count` permutations of `degree` points generate. `generators` holds them end to end, each
/// as the images of the points in order. RANKLE_BAD_ARGUMENT if one is not a permutation. The order is proved, never
/// merely probable; RANKLE_TOO_LARGE if that would take more than about half a minute.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_group_new(
    degree: u32,
    generators: *const u32,
    generator_count: usize,
    out: *mut *mut rankle_group,
) -> rankle_status {
    let len = generator_count.saturating_mul(degree as usize);
    guard(|| give(out, || Group::from_generators(degree, slice(generators, len)?).map(rankle_group)))
}

/// Reads a group: "cyclic:n", "dihedral:n", "symmetric:n" or "alternating:n"; or generators as cycles, such as
/// "(0 1 2)(3 4),(0 1)"; or a generator on each line, as cycles or as images. It opens no file. A `degree` of 0 means as
/// few points as the text allows. `error` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_group_parse(
    text: *const c_char,
    degree: u32,
    out: *mut *mut rankle_group,
    error: *mut rankle_error,
) -> rankle_status {
    let parse = || Group::parse(crate::ffi::boundary::text(text)?, (degree > 0).then_some(degree));
    guard_with_detail(error, || give(out, || parse().map(rankle_group)))
}

/// The group for RANKLE_ACTION_CELLS in which one group moves the positions and another, independently, renames the
/// values. With "symmetric:2" as `values`, it flips all spins.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_group_on_cells(
    positions: *const rankle_group,
    values: *const rankle_group,
    out: *mut *mut rankle_group,
) -> rankle_status {
    guard(|| give(out, || Group::on_cells(&handle(positions)?.0, &handle(values)?.0).map(rankle_group)))
}

/// Frees a group.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_group_free(group: *mut rankle_group) {
    free(group);
}

/// The number of vertices that the group acts on; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_group_vertex_count(group: *const rankle_group) -> u32 {
    handle(group).map_or(0, |group| group.0.vertex_count())
}

/// The number of elements. RANKLE_OVERFLOW if it is 2^64 or more.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_group_order(group: *const rankle_group, order: *mut u64) -> rankle_status {
    guard(|| set_word(handle(group)?.0.order(), order))
}

/// The number of elements, however large.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_group_order_big(group: *const rankle_group, order: *mut rankle_big) -> rankle_status {
    guard(|| set_big(handle(group)?.0.order(), order))
}

/// Whether the group holds the permutation that takes each point v to `images[v]`. RANKLE_BAD_ARGUMENT if that is no
/// permutation. For a graph's group the first call builds a stabilizer chain; RANKLE_TOO_LARGE if that is past the limits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_group_contains(
    group: *const rankle_group,
    images: *const u32,
    len: usize,
    contains: *mut bool,
) -> rankle_status {
    guard(|| {
        let (group, contains) = (handle(group)?, output(contains)?);
        *contains = group.0.contains(slice(images, len)?)?;
        Ok(())
    })
}

/// The number of orbits of vertices; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_group_orbit_count(group: *const rankle_group) -> u32 {
    handle(group).map_or(0, |group| group.0.orbit_count())
}

/// Writes, for each vertex, the least vertex of its orbit. O(n).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_group_orbits(
    group: *const rankle_group,
    orbits: *mut u32,
    len: usize,
) -> rankle_status {
    guard(|| {
        let least = handle(group)?.0.orbits();
        exactly(least.len(), orbits, len)?.copy_from_slice(least);
        Ok(())
    })
}

/// The number of generators, none of which is the identity; 0 for NULL. Which generators are found may change from one
/// version of the library to the next.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_group_generator_count(group: *const rankle_group) -> usize {
    handle(group).map_or(0, |group| group.0.generators().len())
}

/// Writes a generator in full: it takes vertex v to `images[v]`. O(n). RANKLE_BAD_ARGUMENT if there is no such index.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_group_generator(
    group: *const rankle_group,
    index: usize,
    images: *mut u32,
    len: usize,
) -> rankle_status {
    guard(|| {
        let group = &handle(group)?.0;
        let images = exactly(group.vertex_count() as usize, images, len)?;
        let moves = group.generator(index).ok_or(ErrorKind::BadArgument)?;
        images.iter_mut().zip(0..).for_each(|(image, vertex)| *image = vertex);
        moves.iter().for_each(|&[vertex, image]| images[vertex as usize] = image);
        Ok(())
    })
}

/// Writes a generator sparsely: each vertex that it moves, ascending, followed by its image. It takes time in
/// proportion to `needed`, which is at most 2 n. RANKLE_BAD_ARGUMENT if there is no such index.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn rankle_group_generator_moves(
    group: *const rankle_group,
    index: usize,
    moves: *mut u32,
    len: usize,
    needed: *mut usize,
) -> rankle_status {
    guard(|| {
        let found = handle(group)?.0.generator(index).ok_or(ErrorKind::BadArgument)?.as_flattened();
        sized(found.len(), moves, len, needed)?.copy_from_slice(found);
        Ok(())
    })
}
