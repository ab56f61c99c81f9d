package main

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"
)

// summary is a race in a few cells, which are the same on every page that shows them.
type summary struct {
	against            string // the peers that ran, and those that are missing
	compared           string // how many of the instances are in the ratios
	padded, bare       string // the ratio with and without [padding]
	solved, peerSolved string
	losses             []string // under lossHeadings
}

func lossHeadings() []string {
	return []string{"giso is slower on", "By over 10 ms", "Worst families (without the 10 ms)", "Worst instances"}
}

func (s summary) cells() []string {
	return []string{s.against, s.compared, s.padded, s.bare, s.solved, s.peerSolved}
}

// report adds the summary, the losses, the table of instances and the plots.
func (r race) report(b *bench, outcomes []outcome, limit time.Duration) {
	const minPlotted = 30 // fewer instances make no curve
	s, notes := summarise(outcomes), b.blocks
	b.blocks = nil
	if r.headline {
		b.headline = &s
	}
	b.table("Against", "Compared", "giso / peer", "Without the 10 ms", fmt.Sprint("Solved by giso in ", limit), "By the peer").row(s.cells()...)
	if s.losses != nil {
		b.table(lossHeadings()...).row(s.losses...)
	}
	t := b.table("instance", "giso", "fastest peer", "its time", "giso / peer", "giso's memory", "the peer's")
	budgets, kept := 0, 0
	for _, o := range outcomes {
		t.rows = append(t.rows, o.cells()) // the progress has shown it
		if o.budget > 0 {
			budgets++
			if o.ours.solved() && o.ours.CPU <= o.budget {
				kept++
			}
		}
	}
	if budgets > 0 {
		b.target(kept == budgets, "each instance with a budget is solved within it (%d of %d)", kept, budgets)
	}
	b.blocks = append(b.blocks, notes...)

	programs := []string{"giso", "the fastest peer"}
	if ran := peersOf(outcomes, func(o outcome) []string { return o.ran }); len(ran) == 1 {
		programs[1] = ran[0]
	}
	if compared := comparedAmong(outcomes); r.growth == nil && len(compared) >= minPlotted {
		ours, theirs := runsOf(compared)
		b.plotSolved("solved", fmt.Sprintf("%s: %d instances", r.name, len(compared)), programs, [][]measurement{ours, theirs})
	}
	for _, family := range r.growth {
		members := byFamily(outcomes)[family]
		var sizes []int
		for _, o := range members {
			sizes = append(sizes, o.vertices)
		}
		ours, theirs := runsOf(members)
		b.plotGrowth(strings.NewReplacer(" ", "-", "%", "").Replace(family), r.name+": "+family, "vertices", sizes, programs, [][]measurement{ours, theirs})
	}
}

func (o outcome) cells() []string {
	peer := cmp.Or(o.winner, absent)
	switch {
	case o.budget > 0:
		peer = "budget of " + seconds(o.budget.Seconds())
	case !o.theirs.made() && o.missing != nil:
		peer = o.missing[0] + " is missing"
	case o.theirs.TimedOut && len(o.ran) > 1:
		peer = "none"
	}
	return []string{o.name, o.ours.time(), peer, o.theirs.time(), ratio(o.ours, o.theirs), o.ours.memory(), o.theirs.memory()}
}

func summarise(outcomes []outcome) summary {
	compared := comparedAmong(outcomes)
	all, _ := runsOf(outcomes)
	ours, theirs := runsOf(compared)
	s := summary{
		against:  against(outcomes),
		compared: fmt.Sprintf("%d of %d", len(compared), len(outcomes)),
		padded:   absent, bare: absent,
		solved: solvedOf(all), peerSolved: solvedOf(theirs),
	}
	if len(compared) > 0 {
		s.padded, s.bare = times(meanRatio(ours, theirs, padding)), times(meanRatio(ours, theirs, 0))
		s.losses = losses(compared)
	}
	return s
}

// against names the peers that ran, and those that are missing.
func against(outcomes []outcome) string {
	ran := peersOf(outcomes, func(o outcome) []string { return o.ran })
	text := cmp.Or(wordList(ran), "No peer")
	if slices.ContainsFunc(outcomes, func(o outcome) bool { return len(o.ran) > 1 }) {
		text = "The fastest of " + text
	}
	if missing := peersOf(outcomes, func(o outcome) []string { return o.missing }); missing != nil {
		text += "; missing: " + wordList(missing)
	}
	return text
}

// losses returns the cells under [lossHeadings]. The worst are chosen with the padding, or they would
// be the smallest instances, on which only the start of a process is timed.
func losses(compared []outcome) []string {
	const shown = 3
	type loss struct {
		text   string
		factor float64
	}
	worst := func(all []loss) string {
		slices.SortStableFunc(all, func(x, y loss) int { return cmp.Compare(y.factor, x.factor) })
		var texts []string
		for _, l := range all[:min(shown, len(all))] {
			texts = append(texts, l.text)
		}
		return cmp.Or(strings.Join(texts, "; "), absent)
	}
	var instances, families []loss
	marked := 0
	for _, o := range compared {
		ours, theirs := o.ours.cost(), o.theirs.cost()
		if ours > theirs {
			text := fmt.Sprintf("%s, %s against %s", o.name, o.ours.time(), o.theirs.time())
			instances = append(instances, loss{text, (ours + padding) / (theirs + padding)})
		}
		if ours > theirs+padding {
			marked++
		}
	}
	members := byFamily(compared)
	for _, family := range slices.Sorted(maps.Keys(members)) {
		ours, theirs := runsOf(members[family])
		if factor := meanRatio(ours, theirs, padding); family != "" && factor > 1 {
			families = append(families, loss{fmt.Sprintf("%s, %s (%s)", family, times(factor), times(meanRatio(ours, theirs, 0))), factor})
		}
	}
	return []string{fmt.Sprintf("%d of %d", len(instances), len(compared)), count(marked), worst(families), worst(instances)}
}

// comparedAmong returns the outcomes that have a ratio.
func comparedAmong(outcomes []outcome) []outcome {
	return slices.DeleteFunc(slices.Clone(outcomes), func(o outcome) bool { return !o.ours.made() || !o.theirs.made() })
}

func byFamily(outcomes []outcome) map[string][]outcome {
	members := map[string][]outcome{}
	for _, o := range outcomes {
		members[o.family] = append(members[o.family], o)
	}
	return members
}

func runsOf(outcomes []outcome) (ours, theirs []measurement) {
	for _, o := range outcomes {
		ours, theirs = append(ours, o.ours), append(theirs, o.theirs)
	}
	return ours, theirs
}

// peersOf returns each name once, in the order of the alphabet.
func peersOf(outcomes []outcome, names func(outcome) []string) (all []string) {
	for _, o := range outcomes {
		all = append(all, names(o)...)
	}
	slices.SortFunc(all, func(x, y string) int { return cmp.Compare(strings.ToLower(x), strings.ToLower(y)) })
	return slices.Compact(all)
}

// wordList returns "a, b and c".
func wordList(words []string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " and " + words[len(words)-1]
}

func solvedOf(runs []measurement) string {
	if len(runs) == 0 {
		return absent
	}
	solved := 0
	for _, m := range runs {
		if m.solved() {
			solved++
		}
	}
	return fmt.Sprintf("%d of %d", solved, len(runs))
}
