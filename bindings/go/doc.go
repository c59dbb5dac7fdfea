// Package rankle ranks, unranks, lists and samples combinatorial objects, and finds graph isomorphisms, canonical
// forms and symmetry groups. It calls the rankle C library, which it finds through pkg-config. The comments in
// rankle.h give each call's cost and limits.
//
// Start with a [Space], from a function such as [Combinations], or with a [Graph].
//
// # Closing
//
// Most types hold memory that the garbage collector cannot see. It is freed some time after the value becomes
// unreachable, or at once by Close. Close always returns nil. It may be repeated, and may race with other calls: those
// under way finish, and later ones return [ErrClosed]. Getters that return no error keep working. Closing a value does
// not affect what was made from it.
//
// # Goroutines
//
// A [Space], [Graph], [Group] or [Orbits] never changes, and may be shared. Every other type serves one call at a
// time, and answers a second with [ErrInUse].
package rankle
