package pumping

import (
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/base/scc"
)

// A trail is a path from the start that repeats no state, and a bound on how far
// it can go on. The states on it cut cycles, so the bound tightens as it grows.
type trail struct {
	of     *language
	states []uint32
	free   []bool // by state: neither dead nor on the trail
	ahead  *scc.Components
	// rooms is, by component ahead, the most states on a path from it. It takes a
	// path to cover each component whole, so it can be too high.
	rooms []int
}

func newTrail(l *language) *trail {
	t := &trail{of: l, free: l.Live(l.meter), ahead: l.Components(l.meter), rooms: meter.Make[int](l.meter, l.Len())}
	t.moveTo(0, 0)
	return t
}

// moveTo keeps that many states of the trail, adds one, and looks ahead from it.
func (t *trail) moveTo(kept int, state uint32) {
	for _, left := range t.states[kept:] {
		t.free[left] = true
	}
	t.states, t.free[state] = meter.Append(t.of.meter, t.states[:kept], state), false
	t.ahead.Find(state, t.free)
	for component := range t.ahead.Len() {
		members, beyond := t.ahead.Members(component), 0
		t.rooms[component] = 0
		for _, member := range members {
			for _, to := range t.of.Row(member) {
				beyond = max(beyond, t.room(to))
			}
		}
		t.rooms[component] = len(members) + beyond
	}
}

// room bounds the states that the trail can gain, if the next is this successor.
func (t *trail) room(next uint32) int {
	if !t.free[next] {
		return 0
	}
	return t.rooms[t.ahead.Of[next]]
}
