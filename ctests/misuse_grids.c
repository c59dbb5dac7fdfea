/* The exports of grids, costs and weights, with each argument wrong in turn. */
#include "misuse.h"

static struct {
  rankle_grid *grid;
  rankle_space *space;
  rankle_best *best;
  rankle_sampler *sampler;
} h, made;

static const char json[] = "{\"parameters\": {\"size\": [16, 32, 64], \"mode\": [\"on\", \"off\"]}}";
static const double numbers[] = {1, 2, 3, 4, 5, 6};
static const uint32_t object[] = {2, 1};
static rankle_error error;

static void set_up(void) {
  OK(rankle_grid_parse(json, strlen(json), &h.grid, NULL));
  OK(rankle_grid_space(h.grid, &h.space));
  OK(rankle_best_new(h.space, numbers, 6, 3, &h.best, NULL));
  memset(&made, 0, sizeof made);
}

static bool handles_unchanged(void) { return !made.grid && !made.space && !made.best && !made.sampler; }

static void tear_down(void) {
  rankle_grid_free(h.grid), rankle_space_free(h.space), rankle_best_free(h.best);
  rankle_grid_free(made.grid), rankle_space_free(made.space), rankle_best_free(made.best);
  rankle_sampler_free(made.sampler);
}

#define POSITION VALUE(0, 2, BAD_ARGUMENT)
#define ELEMENT VALUE(1, 3, BAD_ARGUMENT)
#define TABLE IN(numbers), EXACT(6), VALUE(3, 2, BAD_LENGTH)
#define COLUMNS (takes("too few values", RANKLE_BAD_ARGUMENT) ? 2 : 3)
#define WORDS_EACH (takes("no words", RANKLE_BAD_ARGUMENT) ? 0 : takes("SIZE_MAX words", RANKLE_BAD_LENGTH) ? SIZE_MAX : 1)

int main(void) {
  ROW(grid_parse, IN(json), ANY(strlen(json)), NEW(grid), MAY(&error));
  FREE(grid);
  ROW(grid_where, H(grid), TEXT("size > 16"), NEW(grid), MAY(&error));
  ROW(grid_json, H(grid), SIZED(char, 200));
  ROW(grid_space, H(grid), NEW(space));
  ROW(grid_check, H(grid), IN(object), EXACT(2), MAY(&error));
  ROW(grid_parameter_name, H(grid), POSITION, SIZED(char, 8));
  PLAIN(grid_value_count, (NULL, 0) == 0);
  ROW(grid_value, H(grid), POSITION, ELEMENT, OUT(rankle_value_kind), MAY_OUT(int64_t), MAY_OUT(double));
  ROW(grid_value_text, H(grid), POSITION, ELEMENT, SIZED(char, 8));
  ROW(best_new, H(space), TABLE, NEW(best), MAY(&error));
  FREE(best);
  ROW(best_fill_u8, H(best), COUNT(2), OUTS(uint8_t, 4), ROOM(4), MAY_OUT(double[2]), DONE);
  ROW(best_fill_u32, H(best), COUNT(2), OUTS(uint32_t, 4), ROOM(4), MAY_OUT(double[2]), DONE);
  ROW(sampler_new_weighted, H(space), TABLE, 7, NEW(sampler), MAY(&error));
  ROW(count_by_position, H(space), COLUMNS, WORDS_EACH, OUTS(uint64_t, 6), EXACT(6), MAY(&error));
  return 0;
}
