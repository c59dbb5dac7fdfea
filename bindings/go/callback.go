package rankle

// #include <rankle.h>
import "C"

import (
	"runtime"
	"runtime/cgo"
	"slices"
	"unsafe"
	"weak"
)

// callbacks holds a solver's custom invariants, and the state of the question that may call them.
type callbacks struct {
	own      []*callback
	handles  *cgoHandles
	graphs   []*Graph
	err      error
	panicked any
	exited   bool
}

// cgoHandles are how C finds the callbacks. They are roots for the garbage collector, so they hold weak pointers: an
// invariant that refers to its solver would otherwise keep it for good.
type cgoHandles []cgo.Handle

func (h *cgoHandles) clear() {
	for _, handle := range *h {
		handle.Delete()
	}
	*h = nil
}

type callback func(graph *C.rankle_graph, values []uint64) bool

func (c *callbacks) add(invariant func(*Graph, []uint64) error) cgo.Handle {
	call := callback(func(graph *C.rankle_graph, values []uint64) bool {
		g := c.graphs[slices.IndexFunc(c.graphs, func(g *Graph) bool { return g.handle.pointer == graph })]
		own := make([]uint64, len(values)) // the function may keep it, and C's memory will not last
		returned := c.run(func() error { return invariant(g, own) })
		copy(values, own)
		return returned && c.err == nil
	})
	handle := cgo.NewHandle(weak.Make(&call))
	c.own, *c.handles = append(c.own, &call), append(*c.handles, handle)
	return handle
}

// run reports whether an invariant returned. It gives it a goroutine of its own, so that neither a panic nor
// [runtime.Goexit] unwinds through C.
func (c *callbacks) run(invariant func() error) (returned bool) {
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		defer func() { c.panicked = recover() }()
		c.err = invariant()
		returned = true
	}()
	<-ended
	c.exited = !returned && c.panicked == nil
	return returned
}

func (c *callbacks) clear() {
	c.handles.clear()
	c.own = nil
}

// during runs a question about the graphs, and then passes on an invariant's error, panic or exit. It keeps the
// callbacks alive meanwhile.
func (c *callbacks) during(graphs []*Graph, question func() status) (status, error) {
	c.graphs = graphs
	code := question()
	err, panicked, exited := c.err, c.panicked, c.exited
	c.graphs, c.err, c.panicked, c.exited = nil, nil, nil, false
	if panicked != nil {
		panic(panicked)
	}
	if exited {
		runtime.Goexit()
	}
	return code, err
}

//export rankleGoInvariant
func rankleGoInvariant(handle C.uintptr_t, graph *C.rankle_graph, values *C.uint64_t, n C.size_t) C.bool {
	call := *cgo.Handle(handle).Value().(weak.Pointer[callback]).Value()
	return C.bool(call(graph, unsafe.Slice((*uint64)(values), n)))
}
