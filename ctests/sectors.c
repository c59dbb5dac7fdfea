/* Sectors, and the index: marks, elements, wide masks and saved tables. */
#include "system.h"

static rankle_symmetry *open_symmetry(const char *name, uint32_t action, const char *generators) {
  rankle_space *space;
  rankle_group *group;
  rankle_symmetry *symmetry;
  OK(rankle_space_parse(name, &space, NULL));
  OK(rankle_group_parse(generators, 0, &group, NULL));
  OK(rankle_symmetry_new(space, action, group, NULL, &symmetry, NULL));
  rankle_space_free(space), rankle_group_free(group);
  return symmetry;
}

/* Two fermions on a ring of four, at rest. A shift that takes one past the end changes the sign. */
static void fermions(void) {
  rankle_symmetry *ring = open_symmetry("subsets:4:colex:sum=2", RANKLE_ACTION_POSITIONS, "cyclic:4"), *sector;
  const int64_t numerators[] = {0, 1};
  const uint64_t denominators[] = {1, 3}, masks[] = {0x6, 0x9, 0x5, 0x7};
  rankle_orbits *states;
  rankle_error error;
  uint64_t count, indexes[4];
  uint32_t phases[4];
  size_t done;
  EXPECT(RANKLE_BAD_ARGUMENT, rankle_symmetry_sector(ring, numerators + 1, denominators + 1, 1, 0, NULL, &sector, &error));
  CHECK(strstr(error.message, "g1^4 is the identity, but would have the phase 1/3"));
  OK(rankle_symmetry_sector(ring, numerators, denominators, 1, RANKLE_FERMIONS, NULL, &sector, NULL));
  rankle_symmetry_free(ring);
  OK(rankle_symmetry_count(sector, NULL, &count, NULL));
  OK(rankle_symmetry_orbits(sector, NULL, &states, NULL));
  CHECK(count == 1 && rankle_symmetry_denominator(sector) == 2);
  EXPECT(RANKLE_BAD_OBJECT, rankle_orbits_locate_masks(states, NULL, masks, 4, indexes, phases, 4, 0, &done));
  CHECK(done == 3);
  OK(rankle_orbits_locate_masks(states, NULL, masks, 4, indexes, phases, 4, RANKLE_MARK_OUTSIDE, &done));
  CHECK(indexes[0] == 0 && indexes[1] == 0 && indexes[2] == RANKLE_NO_STATE && indexes[3] == RANKLE_OUTSIDE_SPACE);
  CHECK(phases[0] == 0 && phases[1] == 1 && phases[2] == 0 && phases[3] == 0);
  const uint32_t ends[] = {1, 0, 0, 1};
  OK(rankle_orbits_locate(states, ends, 4, indexes, phases));
  CHECK(indexes[0] == 0 && phases[0] == 1);
  rankle_orbits_free(states), rankle_symmetry_free(sector);
}

/* Two of 100 sites on a ring are some distance apart, which numbers their orbit. */
static void wide_masks_and_a_saved_table(void) {
  rankle_symmetry *ring = open_symmetry("combinations:100,2", RANKLE_ACTION_VALUES, "dihedral:100");
  uint64_t masks[] = {UINT64_C(1) << 60, 1 << 6, 7, 0}, sizes[2], index;
  uint32_t elements[200];
  uint8_t pair[2];
  rankle_orbits *orbits;
  const char *path = scratch_file();
  CHECK(rankle_symmetry_mask_words(ring) == 2);
  OK(rankle_symmetry_orbits(ring, NULL, &orbits, NULL));
  OK(rankle_orbits_save(orbits, path, NULL));
  rankle_orbits_free(orbits);
  OK(rankle_symmetry_open_orbits(ring, path, NULL, &orbits, NULL));
  CHECK(remove(path) == 0);
  OK(rankle_orbits_locate_masks(orbits, NULL, masks, 4, &index, NULL, 1, 0, NULL));
  OK(rankle_orbits_unrank_batch_u8(orbits, &index, 1, pair, 2, sizes, NULL));
  CHECK(index == 9 && pair[0] == 0 && pair[1] == 10 && sizes[0] == 100);
  OK(rankle_symmetry_reduce_masks(ring, NULL, masks, 4, sizes, elements, 200, 2, RANKLE_MARK_OUTSIDE, NULL));
  CHECK(masks[0] == 0x401 && masks[1] == 0 && elements[60] + elements[70] == 10 && masks[2] == 7 && sizes[1] == 0);
  EXPECT(RANKLE_UNSUPPORTED, rankle_symmetry_least_masks(ring, NULL, masks, NULL, 1, NULL));
  rankle_orbits_free(orbits), rankle_symmetry_free(ring);
}

int main(void) {
  fermions();
  wide_masks_and_a_saved_table();
  return 0;
}
