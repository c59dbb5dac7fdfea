/* rankle: ranks of combinatorial objects, and isomorphisms of graphs.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 * Generated from src/ffi by `make header`; edit the comments there.
 *
 * The types come first. Then, each under a line of equals signs: statuses, spaces, big ranks, batches, small tools,
 * graphs and the questions about them, groups, and symmetry.
 *
 * Rules that hold for every function:
 *
 * Errors.    Whatever can fail returns a rankle_status, and RANKLE_OK is 0. A single call that fails leaves its
 *            outputs as they were, apart from `needed` and `error`. A batch that fails has written the results before
 *            the bad one, and `done` counts them; the rest of its output buffer is unspecified.
 * Pointers.  NULL is fine with length 0, in every _free, and where a comment says so. Any other NULL is RANKLE_NULL,
 *            or 0 from a function that returns no status.
 *            Buffers must not overlap. Nothing is read or written outside a stated length.
 * Lengths.   `len` counts elements, not bytes. An object's buffer has exactly the space's width. A batch's buffer has
 *            room for at least `count` objects, and in the _words calls for exactly so many.
 * Sizes.     A result of unknown size takes (buffer, len, needed). `needed` (may be NULL) receives the elements that
 *            the result takes, with the final NUL of text; a shorter buffer is left alone, and the status is
 *            RANKLE_BUFFER_TOO_SMALL.
 * Ownership. The caller owns every buffer. A handle returned through `out` is the caller's, to be passed once to its
 *            _free. Handles may be freed in any order. Only a data set borrows from buffers or from other handles.
 * Threads.   A handle taken as `const` may be used by many threads at once; otherwise by one at a time. The library
 *            starts threads only where a space or a solver has them, and none outlives its call.
 * State.     Two things are global, and each is set once: the detected CPU, and a hook that keeps a Rust panic from
 *            printing. The hook is in the library's own copy of the Rust runtime, so other Rust code keeps its own.
 * Windows.   Paths are UTF-8. Define RANKLE_STATIC to link with the static library instead of the DLL.
 */

#ifndef RANKLE_H
#define RANKLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(_WIN32) && !defined(RANKLE_STATIC)
#  define RANKLE_API __declspec(dllimport)
#else
#  define RANKLE_API
#endif

// ==== Types and ownership ============================================================================================

// The outcome of a call. Numbers are never reused; later versions may add more.
typedef int32_t rankle_status;

// Why a call failed. The caller owns it, usually on the stack; it is written only on failure.
typedef struct {
  // The status that the call returned.
  rankle_status status;
  // The line at fault, from 1; 0 if there is none.
  uint64_t line;
  // The byte column at fault, from 1; 0 if there is none.
  uint64_t column;
  // The cause, as NUL-terminated UTF-8, cut short if need be.
  char message[256];
} rankle_error;

// The objects of a family in an order. An object is an array of a fixed width, and its rank counts from 0.
// A space never changes, and may be shared between threads.
typedef struct rankle_space rankle_space;

// An order in which objects are ranked. A family that lacks it gives RANKLE_BAD_ORDER.
typedef uint32_t rankle_order;

// What an element stands for. Later versions may add meanings.
typedef uint32_t rankle_meaning;

// A natural number up to 2^(2^26), which holds every count; a larger result is RANKLE_TOO_LARGE. One call may take the
// same big as an input and as its output. One thread at a time may change it.
typedef struct rankle_big rankle_big;

// Walks a range of ranks. It belongs to one thread at a time.
typedef struct rankle_cursor rankle_cursor;

// Draws random objects, with no bias at any size. The sequence depends only on the space, the seed, and the flags or
// weights: not on how it is split into calls, the threads, the platform or the version. It belongs to one thread at a time.
typedef struct rankle_sampler rankle_sampler;

// Named parameters under conditions. Its objects are those of a space that has a position for each parameter, whose
// element is the index of a value. A grid never changes, and may be shared between threads.
typedef struct rankle_grid rankle_grid;

// The kind of a parameter's value. Later versions may add kinds.
typedef uint32_t rankle_value_kind;

// Lists a space's objects by rising cost, and those of equal cost by rank. Its memory grows with the number listed. It
// belongs to one thread at a time.
typedef struct rankle_best rankle_best;

// A graph, undirected or directed, with loops, parallel edges, vertex colours and edge colours.
//
// Vertices count from 0. Colours are values that an isomorphism keeps, and no colour is the same as colour 0. A graph
// never changes, so threads may share it. It takes O(n + m) memory, for n vertices and m edges. Where a buffer has an
// entry for each vertex or edge, `len` must be exact, or the status is RANKLE_BAD_LENGTH.
typedef struct rankle_graph rankle_graph;

// Reads the graphs in a text one after another, and keeps the names and warnings of the latest. It has its own copy of
// the text. One thread at a time may use it.
typedef struct rankle_reader rankle_reader;

// Settings, limits and scratch memory for questions about graphs. Reusing one saves allocating for every graph.
//
// Wherever a question takes a solver, NULL means a fresh one with no limits. Answers are exact and repeatable. Time is
// near linear in most graphs' size and exponential at worst, so give untrusted graphs a limit. A question that ends
// with RANKLE_CANCELLED, RANKLE_TIME_LIMIT or RANKLE_MEMORY_LIMIT gives no partial answer, and the solver stays
// usable.
//
// A solver serves one call at a time; another that comes meanwhile, from a thread or a callback, is refused with
// RANKLE_BAD_ARGUMENT. Only rankle_solver_cancel and rankle_solver_clear_cancel may be called at any time.
typedef struct rankle_solver rankle_solver;

// A caller's turn during a long question. Returning false cancels the solver, as rankle_solver_cancel does.
//
// It runs on the thread that asked, and on no other. It must return: no longjmp, and no exception.
typedef bool (*rankle_poll_callback)(void *user_data);

// A caller's invariant. It writes a value for each of the `len` vertices over the zeros in `values`, and returns true;
// false ends the question with RANKLE_CANCELLED. For a graph with no vertices, `values` is NULL.
//
// It runs on the thread that asked, once for each graph in the question, and `graph` is that graph's handle. Values
// that depend on how vertices are numbered act as extra colours. It must return: no longjmp, and no exception.
typedef bool (*rankle_invariant_callback)(void *user_data, const rankle_graph *graph, uint64_t *values, size_t len);

// A cursor over all isomorphisms from one graph to another. One thread at a time may use it.
typedef struct rankle_isomorphisms rankle_isomorphisms;

// Many graphs, about which one call answers a question.
//
// It copies nothing: the arrays or graphs that it was made from must stay unchanged until its last question has been
// answered. One thread at a time may use it.
//
// A question takes the threads of rankle_solver_set_threads, and its answers do not depend on how many. The
// solver's invariants apply to each graph, and its limits to the whole call; a custom invariant keeps the work on the
// calling thread. Edges are checked by each question. `error` (may be NULL) receives the cause of a failure, which
// starts with the index of the first bad graph, as in "graph 17: ".
typedef struct rankle_data_set rankle_data_set;

// A cursor over the matches of a pattern in a target. One thread at a time may use it.
//
// A call that is cancelled or passes a limit loses nothing: `done` says how many matches it wrote, and the next call
// goes on from there.
typedef struct rankle_matches rankle_matches;

// A census of motifs: small connected graphs, each with how often it occurs. It never changes, and threads may share it.
typedef struct rankle_motifs rankle_motifs;

// A cursor over one simple undirected graph of each isomorphism class that meets some conditions.
//
// Its memory does not grow with the number of graphs. Their order, their labelling and the shards are the same on every
// run and machine, but may change between versions. Each rankle_generator_set_ call starts it again. A solver lends a
// call its limits and its cancel; after a call that was stopped, the next goes on from the same place. One thread at a
// time may use it; give each thread a shard of its own.
typedef struct rankle_generator rankle_generator;

// A caller's test, for a property that deleting any vertex keeps and that does not depend on how vertices are numbered.
// It sets `keep`, which starts false, and returns true; false ends the call with RANKLE_CANCELLED. A graph that is not
// kept is dropped with all that would have grown from it.
//
// It sees graphs of one vertex and more, each of which has passed without its last vertex. `graph` lasts until it
// returns. It runs on the thread that asked, must not use the generator, and must return: no longjmp, and no exception.
typedef bool (*rankle_graph_test)(void *user_data, const rankle_graph *graph, bool *keep);

// A group of permutations of the points 0, 1, 2, ...: a graph's automorphisms, or what some permutations generate. It
// has generators, stored sparsely, the exact order, and the orbits of its points, which these calls name vertices. A
// group never changes, so threads may share it.
typedef struct rankle_group rankle_group;

// The orbits of a whole space under a group, or the states of a sector, indexed from 0 in the order of their lowest
// ranks. Most take less than a byte each; where every object has to be visited, each object takes 4.2 besides. They never
// change, so threads may share them.
typedef struct rankle_orbits rankle_orbits;

// A space with a group that acts on it and keeps it. An orbit's representative is its lowest-ranked object. A symmetry
// never changes, so threads may share it, each with its own solver or NULL. One that is a sector has only some orbits.
typedef struct rankle_symmetry rankle_symmetry;

// Walks the lowest-ranked object of each orbit, in order. It belongs to one thread at a time.
//
// A call that is cancelled or passes a limit loses nothing: `done` says how many objects it wrote, and the next call
// goes on from there.
typedef struct rankle_representatives rankle_representatives;

// Draws orbits, or the states of a sector, independently and each with exactly the same probability. The sequence
// depends only on the space, the action, the group and the seed: not on the group's generators, how the draws are split
// into calls, the platform or the version. It is not cryptographic. It belongs to one thread at a time.
typedef struct rankle_orbit_sampler rankle_orbit_sampler;

// Gives elements of a group: all of them in order, or uniform ones without end. Which they are depends only on the group
// and the seed, and not on the generators, the platform or the version. It belongs to one thread at a time.
typedef struct rankle_elements rankle_elements;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// ==== Statuses and the version =======================================================================================

// The major version of this header. Programs built against it work with every later library.
#define RANKLE_VERSION_MAJOR 1

// The minor version of this header.
#define RANKLE_VERSION_MINOR 2

// The patch version of this header.
#define RANKLE_VERSION_PATCH 0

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

// Reading or writing a file failed.
#define RANKLE_IO 20

// A fault in the library. Please report it; handles that the call could change should only be freed.
#define RANKLE_INTERNAL 21

// A short English description of any status. The text is static: never NULL, and never to be freed.
RANKLE_API const char *rankle_status_message(rankle_status status);

// The version of the library in use, such as "1.0.0". The text is static.
RANKLE_API const char *rankle_version(void);

// The instruction set that the kernels use: "portable", "avx2", "avx512" or "neon". The text is static. The
// environment variable RANKLE_CPU, read once, caps it; results never depend on it.
RANKLE_API const char *rankle_cpu_path(void);

// ==== Spaces =========================================================================================================

// Compares objects from the left. Every family but hands has it.
#define RANKLE_LEX 0

// Compares objects from the right.
#define RANKLE_COLEX 1

// RANKLE_LEX reversed. Every family but hands has it.
#define RANKLE_RELEX 2

// The reflected Gray code on subsets and tuples, with the last digit fastest.
#define RANKLE_GRAY 3

// The reflected Gray code with the first digit fastest.
#define RANKLE_GRAY_COLEX 4

// Combinations where one element leaves and one enters at each step.
#define RANKLE_REVOLVING_DOOR 5

// Combinations where one entry of the array changes at each step.
#define RANKLE_HOMOGENEOUS 6

// Permutations ranked in linear time, as sequences of swaps.
#define RANKLE_MYRVOLD_RUSKEY 7

// Permutations of all n elements where two neighbours swap at each step.
#define RANKLE_PLAIN_CHANGES 8

// Hands in the numbering of Waugh's indexer, by how the cards fall among the suits. It is their only order.
#define RANKLE_BY_SUIT 9

// Makes a space from its name, `family:parameters[:order][:rule...]`, such as "combinations:52,5:colex" or
// "tuples:3^20:sum=20", where 3^20 is twenty 3s. "A*B" is a product and
// "(A*B):colex" gives it an order; ":reverse" and ":shuffle=SEED" may follow a family or a parenthesis.
// `error` (may be NULL) receives the column and the cause of a failure.
RANKLE_API rankle_status rankle_space_parse(const char *text, rankle_space **out, rankle_error *error);

// Frees a space. Whatever was made from it stays valid.
RANKLE_API void rankle_space_free(rankle_space *space);

// Makes a handle to the same space whose batches, cursors and samplers use up to `threads` threads, or one for each core
// if that is 0. A space has one at first. The handles share their tables, so this costs little. RANKLE_BAD_ARGUMENT for
// more threads than rankle_solver_set_threads takes.
//
// Results, statuses and `done` never depend on it, nor does the name. A short call starts no thread, and no thread
// outlives a call. Reverses, shuffles, rules and products keep the largest number that their sources have. Weighted draws,
// changes and listings by cost use one thread, and calls that take a solver use the solver's.
RANKLE_API
rankle_status rankle_space_with_threads(const rankle_space *space,
                                        size_t threads,
                                        rankle_space **out);

// Writes the space's name, which parses back to the same space in every later version. Lex is left unsaid.
RANKLE_API rankle_status rankle_space_name(const rankle_space *space, char *text, size_t len, size_t *needed);

// The number of elements in each object; 0 for NULL.
RANKLE_API size_t rankle_space_width(const rankle_space *space);

// The largest element of any object; 0 if there is none, and for NULL. The _u8 calls that write objects need it to be
// below 256, and otherwise give RANKLE_TOO_WIDE.
RANKLE_API uint32_t rankle_space_max_element(const rankle_space *space);

// The number of an item, a digit or a block, for which any other name would do.
#define RANKLE_MEANS_LABEL 0

// 1 if the item at this position is chosen, and otherwise 0.
#define RANKLE_MEANS_FLAG 1

// An amount, such as a part of a sum.
#define RANKLE_MEANS_SIZE 2

// Writes what the element at each position stands for. `len` is the space's width.
RANKLE_API rankle_status rankle_space_meanings(const rankle_space *space, rankle_meaning *meanings, size_t len);

// Whether the order is a minimal-change one, for which rankle_cursor_fill_changes works; false for NULL.
RANKLE_API bool rankle_space_has_changes(const rankle_space *space);

// The number of objects, in constant time. RANKLE_OVERFLOW if it is 2^64 or more.
RANKLE_API rankle_status rankle_count(const rankle_space *space, uint64_t *count);

// Each constructor makes a space, which may be empty. One past the library's limits is RANKLE_TOO_LARGE.
// A family that has RANKLE_LEX also has RANKLE_RELEX.
//
// `n` flags; flag i is 1 when i is in the set. Orders: lex, colex, Gray and Gray colex.
RANKLE_API rankle_status rankle_subsets(uint32_t n, rankle_order order, rankle_space **out);

// One digit below each radix. Orders: lex, colex, Gray and Gray colex.
RANKLE_API rankle_status rankle_tuples(const uint32_t *radices, size_t len, rankle_order order, rankle_space **out);

// `k` increasing elements below `n`. Orders: lex, colex, revolving door and homogeneous.
RANKLE_API rankle_status rankle_combinations(uint32_t n, uint32_t k, rankle_order order, rankle_space **out);

// `k` distinct elements below `n`. Orders: lex, colex, Myrvold-Ruskey and, if `k` is `n`, plain changes.
RANKLE_API rankle_status rankle_permutations(uint32_t n, uint32_t k, rankle_order order, rankle_space **out);

// A permutation of `n`, then `n` sign flags. Orders: lex and colex.
RANKLE_API rankle_status rankle_signed_permutations(uint32_t n, rankle_order order, rankle_space **out);

// `k` non-decreasing elements below `n`. Order: lex.
RANKLE_API rankle_status rankle_multicombinations(uint32_t n, uint32_t k, rankle_order order, rankle_space **out);

// Arrangements in which value `i` appears `multiplicities[i]` times. Order: lex.
RANKLE_API
rankle_status rankle_multiset_permutations(const uint32_t *multiplicities,
                                           size_t len,
                                           rankle_order order,
                                           rankle_space **out);

// `k` non-decreasing values, with `i` at most `multiplicities[i]` times. Order: lex.
RANKLE_API
rankle_status rankle_multiset_combinations(uint32_t k,
                                           const uint32_t *multiplicities,
                                           size_t len,
                                           rankle_order order,
                                           rankle_space **out);

// `k` positive parts that sum to `n`. Order: lex.
RANKLE_API rankle_status rankle_compositions(uint32_t n, uint32_t k, rankle_order order, rankle_space **out);

// Any number of positive parts that sum to `n`, padded with 0 to width `n`. Order: lex.
RANKLE_API rankle_status rankle_all_compositions(uint32_t n, rankle_order order, rankle_space **out);

// `k` parts, 0 allowed, that sum to `n`. Order: lex.
RANKLE_API rankle_status rankle_weak_compositions(uint32_t n, uint32_t k, rankle_order order, rankle_space **out);

// Non-increasing parts that sum to `n`, padded with 0 to width `n`. Order: lex.
RANKLE_API rankle_status rankle_partitions(uint32_t n, rankle_order order, rankle_space **out);

// Exactly `k` non-increasing positive parts that sum to `n`. Order: lex.
RANKLE_API rankle_status rankle_partitions_into(uint32_t n, uint32_t k, rankle_order order, rankle_space **out);

// Partitions of a set of `n`, as restricted growth strings. Order: lex.
RANKLE_API rankle_status rankle_set_partitions(uint32_t n, rankle_order order, rankle_space **out);

// Partitions of a set of `n` into exactly `k` blocks, as restricted growth strings. Order: lex.
RANKLE_API rankle_status rankle_set_partitions_into(uint32_t n, uint32_t k, rankle_order order, rankle_space **out);

// Permutations of `n` with no fixed point. Order: lex.
RANKLE_API rankle_status rankle_derangements(uint32_t n, rankle_order order, rankle_space **out);

// `n` balanced pairs of brackets as `2 * n` flags, where 0 opens and 1 closes. Order: lex.
RANKLE_API rankle_status rankle_dyck_words(uint32_t n, rankle_order order, rankle_space **out);

// `len` disjoint groups of these sizes from the elements below `n`, each increasing, end to end. Order: lex.
RANKLE_API
rankle_status rankle_deals(uint32_t n,
                           const uint32_t *sizes,
                           size_t len,
                           rankle_order order,
                           rankle_space **out);

// Words of `n` elements below `q` that no rotation makes smaller. Order: lex.
RANKLE_API rankle_status rankle_necklaces(uint32_t q, uint32_t n, rankle_order order, rankle_space **out);

// Words of `n` elements below `q` that are smaller than all their other rotations. Order: lex.
RANKLE_API rankle_status rankle_lyndon_words(uint32_t q, uint32_t n, rankle_order order, rankle_space **out);

// Deals in `len` rounds of these sizes, up to renaming the suits. A card is value * suits + suit. Ranking takes any
// deal, with each round's cards in any order, and unranking gives one deal of the class. Order: by suit.
RANKLE_API
rankle_status rankle_hands(uint32_t values,
                           uint32_t suits,
                           const uint32_t *sizes,
                           size_t len,
                           rankle_order order,
                           rankle_space **out);

// The objects of `len` spaces, joined end to end. In lex the first factor is the most significant, in colex the least.
RANKLE_API
rankle_status rankle_product(const rankle_space *const *factors,
                             size_t len,
                             rankle_order order,
                             rankle_space **out);

// The same objects in the opposite order: rank r becomes count - 1 - r.
RANKLE_API rankle_status rankle_space_reverse(const rankle_space *space, rankle_space **out);

// The same objects in a scattered order that depends only on the seed and the count, in every version. It takes no
// memory for the objects, and ranks, unranks and shards like any space. It is not cryptographic.
RANKLE_API rankle_status rankle_space_shuffle(const rankle_space *space, uint64_t seed, rankle_space **out);

// The objects of a space that obey more rules, in the same order. The rules are written as in a name, such as
// "sum=20:avoid(2,2)". `error` (may be NULL) receives the column and the cause of a failure.
//
// It builds a table with a row for each state of the rules, and gives RANKLE_TOO_LARGE as soon as that passes
// 256 MiB, or work in proportion. The call cannot be cancelled. "table-mib=N" among the rules sets another limit.
RANKLE_API
rankle_status rankle_space_where(const rankle_space *space,
                                 const char *rules,
                                 rankle_space **out,
                                 rankle_error *error);

// The transition that rejects an object.
#define RANKLE_REJECT 4294967295

// Like rankle_space_where, with one rule: that a deterministic automaton, reading the object from the left, ends in one
// of the `accepting` states. `transitions[state * value_count + value]` is the next state, or RANKLE_REJECT, and `len`
// is the number of states times `value_count`, which is above every element. The space's name holds the automaton.
RANKLE_API
rankle_status rankle_space_where_automaton(const rankle_space *space,
                                           const uint32_t *transitions,
                                           size_t len,
                                           uint32_t value_count,
                                           uint32_t start,
                                           const uint32_t *accepting,
                                           size_t accepting_len,
                                           rankle_space **out,
                                           rankle_error *error);

// The rank of an object: RANKLE_BAD_OBJECT if it is not in the space, RANKLE_OVERFLOW if the rank is 2^64 or more.
// Takes time near the width, plus arithmetic on the rank where the count is past 2^128.
RANKLE_API rankle_status rankle_rank(const rankle_space *space, const uint32_t *object, size_t len, uint64_t *rank);

// Writes the object of a rank, or gives RANKLE_BAD_RANK. Every order does so directly, at the cost of rankle_rank.
RANKLE_API rankle_status rankle_unrank(const rankle_space *space, uint64_t rank, uint32_t *object, size_t len);

// Whether an array is an object of the space: RANKLE_OK, or else RANKLE_BAD_LENGTH or RANKLE_BAD_OBJECT, and `error`
// (may be NULL) receives the reason. It explains any refusal of an object, also the one that a batch's `done` names.
RANKLE_API
rankle_status rankle_space_check(const rankle_space *space,
                                 const uint32_t *object,
                                 size_t len,
                                 rankle_error *error);

// Replaces an object by the next; after the last it gives RANKLE_END and leaves it alone. Each call checks the whole
// object, so a cursor lists much faster.
RANKLE_API rankle_status rankle_next(const rankle_space *space, uint32_t *object, size_t len);

// Replaces an object by the one before; at the first it gives RANKLE_END and leaves it alone.
RANKLE_API rankle_status rankle_previous(const rankle_space *space, uint32_t *object, size_t len);

// The number of 64-bit words that hold any rank of the space, which is at least 1; 0 for NULL.
RANKLE_API size_t rankle_space_words_per_rank(const rankle_space *space);

// Like rankle_rank_batch_u8, for ranks of any size. Each takes `words` words, least significant first, so `ranks` has
// count * words entries. RANKLE_OVERFLOW at the first rank that needs more, and RANKLE_BAD_ARGUMENT if `words` is 0.
// rankle_space_words_per_rank is always enough. Past 2^128 objects, each costs what rankle_rank_big does.
//
// In the _words calls, `len` is exactly `count` times the width, so that a count of words is not taken for one of ranks.
RANKLE_API
rankle_status rankle_rank_words_u8(const rankle_space *space,
                                   const uint8_t *objects,
                                   size_t len,
                                   uint64_t *ranks,
                                   size_t count,
                                   size_t words,
                                   size_t *done);

// Like rankle_rank_words_u8, for elements of any size.
RANKLE_API
rankle_status rankle_rank_words_u32(const rankle_space *space,
                                    const uint32_t *objects,
                                    size_t len,
                                    uint64_t *ranks,
                                    size_t count,
                                    size_t words,
                                    size_t *done);

// Like rankle_unrank_batch_u8, for `count` ranks of `words` words each, least significant first.
RANKLE_API
rankle_status rankle_unrank_words_u8(const rankle_space *space,
                                     const uint64_t *ranks,
                                     size_t count,
                                     size_t words,
                                     uint8_t *objects,
                                     size_t len,
                                     size_t *done);

// Like rankle_unrank_words_u8, for elements of any size.
RANKLE_API
rankle_status rankle_unrank_words_u32(const rankle_space *space,
                                      const uint64_t *ranks,
                                      size_t count,
                                      size_t words,
                                      uint32_t *objects,
                                      size_t len,
                                      size_t *done);

// ==== Big ranks ======================================================================================================

// Makes a big with the value 0.
RANKLE_API rankle_status rankle_big_new(rankle_big **out);

// Frees a big.
RANKLE_API void rankle_big_free(rankle_big *big);

// Sets a big to a word.
RANKLE_API rankle_status rankle_big_set_u64(rankle_big *big, uint64_t value);

// Reads a big as a word. RANKLE_OVERFLOW if it is 2^64 or more.
RANKLE_API rankle_status rankle_big_get_u64(const rankle_big *big, uint64_t *value);

// Sets a big from NUL-terminated decimal digits, in less than quadratic time. Empty text, a sign or a space is
// RANKLE_SYNTAX.
RANKLE_API rankle_status rankle_big_set_text(rankle_big *big, const char *text);

// Writes a big in decimal, in less than quadratic time. Asking for the size costs as much; 20 bytes for each word and
// 2 more are always enough.
RANKLE_API rankle_status rankle_big_get_text(const rankle_big *big, char *text, size_t len, size_t *needed);

// Sets a big from 64-bit words, least significant first, as GMP and Go hold them. No words make 0.
RANKLE_API rankle_status rankle_big_set_words(rankle_big *big, const uint64_t *words, size_t len);

// Writes a big as 64-bit words, least significant first. The last is not 0, so the value 0 takes none.
RANKLE_API rankle_status rankle_big_get_words(const rankle_big *big, uint64_t *words, size_t len, size_t *needed);

// Gives `copy` the value of `big`.
RANKLE_API rankle_status rankle_big_copy(const rankle_big *big, rankle_big *copy);

// `sign` receives -1, 0 or 1 as a is less than, equal to or greater than b.
RANKLE_API rankle_status rankle_big_compare(const rankle_big *a, const rankle_big *b, int32_t *sign);

// Computes a + b, in linear time.
RANKLE_API rankle_status rankle_big_add(const rankle_big *a, const rankle_big *b, rankle_big *sum);

// Computes a - b, in linear time. RANKLE_OVERFLOW if that is negative.
RANKLE_API rankle_status rankle_big_subtract(const rankle_big *a, const rankle_big *b, rankle_big *difference);

// The number of objects, of any size.
RANKLE_API rankle_status rankle_count_big(const rankle_space *space, rankle_big *count);

// The rank of an object, of any size.
RANKLE_API
rankle_status rankle_rank_big(const rankle_space *space,
                              const uint32_t *object,
                              size_t len,
                              rankle_big *rank);

// Writes the object of a rank of any size.
RANKLE_API
rankle_status rankle_unrank_big(const rankle_space *space,
                                const rankle_big *rank,
                                uint32_t *object,
                                size_t len);

// ==== Batches, cursors and samplers ==================================================================================

// Ranks `count` objects, packed end to end, and checks each. `done` (may be NULL) receives how many succeeded, so it
// also names the first bad one. Batches of a few hundred or more get the most from the vector kernels.
RANKLE_API
rankle_status rankle_rank_batch_u8(const rankle_space *space,
                                   const uint8_t *objects,
                                   size_t len,
                                   uint64_t *ranks,
                                   size_t count,
                                   size_t *done);

// Like rankle_rank_batch_u8, for elements of any size.
RANKLE_API
rankle_status rankle_rank_batch_u32(const rankle_space *space,
                                    const uint32_t *objects,
                                    size_t len,
                                    uint64_t *ranks,
                                    size_t count,
                                    size_t *done);

// Writes the objects of `count` ranks, packed end to end. `done` (may be NULL) receives how many succeeded, so it
// also names the first bad rank.
RANKLE_API
rankle_status rankle_unrank_batch_u8(const rankle_space *space,
                                     const uint64_t *ranks,
                                     size_t count,
                                     uint8_t *objects,
                                     size_t len,
                                     size_t *done);

// Like rankle_unrank_batch_u8, for elements of any size.
RANKLE_API
rankle_status rankle_unrank_batch_u32(const rankle_space *space,
                                      const uint64_t *ranks,
                                      size_t count,
                                      uint32_t *objects,
                                      size_t len,
                                      size_t *done);

// Makes a cursor over the whole space.
RANKLE_API rankle_status rankle_cursor_new(const rankle_space *space, rankle_cursor **out);

// Frees a cursor.
RANKLE_API void rankle_cursor_free(rankle_cursor *cursor);

// Walks the ranks from `start` up to but not including `end` from now on, at the cost of one unrank.
// RANKLE_BAD_RANK unless start <= end <= count.
RANKLE_API rankle_status rankle_cursor_set_range(rankle_cursor *cursor, uint64_t start, uint64_t end);

// Like rankle_cursor_set_range, for ranks of any size.
RANKLE_API
rankle_status rankle_cursor_set_range_big(rankle_cursor *cursor,
                                          const rankle_big *start,
                                          const rankle_big *end);

// Walks shard `index` of `shards` from now on: the ranks from index * count / shards, rounded down, to the start of
// the next. Shards tile the whole space, and differ in size by at most 1. RANKLE_BAD_ARGUMENT unless index < shards.
RANKLE_API rankle_status rankle_cursor_set_shard(rankle_cursor *cursor, uint64_t index, uint64_t shards);

// Moves to a rank and keeps the end, at the cost of one unrank. RANKLE_BAD_RANK if it is past the end.
RANKLE_API rankle_status rankle_cursor_seek(rankle_cursor *cursor, uint64_t rank);

// Like rankle_cursor_seek, for a rank of any size.
RANKLE_API rankle_status rankle_cursor_seek_big(rankle_cursor *cursor, const rankle_big *rank);

// The rank of the next object, or the end of the range if there is none; RANKLE_OVERFLOW if it is 2^64 or more.
// Store it to stop a job, and seek to it to resume.
RANKLE_API rankle_status rankle_cursor_rank(const rankle_cursor *cursor, uint64_t *rank);

// Like rankle_cursor_rank, for a rank of any size.
RANKLE_API rankle_status rankle_cursor_rank_big(const rankle_cursor *cursor, rankle_big *rank);

// The rank at which the cursor stops, which it does not deliver; RANKLE_OVERFLOW if it is 2^64 or more.
RANKLE_API rankle_status rankle_cursor_end(const rankle_cursor *cursor, uint64_t *end);

// Like rankle_cursor_end, for a rank of any size.
RANKLE_API rankle_status rankle_cursor_end_big(const rankle_cursor *cursor, rankle_big *end);

// Writes the next `count` objects, packed end to end. `done` (may be NULL) receives how many there were: fewer only at
// the end of the range, and 0 after it, with RANKLE_OK. Takes constant amortised time beyond writing the elements, and
// allocates nothing unless the space has several threads, or is or holds a shuffle or hands and has a count past 2^128.
RANKLE_API
rankle_status rankle_cursor_fill_u8(rankle_cursor *cursor,
                                    size_t count,
                                    uint8_t *objects,
                                    size_t len,
                                    size_t *done);

// Like rankle_cursor_fill_u8, for elements of any size.
RANKLE_API
rankle_status rankle_cursor_fill_u32(rankle_cursor *cursor,
                                     size_t count,
                                     uint32_t *objects,
                                     size_t len,
                                     size_t *done);

// Like rankle_cursor_fill_u32, but writes the step that leads to each object, as two numbers, in constant amortised
// time whatever the width. `len` is at least 2 * count. The first object of a range has no step: fetch it with a fill,
// or this call skips it. RANKLE_UNSUPPORTED unless rankle_space_has_changes.
//
// - Gray and Gray colex: a position and its new value.
// - Revolving door and homogeneous: the element that leaves and the one that enters.
// - Plain changes: the two positions swapped, the lower first.
RANKLE_API
rankle_status rankle_cursor_fill_changes(rankle_cursor *cursor,
                                         size_t count,
                                         uint32_t *changes,
                                         size_t len,
                                         size_t *done);

// Ranks `count` sets given as masks, with bit i for element i, and checks each. `done` (may be NULL) receives how many
// succeeded, so it also names the first bad one. The two arrays must not overlap.
//
// The mask calls take subsets and combinations of up to 64 points, in any order and with any rules. Any other space is
// RANKLE_UNSUPPORTED. The first call of each kind may build tables of up to 3 MiB, which the space keeps.
RANKLE_API
rankle_status rankle_rank_masks(const rankle_space *space,
                                const uint64_t *masks,
                                uint64_t *ranks,
                                size_t count,
                                size_t *done);

// Writes the masks of `count` ranks. `done` (may be NULL) receives how many succeeded, so it also names the first bad
// rank. The two arrays must not overlap.
RANKLE_API
rankle_status rankle_unrank_masks(const rankle_space *space,
                                  const uint64_t *ranks,
                                  uint64_t *masks,
                                  size_t count,
                                  size_t *done);

// Like rankle_cursor_fill_u8, but writes each object as a mask. It may be mixed with the other fills, at the cost of
// one seek for each change back to those.
RANKLE_API rankle_status rankle_cursor_fill_masks(rankle_cursor *cursor, size_t count, uint64_t *masks, size_t *done);

// A sampler flag: never repeat an object. Memory then grows with the number drawn; a shuffle needs none.
#define RANKLE_SAMPLE_DISTINCT 1

// Makes a sampler. Its draws are uniform, and with flags 0 independent. It is not cryptographic.
RANKLE_API
rankle_status rankle_sampler_new(const rankle_space *space,
                                 uint64_t seed,
                                 uint32_t flags,
                                 rankle_sampler **out);

// Frees a sampler.
RANKLE_API void rankle_sampler_free(rankle_sampler *sampler);

// Writes `count` random objects, packed end to end, at the cost of unranking them. `done` (may be NULL) receives how
// many there were: fewer only if the space is empty or a distinct sampler has drawn all of it.
RANKLE_API
rankle_status rankle_sampler_fill_u8(rankle_sampler *sampler,
                                     size_t count,
                                     uint8_t *objects,
                                     size_t len,
                                     size_t *done);

// Like rankle_sampler_fill_u8, for elements of any size.
RANKLE_API
rankle_status rankle_sampler_fill_u32(rankle_sampler *sampler,
                                      size_t count,
                                      uint32_t *objects,
                                      size_t len,
                                      size_t *done);

// ==== Grids of named parameters ======================================================================================

// A whole number, with which conditions can compute.
#define RANKLE_VALUE_INTEGER 0

// Any other finite number.
#define RANKLE_VALUE_REAL 1

// Text.
#define RANKLE_VALUE_WORD 2

// True or false, which conditions take as 1 or 0.
#define RANKLE_VALUE_BOOLEAN 3

// Makes a grid from `len` bytes of JSON, such as
// {"parameters": {"block": [32, 64], "cache": ["on", "off"]}, "conditions": ["block > 32 or cache == 'on'"]}.
// Ranks compare the parameters from the first to the last, unless "order" lists their names in another sequence, or is
// "auto" to search for one that makes the table small. "table-mib" sets the limit on that table.
// `error` (may be NULL) receives the line and the cause of a failure.
RANKLE_API rankle_status rankle_grid_parse(const char *json, size_t len, rankle_grid **out, rankle_error *error);

// Frees a grid. Whatever was made from it stays valid.
RANKLE_API void rankle_grid_free(rankle_grid *grid);

// The objects of a grid that meet one more condition, in the same order. It builds the table anew.
// `error` (may be NULL) receives the column and the cause of a failure.
RANKLE_API
rankle_status rankle_grid_where(const rankle_grid *grid,
                                const char *condition,
                                rankle_grid **out,
                                rankle_error *error);

// Writes JSON that gives the same grid, with the same ranks, in every later version. It spells out an order that was
// searched for.
RANKLE_API rankle_status rankle_grid_json(const rankle_grid *grid, char *text, size_t len, size_t *needed);

// The space that counts, ranks, lists and draws a grid's objects, in constant time. The caller frees it.
RANKLE_API rankle_status rankle_grid_space(const rankle_grid *grid, rankle_space **out);

// Like rankle_space_check, and names the condition that an object breaks.
RANKLE_API
rankle_status rankle_grid_check(const rankle_grid *grid,
                                const uint32_t *object,
                                size_t len,
                                rankle_error *error);

// Writes the name of the parameter at a position.
RANKLE_API
rankle_status rankle_grid_parameter_name(const rankle_grid *grid,
                                         size_t position,
                                         char *text,
                                         size_t len,
                                         size_t *needed);

// The number of values of the parameter at a position; 0 past the last parameter, and for NULL.
RANKLE_API uint32_t rankle_grid_value_count(const rankle_grid *grid, size_t position);

// What an element stands for at a position. `integer` (may be NULL) receives an integer or a truth value, and otherwise
// 0. `real` (may be NULL) receives the double nearest to any value but a word, and otherwise 0.
RANKLE_API
rankle_status rankle_grid_value(const rankle_grid *grid,
                                size_t position,
                                uint32_t element,
                                rankle_value_kind *kind,
                                int64_t *integer,
                                double *real);

// Writes what an element stands for at a position: a word as it is, and any other value as JSON has it.
RANKLE_API
rankle_status rankle_grid_value_text(const rankle_grid *grid,
                                     size_t position,
                                     uint32_t element,
                                     char *text,
                                     size_t len,
                                     size_t *needed);

// ==== Costs and weights ==============================================================================================

// Starts a listing by cost. `costs[position * value_count + value]` is the cost of a value at a position, `len` is the
// space's width times `value_count`, and an object's cost is the sum over its positions. Padding is the value 0.
// Each cost stands for the shortest decimal that reads back as it, and sums are exact, so 0.1 + 0.2 ties with 0.3.
// Infinity forbids a value. Entries that no object uses are not looked at, but a row with more values than the space
// has without its rules is RANKLE_BAD_LENGTH. `error` may be NULL.
//
// Like the other calls of this chapter, it makes one pass over a table of the whole space. That is RANKLE_TOO_LARGE where
// the table would pass the limit of rankle_space_where, and RANKLE_UNSUPPORTED for a family that takes no rules.
RANKLE_API
rankle_status rankle_best_new(const rankle_space *space,
                              const double *costs,
                              size_t len,
                              uint32_t value_count,
                              rankle_best **out,
                              rankle_error *error);

// Frees a listing by cost.
RANKLE_API void rankle_best_free(rankle_best *best);

// Writes up to `count` objects, packed end to end. `costs` (may be NULL) has room for `count`, and receives the double
// nearest to each cost. `done` (may be NULL) receives how many there were; 0 at the end.
//
// In a Gray code, a shuffle or another order that compares no positions in turn, the objects of one cost are found
// together and sorted. That is RANKLE_TOO_LARGE if they have more than 2^22 elements in all.
RANKLE_API
rankle_status rankle_best_fill_u8(rankle_best *best,
                                  size_t count,
                                  uint8_t *objects,
                                  size_t len,
                                  double *costs,
                                  size_t *done);

// Like rankle_best_fill_u8, for elements of any size.
RANKLE_API
rankle_status rankle_best_fill_u32(rankle_best *best,
                                   size_t count,
                                   uint32_t *objects,
                                   size_t len,
                                   double *costs,
                                   size_t *done);

// Makes a sampler whose draws are independent, with probabilities exactly proportional to the product of each object's
// weights. These are laid out as the costs of rankle_best_new, and are finite and not negative. RANKLE_BAD_ARGUMENT if
// every object has the weight 0. `error` may be NULL.
RANKLE_API
rankle_status rankle_sampler_new_weighted(const rankle_space *space,
                                          const double *weights,
                                          size_t len,
                                          uint32_t value_count,
                                          uint64_t seed,
                                          rankle_sampler **out,
                                          rankle_error *error);

// Writes how many objects have each value at each position, laid out as the costs of rankle_best_new. `value_count` is
// above every element. Each count takes `words` words, least significant first, so `len` is the space's width times
// `value_count` times `words`. RANKLE_OVERFLOW if some count needs more; none needs more than the space's own.
// `error` may be NULL.
RANKLE_API
rankle_status rankle_count_by_position(const rankle_space *space,
                                       uint32_t value_count,
                                       size_t words,
                                       uint64_t *counts,
                                       size_t len,
                                       rankle_error *error);

// ==== Gray codes, sets and comparisons ===============================================================================

// The reflected binary Gray code of a rank: rank ^ (rank >> 1).
RANKLE_API uint64_t rankle_gray_encode(uint64_t rank);

// The rank of a Gray code.
RANKLE_API uint64_t rankle_gray_decode(uint64_t code);

// Like rankle_gray_encode, in time linear in the bits.
RANKLE_API rankle_status rankle_gray_encode_big(const rankle_big *rank, rankle_big *code);

// Like rankle_gray_decode, in time linear in the bits.
RANKLE_API rankle_status rankle_gray_decode_big(const rankle_big *code, rankle_big *rank);

// The bit in which the Gray codes of step - 1 and step differ: 0 1 0 2 0 1 0 3 from step 1 on. Step 0 is
// RANKLE_BAD_ARGUMENT.
RANKLE_API rankle_status rankle_ruler(uint64_t step, uint32_t *bit);

// Like rankle_ruler, for a step of any size.
RANKLE_API rankle_status rankle_ruler_big(const rankle_big *step, uint32_t *bit);

// A set has three forms: increasing elements, as in combinations; flags that are 0 or 1, as in subsets; and a mask,
// in which element i weighs 2^i. Each conversion takes linear time. Elements that do not increase, a flag above 1 and
// an element with no flag to hold it are RANKLE_BAD_OBJECT. This one writes every flag.
RANKLE_API
rankle_status rankle_elements_to_flags(const uint32_t *elements,
                                       size_t len,
                                       uint32_t *flags,
                                       size_t flags_len);

// The mask of a set. RANKLE_OVERFLOW if an element is 64 or more.
RANKLE_API rankle_status rankle_elements_to_mask(const uint32_t *elements, size_t len, uint64_t *mask);

// Writes the elements whose flags are set, in increasing order.
RANKLE_API
rankle_status rankle_flags_to_elements(const uint32_t *flags,
                                       size_t flags_len,
                                       uint32_t *elements,
                                       size_t len,
                                       size_t *needed);

// The mask of a set. RANKLE_OVERFLOW if a flag past the first 64 is set.
RANKLE_API rankle_status rankle_flags_to_mask(const uint32_t *flags, size_t flags_len, uint64_t *mask);

// Writes the elements of a mask, in increasing order.
RANKLE_API rankle_status rankle_mask_to_elements(uint64_t mask, uint32_t *elements, size_t len, size_t *needed);

// Writes every flag of a mask.
RANKLE_API rankle_status rankle_mask_to_flags(uint64_t mask, uint32_t *flags, size_t flags_len);

// Compares two sequences of any lengths in RANKLE_LEX, RANKLE_RELEX or RANKLE_COLEX; any other is RANKLE_BAD_ORDER.
// `sign` receives -1, 0 or 1 as a comes before, equals or comes after b. A proper prefix comes first in lex and last
// in relex; a proper suffix comes first in colex. a and b may overlap.
RANKLE_API
rankle_status rankle_compare(const uint32_t *a,
                             size_t a_len,
                             const uint32_t *b,
                             size_t b_len,
                             rankle_order order,
                             int32_t *sign);

// ==== Graphs =========================================================================================================

// Flag: each edge leads from its first vertex to its second.
#define RANKLE_GRAPH_DIRECTED 1

// Flag: edges with the same ends, direction and colour count as one, not as parallel edges.
#define RANKLE_GRAPH_MERGE_REPEATS 2

// Makes a graph, in O(n + m log degree) and without solving anything.
//
// `edges` holds 2 * `edge_count` ends. `vertex_colors` has an entry for each vertex and `edge_colors` for each edge;
// either may be NULL. `flags` is 0 or a union of RANKLE_GRAPH_ flags. RANKLE_BAD_ARGUMENT for an unknown flag or an
// end that is not below `vertex_count`; RANKLE_TOO_LARGE past 2^28 vertices or 2^30 edges.
RANKLE_API
rankle_status rankle_graph_new(uint32_t vertex_count,
                               const uint32_t *edges,
                               size_t edge_count,
                               const uint32_t *vertex_colors,
                               const uint32_t *edge_colors,
                               uint32_t flags,
                               rankle_graph **out);

// Like rankle_graph_new. `error` (may be NULL) receives the cause of a failure, such as which edge is out of range.
RANKLE_API
rankle_status rankle_graph_new_with_error(uint32_t vertex_count,
                                          const uint32_t *edges,
                                          size_t edge_count,
                                          const uint32_t *vertex_colors,
                                          const uint32_t *edge_colors,
                                          uint32_t flags,
                                          rankle_graph **out,
                                          rankle_error *error);

// Frees a graph.
RANKLE_API void rankle_graph_free(rankle_graph *graph);

// The number of vertices; 0 for NULL.
RANKLE_API uint32_t rankle_graph_vertex_count(const rankle_graph *graph);

// The number of edges, counting each loop and each parallel edge once; 0 for NULL.
RANKLE_API size_t rankle_graph_edge_count(const rankle_graph *graph);

// Whether edges have direction; false for NULL.
RANKLE_API bool rankle_graph_is_directed(const rankle_graph *graph);

// Writes the two ends of every edge, so `len` is twice the number of edges. Edges ascend by their ends and then their
// colour, and an undirected edge has its lower end first. O(n + m).
RANKLE_API rankle_status rankle_graph_edges(const rankle_graph *graph, uint32_t *edges, size_t len);

// Writes the colour of every edge, in the order of rankle_graph_edges. O(n + m).
RANKLE_API rankle_status rankle_graph_edge_colors(const rankle_graph *graph, uint32_t *colors, size_t len);

// Writes the colour of every vertex. O(n).
RANKLE_API rankle_status rankle_graph_vertex_colors(const rankle_graph *graph, uint32_t *colors, size_t len);

// Writes where the edges from `vertex` lead, ascending, once for each edge; so `needed` is the vertex's degree, with a
// loop counted once. O(degree). RANKLE_BAD_ARGUMENT if there is no such vertex.
RANKLE_API
rankle_status rankle_graph_neighbors(const rankle_graph *graph,
                                     uint32_t vertex,
                                     uint32_t *neighbors,
                                     size_t len,
                                     size_t *needed);

// Tells whether two graphs have the same vertices, edges and colours as they are numbered now. O(n + m).
RANKLE_API rankle_status rankle_graph_equal(const rankle_graph *first, const rankle_graph *second, bool *equal);

// Makes the graph in which each vertex `v` is called `labels[v]`. O(n + m log degree). RANKLE_BAD_ARGUMENT unless the
// labels are a permutation of the vertices.
RANKLE_API
rankle_status rankle_graph_relabel(const rankle_graph *graph,
                                   const uint32_t *labels,
                                   size_t len,
                                   rankle_graph **out);

// Like rankle_graph_relabel. `error` (may be NULL) receives the cause of a failure, such as which label repeats.
RANKLE_API
rankle_status rankle_graph_relabel_with_error(const rankle_graph *graph,
                                              const uint32_t *labels,
                                              size_t len,
                                              rankle_graph **out,
                                              rankle_error *error);

// ==== Graphs as text =================================================================================================

// Format, for reading: recognise it by content.
#define RANKLE_FORMAT_AUTO 0

// Format: graph6, a line for each undirected graph without loops, parallel edges or colours. For reading, this and the
// next two each accept any mix of the three, and certificates as text.
#define RANKLE_FORMAT_GRAPH6 1

// Format: sparse6, a line for each undirected graph without colours.
#define RANKLE_FORMAT_SPARSE6 2

// Format: digraph6, a line for each directed graph without parallel edges or colours.
#define RANKLE_FORMAT_DIGRAPH6 3

// Format: DIMACS, with vertices from 1. It holds every graph.
#define RANKLE_FORMAT_DIMACS 4

// Format: a line for each edge. It cannot be written with isolated vertices or vertex colours.
#define RANKLE_FORMAT_EDGE_LIST 5

// Format, for reading: a square Matrix Market matrix.
#define RANKLE_FORMAT_MATRIX_MARKET 6

// Format: Graphviz's DOT.
#define RANKLE_FORMAT_DOT 7

// Format: an edge list with commas and column titles. It cannot be written with isolated vertices.
#define RANKLE_FORMAT_CSV 16

// Format, for reading: a square table of numbers, with or without names.
#define RANKLE_FORMAT_ADJACENCY_MATRIX 17

// Format, for reading: a line for each vertex, with its neighbours after it.
#define RANKLE_FORMAT_ADJACENCY_LIST 18

// Format, for reading: METIS.
#define RANKLE_FORMAT_METIS 19

// Format, for reading: GML.
#define RANKLE_FORMAT_GML 20

// Format: GraphML. It holds every graph.
#define RANKLE_FORMAT_GRAPHML 21

// Format, for reading: Pajek.
#define RANKLE_FORMAT_PAJEK 22

// Format, for reading: JSON with lists of nodes and links.
#define RANKLE_FORMAT_JSON 23

// Format, for reading: GAP's disparse6, which may be mixed with the other line formats.
#define RANKLE_FORMAT_DISPARSE6 24

// Flag: the graph is directed, if its text does not say.
#define RANKLE_READ_DIRECTED 1

// Flag: every listed edge counts, so that repeats are parallel edges. No reading flag is 2, so that
// RANKLE_GRAPH_MERGE_REPEATS, its opposite, is refused.
#define RANKLE_READ_MULTIGRAPH 4

// Flag: an edge's weight is its label: the column or attribute called weight, or else the third column.
#define RANKLE_READ_EDGE_COLORS 8

// Flag: an edge list's first line is an edge. It excludes the next two; with none, the line is worked out if it can
// be.
#define RANKLE_READ_FIRST_LINE_EDGE 16

// Flag: an edge list's first line is the number of vertices, and perhaps of edges.
#define RANKLE_READ_FIRST_LINE_COUNTS 32

// Flag: an edge list's first line is column titles, or anything else to pass over.
#define RANKLE_READ_FIRST_LINE_TITLES 64

// Flag: edges have no direction, whatever the text says. It excludes RANKLE_READ_DIRECTED.
#define RANKLE_READ_UNDIRECTED 128

// Reads the one graph in `len` bytes of text, which need no final NUL and may be gzip, or UTF-16 with a
// byte-order mark.
// O(len log len + n).
//
// `format` is a RANKLE_FORMAT_ constant, `flags` is 0 or a union of RANKLE_READ_ flags, and `error` may be NULL.
// RANKLE_SYNTAX if the text is malformed or holds another number of graphs. RANKLE_AMBIGUOUS if it can be read in two
// ways, and wherever a rankle_reader would warn that something was dropped, merged or guessed. Only a reader remarks
// on an unused flag, and on names or labels that nearly agree.
RANKLE_API
rankle_status rankle_graph_parse(const char *text,
                                 size_t len,
                                 uint32_t format,
                                 uint32_t flags,
                                 rankle_graph **out,
                                 rankle_error *error);

// Makes a reader of `len` bytes of text, with `format` and `flags` as for rankle_graph_parse. It reads nothing yet.
RANKLE_API
rankle_status rankle_reader_new(const char *text,
                                size_t len,
                                uint32_t format,
                                uint32_t flags,
                                rankle_reader **out);

// Frees a reader.
RANKLE_API void rankle_reader_free(rankle_reader *reader);

// Chooses the column or attribute that is each edge's label, by its NUL-terminated UTF-8 name. A column may also be
// given by its number from 1, as in "4".
RANKLE_API rankle_status rankle_reader_set_edge_label(rankle_reader *reader, const char *name);

// Chooses the attribute that is each vertex's label. In a table it takes two columns, such as source_NAME and
// target_NAME.
RANKLE_API rankle_status rankle_reader_set_vertex_label(rankle_reader *reader, const char *name);

// Chooses the columns of a table that hold each edge's ends, by their titles or their numbers from 1.
RANKLE_API rankle_status rankle_reader_set_ends(rankle_reader *reader, const char *from, const char *to);

// Reads the one graph that is left, and fails wherever rankle_graph_parse would. `error` may be NULL.
RANKLE_API rankle_status rankle_reader_single(rankle_reader *reader, rankle_graph **out, rankle_error *error);

// Reads the next graph; RANKLE_END after the last. `error` may be NULL. Once the text has failed, every call repeats
// that failure.
RANKLE_API rankle_status rankle_reader_next(rankle_reader *reader, rankle_graph **out, rankle_error *error);

// Describes a warning about the latest graph, such as a third column that was not read; its `status` is RANKLE_OK.
// `index` counts from 0, and RANKLE_END says that there are no more.
RANKLE_API rankle_status rankle_reader_warning(const rankle_reader *reader, size_t index, rankle_error *warning);

// Writes what the text calls a vertex of the latest graph: a number from 0 or from 1, or its name, whose
// bytes need not be UTF-8. RANKLE_BAD_ARGUMENT if there is no such vertex.
RANKLE_API
rankle_status rankle_reader_vertex_name(const rankle_reader *reader,
                                        uint32_t vertex,
                                        char *text,
                                        size_t len,
                                        size_t *needed);

// Makes the graph in which each vertex of colour c has the label `vertex_labels[c]`, and likewise each edge. A list of
// length 0 leaves that kind as it is. O(n + m log degree), and sorting the labels.
//
// The result is what reading a file with those labels gives, so "2" and "2.0" are one. A label is NUL-terminated, and
// has at most 1 MiB. RANKLE_SYNTAX if it holds a control character but tab or newline; RANKLE_BAD_LENGTH if a colour
// has no label. `error` may be NULL.
RANKLE_API
rankle_status rankle_graph_label_colors(const rankle_graph *graph,
                                        const char *const *vertex_labels,
                                        size_t vertex_labels_len,
                                        const char *const *edge_labels,
                                        size_t edge_labels_len,
                                        rankle_graph **out,
                                        rankle_error *error);

// Writes the label that a vertex colour stands for.
//
// Vertices may have words or real numbers as labels. Then the colours count the graph's distinct labels in the
// order of their bytes, and it is the labels that equality, isomorphisms and certificates keep; any other colour is
// RANKLE_BAD_ARGUMENT. If every label is a whole number below 2^32, a colour stands for itself, and this writes it.
RANKLE_API
rankle_status rankle_graph_vertex_color_label(const rankle_graph *graph,
                                              uint32_t color,
                                              char *text,
                                              size_t len,
                                              size_t *needed);

// Like rankle_graph_vertex_color_label, for the colour of an edge.
RANKLE_API
rankle_status rankle_graph_edge_color_label(const rankle_graph *graph,
                                            uint32_t color,
                                            char *text,
                                            size_t len,
                                            size_t *needed);

// Writes a graph in a RANKLE_FORMAT_, with a final newline and NUL. O(n + m log m), or O(n^2) for graph6 and
// digraph6. RANKLE_UNSUPPORTED if the format cannot hold all of the graph; RANKLE_TOO_LARGE for a line past 1 GiB.
RANKLE_API
rankle_status rankle_graph_write(const rankle_graph *graph,
                                 uint32_t format,
                                 char *text,
                                 size_t len,
                                 size_t *needed);

// Like rankle_graph_write, with the names that `reader` has for the vertices and labels of its latest graph, in the
// formats that hold names. If `reader` is NULL, vertices count from 0. `error` may be NULL.
RANKLE_API
rankle_status rankle_graph_write_named(const rankle_graph *graph,
                                       const rankle_reader *reader,
                                       uint32_t format,
                                       char *text,
                                       size_t len,
                                       size_t *needed,
                                       rankle_error *error);

// Writes a graph in DOT with a fill colour for each class of vertices. `classes` has an entry for each vertex, such as
// rankle_group_orbits or rankle_graph_partition writes. O(n log n + m).
RANKLE_API
rankle_status rankle_graph_write_dot(const rankle_graph *graph,
                                     const uint32_t *classes,
                                     size_t classes_len,
                                     char *text,
                                     size_t len,
                                     size_t *needed);

// Like rankle_graph_write_named, with a NUL-terminated name of the caller's for each vertex. Formats that only number
// their vertices, such as graph6 and DIMACS, leave the names out. RANKLE_BAD_LENGTH unless there is one for each
// vertex, and RANKLE_BAD_ARGUMENT if two are equal. `error` may be NULL.
RANKLE_API
rankle_status rankle_graph_write_with_names(const rankle_graph *graph,
                                            const char *const *names,
                                            size_t names_len,
                                            uint32_t format,
                                            char *text,
                                            size_t len,
                                            size_t *needed,
                                            rankle_error *error);

// ==== Solvers and invariants =========================================================================================

// Makes a solver with no limits and no invariants.
RANKLE_API rankle_status rankle_solver_new(rankle_solver **out);

// Frees a solver, which no thread may be using or cancelling.
RANKLE_API void rankle_solver_free(rankle_solver *solver);

// Limits the wall-clock time of each later question; 0 means no limit. Past it, the question ends within 100 ms with
// RANKLE_TIME_LIMIT. RANKLE_BAD_ARGUMENT if `seconds` is negative or NaN.
RANKLE_API rankle_status rankle_solver_set_time_limit(rankle_solver *solver, double seconds);

// Limits the working memory of each later question, not counting the graphs that it is given; 0 means no limit. A
// question that needs more ends with RANKLE_MEMORY_LIMIT.
RANKLE_API rankle_status rankle_solver_set_memory_limit(rankle_solver *solver, size_t bytes);

// Lets each later question that says so use this many threads, or one for each core if it is 0. At first there is one.
// Answers never depend on it, and no thread outlives a call. RANKLE_BAD_ARGUMENT above 1024.
RANKLE_API rankle_status rankle_solver_set_threads(rankle_solver *solver, size_t threads);

// Ends the running question within 100 ms with RANKLE_CANCELLED, and every later one until the cancel is cleared; so a
// cancel that comes just before a question is not lost. It only sets a flag: any thread or signal handler may call it.
RANKLE_API rankle_status rankle_solver_cancel(const rankle_solver *solver);

// Lets a cancelled solver answer again. Any thread may call it.
RANKLE_API rankle_status rankle_solver_clear_cancel(const rankle_solver *solver);

// Makes each later question call `callback` about every 50 ms; NULL means never. An interpreter such as Python or R
// can run its signal handlers there. `user_data` (may be NULL) stays the caller's, and must last while the solver can
// use it.
RANKLE_API rankle_status rankle_solver_set_poll(rankle_solver *solver, rankle_poll_callback callback, void *user_data);

// Invariant: the number of edge ends at the vertex; with direction, out-degree and then in-degree. O(n + m).
#define RANKLE_INVARIANT_DEGREE 1

// Invariant: the histogram of the neighbours' degrees. O(m log degree).
#define RANKLE_INVARIANT_NEIGHBOR_DEGREES 2

// Invariant: the number of triangles at the vertex, ignoring direction, loops and repeats. O(m^1.5).
#define RANKLE_INVARIANT_TRIANGLES 3

// Invariant: how many vertices lie at each distance, following direction. O(n (n + m)).
#define RANKLE_INVARIANT_DISTANCES 4

// Invariant: the coarsest equitable partition within the cells so far. Only it sees edge colours. O(m log n).
#define RANKLE_INVARIANT_EQUITABLE 5

// Appends a RANKLE_INVARIANT_ constant to the solver's list; RANKLE_BAD_ARGUMENT for any other number.
//
// The list defines rankle_graph_partition, and every search starts from that partition. Groups and isomorphism stay
// the same, but canonical forms are comparable only between solvers with the same list.
RANKLE_API rankle_status rankle_solver_add_invariant(rankle_solver *solver, uint32_t invariant);

// Appends the caller's own invariant to the solver's list. `user_data` (may be NULL) stays the caller's, and must last
// while the solver can use it: until the list is cleared or the solver freed.
RANKLE_API
rankle_status rankle_solver_add_custom_invariant(rankle_solver *solver,
                                                 rankle_invariant_callback callback,
                                                 void *user_data);

// Empties the solver's list of invariants.
RANKLE_API rankle_status rankle_solver_clear_invariants(rankle_solver *solver);

// Splits the vertices by colour and then by each of the solver's invariants in turn. `cells[v]` is the index of v's
// cell, in an order that does not depend on how vertices are numbered. `cell_count` may be NULL.
RANKLE_API
rankle_status rankle_graph_partition(const rankle_graph *graph,
                                     rankle_solver *solver,
                                     uint32_t *cells,
                                     size_t len,
                                     uint32_t *cell_count);

// Tells whether two graphs' partitions have cells of the same sizes, colours and invariant values. If not, the graphs
// are not isomorphic.
RANKLE_API
rankle_status rankle_graph_partitions_match(const rankle_graph *first,
                                            const rankle_graph *second,
                                            rankle_solver *solver,
                                            bool *matching);

// ==== Canonical forms and isomorphisms ===============================================================================

// The number of the scheme of canonical forms in the library in use. Within a scheme a graph's canonical form is the
// same on every run and every machine; forms of different schemes are not comparable.
RANKLE_API uint32_t rankle_canonical_scheme(void);

// Writes each vertex's number in the canonical graph: relabelled so, isomorphic graphs become equal.
RANKLE_API
rankle_status rankle_graph_canonical_labeling(const rankle_graph *graph,
                                              rankle_solver *solver,
                                              uint32_t *labels,
                                              size_t len);

// Makes the canonical graph, which stands for all graphs isomorphic to this one.
RANKLE_API
rankle_status rankle_graph_canonical_graph(const rankle_graph *graph,
                                           rankle_solver *solver,
                                           rankle_graph **out);

// Writes the line that `rankle canon` prints, with its newline and a NUL: the canonical graph in graph6, sparse6 or
// digraph6, or else the certificate as text. rankle_graph_parse reads it back.
// Every call solves, even one that only asks the size.
RANKLE_API
rankle_status rankle_graph_canonical_text(const rankle_graph *graph,
                                          rankle_solver *solver,
                                          char *text,
                                          size_t len,
                                          size_t *needed);

// Writes the certificate: the scheme and the canonical graph with its colours, as bytes that are equal exactly when
// graphs are isomorphic. Every call solves, even one that only asks the size; 20 + 5 n + 15 m bytes are always enough,
// with 5 more than its length for each distinct label that is not a plain colour.
RANKLE_API
rankle_status rankle_graph_certificate(const rankle_graph *graph,
                                       rankle_solver *solver,
                                       uint8_t *certificate,
                                       size_t len,
                                       size_t *needed);

// Makes the canonical graph that a certificate of any scheme holds. O(n + m). RANKLE_SYNTAX if it is malformed.
RANKLE_API rankle_status rankle_graph_from_certificate(const uint8_t *certificate, size_t len, rankle_graph **out);

// Tells whether two graphs are isomorphic. A directed graph never is to an undirected one.
//
// If they are, vertex v of `from` is `mapping[v]` of `to`; if not, `mapping` is left alone. `len` is the number of
// vertices of `from`, or 0 when no mapping is wanted.
RANKLE_API
rankle_status rankle_graph_isomorphism(const rankle_graph *from,
                                       const rankle_graph *to,
                                       rankle_solver *solver,
                                       uint32_t *mapping,
                                       size_t len,
                                       bool *isomorphic);

// Makes a cursor over all isomorphisms from one graph to another, of which there may be none. All searching is done
// here; the mappings themselves are made on demand, so their number does not matter.
RANKLE_API
rankle_status rankle_graph_isomorphisms(const rankle_graph *from,
                                        const rankle_graph *to,
                                        rankle_solver *solver,
                                        rankle_isomorphisms **out);

// Frees a cursor over isomorphisms.
RANKLE_API void rankle_isomorphisms_free(rankle_isomorphisms *isomorphisms);

// The number of isomorphisms in all, wherever the cursor stands. RANKLE_OVERFLOW if it is 2^64 or more.
RANKLE_API rankle_status rankle_isomorphisms_count(const rankle_isomorphisms *isomorphisms, uint64_t *count);

// The number of isomorphisms in all, however large.
RANKLE_API rankle_status rankle_isomorphisms_count_big(const rankle_isomorphisms *isomorphisms, rankle_big *count);

// Writes the next isomorphism, as rankle_graph_isomorphism does. Each comes once; RANKLE_END after the last.
RANKLE_API rankle_status rankle_isomorphisms_next(rankle_isomorphisms *isomorphisms, uint32_t *mapping, size_t len);

// ==== Many graphs in one call ========================================================================================

// Flag for a data set of undirected graphs: an edge and its reverse, of the same colour, are one edge. So is an edge
// that has no reverse. A loop is listed once.
#define RANKLE_DATA_SET_PAIR_REVERSES 256

// Like RANKLE_DATA_SET_PAIR_REVERSES, but an edge that has no reverse is refused with RANKLE_AMBIGUOUS. PyTorch
// Geometric lists the edges of undirected graphs so.
#define RANKLE_DATA_SET_REQUIRE_REVERSES 512

// Flag for a data set of undirected graphs: an edge and its reverse are two parallel edges.
#define RANKLE_DATA_SET_KEEP_REVERSES_APART 1024

// Makes a data set of all edges end to end, as PyTorch Geometric holds them. O(graph_count).
//
// Graph g has the vertices from `vertex_offsets[g]` up to `vertex_offsets[g + 1]`, so there are `graph_count` + 1
// offsets, starting at 0. `edge_offsets` marks out its edges in the same way, and then each graph numbers its own
// vertices from 0. If that is NULL, vertices are numbered through the whole set, and edges must come graph by graph.
//
// `sources` and `targets` have `edge_count` entries. `vertex_colors` has one for each vertex of each graph, and
// `edge_colors` for each edge; either may be NULL. `flags` is 0 or a union of RANKLE_GRAPH_ flags and, without
// direction, one RANKLE_DATA_SET_ flag. With no flag at all, an edge that is listed both ways is RANKLE_AMBIGUOUS.
// Offsets that do not fit are refused.
RANKLE_API
rankle_status rankle_data_set_from_edges(size_t graph_count,
                                         const int64_t *vertex_offsets,
                                         const int64_t *edge_offsets,
                                         const int64_t *sources,
                                         const int64_t *targets,
                                         size_t edge_count,
                                         const uint32_t *vertex_colors,
                                         const uint32_t *edge_colors,
                                         uint32_t flags,
                                         rankle_data_set **out,
                                         rankle_error *error);

// Makes a data set of a stack of adjacency matrices, each with `side` rows; so `len` is `graph_count` * `side` * `side`.
// An entry is the number of edges from its row's vertex to its column's. O(1).
//
// `vertex_colors` has an entry for each row, and `edge_colors` has `len`; either may be NULL. `flags` is 0 or a union of
// RANKLE_GRAPH_ flags. Without direction, a matrix that is not symmetric is refused with RANKLE_AMBIGUOUS.
RANKLE_API
rankle_status rankle_data_set_from_matrices(size_t graph_count,
                                            uint32_t side,
                                            const uint8_t *entries,
                                            size_t len,
                                            const uint32_t *vertex_colors,
                                            const uint32_t *edge_colors,
                                            uint32_t flags,
                                            rankle_data_set **out,
                                            rankle_error *error);

// Makes a data set of graphs that are already made. It does not keep the array of their handles. O(graph_count).
RANKLE_API
rankle_status rankle_data_set_from_graphs(const rankle_graph *const *graphs,
                                          size_t graph_count,
                                          rankle_data_set **out);

// Frees a data set. What it was made from need not exist any more.
RANKLE_API void rankle_data_set_free(rankle_data_set *set);

// Writes the number of each graph's isomorphism class, so `len` is the number of graphs. Classes count from 0, in the
// order of their first graphs.
RANKLE_API
rankle_status rankle_data_set_classes(const rankle_data_set *set,
                                      rankle_solver *solver,
                                      uint64_t *classes,
                                      size_t len,
                                      rankle_error *error);

// Writes each graph's orbits of vertices, as rankle_group_orbits does, end to end; so `len` is the number of vertices in
// all the graphs together.
RANKLE_API
rankle_status rankle_data_set_orbits(const rankle_data_set *set,
                                     rankle_solver *solver,
                                     uint32_t *orbits,
                                     size_t len,
                                     rankle_error *error);

// Writes each graph's certificate, as rankle_graph_certificate does, end to end. That of graph g is the bytes from
// `offsets[g]` up to `offsets[g + 1]`, so `offset_count` is one more than the number of graphs.
//
// After RANKLE_BUFFER_TOO_SMALL the data set keeps the certificates, and the next call with the same invariants copies
// them without solving again.
RANKLE_API
rankle_status rankle_data_set_certificates(rankle_data_set *set,
                                           rankle_solver *solver,
                                           size_t *offsets,
                                           size_t offset_count,
                                           uint8_t *bytes,
                                           size_t len,
                                           size_t *needed,
                                           rankle_error *error);

// ==== Matches and motifs =============================================================================================

// Flag: a match must leave no other edge among its vertices.
#define RANKLE_MATCH_INDUCED 2048

// Flag: count and list only one match of each class under the pattern's automorphisms, so a triangle once and not six
// times.
#define RANKLE_MATCH_DISTINCT 4096

// Tells whether `target` holds `pattern`. If it does, vertex v of the pattern is `mapping[v]` of the target; if not,
// `mapping` is left alone. `len` is the number of the pattern's vertices, or 0 when no mapping is wanted.
//
// A match maps the pattern's vertices to distinct vertices of the target. It keeps their colours or labels, and gives each
// edge an edge of its own with the same direction and colour. Labels are compared by value. Time is exponential in the
// pattern at worst, and memory is linear in the target.
//
// `flags` is 0 or a union of RANKLE_MATCH_ flags. It takes the solver's threads, and answers do not depend on how many.
// RANKLE_BAD_ARGUMENT if only one of the graphs is directed, or if one has colours of a kind that the other
// was not given. `error` may be NULL.
RANKLE_API
rankle_status rankle_graph_match(const rankle_graph *pattern,
                                 const rankle_graph *target,
                                 rankle_solver *solver,
                                 uint32_t flags,
                                 uint32_t *mapping,
                                 size_t len,
                                 bool *found,
                                 rankle_error *error);

// The number of matches, as rankle_graph_match defines them. Most are counted without being visited. RANKLE_OVERFLOW if
// it is 2^64 or more.
RANKLE_API
rankle_status rankle_graph_match_count(const rankle_graph *pattern,
                                       const rankle_graph *target,
                                       rankle_solver *solver,
                                       uint32_t flags,
                                       uint64_t *count,
                                       rankle_error *error);

// The number of matches, however large.
RANKLE_API
rankle_status rankle_graph_match_count_big(const rankle_graph *pattern,
                                           const rankle_graph *target,
                                           rankle_solver *solver,
                                           uint32_t flags,
                                           rankle_big *count,
                                           rankle_error *error);

// Tells for each of `count` targets whether it holds the pattern, which is prepared only once. The solver's limits are for
// the whole call. `done` (may be NULL) receives how many were answered, so it also names the first bad one.
RANKLE_API
rankle_status rankle_graph_match_many(const rankle_graph *pattern,
                                      const rankle_graph *const *targets,
                                      size_t count,
                                      rankle_solver *solver,
                                      uint32_t flags,
                                      bool *found,
                                      size_t *done,
                                      rankle_error *error);

// Like rankle_graph_match_many, for the number of matches in each. RANKLE_OVERFLOW at one of 2^64 or more.
RANKLE_API
rankle_status rankle_graph_match_count_many(const rankle_graph *pattern,
                                            const rankle_graph *const *targets,
                                            size_t count,
                                            rankle_solver *solver,
                                            uint32_t flags,
                                            uint64_t *counts,
                                            size_t *done,
                                            rankle_error *error);

// Makes a cursor over the matches, of which there may be none. It searches on one thread as they are asked for, and holds its own
// copy of the graphs. Their order, and which one stands for a class, may change between versions. `error` may be NULL.
RANKLE_API
rankle_status rankle_graph_matches(const rankle_graph *pattern,
                                   const rankle_graph *target,
                                   rankle_solver *solver,
                                   uint32_t flags,
                                   rankle_matches **out,
                                   rankle_error *error);

// Frees a cursor over matches.
RANKLE_API void rankle_matches_free(rankle_matches *matches);

// Writes the next `count` matches, packed end to end, each as rankle_graph_match does. `done` (may be NULL) receives how
// many there were: fewer only at the end, and 0 after it, with RANKLE_OK.
RANKLE_API
rankle_status rankle_matches_fill(rankle_matches *matches,
                                  rankle_solver *solver,
                                  size_t count,
                                  uint32_t *mappings,
                                  size_t len,
                                  size_t *done);

// Counts the connected graphs on `size` vertices that occur induced in a graph. Directions, colours, loops and parallel
// edges all tell them apart, and connection ignores direction. The time follows the number of connected sets that are one
// vertex smaller.
//
// It takes the solver's threads. RANKLE_BAD_ARGUMENT if `size` is 0. `error` may be NULL.
RANKLE_API
rankle_status rankle_graph_motifs(const rankle_graph *graph,
                                  rankle_solver *solver,
                                  uint32_t size,
                                  rankle_motifs **out,
                                  rankle_error *error);

// Frees a census.
RANKLE_API void rankle_motifs_free(rankle_motifs *motifs);

// The number of different motifs that occur; 0 for NULL.
RANKLE_API size_t rankle_motifs_len(const rankle_motifs *motifs);

// Makes the motif at `index`, in the canonical form of a solver with no invariants, and writes how many sets of vertices
// induce it. The commonest is first. RANKLE_BAD_ARGUMENT unless `index` is below rankle_motifs_len.
RANKLE_API
rankle_status rankle_motifs_get(const rankle_motifs *motifs,
                                size_t index,
                                rankle_graph **out,
                                uint64_t *count);

// ==== Generating graphs ==============================================================================================

// Flag: only connected graphs. The graph with no vertices counts as one.
#define RANKLE_GENERATE_CONNECTED 8192

// Flag: only bipartite graphs.
#define RANKLE_GENERATE_BIPARTITE 16384

// Flag: only trees.
#define RANKLE_GENERATE_TREES 32768

// Makes a cursor over the graphs on `vertex_count` vertices. `flags` is 0 or a union of RANKLE_GENERATE_ flags.
// RANKLE_TOO_LARGE past 32 vertices. `error` may be NULL, here and below.
RANKLE_API
rankle_status rankle_generator_new(uint32_t vertex_count,
                                   uint32_t flags,
                                   rankle_generator **out,
                                   rankle_error *error);

// Frees a generator.
RANKLE_API void rankle_generator_free(rankle_generator *generator);

// Keeps the graphs with `least` to `most` edges, inclusive. RANKLE_BAD_ARGUMENT if `least` is the greater.
RANKLE_API
rankle_status rankle_generator_set_edges(rankle_generator *generator,
                                         uint32_t least,
                                         uint32_t most,
                                         rankle_error *error);

// Keeps the graphs whose degrees are all from `least` to `most`, inclusive. RANKLE_BAD_ARGUMENT if `least` is the greater.
RANKLE_API
rankle_status rankle_generator_set_degrees(rankle_generator *generator,
                                           uint32_t least,
                                           uint32_t most,
                                           rankle_error *error);

// Keeps the graphs with no cycle shorter than `girth`, so 4 means no triangles.
RANKLE_API rankle_status rankle_generator_set_girth(rankle_generator *generator, uint32_t girth);

// Keeps the graphs that pass the caller's test, in place of any test before. `user_data` (may be NULL) stays the
// caller's, and must last while the generator is used.
RANKLE_API
rankle_status rankle_generator_set_test(rankle_generator *generator,
                                        rankle_graph_test test,
                                        void *user_data);

// Keeps part `index` of `count`. The parts are disjoint, of about equal size, and together hold every graph.
// RANKLE_BAD_ARGUMENT unless `index` is below `count`.
RANKLE_API
rankle_status rankle_generator_set_shard(rankle_generator *generator,
                                         uint64_t index,
                                         uint64_t count,
                                         rankle_error *error);

// Makes the next graph. RANKLE_END after the last.
RANKLE_API rankle_status rankle_generator_next(rankle_generator *generator, rankle_solver *solver, rankle_graph **out);

// The bytes in each graph's line of graph6, with its newline; 0 for NULL.
RANKLE_API size_t rankle_generator_graph6_length(const rankle_generator *generator);

// Writes the next graphs as lines of graph6, as many as fit in `len` bytes, with no NUL. `done` (may be NULL) receives
// their number, even if the call is stopped; it is 0 at the end. RANKLE_BAD_LENGTH if no line fits.
RANKLE_API
rankle_status rankle_generator_fill_graph6(rankle_generator *generator,
                                           rankle_solver *solver,
                                           char *text,
                                           size_t len,
                                           size_t *done);

// The number of graphs in all, or in the shard, wherever the cursor stands. It comes from Polya's theorem where that
// applies, and otherwise from generating them: on the solver's threads, unless there is a caller's test.
// RANKLE_OVERFLOW if it is 2^64 or more.
RANKLE_API rankle_status rankle_generator_count(rankle_generator *generator, rankle_solver *solver, uint64_t *count);

// Like rankle_generator_count, however large the number is.
RANKLE_API
rankle_status rankle_generator_count_big(rankle_generator *generator,
                                         rankle_solver *solver,
                                         rankle_big *count);

// ==== Groups and orbits ==============================================================================================

// Finds the automorphism group.
RANKLE_API
rankle_status rankle_graph_automorphisms(const rankle_graph *graph,
                                         rankle_solver *solver,
                                         rankle_group **out);

// The group that `generator_count` permutations of `degree` points generate. `generators` holds them end to end, each
// as the images of the points in order. RANKLE_BAD_ARGUMENT if one is not a permutation. The order is proved, never
// merely probable; RANKLE_TOO_LARGE if that would take more than about half a minute.
RANKLE_API
rankle_status rankle_group_new(uint32_t degree,
                               const uint32_t *generators,
                               size_t generator_count,
                               rankle_group **out);

// Reads a group: "cyclic:n", "dihedral:n", "symmetric:n" or "alternating:n"; or generators as cycles, such as
// "(0 1 2)(3 4),(0 1)"; or a generator on each line, as cycles or as images. It opens no file. A `degree` of 0 means as
// few points as the text allows. `error` may be NULL.
RANKLE_API rankle_status rankle_group_parse(const char *text, uint32_t degree, rankle_group **out, rankle_error *error);

// The group for RANKLE_ACTION_CELLS in which one group moves the positions and another, independently, renames the
// values. With "symmetric:2" as `values`, it flips all spins.
RANKLE_API
rankle_status rankle_group_on_cells(const rankle_group *positions,
                                    const rankle_group *values,
                                    rankle_group **out);

// Frees a group.
RANKLE_API void rankle_group_free(rankle_group *group);

// The number of vertices that the group acts on; 0 for NULL.
RANKLE_API uint32_t rankle_group_vertex_count(const rankle_group *group);

// The number of elements. RANKLE_OVERFLOW if it is 2^64 or more.
RANKLE_API rankle_status rankle_group_order(const rankle_group *group, uint64_t *order);

// The number of elements, however large.
RANKLE_API rankle_status rankle_group_order_big(const rankle_group *group, rankle_big *order);

// Whether the group holds the permutation that takes each point v to `images[v]`. RANKLE_BAD_ARGUMENT if that is no
// permutation. For a graph's group the first call builds a stabilizer chain; RANKLE_TOO_LARGE if that is past the limits.
RANKLE_API
rankle_status rankle_group_contains(const rankle_group *group,
                                    const uint32_t *images,
                                    size_t len,
                                    bool *contains);

// The number of orbits of vertices; 0 for NULL.
RANKLE_API uint32_t rankle_group_orbit_count(const rankle_group *group);

// Writes, for each vertex, the least vertex of its orbit. O(n).
RANKLE_API rankle_status rankle_group_orbits(const rankle_group *group, uint32_t *orbits, size_t len);

// The number of generators, none of which is the identity; 0 for NULL. Which generators are found may change from one
// version of the library to the next.
RANKLE_API size_t rankle_group_generator_count(const rankle_group *group);

// Writes a generator in full: it takes vertex v to `images[v]`. O(n). RANKLE_BAD_ARGUMENT if there is no such index.
RANKLE_API rankle_status rankle_group_generator(const rankle_group *group, size_t index, uint32_t *images, size_t len);

// Writes a generator sparsely: each vertex that it moves, ascending, followed by its image. It takes time in
// proportion to `needed`, which is at most 2 n. RANKLE_BAD_ARGUMENT if there is no such index.
RANKLE_API
rankle_status rankle_group_generator_moves(const rankle_group *group,
                                           size_t index,
                                           uint32_t *moves,
                                           size_t len,
                                           size_t *needed);

// Writes, for each edge in the order of rankle_graph_edges, the index of the first edge of its orbit. Parallel edges
// of one colour share an orbit. O(log m) for each edge at a vertex that a generator moves. RANKLE_BAD_ARGUMENT if the
// group does not keep the graph's edges.
RANKLE_API
rankle_status rankle_graph_edge_orbits(const rankle_graph *graph,
                                       const rankle_group *group,
                                       uint32_t *orbits,
                                       size_t len);

// Action: the elements are vertices, and each is replaced by its image, as in sets, tuples and arrangements of
// vertices. Combinations are sorted again. The space's largest element must be the last vertex.
#define RANKLE_ACTION_VALUES 1

// Action: the positions are vertices, and each element moves to its position's image, as in subsets, colourings and
// set partitions of the vertices. The space must have a position for each vertex, or else each of its factors must.
#define RANKLE_ACTION_POSITIONS 2

// Action: a point is a position with a value, numbered position * q + value where elements are below q, so that an
// element moves and changes at once. A generator must send all the cells of a position to one position.
#define RANKLE_ACTION_CELLS 3

// Finds and numbers the orbits of a space under a group, within the solver's limits and cancel.
//
// `action` is a RANKLE_ACTION_ constant. RANKLE_BAD_ACTION if the space does not fit the group's vertices, or the
// group takes some object out of it; RANKLE_TOO_LARGE past 2^36 orbits, or objects where each has to be visited.
RANKLE_API
rankle_status rankle_orbits_new(const rankle_space *space,
                                uint32_t action,
                                const rankle_group *group,
                                rankle_solver *solver,
                                rankle_orbits **out);

// Like rankle_orbits_new, under the group that `generator_count` permutations of `degree` points generate.
// `generators` holds them end to end, each as the images of the points in order. RANKLE_BAD_ARGUMENT if one is not a
// permutation.
RANKLE_API
rankle_status rankle_orbits_from_generators(const rankle_space *space,
                                            uint32_t action,
                                            uint32_t degree,
                                            const uint32_t *generators,
                                            size_t generator_count,
                                            rankle_solver *solver,
                                            rankle_orbits **out);

// Frees orbits.
RANKLE_API void rankle_orbits_free(rankle_orbits *orbits);

// The number of orbits; 0 for NULL.
RANKLE_API uint64_t rankle_orbits_count(const rankle_orbits *orbits);

// The index of the orbit that holds a rank, at the cost of a least image; or RANKLE_NO_STATE. RANKLE_BAD_RANK if the
// space has no such rank.
RANKLE_API rankle_status rankle_orbits_find(const rankle_orbits *orbits, uint64_t rank, uint64_t *index);

// Writes the index of the orbit of each of `count` objects, packed end to end. `done` (may be NULL) says how many
// succeeded. In a sector, an object with no state gets RANKLE_NO_STATE.
RANKLE_API
rankle_status rankle_orbits_find_batch_u8(const rankle_orbits *orbits,
                                          const uint8_t *objects,
                                          size_t len,
                                          uint64_t *indexes,
                                          size_t count,
                                          size_t *done);

// Like rankle_orbits_find_batch_u8, for elements of any size.
RANKLE_API
rankle_status rankle_orbits_find_batch_u32(const rankle_orbits *orbits,
                                           const uint32_t *objects,
                                           size_t len,
                                           uint64_t *indexes,
                                           size_t count,
                                           size_t *done);

// Like rankle_orbits_find_batch_u8, for bit masks. RANKLE_UNSUPPORTED unless rankle_symmetry_mask_words is 1.
RANKLE_API
rankle_status rankle_orbits_find_masks(const rankle_orbits *orbits,
                                       const uint64_t *masks,
                                       uint64_t *indexes,
                                       size_t count,
                                       size_t *done);

// An orbit's lowest rank and its number of objects; either may be NULL. O(log objects). RANKLE_BAD_ARGUMENT if there
// is no such index.
RANKLE_API
rankle_status rankle_orbits_get(const rankle_orbits *orbits,
                                uint64_t index,
                                uint64_t *lowest_rank,
                                uint64_t *size);

// ==== Counting and listing up to symmetry ============================================================================

// The number of points of a group that acts on the whole width of a space, to pass to rankle_group_parse. It follows
// the values that the space's families allow, whatever its rules leave of them. RANKLE_OVERFLOW if it is 2^32 or more.
RANKLE_API rankle_status rankle_space_degree(const rankle_space *space, uint32_t action, uint32_t *degree);

// Lets a group act on a space. `action` is a RANKLE_ACTION_ constant. Tables are made only when they are first needed.
//
// RANKLE_BAD_ACTION if the space does not fit the group's points, or the group takes some object out of it;
// RANKLE_TOO_LARGE if it cannot be shown within the limits that the group keeps the space. `error` may be NULL.
RANKLE_API
rankle_status rankle_symmetry_new(const rankle_space *space,
                                  uint32_t action,
                                  const rankle_group *group,
                                  rankle_solver *solver,
                                  rankle_symmetry **out,
                                  rankle_error *error);

// Frees a symmetry.
RANKLE_API void rankle_symmetry_free(rankle_symmetry *symmetry);

// The number of orbits, by Burnside's lemma where that applies, and otherwise by listing them. RANKLE_OVERFLOW if it is
// 2^64 or more; RANKLE_TOO_LARGE, at once, if no method could finish. `error` may be NULL.
RANKLE_API
rankle_status rankle_symmetry_count(const rankle_symmetry *symmetry,
                                    rankle_solver *solver,
                                    uint64_t *count,
                                    rankle_error *error);

// Like rankle_symmetry_count, however many there are.
RANKLE_API
rankle_status rankle_symmetry_count_big(const rankle_symmetry *symmetry,
                                        rankle_solver *solver,
                                        rankle_big *count,
                                        rankle_error *error);

// Replaces an object by the representative of its orbit. `element` (may be NULL) receives the images of the group's
// points under a member that takes the object there, and `size` (may be NULL) the size of the orbit.
RANKLE_API
rankle_status rankle_symmetry_least(const rankle_symmetry *symmetry,
                                    rankle_solver *solver,
                                    uint32_t *object,
                                    size_t len,
                                    uint32_t *element,
                                    size_t element_len,
                                    rankle_big *size);

// Replaces `count` objects, packed end to end, by their representatives. `sizes` (may be NULL) receives the size of
// each one's orbit; RANKLE_OVERFLOW at one of 2^64 or more. `done` (may be NULL) says how many were replaced.
RANKLE_API
rankle_status rankle_symmetry_least_batch_u8(const rankle_symmetry *symmetry,
                                             rankle_solver *solver,
                                             uint8_t *objects,
                                             size_t len,
                                             uint64_t *sizes,
                                             size_t count,
                                             size_t *done);

// Like rankle_symmetry_least_batch_u8, for elements of any size.
RANKLE_API
rankle_status rankle_symmetry_least_batch_u32(const rankle_symmetry *symmetry,
                                              rankle_solver *solver,
                                              uint32_t *objects,
                                              size_t len,
                                              uint64_t *sizes,
                                              size_t count,
                                              size_t *done);

// Like rankle_symmetry_least_batch_u8, for bit masks. RANKLE_UNSUPPORTED unless rankle_symmetry_mask_words is 1.
RANKLE_API
rankle_status rankle_symmetry_least_masks(const rankle_symmetry *symmetry,
                                          rankle_solver *solver,
                                          uint64_t *masks,
                                          uint64_t *sizes,
                                          size_t count,
                                          size_t *done);

// The subgroup that leaves an object as it is.
RANKLE_API
rankle_status rankle_symmetry_stabilizer(const rankle_symmetry *symmetry,
                                         rankle_solver *solver,
                                         const uint32_t *object,
                                         size_t len,
                                         rankle_group **out);

// Numbers the orbits, by listing them. RANKLE_TOO_LARGE past 2^36 of them, or if a rank does not fit 64 bits. `error`
// may be NULL.
RANKLE_API
rankle_status rankle_symmetry_orbits(const rankle_symmetry *symmetry,
                                     rankle_solver *solver,
                                     rankle_orbits **out,
                                     rankle_error *error);

// A flag for batches: an object that is not in the space is marked in the results, and the batch goes on.
// An object that only needs sorting, or its blocks numbered afresh, is still RANKLE_BAD_OBJECT.
#define RANKLE_MARK_OUTSIDE 65536

// The 64-bit words in one bit mask, the lowest first; 0 for NULL, or if the objects are not masks. Subsets, combinations,
// deals and their products are, up to 256 bits in all. An object's sets lie end to end from bit 0 up, each with a bit
// for each of its points. The calls for masks that take no `len` need masks of one word.
RANKLE_API
size_t rankle_symmetry_mask_words(const rankle_symmetry *symmetry);

// Like rankle_symmetry_least_batch_u8. `elements` (may be NULL) receives for each object the images of the group's points
// under a member that takes it to its representative.
//
// `flags` is 0 or RANKLE_MARK_OUTSIDE. With that, an object that is not in the space stays as it is, and gets the size 0
// and the identity; RANKLE_BAD_ARGUMENT if `sizes` is then NULL.
RANKLE_API
rankle_status rankle_symmetry_reduce_batch_u8(const rankle_symmetry *symmetry,
                                              rankle_solver *solver,
                                              uint8_t *objects,
                                              size_t len,
                                              uint64_t *sizes,
                                              uint32_t *elements,
                                              size_t elements_len,
                                              size_t count,
                                              uint32_t flags,
                                              size_t *done);

// Like rankle_symmetry_reduce_batch_u8, for elements of any size.
RANKLE_API
rankle_status rankle_symmetry_reduce_batch_u32(const rankle_symmetry *symmetry,
                                               rankle_solver *solver,
                                               uint32_t *objects,
                                               size_t len,
                                               uint64_t *sizes,
                                               uint32_t *elements,
                                               size_t elements_len,
                                               size_t count,
                                               uint32_t flags,
                                               size_t *done);

// Like rankle_symmetry_reduce_batch_u8, for bit masks of rankle_symmetry_mask_words each. `len` counts words.
RANKLE_API
rankle_status rankle_symmetry_reduce_masks(const rankle_symmetry *symmetry,
                                           rankle_solver *solver,
                                           uint64_t *masks,
                                           size_t len,
                                           uint64_t *sizes,
                                           uint32_t *elements,
                                           size_t elements_len,
                                           size_t count,
                                           uint32_t flags,
                                           size_t *done);

// Makes a cursor over all the representatives. In lex and colex orders its memory is mostly constant, and its time
// follows the orbits. In other orders, for set partitions and signed permutations, and where that is quicker, it visits
// every object first and keeps 4.2 bytes for each. Past 2^36 of them, in lex and colex orders it tries every element on
// each object in turn; RANKLE_TOO_LARGE in other orders, or if the elements are too many. `error` may be NULL.
RANKLE_API
rankle_status rankle_representatives_new(const rankle_symmetry *symmetry,
                                         rankle_solver *solver,
                                         rankle_representatives **out,
                                         rankle_error *error);

// Frees a cursor.
RANKLE_API void rankle_representatives_free(rankle_representatives *cursor);

// Walks shard `index` of `shards` from now on. Shards join in order to the whole listing, and hold about as many orbits
// each. They are the same on every machine, but may change between versions. RANKLE_BAD_ARGUMENT unless index < shards.
RANKLE_API
rankle_status rankle_representatives_set_shard(rankle_representatives *cursor,
                                               rankle_solver *solver,
                                               uint64_t index,
                                               uint64_t shards);

// Moves to the shard's first representative whose rank in the space is at least `rank`. A job resumes from
// one more than the rank of the last that it finished. RANKLE_BAD_RANK if it is past the end.
RANKLE_API rankle_status rankle_representatives_seek(rankle_representatives *cursor, uint64_t rank);

// Like rankle_representatives_seek, for a rank of any size.
RANKLE_API rankle_status rankle_representatives_seek_big(rankle_representatives *cursor, const rankle_big *rank);

// Passes over up to `count` representatives, which takes nearly as long as listing them. `done` (may be NULL) receives
// how many.
RANKLE_API
rankle_status rankle_representatives_skip(rankle_representatives *cursor,
                                          rankle_solver *solver,
                                          uint64_t count,
                                          uint64_t *done);

// Writes the next `count` representatives, packed end to end. `sizes` (may be NULL) receives the size of each one's
// orbit; RANKLE_OVERFLOW before one of 2^64 or more. `done` (may be NULL) receives how many there were: fewer only at
// the end, and 0 after it, with RANKLE_OK.
RANKLE_API
rankle_status rankle_representatives_fill_u8(rankle_representatives *cursor,
                                             rankle_solver *solver,
                                             size_t count,
                                             uint8_t *objects,
                                             size_t len,
                                             uint64_t *sizes,
                                             size_t *done);

// Like rankle_representatives_fill_u8, for elements of any size.
RANKLE_API
rankle_status rankle_representatives_fill_u32(rankle_representatives *cursor,
                                              rankle_solver *solver,
                                              size_t count,
                                              uint32_t *objects,
                                              size_t len,
                                              uint64_t *sizes,
                                              size_t *done);

// Like rankle_representatives_fill_u8, as bit masks. RANKLE_UNSUPPORTED unless rankle_symmetry_mask_words is 1.
RANKLE_API
rankle_status rankle_representatives_fill_masks(rankle_representatives *cursor,
                                                rankle_solver *solver,
                                                size_t count,
                                                uint64_t *masks,
                                                uint64_t *sizes,
                                                size_t *done);

// Like rankle_representatives_fill_u8, as bit masks of rankle_symmetry_mask_words each. `len` counts words.
RANKLE_API
rankle_status rankle_representatives_fill_wide_masks(rankle_representatives *cursor,
                                                     rankle_solver *solver,
                                                     size_t count,
                                                     uint64_t *masks,
                                                     size_t len,
                                                     uint64_t *sizes,
                                                     size_t *done);

// A flag for sectors: each pair of particles whose order a symmetry changes adds half a turn. The particles are the ones
// among elements 0 and 1, or the elements of combinations.
#define RANKLE_FERMIONS 131072

// Makes the same symmetry in one sector. Each of the `count` generators, as it was given, has the phase
// `numerators[i] / denominators[i]` of a turn. "cyclic:n" has the shift p -> p + 1; "dihedral:n" that and then p -> -p; and
// a group on cells those of the positions and then those of the values. `flags` is 0 or RANKLE_FERMIONS, with
// which no phases mean that each is 0. A generator with the phase t has the eigenvalue exp(2 pi i t).
//
// An orbit survives if every symmetry that fixes its representative has the phase 0 in all. The sector counts, lists and
// numbers only those. RANKLE_BAD_ARGUMENT, with the cause, if the phases are not one for each generator or are no
// character of the group, if fermions are not sets that the group only moves, or if the symmetry is a sector already.
// `error` may be NULL.
RANKLE_API
rankle_status rankle_symmetry_sector(const rankle_symmetry *symmetry,
                                     const int64_t *numerators,
                                     const uint64_t *denominators,
                                     size_t count,
                                     uint32_t flags,
                                     rankle_solver *solver,
                                     rankle_symmetry **out,
                                     rankle_error *error);

// The number of equal parts of a turn that a sector's phases are counted in: the least common denominator of the
// generators' phases in lowest terms, so 4 for 2/8, and of 1/2 if there are fermions. It is 1 for a symmetry that is no
// sector, and 0 for NULL.
RANKLE_API uint32_t rankle_symmetry_denominator(const rankle_symmetry *symmetry);

// The index of an object whose orbit has no state in the sector.
#define RANKLE_NO_STATE 18446744073709551615ull

// The index of an object that is not in the space, with RANKLE_MARK_OUTSIDE.
#define RANKLE_OUTSIDE_SPACE 18446744073709551614ull

// The rankle_symmetry_denominator of the symmetry whose orbits these are. It is 0 for NULL.
RANKLE_API uint32_t rankle_orbits_denominator(const rankle_orbits *orbits);

// The index of an object's orbit, or RANKLE_NO_STATE. `phase` (may be NULL) receives the phase of a symmetry that takes
// the representative to the object, with the sign of any fermions, in turns over rankle_orbits_denominator. It is 0
// where there is no state, and outside a sector.
RANKLE_API
rankle_status rankle_orbits_locate(const rankle_orbits *orbits,
                                   const uint32_t *object,
                                   size_t len,
                                   uint64_t *index,
                                   uint32_t *phase);

// Locates `count` objects, packed end to end, as rankle_orbits_locate does. `phases` may be NULL. `flags` is 0 or
// RANKLE_MARK_OUTSIDE, with which an object that is not in the space gets the index RANKLE_OUTSIDE_SPACE and the phase 0.
// `done` (may be NULL) says how many succeeded.
RANKLE_API
rankle_status rankle_orbits_locate_batch_u8(const rankle_orbits *orbits,
                                            rankle_solver *solver,
                                            const uint8_t *objects,
                                            size_t len,
                                            uint64_t *indexes,
                                            uint32_t *phases,
                                            size_t count,
                                            uint32_t flags,
                                            size_t *done);

// Like rankle_orbits_locate_batch_u8, for elements of any size.
RANKLE_API
rankle_status rankle_orbits_locate_batch_u32(const rankle_orbits *orbits,
                                             rankle_solver *solver,
                                             const uint32_t *objects,
                                             size_t len,
                                             uint64_t *indexes,
                                             uint32_t *phases,
                                             size_t count,
                                             uint32_t flags,
                                             size_t *done);

// Like rankle_orbits_locate_batch_u8, for bit masks of rankle_symmetry_mask_words each. `len` counts words.
RANKLE_API
rankle_status rankle_orbits_locate_masks(const rankle_orbits *orbits,
                                         rankle_solver *solver,
                                         const uint64_t *masks,
                                         size_t len,
                                         uint64_t *indexes,
                                         uint32_t *phases,
                                         size_t count,
                                         uint32_t flags,
                                         size_t *done);

// Writes the representative of the orbit with each of `count` indexes, packed end to end. `sizes` (may be NULL) receives
// each orbit's size. RANKLE_BAD_RANK at an index that is not below the count. `done` (may be NULL) says how many
// succeeded.
RANKLE_API
rankle_status rankle_orbits_unrank_batch_u8(const rankle_orbits *orbits,
                                            const uint64_t *indexes,
                                            size_t count,
                                            uint8_t *objects,
                                            size_t len,
                                            uint64_t *sizes,
                                            size_t *done);

// Like rankle_orbits_unrank_batch_u8, for elements of any size.
RANKLE_API
rankle_status rankle_orbits_unrank_batch_u32(const rankle_orbits *orbits,
                                             const uint64_t *indexes,
                                             size_t count,
                                             uint32_t *objects,
                                             size_t len,
                                             uint64_t *sizes,
                                             size_t *done);

// Like rankle_orbits_unrank_batch_u8, as bit masks of rankle_symmetry_mask_words each. `len` counts words.
RANKLE_API
rankle_status rankle_orbits_unrank_masks(const rankle_orbits *orbits,
                                         const uint64_t *indexes,
                                         size_t count,
                                         uint64_t *masks,
                                         size_t len,
                                         uint64_t *sizes,
                                         size_t *done);

// Writes the table to a file, with a version and a checksum. An old file is replaced only once the new one is whole.
// RANKLE_IO if that fails. `error` may be NULL.
RANKLE_API rankle_status rankle_orbits_save(const rankle_orbits *orbits, const char *path, rankle_error *error);

// Like rankle_symmetry_orbits, from a file that rankle_orbits_save wrote, in this or any earlier version.
//
// RANKLE_BAD_ARGUMENT if the table is of another space, action, group or sector; the group may have other generators.
// RANKLE_SYNTAX if the file is damaged or is no such table, RANKLE_UNSUPPORTED if its format is a later one, and
// RANKLE_IO if it cannot be read. `error` may be NULL.
RANKLE_API
rankle_status rankle_symmetry_open_orbits(const rankle_symmetry *symmetry,
                                          const char *path,
                                          rankle_solver *solver,
                                          rankle_orbits **out,
                                          rankle_error *error);

// Makes a sampler of orbits. Where Burnside's lemma counts them, it needs no listing. Elsewhere, and in a sector, it
// numbers them first, which is RANKLE_TOO_LARGE if they are too many. `error` may be NULL.
RANKLE_API
rankle_status rankle_orbit_sampler_new(const rankle_symmetry *symmetry,
                                       uint64_t seed,
                                       rankle_solver *solver,
                                       rankle_orbit_sampler **out,
                                       rankle_error *error);

// Frees a sampler of orbits.
RANKLE_API void rankle_orbit_sampler_free(rankle_orbit_sampler *sampler);

// Writes the representatives of `count` more orbits, packed end to end. `done` (may be NULL) receives `count`, or 0 if
// there is no orbit. If the call is cancelled or passes a limit, it says how many were written, and the next call goes
// on from there.
RANKLE_API
rankle_status rankle_orbit_sampler_fill_u8(rankle_orbit_sampler *sampler,
                                           rankle_solver *solver,
                                           size_t count,
                                           uint8_t *objects,
                                           size_t len,
                                           size_t *done);

// Like rankle_orbit_sampler_fill_u8, for elements of any size.
RANKLE_API
rankle_status rankle_orbit_sampler_fill_u32(rankle_orbit_sampler *sampler,
                                            rankle_solver *solver,
                                            size_t count,
                                            uint32_t *objects,
                                            size_t len,
                                            size_t *done);

// Lists a group's elements in the lexicographic order of their images, so the identity first. RANKLE_TOO_LARGE if the
// group needs a stabilizer chain that is past the limits. `error` may be NULL.
RANKLE_API
rankle_status rankle_group_elements(const rankle_group *group,
                                    rankle_solver *solver,
                                    rankle_elements **out,
                                    rankle_error *error);

// Like rankle_group_elements, for independent draws in which each element has exactly the same probability.
RANKLE_API
rankle_status rankle_group_sampler(const rankle_group *group,
                                   uint64_t seed,
                                   rankle_solver *solver,
                                   rankle_elements **out,
                                   rankle_error *error);

// Frees a listing or a sampler of elements.
RANKLE_API void rankle_elements_free(rankle_elements *elements);

// Writes the next `count` elements end to end, each as the images of the points in order. `done` (may be NULL) receives
// how many there were: fewer only at the end of a listing, or if the call is cancelled or passes a limit. The next call
// goes on from there.
RANKLE_API
rankle_status rankle_elements_fill(rankle_elements *elements,
                                   rankle_solver *solver,
                                   size_t count,
                                   uint32_t *images,
                                   size_t len,
                                   size_t *done);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* RANKLE_H */
