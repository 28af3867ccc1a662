// Package refactor shortens a pattern so that its engine still returns the same
// matches, and if asked the same groups.
//
// It works on the pattern as it was written. Laws that keep the order in which an
// engine tries its choices go first, all at once. Then come guesses, one at a time:
// that an alternative is never reached, that a lazy repeat could be greedy. Every
// step is written out, read back and proved, so a fault in a law can cost length
// but never meaning.
package refactor

import (
	"context"
	"errors"
	"slices"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/arden/internal/backtrack"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/derive/tagged"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/printer"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// A Problem is a pattern to shorten, and what must stay the same.
type Problem struct {
	Pattern string
	Dialect *syntax.Dialect
	Store   *algebra.Store // for the alphabet and the word symbols
	Search  bool
	Kept    boolean.MatchOptions
	// ByLanguage returns a short pattern for the language of an expression.
	ByLanguage func(algebra.Expr, limit.Budget) (string, error)
}

// The effort spent on guesses. It is counted, so that every run gives the same.
const (
	// mostGuesses are proved or refuted, unless the pattern is long: then only
	// as many as have guessedSymbols between them.
	mostGuesses, guessedSymbols = 400, 400_000
	// A proof may take guessStates. After a few that need more, so would the rest.
	guessStates, hardGuesses = 20_000, 4
	// mostSolved parts are shortened by their language, of at most solvedLength symbols each.
	mostSolved, solvedLength = 24, 2_000
	// solvedStates bounds the work on each: a larger DFA seldom has a short pattern.
	solvedStates = 400
)

type search struct {
	Problem
	ctx    context.Context
	budget limit.Budget

	tree       *syntax.Tree
	original   *tagged.Pattern
	risk       backtrack.Risk
	safe, bold *rewriter

	root *node
	text string // the best so far, which is root unless the pattern given is shorter
	// lawsHold says that the safe laws have been right about the whole pattern.
	lawsHold bool

	visited               map[*node]bool
	refuted               map[string]bool
	solved                map[int]*node // by shape; nil for no better
	guessesLeft, hardLeft int
}

// Shortest returns the shortest pattern that it finds, which may be the one given.
func Shortest(ctx context.Context, p Problem, budget limit.Budget) (_ string, err error) {
	defer meter.Catch(&err)
	s := newSearch(ctx, p, budget.WithDefaults())
	// This refuses what has no engine, or has groups that cannot be compared.
	meter.Must(boolean.SameMatches(ctx, s.original, s.original, p.Kept, budget))
	s.lawsHold = s.adopt(s.safe.rewrite(s.root, asWhole), s.budget.States)
	for improved := true; improved; {
		improved = s.improve(s.root, asWhole, func(root *node) *node { return root })
	}
	return s.text, nil
}

func newSearch(ctx context.Context, p Problem, budget limit.Budget) *search {
	m := meter.New(ctx, budget)
	s := &search{
		Problem: p, ctx: ctx, budget: budget, text: p.Pattern,
		visited: map[*node]bool{}, refuted: map[string]bool{}, solved: map[int]*node{},
		guessesLeft: min(mostGuesses, guessedSymbols/(1+len(p.Pattern))), hardLeft: hardGuesses,
	}
	s.original, s.tree = s.compile(p.Pattern), s.parse(p.Pattern)
	s.risk, s.root = backtrack.Find(m, s.tree.Root).Risk, normal(s.tree.Root, p.Kept.Groups)
	known, lengths := &analysis{m, map[*node]*facts{}, map[string]int{}}, map[int]int{}
	// A pattern without groups gains none, since functions such as findall would notice.
	plainParentheses := !p.Kept.Groups && len(s.tree.Groups) > 1 || p.Dialect.Engine == syntax.POSIXEngine
	newRewriter := func(bold bool) *rewriter {
		return &rewriter{
			analysis: known, bold: bold, leafLength: s.leafLength, plainParentheses: plainParentheses,
			done: map[placedNode]*node{}, alternations: map[placedShape]*node{}, lengths: lengths,
		}
	}
	s.safe, s.bold = newRewriter(false), newRewriter(true)
	return s
}

func (s *search) parse(text string) *syntax.Tree {
	return meter.Must(syntax.Parse(meter.New(s.ctx, s.budget), text, s.Dialect, s.Store.WordSymbols()))
}

func (s *search) newStore() *algebra.Store {
	return algebra.NewStore(algebra.WithAlphabet(s.Store.Alphabet()), algebra.WithWordSymbols(s.Store.WordSymbols()))
}

func (s *search) compile(text string) *tagged.Pattern {
	return meter.Must(tagged.Compile(s.newStore(), text, algebra.Syntax(s.Dialect.Name), tagged.Options{Policy: tagged.Engine, Search: s.Search}))
}

func (s *search) write(root *node) (string, error) {
	tree := *s.tree
	tree.Root = root
	return printer.Tree(&tree, s.Dialect, printer.TreeOptions{
		Alphabet: s.Store.Alphabet(), Word: s.Store.WordSymbols(), MaxLength: s.budget.Length, KeepForm: true,
	})
}

// leafLength is what one more of n adds, since a flag such as (?i) is written once.
func (s *search) leafLength(n *node) int {
	two, errTwo := s.write(sequence(n, n))
	three, errThree := s.write(sequence(n, n, n))
	if errTwo != nil || errThree != nil {
		return max(n.End-n.Start, 1)
	}
	return utf8.RuneCountInString(three) - utf8.RuneCountInString(two)
}

// adopt makes root the pattern to go on from, if it is proved to report the same.
func (s *search) adopt(root *node, states int) (adopted bool) {
	err := meter.Attempt(func() {
		text := meter.Must(printer.ForEngine(meter.Must(s.write(s.safe.written(root))), s.Dialect))
		if s.refuted[text] {
			return
		}
		s.refuted[text] = true
		if text != s.text && !s.proves(text, states) {
			return
		}
		s.root, adopted = root, true
		if utf8.RuneCountInString(text) < utf8.RuneCountInString(s.text) {
			s.text = text
		}
	})
	if reached, ok := errors.AsType[*limit.Error](err); ok && reached.Kind != limit.OnLength {
		s.hardLeft--
	}
	return adopted
}

func (s *search) proves(text string, states int) bool {
	candidate, budget := s.compile(text), s.budget
	budget.States = min(budget.States, states)
	if s.Kept.Groups && !slices.Equal(candidate.Names(), s.original.Names()) {
		return false
	}
	return meter.Must(boolean.SameMatches(s.ctx, s.original, candidate, s.Kept, budget)).Same &&
		s.risk.Allows(backtrack.Find(meter.New(s.ctx, s.budget), s.parse(text).Root).Risk)
}

// improve adopts the first guess that holds, at n or within it. inPlace returns
// the whole pattern with another node for n.
func (s *search) improve(n *node, at place, inPlace func(*node) *node) bool {
	if s.visited[n] {
		return false
	}
	for guess := range s.guesses(n, at) {
		if s.guessesLeft <= 0 || s.hardLeft <= 0 {
			return false
		}
		root := inPlace(s.safe.rewrite(guess, at))
		if s.lawsHold {
			root = s.safe.rewrite(root, asWhole)
		}
		if s.safe.length(root) >= s.safe.length(s.root) {
			continue
		}
		s.guessesLeft--
		if s.adopt(root, guessStates) {
			return true
		}
	}
	for i, part := range parts(n) {
		withPart := func(other *node) *node {
			return inPlace(withParts(n, slices.Replace(slices.Clone(parts(n)), i, i+1, other)))
		}
		if s.improve(part, placeWithin(n), withPart) {
			return true
		}
	}
	s.visited[n] = true
	return false
}

// byLanguage returns a short node for the language of n, or nil. It need not keep
// the order of choices, yet often does.
func (s *search) byLanguage(n *node) *node {
	const shortAlready = 6
	f, length := s.safe.of(n), s.safe.length(n)
	if guess, known := s.solved[f.shape]; known || f.captures || f.asserts ||
		parts(n) == nil || length <= shortAlready || length > solvedLength || len(s.solved) >= mostSolved {
		return guess
	}
	s.solved[f.shape] = nil
	_ = meter.Attempt(func() { // without it the other guesses still stand
		part := meter.Must(s.newStore().Parse(meter.Must(s.write(n)), algebra.Syntax(s.Dialect.Name)))
		budget := s.budget
		budget.States = min(budget.States, solvedStates)
		s.solved[f.shape] = detached(normal(s.parse(meter.Must(s.ByLanguage(part, budget))).Root, false))
	})
	return s.solved[f.shape]
}

// detached returns n, which was read from another text, without its places there.
func detached(n *node) *node {
	own := *n
	own.Start, own.End, own.Subs = 0, 0, nil
	for _, sub := range n.Subs {
		own.Subs = append(own.Subs, detached(sub))
	}
	return &own
}
