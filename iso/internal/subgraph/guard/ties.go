package guard

// The first step of a component has no neighbour from whose list to read its candidates, so a search would try
// the whole target for each match of the components before it. A tie to an earlier step gives it a list.

import (
	"cmp"
	"slices"

	"github.com/giso-dev/giso/iso/internal/condition"
)

// longPart is the part of the target from which a list is not worth sorting.
const longPart = 4

// tie gives a step its candidates by the image of an earlier one.
type tie struct {
	earlier  int32
	partners condition.Partners

	image int32 // the earlier image that was asked about last, or -1
	list  []int32
	long  bool // its partners are too many, and are not in the list
}

// addTie ties to the first step of a condition those of its others that start a component.
func (g *Guard) addTie(t condition.Tie) {
	first := slices.MinFunc(t.Vertices, func(u, w int) int { return cmp.Compare(g.DepthOf[u], g.DepthOf[w]) })
	for to, u := range t.Vertices {
		if depth := g.DepthOf[u]; u != first && len(g.Steps[depth].Back) == 0 && g.ties[depth] == nil {
			g.ties[depth] = &tie{earlier: g.DepthOf[first], partners: t.NewPartners(slices.Index(t.Vertices, first), to), image: -1}
		}
	}
}

// Partners returns the images that a tie leaves to a step, in the order of [match.Rules.Candidates], and the
// earlier step that is to blame for the others. That is -1 if there is no short list. The guard may be nil.
func (g *Guard) Partners(depth int) (images []int32, culprit int32) {
	const workPerPartner = 40 // of finding and sorting it
	if g == nil || g.ties[depth] == nil {
		return nil, -1
	}
	t := g.ties[depth]
	if image := g.images[t.earlier]; image != t.image {
		partners := t.partners(image)
		g.meter.Count(workPerPartner * len(partners))
		t.image, t.long = image, len(partners) > g.Targets/longPart && !g.options.Eager
		if !t.long {
			t.list = append(t.list[:0], partners...)
			slices.SortFunc(t.list, func(v, x int32) int {
				return cmp.Or(g.Target.Degree(int(x))-g.Target.Degree(int(v)), int(v-x))
			})
		}
	}
	if t.long {
		return nil, -1
	}
	return t.list, t.earlier
}
