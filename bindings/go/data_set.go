package rankle

// #include <rankle.h>
import "C"

import (
	"context"
	"runtime"
	"unsafe"
)

// Reverses say what an edge and its reverse mean in a data set of undirected graphs.
type Reverses uint32

// The ways of listing undirected edges.
const (
	ReversesUnstated Reverses = 0                                     // refused, unless repeats are merged
	ReversesApart    Reverses = C.RANKLE_DATA_SET_KEEP_REVERSES_APART // two parallel edges
	ReversesPaired   Reverses = C.RANKLE_DATA_SET_PAIR_REVERSES       // one edge; so is an edge without its reverse
	ReversesRequired Reverses = C.RANKLE_DATA_SET_REQUIRE_REVERSES    // one edge; an edge without its reverse is refused
)

// EdgeArrays hold all edges end to end. Graph g has the vertices from VertexOffsets[g] up to VertexOffsets[g+1].
type EdgeArrays struct {
	VertexOffsets []int64
	// If there are any, each graph numbers its own vertices from 0. If not, they are numbered through the whole set.
	EdgeOffsets      []int64
	Sources, Targets []int64
	Reverses         Reverses
}

// A DataSet is many graphs, about which one call answers a question, on the solver's threads. It borrows its slices,
// so leave them unchanged. A bad graph is named by its index when a question is asked. A solver with a custom invariant
// is refused. Goroutines may share a data set, and it needs no Close.
type DataSet struct {
	count, vertexCount int
	graphs             []*Graph
	// open makes the C handle, which lasts for one question.
	open func(pins *runtime.Pinner, out **C.rankle_data_set, cause *C.rankle_error) status
}

// pinned is the start of a slice that C keeps beyond a call, or nil if it is empty.
func pinned[T any](pins *runtime.Pinner, values []T) unsafe.Pointer {
	if len(values) == 0 {
		return nil
	}
	pins.Pin(&values[0])
	return unsafe.Pointer(&values[0])
}

// describe checks the lengths of the colours, and then what C checks when it makes the handle.
func (d *DataSet) describe(options GraphOptions, edgeCount int) (*DataSet, error) {
	if _, err := colors(options.VertexColors, d.vertexCount); err != nil {
		return nil, err
	}
	if _, err := colors(options.EdgeColors, edgeCount); err != nil {
		return nil, err
	}
	var cause C.rankle_error
	return unless(d, checkCause(d.with(&cause, func(*C.rankle_data_set) status { return C.RANKLE_OK }), &cause))
}

func graphFlags(given *GraphOptions) (options GraphOptions, flags C.uint32_t) {
	if given != nil {
		options = *given
	}
	return options, flag(options.Directed, C.RANKLE_GRAPH_DIRECTED) | flag(options.MergeRepeats, C.RANKLE_GRAPH_MERGE_REPEATS)
}

// NewDataSet returns the graphs of these edges. Colours run end to end too, and the options may be nil.
func NewDataSet(edges EdgeArrays, options *GraphOptions) (*DataSet, error) {
	count := len(edges.VertexOffsets) - 1
	if count < 0 || len(edges.EdgeOffsets) != 0 && len(edges.EdgeOffsets) != count+1 {
		return nil, refusal(ErrBadLength, "there is one more offset of each kind than there are graphs")
	}
	if len(edges.Sources) != len(edges.Targets) {
		return nil, refusal(ErrBadLength, "%d sources for %d targets", len(edges.Sources), len(edges.Targets))
	}
	own, flags := graphFlags(options)
	open := func(pins *runtime.Pinner, out **C.rankle_data_set, cause *C.rankle_error) status {
		words := func(values []int64) *C.int64_t { return (*C.int64_t)(pinned(pins, values)) }
		return C.rankle_data_set_from_edges(C.size_t(count), words(edges.VertexOffsets), words(edges.EdgeOffsets),
			words(edges.Sources), words(edges.Targets), length(edges.Sources), (*C.uint32_t)(pinned(pins, own.VertexColors)),
			(*C.uint32_t)(pinned(pins, own.EdgeColors)), flags|C.uint32_t(edges.Reverses), out, cause)
	}
	set := &DataSet{count: count, vertexCount: int(edges.VertexOffsets[count]), open: open}
	return set.describe(own, len(edges.Sources))
}

// DataSetOfMatrices returns the graphs of a stack of adjacency matrices, whose entries count edges. Edge colours have
// an entry for each of those, and the options may be nil.
func DataSetOfMatrices(count, side int, entries []byte, options *GraphOptions) (*DataSet, error) {
	if err := checkSizes(count, side); err != nil {
		return nil, err
	}
	own, flags := graphFlags(options)
	open := func(pins *runtime.Pinner, out **C.rankle_data_set, cause *C.rankle_error) status {
		return C.rankle_data_set_from_matrices(C.size_t(count), C.uint32_t(side), (*C.uint8_t)(pinned(pins, entries)),
			length(entries), (*C.uint32_t)(pinned(pins, own.VertexColors)), (*C.uint32_t)(pinned(pins, own.EdgeColors)),
			flags, out, cause)
	}
	return (&DataSet{count: count, vertexCount: count * side, open: open}).describe(own, len(entries))
}

// DataSetOfGraphs returns a data set of graphs that are already made.
func DataSetOfGraphs(graphs []*Graph) (*DataSet, error) {
	set, pointers := &DataSet{count: len(graphs)}, make([]*C.rankle_graph, len(graphs))
	for index, graph := range graphs {
		if graph == nil || graph.handle.checkOpen() != nil {
			return nil, refusal(ErrClosed, "graph %d is nil or closed", index)
		}
		set.graphs, set.vertexCount = append(set.graphs, graph), set.vertexCount+graph.vertexCount
		pointers[index] = graph.handle.pointer
	}
	set.open = func(_ *runtime.Pinner, out **C.rankle_data_set, _ *C.rankle_error) status {
		return C.rankle_data_set_from_graphs(unsafe.SliceData(pointers), length(pointers), out)
	}
	return set, nil
}

// Len returns the number of graphs.
func (d *DataSet) Len() int { return d.count }

// with runs a call while nothing that the data set borrows can move or be freed.
func (d *DataSet) with(cause *C.rankle_error, call func(*C.rankle_data_set) status) status {
	if d.open == nil {
		return status(ErrClosed)
	}
	held := 0
	defer func() {
		for _, graph := range d.graphs[:held] {
			graph.handle.release()
		}
	}()
	for ; held < len(d.graphs); held++ {
		if code := d.graphs[held].handle.acquire(); code != C.RANKLE_OK {
			return code
		}
	}
	var pins runtime.Pinner
	defer pins.Unpin()
	var set *C.rankle_data_set
	if code := d.open(&pins, &set, cause); code != C.RANKLE_OK {
		return code
	}
	defer C.rankle_data_set_free(set)
	return call(set)
}

func (d *DataSet) ask(
	ctx context.Context, s *Solver, question func(*C.rankle_data_set, *C.rankle_solver, *C.rankle_error) status,
) error {
	var cause C.rankle_error
	err := s.ask(ctx, nil, func(solver *C.rankle_solver) status {
		if s != nil && len(s.callbacks.own) != 0 {
			return C.RANKLE_UNSUPPORTED
		}
		return d.with(&cause, func(set *C.rankle_data_set) status { return question(set, solver, &cause) })
	})
	if code, isBare := err.(Status); isBare && cause.status == status(code) {
		return checkCause(cause.status, &cause)
	}
	return because(err, ErrUnsupported, "a data set takes no solver with a custom invariant")
}

// Classes returns the number of each graph's isomorphism class. They count from 0, in the order of their first graphs.
func (d *DataSet) Classes(ctx context.Context, s *Solver) ([]uint64, error) {
	classes := make([]uint64, d.count)
	return unless(classes, d.ask(ctx, s, func(set *C.rankle_data_set, solver *C.rankle_solver, cause *C.rankle_error) status {
		return C.rankle_data_set_classes(set, solver, u64s(classes), length(classes), cause)
	}))
}

// Orbits returns, for each vertex of each graph, end to end, the least vertex of its orbit.
func (d *DataSet) Orbits(ctx context.Context, s *Solver) ([]uint32, error) {
	orbits := make([]uint32, d.vertexCount)
	return unless(orbits, d.ask(ctx, s, func(set *C.rankle_data_set, solver *C.rankle_solver, cause *C.rankle_error) status {
		return C.rankle_data_set_orbits(set, solver, u32s(orbits), length(orbits), cause)
	}))
}

// Certificates returns each graph's [Graph.Certificate].
func (d *DataSet) Certificates(ctx context.Context, s *Solver) ([][]byte, error) {
	var bytes []byte
	offsets := make([]C.size_t, d.count+1)
	err := d.ask(ctx, s, func(set *C.rankle_data_set, solver *C.rankle_solver, cause *C.rankle_error) (code status) {
		bytes, code = sized(0, func(buffer []byte, needed *C.size_t) status {
			return C.rankle_data_set_certificates(set, solver, &offsets[0], length(offsets), u8s(buffer), length(buffer), needed, cause)
		})
		return code
	})
	if err != nil {
		return nil, err
	}
	all := make([][]byte, d.count)
	for index := range all {
		all[index] = bytes[offsets[index]:offsets[index+1]:offsets[index+1]]
	}
	return all, nil
}
