"""The index of orbits: both ways in batches, marks, wide masks and saved tables."""

import numpy as np
import pytest

import rankle


def test_orbits_unrank_in_batches():
    rings = rankle.orbits(rankle.combinations(12, 5), "dihedral:12")
    indexes = np.arange(len(rings))[::-1].reshape(2, -1)
    rows, sizes = rings.unrank(indexes, np.uint8, return_sizes=True)
    assert list(zip(map(tuple, rows.reshape(-1, 5).tolist()), sizes.flat)) == list(rings.with_sizes())[::-1]
    assert (rings.rank(rows) == indexes).all() and (rings.rank_masks(rings.unrank_masks(indexes)) == indexes).all()
    for bad in (-1, len(rings)):
        with pytest.raises(IndexError, match=rf"at \[1\]: there are 38 orbits, and so no index {bad}"):
            rings.unrank([0, bad])


def test_least_images_give_permutations_and_mark_what_is_outside():
    rings = rankle.orbits(rankle.combinations(6, 3), "cyclic:6")
    objects = [[1, 4, 5], [2, 2, 3], [-1, 0, 1]]
    least, sizes, images = rings.least_array(objects, return_sizes=True, return_permutations=True, mark_outside=True)
    assert (least.tolist(), sizes.tolist()) == ([[0, 1, 3], *objects[1:]], [6, 0, 0])
    assert images.tolist() == [[2, 3, 4, 5, 0, 1], [*range(6)], [*range(6)]]
    masks, images = rings.least_masks([0b110010], return_permutations=True)
    assert (masks.tolist(), images.tolist()) == ([0b1011], [[2, 3, 4, 5, 0, 1]])
    with pytest.raises(ValueError, match="needs return_sizes"):
        rings.least_masks([0], mark_outside=True)


def test_wide_masks_have_an_axis_of_words():
    rings = rankle.orbits(rankle.combinations(128, 2), "cyclic:128")
    masks = rings.masks()
    assert masks.shape == (64, 2) and masks[-1].tolist() == [1, 1] and (rings.unrank_masks(range(64)) == masks).all()
    assert rings.rank_masks([[1 << 63, 2]]).tolist() == [1] and rings.least_masks([1 << 63, 2]).tolist() == [5, 0]
    with pytest.raises(ValueError, match=r"shape \(\.\.\., 2\)"):
        rings.rank_masks([3 << 100])
    with pytest.raises(ValueError, match=r"at \[1\]: the mask 0x10000000000000000 is not in"):
        rings.locate_masks([[3, 0], [0, 1]])


def test_a_table_is_saved_and_opened(tmp_path):
    space, path = rankle.combinations(20, 8), tmp_path / "béads"
    with pytest.raises(FileNotFoundError):
        rankle.orbits(space, "dihedral:20", table=path)
    rankle.orbits(space, "dihedral:20").save(path)
    opened = rankle.orbits(space, "dihedral:20", table=path)
    assert (len(opened), opened[1133]) == (3260, (0, 1, 2, 4, 6, 13, 14, 15))
    with pytest.raises(ValueError, match="béads: the table was saved for another group"):
        rankle.orbits(space, "cyclic:20", table=path)
    with pytest.raises(OSError, match="cannot write"):
        opened.save(tmp_path)
    path.write_bytes(path.read_bytes()[:-1])
    with pytest.raises(ValueError, match="damaged"):
        rankle.orbits(space, "dihedral:20", table=path)
