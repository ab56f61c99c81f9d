package formats_test

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	. "github.com/giso-dev/giso/formats"
)

// fault is an input that must be refused, with a message that holds want.
type fault struct {
	text, want string
	opts       options
}

func faults() []fault {
	carbon := molfile([]string{"C 0 0"}, nil, "")
	return slices.Concat(cornerFaults(), rowFaults(), networkFaults(), []fault{
		{text: "DQc\nDQ\n", want: "line 2: the line is cut short"},
		{text: "DQcc\n", want: "line 1: the line is too long"},
		{text: "DQc\nDQc\nD c\n", want: `line 3: character 2 is " "`},
		{text: "DQd\n", want: "bits set past the end"},
		{text: "~?\n", want: "within the number of vertices"},
		{text: ";n\n", want: "there is none"},
		{text: ":~?@M__E\n", want: "cut short"},
		{text: ":Bf?\n:B~?\n", want: "past the last of 3"},
		{text: "p edge 2 1\ne 1 3\n", want: "line 2: vertex 3 is out of range: the vertices are 1 to 2"},
		{text: "p edge 2 1\ne 0 1\n", want: "vertex 0 is out of range"},
		{text: "p edge 2 1\ne 1 18446744073709551618\n", want: "far out of range"},
		{text: "p edge 2 1\ne 1\n", want: "line 2: the line ends before a vertex number"},
		{text: "p edge 3 2\ne 1 2 e 2 3\n", want: `found "e"`},
		{text: "p edge -2 1\n", want: "expected the number of vertices"},
		{text: "e 1 2\ne 2 3\n", want: `line 1: expected a line "p edge`},
		{text: "p edge 1 0\np edge 1 0\n", want: "a second p line"},
		{text: "p edge 1 0\nn 1 1\nn 1 2\n", want: "another colour"},
		{text: "p cnf 3 1\n1 2 0\n", want: "does not hold a plain graph"},
		{text: "11\np edge 9 2\n\x00\x80", want: "byte 17: the file is cut short"},
		{text: "11\np edge 2 1\n\x00\x80\x80", want: "byte 17: there is more data"},
		{text: words(2, 1, 1, 0) + "\x00", want: "more data", opts: options{As(MIVIA)}},
		{text: words(2, 1, 2, 9), want: "vertex 2 is out of range", opts: options{As(MIVIA)}},
		{text: words(3, 1, 1, 1, 0, 2, 0), want: "cut short"},
		{text: words(3, 1, 1, 1, 5, 0), want: "byte 9: vertex 5 is out of range", opts: options{As(MIVIA)}},
		{text: "\x89PNG\r\n\x1a\n\x00\x00\x00\x0dIHDR", want: "binary data"},
		{text: "PK\x03\x04\x14\x00", want: "zip archive"},
		{text: "4\n2 1 2\n2 0 2\n", want: "cut short: it ends before the last vertex (read as lad"},
		{text: "3\n2 1 2\n2 0 3\n1 0\n", want: "line 3: vertex 3 is out of range"},
		{text: "3\n2 1 2\n1 2\n0\n", want: "--directed or --undirected"},
		{text: "2\n5 0\n6 0\n", want: "vertexlabelledlad and labelledlad; --format"},
		{text: "2\n0 1\n1 1\n1\n1 0\n0\n", want: "line 5: expected an arc from vertex 0"},
		{text: "#g\n2\nC\nO\n2\n0 1\n", want: "before the last edge"},
		{text: "t 2 2\nv 0 1\nv 1 1\ne 0 1\n", want: "line 1: the header promises 2 vertices and 2 edges"},
		{text: "a b\nb c\nc d\nd,e\n", want: "line 4: ambiguous"},
		{text: "0,1 1,1\n1,1 1,2\n", want: "--separator"},
		{text: "a b 1,250\n", want: "may be 1.25 or 1250; --decimal-mark", opts: options{EdgeLabel("3")}},
		{text: "a,b\n\"c,d\ne,f\n", want: "line 2: a quote opens here"},
		{text: "a,b\n,c\n", want: "line 2: the row has no name in column 1"},
		{text: "Source,Target\nDoe, J.,Roe\n", want: "more cells than the header"},
		{text: "Source,Target,Weight\na,b,1\n", want: `no edge attribute "wieght", only "Weight"`, opts: options{EdgeLabel("wieght")}},
		{text: "```dot\ngraph {\na\n}\n```\n", want: "line 1: this is a Markdown fence"},
		{text: strings.Repeat("a b\n", 20) + "c d\x00\n", want: "line 21: \"d\\x00\" holds a zero byte"},
		{text: "not json", want: "(read as json", opts: options{Named("a.json")}},
		{text: "not mivia", want: "(read as mivia", opts: options{Named("iso_r01_s20.A00")}},
		{text: "1 A\n2 B\n#\n1 2\n", want: "TGF", opts: options{Named("a.tgf")}},
		{text: "{0, 1}\n{1, 2}\n", want: "brackets"},
		{text: "[(0, 1), (1, 2)]\n", want: "brackets"},
		{text: ",0,1\n0,5,6\n1,6,7\n", want: "--header"},
		{text: "1-2\n2-3\n", want: "--separator"},
		{text: "from to\n1 2 5\n2 3 7\n3 4 1\n", want: "--columns 1,2 or 2,3"},
		{text: "New York Boston {'weight': 3}\n", want: "more than two names"},
		{text: "version https://git-lfs.github.com/spec/v1\nsize 5\n", want: "Git LFS"},
		{text: "x y\n" + strings.Repeat("1 2\n", 200) + "x 1\n", want: "--header or --no-header"},
		{text: "1 One\n2 Two\n3\n#\n1 2\n2 3\n", want: "TGF"},
		{text: "@nodes\nlabel\n0\n1\n@arcs\n0 1 0\n", want: "LEMON"},
		{text: "g1 := Graph<3|[\n{2,3},\n{3}]>;\n", want: "Magma"},
		{text: "NAME : G1\nTYPE : HCP\nDIMENSION : 2\nEDGE_DATA_SECTION\n1 2\n-1\n", want: "TSPLIB"},
		{text: "<x:book> <x:author> _:a .\n<x:book> <x:editor> _:b .\n_:a <x:knows> _:b .\n", want: "N-Triples"},
		{text: "_:a <x:name> \"Ann B\"@en .\n", want: "N-Triples"},
		{text: "a b\n", want: "unknown encoding", opts: options{Encoding("klingon")}},
		{text: "a b\n", want: "cannot be the separator", opts: options{Separator('→')}},
		{text: "a b\n", want: "a point or a comma", opts: options{DecimalMark(';')}},
		{text: "a b\n", want: "unknown format", opts: options{As("pdf")}},
		{text: "%%MatrixMarket matrix coordinate pattern general\n2 3 1\n1 2\n", want: "square"},
		{text: "%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 2\n", want: "cut short"},
		{text: "%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2\n2 1\n", want: "line 4: there are more entries"},
		{text: "n=3 g 1; 2.\n_ x\n", want: "line 2: expected one of the commands"},
		{text: "n=3 g 1; 2", want: "cut short"},
		{text: "<graphml><graph>\n<node id='a'/>\n<edge source='a' target='b'/>\n</graph></graphml>", want: `line 3: an edge ends at "b"`},
		{text: "<graphml><graph><node id='a'/><node id='a'/></graph></graphml>", want: "a second vertex"},
		{text: "<graphml><graph><hyperedge/></graph></graphml>", want: "hyperedge"},
		{text: "<graphml><graph><node id='a'/></graph>", want: "cut short"},
		{text: "<graphml><graph><node id='\xe9'/></graph></graphml>", want: "--encoding"},
		{text: "<!DOCTYPE x [<!ENTITY e SYSTEM 'other'>]><graphml><graph><node id='&e;'/></graph></graphml>", want: "bad XML"},
		{text: "<?xml version='1.0'?><gxl/>", want: `root element "gxl"`},
		{text: "graph [\nnode [ label \"a\" ]\n]", want: "line 2: the node that ends here has no id"},
		{text: "graph [ node [ id 1 ]", want: "cut short"},
		{text: "graph {\na -> b }", want: "line 2: -> belongs in a digraph"},
		{text: "graph { 1a }", want: "put it in quotes"},
		{text: "graph {\n\"a -- b\n}\n", want: "line 2: a string opens here"},
		{text: "graph { a } b", want: "expected graph or digraph"},
		{text: `{"nodes": []}`, want: `neither "links" nor "edges"`},
		{text: `{"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 0, "target": 1}]}`, want: `an edge ends at "0"`},
		{text: "{\"links\": [\n{\"source\": 1}]}", want: "line 2: the edge that ends here lacks"},
		{text: `{"links": [["\ud800", 1]]}`, want: "bad escape"},
		{text: strings.Replace(carbon, "V2000", "V3000", 1), want: "starts with M  V30"},
		{text: strings.TrimSuffix(carbon, "M  END\n"), want: "cut short"},
		{text: carbon + carbon, want: "no $$$$"},
		{text: molfile([]string{"C 0 0"}, [][3]int{{1, 2, 1}}, ""), want: "line 6: vertex 2 is out of range"},
	})
}

func TestFaultsNameTheirPlaceAndCause(t *testing.T) {
	for _, f := range faults() {
		assert.ErrorContains(t, readText(f.text, f.opts...).err, f.want, "%q", f.text)
	}
}

func TestTriplesAreReadOnceTheirColumnsAreNamed(t *testing.T) {
	g, err := Read(strings.NewReader("<x:a> <x:p> <x:b> .\n<x:b> <x:p> <x:c> .\n"), Columns("1", "3"))
	require.NoError(t, err)
	assert.Equal(t, 3, g.Order())
}

func TestErrorIsTyped(t *testing.T) {
	_, err := Read(strings.NewReader("p edge 1 1\ne 1 2\n"), Named("a.col"))
	placed, ok := errors.AsType[*Error](err)
	require.True(t, ok)
	assert.Equal(t, "a.col", placed.File)
	assert.Equal(t, 2, placed.Line)

	_, err = ReadFile(filepath.Join(t.TempDir(), "missing"))
	assert.ErrorIs(t, err, fs.ErrNotExist)
	_, err = ReadFile("")
	assert.ErrorContains(t, err, "the name of the file is empty")
	assert.ErrorIs(t, readText("2\n5 0\n6 0\n").err, ErrAmbiguous)
}

func TestReadWantsOneGraph(t *testing.T) {
	_, err := Read(strings.NewReader("A_\nA?\n"))
	assert.ErrorContains(t, err, "line 2: a second graph")
	_, err = Read(strings.NewReader(""))
	assert.ErrorContains(t, err, "no graph")
}

func TestAFailingStreamIsNotTakenForItsEnd(t *testing.T) {
	broken := errors.New("broken")
	for _, s := range textSamples() {
		got := readAll(io.MultiReader(strings.NewReader(s.text), iotest.ErrReader(broken)), s.opts...)
		assert.ErrorIs(t, got.err, broken, s.name)
	}
	whole := zipped(t, strings.Repeat("1 2\n", 100_000))
	assert.ErrorContains(t, readText(whole[:len(whole)-6]).err, "cut short")
}

// endless gives a start and then a text for ever, and counts the bytes.
type endless struct {
	start, text string
	given       int
	each        func()
}

func (e *endless) Read(into []byte) (int, error) {
	for i := range into {
		if at := e.given + i; at < len(e.start) {
			into[i] = e.start[at]
		} else {
			into[i] = e.text[(at-len(e.start))%len(e.text)]
		}
	}
	e.given += len(into)
	if e.each != nil {
		e.each()
	}
	return len(into), nil
}

func TestLimitsRefuseEarly(t *testing.T) {
	small := Limits{Edges: 1000, Line: 10_000, Size: 300_000}
	for _, c := range []struct {
		start, text, flag string
		limits            Limits
	}{
		{"p edge 999999999999 0\n", "\n", "--max-vertices", Limits{}},
		{"p edge 5 999999999999\n", "\n", "--max-edges", Limits{}},
		{"~~~~~~~~", "?", "--max-vertices", Limits{}},
		{"~~??~~~~", "?", "--max-", Limits{}},
		{":~~~~~~~~", "?", "--max-vertices", Limits{}},
		{"n=99999999999 g", " ", "--max-vertices", Limits{}},
		{"%%MatrixMarket matrix coordinate pattern general\n9999999999 9999999999 1\n", "\n", "--max-vertices", Limits{}},
		{"a b\nc d\n", "a b\n", "--max-vertices", Limits{Vertices: 3}},
		{"", "1 2\n", "--max-edges", small},
		{":A", "?", "--max-edges", small},
		{"1 2\n", "x", "--max-line", small},
		{"a,b\n\"", "x\n", "never closed", small},
		{"graph { \"", "x", "--max-line", small},
		{"<graphml><!--", "x", "--max-line", small},
		{"", "# x\n", "--max-line", small},
		{"p edge 1 0\n", "c\n", "--max-size", small},
		{"A_\n", "\n", "--max-size", small},
		{"graph {", "{", "--max-nesting", Limits{}},
		{"graph [", " a [", "--max-nesting", Limits{}},
		{`{"a":`, "[", "--max-nesting", Limits{}},
		{"<graphml>", "<a>", "--max-nesting", Limits{}},
	} {
		in := &endless{start: c.start, text: c.text}
		assert.ErrorContains(t, readAll(in, WithLimits(c.limits)).err, c.flag, c.start)
		assert.Less(t, in.given, 1<<20, c.start)
	}
	assert.ErrorIs(t, readText("DQc\n", WithLimits(Limits{Edges: 3})).err, ErrLimit)
	assert.NoError(t, readText("DQc\n", WithLimits(Limits{Vertices: 5, Edges: 4})).err)
}

func TestAShortTextCannotFillTheMemoryWithAttributes(t *testing.T) {
	value := strings.Repeat("x", 100_000)
	assert.ErrorContains(t, readText("n=1000000 g."+strings.Repeat(" f=999999", 100)).err, "256 times")
	assert.ErrorContains(t, readText("graph { "+strings.Repeat("a,", 10_000)+"a [c="+value+"] }").err, "256 times")
	assert.ErrorContains(t, readText("graph { edge [c="+value+"] "+strings.Repeat("a--b ", 10_000)+"}", EdgeLabel("c")).err, "256 times")
}

func TestReadingStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	in := &endless{start: "p edge 1 0\n", text: "c\n"}
	in.each = func() {
		if in.given > 100_000 {
			cancel()
		}
	}
	assert.ErrorIs(t, readAll(in, WithContext(ctx)).err, context.Canceled)
	assert.Less(t, in.given, 1<<20)
}
