// Package subgraph finds, counts and lists the matches of a pattern graph in a target graph.
//
// Six searches can take a [match.Problem], and each is the only one to answer some family of questions
// in time:
//
//   - The extension (package extend) matches vertices in the fixed order of a plan (package plan), with
//     the candidates of each read off a matched neighbour. It needs no set-up and no memory beyond the
//     graphs. It answers the easy questions, those on huge targets, and those on large random ones,
//     where propagation finds little.
//   - The propagation (package propagate) keeps a domain for each pattern vertex, and restarts with
//     nogoods. Its nodes cost ten to a hundred times as much, but it alone gets through structured
//     graphs, and refutes most of the hard questions.
//   - The forward checking (package forward) takes the smallest domain first, and filters no further. It
//     finds, refutes and counts in small dense targets that look random.
//   - The adaptive search (package adaptive) keeps a list of candidates for the vertices next to matched
//     ones, and takes the shortest. It lists and counts the matches of small patterns with labels.
//   - The local search (package localsearch) repairs a whole mapping. It cannot refute, but in a small
//     dense target it finds matches that no tree search reaches.
//   - The rotations (package rotation) grow one path. They cannot refute either, but find long paths and
//     cycles, Hamiltonian ones too.
//
// The first two are models on the cp kernel. Nothing tells in advance which will win, so a [Solver]
// races them (race.go), and pays for each stage only once the search has cost as much:
//
//  1. The extension has a head start, of about as long as the graphs took to read (headstart.go).
//     The rotations share it, and where the adaptive search applies, that takes over most of it (adapt.go).
//  2. A pattern that is a clique goes to the clique search (cliques.go).
//  3. Shapes are compared and domains filtered by degrees (package filter). The extension gets a better
//     order, the graphs' symmetry and stronger bounds (plans.go).
//  4. On each thread a worker gives the searches turns until one has the answer (worker.go, shares.go).
//     Matchings of neighbourhoods, bounds by cliques and whole groups come in between turns.
//
// Effort is counted in the steps of package work. The small numbers that the stages pass to their meters
// are rough costs of their loops, in nanoseconds. A count does not try the last vertices, but computes
// the ways to place them (package sdr).
//
// Side constraints go through the same stages (conditions.go). [Post] puts the propagation's constraint in a
// model of the caller's.
package subgraph
