package main

import (
	"fmt"
	"slices"
)

// suite is one experiment. Its run function adds tables, notes and plots to the report. It records
// wrong answers with [bench.fault], and returns an error only when it cannot go on.
type suite struct {
	name  string // on the command line
	title string // its heading in the report
	about string // Markdown that says what is measured, and how
	run   func(b *bench) error
}

// group is suites that one name on the command line stands for.
type group struct {
	name   string
	suites []suite
}

// groups lists every suite, in the order of the report.
func groups(b *bench) []group {
	headlines := generatedHeadlines()
	if b.corpus != nil {
		headlines = append(headlines, b.corpus.races()...)
	}
	return []group{
		{"headlines", suitesOf(headlines)},
		{"experiments", append(suitesOf(generatedExperiments()),
			// Isomorphism and streams.
			millionSuite(),
			threadsSuite(),
			labelsSuite(),
			boundedSuite(),

			// Subgraphs.
			subMillionSuite(),
			censusSuite(),
			optimaSuite(),
			moleculesSuite(),

			// Constraints.
			conditionsSuite(),
			sameRelationSuite(),
			propagationSuite(),
			residuesSuite(),
			consistencySuite(),

			// Homomorphisms and acyclic subgraphs.
			homSuite(),
			mergingSuite(),
			acyclicSuite(),

			// Files and Python.
			readingSuite(),
			pythonSuite(),
		)},
		{"correctness", []suite{differentialSuite()}},
	}
}

func suitesOf(races []race) (suites []suite) {
	for _, r := range races {
		suites = append(suites, suite{r.name, r.name, r.about, r.run})
	}
	return suites
}

// choose returns the suites that the names stand for, or all if there is no name.
func choose(all []group, names []string) (chosen []suite, _ error) {
	known := map[string][]suite{}
	for _, g := range all {
		known[g.name] = g.suites
	}
	for _, g := range all {
		for _, s := range g.suites {
			if _, taken := known[s.name]; taken {
				return nil, fmt.Errorf("a table's suite is named %q, but bench has that name for its own", s.name)
			}
			known[s.name] = []suite{s}
		}
		if len(names) == 0 {
			chosen = slices.Concat(chosen, g.suites)
		}
	}
	for _, name := range names {
		if known[name] == nil {
			return nil, fmt.Errorf("no suite is named %q; --help lists them, and with --corpus those of its tables too", name)
		}
		chosen = append(chosen, known[name]...)
	}
	return chosen, nil
}
