package rankle_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"reflect"
	"runtime"
	"sync"
	"testing"
	"time"

	"rankle"
)

func oneOfEach() []io.Closer {
	ctx, s, g := context.Background(), space("subsets:4:gray"), cycle(4)
	group := must(g.Automorphisms(ctx, nil))
	return []io.Closer{
		s, g, group, must(s.Cursor()), must(s.Sampler(1, rankle.Independent)), must(rankle.NewSolver()),
		must(g.Isomorphisms(ctx, g, nil)), must(rankle.NewReader([]byte("Bw\n"), nil)),
		must(s.Orbits(ctx, rankle.OnPositions, group, nil)),
	}
}

// argument returns a value of the type that gets past a method's own checks.
func argument(t reflect.Type) reflect.Value {
	for _, value := range []any{
		context.Background(), cycle(4), must(cycle(4).Automorphisms(context.Background(), nil)),
		must(space("subsets:0").CountBig()), func(*rankle.Graph, []uint64) error { return nil },
	} {
		if reflect.TypeOf(value).AssignableTo(t) {
			return reflect.ValueOf(value)
		}
	}
	return reflect.Zero(t)
}

func TestEveryMethodRefusesAClosedOrZeroValue(t *testing.T) {
	for _, closer := range oneOfEach() {
		is(t, errors.Join(closer.Close(), closer.Close()), nil)
		for _, value := range []reflect.Value{reflect.ValueOf(closer), reflect.New(reflect.TypeOf(closer).Elem())} {
			for i := range value.NumMethod() {
				method, name := value.Method(i), value.Type().Method(i).Name
				var arguments []reflect.Value
				for j := range method.Type().NumIn() {
					arguments = append(arguments, argument(method.Type().In(j)))
				}
				results := method.Call(arguments)
				last := results[len(results)-1]
				if last.Type() == reflect.TypeFor[error]() && name != "Close" && name != "Err" {
					if err, _ := last.Interface().(error); !errors.Is(err, rankle.ErrClosed) {
						t.Errorf("%T.%s gave %v", closer, name, err)
					}
				}
			}
		}
	}
}

func TestClosedArgumentsAndLoopsAreErrors(t *testing.T) {
	s, g, solver, reader := space("subsets:3"), cycle(4), must(rankle.NewSolver()), must(rankle.NewReader(nil, nil))
	all := must(g.Isomorphisms(t.Context(), g, nil))
	is(t, errors.Join(s.Close(), g.Close(), solver.Close(), reader.Close(), all.Close()), nil)
	is(t, errorOf(s.Shard(0, 2)), rankle.ErrClosed)
	is(t, errorOf(rankle.Product([]*rankle.Space{space("subsets:1"), s}, rankle.Lex)), rankle.ErrClosed)
	is(t, errorOf(cycle(4).Equal(g)), rankle.ErrClosed)
	is(t, errorOf(cycle(4).Certificate(t.Context(), solver)), rankle.ErrClosed)
	var yielded []error
	for _, err := range reader.All() {
		yielded = append(yielded, err)
	}
	for _, err := range all.All() {
		yielded = append(yielded, err)
	}
	same(t, yielded, []error{rankle.ErrClosed, rankle.ErrClosed})
}

func TestClosingDuringACallWaitsForIt(t *testing.T) {
	solver, g := must(rankle.NewSolver()), cycle(9)
	is(t, solver.AddCustomInvariant(func(g *rankle.Graph, _ []uint64) error {
		return errors.Join(g.Close(), solver.Close())
	}), nil)
	same(t, must(must(g.Automorphisms(t.Context(), solver)).Order()), 18)
	is(t, errorOf(g.Edges()), rankle.ErrClosed)

	s, seen := space("permutations:7"), 0
	for range s.All() {
		s.Close()
		seen++
	}
	same(t, seen, 5040)
}

func TestGoroutinesRaceWithClose(t *testing.T) {
	for range 50 {
		s := space("permutations:9")
		cursor := must(s.Cursor())
		var workers sync.WaitGroup
		for worker := range 8 {
			workers.Add(1)
			go func() {
				defer workers.Done()
				buffer := make(object, 900)
				for rank := range uint64(50) {
					if worker == 0 && rank == 25 {
						s.Close()
						cursor.Close()
					}
					if got, err := s.Rank(object{0, 1, 2, 3, 4, 5, 6, 8, 7}); got != 1 && err != rankle.ErrClosed {
						t.Error(got, err)
					}
					if got, err := cursor.Fill(buffer); got != 100 && err != rankle.ErrClosed && err != rankle.ErrInUse {
						t.Error(got, err)
					}
					runtime.Gosched()
				}
			}()
		}
		workers.Wait()
	}
}

func TestCollectionsDuringUseFreeNothingInUse(t *testing.T) {
	for range 20 {
		solver := must(rankle.NewSolver())
		is(t, solver.AddCustomInvariant(func(*rankle.Graph, []uint64) error {
			runtime.GC()
			time.Sleep(time.Millisecond) // lets cleanups run
			return nil
		}), nil)
		same(t, must(must(cycle(50).Automorphisms(t.Context(), solver)).Order()), 100)
	}
	seen := 0
	for range space("permutations:7").All() {
		if seen++; seen%500 == 0 {
			runtime.GC()
		}
	}
	same(t, seen, 5040)
}

func TestANilValueCloses(t *testing.T) {
	for _, closer := range oneOfEach() {
		is(t, reflect.Zero(reflect.TypeOf(closer)).Interface().(io.Closer).Close(), nil)
	}
}

func TestASequenceOutlivesItsSpace(t *testing.T) {
	s := space("subsets:3")
	shard, cursor := must(s.Shard(0, 2)), must(s.Cursor())
	s.Close()
	same(t, collect(shard), collect(space("subsets:3").All())[:4])
	same(t, collect(s.All()), collect(space("subsets:3").All()))
	same(t, must(cursor.Fill(make(object, 30))), 8)
	same(t, fmt.Sprint(s), "subsets:3")
}

func TestASolverIsFreedThoughItsInvariantRefersToIt(t *testing.T) {
	freed := make(chan struct{})
	func() {
		solver := must(rankle.NewSolver())
		runtime.AddCleanup(solver, func(freed chan struct{}) { close(freed) }, freed)
		is(t, solver.AddCustomInvariant(func(*rankle.Graph, []uint64) error {
			runtime.KeepAlive(solver)
			return nil
		}), nil)
		must(cycle(4).Certificate(t.Context(), solver))
	}()
	for range 1000 {
		runtime.GC()
		select {
		case <-freed:
			return
		case <-time.After(10 * time.Millisecond):
		}
	}
	t.Error("the solver was never freed")
}

func TestAnInvariantMayEndItsGoroutine(t *testing.T) {
	solver, ended := must(rankle.NewSolver()), make(chan struct{})
	is(t, solver.AddCustomInvariant(func(*rankle.Graph, []uint64) error { runtime.Goexit(); return nil }), nil)
	go func() {
		defer close(ended)
		cycle(4).Certificate(t.Context(), solver)
		t.Error("the goroutine went on")
	}()
	<-ended
	is(t, solver.ClearInvariants(), nil)
	same(t, must(must(cycle(4).Automorphisms(t.Context(), solver)).Order()), 8)
}
