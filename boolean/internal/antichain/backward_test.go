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

// Small patterns are answered before the first dive, so this dives at once.
func TestADiveFindsOnlyShortestWords(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 500 {
		left, right := oracle.Plain.Pattern(random, 4), oracle.Plain.Pattern(random, 4)
		a, goals := difference(meter.New(t.Context(), limit.Budget{}), left+"|[ab]*", right+"|a{0,3}|b")
		p := newProblem(a, goals, true)
		want, _ := p.best()
		if got, found := p.dive(p.newWalk().pairs, 100); found && got.length != want.length {
			t.Fatalf("%#q and %#q: the dive finds %q, though there is %q", left, right, got.Word, want.Word)
		}
	}
	a, goals := difference(meter.New(t.Context(), limit.Budget{}), "[ab]{9}", "a*")
	p := newProblem(a, goals[:1], true)
	if got, found := p.dive(p.newWalk().pairs, 100); !found || got.length != 9 {
		t.Errorf("a dive straight ahead gives %q, %v", got.Word, found)
	}
}

// The index keeps 32 bits of a hash, so among this many pairs a few collide.
func TestPairsWithOneHashStayApart(t *testing.T) {
	result, found, err := shortestOutside(t.Context(), limit.Budget{}, `(a{500}b){500}`, `c`)
	if err != nil || !found || len(result.Word) != 501*500 {
		t.Errorf("got a word of %d symbols, %v, %v", len(result.Word), found, err)
	}
}
