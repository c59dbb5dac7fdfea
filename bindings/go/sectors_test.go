package rankle_test

import (
	"path/filepath"
	"strings"
	"testing"

	"rankle"
)

func ring(t *testing.T, name, group string) *rankle.Symmetry {
	return must(space(name).Symmetry(t.Context(), rankle.OnValues, must(rankle.ParseGroup(group, 0)), nil))
}

func TestASectorLocatesObjectsWithTheirPhases(t *testing.T) {
	ctx, whole := t.Context(), ring(t, "combinations:6,3", "cyclic:6")
	sector := must(whole.Sector(ctx, []rankle.Phase{{Numerator: 1, Denominator: 6}}, rankle.Bosons, nil))
	states := must(sector.Orbits(ctx, nil))
	same(t, []uint64{must(sector.Count(ctx, nil)), states.Count(), uint64(sector.Denominator())}, []uint64{3, 3, 6})
	same(t, must(states.Locate(object{2, 3, 4})), rankle.Location{Index: 0, Phase: 2})

	indexes, phases, expected := make([]uint64, 3), make([]uint32, 3), []uint64{1, rankle.NoState, rankle.OutsideSpace}
	must(states.LocateBatch(ctx, object{1, 2, 4, 0, 2, 4, 3, 3, 3}, indexes, phases, rankle.MarkOutside, nil))
	same(t, indexes, expected)
	same(t, phases, []uint32{1, 0, 0})
	must(states.LocateMasks(ctx, []uint64{0b10110, 0b10101, 1}, indexes, nil, rankle.MarkOutside, nil))
	same(t, indexes, expected)
	done, err := states.LocateBatchBytes(ctx, []byte{1, 2, 4, 0, 2, 4, 3, 3, 3}, indexes, nil, rankle.RefuseOutside, nil)
	is(t, err, rankle.ErrBadObject)
	same(t, done, 2)

	_, err = whole.Sector(ctx, []rankle.Phase{{Numerator: 1, Denominator: 4}}, rankle.Fermions, nil)
	is(t, err, rankle.ErrBadArgument)
	same(t, strings.Contains(err.Error(), "g1^6 is the identity"), true)
}

func TestBatchesGiveElementsAndWideMasks(t *testing.T) {
	ctx, small, wide := t.Context(), ring(t, "combinations:3,1", "cyclic:3"), ring(t, "combinations:100,2", "cyclic:100")
	objects, sizes, elements := object{1, 7}, make([]uint64, 2), make([]uint32, 6)
	must(small.ReduceBatch(ctx, objects, sizes, elements, rankle.MarkOutside, nil))
	same(t, []object{objects, elements}, []object{{0, 7}, {2, 0, 1, 0, 1, 2}})
	same(t, sizes, []uint64{3, 0})
	is(t, errorOf(small.ReduceBatchBytes(ctx, []byte{1, 2}, nil, elements[:5], rankle.RefuseOutside, nil)), rankle.ErrBadLength)

	masks := []uint64{1 << 63, 1 << 1}
	must(wide.ReduceMasks(ctx, masks, nil, nil, rankle.RefuseOutside, nil))
	same(t, append(masks, uint64(wide.MaskWords())), []uint64{0b101, 0, 2})
	same(t, must(must(wide.Cursor(ctx, nil)).FillWideMasks(ctx, masks, nil, nil)), 1)
	same(t, masks, []uint64{0b11, 0})
	is(t, errorOf(wide.LeastMasks(ctx, masks, nil, nil)), rankle.ErrUnsupported)
}

func TestATableIsSavedOpenedAndUnranked(t *testing.T) {
	ctx, path, beads := t.Context(), filepath.Join(t.TempDir(), "beads"), ring(t, "combinations:6,3", "dihedral:6")
	is(t, errorOf(beads.OpenOrbits(ctx, path, nil)), rankle.ErrIO)
	same(t, must(beads.Orbits(ctx, nil)).Save(path), nil)
	is(t, errorOf(ring(t, "combinations:6,3", "cyclic:6").OpenOrbits(ctx, path, nil)), rankle.ErrBadArgument)
	table, objects, masks, sizes := must(beads.OpenOrbits(ctx, path, nil)), make(object, 6), make([]uint64, 2), make([]uint64, 2)
	must(table.UnrankBatch([]uint64{2, 1}, objects, sizes))
	must(table.UnrankMasks([]uint64{2, 1}, masks, nil))
	same(t, objects, object{0, 2, 4, 0, 1, 3})
	same(t, append(masks, sizes...), []uint64{0b10101, 0b1011, 2, 12})
	is(t, errorOf(table.UnrankBatchBytes([]uint64{3}, make([]byte, 3), nil)), rankle.ErrBadRank)
}
