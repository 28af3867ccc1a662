package simplify

import (
	"slices"
	"strings"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/arden/internal/backtrack"
	"github.com/rxalg/rxalg/arden/internal/eliminate"
	"github.com/rxalg/rxalg/arden/internal/shorten"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/dfa/nfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/antimirov"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/minimize"
)

// The effort spent where there is already an answer.
const (
	// The whole expression may have this many states, and more for each node.
	wholeStates, statesPerNode = 70_000, 4
	// A part may have this many, and the parts together this many steps.
	partStates, partSteps = 500, 4_000_000
	// An NFA of up to this many is reduced first, which takes time for each pair.
	reducedStates = 4_000
	// Guesses at needless parts are for expressions up to some length.
	guesses, guessStates, guessedLength = 300, 5_000, 2_000
	// After a few guesses that are too hard to check, so are the rest.
	hardGuesses = 3
)

// offerAll makes the candidates. given says that there is an answer without them.
func (s *simplifier) offerAll(given bool) {
	size, best, toBeat := s.t.Len(), term.Empty, shorten.MaxCost
	consider := func(e term.ID) {
		polished := s.b.Finish(e)
		before := len(s.candidates)
		s.offer(polished)
		if (given || len(s.candidates) > before) && s.b.Cost(polished) < toBeat && (s.risk.Allows(s.b.Risk(polished))) {
			best, toBeat = e, s.b.Cost(polished)
		}
	}
	// As it stands, a set that was not written in brackets would come out in them.
	if !s.Dialect.Textbook || given && strings.Contains(*s.Text, "[") {
		s.attempt(func() { s.offer(s.root) })
	}
	pattern := s.root
	tidied := term.Empty
	s.attempt(func() {
		pattern = s.withoutNeedlessEnds(s.withoutStates(s.root))
		tidied = s.b.Tidy(pattern)
		consider(tidied)
	})
	solved := s.attempt(func() {
		states := s.budget.States
		if given || len(s.candidates) > 0 {
			states = wholeStates + statesPerNode*size
		}
		solution := s.asPattern(s.solve(s.wanted, states, toBeat))
		s.offer(s.b.Finish(solution))
		if s.Search {
			solution = s.b.Tidy(solution)
		}
		consider(solution)
	})
	if !solved || best == tidied {
		s.attempt(func() { consider(s.b.Rebuild(pattern, s.solvingParts())) })
	}
	if !solved && (s.t.HasStates(s.root) && s.t.Op(s.root) != term.OpState || !given && len(s.candidates) == 0) {
		s.attempt(func() { consider(s.asPattern(s.solveNFA(term.Ref(s.wanted)))) })
	}
	if toBeat <= guessedLength {
		s.attempt(func() { s.offer(s.b.Finish(s.shrunk(best))) })
	}
}

// withoutStates returns e with the solution of its equations for each NFA.
func (s *simplifier) withoutStates(e term.ID) term.ID {
	if !s.t.HasStates(e) {
		return e
	}
	return s.b.Rebuild(e, func(part term.ID) term.ID {
		if s.t.Op(part) == term.OpState {
			return s.solveNFA(s.t.Ref(part))
		}
		return part
	})
}

// solveNFA solves the equations of the partial derivatives of e, which for an NFA
// are its states. It takes a solution with any risk if it finds no safe one.
func (s *simplifier) solveNFA(e term.Ref) (solution term.ID) {
	m := meter.New(s.ctx, s.budget)
	draft, _, _ := antimirov.PartialDerivatives(m, e)
	equal := []*automaton.Graph{draft.Graph(m, s.t.Alphabet()).Trimmed(m)}
	if n := (*nfa.NFA)(equal[0]); n.States() <= reducedStates {
		equal = slices.Insert(equal, 0, (*automaton.Graph)(meter.Must(n.Reduce(s.ctx, s.budget))))
	}
	if s.attempt(func() { solution = eliminate.OfNFA(s.ctx, s.b, s.risk, equal...) }) {
		return solution
	}
	return eliminate.OfNFA(s.ctx, s.b, backtrack.Exponential, equal...)
}

// solve returns an expression from the minimal DFA of e, or fails if it would cost
// much more than toBeat.
func (s *simplifier) solve(e algebra.Expr, states, toBeat int) term.ID {
	d := meter.Must(minimize.Expr(s.ctx, e, s.within(states)))
	return eliminate.OfDFA(s.ctx, s.b, (*automaton.Table)(d), s.risk, toBeat)
}

// solvingParts returns a function that gives a part the solution of its DFA
// where that is shorter. A part with an assertion has no language of its own.
func (s *simplifier) solvingParts() func(term.ID) term.ID {
	// Building a DFA is not counted in steps, so it is charged by these.
	const shortAlready, stepsPerDFA, stepsPerSymbol = 6, 2_000, 8
	deadline := s.b.Steps() + partSteps
	return func(part term.ID) term.ID {
		if s.t.Asserts(part) || s.t.Op(part) == term.OpSet || s.b.Cost(part) <= shortAlready && s.t.Plain(part) || s.b.Steps() > deadline {
			return part
		}
		s.b.Spend(stepsPerDFA + stepsPerSymbol*s.b.Cost(part))
		toBeat := s.b.Cost(s.b.Polish(part))
		if !s.t.Plain(part) && !s.Dialect.Boolean {
			toBeat = shorten.MaxCost
		}
		s.attempt(func() {
			solution := s.solve(algebra.Expr(s.t.Ref(part)), partStates, toBeat)
			if s.b.Cost(s.b.Polish(solution)) < toBeat {
				part = solution
			}
		})
		return part
	}
}

// shrunk returns e without the parts that turn out to be needless.
func (s *simplifier) shrunk(e term.ID) term.ID {
	tooHard := 0
	return s.b.Shrink(e, guesses, func(guess term.ID) (equal bool) {
		check := func() {
			equal = meter.Must(boolean.Equivalent(s.ctx, s.wanted, s.language(s.t, guess), s.within(guessStates))).Holds
		}
		if tooHard < hardGuesses && !s.attempt(check) {
			tooHard++
		}
		return equal && s.risk.Allows(s.b.Risk(s.b.Polish(guess)))
	})
}
