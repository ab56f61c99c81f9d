package formats_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	. "github.com/giso-dev/giso/formats"
	"github.com/giso-dev/giso/internal/oracle"
)

// edgeListSamples show that they are edge lists, and which columns are the ends, in the less obvious ways.
func edgeListSamples() []sample {
	const further = "left out"
	return []sample{
		{name: "marked header", text: "~id,~from,~to,~label\n10,1,2,r\n11,2,1,r\n12,3,3,r\n", format: CSV, want: "1-2 3-3", note: "header"},
		{name: "ends after an identifier", text: "edge_id,node1,node2\n10,1,2\n11,2,3\n", format: CSV, want: "1-2 2-3", note: "header"},
		{name: "qualified ends", text: "year,source_country,target_country\n2000,a,b\n2001,b,c\n", format: CSV, want: "a-b b-c", note: "header"},
		{name: "qualified ends, the other way", text: "Fare,Airport from,Airport to\n7,a,b\n9,b,c\n", format: CSV, want: "a-b b-c", note: "header"},
		{name: "dates are no ends", text: "boss,clerk,from_date,to_date\na,b,1,2\nb,c,2,3\n", format: CSV, want: "a-b b-c", note: "header"},
		{name: "times are no ends", text: "boss,clerk,start,end\na,b,1,2\nb,c,2,3\n", format: CSV, want: "a-b b-c", note: "header"},
		{name: "ratings", text: "userId,movieId,rating,timestamp\n1,31,2.5,1260759144\n2,32,3,1260759179\n", format: CSV, want: "1-31 2-32", note: "header"},
		{name: "two sides", text: "pupil,club,hours\nann,chess,1\nann,judo,2\nbob,judo,1\n", format: CSV, want: "ann-chess ann-judo bob-judo", note: "header"},
		{name: "weighted star", text: "0 1 2\n0 2 3\n0 3 1\n", format: EdgeList, want: "0-1 0-2 0-3", note: further},
		{name: "weighted tree", text: "1 0 1\n2 0 1\n3 1 1\n4 1 2\n", format: EdgeList, want: "0-1 0-2 1-3 1-4", note: further},
		{name: "weighted triangle", text: "1 2 3\n2 3 1\n3 1 1\n", format: EdgeList, want: "1-2 1-3 2-3", note: further},
		{name: "weights and times", text: "1 2 1 1600000000\n2 3 2 1600000007\n", format: EdgeList, want: "1-2 2-3", note: further},
		{name: "labelled matching", text: "a b red\nc d blue\n", format: EdgeList, want: "a-b c-d", note: further},
		{name: "labels of one kind with the names", text: "ann bob friend\ncy dan friend\n", format: EdgeList, want: "ann-bob cy-dan", note: "--header"},
		{name: "usual words for labels", text: "ann bob friend\ncy dan rival\n", format: EdgeList, want: "ann-bob cy-dan", note: further},
		{name: "labels without capitals", text: "MYC TP53 binds\n", format: EdgeList, want: "MYC-TP53", note: further},
		{name: "labels with another stem", text: "n1 n2 e1\nn3 n4 e2\n", format: EdgeList, want: "n1-n2 n3-n4", note: further},
		{name: "labels that are names", text: "a b c\nb c a\n", format: EdgeList, want: "a-b:c b-c:a", opts: options{EdgeLabel("3")}},
		{name: "flow among numbers", text: "s 1\n1 2\n2 3\n3 t\n", format: EdgeList, want: "1-2 1-s 2-3 3-t"},
		{name: "hashtags", text: "# tags\n#ai #ml\n#ml #2b\n# more\n#2b #ai\n", format: EdgeList, want: "#2b-#ai #2b-#ml #ai-#ml", note: "start with #"},
		{name: "hashtags below a header", text: "from,to\nann,#ai\n#ai,bob\n", format: CSV, want: "#ai-ann #ai-bob", note: "start with #"},
		{name: "hashtags with attributes", text: "#ai x {'a': 1, 'b': 2}\nx #ml {'a': 1, 'b': 2}\n", format: EdgeList, want: "#ai-x #ml-x", note: "start with #"},
		{name: "hashtags in lists", text: "#run.py\n# GMT Mon\n# \n#a #b c\n#b #d\n", format: AdjacencyList, want: "#a-#b #a-c #b-#d", note: "start with #"},
		{name: "hashtags below a commented heading", text: "#user hashtag\nann #ai\nbob #ai\nann #ml\n", format: EdgeList, want: "#ai-ann #ai-bob #ml-ann"},
		{name: "registers", text: "%1 %2\n%2 %3\n#4 5\n", format: EdgeList, want: "%1-%2 %2-%3", note: "start with %"},
		{name: "two marks in a comment", text: "#nodes #edges\n1 2\n#2 4\n2 3\n", format: EdgeList, want: "1-2 2-3"},
		{name: "a comment above each vertex's edges", text: "# 1\n1 2\n1 3\n# 2\n2 3\n", format: EdgeList, want: "1-2 1-3 2-3"},
		{name: "words that follow each other", text: "the cat\ncat on\non the\n", format: EdgeList, want: "cat-on cat-the on-the"},
		{name: "lists after an empty one", text: "0\n1 2 3\n2\n3\n", format: AdjacencyList, want: "0 1-2 1-3"},
		{name: "lists after two empty ones", text: "7\n8\n9 7 8\n", format: AdjacencyList, want: "7-9 8-9"},
		{name: "addresses", text: "10.0.0.1 10.0.0.2\n10.0.0.3 10.0.0.4\n10.0.0.5 10.0.0.6\n", format: EdgeList, want: "10.0.0.1-10.0.0.2 10.0.0.3-10.0.0.4 10.0.0.5-10.0.0.6"},
		{name: "vouched by the extension", text: "1 ann\n2 bob\n3 cy\n", format: EdgeList, want: "1-ann 2-bob 3-cy", opts: options{Named("a.edges")}},
		{name: "counts beyond doubt", text: "5 7\n0 1\n0 2\n0 3\n1 2\n1 3\n2 3\n3 3\n", format: EdgeList, want: "0-1 0-2 0-3 1-2 1-3 2-3 3-3 4", note: "--no-header"},
		{name: "counts or an edge, by the extension", text: "3 2\n1 2\n1 3\n", format: EdgeList, want: "1-2 1-3 2-3", note: "--header", opts: options{Named("a.edges")}},
		{name: "one name in two encodings", text: "Zo\u00eb b\nb c\nc Zoe\u0308\n", format: EdgeList, want: "Zo\u00eb-b Zo\u00eb-c b-c", note: "one name"},
	}
}

func TestWhatIsNoEdgeListIsRefusedWithTheFlag(t *testing.T) {
	for name, c := range map[string]struct{ text, flag string }{
		"spice":                    {".SUBCKT inv a z vdd vss\nM1 z a vdd vdd pfet\nM2 z a vss vss nfet\n.ENDS\n", "--format"},
		"spice, passive":           {"R1 1 2 10k\nR2 2 0 5k\nC1 2 0 1u\n", "--columns"},
		"verilog":                  {"module inv(a, z);\ninput a;\noutput z;\nassign z = ~a;\nendmodule\n", "--"},
		"prose":                    {"not a graph\n", "--format"},
		"prose, longer":            {"It was a dark night\nand the rain fell\n", "--format"},
		"prose of two words":       {"Access denied\n", "--format"},
		"prose with stops":         {"Not found.\nTry again!\n", "--format"},
		"prose, narrow":            {"the cat\nsat on\nthe mat\n", "--format"},
		"verse":                    {"Roses are red, violets are blue\nSugar is sweet, and so are you\n", "--format"},
		"weights with loops":       {"7 0 0 3 0\n0 0 9.5 0 0\n8 0 0 0 6\n0 4 0 0 0\n0 0 0 2.5 1\n", "matrix"},
		"three weights a row":      {"0.0 1.5 0.0\n0.0 0.0 2.0\n1.0 0.0 3.0\n", "matrix"},
		"a wide table of numbers":  {"0 0 0 3 0\n0 2.5 9.5 0 0\n1 0 0 0 6\n0 1 0 0 0\n0 0 0 2.5 1\n1 1 0 7 1\n", "matrix"},
		"a matrix with a bad cell": {"0,0,n/a,3,0\n0,0,9.5,0,0\n1,0,0,0,6\n0,1,0,0,0\n0,0,0,2.5,1\n0,0,0,7,1\n", "matrix"},
		"prose with a comma":       {"Release notes\n=====\nIt is faster, and smaller\n", "--format"},
		"sequences":                {">one gene\nGATTACA\nACATTAG\n", "--format"},
		"requirements":             {"torch>=1.7\npillow>=8.0\n", "--separator"},
		"checksums":                {"x.org/a v1.0 h1:Qx\nx.org/a v1.1 h1:Zy\n", "--format"},
		"codes":                    {"group,kind,rank\n" + rowsOf(func(v, _, _ int) string { return fmt.Sprintf("%d,%d,%d", v%3, v%4, 1000+v) }), "--columns"},
		"sentences":                {"To report a fault in any of the readers, write to us\n", "--format"},
		"damaged matrix":           {"club,A,B,C\nB,0,n/a,1\nA,1,0,0\nC,1,0,0\n", "matrix"},
		"log":                      {"2024-01-01 12:00:00 INFO start\n2024-01-01 12:00:00 INFO ready\n2024-01-01 12:00:01 WARN slow\n", "--format"},
		"settings":                 {"host: local\nport: 80\n", "--format"},
		"assignments":              {"a = 1\nb = 2\n", "--format"},
		"plantri":                  {"5 bcde,aedc,abd,acbe,adb\n5 bcd,adec,abed,aceb,bdc\n", "--format"},
		"triples":                  {"a knows b .\nc knows d .\n", "--columns"},
		"relation":                 {"ann likes bob\ncy hates dan\n", "--columns"},
		"relation of numbers":      {"1 binds 2\n2 binds 3\n3 binds 1\n", "--columns"},
		"relation and shared":      {"a knows b\nb knows c\n", "--columns"},
		"arrows":                   {"a -> b\n", "--columns"},
		"names with spaces":        {"Rome Oslo\nNew York Oslo\n", "--columns"},
		"numbered rows":            {"1,a,b\n2,b,c\n3,c,a\n", "--columns"},
		"numbered numbers":         {"1 1 2\n2 1 3\n3 2 3\n4 3 1\n5 2 1\n", "--columns"},
		"times first":              {"1600 1 2\n1620 2 3\n1620 3 1\n", "--columns"},
		"unknown header":           {"season,home,away\n2000,1,2\n2000,2,3\n2001,3,1\n", "--columns"},
		"start and end":            {"a,b,start,end\n1,2,5,6\n2,3,6,7\n", "--columns"},
		"two long rows":            {"0 0 1 1 2 2 3 3\n1 2 0 3 0 3 1 2\n", "--format"},
		"two short rows":           {"0 1 2 3\n1 2 3 0\n", "--format"},
		"ragged":                   {"0 1 2 3\n1 2\n", "adjlist"},
		"lists or some weights":    {"1 2 1\n2 3\n3 1 2\n", "adjlist"},
		"multiline lists":          {"0 2\n1 {}\n2 {}\n1 0\n2 0\n", "--format"},
		"two modes":                {",E1,E2,E3\nA,0,1,1\nB,1,0,0\nC,1,0,0\nD,1,1,1\nE,0,1,1\n", "biadjacency"},
		"two modes, square":        {",x,y,z\na,0,1,1\nb,1,0,0\nc,1,0,1\n", "biadjacency"},
		"incidence":                {"1 1 0\n-1 0 1\n0 -1 0\n0 0 -1\n", "biadjacency"},
		"clauses":                  {"1 -2 3 0\n-1 2 0\n", "--format"},
		"records":                  {"name,city,age\nann,Oslo,31\nbob,Rome,45\ncy,Oslo,28\n", "--columns"},
		"records with numbers":     {"PassengerId,Survived,Class,Fare\n" + rowsOf(func(v, _, _ int) string { return fmt.Sprintf("%d,%d,%d,7.25", v, v%2, 1+v%3) }), "--columns"},
		"measurements":             {"5.1,3.5,1.4\n4.9,3.0,1.4\n4.7,3.2,1.3\n4.6,3.1,1.5\n", "--format"},
		"points":                   {"0.5 1.25\n2.5 3.75\n", "--format"},
		"vertices":                 {"1,Alice\n2,Bob\n3,Carol\n", "--format"},
		"vertices with header":     {"Id,Label\n1,a\n", "--header"},
		"weights":                  {"Source,Weight\na,1\n", "--columns"},
		"cytoscape":                {"SUID,interaction,name\n1,pp,a (pp) b\n2,pp,b (pp) c\n", "--columns"},
		"keywords":                 {"0 1\n1 2\n2 0\nEOF\n", "--format"},
		"counts in words":          {"nodes 3\n0 1\n1 2\n2 0\n", "--skip-lines"},
		"title":                    {"x\n0 1\n1 2\n", "--skip-lines"},
		"counts or an edge":        {"4 2\n1 2\n2 3\n", "--header"},
		"size or a loop":           {"3 3 2\n1 2 0.5\n2 3 1\n", "--header"},
		"header or an edge":        {"Who,Whom\na,b\nb,c\nc,a\n", "--header"},
		"header of letters":        {"u,v\na,b\nb,c\n", "--header"},
		"header of pandas":         {"0,1\na,b\nb,c\n", "--header"},
		"header of words":          {"person friend\nann bob\nbob cy\n", "--header"},
	} {
		err := readText(c.text).err
		if assert.ErrorIs(t, err, ErrAmbiguous, name) {
			assert.ErrorContains(t, err, c.flag, name)
		}
	}
}

func TestTGFIsNamedWhateverItsNumbering(t *testing.T) {
	for _, text := range []string{"0 A\n1 B\n2 C\n#\n0 1\n1 2\n", "7 A\n9 B\n#\n7 9 x\n", "a One\nb Two\n#\na b\n"} {
		assert.ErrorContains(t, readText(text).err, "TGF", text)
	}
	assert.Equal(t, "1-2 1-3 2-3", readText("1 2\n2 3\n#\n1 3\n").shown)
}

// Connected graphs of some size, as programs write them, must never fall short of the evidence.
func TestOrdinaryEdgeListsAreRead(t *testing.T) {
	for seed := range 400 {
		r := oracle.Rand(seed)
		n := 8 + r.IntN(40)
		name := []string{"%d", "n%d", "Gene_%03d", "http://x.org/%d"}[seed%4]
		gap := []string{" ", "\t", ",", ";"}[r.IntN(4)]
		further := []func() []string{
			func() []string { return nil },
			func() []string { return []string{fmt.Sprint(1 + r.IntN(9))} },
			func() []string { return []string{fmt.Sprint(r.Float64())} },
			func() []string { return []string{[]string{"red", "blue"}[r.IntN(2)]} },
			func() []string { return []string{"1", fmt.Sprint(1_600_000_000 + r.IntN(1000))} },
			func() []string { return []string{"2024-01-02", "0.5", "mail", fmt.Sprint(r.IntN(3))} },
		}[r.IntN(6)]
		var text strings.Builder
		size := 0
		for v := 1; v < n; v++ {
			for u := range v {
				if u == v-1 || r.IntN(n) < 2 {
					text.WriteString(strings.Join(append([]string{fmt.Sprintf(name, u), fmt.Sprintf(name, v)}, further()...), gap) + "\n")
					size++
				}
			}
		}
		g := mustRead(t, text.String())
		require.Equal(t, []int{n, size}, []int{g.Order(), g.Size()}, text.String())
	}
}

// A blank at the end of each row keeps it from the fast path.
func TestPlainRowsReadAsAnyOthers(t *testing.T) {
	names := []string{"a", "b", "from", "to", "n_1", "1", "2", "01", "-", "1.5", "x:y", "//", "Zo\u00eb", "p>q", "'=c"}
	for seed := range 300 {
		r := oracle.Rand(seed)
		gap := []string{" ", "\t", ",", ";"}[seed%4]
		text := []string{"", "from" + gap + "to\n"}[r.IntN(2)]
		for range 30 {
			text += names[r.IntN(len(names))] + gap + names[r.IntN(len(names))] + "\n"
		}
		separator := Separator(rune(gap[0]))
		plain, padded := readText(text, As(EdgeList), separator), readText(strings.ReplaceAll(text, "\n", " \n"), As(EdgeList), separator)
		require.Equal(t, padded.err, plain.err, text)
		require.Equal(t, padded.shown, plain.shown, text)
	}
}

func TestListsUnderHeadingsAreNoEdges(t *testing.T) {
	assert.ErrorContains(t, readText("# 1\n2 1\n3 2.5\n# 2\n3 1\n").err, "LGL")
	assert.ErrorContains(t, readText("#run.py\n# GMT Mon\n# \n1 1\n2 {'a': 1, 'b': 2}\n2 1\n3 {'a': 1, 'b': 2}\n3 1\n1 {'a': 1, 'b': 2}\n").err, "multiline")
}
