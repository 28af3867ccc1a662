// Package dot reads an automaton from a drawing in the language of Graphviz.
package dot

import (
	"cmp"
	"context"
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"github.com/rxalg/rxalg/dfa/dfafile/internal/markup"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/reading"
	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/internal/engine/automaton"
)

// Attributes of rxalg's, which Graphviz passes over. The first also says that labels are
// classes, with no other reading.
const (
	AlphabetAttribute = "rxalg_alphabet"
	SymbolsAttribute  = "rxalg_symbols" // a class that its label cuts short
	NameAttribute     = "rxalg_name"    // a name that its label does not give
)

type reader struct {
	*reading.Reader
	byID     map[string]*dotNode
	nodes    []*dotNode
	edges    []dotEdge
	graph    attributes
	strict   map[[2]*dotNode]int // the one edge between two nodes, if the graph is strict
	producer dotProducer
	// hasAccepting shows that a / in a state's label is no output.
	hasAccepting bool
}

// Read returns the automaton that the text draws.
func Read(ctx context.Context, r *reading.Reader) *automaton.Graph {
	graph := parseDOT(ctx, r)
	d := &reader{Reader: r, byID: map[string]*dotNode{}}
	if graph.Strict {
		d.strict = map[[2]*dotNode]int{}
	}
	d.statements(graph.Stmts, &dotSubgraph{}, dotScope{})
	d.edges = slices.DeleteFunc(d.edges, func(e dotEdge) bool { return strings.Contains(e.keyword("style"), "invis") })
	for i, e := range d.edges {
		r.Meter.Work(len(e.attributes))
		if e.keyword("dir") == "back" {
			d.edges[i].from, d.edges[i].to = e.to, e.from
			e = d.edges[i]
		}
		label := e.keyword("label")
		isCaption := label == "start" || e.from.keyword("shape") == "point" && markup.HasWord(label)
		e.to.isEntered, e.from.hasEdge = true, true
		e.to.isEnteredOnLabel = e.to.isEnteredOnLabel || label != ""
		e.from.hasLabelledEdge = e.from.hasLabelledEdge || label != "" && !isCaption
	}
	alphabet, isOurs := reading.ParseClass(r.Meter, d.graph.text(AlphabetAttribute))
	r.Alphabet, d.hasAccepting = alphabet, isOurs || slices.ContainsFunc(d.nodes, (*dotNode).isAccepting)
	r.IsOwn, d.producer = isOurs, d.producerOf(dotText(graph.ID))
	for _, n := range d.nodes {
		d.addState(n)
	}
	for _, e := range d.edges {
		d.addEdge(e)
	}
	d.assumeStart()
	r.RequireStart("point at it from a node named __start0, or from one with shape=point")
	switch {
	case d.producer == byOpenFst || d.producer == byFoma && r.SymbolTable != nil:
		r.ReadCodesOrSymbols()
	case d.producer == byFoma:
		r.ReadSymbols()
	}
	return r.Finish()
}

// assumeStart follows OpenFst's fstdraw and then foma, for want of an arrow.
func (d *reader) assumeStart() {
	if len(d.Starts) > 0 {
		return
	}
	bold := slices.DeleteFunc(slices.Clone(d.nodes), func(n *dotNode) bool { return n.isMarker || n.keyword("style") != "bold" })
	pointers := slices.DeleteFunc(slices.Clone(d.nodes), func(n *dotNode) bool { return n.isEntered || !n.hasEdge || n.hasLabelledEdge })
	d.StartAssumed = d.producer != byOpenFst || len(bold) != 1
	switch zero := d.byID["0"]; {
	case d.Start != "":
	case len(bold) == 1:
		d.Starts = []uint32{bold[0].state}
		d.Note("no arrow marks the start, so it is taken to be the bold state, %s; --start names another", stored.Quoted(bold[0].id))
	case len(pointers) == 1 && pointers[0] != zero:
		d.Starts = []uint32{pointers[0].state}
		d.Note("the start is taken to be %s, which only points at a state; --start names another", stored.Quoted(pointers[0].id))
	case zero != nil && !zero.isMarker:
		d.Starts = []uint32{zero.state}
		d.Note("nothing marks the start, so it is taken to be state 0, as in foma's drawings; --start names another")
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

func (d *reader) addState(n *dotNode) {
	d.Meter.Work(len(n.attributes))
	n.isMarker = n.looksLikeMarker()
	if n.isMarker {
		return
	}
	name := dotText(withNodeID(n.raw("label"), n.id))
	if !d.IsOwn {
		name = strings.TrimSpace(name)
	}
	if given := n.text(NameAttribute); given != "" && json.Unmarshal([]byte(given), &name) == nil {
		n.state = d.AddState(d.Meter, name, n.isAccepting())
		return
	}
	if d.producer == byOpenFst {
		d.addFstState(n, name)
		return
	}
	isRecord := strings.HasSuffix(n.keyword("shape"), "record")
	if !d.hasAccepting && d.Mode != reading.Literal && (strings.Contains(name, "/") || isRecord && strings.Contains(name, "|")) {
		d.RefuseMachine(d.LineOfValue(n.raw("label")), "a Moore machine", "the state "+stored.Quoted(name)+" has an output (--labels literal takes that for its name)")
	}
	if n.isExit() {
		d.Note("an arrow to a point or an invisible node is read as the mark of an accepting state")
	}
	n.state = d.AddState(d.Meter, cmp.Or(name, n.id), n.isAccepting() || n.isExit())
	if n.isMarked("initial", "is_start", "root") {
		d.Starts = append(d.Starts, n.state)
	}
}

func (d *reader) addEdge(e dotEdge) {
	if e.from.isMarker {
		d.Starts = append(d.Starts, e.to.state)
		return
	}
	raw := cmp.Or(e.raw(SymbolsAttribute), e.raw("label"), e.raw("xlabel"), e.raw("taillabel"), e.raw("headlabel"))
	text := dotText(raw)
	if d.producer == byOpenFst || d.producer == byFoma {
		for _, symbol := range d.symbolsOn(raw, text) {
			number := d.LabelNumber(symbol, 0)
			d.Labels[number].Source = cmp.Or(d.Labels[number].Source, raw)
			d.AddArc(e.from.state, e.to.state, number)
		}
		return
	}
	if symbol, isPair := withoutIdentityPairs(text); isPair && !d.IsOwn && d.Mode != reading.Literal {
		d.Note(reading.IdentityPairNote)
		text = symbol
	}
	number, seen := d.LabelNumbers[text]
	if !seen {
		number = d.LabelNumber(text, 0)
		l := &d.Labels[number]
		l.Source = raw
		switch {
		case d.IsOwn && text == "ε":
			l.Empty, l.Known = true, true
		case d.IsOwn && (!markup.IsEpsilon(text) || markup.IsEpsilonLookAlike(text)):
			l.Set, l.Known = reading.ParseClass(d.Meter, text)
		case d.producer == byBrics && d.Mode != reading.Literal:
			l.Set, l.Known = d.ParseRange(l, text, true)
		}
		if !l.Known {
			d.checkLabel(e, l)
		}
	}
	if dir := e.keyword("dir"); dir == "both" {
		d.AddArc(e.to.state, e.from.state, number)
	}
	d.AddArc(e.from.state, e.to.state, number)
}

// checkLabel refuses the labels of other machines, unless told how to read them.
func (d *reader) checkLabel(e dotEdge, l *reading.Label) {
	if d.Mode != reading.Guess {
		return
	}
	if l.Text == "" && !e.to.isExit() {
		d.Note("the edge from %s to %s has no label, and is read as an ε-move, like any other with none", stored.Quoted(e.from.id), stored.Quoted(e.to.id))
	}
	_, isClass := reading.ParseClass(d.Meter, markup.Plain(l.Text))
	_, isRange := d.ParseRange(l, l.Text, false)
	if isClass || isRange {
		return
	}
	const otherwise = " (--labels literal or tokens reads it all the same)"
	for _, arrow := range []string{"->", "→", "/", ":", ";"} {
		in, out, _ := strings.Cut(l.Text, arrow)
		in, out = strings.TrimSpace(in), strings.TrimSpace(out)
		if in == "" || out == "" || strings.HasSuffix(in, ",") || out[0] == ',' {
			continue
		}
		if strings.Contains(in, ",") && arrow != ":" || strings.Contains(out, ",") && strings.Contains("->→", arrow) {
			d.RefuseMachine(d.LineOf(l), "a pushdown automaton or a Turing machine", "the label "+stored.Quoted(l.Text)+" changes a stack or tape"+otherwise)
		}
		if arrow != ";" {
			d.RefuseMachine(d.LineOf(l), "a Mealy machine or a transducer", "the label "+stored.Quoted(l.Text)+" has an output"+otherwise)
		}
	}
}
