package draw

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"
)

// pointsPerInch converts positions, which Graphviz takes in points, to sizes, which it takes in inches.
const pointsPerInch = 72

// DOT returns the picture for Graphviz, with a cluster for each graph. The layout is that of the SVG, but
// never shrunk. "neato -n" keeps it, and the other engines replace it.
func (p *Picture) DOT() []byte {
	var out bytes.Buffer
	kind, link := "graph", "--"
	if p.panels[0].Directed() {
		kind, link = "digraph", "->"
	}
	fmt.Fprintf(&out, "%s giso {\n  graph [label=%s, labelloc=t, fontname=Helvetica, outputorder=edgesfirst];\n", kind, dotText(p.heading()))
	fmt.Fprintf(&out, `  node [shape=box, style="filled,rounded", fixedsize=true, height=%.2f, fontname=Helvetica, fontsize=%g];`+"\n",
		2*radius/pointsPerInch, nameSize)
	fmt.Fprintf(&out, "  edge [fontname=Helvetica, fontsize=%g, fontcolor=%q];\n", smallSize, labelInk)
	page := p.compose(false)
	for k, c := range page.canvases {
		prefix := strings.Repeat("z", k/26) + string(rune('a'+k%26)) // of the names of the panel's vertices
		fmt.Fprintf(&out, "  subgraph cluster_%d {\n    graph [label=%s];\n", k, dotText(append([]string{c.Title}, c.notes...)...))
		for i, v := range c.vertices {
			at, fill := c.at[i]+c.offset, cmp.Or(v.colour, paper)
			if v.faint && v.colour != "" {
				fill += fmt.Sprintf("%02x", int(255*faintOpacity))
			}
			fmt.Fprintf(&out, `    %s%d [label=%s, tooltip=%s, width=%.2f, fillcolor="%s", color="%s", fontcolor="%s", pos="%.0f,%.0f"`,
				prefix, i, dotText(c.names[i]), dotText(v.tooltip()), 2*real(c.reach[i])/pointsPerInch,
				fill, v.outline(), v.ink(), real(at), page.height-imag(at))
			if v.label != "" {
				out.WriteString(", xlabel=" + dotText(fitted(v.label, smallSize, maxTagWidth)))
			}
			out.WriteString("];\n")
		}
		for _, e := range c.edges {
			colour, width := e.emphasis.pen()
			fmt.Fprintf(&out, `    %s%d %s %s%d [color="%s", penwidth=%g`, prefix, e.from, link, prefix, e.to, colour, width)
			if e.text() != "" {
				out.WriteString(", label=" + dotText(fitted(e.text(), smallSize, maxTagWidth)) + ", tooltip=" + dotText(e.text()))
			}
			out.WriteString("];\n")
		}
		out.WriteString("  }\n")
	}
	out.WriteString("}\n")
	return out.Bytes()
}
