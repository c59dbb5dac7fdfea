package rankle

// C's fast calls give only a status, so the reason is found here after one has failed. Each function leaves alone an
// error that it cannot explain.

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
)

// because gives its reason to an error that is just that kind.
func because(err error, kind Status, format string, arguments ...any) error {
	if err != kind {
		return err
	}
	return refusal(kind, format, arguments...)
}

// inBatch says which item of a batch an explained error is about.
func inBatch(err error, index int) error {
	if explained, ok := err.(*causeError); ok {
		return refusal(explained.status, "at index %d of the batch: %s", index, explained.cause)
	}
	return err
}

// brief leaves out of a message a number that is too long to read.
func brief(number *big.Int) string {
	if number != nil && number.BitLen() > 256 {
		return "a number of over 256 bits"
	}
	return number.String()
}

func wide(number uint64) *big.Int { return new(big.Int).SetUint64(number) }

func whyNoThreads(err error, threads int) error {
	return because(err, ErrBadArgument, "a call cannot use %d threads; 0 gives one for each core", threads)
}

// whyNoSpace explains a constructor's error by the parser's, which refuses the space's name likewise.
func whyNoSpace(err error, name string) error {
	kind, isBare := err.(Status)
	if !isBare || kind == ErrOutOfMemory || kind == ErrClosed {
		return err
	}
	space, parsed := ParseSpace(name)
	space.Close()
	if text := (*TextError)(nil); errors.As(parsed, &text) && text.Status == kind {
		return refusal(kind, "%s", text.Message)
	}
	return refusal(kind, "there is no space %.100s: %s", name, kind.message())
}

// whyNoObject says what keeps an object out of the space. It copies the object, which can then stay on its caller's stack.
func (s *Space) whyNoObject(err error, object []uint32) error {
	if err != ErrBadObject && err != ErrBadLength {
		return err
	}
	own := append([]uint32(nil), object...)
	_, found := evenIfClosed(s, func(s *Space) (any, error) { return nil, s.Check(own) })
	if errors.Is(found, err) {
		return found
	}
	return err
}

// whyNoRank says which ranks the space has.
func (s *Space) whyNoRank(err error, rank *big.Int) error {
	if err != ErrBadRank {
		return err
	}
	return refusal(ErrBadRank, "rank out of range: %s; ranks count from 0, and the count is %s", brief(rank), s.briefCount())
}

// whyNoRange is whyNoRank for the ranks from start up to but not including end.
func (s *Space) whyNoRange(err error, start, end *big.Int) error {
	if err != ErrBadRank {
		return err
	}
	return refusal(ErrBadRank, "no ranks run from %s up to %s; the count is %s", brief(start), brief(end), s.briefCount())
}

func (s *Space) briefCount() string {
	count, err := evenIfClosed(s, (*Space).CountBig)
	if err != nil {
		return "unknown"
	}
	return brief(count)
}

// whyNoRoom explains why a slice of so many elements cannot hold so many objects.
func (s *Space) whyNoRoom(err error, elements, count int) error {
	switch err {
	case ErrBadLength:
		return refusal(ErrBadLength, "a slice of %d elements does not hold %d objects of width %d", elements, count, s.width)
	case ErrTooWide:
		return refusal(ErrTooWide, "%s has elements up to %d, which do not fit a byte", s.briefName(), s.maxElement)
	}
	return err
}

// whyNoBatch explains why a batch of count objects stopped after done of them.
func whyNoBatch[E byte | uint32](s *Space, err error, objects []E, count, done int) error {
	if err != ErrBadObject {
		return s.whyNoRoom(err, len(objects), count)
	}
	object := make([]uint32, s.width)
	for i, element := range objects[done*s.width:][:s.width] {
		object[i] = uint32(element)
	}
	return inBatch(s.whyNoObject(err, object), done)
}

// whyNoRanks is whyNoBatch for a batch of ranks, whose objects go into so many elements.
func (s *Space) whyNoRanks(err error, ranks []uint64, elements, done int) error {
	if err != ErrBadRank {
		return s.whyNoRoom(err, elements, len(ranks))
	}
	return inBatch(s.whyNoRank(err, wide(ranks[done])), done)
}

// whyNoMasks is whyNoBatch for bit masks.
func (s *Space) whyNoMasks(err error, masks []uint64, done int) error {
	switch err {
	case ErrBadObject:
		return inBatch(refusal(ErrBadObject, "the mask %#x is not in %s", masks[done], s.briefName()), done)
	case ErrUnsupported:
		return refusal(ErrUnsupported, "masks need subsets or combinations of up to 64 points, not %s", s.briefName())
	case ErrBadLength:
		return refusal(ErrBadLength, "there is no room for a mask")
	}
	return err
}

func (s *Space) noChanges() error {
	return refusal(ErrUnsupported, "%s is not in a minimal-change order", s.briefName())
}

func (s *Space) briefName() string { return fmt.Sprintf("%.100s", s.name) }

// whyNoPermutation names the first image that keeps the images from being a permutation of degree points.
func whyNoPermutation(err error, what string, images []uint32, degree int) error {
	if err != ErrBadArgument && err != ErrBadLength {
		return err
	}
	if len(images) != degree {
		return because(err, ErrBadLength, "%s has %d images, but there are %d points", what, len(images), degree)
	}
	seen := make([]bool, degree)
	for point, image := range images {
		if uint64(image) >= uint64(degree) {
			return because(err, ErrBadArgument, "%s takes %d to %d, but there are %d points", what, point, image, degree)
		}
		if seen[image] {
			return because(err, ErrBadArgument, "%s takes both %d and %d to %d", what, slices.Index(images, image), point, image)
		}
		seen[image] = true
	}
	return err
}

// whyNoGenerators is whyNoPermutation for the first generator that is at fault.
func whyNoGenerators(err error, generators [][]uint32, degree int) error {
	for i := 0; i < len(generators) && (err == ErrBadArgument || err == ErrBadLength); i++ {
		err = whyNoPermutation(err, fmt.Sprintf("generator %d", i), generators[i], degree)
	}
	return err
}

// whyNoElements explains why elements are no set of the points below n. The kind is the error for one past those.
func whyNoElements(err error, elements []uint32, n int, kind Status) error {
	for i := 0; i < len(elements) && err != nil; i++ {
		if i > 0 && elements[i] <= elements[i-1] {
			err = because(err, ErrBadObject, "elements must increase, but %d follows %d", elements[i], elements[i-1])
		} else if uint64(elements[i]) >= uint64(n) {
			err = because(err, kind, "the element %d is not below %d", elements[i], n)
		}
	}
	return err
}

// whyNoFlags names the first flag that is not 0 or 1, or else the first that no mask can hold.
func whyNoFlags(err error, flags []uint32) error {
	for i := 0; i < len(flags) && err != nil; i++ {
		if flags[i] > 1 {
			err = because(err, ErrBadObject, "flag %d is %d, not 0 or 1", i, flags[i])
		} else if i >= 64 && flags[i] == 1 {
			err = because(err, ErrOverflow, "flag %d is set, but a mask has 64 bits", i)
		}
	}
	return err
}
