package dfafile

import (
	"fmt"
	"slices"
	"strings"
)

// Labels names a way to read the labels of edges.
type Labels string

// The ways to read labels. Only Guess, which is the zero value's, gives notes.
const (
	// Guess takes each label as its author most likely meant it.
	Guess Labels = "guess"
	// Literal takes a label as JFLAP does: λ is a symbol, and a,b is three in a row.
	Literal Labels = "literal"
	// Lists takes a,b for either symbol, 0..9 and [0-9] for ranges, λ for the empty
	// word, Σ for any symbol, and anything else for symbols in a row.
	Lists Labels = "lists"
	// Expressions is Lists, with anything else an expression in textbook notation.
	Expressions Labels = "regex"
	// Tokens is Lists, with anything else the name of one symbol.
	Tokens Labels = "tokens"
)

// LabelReadings lists every way to read labels.
func LabelReadings() []Labels { return []Labels{Guess, Literal, Lists, Expressions, Tokens} }

// ParseLabels returns the reading with that name; "" names Guess.
func ParseLabels(name string) (Labels, error) {
	if name == "" {
		return Guess, nil
	}
	if l := Labels(strings.ToLower(name)); slices.Contains(LabelReadings(), l) {
		return l, nil
	}
	return "", fmt.Errorf("unknown reading of labels %q: choose one of %s", name, joined(LabelReadings()))
}
