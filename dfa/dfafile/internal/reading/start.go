package reading

import (
	"slices"
	"strings"

	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
)

// RequireStart takes the start that the options name, or else those that the file
// marks. how says how to mark one.
func (r *Reader) RequireStart(how string) {
	r.StartAssumed = r.StartAssumed || len(r.Starts) == 0
	if r.Start != "" {
		r.Starts = []uint32{r.AskedStart(r.Names)}
	}
	if len(r.Starts) == 0 {
		r.Fail(0, "there is no start state: %s, or name it with --start", how)
	}
}

// AskedStart returns the state that the options name.
func (r *Reader) AskedStart(names []string) uint32 {
	state := slices.Index(names, r.Start)
	if state < 0 {
		const mostListed = 60 // symbols
		r.Fail(0, "the start is to be %s, and no state has that name; there are %s", stored.Quoted(r.Start),
			stored.Shortened(strings.Join(names[:min(len(names), mostListed)], ", "), mostListed))
	}
	return uint32(state)
}

// StartingAsAsked is RequireStart for an automaton that is finished already.
func (r *Reader) StartingAsAsked(g *automaton.Graph) *automaton.Graph {
	if r.Start == "" {
		return g
	}
	names := meter.Make[string](r.Meter, g.Len())
	for state := range names {
		names[state] = g.Labels().Name(uint32(state))
	}
	draft := g.Draft(r.Meter)
	draft.Starts = []uint32{r.AskedStart(names)}
	return draft.Graph(r.Meter, g.Alphabet())
}
