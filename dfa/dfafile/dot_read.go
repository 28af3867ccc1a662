package dfafile

import (
	"cmp"
	"encoding/json"
	"slices"
	"strconv"
	"strings"
)

type dotReader struct {
	*reader
	byID     map[string]*dotNode
	nodes    []*dotNode
	edges    []dotEdge
	graph    attributes
	strict   map[[2]*dotNode]int // the one edge between two nodes, if the graph is strict
	producer dotProducer
	// hasAccepting shows that a / in a state's label is no output.
	hasAccepting bool
}

func (r *reader) dot() {
	graph := r.parseDOT()
	d := &dotReader{reader: r, byID: map[string]*dotNode{}}
	if graph.Strict {
		d.strict = map[[2]*dotNode]int{}
	}
	d.statements(graph.Stmts, &dotSubgraph{}, dotScope{})
	d.edges = slices.DeleteFunc(d.edges, func(e dotEdge) bool { return strings.Contains(e.keyword("style"), "invis") })
	for i, e := range d.edges {
		r.m.Work(len(e.attributes))
		if e.keyword("dir") == "back" {
			d.edges[i].from, d.edges[i].to = e.to, e.from
			e = d.edges[i]
		}
		label := e.keyword("label")
		e.to.isEntered, e.from.hasEdge = true, true
		e.to.isEnteredOnLabel = e.to.isEnteredOnLabel || label != ""
		e.from.hasLabelledEdge = e.from.hasLabelledEdge || label != "" && label != "start" && !(e.from.keyword("shape") == "point" && hasWord(label))
	}
	alphabet, isOurs := parseClass(r.m, d.graph.text(dotAlphabet))
	r.alphabet, d.hasAccepting = alphabet, isOurs || slices.ContainsFunc(d.nodes, (*dotNode).isAccepting)
	r.isOwn, d.producer = isOurs, d.producerOf(dotText(graph.ID))
	for _, n := range d.nodes {
		d.addState(n)
	}
	for _, e := range d.edges {
		d.addEdge(e)
	}
	d.assumeStart()
	r.requireStart("point at it from a node named __start0, or from one with shape=point")
	switch {
	case d.producer == byOpenFst || d.producer == byFoma && r.SymbolTable != nil:
		r.readCodesOrSymbols()
	case d.producer == byFoma:
		r.readSymbols()
	}
}

// assumeStart follows OpenFst's fstdraw and then foma, for want of an arrow.
func (d *dotReader) assumeStart() {
	if len(d.Starts) > 0 {
		return
	}
	bold := slices.DeleteFunc(slices.Clone(d.nodes), func(n *dotNode) bool { return n.isMarker || n.keyword("style") != "bold" })
	pointers := slices.DeleteFunc(slices.Clone(d.nodes), func(n *dotNode) bool { return n.isEntered || !n.hasEdge || n.hasLabelledEdge })
	d.startAssumed = d.producer != byOpenFst || len(bold) != 1
	switch zero := d.byID["0"]; {
	case d.Start != "":
	case len(bold) == 1:
		d.Starts = []uint32{bold[0].state}
		d.note("no arrow marks the start, so it is taken to be the bold state, %s; --start names another", quoted(bold[0].id))
	case len(pointers) == 1 && pointers[0] != zero:
		d.Starts = []uint32{pointers[0].state}
		d.note("the start is taken to be %s, which only points at a state; --start names another", quoted(pointers[0].id))
	case zero != nil && !zero.isMarker:
		d.Starts = []uint32{zero.state}
		d.note("nothing marks the start, so it is taken to be state 0, as in foma's drawings; --start names another")
	}
}

func (n *dotNode) isAccepting() bool {
	rings, _ := strconv.Atoi(n.keyword("peripheries"))
	shape := n.keyword("shape")
	return strings.HasPrefix(shape, "double") || shape == "tripleoctagon" || rings > 1 || n.isMarked("accepting", "is_final")
}

// isMarked reports an attribute that is true, or a style as for TikZ, with one of the names.
func (n *dotNode) isMarked(names ...string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return n.keyword(name) == "true" || strings.Contains(n.keyword("style"), name) })
}

// isExit reports the end of an arrow that leaves a state, as some books mark an accepting one.
func (n *dotNode) isExit() bool {
	isHidden := n.keyword("shape") == "point" || strings.Contains(n.keyword("style"), "invis")
	return isHidden && n.isEntered && !n.isEnteredOnLabel && !n.hasEdge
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
	n.isMarker = n.looksLikeMarker()
	if n.isMarker {
		return
	}
	name := dotText(withNodeID(n.raw("label"), n.id))
	if !d.isOwn {
		name = strings.TrimSpace(name)
	}
	if given := n.text(dotName); given != "" && json.Unmarshal([]byte(given), &name) == nil {
		n.state = d.AddState(d.m, name, n.isAccepting())
		return
	}
	if d.producer == byOpenFst {
		d.addFstState(n, name)
		return
	}
	isRecord := strings.HasSuffix(n.keyword("shape"), "record")
	if !d.hasAccepting && d.Labels != Literal && (strings.Contains(name, "/") || isRecord && strings.Contains(name, "|")) {
		d.refuseMachine(d.dotLine(n.raw("label")), "a Moore machine", "the state "+quoted(name)+" has an output (--labels literal takes that for its name)")
	}
	if n.isExit() {
		d.note("an arrow to a point or an invisible node is read as the mark of an accepting state")
	}
	n.state = d.AddState(d.m, cmp.Or(name, n.id), n.isAccepting() || n.isExit())
	if n.isMarked("initial", "is_start", "root") {
		d.Starts = append(d.Starts, n.state)
	}
}

func (d *dotReader) addEdge(e dotEdge) {
	if e.from.isMarker {
		d.Starts = append(d.Starts, e.to.state)
		return
	}
	raw := cmp.Or(e.raw(dotSymbols), e.raw("label"), e.raw("xlabel"), e.raw("taillabel"), e.raw("headlabel"))
	text := dotText(raw)
	if d.producer == byOpenFst || d.producer == byFoma {
		for _, symbol := range d.symbolsOn(raw, text) {
			number := d.label(symbol, 0)
			d.labels[number].source = cmp.Or(d.labels[number].source, raw)
			d.addArc(e.from.state, e.to.state, number)
		}
		return
	}
	if symbol, isPair := withoutIdentityPairs(text); isPair && !d.isOwn && d.Labels != Literal {
		d.note(identityPairNote)
		text = symbol
	}
	number, seen := d.labelNumbers[text]
	if !seen {
		number = d.label(text, 0)
		l := &d.labels[number]
		l.source = raw
		switch {
		case d.isOwn && text == epsilon:
			l.empty, l.known = true, true
		case d.isOwn && (!isEpsilon(text) || isEpsilonLookAlike(text)):
			l.set, l.known = parseClass(d.m, text)
		case d.producer == byBrics && d.Labels != Literal:
			l.set, l.known = d.parseRange(l, text, true)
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
	if l.text == "" && !e.to.isExit() {
		d.note("the edge from %s to %s has no label, and is read as an ε-move, like any other with none", quoted(e.from.id), quoted(e.to.id))
	}
	_, isClass := parseClass(d.m, plain(l.text))
	_, isRange := d.parseRange(l, l.text, false)
	if isClass || isRange {
		return
	}
	const otherwise = " (--labels literal or tokens reads it all the same)"
	for _, arrow := range []string{"->", "→", "/", ":", ";"} {
		in, out, _ := strings.Cut(l.text, arrow)
		in, out = strings.TrimSpace(in), strings.TrimSpace(out)
		if in == "" || out == "" || strings.HasSuffix(in, ",") || out[0] == ',' {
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
	if l.offset > 0 {
		return r.lineAt(l.offset)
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
		at += i
		if strings.HasSuffix(strings.TrimRight(r.text[:at], " \t"), "=") {
			return r.lineAt(at)
		}
		at += len(value)
	}
}
