package dfafile

import (
	"cmp"
	"slices"
	"strings"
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
	omegaAcceptance = lazyPattern{source: `(?i)b(?:ü|ue?)chi|\b(?:Inf|Fin)\(|\[(?:all|none|[^\]]*(?:Rabin|Streett|parity)[^\]]*)\]`}
	// bitVector is a label of MONA's with several tracks.
	bitVector = lazyPattern{source: `^[01X, ]+\n[01X, \n]*X[01X, \n]*$`}
	// propositions is a label with a Boolean operator, or with sets of acceptance.
	propositions = lazyPattern{source: `![\w"]|\w [&|] \w|\n\{\d|[⓿❶-❿]`}
)

// producerOf knows a program by the name and look of its graph, and refuses those
// that draw something else than an automaton over symbols.
func (d *dotReader) producerOf(graphID string) dotProducer {
	everyLabel := func(test func(label string) bool) bool {
		return !slices.ContainsFunc(d.edges, func(e dotEdge) bool { return !test(e.text("label")) })
	}
	const otherwise = " (--labels tokens reads it all the same)"
	marker := d.byID["I"]
	hasSpotMarker := marker != nil && marker.keyword("style") == "invis" && marker.keyword("width") == "0"
	switch {
	case d.isOwn:
	case d.Labels == Guess && (strings.HasPrefix(graphID, "MONA") || d.byID["init"] != nil && !everyLabel(func(label string) bool { return !bitVector.get().MatchString(label) })):
		d.refuse(0, "this is a drawing by MONA, not an automaton over plain symbols: a label is a vector of bits, in which X is either"+otherwise)
	case d.Labels == Guess && (omegaAcceptance.get().MatchString(d.graph.text("label")) ||
		hasSpotMarker && !everyLabel(func(label string) bool { return !propositions.get().MatchString(label) })):
		d.refuse(0, "this is a Büchi or other ω-automaton, as Spot draws, not an automaton over plain symbols: "+
			"it reads infinite words, and a label is a formula"+otherwise)
	case d.Labels == Guess && hasSpotMarker:
		d.note("this looks like a drawing by Spot, whose Büchi automata read infinite words and have formulas for labels; " +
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
func (d *dotReader) addFstState(n *dotNode, label string) {
	name, weight := cutWeight(label)
	n.state = d.AddState(d.m, cmp.Or(name, n.id), n.isAccepting() && d.isPassable(0, weight))
}

// cutWeight returns "0" for a label with no weight.
func cutWeight(label string) (rest, weight string) {
	if slash := strings.LastIndexByte(label, '/'); slash > 0 && isWeight(label[slash+1:]) {
		return label[:slash], label[slash+1:]
	}
	return label, "0"
}

const identityPairNote = "a label that writes what it reads, as a:a does, is read as that symbol; --labels literal reads it symbol by symbol"

// withoutIdentityPairs reads a:a, or a list of such pairs.
func withoutIdentityPairs(label string) (string, bool) {
	if symbol, isPair := identityPair(label); isPair || !strings.Contains(label, ":") {
		return symbol, isPair
	}
	items := strings.FieldsFunc(label, func(r rune) bool { return r == ',' || r == '\n' || r == ' ' })
	for i, item := range items {
		var isPair bool
		if items[i], isPair = identityPair(item); !isPair {
			return "", false
		}
	}
	return strings.Join(items, ","), true
}

// identityPair reads a:a.
func identityPair(label string) (symbol string, ok bool) {
	symbol = label[:len(label)/2]
	return symbol, symbol != "" && label == symbol+":"+symbol
}

// symbolsOn returns the symbols on an edge by foma or OpenFst, as AT&T text spells
// them. raw is the label as written.
func (d *dotReader) symbolsOn(raw, label string) []string {
	if d.producer == byFoma {
		return d.fomaSymbols(raw, label)
	}
	label, weight := cutWeight(label)
	if symbol, isPair := identityPair(label); isPair {
		label = symbol
	} else if in, out, _ := strings.Cut(label, ":"); in != "" && out != "" {
		d.requireAcceptor(d.dotLine(raw), in, out)
		label = in
	}
	if !d.isPassable(0, weight) {
		return nil
	}
	return []string{cmp.Or(label, attEpsilon)}
}

// fomaSymbols splits a label in which a space or a line break ends each symbol.
func (d *dotReader) fomaSymbols(raw, label string) (list []string) {
	for len(label) > 1 {
		end := 1 + strings.IndexAny(label[1:], " \n")
		symbol := label[:end]
		label = label[end+1:]
		switch {
		case symbol == "0":
			symbol = attEpsilon
		case symbol == `"0"` || symbol == `"?"`:
			symbol = symbol[1:2]
		case symbol == "@":
			symbol = attOther
		case symbol == "?" || strings.HasPrefix(symbol, "<") && strings.HasSuffix(symbol, ">") && strings.Contains(symbol, ":"):
			d.refuseMachine(d.dotLine(raw), "a transducer", "the label "+quoted(symbol)+" has an output")
		}
		list = append(list, symbol)
	}
	return list
}
