package props

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/leanovate/gopter"
	"github.com/leanovate/gopter/gen"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/oracle"
	"github.com/rxalg/rxalg/minimize"
)

// A language is one of the slow semantics.
type language = oracle.Language

// A judge holds an implementation to the slow semantics. Its methods end the case
// at hand, by meter.Fail, as soon as something is wrong.
type judge struct {
	Space
	subject  Implementation // nil for rxalg itself
	alphabet []rune
	words    []string // the first words over the alphabet, shortest first
	ctx      context.Context
	budget   limit.Budget
}

const (
	// maxWords is how many of the first words an implementation is tried on: all
	// of up to six symbols, if there are two.
	maxWords = 127
	// maxDefinedWords is how many are also matched by the definitions, which are slower.
	maxDefinedWords = 7
	// maxPower is the largest value of a law's number n.
	maxPower = 4
	// maxPrefix bounds a word to derive a Tree by, which can double with each symbol.
	maxPrefix = 3
)

func (s Space) judge(subject Implementation) judge {
	s = s.withDefaults()
	j := judge{
		Space: s, subject: subject, alphabet: []rune(s.Alphabet),
		ctx: context.Background(), budget: limit.Budget{States: oracle.MaxStates, Memory: 64 << 20},
	}
	for word := range oracle.Words(s.Alphabet, s.WordLength) {
		j.words = append(j.words, word)
		if len(j.words) == maxWords {
			break
		}
	}
	return j
}

// law returns a law of the named variables. r, s and t are trees; u, v and w are
// words, p a short one, and a one of a single symbol; n is a small number; M and N
// are DFAs, and A and B are NFAs; and "pair" is a Pair.
func (j judge) law(name, statement, variables string, check any) Law {
	var gens []gopter.Gen
	for _, variable := range strings.Fields(variables) {
		g := j.Trees()
		switch variable {
		case "u", "v", "w":
			g = j.Words()
		case "p":
			g = j.wordsOfLength(0, min(j.WordLength, maxPrefix))
		case "pair":
			g = j.EqualPairs()
		case "a":
			g = j.wordsOfLength(1, 1)
		case "n":
			g = gen.IntRange(0, maxPower)
		case "M", "N":
			g = j.DFAs()
		case "A", "B":
			g = j.NFAs()
		}
		gens = append(gens, g.WithLabel(variable))
	}
	return stated(statement, ForAll(name, check, gens...))
}

func stated(statement string, law Law) Law {
	law.Statement = statement
	return law
}

// portable marks l as one that LawsFor offers where the operators are in use.
func (l Law) portable(needs Operators) Law {
	l.needs = needs | always
	return l
}

// require ends the case as a counterexample unless ok.
func require(ok bool, format string, args ...any) {
	if !ok {
		meter.Fail(fmt.Errorf(format, args...))
	}
}

// assume sets the case aside unless ok.
func assume(ok bool) {
	if !ok {
		meter.Fail(ErrPremise)
	}
}

func length(word string) int { return utf8.RuneCountInString(word) }

func (j judge) language(t Tree) language { return oracle.LanguageOf(t.node(), j.alphabet) }

// languageFrom returns the words that d accepts from a state on.
func (j judge) languageFrom(d *dfa.DFA, state int) language {
	return oracle.Explore(j.alphabet, state, func(from, symbol int) int { return d.Step(from, j.alphabet[symbol]) }, d.Accepting)
}

func (j judge) expr(t Tree) algebra.Expr { return t.Expr(j.NewStore()) }

func (j judge) minimal(t Tree) *dfa.DFA { return must(minimize.Expr(j.ctx, j.expr(t), j.budget)) }

// same requires that what is described has the language want.
func same(got, want language, format string, args ...any) {
	if word, differ := got.Differ(want); differ {
		wrongOn(word, got.Has(word), fmt.Sprintf(format, args...))
	}
}

func wrongOn(word string, matched bool, what string) {
	require(!matched, "%s wrongly has %q", what, word)
	require(matched, "%s wrongly lacks %q", what, word)
}

// recognises requires that d, which is described as what, has the language want.
func (j judge) recognises(d *dfa.DFA, want language, what string) {
	same(j.languageFrom(d, 0), want, "%s, %v,", what, DFA{d})
}

// means requires that e, which is described as what, has the language want.
func (j judge) means(e algebra.Expr, want language, what string) {
	same(j.languageFrom(must(minimize.Expr(j.ctx, e, j.budget)), 0), want, "%s, %v,", what, e)
}

// meaning returns the language of t, once the definitions and the implementation
// have both agreed with it.
func (j judge) meaning(t Tree) language {
	l := j.language(t)
	for _, word := range j.words[:min(len(j.words), maxDefinedWords)] {
		require(t.Matches(word) == l.Has(word), "the two slow semantics of %v differ on %q", t, word)
	}
	if j.subject == nil {
		same(j.languageFrom(j.minimal(t), 0), l, "rxalg's reading of %v", t)
		return l
	}
	matches, err := j.subject.Compile(t)
	require(err == nil, "the implementation refuses %v: %w", t, err)
	for _, word := range slices.Concat(j.words, j.telling(l)) {
		if matched := matches(word); matched != l.Has(word) {
			wrongOn(word, matched, fmt.Sprintf("the implementation's %v", t))
		}
	}
	return l
}

// telling returns words that take each move of l's minimal DFA and then go on to
// be accepted, so that a language of long words is not tried on rejections alone.
func (j judge) telling(l language) (words []string) {
	for _, prefix := range l.Prefixes() {
		for _, c := range j.alphabet {
			rest, _ := l.After(prefix + string(c)).Shortest()
			words = append(words, prefix+string(c)+rest)
		}
	}
	return words
}
