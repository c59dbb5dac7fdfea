// A program written against 1.1, which uses what it added to the Go package.
package main

import (
	"context"
	"errors"
	"fmt"
	"math/big"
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

func errorOf[T any](_ T, err error) error { return err }

func refused(err error) {
	var status rankle.Status
	fmt.Println("refused:", errors.As(err, &status), errors.Is(err, status), int32(status), err.Error() != status.Error())
}

func spaces() {
	for _, s := range []*rankle.Space{
		must(rankle.AllCompositions(5, rankle.Lex)),
		must(rankle.Deals(7, []uint32{2, 3}, rankle.Lex)),
		must(rankle.Necklaces(2, 6, rankle.Lex)),
		must(rankle.LyndonWords(3, 4, rankle.Relex)),
		must(rankle.Hands(13, 4, []uint32{2, 3}, rankle.BySuit)),
	} {
		fmt.Println(s, must(s.Count()), must(s.Unrank(must(s.Count())/2)))
	}
	flags := must(rankle.Subsets(4, rankle.Lex))
	fmt.Println(slices.Collect(must(flags.Where("sum=2:avoid(1,1)")).Objects()))
	apart := rankle.Automaton{Transitions: []uint32{0, 1, 0, rankle.Reject}, Values: 2, Accepting: []uint32{0, 1}}
	fmt.Println(must(must(flags.WhereAutomaton(apart)).Count()))
	fmt.Println(slices.Collect(must(flags.Slice(3, 6))))
	fmt.Println(must(must(rankle.ParseSpace("signed-permutations:1*partitions:1")).Meanings()),
		rankle.MeansLabel, rankle.MeansFlag, rankle.MeansSize)
	refused(flags.Check([]uint32{0, 0, 0, 2}))

	sets := must(rankle.Combinations(6, 3, rankle.Colex))
	masks, ranks := make([]uint64, 3), make([]uint64, 3)
	fmt.Println(must(sets.UnrankMasks([]uint64{0, 7, 19}, masks)), must(sets.RankMasks(masks, ranks)), masks, ranks)
	fmt.Println(must(must(sets.Cursor()).FillMasks(masks)), masks)
}

func graphs() {
	edges := []rankle.Edge{{0, 1}, {1, 2}, {2, 3}}
	path := must(rankle.NewGraph(4, edges, &rankle.GraphOptions{VertexColors: []uint32{0, 1, 1, 0}}))
	refused(errorOf(rankle.NewGraph(3, edges, nil)))
	refused(errorOf(path.Relabel([]uint32{0, 0, 1, 2})))
	fmt.Println(must(path.EdgeOrbits(must(path.Automorphisms(ctx, nil)))))
	peroxide := must(path.LabelColors([]string{"H", "O"}, []string{"single"}))
	fmt.Println(must(peroxide.VertexColorLabel(must(peroxide.VertexColors())[1])),
		must(peroxide.EdgeColorLabel(must(peroxide.EdgeColors())[0])))

	var mappings [][]uint32
	for mapping, err := range must(path.Isomorphisms(ctx, path, nil)).All() {
		mappings = append(mappings, must(mapping, err))
	}
	slices.SortFunc(mappings, slices.Compare)
	fmt.Println(mappings)

	table := []byte("kind,who,whom,who_age,whom_age\nrival,ann,bob,7,8\nfriend,bob,cy,8,9\n")
	options := rankle.ReadOptions{Format: rankle.CSV, EdgeLabel: "kind", VertexLabel: "age", Ends: [2]string{"who", "whom"}}
	reader := must(rankle.NewReader(table, &options))
	for people, err := range reader.All() {
		fmt.Print(must(reader.Text(must(people, err), rankle.CSV)))
	}
	fmt.Println(must(peroxide.Equal(must(rankle.ParseGraph([]byte(must(peroxide.Text(rankle.GraphML))), nil)))))
	arc := []byte("*Vertices 3\n*Arcs\n1 3\n")
	fmt.Println(must(rankle.ParseGraph(arc, &rankle.ReadOptions{Format: rankle.Pajek, Undirected: true})).IsDirected())
	fmt.Println(rankle.AdjacencyMatrix, rankle.AdjacencyList, rankle.METIS, rankle.GML, rankle.JSON, rankle.Disparse6)
}

func groups() {
	ring := must(rankle.NewGroup(4, [][]uint32{{1, 2, 3, 0}}))
	both := must(rankle.CellGroup(ring, must(rankle.ParseGroup("symmetric:2", 0))))
	spins := must(rankle.Subsets(4, rankle.Lex))
	fmt.Println(must(ring.Contains([]uint32{2, 3, 0, 1})), must(both.Order()), must(spins.Degree(rankle.OnCells)))
	fmt.Println(must(must(spins.Symmetry(ctx, rankle.OnCells, both, nil)).Count(ctx, nil)))
	refused(errorOf(spins.Symmetry(ctx, rankle.OnPositions, both, nil)))
}

func symmetries() {
	ring := must(rankle.ParseGroup("dihedral:6", 0))
	beads := must(must(rankle.Combinations(6, 3, rankle.Lex)).Symmetry(ctx, rankle.OnValues, ring, nil))
	defer beads.Close()
	least := must(beads.Least(ctx, []uint32{1, 4, 5}, nil))
	fmt.Println(must(beads.CountBig(ctx, nil)), least.Object, least.Element, least.Size)
	fmt.Println(must(must(beads.Stabilizer(ctx, []uint32{1, 3, 5}, nil)).Order()))
	batch, narrow := []uint32{1, 3, 5, 3, 4, 5}, []byte{1, 4, 5}
	masks, sizes, indexes := []uint64{0x2a, 0x38}, make([]uint64, 2), make([]uint64, 2)
	fmt.Println(must(beads.LeastBatch(ctx, batch, sizes, nil)), must(beads.LeastBatchBytes(ctx, narrow, nil, nil)),
		must(beads.LeastMasks(ctx, masks, nil, nil)), batch, sizes, narrow, masks)

	for one, err := range beads.Representatives(ctx, nil) {
		fmt.Println(one.Object, one.Size, err)
	}
	for shard := range 2 {
		for one, err := range beads.Shard(ctx, shard, 2, nil) {
			fmt.Println(must(one, err))
		}
	}
	cursor := must(beads.Cursor(ctx, nil))
	defer cursor.Close()
	ok(cursor.SetShard(ctx, 0, 1, nil))
	fmt.Println(must(cursor.Skip(ctx, 1, nil)), must(cursor.Fill(ctx, batch, sizes, nil)), batch, sizes)
	ok(cursor.SeekRank(1))
	fmt.Println(must(cursor.FillBytes(ctx, narrow, nil, nil)), narrow)
	ok(cursor.SeekRankBig(new(big.Int)))
	fmt.Println(must(cursor.FillMasks(ctx, masks, nil, nil)), masks)

	numbered := must(beads.Orbits(ctx, nil))
	fmt.Println(must(numbered.FindBatch(batch, indexes)), indexes)
	fmt.Println(must(numbered.FindBatchBytes(narrow, indexes[:1])), indexes[:1])
	fmt.Println(must(numbered.FindMasks(masks, indexes)), indexes)
	for orbit, err := range numbered.All() {
		fmt.Println(must(orbit, err))
	}
}

func main() {
	spaces()
	graphs()
	groups()
	symmetries()
}
