package syntax

import (
	"strings"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A vocabulary is what an engine's shorthands mean under some flags.
type vocabulary struct {
	classes []ClassName
	anchors []AnchorName
	// lineEnds is what . does not match, and where ^ and $ hold under multiLine.
	lineEnds symbols.Set
	// fold returns the symbols of a set in every case.
	fold func(symbols.Set) symbols.Set
	// foldSymbol replaces fold for a symbol that is not part of a range, if set.
	foldSymbol func(rune) symbols.Set
}

// cases returns what r matches where case is ignored.
func (v *vocabulary) cases(r rune) symbols.Set {
	if v.foldSymbol != nil {
		return v.foldSymbol(r)
	}
	return v.fold(symbols.Between(r, r))
}

// A ClassName is a spelling of a set, such as \d.
type ClassName struct {
	Text string
	Set  symbols.Set
}

// An AnchorName is a spelling of an anchor, such as \b.
type AnchorName struct {
	Text string
	Test term.Test
	Set  symbols.Set
	// OfWords says that the anchor tests the caller's word symbols, not Set.
	OfWords bool
}

// Symbols returns the set that the anchor tests, given the word symbols.
func (a AnchorName) Symbols(word symbols.Set) symbols.Set {
	if a.OfWords {
		return word
	}
	return a.Set
}

// shorthands names each set by a letter, and its complement by the capital.
func shorthands(letters string, sets ...symbols.Set) []ClassName {
	var classes []ClassName
	for i, set := range sets {
		text := `\` + letters[i:i+1]
		classes = append(classes, ClassName{text, set}, ClassName{strings.ToUpper(text), set.Complement()})
	}
	return classes
}

// lineVocabulary starts a vocabulary in which . stops at lineEnds.
func lineVocabulary(lineEnds symbols.Set, fold func(symbols.Set) symbols.Set, classes []ClassName) *vocabulary {
	return &vocabulary{lineEnds: lineEnds, fold: fold, classes: append([]ClassName{{".", lineEnds.Complement()}}, classes...)}
}

// dot returns what . matches without the flag dotAll.
func (v *vocabulary) dot() symbols.Set { return v.classes[0].Set }

func asciiDigits() symbols.Set { return symbols.Between('0', '9') }

func asciiSpaces() symbols.Set { return symbols.Of(asciiWhiteSpace) }

const asciiWhiteSpace = "\t\n\v\f\r "
