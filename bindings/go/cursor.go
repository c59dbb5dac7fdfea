package rankle

// #include <rankle.h>
import "C"

import "math/big"

// A Cursor writes a range of a space's objects into the caller's buffers. Unlike a loop over [Space.All], it can report
// its place and move, so that a job can stop and resume.
type Cursor struct {
	handle *handle[*C.rankle_cursor]
	space  Space
}

// Cursor returns a cursor over the whole space.
func (s *Space) Cursor() (*Cursor, error) {
	var cursor *C.rankle_cursor
	code := s.handle.use(func(space *C.rankle_space) status { return C.rankle_cursor_new(space, &cursor) })
	if err := check(code); err != nil {
		return nil, err
	}
	free := func(cursor *C.rankle_cursor) { C.rankle_cursor_free(cursor) }
	return &Cursor{newHandle(cursor, exclusive, free), *s}, nil
}

// Close frees the cursor.
func (c *Cursor) Close() error {
	if c != nil {
		c.handle.close()
	}
	return nil
}

// SetRange walks the ranks from start up to but not including end from now on.
func (c *Cursor) SetRange(start, end uint64) error {
	err := check(c.handle.use(func(cursor *C.rankle_cursor) status {
		return C.rankle_cursor_set_range(cursor, C.uint64_t(start), C.uint64_t(end))
	}))
	return c.space.whyNoRange(err, wide(start), wide(end))
}

// SetRangeBig is [Cursor.SetRange] for ranks of any size.
func (c *Cursor) SetRangeBig(start, end *big.Int) error {
	err := check(c.handle.use(func(cursor *C.rankle_cursor) status {
		return withBig(start, ErrBadRank, func(start *C.rankle_big) status {
			return withBig(end, ErrBadRank, func(end *C.rankle_big) status {
				return C.rankle_cursor_set_range_big(cursor, start, end)
			})
		})
	}))
	return c.space.whyNoRange(err, start, end)
}

// SetShard walks one of several shards from now on. Shards tile the space, and differ in size by at most 1.
func (c *Cursor) SetShard(index, shards int) error {
	err := check(c.handle.use(func(cursor *C.rankle_cursor) status {
		if index < 0 || shards < 0 {
			return C.RANKLE_BAD_ARGUMENT
		}
		return C.rankle_cursor_set_shard(cursor, C.uint64_t(index), C.uint64_t(shards))
	}))
	return whyNoShard(err, index, shards)
}

func whyNoShard(err error, index, shards int) error {
	return because(err, ErrBadArgument, "shards count from 0, so %d have no shard %d", shards, index)
}

// SeekRank moves to a rank and keeps the end.
func (c *Cursor) SeekRank(rank uint64) error {
	err := check(c.handle.use(func(cursor *C.rankle_cursor) status {
		return C.rankle_cursor_seek(cursor, C.uint64_t(rank))
	}))
	return c.whyNoSeek(err, wide(rank))
}

// SeekRankBig is [Cursor.SeekRank] for a rank of any size.
func (c *Cursor) SeekRankBig(rank *big.Int) error {
	err := check(c.handle.use(func(cursor *C.rankle_cursor) status {
		return withBig(rank, ErrBadRank, func(rank *C.rankle_big) status {
			return C.rankle_cursor_seek_big(cursor, rank)
		})
	}))
	return c.whyNoSeek(err, rank)
}

func (c *Cursor) whyNoSeek(err error, rank *big.Int) error {
	if err != ErrBadRank {
		return err
	}
	end, _ := c.EndBig()
	return refusal(ErrBadRank, "cannot move to rank %s: the cursor ends at %s", brief(rank), brief(end))
}

// Rank returns the rank of the next object, or the end if there is none.
func (c *Cursor) Rank() (uint64, error) {
	return word(c.handle, func(cursor *C.rankle_cursor, out *C.uint64_t) status {
		return C.rankle_cursor_rank(cursor, out)
	})
}

// RankBig is [Cursor.Rank] for a rank of any size.
func (c *Cursor) RankBig() (*big.Int, error) {
	return bigOf(c.handle, func(cursor *C.rankle_cursor, out *C.rankle_big) status {
		return C.rankle_cursor_rank_big(cursor, out)
	})
}

// End returns the rank at which the cursor stops.
func (c *Cursor) End() (uint64, error) {
	return word(c.handle, func(cursor *C.rankle_cursor, out *C.uint64_t) status {
		return C.rankle_cursor_end(cursor, out)
	})
}

// EndBig is [Cursor.End] for a rank of any size.
func (c *Cursor) EndBig() (*big.Int, error) {
	return bigOf(c.handle, func(cursor *C.rankle_cursor, out *C.rankle_big) status {
		return C.rankle_cursor_end_big(cursor, out)
	})
}

// Fill writes as many objects as fit, packed end to end, and returns how many; 0 at the end.
func (c *Cursor) Fill(objects []uint32) (int, error) {
	return fill(&c.space, c.handle, objects, func(cursor *C.rankle_cursor, count C.size_t, done *C.size_t) status {
		return C.rankle_cursor_fill_u32(cursor, count, u32s(objects), length(objects), done)
	})
}

// FillBytes is [Cursor.Fill] for elements below 256, and faster.
func (c *Cursor) FillBytes(objects []byte) (int, error) {
	return fill(&c.space, c.handle, objects, func(cursor *C.rankle_cursor, count C.size_t, done *C.size_t) status {
		return C.rankle_cursor_fill_u8(cursor, count, u8s(objects), length(objects), done)
	})
}

// FillChanges is like [Cursor.Fill], but writes the step that leads to each object, as the two numbers that
// [Space.Changes] describes. The first object of a range has no step: fetch it with Fill, or this call skips it.
func (c *Cursor) FillChanges(changes []uint32) (int, error) {
	done, err := batch(c.handle, func(cursor *C.rankle_cursor, done *C.size_t) status {
		return C.rankle_cursor_fill_changes(cursor, room(changes, 2), u32s(changes), length(changes), done)
	})
	if err == ErrUnsupported {
		return done, c.space.noChanges()
	}
	return done, because(err, ErrBadLength, "there is no room for the two numbers of a step")
}
