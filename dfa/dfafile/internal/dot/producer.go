package dot

import (
	"cmp"
	"slices"
	"strings"

	"github.com/rxalg/rxalg/dfa/dfafile/internal/markup"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/reading"
	"github.com/rxalg/rxalg/dfa/internal/stored"
)

// A dotProducer is a program whose drawings have labels in a notation of their own.
type dotProducer int

const (
	byAnyone  dotProducer = iota
	byBrics               // dk.brics.automaton's toDot
	byFoma                // print dot
	byOpenFst             // fstdraw
)

var (
	// omegaAcceptance is in the title of Spot's drawings.
	omegaAcceptance = markup.Pattern{Source: `(?i)b(?:ü|ue?)chi|\b(?:Inf|Fin)\(|\[(?:all|none|[^\]]*(?:Rabin|Streett|parity)[^\]]*)\]`}
	// bitVector is a label of MONA's with several tracks.
	bitVector = markup.Pattern{Source: `^[01X, ]+\n[01X, \n]*X[01X, \n]*$`}
	// propositions is a label with a Boolean operator, or with sets of acceptance.
	propositions = markup.Pattern{Source: `![\w"]|\w [&|] \w|\n\{\d|[⓿❶-❿]`}
)

// producerOf knows a program by the name and look of its graph, and refuses those
// that draw something else than an automaton over symbols.
func (d *reader) producerOf(graphID string) dotProducer {
	everyLabel := func(test func(label string) bool) bool {
		return !slices.ContainsFunc(d.edges, func(e dotEdge) bool { return !test(e.text("label")) })
	}
	const otherwise = " (--labels tokens reads it all the same)"
	marker := d.byID["I"]
	hasSpotMarker := marker != nil && marker.keyword("style") == "invis" && marker.keyword("width") == "0"
	switch {
	case d.IsOwn:
	case d.Mode == reading.Guess && (strings.HasPrefix(graphID, "MONA") || d.byID["init"] != nil && !everyLabel(func(label string) bool { return !bitVector.Get().MatchString(label) })):
		d.Refuse(0, "this is a drawing by MONA, not an automaton over plain symbols: a label is a vector of bits, in which X is either"+otherwise)
	case d.Mode == reading.Guess && (omegaAcceptance.Get().MatchString(d.graph.text("label")) ||
		hasSpotMarker && !everyLabel(func(label string) bool { return !propositions.Get().MatchString(label) })):
		d.Refuse(0, "this is a Büchi or other ω-automaton, as Spot draws, not an automaton over plain symbols: "+
			"it reads infinite words, and a label is a formula"+otherwise)
	case d.Mode == reading.Guess && hasSpotMarker:
		d.Note("this looks like a drawing by Spot, whose Büchi automata read infinite words and have formulas for labels; " +
			"it is read as a finite automaton over plain symbols")
	case graphID == "Automaton" && d.byID["initial"] != nil:
		return byBrics
	case graphID == "FST" && (d.graph.raw("ranksep") != "" || d.graph.raw("center") != ""):
		return byOpenFst
	case graphID == "A" && d.byID["0"] != nil && everyLabel(func(label string) bool { return strings.HasSuffix(label, " ") }):
		return byFoma
	}
	return byAnyone
}

// addFstState takes the weight off a state's label, as in 2/3.5.
func (d *reader) addFstState(n *dotNode, label string) {
	name, weight := cutWeight(label)
	n.state = d.AddState(d.Meter, cmp.Or(name, n.id), n.isAccepting() && d.IsPassable(0, weight))
}

// cutWeight returns "0" for a label with no weight.
func cutWeight(label string) (rest, weight string) {
	if slash := strings.LastIndexByte(label, '/'); slash > 0 && reading.IsWeight(label[slash+1:]) {
		return label[:slash], label[slash+1:]
	}
	return label, "0"
}

// withoutIdentityPairs reads a:a, or a list of such pairs.
func withoutIdentityPairs(label string) (string, bool) {
	if symbol, isPair := reading.IdentityPair(label); isPair || !strings.Contains(label, ":") {
		return symbol, isPair
	}
	items := strings.FieldsFunc(label, func(r rune) bool { return r == ',' || r == '\n' || r == ' ' })
	for i, item := range items {
		var isPair bool
		items[i], isPair = reading.IdentityPair(item)
		if !isPair {
			return "", false
		}
	}
	return strings.Join(items, ","), true
}

// symbolsOn returns the symbols on an edge by foma or OpenFst, as AT&T text spells
// them. raw is the label as written.
func (d *reader) symbolsOn(raw, label string) []string {
	if d.producer == byFoma {
		return d.fomaSymbols(raw, label)
	}
	label, weight := cutWeight(label)
	if symbol, isPair := reading.IdentityPair(label); isPair {
		label = symbol
	} else if in, out, _ := strings.Cut(label, ":"); in != "" && out != "" {
		d.RequireAcceptor(d.LineOfValue(raw), in, out)
		label = in
	}
	if !d.IsPassable(0, weight) {
		return nil
	}
	return []string{cmp.Or(label, reading.EpsilonName)}
}

// fomaSymbols splits a label in which a space or a line break ends each symbol.
func (d *reader) fomaSymbols(raw, label string) (list []string) {
	for len(label) > 1 {
		end := 1 + strings.IndexAny(label[1:], " \n")
		symbol := label[:end]
		label = label[end+1:]
		switch {
		case symbol == "0":
			symbol = reading.EpsilonName
		case symbol == `"0"` || symbol == `"?"`:
			symbol = symbol[1:2]
		case symbol == "@":
			symbol = reading.OtherName
		case symbol == "?" || strings.HasPrefix(symbol, "<") && strings.HasSuffix(symbol, ">") && strings.Contains(symbol, ":"):
			d.RefuseMachine(d.LineOfValue(raw), "a transducer", "the label "+stored.Quoted(symbol)+" has an output")
		}
		list = append(list, symbol)
	}
	return list
}
