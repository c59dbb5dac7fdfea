package rankle

// #include <rankle.h>
import "C"

// Sampling says whether random draws may repeat.
type Sampling uint32

// The kinds of sampling.
const (
	Independent Sampling = 0                        // objects may repeat
	Distinct    Sampling = C.RANKLE_SAMPLE_DISTINCT // none repeats, and memory grows with the number drawn
)

// A Sampler draws uniform random objects. The sequence depends only on the space, the seed and the [Sampling], on every
// platform and in every version. It is not cryptographic.
type Sampler struct {
	handle *handle[*C.rankle_sampler]
	space  Space
}

// Sampler returns a sampler of the space.
func (s *Space) Sampler(seed uint64, sampling Sampling) (*Sampler, error) {
	var sampler *C.rankle_sampler
	code := s.handle.use(func(space *C.rankle_space) status {
		return C.rankle_sampler_new(space, C.uint64_t(seed), C.uint32_t(sampling), &sampler)
	})
	if err := check(code); err != nil {
		return nil, because(err, ErrBadArgument, "there is no Sampling %d", sampling)
	}
	free := func(sampler *C.rankle_sampler) { C.rankle_sampler_free(sampler) }
	return &Sampler{newHandle(sampler, exclusive, free), *s}, nil
}

// Close frees the sampler.
func (s *Sampler) Close() error {
	if s != nil {
		s.handle.close()
	}
	return nil
}

// Fill writes as many objects as fit, packed end to end, and returns how many: fewer only if none are left to draw.
func (s *Sampler) Fill(objects []uint32) (int, error) {
	return fill(&s.space, s.handle, objects, func(sampler *C.rankle_sampler, count C.size_t, done *C.size_t) status {
		return C.rankle_sampler_fill_u32(sampler, count, u32s(objects), length(objects), done)
	})
}

// FillBytes is [Sampler.Fill] for elements below 256, and faster.
func (s *Sampler) FillBytes(objects []byte) (int, error) {
	return fill(&s.space, s.handle, objects, func(sampler *C.rankle_sampler, count C.size_t, done *C.size_t) status {
		return C.rankle_sampler_fill_u8(sampler, count, u8s(objects), length(objects), done)
	})
}
