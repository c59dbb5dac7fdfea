package rankle

// #include <rankle.h>
import "C"

import (
	"math"
	"slices"
	"unsafe"
)

func u8s(values []byte) *C.uint8_t      { return (*C.uint8_t)(unsafe.SliceData(values)) }
func u32s(values []uint32) *C.uint32_t  { return (*C.uint32_t)(unsafe.SliceData(values)) }
func u64s(values []uint64) *C.uint64_t  { return (*C.uint64_t)(unsafe.SliceData(values)) }
func chars(text []byte) *C.char         { return (*C.char)(unsafe.Pointer(unsafe.SliceData(text))) }
func length[T any](values []T) C.size_t { return C.size_t(len(values)) }

// apart returns the input, or a copy if writing the output would change it, which C does not allow.
func apart(input, output []uint64) []uint64 {
	start := func(words []uint64) uintptr { return uintptr(unsafe.Pointer(unsafe.SliceData(words))) }
	if start(input)-start(output) < 8*uintptr(len(output)) || start(output)-start(input) < 8*uintptr(len(input)) {
		return slices.Clone(input)
	}
	return input
}

// checkSizes refuses ints that would change on the way to a uint32_t.
func checkSizes(sizes ...int) error {
	for _, size := range sizes {
		if size < 0 {
			return refusal(ErrBadArgument, "a size cannot be negative, as %d is", size)
		}
		if uint64(size) > math.MaxUint32 {
			return refusal(ErrTooLarge, "the size %d does not fit in 32 bits", size)
		}
	}
	return nil
}

// unless returns the value, or the zero value beside an error.
func unless[T any](value T, err error) (T, error) {
	if err != nil {
		var zero T
		return zero, err
	}
	return value, nil
}

func flag(set bool, value C.uint32_t) C.uint32_t {
	if set {
		return value
	}
	return 0
}

// sized returns what a call ending in (buffer, len, needed) writes. A good guess saves a second call.
func sized[T any](guess int, call func(buffer []T, needed *C.size_t) status) ([]T, status) {
	buffer := make([]T, guess)
	var needed C.size_t
	code := call(buffer, &needed)
	if code == C.RANKLE_BUFFER_TOO_SMALL {
		buffer = make([]T, needed)
		code = call(buffer, &needed)
	}
	if code != C.RANKLE_OK {
		return nil, code
	}
	if int(needed) < guess {
		return slices.Clone(buffer[:needed]), code // a result that is stored should not keep the guess's memory
	}
	return buffer, code
}

// text is sized for NUL-terminated text.
func text(guess int, call func(buffer []byte, needed *C.size_t) status) (string, status) {
	buffer, code := sized(guess, call)
	return string(buffer[:max(0, len(buffer)-1)]), code
}

// result turns the status beside a value into an error.
func result[T any](value T, code status) (T, error) { return unless(value, check(code)) }
