package rankle_test

import (
	"testing"

	"rankle"
)

func TestMasksGoInAndOut(t *testing.T) {
	spins, masks, ranks := space("subsets:4:colex:sum=2"), make([]uint64, 7), make([]uint64, 7)
	cursor := must(spins.Cursor())
	same(t, masks[:must(cursor.FillMasks(masks))], []uint64{3, 5, 6, 9, 10, 12})
	same(t, must(cursor.FillMasks(masks)), 0)
	done, err := spins.RankMasks(masks, ranks)
	is(t, err, rankle.ErrBadObject)
	same(t, ranks[:done], []uint64{0, 1, 2, 3, 4, 5})
	same(t, masks[:must(spins.UnrankMasks([]uint64{4, 0}, masks))], []uint64{10, 3})
	is(t, errorOf(spins.UnrankMasks([]uint64{6}, masks)), rankle.ErrBadRank)
	is(t, errorOf(spins.UnrankMasks(ranks, masks[1:])), rankle.ErrBadLength)
	is(t, errorOf(spins.RankMasks(masks, ranks[1:])), rankle.ErrBadLength)
	is(t, errorOf(cursor.FillMasks(nil)), rankle.ErrBadLength)
	is(t, errorOf(space("permutations:3").RankMasks(masks, ranks)), rankle.ErrUnsupported)
}

func TestMasksAndRanksMayShareASlice(t *testing.T) {
	s, words := space("combinations:20,4"), make([]uint64, 1001)
	for i := range words {
		words[i] = uint64(4 * i)
	}
	ranks, masks := append([]uint64(nil), words[:1000]...), make([]uint64, 1000)
	must(s.UnrankMasks(ranks, masks))
	must(s.UnrankMasks(words[:1000], words[1:]))
	same(t, words[1:], masks)
	must(s.RankMasks(words[1:], words[1:]))
	same(t, words[1:], ranks)
}
