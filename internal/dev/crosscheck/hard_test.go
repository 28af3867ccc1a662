package crosscheck

import (
	"errors"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/antimirov"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/minimize"
)

// Small patterns never grow enough to set the simulation off, so this does it for them.
func TestSimulationChangesNoDFA(t *testing.T) {
	var useful atomic.Int64
	t.Cleanup(func() {
		if useful.Load() < 100 {
			t.Errorf("only %d simulations found anything", useful.Load())
		}
	})
	trials(t, 300, func(t *testing.T, draw func(int) string) (err error) {
		defer meter.Catch(&err)
		store, before := algebra.NewStore(), draw(2)
		a, b := store.MustParse(before+draw(3), algebra.Ext), store.MustParse(before+draw(3), algebra.Ext)
		simulating := func() (*antimirov.Automaton, []term.ID) {
			engine, roots := antimirov.New(meter.New(t.Context(), budget), term.Ref(a), term.Ref(b))
			if engine.Simulate(roots...) {
				useful.Add(1)
			}
			return engine, roots
		}
		engine, roots := simulating()
		table := engine.Determinize(roots[0]).Table(nil)
		got, errGot := minimize.DFA(t.Context(), (*dfa.DFA)(table), budget)
		want, errWant := minimize.Expr(t.Context(), a, budget)
		if err := errors.Join(errGot, errWant); err != nil {
			return err
		}
		if !sameDFA(got, want) {
			t.Fatalf("%#q beside %#q: the simulation changes the DFA", a, b)
		}
		return nil
	})
}

// Each of these has a DFA of 2^100 states or more, and needs another way round it.
func TestHugeDFAsAreNotBuilt(t *testing.T) {
	for _, pair := range [][2]string{
		{`[ab]*a[ab]{200}`, `(b*a)+(aa|ab|b[ab]){100}`},
		{`[ab]*a[ab]{200}|[ab]*b[ab]{200}`, `[ab]{201,}`},
		{`[ab]*a[ab]{200}|[ab]*b[ab]{199}a|[ab]*b[ab]{199}b`, `[ab]{201,}`},
		{`[ab]*a[ab]{200}c|[ab]*b[ab]{200}d`, `(b*a)+([ab][ab]){100}c|(a*b)+(aa|ab|b[ab]){100}d`},
		{`~([ab]*a[ab]{200})`, `~((b*a)+[ab]{200})`},
		{`~([ab]*a[ab]{200})&[ab]*`, `[ab]*b[ab]{200}|[ab]{0,200}`},
		{`(?=[ab]*a[ab]{100}$).*`, `(b*a)+[ab]{100}`},
		{`[\s\S]*a.{100}b[\s\S]*`, `[\s\S]*a.{50}.{50}b+[\s\S]*`},
	} {
		store := algebra.NewStore()
		verdict, err := boolean.Equivalent(t.Context(), store.MustParse(pair[0], algebra.Ext), store.MustParse(pair[1], algebra.Ext), limit.Budget{States: 200_000})
		if err != nil || !verdict.Holds {
			t.Errorf("%#q and %#q: %+v, %v", pair[0], pair[1], verdict.Witness, err)
		}
	}
}

// The subset construction alone would be exponential, or worse than linear, on these.
func TestCountersStaySymbolic(t *testing.T) {
	for pattern, want := range map[string]int{
		`[ac]{0,60}a[ac]{0,60}`: 1953,
		`[\s\S]*a.{200}[\s\S]*`: 202,
		`.*a{20000}`:            20002,
		`~(.*a.{0,100})`:        103,
		`(\w+\s?){1,500}`:       1002,
		`(a{1,100}){1,100}b`:    10003,
	} {
		d, err := minimize.Expr(t.Context(), algebra.NewStore().MustParse(pattern, algebra.Ext), limit.Budget{States: 3 * want, Memory: 64 << 20})
		if err != nil {
			t.Errorf("%#q: %v", pattern, err)
		} else if d.States() != want {
			t.Errorf("%#q has %d states, want %d", pattern, d.States(), want)
		}
	}
}

// Breadth first, these meet every combination of the counters before their word.
func TestLongWordsAreFoundStraightAhead(t *testing.T) {
	for pattern, want := range map[string]int{
		`(.*a){30}&(.*a){60}&(.*a){90}`:           90,
		`(.*a){50}&(.*[ab]){70}&~(.*b)&[a-c]{75}`: 75,
	} {
		e := algebra.NewStore().MustParse(pattern, algebra.Ext)
		verdict, err := boolean.Empty(t.Context(), e, limit.Budget{States: 20_000})
		if err != nil || verdict.Holds || len(verdict.Witness.Word) != want {
			t.Errorf("%#q: %+v, %v; want a word of %d symbols", pattern, verdict.Witness, err, want)
		}
	}
}

// As a tree this expression would have some 2^130 leaves.
func TestSharedPartsAreRewrittenOnce(t *testing.T) {
	const levels = 200
	s := algebra.NewStore()
	a, b := s.Word("a"), s.Word("b")
	older, newer := s.Epsilon(), s.Epsilon()
	for range levels {
		older, newer = newer, s.Union(s.Epsilon(), s.Concat(a, newer), s.Concat(b, older))
	}
	either := s.Union(s.Concat(newer, s.Word("x")), newer, s.Concat(a, s.Union(older, s.Word("y"))))
	d, err := minimize.Expr(t.Context(), either, limit.Budget{Memory: 16 << 20})
	if err != nil {
		t.Fatal(err)
	}
	if longest := strings.Repeat("a", levels); !d.Accepts(longest) || d.Accepts(longest+"a") {
		t.Error("the longest word of a's is wrong")
	}
}
