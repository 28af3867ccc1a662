package dfafile

import (
	"cmp"
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot/ast"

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
	isEntered, hasLabelledEdge, hasEdge bool

	isMarker bool // it only points at the start
	state    uint32
}

type dotEdge struct {
	from, to *dotNode
	attributes
}

// A dotScope has the defaults of a graph or subgraph.
type dotScope struct{ node, edge attributes }

type dotReader struct {
	*reader
	byID      map[string]*dotNode
	nodes     []*dotNode
	edges     []dotEdge
	graph     attributes
	strict    map[[2]*dotNode]int // the one edge between two nodes, if the graph is strict
	subgraphs map[string][]*dotNode
	// hasAccepting shows that a / in a state's label is no output.
	hasAccepting bool
}

func (r *reader) dot() {
	graph := r.parseDOT()
	d := &dotReader{reader: r, byID: map[string]*dotNode{}, subgraphs: map[string][]*dotNode{}}
	if graph.Strict {
		d.strict = map[[2]*dotNode]int{}
	}
	d.statements(graph.Stmts, dotScope{})
	d.edges = slices.DeleteFunc(d.edges, func(e dotEdge) bool { return strings.Contains(e.keyword("style"), "invis") })
	for i, e := range d.edges {
		if r.m.Work(len(e.attributes)); e.keyword("dir") == "back" {
			d.edges[i].from, d.edges[i].to = e.to, e.from
			e = d.edges[i]
		}
		label := e.keyword("label")
		e.to.isEntered, e.from.hasEdge = true, true
		e.from.hasLabelledEdge = e.from.hasLabelledEdge || label != "" && label != "start"
	}
	alphabet, isOurs := parseClass(r.m, d.graph.text(dotAlphabet))
	r.alphabet, d.hasAccepting = alphabet, isOurs || slices.ContainsFunc(d.nodes, (*dotNode).isAccepting)
	for _, n := range d.nodes {
		d.addState(n)
	}
	for _, e := range d.edges {
		d.addEdge(e, isOurs)
	}
	d.takeBoldForStart()
	r.requireStart("point at it from a node named __start0, or from one with shape=point")
	if !d.hasAccepting {
		r.note("no state has shape=doublecircle or peripheries=2, so none accepts")
	}
}

// takeBoldForStart follows OpenFst's fstdraw, for want of an arrow.
func (d *dotReader) takeBoldForStart() {
	bold := slices.DeleteFunc(slices.Clone(d.nodes), func(n *dotNode) bool { return n.isMarker || n.keyword("style") != "bold" })
	if len(d.Starts) == 0 && len(bold) == 1 {
		d.Starts = []uint32{bold[0].state}
		d.note("no arrow marks the start, so it is taken to be the bold state, %s", quoted(bold[0].id))
	}
}

// statements returns the nodes that they mention.
func (d *dotReader) statements(list []ast.Stmt, scope dotScope) (mentioned []*dotNode) {
	for _, statement := range list {
		switch s := statement.(type) {
		case *ast.Attr:
			d.graph = append(d.graph, s)
		case *ast.AttrStmt:
			switch s.Kind {
			case ast.NodeKind:
				scope.node = d.joined(scope.node, s.Attrs)
			case ast.EdgeKind:
				scope.edge = d.joined(scope.edge, s.Attrs)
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
	d.m.Work(len(mentioned))
	d.m.Charge(8 * len(mentioned))
	return mentioned
}

func (d *dotReader) joined(defaults, own attributes) attributes {
	d.m.Charge(8 * (len(defaults) + len(own)))
	return slices.Concat(defaults, own)
}

func (d *dotReader) vertex(v ast.Vertex, scope dotScope) []*dotNode {
	if s, ok := v.(*ast.Subgraph); ok {
		nodes := d.statements(s.Stmts, scope)
		if id := dotText(s.ID); id != "" && id != dotList { // a subgraph may be opened again
			d.subgraphs[id] = append(d.subgraphs[id], nodes...)
			return d.subgraphs[id]
		}
		return nodes
	}
	id := dotText(v.(*ast.Node).ID)
	if d.byID[id] == nil {
		d.byID[id] = &dotNode{id: id, attributes: scope.node}
		d.nodes = append(d.nodes, d.byID[id])
	}
	return []*dotNode{d.byID[id]}
}

func (d *dotReader) chain(s *ast.EdgeStmt, scope dotScope) (mentioned []*dotNode) {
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
			d.fail(0, "an edge from %s is undirected; write -> for --", quoted(s.From.String()))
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

func (d *dotReader) connect(e dotEdge) {
	d.m.Work(1)
	if d.strict != nil {
		if i, repeated := d.strict[[2]*dotNode{e.from, e.to}]; repeated {
			if d.edges[i].raw("label") != e.raw("label") {
				d.fail(0, "the graph is strict, so its edges from %s to %s become one and lose a label; remove the word strict",
					quoted(e.from.id), quoted(e.to.id))
			}
			return
		}
		d.m.Charge(mapEntry)
		d.strict[[2]*dotNode{e.from, e.to}] = len(d.edges)
	}
	d.edges = meter.Append(d.m, d.edges, e)
}

func (n *dotNode) isAccepting() bool {
	rings, _ := strconv.Atoi(n.keyword("peripheries"))
	return strings.HasPrefix(n.keyword("shape"), "double") || rings > 1 || n.keyword("accepting") == "true"
}

func (n *dotNode) looksLikeMarker() bool {
	id := strings.ToLower(n.id)
	isHidden := slices.Contains([]string{"none", "point", "plaintext", "plain"}, n.keyword("shape")) ||
		strings.Contains(n.keyword("style"), "invis") || n.raw("label") != "" && n.keyword("label") == ""
	isNamedSo := strings.HasPrefix(id, "__start") || slices.Contains([]string{"", "start", "init", "initial"}, strings.Trim(id, "_ "))
	return (isHidden || isNamedSo && n.hasEdge) && !n.isEntered && !n.hasLabelledEdge && !n.isAccepting()
}

// withNodeID puts a node's identifier for \N in a label as written, where \\N is text.
func withNodeID(label, id string) string {
	if !strings.Contains(label, `\N`) {
		return label
	}
	return strings.NewReplacer(`\\`, `\\`, `\N`, strings.ReplaceAll(id, `\`, `\\`)).Replace(label)
}

func (d *dotReader) addState(n *dotNode) {
	d.m.Work(len(n.attributes))
	if n.isMarker = n.looksLikeMarker(); n.isMarker {
		return
	}
	name := strings.TrimSpace(dotText(withNodeID(n.raw("label"), n.id)))
	if given := n.text(dotName); given != "" && json.Unmarshal([]byte(given), &name) == nil {
		n.state = d.AddState(d.m, name, n.isAccepting())
		return
	}
	isRecord := strings.HasSuffix(n.keyword("shape"), "record")
	if !d.hasAccepting && d.Labels != Literal && (strings.Contains(name, "/") || isRecord && strings.Contains(name, "|")) {
		d.refuseMachine(d.dotLine(n.raw("label")), "a Moore machine", "the state "+quoted(name)+" has an output (--labels literal takes that for its name)")
	}
	if n.state = d.AddState(d.m, cmp.Or(name, n.id), n.isAccepting()); n.keyword("initial") == "true" {
		d.Starts = append(d.Starts, n.state)
	}
}

func (d *dotReader) addEdge(e dotEdge, isOurs bool) {
	if e.from.isMarker {
		d.Starts = append(d.Starts, e.to.state)
		return
	}
	raw := cmp.Or(e.raw(dotSymbols), e.raw("label"), e.raw("xlabel"), e.raw("taillabel"), e.raw("headlabel"))
	text := dotText(raw)
	number, seen := d.labelNumbers[text]
	if !seen {
		number = d.label(text, 0)
		l := &d.labels[number]
		l.source = raw
		switch {
		case isOurs && text == epsilon:
			l.empty, l.known = true, true
		case isOurs && !isEpsilon(text):
			l.set, l.known = parseClass(d.m, text)
		}
		if !l.known {
			d.checkLabel(e, l)
		}
	}
	if dir := e.keyword("dir"); dir == "both" {
		d.addArc(e.to.state, e.from.state, number)
	}
	d.addArc(e.from.state, e.to.state, number)
}

// checkLabel refuses the labels of other machines, unless told how to read them.
func (d *dotReader) checkLabel(e dotEdge, l *label) {
	if d.Labels != Guess {
		return
	}
	if l.text == "" {
		d.note("the edge from %s to %s has no label, and is read as an ε-move, like any other with none", quoted(e.from.id), quoted(e.to.id))
	}
	if _, isClass := parseClass(d.m, l.text); isClass {
		return
	}
	const otherwise = " (--labels literal or tokens reads it all the same)"
	for _, arrow := range []string{"->", "→", "/", ":", ";"} {
		in, out, _ := strings.Cut(l.text, arrow)
		if in, out = strings.TrimSpace(in), strings.TrimSpace(out); in == "" || out == "" || strings.HasSuffix(in, ",") || out[0] == ',' {
			continue
		}
		if strings.Contains(in, ",") && arrow != ":" || strings.Contains(out, ",") && strings.Contains("->→", arrow) {
			d.refuseMachine(d.lineOf(l), "a pushdown automaton or a Turing machine", "the label "+quoted(l.text)+" changes a stack or tape"+otherwise)
		}
		if arrow != ";" {
			d.refuseMachine(d.lineOf(l), "a Mealy machine or a transducer", "the label "+quoted(l.text)+" has an output"+otherwise)
		}
	}
}

// lineOf returns where a label first stands, or 0.
func (r *reader) lineOf(l *label) int {
	if l.source != "" {
		return r.dotLine(l.source)
	}
	return l.line
}

// dotLine finds the value of an attribute, since gonum's tree keeps no places.
func (r *reader) dotLine(value string) int {
	for at := 0; ; {
		i := strings.Index(r.text[at:], value)
		if i < 0 {
			return 0
		}
		if at += i; strings.HasSuffix(strings.TrimRight(r.text[:at], " \t"), "=") {
			return r.lineAt(at)
		}
		at += len(value)
	}
}
