// Package subset is the engine behind decisions, minimal DFAs and matching.
//
// It keeps a derivative as the set of its terms, which are Antimirov's partial
// derivatives. A term is derived once for the whole alphabet, so the terms form
// an NFA and the sets a DFA, and both are built only as far as they are walked.
// Terms that others in a set cover are dropped: see cover.go.
package subset

import (
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/classes"
	"github.com/rxalg/rxalg/internal/derivative"
	"github.com/rxalg/rxalg/internal/intern"
	"github.com/rxalg/rxalg/internal/meter"
	"github.com/rxalg/rxalg/internal/rewrite"
	"github.com/rxalg/rxalg/internal/term"
)

// An Automaton is a lazy NFA and DFA over a table of its own. It is for one
// goroutine, and of no further use once its meter has failed.
type Automaton struct {
	Table   *term.Table
	Classes *classes.Partition

	meter   *meter.Meter
	deriver *derivative.Deriver
	depth   meter.Depth

	terms  []termInfo // by ID
	edges  []Edge
	labels labels

	states    []stateInfo
	accepting []bool
	chunks    [][]term.ID // the members of states
	index     intern.Index
	rows      []uint32 // of the states expanded, in that order

	epoch    uint32 // terms marked with it are in the set at hand
	gathered []term.ID
	expansion
	covering
}

// New returns an automaton over the union of the expressions' alphabets, and
// their terms in it.
func New(m *meter.Meter, exprs ...term.Ref) (*Automaton, []term.ID) {
	var alphabet symbols.Set
	for _, e := range exprs {
		if t, _ := e.Open(); alphabet.SubsetOf(t.Alphabet()) {
			alphabet = t.Alphabet()
		} else {
			alphabet = alphabet.Union(t.Alphabet())
		}
	}
	t := term.NewTable(alphabet, m)
	roots := make([]term.ID, len(exprs))
	for i, e := range exprs {
		roots[i] = rewrite.Into(t, e)
	}
	return Over(t, classes.New(m, alphabet, t.SetsIn(roots...))), roots
}

// Over returns an automaton that takes t for its own. Every set in the terms
// that it is given must be a union of the classes.
func Over(t *term.Table, partition *classes.Partition) *Automaton {
	a := &Automaton{Table: t, Classes: partition, meter: t.Meter()}
	a.deriver = derivative.New(t, a.reduced)
	a.blockOf = make([]int32, partition.Len())
	return a
}

// A State names a set of terms. States are numbered from 0 as they are found.
type State = uint32

type stateInfo struct {
	chunk, offset, size uint32
	rowAfter            uint32 // one more than the number of its row; 0 until expanded
}

// Len returns the number of states found so far.
func (a *Automaton) Len() int { return len(a.states) }

// Accepting reports whether some term of s matches the empty text.
func (a *Automaton) Accepting(s State) bool { return a.accepting[s] }

// Members returns the terms of s, which the caller must not change.
func (a *Automaton) Members(s State) []term.ID {
	info := &a.states[s]
	return a.chunks[info.chunk][info.offset : info.offset+info.size : info.offset+info.size]
}

// StateOf returns the state for the union of the terms.
func (a *Automaton) StateOf(terms ...term.ID) State {
	a.gatherAll(terms)
	return a.gatheredState()
}

// reduced returns terms with the same union, less those that others cover.
func (a *Automaton) reduced(terms []term.ID) []term.ID {
	a.gatherAll(terms)
	a.dropCovered()
	return append(terms[:0], a.gathered...)
}

func (a *Automaton) gatherAll(terms []term.ID) {
	a.beginSet()
	for _, e := range terms {
		if e != term.Empty {
			a.analyse(e)
			a.gather(e)
		}
	}
}

// beginSet starts a new, empty set at hand.
func (a *Automaton) beginSet() {
	a.gathered, a.traits = a.gathered[:0], 0
	if a.epoch++; a.epoch == 0 {
		for i := range a.terms {
			a.terms[i].mark = 0
		}
		a.epoch = 1
	}
}

// gather adds an analysed term to the set at hand.
func (a *Automaton) gather(e term.ID) {
	if info := &a.terms[e]; info.mark != a.epoch {
		info.mark = a.epoch
		a.traits |= info.traits
		a.gathered = append(a.gathered, e)
	}
}

// gatheredState interns the set at hand. The hash ignores order and equality is
// read from the marks, so a set is never sorted.
func (a *Automaton) gatheredState() State {
	a.dropCovered()
	members := a.gathered
	a.meter.Work(len(members) + 1)
	var sum uint64
	for _, e := range members {
		x := (uint64(e) + 1) * 0x9E3779B97F4A7C15
		sum += x * (x >> 32)
	}
	s, added := a.index.Intern(a.meter, intern.Mix(sum, 0), State(len(a.states)), func(old State) bool {
		others := a.Members(old)
		for _, e := range others {
			if a.terms[e].mark != a.epoch {
				return false
			}
		}
		return len(others) == len(members)
	})
	if added {
		a.addState(members)
	}
	return s
}

// Chunks double up to this many terms, so that members are never copied.
const maxChunk = 1 << 18

func (a *Automaton) addState(members []term.ID) {
	a.meter.States(len(a.states) + 1)
	last := len(a.chunks) - 1
	if last < 0 || len(a.chunks[last])+len(members) > cap(a.chunks[last]) {
		size := max(min(64<<min(len(a.chunks), 20), maxChunk), 4*len(members))
		a.chunks = append(a.chunks, meter.Make[term.ID](a.meter, size)[:0])
		last++
	}
	info := stateInfo{chunk: uint32(last), offset: uint32(len(a.chunks[last])), size: uint32(len(members))}
	a.chunks[last] = append(a.chunks[last], members...)
	a.states = meter.Append(a.meter, a.states, info)
	// Dropping a covered term never changes what a set accepts.
	a.accepting = meter.Append(a.meter, a.accepting, a.traits&nullable != 0)
}
