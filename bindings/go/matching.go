package rankle

// #include <rankle.h>
import "C"

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math/big"
	"unsafe"
)

// MatchOptions says which matches count. The zero value means all of them.
//
// A match maps a pattern's vertices to distinct vertices of a target. It keeps their colours or labels, and gives each
// edge an edge of its own with the same direction and colour. A question fails with [ErrBadArgument] if only one of
// the graphs is directed, or if one has colours of a kind that the other was not given.
type MatchOptions struct {
	Induced  bool // a match must leave no other edge among its vertices
	Distinct bool // count and list only one match of each class under the pattern's automorphisms
}

func (o MatchOptions) flags() C.uint32_t {
	return flag(o.Induced, C.RANKLE_MATCH_INDUCED) | flag(o.Distinct, C.RANKLE_MATCH_DISTINCT)
}

// askIn runs a question about the pattern g and a target.
func (g *Graph) askIn(
	ctx context.Context, target *Graph, s *Solver,
	question func(pattern, target *C.rankle_graph, s *C.rankle_solver, cause *C.rankle_error) status,
) error {
	return askWhy(ctx, s, g.handle, func(pattern *C.rankle_graph, solver *C.rankle_solver, cause *C.rankle_error) status {
		return target.handle.use(func(target *C.rankle_graph) status { return question(pattern, target, solver, cause) })
	})
}

// Match reports whether the target holds g. If so, vertex v of g is mapping[v] of the target.
func (g *Graph) Match(ctx context.Context, target *Graph, o MatchOptions, s *Solver) (mapping []uint32, ok bool, err error) {
	mapping = make([]uint32, g.vertexCount)
	var found C.bool
	err = g.askIn(ctx, target, s, func(pattern, target *C.rankle_graph, s *C.rankle_solver, cause *C.rankle_error) status {
		return C.rankle_graph_match(pattern, target, s, o.flags(), u32s(mapping), length(mapping), &found, cause)
	})
	if !found {
		return nil, false, err
	}
	return mapping, true, err
}

// MatchCount returns the number of matches of g in the target. Most are counted without being visited.
func (g *Graph) MatchCount(ctx context.Context, target *Graph, o MatchOptions, s *Solver) (uint64, error) {
	var count C.uint64_t
	err := g.askIn(ctx, target, s, func(pattern, target *C.rankle_graph, s *C.rankle_solver, cause *C.rankle_error) status {
		return C.rankle_graph_match_count(pattern, target, s, o.flags(), &count, cause)
	})
	return uint64(count), err
}

// MatchCountBig is [Graph.MatchCount] for a number of any size.
func (g *Graph) MatchCountBig(ctx context.Context, target *Graph, o MatchOptions, s *Solver) (*big.Int, error) {
	var failure error
	count, err := bigResult(func(out *C.rankle_big) status {
		failure = g.askIn(ctx, target, s, func(pattern, target *C.rankle_graph, s *C.rankle_solver, cause *C.rankle_error) status {
			return C.rankle_graph_match_count_big(pattern, target, s, o.flags(), out, cause)
		})
		return C.RANKLE_OK
	})
	if failure != nil {
		return nil, failure
	}
	return count, err
}

// askMany runs a question about the pattern g and many targets. A refusal names the target.
func (g *Graph) askMany(
	ctx context.Context, targets []*Graph, s *Solver,
	question func(pattern *C.rankle_graph, targets **C.rankle_graph, s *C.rankle_solver, done *C.size_t, cause *C.rankle_error) status,
) error {
	pointers := make([]*C.rankle_graph, 0, len(targets))
	defer func() {
		for _, target := range targets[:len(pointers)] {
			target.handle.release()
		}
	}()
	for index, target := range targets {
		if err := check(target.handle.acquire()); err != nil {
			return fmt.Errorf("%w, at target %d", err, index)
		}
		pointers = append(pointers, target.handle.pointer)
	}
	var done C.size_t
	err := askWhy(ctx, s, g.handle, func(pattern *C.rankle_graph, s *C.rankle_solver, cause *C.rankle_error) status {
		return question(pattern, unsafe.SliceData(pointers), s, &done, cause)
	})
	if errors.Is(err, ErrBadArgument) || errors.Is(err, ErrOverflow) {
		return fmt.Errorf("%w, at target %d", err, done)
	}
	return err
}

// MatchMany reports for each target whether it holds g. The solver's limits are for the whole call.
func (g *Graph) MatchMany(ctx context.Context, targets []*Graph, o MatchOptions, s *Solver) ([]bool, error) {
	found := make([]bool, len(targets))
	return unless(found, g.askMany(ctx, targets, s,
		func(pattern *C.rankle_graph, all **C.rankle_graph, s *C.rankle_solver, done *C.size_t, cause *C.rankle_error) status {
			return C.rankle_graph_match_many(pattern, all, length(found), s, o.flags(), (*C.bool)(unsafe.SliceData(found)), done, cause)
		}))
}

// MatchCountMany is [Graph.MatchMany] for the number of matches in each.
func (g *Graph) MatchCountMany(ctx context.Context, targets []*Graph, o MatchOptions, s *Solver) ([]uint64, error) {
	counts := make([]uint64, len(targets))
	return unless(counts, g.askMany(ctx, targets, s,
		func(pattern *C.rankle_graph, all **C.rankle_graph, s *C.rankle_solver, done *C.size_t, cause *C.rankle_error) status {
			return C.rankle_graph_match_count_many(pattern, all, length(counts), s, o.flags(), u64s(counts), done, cause)
		}))
}

// Matches is a cursor over the matches of a pattern in a target, which searches only as they are asked for. A call that
// is cancelled or passes a limit loses nothing: the next goes on from there.
type Matches struct {
	handle *handle[*C.rankle_matches]
	width  int
}

// Matches returns a cursor over the matches of g in the target, of which there may be none.
func (g *Graph) Matches(ctx context.Context, target *Graph, o MatchOptions, s *Solver) (*Matches, error) {
	var all *C.rankle_matches
	err := g.askIn(ctx, target, s, func(pattern, target *C.rankle_graph, s *C.rankle_solver, cause *C.rankle_error) status {
		return C.rankle_graph_matches(pattern, target, s, o.flags(), &all, cause)
	})
	if err != nil {
		return nil, err
	}
	return &Matches{newHandle(all, exclusive, func(all *C.rankle_matches) { C.rankle_matches_free(all) }), g.vertexCount}, nil
}

// Close frees the cursor.
func (m *Matches) Close() error {
	if m != nil {
		m.handle.close()
	}
	return nil
}

// Fill writes as many matches as fit, packed end to end, and returns how many: 0 at the end. That number is meaningful
// beside an error too.
func (m *Matches) Fill(ctx context.Context, mappings []uint32, s *Solver) (int, error) {
	var done C.size_t
	err := askOf(ctx, s, m.handle, func(all *C.rankle_matches, s *C.rankle_solver) status {
		return C.rankle_matches_fill(all, s, room(mappings, m.width), u32s(mappings), length(mappings), &done)
	})
	return int(done), because(err, ErrBadLength, "there is room for %d vertices, but a match has %d", len(mappings), m.width)
}

// All returns the matches not yet seen, so a second loop carries on where the first stopped. Each may be kept and
// changed, and is a call of its own to the solver. An error is the last thing yielded.
func (m *Matches) All(ctx context.Context, s *Solver) iter.Seq2[[]uint32, error] {
	return func(yield func([]uint32, error) bool) {
		for {
			mapping := make([]uint32, m.width)
			done, err := m.Fill(ctx, mapping, s)
			if done == 0 && err == nil || !yield(unless(mapping, err)) || err != nil {
				return
			}
		}
	}
}

// A Motif is a connected graph in canonical form, and how many sets of vertices induce it.
type Motif struct {
	Graph *Graph
	Count uint64
}

// Motifs returns the connected graphs on size vertices that occur induced in g, the commonest first.
func (g *Graph) Motifs(ctx context.Context, size int, s *Solver) ([]Motif, error) {
	if err := checkSizes(size); err != nil {
		return nil, err
	}
	var census *C.rankle_motifs
	err := askWhy(ctx, s, g.handle, func(graph *C.rankle_graph, s *C.rankle_solver, cause *C.rankle_error) status {
		return C.rankle_graph_motifs(graph, s, C.uint32_t(size), &census, cause)
	})
	defer C.rankle_motifs_free(census)
	motifs := make([]Motif, C.rankle_motifs_len(census))
	for index := 0; index < len(motifs) && err == nil; index++ {
		var count C.uint64_t
		motifs[index].Graph, err = makeGraph(func(out **C.rankle_graph) error {
			return check(C.rankle_motifs_get(census, C.size_t(index), out, &count))
		})
		motifs[index].Count = uint64(count)
	}
	return unless(motifs, err)
}
