// A program written against 1.2, which uses what it added to the Go package.
package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"slices"

	"rankle"
)

var ctx = context.Background()

func ok(err error) {
	if err != nil {
		panic(err)
	}
}

func must[T any](value T, err error) T {
	ok(err)
	return value
}

func spaces() {
	tours := must(must(rankle.ParseSpace("permutations:25")).WithThreads(2))
	narrow, wide, ranks := make([]byte, 50), make([]uint32, 50), make([]uint64, 2*tours.WordsPerRank())
	must(tours.UnrankWordsBytes([]uint64{7, 0, 5, 3}, narrow))
	must(tours.RankWordsBytes(narrow, ranks))
	must(tours.UnrankWords(ranks, wide))
	fmt.Println("words:", must(tours.RankWords(wide, ranks)), narrow, ranks)

	all := must(rankle.NewGrid([]rankle.Parameter{
		{Name: "block", Values: []any{32, 64}},
		{Name: "cache", Values: []any{"on", "off"}},
		{Name: "rate", Values: []any{0.5, true}},
	}))
	some := must(rankle.ParseGrid(must(must(all.Where("block > 32 or cache == 'on'")).JSON())))
	points := must(some.Space())
	values := must(some.Values(must(points.Unrank(4))))
	fmt.Println("grid:", must(points.Count()), some.Parameters()[2].Name, values, must(some.Object(values)))

	plans := must(rankle.ParseSpace("permutations:3:before(0,1)"))
	fmt.Println("rows that are kept:", slices.Collect(plans.All()))
	for plan := range must(plans.ReusingRows().Slice(1, 3)) {
		fmt.Println("a reused row:", plan)
	}
	table := [][]float64{{9, 2, 7}, {6, 4, 3}, {5, 8, 1.5}}
	objects, costs, err := must(plans.Best(table)).Take(9)
	fmt.Println("best:", objects, costs, err)
	must(must(plans.WeightedSampler(1, table)).Fill(wide[:12]))
	fmt.Println("weighted:", wide[:12], must(plans.CountByPosition()))
}

func ring(space string, action rankle.Action, group string) *rankle.Symmetry {
	return must(must(rankle.ParseSpace(space)).Symmetry(ctx, action, must(rankle.ParseGroup(group, 0)), nil))
}

func sectors(path string) {
	all := ring("subsets:6:sum=2", rankle.OnPositions, "cyclic:6")
	sector := must(all.Sector(ctx, []rankle.Phase{{Numerator: 1, Denominator: 3}}, rankle.Fermions, nil))
	ok(must(sector.Orbits(ctx, nil)).Save(path))
	states := must(sector.OpenOrbits(ctx, path, nil))
	ok(os.Remove(path))
	place := must(states.Locate([]uint32{0, 1, 0, 0, 0, 1}))
	fmt.Println("sector:", states.Count(), sector.Denominator(), states.Denominator(), place.Index, place.Phase)

	indexes, phases := make([]uint64, 3), make([]uint32, 3)
	must(states.LocateMasks(ctx, []uint64{0x18, 0x09, 0x07}, indexes, phases, rankle.MarkOutside, nil))
	fmt.Println("masks:", indexes[0], indexes[1] == rankle.NoState, indexes[2] == rankle.OutsideSpace, phases)
	objects, masks, sizes := make([]uint32, 12), make([]uint64, 2), make([]uint64, 2)
	must(states.UnrankBatch([]uint64{1, 0}, objects, sizes))
	must(states.UnrankMasks([]uint64{1, 0}, masks, nil))
	must(states.LocateBatch(ctx, objects, indexes[:2], nil, rankle.RefuseOutside, nil))
	fmt.Println("states:", objects, sizes, masks, indexes[:2])
}

func symmetries() {
	beads := ring("combinations:6,3", rankle.OnValues, "dihedral:6")
	objects, sizes, out := []byte{1, 4, 5, 2, 2, 3}, make([]uint64, 2), make([]uint32, 12)
	must(beads.ReduceBatchBytes(ctx, objects, sizes, out, rankle.MarkOutside, nil))
	fmt.Println("reduced:", objects, sizes, out)

	pairs, mask, masks := ring("combinations:70,2", rankle.OnValues, "cyclic:70"), []uint64{1, 32}, make([]uint64, 4)
	must(pairs.ReduceMasks(ctx, mask, nil, nil, rankle.RefuseOutside, nil))
	must(must(pairs.Cursor(ctx, nil)).FillWideMasks(ctx, masks, nil, nil))
	fmt.Println("wide masks:", pairs.MaskWords(), mask, masks)

	must(must(beads.Sampler(ctx, 4, nil)).Fill(ctx, out, nil))
	fmt.Println("orbits:", out)
	square, first := must(rankle.ParseGroup("dihedral:4", 0)), make([]uint32, 8)
	must(must(square.Elements(ctx, nil)).Fill(ctx, first, nil))
	must(must(square.Sampler(ctx, 1, nil)).Fill(ctx, out, nil))
	fmt.Println("elements:", first[4:], out)
}

func graphs() {
	two := must(rankle.NewSolver())
	ok(two.SetThreads(2))
	edges := []rankle.Edge{{0, 1}, {1, 2}, {2, 0}, {2, 3}}
	path, paw := must(rankle.NewGraph(3, edges[:2], nil)), must(rankle.NewGraph(4, edges, nil))
	both := []*rankle.Graph{path, paw}
	plain, induced, distinct := rankle.MatchOptions{}, rankle.MatchOptions{Induced: true}, rankle.MatchOptions{Distinct: true}
	mapping, found, err := path.Match(ctx, paw, induced, nil)
	ok(err)
	listed := 0
	for _, err := range must(path.Matches(ctx, paw, plain, nil)).All(ctx, nil) {
		ok(err)
		listed++
	}
	fmt.Println("match:", found, mapping[1], must(path.MatchCount(ctx, paw, distinct, two)),
		must(path.MatchCountBig(ctx, paw, plain, nil)), listed)
	fmt.Println("many:", must(paw.MatchMany(ctx, both, plain, nil)), must(path.MatchCountMany(ctx, both, induced, nil)))
	for _, motif := range must(paw.Motifs(ctx, 3, nil)) {
		fmt.Println("motif:", motif.Graph.EdgeCount(), motif.Count)
	}

	three, cubic := &rankle.Bounds{Least: 3, Most: 3}, 0
	for _, err := range must(rankle.NewGenerator(8, &rankle.GraphConditions{Connected: true, Degrees: three})).All(ctx, nil) {
		ok(err)
		cubic++
	}
	open := must(rankle.NewGenerator(8, &rankle.GraphConditions{Connected: true, Degrees: three, Girth: 4}))
	sparse := must(rankle.NewGenerator(5, &rankle.GraphConditions{
		Bipartite: true,
		Edges:     &rankle.Bounds{Least: 1, Most: 9},
		Test:      func(g *rankle.Graph) (bool, error) { return g.EdgeCount() <= 2, nil },
	}))
	trees := must(rankle.NewGenerator(7, &rankle.GraphConditions{Trees: true}))
	ok(trees.SetShard(0, 1))
	lines := bytes.Count(must(trees.AppendGraph6(ctx, nil, 99, nil)), []byte("\n"))
	fmt.Println("graphs:", cubic, must(open.Count(ctx, two)), must(sparse.CountBig(ctx, nil)), lines)

	arrays := rankle.EdgeArrays{VertexOffsets: []int64{0, 2, 4}, Sources: []int64{0, 1, 2}, Targets: []int64{1, 0, 3}}
	for _, arrays.Reverses = range []rankle.Reverses{rankle.ReversesPaired, rankle.ReversesApart} {
		fmt.Println("classes:", must(must(rankle.NewDataSet(arrays, nil)).Classes(ctx, two)))
	}
	stack := must(rankle.DataSetOfMatrices(3, 2, []byte{0, 1, 1, 0, 0, 0, 0, 0, 0, 1, 1, 0}, nil))
	made := must(rankle.DataSetOfGraphs(both))
	fmt.Println("data sets:", must(stack.Classes(ctx, nil)), made.Len(), must(made.Orbits(ctx, nil)),
		bytes.Equal(must(made.Certificates(ctx, nil))[1], must(paw.Certificate(ctx, nil))))
}

func main() {
	spaces()
	sectors(os.Args[0] + ".table")
	symmetries()
	graphs()
}
