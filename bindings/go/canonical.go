package rankle

// #include <rankle.h>
import "C"

import "context"

// CanonicalScheme returns the number of the scheme of canonical forms. Forms are comparable only within one scheme.
func CanonicalScheme() int { return int(C.rankle_canonical_scheme()) }

// CanonicalLabeling returns each vertex's number in the canonical graph.
func (g *Graph) CanonicalLabeling(ctx context.Context, s *Solver) ([]uint32, error) {
	labels := make([]uint32, g.vertexCount)
	return unless(labels, g.ask(ctx, s, func(graph *C.rankle_graph, solver *C.rankle_solver) status {
		return C.rankle_graph_canonical_labeling(graph, solver, u32s(labels), length(labels))
	}))
}

// CanonicalGraph returns the graph that stands for all graphs isomorphic to this one.
func (g *Graph) CanonicalGraph(ctx context.Context, s *Solver) (*Graph, error) {
	return makeGraph(func(out **C.rankle_graph) error {
		return g.ask(ctx, s, func(graph *C.rankle_graph, solver *C.rankle_solver) status {
			return C.rankle_graph_canonical_graph(graph, solver, out)
		})
	})
}

// CanonicalText returns the line that "rankle canon" prints, with its newline. [ParseGraph] reads it back.
func (g *Graph) CanonicalText(ctx context.Context, s *Solver) (line string, err error) {
	err = g.ask(ctx, s, func(graph *C.rankle_graph, solver *C.rankle_solver) (code status) {
		line, code = text(2*g.certificateBound(), func(buffer []byte, needed *C.size_t) status {
			return C.rankle_graph_canonical_text(graph, solver, chars(buffer), length(buffer), needed)
		})
		return code
	})
	return line, err
}

// Certificate returns bytes that are equal exactly when graphs are isomorphic. As a string, they make a map key.
func (g *Graph) Certificate(ctx context.Context, s *Solver) (certificate []byte, err error) {
	err = g.ask(ctx, s, func(graph *C.rankle_graph, solver *C.rankle_solver) (code status) {
		certificate, code = sized(g.certificateBound(), func(buffer []byte, needed *C.size_t) status {
			return C.rankle_graph_certificate(graph, solver, u8s(buffer), length(buffer), needed)
		})
		return code
	})
	return certificate, err
}

func (g *Graph) certificateBound() int { return 20 + 5*g.vertexCount + 15*g.edgeCount }

// GraphFromCertificate returns the canonical graph that a certificate holds.
func GraphFromCertificate(certificate []byte) (*Graph, error) {
	return makeGraph(func(out **C.rankle_graph) error {
		err := check(C.rankle_graph_from_certificate(u8s(certificate), length(certificate), out))
		return because(err, ErrSyntax, "these %d bytes are not a whole certificate", len(certificate))
	})
}
