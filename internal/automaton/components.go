package automaton

import "github.com/rxalg/rxalg/internal/meter"

// Components are the strongly connected components of the useful states: those
// on a path from the start to an accepting state. A move between two components
// leads to the one with the lower number, so the start is in the last.
type Components struct {
	// Of is the component of each state, or None for one that is not useful.
	Of     []uint32
	states []uint32
	bounds []uint32 // in states, by component
}

// Len returns the number of components, which is 0 for the empty language.
func (c *Components) Len() int { return len(c.bounds) - 1 }

// Members returns the states of a component, in the order in which a depth-first
// search finished with them.
func (c *Components) Members(component int) []uint32 {
	return c.states[c.bounds[component]:c.bounds[component+1]]
}

// Components runs Tarjan's algorithm with a stack of its own, since a path can
// be millions of states long.
func (t *Table) Components(m *meter.Meter) *Components {
	n := t.Len()
	s := componentSearch{
		Components: &Components{Of: meter.Make[uint32](m, n), states: meter.Make[uint32](m, n)[:0], bounds: []uint32{0}},
		meter:      m, low: meter.Make[uint32](m, n),
	}
	for i := range s.Of {
		s.Of[i] = None
	}
	live := t.Live(m)
	if live[0] {
		s.enter(0)
	}
	for len(s.path) > 0 {
		m.Work(1)
		top := &s.path[len(s.path)-1]
		row := t.Row(top.state)
		if int(top.class) == len(row) {
			s.leave()
			continue
		}
		switch to := row[top.class]; {
		case !live[to] || s.Of[to] != None:
			top.class++
		case s.low[to] == 0:
			s.enter(to)
		default:
			s.low[top.state] = min(s.low[top.state], s.low[to])
			top.class++
		}
	}
	return s.Components
}

type componentSearch struct {
	*Components
	meter   *meter.Meter
	low     []uint32 // by state: the earliest visit that it is known to reach; 0 before its own
	visits  uint32
	path    []visit
	waiting []uint32 // finished, and in no component yet
}

type visit struct{ state, number, class, waitingBefore uint32 }

func (s *componentSearch) enter(state uint32) {
	s.visits++
	s.low[state] = s.visits
	s.path = meter.Append(s.meter, s.path, visit{state: state, number: s.visits, waitingBefore: uint32(len(s.waiting))})
}

func (s *componentSearch) leave() {
	v := s.path[len(s.path)-1]
	s.path = s.path[:len(s.path)-1]
	s.waiting = meter.Append(s.meter, s.waiting, v.state)
	if s.low[v.state] < v.number {
		return
	}
	for _, member := range s.waiting[v.waitingBefore:] {
		s.Of[member] = uint32(s.Len())
		s.states = append(s.states, member)
	}
	s.waiting = s.waiting[:v.waitingBefore]
	s.bounds = meter.Append(s.meter, s.bounds, uint32(len(s.states)))
}
