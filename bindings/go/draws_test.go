package rankle_test

import (
	"testing"

	"rankle"
)

func TestOrbitsAreDrawnEvenly(t *testing.T) {
	ctx, rings := t.Context(), ring(t, "combinations:6,3", "dihedral:6")
	objects, bytes, times := make([]uint32, 9000), make([]byte, 9000), map[uint32]int{}
	same(t, must(must(rings.Sampler(ctx, 5, nil)).Fill(ctx, objects, nil)), 3000)
	sampler := must(rings.Sampler(ctx, 5, nil))
	same(t, must(sampler.FillBytes(ctx, bytes, nil)), 3000)
	for i := 2; i < len(objects); i += 3 {
		same(t, uint32(bytes[i]), objects[i])
		times[objects[i]]++
	}
	same(t, len(times) == 3 && min(times[2], times[3], times[4]) > 900, true)
	_, err := sampler.Fill(ctx, objects[:2], nil)
	is(t, err, rankle.ErrBadLength)
	same(t, sampler.Close(), nil)
}

func TestElementsAreListedAndDrawn(t *testing.T) {
	ctx, turns, images := t.Context(), must(rankle.ParseGroup("cyclic:3", 0)), make([]uint32, 12)
	all := must(turns.Elements(ctx, nil))
	defer all.Close()
	same(t, must(all.Fill(ctx, images, nil)), 3)
	same(t, images[:9], []uint32{0, 1, 2, 1, 2, 0, 2, 0, 1})
	same(t, must(all.Fill(ctx, images, nil)), 0)
	same(t, must(must(turns.Sampler(ctx, 1, nil)).Fill(ctx, images, nil)), 4)
	same(t, must(turns.Contains(images[9:])), true)
}
