/* The exports for uniform orbits and for a group's elements, with each argument wrong in turn. */
#define _GNU_SOURCE
#include "misuse.h"

static struct {
  rankle_group *group;
  rankle_symmetry *symmetry;
  rankle_orbit_sampler *sampler;
  rankle_elements *elements;
  rankle_solver *solver;
} h, made;

static rankle_error error;

static void set_up(void) {
  rankle_space *space;
  OK(rankle_space_parse("combinations:5,3", &space, NULL));
  OK(rankle_group_parse("cyclic:5", 0, &h.group, NULL));
  OK(rankle_solver_new(&h.solver));
  OK(rankle_symmetry_new(space, RANKLE_ACTION_VALUES, h.group, NULL, &h.symmetry, NULL));
  OK(rankle_orbit_sampler_new(h.symmetry, 1, NULL, &h.sampler, NULL));
  OK(rankle_group_elements(h.group, NULL, &h.elements, NULL));
  rankle_space_free(space);
  memset(&made, 0, sizeof made);
}

static bool handles_unchanged(void) { return !made.sampler && !made.elements; }

static void tear_down(void) {
  rankle_group_free(h.group), rankle_symmetry_free(h.symmetry), rankle_solver_free(h.solver);
  rankle_orbit_sampler_free(h.sampler), rankle_orbit_sampler_free(made.sampler);
  rankle_elements_free(h.elements), rankle_elements_free(made.elements);
}

int main(void) {
  ROW(orbit_sampler_new, H(symmetry), 1, SOLVER, NEW(sampler), MAY(&error));
  ROW(orbit_sampler_fill_u8, H(sampler), SOLVER, COUNT(2), OUTS(uint8_t, 6), ROOM(6), DONE);
  ROW(orbit_sampler_fill_u32, H(sampler), SOLVER, COUNT(2), OUTS(uint32_t, 6), ROOM(6), DONE);
  FREE(orbit_sampler);
  ROW(group_elements, H(group), SOLVER, NEW(elements), MAY(&error));
  ROW(group_sampler, H(group), 1, SOLVER, NEW(elements), MAY(&error));
  ROW(elements_fill, H(elements), SOLVER, COUNT(2), OUTS(uint32_t, 10), ROOM(10), DONE);
  FREE(elements);
  return 0;
}
