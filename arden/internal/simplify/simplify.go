// Package simplify finds a shorter pattern for the language of an expression.
//
// It rewrites the expression by the laws of package shorten, solves the equations of
// each NFA in it, and the DFA of the whole and of small parts, and drops what turns
// out to be needless. Each candidate is written out, read back and proved equal
// before it counts, so a fault in a rewrite can cost length but never meaning.
package simplify

import (
	"context"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/arden/internal/backtrack"
	"github.com/rxalg/rxalg/arden/internal/shorten"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/printer"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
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
	// Anchored asks for a pattern that means the same in a search and as a whole.
	Anchored bool
}

// A Result is a pattern, and the expression that it reads as.
type Result struct {
	Text string
	Expr term.Ref
}

type simplifier struct {
	Problem
	ctx    context.Context
	budget limit.Budget
	t      *term.Table
	b      *shorten.Builder
	root   term.ID
	wanted algebra.Expr   // the whole texts that root stands for
	risk   backtrack.Risk // that of the input, which a result may have too

	candidates []string
	room       int   // the most symbols that one may have
	refusal    error // why the last one could not be had
}

// Shortest returns the shortest pattern that it finds. Running out of time is
// an error. So is any other limit, but only if it leaves no pattern at all.
func Shortest(ctx context.Context, p Problem, budget limit.Budget) (_ Result, err error) {
	defer meter.Catch(&err)
	s := newSimplifier(ctx, p, budget.WithDefaults())
	given := s.Text != nil && utf8.RuneCountInString(*s.Text) <= s.room
	if given {
		s.room = utf8.RuneCountInString(*s.Text) - 1
	}
	s.offerAll(given)
	slices.SortStableFunc(s.candidates, func(a, b string) int { return utf8.RuneCountInString(a) - utf8.RuneCountInString(b) })
	s.candidates = slices.Compact(s.candidates)
	if result, found := s.firstProved(s.risk); found {
		return result, nil
	}
	if given {
		return Result{*p.Text, p.Expr}, nil
	}
	// An automaton has no pattern to fall back on, and a count bounds its own fault.
	lastResort := backtrack.Counted
	if s.t.HasStates(s.root) {
		lastResort = backtrack.Exponential
	}
	if result, found := s.firstProved(lastResort); found {
		return result, nil
	}
	return Result{}, s.refusal
}

func newSimplifier(ctx context.Context, p Problem, budget limit.Budget) *simplifier {
	s := &simplifier{Problem: p, ctx: ctx, budget: budget, room: budget.Length}
	s.refusal = &limit.Error{Kind: limit.OnLength, Limit: int64(budget.Length)}
	from, _ := p.Expr.Open()
	s.t = s.newTable(from)
	s.root = s.t.Import(p.Expr)
	s.b = shorten.New(s.t, p.Dialect, s.t.SetsIn(s.root))
	s.wanted = s.language(s.t, s.root)
	s.risk = s.inputRisk()
	if p.Anchored {
		if !s.isAnchored() {
			s.Text = nil
		}
		_, s.root = term.Ref(s.wanted).Open()
		s.Search = false
	}
	return s
}

// riskOf takes a count that is written out for the count.
func riskOf(m *meter.Meter, tree *syntax.Tree) backtrack.Risk {
	risk := backtrack.Find(m, tree.Root).Risk
	if risk != backtrack.Safe {
		return risk
	}
	if unrolled, _ := backtrack.Unrolled(m, tree.Root, backtrack.LargeCount); unrolled {
		return backtrack.Counted
	}
	return backtrack.Safe
}

// inputRisk returns the risk that the input is known to have.
func (s *simplifier) inputRisk() (risk backtrack.Risk) {
	s.attempt(func() {
		if s.Text != nil {
			risk = riskOf(s.t.Meter(), s.parse(s.t.Meter(), *s.Text, s.Dialect.Over(s.t.Alphabet())))
			return
		}
		text := meter.Must(printer.Pattern(s.t, s.root, syntax.Ext, s.room))
		risk = riskOf(s.t.Meter(), s.parse(s.t.Meter(), text, syntax.Ext))
	})
	if risk == backtrack.Undecided {
		return backtrack.Safe
	}
	return risk
}

// isAnchored reports that Text means the same in a search and as a whole.
func (s *simplifier) isAnchored() (anchored bool) {
	s.attempt(func() {
		whole, searched := algebra.Expr(s.t.Ref(s.root)), algebra.Expr(s.t.Ref(s.t.Search(s.root)))
		anchored = s.Text != nil && s.t.Asserts(s.root) && meter.Must(boolean.Equivalent(s.ctx, whole, searched, s.within(guessStates))).Holds
	})
	return anchored
}

func (s *simplifier) newTable(like *term.Table) *term.Table {
	t := term.NewTable(like.Alphabet(), meter.New(s.ctx, s.budget))
	t.SetWordSymbols(like.WordSymbols())
	return t
}

// attempt reports whether f succeeds. It may fail for any reason but time.
func (s *simplifier) attempt(f func()) bool {
	err := meter.Attempt(f)
	if err != nil {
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
	write := printer.Portable
	if s.Anchored {
		write = printer.Anchored
	}
	text, err := write(s.t, e, s.Dialect, s.room)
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

func (s *simplifier) parse(m *meter.Meter, text string, dialect *syntax.Dialect) *syntax.Tree {
	return meter.Must(syntax.Parse(m, text, dialect, s.t.WordSymbols()))
}

// firstProved returns the first candidate whose risk is allowed, and that has the
// language wanted as it will be read.
func (s *simplifier) firstProved(allowed backtrack.Risk) (result Result, found bool) {
	for _, text := range s.candidates {
		s.attempt(func() {
			m := meter.New(s.ctx, s.budget)
			tree := s.parse(m, text, s.Dialect)
			if allowed.Allows(riskOf(m, tree)) {
				result, found = s.proved(m, tree), true
			}
		})
		if found {
			break
		}
	}
	return result, found
}

// proved fails unless a candidate has the language wanted.
func (s *simplifier) proved(m *meter.Meter, tree *syntax.Tree) Result {
	alphabet := s.t.Alphabet()
	if s.OwnAlphabet && s.Dialect.Textbook {
		alphabet = tree.Mentioned
	}
	t := term.NewTable(alphabet, m)
	t.SetWordSymbols(s.t.WordSymbols())
	tree.Searched = s.Search
	read := meter.Must(tree.Lower(t, tree.Root))
	if !meter.Must(boolean.Equivalent(s.ctx, s.wanted, s.language(t, read), s.budget)).Holds {
		meter.Fail(fmt.Errorf("%.80s does not read back as the same language; in math, --alphabet keeps the symbols fixed", tree.Pattern))
	}
	t.SetMeter(nil)
	return Result{tree.Pattern, t.Ref(read)}
}
