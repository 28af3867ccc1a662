// Package simplify finds a shorter pattern for the language of an expression.
//
// It rewrites the expression by the laws of package tidy, solves the DFA of each
// small part and of the whole, and drops what turns out to be needless. Each
// candidate is written out, read back and proved equal before it counts, so a
// fault in a rewrite can cost length but never meaning.
package simplify

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/arden/internal/eliminate"
	"github.com/rxalg/rxalg/arden/internal/shorten"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/printer"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/minimize"
)

// A Problem is an expression to shorten.
type Problem struct {
	Expr term.Ref
	// Text is Expr as it was written in Dialect, if it was. It wins a tie.
	Text    *string
	Dialect *syntax.Dialect
	// Search says that a pattern stands for the texts that contain a match.
	Search bool
	// OwnAlphabet says that a textbook pattern will be read over the symbols
	// that occur in it, whatever the alphabet of Expr.
	OwnAlphabet bool
}

// A Result is a pattern, and the expression that it reads as.
type Result struct {
	Text string
	Expr term.Ref
}

// The effort spent where there is already an answer.
const (
	// The whole expression may have this many states, and more for each node.
	wholeStates, statesPerNode = 70_000, 4
	// A part may have this many, and the parts together this many steps.
	partStates, partSteps = 500, 4_000_000
	// Guesses at needless parts are for expressions up to some length.
	guesses, guessStates, guessedLength = 300, 5_000, 2_000
	// After a few guesses that are too hard to check, so are the rest.
	hardGuesses = 3
)

type simplifier struct {
	Problem
	ctx    context.Context
	budget limit.Budget
	t      *term.Table
	b      *shorten.Builder
	root   term.ID

	candidates []string
	room       int   // the most symbols that one may have
	refusal    error // why the last one could not be had
}

// Shortest returns the shortest pattern that it finds. Running out of time is
// an error. So is any other limit, but only if it leaves no pattern at all.
func Shortest(ctx context.Context, p Problem, budget limit.Budget) (_ Result, err error) {
	defer meter.Catch(&err)
	budget = budget.WithDefaults()
	s := &simplifier{Problem: p, ctx: ctx, budget: budget, room: budget.Length}
	s.refusal = &limit.Error{Kind: limit.OnLength, Limit: int64(budget.Length)}
	from, _ := p.Expr.Open()
	s.t = s.newTable(from)
	s.root = s.t.Import(p.Expr)
	s.b = shorten.New(s.t, p.Dialect, s.t.SetsIn(s.root))
	size := s.t.Len()
	given := p.Text != nil && utf8.RuneCountInString(*p.Text) <= s.room
	if given {
		s.room = utf8.RuneCountInString(*p.Text) - 1
	}
	s.attempt(func() { s.offer(s.root) })
	s.attempt(func() { s.offerShrunk(s.b.Rebuild(s.withoutNeedlessEnds(s.root), s.solvingParts())) })
	s.attempt(func() {
		states := budget.States
		if given || len(s.candidates) > 0 {
			states = wholeStates + statesPerNode*size
		}
		solution, _ := s.solve(s.language(s.t, s.root), states)
		s.offerShrunk(s.b.Tidy(s.asPattern(solution)))
		s.offer(s.asPattern(solution))
	})
	slices.SortStableFunc(s.candidates, func(a, b string) int { return utf8.RuneCountInString(a) - utf8.RuneCountInString(b) })
	for _, text := range slices.Compact(s.candidates) {
		var result Result
		if s.attempt(func() { result = s.proved(text) }) {
			return result, nil
		}
	}
	if given {
		return Result{*p.Text, p.Expr}, nil
	}
	return Result{}, s.refusal
}

func (s *simplifier) newTable(like *term.Table) *term.Table {
	t := term.NewTable(like.Alphabet(), meter.New(s.ctx, s.budget))
	t.SetWordSymbols(like.WordSymbols())
	return t
}

// attempt reports whether f succeeds. It may fail for any reason but time.
func (s *simplifier) attempt(f func()) bool {
	var err error
	func() {
		defer meter.Catch(&err)
		f()
	}()
	if reached, ok := errors.AsType[*limit.Error](err); ok && reached.Kind == limit.OnTime {
		meter.Fail(err)
	} else if err != nil {
		s.refusal = err
	}
	return err == nil
}

// language returns the whole texts that the pattern e stands for.
func (s *simplifier) language(t *term.Table, e term.ID) algebra.Expr {
	if s.Search {
		e = t.Search(e)
	}
	return algebra.Expr(t.Ref(e))
}

func (s *simplifier) within(states int) limit.Budget {
	budget := s.budget
	budget.States = min(budget.States, states)
	return budget
}

// offer makes e a candidate, if the dialect can write it in the room there is.
func (s *simplifier) offer(e term.ID) {
	text, err := printer.Portable(s.t, e, s.Dialect, s.room)
	if err != nil {
		s.refusal = err
		return
	}
	s.candidates = append(s.candidates, text)
	// A search by code units can also start between the halves of a symbol.
	if exact := printer.ByCodePoint(text); s.Search && s.Dialect.CodeUnits && text[0] != '/' && utf8.RuneCountInString(exact) <= s.room {
		s.candidates = append(s.candidates, exact)
	}
}

// proved fails unless text, as it will be read, has the language wanted.
func (s *simplifier) proved(text string) Result {
	m := meter.New(s.ctx, s.budget)
	tree, alphabet := meter.Must(syntax.Parse(m, text, s.Dialect, s.t.WordSymbols())), s.t.Alphabet()
	if s.OwnAlphabet && s.Dialect.Textbook {
		alphabet = tree.Mentioned
	}
	t := term.NewTable(alphabet, m)
	t.SetWordSymbols(s.t.WordSymbols())
	tree.Searched = s.Search
	read := meter.Must(tree.Lower(t, tree.Root))
	if !meter.Must(boolean.Equivalent(s.ctx, s.language(s.t, s.root), s.language(t, read), s.budget)).Holds {
		meter.Fail(fmt.Errorf("%.80s does not read back as the same language; in math, --alphabet keeps the symbols fixed", text))
	}
	t.SetMeter(nil)
	return Result{text, t.Ref(read)}
}

func (s *simplifier) offerShrunk(e term.ID) {
	if s.b.Cost(e) <= guessedLength {
		whole, tooHard := s.language(s.t, s.root), 0
		e = s.b.Shrink(e, guesses, func(guess term.ID) (equal bool) {
			check := func() {
				equal = meter.Must(boolean.Equivalent(s.ctx, whole, s.language(s.t, guess), s.within(guessStates))).Holds
			}
			if tooHard < hardGuesses && !s.attempt(check) {
				tooHard++
			}
			return equal
		})
	}
	s.offer(s.b.Finish(e))
}

// solve returns an expression from the minimal DFA of e, and the steps it took.
func (s *simplifier) solve(e algebra.Expr, states int) (term.ID, int) {
	d := meter.Must(minimize.Expr(s.ctx, e, s.within(states)))
	t := s.newTable(s.t)
	solution := eliminate.Shortest(t, (*automaton.Table)(d), s.Dialect)
	return s.t.Import(t.Ref(solution.Expr)), solution.Steps()
}

// solvingParts returns a function that gives a part the solution of its DFA
// where that is shorter. A part with an assertion has no language of its own.
func (s *simplifier) solvingParts() func(term.ID) term.ID {
	const shortAlready, leastSteps = 6, 2_000
	steps := 0
	return func(part term.ID) term.ID {
		if s.t.Asserts(part) || s.t.Op(part) == term.OpSet || s.b.Cost(part) <= shortAlready && s.t.Plain(part) || steps > partSteps {
			return part
		}
		steps += leastSteps + 8*s.b.Cost(part)
		s.attempt(func() {
			solution, taken := s.solve(algebra.Expr(s.t.Ref(part)), partStates)
			steps += taken
			if s.b.Cost(solution) < s.b.Cost(s.b.Polish(part)) || !s.t.Plain(part) && !s.Dialect.Boolean {
				part = s.b.Tidy(solution)
			}
		})
		return part
	}
}
