package rankle

// #include <rankle.h>
import "C"

// WordsPerRank returns the number of 64-bit words that hold any rank, which is at least 1.
func (s *Space) WordsPerRank() int { return s.wordsPerRank }

// RankWords is [Space.RankBatch] for ranks of any size. Each takes [Space.WordsPerRank] entries of ranks, least
// significant first. The slices hold exactly as many ranks as objects. It returns how many succeeded.
func (s *Space) RankWords(objects []uint32, ranks []uint64) (int, error) {
	count, done, err := s.inWords(len(ranks), len(objects), func(space *C.rankle_space, count, words C.size_t, done *C.size_t) status {
		return C.rankle_rank_words_u32(space, u32s(objects), length(objects), u64s(ranks), count, words, done)
	})
	return done, whyNoBatch(s, err, objects, count, done)
}

// RankWordsBytes is [Space.RankWords] for elements below 256, and faster.
func (s *Space) RankWordsBytes(objects []byte, ranks []uint64) (int, error) {
	count, done, err := s.inWords(len(ranks), len(objects), func(space *C.rankle_space, count, words C.size_t, done *C.size_t) status {
		return C.rankle_rank_words_u8(space, u8s(objects), length(objects), u64s(ranks), count, words, done)
	})
	return done, whyNoBatch(s, err, objects, count, done)
}

// UnrankWords is the inverse of [Space.RankWords].
func (s *Space) UnrankWords(ranks []uint64, objects []uint32) (int, error) {
	count, done, err := s.inWords(len(ranks), len(objects), func(space *C.rankle_space, count, words C.size_t, done *C.size_t) status {
		return C.rankle_unrank_words_u32(space, u64s(ranks), count, words, u32s(objects), length(objects), done)
	})
	return done, s.whyNoWords(err, ranks, len(objects), count, done)
}

// UnrankWordsBytes is [Space.UnrankWords] for elements below 256, and faster.
func (s *Space) UnrankWordsBytes(ranks []uint64, objects []byte) (int, error) {
	count, done, err := s.inWords(len(ranks), len(objects), func(space *C.rankle_space, count, words C.size_t, done *C.size_t) status {
		return C.rankle_unrank_words_u8(space, u64s(ranks), count, words, u8s(objects), length(objects), done)
	})
	return done, s.whyNoWords(err, ranks, len(objects), count, done)
}

// inWords runs a batch on as many ranks as objects, and returns how many there are and how many succeeded.
func (s *Space) inWords(entries, elements int, call func(space *C.rankle_space, count, words C.size_t, done *C.size_t) status) (count, done int, err error) {
	words := max(1, s.wordsPerRank)
	if count = entries / words; count*words != entries || count*s.width != elements {
		return 0, 0, refusal(ErrBadLength, "%d words and %d elements are not as many ranks as objects: a rank takes %d, and an object %d", entries, elements, words, s.width)
	}
	done, err = batch(s.handle, func(space *C.rankle_space, done *C.size_t) status {
		return call(space, C.size_t(count), C.size_t(words), done)
	})
	return count, done, err
}

// whyNoWords is whyNoRanks for ranks of several words.
func (s *Space) whyNoWords(err error, ranks []uint64, elements, count, done int) error {
	if err != ErrBadRank {
		return s.whyNoRoom(err, elements, count)
	}
	return inBatch(s.whyNoRank(err, fromWords(ranks[done*s.wordsPerRank:][:s.wordsPerRank])), done)
}
