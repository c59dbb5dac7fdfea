package main

import (
	"fmt"
	"log"

	"rankle"
)

func main() {
	hands, err := rankle.Combinations(52, 5, rankle.Lex)
	if err != nil {
		log.Fatal(err)
	}
	hand, err := hands.Unrank(2_598_959)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(hand[0], hand[1], hand[2], hand[3], hand[4])
}
