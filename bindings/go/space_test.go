package rankle_test

import (
	"errors"
	"math/big"
	"runtime"
	"slices"
	"strings"
	"testing"

	"rankle"
)

func TestEachConstructorMakesItsFamily(t *testing.T) {
	factors := []*rankle.Space{space("permutations:3"), space("subsets:2")}
	for name, typed := range map[string]*rankle.Space{
		"subsets:3:gray":                   must(rankle.Subsets(3, rankle.Gray)),
		"tuples:2,3:gray-colex":            must(rankle.Tuples(object{2, 3}, rankle.GrayColex)),
		"combinations:5,3:colex":           must(rankle.Combinations(5, 3, rankle.Colex)),
		"combinations:5,3:revolving-door":  must(rankle.Combinations(5, 3, rankle.RevolvingDoor)),
		"combinations:5,3:homogeneous":     must(rankle.Combinations(5, 3, rankle.Homogeneous)),
		"combinations:5,3:reverse":         must(rankle.Combinations(5, 3, rankle.Relex)),
		"permutations:4,2:myrvold-ruskey":  must(rankle.Permutations(4, 2, rankle.MyrvoldRuskey)),
		"permutations:4:plain-changes":     must(rankle.Permutations(4, 4, rankle.PlainChanges)),
		"signed-permutations:3":            must(rankle.SignedPermutations(3, rankle.Lex)),
		"multicombinations:4,2":            must(rankle.Multicombinations(4, 2, rankle.Lex)),
		"multiset-permutations:2,1":        must(rankle.MultisetPermutations(object{2, 1}, rankle.Lex)),
		"multiset-combinations:2,2,1,1":    must(rankle.MultisetCombinations(2, object{2, 1, 1}, rankle.Lex)),
		"compositions:5,3":                 must(rankle.Compositions(5, 3, rankle.Lex)),
		"weak-compositions:4,2":            must(rankle.WeakCompositions(4, 2, rankle.Lex)),
		"partitions:4":                     must(rankle.Partitions(4, rankle.Lex)),
		"partitions:7,3":                   must(rankle.PartitionsInto(7, 3, rankle.Lex)),
		"set-partitions:3":                 must(rankle.SetPartitions(3, rankle.Lex)),
		"set-partitions:4,2":               must(rankle.SetPartitionsInto(4, 2, rankle.Lex)),
		"derangements:4":                   must(rankle.Derangements(4, rankle.Lex)),
		"dyck-words:3":                     must(rankle.DyckWords(3, rankle.Lex)),
		"compositions:4":                   must(rankle.AllCompositions(4, rankle.Lex)),
		"deals:5,2,1":                      must(rankle.Deals(5, object{2, 1}, rankle.Lex)),
		"necklaces:2,4":                    must(rankle.Necklaces(2, 4, rankle.Lex)),
		"lyndon-words:2,4":                 must(rankle.LyndonWords(2, 4, rankle.Lex)),
		"hands:13,4,2":                     must(rankle.Hands(13, 4, object{2}, rankle.BySuit)),
		"(permutations:3*subsets:2):colex": must(rankle.Product(factors, rankle.Colex)),
		"subsets:3:reverse":                must(space("subsets:3").Reverse()),
		"subsets:5:shuffle=7":              must(space("subsets:5").Shuffle(7)),
	} {
		listed := collect(typed.All())
		same(t, uint64(len(listed)), must(typed.Count()))
		same(t, listed, collect(space(name).All()))
		same(t, listed, collect(space(must(typed.Name())).All()))
	}
	long := "tuples:2" + strings.Repeat(",2", 99)
	same(t, must(space(long).Name()), long)
}

func TestRanksAndSteps(t *testing.T) {
	hands := space("combinations:52,5")
	same(t, []any{hands.Width(), hands.MaxElement(), hands.HasChanges()}, []any{5, uint32(51), false})
	hand := must(hands.Unrank(1))
	same(t, hand, object{0, 1, 2, 3, 5})
	same(t, []bool{must(hands.Previous(hand)), must(hands.Previous(hand))}, []bool{true, false})
	same(t, must(hands.Next(hand)), true)
	same(t, must(hands.Rank(hand)), 1)
	is(t, hands.UnrankInto(2_598_959, hand), nil)
	same(t, must(hands.Next(hand)), false)
	same(t, hand, object{47, 48, 49, 50, 51})
	same(t, testing.AllocsPerRun(100, func() { hands.UnrankInto(must(hands.Rank(hand)), hand) }), 0)
}

func TestErrorsMatchTheirStatus(t *testing.T) {
	hands := space("combinations:52,5")
	is(t, errorOf(hands.Unrank(2_598_960)), rankle.ErrBadRank)
	is(t, errorOf(hands.Rank(object{4, 3, 2, 1, 0})), rankle.ErrBadObject)
	is(t, errorOf(hands.Rank(nil)), rankle.ErrBadLength)
	is(t, errorOf(rankle.Combinations(5, 2, rankle.Gray)), rankle.ErrBadOrder)
	is(t, errorOf(rankle.Combinations(5, -1, rankle.Lex)), rankle.ErrBadArgument)
	is(t, errorOf(rankle.Combinations(1<<32+5, 2, rankle.Lex)), rankle.ErrTooLarge)
	is(t, errorOf(space("permutations:21").Count()), rankle.ErrOverflow)
	is(t, errorOf(rankle.ParseSpace("subsets:3\x00!")), rankle.ErrSyntax)
	var cause *rankle.TextError
	if err := errorOf(rankle.ParseSpace("combinations:52,x")); !errors.As(err, &cause) {
		t.Fatal(err)
	}
	is(t, cause, rankle.ErrSyntax)
	same(t, cause.Column, 17)
}

func TestBigRanks(t *testing.T) {
	decks := space("permutations:52")
	count := must(decks.CountBig())
	same(t, count.Cmp(new(big.Int).MulRange(1, 52)), 0)
	for _, rank := range []*big.Int{new(big.Int), new(big.Int).Lsh(big.NewInt(1), 64), count.Sub(count, big.NewInt(1))} {
		same(t, must(decks.RankBig(must(decks.UnrankBig(rank)))).Cmp(rank), 0)
	}
	same(t, must(decks.UnrankBig(count))[0], 51)
	is(t, errorOf(decks.UnrankBig(big.NewInt(-1))), rankle.ErrBadRank)
	is(t, errorOf(decks.UnrankBig(nil)), rankle.ErrBadRank)
}

func TestBatchesNameTheFirstBadOne(t *testing.T) {
	orders := space("permutations:3")
	words, bytes, ranks := make(object, 6), make([]byte, 6), make([]uint64, 2)
	same(t, must(orders.UnrankBatch([]uint64{5, 1}, words)), 2)
	same(t, must(orders.UnrankBatchBytes([]uint64{1, 5}, bytes)), 2)
	same(t, words, object{2, 1, 0, 0, 2, 1})
	same(t, must(orders.RankBatchBytes(bytes, ranks)), 2)
	same(t, ranks, []uint64{1, 5})
	words[5] = 2
	done, err := orders.RankBatch(words, ranks)
	is(t, err, rankle.ErrBadObject)
	same(t, []uint64{uint64(done), ranks[0]}, []uint64{1, 5})
}

func TestCursorsMoveAndReport(t *testing.T) {
	cursor := must(space("permutations:3").Cursor())
	words, bytes := make(object, 7), make([]byte, 6)
	is(t, cursor.SetRange(1, 4), nil)
	same(t, must(cursor.Fill(words)), 2)
	same(t, words, object{0, 2, 1, 1, 0, 2, 0})
	same(t, []uint64{must(cursor.Rank()), must(cursor.End())}, []uint64{3, 4})
	is(t, errorOf(cursor.Fill(words[:2])), rankle.ErrBadLength)
	same(t, []int{must(cursor.FillBytes(bytes)), must(cursor.FillBytes(bytes))}, []int{1, 0})
	is(t, cursor.SeekRank(2), nil)
	same(t, must(cursor.Fill(words)), 2)

	cursor = must(space("subsets:100").Cursor())
	is(t, cursor.SetShard(1, 2), nil)
	same(t, []int{must(cursor.RankBig()).BitLen(), must(cursor.EndBig()).BitLen()}, []int{100, 101})
	is(t, cursor.SeekRankBig(must(cursor.EndBig())), nil)
	same(t, must(cursor.Fill(make(object, 100))), 0)
	is(t, cursor.SeekRankBig(big.NewInt(-1)), rankle.ErrBadRank)
}

func TestLoopsAgreeWithUnranking(t *testing.T) {
	orders := space("permutations:7")
	rank := uint64(0)
	for order := range orders.All() {
		same(t, order, must(orders.Unrank(rank)))
		_ = append(order, 99) // must not reach the next object
		rank++
	}
	same(t, rank, 5040)
	same(t, collect(space("combinations:3,5").All()), nil)
	same(t, collect(space("combinations:3,0").All()), []object{{}})
	same(t, len(take(must(space("combinations:3,0").Sample(1, rankle.Independent)), 9)), 9)
	wide := space("subsets:10000")
	same(t, take(wide.All(), 2), []object{must(wide.Unrank(0)), must(wide.Unrank(1))})
}

func TestReusedRowsAllocateNothingPerObject(t *testing.T) {
	hands := space("combinations:24,8") // 735,471 objects
	allocations := testing.AllocsPerRun(1, func() {
		for range hands.ReusingRows().All() {
		}
	})
	// The race detector makes sync.Pool drop some entries, so there may be one for each batch of 1,024 objects.
	if allocations > 750 {
		t.Errorf("%v allocations", allocations)
	}
}

func TestShardsAndSlices(t *testing.T) {
	hands := space("combinations:20,4")
	var joined []object
	for index := range 3 {
		joined = append(joined, collect(must(hands.Shard(index, 3)))...)
	}
	same(t, joined, collect(hands.All()))
	slice := must(hands.Slice(10, 20))
	same(t, collect(slice), joined[10:20])
	same(t, collect(slice), joined[10:20])
	start := big.NewInt(4840)
	slice = must(hands.SliceBig(start, must(hands.CountBig())))
	start.SetInt64(0)
	same(t, collect(slice), joined[4840:])
	is(t, errorOf(hands.Shard(3, 3)), rankle.ErrBadArgument)
	is(t, errorOf(hands.Shard(0, -1)), rankle.ErrBadArgument)
	is(t, errorOf(hands.Slice(0, 4846)), rankle.ErrBadRank)
	is(t, errorOf(hands.SliceBig(big.NewInt(-1), start)), rankle.ErrBadRank)
}

func TestSamplesMatchTheSampler(t *testing.T) {
	hands := space("combinations:52,5")
	words := make(object, 500)
	same(t, must(must(hands.Sampler(42, rankle.Independent)).Fill(words)), 100)
	same(t, slices.Concat(take(must(hands.Sample(42, rankle.Independent)), 100)...), words)
	sets := space("subsets:6")
	drawn := collect(must(sets.Sample(1, rankle.Distinct)))
	slices.SortFunc(drawn, slices.Compare)
	same(t, drawn, collect(sets.All()))
	same(t, must(must(sets.Sampler(1, rankle.Distinct)).FillBytes(make([]byte, 1000))), 64)
	is(t, errorOf(sets.Sample(1, 99)), rankle.ErrBadArgument)
}

func TestChangesReplayAListing(t *testing.T) {
	gray := space("subsets:13:gray")
	flags := must(gray.Unrank(0))
	replayed := []object{slices.Clone(flags)}
	for position, value := range must(gray.Changes()) {
		flags[position] = value
		replayed = append(replayed, slices.Clone(flags))
	}
	same(t, replayed, collect(gray.All()))
	is(t, errorOf(space("subsets:3").Changes()), rankle.ErrUnsupported)
}

func TestAnEmptySpaceOfAnyWidthNeedsNoBuffer(t *testing.T) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	none := space("combinations:3,4294967295")
	same(t, len(collect(none.All())), 0)
	is(t, errorOf(none.Unrank(0)), rankle.ErrBadRank)
	is(t, errorOf(none.UnrankBig(new(big.Int))), rankle.ErrBadRank)
	runtime.ReadMemStats(&after)
	same(t, after.TotalAlloc-before.TotalAlloc < 1<<30, true)
}

func TestSmallTools(t *testing.T) {
	same(t, strings.HasPrefix(rankle.Version(), "1."), true)
	same(t, slices.Contains([]string{"portable", "avx2", "avx512", "neon"}, rankle.CPUPath()), true)
	same(t, []uint64{rankle.GrayEncode(4), rankle.GrayDecode(6)}, []uint64{6, 4})
	power := new(big.Int).Lsh(big.NewInt(1), 65)
	code := must(rankle.GrayEncodeBig(power))
	same(t, code.Cmp(new(big.Int).Lsh(big.NewInt(3), 64)), 0)
	same(t, must(rankle.GrayDecodeBig(code)).Cmp(power), 0)
	same(t, []int{must(rankle.Ruler(8)), must(rankle.RulerBig(power))}, []int{3, 65})
	same(t, must(rankle.ElementsToFlags(object{0, 2}, 4)), object{1, 0, 1, 0})
	same(t, must(rankle.FlagsToElements(object{1, 0, 1, 0})), object{0, 2})
	same(t, []uint64{must(rankle.ElementsToMask(object{0, 2})), must(rankle.FlagsToMask(object{0, 1, 1}))}, []uint64{5, 6})
	same(t, rankle.MaskToElements(5), object{0, 2})
	same(t, must(rankle.MaskToFlags(6, 4)), object{0, 1, 1, 0})
	same(t, must(rankle.Compare(object{0, 3}, object{1, 2}, rankle.Colex)), 1)
	is(t, errorOf(rankle.MaskToFlags(0, -1)), rankle.ErrBadArgument)
}
