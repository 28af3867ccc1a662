package antimirov

import (
	"math"
	"slices"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// automatonWith returns an automaton with no states, and a term for each pattern.
func automatonWith(t *testing.T, patterns ...string) (*Automaton, []term.ID) {
	var refs []term.Ref
	for _, pattern := range patterns {
		refs = append(refs, term.Ref(algebra.NewStore().MustParse(pattern, algebra.Ext)))
	}
	a, terms := New(meter.New(t.Context(), limit.Budget{}), refs...)
	a.gatherAll(terms)
	return a, terms
}

// Hashes of sets so rarely collide that no construction of a test's size shows this.
func TestSetsWithOneHashStayApart(t *testing.T) {
	a, terms := automatonWith(t, "ab", "cd", "ef")
	x, y, z := terms[0], terms[1], terms[2]
	for _, c := range []struct {
		set  []term.ID
		want State
	}{
		{[]term.ID{x, y}, 0}, {[]term.ID{x, z}, 1}, {[]term.ID{x, y, z}, 2},
		{[]term.ID{y, x}, 0}, {[]term.ID{z, x}, 1}, {[]term.ID{z, y}, 3}, {[]term.ID{z, x, y}, 2},
	} {
		if got := a.intern(1, c.set, false); got != c.want {
			t.Errorf("%v is state %d, want %d", c.set, got, c.want)
		}
	}
}

func TestOldMarksAreNotMembersOnceTheEpochWraps(t *testing.T) {
	a, terms := automatonWith(t, "ab", "cd") // which are marked with the first epoch
	a.epoch = math.MaxUint32
	if got := a.Members(a.StateOf(terms...)); !slices.Equal(got, terms) {
		t.Errorf("got the members %v, want %v", got, terms)
	}
}

func TestASimulationForgetsWhatWasKnownOfStates(t *testing.T) {
	a, terms := automatonWith(t, "x(ab|c)", "xa*b?c?", "y")
	if a.Includes(a.StateOf(terms[0]), a.StateOf(terms[1])) || !a.Simulate(terms...) {
		t.Fatal("the first term is said to include the second, or the simulation finds nothing")
	}
	// The states take the numbers of the earlier ones, the other way round.
	large, small := a.StateOf(terms[1]), a.StateOf(terms[0])
	if !a.Includes(large, small) || a.Signature(large) != shapeBit(a.terms[terms[1]].shape) {
		t.Error("a state has the summary of an earlier one")
	}
}
