package subset

import (
	"math"
	"slices"

	"github.com/rxalg/rxalg/internal/meter"
	"github.com/rxalg/rxalg/internal/term"
)

// expansion is the scratch space for grouping classes into blocks that the
// labels at hand do not tell apart: a state's derivative classes.
type expansion struct {
	blockOf []int32 // by class
	blocks  []block
	slotOf  []int32 // by label: where it may stand in slots
	slots   []slot
	targets []target
}

// A block is the part of its parent that lies in one more label. Block 0 is the
// whole alphabet, so the way up to it passes every label that holds on a block.
type block struct {
	parent, slot int32
	movedTo      int32 // its part in the latest label to meet it
	state        State
}

const noState = math.MaxUint32

// A slot is a label in use, with the last of the targets that it leads to.
type slot struct {
	label Label
	last  int32
}

// A target is an entry of a list that runs backwards and ends at -1.
type target struct {
	to       term.ID
	previous int32
}

func (a *Automaton) beginBlocks() {
	clear(a.blockOf)
	a.blocks = append(a.blocks[:0], block{state: noState})
}

func (a *Automaton) splitBlocks(l Label, slot int32) {
	firstNew := int32(len(a.blocks))
	list := a.labels.classes[l]
	a.meter.Work(len(list))
	for _, class := range list {
		old := a.blockOf[class]
		if a.blocks[old].movedTo < firstNew {
			a.blocks[old].movedTo = int32(len(a.blocks))
			a.blocks = append(a.blocks, block{parent: old, slot: slot, state: noState})
		}
		a.blockOf[class] = a.blocks[old].movedTo
	}
}

// listBlocks returns the classes of each non-empty block.
func (a *Automaton) listBlocks() [][]int32 {
	lists := make([][]int32, len(a.blocks))
	sizes, classes := make([]int, len(a.blocks)), make([]int32, len(a.blockOf))
	for _, b := range a.blockOf {
		sizes[b]++
	}
	for b, size := range sizes {
		lists[b], classes = classes[:0:size], classes[size:]
	}
	for class, b := range a.blockOf {
		lists[b] = append(lists[b], int32(class))
	}
	return slices.DeleteFunc(lists, func(list []int32) bool { return len(list) == 0 })
}

// Row returns the successor of s on each class. The caller must not change it.
func (a *Automaton) Row(s State) []State {
	if a.states[s].rowAfter == 0 {
		a.expand(s)
	}
	width := len(a.blockOf)
	return a.rows[int(a.states[s].rowAfter-1)*width:][:width]
}

func (a *Automaton) expand(s State) {
	members := a.Members(s)
	for _, e := range members {
		if a.terms[e].traits&derived == 0 {
			a.derive(e) // before the scratch space is in use
		}
	}
	a.beginBlocks()
	a.slots, a.targets = a.slots[:0], a.targets[:0]
	for _, e := range members {
		info := &a.terms[e]
		for _, edge := range a.edges[info.firstEdge:info.endEdge] {
			i := a.slotOf[edge.Label]
			if int(i) >= len(a.slots) || a.slots[i].label != edge.Label {
				i = int32(len(a.slots))
				a.slotOf[edge.Label] = i
				a.slots = append(a.slots, slot{edge.Label, -1})
				a.splitBlocks(edge.Label, i)
			}
			a.targets = append(a.targets, target{edge.To, a.slots[i].last})
			a.slots[i].last = int32(len(a.targets) - 1)
		}
	}
	width := len(a.blockOf)
	a.meter.Work(width + len(a.targets))
	start := len(a.rows)
	a.rows = meter.Grow(a.meter, a.rows, width)[:start+width]
	row := a.rows[start:]
	for class, b := range a.blockOf {
		if a.blocks[b].state == noState {
			a.blocks[b].state = a.successor(b)
		}
		row[class] = a.blocks[b].state
	}
	a.states[s].rowAfter = uint32(start/max(width, 1)) + 1
}

func (a *Automaton) successor(b int32) State {
	a.beginSet()
	for ; b != 0; b = a.blocks[b].parent {
		for i := a.slots[a.blocks[b].slot].last; i >= 0; i = a.targets[i].previous {
			a.gather(a.targets[i].to)
		}
	}
	return a.gatheredState()
}

// Step returns one entry of Row without making the other successors.
func (a *Automaton) Step(s State, class int) State {
	members := a.Members(s)
	for _, e := range members {
		a.Edges(e) // before the set at hand is in use
	}
	a.beginSet()
	for _, e := range members {
		for _, edge := range a.Edges(e) {
			if _, found := slices.BinarySearch(a.ClassesOf(edge.Label), int32(class)); found {
				a.gather(edge.To)
			}
		}
	}
	return a.gatheredState()
}

// Determinize returns the whole DFA of root, whose state 0 is the start. The
// automaton must have no states yet.
func (a *Automaton) Determinize(root term.ID) (next []State, accepting []bool) {
	a.meter.States(a.Table.FewestStates(root))
	a.StateOf(root)
	for s := 0; s < len(a.states); s++ {
		a.expand(State(s))
	}
	return a.rows, a.accepting
}
