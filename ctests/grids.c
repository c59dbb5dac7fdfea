/* Grids, costs and weights. */
#include "spaces.h"

static void grids(void) {
  const char *json = "{\"parameters\": {\"block\": [32, 64], \"mode\": [\"on\", 0.5, true]}}";
  rankle_grid *all, *some, *again;
  rankle_space *space;
  rankle_error error;
  rankle_value_kind kind;
  char text[256];
  uint64_t rank;
  int64_t integer;
  double real;
  OK(rankle_grid_parse(json, strlen(json), &all, NULL));
  EXPECT(RANKLE_SYNTAX, rankle_grid_where(all, "1 < blok", &some, &error));
  CHECK(error.column == 5 && strstr(error.message, "the names are block, mode"));
  OK(rankle_grid_where(all, "block > 32 or mode == 'on'", &some, NULL));
  OK(rankle_grid_json(some, text, sizeof text, NULL));
  OK(rankle_grid_parse(text, strlen(text), &again, NULL));
  OK(rankle_grid_space(again, &space));
  rankle_grid_free(again), rankle_grid_free(all);
  OK(rankle_rank(space, LIST(1, 2), &rank));
  CHECK(rank == 3 && rankle_grid_value_count(some, 1) == 3 && rankle_grid_value_count(some, 2) == 0);
  EXPECT(RANKLE_BAD_OBJECT, rankle_grid_check(some, LIST(0, 1), &error));
  CHECK(strstr(error.message, "breaks the condition block > 32 or mode == 'on'"));

  OK(rankle_grid_parameter_name(some, 1, text, sizeof text, NULL));
  CHECK(strcmp(text, "mode") == 0);
  OK(rankle_grid_value(some, 0, 1, &kind, &integer, &real));
  CHECK(kind == RANKLE_VALUE_INTEGER && integer == 64 && real == 64);
  OK(rankle_grid_value(some, 1, 1, &kind, NULL, &real));
  CHECK(kind == RANKLE_VALUE_REAL && real == 0.5);
  OK(rankle_grid_value(some, 1, 2, &kind, &integer, NULL));
  CHECK(kind == RANKLE_VALUE_BOOLEAN && integer == 1);
  OK(rankle_grid_value(some, 1, 0, &kind, NULL, NULL));
  OK(rankle_grid_value_text(some, 1, 0, text, sizeof text, NULL));
  CHECK(kind == RANKLE_VALUE_WORD && strcmp(text, "on") == 0);
  rankle_grid_free(some), rankle_space_free(space);
}

static void costs_and_weights(void) {
  const double costs[] = {0.2, 0.1, 0.1, 0.2}, weights[] = {0, 1, 3, 0}, none[] = {0, 0, 1, 1};
  rankle_space *space = space_of("subsets:2");
  rankle_best *best;
  rankle_sampler *sampler;
  uint32_t objects[10];
  double found[5];
  size_t done;
  OK(rankle_best_new(space, costs, 4, 2, &best, NULL));
  EXPECT(RANKLE_BAD_ARGUMENT, rankle_sampler_new_weighted(space, none, 4, 2, 1, &sampler, NULL));
  OK(rankle_sampler_new_weighted(space, weights, 4, 2, 1, &sampler, NULL));
  rankle_space_free(space);
  OK(rankle_best_fill_u32(best, 5, objects, 10, found, &done));
  HOLDS(objects, 1, 0, 0, 0, 1, 1, 0, 1);
  CHECK(done == 4 && found[1] == 0.3 && found[2] == 0.3);
  OK(rankle_sampler_fill_u32(sampler, 2, objects, 4, &done));
  HOLDS(objects, 1, 0, 1, 0);
  rankle_best_free(best), rankle_sampler_free(sampler);
}

static void counts_by_position(void) {
  uint64_t counts[65 * 3 * 2];
  rankle_space *space = space_of("subsets:65");
  EXPECT(RANKLE_OVERFLOW, rankle_count_by_position(space, 2, 1, counts, 65 * 2, NULL));
  OK(rankle_count_by_position(space, 3, 2, counts, LEN(counts), NULL));
  CHECK(memcmp(counts + 64 * 6, (uint64_t[]){0, 1, 0, 1, 0, 0}, 6 * sizeof *counts) == 0);
  rankle_space_free(space);
}

int main(void) {
  grids();
  costs_and_weights();
  counts_by_position();
  return 0;
}
