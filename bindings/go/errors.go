package rankle

// #include <rankle.h>
import "C"

import "fmt"

// Status is a kind of failure. An error wraps it in the reason, so test for one with [errors.Is].
type Status int32

// The failures of the C library. Later versions may add more.
const (
	ErrBadLength   Status = C.RANKLE_BAD_LENGTH    // a slice's length does not match the object, batch or graph
	ErrBadArgument Status = C.RANKLE_BAD_ARGUMENT  // a parameter is outside its domain
	ErrBadOrder    Status = C.RANKLE_BAD_ORDER     // the family does not have the order
	ErrBadRank     Status = C.RANKLE_BAD_RANK      // the rank is negative, or not below the count
	ErrBadObject   Status = C.RANKLE_BAD_OBJECT    // the object is not in the space
	ErrTooWide     Status = C.RANKLE_TOO_WIDE      // an element does not fit in a byte
	ErrOverflow    Status = C.RANKLE_OVERFLOW      // the result does not fit in 64 bits
	ErrSyntax      Status = C.RANKLE_SYNTAX        // text is malformed
	ErrAmbiguous   Status = C.RANKLE_AMBIGUOUS     // text can be read in more than one way
	ErrUnsupported Status = C.RANKLE_UNSUPPORTED   // the space or format cannot do what was asked
	ErrTooLarge    Status = C.RANKLE_TOO_LARGE     // the request passes one of the library's limits
	ErrOutOfMemory Status = C.RANKLE_OUT_OF_MEMORY // the system refused memory
	ErrCancelled   Status = C.RANKLE_CANCELLED     // the context ended; the error also matches the context's
	ErrTimeLimit   Status = C.RANKLE_TIME_LIMIT    // the solver's time limit passed
	ErrMemoryLimit Status = C.RANKLE_MEMORY_LIMIT  // the solver's memory limit was reached
	ErrBadAction   Status = C.RANKLE_BAD_ACTION    // the group does not act on the space
	ErrIO          Status = C.RANKLE_IO            // a file could not be read or written
	ErrInternal    Status = C.RANKLE_INTERNAL      // a fault in the library
)

// The failures that this package adds.
const (
	ErrClosed Status = -1 // the value was closed, or not made by this package
	ErrInUse  Status = -2 // another call is using the value
)

func (s Status) Error() string { return "rankle: " + s.message() }

func (s Status) message() string {
	switch s {
	case ErrClosed:
		return "use after Close"
	case ErrInUse:
		return "in use by another call"
	}
	return C.GoString(C.rankle_status_message(status(s)))
}

// A TextError says where and why text could not be read. It matches its Status in [errors.Is].
type TextError struct {
	Status       Status // 0 in a warning
	Line, Column int    // from 1, and 0 if there is no such place
	Message      string
}

func (e *TextError) Error() string {
	switch {
	case e.Line > 0 && e.Column > 0:
		return fmt.Sprintf("rankle: line %d, column %d: %s", e.Line, e.Column, e.Message)
	case e.Line > 0:
		return fmt.Sprintf("rankle: line %d: %s", e.Line, e.Message)
	case e.Column > 0:
		return fmt.Sprintf("rankle: column %d: %s", e.Column, e.Message)
	}
	return "rankle: " + e.Message
}

// Unwrap returns the Status, or nil in a warning.
func (e *TextError) Unwrap() error { return check(status(e.Status)) }

// A causeError is a Status with the words that explain it.
type causeError struct {
	status Status
	cause  string
}

func (e *causeError) Error() string { return "rankle: " + e.cause }
func (e *causeError) Unwrap() error { return e.status }

func refusal(kind Status, format string, arguments ...any) error {
	return &causeError{kind, fmt.Sprintf(format, arguments...)}
}

// checkCause is checkText for a call that reads no text.
func checkCause(code status, cause *C.rankle_error) error {
	if cause.status != C.RANKLE_OK {
		return &causeError{Status(code), C.GoString(&cause.message[0])}
	}
	return check(code)
}

type status = C.rankle_status

func check(code status) error {
	if code == C.RANKLE_OK {
		return nil
	}
	return Status(code)
}

// more reports false at RANKLE_END, which is not a fault.
func more(code status) (bool, error) {
	if code == C.RANKLE_END {
		return false, nil
	}
	return code == C.RANKLE_OK, check(code)
}

func textError(cause *C.rankle_error) *TextError {
	return &TextError{Status(cause.status), int(cause.line), int(cause.column), C.GoString(&cause.message[0])}
}

// checkText prefers the cause, if the call got as far as writing one.
func checkText(code status, cause *C.rankle_error) error {
	if cause.status != C.RANKLE_OK {
		return textError(cause)
	}
	return check(code)
}
