package rankle

// #include <rankle.h>
import "C"

// RankMasks ranks sets given as masks, with bit i for element i. It returns how many succeeded, which also names the
// first bad one. Any space but subsets or combinations of up to 64 points gives [ErrUnsupported]. The ranks may
// overwrite the masks.
func (s *Space) RankMasks(masks, ranks []uint64) (int, error) {
	if len(ranks) < len(masks) {
		return 0, refusal(ErrBadLength, "there is room for %d ranks, but the batch has %d masks", len(ranks), len(masks))
	}
	masks = apart(masks, ranks)
	done, err := batch(s.handle, func(space *C.rankle_space, done *C.size_t) status {
		return C.rankle_rank_masks(space, u64s(masks), u64s(ranks), length(masks), done)
	})
	return done, s.whyNoMasks(err, masks, done)
}

// UnrankMasks is the inverse of [Space.RankMasks].
func (s *Space) UnrankMasks(ranks, masks []uint64) (int, error) {
	if len(masks) < len(ranks) {
		return 0, refusal(ErrBadLength, "there is room for %d masks, but the batch has %d ranks", len(masks), len(ranks))
	}
	ranks = apart(ranks, masks)
	done, err := batch(s.handle, func(space *C.rankle_space, done *C.size_t) status {
		return C.rankle_unrank_masks(space, u64s(ranks), u64s(masks), length(ranks), done)
	})
	return done, s.whyNoRanks(s.whyNoMasks(err, masks, done), ranks, len(masks), done)
}

// FillMasks is [Cursor.Fill] for the spaces that [Space.RankMasks] takes, with a mask for each object.
func (c *Cursor) FillMasks(masks []uint64) (int, error) {
	done, err := batch(c.handle, func(cursor *C.rankle_cursor, done *C.size_t) status {
		if len(masks) == 0 {
			return C.RANKLE_BAD_LENGTH
		}
		return C.rankle_cursor_fill_masks(cursor, length(masks), u64s(masks), done)
	})
	return done, c.space.whyNoMasks(err, masks, done)
}
