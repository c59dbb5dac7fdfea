package rankle

// #include <rankle.h>
import "C"

import (
	"runtime/cgo"
	"slices"
	"unsafe"
)

// callbacks holds a solver's custom invariants, and the state of the question that may call them.
type callbacks struct {
	handles  []cgo.Handle
	graphs   []*Graph
	err      error
	panicked any
}

type callback func(graph *C.rankle_graph, values []uint64) bool

func (c *callbacks) add(invariant func(*Graph, []uint64) error) cgo.Handle {
	handle := cgo.NewHandle(callback(func(graph *C.rankle_graph, values []uint64) bool {
		defer func() { c.panicked = recover() }()
		g := c.graphs[slices.IndexFunc(c.graphs, func(g *Graph) bool { return g.handle.pointer == graph })]
		own := make([]uint64, len(values)) // the function may keep it, and C's memory will not last
		c.err = invariant(g, own)
		copy(values, own)
		return c.err == nil
	}))
	c.handles = append(c.handles, handle)
	return handle
}

func (c *callbacks) clear() {
	for _, handle := range c.handles {
		handle.Delete()
	}
	c.handles = nil
}

// during runs a question about the graphs, and then passes on an invariant's error or panic.
func (c *callbacks) during(graphs []*Graph, question func() status) (status, error) {
	c.graphs = graphs
	code := question()
	err, panicked := c.err, c.panicked
	c.graphs, c.err, c.panicked = nil, nil, nil
	if panicked != nil {
		panic(panicked)
	}
	return code, err
}

//export rankleGoInvariant
func rankleGoInvariant(handle C.uintptr_t, graph *C.rankle_graph, values *C.uint64_t, n C.size_t) C.bool {
	return C.bool(cgo.Handle(handle).Value().(callback)(graph, unsafe.Slice((*uint64)(values), n)))
}
