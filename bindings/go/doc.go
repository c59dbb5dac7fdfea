// Package rankle ranks, unranks, lists and samples combinatorial objects, and finds graph isomorphisms, canonical
// forms and symmetry groups. It calls the rankle C library, which it finds through pkg-config. The comments in
// rankle.h give each call's cost and limits.
//
// Start with a [Space], from a function such as [Combinations], or with a [Graph].
//
// # Loops
//
// Every sequence yields values that may be kept, so [slices.Collect] works on it. A loop that keeps no row is faster
// through [Space.ReusingRows].
//
// # Errors
//
// An error says why the call failed, such as which element keeps an object out of the space. Test for a kind of failure
// with [errors.Is] and a [Status].
//
// # Closing
//
// Most types hold memory that the garbage collector cannot see. It is freed some time after the value becomes
// unreachable, or by Close. Close always returns nil, on a nil pointer too. It may be repeated, and may race with other
// calls. It neither stops nor waits for those under way, and the last of them frees the memory; later ones return
// [ErrClosed]. Getters that return no error keep working.
//
// A value with a Close of its own, such as a [Cursor], outlives the one that it was made from, and so does a sequence of
// a [Space]. Any other sequence ends with ErrClosed at its next step.
//
// # Goroutines
//
// A [Space], [Graph], [Group], [Symmetry] or [Orbits] never changes, and may be shared. Every other type serves one call
// at a time, and answers a second with [ErrInUse].
package rankle
