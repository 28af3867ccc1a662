package steps

import (
	"slices"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/minimize"
)

// Splits writes how Hopcroft's algorithm sorted the states of d into blocks.
func Splits(doc *Document, d *dfa.DFA, splits []minimize.Split) {
	doc.Heading("Splitting the states into blocks")
	for _, split := range splits {
		accepting, rejecting := block(d, split.Accepting), block(d, split.Rejecting)
		doc.Line("split", "%s is accepted from %s and rejected from %s", doc.Word(split.Word), accepting, rejecting)
		if split.Splitter == nil {
			continue
		}
		symbol, _ := utf8.DecodeRuneInString(split.Word)
		if !leadsInto(d, split.Accepting[0], symbol, split.Splitter) {
			accepting, rejecting = rejecting, accepting
		}
		doc.Detail("splitter", "on %s, %s moves into %s and %s does not",
			doc.Symbols(symbols.Between(symbol, symbol), d.Alphabet()), accepting, block(d, split.Splitter), rejecting)
	}
	if len(splits) == 0 {
		doc.Line("stable", "every state "+Verdict(d.Accepting(0))+", so no word tells two apart")
	} else {
		doc.Line("stable", "no word tells two states of one block apart")
	}
}

func leadsInto(d *dfa.DFA, state int, symbol rune, states []int) bool {
	_, found := slices.BinarySearch(states, d.Step(state, symbol))
	return found
}

// Merges writes which states of d make each state of the minimal DFA.
func Merges(doc *Document, d *dfa.DFA, classes []minimize.Class) {
	doc.Heading("Merging each block into one state")
	reached := make([]bool, d.States())
	for state, class := range classes {
		doc.Line("merge", "%s becomes the new %s, first reached by %s", block(d, class.States), stateName(state), doc.Word(class.Word))
		for _, member := range class.States {
			reached[member] = true
		}
	}
	var unreached []int
	for state := range reached {
		if !reached[state] {
			unreached = append(unreached, state)
		}
	}
	if unreached != nil {
		doc.Line("unreachable", "%s is dropped, since no word leads there", block(d, unreached))
	}
}

func block(d *dfa.DFA, states []int) Span {
	names := make([]Span, len(states))
	for i, state := range states {
		names[i] = Name(d.Name(state))
	}
	return Phrase("{%s}", Join(names, ", "))
}
