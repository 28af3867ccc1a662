package smtlib

import (
	"errors"
	"math/big"
	"slices"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// The bounds that keep a shortcut cheaper than a search of all the assertions.
const (
	// The product may grow by so many bytes in a check, and so many for each assertion.
	productBytes, productBytesEach = 4 << 20, 4 << 10
	// A core has at most so many formulas, of so many nodes together.
	maxCore, maxCoreNodes = 12, 2000
	maxCoreStates         = 20_000
	// A search along a known word may take so many more states for each of its symbols.
	statesPerSymbol = 4
)

// A shortcut returns a word of the assertions whose length is in a range, or nil if
// there is none. It fails with errCostly, or at a limit on states, where it cannot tell.
type shortcut func(r lengthRange) *word

// tryShortcuts decides a check without a search of all the assertions, if it can.
func (s *session) tryShortcuts(r lengthRange) (found *word, decided bool) {
	if s.last != nil && s.last.isSpelled() && r.has(s.last.length) {
		if found, decided := s.try(s.lastWord, r); decided {
			return found, true
		}
	}
	if s.isOutgrown(r) {
		// The least length keeps growing, and a word twice as long lasts for many checks.
		longer := r.from(new(big.Int).Lsh(r.from(s.last.length).lo, 1))
		for _, next := range []shortcut{s.growCore, s.searchBriefly} {
			if found, _ := s.try(next, longer); found != nil && found.isSpelled() {
				return found, true
			}
		}
	}
	for i, next := range s.shortcuts {
		if found, decided := s.try(next, r); decided {
			copy(s.shortcuts[1:], s.shortcuts[:i])
			s.shortcuts[0] = next
			return found, true
		}
	}
	return nil, false
}

// isOutgrown reports whether the latest word fails for its length alone, and the
// next is likely to be too long to count out.
func (s *session) isOutgrown(r lengthRange) bool {
	if s.last == nil || atMost(r.from(s.last.length).lo, shortLength) {
		return false
	}
	return s.last.length.Cmp(r.lo) < 0 || slices.ContainsFunc(s.asserted[s.lastSatisfies:], func(a asserted) bool {
		return s.atLength(a.formula, s.last.length) == term.Empty
	})
}

func (s *session) try(run shortcut, r lengthRange) (found *word, decided bool) {
	s.product.byteLimit = s.meter.Bytes() + productBytes + productBytesEach*int64(len(s.asserted))
	err := meter.Try(func() { found = run(r) })
	reached, _ := errors.AsType[*limit.Error](err)
	if err != nil && !errors.Is(err, errCostly) && (reached == nil || reached.Kind != limit.OnStates) {
		meter.Fail(err)
	}
	return found, err == nil
}

// lastWord tries the latest word on the assertions that have come since.
func (s *session) lastWord(lengthRange) *word {
	for _, a := range s.asserted[s.lastSatisfies:] {
		if !s.product.matches(state(s.atLength(a.formula, s.last.length)), s.last.text) {
			meter.Fail(errCostly)
		}
	}
	return s.last
}

// searchBriefly searches all the assertions, within few states.
func (s *session) searchBriefly(r lengthRange) *word {
	return s.search(s.conjunction(), r, maxCoreStates)
}

// manyInfixes is from how many conjuncts Σ*·r·Σ* it pays to fix their order. A
// search of them all may meet each of their subsets.
const manyInfixes = 8

// infixesInOrder looks for a word in which the infixes that the assertions ask for
// come one after another. If there is none, that proves nothing.
func (s *session) infixesInOrder(r lengthRange) *word {
	t := s.table
	var infixes, others []term.ID
	for _, e := range s.conjunctsOf(s.conjunction()) {
		if factors := t.AppendFactors(nil, e); len(factors) > 2 && factors[0] == t.All() && factors[len(factors)-1] == t.All() {
			infixes = append(infixes, t.Sequence(factors[:len(factors)-1]...))
		} else {
			others = append(others, e)
		}
	}
	if len(infixes) >= manyInfixes {
		inOrder := t.Sequence(append(infixes, t.All())...)
		least, _ := t.Lengths(inOrder)
		if found := s.search(t.Inter(append(others, inOrder)...), r, maxCoreStates+statesPerSymbol*int(least)); found != nil {
			return found
		}
	}
	meter.Fail(errCostly)
	return nil
}

// growCore searches a few of the assertions, at first none. If they have no word,
// nor have all. Otherwise an assertion that is false of the word joins them.
func (s *session) growCore(r lengthRange) *word {
	core, room := s.table.All(), maxCoreNodes
	for size := 0; size <= maxCore && room >= 0; size++ {
		found := s.search(core, r, maxCoreStates)
		if found == nil {
			return nil
		}
		if !found.isSpelled() {
			break
		}
		violated := s.product.lastViolated(found.text)
		if violated < 0 {
			return found
		}
		formula := s.asserted[violated].formula
		room = s.roomAfter(formula, room)
		if room >= 0 {
			core = s.table.Inter(core, formula)
		}
	}
	meter.Fail(errCostly)
	return nil
}

// roomAfter returns room less the nodes of e, and stops counting below 0.
func (s *session) roomAfter(e term.ID, room int) int {
	t := s.table
	if (t.Op(e) == term.OpUnion || t.Op(e) == term.OpInter) && len(t.Operands(e)) > room {
		return -1
	}
	room--
	for _, child := range t.AppendChildren(nil, e) {
		if room >= 0 {
			room = s.roomAfter(child, room)
		}
	}
	return room
}

// walk searches the product, which remembers the dead ends of earlier checks. That
// serves where many assertions each forbid a few words, or one is very large.
func (s *session) walk(r lengthRange) *word {
	short := r
	if !r.isShort() {
		short.end = nil
	}
	if !short.isShort() {
		meter.Fail(errCostly)
	}
	text, ok := s.product.walk(short.language(s.table))
	if !ok {
		return nil
	}
	found := newWord(text)
	if !r.has(found.length) {
		meter.Fail(errCostly)
	}
	return found
}
