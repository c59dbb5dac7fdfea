package rankle

// #include <rankle.h>
import "C"

import (
	"encoding/binary"
	"math"
	"math/big"
	"slices"
	"unsafe"
)

func doubles(values []float64) *C.double { return (*C.double)(unsafe.SliceData(values)) }

// packTable returns the rows end to end, and the length of each. NaN fills the short ones, which C takes for a missing
// number.
func packTable(rows [][]float64) ([]float64, C.uint32_t) {
	columns := 0
	for _, row := range rows {
		columns = max(columns, len(row))
	}
	numbers := slices.Repeat([]float64{math.NaN()}, len(rows)*columns)
	for at, row := range rows {
		copy(numbers[at*columns:], row)
	}
	return numbers, C.uint32_t(columns)
}

// explained runs a call on the space that says why it fails.
func (s *Space) explained(call func(*C.rankle_space, *C.rankle_error) status) error {
	var cause C.rankle_error
	return checkCause(s.handle.use(func(space *C.rankle_space) status { return call(space, &cause) }), &cause)
}

// A Best lists a space's objects by rising cost, and those of equal cost by rank. Its memory grows with the number
// listed.
type Best struct {
	handle *handle[*C.rankle_best]
	space  Space
}

// Best starts a listing in which an object costs the sum of costs[position][element]. Each cost stands for its shortest
// decimal, and sums are exact. Infinity forbids an element.
func (s *Space) Best(costs [][]float64) (*Best, error) {
	var best *C.rankle_best
	numbers, columns := packTable(costs)
	if err := s.explained(func(space *C.rankle_space, cause *C.rankle_error) status {
		return C.rankle_best_new(space, doubles(numbers), length(numbers), columns, &best, cause)
	}); err != nil {
		return nil, err
	}
	return &Best{newHandle(best, exclusive, func(best *C.rankle_best) { C.rankle_best_free(best) }), *s}, nil
}

// Close frees the listing.
func (b *Best) Close() error {
	if b != nil {
		b.handle.close()
	}
	return nil
}

// Take returns the next n objects and their costs, or as many as are left.
func (b *Best) Take(n int) (objects [][]uint32, costs []float64, err error) {
	err = checkSizes(n)
	for err == nil && len(costs) < n && !b.space.isEmpty {
		var done int
		object, cost := make([]uint32, b.space.width), make([]float64, 1)
		if done, err = b.Fill(object, cost); done == 0 {
			break
		}
		objects, costs = append(objects, object), append(costs, cost[0])
	}
	return objects, costs, err
}

// room is the number of objects that a call asks for, and where their costs go.
func (b *Best) room(elements int, costs []float64) (int, *C.double) {
	if len(costs) == 0 {
		return max(1, elements/max(1, b.space.width)), nil
	}
	return len(costs), doubles(costs)
}

// Fill writes an object for each of costs, or without those as many as fit, packed end to end. It returns how many; 0 at
// the end.
func (b *Best) Fill(objects []uint32, costs []float64) (int, error) {
	count, room := b.room(len(objects), costs)
	done, err := batch(b.handle, func(best *C.rankle_best, done *C.size_t) status {
		return C.rankle_best_fill_u32(best, C.size_t(count), u32s(objects), length(objects), room, done)
	})
	return done, b.why(err, len(objects), count)
}

// FillBytes is [Best.Fill] for elements below 256.
func (b *Best) FillBytes(objects []byte, costs []float64) (int, error) {
	count, room := b.room(len(objects), costs)
	done, err := batch(b.handle, func(best *C.rankle_best, done *C.size_t) status {
		return C.rankle_best_fill_u8(best, C.size_t(count), u8s(objects), length(objects), room, done)
	})
	return done, b.why(err, len(objects), count)
}

func (b *Best) why(err error, room, count int) error {
	return because(b.space.whyNoRoom(err, room, count), ErrTooLarge,
		"too many objects have one cost to sort them in this order; use Lex")
}

// WeightedSampler returns a sampler that draws each object in proportion to the product of weights[position][element],
// exactly.
func (s *Space) WeightedSampler(seed uint64, weights [][]float64) (*Sampler, error) {
	var sampler *C.rankle_sampler
	numbers, columns := packTable(weights)
	if err := s.explained(func(space *C.rankle_space, cause *C.rankle_error) status {
		return C.rankle_sampler_new_weighted(space, doubles(numbers), length(numbers), columns, C.uint64_t(seed),
			&sampler, cause)
	}); err != nil {
		return nil, err
	}
	free := func(sampler *C.rankle_sampler) { C.rankle_sampler_free(sampler) }
	return &Sampler{newHandle(sampler, exclusive, free), *s}, nil
}

// CountByPosition returns how many objects have each element, up to [Space.MaxElement], at each position.
func (s *Space) CountByPosition() ([][]*big.Int, error) {
	count, err := s.CountBig()
	if err != nil {
		return nil, err
	}
	if float64(s.width)*(float64(s.maxElement)+1)*float64(count.BitLen()/64+1) > 1<<27 {
		return nil, refusal(ErrTooLarge, "the counts by position would pass 1024 MiB")
	}
	values, words := int(s.maxElement)+1, count.BitLen()/64+1
	all := make([]uint64, s.width*values*words)
	if err := s.explained(func(space *C.rankle_space, cause *C.rankle_error) status {
		return C.rankle_count_by_position(space, C.uint32_t(values), C.size_t(words), u64s(all), length(all), cause)
	}); err != nil {
		return nil, err
	}
	rows := make([][]*big.Int, s.width)
	for at := range s.width * values {
		var digits []byte
		for _, word := range slices.Backward(all[at*words:][:words]) {
			digits = binary.BigEndian.AppendUint64(digits, word)
		}
		rows[at/values] = append(rows[at/values], new(big.Int).SetBytes(digits))
	}
	return rows, nil
}
