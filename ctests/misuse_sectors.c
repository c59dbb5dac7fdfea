/* The exports of sectors and of the index of orbits, with each argument wrong in turn. */
#include "system.h"

#include "misuse.h"

static struct {
  rankle_symmetry *symmetry;
  rankle_orbits *orbits;
  rankle_representatives *representatives;
  rankle_solver *solver;
} h, made;

/* Two objects of combinations:5,3, which calls may replace. */
static struct {
  uint32_t sets[6];
  uint8_t bytes[6];
  uint64_t masks[2];
} movable, fresh = {{1, 2, 4, 0, 1, 2}, {1, 2, 4, 0, 1, 2}, {0x16, 0x7}};

static const int64_t numerators[] = {1, 0};
static const uint64_t denominators[] = {5, 1}, indexes[] = {1, 0};
static const char *path;
static rankle_error error;

static void set_up(void) {
  rankle_space *space;
  rankle_group *group;
  OK(rankle_space_parse("combinations:5,3", &space, NULL));
  OK(rankle_group_parse("cyclic:5", 0, &group, NULL));
  OK(rankle_solver_new(&h.solver));
  OK(rankle_symmetry_new(space, RANKLE_ACTION_VALUES, group, NULL, &h.symmetry, NULL));
  OK(rankle_symmetry_orbits(h.symmetry, NULL, &h.orbits, NULL));
  OK(rankle_representatives_new(h.symmetry, NULL, &h.representatives, NULL));
  rankle_space_free(space), rankle_group_free(group);
  memset(&made, 0, sizeof made);
  movable = fresh;
}

static bool handles_unchanged(void) { return !made.symmetry && !made.orbits && movable.sets[0] == 1; }

static void tear_down(void) {
  rankle_symmetry_free(h.symmetry), rankle_symmetry_free(made.symmetry), rankle_solver_free(h.solver);
  rankle_orbits_free(h.orbits), rankle_orbits_free(made.orbits), rankle_representatives_free(h.representatives);
}

#define FLAGS VALUE(0, 2, BAD_ARGUMENT)
#define PATH (takes("an empty path", RANKLE_IO) ? "" : NEED(path))
#define ELEMENTS MAY_OUT(uint32_t[10]), ROOM(10)
#define PLACES OUTS(uint64_t, 2), MAY_OUT(uint32_t[2]), COUNT(2), FLAGS, DONE
#define SIZES MAY_OUT(uint64_t[2])

int main(void) {
  path = scratch_file();
  ROW(symmetry_sector, H(symmetry), IN(numerators), IN(denominators), COUNT(1), FLAGS, SOLVER, NEW(symmetry), MAY(&error));
  PLAIN(symmetry_denominator, (NULL) == 0);
  PLAIN(orbits_denominator, (NULL) == 0);
  PLAIN(symmetry_mask_words, (NULL) == 0);
  ROW(symmetry_reduce_batch_u8, H(symmetry), SOLVER, IN(movable.bytes), ROOM(6), SIZES, ELEMENTS, COUNT(2), FLAGS, DONE);
  ROW(symmetry_reduce_batch_u32, H(symmetry), SOLVER, IN(movable.sets), ROOM(6), SIZES, ELEMENTS, COUNT(2), FLAGS, DONE);
  ROW(symmetry_reduce_masks, H(symmetry), SOLVER, IN(movable.masks), ROOM(2), SIZES, ELEMENTS, COUNT(2), FLAGS, DONE);
  ROW(representatives_fill_wide_masks, H(representatives), SOLVER, COUNT(2), OUTS(uint64_t, 2), ROOM(2), SIZES, DONE);
  ROW(orbits_locate, H(orbits), IN(movable.sets), EXACT(3), OUT(uint64_t), MAY_OUT(uint32_t));
  ROW(orbits_locate_batch_u8, H(orbits), SOLVER, IN(movable.bytes), ROOM(6), PLACES);
  ROW(orbits_locate_batch_u32, H(orbits), SOLVER, IN(movable.sets), ROOM(6), PLACES);
  ROW(orbits_locate_masks, H(orbits), SOLVER, IN(movable.masks), ROOM(2), PLACES);
  ROW(orbits_unrank_batch_u8, H(orbits), IN(indexes), COUNT(2), OUTS(uint8_t, 6), ROOM(6), SIZES, DONE);
  ROW(orbits_unrank_batch_u32, H(orbits), IN(indexes), COUNT(2), OUTS(uint32_t, 6), ROOM(6), SIZES, DONE);
  ROW(orbits_unrank_masks, H(orbits), IN(indexes), COUNT(2), OUTS(uint64_t, 2), ROOM(2), SIZES, DONE);
  ROW(orbits_save, H(orbits), PATH, MAY(&error));
  ROW(symmetry_open_orbits, H(symmetry), PATH, SOLVER, NEW(orbits), MAY(&error));
  CHECK(remove(path) == 0);
  return 0;
}
