/* The machinery of misuse*.c. Each argument in a row offers wrong values for itself. A row is called once with none of
 * them, once with every buffer NULL and empty, and then once with each wrong value in turn. */
#ifndef MISUSE_H
#define MISUSE_H

#include "check.h"

/* Besides a status, a trial may expect any refusal, or only that no pointer is missed. */
enum { REFUSED = -1, NOT_NULL = -2 };
enum { VALID = -2, EMPTY = -1 };
enum { UNTOUCHED = 0xa5, BLOCK = 1024 };

static struct {
  const char *name, *wrong;
  int number, last, offers, expected;
  size_t block_count, sizes[4];
  union {
    uint64_t aligned;
    unsigned char bytes[BLOCK];
  } blocks[4];
} trial;

static size_t reported;

static void set_up(void);
static bool handles_unchanged(void);
static void tear_down(void);

/* Whether this trial takes the wrong value on offer. */
static inline bool takes(const char *wrong, int expected) {
  if (trial.offers++ != trial.number) return false;
  trial.wrong = wrong;
  trial.expected = expected;
  return true;
}

static inline void *pointer(const void *valid, const char *wrong, int expected) {
  return takes(wrong, expected) ? NULL : (void *)valid;
}

static inline void *buffer(const void *valid, const char *wrong) {
  return trial.number == EMPTY ? NULL : pointer(valid, wrong, RANKLE_NULL);
}

static inline void *block(size_t size) {
  CHECK(trial.block_count < LEN(trial.blocks) && size < BLOCK);
  trial.sizes[trial.block_count] = size;
  return memset(trial.blocks[trial.block_count++].bytes, UNTOUCHED, BLOCK);
}

static inline size_t length(size_t valid, size_t shorter, int if_shorter, bool exact) {
  if (trial.number == EMPTY || takes("length 0", if_shorter)) return 0;
  if (takes("a short length", if_shorter)) return shorter;
  if (takes("length SIZE_MAX", REFUSED)) return SIZE_MAX;
  return exact && takes("a long length", RANKLE_BAD_LENGTH) ? valid + 1 : valid;
}

static inline uint64_t number(uint64_t valid, uint64_t invalid, int expected) {
  if (takes("an invalid number", expected)) return invalid;
  return takes("the largest number", expected) ? UINT64_MAX : valid;
}

/* Pointers: required, optional, to elements, to a result, and to results. */
#define NEED(valid) pointer(valid, "NULL for " #valid, RANKLE_NULL)
#define MAY(valid) pointer(valid, "NULL for " #valid, RANKLE_OK)
#define IN(array) buffer(array, "NULL for " #array)
#define OUT(type) NEED(block(sizeof(type)))
#define MAY_OUT(type) MAY(block(sizeof(type)))
#define OUTS(type, count) buffer(block(sizeof(type) * (count)), "NULL for " #type " results")

/* Lengths: exact, a minimum, of a result of unknown size, and free. */
#define EXACT(len) length(len, (len)-1, RANKLE_BAD_LENGTH, true)
#define ROOM(len) length(len, (len)-1, RANKLE_BAD_LENGTH, false)
#define SIZED(type, len) OUTS(type, len), length(len, 1, RANKLE_BUFFER_TOO_SMALL, false), MAY(&reported)
#define ANY(len) length(len, (len)-1, NOT_NULL, false)

/* A number, the first value that is wrong for it, and the status that gives. */
#define VALUE(valid, invalid, status) number(valid, invalid, RANKLE_##status)

/* For a program whose handles are in `h`, and which makes new ones in `made`. */
#define H(handle) NEED(h.handle)
#define NEW(handle) NEED(&made.handle)
#define SOLVER MAY(h.solver)
#define DONE MAY(&reported)
#define COUNT(count) (trial.number == EMPTY ? 0 : takes("count SIZE_MAX", REFUSED) ? SIZE_MAX : count)
#define WORDS(words) (takes("no words", RANKLE_BAD_ARGUMENT) ? 0 : takes("SIZE_MAX words", REFUSED) ? SIZE_MAX : words)
#define TEXT(valid) (takes("empty text", RANKLE_SYNTAX) ? "" : takes("no UTF-8", RANKLE_SYNTAX) ? "\xff" : NEED(valid))

static inline void require(bool holds, const char *complaint) {
  if (holds) return;
  fprintf(stderr, "%s with %s: %s\n", trial.name, trial.wrong, complaint);
  exit(1);
}

static inline void begin(const char *name) {
  trial.name = name;
  trial.number = VALID;
}

static inline bool prepare(void) {
  if (trial.number == EMPTY) trial.last = trial.offers;
  if (trial.number >= 0 && trial.number == trial.last) return false;
  trial.wrong = trial.number == VALID ? "valid arguments" : "empty buffers";
  trial.expected = trial.number == VALID ? RANKLE_OK : NOT_NULL;
  trial.block_count = 0;
  trial.offers = 0;
  set_up();
  return true;
}

static inline void judge(rankle_status status) {
  bool fair = status != RANKLE_INTERNAL && status != RANKLE_NULL;
  bool expected = trial.expected == NOT_NULL  ? fair
                  : trial.expected == REFUSED ? fair && status != RANKLE_OK
                                              : status == trial.expected;
  require(expected, rankle_status_message(status));
  require(status == RANKLE_OK || handles_unchanged(), "failed, but changed a handle");
  for (size_t b = 0; b < trial.block_count; b++)
    for (size_t i = status == RANKLE_OK ? trial.sizes[b] : 0; i < BLOCK; i++)
      require(trial.blocks[b].bytes[i] == UNTOUCHED, status ? "failed, but wrote a result" : "wrote past a buffer");
  tear_down();
}

/* A function that returns a status. */
#define ROW(name, ...) \
  for (begin("rankle_" #name); prepare(); trial.number++) judge(rankle_##name(__VA_ARGS__))

/* A function that cannot fail, and what holds of its result. */
#define PLAIN(name, rest) (begin("rankle_" #name), trial.wrong = #rest, require(rankle_##name rest, "does not hold"))

#define FREE(name) (begin("rankle_" #name "_free"), rankle_##name##_free(NULL))

#endif
