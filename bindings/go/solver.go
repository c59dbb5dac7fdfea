package rankle

// #include <rankle.h>
import "C"

import (
	"context"
	"fmt"
	"time"
)

// A Solver holds settings, limits and scratch memory for questions about graphs. Reusing one saves allocating for
// every graph. Wherever one is taken, nil means the defaults. It stays usable after a question fails.
type Solver struct {
	handle    *handle[*C.rankle_solver]
	callbacks *callbacks
}

// NewSolver returns a solver with no limits and no invariants.
func NewSolver() (*Solver, error) {
	var solver *C.rankle_solver
	if err := check(C.rankle_solver_new(&solver)); err != nil {
		return nil, err
	}
	handles := new(cgoHandles)
	free := func(solver *C.rankle_solver) {
		C.rankle_solver_free(solver)
		handles.clear()
	}
	return &Solver{newHandle(solver, exclusive, free), &callbacks{handles: handles}}, nil
}

// Close frees the solver.
func (s *Solver) Close() error {
	if s != nil {
		s.handle.close()
	}
	return nil
}

// SetTimeLimit makes each later question that takes longer fail with [ErrTimeLimit]. Zero means no limit.
func (s *Solver) SetTimeLimit(limit time.Duration) error {
	err := check(s.handle.use(func(solver *C.rankle_solver) status {
		return C.rankle_solver_set_time_limit(solver, C.double(limit.Seconds()))
	}))
	return because(err, ErrBadArgument, "a time limit cannot be negative, as %v is", limit)
}

// SetMemoryLimit makes each later question that needs more fail with [ErrMemoryLimit]. Zero means no limit.
func (s *Solver) SetMemoryLimit(bytes int) error {
	if bytes < 0 {
		return refusal(ErrBadArgument, "a memory limit cannot be negative, as %d is", bytes)
	}
	return check(s.handle.use(func(solver *C.rankle_solver) status {
		return C.rankle_solver_set_memory_limit(solver, C.size_t(bytes))
	}))
}

// SetThreads lets the questions that can use threads take so many, or one for each core if it is 0. Answers stay the same.
func (s *Solver) SetThreads(threads int) error {
	err := check(s.handle.use(func(solver *C.rankle_solver) status {
		return C.rankle_solver_set_threads(solver, C.size_t(threads))
	}))
	return whyNoThreads(err, threads)
}

// ask runs a question under a context. Custom invariants may be called with the given graphs.
func (s *Solver) ask(ctx context.Context, graphs []*Graph, question func(*C.rankle_solver) status) (err error) {
	if ctx.Err() != nil {
		return cancelled(ctx)
	}
	if s == nil {
		if ctx.Done() == nil {
			return check(question(nil))
		}
		if s, err = NewSolver(); err != nil {
			return err
		}
		defer s.Close()
	}
	code := s.handle.use(func(solver *C.rankle_solver) (code status) {
		defer watch(ctx, solver)()
		code, err = s.callbacks.during(graphs, func() status { return question(solver) })
		return code
	})
	if err != nil {
		return err
	}
	if code == C.RANKLE_CANCELLED && ctx.Err() != nil {
		return cancelled(ctx)
	}
	return check(code)
}

// watch cancels the solver when the context ends. Once stop returns, no cancel is in force or on its way.
func watch(ctx context.Context, solver *C.rankle_solver) (stop func()) {
	if ctx.Done() == nil {
		return func() {}
	}
	sent := make(chan struct{})
	prevent := context.AfterFunc(ctx, func() {
		C.rankle_solver_cancel(solver)
		close(sent)
	})
	return func() {
		if !prevent() {
			<-sent
			C.rankle_solver_clear_cancel(solver)
		}
	}
}

func cancelled(ctx context.Context) error { return fmt.Errorf("%w: %w", ErrCancelled, ctx.Err()) }

// ask runs a question about one graph.
func (g *Graph) ask(ctx context.Context, s *Solver, question func(*C.rankle_graph, *C.rankle_solver) status) error {
	return s.ask(ctx, []*Graph{g}, func(solver *C.rankle_solver) status {
		return g.handle.use(func(graph *C.rankle_graph) status { return question(graph, solver) })
	})
}

// askWith runs a question about two graphs.
func (g *Graph) askWith(
	ctx context.Context, other *Graph, s *Solver, question func(first, second *C.rankle_graph, s *C.rankle_solver) status,
) error {
	return s.ask(ctx, []*Graph{g, other}, func(solver *C.rankle_solver) status {
		return g.with(other, func(first, second *C.rankle_graph) status { return question(first, second, solver) })
	})
}
