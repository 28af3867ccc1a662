package antimirov

import (
	"math"

	"github.com/rxalg/rxalg/internal/base/intern"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// expansion is the scratch space for finding the successors of states.
type expansion struct {
	splitter splitter
	// The edges of the state at hand: its labels, those of them that are wide, and
	// a list of targets for each.
	used, wide []Label
	targets    []target

	// The same edges, for stageByMasks.
	masked      []maskedEdge
	maskedSpace [maxMaskedEdges]maskedEdge

	// exceptions is the part of the staged row that does not lead where most of it does.
	exceptions []stagedTransition
	// The sets of terms that await their look-up.
	candidates []candidate
	hashes     []uint64
	staged     []term.ID // their members, one after another
}

// A target is an entry of a list that runs backwards.
type target struct {
	to       term.ID
	previous intern.Optional
}

// A successor is a State, or firstCandidate plus an index in candidates.
type successor uint32

const (
	firstCandidate successor = 1 << 31
	noSuccessor    successor = math.MaxUint32
)

type candidate struct {
	end       uint32 // of its members in staged
	accepting bool
	state     State // once settled
}

type stagedTransition struct {
	class int32
	to    successor
}

// stage returns where s leads on every class but those that it lists in exceptions.
func (a *Automaton) stage(s State) successor {
	a.groupEdges(a.Members(s))
	split := &a.splitter
	usual := int32(0)
	if len(split.moved) == len(split.blockOf) && len(split.moved) > 0 {
		usual = split.blockOf[0] // block 0 is empty
	}
	to := a.stageSuccessor(usual)
	split.blocks[usual].successor = to
	a.exceptions = meter.Grow(a.meter, a.exceptions[:0], len(split.moved))
	for _, class := range split.moved {
		b := &split.blocks[split.blockOf[class]]
		if b.successor == noSuccessor {
			b.successor = a.stageSuccessor(split.blockOf[class])
		}
		if b.successor != to {
			a.exceptions = append(a.exceptions, stagedTransition{class, b.successor})
		}
	}
	return to
}

// groupEdges lists the targets of some terms by label, and splits the classes by those labels.
func (a *Automaton) groupEdges(terms []term.ID) {
	for _, e := range terms {
		if a.terms[e].traits&derived == 0 {
			a.derive(e) // before the splitter is in use
		}
	}
	for _, l := range a.used {
		a.labels[l].lastTarget = 0
	}
	a.splitter.reset()
	a.used, a.wide = a.used[:0], a.wide[:0]
	targets, work := a.targets[:0], len(terms)
	for _, e := range terms {
		info := &a.terms[e]
		for _, edge := range a.edges[info.firstEdge:info.endEdge] {
			label := &a.labels[edge.Label]
			if label.lastTarget.None() {
				a.used = append(a.used, edge.Label)
				if label.wide {
					a.wide = append(a.wide, edge.Label)
				}
				a.splitter.split(edge.Label, label.exceptions)
				work += len(label.exceptions)
			}
			targets = append(targets, target{edge.To, label.lastTarget})
			label.lastTarget = intern.Some(uint32(len(targets) - 1))
		}
	}
	a.targets = targets
	a.meter.Work(work + len(targets))
}

// stageSuccessor returns where the classes of a block lead. They are in each
// narrow label that they are an exception to, and in each wide one that they are not.
func (a *Automaton) stageSuccessor(b int32) successor {
	a.beginSet()
	for blocks := a.splitter.blocks; b != 0; b = blocks[b].parent {
		if label := &a.labels[blocks[b].label]; label.wide {
			label.excepted = true
		} else {
			a.gatherTargets(label)
		}
	}
	for _, l := range a.wide {
		if label := &a.labels[l]; label.excepted {
			label.excepted = false
		} else {
			a.gatherTargets(label)
		}
	}
	return a.stageGathered()
}

// stageGathered returns the successor for the set at hand.
func (a *Automaton) stageGathered() successor {
	a.finishSet()
	if len(a.gathered) <= 1 {
		return successor(a.smallState())
	}
	a.hashes = append(a.hashes, hashOfSet(a.gathered))
	a.staged = append(meter.Grow(a.meter, a.staged, len(a.gathered)), a.gathered...)
	a.candidates = append(a.candidates, candidate{end: uint32(len(a.staged)), accepting: a.traits&nullable != 0})
	return firstCandidate + successor(len(a.candidates)-1)
}

func (a *Automaton) gatherTargets(label *labelInfo) {
	for next := label.lastTarget; !next.None(); {
		t := a.targets[next.Number()]
		a.gather(t.to)
		next = t.previous
	}
}

// settle looks up the candidates, after which settled gives every successor's state.
func (a *Automaton) settle() {
	a.states.Warm(a.hashes)
	start := uint32(0)
	for i := range a.candidates {
		c := &a.candidates[i]
		c.state, start = a.intern(a.hashes[i], a.staged[start:c.end], c.accepting), c.end
	}
}

func (x *expansion) settled(s successor) State {
	if s >= firstCandidate {
		return x.candidates[s-firstCandidate].state
	}
	return State(s)
}

func (x *expansion) clearStaged() {
	x.candidates, x.hashes, x.staged = x.candidates[:0], x.hashes[:0], x.staged[:0]
}
