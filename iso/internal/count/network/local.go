package network

import "github.com/giso-dev/giso/internal/bitset"

// Local is the graph among a few vertices, such as the neighbours of one, as bit rows. Its vertex i is
// Members[i], so the order is kept. One goroutine may load one set after another.
type Local struct {
	Members []int32
	Words   int // of a row

	net   *Network
	rows  []uint64
	place []int32 // for each vertex of the network, one more than its index among the members
}

// NewLocal returns an empty local graph.
func (net *Network) NewLocal() *Local { return &Local{net: net, place: make([]int32, net.Order)} }

// Row returns the neighbours of a vertex.
func (l *Local) Row(i int) []uint64 { return l.rows[i*l.Words:][:l.Words] }

// Index returns the local number of a vertex of the network, or -1 if it is no member.
func (l *Local) Index(v int32) int { return int(l.place[v]) - 1 }

// Load makes it the graph among the members of a sorted list, and returns the steps that this took.
func (l *Local) Load(members []int32) (steps int) {
	place := l.place
	for _, v := range l.Members {
		place[v] = 0
	}
	l.Members, l.Words = members, bitset.Words(len(members))
	l.rows = append(l.rows[:0], make([]uint64, len(members)*l.Words)...)
	for i, v := range members {
		l.net.ReadAhead(members, i)
		place[v] = int32(i + 1)
		row, earlier := l.Row(i), l.net.Earlier(v)
		for _, w := range earlier {
			if j := int(place[w]) - 1; j >= 0 {
				bitset.Add(row, j)
				bitset.Add(l.rows[j*l.Words:], i)
			}
		}
		steps += len(earlier)
	}
	return steps + len(l.rows)
}
