package rankle

// #include <rankle.h>
import "C"

import (
	"runtime"
	"slices"
	"strings"
	"unsafe"
)

// LabelColors returns the graph in which each vertex of colour c has the label vertexLabels[c], and likewise each edge,
// as if read from a file. An empty list leaves that kind as it is.
func (g *Graph) LabelColors(vertexLabels, edgeLabels []string) (*Graph, error) {
	var pins runtime.Pinner
	defer pins.Unpin()
	var texts []*C.char
	for _, label := range slices.Concat(vertexLabels, edgeLabels) {
		if strings.ContainsRune(label, 0) {
			return nil, refusal(ErrSyntax, "the label %q holds a NUL", label)
		}
		text := chars(append([]byte(label), 0))
		pins.Pin(text)
		texts = append(texts, text)
	}
	vertices, edges := texts[:len(vertexLabels)], texts[len(vertexLabels):]
	return makeGraph(func(out **C.rankle_graph) error {
		var cause C.rankle_error
		return checkCause(g.handle.use(func(graph *C.rankle_graph) status {
			return C.rankle_graph_label_colors(graph, unsafe.SliceData(vertices), length(vertices),
				unsafe.SliceData(edges), length(edges), out, &cause)
		}), &cause)
	})
}

// VertexColorLabel returns the word or number that a vertex colour stands for, in a graph that has labels.
func (g *Graph) VertexColorLabel(color uint32) (string, error) {
	return g.label("vertex", color, func(graph *C.rankle_graph, buffer []byte, needed *C.size_t) status {
		return C.rankle_graph_vertex_color_label(graph, C.uint32_t(color), chars(buffer), length(buffer), needed)
	})
}

// EdgeColorLabel is like [Graph.VertexColorLabel], for the colour of an edge.
func (g *Graph) EdgeColorLabel(color uint32) (string, error) {
	return g.label("edge", color, func(graph *C.rankle_graph, buffer []byte, needed *C.size_t) status {
		return C.rankle_graph_edge_color_label(graph, C.uint32_t(color), chars(buffer), length(buffer), needed)
	})
}

func (g *Graph) label(kind string, color uint32, call textCall) (string, error) {
	label, err := result(g.textOf(32, call))
	return label, because(err, ErrBadArgument, "no %s label has the colour %d", kind, color)
}
