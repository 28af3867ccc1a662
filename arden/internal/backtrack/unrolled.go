package backtrack

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/base/scc"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// unrolledSteps bounds the work of Unrolled to some tens of milliseconds.
const unrolledSteps = 1 << 22

// Unrolled reports that a pattern has the fault of a large count without the count,
// as (a|a)(a|a)…(a|a) does: on some text two paths part and meet again more than
// most times in a row, where most is up to LargeCount. It is false unless it has
// shown that within its steps, and returns how many it took.
func Unrolled(m *meter.Meter, root *syntax.Node, most int) (found bool, taken int) {
	f := &finder{meter: m, stepsLeft: unrolledSteps}
	if f.choicesInARow(root) > most {
		l := f.newLoop(root)
		l.once = true
		found = l.automaton(false).meetingsInARow() > most
	}
	return found, unrolledSteps - f.stepsLeft
}

// choicesInARow returns the most choices on a path through n, up to one past
// LargeCount. Two paths can part only at a choice.
func (f *finder) choicesInARow(n *syntax.Node) (choices int) {
	if !f.spend(1) {
		return 0
	}
	for _, sub := range n.Subs {
		if n.Kind == syntax.Alternate {
			choices = max(choices, 1+f.choicesInARow(sub))
		} else {
			choices += f.choicesInARow(sub)
		}
	}
	if n.Kind == syntax.Repeat {
		// Find checks the larger counts.
		if n.Max <= LargeCount {
			choices *= int(n.Max)
		}
		if n.Min < n.Max {
			choices++
		}
	}
	return min(choices, LargeCount+1)
}

// meetingsInARow returns how often two paths on one word can part and meet again.
// It is too low where they do so on a cycle, and may be if the steps run out.
func (a *automaton) meetingsInARow() (most int) {
	next := a.pairGraph()
	components := scc.All(a.meter, len(next), func(pair uint32) []uint32 { return next[pair] })
	meetings := make([]int, components.Len())
	for component := range meetings { // each comes after those that it leads to
		for _, from := range components.Members(component) {
			for i, to := range next[from] {
				n := meetings[components.Of[to]]
				together := int(from) < len(a.targets) && i < len(a.targets[from])
				if int(to) < len(a.targets) && !together {
					n++
				}
				meetings[component] = max(meetings[component], n)
			}
		}
		most = max(most, meetings[component])
	}
	return most
}

// pairGraph returns the moves of two paths on one word, between numbered pairs of
// states. The pair of a state with itself has that state's number, and first the
// moves that both paths make together. If the steps run out, the pairs at which the
// paths have been apart for longest have no moves.
func (a *automaton) pairGraph() [][]uint32 {
	next, pairs, numbers := slices.Clone(a.targets), make([]pair, len(a.targets)), map[pair]uint32{}
	for state := range uint32(len(pairs)) {
		pairs[state] = pair{state, state}
	}
	for from := 0; from < len(pairs) && a.stepsLeft >= 0; from++ {
		moves := slices.Clip(next[from])
		for to := range a.differentMoves(pairs[from]) {
			number, known := to[0], true
			if to[0] != to[1] {
				number, known = numbers[to]
			}
			if !known {
				number = uint32(len(pairs))
				numbers[to], pairs, next = number, append(pairs, to), append(next, nil)
			}
			moves = append(moves, number)
		}
		next[from] = moves
		a.spend(pairSteps * (1 + len(moves)))
		a.meter.Charge(pairSteps * (1 + len(moves)))
	}
	return next
}
