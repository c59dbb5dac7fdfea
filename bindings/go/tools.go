package rankle

// #include <rankle.h>
import "C"

import "math/big"

// Version returns the version of the C library in use, such as "1.0.0".
func Version() string { return C.GoString(C.rankle_version()) }

// CPUPath returns the instruction set that the kernels use: "portable", "avx2", "avx512" or "neon".
func CPUPath() string { return C.GoString(C.rankle_cpu_path()) }

// GrayEncode returns the reflected binary Gray code of a rank.
func GrayEncode(rank uint64) uint64 { return uint64(C.rankle_gray_encode(C.uint64_t(rank))) }

// GrayDecode returns the rank of a Gray code.
func GrayDecode(code uint64) uint64 { return uint64(C.rankle_gray_decode(C.uint64_t(code))) }

// GrayEncodeBig is [GrayEncode] for a rank of any size.
func GrayEncodeBig(rank *big.Int) (*big.Int, error) {
	code, err := bigResult(func(code *C.rankle_big) status {
		return withBig(rank, ErrBadRank, func(rank *C.rankle_big) status { return C.rankle_gray_encode_big(rank, code) })
	})
	return code, because(err, ErrBadRank, "ranks count from 0, so there is no rank %s", brief(rank))
}

// GrayDecodeBig is [GrayDecode] for a code of any size.
func GrayDecodeBig(code *big.Int) (*big.Int, error) {
	rank, err := bigResult(func(rank *C.rankle_big) status {
		return withBig(code, ErrBadArgument, func(code *C.rankle_big) status {
			return C.rankle_gray_decode_big(code, rank)
		})
	})
	return rank, because(err, ErrBadArgument, "codes count from 0, so there is no code %s", brief(code))
}

// Ruler returns the bit that the Gray code flips at a step, counted from 1.
func Ruler(step uint64) (int, error) {
	var bit C.uint32_t
	code := C.rankle_ruler(C.uint64_t(step), &bit)
	return int(bit), because(check(code), ErrBadArgument, "steps count from 1, so there is no step 0")
}

// RulerBig is [Ruler] for a step of any size.
func RulerBig(step *big.Int) (int, error) {
	var bit C.uint32_t
	code := withBig(step, ErrBadArgument, func(step *C.rankle_big) status { return C.rankle_ruler_big(step, &bit) })
	return int(bit), because(check(code), ErrBadArgument, "steps count from 1, so there is no step %s", brief(step))
}

// ElementsToFlags returns the n flags of a set given as increasing elements.
func ElementsToFlags(elements []uint32, n int) ([]uint32, error) {
	flags, err := toFlags(n, func(flags *C.uint32_t, n C.size_t) status {
		return C.rankle_elements_to_flags(u32s(elements), length(elements), flags, n)
	})
	return flags, whyNoElements(err, elements, n, ErrBadObject)
}

// MaskToFlags returns the n flags of a mask, in which element i weighs 2^i.
func MaskToFlags(mask uint64, n int) ([]uint32, error) {
	flags, err := toFlags(n, func(flags *C.uint32_t, n C.size_t) status {
		return C.rankle_mask_to_flags(C.uint64_t(mask), flags, n)
	})
	return flags, because(err, ErrBadObject, "the mask %#x has more than %d bits", mask, n)
}

func toFlags(n int, write func(*C.uint32_t, C.size_t) status) ([]uint32, error) {
	if err := checkSizes(n); err != nil {
		return nil, err
	}
	flags := make([]uint32, n)
	return unless(flags, check(write(u32s(flags), length(flags))))
}

// ElementsToMask returns the mask of a set given as increasing elements below 64.
func ElementsToMask(elements []uint32) (uint64, error) {
	var mask C.uint64_t
	code := C.rankle_elements_to_mask(u32s(elements), length(elements), &mask)
	return uint64(mask), whyNoElements(check(code), elements, 64, ErrOverflow)
}

// FlagsToMask returns the mask of a set given as flags.
func FlagsToMask(flags []uint32) (uint64, error) {
	var mask C.uint64_t
	code := C.rankle_flags_to_mask(u32s(flags), length(flags), &mask)
	return uint64(mask), whyNoFlags(check(code), flags)
}

// FlagsToElements returns the increasing elements of a set given as flags.
func FlagsToElements(flags []uint32) ([]uint32, error) {
	elements, err := result(sized(0, func(elements []uint32, needed *C.size_t) status {
		return C.rankle_flags_to_elements(u32s(flags), length(flags), u32s(elements), length(elements), needed)
	}))
	return elements, whyNoFlags(err, flags)
}

// MaskToElements returns the increasing elements of a mask.
func MaskToElements(mask uint64) []uint32 {
	// Every mask is a set, so this cannot fail.
	elements, _ := sized(0, func(elements []uint32, needed *C.size_t) status {
		return C.rankle_mask_to_elements(C.uint64_t(mask), u32s(elements), length(elements), needed)
	})
	return elements
}

// Compare returns -1, 0 or 1 as a comes before, equals or comes after b, in Lex, Relex or Colex. Lengths may differ.
func Compare(a, b []uint32, order Order) (int, error) {
	var sign C.int32_t
	code := C.rankle_compare(u32s(a), length(a), u32s(b), length(b), C.rankle_order(order), &sign)
	return int(sign), because(check(code), ErrBadOrder, "only lex, relex and colex compare, not %s", order.suffix()[1:])
}
