package main

import (
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/giso-dev/giso/graph"
	"github.com/giso-dev/giso/internal/gen"
)

// The races in this file are on generated graphs, so they need no corpus.

func limits(quick, usual, long float64) [3]time.Duration {
	return [3]time.Duration{time.Duration(quick * 1e9), time.Duration(usual * 1e9), time.Duration(long * 1e9)}
}

// selfChecks compares two shuffles of a family's graph at each size.
func (b *bench) selfChecks(f sizedFamily, sizes []int, peers ...string) (instances []instance) {
	for _, size := range sizes {
		h := b.generated(f, size)
		instances = append(instances, h.check("", h, "isomorphic", peers...))
	}
	return instances
}

// randomChecks are at the densities of the ILL paper.
func (b *bench) randomChecks(sizes []int, peers ...string) (instances []instance) {
	for _, percent := range []int{1, 5, 10} {
		family := sizedFamily{fmt.Sprintf("density %d%%", percent), func(r *rand.Rand, n int) (*graph.Graph, error) {
			return gen.Random(r, n, float64(percent)/100)
		}}
		for i, in := range b.selfChecks(family, sizes, peers...) {
			in.name = fmt.Sprintf("G(%d, %d%%)", sizes[i], percent)
			instances = append(instances, in)
		}
	}
	return instances
}

func cubicFamily() sizedFamily {
	return sizedFamily{"cubic", func(r *rand.Rand, n int) (*graph.Graph, error) { return gen.Regular(r, n, 3) }}
}

const labellingBoth = " A peer's time is that of labelling both."

func generatedHeadlines() []race {
	return []race{{
		name: "random", headline: true, limits: limits(1, 10, 60),
		about: "`giso check` on two shuffles of a random graph G(n, p), at the densities of the ILL paper." + labellingBoth,
		instances: func(b *bench) []instance {
			return b.randomChecks(pick(b, []int{500}, []int{5000, 10_000}, []int{5000, 10_000, 20_000}), "nauty-dense", "nauty-sparse", "Traces")
		},
	}, {
		name: "cubic", headline: true, limits: limits(1, 10, 60),
		about: "`giso check` on two shuffles of a random cubic graph. All degrees are equal, so refinement alone does nothing." + labellingBoth,
		instances: func(b *bench) []instance {
			return b.selfChecks(cubicFamily(), pick(b, []int{300}, []int{50_000, 100_000}, []int{50_000, 100_000, 200_000}), "Traces")
		},
	}, {
		name: "stream", headline: true, limits: limits(1, 10, 60),
		about:     "`giso canon` and `uniq` on a file of random graphs in graph6, beside nauty's `labelg` and `shortg`.",
		instances: streamInstances,
	}}
}

func generatedExperiments() []race {
	const hard = " The graphs are generated members of the hard families, and not the published ones of the headline."
	return []race{{
		name: "random-growth", limits: limits(1, 2, 20), growth: []string{"density 5%"},
		about: "The headline `random` from smaller sizes on, and with bliss too.",
		instances: func(b *bench) []instance {
			return b.randomChecks(pick(b, []int{200, 500}, []int{1000, 2000, 5000, 10_000}, []int{1000, 2000, 5000, 10_000, 20_000}), labellers("nauty-dense")...)
		},
	}, {
		name: "cubic-growth", limits: limits(1, 5, 20), growth: []string{"cubic"},
		about: "The headline `cubic` over a wider range of sizes.",
		instances: func(b *bench) []instance {
			sizes := []int{100, 1000, 10_000, 100_000, 1_000_000}
			return b.selfChecks(cubicFamily(), pick(b, sizes[:2], sizes, sizes), "Traces")
		},
	}, {
		name: "canon-generated", limits: limits(0.25, 0.3, 10), about: "`giso canon` on a shuffle of each graph." + hard,
		instances: eachHardGraph(func(h hardGraph, _ *hardGraph) []instance { return []instance{h.canon(labellers("Traces")...)} }),
	}, {
		name: "aut-generated", limits: limits(0.25, 0.3, 10), about: "`giso aut` on a shuffle of each graph." + hard,
		instances: eachHardGraph(func(h hardGraph, _ *hardGraph) []instance {
			return []instance{h.aut("", append(labellers("Traces"), "dejavu")...)}
		}),
	}, {
		name: "check-generated", limits: limits(0.25, 0.3, 10),
		about: "`giso check` on two shuffles of each graph, and against its look-alike where it has one." + labellingBoth + hard,
		instances: eachHardGraph(func(h hardGraph, lookAlike *hardGraph) []instance {
			instances := []instance{h.check("", h, "isomorphic", labellers("Traces")...)}
			if lookAlike != nil {
				instances = append(instances, h.check(", look-alike", *lookAlike, "", labellers("Traces")...))
			}
			return instances
		}),
	}, {
		name: "multipede-growth", limits: limits(1, 1, 5), growth: []string{"aut z2", "aut t2"},
		about: "`giso aut` beside Traces and dejavu, and `giso check` beside Traces, on Neuen and Schweitzer's six families at growing sizes. " +
			"`giso gen` makes them: z2 and z3 are `multipede` modulo 2 and 3, and d3, r2, s2 and t2 are the dihedral, reduced, " +
			"bypassed and shrunken ones. `check` gets the twisted graph where there is one, and else a second shuffle.",
		instances: multipedeInstances,
	}, {
		name: "nanotube-growth", limits: limits(1, 1, 3), growth: []string{"canon tube-5", "aut tube-5"},
		about: "`giso canon` beside Traces, and `giso aut` beside Traces and dejavu, on shuffled tubes from `giso gen nanotube`, " +
			"five or six around and at growing lengths. Only the caps tell one ring from another, so a search that refutes " +
			"each ring by refinement is quadratic.",
		instances: nanotubeInstances,
	}, {
		name: "sub-generated", limits: limits(0.5, 2, 60),
		about: "`giso sub` on small generated instances: patterns that are cut from the target, and from another graph like it. " +
			"They are not the public instances of the headline `sub`, and many take little more than the start of a process.",
		instances: subInstances,
	}}
}

// eachHardGraph asks questions of each generated hard graph. Its look-alike is nil if it has none.
func eachHardGraph(questions func(h hardGraph, lookAlike *hardGraph) []instance) func(*bench) []instance {
	return func(b *bench) (instances []instance) {
		for _, family := range hardFamilies() {
			for _, size := range pick(b, family.sizes[:1], family.sizes[1:3], family.sizes[1:]) {
				var lookAlike *hardGraph
				if family.lookAlike != nil {
					lookAlike = new(b.generated(sizedFamily{family.name, family.lookAlike}, size))
				}
				instances = append(instances, questions(b.generated(family.sizedFamily, size), lookAlike)...)
			}
		}
		return instances
	}
}

// under puts a command before the name and the family, in a race of several commands.
func (in instance) under(command string) instance {
	in.name, in.family = command+" "+in.name, command+" "+in.family
	return in
}

func multipedeInstances(b *bench) (instances []instance) {
	for _, family := range multipedeFamilies() {
		for _, vertices := range pick(b, []int{200}, []int{250, 500, 1000, 4000}, []int{250, 500, 1000, 2000, 4000, 8000, 16_000}) {
			h := b.generated(sizedFamily{family.name, family.plain}, vertices/family.unit)
			pair := h.check("", h, "isomorphic", "Traces")
			if family.twisted != nil {
				pair = h.check(", twisted", b.generated(sizedFamily{family.name, family.twisted}, vertices/family.unit), "non-isomorphic", "Traces")
			}
			instances = append(instances, h.aut("", "Traces", "dejavu").under("aut"), pair.under("check"))
		}
	}
	return instances
}

func nanotubeInstances(b *bench) (instances []instance) {
	for _, around := range []int{5, 6} {
		family := fixed(fmt.Sprint("tube-", around), func(length int) (*graph.Graph, error) { return gen.Nanotube(around, length) })
		for _, length := range pick(b, []int{20, 100}, []int{250, 1000, 4000}, []int{250, 500, 1000, 2000, 4000, 8000, 16_000}) {
			h := b.generated(family, length)
			instances = append(instances, h.canon("Traces").under("canon"), h.aut("", "Traces", "dejavu").under("aut"))
		}
	}
	return instances
}

// subInstances takes turns at patterns that are in the target or not, induced or not, and counted or not.
func subInstances(b *bench) (instances []instance) {
	for _, family := range []struct {
		name    string
		pattern int
		draw    func(r *rand.Rand) (*graph.Graph, error)
	}{
		{"sparse random", 40, func(r *rand.Rand) (*graph.Graph, error) { return gen.Random(r, 400, 0.02) }},
		{"dense random", 12, func(r *rand.Rand) (*graph.Graph, error) { return gen.Random(r, 60, 0.4) }},
		{"regular", 100, func(r *rand.Rand) (*graph.Graph, error) { return gen.Regular(r, 500, 6) }},
		{"irregular mesh", 60, func(r *rand.Rand) (*graph.Graph, error) { return gen.IrregularMesh(r, 0.3, 10, 10, 10) }},
	} {
		for i := range pick(b, 2, 8, 32) {
			name, key, arguments := fmt.Sprint(family.name, " ", i), "result", []string{"sub", "--json"}
			if i&2 != 0 {
				arguments = append(arguments, "--induced")
			}
			if i&6 == 6 {
				key, arguments = "count", append(arguments, "--count")
			}
			target := hardGraph{bench: b, name: name, make: func() (*graph.Graph, error) { return family.draw(b.rand(name + "0")) }}
			pattern := hardGraph{bench: b, name: name, make: func() (*graph.Graph, error) {
				whole, err := family.draw(b.rand(fmt.Sprint(name, i%2)))
				if err != nil {
					return nil, err
				}
				return gen.Subgraph(b.rand(name), whole, family.pattern)
			}}
			instances = append(instances, instance{
				name: name, family: family.name, key: key, peers: []string{"Glasgow"}, arguments: shuffles(arguments, pattern, target),
			})
		}
	}
	return instances
}
