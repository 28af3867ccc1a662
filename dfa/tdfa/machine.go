package tdfa

import (
	"encoding/binary"
	"unicode/utf8"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/submatch"
	"github.com/rxalg/rxalg/internal/expr/minterm"
)

// A machine is the part of a tagged DFA that has been built. Bank i belongs to
// term i of the state at hand, so states that differ only in the names of their
// banks are one.
type machine struct {
	program *submatch.Program
	meter   *meter.Meter
	stepper *submatch.Stepper

	states []state
	// next has a row for each state, which is named by the offset of its row. An
	// entry is the next state if the move has nothing else to do, or else unknown,
	// or else stands for an edge.
	next  []int32
	width int32
	// column is by byte. Bytes beyond ASCII share a last column that is never filled.
	column [256]int32
	edges  []edge
	start  entrance
	// anchored is by the class of the symbol before, plus one. See Matcher.probe.
	anchored []*entrance
	banks    int // the most that any move uses

	stateOf, edgeOf map[string]int32
	key             []byte
	scheduler
}

const unknown = -1

// edgeEntry turns the index of an edge into its entry in machine.next, and back.
func edgeEntry(i int32) int32 { return unknown - 1 - i }

type state struct {
	submatch.State
	// ended says that the two fields below are known.
	ended, accepting bool
	chosen           submatch.Origin // the bank that holds the match, if the text ends here
}

type edge struct {
	to   int32
	code []instruction
	// settles says that the rest of the text cannot matter.
	settles bool
	// repeatable marks a loop that reads nothing that it writes, so that of
	// several in a row only the last has to be run.
	repeatable bool
}

// What a state and an edge cost a meter beyond their lists and keys.
const stateBytes, edgeBytes = 256, 192

// newMachine returns a machine that has only its start, state 0.
func newMachine(m *meter.Meter, p *submatch.Program) *machine {
	a := &machine{
		program: p, meter: m, stepper: submatch.NewStepper(m, p, false), width: int32(p.Classes.Len()) + 1, banks: 1,
		stateOf: map[string]int32{}, edgeOf: map[string]int32{},
	}
	for b := range a.column {
		a.column[b] = a.width - 1
		if class := p.Classes.Of(rune(b)); b < utf8.RuneSelf && class != minterm.Outside {
			a.column[b] = int32(class)
		}
	}
	a.start, a.anchored = *a.entrance(a.stepper.Start()), make([]*entrance, a.width)
	return a
}

// An entrance is a state to start in, with the slots to set first.
type entrance struct {
	state  int32
	writes []submatch.Write
}

func (a *machine) entrance(st submatch.State) *entrance {
	return &entrance{a.intern(st), st.Terms[0].Writes}
}

// anchoredAfter returns the entrance for a match that starts after a symbol of a
// class, or with minterm.Outside at the start of the text.
func (a *machine) anchoredAfter(class int) *entrance {
	if a.anchored[class+1] == nil {
		previous := rune(-1)
		if class != minterm.Outside {
			previous = a.program.Classes.Least(class)
		}
		a.anchored[class+1] = a.entrance(a.stepper.Anchored(previous))
	}
	return a.anchored[class+1]
}

// intern returns the state that equals st up to the ranks in its banks.
func (a *machine) intern(st submatch.State) int32 {
	st.Rank()
	a.key = st.AppendKey(a.key[:0])
	a.meter.Work(len(a.key))
	if known, ok := a.stateOf[string(a.key)]; ok {
		return known
	}
	a.meter.States(len(a.states) + 1)
	a.meter.Charge(stateBytes + len(a.key) + st.Bytes())
	row := int32(len(a.next))
	a.stateOf[string(a.key)] = row
	a.states = append(a.states, state{State: st})
	a.next = meter.Grow(a.meter, a.next, int(a.width))
	for range a.width {
		a.next = append(a.next, unknown)
	}
	a.banks = max(a.banks, len(st.Terms)+1)
	return row
}

// end returns a state, with what it does at the end of a text.
func (a *machine) end(row int32) *state {
	st := &a.states[row/a.width]
	if !st.ended {
		chosen, accepting := a.stepper.Accept(st.State, len(st.Terms))
		a.meter.Charge(16 * len(chosen.Writes))
		st.ended, st.accepting, st.chosen = true, accepting, chosen.Origin
	}
	return st
}

// move returns the entry of next for a state and a class, and builds it if need be.
func (a *machine) move(from int32, class int) int32 {
	if entry := a.next[from+int32(class)]; entry != unknown {
		return entry
	}
	before := a.states[from/a.width].State
	after := a.stepper.Step(before, a.program.Classes.Least(class), len(before.Terms))
	e := edge{to: a.intern(after), settles: a.stepper.Settled(after)}
	var ops []Op
	if a.program.Slots() > 0 {
		ops = a.schedule(after.Terms, len(before.Terms))
	}
	entry := e.to
	if len(ops) > 0 || e.settles {
		e.repeatable = e.to == from && !e.settles && readsNoTarget(ops)
		entry = a.internEdge(from, e, ops)
	}
	a.next[from+int32(class)] = entry
	return entry
}

// internEdge gives the classes that do the same from one state the same entry.
func (a *machine) internEdge(from int32, e edge, ops []Op) int32 {
	a.key = binary.AppendVarint(binary.AppendVarint(a.key[:0], int64(from)), int64(e.to))
	for _, op := range ops {
		a.key = binary.AppendUvarint(append(binary.AppendUvarint(a.key, uint64(op.Bank)), byte(op.Kind)), uint64(op.From+op.Slot))
	}
	entry, known := a.edgeOf[string(a.key)]
	if !known {
		const instructionBytes = 12
		a.meter.Charge(edgeBytes + len(a.key) + instructionBytes*len(ops))
		e.code = assemble(ops, a.program.Slots())
		entry = edgeEntry(int32(len(a.edges)))
		a.edges, a.edgeOf[string(a.key)] = append(a.edges, e), entry
	}
	return entry
}
