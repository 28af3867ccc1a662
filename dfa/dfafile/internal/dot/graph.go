package dot

import (
	"slices"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/rxalg/rxalg/dfa/dfafile/internal/reading"
	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// attributes are in the order given, so the last with a key holds.
type attributes []*ast.Attr

// raw returns a value as written, or "".
func (list attributes) raw(key string) string {
	for _, a := range slices.Backward(list) {
		if strings.EqualFold(strings.Trim(a.Key, `"`), key) {
			return a.Val
		}
	}
	return ""
}

func (list attributes) text(key string) string { return dotText(list.raw(key)) }

func (list attributes) keyword(key string) string {
	return strings.ToLower(strings.TrimSpace(list.text(key)))
}

type dotNode struct {
	id string
	attributes
	isEntered, isEnteredOnLabel, hasLabelledEdge, hasEdge bool

	isMarker bool // it only points at the start
	state    uint32
}

type dotEdge struct {
	from, to *dotNode
	attributes
}

// A dotScope has the defaults of a graph or subgraph.
type dotScope struct {
	node, edge attributes
	graph      *dotSubgraph
}

// A dotSubgraph may be opened again, and then has its nodes and its own defaults still.
type dotSubgraph struct {
	nodes []*dotNode
	own   dotScope
	inner map[string]*dotSubgraph // by name
}

func (g *dotSubgraph) open(id string) *dotSubgraph {
	if id == "" || id == dotList {
		return &dotSubgraph{}
	}
	if g.inner == nil {
		g.inner = map[string]*dotSubgraph{}
	}
	if g.inner[id] == nil {
		g.inner[id] = &dotSubgraph{}
	}
	return g.inner[id]
}

// statements reads those of a graph or subgraph, and returns the nodes that they mention.
func (d *reader) statements(list []ast.Stmt, graph *dotSubgraph, outer dotScope) (mentioned []*dotNode) {
	scope := dotScope{d.joined(outer.node, graph.own.node), d.joined(outer.edge, graph.own.edge), graph}
	for _, statement := range list {
		switch s := statement.(type) {
		case *ast.Attr:
			d.graph = append(d.graph, s)
		case *ast.AttrStmt:
			switch s.Kind {
			case ast.NodeKind:
				scope.node, graph.own.node = d.joined(scope.node, s.Attrs), append(graph.own.node, s.Attrs...)
			case ast.EdgeKind:
				scope.edge, graph.own.edge = d.joined(scope.edge, s.Attrs), append(graph.own.edge, s.Attrs...)
			default:
				d.graph = append(d.graph, s.Attrs...)
			}
		case *ast.NodeStmt:
			n := d.vertex(s.Node, scope)[0]
			n.attributes, mentioned = d.joined(n.attributes, s.Attrs), append(mentioned, n)
		case *ast.Subgraph:
			mentioned = append(mentioned, d.vertex(s, scope)...)
		case *ast.EdgeStmt:
			mentioned = append(mentioned, d.chain(s, scope)...)
		}
	}
	d.Meter.Work(len(mentioned))
	d.Meter.Charge(8 * len(mentioned))
	return mentioned
}

func (d *reader) joined(defaults, own attributes) attributes {
	d.Meter.Charge(8 * (len(defaults) + len(own)))
	return slices.Concat(defaults, own)
}

func (d *reader) vertex(v ast.Vertex, scope dotScope) []*dotNode {
	if s, ok := v.(*ast.Subgraph); ok {
		graph := scope.graph.open(dotText(s.ID))
		graph.nodes = append(graph.nodes, d.statements(s.Stmts, graph, scope)...)
		return graph.nodes
	}
	id := dotText(v.(*ast.Node).ID)
	if d.byID[id] == nil {
		d.byID[id] = &dotNode{id: id, attributes: scope.node}
		d.nodes = append(d.nodes, d.byID[id])
	}
	return []*dotNode{d.byID[id]}
}

func (d *reader) chain(s *ast.EdgeStmt, scope dotScope) (mentioned []*dotNode) {
	sources, own := d.vertex(s.From, scope), d.joined(scope.edge, s.Attrs)
	mentioned = append(mentioned, sources...)
	if end, ok := s.To.Vertex.(*ast.Node); ok && end.ID == dotList {
		for _, n := range sources {
			n.attributes = d.joined(n.attributes, s.Attrs)
		}
		return mentioned
	}
	for link := s.To; link != nil; link = link.To {
		if !link.Directed {
			d.Fail(0, "an edge from %s is undirected; write -> for --", stored.Quoted(s.From.String()))
		}
		targets := d.vertex(link.Vertex, scope)
		for _, from := range sources {
			for _, to := range targets {
				d.connect(dotEdge{from, to, own})
			}
		}
		sources, mentioned = targets, append(mentioned, targets...)
	}
	return mentioned
}

func (d *reader) connect(e dotEdge) {
	d.Meter.Work(1)
	if d.strict != nil {
		if i, repeated := d.strict[[2]*dotNode{e.from, e.to}]; repeated {
			if d.edges[i].raw("label") != e.raw("label") {
				d.Fail(0, "the graph is strict, so its edges from %s to %s become one and lose a label; remove the word strict",
					stored.Quoted(e.from.id), stored.Quoted(e.to.id))
			}
			return
		}
		d.Meter.Charge(reading.MapEntry)
		d.strict[[2]*dotNode{e.from, e.to}] = len(d.edges)
	}
	d.edges = meter.Append(d.Meter, d.edges, e)
}
