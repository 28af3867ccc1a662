package tdfa

import (
	"math/bits"
	"unicode/utf8"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/scan"
	"github.com/rxalg/rxalg/internal/engine/submatch"
	"github.com/rxalg/rxalg/internal/expr/minterm"
)

// A run is Algorithm 5 under way on one text.
type run struct {
	*machine
	registers []int
	state     int32
	settled   bool
}

// A guide is what a run asks when it leaves the moves that it can skim.
type guide interface {
	// entry returns the entry of the table for the run's state and a class. It may give
	// the run another machine.
	entry(class int) int32
	// passed hears of each part of the text read, and says whether to go on.
	passed(bytes int) bool
}

// begin puts r at a start and a position.
func (r *run) begin(at *startState, position int) {
	r.state, r.settled = at.state, false
	r.makeRoom(nil)
	r.registers[unsetRegister] = submatch.Unset
	first := r.bank(0)
	for slot := range first {
		first[slot] = submatch.Unset
	}
	for _, w := range at.writes {
		first[w.Slot] = position
	}
}

// makeRoom gives r registers for every bank that the machine uses so far.
func (r *run) makeRoom(m *meter.Meter) {
	if size := firstBankRegister + r.banks*r.program.Slots(); size > len(r.registers) {
		r.registers = meter.Grow(m, r.registers, size-len(r.registers))[:size]
	}
}

func (r *run) bank(term int) []int {
	slots := r.program.Slots()
	return r.registers[firstBankRegister+term*slots:][:slots]
}

// skim follows built moves on ASCII from text[i], and returns where it stopped.
func (r *run) skim(text string, i int) int {
	next, column, state := r.Next, &r.Column, r.state
	for ; i < len(text); i++ {
		entry := next[state+column[text[i]]]
		// Here a look-up need not wait for the one before.
		for entry == state && i+1 < len(text) {
			i++
			entry = next[state+column[text[i]]]
		}
		if entry >= 0 {
			state = entry
			continue
		}
		if entry == scan.Unknown {
			break
		}
		e := &r.edges[edgeEntry(entry)]
		for e.repeatable && i+1 < len(text) && next[state+column[text[i+1]]] == entry {
			i++
		}
		execute(e.code, r.registers, i)
		state = e.to
		if e.settles {
			r.settled = true
			break
		}
	}
	r.state = state
	return i
}

// take follows an entry of the table at a position.
func (r *run) take(entry int32, position int) {
	r.state = entry
	if entry < 0 {
		e := &r.edges[edgeEntry(entry)]
		execute(e.code, r.registers, position)
		r.state, r.settled = e.to, e.settles
	}
}

// stride is how many registers may be written between looks at the context.
const stride = 1 << 22

// match reads text from a start at i, and appends the groups to spans. It
// returns nil if there is no match, and false if the guide stopped it.
func (r *run) match(spans []int, text string, at *startState, i int, g guide) (_ []int, finished bool) {
	for r.begin(at, i); i < len(text) && !r.settled; {
		from, end := i, min(len(text), i+1+stride>>bits.Len(uint(len(r.registers))))
		i = r.skim(text[:end], i)
		if i < end && !r.settled {
			c, size := utf8.DecodeRuneInString(text[i:])
			class := r.program.Classes.Of(c)
			if class == minterm.Outside {
				return nil, true
			}
			r.take(g.entry(class), i)
			i += size
		}
		if !g.passed(i - from) {
			return nil, false
		}
	}
	last := r.end(r.state)
	if !last.accepting {
		return nil, true
	}
	bank := r.bank(last.chosen.From)
	for _, w := range last.chosen.Writes {
		bank[w.Slot] = w.Value(len(text))
	}
	return r.program.AppendSpans(spans, bank, len(text)), true
}
