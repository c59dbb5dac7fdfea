// A program written against 1.0, which uses the whole Go package. It is never edited.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"math/big"
	"time"

	"rankle"
)

var ctx = context.Background()

var statuses = []rankle.Status{
	rankle.ErrBadLength, rankle.ErrBadArgument, rankle.ErrBadOrder, rankle.ErrBadRank, rankle.ErrBadObject,
	rankle.ErrTooWide, rankle.ErrOverflow, rankle.ErrSyntax, rankle.ErrAmbiguous, rankle.ErrUnsupported,
	rankle.ErrTooLarge, rankle.ErrOutOfMemory, rankle.ErrCancelled, rankle.ErrTimeLimit, rankle.ErrMemoryLimit,
	rankle.ErrBadAction, rankle.ErrInternal, rankle.ErrClosed, rankle.ErrInUse,
}

func ok(errs ...error) {
	if err := errors.Join(errs...); err != nil {
		panic(err)
	}
}

func must[T any](value T, err error) T {
	ok(err)
	return value
}

func refused[T any](_ T, err error) {
	var status rankle.Status
	fmt.Println("refused:", errors.As(err, &status), errors.Is(err, status), int32(status), status.Error() != "")
}

func list(rows iter.Seq[[]uint32]) {
	for row := range rows {
		fmt.Print(row)
	}
	fmt.Println()
}

func tools() {
	huge := new(big.Int).Lsh(big.NewInt(3), 70)
	fmt.Printf("%d\n", statuses)
	fmt.Println(rankle.Version() != "", rankle.CPUPath() != "", rankle.CanonicalScheme() > 0)
	fmt.Println(rankle.GrayEncode(100), rankle.GrayDecode(100), must(rankle.GrayEncodeBig(huge)),
		must(rankle.GrayDecodeBig(huge)), must(rankle.Ruler(48)), must(rankle.RulerBig(huge)))
	set, flags := []uint32{1, 3}, []uint32{1, 0, 1}
	fmt.Println(must(rankle.ElementsToFlags(set, 4)), must(rankle.ElementsToMask(set)), must(rankle.FlagsToMask(flags)),
		must(rankle.FlagsToElements(flags)), rankle.MaskToElements(6), must(rankle.MaskToFlags(6, 4)),
		must(rankle.Compare(set, flags, rankle.Colex)))
}

func families() {
	sizes, pairs := []uint32{2, 3, 4}, must(rankle.ParseSpace("combinations:6,2:colex"))
	var lex rankle.Order = rankle.Lex
	for _, s := range []*rankle.Space{
		must(rankle.Subsets(6, rankle.Gray)), must(rankle.Tuples(sizes, rankle.GrayColex)),
		must(rankle.Combinations(9, 4, rankle.RevolvingDoor)), must(rankle.Combinations(9, 4, rankle.Homogeneous)),
		must(rankle.Permutations(7, 4, rankle.MyrvoldRuskey)), must(rankle.Permutations(5, 5, rankle.PlainChanges)),
		must(rankle.SignedPermutations(4, rankle.Colex)), must(rankle.Multicombinations(5, 3, rankle.Relex)),
		must(rankle.MultisetPermutations(sizes, lex)), must(rankle.MultisetCombinations(4, sizes, lex)),
		must(rankle.Compositions(9, 4, lex)), must(rankle.WeakCompositions(9, 4, lex)), must(rankle.Partitions(9, lex)),
		must(rankle.PartitionsInto(12, 4, lex)), must(rankle.SetPartitions(6, lex)),
		must(rankle.SetPartitionsInto(6, 3, lex)), must(rankle.Derangements(6, lex)), must(rankle.DyckWords(5, lex)),
		must(rankle.Product([]*rankle.Space{pairs, pairs}, lex)), must(pairs.Reverse()), must(pairs.Shuffle(7)),
	} {
		fmt.Println(must(s.Name()), s.Width(), s.MaxElement(), s.HasChanges(), must(s.CountBig()),
			must(s.Unrank(must(s.Count())/3)), s.Close())
	}
	_, err := rankle.ParseSpace("combinations:6,?")
	text := err.(*rankle.TextError)
	fmt.Println(int(text.Status), text.Line, text.Column, text.Message != "", text.Error() != "", text.Unwrap() != nil)
	refused(rankle.Combinations(-1, 2, lex))
	refused(rankle.Subsets(3, 1000))
}

func ranks() {
	s := must(rankle.Combinations(8, 3, rankle.RevolvingDoor))
	one, packed, bytes, back := make([]uint32, 3), make([]uint32, 6), make([]byte, 6), make([]uint64, 2)
	ok(s.UnrankInto(17, one))
	fmt.Println(must(s.Next(one)), must(s.Rank(one)), must(s.Previous(one)), must(s.RankBig(one)),
		must(s.UnrankBig(big.NewInt(3))))
	fmt.Println(must(s.UnrankBatch([]uint64{3, 30}, packed)), must(s.UnrankBatchBytes([]uint64{4, 40}, bytes)),
		must(s.RankBatchBytes(bytes, back)), packed, bytes, back)
	packed[4] = packed[3]
	refused(s.RankBatch(packed, back))
	refused(s.Unrank(56))
	refused(s.Rank(packed))

	var cursor *rankle.Cursor = must(s.Cursor())
	ok(cursor.SetRange(1, 50), cursor.SetRangeBig(big.NewInt(2), big.NewInt(40)), cursor.SeekRank(5),
		cursor.SeekRankBig(big.NewInt(6)))
	fmt.Println(must(cursor.Rank()), must(cursor.RankBig()), must(cursor.End()), must(cursor.EndBig()))
	ok(cursor.SetShard(2, 5))
	fmt.Println(must(cursor.Fill(one)), must(cursor.FillBytes(bytes)), must(cursor.FillChanges(packed)), one, bytes, packed)
	var sampler *rankle.Sampler = must(s.Sampler(42, rankle.Independent))
	fmt.Println(must(sampler.Fill(packed)), must(sampler.FillBytes(bytes)), packed, bytes)
	ok(cursor.Close(), sampler.Close(), s.Close())
	refused(s.Count())
}

func loops() {
	s := must(rankle.Combinations(4, 2, rankle.RevolvingDoor))
	list(s.All())
	list(must(s.Shard(1, 2)))
	list(must(s.Slice(1, 3)))
	list(must(s.SliceBig(big.NewInt(4), big.NewInt(6))))
	list(must(s.Sample(1, rankle.Sampling(rankle.Distinct))))
	for leaves, enters := range must(s.Changes()) {
		fmt.Print(leaves, ":", enters, " ")
	}
	fmt.Println(s.Err())
}

func dump(g *rankle.Graph, err error) {
	ok(err)
	fmt.Println(g.VertexCount(), g.EdgeCount(), g.IsDirected(), must(g.Edges()), must(g.EdgeColors()),
		must(g.VertexColors()), g.Close())
}

func texts(path *rankle.Graph) {
	dump(rankle.NewGraph(3, []rankle.Edge{{0, 1}, {0, 1}, {2, 1}}, &rankle.GraphOptions{
		Directed: true, MergeRepeats: true, VertexColors: []uint32{4, 4, 5}, EdgeColors: []uint32{1, 1, 2},
	}))
	refused(rankle.NewGraph(2, []rankle.Edge{{0, 2}}, nil))
	for _, format := range []rankle.Format{rankle.Graph6, rankle.Sparse6, rankle.DIMACS, rankle.EdgeList} {
		dump(rankle.ParseGraph([]byte(must(path.Text(format))), &rankle.ReadOptions{Format: format}))
	}
	fmt.Println(must(path.Text(rankle.DOT)) != "", must(path.ColoredDOT([]uint32{0, 1, 1, 0})) != "")
	dump(rankle.ParseGraph([]byte("&BP_"), &rankle.ReadOptions{Format: rankle.Digraph6, FirstLine: rankle.FirstLineAuto}))
	dump(rankle.ParseGraph([]byte("%%MatrixMarket matrix coordinate pattern symmetric\n3 3 1\n3 1\n"),
		&rankle.ReadOptions{Format: rankle.MatrixMarket}))
	dump(rankle.ParseGraph([]byte("1 0 7\n1 0 7\n"), &rankle.ReadOptions{
		Format: rankle.AutoFormat, Directed: true, Multigraph: true, EdgeColors: true, FirstLine: rankle.FirstLineEdge,
	}))
	dump(rankle.ParseGraph([]byte("3 1\n0 1\n"), &rankle.ReadOptions{FirstLine: rankle.FirstLineCounts}))
	var titles rankle.FirstLine = rankle.FirstLineTitles
	var reader *rankle.Reader = must(rankle.NewReader([]byte("a b\nann bob 2\n"), &rankle.ReadOptions{FirstLine: titles}))
	for g, err := range reader.All() {
		fmt.Println(must(reader.VertexName(1)), must(reader.Warnings())[0].Line)
		dump(g, err)
	}
	ok(reader.Close())
}

func questions(path *rankle.Graph) {
	var solver *rankle.Solver = must(rankle.NewSolver())
	ok(solver.SetTimeLimit(10*time.Minute), solver.SetMemoryLimit(1<<30))
	ok(solver.AddCustomInvariant(func(_ *rankle.Graph, values []uint64) error {
		values[0] = 1
		return nil
	}))
	for _, invariant := range []rankle.Invariant{
		rankle.Degree, rankle.NeighborDegrees, rankle.Triangles, rankle.Distances, rankle.Equitable,
	} {
		ok(solver.AddInvariant(invariant))
	}
	cells, count, err := path.Partition(ctx, solver)
	fmt.Println(len(cells), count, err, must(path.PartitionsMatch(ctx, path, solver)), solver.ClearInvariants())
	ended, cancel := context.WithCancel(ctx)
	cancel()
	refused(path.Certificate(ended, solver))

	form := must(path.CanonicalGraph(ctx, solver))
	mapping, found, err := path.Isomorphism(ctx, form, nil)
	fmt.Println(found, err, must(form.Equal(must(path.Relabel(mapping)))),
		must(form.Equal(must(path.Relabel(must(path.CanonicalLabeling(ctx, nil)))))),
		must(form.Equal(must(rankle.GraphFromCertificate(must(path.Certificate(ctx, nil)))))),
		must(form.Equal(must(rankle.ParseGraph([]byte(must(path.CanonicalText(ctx, nil))), nil)))))
	var all *rankle.Isomorphisms = must(path.Isomorphisms(ctx, form, solver))
	for mapping, err := range all.All() {
		fmt.Println(must(form.Equal(must(path.Relabel(mapping)))), err, must(all.Count()), must(all.CountBig()))
	}

	var group *rankle.Group = must(path.Automorphisms(ctx, solver))
	fmt.Println(group.VertexCount(), group.OrbitCount(), group.GeneratorCount() > 0, must(group.Order()),
		must(group.OrderBig()), must(group.Orbits()), must(group.Generator(0)),
		must(group.GeneratorMoves(0))[0] == rankle.Move{Vertex: 0, Image: 3})
	var action rankle.Action = rankle.OnValues
	var pairs *rankle.Orbits = must(must(rankle.Combinations(4, 2, rankle.Lex)).Orbits(ctx, action, group, nil))
	sets := must(rankle.Subsets(4, rankle.Lex))
	necklaces := must(sets.OrbitsFromGenerators(ctx, rankle.OnPositions, 4, [][]uint32{{1, 2, 3, 0}}, solver))
	var orbit rankle.Orbit = must(necklaces.At(must(necklaces.Find(10))))
	fmt.Println(pairs.Count(), necklaces.Count(), orbit.LowestRank, orbit.Size)
	for _, closer := range []io.Closer{solver, all, group, pairs} {
		ok(closer.Close())
	}
}

func main() {
	tools()
	families()
	ranks()
	loops()
	path := must(rankle.NewGraph(4, []rankle.Edge{{0, 1}, {1, 2}, {2, 3}}, nil))
	fmt.Println(must(path.Neighbors(1)))
	texts(path)
	questions(path)
}
