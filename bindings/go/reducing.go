package rankle

// #include <rankle.h>
import "C"

import "context"

// Outside says what a batch does at an object that is not in the space.
type Outside uint32

// The choices.
const (
	RefuseOutside Outside = 0                     // it fails with [ErrBadObject]
	MarkOutside   Outside = C.RANKLE_MARK_OUTSIDE // it marks the object in its results, and goes on
)

// MaskWords returns the number of words in one bit mask, the lowest first, or 0 if the objects are not masks. Subsets,
// combinations, deals and their products are, up to 256 bits in all.
func (s *Symmetry) MaskWords() int { return s.words }

// whyNoWideMasks is whyNoBatch for bit masks of so many words; 0 if that is unknown.
func (s *Space) whyNoWideMasks(err error, masks []uint64, words, done int) error {
	switch {
	case err == ErrUnsupported:
		return refusal(ErrUnsupported, "masks need subsets, combinations, deals or their products, of up to 64 bits "+
			"where a mask is one word and 256 otherwise, not %s", s.briefName())
	case err == ErrBadObject && words != 1:
		return inBatch(refusal(ErrBadObject, "the mask is not in %s", s.briefName()), done)
	}
	return s.whyNoMasks(err, masks, done)
}

// reduce runs a call on so many objects, once there is known to be room for what is wanted of them.
func (s *Symmetry) reduce(
	ctx context.Context, count C.size_t, sizes []uint64, elements []uint32, outside Outside, solver *Solver,
	question func(*C.rankle_symmetry, *C.rankle_solver, *C.uint64_t, *C.size_t) status,
) (int, error) {
	if needed := int(count) * s.degree; elements != nil && len(elements) < needed {
		return 0, refusal(ErrBadLength, "the elements of %d objects are %d images, not %d", count, needed, len(elements))
	}
	if outside == MarkOutside && sizes == nil {
		return 0, refusal(ErrBadArgument, "objects outside the space are marked by their sizes, which cannot be nil")
	}
	done, err := askBatch(ctx, solver, s.handle, count, sizes, question)
	return done, whyNoOutside(err, outside)
}

func whyNoOutside(err error, outside Outside) error {
	return because(err, ErrBadArgument, "there is no Outside %d", outside)
}

// ReduceBatch is [Symmetry.LeastBatch]. Unless elements is nil, it receives for each object the images of the points under
// a member of the group that takes it to its representative. With [MarkOutside], an object that is not in the space stays
// as it is, and gets the size 0.
func (s *Symmetry) ReduceBatch(
	ctx context.Context, objects []uint32, sizes []uint64, elements []uint32, outside Outside, solver *Solver,
) (int, error) {
	count := whole(objects, s.space.width)
	done, err := s.reduce(ctx, count, sizes, elements, outside, solver,
		func(symmetry *C.rankle_symmetry, solver *C.rankle_solver, sizes *C.uint64_t, done *C.size_t) status {
			return C.rankle_symmetry_reduce_batch_u32(symmetry, solver, u32s(objects), length(objects), sizes,
				u32s(elements), length(elements), count, C.uint32_t(outside), done)
		})
	return done, whyNoBatch(&s.space, err, objects, int(count), done)
}

// ReduceBatchBytes is [Symmetry.ReduceBatch] for elements below 256.
func (s *Symmetry) ReduceBatchBytes(
	ctx context.Context, objects []byte, sizes []uint64, elements []uint32, outside Outside, solver *Solver,
) (int, error) {
	count := whole(objects, s.space.width)
	done, err := s.reduce(ctx, count, sizes, elements, outside, solver,
		func(symmetry *C.rankle_symmetry, solver *C.rankle_solver, sizes *C.uint64_t, done *C.size_t) status {
			return C.rankle_symmetry_reduce_batch_u8(symmetry, solver, u8s(objects), length(objects), sizes,
				u32s(elements), length(elements), count, C.uint32_t(outside), done)
		})
	return done, whyNoBatch(&s.space, err, objects, int(count), done)
}

// ReduceMasks is [Symmetry.ReduceBatch] for bit masks of [Symmetry.MaskWords] each.
func (s *Symmetry) ReduceMasks(
	ctx context.Context, masks, sizes []uint64, elements []uint32, outside Outside, solver *Solver,
) (int, error) {
	count := whole(masks, s.words)
	done, err := s.reduce(ctx, count, sizes, elements, outside, solver,
		func(symmetry *C.rankle_symmetry, solver *C.rankle_solver, sizes *C.uint64_t, done *C.size_t) status {
			return C.rankle_symmetry_reduce_masks(symmetry, solver, u64s(masks), length(masks), sizes,
				u32s(elements), length(elements), count, C.uint32_t(outside), done)
		})
	return done, s.space.whyNoWideMasks(err, masks, s.words, done)
}
