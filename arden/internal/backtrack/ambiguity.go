package backtrack

import (
	"iter"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/base/scc"
	"github.com/rxalg/rxalg/internal/expr/minterm"
)

// risk returns fault if the loop has two paths on one word from a state back to
// it. A longer lookaround is first taken to hold everywhere, and then nowhere.
func (l *loop) risk(fault Risk) Risk {
	switch found := l.automaton(true).ambiguous(); {
	case l.stepsLeft < 0:
		return Undecided
	case !found:
		return Safe
	case l.hasLookaround && !l.automaton(false).ambiguous():
		return Undecided
	}
	return fault
}

// A walker follows the paths of a loop that read nothing.
type walker struct {
	*loop
	passes  func(*node) bool // whether an assertion or a lookaround holds
	visits  []uint8          // by node
	visited []int32
}

func (l *loop) newWalker(passes func(*node) bool) *walker {
	return &walker{loop: l, passes: passes, visits: meter.Make[uint8](l.meter, len(l.nodes))}
}

// follow appends the nodes that read next after from, and counts the paths to the
// end of the iteration. Two paths to a node are as bad as more, so it stops at two.
func (w *walker) follow(reads []int32, from int32) (_ []int32, ends int) {
	w.visited = append(w.visited[:0], from)
	w.visits[from] = 1
	enter := func(to int32) {
		if w.visits[to] < 2 {
			w.visits[to]++
			w.visited = append(w.visited, to)
		}
	}
	for i := 0; i < len(w.visited); i++ {
		switch n := &w.nodes[w.visited[i]]; n.kind {
		case read:
			reads = append(reads, w.visited[i])
		case choose:
			enter(n.next)
			enter(n.other)
		case assert, lookaround:
			if w.passes(n) {
				enter(n.next)
			}
		}
	}
	ends = int(w.visits[end])
	for _, id := range w.visited {
		w.visits[id] = 0
	}
	w.spend(len(w.visited))
	return reads, ends
}

// An automaton is a loop without its ε-moves. A state is a node that follows a
// symbol, with that symbol's class among those that assertions tell apart. An
// edge that the loop has in two ways is listed twice.
type automaton struct {
	*loop
	targets [][]uint32 // by state
	labels  [][]*label // likewise
}

func (l *loop) automaton(lookaroundHolds bool) *automaton {
	a := &automaton{loop: l}
	classes := []symbols.Set{symbols.All()}
	if len(l.tested) > 0 {
		classes = minterm.New(l.meter, symbols.All(), l.tested).Sets()
	}
	if !l.spend(edgeSteps * len(l.nodes) * len(classes)) {
		return a
	}
	a.targets = meter.Make[[]uint32](l.meter, len(l.nodes)*len(classes))
	a.labels = meter.Make[[]*label](l.meter, len(a.targets))
	afterSymbol := make([]bool, len(l.nodes))
	afterSymbol[l.start] = l.once
	for _, n := range l.nodes {
		afterSymbol[n.next] = afterSymbol[n.next] || n.kind == read
	}
	var before, after int // the classes on either side of the position
	w := l.newWalker(func(n *node) bool {
		return n.kind == lookaround && lookaroundHolds || n.kind == assert && n.assertion.holds(classes[before].Min(), classes[after].Min())
	})
	var reads []int32
	for i := 0; i < len(classes)*len(classes) && l.stepsLeft >= 0; i++ {
		before, after = i/len(classes), i%len(classes)
		// An iteration that reads nothing is the last, so its paths to the end do not count.
		var first []int32
		if !l.once {
			first, _ = w.follow(nil, l.start)
		}
		for from := range l.nodes {
			if !afterSymbol[from] || l.stepsLeft < 0 {
				continue
			}
			var ends int
			reads, ends = w.follow(reads[:0], int32(from))
			for range ends {
				reads = append(reads, first...)
			}
			a.addEdges(from*len(classes)+before, reads, classes, after)
		}
	}
	return a
}

// addEdges adds the moves of the nodes that read, on the symbols of one class.
func (a *automaton) addEdges(state int, reads []int32, classes []symbols.Set, class int) {
	a.spend(edgeSteps * len(reads))
	a.meter.Charge(edgeSteps * len(reads))
	for _, id := range reads {
		n := &a.nodes[id]
		label := n.label
		if len(classes) > 1 {
			label = newLabel(label.set.Intersect(classes[class]))
			a.spend(nodeSteps)
		}
		if !label.set.IsEmpty() {
			a.targets[state] = append(a.targets[state], uint32(int(n.next)*len(classes)+class))
			a.labels[state] = append(a.labels[state], label)
		}
	}
}

// A pair is the states of two paths on one word, the lower first.
type pair [2]uint32

// ambiguous reports whether two paths on one word part and meet again within a
// strongly connected component. It is false if the steps run out.
func (a *automaton) ambiguous() bool {
	if a.stepsLeft < 0 {
		return false
	}
	component := scc.All(a.meter, len(a.targets), func(state uint32) []uint32 { return a.targets[state] }).Of
	seen := map[pair]bool{}
	var todo []pair
	for state := range uint32(len(a.targets)) {
		for todo = append(todo, pair{state, state}); len(todo) > 0 && a.stepsLeft >= 0; {
			from := todo[len(todo)-1]
			todo = todo[:len(todo)-1]
			for to := range a.differentMoves(from) {
				switch own := component[from[0]]; {
				case component[to[0]] != own || component[to[1]] != own:
				case to[0] == to[1]:
					return true
				case !seen[to]:
					a.spend(pairSteps)
					a.meter.Charge(pairSteps)
					seen[to], todo = true, append(todo, to)
				}
			}
		}
	}
	return false
}

// differentMoves yields where two paths go on one symbol by different edges, until
// the steps run out.
func (a *automaton) differentMoves(from pair) iter.Seq[pair] {
	return func(yield func(pair) bool) {
		p, q := from[0], from[1]
		for i, nextP := range a.targets[p] {
			others := a.targets[q]
			if p == q {
				others = others[:i]
			}
			if !a.spend(len(others)) {
				return
			}
			for j, nextQ := range others {
				if a.labels[p][i].meets(a.labels[q][j]) && !yield(pair{min(nextP, nextQ), max(nextP, nextQ)}) {
					return
				}
			}
		}
	}
}
