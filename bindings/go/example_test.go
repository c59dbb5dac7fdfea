package rankle_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math/big"
	"slices"
	"time"

	"rankle"
)

func Example() {
	hands, err := rankle.Combinations(52, 5, rankle.Lex)
	if err != nil {
		log.Fatal(err)
	}
	defer hands.Close()

	flushes := 0
	for hand := range hands.All() {
		if hand[0]/13 == hand[4]/13 { // the cards ascend, and each suit is a run of 13
			flushes++
		}
	}
	fmt.Println(flushes)
	// Output: 5148
}

func ExampleSpace_Slice() {
	pairs, err := rankle.Combinations(4, 2, rankle.Lex)
	if err != nil {
		log.Fatal(err)
	}
	defer pairs.Close()

	middle, err := pairs.Slice(2, 5)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(slices.Collect(middle))
	// Output: [[0 3] [1 2] [1 3]]
}

func ExampleSpace_Rank() {
	orders, err := rankle.ParseSpace("permutations:4")
	if err != nil {
		log.Fatal(err)
	}
	defer orders.Close()

	fmt.Println(orders.Rank([]uint32{3, 2, 1, 0}))
	_, err = orders.Rank([]uint32{3, 3, 1, 0})
	fmt.Println(errors.Is(err, rankle.ErrBadObject))
	// Output:
	// 23 <nil>
	// true
}

func ExampleSpace_UnrankBig() {
	orders, err := rankle.Permutations(22, 22, rankle.Lex)
	if err != nil {
		log.Fatal(err)
	}
	defer orders.Close()

	fmt.Println(orders.UnrankBig(new(big.Int).MulRange(1, 21)))
	// Output: [1 0 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21] <nil>
}

func ExampleSpace_Shard() {
	pairs, err := rankle.Combinations(4, 2, rankle.Lex)
	if err != nil {
		log.Fatal(err)
	}
	defer pairs.Close()

	second, err := pairs.Shard(1, 2)
	if err != nil {
		log.Fatal(err)
	}
	for pair := range second {
		fmt.Println(pair)
	}
	// Output:
	// [1 2]
	// [1 3]
	// [2 3]
}

func ExampleGraph_Automorphisms() {
	petersen, err := rankle.ParseGraph([]byte("IheA@GUAo"), nil)
	if err != nil {
		log.Fatal(err)
	}
	defer petersen.Close()

	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	group, err := petersen.Automorphisms(ctx, nil)
	if err != nil {
		log.Fatal(err)
	}
	defer group.Close()
	fmt.Println(group.Order())
	// Output: 120 <nil>
}
