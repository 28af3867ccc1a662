// Package antimirov is the engine behind decisions, minimal DFAs and matching.
//
// It keeps a derivative as the set of its terms, which are Antimirov's partial
// derivatives. A term is derived once for the whole alphabet, so the terms form
// an NFA and the sets a DFA, and both are built only as far as they are walked.
// Terms that others in a set cover are dropped: see cover.go.
package antimirov

import (
	"slices"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/bitset"
	"github.com/rxalg/rxalg/internal/base/intern"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/base/recycle"
	"github.com/rxalg/rxalg/internal/engine/antimirov/normalize"
	"github.com/rxalg/rxalg/internal/engine/brzozowski"
	"github.com/rxalg/rxalg/internal/expr/minterm"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// An Automaton is a lazy NFA and DFA over a table of its own. It is for one
// goroutine, and of no further use once its meter has failed.
type Automaton struct {
	Table   *term.Table
	Classes *minterm.Partition

	meter   *meter.Meter
	deriver *brzozowski.Deriver
	depth   meter.Depth

	terms  []termInfo // by ID
	edges  []Edge
	labels labels

	products [][]Edge // by intersection; nil until known

	states    intern.Lists[term.ID]
	accepting []bool
	rows      recycle.Scratch[State] // of the states expanded, in that order
	rowAfter  []uint32               // by state: one more than the number of its row, or 0

	epoch           uint32 // terms marked with it are in the set at hand
	gathered        []term.ID
	derivedTerms    int
	simulationTried bool
	above           []bitset.Set // by a term's number: the numbers of those that simulate it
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
		roots[i] = normalize.Into(t, e)
	}
	a := Over(t, minterm.New(m, alphabet, t.SetsIn(roots...)))
	a.rows = rowBin.Take()
	return a, roots
}

var rowBin recycle.Bin[State]

// Release lets the next automaton reuse the rows. It is optional. After it
// neither the automaton nor the result of Determinize may be used.
func (a *Automaton) Release() { rowBin.Return(a.rows) }

// Over returns an automaton that takes t for its own. Every set in the terms
// that it is given must be a union of the classes.
func Over(t *term.Table, partition *minterm.Partition) *Automaton {
	a := &Automaton{Table: t, Classes: partition, meter: t.Meter()}
	a.deriver = brzozowski.New(t, a.reduced)
	a.blockOf = make([]int32, partition.Len())
	return a
}

// A State names a set of terms. States are numbered from 0 as they are found.
type State = uint32

// Len returns the number of states found so far.
func (a *Automaton) Len() int { return a.states.Len() }

func (a *Automaton) forgetStates() {
	a.states, a.accepting, a.products = intern.Lists[term.ID]{}, nil, nil
	a.rows.Items, a.rowAfter, a.settled = a.rows.Items[:0], nil, 0
}

// Accepting reports whether some term of s matches the empty text.
func (a *Automaton) Accepting(s State) bool { return a.accepting[s] }

// Members returns the terms of s, which the caller must not change.
func (a *Automaton) Members(s State) []term.ID { return a.states.At(s) }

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
	a.shapes, a.sharedShapes, a.flexibleShapes = 0, 0, 0
	a.newEpoch()
}

func (a *Automaton) newEpoch() {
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
		bit := shapeBit(info.shape)
		a.sharedShapes |= a.shapes & bit
		a.shapes |= bit
		if info.traits&(flexibleHead|flexibleTail) != 0 {
			a.flexibleShapes |= bit
		}
		a.gathered = append(a.gathered, e)
	}
}

// gatheredState returns the state for the set at hand.
func (a *Automaton) gatheredState() State {
	hash := a.finishSet()
	return a.intern(hash, a.gathered, a.traits&nullable != 0)
}

// finishSet drops the covered terms of the set at hand, which leaves its traits
// true of whether it accepts. It returns a hash that ignores order, so that a set
// is never sorted.
func (a *Automaton) finishSet() uint64 {
	if a.dropCovered(); a.traits&simulated != 0 {
		a.dropSimulated()
	}
	a.meter.Work(len(a.gathered) + 1)
	var sum uint64
	for _, e := range a.gathered {
		x := (uint64(e) + 1) * 0x9E3779B97F4A7C15
		sum += x * (x >> 32)
	}
	return intern.Mix(sum, 0)
}

func (a *Automaton) intern(hash uint64, members []term.ID, accepting bool) State {
	s, added := a.states.InternBy(a.meter, members, hash, a.sameSet)
	if added {
		a.meter.States(a.Len())
		a.accepting = meter.Append(a.meter, a.accepting, accepting)
	}
	return s
}

func (a *Automaton) sameSet(x, y []term.ID) bool {
	if len(x) != len(y) || slices.Equal(x, y) {
		return len(x) == len(y)
	}
	a.newEpoch()
	for _, e := range x {
		a.terms[e].mark = a.epoch
	}
	return !slices.ContainsFunc(y, func(e term.ID) bool { return !a.has(e) })
}
