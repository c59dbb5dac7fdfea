package rankle

// #include <rankle.h>
import "C"

import (
	"context"
	"math/big"
	"slices"
)

// A Symmetry is a space with a group that acts on it and keeps it. An orbit's representative is its lowest-ranked
// object. Goroutines may share a Symmetry, each with its own [Solver] or nil.
type Symmetry struct {
	handle *handle[*C.rankle_symmetry]
	space  Space
	degree int
	// Of a mask, and of the phases.
	words       int
	denominator uint32
}

// A LeastImage is the representative of an object's orbit.
type LeastImage struct {
	Object  []uint32
	Element []uint32 // the points' images under a member of the group that takes the object there
	Size    *big.Int // of the orbit
}

// Degree returns the number of points of a group that acts on the whole width of the space, as [ParseGroup] takes it.
func (s *Space) Degree(action Action) (int, error) {
	var degree C.uint32_t
	code := s.handle.use(func(space *C.rankle_space) status {
		return C.rankle_space_degree(space, C.uint32_t(action), &degree)
	})
	return unless(int(degree), because(check(code), ErrBadArgument, "there is no Action %d", action))
}

// Symmetry lets a group act on the space. It fails with [ErrBadAction] unless the group keeps the space.
func (s *Space) Symmetry(ctx context.Context, action Action, g *Group, solver *Solver) (*Symmetry, error) {
	var symmetry *C.rankle_symmetry
	err := askWhy(ctx, solver, s.handle, func(space *C.rankle_space, solver *C.rankle_solver, cause *C.rankle_error) status {
		return g.handle.use(func(group *C.rankle_group) status {
			return C.rankle_symmetry_new(space, C.uint32_t(action), group, solver, &symmetry, cause)
		})
	})
	if err != nil {
		return nil, err
	}
	return newSymmetry(symmetry, s, g.vertexCount), nil
}

func newSymmetry(symmetry *C.rankle_symmetry, space *Space, degree int) *Symmetry {
	free := func(symmetry *C.rankle_symmetry) { C.rankle_symmetry_free(symmetry) }
	words, denominator := int(C.rankle_symmetry_mask_words(symmetry)), uint32(C.rankle_symmetry_denominator(symmetry))
	return &Symmetry{newHandle(symmetry, shared, free), *space, degree, words, denominator}
}

// askOf runs a question about a handle under a context.
func askOf[P any](ctx context.Context, solver *Solver, h *handle[P], question func(P, *C.rankle_solver) status) error {
	return solver.ask(ctx, nil, func(solver *C.rankle_solver) status {
		return h.use(func(pointer P) status { return question(pointer, solver) })
	})
}

// askWhy is askOf for a question that explains its refusals.
func askWhy[P any](
	ctx context.Context, solver *Solver, h *handle[P], question func(P, *C.rankle_solver, *C.rankle_error) status,
) error {
	var cause C.rankle_error
	err := askOf(ctx, solver, h, func(pointer P, solver *C.rankle_solver) status { return question(pointer, solver, &cause) })
	if code, isBare := err.(Status); isBare {
		return checkCause(status(code), &cause)
	}
	return err
}

// askBatch is askOf for a batch of count items, with room for their sizes unless that is nil. It returns how many the
// question dealt with, which is meaningful beside an error too.
func askBatch[P any](
	ctx context.Context, solver *Solver, h *handle[P], count C.size_t, sizes []uint64,
	question func(pointer P, solver *C.rankle_solver, sizes *C.uint64_t, done *C.size_t) status,
) (int, error) {
	if sizes != nil && length(sizes) < count {
		return 0, refusal(ErrBadLength, "there is room for %d sizes, but the batch has %d objects", len(sizes), count)
	}
	var done C.size_t
	err := askOf(ctx, solver, h, func(pointer P, solver *C.rankle_solver) status {
		return question(pointer, solver, u64s(sizes), &done)
	})
	return int(done), because(err, ErrOverflow, "the next orbit has 2^64 objects or more, so its size does not fit; pass nil for the sizes")
}

// Close frees the symmetry.
func (s *Symmetry) Close() error {
	if s != nil {
		s.handle.close()
	}
	return nil
}

// Count returns the number of orbits.
func (s *Symmetry) Count(ctx context.Context, solver *Solver) (uint64, error) {
	var count C.uint64_t
	err := askWhy(ctx, solver, s.handle, func(symmetry *C.rankle_symmetry, solver *C.rankle_solver, cause *C.rankle_error) status {
		return C.rankle_symmetry_count(symmetry, solver, &count, cause)
	})
	return uint64(count), err
}

// CountBig returns the number of orbits, however large.
func (s *Symmetry) CountBig(ctx context.Context, solver *Solver) (*big.Int, error) {
	return bigAnswer(func(count *C.rankle_big) error {
		return askWhy(ctx, solver, s.handle, func(symmetry *C.rankle_symmetry, solver *C.rankle_solver, cause *C.rankle_error) status {
			return C.rankle_symmetry_count_big(symmetry, solver, count, cause)
		})
	})
}

// bigAnswer is bigResult for a question.
func bigAnswer(question func(*C.rankle_big) error) (*big.Int, error) {
	var refused error
	value, err := bigResult(func(out *C.rankle_big) status {
		refused = question(out)
		return C.RANKLE_OK
	})
	if refused != nil {
		return nil, refused
	}
	return value, err
}

// Least finds the representative of an object's orbit.
func (s *Symmetry) Least(ctx context.Context, object []uint32, solver *Solver) (LeastImage, error) {
	object, element := slices.Clone(object), make([]uint32, s.degree)
	size, err := bigAnswer(func(size *C.rankle_big) error {
		return askOf(ctx, solver, s.handle, func(symmetry *C.rankle_symmetry, solver *C.rankle_solver) status {
			return C.rankle_symmetry_least(symmetry, solver, u32s(object), length(object), u32s(element), length(element), size)
		})
	})
	return unless(LeastImage{object, element, size}, s.space.whyNoObject(err, object))
}

// whole is how many objects a batch holds. A part of one counts, so that the call refuses it.
func whole[T any](objects []T, width int) C.size_t {
	return C.size_t((len(objects) + max(1, width) - 1) / max(1, width))
}

// LeastBatch replaces objects, packed end to end, by their representatives, and writes their orbits' sizes unless sizes
// is nil. It returns how many it replaced, which also names the first bad one.
func (s *Symmetry) LeastBatch(ctx context.Context, objects []uint32, sizes []uint64, solver *Solver) (int, error) {
	count := whole(objects, s.space.width)
	done, err := askBatch(ctx, solver, s.handle, count, sizes,
		func(symmetry *C.rankle_symmetry, solver *C.rankle_solver, sizes *C.uint64_t, done *C.size_t) status {
			return C.rankle_symmetry_least_batch_u32(symmetry, solver, u32s(objects), length(objects), sizes, count, done)
		})
	return done, whyNoBatch(&s.space, err, objects, int(count), done)
}

// LeastBatchBytes is [Symmetry.LeastBatch] for elements below 256.
func (s *Symmetry) LeastBatchBytes(ctx context.Context, objects []byte, sizes []uint64, solver *Solver) (int, error) {
	count := whole(objects, s.space.width)
	done, err := askBatch(ctx, solver, s.handle, count, sizes,
		func(symmetry *C.rankle_symmetry, solver *C.rankle_solver, sizes *C.uint64_t, done *C.size_t) status {
			return C.rankle_symmetry_least_batch_u8(symmetry, solver, u8s(objects), length(objects), sizes, count, done)
		})
	return done, whyNoBatch(&s.space, err, objects, int(count), done)
}

// LeastMasks is [Symmetry.LeastBatch] for bit masks, which must be of one word; see [Symmetry.MaskWords].
func (s *Symmetry) LeastMasks(ctx context.Context, masks, sizes []uint64, solver *Solver) (int, error) {
	done, err := askBatch(ctx, solver, s.handle, length(masks), sizes,
		func(symmetry *C.rankle_symmetry, solver *C.rankle_solver, sizes *C.uint64_t, done *C.size_t) status {
			return C.rankle_symmetry_least_masks(symmetry, solver, u64s(masks), sizes, length(masks), done)
		})
	return done, s.space.whyNoWideMasks(err, masks, 1, done)
}

// Stabilizer returns the subgroup that leaves an object as it is.
func (s *Symmetry) Stabilizer(ctx context.Context, object []uint32, solver *Solver) (*Group, error) {
	stabilizer, err := makeGroup(func(out **C.rankle_group) error {
		return askOf(ctx, solver, s.handle, func(symmetry *C.rankle_symmetry, solver *C.rankle_solver) status {
			return C.rankle_symmetry_stabilizer(symmetry, solver, u32s(object), length(object), out)
		})
	})
	return stabilizer, s.space.whyNoObject(err, object)
}

// Orbits numbers the orbits, by listing them.
func (s *Symmetry) Orbits(ctx context.Context, solver *Solver) (*Orbits, error) {
	return s.space.makeOrbits(func(out **C.rankle_orbits) error {
		return askWhy(ctx, solver, s.handle, func(symmetry *C.rankle_symmetry, solver *C.rankle_solver, cause *C.rankle_error) status {
			return C.rankle_symmetry_orbits(symmetry, solver, out, cause)
		})
	})
}
