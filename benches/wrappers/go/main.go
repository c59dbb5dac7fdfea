// Loops times a range loop over a space beside gonum's combin generators. It prints the best of several turns each,
// and exits 1 if rankle is slower where it reuses its rows, as gonum does here.
package main

import (
	"fmt"
	"log"
	"os"
	"runtime"
	"syscall"

	"gonum.org/v1/gonum/stat/combin"

	"rankle"
)

// visit is the loop's body on both sides. It is light, so that the listing is what counts, and its sum shows that they
// agree.
func visit[T int | uint32](object []T) uint64 {
	return uint64(object[0] + 3*object[len(object)/2] + 5*object[len(object)-1])
}

func rangeLoop(space *rankle.Space) (sum uint64) {
	for object := range space.All() {
		sum += visit(object)
	}
	return sum
}

func reusingLoop(space *rankle.Space) (sum uint64) {
	for object := range space.ReusingRows().All() {
		sum += visit(object)
	}
	return sum
}

func gonumCombinations() (sum uint64) {
	object := make([]int, 8)
	for generator := combin.NewCombinationGenerator(32, 8); generator.Next(); {
		sum += visit(generator.Combination(object))
	}
	return sum
}

func gonumPermutations() (sum uint64) {
	object := make([]int, 11)
	for generator := combin.NewPermutationGenerator(11, 11); generator.Next(); {
		sum += visit(generator.Permutation(object))
	}
	return sum
}

// cost is the least CPU time in nanoseconds, and the allocations, of a job.
type cost struct{ time, allocations float64 }

func usage() cost {
	var used syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &used); err != nil {
		log.Fatal(err)
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	return cost{float64(used.Utime.Nano() + used.Stime.Nano()), float64(memory.Mallocs)}
}

func (best *cost) measure(job func() uint64) uint64 {
	before := usage()
	sum := job()
	after := usage()
	if spent := after.time - before.time; best.time == 0 || spent < best.time {
		*best = cost{spent, after.allocations - before.allocations}
	}
	return sum
}

// compare reports whether rankle is no slower.
func compare(name string, turns int, baseline func() uint64) bool {
	space, err := rankle.ParseSpace(name)
	if err != nil {
		log.Fatal(err)
	}
	defer space.Close()
	count, err := space.Count()
	if err != nil {
		log.Fatal(err)
	}
	var kept, reused, theirs cost
	for range turns {
		sum := theirs.measure(baseline)
		if kept.measure(func() uint64 { return rangeLoop(space) }) != sum ||
			reused.measure(func() uint64 { return reusingLoop(space) }) != sum {
			log.Fatalf("%s: the sides disagree", name)
		}
	}
	report := func(loop string, ours cost) {
		fmt.Printf("Go  %-18s %-22s %6.2f ns  %-11s %5.2f ns  %5.2fx  (%.0f allocations in all)\n", name, "gonum combin",
			theirs.time/float64(count), loop, ours.time/float64(count), theirs.time/ours.time, ours.allocations)
	}
	report("All", kept)
	report("ReusingRows", reused)
	return reused.time <= theirs.time
}

func main() {
	permutations := compare("permutations:11", 2, gonumPermutations) // gonum takes seconds a turn
	combinations := compare("combinations:32,8", 9, gonumCombinations)
	if !permutations || !combinations {
		os.Exit(1)
	}
}
