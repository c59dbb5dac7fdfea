/* Assertions for the C suite. A failure names its line and ends the program. */
#ifndef CHECK_H
#define CHECK_H

#include <rankle.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LEN(array) (sizeof(array) / sizeof *(array))

#define CHECK(condition)                                                      \
  do {                                                                        \
    if (!(condition)) {                                                       \
      fprintf(stderr, "%s:%d: failed: %s\n", __FILE__, __LINE__, #condition); \
      exit(1);                                                                \
    }                                                                         \
  } while (0)

/* The call returns this status. */
#define EXPECT(status, call)                                                                          \
  do {                                                                                                \
    rankle_status got_ = (call);                                                                      \
    if (got_ != (status)) {                                                                           \
      fprintf(stderr, "%s:%d: %s gave \"%s\", not %s\n", __FILE__, __LINE__, #call,                   \
              rankle_status_message(got_), #status);                                                  \
      exit(1);                                                                                        \
    }                                                                                                 \
  } while (0)

#define OK(call) EXPECT(RANKLE_OK, call)

#endif
