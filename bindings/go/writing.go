package rankle

// #include <rankle.h>
import "C"

// Text returns the graph in a format, with a final newline, or [ErrUnsupported] if the format cannot hold all of it.
func (g *Graph) Text(format Format) (string, error) {
	return g.namedText(format, func(write func(*C.rankle_reader) status) status { return write(nil) })
}

// Text is like [Graph.Text], with the names that the reader has for the vertices and labels of its latest graph.
func (r *Reader) Text(g *Graph, format Format) (string, error) {
	return g.namedText(format, r.handle.use)
}

func (g *Graph) namedText(format Format, withNames func(func(*C.rankle_reader) status) status) (string, error) {
	var cause C.rankle_error
	written, code := g.write(func(graph *C.rankle_graph, buffer []byte, needed *C.size_t) status {
		cause.status = C.RANKLE_OK
		return withNames(func(names *C.rankle_reader) status {
			return C.rankle_graph_write_named(graph, names, C.uint32_t(format), chars(buffer), length(buffer), needed, &cause)
		})
	})
	return unless(written, checkCause(code, &cause))
}

// ColoredDOT returns the graph in DOT with a fill colour for each class of vertices, such as [Group.Orbits] gives.
func (g *Graph) ColoredDOT(classes []uint32) (string, error) {
	dot, err := result(g.write(func(graph *C.rankle_graph, buffer []byte, needed *C.size_t) status {
		return C.rankle_graph_write_dot(graph, u32s(classes), length(classes), chars(buffer), length(buffer), needed)
	}))
	return dot, because(err, ErrBadLength, "%d classes for %d vertices", len(classes), g.vertexCount)
}

type textCall = func(graph *C.rankle_graph, buffer []byte, needed *C.size_t) status

func (g *Graph) write(call textCall) (string, status) {
	return g.textOf(64+16*(g.vertexCount+g.edgeCount), call)
}

func (g *Graph) textOf(guess int, call textCall) (string, status) {
	return text(guess, func(buffer []byte, needed *C.size_t) status {
		return g.handle.use(func(graph *C.rankle_graph) status { return call(graph, buffer, needed) })
	})
}
