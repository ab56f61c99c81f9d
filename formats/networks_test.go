package formats_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	. "github.com/giso-dev/giso/formats"
)

func pajekSamples() []sample {
	weights := options{EdgeLabel("weight")}
	return withFormat(Pajek, []sample{
		{name: "pajek", text: "% made by hand\n*Network a b\n*Vertices 3\n1 \"Ann Lee\"\n2 Bo\n3 \"3\"\n*Arcs\n*Edges\n1 2 1\n1 2\n", want: "3 Ann Lee-Bo Ann Lee-Bo"},
		{name: "pajek mixed", text: "*vertices 3\n*arcs\n1 2 0.50\n*edges\n2 3\n", want: "1>2:0.5 2>3:1 3>2:1", opts: weights, note: "two arcs"},
		{name: "pajek lists", text: "*Vertices 3\n*Arcslist\n1 2 3\n3\n", want: "1>2 1>3"},
		{name: "pajek matrix", text: "*Vertices 2\n*Matrix\n0.0 -1\n0\n2\n", want: "1>2:-1 2>2:2", opts: weights},
		{name: "pajek two modes", text: "*Vertices 3 1\n*Matrix\n0 1\n", want: "1-3 1:1 2:2 3:2", opts: options{VertexLabel("mode")}},
		{name: "pajek equal texts", text: "*Vertices 3\n1 a\n3 a 0.1 0.2 box ic Red [1-4]\n", want: `1:["a",""] 2 3:["a","Red"]`, opts: options{VertexLabel("label"), VertexLabel("ic")}},
		{name: "pajek relations", text: "*Vertices 2\n*Arcs :1 \"likes\"\n1 2\n*Arcs :2\n2 1 1 l \"a b\"\n1: 1 1\n", want: "1>1:likes 1>2:likes 2>1:2", opts: options{EdgeLabel("relation")}},
		{name: "pajek project", text: "*Network a\n*Vertices 2\n*Partition sex\n*Vertices 2\n1\n2\n*Network b\n*Vertices 1\n*Partition sex\n*Vertices 1\n7\n", want: "1:1 2:2 | 1:7", opts: options{VertexLabel("sex")}},
	})
}

func gexf(graphAttributes, body string) string {
	return `<?xml version="1.1"?><!-- <graphml> --><gexf><meta/><graph ` + graphAttributes + `>` + body + `</graph></gexf>`
}

func gexfSamples() []sample {
	const nodes = `<nodes><node id="a"/><node id="b"/></nodes>`
	return withFormat(GEXF, []sample{
		{name: "gexf", text: gexf("", nodes+`<edges><edge source="b" target="a"/></edges>`), want: "a-b"},
		{name: "gexf mutual", text: gexf(`defaultedgetype="directed"`, nodes+`<edges><edge source="a" target="a" weight="2.0"/><edge source="a" target="b" type="mutual"/></edges>`),
			want: "a>a:2 a>b:1 b>a:1", opts: options{EdgeLabel("weight")}, note: "two arcs"},
		{name: "gexf values", text: gexf("", `<attributes class="node"><attribute id="0" title="on" type="boolean"><default>1</default></attribute></attributes>
			<nodes><node id="a" label="x"/><node id="b"><attvalues><attvalue for="0" value="False"/></attvalues></node></nodes>`),
			want: `a:["x","true"] b:["","false"]`, opts: options{VertexLabel("label"), VertexLabel("on")}},
		{name: "gexf hierarchy", text: gexf("", `<nodes><node id="a"><nodes><node id="b"/></nodes><edges><edge source="a" target="b"/></edges></node></nodes>`), want: "a-b", note: "nesting"},
		{name: "gexf times", text: gexf(`mode="dynamic"`, `<nodes><node id="a"><attvalues><attvalue for="k" value="x"/><attvalue for="k" value="y"/></attvalues></node></nodes>`),
			want: "a:x,y", opts: options{VertexLabel("k")}, note: "times"},
	})
}

func dialectSamples() []sample {
	labels := options{VertexLabel("label"), EdgeLabel("label")}
	const yEd = `<graphml xmlns:y="y"><graph edgedefault="directed">
		<node id="a"><data key="g"><y:ShapeNode><y:NodeLabel>pump<y:LabelModel>no</y:LabelModel></y:NodeLabel><y:NodeLabel> </y:NodeLabel></y:ShapeNode></data></node>
		<node id="b"><data key="g"><y:P><y:Realizers active="1"><y:G><y:NodeLabel>open</y:NodeLabel></y:G><y:G><y:NodeLabel>shut</y:NodeLabel></y:G></y:Realizers></y:P></data></node>
		<edge source="a" target="b"><data key="h"><y:PolyLineEdge><y:EdgeLabel>oil</y:EdgeLabel></y:PolyLineEdge></data></edge></graph></graphml>`
	return []sample{
		{name: "yed", text: yEd, format: GraphML, want: "a:pump a>b:oil b:shut", opts: labels},
		{name: "yed beside a declared label", text: strings.Replace(yEd, "<graph ", `<key id="l" for="node" attr.name="Label"><default>x</default></key><graph `, 1),
			format: GraphML, want: "a:x a>b:oil b:x", opts: labels},
		{name: "yed gml", text: `graph [ node [ id 0 LabelGraphics [ text "a" ] ] node [ id 1 label "b" LabelGraphics [ text "c" ] ] ]`, format: GML, want: "0:a 1:b", opts: labels},
		{name: "cytoscape", text: `{"elements":{"nodes":[{"data":{"id":"a","label":"x"},"position":{"x":1}},{"data":{"id":"b"}}],"edges":[{"data":{"id":"e","source":"a","target":"b","label":2}}]}}`,
			format: JSON, want: "a-b:2 a:x", opts: labels},
		{name: "cytoscape list", text: `[{"data":{"source":"b","target":"a"}},{"data":{"id":"a"}},{"group":"nodes","data":{"id":"b"},"selected":false}]`, format: JSON, want: "a-b"},
		{name: "cytoscape of networkx", text: `{"data":[],"directed":true,"elements":{"nodes":[{"data":{"id":"1"}},{"data":{"id":"0"}}],"edges":[{"data":{"source":1,"target":0}}]}}`, format: JSON, want: "1>0"},
		{name: "jgf", text: `{"graph":{"nodes":{"a":{"label":"x"},"b":{}},"edges":[{"source":"a","target":"b","label":"y"}]}}`, format: JSON, want: "a:x a>b:y", opts: labels},
		{name: "jgf list", text: `{"graphs":[{"directed":false,"nodes":[{"id":"a"}],"edges":[{"source":"a","target":"a"}]}, {"nodes":{"b":{}}}],"z":1}{"links":[[1,2]]}`, format: JSON, want: "a-a | b | 1-2"},
		{name: "attributes of networkx are no jgf", text: `{"graph":{"directed":true,"edges":["x"]},"links":[[1,2]]}`, format: JSON, want: "1-2"},
		{name: "digraph6 of Sage", text: "CX@?\nAO\nCx\n&AO\n", format: Digraph6, want: "0>1 0>2 1>1 2>3 | 0>1 | 0-1 0-2 1-2 2-3 | 0>1", opts: options{Named("a.d6")}},
		{name: "precoloured dimacs", text: "p edge 2 1\ne 1 2\nf 1 8 3\n", format: DIMACS, want: "1-2 1:3 8", opts: options{VertexLabel("colours")}},
	}
}

func withFormat(format Format, samples []sample) []sample {
	for i := range samples {
		samples[i].format = format
	}
	return samples
}

func networkFaults() []fault {
	return []fault{
		{text: "*Vertices 2\n1 2\n1 2\n", want: "line 3: vertex 1 is listed a second time"},
		{text: "*Vertices 2\n*Edges\n1 3\n", want: "line 3: vertex 3 is out of range"},
		{text: "*Vertices 2\n*Edges\n1 2 1 2 1\n", want: "line 3: expected the name of a parameter"},
		{text: "*Vertices 2\n*Matrix\n0 1 0\n", want: "the matrix has 3 entries"},
		{text: "*Vertices 2\n1 \"a\n", want: "never closed"},
		{text: "*Vertices 99999999999\n", want: "--max-vertices"},
		{text: "*Vertices 2\n*Partition\n*Vertices 2\n1\n", want: "has 1 values for 2 vertices"},
		{text: "*Network a\n*Edges\n", want: "expected the line *Vertices"},
		{text: "dl n=3\nformat = edgelist1\ndata:\n1 2\n", want: "UCINET"},
		{text: "<gexf/>", want: "0 graph elements"},
		{text: gexf("", `<edges><edge source="a" target="a"/></edges>`), want: "not declared"},
		{text: gexf(`defaultedgetype="both"`, ""), want: "expected directed, undirected or mutual"},
		{text: `{"graph":{"nodes":{},"hyperedges":[{}]}}`, want: "a hyperedge cannot be read"},
		{text: `{"graph":{"title":"x"}}`, want: "not a node-link graph"},
		{text: `[{"source":1,"target":2}]`, want: "not a list of Cytoscape's elements"},
		{text: `{"graphs":[{"nodes":{}},`, want: "cut short"},
	}
}

// dataSet writes the parts of a TU data set, and returns the path of its arcs.
func dataSet(t testing.TB, parts map[string]string) string {
	folder := t.TempDir()
	for part, text := range parts {
		require.NoError(t, os.WriteFile(filepath.Join(folder, "X_"+part+".txt"), []byte(text), 0o600))
	}
	return filepath.Join(folder, "X_A.txt")
}

func readDataSet(t testing.TB, parts map[string]string, opts ...Option) reading {
	return readText(parts["A"], append(opts, Named(dataSet(t, parts)), As(TU))...)
}

func TestTUDataSets(t *testing.T) {
	parts := map[string]string{
		"A": "3, 1\n4;5;\n,\n\"1\",3.0e+00\n5 4\n", "graph_indicator": "1\n3\n1\n2\n2\n", "node_labels": "7\n8\n9\n0\n0\n",
		"edge_labels": "1\n2\n1\n2\n", "node_attributes": "0.50, 1\n1\n1\n1\n1\n",
	}
	assert.Equal(t, "1-2:1 1:7 2:9 | 1-2:2 1:0 2:0 | 1:8", readDataSet(t, parts).shown)
	assert.Equal(t, "1-2:1 1:0.5,1 2:1 | 1-2:2 1:1 2:1 | 1:1", readDataSet(t, parts, VertexLabel("attributes")).shown)
	assert.ErrorIs(t, readDataSet(t, parts, WithLimits(Limits{Edges: 3})).err, ErrLimit)

	r, err := Open(dataSet(t, parts), KeepText())
	require.NoError(t, err)
	defer r.Close()
	g, err := r.Next()
	require.NoError(t, err)
	assert.Equal(t, TU, r.Format())
	assert.Equal(t, "0-1:1 0:7 1:9", show(mustRead(t, string(r.Text()))))
	assert.ErrorContains(t, Write(new(strings.Builder), g, TU), "only read")

	parts["edge_labels"] = "1\n2\n1\n3\n"
	assert.Equal(t, "1:7 1>2:1 2:9 2>1:1 | 1:0 1>2:2 2:0 2>1:3 | 1:8", readDataSet(t, parts).shown)
	parts["node_labels"] = "7\n"
	assert.ErrorContains(t, readDataSet(t, parts).err, "X_node_labels.txt: this file must have a line for each of the 5 vertices")
	parts["A"] = "1, 3\n1, 2\n"
	assert.ErrorContains(t, readDataSet(t, parts).err, "X_A.txt: line 2: this arc joins the graphs 1 and 3")

	alone, err := ReadFile(dataSet(t, map[string]string{"A": "1, 2\n3, 4\n"}))
	require.NoError(t, err)
	assert.Equal(t, "1-2 3-4", show(alone), "without an indicator it is an edge list")
}

// FuzzTU requires that the graphs of a data set share out all its vertices.
func FuzzTU(f *testing.F) {
	f.Add("1, 2\n2, 1\n", "1\n1\n2\n", "0\n1\n0\n")
	f.Fuzz(func(t *testing.T, arcs, indicator, labels string) {
		got := readDataSet(t, map[string]string{"A": arcs, "graph_indicator": indicator, "node_labels": labels})
		if got.err != nil {
			require.ErrorAs(t, got.err, new(*Error))
			return
		}
		order := 0
		for _, g := range got.graphs {
			order += g.Order()
		}
		require.LessOrEqual(t, order, len(indicator))
		require.Equal(t, order == 0, len(got.graphs) == 0)
	})
}

func TestGEXFJoinsManyValuesInLinearWork(t *testing.T) {
	const values = 20_000 // copying the joined text for each would be refused as too much work
	text := `<gexf><graph><nodes><node id="a"><attvalues>` + strings.Repeat(`<attvalue for="k" value="high"/>`, values) + `</attvalues></node></nodes></graph></gexf>`
	assert.Equal(t, values-1, strings.Count(mustRead(t, text, VertexLabel("k")).Label(0), "high,"))
}
