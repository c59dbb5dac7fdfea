/* Spaces with rules, and with an automaton of the caller's. */
#include "spaces.h"

static uint64_t count_of(const rankle_space *space) {
  uint64_t count;
  OK(rankle_count(space, &count));
  return count;
}

int main(void) {
  rankle_space *base = space_of("subsets:10"), *spaced = NULL, *three = NULL, *own = NULL;
  rankle_error error;
  char name[128];
  OK(rankle_space_where(base, "avoid(1,1)", &spaced, NULL));
  OK(rankle_space_where(spaced, "sum=3", &three, NULL));
  rankle_space_free(spaced);
  OK(rankle_space_name(three, name, sizeof name, NULL));
  CHECK(count_of(three) == 56 && strcmp(name, "subsets:10:avoid(1,1):sum=3") == 0);
  EXPECT(RANKLE_BAD_OBJECT, rankle_space_check(three, LIST(1, 0, 1, 0, 0, 0, 0, 0, 0, 0), &error));
  CHECK(strstr(error.message, "breaks the rule sum=3"));
  EXPECT(RANKLE_SYNTAX, rankle_space_where(base, "sum=1:sum<3", &own, &error));
  CHECK(error.column == 10 && own == NULL);

  /* The name of a space in an order that was searched for spells that order out. */
  rankle_space *ordered = NULL;
  OK(rankle_space_where(base, "by(auto):test(x[0] + x[9] < 2):not(apart(1,8))", &ordered, NULL));
  OK(rankle_space_name(ordered, name, sizeof name, NULL));
  CHECK(count_of(ordered) == 384 && strstr(name, ":by(") && !strstr(name, "auto"));
  rankle_space_free(ordered);
  EXPECT(RANKLE_SYNTAX, rankle_space_where(base, "test(x[0] = 1)", &own, &error));
  CHECK(error.column == 11 && strstr(error.message, "compare with =="));

  /* The state is the last flag, and two ones in a row are rejected: Fibonacci's numbers. */
  OK(rankle_space_where_automaton(base, LIST(0, 1, 0, RANKLE_REJECT), 2, 0, LIST(0, 1), &own, NULL));
  OK(rankle_space_name(own, name, sizeof name, NULL));
  CHECK(count_of(own) == 144 && strcmp(name, "subsets:10:automaton(start=0;accept=0,1;0,1;0,-1)") == 0);
  EXPECT(RANKLE_BAD_ARGUMENT, rankle_space_where_automaton(base, LIST(0, 2, 0, 0), 2, 0, LIST(0), &own, &error));
  CHECK(strstr(error.message, "value 1 takes state 0 to state 2"));
  EXPECT(RANKLE_BAD_ARGUMENT, rankle_space_where_automaton(base, LIST(0, 0, 0), 2, 0, LIST(0), &own, NULL));
  EXPECT(RANKLE_BAD_ARGUMENT, rankle_space_where_automaton(base, LIST(0, 0), 0, 0, LIST(0), &own, NULL));
  rankle_space_free(own), rankle_space_free(three), rankle_space_free(base);
  return 0;
}
