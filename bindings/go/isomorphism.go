package rankle

// #include <rankle.h>
import "C"

import (
	"context"
	"iter"
	"math/big"
)

// Isomorphism reports whether two graphs are isomorphic. If so, vertex v of g is mapping[v] of the other.
func (g *Graph) Isomorphism(ctx context.Context, to *Graph, s *Solver) (mapping []uint32, ok bool, err error) {
	mapping = make([]uint32, g.vertexCount)
	var isomorphic C.bool
	err = g.askWith(ctx, to, s, func(from, to *C.rankle_graph, solver *C.rankle_solver) status {
		return C.rankle_graph_isomorphism(from, to, solver, u32s(mapping), length(mapping), &isomorphic)
	})
	if !isomorphic {
		return nil, false, err
	}
	return mapping, true, err
}

// Isomorphisms is a cursor over all isomorphisms from one graph to another. The mappings are made on demand, so their
// number does not matter.
type Isomorphisms struct {
	handle      *handle[*C.rankle_isomorphisms]
	vertexCount int
}

// Isomorphisms finds all isomorphisms to another graph, of which there may be none.
func (g *Graph) Isomorphisms(ctx context.Context, to *Graph, s *Solver) (*Isomorphisms, error) {
	var all *C.rankle_isomorphisms
	err := g.askWith(ctx, to, s, func(from, to *C.rankle_graph, solver *C.rankle_solver) status {
		return C.rankle_graph_isomorphisms(from, to, solver, &all)
	})
	if err != nil {
		return nil, err
	}
	free := func(all *C.rankle_isomorphisms) { C.rankle_isomorphisms_free(all) }
	return &Isomorphisms{newHandle(all, exclusive, free), g.vertexCount}, nil
}

// Close frees the cursor.
func (i *Isomorphisms) Close() error {
	if i != nil {
		i.handle.close()
	}
	return nil
}

// Count returns the number of isomorphisms in all, wherever the cursor stands.
func (i *Isomorphisms) Count() (uint64, error) {
	return word(i.handle, func(all *C.rankle_isomorphisms, out *C.uint64_t) status {
		return C.rankle_isomorphisms_count(all, out)
	})
}

// CountBig is [Isomorphisms.Count] for a number of any size.
func (i *Isomorphisms) CountBig() (*big.Int, error) {
	return bigOf(i.handle, func(all *C.rankle_isomorphisms, out *C.rankle_big) status {
		return C.rankle_isomorphisms_count_big(all, out)
	})
}

// All returns the mappings not yet seen, so a second loop carries on where the first stopped. Each may be kept and
// changed. An error is the last thing yielded.
func (i *Isomorphisms) All() iter.Seq2[[]uint32, error] {
	return func(yield func([]uint32, error) bool) {
		for {
			mapping, err := filled(i.handle, i.vertexCount, func(all *C.rankle_isomorphisms, mapping *C.uint32_t, n C.size_t) status {
				return C.rankle_isomorphisms_next(all, mapping, n)
			})
			if err == Status(C.RANKLE_END) || !yield(mapping, err) || err != nil {
				return
			}
		}
	}
}
