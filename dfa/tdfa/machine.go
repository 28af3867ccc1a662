package tdfa

import (
	"encoding/binary"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/scan"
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
	// An entry is the next state only if the move has nothing else to do. Else it
	// stands for an edge.
	scan.Table
	edges []edge
	start startState
	// anchored is by the class of the symbol before, plus one. See Matcher.probe.
	anchored []*startState
	banks    int // the most that any move uses

	stateOf, edgeOf map[string]int32
	key             []byte
	scheduler
}

// edgeEntry turns the index of an edge into its entry in machine.Next, and back.
func edgeEntry(i int32) int32 { return scan.Unknown - 1 - i }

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
		program: p, meter: m, stepper: submatch.NewStepper(m, p, false), Table: scan.NewTable(p.Classes), banks: 1,
		stateOf: map[string]int32{}, edgeOf: map[string]int32{},
	}
	a.start, a.anchored = *a.startIn(a.stepper.Start()), make([]*startState, p.Classes.Len()+1)
	return a
}

// A startState is a state to start in, with the slots to set first.
type startState struct {
	state  int32
	writes []submatch.Write
}

func (a *machine) startIn(st submatch.State) *startState {
	return &startState{a.intern(st), st.Terms[0].Writes}
}

// anchoredAfter returns the start for a match that starts after a symbol of a
// class, or with minterm.Outside at the start of the text.
func (a *machine) anchoredAfter(class int) *startState {
	if a.anchored[class+1] == nil {
		previous := rune(-1)
		if class != minterm.Outside {
			previous = a.program.Classes.Least(class)
		}
		a.anchored[class+1] = a.startIn(a.stepper.Anchored(previous))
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
	row := int32(len(a.Next))
	a.stateOf[string(a.key)] = row
	a.states = append(a.states, state{State: st})
	a.Extend(a.meter, len(a.states))
	a.banks = max(a.banks, len(st.Terms)+1)
	return row
}

// end returns a state, with what it does at the end of a text.
func (a *machine) end(row int32) *state {
	st := &a.states[a.Number(row)]
	if !st.ended {
		chosen, accepting := a.stepper.Accept(st.State, len(st.Terms))
		a.meter.Charge(16 * len(chosen.Writes))
		st.ended, st.accepting, st.chosen = true, accepting, chosen.Origin
	}
	return st
}

// move returns the entry of the table for a state and a class, and builds it if need be.
func (a *machine) move(from int32, class int) int32 {
	if entry := a.Next[from+int32(class)]; entry != scan.Unknown {
		return entry
	}
	before := a.states[a.Number(from)].State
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
	a.Next[from+int32(class)] = entry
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
