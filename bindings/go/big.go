package rankle

// #include <rankle.h>
import "C"

import (
	"math/big"
	"math/bits"
)

// A big.Word has 32 bits on some machines.
const wordsPerU64 = 64 / bits.UintSize

func withNewBig(call func(*C.rankle_big) status) status {
	var number *C.rankle_big
	if code := C.rankle_big_new(&number); code != C.RANKLE_OK {
		return code
	}
	defer C.rankle_big_free(number)
	return call(number)
}

// withBig lends a call the value as a C big. A value that is nil or negative is refused with the given status.
func withBig(value *big.Int, refusal Status, call func(*C.rankle_big) status) status {
	if value == nil || value.Sign() < 0 {
		return status(refusal)
	}
	words := make([]uint64, (value.BitLen()+63)/64)
	for i, word := range value.Bits() {
		words[i/wordsPerU64] |= uint64(word) << (i % wordsPerU64 * bits.UintSize)
	}
	return withNewBig(func(number *C.rankle_big) status {
		if code := C.rankle_big_set_words(number, u64s(words), length(words)); code != C.RANKLE_OK {
			return code
		}
		return call(number)
	})
}

// bigResult returns the big that a call writes.
func bigResult(call func(out *C.rankle_big) status) (*big.Int, error) {
	var words []uint64
	code := withNewBig(func(number *C.rankle_big) (code status) {
		if code = call(number); code == C.RANKLE_OK {
			words, code = sized(0, func(buffer []uint64, needed *C.size_t) status {
				return C.rankle_big_get_words(number, u64s(buffer), length(buffer), needed)
			})
		}
		return code
	})
	if code != C.RANKLE_OK {
		return nil, check(code)
	}
	return fromWords(words), nil
}

// fromWords returns the number with these words, least significant first.
func fromWords(words []uint64) *big.Int {
	digits := make([]big.Word, len(words)*wordsPerU64)
	for i := range digits {
		digits[i] = big.Word(words[i/wordsPerU64] >> (i % wordsPerU64 * bits.UintSize))
	}
	return new(big.Int).SetBits(digits)
}

// bigOf is bigResult for a call on a handle.
func bigOf[P any](h *handle[P], call func(P, *C.rankle_big) status) (*big.Int, error) {
	return bigResult(func(out *C.rankle_big) status {
		return h.use(func(pointer P) status { return call(pointer, out) })
	})
}
