package rankle_test

import (
	"bytes"
	"context"
	"errors"
	"runtime"
	"strings"
	"testing"
	"time"

	"rankle"
)

func TestAGeneratorCarriesOn(t *testing.T) {
	cubic := must(rankle.NewGenerator(10, &rankle.GraphConditions{Connected: true, Degrees: &rankle.Bounds{Least: 3, Most: 3}}))
	var all []*rankle.Graph
	for range 2 {
		for graph, err := range cubic.All(t.Context(), nil) {
			if all = append(all, must(graph, err)); len(all) == 5 {
				break
			}
		}
	}
	same(t, must(cubic.Count(t.Context(), nil)), 19)
	set := must(rankle.DataSetOfGraphs(all))
	same(t, must(set.Classes(t.Context(), nil))[set.Len()-1], 18)
	all[7].Close()
	is(t, errorOf(set.Classes(t.Context(), nil)), rankle.ErrClosed)
}

func TestGeneratedGraphsAreCountedShardedAndWritten(t *testing.T) {
	same(t, must(must(rankle.NewGenerator(16, nil)).CountBig(t.Context(), nil)).String(), "64001015704527557894928")
	trees := must(rankle.NewGenerator(10, &rankle.GraphConditions{Trees: true}))
	var text []byte
	for index := range 2 {
		is(t, trees.SetShard(index, 2), nil)
		text = must(trees.AppendGraph6(t.Context(), text, 1000, nil))
	}
	same(t, bytes.Count(text, []byte("\n")), 106)
	is(t, errorOf(rankle.NewGenerator(33, nil)), rankle.ErrTooLarge)
	is(t, errorOf(rankle.NewGenerator(5, &rankle.GraphConditions{Edges: &rankle.Bounds{Least: 1}})), rankle.ErrBadArgument)

	ctx, stop := context.WithTimeout(t.Context(), 5*time.Millisecond)
	defer stop()
	is(t, errorOf(must(rankle.NewGenerator(30, &rankle.GraphConditions{Girth: 4})).Count(ctx, nil)), context.DeadlineExceeded)
}

func TestAGeneratorsTestPrunesAndItsErrorComesThrough(t *testing.T) {
	fault := errors.New("a fault")
	due := fault
	sparse := must(rankle.NewGenerator(5, &rankle.GraphConditions{Test: func(g *rankle.Graph) (keep bool, err error) {
		err, due = due, nil
		return g.EdgeCount() <= 2, err
	}}))
	is(t, errorOf(sparse.Count(t.Context(), nil)), fault)
	runtime.GC()
	same(t, must(sparse.Count(t.Context(), nil)), 4)
}

func TestADataSetAnswersForEachGraph(t *testing.T) {
	solver := must(rankle.NewSolver())
	is(t, solver.SetThreads(2), nil)
	listed := must(rankle.NewDataSet(rankle.EdgeArrays{
		VertexOffsets: []int64{0, 2, 4, 6},
		Sources:       []int64{0, 1, 5, 4},
		Targets:       []int64{1, 0, 4, 5},
		Reverses:      rankle.ReversesRequired,
	}, nil))
	same(t, must(listed.Classes(t.Context(), solver)), []uint64{0, 1, 0})
	edge := must(rankle.NewGraph(2, []rankle.Edge{{0, 1}}, nil))
	same(t, must(listed.Certificates(t.Context(), nil))[2], must(edge.Certificate(t.Context(), nil)))

	arc := []byte{0, 1, 0, 0}
	same(t, must(must(rankle.DataSetOfMatrices(1, 2, arc, &rankle.GraphOptions{Directed: true})).Orbits(t.Context(), nil)), []uint32{0, 1})
	err := errorOf(must(rankle.DataSetOfMatrices(1, 2, arc, nil)).Classes(t.Context(), nil))
	is(t, err, rankle.ErrAmbiguous)
	same(t, strings.HasPrefix(err.Error(), "rankle: graph 0: "), true)
	is(t, errorOf(rankle.DataSetOfMatrices(2, 2, arc, nil)), rankle.ErrBadLength)

	is(t, solver.AddCustomInvariant(func(*rankle.Graph, []uint64) error { return nil }), nil)
	is(t, errorOf(listed.Classes(t.Context(), solver)), rankle.ErrUnsupported)
}
