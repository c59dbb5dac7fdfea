package rankle_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"rankle"
)

func TestAGridNamesItsValues(t *testing.T) {
	all := must(rankle.NewGrid([]rankle.Parameter{
		{Name: "block", Values: []any{32, uint8(64)}},
		{Name: "mode", Values: []any{"a\"<", 1.0, 0.1}},
		{Name: "fast", Values: []any{false, true}},
	}))
	some := must(rankle.ParseGrid(must(must(all.Where("block == 64 or fast")).JSON())))
	chosen := must(some.Object(map[string]any{"block": 64, "mode": 1.0, "fast": false}))
	same(t, must(must(some.Space()).Rank(chosen)), 5)
	same(t, must(some.Object(map[string]any{"block": 64.0, "mode": 1, "fast": false})), chosen)
	same(t, must(some.Values(chosen)), map[string]any{"block": int64(64), "mode": 1.0, "fast": false})
	same(t, some.Parameters()[1].Values, []any{"a\"<", 1.0, 0.1})
	same(t, strings.HasSuffix(errorOf(some.Values(object{0, 0, 0})).Error(), "condition block == 64 or fast"), true)
	var fault *rankle.TextError
	same(t, errors.As(errorOf(all.Where("block = 1")), &fault) && fault.Column == 7, true)
	is(t, errorOf(some.Object(map[string]any{"block": []int{}})), rankle.ErrBadObject)
	is(t, errorOf(rankle.NewGrid([]rankle.Parameter{{Name: "x", Values: []any{nil}}})), rankle.ErrBadArgument)
	some.Close()
	is(t, errorOf(some.Space()), rankle.ErrClosed)
}

func TestTheCheapestComeFirst(t *testing.T) {
	plans := must(space("tuples:2,3").Best([][]float64{{0.2, 0.1}, {0.1, 0.2, math.Inf(1)}}))
	first, cost := make([]byte, 2), make([]float64, 1)
	same(t, must(plans.FillBytes(first, cost)), 1)
	same(t, []any{first, cost}, []any{[]byte{1, 0}, []float64{0.2}})
	objects, costs, err := plans.Take(10)
	same(t, []any{objects, costs, err}, []any{[]object{{0, 0}, {1, 1}, {0, 1}}, []float64{0.3, 0.3, 0.4}, nil})
	is(t, errorOf(space("subsets:2").Best([][]float64{{0, 1}, {0}})), rankle.ErrBadArgument)
	is(t, errorOf(space("subsets:1").Best([][]float64{{0, 1, 2}})), rankle.ErrBadLength)
	same(t, must(must(space("subsets:2").Best([][]float64{{0, 1}, {0, 2}})).Fill(make(object, 7), nil)), 3)
}

func TestWeightsAndCountsByPosition(t *testing.T) {
	drawn := make(object, 3)
	must(must(space("subsets:3").WeightedSampler(1, [][]float64{{0, 1}, {2, 0}, {0, 0.5}})).Fill(drawn))
	same(t, drawn, object{1, 0, 1})
	same(t, must(space("subsets:66").CountByPosition())[65][1].String(), "36893488147419103232")
}
