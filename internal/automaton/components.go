package automaton

import "github.com/rxalg/rxalg/internal/meter"

// Components are strongly connected components of some of a table's states. A
// move between two leads to the one with the lower number.
type Components struct {
	// Of is the component of each state, or None for one that is in none.
	Of     []uint32
	states []uint32
	bounds []uint32 // in states, by component

	table   *Table
	meter   *meter.Meter
	low     []uint32 // by state: the earliest visit that it is known to reach; 0 before its own
	visits  uint32
	path    []visit
	waiting []uint32 // finished, and in no component yet
}

type visit struct{ state, number, class, waitingBefore uint32 }

// Components returns those of the useful states, which are on a path from the
// start to an accepting state. There are none for the empty language.
func (t *Table) Components(m *meter.Meter) *Components {
	n := t.Len()
	c := &Components{
		Of: meter.Make[uint32](m, n), states: meter.Make[uint32](m, n)[:0], bounds: []uint32{0},
		table: t, meter: m, low: meter.Make[uint32](m, n),
	}
	for i := range c.Of {
		c.Of[i] = None
	}
	if live := t.Live(m); live[0] {
		c.Find(0, live)
	}
	return c
}

// Len returns the number of components.
func (c *Components) Len() int { return len(c.bounds) - 1 }

// Members returns the states of a component, in the order in which a depth-first
// search finished with them.
func (c *Components) Members(component int) []uint32 {
	return c.states[c.bounds[component]:c.bounds[component+1]]
}

// Find replaces the components with those that start reaches by moves into
// allowed states. It is Tarjan's algorithm with a stack of its own, since a path
// can be millions of states long.
func (c *Components) Find(start uint32, allowed []bool) {
	for _, state := range c.states {
		c.Of[state], c.low[state] = None, 0
	}
	c.states, c.bounds, c.visits = c.states[:0], c.bounds[:1], 0
	for c.enter(start); len(c.path) > 0; {
		c.meter.Work(1)
		top := &c.path[len(c.path)-1]
		row := c.table.Row(top.state)
		if int(top.class) == len(row) {
			c.leave()
			continue
		}
		switch to := row[top.class]; {
		case !allowed[to] || c.Of[to] != None:
			top.class++
		case c.low[to] == 0:
			c.enter(to)
		default:
			c.low[top.state] = min(c.low[top.state], c.low[to])
			top.class++
		}
	}
}

func (c *Components) enter(state uint32) {
	c.visits++
	c.low[state] = c.visits
	c.path = meter.Append(c.meter, c.path, visit{state: state, number: c.visits, waitingBefore: uint32(len(c.waiting))})
}

func (c *Components) leave() {
	v := c.path[len(c.path)-1]
	c.path = c.path[:len(c.path)-1]
	c.waiting = meter.Append(c.meter, c.waiting, v.state)
	if c.low[v.state] < v.number {
		return
	}
	for _, member := range c.waiting[v.waitingBefore:] {
		c.Of[member] = uint32(c.Len())
		c.states = append(c.states, member)
	}
	c.waiting = c.waiting[:v.waitingBefore]
	c.bounds = meter.Append(c.meter, c.bounds, uint32(len(c.states)))
}
