package rankle

/*
// Arguments of the calls made in tight loops stay off the heap.
#cgo noescape rankle_rank
#cgo nocallback rankle_rank
#cgo noescape rankle_unrank
#cgo nocallback rankle_unrank
#cgo noescape rankle_next
#cgo nocallback rankle_next
#cgo noescape rankle_previous
#cgo nocallback rankle_previous
#include <rankle.h>
*/
import "C"

import (
	"fmt"
	"math/big"
	"strings"
	"unsafe"
)

// A Space is the objects of a family in an order. An object is a slice of [Space.Width] elements, and its rank counts
// from 0. Methods that take or return a uint64 also work in a larger space while the number fits, and otherwise return
// [ErrOverflow].
type Space struct {
	handle       *handle[*C.rankle_space]
	name         string
	width        int
	wordsPerRank int
	isEmpty      bool // then no limit applies to the width, so no buffer may be sized by it
	maxElement   uint32
	hasChanges   bool
}

// makeSpace adopts the space that a call makes.
func makeSpace(call func(out **C.rankle_space) status) (*Space, error) {
	var space *C.rankle_space
	if err := check(call(&space)); err != nil {
		return nil, err
	}
	name, err := result(text(64, func(buffer []byte, needed *C.size_t) status {
		return C.rankle_space_name(space, chars(buffer), length(buffer), needed)
	}))
	if err != nil {
		C.rankle_space_free(space)
		return nil, err
	}
	var count C.uint64_t
	code := C.rankle_count(space, &count)
	return &Space{
		name:         name,
		handle:       newHandle(space, shared, func(space *C.rankle_space) { C.rankle_space_free(space) }),
		width:        int(C.rankle_space_width(space)),
		wordsPerRank: int(C.rankle_space_words_per_rank(space)),
		isEmpty:      check(code) == nil && count == 0,
		maxElement:   uint32(C.rankle_space_max_element(space)),
		hasChanges:   bool(C.rankle_space_has_changes(space)),
	}, nil
}

// ParseSpace returns the space with a name such as "combinations:52,5:colex". It fails with a [*TextError].
func ParseSpace(name string) (*Space, error) {
	if at := strings.IndexByte(name, 0); at >= 0 {
		return nil, &TextError{Status: ErrSyntax, Column: at + 1, Message: "a name cannot hold a NUL"}
	}
	var cause C.rankle_error
	space, err := makeSpace(func(out **C.rankle_space) status {
		return C.rankle_space_parse(chars([]byte(name+"\x00")), out, &cause)
	})
	if cause.status != C.RANKLE_OK {
		return nil, textError(&cause)
	}
	return space, err
}

// evenIfClosed runs a call on the space or, once that is closed, on one that is built again from its name.
func evenIfClosed[T any](s *Space, call func(*Space) (T, error)) (T, error) {
	value, err := call(s)
	if err != ErrClosed || s.name == "" {
		return value, err
	}
	again, err := ParseSpace(s.name)
	if err != nil {
		return value, err
	}
	defer again.Close()
	return call(again)
}

// Close frees the space. Its cursors, samplers and sequences keep working.
func (s *Space) Close() error {
	if s != nil {
		s.handle.close()
	}
	return nil
}

// Name returns the text that [ParseSpace] turns back into this space.
func (s *Space) Name() (string, error) {
	return unless(s.name, s.handle.checkOpen())
}

// String returns the space's name, after Close too.
func (s *Space) String() string { return s.name }

// A Meaning is what an element stands for. Later versions may add more.
type Meaning uint32

// The meanings.
const (
	MeansLabel Meaning = C.RANKLE_MEANS_LABEL // the number of an item, a digit or a block
	MeansFlag  Meaning = C.RANKLE_MEANS_FLAG  // 1 if the item at this position is chosen, and otherwise 0
	MeansSize  Meaning = C.RANKLE_MEANS_SIZE  // an amount, such as a part of a sum
)

// Meanings returns what the element at each position stands for.
func (s *Space) Meanings() ([]Meaning, error) {
	meanings := make([]Meaning, s.width)
	return unless(meanings, check(s.handle.use(func(space *C.rankle_space) status {
		return C.rankle_space_meanings(space, (*C.uint32_t)(unsafe.SliceData(meanings)), length(meanings))
	})))
}

// Width returns the number of elements in each object.
func (s *Space) Width() int { return s.width }

// MaxElement returns the largest element of any object, or 0 if there is none.
func (s *Space) MaxElement() uint32 { return s.maxElement }

// HasChanges reports whether the order is a minimal-change one, for which [Space.Changes] works.
func (s *Space) HasChanges() bool { return s.hasChanges }

// Count returns the number of objects.
func (s *Space) Count() (uint64, error) {
	return word(s.handle, func(space *C.rankle_space, out *C.uint64_t) status { return C.rankle_count(space, out) })
}

// CountBig returns the number of objects, however large.
func (s *Space) CountBig() (*big.Int, error) {
	return bigOf(s.handle, func(space *C.rankle_space, out *C.rankle_big) status {
		return C.rankle_count_big(space, out)
	})
}

// Check returns nil if an object is in the space, and otherwise [ErrBadLength] or [ErrBadObject].
func (s *Space) Check(object []uint32) error {
	var cause C.rankle_error
	return checkCause(s.handle.use(func(space *C.rankle_space) status {
		return C.rankle_space_check(space, u32s(object), length(object), &cause)
	}), &cause)
}

// Rank returns an object's rank. Every call into C has a fixed cost, so prefer [Space.RankBatch] for many.
func (s *Space) Rank(object []uint32) (uint64, error) {
	var rank C.uint64_t
	code := s.handle.use(func(space *C.rankle_space) status {
		return C.rankle_rank(space, u32s(object), length(object), &rank)
	})
	return uint64(rank), s.whyNoObject(check(code), object)
}

// RankBig returns an object's rank, however large.
func (s *Space) RankBig(object []uint32) (*big.Int, error) {
	rank, err := bigOf(s.handle, func(space *C.rankle_space, out *C.rankle_big) status {
		return C.rankle_rank_big(space, u32s(object), length(object), out)
	})
	return rank, s.whyNoObject(err, object)
}

// Unrank returns the object of a rank.
func (s *Space) Unrank(rank uint64) ([]uint32, error) {
	if s.isEmpty {
		return nil, s.noRank(wide(rank))
	}
	object := make([]uint32, s.width)
	return unless(object, s.UnrankInto(rank, object))
}

// noRank is the error of unranking in an empty space.
func (s *Space) noRank(rank *big.Int) error {
	return s.whyNoRank(check(s.handle.use(func(*C.rankle_space) status { return C.RANKLE_BAD_RANK })), rank)
}

// UnrankInto writes the object of a rank into a slice of the space's width.
func (s *Space) UnrankInto(rank uint64, object []uint32) error {
	code := s.handle.use(func(space *C.rankle_space) status {
		return C.rankle_unrank(space, C.uint64_t(rank), u32s(object), length(object))
	})
	if code == C.RANKLE_OK {
		return nil
	}
	return s.whyNoRank(s.whyNoRoom(check(code), len(object), 1), wide(rank))
}

// UnrankBig returns the object of a rank of any size.
func (s *Space) UnrankBig(rank *big.Int) ([]uint32, error) {
	if s.isEmpty {
		return nil, s.noRank(rank)
	}
	object, err := filled(s.handle, s.width, func(space *C.rankle_space, object *C.uint32_t, n C.size_t) status {
		return withBig(rank, ErrBadRank, func(rank *C.rankle_big) status {
			return C.rankle_unrank_big(space, rank, object, n)
		})
	})
	return object, s.whyNoRank(err, rank)
}

// Next replaces an object by the next. After the last it reports false and leaves the object alone.
func (s *Space) Next(object []uint32) (bool, error) {
	moved, err := more(s.handle.use(func(space *C.rankle_space) status {
		return C.rankle_next(space, u32s(object), length(object))
	}))
	return moved, s.whyNoObject(err, object)
}

// Previous replaces an object by the one before. At the first it reports false and leaves the object alone.
func (s *Space) Previous(object []uint32) (bool, error) {
	moved, err := more(s.handle.use(func(space *C.rankle_space) status {
		return C.rankle_previous(space, u32s(object), length(object))
	}))
	return moved, s.whyNoObject(err, object)
}

// WithThreads returns the same space, whose batches, cursors and samplers use up to so many threads, or one for each
// core if it is 0. Results and errors stay the same, and a short call starts no thread. Each of the two spaces is closed
// by itself.
func (s *Space) WithThreads(threads int) (*Space, error) {
	shared, err := makeSpace(func(out **C.rankle_space) status {
		return s.handle.use(func(space *C.rankle_space) status {
			return C.rankle_space_with_threads(space, C.size_t(threads), out)
		})
	})
	return shared, whyNoThreads(err, threads)
}

// Reverse returns the same objects in the opposite order.
func (s *Space) Reverse() (*Space, error) {
	reversed, err := makeSpace(func(out **C.rankle_space) status {
		return s.handle.use(func(space *C.rankle_space) status { return C.rankle_space_reverse(space, out) })
	})
	return reversed, whyNoSpace(err, "("+s.name+"):reverse")
}

// Shuffle returns the same objects in a scattered order that depends only on the seed and the count.
func (s *Space) Shuffle(seed uint64) (*Space, error) {
	shuffled, err := makeSpace(func(out **C.rankle_space) status {
		return s.handle.use(func(space *C.rankle_space) status {
			return C.rankle_space_shuffle(space, C.uint64_t(seed), out)
		})
	})
	return shuffled, whyNoSpace(err, fmt.Sprintf("(%s):shuffle=%d", s.name, seed))
}
