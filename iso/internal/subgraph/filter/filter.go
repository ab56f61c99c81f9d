// Package filter narrows the candidates of each pattern vertex before any search, for injective modes.
//
// The cheap tests compare numbers that a mapping cannot lower: the sorted degrees of a vertex's neighbours
// (Zampelli, Deville and Solnon, "Solving subgraph isomorphism problems with constraint programming"), its
// degrees in the supplemental graphs, and in a digraph the longest walks from it and to it. The expensive ones
// match neighbourhoods (matching.go).
package filter

import (
	"context"
	"math"
	"slices"

	"github.com/giso-dev/giso/internal/bitset"
	"github.com/giso-dev/giso/internal/csr"
	"github.com/giso-dev/giso/internal/headroom"
	"github.com/giso-dev/giso/iso/internal/match"
)

// supplements is the number of supplemental graphs whose degrees are compared.
const supplements = 4

// profile holds the numbers that filtering compares, for one graph.
type profile struct {
	sequences           []int32              // parallel to Near.To: each vertex's neighbours' degrees, greatest first
	triangles           []int32              // parallel to Near.To: the common neighbours of each edge's ends
	walks               [][2]int32           // see longestWalks; nil without direction
	supplementalDegrees [][supplements]int32 // for each vertex, how many share at least 1, 2, ... neighbours with it
}

func profileOf(ctx context.Context, g *match.Graph, withCommon bool) (p profile, err error) {
	p.sequences = make([]int32, len(g.Near.To))
	next := slices.Clone(g.Near.Start)
	for _, x := range g.ByDegree() {
		for _, v := range g.Near.Of(int(x)) {
			p.sequences[next[v]] = int32(g.Degree(int(x)))
			next[v]++
		}
	}
	if g.Directed() {
		p.walks = longestWalks(g)
	}
	if !withCommon {
		return p, ctx.Err()
	}
	p.triangles, p.supplementalDegrees = make([]int32, 0, len(g.Near.To)), make([][supplements]int32, g.Order())
	shared := match.NewCommonNeighbours(g)
	for v := 0; v < g.Order() && ctx.Err() == nil; v++ {
		shared.From(v)
		for _, x := range g.Near.Of(v) {
			p.triangles = append(p.triangles, shared.Count[x])
		}
		reach := &p.supplementalDegrees[v]
		for _, x := range shared.Reached {
			reach[min(shared.Count[x], supplements)-1]++
		}
		for k := supplements - 1; k > 0; k-- {
			reach[k-1] += reach[k]
		}
	}
	return p, ctx.Err()
}

// longestWalks returns, for each vertex of a digraph, the arcs of the longest walk from it and of the longest to
// it. Where a cycle makes them endless it gives the greatest number. Loops play no part.
func longestWalks(g *match.Graph) [][2]int32 {
	walks := slices.Repeat([][2]int32{{math.MaxInt32, math.MaxInt32}}, g.Order())
	lists := [2]*csr.Lists{g.Out(), g.In()}
	for direction, ahead := range lists {
		var peeled []int32 // by increasing length of walk
		left := make([]int32, g.Order())
		for v := range left {
			left[v] = int32(ahead.Degree(v))
			if left[v] == 0 {
				walks[v][direction], peeled = 0, append(peeled, int32(v))
			}
		}
		for i := 0; i < len(peeled); i++ {
			for _, x := range lists[1-direction].Of(int(peeled[i])) {
				left[x]--
				if left[x] == 0 {
					walks[x][direction], peeled = walks[peeled[i]][direction]+1, append(peeled, x)
				}
			}
		}
	}
	return walks
}

// FirstDomains returns, as a row for each pattern vertex, its suitable candidates. It stops short if the
// context ends.
func FirstDomains(ctx context.Context, r *match.Rules) csr.Matrix {
	domains := csr.Matrix{Words: bitset.Words(r.Targets)}
	headroom.Need(8 * int64(r.N) * int64(domains.Words))
	domains.Bits = make([]uint64, r.N*domains.Words)
	for u := 0; u < r.N && ctx.Err() == nil; u++ {
		row, plain := domains.Row(u), r.AllSuitable(u)
		for _, v := range r.Candidates(u) {
			if plain || r.Suitable(u, int(v)) {
				bitset.Add(row, int(v))
			}
		}
	}
	return domains
}

// Filter is the domains that the cheap tests leave, with the numbers that those compared.
type Filter struct {
	*match.Rules
	domains         csr.Matrix
	pattern, target profile
}

// ByDegrees narrows the domains by the cheap tests, and returns the filter for the expensive ones, or nil
// if a domain is left empty. It compares common neighbours too if commonThreshold, which is 0 or
// [match.Graph.CommonThreshold], shows that they tell vertices apart.
func ByDegrees(ctx context.Context, r *match.Rules, domains csr.Matrix, commonThreshold int32) (f *Filter, err error) {
	f = &Filter{Rules: r, domains: domains}
	withCommon := 0 < commonThreshold && commonThreshold <= supplements
	f.pattern, err = profileOf(ctx, f.Pattern, withCommon)
	if err != nil {
		return nil, err
	}
	f.target, err = profileOf(ctx, f.Target, withCommon)
	if err != nil {
		return nil, err
	}
	for u := range f.N {
		row := f.domains.Row(u)
		sequence := f.pattern.sequences[f.Pattern.Near.Start[u]:f.Pattern.Near.Start[u+1]]
		for v := range bitset.Members(row) {
			if f.pattern.walks != nil && !dominated(f.pattern.walks[u][:], f.target.walks[v][:]) ||
				!dominated(sequence, f.target.sequences[f.Target.Near.Start[v]:]) ||
				withCommon && !dominated(f.pattern.supplementalDegrees[u][:], f.target.supplementalDegrees[v][:]) {
				bitset.Remove(row, v)
			}
		}
		if err := ctx.Err(); err != nil || bitset.Count(row) == 0 {
			return nil, err
		}
	}
	return f, nil
}

// dominated reports whether each number of small is at most the one at its place in large.
func dominated(small, large []int32) bool {
	large = large[:len(small)]
	for i, value := range small {
		if value > large[i] {
			return false
		}
	}
	return true
}
