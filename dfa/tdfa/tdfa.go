// Package tdfa provides tagged DFAs, which find the groups of a match in one
// pass over the text (chapter 7).
//
// A state is a tagged derivative: a sum of terms, each with a bank of slots. A
// move carries operations that copy banks and set slots to the current position,
// and an accepting state names the bank that holds the match. Two derivatives
// are one state if they have the same terms in the same ranking, whatever their
// banks are called.
//
// Build makes the whole automaton, to be looked at or shared. A Matcher makes
// only the states that its texts reach, and is what to match with.
package tdfa

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/derive/tagged"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/submatch"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// A DFA is a complete tagged DFA. Its states are numbered from 0, which is the
// start. It never changes, so goroutines may share it.
type DFA struct {
	machine  *machine
	printing sync.Mutex // guards the machine's stepper, which only Terms still uses
}

// An Edge is the moves from one state that go to the same state by the same operations.
type Edge struct {
	Symbols symbols.Set
	To      int
	Ops     []Op // in order
}

// Build returns the tagged DFA of p, with its states in breadth-first order
// (Algorithm 6).
func Build(ctx context.Context, p *tagged.Pattern, budget limit.Budget) (_ *DFA, err error) {
	defer meter.Catch(&err)
	program := (*submatch.Handle)(p).Program()
	if program.HasLookaroundGroups() {
		return nil, fmt.Errorf("a tagged DFA cannot report groups within a lookaround: %w", errors.ErrUnsupported)
	}
	a := newMachine(meter.New(ctx, budget), program)
	for row := int32(0); int(row) < len(a.Next); row += a.Row(1) {
		if len(a.Next) > mostEntries {
			return nil, &limit.Error{Kind: limit.OnStates, Limit: int64(len(a.states))}
		}
		a.end(row)
		for class := range a.program.Classes.Len() {
			a.move(row, class)
		}
	}
	a.stateOf, a.edgeOf = nil, nil
	a.meter.SetContext(context.Background())
	return &DFA{machine: a}, nil
}

// mostEntries keeps the offsets of rows within 31 bits, whatever the budget.
const mostEntries = 1 << 30

func (d *DFA) has(state int) bool { return 0 <= state && state < d.States() }

// States returns the number of states, the dead one included.
func (d *DFA) States() int { return len(d.machine.states) }

// Groups says which group each pair of slots is for: slots 2i and 2i+1 are the
// start and end of group Groups()[i]. Group 0 has slots only in a search.
func (d *DFA) Groups() []int { return slices.Clone(d.machine.program.GroupOf) }

// Terms writes what each term of state has left to match, with tags as the paper
// has them. The first term has bank 1, and so on. The errors are those of
// algebra.Expr's Pattern, with the length limit that the DFA was built under.
func (d *DFA) Terms(state int, in algebra.Syntax) (terms []string, err error) {
	defer meter.Catch(&err)
	dialect, err := syntax.Named(string(in))
	if err != nil || !d.has(state) {
		return nil, err
	}
	d.printing.Lock()
	defer d.printing.Unlock()
	for _, t := range d.machine.states[state].Terms {
		terms = append(terms, d.machine.stepper.Format(t, dialect))
	}
	return terms, nil
}

// Initial returns the operations to run before the first symbol, on banks in
// which no slot is set.
func (d *DFA) Initial() []Op { return appendWrites(nil, 0, d.machine.start.writes) }

// Edges returns the moves out of state, ordered by least symbol. If the pattern is
// JavaScript's without the flag u, they are on UTF-16 code units, and symbols past
// U+FFFF stand for the surrogates.
func (d *DFA) Edges(state int) []Edge {
	if !d.has(state) {
		return nil
	}
	a := d.machine
	entries := make([]uint32, a.program.Classes.Len())
	for class := range entries {
		entries[class] = uint32(a.Next[a.Row(state)+int32(class)])
	}
	var edges []Edge
	for entry, set := range a.program.Classes.Grouped(entries) {
		e := edge{to: int32(entry)}
		if e.to < 0 {
			e = a.edges[edgeEntry(e.to)]
		}
		edges = append(edges, Edge{set, a.Number(e.to), disassemble(e.code, a.program.Slots())})
	}
	return edges
}

// Accepting reports whether a text may end in state. If so, bank holds the match
// once the final operations have run.
func (d *DFA) Accepting(state int) (bank int, final []Op, ok bool) {
	if !d.has(state) || !d.machine.states[state].accepting {
		return 0, nil, false
	}
	chosen := d.machine.states[state].chosen
	return chosen.From + 1, appendWrites(nil, chosen.From, chosen.Writes), true
}

// Match returns the groups of text as tagged.Pattern's Match does: the start and
// end of each, or nil if text does not match (Algorithm 5).
func (d *DFA) Match(text string) []int {
	r := &wholeRun{run{machine: d.machine}}
	return r.program.Read(nil, text, func(spans []int, text string) []int {
		spans, _ = r.match(spans, text, &r.start, 0, r)
		return spans
	})
}

// A wholeRun is its own guide, on a machine that lacks no move.
type wholeRun struct{ run }

func (r *wholeRun) entry(class int) int32 { return r.Next[r.state+int32(class)] }

func (*wholeRun) passed(int) bool { return true }
