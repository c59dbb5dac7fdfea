package rankle_test

import (
	"context"
	"strings"
	"testing"

	"rankle"
)

func TestMatches(t *testing.T) {
	ctx, all := t.Context(), rankle.MatchOptions{}
	triangle, distinct := cycle(3), rankle.MatchOptions{Distinct: true}
	same(t, must(triangle.MatchCount(ctx, twoTriangles(), all, nil)), 12)
	same(t, must(triangle.MatchCountBig(ctx, twoTriangles(), distinct, nil)).String(), "2")
	mapping, ok, err := triangle.Match(ctx, twoTriangles(), rankle.MatchOptions{Induced: true}, nil)
	same(t, err == nil && ok && mapping[0]/3 == mapping[2]/3, true)
	mapping, ok, err = triangle.Match(ctx, cycle(6), all, nil)
	same(t, err == nil && !ok && mapping == nil, true)

	cursor := must(triangle.Matches(ctx, twoTriangles(), all, nil))
	defer cursor.Close()
	same(t, must(cursor.Fill(ctx, make([]uint32, 16), nil)), 5)
	is(t, errorOf(cursor.Fill(ctx, make([]uint32, 2), nil)), rankle.ErrBadLength)
	ended, cancel := context.WithCancel(ctx)
	cancel()
	is(t, errorOf(cursor.Fill(ended, make([]uint32, 3), nil)), rankle.ErrCancelled)
	rest := map[[3]uint32]bool{}
	for mapping, err := range cursor.All(ctx, nil) {
		rest[[3]uint32(must(mapping, err))] = true
	}
	same(t, len(rest), 7)
}

func TestManyTargets(t *testing.T) {
	ctx, all, targets := t.Context(), rankle.MatchOptions{}, []*rankle.Graph{twoTriangles(), cycle(4)}
	same(t, must(cycle(3).MatchMany(ctx, targets, all, nil)), []bool{true, false})
	same(t, must(cycle(3).MatchCountMany(ctx, targets, all, nil)), []uint64{12, 0})
	directed := must(rankle.NewGraph(3, nil, &rankle.GraphOptions{Directed: true}))
	err := errorOf(cycle(3).MatchMany(ctx, append(targets, directed), all, nil))
	is(t, err, rankle.ErrBadArgument)
	same(t, strings.HasSuffix(err.Error(), "the target is directed and the pattern is not, at target 2"), true)
	is(t, errorOf(cycle(3).MatchCountBig(ctx, directed, all, nil)), rankle.ErrBadArgument)
	targets[1].Close()
	is(t, errorOf(cycle(3).MatchMany(ctx, targets, all, nil)), rankle.ErrClosed)
}

func TestMotifs(t *testing.T) {
	census := must(cycle(7).Motifs(t.Context(), 4, nil))
	same(t, len(census) == 1 && census[0].Count == 7 && census[0].Graph.EdgeCount() == 3, true)
	is(t, errorOf(cycle(7).Motifs(t.Context(), 0, nil)), rankle.ErrBadArgument)
}
