/* rankle: ranks of combinatorial objects, and isomorphisms of graphs.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 * Generated from src/ffi by `make header`; edit the comments there.
 *
 * Rules that hold for every function:
 *
 * Errors.    Whatever can fail returns a rankle_status, and RANKLE_OK is 0. A single call that fails leaves its
 *            outputs as they were. A batch that fails has written the results before the bad one, and `done` counts
 *            them; the rest of its output buffer is unspecified.
 * Pointers.  NULL is fine with length 0, in every _free, and where a comment says so. Any other NULL is RANKLE_NULL.
 *            Buffers must not overlap. Nothing is read or written outside a stated length.
 * Lengths.   `len` counts elements, not bytes. An object's buffer has exactly the space's width. A batch's buffer has
 *            room for at least `count` objects.
 * Sizes.     A result of unknown size takes (buffer, len, needed). `needed` (may be NULL) receives the elements that
 *            the result takes, with the final NUL of text; a shorter buffer is left alone, and the status is
 *            RANKLE_BUFFER_TOO_SMALL.
 * Ownership. The caller owns every buffer. A handle returned through `out` is the caller's, to be passed once to its
 *            _free. No handle borrows from another or from a buffer, so they may be freed in any order.
 * Threads.   A handle taken as `const` may be used by many threads at once; otherwise by one at a time. The library
 *            starts no threads and keeps no state beyond the detected CPU.
 */

#ifndef RANKLE_H
#define RANKLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The major version of this header. Programs built against it work with every later library.
#define RANKLE_VERSION_MAJOR 1

// The minor version of this header.
#define RANKLE_VERSION_MINOR 0

// The patch version of this header.
#define RANKLE_VERSION_PATCH 0

// A natural number of any size. One thread at a time may change it.
typedef struct rankle_big rankle_big;

// The outcome of a call. Numbers are never reused; later versions may add more.
typedef int32_t rankle_status;

// Success.
#define RANKLE_OK 0

// There is no further object, mapping or graph. Not a fault.
#define RANKLE_END 1

// A required pointer is NULL.
#define RANKLE_NULL 2

// A buffer's length does not match the object, the batch or the graph.
#define RANKLE_BAD_LENGTH 3

// A parameter, flag or constant is outside its domain.
#define RANKLE_BAD_ARGUMENT 4

// The order is unknown, or the family does not have it.
#define RANKLE_BAD_ORDER 5

// The rank is not below the count.
#define RANKLE_BAD_RANK 6

// The object is not in the space: an element repeats, is out of order or is too large.
#define RANKLE_BAD_OBJECT 7

// An element does not fit the type asked for.
#define RANKLE_TOO_WIDE 8

// The result does not fit in 64 bits, or would be negative.
#define RANKLE_OVERFLOW 9

// Text is malformed.
#define RANKLE_SYNTAX 10

// Text can be read in more than one way; the error's message says how to settle it.
#define RANKLE_AMBIGUOUS 11

// The result needs a larger buffer; `needed` says how large.
#define RANKLE_BUFFER_TOO_SMALL 12

// The space or the format cannot do what was asked.
#define RANKLE_UNSUPPORTED 13

// The request passes one of the library's documented limits.
#define RANKLE_TOO_LARGE 14

// The system refused memory.
#define RANKLE_OUT_OF_MEMORY 15

// The solver was cancelled, or a callback stopped the work.
#define RANKLE_CANCELLED 16

// The solver's time limit passed.
#define RANKLE_TIME_LIMIT 17

// The solver's memory limit was reached.
#define RANKLE_MEMORY_LIMIT 18

// The group maps some object out of the space.
#define RANKLE_BAD_ACTION 19

// Reading or writing a stream failed.
#define RANKLE_IO 20

// A fault in the library. Please report it; handles that the call could change should only be freed.
#define RANKLE_INTERNAL 21

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// A short English description of any status. The text is static: never NULL, and never to be freed.
const char *rankle_status_message(rankle_status status);

// The version of the library in use, such as "1.0.0". The text is static.
const char *rankle_version(void);

// Makes a big with the value 0.
rankle_status rankle_big_new(rankle_big **out);

// Frees a big.
void rankle_big_free(rankle_big *big);

// Reads a big as a word. RANKLE_OVERFLOW if it is 2^64 or more.
rankle_status rankle_big_get_u64(const rankle_big *big, uint64_t *value);

// Writes a big in decimal, in less than quadratic time.
rankle_status rankle_big_get_text(const rankle_big *big, char *text, size_t len, size_t *needed);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* RANKLE_H */
