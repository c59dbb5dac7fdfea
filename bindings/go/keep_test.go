package rankle_test

import (
	"fmt"
	"iter"
	"math/big"
	"slices"
	"testing"

	"rankle"
)

// sequences is what a Space and its ReusedRows have in common.
type sequences interface {
	All() iter.Seq[object]
	Shard(index, shards int) (iter.Seq[object], error)
	Slice(start, end uint64) (iter.Seq[object], error)
	SliceBig(start, end *big.Int) (iter.Seq[object], error)
	Sample(seed uint64, sampling rankle.Sampling) (iter.Seq[object], error)
}

func TestRowsMayBeKept(t *testing.T) {
	for _, name := range []string{"combinations:200,2", "combinations:3,0", "combinations:3,5", "tuples:1^4999,5"} {
		s := space(name)
		count := must(s.Count())
		var all []object
		for rank := range count {
			all = append(all, must(s.Unrank(rank)))
		}
		packed := make(object, len(all)*s.Width()+s.Width())
		must(must(s.Sampler(1, rankle.Distinct)).Fill(packed))
		var drawn []object
		for i := range all {
			drawn = append(drawn, packed[i*s.Width():][:s.Width()])
		}
		check := func(of sequences, gather func(iter.Seq[object]) []object) {
			same(t, gather(of.All()), all)
			same(t, append(gather(must(of.Shard(0, 2))), gather(must(of.Shard(1, 2)))...), all)
			same(t, gather(must(of.Slice(count/3, count))), all[count/3:])
			same(t, gather(must(of.SliceBig(new(big.Int), must(s.CountBig())))), all)
			same(t, gather(must(of.Sample(1, rankle.Distinct))), drawn)
		}
		check(s, slices.Collect)
		check(s.ReusingRows(), collect)

		kept := slices.Collect(s.Objects())
		for _, row := range kept {
			_ = append(row, 99) // must not reach the next row
		}
		same(t, kept, all)
	}
}

func TestALoopThatCannotRunPanics(t *testing.T) {
	defer func() {
		err, _ := recover().(error)
		is(t, err, rankle.ErrClosed)
	}()
	collect(new(rankle.Space).All())
}

func TestMappingsMayBeKept(t *testing.T) {
	var kept []object
	for mapping, err := range must(cycle(3).Isomorphisms(t.Context(), cycle(3), nil)).All() {
		kept = append(kept, must(mapping, err))
	}
	slices.SortFunc(kept, slices.Compare)
	same(t, kept, collect(space("permutations:3").All()))
}

func TestOrbitsAreASequence(t *testing.T) {
	group := must(cycle(4).Automorphisms(t.Context(), nil))
	var all []rankle.Orbit
	for orbit, err := range must(space("subsets:4").Orbits(t.Context(), rankle.OnPositions, group, nil)).All() {
		all = append(all, must(orbit, err))
	}
	same(t, fmt.Sprint(all), "[{0 1} {1 4} {3 4} {5 2} {7 4} {15 1}]")
}
