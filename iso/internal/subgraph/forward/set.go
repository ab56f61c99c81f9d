package forward

import "math/bits"

// set is a set of target vertices. Each has its place by decreasing degree, which is the order to try them in.
type set interface {
	[1]uint64 | [2]uint64 | [3]uint64 | [4]uint64 | [6]uint64 | [8]uint64 | [16]uint64
}

// takeFirst removes the first place from a set and returns it, or -1.
func takeFirst[S set](set *S) int {
	for j := range len(*set) {
		if word := (*set)[j]; word != 0 {
			(*set)[j] = word & (word - 1)
			return j<<6 + bits.TrailingZeros64(word)
		}
	}
	return -1
}

func sizeOf[S set](set *S) (size int) {
	for j := range len(*set) {
		size += bits.OnesCount64((*set)[j])
	}
	return size
}
