package rankle

// #include <rankle.h>
import "C"

import (
	"runtime/cgo"
	"weak"
)

// A tester holds a generator's test, and whatever went wrong in it.
type tester struct {
	callbacks
	test func(*Graph) (bool, error)
}

func (t *tester) register(handles *cgoHandles) cgo.Handle {
	*handles = append(*handles, cgo.NewHandle(weak.Make(t)))
	return (*handles)[0]
}

// run tests a copy of the graph, since C's will not last.
func (t *tester) run(borrowed *C.rankle_graph) (keep, ok bool) {
	defer func() { t.panicked = recover() }()
	labels := make([]uint32, C.rankle_graph_vertex_count(borrowed))
	for vertex := range labels {
		labels[vertex] = uint32(vertex)
	}
	graph, err := makeGraph(func(out **C.rankle_graph) error {
		return check(C.rankle_graph_relabel(borrowed, u32s(labels), length(labels), out))
	})
	if err == nil {
		keep, err = t.test(graph)
	}
	t.err = err
	return keep, err == nil
}

//export rankleGoGraphTest
func rankleGoGraphTest(handle C.uintptr_t, graph *C.rankle_graph, keep *C.bool) C.bool {
	kept, ok := cgo.Handle(handle).Value().(weak.Pointer[tester]).Value().run(graph)
	*keep = C.bool(kept)
	return C.bool(ok)
}
