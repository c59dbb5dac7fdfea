package rankle

import (
	"iter"
	"math/big"
)

// All returns every object in order. As in every sequence of a Space, the slice is reused, so copy what you keep;
// nothing is allocated for each object; and each loop starts afresh, in any goroutine.
//
// A loop ends early only if the space was closed before it began, or memory runs out; [Space.Err] tells.
func (s *Space) All() iter.Seq[[]uint32] { return s.rows(s.width, s.openCursor) }

// Shard returns one of several shards, counted from 0. Shards tile the space, and differ in size by at most 1.
func (s *Space) Shard(index, shards int) (iter.Seq[[]uint32], error) {
	return s.part(func(c *Cursor) error { return c.SetShard(index, shards) })
}

// Slice returns the objects whose ranks run from start up to but not including end.
func (s *Space) Slice(start, end uint64) (iter.Seq[[]uint32], error) {
	return s.part(func(c *Cursor) error { return c.SetRange(start, end) })
}

// SliceBig is [Space.Slice] for ranks of any size.
func (s *Space) SliceBig(start, end *big.Int) (iter.Seq[[]uint32], error) {
	if start == nil || end == nil {
		return nil, ErrBadRank
	}
	start, end = new(big.Int).Set(start), new(big.Int).Set(end) // the caller may reuse its own
	return s.part(func(c *Cursor) error { return c.SetRangeBig(start, end) })
}

// Sample returns the draws of a [Sampler]. Independent draws never end, so break out of the loop.
func (s *Space) Sample(seed uint64, sampling Sampling) (iter.Seq[[]uint32], error) {
	return s.checked(func() (source, error) { return s.Sampler(seed, sampling) })
}

// Changes returns the steps of a minimal-change order, each as two numbers, or [ErrUnsupported].
//
//   - Gray and GrayColex: a position and its new value.
//   - RevolvingDoor and Homogeneous: the element that leaves and the one that enters.
//   - PlainChanges: the two positions swapped, the lower first.
func (s *Space) Changes() (iter.Seq2[uint32, uint32], error) {
	open := func() (source, error) {
		cursor, err := s.Cursor()
		return steps{cursor}, err
	}
	if err := try(open); err != nil {
		return nil, err
	}
	if !s.hasChanges {
		return nil, ErrUnsupported
	}
	return func(yield func(uint32, uint32) bool) {
		for step := range s.rows(2, open) {
			if !yield(step[0], step[1]) {
				return
			}
		}
	}, nil
}

// Err returns the first error that ended a loop over one of the space's sequences early, or nil.
func (s *Space) Err() error {
	if err := s.loopError.Load(); err != nil {
		return *err
	}
	return nil
}

type source interface {
	Fill(rows []uint32) (int, error)
	Close() error
}

type opener func() (source, error)

// steps is a cursor whose rows are its changes.
type steps struct{ *Cursor }

func (s steps) Fill(rows []uint32) (int, error) { return s.FillChanges(rows) }

func (s *Space) openCursor() (source, error) { return s.Cursor() }

func (s *Space) part(place func(*Cursor) error) (iter.Seq[[]uint32], error) {
	return s.checked(func() (source, error) {
		cursor, err := s.Cursor()
		if err != nil {
			return nil, err
		}
		if err := place(cursor); err != nil {
			cursor.Close()
			return nil, err
		}
		return cursor, nil
	})
}

// checked reports bad arguments now, since a loop cannot.
func (s *Space) checked(open opener) (iter.Seq[[]uint32], error) {
	return unless(s.rows(s.width, open), try(open))
}

func try(open opener) error {
	source, err := open()
	if err != nil {
		return err
	}
	return source.Close()
}

// rows has no defer, so that the compiler can inline it around the loop's body. If that panics, the source is left to
// its cleanup.
func (s *Space) rows(width int, open opener) iter.Seq[[]uint32] {
	return func(yield func([]uint32) bool) {
		walk := s.startWalk(width, open)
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

// batchElements is small enough for the first-level cache, and large enough to hide the cost of calling C.
const batchElements = 8192

// A walk reads a source by the batch. Batches start small, since a loop may want only a few costly objects.
type walk struct {
	space  *Space
	source source
	width  int
	buffer []uint32
}

func (s *Space) startWalk(width int, open opener) *walk {
	source, err := open()
	if err != nil {
		s.fail(err)
		source = nil
	} else if s.isEmpty {
		source.Close()
		source = nil
	}
	return &walk{space: s, source: source, width: width}
}

// next returns some rows and their number. At the end that is 0, and the source is closed.
func (w *walk) next() ([]uint32, int) {
	if w.source == nil {
		return nil, 0
	}
	if size := max(1, w.width, min(batchElements, max(4*w.width, 4*len(w.buffer)))); size > len(w.buffer) {
		w.buffer = make([]uint32, size)
	}
	count, err := w.source.Fill(w.buffer)
	if err != nil {
		w.space.fail(err)
		count = 0
	}
	if count == 0 {
		w.source.Close()
	}
	return w.buffer, count
}

func (s *Space) fail(err error) { s.loopError.CompareAndSwap(nil, &err) }
