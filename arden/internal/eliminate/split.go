package eliminate

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
)

// dominators returns, in order, the unknowns that every path from Answer to
// Constant passes, those two included. It also returns for each unknown the
// place in that list of the last one that it cannot be reached without.
func (g graph) dominators(m *meter.Meter) (heads, segment []int) {
	// They all lie on any one path. Number a path's unknowns from 1, and go along
	// it: one is a dominator if nothing before it leads further.
	parent, place := meter.Make[int](m, len(g)), meter.Make[int](m, len(g))
	seen := meter.Make[bool](m, len(g))
	for queue := []int{Answer}; len(queue) > 0; queue = queue[1:] {
		for _, t := range g[queue[0]] {
			if !seen[t.Unknown] {
				seen[t.Unknown], parent[t.Unknown], queue = true, queue[0], append(queue, t.Unknown)
			}
		}
	}
	path := []int{Constant}
	for path[len(path)-1] != Answer {
		path = append(path, parent[path[len(path)-1]])
	}
	slices.Reverse(path)
	for i, unknown := range path {
		place[unknown] = i + 1
	}
	clear(seen)
	segment, furthest := parent, 1
	for i, unknown := range path {
		if furthest <= i+1 {
			heads = append(heads, unknown)
		}
		for stack := []int{unknown}; len(stack) > 0; {
			from := stack[len(stack)-1]
			stack, segment[from] = stack[:len(stack)-1], len(heads)-1
			m.Work(len(g[from]))
			for _, t := range g[from] {
				furthest = max(furthest, place[t.Unknown])
				if place[t.Unknown] == 0 && !seen[t.Unknown] {
					seen[t.Unknown], stack = true, append(stack, t.Unknown)
				}
			}
		}
	}
	return heads, segment
}

// A part is the states of a DFA from one cut up to the next. A cut is a
// dominator that nothing after it leads back across, so the language is the
// concatenation of those of the parts.
type part struct {
	unknowns []int // the cut first
	exit     int   // the next cut, or Constant
}

func (s *side) parts(m *meter.Meter) []part {
	heads, segment := s.graph.dominators(m)
	members, backTo := make([][]int, len(heads)), meter.Make[int](m, len(heads))
	for i, head := range heads {
		members[i], backTo[i] = []int{head}, i
	}
	for unknown := FirstState; unknown < len(s.graph); unknown++ {
		own := segment[unknown]
		if len(s.graph[unknown]) > 0 && unknown != heads[own] {
			members[own] = append(members[own], unknown)
		}
		for _, t := range s.graph[unknown] {
			backTo[own] = min(backTo[own], segment[t.Unknown])
		}
	}
	var parts []part
	end, lowest := len(heads)-1, len(heads)
	for i := end - 1; i > 0; i-- {
		lowest = min(lowest, backTo[i])
		if lowest == i {
			parts, end = append(parts, part{slices.Concat(members[i:end]...), heads[end]}), i
		}
	}
	slices.Reverse(parts)
	return parts
}

// maxSplits is how deep parts are split again, from one end and then the other.
const maxSplits = 4

// splitSystem returns a system in which each part of s has the system that is best
// for it alone, or nil. A part's automata can be far smaller than the whole's:
// without its two ends, abc.{0,200}xyz is a chain.
func (x *search) splitSystem(s *side) graph {
	m := x.meter()
	parts := s.parts(m)
	if len(parts) < 2 || x.splits == maxSplits || !slices.ContainsFunc(parts, func(p part) bool { return len(p.unknowns) > 1 }) {
		return nil
	}
	g, local := s.graph.clone(), meter.Make[uint32](m, len(s.graph))
	for deadline := x.b.Steps() + x.steps(forParts, 0); len(parts) > 0 && x.b.Steps() < deadline; parts = parts[1:] {
		p := parts[0]
		if len(p.unknowns) == 1 {
			continue
		}
		inner := x.inner()
		inner.splits++
		inner.explore(s.restricted(m, p, local))
		inner.rank()
		if len(inner.systems) == 0 {
			return nil
		}
		g = g.spliced(m, p.unknowns[0], inner.systems[0].graph, p.exit)
	}
	g, _ = g.renumbered(m)
	return g
}

// restricted returns the minimal DFA of the words that lead through a part.
// local is scratch space.
func (s *side) restricted(m *meter.Meter, p part, local []uint32) *automaton.Table {
	states := p.unknowns
	if p.exit != Constant {
		states = append(slices.Clip(states), p.exit)
	}
	for i, unknown := range states {
		local[unknown] = uint32(i)
	}
	dead, width := uint32(len(states)), s.dfa.Classes().Len()
	m.Charge(4 * width * len(states))
	next, accept := slices.Repeat([]uint32{dead}, width*(len(states)+1)), make([]bool, len(states)+1)
	accept[len(states)-1] = p.exit != Constant
	for i, unknown := range p.unknowns {
		accept[i] = s.dfa.Accept()[unknown-FirstState]
		for class, to := range s.dfa.Row(uint32(unknown - FirstState)) {
			if s.live[to] {
				next[i*width+class] = local[FirstState+to]
			}
		}
	}
	return automaton.New(s.dfa.Classes(), next, accept, automaton.Labels{})
}

// spliced returns g with the equation of entry replaced by: inner, then exit.
func (g graph) spliced(m *meter.Meter, entry int, inner graph, exit int) graph {
	offset := len(g) - FirstState
	g = append(g, newGraph(m, len(inner)-FirstState)[FirstState:]...)
	g[entry] = nil
	renamed := func(unknown int) int {
		if unknown < FirstState {
			return [...]int{Answer: entry, Constant: exit}[unknown]
		}
		return unknown + offset
	}
	for from, row := range inner {
		for _, t := range row {
			g.add(m, renamed(from), t.Coefficient, renamed(t.Unknown))
		}
	}
	return g
}
