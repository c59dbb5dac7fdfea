package rankle

// #include <rankle.h>
import "C"

import (
	"fmt"
	"strings"
	"unsafe"
)

// An Order ranks the objects of a family. One that the family lacks gives [ErrBadOrder].
type Order uint32

// The orders. Every family but hands has Lex and Relex.
const (
	Lex           Order = C.RANKLE_LEX            // compares objects from the left
	Colex         Order = C.RANKLE_COLEX          // compares objects from the right
	Relex         Order = C.RANKLE_RELEX          // Lex reversed
	Gray          Order = C.RANKLE_GRAY           // subsets and tuples: one digit moves, the last fastest
	GrayColex     Order = C.RANKLE_GRAY_COLEX     // the same with the first digit fastest
	RevolvingDoor Order = C.RANKLE_REVOLVING_DOOR // combinations: one element leaves and one enters
	Homogeneous   Order = C.RANKLE_HOMOGENEOUS    // combinations: one entry changes
	MyrvoldRuskey Order = C.RANKLE_MYRVOLD_RUSKEY // permutations: ranked in linear time
	PlainChanges  Order = C.RANKLE_PLAIN_CHANGES  // permutations of all n: two neighbours swap
	BySuit        Order = C.RANKLE_BY_SUIT        // hands, and their only order
)

// suffix is the order as it follows the parameters in a space's name.
func (o Order) suffix() string {
	names := [...]string{
		Lex: "lex", Colex: "colex", Relex: "relex", Gray: "gray", GrayColex: "gray-colex", RevolvingDoor: "revolving-door",
		Homogeneous: "homogeneous", MyrvoldRuskey: "myrvold-ruskey", PlainChanges: "plain-changes", BySuit: "by-suit",
	}
	if uint64(o) >= uint64(len(names)) {
		return fmt.Sprintf(":%d", o)
	}
	return ":" + names[o]
}

// family makes a space, once the sizes are known to fit C's parameters. In its name, the list follows the sizes.
func family(name string, order Order, construct func(out **C.rankle_space) status, list []uint32, sizes ...int) (*Space, error) {
	if err := checkSizes(sizes...); err != nil {
		return nil, err
	}
	space, err := makeSpace(construct)
	if err != nil {
		parameters := strings.Fields(strings.NewReplacer("[", " ", "]", " ").Replace(fmt.Sprint(sizes, list)))
		return nil, whyNoSpace(err, name+":"+strings.Join(parameters, ",")+order.suffix())
	}
	return space, nil
}

// Subsets returns the rows of n flags; flag i is 1 when i is in the set.
func Subsets(n int, order Order) (*Space, error) {
	return family("subsets", order, func(out **C.rankle_space) status {
		return C.rankle_subsets(C.uint32_t(n), C.rankle_order(order), out)
	}, nil, n)
}

// Tuples returns the rows of one digit below each radix.
func Tuples(radices []uint32, order Order) (*Space, error) {
	return family("tuples", order, func(out **C.rankle_space) status {
		return C.rankle_tuples(u32s(radices), length(radices), C.rankle_order(order), out)
	}, radices)
}

// Combinations returns the rows of k increasing elements below n.
func Combinations(n, k int, order Order) (*Space, error) {
	return family("combinations", order, func(out **C.rankle_space) status {
		return C.rankle_combinations(C.uint32_t(n), C.uint32_t(k), C.rankle_order(order), out)
	}, nil, n, k)
}

// Permutations returns the rows of k distinct elements below n.
func Permutations(n, k int, order Order) (*Space, error) {
	return family("permutations", order, func(out **C.rankle_space) status {
		return C.rankle_permutations(C.uint32_t(n), C.uint32_t(k), C.rankle_order(order), out)
	}, nil, n, k)
}

// SignedPermutations returns the permutations of n, each followed by n sign flags.
func SignedPermutations(n int, order Order) (*Space, error) {
	return family("signed-permutations", order, func(out **C.rankle_space) status {
		return C.rankle_signed_permutations(C.uint32_t(n), C.rankle_order(order), out)
	}, nil, n)
}

// Multicombinations returns the rows of k non-decreasing elements below n.
func Multicombinations(n, k int, order Order) (*Space, error) {
	return family("multicombinations", order, func(out **C.rankle_space) status {
		return C.rankle_multicombinations(C.uint32_t(n), C.uint32_t(k), C.rankle_order(order), out)
	}, nil, n, k)
}

// MultisetPermutations returns the arrangements in which value i appears multiplicities[i] times.
func MultisetPermutations(multiplicities []uint32, order Order) (*Space, error) {
	return family("multiset-permutations", order, func(out **C.rankle_space) status {
		return C.rankle_multiset_permutations(u32s(multiplicities), length(multiplicities), C.rankle_order(order), out)
	}, multiplicities)
}

// MultisetCombinations returns the rows of k non-decreasing values, with i at most multiplicities[i] times.
func MultisetCombinations(k int, multiplicities []uint32, order Order) (*Space, error) {
	return family("multiset-combinations", order, func(out **C.rankle_space) status {
		return C.rankle_multiset_combinations(
			C.uint32_t(k), u32s(multiplicities), length(multiplicities), C.rankle_order(order), out)
	}, multiplicities, k)
}

// Compositions returns the rows of k positive parts that sum to n.
func Compositions(n, k int, order Order) (*Space, error) {
	return family("compositions", order, func(out **C.rankle_space) status {
		return C.rankle_compositions(C.uint32_t(n), C.uint32_t(k), C.rankle_order(order), out)
	}, nil, n, k)
}

// AllCompositions returns the rows of positive parts that sum to n, padded with 0 to width n.
func AllCompositions(n int, order Order) (*Space, error) {
	return family("compositions", order, func(out **C.rankle_space) status {
		return C.rankle_all_compositions(C.uint32_t(n), C.rankle_order(order), out)
	}, nil, n)
}

// WeakCompositions returns the rows of k parts, 0 allowed, that sum to n.
func WeakCompositions(n, k int, order Order) (*Space, error) {
	return family("weak-compositions", order, func(out **C.rankle_space) status {
		return C.rankle_weak_compositions(C.uint32_t(n), C.uint32_t(k), C.rankle_order(order), out)
	}, nil, n, k)
}

// Partitions returns the rows of non-increasing parts that sum to n, padded with 0 to width n.
func Partitions(n int, order Order) (*Space, error) {
	return family("partitions", order, func(out **C.rankle_space) status {
		return C.rankle_partitions(C.uint32_t(n), C.rankle_order(order), out)
	}, nil, n)
}

// PartitionsInto returns the rows of exactly k non-increasing positive parts that sum to n.
func PartitionsInto(n, k int, order Order) (*Space, error) {
	return family("partitions", order, func(out **C.rankle_space) status {
		return C.rankle_partitions_into(C.uint32_t(n), C.uint32_t(k), C.rankle_order(order), out)
	}, nil, n, k)
}

// SetPartitions returns the partitions of a set of n, as restricted growth strings.
func SetPartitions(n int, order Order) (*Space, error) {
	return family("set-partitions", order, func(out **C.rankle_space) status {
		return C.rankle_set_partitions(C.uint32_t(n), C.rankle_order(order), out)
	}, nil, n)
}

// SetPartitionsInto returns the partitions of a set of n into exactly k blocks, as restricted growth strings.
func SetPartitionsInto(n, k int, order Order) (*Space, error) {
	return family("set-partitions", order, func(out **C.rankle_space) status {
		return C.rankle_set_partitions_into(C.uint32_t(n), C.uint32_t(k), C.rankle_order(order), out)
	}, nil, n, k)
}

// Derangements returns the permutations of n with no fixed point.
func Derangements(n int, order Order) (*Space, error) {
	return family("derangements", order, func(out **C.rankle_space) status {
		return C.rankle_derangements(C.uint32_t(n), C.rankle_order(order), out)
	}, nil, n)
}

// DyckWords returns the rows of n balanced pairs of brackets, where 0 opens and 1 closes.
func DyckWords(n int, order Order) (*Space, error) {
	return family("dyck-words", order, func(out **C.rankle_space) status {
		return C.rankle_dyck_words(C.uint32_t(n), C.rankle_order(order), out)
	}, nil, n)
}

// Deals returns the rows of disjoint groups of these sizes from the elements below n, each increasing, end to end.
func Deals(n int, sizes []uint32, order Order) (*Space, error) {
	return family("deals", order, func(out **C.rankle_space) status {
		return C.rankle_deals(C.uint32_t(n), u32s(sizes), length(sizes), C.rankle_order(order), out)
	}, sizes, n)
}

// Necklaces returns the words of n elements below q that no rotation makes smaller.
func Necklaces(q, n int, order Order) (*Space, error) {
	return family("necklaces", order, func(out **C.rankle_space) status {
		return C.rankle_necklaces(C.uint32_t(q), C.uint32_t(n), C.rankle_order(order), out)
	}, nil, q, n)
}

// LyndonWords returns the words of n elements below q that are smaller than all their other rotations.
func LyndonWords(q, n int, order Order) (*Space, error) {
	return family("lyndon-words", order, func(out **C.rankle_space) status {
		return C.rankle_lyndon_words(C.uint32_t(q), C.uint32_t(n), C.rankle_order(order), out)
	}, nil, q, n)
}

// Hands returns the deals in rounds of these sizes, up to renaming the suits. A card is value*suits + suit. Any deal
// has a rank, with each round's cards in any order. The order is [BySuit].
func Hands(values, suits int, sizes []uint32, order Order) (*Space, error) {
	return family("hands", order, func(out **C.rankle_space) status {
		return C.rankle_hands(
			C.uint32_t(values), C.uint32_t(suits), u32s(sizes), length(sizes), C.rankle_order(order), out)
	}, sizes, values, suits)
}

// Product returns the factors' objects, joined end to end. In Lex the first factor is the most significant, in Colex
// the least.
func Product(factors []*Space, order Order) (*Space, error) {
	spaces := make([]*C.rankle_space, len(factors))
	for i, factor := range factors {
		if err := check(factor.handle.acquire()); err != nil {
			return nil, err
		}
		defer factor.handle.release()
		spaces[i] = factor.handle.pointer
	}
	product, err := makeSpace(func(out **C.rankle_space) status {
		return C.rankle_product(unsafe.SliceData(spaces), length(spaces), C.rankle_order(order), out)
	})
	if err != nil {
		names := make([]string, len(factors))
		for i, factor := range factors {
			names[i] = "(" + factor.name + ")"
		}
		return nil, whyNoSpace(err, "("+strings.Join(names, "*")+")"+order.suffix())
	}
	return product, nil
}
