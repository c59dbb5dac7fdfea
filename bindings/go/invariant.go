package rankle

/*
#include <rankle.h>

extern bool rankleGoInvariant(uintptr_t callback, rankle_graph *graph, uint64_t *values, size_t len);

static bool call_go(void *callback, const rankle_graph *graph, uint64_t *values, size_t len) {
  return rankleGoInvariant((uintptr_t)callback, (rankle_graph *)graph, values, len);
}

static rankle_status add_go_invariant(rankle_solver *solver, uintptr_t callback) {
  return rankle_solver_add_custom_invariant(solver, call_go, (void *)callback);
}
*/
import "C"

import "context"

// An Invariant is a property of vertices that isomorphisms keep.
type Invariant uint32

// The built-in invariants.
const (
	Degree          Invariant = C.RANKLE_INVARIANT_DEGREE           // with direction, out-degree and then in-degree
	NeighborDegrees Invariant = C.RANKLE_INVARIANT_NEIGHBOR_DEGREES // the histogram of the neighbours' degrees
	Triangles       Invariant = C.RANKLE_INVARIANT_TRIANGLES        // the number of triangles at the vertex
	Distances       Invariant = C.RANKLE_INVARIANT_DISTANCES        // how many vertices lie at each distance
	Equitable       Invariant = C.RANKLE_INVARIANT_EQUITABLE        // the coarsest equitable partition
)

// AddInvariant appends to the list that defines [Graph.Partition], and from which every search starts. Canonical forms
// are comparable only between solvers with the same list.
func (s *Solver) AddInvariant(invariant Invariant) error {
	err := check(s.handle.use(func(solver *C.rankle_solver) status {
		return C.rankle_solver_add_invariant(solver, C.uint32_t(invariant))
	}))
	return because(err, ErrBadArgument, "there is no Invariant %d", invariant)
}

// AddCustomInvariant appends a function that writes a value for each vertex. It runs once for each graph in the
// question, while the goroutine that asked waits. If it returns an error the question returns that error. If it panics or
// calls [runtime.Goexit], the goroutine that asked does the same once C has returned.
func (s *Solver) AddCustomInvariant(invariant func(g *Graph, values []uint64) error) error {
	if invariant == nil {
		return refusal(ErrBadArgument, "the invariant is nil")
	}
	return check(s.handle.use(func(solver *C.rankle_solver) status {
		return C.add_go_invariant(solver, C.uintptr_t(s.callbacks.add(invariant)))
	}))
}

// ClearInvariants empties the solver's list.
func (s *Solver) ClearInvariants() error {
	return check(s.handle.use(func(solver *C.rankle_solver) status {
		code := C.rankle_solver_clear_invariants(solver)
		if code == C.RANKLE_OK {
			s.callbacks.clear()
		}
		return code
	}))
}

// Partition splits the vertices by colour and then by each of the solver's invariants in turn. It returns the index of
// each vertex's cell, and the number of cells.
func (g *Graph) Partition(ctx context.Context, s *Solver) (cells []uint32, count int, err error) {
	cells = make([]uint32, g.vertexCount)
	var cellCount C.uint32_t
	cells, err = unless(cells, g.ask(ctx, s, func(graph *C.rankle_graph, solver *C.rankle_solver) status {
		return C.rankle_graph_partition(graph, solver, u32s(cells), length(cells), &cellCount)
	}))
	return cells, int(cellCount), err
}

// PartitionsMatch reports whether two graphs' partitions look alike. If not, the graphs are not isomorphic.
func (g *Graph) PartitionsMatch(ctx context.Context, other *Graph, s *Solver) (bool, error) {
	var matching C.bool
	err := g.askWith(ctx, other, s, func(first, second *C.rankle_graph, solver *C.rankle_solver) status {
		return C.rankle_graph_partitions_match(first, second, solver, &matching)
	})
	return bool(matching), err
}
