package rankle

// #include <rankle.h>
import "C"

import (
	"encoding/json"
	"errors"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A Parameter is a position of a [Grid], whose element i stands for Values[i]. A value is an integer, a finite float, a
// string or a bool. A grid gives integers back as int64, and floats as float64.
type Parameter struct {
	Name   string
	Values []any
}

// A Grid is named parameters under conditions. Its objects are those of [Grid.Space], whose elements are the indexes of
// values. It never changes, and goroutines may share it.
type Grid struct {
	handle     *handle[*C.rankle_grid]
	parameters []Parameter
}

// plainValue returns a value in the type in which a grid gives it back, or nil if a grid cannot have it.
func plainValue(value any) any {
	switch v := reflect.ValueOf(value); {
	case v.CanInt():
		return v.Int()
	case v.CanUint() && v.Uint() <= math.MaxInt64:
		return int64(v.Uint())
	case v.CanFloat() && !math.IsInf(v.Float(), 0) && !math.IsNaN(v.Float()):
		return v.Float()
	case v.Kind() == reflect.String && utf8.ValidString(v.String()):
		return v.String()
	case v.Kind() == reflect.Bool:
		return v.Bool()
	}
	return nil
}

// asInteger returns a float that is a whole number as an integer.
func asInteger(value any) any {
	if number, is := value.(float64); is && number == math.Trunc(number) && number >= -0x1p63 && number < 0x1p63 {
		return int64(number)
	}
	return value
}

func jsonList[T any](values []T) (string, error) {
	texts := make([]string, len(values))
	for at, value := range values {
		switch plain := plainValue(value).(type) {
		case nil:
			return "", refusal(ErrBadArgument, "a grid takes integers, finite floats, UTF-8 and bools, but not %#v", value)
		case float64:
			texts[at] = strconv.FormatFloat(plain, 'e', -1, 64) // JSON would make an integer of 1.0
		default:
			text, _ := json.Marshal(plain)
			texts[at] = string(text)
		}
	}
	return strings.Join(texts, ","), nil
}

// NewGrid returns every combination of the values that meets the conditions. The last parameter changes fastest.
func NewGrid(parameters []Parameter, conditions ...string) (*Grid, error) {
	tests, err := jsonList(conditions)
	members := make([]string, len(parameters))
	for at, parameter := range parameters {
		name, nameErr := jsonList([]string{parameter.Name})
		values, valuesErr := jsonList(parameter.Values)
		members[at], err = name+":["+values+"]", errors.Join(err, nameErr, valuesErr)
	}
	if err != nil {
		return nil, err
	}
	return parseGrid([]byte(`{"parameters":{`+strings.Join(members, ",")+`},"conditions":[`+tests+`]}`), checkCause)
}

// ParseGrid reads JSON such as {"parameters": {"block": [32, 64]}, "conditions": ["block > 32"]}, which may also set the
// order of the parameters and the limit on the table. It fails with a [*TextError].
func ParseGrid(text []byte) (*Grid, error) { return parseGrid(text, checkText) }

func parseGrid(text []byte, explain func(status, *C.rankle_error) error) (*Grid, error) {
	var grid *C.rankle_grid
	var cause C.rankle_error
	if err := explain(C.rankle_grid_parse(chars(text), length(text), &grid, &cause), &cause); err != nil {
		return nil, err
	}
	return adoptGrid(grid)
}

func adoptGrid(grid *C.rankle_grid) (*Grid, error) {
	g := &Grid{handle: newHandle(grid, shared, func(grid *C.rankle_grid) { C.rankle_grid_free(grid) })}
	return unless(g, check(g.handle.use(func(grid *C.rankle_grid) (code status) {
		for at := C.size_t(0); code == C.RANKLE_OK && C.rankle_grid_value_count(grid, at) > 0; at++ {
			parameter := Parameter{Values: make([]any, C.rankle_grid_value_count(grid, at))}
			parameter.Name, code = text(64, func(buffer []byte, needed *C.size_t) status {
				return C.rankle_grid_parameter_name(grid, at, chars(buffer), length(buffer), needed)
			})
			for element := 0; code == C.RANKLE_OK && element < len(parameter.Values); element++ {
				parameter.Values[element], code = readValue(grid, at, C.uint32_t(element))
			}
			g.parameters = append(g.parameters, parameter)
		}
		return code
	})))
}

func readValue(grid *C.rankle_grid, at C.size_t, element C.uint32_t) (any, status) {
	var kind C.rankle_value_kind = C.RANKLE_VALUE_WORD
	var integer C.int64_t
	var number C.double
	switch code := C.rankle_grid_value(grid, at, element, &kind, &integer, &number); kind {
	case C.RANKLE_VALUE_INTEGER:
		return int64(integer), code
	case C.RANKLE_VALUE_REAL:
		return float64(number), code
	case C.RANKLE_VALUE_BOOLEAN:
		return integer != 0, code
	}
	return text(64, func(buffer []byte, needed *C.size_t) status {
		return C.rankle_grid_value_text(grid, at, element, chars(buffer), length(buffer), needed)
	})
}

// Close frees the grid. Its spaces keep working.
func (g *Grid) Close() error {
	if g != nil {
		g.handle.close()
	}
	return nil
}

// Where returns the objects that meet one more condition, in the same order. It fails with a [*TextError].
func (g *Grid) Where(condition string) (*Grid, error) {
	if at := strings.IndexByte(condition, 0); at >= 0 {
		return nil, &TextError{Status: ErrSyntax, Column: at + 1, Message: "a condition cannot hold a NUL"}
	}
	var narrowed *C.rankle_grid
	var cause C.rankle_error
	if err := checkText(g.handle.use(func(grid *C.rankle_grid) status {
		return C.rankle_grid_where(grid, chars([]byte(condition+"\x00")), &narrowed, &cause)
	}), &cause); err != nil {
		return nil, err
	}
	return adoptGrid(narrowed)
}

// JSON returns the text that [ParseGrid] turns into the same grid, with the same ranks, in every later version.
func (g *Grid) JSON() ([]byte, error) {
	var written string
	err := check(g.handle.use(func(grid *C.rankle_grid) (code status) {
		written, code = text(1024, func(buffer []byte, needed *C.size_t) status {
			return C.rankle_grid_json(grid, chars(buffer), length(buffer), needed)
		})
		return code
	}))
	return unless([]byte(written), err)
}

// Space returns the space that counts, ranks, lists and draws the objects.
func (g *Grid) Space() (*Space, error) {
	return makeSpace(func(out **C.rankle_space) status {
		return g.handle.use(func(grid *C.rankle_grid) status { return C.rankle_grid_space(grid, out) })
	})
}

// Parameters returns a copy of the parameter of each position.
func (g *Grid) Parameters() []Parameter {
	all := slices.Clone(g.parameters)
	for at := range all {
		all[at].Values = slices.Clone(all[at].Values)
	}
	return all
}

func (g *Grid) check(object []uint32) error {
	var cause C.rankle_error
	return checkCause(g.handle.use(func(grid *C.rankle_grid) status {
		return C.rankle_grid_check(grid, u32s(object), length(object), &cause)
	}), &cause)
}

// Values returns what the elements of an object stand for, by name.
func (g *Grid) Values(object []uint32) (map[string]any, error) {
	if err := g.check(object); err != nil {
		return nil, err
	}
	values := make(map[string]any, len(object))
	for at, parameter := range g.parameters {
		values[parameter.Name] = parameter.Values[object[at]]
	}
	return values, nil
}

// Object is the inverse of [Grid.Values]. Numbers match by value, so 64.0 finds 64.
func (g *Grid) Object(values map[string]any) ([]uint32, error) {
	object := make([]uint32, len(g.parameters))
	for at, parameter := range g.parameters {
		wanted := asInteger(plainValue(values[parameter.Name]))
		element := slices.IndexFunc(parameter.Values, func(value any) bool { return asInteger(value) == wanted })
		if element < 0 {
			return nil, refusal(ErrBadObject, "%q is never %#v", parameter.Name, values[parameter.Name])
		}
		object[at] = uint32(element)
	}
	if len(values) > len(object) {
		return nil, refusal(ErrBadObject, "there are %d names, but the grid has %d parameters", len(values), len(object))
	}
	return unless(object, g.check(object))
}
