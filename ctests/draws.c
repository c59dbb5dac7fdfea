/* Uniform orbits, and a group's elements. */
#include "check.h"

/* The three bracelets of three beads in six come evenly, and a cancelled call loses no draw. */
static void orbits(const rankle_group *group) {
  enum { DRAWS = 3000 };
  static uint8_t bytes[3 * DRAWS];
  static uint32_t objects[3 * DRAWS];
  rankle_space *space;
  rankle_symmetry *symmetry;
  rankle_orbit_sampler *first, *second;
  rankle_solver *solver;
  size_t done, times[6] = {0};
  OK(rankle_space_parse("combinations:6,3", &space, NULL));
  OK(rankle_symmetry_new(space, RANKLE_ACTION_VALUES, group, NULL, &symmetry, NULL));
  OK(rankle_orbit_sampler_new(symmetry, 5, NULL, &first, NULL));
  OK(rankle_orbit_sampler_new(symmetry, 5, NULL, &second, NULL));
  rankle_space_free(space), rankle_symmetry_free(symmetry);
  OK(rankle_solver_new(&solver));
  rankle_solver_cancel(solver);
  EXPECT(RANKLE_CANCELLED, rankle_orbit_sampler_fill_u8(first, solver, DRAWS, bytes, 3 * DRAWS, &done));
  CHECK(done == 0);
  OK(rankle_orbit_sampler_fill_u8(first, NULL, DRAWS, bytes, 3 * DRAWS, &done));
  OK(rankle_orbit_sampler_fill_u32(second, NULL, DRAWS, objects, 3 * DRAWS, NULL));
  for (size_t i = 0; i < 3 * DRAWS; i++) CHECK(bytes[i] == objects[i]);
  for (size_t i = 0; i < DRAWS; i++) times[bytes[3 * i + 2]]++;
  CHECK(done == DRAWS && times[2] > 900 && times[3] > 900 && times[4] > 900 && times[5] == 0);
  rankle_orbit_sampler_free(first), rankle_orbit_sampler_free(second), rankle_solver_free(solver);
}

static void elements(const rankle_group *group) {
  const uint32_t second[] = {0, 5, 4, 3, 2, 1};
  uint32_t images[6 * 13];
  rankle_elements *all, *drawn;
  size_t done;
  bool is_member;
  OK(rankle_group_elements(group, NULL, &all, NULL));
  OK(rankle_elements_fill(all, NULL, 13, images, 6 * 13, &done));
  CHECK(done == 12 && memcmp(images + 6, second, sizeof second) == 0);
  OK(rankle_group_sampler(group, 1, NULL, &drawn, NULL));
  OK(rankle_elements_fill(drawn, NULL, 13, images, 6 * 13, &done));
  OK(rankle_group_contains(group, images + 6 * 12, 6, &is_member));
  CHECK(done == 13 && is_member);
  rankle_elements_free(all), rankle_elements_free(drawn);
}

int main(void) {
  rankle_group *group;
  OK(rankle_group_parse("dihedral:6", 0, &group, NULL));
  orbits(group), elements(group);
  rankle_group_free(group);
  return 0;
}
