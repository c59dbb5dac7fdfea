package rankle

/*
#include <rankle.h>

extern bool rankleGoGraphTest(uintptr_t test, rankle_graph *graph, bool *keep);

static bool call_go_test(void *test, const rankle_graph *graph, bool *keep) {
  return rankleGoGraphTest((uintptr_t)test, (rankle_graph *)graph, keep);
}

static rankle_status set_go_test(rankle_generator *generator, uintptr_t test) {
  return rankle_generator_set_test(generator, call_go_test, (void *)test);
}
*/
import "C"

import (
	"context"
	"iter"
	"math"
	"math/big"
	"slices"
)

// Bounds are the numbers from Least to Most, inclusive.
type Bounds struct{ Least, Most int }

// GraphConditions say which graphs a [Generator] gives. The zero value asks for all.
type GraphConditions struct {
	Connected, Bipartite, Trees bool
	Edges, Degrees              *Bounds // nil for any
	Girth                       int     // no cycle is shorter, so 4 means no triangles

	// Test says whether to keep a graph, for a property that deleting any vertex keeps. It also sees the smaller graphs
	// from which the wanted ones grow, and may keep them. It runs in the goroutine that asked. If it returns an error
	// the call returns that error, and if it panics the panic resumes once C has returned. It must not call
	// [runtime.Goexit], as t.Fatal does.
	Test func(*Graph) (bool, error)
}

// A Generator is a cursor over one simple undirected graph of each isomorphism class. After a call that was stopped,
// the next goes on from the same place.
type Generator struct {
	handle *handle[*C.rankle_generator]
	tester *tester
}

// NewGenerator returns a cursor over the graphs on up to 32 vertices. With nil conditions it gives them all.
func NewGenerator(vertexCount int, wanted *GraphConditions) (*Generator, error) {
	if wanted == nil {
		wanted = &GraphConditions{}
	}
	edges, degrees := wanted.Edges.orAny(), wanted.Degrees.orAny()
	if err := checkSizes(vertexCount, wanted.Girth, edges.Least, edges.Most, degrees.Least, degrees.Most); err != nil {
		return nil, err
	}
	flags := flag(wanted.Connected, C.RANKLE_GENERATE_CONNECTED) | flag(wanted.Bipartite, C.RANKLE_GENERATE_BIPARTITE) |
		flag(wanted.Trees, C.RANKLE_GENERATE_TREES)
	var generator *C.rankle_generator
	var cause C.rankle_error
	code := C.rankle_generator_new(C.uint32_t(vertexCount), flags, &generator, &cause)
	if code == C.RANKLE_OK {
		code = C.rankle_generator_set_edges(generator, C.uint32_t(edges.Least), C.uint32_t(edges.Most), &cause)
	}
	if code == C.RANKLE_OK {
		code = C.rankle_generator_set_degrees(generator, C.uint32_t(degrees.Least), C.uint32_t(degrees.Most), &cause)
	}
	if code == C.RANKLE_OK {
		code = C.rankle_generator_set_girth(generator, C.uint32_t(wanted.Girth))
	}
	tester, handles := &tester{test: wanted.Test}, new(cgoHandles)
	if code == C.RANKLE_OK && wanted.Test != nil {
		code = C.set_go_test(generator, C.uintptr_t(tester.register(handles)))
	}
	free := func(generator *C.rankle_generator) {
		C.rankle_generator_free(generator)
		handles.clear()
	}
	if err := checkCause(code, &cause); err != nil {
		free(generator)
		return nil, err
	}
	return &Generator{newHandle(generator, exclusive, free), tester}, nil
}

func (b *Bounds) orAny() Bounds {
	if b == nil {
		return Bounds{0, math.MaxInt32}
	}
	return Bounds{b.Least, min(b.Most, math.MaxInt32)}
}

// Close frees the generator.
func (g *Generator) Close() error {
	if g != nil {
		g.handle.close()
	}
	return nil
}

// SetShard starts again, on one of some parts that are disjoint and together hold every graph.
func (g *Generator) SetShard(index, shards int) error {
	if err := checkSizes(index, shards); err != nil {
		return err
	}
	var cause C.rankle_error
	return checkCause(g.handle.use(func(generator *C.rankle_generator) status {
		return C.rankle_generator_set_shard(generator, C.uint64_t(index), C.uint64_t(shards), &cause)
	}), &cause)
}

// ask runs a call that may run the test.
func (g *Generator) ask(ctx context.Context, s *Solver, call func(*C.rankle_generator, *C.rankle_solver) status) error {
	var failure error
	err := s.ask(ctx, nil, func(solver *C.rankle_solver) status {
		return g.handle.use(func(generator *C.rankle_generator) (code status) {
			code, failure = g.tester.during(nil, func() status { return call(generator, solver) })
			return code
		})
	})
	if failure != nil {
		return failure
	}
	return err
}

// All returns the graphs not yet seen, so a second loop carries on where the first stopped. An error is the last thing
// yielded.
func (g *Generator) All(ctx context.Context, s *Solver) iter.Seq2[*Graph, error] {
	return func(yield func(*Graph, error) bool) {
		for {
			graph, err := makeGraph(func(out **C.rankle_graph) error {
				return g.ask(ctx, s, func(generator *C.rankle_generator, solver *C.rankle_solver) status {
					return C.rankle_generator_next(generator, solver, out)
				})
			})
			if err == Status(C.RANKLE_END) || !yield(graph, err) || err != nil {
				return
			}
		}
	}
}

// AppendGraph6 appends up to so many of the next graphs as lines of graph6, and none at the end. Beside an error, the
// text has the lines that were made before it.
func (g *Generator) AppendGraph6(ctx context.Context, text []byte, most int, s *Solver) ([]byte, error) {
	if err := checkSizes(most); err != nil {
		return text, err
	}
	err := g.ask(ctx, s, func(generator *C.rankle_generator, solver *C.rankle_solver) status {
		line := int(C.rankle_generator_graph6_length(generator))
		text = slices.Grow(text, most*line)
		room := text[len(text):][:most*line]
		var done C.size_t
		code := C.rankle_generator_fill_graph6(generator, solver, chars(room), length(room), &done)
		text = text[:len(text)+int(done)*line]
		return code
	})
	return text, err
}

// Count returns the number of graphs in all, or in the shard, wherever the cursor stands. Where Pólya's theorem does
// not give it, they are generated and counted.
func (g *Generator) Count(ctx context.Context, s *Solver) (uint64, error) {
	var count C.uint64_t
	err := g.ask(ctx, s, func(generator *C.rankle_generator, solver *C.rankle_solver) status {
		return C.rankle_generator_count(generator, solver, &count)
	})
	return uint64(count), err
}

// CountBig is [Generator.Count] for a number of any size.
func (g *Generator) CountBig(ctx context.Context, s *Solver) (count *big.Int, err error) {
	err = g.ask(ctx, s, func(generator *C.rankle_generator, solver *C.rankle_solver) (code status) {
		var failure error
		count, failure = bigResult(func(out *C.rankle_big) status {
			code = C.rankle_generator_count_big(generator, solver, out)
			return code
		})
		if failure != nil && code == C.RANKLE_OK {
			return C.RANKLE_OUT_OF_MEMORY
		}
		return code
	})
	return count, err
}
