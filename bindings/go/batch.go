package rankle

// #include <rankle.h>
import "C"

import "sync"

// batch returns how many objects a call dealt with, which is meaningful beside an error too.
func batch[P any](h *handle[P], call func(P, *C.size_t) status) (int, error) {
	done := counters.Get().(*C.size_t)
	defer counters.Put(done)
	*done = 0
	code := h.use(func(pointer P) status { return call(pointer, done) })
	return int(*done), check(code)
}

// counters spares each batch an allocation, since what C writes to must be on the heap.
var counters = sync.Pool{New: func() any { return new(C.size_t) }}

// RankBatch ranks len(ranks) objects, packed end to end. It returns how many succeeded, which also names the first bad
// one.
func (s *Space) RankBatch(objects []uint32, ranks []uint64) (int, error) {
	done, err := batch(s.handle, func(space *C.rankle_space, done *C.size_t) status {
		return C.rankle_rank_batch_u32(space, u32s(objects), length(objects), u64s(ranks), length(ranks), done)
	})
	return done, whyNoBatch(s, err, objects, len(ranks), done)
}

// RankBatchBytes is [Space.RankBatch] for elements below 256, and faster.
func (s *Space) RankBatchBytes(objects []byte, ranks []uint64) (int, error) {
	done, err := batch(s.handle, func(space *C.rankle_space, done *C.size_t) status {
		return C.rankle_rank_batch_u8(space, u8s(objects), length(objects), u64s(ranks), length(ranks), done)
	})
	return done, whyNoBatch(s, err, objects, len(ranks), done)
}

// UnrankBatch writes the objects of the ranks, packed end to end. It returns how many succeeded, which also names the
// first bad rank.
func (s *Space) UnrankBatch(ranks []uint64, objects []uint32) (int, error) {
	done, err := batch(s.handle, func(space *C.rankle_space, done *C.size_t) status {
		return C.rankle_unrank_batch_u32(space, u64s(ranks), length(ranks), u32s(objects), length(objects), done)
	})
	return done, s.whyNoRanks(err, ranks, len(objects), done)
}

// UnrankBatchBytes is [Space.UnrankBatch] for elements below 256, and faster.
func (s *Space) UnrankBatchBytes(ranks []uint64, objects []byte) (int, error) {
	done, err := batch(s.handle, func(space *C.rankle_space, done *C.size_t) status {
		return C.rankle_unrank_batch_u8(space, u64s(ranks), length(ranks), u8s(objects), length(objects), done)
	})
	return done, s.whyNoRanks(err, ranks, len(objects), done)
}

// room is how many objects to ask for. It is at least 1, so that a short buffer is an error and not an early end.
func room[T any](buffer []T, width int) C.size_t { return C.size_t(max(1, len(buffer)/max(1, width))) }

// fill runs a call that writes as many of the space's objects as fit.
func fill[P, E any](s *Space, h *handle[P], objects []E, call func(pointer P, count C.size_t, done *C.size_t) status) (int, error) {
	count := room(objects, s.width)
	done, err := batch(h, func(pointer P, done *C.size_t) status { return call(pointer, count, done) })
	return done, s.whyNoRoom(err, len(objects), int(count))
}
