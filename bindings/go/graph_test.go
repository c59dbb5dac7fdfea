package rankle_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"
	"time"

	"rankle"
)

func equal(t *testing.T, a, b *rankle.Graph) {
	t.Helper()
	same(t, must(a.Equal(b)), true)
}

func TestGraphsKeepWhatTheyAreGiven(t *testing.T) {
	options := &rankle.GraphOptions{Directed: true, VertexColors: object{7, 0, 0}, EdgeColors: object{5, 6}}
	g := must(rankle.NewGraph(3, []rankle.Edge{{2, 1}, {0, 1}}, options))
	same(t, []any{g.VertexCount(), g.EdgeCount(), g.IsDirected()}, []any{3, 2, true})
	same(t, must(g.Edges()), []rankle.Edge{{0, 1}, {2, 1}})
	same(t, []object{must(g.EdgeColors()), must(g.VertexColors()), must(g.Neighbors(2))}, []object{{6, 5}, {7, 0, 0}, {1}})
	same(t, must(g.Equal(must(g.Relabel(object{2, 1, 0})))), false)
	merging := &rankle.GraphOptions{MergeRepeats: true}
	same(t, must(rankle.NewGraph(2, []rankle.Edge{{0, 1}, {1, 0}}, merging)).EdgeCount(), 1)
	is(t, errorOf(rankle.NewGraph(2, []rankle.Edge{{0, 2}}, nil)), rankle.ErrBadArgument)
	is(t, errorOf(rankle.NewGraph(-1, nil, nil)), rankle.ErrBadArgument)
	is(t, errorOf(rankle.NewGraph(4, []rankle.Edge{{2, 1}, {0, 1}}, options)), rankle.ErrBadLength)
	is(t, errorOf(rankle.NewGraph(3, nil, options)), rankle.ErrBadLength)
}

func TestCanonicalFormsNameAClass(t *testing.T) {
	ctx, solver, a := t.Context(), must(rankle.NewSolver()), cycle(6)
	b := must(a.Relabel(object{3, 0, 5, 1, 2, 4}))
	canonical := must(a.CanonicalGraph(ctx, nil))
	equal(t, must(b.CanonicalGraph(ctx, solver)), canonical)
	equal(t, must(b.Relabel(must(b.CanonicalLabeling(ctx, solver)))), canonical)
	equal(t, must(rankle.GraphFromCertificate(must(b.Certificate(ctx, nil)))), canonical)
	equal(t, must(rankle.ParseGraph([]byte(must(b.CanonicalText(ctx, nil))), nil)), canonical)
	same(t, must(canonical.Equal(must(twoTriangles().CanonicalGraph(ctx, nil)))), false)
	same(t, rankle.CanonicalScheme() > 0, true)
}

func TestIsomorphisms(t *testing.T) {
	ctx, a := t.Context(), cycle(6)
	b := must(a.Relabel(object{3, 0, 5, 1, 2, 4}))
	mapping, ok, err := a.Isomorphism(ctx, b, nil)
	same(t, []any{ok, err}, []any{true, nil})
	equal(t, must(a.Relabel(mapping)), b)
	mapping, ok, err = a.Isomorphism(ctx, twoTriangles(), nil)
	same(t, []any{mapping, ok, err}, []any{object(nil), false, nil})

	all, seen := must(a.Isomorphisms(ctx, b, nil)), map[string]bool{}
	for range 2 {
		for mapping, err := range all.All() {
			equal(t, must(a.Relabel(must(mapping, err))), b)
			if seen[fmt.Sprint(mapping)] = true; len(seen) == 5 {
				break
			}
		}
	}
	same(t, []uint64{uint64(len(seen)), must(all.Count()), must(all.CountBig()).Uint64()}, []uint64{12, 12, 12})
}

func TestGroups(t *testing.T) {
	group := must(must(rankle.NewGraph(3, []rankle.Edge{{0, 1}, {1, 2}}, nil)).Automorphisms(t.Context(), nil))
	same(t, []int{group.VertexCount(), group.OrbitCount(), group.GeneratorCount()}, []int{3, 2, 1})
	same(t, []object{must(group.Orbits()), must(group.Generator(0))}, []object{{0, 1, 0}, {2, 1, 0}})
	same(t, must(group.GeneratorMoves(0)), []rankle.Move{{Vertex: 0, Image: 2}, {Vertex: 2, Image: 0}})
	is(t, errorOf(group.Generator(-1)), rankle.ErrBadArgument)
	group = must(must(rankle.NewGraph(25, nil, nil)).Automorphisms(t.Context(), nil))
	is(t, errorOf(group.Order()), rankle.ErrOverflow)
	same(t, must(group.OrderBig()).Cmp(new(big.Int).MulRange(1, 25)), 0)
}

func TestOrbitsCountBraceletsAndNecklaces(t *testing.T) {
	ctx, beads := t.Context(), space("subsets:6")
	group := must(cycle(6).Automorphisms(ctx, nil))
	bracelets := must(beads.Orbits(ctx, rankle.OnPositions, group, nil))
	same(t, []uint64{bracelets.Count(), must(bracelets.Find(32))}, []uint64{13, 1})
	same(t, must(bracelets.At(1)), rankle.Orbit{LowestRank: 1, Size: 6})
	same(t, must(space("combinations:6,2").Orbits(ctx, rankle.OnValues, group, nil)).Count(), 3)
	turn := []object{{1, 2, 3, 4, 5, 0}}
	same(t, must(beads.OrbitsFromGenerators(ctx, rankle.OnPositions, 6, turn, nil)).Count(), 14)
	is(t, errorOf(beads.OrbitsFromGenerators(ctx, rankle.OnPositions, 7, turn, nil)), rankle.ErrBadLength)
}

func TestInvariantsSplitVertices(t *testing.T) {
	ctx, solver := t.Context(), must(rankle.NewSolver())
	is(t, solver.AddInvariant(rankle.Degree), nil)
	same(t, must(cycle(6).PartitionsMatch(ctx, twoTriangles(), solver)), true)
	is(t, solver.AddInvariant(rankle.Triangles), nil)
	same(t, must(cycle(6).PartitionsMatch(ctx, twoTriangles(), solver)), false)
	is(t, solver.ClearInvariants(), nil)
	is(t, solver.AddCustomInvariant(func(g *rankle.Graph, values []uint64) error {
		for v := range values {
			values[v] = uint64(len(must(g.Neighbors(uint32(v)))))
		}
		return nil
	}), nil)
	path := must(rankle.NewGraph(3, []rankle.Edge{{0, 1}, {1, 2}}, nil))
	cells, count, err := path.Partition(ctx, solver)
	same(t, []any{cells[0] == cells[2], count, err}, []any{true, 2, nil})
	same(t, must(path.PartitionsMatch(ctx, cycle(3), solver)), false)
}

func TestAnInvariantsErrorOrPanicReachesTheCaller(t *testing.T) {
	ctx, solver, mine := t.Context(), must(rankle.NewSolver()), errors.New("mine")
	var body func() error
	is(t, solver.AddCustomInvariant(func(*rankle.Graph, []uint64) error { return body() }), nil)
	body = func() error { return mine }
	is(t, errorOf(cycle(5).Automorphisms(ctx, solver)), mine)
	body = func() error { return errorOf(cycle(4).Automorphisms(ctx, solver)) }
	is(t, errorOf(cycle(5).Automorphisms(ctx, solver)), rankle.ErrInUse)
	body = func() error { panic(mine) }
	func() {
		defer func() { same(t, recover(), any(mine)) }()
		cycle(5).Automorphisms(ctx, solver)
	}()
	body = func() error { return nil }
	same(t, must(must(cycle(5).Automorphisms(ctx, solver)).Order()), 10)
}

func TestAContextCancelsASearchUnderWay(t *testing.T) {
	solver, ring := must(rankle.NewSolver()), cycle(200_000)
	ctx, cancel := context.WithCancel(t.Context())
	is(t, solver.AddCustomInvariant(func(*rankle.Graph, []uint64) error { cancel(); return nil }), nil)
	is(t, solver.AddInvariant(rankle.Distances), nil) // 4 * 10^10 steps
	_, err := ring.Automorphisms(ctx, solver)
	is(t, err, context.Canceled)
	is(t, err, rankle.ErrCancelled)
	is(t, errorOf(cycle(5).Automorphisms(ctx, nil)), context.Canceled)
	same(t, must(must(cycle(5).Automorphisms(t.Context(), solver)).Order()), 10)
}

func TestADeadlineStopsTheDefaultSolver(t *testing.T) {
	group := must(cycle(30).Automorphisms(t.Context(), nil))
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	is(t, errorOf(space("subsets:30").Orbits(ctx, rankle.OnPositions, group, nil)), context.DeadlineExceeded)
}

func TestALateCancelDoesNotReachTheNextQuestion(t *testing.T) {
	solver, g := must(rankle.NewSolver()), cycle(20)
	for range 500 {
		ctx, cancel := context.WithCancel(t.Context())
		go cancel()
		g.CanonicalLabeling(ctx, solver)
		is(t, errorOf(g.CanonicalLabeling(context.Background(), solver)), nil)
	}
}

func TestLimits(t *testing.T) {
	solver, ring := must(rankle.NewSolver()), cycle(100_000)
	is(t, solver.SetMemoryLimit(1000), nil)
	is(t, errorOf(ring.Automorphisms(t.Context(), solver)), rankle.ErrMemoryLimit)
	is(t, errors.Join(solver.SetMemoryLimit(0), solver.SetTimeLimit(time.Nanosecond)), nil)
	is(t, errorOf(ring.Automorphisms(t.Context(), solver)), rankle.ErrTimeLimit)
	is(t, solver.SetMemoryLimit(-1), rankle.ErrBadArgument)
	is(t, solver.SetTimeLimit(-1), rankle.ErrBadArgument)
}

func TestGraphsPassThroughText(t *testing.T) {
	same(t, must(cycle(3).Text(rankle.Graph6)), "Bw\n")
	for _, format := range []rankle.Format{rankle.Graph6, rankle.Sparse6, rankle.DIMACS} {
		text := []byte(must(cycle(500).Text(format)))
		equal(t, must(rankle.ParseGraph(text, &rankle.ReadOptions{Format: format})), cycle(500))
	}
	g := must(rankle.ParseGraph([]byte("from to color\n0 1 4\n0 1 4\n"), &rankle.ReadOptions{
		Format: rankle.EdgeList, Directed: true, Multigraph: true, EdgeColors: true, FirstLine: rankle.FirstLineTitles,
	}))
	same(t, []any{g.IsDirected(), must(g.EdgeColors())}, []any{true, object{4, 4}})
	is(t, errorOf(g.Text(rankle.Graph6)), rankle.ErrUnsupported)
	same(t, strings.Contains(must(cycle(3).ColoredDOT(object{0, 0, 1})), "fillcolor"), true)
	_, err := rankle.ParseGraph([]byte("p edge 2 1\ne 1 x\n"), nil)
	is(t, err, rankle.ErrSyntax)
	same(t, strings.HasPrefix(err.Error(), "rankle: line 2"), true)
}

func TestReaders(t *testing.T) {
	var seen []any
	for g, err := range must(rankle.NewReader([]byte("Bw\nA_\nB\nBw\n"), nil)).All() {
		if err != nil {
			seen = append(seen, errors.Unwrap(err))
		} else {
			seen = append(seen, g.VertexCount())
		}
	}
	same(t, seen, []any{3, 2, rankle.ErrSyntax})

	seen = nil
	options := &rankle.ReadOptions{FirstLine: rankle.FirstLineEdge}
	reader := must(rankle.NewReader([]byte("ann bob 0.5\nbob cy 2\n"), options))
	for g, err := range reader.All() {
		seen = append(seen, must(g, err).EdgeCount(), must(reader.VertexName(2)), len(must(reader.Warnings())))
	}
	same(t, seen, []any{2, "cy", 1})
}
