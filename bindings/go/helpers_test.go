package rankle_test

import (
	"errors"
	"iter"
	"reflect"
	"slices"
	"testing"

	"rankle"
)

type object = []uint32

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func errorOf[T any](_ T, err error) error { return err }

func same[T any](t *testing.T, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func is(t *testing.T, got, want error) {
	t.Helper()
	if !errors.Is(got, want) {
		t.Errorf("got error %v, want %v", got, want)
	}
}

func space(name string) *rankle.Space { return must(rankle.ParseSpace(name)) }

func take(objects iter.Seq[object], limit int) (all []object) {
	for one := range objects {
		if all = append(all, slices.Clone(one)); len(all) == limit {
			break
		}
	}
	return all
}

func collect(objects iter.Seq[object]) []object { return take(objects, -1) }

func cycle(n int) *rankle.Graph {
	edges := make([]rankle.Edge, n)
	for v := range edges {
		edges[v] = rankle.Edge{uint32(v), uint32((v + 1) % n)}
	}
	return must(rankle.NewGraph(n, edges, nil))
}

func twoTriangles() *rankle.Graph {
	return must(rankle.NewGraph(6, []rankle.Edge{{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 3}}, nil))
}
