package rankle

import "math/big"

// A source gives the rows of a loop by the batch.
type source interface {
	Fill(rows []uint32) (int, error)
	Close() error
}

// An opener makes a new source for each loop.
type opener func(*Space) (source, error)

func openCursor(s *Space) (source, error) { return s.Cursor() }

func openSampler(seed uint64, sampling Sampling) opener {
	return func(s *Space) (source, error) { return s.Sampler(seed, sampling) }
}

func openShard(index, shards int) opener {
	return openPart(func(c *Cursor) error { return c.SetShard(index, shards) })
}

func openSlice(start, end uint64) opener {
	return openPart(func(c *Cursor) error { return c.SetRange(start, end) })
}

func openSliceBig(start, end *big.Int) opener {
	if start != nil && end != nil {
		start, end = new(big.Int).Set(start), new(big.Int).Set(end) // the caller may reuse its own
	}
	return openPart(func(c *Cursor) error { return c.SetRangeBig(start, end) })
}

func openPart(place func(*Cursor) error) opener {
	return func(s *Space) (source, error) {
		cursor, err := s.Cursor()
		if err != nil {
			return nil, err
		}
		if err := place(cursor); err != nil {
			cursor.Close()
			return nil, err
		}
		return cursor, nil
	}
}

// steps is a cursor whose rows are its changes.
type steps struct{ *Cursor }

func (s steps) Fill(rows []uint32) (int, error) { return s.FillChanges(rows) }

func openSteps(s *Space) (source, error) {
	cursor, err := s.Cursor()
	return steps{cursor}, err
}

// batchElements is small enough for the first-level cache, and large enough to hide the cost of calling C.
const batchElements = 8192

// batchSize is the number of elements in the batch after one of the given size. Batches start small, since a loop may
// want only a few costly objects.
func batchSize(width, last int) int { return max(1, width, min(batchElements, 4*max(width, last))) }

// buffering says whether a batch may overwrite the last.
type buffering bool

const (
	reused buffering = false
	fresh  buffering = true
)

// A walk reads a source by the batch. A loop has no way to return an error, and one that ended early would pass for
// complete, so a walk panics instead. Its arguments were checked before, which leaves only a lack of memory.
type walk struct {
	source  source
	width   int
	buffer  []uint32
	buffers buffering
}

func (s *Space) startWalk(width int, open opener, buffers buffering) *walk {
	if s.isEmpty {
		return &walk{}
	}
	source, err := evenIfClosed(s, open)
	if err != nil {
		panic(err)
	}
	return &walk{source: source, width: width, buffers: buffers}
}

// next returns some rows and their number. At the end that is 0, and the source is closed.
func (w *walk) next() ([]uint32, int) {
	if w.source == nil {
		return nil, 0
	}
	if size := batchSize(w.width, len(w.buffer)); size > len(w.buffer) || w.buffers == fresh {
		w.buffer = make([]uint32, size)
	}
	count, err := w.source.Fill(w.buffer)
	if err != nil || count == 0 {
		w.source.Close()
	}
	if err != nil {
		panic(err)
	}
	return w.buffer, count
}
