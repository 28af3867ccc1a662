package antimirov

import (
	"math"
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// expansion is the scratch space for grouping classes into blocks that the
// labels at hand do not tell apart: a state's derivative classes.
type expansion struct {
	blockOf []int32 // by class
	blocks  []block
	slotOf  []int32 // by label: where it may stand in slots
	slots   []slot
	targets []target

	// Successors that are worked out but not yet looked up.
	hashes     []uint64
	candidates []candidate
	staged     []term.ID // their members, one after another
	settled    int       // rows beyond this entry hold indices of candidates
}

type candidate struct {
	end       uint32 // of its members in staged
	accepting bool
	state     State
}

// A block is the part of its parent that lies in one more label. Block 0 is the
// whole alphabet, so the way up to it passes every label that holds on a block.
type block struct {
	parent, slot int32
	movedTo      int32 // its part in the latest label to meet it
	candidate    uint32
}

const noCandidate = math.MaxUint32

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
	a.blocks = append(a.blocks[:0], block{candidate: noCandidate})
}

func (a *Automaton) splitBlocks(l Label, slot int32) {
	firstNew := int32(len(a.blocks))
	list := a.labels.classes[l]
	a.meter.Work(len(list))
	for _, class := range list {
		old := a.blockOf[class]
		if a.blocks[old].movedTo < firstNew {
			a.blocks[old].movedTo = int32(len(a.blocks))
			a.blocks = append(a.blocks, block{parent: old, slot: slot, candidate: noCandidate})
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
	width := len(a.blockOf)
	if a.rowAfter = meter.Reach(a.meter, a.rowAfter, int(s)); a.rowAfter[s] == 0 {
		a.rowAfter[s] = uint32(len(a.rows.Items)/max(width, 1)) + 1
		a.stage(s)
		a.settle()
	}
	return a.rows.Items[int(a.rowAfter[s]-1)*width:][:width]
}

// stage adds the row of s, with a candidate for each successor.
func (a *Automaton) stage(s State) {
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
	row := a.rows.Extend(a.meter, width)
	for class, b := range a.blockOf {
		if a.blocks[b].candidate == noCandidate {
			a.blocks[b].candidate = a.stageSuccessor(b)
		}
		row[class] = a.blocks[b].candidate
	}
}

func (a *Automaton) stageSuccessor(b int32) uint32 {
	a.beginSet()
	for ; b != 0; b = a.blocks[b].parent {
		for i := a.slots[a.blocks[b].slot].last; i >= 0; i = a.targets[i].previous {
			a.gather(a.targets[i].to)
		}
	}
	a.hashes = append(a.hashes, a.finishSet())
	a.staged = append(meter.Grow(a.meter, a.staged, len(a.gathered)), a.gathered...)
	a.candidates = append(a.candidates, candidate{end: uint32(len(a.staged)), accepting: a.traits&nullable != 0})
	return uint32(len(a.candidates) - 1)
}

// settle turns the candidates into states.
func (a *Automaton) settle() {
	a.states.Warm(a.hashes)
	start := uint32(0)
	for i := range a.candidates {
		c := &a.candidates[i]
		c.state, start = a.intern(a.hashes[i], a.staged[start:c.end], c.accepting), c.end
	}
	rows, candidates := a.rows.Items[a.settled:], a.candidates
	for i, index := range rows {
		rows[i] = candidates[index].state
	}
	a.hashes, a.candidates, a.staged, a.settled = a.hashes[:0], a.candidates[:0], a.staged[:0], len(a.rows.Items)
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
	for s := 0; s < a.Len(); s++ {
		// Looking many successors up together is what lets Warm hide the misses.
		const together = 128
		if a.stage(State(s)); len(a.candidates) >= together || s+1 == a.Len() {
			if a.settle(); a.Outgrown(a.Len()) && a.Simulate(root) {
				return a.Determinize(root)
			}
		}
	}
	return a.rows.Items, a.accepting
}
