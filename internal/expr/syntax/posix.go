package syntax

import (
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/syntax/ucd"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// POSIX is the extended expressions of regcomp, with GNU's escapes, in glibc's
// locale C.UTF-8.
var POSIX = &Dialect{
	Name: "posix", Engine: POSIXEngine, Escape: func(r rune) string { return string(r) },
	Special: operators, OpenGroup: "(", MaxCount: 255,
	modes: dotAll,
	grammar: grammar{
		quirks:     stackedRepeats | openMinimum | paddedCounts | strictBraces | fixedAnchors | looseParen | plainGroups | posixBrackets | strictRanges,
		vocabulary: posixVocabulary,
		// GNU's own, which are read and never written.
		atomEscapes: []rule{
			{"`", (*parser).textStart}, {"'", (*parser).textEnd},
			{"w", gnuClass}, {"W", gnuClass}, {"s", gnuClass}, {"S", gnuClass},
		},
		symbolEscapes: []symbolRule{{"123456789", func(p *parser, start int, _ rune) (rune, bool) {
			p.backreference(start)
			return 0, false
		}}},
		quotable:   isNotAlphanumeric,
		posixClass: localeClass, ownWord: localeWord,
	},
}

var posixVocabularies variants

func posixVocabulary(m modes) *vocabulary {
	return posixVocabularies.get(m&dotAll != 0, func(dotIsAll bool) *vocabulary {
		v := lineVocabulary(term.Newline, foldASCII, nil)
		if dotIsAll {
			v.classes[0].Set = symbols.All()
		}
		v.anchors = []AnchorName{
			{Text: "^", Test: term.LineStart},
			{Text: "$", Test: term.LineEnd},
			{Text: `\<`, Test: term.WordStart, OfWords: true},
			{Text: `\>`, Test: term.WordEnd, OfWords: true},
			{Text: `\b`, Test: term.WordBoundary, OfWords: true},
			{Text: `\B`, Test: term.NotWordBoundary, OfWords: true},
		}
		return v
	})
}

// gnuClass returns the class whose letter was just read.
func gnuClass(p *parser, start int) *Node {
	letter, set := p.pattern[p.pos-1], localeWord()
	if letter == 's' || letter == 'S' {
		set = ucd.POSIX.Known("space")
	}
	return p.class(start, p.named(start, complementIf(letter == 'W' || letter == 'S', set)))
}

// localeClass gives [:name:] as it is in the locale.
func localeClass(name string, m modes) symbols.Set { return ucd.POSIX.Known(caseless(name, m)) }

var localeWordSet lazy[symbols.Set]

func localeWord() symbols.Set {
	return localeWordSet.get(func() symbols.Set { return ucd.POSIX.Known("alnum").Union(symbols.Of("_")) })
}

// caseless returns the name of the POSIX class that one stands for under the flags.
func caseless(name string, m modes) string {
	if m&foldCase != 0 && (name == "lower" || name == "upper") {
		return "alpha"
	}
	return name
}
