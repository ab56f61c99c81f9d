package main

import (
	"crypto/sha256"
	"encoding/binary"
	"math"
	"strconv"
	"strings"

	"github.com/giso-dev/giso/graph"
)

// permutationOf returns the image of each vertex, or nil if a cycle leaves the graph.
func permutationOf(n int, cycles [][]int) []int {
	image := make([]int, n)
	for v := range image {
		image[v] = v
	}
	for _, cycle := range cycles {
		for i, v := range cycle {
			if v < 0 || v >= n {
				return nil
			}
			image[v] = cycle[(i+1)%len(cycle)]
		}
	}
	return image
}

// digest is equal for equal graphs, labels and direction included.
func digest(g *graph.Graph) string {
	hash := sha256.New()
	record := strconv.AppendBool(nil, g.Directed())
	add := func(u, v int, label string) {
		for _, number := range [...]int{u, v, len(label)} {
			record = binary.AppendVarint(record, int64(number))
		}
		record = append(record, label...)
		if len(record) > 1<<16 {
			hash.Write(record)
			record = record[:0]
		}
	}
	for v := range g.Order() {
		add(v, -1, g.Label(v))
	}
	for e := range g.Edges() {
		add(e.From, e.To, e.Label)
	}
	hash.Write(record)
	return string(hash.Sum(nil))
}

// digestUnder returns the digest of g renumbered, or "" if the image is no permutation of it.
func digestUnder(g *graph.Graph, image []int) string {
	moved, err := g.Permuted(image)
	if err != nil {
		return ""
	}
	return digest(moved)
}

// groupOrder is a number as a program prints it: in full, or rounded as in 2.65e32.
type groupOrder string

func (o groupOrder) exact() bool { return o != "" && strings.Trim(string(o), "0123456789") == "" }

// magnitude returns the decimal logarithm, or NaN if this is no number.
func (o groupOrder) magnitude() float64 {
	digits, power, _ := strings.Cut(string(o), "e")
	exponent, _ := strconv.Atoi(power)
	if o.exact() && len(digits) > 15 {
		digits, exponent = digits[:15], len(digits)-15
	}
	mantissa, err := strconv.ParseFloat(digits, 64)
	if err != nil {
		return math.NaN()
	}
	return math.Log10(mantissa) + float64(exponent)
}

// agrees compares as many digits as both have, down to the five that dejavu is sure of.
func (o groupOrder) agrees(other groupOrder) bool {
	if o.exact() && other.exact() {
		return o == other
	}
	return math.Abs(o.magnitude()-other.magnitude()) < 1e-5
}
