/* Statuses and the version. */
#include "check.h"

int main(void) {
  char version[32];
  snprintf(version, sizeof version, "%d.%d.%d", RANKLE_VERSION_MAJOR, RANKLE_VERSION_MINOR, RANKLE_VERSION_PATCH);
  CHECK(strcmp(rankle_version(), version) == 0);

  const char *unknown = rankle_status_message(-1);
  CHECK(strcmp(unknown, "unknown status") == 0);
  for (rankle_status a = RANKLE_OK; a <= RANKLE_INTERNAL; a++)
    for (rankle_status b = -1; b < a; b++) CHECK(strcmp(rankle_status_message(a), rankle_status_message(b)) != 0);
  CHECK(strcmp(rankle_status_message(RANKLE_INTERNAL + 1), unknown) == 0);
  return 0;
}
