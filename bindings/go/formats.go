package rankle

// #include <rankle.h>
import "C"

import (
	"iter"
	"strings"
)

// A Format is a way to write graphs as text.
type Format uint32

// The formats.
const (
	AutoFormat      Format = C.RANKLE_FORMAT_AUTO             // for reading: recognise it by content
	Graph6          Format = C.RANKLE_FORMAT_GRAPH6           // undirected, without loops, parallel edges or colours
	Sparse6         Format = C.RANKLE_FORMAT_SPARSE6          // undirected, without colours
	Digraph6        Format = C.RANKLE_FORMAT_DIGRAPH6         // directed, without parallel edges or colours
	DIMACS          Format = C.RANKLE_FORMAT_DIMACS           // holds every graph
	EdgeList        Format = C.RANKLE_FORMAT_EDGE_LIST        // without isolated vertices or vertex colours
	MatrixMarket    Format = C.RANKLE_FORMAT_MATRIX_MARKET    // for reading
	DOT             Format = C.RANKLE_FORMAT_DOT              // Graphviz's language
	CSV             Format = C.RANKLE_FORMAT_CSV              // an edge list with commas and column titles
	AdjacencyMatrix Format = C.RANKLE_FORMAT_ADJACENCY_MATRIX // for reading
	AdjacencyList   Format = C.RANKLE_FORMAT_ADJACENCY_LIST   // for reading
	METIS           Format = C.RANKLE_FORMAT_METIS            // for reading
	GML             Format = C.RANKLE_FORMAT_GML              // for reading
	GraphML         Format = C.RANKLE_FORMAT_GRAPHML          // holds every graph
	Pajek           Format = C.RANKLE_FORMAT_PAJEK            // for reading
	JSON            Format = C.RANKLE_FORMAT_JSON             // for reading: nodes and links
	Disparse6       Format = C.RANKLE_FORMAT_DISPARSE6        // for reading
)

// FirstLine says what an edge list's first line holds.
type FirstLine uint32

// What a first line may hold.
const (
	FirstLineAuto   FirstLine = 0                               // work it out, if that can be done
	FirstLineEdge   FirstLine = C.RANKLE_READ_FIRST_LINE_EDGE   // an edge
	FirstLineCounts FirstLine = C.RANKLE_READ_FIRST_LINE_COUNTS // the number of vertices, and perhaps of edges
	FirstLineTitles FirstLine = C.RANKLE_READ_FIRST_LINE_TITLES // column titles, or anything else to pass over
)

// ReadOptions say how to read text. Wherever they are taken, nil means the zero value.
type ReadOptions struct {
	Format      Format
	Directed    bool // the graph is directed, if its text does not say
	Multigraph  bool // repeated edges are parallel edges
	EdgeColors  bool // an edge's weight, or else the third column, is its label
	FirstLine   FirstLine
	Undirected  bool      // edges have no direction, whatever the text says
	EdgeLabel   string    // the column or attribute that is each edge's label
	VertexLabel string    // the attribute that is each vertex's label
	Ends        [2]string // the columns of a table that hold an edge's ends, by title or by number from 1
}

func (o *ReadOptions) hasNames() bool {
	return o != nil && (o.EdgeLabel != "" || o.VertexLabel != "" || o.Ends != [2]string{})
}

func (o *ReadOptions) giveNames(reader *C.rankle_reader) (code status) {
	if strings.Contains(o.EdgeLabel+o.VertexLabel+o.Ends[0]+o.Ends[1], "\x00") {
		return C.RANKLE_SYNTAX
	}
	name := func(name string) *C.char { return chars(append([]byte(name), 0)) }
	if o.EdgeLabel != "" {
		code = C.rankle_reader_set_edge_label(reader, name(o.EdgeLabel))
	}
	if o.VertexLabel != "" && code == C.RANKLE_OK {
		code = C.rankle_reader_set_vertex_label(reader, name(o.VertexLabel))
	}
	if o.Ends != [2]string{} && code == C.RANKLE_OK {
		code = C.rankle_reader_set_ends(reader, name(o.Ends[0]), name(o.Ends[1]))
	}
	return code
}

func (o *ReadOptions) codes() (format, flags C.uint32_t) {
	if o == nil {
		return C.RANKLE_FORMAT_AUTO, 0
	}
	return C.uint32_t(o.Format), C.uint32_t(o.FirstLine) | flag(o.Directed, C.RANKLE_READ_DIRECTED) |
		flag(o.Multigraph, C.RANKLE_READ_MULTIGRAPH) | flag(o.EdgeColors, C.RANKLE_READ_EDGE_COLORS) |
		flag(o.Undirected, C.RANKLE_READ_UNDIRECTED)
}

// ParseGraph returns the one graph in a text, or a [*TextError]. Whatever a [Reader] would warn that it dropped,
// merged or guessed is [ErrAmbiguous].
func ParseGraph(text []byte, options *ReadOptions) (*Graph, error) {
	if options.hasNames() {
		reader, err := NewReader(text, options)
		if err != nil {
			return nil, err
		}
		defer reader.Close()
		return makeGraph(reader.single)
	}
	format, flags := options.codes()
	return makeGraph(func(out **C.rankle_graph) error {
		var cause C.rankle_error
		return checkText(C.rankle_graph_parse(chars(text), length(text), format, flags, out, &cause), &cause)
	})
}

// A Reader reads the graphs in a text, of which it keeps a copy.
type Reader struct{ handle *handle[*C.rankle_reader] }

// NewReader returns a reader that has read nothing yet.
func NewReader(text []byte, options *ReadOptions) (*Reader, error) {
	format, flags := options.codes()
	var reader *C.rankle_reader
	if err := check(C.rankle_reader_new(chars(text), length(text), format, flags, &reader)); err != nil {
		return nil, because(err, ErrBadArgument, "the Format or the FirstLine is unknown, or the options contradict each other")
	}
	if options.hasNames() {
		if err := check(options.giveNames(reader)); err != nil {
			C.rankle_reader_free(reader)
			return nil, because(err, ErrSyntax, "the name of a label or of an end holds a NUL or is not UTF-8")
		}
	}
	return &Reader{newHandle(reader, exclusive, func(reader *C.rankle_reader) { C.rankle_reader_free(reader) })}, nil
}

// Close frees the reader.
func (r *Reader) Close() error {
	if r != nil {
		r.handle.close()
	}
	return nil
}

// All returns the graphs not yet read. An error is the last thing yielded.
func (r *Reader) All() iter.Seq2[*Graph, error] {
	return func(yield func(*Graph, error) bool) {
		for {
			graph, err := makeGraph(r.next)
			if err == Status(C.RANKLE_END) || !yield(graph, err) || err != nil {
				return
			}
		}
	}
}

func (r *Reader) next(out **C.rankle_graph) error {
	var cause C.rankle_error
	code := r.handle.use(func(reader *C.rankle_reader) status { return C.rankle_reader_next(reader, out, &cause) })
	return checkText(code, &cause)
}

func (r *Reader) single(out **C.rankle_graph) error {
	var cause C.rankle_error
	code := r.handle.use(func(reader *C.rankle_reader) status { return C.rankle_reader_single(reader, out, &cause) })
	return checkText(code, &cause)
}

// Warnings describes what was passed over in the latest graph, such as a third column.
func (r *Reader) Warnings() ([]*TextError, error) {
	var warnings []*TextError
	for {
		var warning C.rankle_error
		found, err := more(r.handle.use(func(reader *C.rankle_reader) status {
			return C.rankle_reader_warning(reader, length(warnings), &warning)
		}))
		if !found {
			return unless(warnings, err)
		}
		warnings = append(warnings, textError(&warning))
	}
}

// VertexName returns what the text calls a vertex of the latest graph.
func (r *Reader) VertexName(vertex uint32) (string, error) {
	name, err := result(text(32, func(buffer []byte, needed *C.size_t) status {
		return r.handle.use(func(reader *C.rankle_reader) status {
			return C.rankle_reader_vertex_name(reader, C.uint32_t(vertex), chars(buffer), length(buffer), needed)
		})
	}))
	return name, because(err, ErrBadArgument, "the latest graph has no vertex %d", vertex)
}
