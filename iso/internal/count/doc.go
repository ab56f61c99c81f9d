// Package count counts the matches of small patterns in large networks, without listing them.
//
// A pattern becomes a shape (package shape), and the target a network whose hubs come first (package
// network). Labels, loops, direction and parallel edges become colours of vertices and arcs (colours.go), so
// nothing below knows of them. A shape can then be counted in several ways, and the one of least estimated
// cost is taken (counter.go):
//
//   - A plan of set operations visits the matches of all but its last vertices (package plan), and cliques
//     have one of their own (package cliques).
//   - Tables of its parts give a relaxed count, in which vertices may share an image (package table). Each way
//     for them to do so is a match of a smaller shape, a quotient, and those are counted and subtracted. See
//     Curticapean, Dell and Marx, "Homomorphisms Are a Good Basis for Counting Small Subgraphs".
//   - An induced count is the alternating sum of the plain counts of the shape with more links.
//
// Cliques and sets of disjoint edges may be larger than a shape (large.go).
//
// These identities are derived for each shape when it is met. A census (census.go) counts all shapes of an
// order with shared tables, or, where the network has few connected sets of that size, visits each (sets.go).
package count
