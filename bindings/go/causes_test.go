package rankle_test

import (
	"math/big"
	"strings"
	"testing"

	"rankle"
)

func says(t *testing.T, err error, kind rankle.Status, text string) {
	t.Helper()
	if is(t, err, kind); err != nil && !strings.Contains(err.Error(), text) {
		t.Errorf("%q lacks %q", err, text)
	}
}

func TestSpacesSayWhy(t *testing.T) {
	s, wide, bad := space("combinations:52,3"), space("tuples:300"), object{1, 2, 77}
	cursor, words := must(s.Cursor()), make([]uint64, 2)
	is(t, s.Check(object{1, 2, 3}), nil)
	for _, err := range []error{
		s.Check(bad), errorOf(s.Rank(bad)), errorOf(s.RankBig(bad)), errorOf(s.Next(bad)), errorOf(s.Previous(bad)),
	} {
		says(t, err, rankle.ErrBadObject, "position 2 holds 77")
	}
	says(t, errorOf(s.Rank(nil)), rankle.ErrBadLength, "3")
	says(t, errorOf(s.RankBatch(object{1, 2, 3, 1, 2, 77}, words)), rankle.ErrBadObject, "index 1 of the batch")
	says(t, errorOf(s.RankBatchBytes([]byte{1, 2, 3, 1, 2, 77}, words)), rankle.ErrBadObject, "position 2 holds 77")
	says(t, errorOf(s.RankBatch(bad, words)), rankle.ErrBadLength, "3 elements does not hold 2 objects")
	says(t, errorOf(s.RankMasks([]uint64{7, 15}, words)), rankle.ErrBadObject, "index 1 of the batch: the mask 0xf")
	says(t, errorOf(s.RankMasks(words, nil)), rankle.ErrBadLength, "room for 0 ranks")
	says(t, errorOf(wide.UnrankMasks(words, words)), rankle.ErrUnsupported, "not tuples:300")

	ranks := []uint64{0, 22100}
	for _, err := range []error{
		errorOf(s.Unrank(22100)), s.UnrankInto(22100, make(object, 3)), errorOf(s.UnrankBig(big.NewInt(22100))),
		errorOf(s.UnrankBatch(ranks, make(object, 6))), errorOf(s.UnrankBatchBytes(ranks, make([]byte, 6))),
		errorOf(s.UnrankMasks(ranks, words)),
	} {
		says(t, err, rankle.ErrBadRank, "22100; ranks count from 0, and the count is 22100")
	}
	says(t, errorOf(s.UnrankBig(big.NewInt(-2))), rankle.ErrBadRank, "-2")
	says(t, errorOf(space("combinations:3,5").Unrank(0)), rankle.ErrBadRank, "the count is 0")
	says(t, s.UnrankInto(0, nil), rankle.ErrBadLength, "width 3")
	says(t, errorOf(s.Slice(9, 2)), rankle.ErrBadRank, "from 9 up to 2")
	says(t, errorOf(s.SliceBig(nil, nil)), rankle.ErrBadRank, "nil")
	says(t, errorOf(s.Shard(3, 3)), rankle.ErrBadArgument, "no shard 3")
	says(t, errorOf(s.Sample(1, 8)), rankle.ErrBadArgument, "Sampling 8")
	says(t, errorOf(s.Changes()), rankle.ErrUnsupported, "minimal-change")
	says(t, errorOf(cursor.FillChanges(bad)), rankle.ErrUnsupported, "minimal-change")
	says(t, errorOf(must(wide.Cursor()).FillBytes(make([]byte, 1))), rankle.ErrTooWide, "up to 299")
	says(t, errorOf(must(s.Sampler(1, rankle.Distinct)).Fill(bad[:2])), rankle.ErrBadLength, "width 3")
	s.Close()
	says(t, cursor.SeekRank(30000), rankle.ErrBadRank, "ends at 22100")
	says(t, cursor.SetRange(0, 30000), rankle.ErrBadRank, "the count is 22100")
}

func TestConstructorsSayWhy(t *testing.T) {
	says(t, errorOf(rankle.Derangements(3, rankle.Gray)), rankle.ErrBadOrder, "they have lex")
	says(t, errorOf(rankle.Deals(5, object{2, 1}, rankle.Colex)), rankle.ErrBadOrder, "they have lex")
	says(t, errorOf(rankle.Subsets(3, 77)), rankle.ErrBadOrder, "77")
	says(t, errorOf(rankle.Combinations(-1, 2, rankle.Lex)), rankle.ErrBadArgument, "-1")
	says(t, errorOf(rankle.Product([]*rankle.Space{space("subsets:1"), space("subsets:2")}, rankle.Gray)),
		rankle.ErrBadOrder, "products have no order gray")
	says(t, errorOf(rankle.NewGraph(3, []rankle.Edge{{0, 1}, {1, 7}}, nil)), rankle.ErrBadArgument, "edge 1 (1, 7)")
	says(t, errorOf(rankle.NewGraph(3, nil, &rankle.GraphOptions{VertexColors: object{1}})), rankle.ErrBadLength, "1 colours")
	says(t, errorOf(rankle.NewGroup(3, []object{{0, 1, 2}, {1, 0, 1}})), rankle.ErrBadArgument, "generator 1 takes both 0 and 2 to 1")
	says(t, errorOf(rankle.NewGroup(3, []object{{0, 1}})), rankle.ErrBadLength, "generator 0 has 2 images")
	says(t, errorOf(rankle.NewReader(nil, &rankle.ReadOptions{Format: 99})), rankle.ErrBadArgument, "Format")
	says(t, errorOf(rankle.GraphFromCertificate([]byte{1})), rankle.ErrSyntax, "certificate")
}

func TestGraphsAndToolsSayWhy(t *testing.T) {
	g, solver := cycle(3), must(rankle.NewSolver())
	says(t, errorOf(g.Relabel(object{1, 0, 1})), rankle.ErrBadArgument, "both have label 1")
	says(t, errorOf(g.Neighbors(3)), rankle.ErrBadArgument, "no vertex 3")
	says(t, errorOf(g.ColoredDOT(object{0})), rankle.ErrBadLength, "1 classes for 3")
	says(t, errorOf(cycle(4).EdgeOrbits(must(rankle.ParseGroup("symmetric:4", 0)))), rankle.ErrBadArgument, "automorphisms")
	says(t, errorOf(must(g.LabelColors([]string{"a"}, nil)).VertexColorLabel(1)), rankle.ErrBadArgument, "colour 1")
	says(t, solver.SetTimeLimit(-1), rankle.ErrBadArgument, "-1ns")
	says(t, solver.AddInvariant(99), rankle.ErrBadArgument, "Invariant 99")
	says(t, errorOf(rankle.Ruler(0)), rankle.ErrBadArgument, "count from 1")
	says(t, errorOf(rankle.ElementsToFlags(object{2, 1}, 3)), rankle.ErrBadObject, "1 follows 2")
	says(t, errorOf(rankle.ElementsToMask(object{64})), rankle.ErrOverflow, "64 is not below 64")
	says(t, errorOf(rankle.FlagsToElements(object{0, 2})), rankle.ErrBadObject, "flag 1 is 2")
	says(t, errorOf(rankle.MaskToFlags(8, 3)), rankle.ErrBadObject, "0x8")
	says(t, errorOf(rankle.Compare(nil, nil, rankle.Gray)), rankle.ErrBadOrder, "not gray")
}

func TestSymmetriesSayWhy(t *testing.T) {
	ctx, s, ring := t.Context(), space("combinations:6,3"), must(rankle.ParseGroup("dihedral:6", 0))
	beads, bad, words := must(s.Symmetry(ctx, rankle.OnValues, ring, nil)), object{1, 2, 77}, make([]uint64, 1)
	orbits := must(beads.Orbits(ctx, nil))
	s.Close()
	for _, err := range []error{
		errorOf(beads.Least(ctx, bad, nil)), errorOf(beads.Stabilizer(ctx, bad, nil)),
		errorOf(beads.LeastBatch(ctx, bad, nil, nil)), errorOf(orbits.FindBatchBytes([]byte{1, 2, 77}, words)),
	} {
		says(t, err, rankle.ErrBadObject, "position 2 holds 77")
	}
	says(t, errorOf(beads.LeastMasks(ctx, []uint64{3}, nil, nil)), rankle.ErrBadObject, "the mask 0x3")
	says(t, errorOf(orbits.Find(20)), rankle.ErrBadRank, "the count is 20")
	says(t, errorOf(orbits.At(3)), rankle.ErrBadArgument, "no orbit 3")
	says(t, must(beads.Cursor(ctx, nil)).SeekRank(99), rankle.ErrBadRank, "rank 99")
	says(t, errorOf(ring.Contains(object{0, 1, 2, 3, 4, 9})), rankle.ErrBadArgument, "takes 5 to 9")
	says(t, errorOf(ring.Generator(9)), rankle.ErrBadArgument, "no generator 9")
	uneven, swap := space("tuples:2,3"), []object{{1, 0}}
	says(t, errorOf(uneven.Orbits(ctx, rankle.OnPositions, must(rankle.NewGroup(2, swap)), nil)), rankle.ErrBadAction, "rank 2")
	says(t, errorOf(uneven.OrbitsFromGenerators(ctx, rankle.OnPositions, 2, swap, nil)), rankle.ErrBadAction, "rank 2")
}

func TestMeanings(t *testing.T) {
	same(t, must(space("signed-permutations:1*partitions:1").Meanings()),
		[]rankle.Meaning{rankle.MeansLabel, rankle.MeansFlag, rankle.MeansSize})
}
