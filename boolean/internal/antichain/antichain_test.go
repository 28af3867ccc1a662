package antichain_test

import (
	"errors"
	"math/rand/v2"
	"testing"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/boolean/internal/antichain"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/antimirov"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/internal/oracle"
)

// Small patterns never grow enough to set the simulation off, so this does it for them.
func TestSimulationChangesNoWitnessLength(t *testing.T) {
	random, useful := rand.New(rand.NewPCG(1, 0)), 0
	// witnessLength is that of a shortest word of a outside b, or -1.
	witnessLength := func(a, b algebra.Expr, simulate bool) (_ int, err error) {
		defer meter.Catch(&err)
		engine, roots := antimirov.New(meter.New(t.Context(), limit.Budget{States: 20_000}), term.Ref(a), term.Ref(b))
		if simulate && engine.Simulate(roots...) {
			useful++
		}
		if found, ok := antichain.Shortest(engine, antichain.Goal{In: roots[0], NotIn: roots[1]}); ok {
			return utf8.RuneCountInString(found.Word), nil
		}
		return -1, nil
	}
	for _, grammar := range []oracle.Grammar{oracle.Plain, oracle.Anchored, oracle.Boolean, oracle.Full} {
		for range 300 {
			store, before := algebra.NewStore(), grammar.Pattern(random, 2)
			a := store.MustParse(before+grammar.Pattern(random, 3), algebra.Ext)
			b := store.MustParse(before+grammar.Pattern(random, 3), algebra.Ext)
			want, errWant := witnessLength(a, b, false)
			got, errGot := witnessLength(a, b, true)
			if errors.Join(errWant, errGot) == nil && got != want {
				t.Fatalf("%#q in %#q: the simulation changes the witness's length from %d to %d", a, b, want, got)
			}
		}
	}
	if useful < 100 {
		t.Errorf("only %d simulations found anything", useful)
	}
}
