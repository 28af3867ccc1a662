package antichain

import (
	"context"
	"errors"
	"math/rand/v2"
	"runtime"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/antimirov"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/internal/oracle"
)

// difference returns an automaton of two patterns, and the goals of their two differences.
func difference(m *meter.Meter, left, right string) (*antimirov.Automaton, []Goal) {
	s := algebra.NewStore()
	a, roots := antimirov.New(m, term.Ref(s.MustParse(left, algebra.Ext)), term.Ref(s.MustParse(right, algebra.Ext)))
	return a, []Goal{{roots[0], roots[1]}, {roots[1], roots[0]}}
}

// Small patterns are answered before the first turn, so this runs each direction alone.
func TestBothDirectionsAgree(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for _, grammar := range []oracle.Grammar{oracle.Plain, oracle.Anchored, oracle.Boolean, oracle.Full} {
		for trial := range 300 {
			before, after := grammar.Pattern(random, 2), grammar.Pattern(random, 1)
			left, right := before+grammar.Pattern(random, 2)+after, before+grammar.Pattern(random, 2)+after
			a, goals := difference(meter.New(t.Context(), limit.Budget{}), left, right)
			goals = goals[:1+trial%2]
			forward := newProblem(a, goals, true)
			want, wanted := forward.best()
			b := &backwardSearch{goals: goals, meter: meter.New(t.Context(), limit.Budget{})}
			if err := b.run(forward, forward.usableSymbols()); err != nil {
				t.Fatal(err)
			}
			shows := func(goal Goal) bool {
				return a.Matches(a.StateOf(goal.In), b.result.Word) && !a.Matches(a.StateOf(goal.NotIn), b.result.Word)
			}
			if got := b.result; b.found != wanted || got.length != want.length || got.readable != want.readable || wanted && !shows(goals[got.Goal]) {
				t.Fatalf("%#q and %#q: backwards %+v, %v; forwards %+v, %v", left, right, got, b.found, want, wanted)
			}
		}
	}
}

func shortestOutside(ctx context.Context, budget limit.Budget, left, right string) (_ Result, _ bool, err error) {
	defer meter.Catch(&err)
	a, goals := difference(meter.New(ctx, budget), left, right)
	result, found := Shortest(a, goals[0])
	return result, found, nil
}

func TestInclusionsThatAreHardOneWay(t *testing.T) {
	const (
		hardForwards  = `[ab]*a[ab]{100}c?|[ab]*b[ab]{100}d?`
		hardBackwards = `c?[ab]{100}a[ab]*|d?[ab]{100}b[ab]*`
		included      = -1
	)
	for _, c := range []struct {
		left, right string
		length      int
	}{
		{`[ab]*`, hardForwards + `|[ab]{0,100}`, included},
		{`[ab]*`, hardForwards + `|[ab]{0,99}`, 100},
		{`[ab]*`, hardBackwards + `|[ab]{0,100}`, included},
		{`[ab]*[cd]?`, `[ab]*a[ab]{100}[cde]?|[ab]*b[ab]{100}[cdf]?|[ab]{0,100}[cd]?`, included},
		{`[ab]*|[ab]{101,}[cd]`, hardForwards + `|[ab]{0,100}`, 102},
		{`[ab]{101,}x[ab]{101,}`, `(` + hardForwards + `)x(` + hardBackwards + `)`, included},
	} {
		result, found, err := shortestOutside(t.Context(), limit.Budget{States: 100_000}, c.left, c.right)
		if err != nil || found != (c.length != included) || found && len(result.Word) != c.length {
			t.Errorf("%#q in %#q: %q, %v, %v; want length %d", c.left, c.right, result.Word, found, err, c.length)
		}
	}
}

func TestALimitEndsBothSearches(t *testing.T) {
	const right = `([ab]*a[ab]{100}c?|[ab]*b[ab]{100}d?)x(c?[ab]{100}a[ab]*|d?[ab]{100}b[ab]*)|[cd]`
	before := runtime.NumGoroutine()
	for _, budget := range []limit.Budget{{States: 20_000}, {Memory: 8 << 20}} {
		_, _, err := shortestOutside(t.Context(), budget, `[ab]{101,}x[ab]{101,}|[cd]`, right)
		if _, limited := errors.AsType[*limit.Error](err); !limited {
			t.Errorf("under %+v: got %v, want a limit", budget, err)
		}
	}
	if left := runtime.NumGoroutine() - before; left > 0 {
		t.Errorf("%d goroutines are left", left)
	}
}
