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
	"github.com/rxalg/rxalg/internal/base/intern"
	"github.com/rxalg/rxalg/internal/base/meter"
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

	terms        []termInfo // by ID
	edges        []Edge
	products     products
	derivedTerms int

	labels      []labelInfo
	classLists  intern.Lists[int32] // by label
	classBuffer []int32

	states    intern.Lists[term.ID]
	accepting []bool
	lazy      lazyRows

	order       preorder
	summaries   []summary // by state
	summaryBits []uint64
	// The meter's work before this automaton, and its own at which a simulation may next be tried.
	spentBefore, nextSimulation int64

	epoch    uint32 // terms marked with it are in the set at hand
	gathered []term.ID
	focus    intern.Optional // the state that the set at hand is, if focusOn made it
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
	return Over(t, minterm.New(m, alphabet, t.SetsIn(roots...))), roots
}

// Over returns an automaton that takes t for its own. Every set in the terms
// that it is given must be a union of the classes.
func Over(t *term.Table, partition *minterm.Partition) *Automaton {
	a := &Automaton{Table: t, Classes: partition, meter: t.Meter(), spentBefore: t.Meter().Spent()}
	a.deriver = brzozowski.New(t, a.reduced)
	a.splitter.blockOf = meter.Uncharged[int32](a.meter, partition.Len())
	// Scratch space starts with room for a small pattern.
	const few = 32
	a.splitter.moved, a.splitter.blocks = meter.Uncharged[int32](a.meter, few)[:0], meter.Uncharged[block](a.meter, few)[:0]
	a.used, a.wide = meter.Uncharged[Label](a.meter, few)[:0], meter.Uncharged[Label](a.meter, few)[:0]
	a.gathered, a.targets = meter.Uncharged[term.ID](a.meter, few)[:0], meter.Uncharged[target](a.meter, few)[:0]
	a.classBuffer = meter.Uncharged[int32](a.meter, few)
	return a
}

// A State names a set of terms. States are numbered from 0 as they are found.
type State = uint32

// Len returns the number of states found so far.
func (a *Automaton) Len() int { return a.states.Len() }

func (a *Automaton) forgetStates() {
	a.states, a.accepting, a.products, a.lazy, a.focus = intern.Lists[term.ID]{}, nil, products{}, lazyRows{}, 0
	a.summaries, a.summaryBits = nil, nil
	for i := range a.terms {
		a.terms[i].alone = 0
	}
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
	a.epoch++
	a.focus = 0
	if a.epoch == 0 {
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
	a.finishSet()
	if len(a.gathered) <= 1 {
		return a.smallState()
	}
	return a.intern(hashOfSet(a.gathered), a.gathered, a.traits&nullable != 0)
}

// finishSet drops the covered terms of the set at hand, which leaves its traits
// true of whether it accepts.
func (a *Automaton) finishSet() {
	a.meter.Work(len(a.gathered) + 1)
	if len(a.gathered) < 2 {
		return
	}
	a.dropCovered()
	if a.traits&simulated != 0 {
		a.dropSimulated()
	}
}

// hashOfSet ignores order, so that a set is never sorted. Each term is mixed
// first, or sets of nearby numbers would often have the same sum.
func hashOfSet(members []term.ID) (sum uint64) {
	for _, e := range members {
		sum += intern.Mix(0, uint64(e))
	}
	return sum
}

// smallState returns the state for a set at hand of at most one term, which needs no hashing.
func (a *Automaton) smallState() State {
	e := term.Empty
	if len(a.gathered) > 0 {
		e = a.gathered[0]
	}
	info := a.info(e)
	if info.alone.None() {
		info.alone = intern.Some(a.states.Add(a.meter, a.gathered))
		a.addState(info.traits&nullable != 0)
	}
	return info.alone.Number()
}

func (a *Automaton) addState(accepting bool) {
	a.meter.States(a.Len())
	a.accepting = meter.Append(a.meter, a.accepting, accepting)
}

func (a *Automaton) intern(hash uint64, members []term.ID, accepting bool) State {
	s, added := a.states.InternBy(a.meter, members, hash, a.sameSet)
	if added {
		a.addState(accepting)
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
