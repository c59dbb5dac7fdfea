package rankle

// #include <rankle.h>
import "C"

import "unsafe"

// An Edge holds its two ends. In a directed graph it leads from the first to the second.
type Edge [2]uint32

// GraphOptions describe a graph beyond its edges. Colours are values that an isomorphism keeps.
type GraphOptions struct {
	Directed     bool
	MergeRepeats bool     // edges with the same ends, direction and colour count as one
	VertexColors []uint32 // empty, or one for each vertex
	EdgeColors   []uint32 // empty, or one for each edge
}

// A Graph has vertices counted from 0, and may have loops, parallel edges and colours.
//
// Questions that search take a context, whose end stops them within 100 ms, and a [Solver], which may be nil.
type Graph struct {
	handle                 *handle[*C.rankle_graph]
	vertexCount, edgeCount int
	directed               bool
}

// makeGraph adopts the graph that a call makes.
func makeGraph(call func(out **C.rankle_graph) error) (*Graph, error) {
	var graph *C.rankle_graph
	if err := call(&graph); err != nil {
		return nil, err
	}
	return &Graph{
		handle:      newHandle(graph, shared, func(graph *C.rankle_graph) { C.rankle_graph_free(graph) }),
		vertexCount: int(C.rankle_graph_vertex_count(graph)),
		edgeCount:   int(C.rankle_graph_edge_count(graph)),
		directed:    bool(C.rankle_graph_is_directed(graph)),
	}, nil
}

// NewGraph returns a graph. With nil options it is undirected and has no colours.
func NewGraph(vertexCount int, edges []Edge, options *GraphOptions) (*Graph, error) {
	if options == nil {
		options = &GraphOptions{}
	}
	if err := checkSizes(vertexCount); err != nil {
		return nil, err
	}
	vertexColors, err := colors(options.VertexColors, vertexCount)
	if err != nil {
		return nil, err
	}
	edgeColors, err := colors(options.EdgeColors, len(edges))
	if err != nil {
		return nil, err
	}
	flags := flag(options.Directed, C.RANKLE_GRAPH_DIRECTED) | flag(options.MergeRepeats, C.RANKLE_GRAPH_MERGE_REPEATS)
	return makeGraph(func(out **C.rankle_graph) error {
		n := C.uint32_t(vertexCount)
		var cause C.rankle_error
		code := C.rankle_graph_new_with_error(n, ends(edges), length(edges), vertexColors, edgeColors, flags, out, &cause)
		return checkCause(code, &cause)
	})
}

func colors(given []uint32, expected int) (*C.uint32_t, error) {
	switch len(given) {
	case 0:
		return nil, nil
	case expected:
		return u32s(given), nil
	}
	return nil, refusal(ErrBadLength, "%d colours where %d are needed", len(given), expected)
}

func ends(edges []Edge) *C.uint32_t { return (*C.uint32_t)(unsafe.Pointer(unsafe.SliceData(edges))) }

// Close frees the graph.
func (g *Graph) Close() error {
	if g != nil {
		g.handle.close()
	}
	return nil
}

// VertexCount returns the number of vertices.
func (g *Graph) VertexCount() int { return g.vertexCount }

// EdgeCount returns the number of edges, counting each loop and each parallel edge once.
func (g *Graph) EdgeCount() int { return g.edgeCount }

// IsDirected reports whether edges have direction.
func (g *Graph) IsDirected() bool { return g.directed }

// Edges returns the edges, ascending, and with the lower end first if there is no direction.
func (g *Graph) Edges() ([]Edge, error) {
	edges := make([]Edge, g.edgeCount)
	return unless(edges, check(g.handle.use(func(graph *C.rankle_graph) status {
		return C.rankle_graph_edges(graph, ends(edges), 2*length(edges))
	})))
}

// EdgeColors returns each edge's colour, in the order of [Graph.Edges].
func (g *Graph) EdgeColors() ([]uint32, error) {
	return filled(g.handle, g.edgeCount, func(graph *C.rankle_graph, colors *C.uint32_t, n C.size_t) status {
		return C.rankle_graph_edge_colors(graph, colors, n)
	})
}

// VertexColors returns each vertex's colour.
func (g *Graph) VertexColors() ([]uint32, error) {
	return filled(g.handle, g.vertexCount, func(graph *C.rankle_graph, colors *C.uint32_t, n C.size_t) status {
		return C.rankle_graph_vertex_colors(graph, colors, n)
	})
}

// Neighbors returns where the edges from a vertex lead, ascending, once for each edge.
func (g *Graph) Neighbors(vertex uint32) ([]uint32, error) {
	neighbors, err := result(sized(0, func(buffer []uint32, needed *C.size_t) status {
		return g.handle.use(func(graph *C.rankle_graph) status {
			return C.rankle_graph_neighbors(graph, C.uint32_t(vertex), u32s(buffer), length(buffer), needed)
		})
	}))
	return neighbors, because(err, ErrBadArgument, "there is no vertex %d among %d", vertex, g.vertexCount)
}

// Equal reports whether two graphs are the same as they are numbered now. See also [Graph.Isomorphism].
func (g *Graph) Equal(other *Graph) (bool, error) {
	var equal C.bool
	code := g.with(other, func(first, second *C.rankle_graph) status {
		return C.rankle_graph_equal(first, second, &equal)
	})
	return bool(equal), check(code)
}

// Relabel returns the graph in which each vertex v is called labels[v].
func (g *Graph) Relabel(labels []uint32) (*Graph, error) {
	return makeGraph(func(out **C.rankle_graph) error {
		var cause C.rankle_error
		return checkCause(g.handle.use(func(graph *C.rankle_graph) status {
			return C.rankle_graph_relabel_with_error(graph, u32s(labels), length(labels), out, &cause)
		}), &cause)
	})
}

func (g *Graph) with(other *Graph, call func(first, second *C.rankle_graph) status) status {
	return g.handle.use(func(first *C.rankle_graph) status {
		return other.handle.use(func(second *C.rankle_graph) status { return call(first, second) })
	})
}
