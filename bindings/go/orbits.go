package rankle

// #include <rankle.h>
import "C"

import (
	"context"
	"errors"
	"iter"
)

// An Action says what a permutation of vertices moves.
type Action uint32

// The actions.
const (
	OnValues    Action = C.RANKLE_ACTION_VALUES    // the elements are vertices, as in combinations
	OnPositions Action = C.RANKLE_ACTION_POSITIONS // the positions are vertices, as in subsets and colourings
	OnCells     Action = C.RANKLE_ACTION_CELLS     // a vertex is a position with a value: position*q + value
)

// Orbits are the classes into which a group sorts a space's objects, in order of their lowest ranks.
type Orbits struct {
	handle      *handle[*C.rankle_orbits]
	space       Space
	count       uint64
	denominator uint32
}

// An Orbit is one class of objects.
type Orbit struct{ LowestRank, Size uint64 }

// Orbits finds the orbits of the space under a group.
func (s *Space) Orbits(ctx context.Context, action Action, g *Group, solver *Solver) (*Orbits, error) {
	orbits, err := s.findOrbits(ctx, solver, func(space *C.rankle_space, solver *C.rankle_solver, out **C.rankle_orbits) status {
		return g.handle.use(func(group *C.rankle_group) status {
			return C.rankle_orbits_new(space, C.uint32_t(action), group, solver, out)
		})
	})
	return orbits, s.whyNoOrbits(ctx, err, action, g, solver)
}

// OrbitsFromGenerators finds the orbits under the group that some permutations of degree points generate. Each is given
// as the points' images.
func (s *Space) OrbitsFromGenerators(
	ctx context.Context, action Action, degree int, generators [][]uint32, solver *Solver,
) (*Orbits, error) {
	images, err := packGenerators(degree, generators)
	if err != nil {
		return nil, err
	}
	orbits, err := s.findOrbits(ctx, solver, func(space *C.rankle_space, solver *C.rankle_solver, out **C.rankle_orbits) status {
		return C.rankle_orbits_from_generators(
			space, C.uint32_t(action), C.uint32_t(degree), u32s(images), length(generators), solver, out)
	})
	if err = whyNoGenerators(err, generators, degree); isAboutAction(err) {
		if g, refused := NewGroup(degree, generators); refused == nil {
			defer g.Close()
			err = s.whyNoOrbits(ctx, err, action, g, solver)
		}
	}
	return orbits, err
}

func isAboutAction(err error) bool {
	return err == ErrBadAction || err == ErrBadArgument || err == ErrUnsupported
}

// whyNoOrbits takes the reason from a symmetry, which is refused likewise.
func (s *Space) whyNoOrbits(ctx context.Context, err error, action Action, g *Group, solver *Solver) error {
	if isAboutAction(err) {
		symmetry, found := s.Symmetry(ctx, action, g, solver)
		if symmetry.Close(); errors.Is(found, err) {
			return found
		}
	}
	return because(err, ErrTooLarge, "%s has too many objects or orbits to number them", s.briefName())
}

func (s *Space) findOrbits(
	ctx context.Context, solver *Solver, find func(*C.rankle_space, *C.rankle_solver, **C.rankle_orbits) status,
) (*Orbits, error) {
	return s.makeOrbits(func(out **C.rankle_orbits) error {
		return askOf(ctx, solver, s.handle, func(space *C.rankle_space, solver *C.rankle_solver) status {
			return find(space, solver, out)
		})
	})
}

func (s *Space) makeOrbits(call func(out **C.rankle_orbits) error) (*Orbits, error) {
	var orbits *C.rankle_orbits
	if err := call(&orbits); err != nil {
		return nil, err
	}
	count, denominator := uint64(C.rankle_orbits_count(orbits)), uint32(C.rankle_orbits_denominator(orbits))
	free := func(orbits *C.rankle_orbits) { C.rankle_orbits_free(orbits) }
	return &Orbits{newHandle(orbits, shared, free), *s, count, denominator}, nil
}

// Close frees the orbits.
func (o *Orbits) Close() error {
	if o != nil {
		o.handle.close()
	}
	return nil
}

// Count returns the number of orbits.
func (o *Orbits) Count() uint64 { return o.count }

// Find returns the index of the orbit that holds a rank.
func (o *Orbits) Find(rank uint64) (uint64, error) {
	index, err := word(o.handle, func(orbits *C.rankle_orbits, index *C.uint64_t) status {
		return C.rankle_orbits_find(orbits, C.uint64_t(rank), index)
	})
	if err != nil {
		return 0, o.space.whyNoRank(err, wide(rank))
	}
	return index, nil
}

// FindBatch writes the index of the orbit of len(indexes) objects, packed end to end. It returns how many succeeded,
// which also names the first bad one.
func (o *Orbits) FindBatch(objects []uint32, indexes []uint64) (int, error) {
	done, err := batch(o.handle, func(orbits *C.rankle_orbits, done *C.size_t) status {
		return C.rankle_orbits_find_batch_u32(orbits, u32s(objects), length(objects), u64s(indexes), length(indexes), done)
	})
	return done, whyNoBatch(&o.space, err, objects, len(indexes), done)
}

// FindBatchBytes is [Orbits.FindBatch] for elements below 256.
func (o *Orbits) FindBatchBytes(objects []byte, indexes []uint64) (int, error) {
	done, err := batch(o.handle, func(orbits *C.rankle_orbits, done *C.size_t) status {
		return C.rankle_orbits_find_batch_u8(orbits, u8s(objects), length(objects), u64s(indexes), length(indexes), done)
	})
	return done, whyNoBatch(&o.space, err, objects, len(indexes), done)
}

// FindMasks is [Orbits.FindBatch] for as many bit masks as there are indexes.
func (o *Orbits) FindMasks(masks, indexes []uint64) (int, error) {
	if len(masks) != len(indexes) {
		return 0, refusal(ErrBadLength, "%d masks for %d indexes", len(masks), len(indexes))
	}
	masks = apart(masks, indexes)
	done, err := batch(o.handle, func(orbits *C.rankle_orbits, done *C.size_t) status {
		return C.rankle_orbits_find_masks(orbits, u64s(masks), u64s(indexes), length(indexes), done)
	})
	return done, o.space.whyNoWideMasks(err, masks, 1, done)
}

// At returns the orbit with an index.
func (o *Orbits) At(index uint64) (Orbit, error) {
	var lowest, size C.uint64_t
	code := o.handle.use(func(orbits *C.rankle_orbits) status {
		return C.rankle_orbits_get(orbits, C.uint64_t(index), &lowest, &size)
	})
	if err := check(code); err != nil {
		return Orbit{}, because(err, ErrBadArgument, "there is no orbit %d among %d", index, o.count)
	}
	return Orbit{uint64(lowest), uint64(size)}, nil
}

// All returns every orbit, in order of lowest rank. An error is the last thing yielded.
func (o *Orbits) All() iter.Seq2[Orbit, error] {
	return func(yield func(Orbit, error) bool) {
		for index := range o.count {
			if orbit, err := o.At(index); !yield(orbit, err) || err != nil {
				return
			}
		}
	}
}
