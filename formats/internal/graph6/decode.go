// Package graph6 decodes and encodes single lines of graph6, sparse6 and digraph6, as McKay's
// "Description of graph6, sparse6 and digraph6 encodings" defines them.
//
// The dense codes go eight characters at a time between text and bit rows, and never through a list
// of edges. A long line is decoded piece by piece, so that it need not be in memory.
package graph6

import (
	"errors"
	"fmt"
	"slices"

	"github.com/giso-dev/giso/internal/csr"
)

// The characters that open a line of each code but graph6.
const (
	markSparse      = ':'
	markIncremental = ';'
	markDirected    = '&'
	markByColumns   = '+' // digraph6 as old versions of GAP wrote it
)

const (
	bias       = 63 // added to six bits to make a character
	longestTop = 9  // a mark and the longest vertex count
)

// Limits is what a decoder asks before it allocates. Each method returns an error to refuse.
type Limits interface {
	AdmitVertices(n int64) error
	AdmitEdges(m int64) error
	AdmitBytes(length int64) error
}

// Pieces is a line that is not all in memory.
type Pieces interface {
	// Piece drops the bytes that have been used and returns what follows: at least want bytes, or
	// else all up to the end of the line.
	Piece(used, want int) (data []byte, last bool)
	// Remaining estimates the bytes to come, or is 0.
	Remaining() int
}

// Decoder decodes lines of any of the three codes. The zero value is ready to use.
type Decoder struct {
	// Limits may be nil, to admit all that a graph can hold.
	Limits Limits
	// Reuse makes each graph overwrite the one before, so that small graphs cost no allocation.
	Reuse bool
	// BareDigraphs takes a line without a mark for digraph6, as Sage writes it, unless only graph6 has its length.
	BareDigraphs bool
	// Previous is the graph that an incremental line alters. Decoding sets it.
	Previous *csr.Graph

	pieces Pieces
	data   []byte // the current piece
	used   int    // bytes of it that are done with
	last   bool
	before int64 // bytes of the line before the current piece

	graph    *csr.Graph
	arena    csr.Arena
	words    []uint64
	unpacked []byte
	from, to []int32
}

// Decode returns the graph of a line, given without header or line end.
func (d *Decoder) Decode(line []byte) (*csr.Graph, error) {
	d.data, d.used, d.last, d.before = line, 0, true, 0
	return d.decode()
}

// DecodePieces is like Decode. It stops having asked for the last piece.
func (d *Decoder) DecodePieces(pieces Pieces) (*csr.Graph, error) {
	d.pieces, d.data, d.used, d.last, d.before = pieces, nil, 0, false, 0
	return d.decode()
}

// peek returns the unused part of the piece, with at least want bytes if the line has them.
func (d *Decoder) peek(want int) []byte {
	if len(d.data)-d.used < want && !d.last {
		d.before += int64(d.used)
		d.data, d.last = d.pieces.Piece(d.used, want)
		d.used = 0
	}
	return d.data[d.used:]
}

func (d *Decoder) decode() (g *csr.Graph, err error) {
	top := d.peek(longestTop)
	if len(top) == 0 {
		return nil, errors.New("the line is empty")
	}
	mark := top[0]
	if mark == markIncremental {
		d.used++
		g, err = d.incremental()
	} else if n, fault := d.order(top); fault != nil {
		return nil, fault
	} else if mark == markSparse {
		g, err = d.sparse(n)
	} else if d.BareDigraphs && !isMark(mark) && d.isBareDigraph(n) {
		g, err = d.dense(n, markDirected)
	} else {
		g, err = d.dense(n, mark)
	}
	d.Previous = g
	return g, err
}

// isBareDigraph is asked after the number of vertices. Up to two vertices the lengths may be the same.
func (d *Decoder) isBareDigraph(n int) bool {
	if n > maxDenseOrder {
		return true
	}
	undirected, directed := (denseBits(int64(n), false)+5)/6, (denseBits(int64(n), true)+5)/6
	return undirected == directed || int64(len(d.peek(int(undirected)+1))) != undirected
}

func (d *Decoder) order(top []byte) (int, error) {
	n, length := order(top)
	if length == 0 {
		if isMark(top[0]) {
			d.used++
		}
		if err := d.strayIn(d.data[d.used:min(len(d.data), d.used+longestTop-1)]); err != nil {
			return 0, err
		}
		return 0, errors.New("the line ends within the number of vertices")
	}
	d.used += length
	if d.Limits != nil {
		if err := d.Limits.AdmitVertices(n); err != nil {
			return 0, err
		}
	}
	if n > csr.MaxEntries {
		return 0, fmt.Errorf("%d vertices are more than a graph holds", n)
	}
	return int(n), nil
}

// order returns the number of vertices, and the length of its code with the mark: 0 if it is bad.
func order(line []byte) (n int64, length int) {
	if len(line) > 0 && isMark(line[0]) {
		length++
	}
	digits := 1
	if length < len(line) && line[length] == '~' {
		length, digits = length+1, 3
		if length < len(line) && line[length] == '~' {
			length, digits = length+1, 6
		}
	}
	if length+digits > len(line) {
		return 0, 0
	}
	for _, c := range line[length : length+digits] {
		if isStray(c) {
			return 0, 0
		}
		n = n<<6 | int64(c-bias)
	}
	return n, length + digits
}

// isMark reports whether c opens a line of sparse6 or digraph6.
func isMark(c byte) bool {
	return c == markSparse || c == markIncremental || c == markDirected || c == markByColumns
}

func isStray(c byte) bool { return c-bias > 63 }

// InAlphabet reports whether a line has only the characters of the three codes.
func InAlphabet(line []byte) bool {
	if len(line) > 0 && isMark(line[0]) {
		line = line[1:]
	}
	return !slices.ContainsFunc(line, isStray)
}

// WellFormed reports whether a line is in the alphabet and has a length that its code allows.
func WellFormed(line []byte) bool {
	if len(line) == 0 || !InAlphabet(line) {
		return false
	}
	n, length := order(line)
	if line[0] == markIncremental || line[0] == markSparse && length > 0 {
		return true
	}
	return length > 0 && n <= csr.MaxEntries && int64(len(line)-length) == (denseBits(n, isMark(line[0]))+5)/6
}

// strayIn reports the first character outside the alphabet in a text that starts at d.used.
func (d *Decoder) strayIn(text []byte) error {
	i := slices.IndexFunc(text, isStray)
	if i < 0 {
		return nil
	}
	return fmt.Errorf("character %d is %q, outside the range from ? to ~", d.before+int64(d.used+i+1), text[i:i+1])
}

func (d *Decoder) admitEdges(m int) error {
	if d.Limits != nil {
		if err := d.Limits.AdmitEdges(int64(m)); err != nil {
			return err
		}
	}
	if m > csr.MaxEntries/2 {
		return fmt.Errorf("%d edges are more than a graph holds", m)
	}
	return nil
}

// matrix returns a clear matrix for the next graph.
func (d *Decoder) matrix(n int) csr.Matrix {
	width := (n + 63) / 64
	if !d.Reuse || d.words == nil || cap(d.words) < n*width {
		m := csr.NewMatrix(n)
		if d.Reuse && n <= 64 {
			m.Bits = make([]uint64, n, 64) // whole cache lines, which no other thread's decoder shares
		}
		d.words = m.Bits
		return m
	}
	d.words = d.words[:n*width]
	clear(d.words)
	return csr.Matrix{Words: width, Bits: d.words}
}

func (d *Decoder) fromMatrix(n int, directed bool, m csr.Matrix) (*csr.Graph, error) {
	if !d.Reuse {
		d.graph = new(csr.Graph)
	} else if d.graph == nil {
		d.graph = &new([2]csr.Graph)[0] // the spare keeps the next thread's graph off its cache lines
	}
	d.graph.SetMatrix(n, directed, m)
	if err := d.admitEdges(d.graph.Size()); err != nil {
		return nil, err
	}
	return d.graph, nil
}
