package rankle

// #include <rankle.h>
import "C"

import (
	"context"
	"math/big"
	"slices"
	"strings"
)

// A Group is a graph's automorphisms, or what some permutations generate. It has generators, the exact order, and the
// orbits of its points, which its methods name vertices.
type Group struct {
	handle                                  *handle[*C.rankle_group]
	vertexCount, orbitCount, generatorCount int
}

// A Move is a vertex and its image.
type Move struct{ Vertex, Image uint32 }

// Automorphisms finds the graph's group.
func (g *Graph) Automorphisms(ctx context.Context, s *Solver) (*Group, error) {
	return makeGroup(func(out **C.rankle_group) error {
		return g.ask(ctx, s, func(graph *C.rankle_graph, solver *C.rankle_solver) status {
			return C.rankle_graph_automorphisms(graph, solver, out)
		})
	})
}

// NewGroup returns the group that some permutations of degree points generate. Each is given as the points' images.
func NewGroup(degree int, generators [][]uint32) (*Group, error) {
	images, err := packGenerators(degree, generators)
	if err != nil {
		return nil, err
	}
	return makeGroup(func(out **C.rankle_group) error {
		err := check(C.rankle_group_new(C.uint32_t(degree), u32s(images), length(generators), out))
		return whyNoGenerators(whyNoGroup(err), generators, degree)
	})
}

// ParseGroup reads a name such as "dihedral:8", or generators such as "(0 1 2)(3 4),(0 1)". A degree of 0 means as few
// points as the text allows.
func ParseGroup(text string, degree int) (*Group, error) {
	if at := strings.IndexByte(text, 0); at >= 0 {
		return nil, &TextError{Status: ErrSyntax, Column: at + 1, Message: "a group cannot hold a NUL"}
	}
	if err := checkSizes(degree); err != nil {
		return nil, err
	}
	return makeGroup(func(out **C.rankle_group) error {
		var cause C.rankle_error
		return checkText(C.rankle_group_parse(chars([]byte(text+"\x00")), C.uint32_t(degree), out, &cause), &cause)
	})
}

// CellGroup returns the group for [OnCells] in which one group moves the positions and another renames the values.
func CellGroup(positions, values *Group) (*Group, error) {
	return makeGroup(func(out **C.rankle_group) error {
		return whyNoGroup(check(positions.handle.use(func(positions *C.rankle_group) status {
			return values.handle.use(func(values *C.rankle_group) status {
				return C.rankle_group_on_cells(positions, values, out)
			})
		})))
	})
}

// packGenerators lays permutations end to end.
func packGenerators(degree int, generators [][]uint32) ([]uint32, error) {
	if err := checkSizes(degree); err != nil {
		return nil, err
	}
	if slices.ContainsFunc(generators, func(images []uint32) bool { return len(images) != degree }) {
		return nil, whyNoGenerators(ErrBadLength, generators, degree)
	}
	return slices.Concat(generators...), nil
}

func whyNoGroup(err error) error {
	return because(err, ErrTooLarge, "the group passes the limit on its points or on its stabilizer chain")
}

func makeGroup(call func(out **C.rankle_group) error) (*Group, error) {
	var group *C.rankle_group
	if err := call(&group); err != nil {
		return nil, err
	}
	return &Group{
		handle:         newHandle(group, shared, func(group *C.rankle_group) { C.rankle_group_free(group) }),
		vertexCount:    int(C.rankle_group_vertex_count(group)),
		orbitCount:     int(C.rankle_group_orbit_count(group)),
		generatorCount: int(C.rankle_group_generator_count(group)),
	}, nil
}

// Close frees the group.
func (g *Group) Close() error {
	if g != nil {
		g.handle.close()
	}
	return nil
}

// VertexCount returns the number of vertices that the group acts on.
func (g *Group) VertexCount() int { return g.vertexCount }

// OrbitCount returns the number of orbits of vertices.
func (g *Group) OrbitCount() int { return g.orbitCount }

// GeneratorCount returns the number of generators, none of which is the identity.
func (g *Group) GeneratorCount() int { return g.generatorCount }

// Contains reports whether the group holds the permutation with these images.
func (g *Group) Contains(images []uint32) (bool, error) {
	var contains C.bool
	code := g.handle.use(func(group *C.rankle_group) status {
		return C.rankle_group_contains(group, u32s(images), length(images), &contains)
	})
	return bool(contains), whyNoPermutation(whyNoGroup(check(code)), "the permutation", images, g.vertexCount)
}

// Order returns the number of elements.
func (g *Group) Order() (uint64, error) {
	return word(g.handle, func(group *C.rankle_group, out *C.uint64_t) status { return C.rankle_group_order(group, out) })
}

// OrderBig returns the number of elements, however large.
func (g *Group) OrderBig() (*big.Int, error) {
	return bigOf(g.handle, func(group *C.rankle_group, out *C.rankle_big) status {
		return C.rankle_group_order_big(group, out)
	})
}

// Orbits returns, for each vertex, the least vertex of its orbit.
func (g *Group) Orbits() ([]uint32, error) {
	return filled(g.handle, g.vertexCount, func(group *C.rankle_group, orbits *C.uint32_t, n C.size_t) status {
		return C.rankle_group_orbits(group, orbits, n)
	})
}

// Generator returns the image of each vertex under a generator.
func (g *Group) Generator(index int) ([]uint32, error) {
	images, err := filled(g.handle, g.vertexCount, func(group *C.rankle_group, images *C.uint32_t, n C.size_t) status {
		return C.rankle_group_generator(group, C.size_t(index), images, n)
	})
	return images, g.whyNoGenerator(err, index)
}

// GeneratorMoves returns only the vertices that a generator moves, ascending.
func (g *Group) GeneratorMoves(index int) ([]Move, error) {
	flat, code := sized(0, func(buffer []uint32, needed *C.size_t) status {
		return g.handle.use(func(group *C.rankle_group) status {
			return C.rankle_group_generator_moves(group, C.size_t(index), u32s(buffer), length(buffer), needed)
		})
	})
	moves := make([]Move, len(flat)/2)
	for i := range moves {
		moves[i] = Move{flat[2*i], flat[2*i+1]}
	}
	return unless(moves, g.whyNoGenerator(check(code), index))
}

func (g *Group) whyNoGenerator(err error, index int) error {
	return because(err, ErrBadArgument, "there is no generator %d among %d", index, g.generatorCount)
}
