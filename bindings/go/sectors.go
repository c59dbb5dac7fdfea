package rankle

// #include <rankle.h>
import "C"

import "context"

// A Phase is an exact fraction of a turn.
type Phase struct {
	Numerator   int64
	Denominator uint64
}

// Particles say what happens to a state when a symmetry changes the order of two of them.
type Particles uint32

// The kinds of particle.
const (
	Bosons   Particles = 0                 // nothing, as with spins too
	Fermions Particles = C.RANKLE_FERMIONS // it gains half a turn
)

// Sector returns the same symmetry in one sector. Each generator, as it was given, has a phase. An orbit survives if every
// symmetry that fixes its representative has the phase 0 in all, and the sector counts, lists and numbers only those. It
// fails with [ErrBadArgument] unless the phases are a character of the group.
func (s *Symmetry) Sector(ctx context.Context, phases []Phase, particles Particles, solver *Solver) (*Symmetry, error) {
	numerators, denominators := make([]C.int64_t, len(phases)+1), make([]uint64, len(phases))
	for i, phase := range phases {
		numerators[i], denominators[i] = C.int64_t(phase.Numerator), phase.Denominator
	}
	var sector *C.rankle_symmetry
	err := askWhy(ctx, solver, s.handle, func(symmetry *C.rankle_symmetry, solver *C.rankle_solver, cause *C.rankle_error) status {
		return C.rankle_symmetry_sector(
			symmetry, &numerators[0], u64s(denominators), length(phases), C.uint32_t(particles), solver, &sector, cause)
	})
	if err != nil {
		return nil, err
	}
	return newSymmetry(sector, &s.space, s.degree), nil
}

// Denominator returns the number of equal parts of a turn that a sector's phases are counted in; outside a sector, 1.
// Phases are put in lowest terms first, so 2/8 gives 4.
func (s *Symmetry) Denominator() uint32 { return s.denominator }
