package rankle_test

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"rankle"
)

func TestThreadsChangeNothing(t *testing.T) {
	one := space("permutations:9")
	many := must(one.WithThreads(3))
	same(t, many.String(), one.String())
	const count = 100_000
	expected, objects, ranks := make([]byte, 9*count), make([]byte, 9*count), make([]uint64, count)
	must(must(one.Sampler(5, rankle.Independent)).FillBytes(expected))
	must(must(many.Sampler(5, rankle.Independent)).FillBytes(objects))
	same(t, slices.Equal(objects, expected), true)
	objects[9*70_000], objects[9*90_000] = 9, 9
	done, err := many.RankBatchBytes(objects, ranks)
	is(t, err, rankle.ErrBadObject)
	same(t, done, 70_000)
	is(t, errorOf(one.WithThreads(-1)), rankle.ErrBadArgument)
	is(t, errorOf(one.WithThreads(1<<20)), rankle.ErrBadArgument)
}

func TestRanksOfSeveralWords(t *testing.T) {
	tours := space("permutations:25")
	same(t, tours.WordsPerRank(), 2)
	ranks, back, objects, bytes := []uint64{7, 0, 5, 3}, make([]uint64, 4), make(object, 50), make([]byte, 50)
	same(t, must(tours.UnrankWords(ranks, objects)), 2)
	same(t, objects[25:], must(tours.UnrankBig(new(big.Int).Add(new(big.Int).Lsh(big.NewInt(3), 64), big.NewInt(5)))))
	same(t, must(tours.RankWords(objects, back)), 2)
	same(t, back, ranks)
	clear(back)
	must(tours.UnrankWordsBytes(ranks, bytes))
	must(tours.RankWordsBytes(bytes, back))
	same(t, back, ranks)

	done, err := tours.UnrankWords([]uint64{7, 0, 0, 1 << 20}, objects)
	is(t, err, rankle.ErrBadRank)
	same(t, done == 1 && strings.Contains(err.Error(), "19342813113834066795298816"), true)
	is(t, errorOf(tours.RankWords(objects, back[:3])), rankle.ErrBadLength)
	is(t, errorOf(tours.RankWords(objects, back[:2])), rankle.ErrBadLength)
	is(t, errorOf(tours.UnrankWords(ranks, objects[1:])), rankle.ErrBadLength)
	is(t, errorOf(tours.RankWords(make(object, 50), back)), rankle.ErrBadObject)
}
