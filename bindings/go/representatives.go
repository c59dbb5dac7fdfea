package rankle

// #include <rankle.h>
import "C"

import (
	"context"
	"iter"
	"math/big"
)

// An OrbitCursor walks the lowest-ranked object of each orbit, in order. A call that is cancelled or passes a limit
// loses nothing: it returns how many objects it wrote, and the next goes on from there.
type OrbitCursor struct {
	handle *handle[*C.rankle_representatives]
	space  Space
	words  int
}

// A Representative is the lowest-ranked object of an orbit, and the orbit's size.
type Representative struct {
	Object []uint32
	Size   uint64
}

// Cursor returns a cursor over all the representatives.
func (s *Symmetry) Cursor(ctx context.Context, solver *Solver) (*OrbitCursor, error) {
	var cursor *C.rankle_representatives
	err := askWhy(ctx, solver, s.handle, func(symmetry *C.rankle_symmetry, solver *C.rankle_solver, cause *C.rankle_error) status {
		return C.rankle_representatives_new(symmetry, solver, &cursor, cause)
	})
	if err != nil {
		return nil, err
	}
	free := func(cursor *C.rankle_representatives) { C.rankle_representatives_free(cursor) }
	return &OrbitCursor{newHandle(cursor, exclusive, free), s.space, s.words}, nil
}

// Representatives returns every representative in order. Their objects may be kept and changed. An error is the last
// thing yielded. An orbit of 2^64 objects or more gives [ErrOverflow]; a [Symmetry.Cursor] lists those without sizes.
func (s *Symmetry) Representatives(ctx context.Context, solver *Solver) iter.Seq2[Representative, error] {
	return s.Shard(ctx, 0, 1, solver)
}

// Shard is [Symmetry.Representatives] for one of several shards, counted from 0, which hold about as many orbits each.
func (s *Symmetry) Shard(ctx context.Context, index, shards int, solver *Solver) iter.Seq2[Representative, error] {
	return func(yield func(Representative, error) bool) {
		cursor, err := s.Cursor(ctx, solver)
		defer cursor.Close()
		if err == nil {
			err = cursor.SetShard(ctx, index, shards, solver)
		}
		for size, count := 0, 1; err == nil && count > 0; {
			size = batchSize(s.space.width, size)
			objects := make([]uint32, size)
			sizes := make([]uint64, room(objects, s.space.width))
			count, err = cursor.Fill(ctx, objects, sizes, solver)
			for i := range count {
				if end := (i + 1) * s.space.width; !yield(Representative{objects[end-s.space.width : end : end], sizes[i]}, nil) {
					return
				}
			}
		}
		if err != nil {
			yield(Representative{}, err)
		}
	}
}

// Close frees the cursor.
func (c *OrbitCursor) Close() error {
	if c != nil {
		c.handle.close()
	}
	return nil
}

// SetShard walks one of several shards, counted from 0, from now on.
func (c *OrbitCursor) SetShard(ctx context.Context, index, shards int, solver *Solver) error {
	if index < 0 || index >= shards {
		return whyNoShard(ErrBadArgument, index, shards)
	}
	return askOf(ctx, solver, c.handle, func(cursor *C.rankle_representatives, solver *C.rankle_solver) status {
		return C.rankle_representatives_set_shard(cursor, solver, C.uint64_t(index), C.uint64_t(shards))
	})
}

// SeekRank moves to the shard's first representative whose rank in the space is at least this.
func (c *OrbitCursor) SeekRank(rank uint64) error {
	err := check(c.handle.use(func(cursor *C.rankle_representatives) status {
		return C.rankle_representatives_seek(cursor, C.uint64_t(rank))
	}))
	return whyNoSeek(err, wide(rank))
}

// SeekRankBig is [OrbitCursor.SeekRank] for a rank of any size.
func (c *OrbitCursor) SeekRankBig(rank *big.Int) error {
	err := check(withBig(rank, ErrBadRank, func(rank *C.rankle_big) status {
		return c.handle.use(func(cursor *C.rankle_representatives) status {
			return C.rankle_representatives_seek_big(cursor, rank)
		})
	}))
	return whyNoSeek(err, rank)
}

func whyNoSeek(err error, rank *big.Int) error {
	return because(err, ErrBadRank, "cannot move to rank %s: it is negative, or past the end of the shard", brief(rank))
}

// Skip passes over up to count representatives, and returns how many.
func (c *OrbitCursor) Skip(ctx context.Context, count uint64, solver *Solver) (uint64, error) {
	var done C.uint64_t
	err := askOf(ctx, solver, c.handle, func(cursor *C.rankle_representatives, solver *C.rankle_solver) status {
		return C.rankle_representatives_skip(cursor, solver, C.uint64_t(count), &done)
	})
	return uint64(done), err
}

// Fill writes as many representatives as fit, packed end to end, and their orbits' sizes unless sizes is nil. It
// returns how many; 0 at the end.
func (c *OrbitCursor) Fill(ctx context.Context, objects []uint32, sizes []uint64, solver *Solver) (int, error) {
	count := room(objects, c.space.width)
	done, err := askBatch(ctx, solver, c.handle, count, sizes,
		func(cursor *C.rankle_representatives, solver *C.rankle_solver, sizes *C.uint64_t, done *C.size_t) status {
			return C.rankle_representatives_fill_u32(cursor, solver, count, u32s(objects), length(objects), sizes, done)
		})
	return done, c.space.whyNoRoom(err, len(objects), int(count))
}

// FillBytes is [OrbitCursor.Fill] for elements below 256, and faster.
func (c *OrbitCursor) FillBytes(ctx context.Context, objects []byte, sizes []uint64, solver *Solver) (int, error) {
	count := room(objects, c.space.width)
	done, err := askBatch(ctx, solver, c.handle, count, sizes,
		func(cursor *C.rankle_representatives, solver *C.rankle_solver, sizes *C.uint64_t, done *C.size_t) status {
			return C.rankle_representatives_fill_u8(cursor, solver, count, u8s(objects), length(objects), sizes, done)
		})
	return done, c.space.whyNoRoom(err, len(objects), int(count))
}

// FillMasks is [OrbitCursor.Fill] for bit masks, which must be of one word; see [Symmetry.MaskWords].
func (c *OrbitCursor) FillMasks(ctx context.Context, masks, sizes []uint64, solver *Solver) (int, error) {
	done, err := askBatch(ctx, solver, c.handle, length(masks), sizes,
		func(cursor *C.rankle_representatives, solver *C.rankle_solver, sizes *C.uint64_t, done *C.size_t) status {
			if len(masks) == 0 {
				return C.RANKLE_BAD_LENGTH
			}
			return C.rankle_representatives_fill_masks(cursor, solver, length(masks), u64s(masks), sizes, done)
		})
	return done, c.space.whyNoWideMasks(err, masks, 1, done)
}

// FillWideMasks is [OrbitCursor.Fill] for bit masks of [Symmetry.MaskWords] each.
func (c *OrbitCursor) FillWideMasks(ctx context.Context, masks, sizes []uint64, solver *Solver) (int, error) {
	count := C.size_t(max(1, len(masks)/max(1, c.words)))
	done, err := askBatch(ctx, solver, c.handle, count, sizes,
		func(cursor *C.rankle_representatives, solver *C.rankle_solver, sizes *C.uint64_t, done *C.size_t) status {
			return C.rankle_representatives_fill_wide_masks(cursor, solver, count, u64s(masks), length(masks), sizes, done)
		})
	return done, c.space.whyNoWideMasks(err, masks, c.words, done)
}
