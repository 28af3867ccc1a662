// Package scc finds the strongly connected components of a directed graph.
package scc

import (
	"math"

	"github.com/rxalg/rxalg/internal/base/meter"
)

// None is the component of a node that is in none.
const None = math.MaxUint32

// Components are strongly connected components of some of a graph's nodes. An
// edge between two leads to the one with the lower number.
type Components struct {
	// Of is the component of each node, or None for one that is in none.
	Of     []uint32
	nodes  []uint32
	bounds []uint32 // in nodes, by component

	successors func(node uint32) []uint32
	meter      *meter.Meter
	low        []uint32 // by node: the earliest visit that it is known to reach; 0 before its own
	visits     uint32
	path       []visit
	waiting    []uint32 // finished, and in no component yet
}

type visit struct{ node, number, edge, waitingBefore uint32 }

// New returns no components yet, of a graph of n nodes.
func New(m *meter.Meter, n int, successors func(node uint32) []uint32) *Components {
	c := &Components{
		Of: meter.Make[uint32](m, n), nodes: meter.Make[uint32](m, n)[:0], bounds: []uint32{0},
		successors: successors, meter: m, low: meter.Make[uint32](m, n),
	}
	for i := range c.Of {
		c.Of[i] = None
	}
	return c
}

// All returns the components of every node.
func All(m *meter.Meter, n int, successors func(node uint32) []uint32) *Components {
	c := New(m, n, successors)
	for node := range uint32(n) {
		if c.Of[node] == None {
			c.search(node, nil)
		}
	}
	return c
}

// Len returns the number of components.
func (c *Components) Len() int { return len(c.bounds) - 1 }

// Members returns the nodes of a component, in the order in which a depth-first
// search finished with them.
func (c *Components) Members(component int) []uint32 {
	return c.nodes[c.bounds[component]:c.bounds[component+1]]
}

// Find replaces the components with those that start reaches by edges into
// allowed nodes.
func (c *Components) Find(start uint32, allowed []bool) {
	for _, node := range c.nodes {
		c.Of[node], c.low[node] = None, 0
	}
	c.nodes, c.bounds, c.visits = c.nodes[:0], c.bounds[:1], 0
	c.search(start, allowed)
}

// search is Tarjan's algorithm with a stack of its own, since a path can be
// millions of nodes long. A nil list allows every node.
func (c *Components) search(start uint32, allowed []bool) {
	for c.enter(start); len(c.path) > 0; {
		c.meter.Work(1)
		top := &c.path[len(c.path)-1]
		row := c.successors(top.node)
		if int(top.edge) == len(row) {
			c.leave()
			continue
		}
		switch to := row[top.edge]; {
		case allowed != nil && !allowed[to] || c.Of[to] != None:
			top.edge++
		case c.low[to] == 0:
			c.enter(to)
		default:
			c.low[top.node] = min(c.low[top.node], c.low[to])
			top.edge++
		}
	}
}

func (c *Components) enter(node uint32) {
	c.visits++
	c.low[node] = c.visits
	c.path = meter.Append(c.meter, c.path, visit{node: node, number: c.visits, waitingBefore: uint32(len(c.waiting))})
}

func (c *Components) leave() {
	v := c.path[len(c.path)-1]
	c.path = c.path[:len(c.path)-1]
	c.waiting = meter.Append(c.meter, c.waiting, v.node)
	if c.low[v.node] < v.number {
		return
	}
	for _, member := range c.waiting[v.waitingBefore:] {
		c.Of[member] = uint32(c.Len())
		c.nodes = append(c.nodes, member)
	}
	c.waiting = c.waiting[:v.waitingBefore]
	c.bounds = meter.Append(c.meter, c.bounds, uint32(len(c.nodes)))
}
