package markup

import (
	"cmp"
	"encoding/xml"
	"strings"

	"github.com/giso-dev/giso/formats/internal/build"
	"github.com/giso-dev/giso/formats/internal/config"
	"github.com/giso-dev/giso/formats/internal/lex"
	"github.com/giso-dev/giso/graph"
)

// gexf is the state of reading a document of Gephi's Graph Exchange XML Format, versions 1.0 to 1.3.
type gexf struct {
	build.Declarations
	xmlReader
	nodes, edges    gexfClass
	statesDirection bool
}

// gexfClass holds the attributes that are declared for nodes or for edges.
type gexfClass struct {
	keys           map[string]xmlKey // by id
	defaults       []build.KeyValue
	declaresWeight bool
}

// ReadGEXF reads a document, which holds one graph.
func ReadGEXF(b *build.Builder) *graph.Graph {
	p := gexf{Declarations: build.NewDeclarations(b), xmlReader: xmlReader{Source: b.Source}}
	p.nodes.keys, p.edges.keys = map[string]xmlKey{}, map[string]xmlKey{}
	b.InTokens(func() {
		p.openRoot("gexf")
		graphs := 0
		for e := range p.children {
			if isElement(e, "graph") {
				graphs++
				p.readGraph(e)
			}
		}
		if graphs != 1 {
			p.Failf("the document has %d graph elements, and GEXF has one", graphs)
		}
		p.skipTrailingComments()
	})
	p.ResolveEnds()
	if p.statesDirection {
		p.ResolveMixed()
	}
	return b.Build()
}

// direction reads the type of an edge. One that is mutual goes both ways, as an undirected one does.
func (p *gexf) direction(e xml.StartElement, name string, usual config.Direction) config.Direction {
	word, _ := attribute(e, name)
	switch strings.ToLower(strings.TrimSpace(word)) {
	case "":
		return usual
	case "directed":
		return config.Directed
	case "undirected", "mutual":
	default:
		p.Failf("expected directed, undirected or mutual for %s, found %s", name, lex.Quote(word))
	}
	return config.Undirected
}

func (p *gexf) readGraph(e xml.StartElement) {
	p.Stated = p.direction(e, "defaultedgetype", config.Unstated)
	for child := range p.children {
		if isElement(child, "attributes") {
			p.readDeclarations(child)
		} else {
			p.readList(child)
		}
	}
}

func (p *gexf) readDeclarations(e xml.StartElement) {
	class, labelKeys := &p.nodes, p.VertexLabelKeys
	if name := p.needed(e, "class"); lex.Is(name, "edge") {
		class, labelKeys = &p.edges, p.EdgeLabelKeys
	} else if !lex.Is(name, "node") {
		return
	}
	for declaration := range p.children {
		id := string(p.needed(declaration, "id"))
		title, _ := attribute(declaration, "title")
		kind, _ := attribute(declaration, "type")
		key := xmlKey{name: []byte(cmp.Or(title, id)), kind: strings.ToLower(kind)}
		class.keys[id], class.declaresWeight = key, class.declaresWeight || lex.Is(key.name, config.WeightKey)
		for child := range p.children {
			if value, _ := p.content(nil); isElement(child, "default") {
				class.defaults = build.WithDefault(class.defaults, key.name, key.value(p.Builder, value), labelKeys)
			}
		}
	}
}

// readList reads a list of nodes or of edges, and skips any other element.
func (p *gexf) readList(list xml.StartElement) {
	if !isElement(list, "nodes") && !isElement(list, "edges") {
		return
	}
	for e := range p.children {
		if isElement(e, "node") {
			v := p.Declare(p.needed(e, "id"))
			p.readValues(e, &p.nodes, func(key, value []byte) { p.VertexAttribute(v, key, value) })
		} else if isElement(e, "edge") {
			p.readEdge(e)
		}
	}
}

func (p *gexf) readEdge(e xml.StartElement) {
	u := p.End(p.needed(e, "source"))
	p.AddEdge(u, p.End(p.needed(e, "target")))
	way := p.direction(e, "type", p.Stated)
	p.statesDirection = p.statesDirection || way != config.Unstated
	if cmp.Or(way, p.Direction) != config.Directed {
		p.MarkTwoWay()
	}
	if !p.edges.declaresWeight {
		p.DefaultWeight()
	}
	edge := len(p.From) - 1
	p.readValues(e, &p.edges, func(key, value []byte) { p.SetEdgeAttribute(edge, key, value) })
}

// readValues reads the attributes of a node or an edge, and any nodes and edges within it.
func (p *gexf) readValues(e xml.StartElement, class *gexfClass, set func(key, value []byte)) {
	for _, d := range class.defaults {
		set(d.Key, d.Value)
	}
	for _, a := range e.Attr {
		switch name := []byte(strings.ToLower(a.Name.Local)); {
		case lex.IsAny(name, "label", "weight", "kind", "pid"):
			set(name, []byte(a.Value))
		case lex.IsAny(name, "start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"):
			p.noteTimes()
		}
	}
	for child := range p.children {
		switch {
		case isElement(child, "attvalues"):
			p.readAttvalues(class, set)
		case isElement(child, "spells"), isElement(child, "slices"):
			p.noteTimes()
		case isElement(child, "nodes"), isElement(child, "edges"), isElement(child, "parents"):
			p.Notef(p.Line, "the nodes of a hierarchy were all read as vertices, and their nesting left out")
			p.readList(child)
		}
	}
}

// readAttvalues joins the values that an attribute takes over time with commas.
func (p *gexf) readAttvalues(class *gexfClass, set func(key, value []byte)) {
	var values []build.KeyValue
	index := map[string]int{} // in values, by id
	for e := range p.children {
		id, ok := attribute(e, "for")
		if !ok {
			id = string(p.needed(e, "id")) // in version 1.0
		}
		key, known := class.keys[id]
		if !known {
			key.name = []byte(id)
		}
		value := key.value(p.Builder, lex.Trim(p.needed(e, "value")))
		if i, repeated := index[id]; repeated {
			p.noteTimes()
			values[i].Value = append(append(values[i].Value, ','), value...)
		} else {
			index[id], values = len(values), append(values, build.KeyValue{Key: key.name, Value: value})
		}
	}
	for _, v := range values {
		set(v.Key, v.Value)
	}
}

func (p *gexf) noteTimes() {
	p.Notef(p.Line, "the times of a dynamic graph were left out, so it has all that it ever has")
}
