package forward

import (
	"github.com/giso-dev/giso/internal/bitset"
	"github.com/giso-dev/giso/internal/random"
	"github.com/giso-dev/giso/iso/internal/match"
)

const (
	// Below minDensity most pairs of images have no common neighbour, which stronger filtering makes use of.
	minDensity = 0.08
	// Wide domains pay only at a higher density, where the extension's order goes wrong more often.
	densityPerWord = 1.0 / 32
	// A target looks random if the variance in sampledPairs of its vertices is within a factor of maxDeviation.
	sampledPairs, maxDeviation = 256, 2
)

// Suits reports whether the graphs are small, and the target is dense and looks random: the number of common
// neighbours varies from pair to pair about as it would by chance. Clusters and hubs make it vary more, and
// the regularity of a design less.
func Suits(r *match.Rules) bool {
	if r.N > maxPattern || r.Targets > maxTarget || densityOf(r.Target) < max(minDensity, densityPerWord*float64(bitset.Words(r.Targets))) {
		return false
	}
	rows, source := r.Target.NearRows(), random.Source(1)
	chance, squares := densityOf(r.Target)*densityOf(r.Target), 0.0
	mean := chance * float64(r.Targets-2)
	for i := range sampledPairs {
		v := i * r.Targets / sampledPairs
		x := (v + 1 + int(source.Uint64()%uint64(r.Targets-1))) % r.Targets
		deviation := float64(bitset.CountAnd(rows.Row(v), rows.Row(x))) - mean
		squares += deviation * deviation
	}
	expected := sampledPairs * mean * (1 - chance)
	return squares < maxDeviation*expected && expected < maxDeviation*squares
}

// densityOf returns the part of the pairs of vertices that are adjacent.
func densityOf(g *match.Graph) float64 {
	return float64(len(g.Near.To)) / float64(max(g.Order()*(g.Order()-1), 1))
}
