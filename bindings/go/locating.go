package rankle

// #include <rankle.h>
import "C"

import (
	"context"
	"strings"
)

// What locating gives in place of an index.
const (
	NoState      uint64 = C.RANKLE_NO_STATE      // the object's orbit has no state in the sector
	OutsideSpace uint64 = C.RANKLE_OUTSIDE_SPACE // the object is not in the space, and the batch has [MarkOutside]
)

// A Location is the index of an object's orbit, or [NoState]; and the phase of a symmetry that takes the representative
// to the object, with the sign of any fermions, in turns over [Orbits.Denominator].
type Location struct {
	Index uint64
	Phase uint32
}

// Denominator is the [Symmetry.Denominator] of the symmetry whose orbits these are.
func (o *Orbits) Denominator() uint32 { return o.denominator }

// Locate finds an object's orbit and its phase.
func (o *Orbits) Locate(object []uint32) (Location, error) {
	var found struct {
		index C.uint64_t
		phase C.uint32_t
	}
	code := o.handle.use(func(orbits *C.rankle_orbits) status {
		return C.rankle_orbits_locate(orbits, u32s(object), length(object), &found.index, &found.phase)
	})
	return unless(Location{uint64(found.index), uint32(found.phase)}, o.space.whyNoObject(check(code), object))
}

func (o *Orbits) locate(
	ctx context.Context, indexes []uint64, phases []uint32, outside Outside, solver *Solver,
	question func(*C.rankle_orbits, *C.rankle_solver, *C.uint64_t, *C.size_t) status,
) (int, error) {
	if phases != nil && len(phases) < len(indexes) {
		return 0, refusal(ErrBadLength, "there is room for %d phases, but the batch has %d objects", len(phases), len(indexes))
	}
	done, err := askBatch(ctx, solver, o.handle, length(indexes), indexes, question)
	return done, whyNoOutside(err, outside)
}

// LocateBatch is [Orbits.FindBatch], and writes the phases unless that is nil. With [MarkOutside], an object that is not in
// the space gets the index [OutsideSpace].
func (o *Orbits) LocateBatch(
	ctx context.Context, objects []uint32, indexes []uint64, phases []uint32, outside Outside, solver *Solver,
) (int, error) {
	done, err := o.locate(ctx, indexes, phases, outside, solver,
		func(orbits *C.rankle_orbits, solver *C.rankle_solver, found *C.uint64_t, done *C.size_t) status {
			return C.rankle_orbits_locate_batch_u32(
				orbits, solver, u32s(objects), length(objects), found, u32s(phases), length(indexes), C.uint32_t(outside), done)
		})
	return done, whyNoBatch(&o.space, err, objects, len(indexes), done)
}

// LocateBatchBytes is [Orbits.LocateBatch] for elements below 256.
func (o *Orbits) LocateBatchBytes(
	ctx context.Context, objects []byte, indexes []uint64, phases []uint32, outside Outside, solver *Solver,
) (int, error) {
	done, err := o.locate(ctx, indexes, phases, outside, solver,
		func(orbits *C.rankle_orbits, solver *C.rankle_solver, found *C.uint64_t, done *C.size_t) status {
			return C.rankle_orbits_locate_batch_u8(
				orbits, solver, u8s(objects), length(objects), found, u32s(phases), length(indexes), C.uint32_t(outside), done)
		})
	return done, whyNoBatch(&o.space, err, objects, len(indexes), done)
}

// LocateMasks is [Orbits.LocateBatch] for bit masks of [Symmetry.MaskWords] each.
func (o *Orbits) LocateMasks(
	ctx context.Context, masks, indexes []uint64, phases []uint32, outside Outside, solver *Solver,
) (int, error) {
	masks = apart(masks, indexes)
	done, err := o.locate(ctx, indexes, phases, outside, solver,
		func(orbits *C.rankle_orbits, solver *C.rankle_solver, found *C.uint64_t, done *C.size_t) status {
			return C.rankle_orbits_locate_masks(
				orbits, solver, u64s(masks), length(masks), found, u32s(phases), length(indexes), C.uint32_t(outside), done)
		})
	err = because(err, ErrBadLength, "%d words are too few for %d masks", len(masks), len(indexes))
	return done, o.space.whyNoWideMasks(err, masks, 0, done)
}

func (o *Orbits) unrank(indexes, sizes []uint64, call func(*C.rankle_orbits, *C.size_t) status) (int, error) {
	if sizes != nil && len(sizes) < len(indexes) {
		return 0, refusal(ErrBadLength, "there is room for %d sizes, but the batch has %d objects", len(sizes), len(indexes))
	}
	done, err := batch(o.handle, call)
	if err == ErrBadRank {
		err = inBatch(refusal(ErrBadRank, "there is no orbit %d among %d", indexes[done], o.count), done)
	}
	return done, err
}

// UnrankBatch writes the representative of the orbit with each index, packed end to end, and the orbits' sizes unless
// sizes is nil. It returns how many succeeded, which also names the first bad index.
func (o *Orbits) UnrankBatch(indexes []uint64, objects []uint32, sizes []uint64) (int, error) {
	done, err := o.unrank(indexes, sizes, func(orbits *C.rankle_orbits, done *C.size_t) status {
		return C.rankle_orbits_unrank_batch_u32(orbits, u64s(indexes), length(indexes), u32s(objects), length(objects), u64s(sizes), done)
	})
	return done, o.space.whyNoRoom(err, len(objects), len(indexes))
}

// UnrankBatchBytes is [Orbits.UnrankBatch] for elements below 256.
func (o *Orbits) UnrankBatchBytes(indexes []uint64, objects []byte, sizes []uint64) (int, error) {
	done, err := o.unrank(indexes, sizes, func(orbits *C.rankle_orbits, done *C.size_t) status {
		return C.rankle_orbits_unrank_batch_u8(orbits, u64s(indexes), length(indexes), u8s(objects), length(objects), u64s(sizes), done)
	})
	return done, o.space.whyNoRoom(err, len(objects), len(indexes))
}

// UnrankMasks is [Orbits.UnrankBatch] for bit masks of [Symmetry.MaskWords] each.
func (o *Orbits) UnrankMasks(indexes, masks, sizes []uint64) (int, error) {
	indexes = apart(indexes, masks)
	done, err := o.unrank(indexes, sizes, func(orbits *C.rankle_orbits, done *C.size_t) status {
		return C.rankle_orbits_unrank_masks(orbits, u64s(indexes), length(indexes), u64s(masks), length(masks), u64s(sizes), done)
	})
	err = because(err, ErrBadLength, "%d words are too few for %d masks", len(masks), len(indexes))
	return done, o.space.whyNoWideMasks(err, masks, 0, done)
}

func cPath(path string) (*C.char, error) {
	if strings.Contains(path, "\x00") {
		return nil, refusal(ErrBadArgument, "a path cannot hold a NUL")
	}
	return chars(append([]byte(path), 0)), nil
}

// Save writes the table to a file, for [Symmetry.OpenOrbits]. An old file is replaced only once the new one is whole.
func (o *Orbits) Save(path string) error {
	name, err := cPath(path)
	if err != nil {
		return err
	}
	var cause C.rankle_error
	return checkCause(o.handle.use(func(orbits *C.rankle_orbits) status { return C.rankle_orbits_save(orbits, name, &cause) }), &cause)
}

// OpenOrbits is [Symmetry.Orbits] from a file that [Orbits.Save] wrote. It fails with [ErrBadArgument] if the table is of
// another space, action, group or sector, with [ErrSyntax] if the file is damaged, and with [ErrIO] if it cannot be read.
func (s *Symmetry) OpenOrbits(ctx context.Context, path string, solver *Solver) (*Orbits, error) {
	name, err := cPath(path)
	if err != nil {
		return nil, err
	}
	return s.space.makeOrbits(func(out **C.rankle_orbits) error {
		return askWhy(ctx, solver, s.handle, func(symmetry *C.rankle_symmetry, solver *C.rankle_solver, cause *C.rankle_error) status {
			return C.rankle_symmetry_open_orbits(symmetry, name, solver, out, cause)
		})
	})
}
