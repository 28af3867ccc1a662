package dfafile

import (
	"slices"
	"strings"

	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
)

// requireStart takes the start that the options name, or else those that the file
// marks. how says how to mark one.
func (r *reader) requireStart(how string) {
	r.startAssumed = r.startAssumed || len(r.Starts) == 0
	if r.Start != "" {
		r.Starts = []uint32{r.askedStart(r.Names)}
	}
	if len(r.Starts) == 0 {
		r.fail(0, "there is no start state: %s, or name it with --start", how)
	}
}

// askedStart returns the state that the options name.
func (r *reader) askedStart(names []string) uint32 {
	state := slices.Index(names, r.Start)
	if state < 0 {
		const mostListed = 60 // symbols
		r.fail(0, "the start is to be %s, and no state has that name; there are %s", quoted(r.Start),
			stored.Shortened(strings.Join(names[:min(len(names), mostListed)], ", "), mostListed))
	}
	return uint32(state)
}

// startingAsAsked is requireStart for an automaton that is finished already.
func (r *reader) startingAsAsked(g *automaton.Graph) *automaton.Graph {
	if r.Start == "" {
		return g
	}
	names := meter.Make[string](r.m, g.Len())
	for state := range names {
		names[state] = g.Labels().Name(uint32(state))
	}
	draft := g.Draft(r.m)
	draft.Starts = []uint32{r.askedStart(names)}
	return draft.Graph(r.m, g.Alphabet())
}

// howToAccept ends the note on a file with no accepting state.
func (f Format) howToAccept() string {
	switch f {
	case Table:
		return "; put * before the name of its row"
	case DOT:
		return "; give it shape=doublecircle or peripheries=2"
	case JFLAP:
		return "; in JFLAP, right-click a state and choose Final"
	case ATT:
		return "; give its number a line of its own"
	case Mata:
		return "; list it after %Final"
	case Equations, Grammar:
		return "; some right side needs ε, or another term that is only symbols"
	default:
		return ""
	}
}
