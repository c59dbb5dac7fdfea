package rankle

// #include <rankle.h>
import "C"

// EdgeOrbits returns, for each of the graph's edges, the index of the first edge of its orbit under a group of
// automorphisms.
func (g *Graph) EdgeOrbits(group *Group) ([]uint32, error) {
	orbits, err := filled(g.handle, g.edgeCount, func(graph *C.rankle_graph, orbits *C.uint32_t, n C.size_t) status {
		return group.handle.use(func(group *C.rankle_group) status {
			return C.rankle_graph_edge_orbits(graph, group, orbits, n)
		})
	})
	return orbits, because(err, ErrBadArgument, "the group of %d points is not one of automorphisms of this graph of %d vertices",
		group.vertexCount, g.vertexCount)
}
