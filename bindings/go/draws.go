package rankle

// #include <rankle.h>
import "C"

import "context"

// An OrbitSampler draws orbits independently, each with exactly the same probability, and gives their representatives.
// The sequence depends only on the space, the action, the group and the seed, on every platform and in every version. It
// is not cryptographic. A call that is cancelled or passes a limit returns how many objects it wrote, and the next goes
// on from there.
type OrbitSampler struct {
	handle *handle[*C.rankle_orbit_sampler]
	space  Space
}

// Sampler returns a sampler of the orbits. Where Burnside's lemma counts them, it needs no listing. Elsewhere, and in a
// sector, it numbers them first.
func (s *Symmetry) Sampler(ctx context.Context, seed uint64, solver *Solver) (*OrbitSampler, error) {
	var sampler *C.rankle_orbit_sampler
	err := askWhy(ctx, solver, s.handle, func(symmetry *C.rankle_symmetry, solver *C.rankle_solver, cause *C.rankle_error) status {
		return C.rankle_orbit_sampler_new(symmetry, C.uint64_t(seed), solver, &sampler, cause)
	})
	if err != nil {
		return nil, err
	}
	free := func(sampler *C.rankle_orbit_sampler) { C.rankle_orbit_sampler_free(sampler) }
	return &OrbitSampler{newHandle(sampler, exclusive, free), s.space}, nil
}

// Close frees the sampler.
func (s *OrbitSampler) Close() error {
	if s != nil {
		s.handle.close()
	}
	return nil
}

// Fill writes as many representatives as fit, packed end to end, and returns how many: 0 if there is no orbit.
func (s *OrbitSampler) Fill(ctx context.Context, objects []uint32, solver *Solver) (int, error) {
	count, done := room(objects, s.space.width), C.size_t(0)
	err := askOf(ctx, solver, s.handle, func(sampler *C.rankle_orbit_sampler, solver *C.rankle_solver) status {
		return C.rankle_orbit_sampler_fill_u32(sampler, solver, count, u32s(objects), length(objects), &done)
	})
	return int(done), s.space.whyNoRoom(err, len(objects), int(count))
}

// FillBytes is [OrbitSampler.Fill] for elements below 256.
func (s *OrbitSampler) FillBytes(ctx context.Context, objects []byte, solver *Solver) (int, error) {
	count, done := room(objects, s.space.width), C.size_t(0)
	err := askOf(ctx, solver, s.handle, func(sampler *C.rankle_orbit_sampler, solver *C.rankle_solver) status {
		return C.rankle_orbit_sampler_fill_u8(sampler, solver, count, u8s(objects), length(objects), &done)
	})
	return int(done), s.space.whyNoRoom(err, len(objects), int(count))
}

// Elements gives elements of a group, each as the images of the points. Which they are depends only on the group and the
// seed, and not on the generators, the platform or the version.
type Elements struct {
	handle *handle[*C.rankle_elements]
	degree int
}

// Elements lists every element, in the lexicographic order of their images.
func (g *Group) Elements(ctx context.Context, solver *Solver) (*Elements, error) {
	return g.open(ctx, solver, func(group *C.rankle_group, solver *C.rankle_solver, out **C.rankle_elements, cause *C.rankle_error) status {
		return C.rankle_group_elements(group, solver, out, cause)
	})
}

// Sampler draws elements without end, each with exactly the same probability.
func (g *Group) Sampler(ctx context.Context, seed uint64, solver *Solver) (*Elements, error) {
	return g.open(ctx, solver, func(group *C.rankle_group, solver *C.rankle_solver, out **C.rankle_elements, cause *C.rankle_error) status {
		return C.rankle_group_sampler(group, C.uint64_t(seed), solver, out, cause)
	})
}

func (g *Group) open(
	ctx context.Context, solver *Solver, call func(*C.rankle_group, *C.rankle_solver, **C.rankle_elements, *C.rankle_error) status,
) (*Elements, error) {
	var elements *C.rankle_elements
	err := askWhy(ctx, solver, g.handle, func(group *C.rankle_group, solver *C.rankle_solver, cause *C.rankle_error) status {
		return call(group, solver, &elements, cause)
	})
	if err != nil {
		return nil, err
	}
	free := func(elements *C.rankle_elements) { C.rankle_elements_free(elements) }
	return &Elements{newHandle(elements, exclusive, free), g.vertexCount}, nil
}

// Close frees the listing or the sampler.
func (e *Elements) Close() error {
	if e != nil {
		e.handle.close()
	}
	return nil
}

// Fill writes as many elements as fit, end to end, and returns how many; 0 at the end of a listing.
func (e *Elements) Fill(ctx context.Context, images []uint32, solver *Solver) (int, error) {
	count, done := room(images, e.degree), C.size_t(0)
	err := askOf(ctx, solver, e.handle, func(elements *C.rankle_elements, solver *C.rankle_solver) status {
		return C.rankle_elements_fill(elements, solver, count, u32s(images), length(images), &done)
	})
	return int(done), because(err, ErrBadLength, "an element has %d images, but there is room for %d", e.degree, len(images))
}
