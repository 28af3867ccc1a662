package runs

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/derive/tagged"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/submatch"
	"github.com/rxalg/rxalg/internal/oracle"
)

// Small searches never supersede a state, so here they are made to.
func TestSupersedingKeepsTheLengthOfTheWitness(t *testing.T) {
	grammar := oracle.Grammar{
		Atoms: []string{"a", "b", "[ab]", "[ab]", "a?", "[ab]*", "[ab]*?"},
		Forms: []string{"%s%s", "%s%s", "(?:%s|%s)", "(?:%s)*", "(?:%s)+?", "(?:%s){1,2}"},
	}
	random, found := rand.New(rand.NewPCG(1, 0)), 0
	for range 1000 {
		before, after := grammar.Pattern(random, 2), grammar.Pattern(random, 2)
		q := Question{Groups: true}
		for i := range q.Programs {
			pattern := "^" + before + "(" + grammar.Pattern(random, 1) + ")?" + after + "c"
			p, err := tagged.Compile(algebra.NewStore(), pattern, algebra.RE2, tagged.Options{Policy: tagged.Engine, Search: true})
			if err != nil {
				t.Fatal(err)
			}
			q.Programs[i] = (*submatch.Handle)(p).Program()
		}
		g := newGraph(meter.New(t.Context(), limit.Budget{}), q, groupRange{1, 1})
		always, never := newSearch(g, false, sinceTextStart), newSearch(g, false, sinceTextStart)
		always.supersedeFrom, never.supersedeFrom = 0, math.MaxInt
		got, differs := always.run()
		want, shouldDiffer := never.run()
		if differs != shouldDiffer || len(got) != len(want) {
			t.Errorf("%s and %s: got %q, %v, want %q, %v", q.Programs[0].Tree.Pattern, q.Programs[1].Tree.Pattern, got, differs, want, shouldDiffer)
		}
		if differs {
			found++
		}
	}
	if found == 0 {
		t.Error("no pair differs")
	}
}
