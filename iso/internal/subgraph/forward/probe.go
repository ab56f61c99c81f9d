package forward

// Where there are matches but the tree is far too large, one poor choice near the root hides them all. A probe
// starts again after a short search, and draws its images with a bias to high degrees (Archibald and others,
// "Sequential and Parallel Solution-Biased Search for Subgraph Algorithms").

import (
	"slices"

	"github.com/giso-dev/giso/internal/random"
)

const (
	// probeWork is the length of a probe: a few hundred nodes.
	probeWork = 20_000
	// passOver is the chance, in 256ths, that a probe passes over an image for the one of next lower degree.
	passOver = 180
)

// prober is a second search over the same tables, with levels of its own.
type prober[S set] struct {
	search[S]
	random    random.Source
	restartAt int64 // an amount of work
}

func newProber[S set](s *search[S]) *prober[S] {
	p := &prober[S]{search: search[S]{tables: s.tables, levels: slices.Clone(s.levels)}, random: random.Source(s.Seed)}
	for i := range p.levels {
		l := &p.levels[i]
		l.others = append(make([]variable[S], 0, cap(l.others)), l.others...)
	}
	return p
}

func (s *search[S]) Probe(steps int64) []int {
	if s.prober == nil {
		s.prober = newProber(s)
	}
	p := s.prober
	for end := p.spent + steps; p.spent < end; {
		if p.depth == 0 || p.spent >= p.restartAt {
			p.depth, p.levels[0].domain, p.restartAt = 0, s.roots, p.spent+probeWork
			p.spent += nodeWork
		}
		l := &p.levels[p.depth]
		l.place = takeEarly(&l.domain, &p.random)
		switch {
		case l.place < 0:
			p.depth = max(p.depth-1, 0)
		case len(l.others) > 0:
			p.try(l)
		default:
			return p.Images()
		}
	}
	return nil
}

// takeEarly removes a random place from a set, most likely one of the first, and returns it or -1.
func takeEarly[S set](set *S, source *random.Source) int {
	rest := *set
	place := takeFirst(&rest)
	if place < 0 {
		return -1
	}
	for source.Uint64()&255 < passOver {
		next := takeFirst(&rest)
		if next < 0 {
			break
		}
		place = next
	}
	(*set)[place>>6] &^= 1 << (place & 63)
	return place
}
