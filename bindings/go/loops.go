package rankle

import (
	"iter"
	"math/big"
)

// All returns every object in order. Like every sequence of a Space, it yields rows that may be kept and changed. Up to
// 32 KiB of rows share an allocation, so clone them if you keep only a few of many.
//
// Each loop starts afresh, in any goroutine, and yields all of its rows. If the space has been closed, the loop builds
// it again from its name. If memory runs out, it panics.
func (s *Space) All() iter.Seq[[]uint32] { return s.rows(s.width, openCursor, fresh) }

// Objects is [Space.All].
func (s *Space) Objects() iter.Seq[[]uint32] { return s.All() }

// Shard returns one of several shards, counted from 0. Shards tile the space, and differ in size by at most 1.
func (s *Space) Shard(index, shards int) (iter.Seq[[]uint32], error) {
	return s.checked(openShard(index, shards), fresh)
}

// Slice returns the objects whose ranks run from start up to but not including end.
func (s *Space) Slice(start, end uint64) (iter.Seq[[]uint32], error) {
	return s.checked(openSlice(start, end), fresh)
}

// SliceBig is [Space.Slice] for ranks of any size.
func (s *Space) SliceBig(start, end *big.Int) (iter.Seq[[]uint32], error) {
	return s.checked(openSliceBig(start, end), fresh)
}

// Sample returns the draws of a [Sampler]. Independent draws never end, so break out of the loop.
func (s *Space) Sample(seed uint64, sampling Sampling) (iter.Seq[[]uint32], error) {
	return s.checked(openSampler(seed, sampling), fresh)
}

// ReusedRows has the sequences of a [Space] in a form that allocates nothing for its rows, and so is faster. A row is
// valid until the loop's next step, which may overwrite it.
type ReusedRows struct{ space *Space }

// ReusingRows returns the space's sequences for loops that keep no row.
func (s *Space) ReusingRows() ReusedRows { return ReusedRows{s} }

// All is [Space.All] in reused rows.
func (r ReusedRows) All() iter.Seq[[]uint32] { return r.space.rows(r.space.width, openCursor, reused) }

// Shard is [Space.Shard] in reused rows.
func (r ReusedRows) Shard(index, shards int) (iter.Seq[[]uint32], error) {
	return r.space.checked(openShard(index, shards), reused)
}

// Slice is [Space.Slice] in reused rows.
func (r ReusedRows) Slice(start, end uint64) (iter.Seq[[]uint32], error) {
	return r.space.checked(openSlice(start, end), reused)
}

// SliceBig is [Space.SliceBig] in reused rows.
func (r ReusedRows) SliceBig(start, end *big.Int) (iter.Seq[[]uint32], error) {
	return r.space.checked(openSliceBig(start, end), reused)
}

// Sample is [Space.Sample] in reused rows.
func (r ReusedRows) Sample(seed uint64, sampling Sampling) (iter.Seq[[]uint32], error) {
	return r.space.checked(openSampler(seed, sampling), reused)
}

// Changes returns the steps of a minimal-change order, each as two numbers, or [ErrUnsupported].
//
//   - Gray and GrayColex: a position and its new value.
//   - RevolvingDoor and Homogeneous: the element that leaves and the one that enters.
//   - PlainChanges: the two positions swapped, the lower first.
func (s *Space) Changes() (iter.Seq2[uint32, uint32], error) {
	if err := s.handle.checkOpen(); err != nil {
		return nil, err
	}
	if !s.hasChanges {
		return nil, s.noChanges()
	}
	return func(yield func(uint32, uint32) bool) {
		for step := range s.rows(2, openSteps, reused) {
			if !yield(step[0], step[1]) {
				return
			}
		}
	}, nil
}

// Err returns nil, since no loop over a space ends early.
//
// Deprecated: there is nothing to check after a loop.
func (s *Space) Err() error { return nil }

// checked reports bad arguments now, since a loop cannot.
func (s *Space) checked(open opener, buffers buffering) (iter.Seq[[]uint32], error) {
	source, err := open(s)
	if err != nil {
		return nil, err
	}
	return s.rows(s.width, open, buffers), source.Close()
}

// rows has no defer, so that the compiler can inline it around the loop's body. If that panics, the source is left to
// its cleanup.
func (s *Space) rows(width int, open opener, buffers buffering) iter.Seq[[]uint32] {
	return func(yield func([]uint32) bool) {
		walk := s.startWalk(width, open, buffers)
		for rows, count := walk.next(); count > 0; rows, count = walk.next() {
			for at := 0; count > 0; at, count = at+width, count-1 {
				if !yield(rows[at : at+width : at+width]) {
					walk.source.Close()
					return
				}
			}
		}
	}
}
