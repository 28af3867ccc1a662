package smtlib

import (
	"context"
	"errors"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/heap"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A session keeps the languages of the assertions from one check to the next, so
// that a check costs about what has changed since the last.
type session struct {
	*solver
	ctx       context.Context
	held      int64 // the script's own memory, which the meter is charged for too
	checks    int
	asserted  []asserted
	equations []*node // that define RegLan constants
	product   *product

	// last is the latest word found, which satisfies the first lastSatisfies formulas.
	last          *word
	lastSatisfies int
	// unsatFrom, unless 0, is a number of assertions that are known to have no model.
	unsatFrom int
	// shortcuts are tried in order, and the latest to succeed is the first.
	shortcuts []shortcut
}

// An asserted is what an assertion means.
type asserted struct {
	formula term.ID     // without its bounds on the length
	lengths lengthRange // that it and those before it allow
	// before is the session before the assertion was added, and with it any others
	// that share definitions with it.
	before snapshot
}

type snapshot struct {
	asserted, equations, undoable int
	variable                      *node
}

func newSession(ctx context.Context, budget limit.Budget) *session {
	s := &session{solver: newSolver(meter.New(ctx, budget), nil)}
	s.product = newProduct(s.table)
	s.shortcuts = []shortcut{s.infixesInOrder} // the others build on an earlier check
	return s
}

// maxSessionBytes is when a session is dropped, since most of what it keeps is then
// about assertions long gone. It is fixed, so that models do not depend on the budget.
const maxSessionBytes = 512 << 20

func (s *session) isFull() bool { return s.meter.Bytes()-s.held > maxSessionBytes }

// check returns a model of the assertions, or nil if they have none. Those before
// unchanged are as at the last check. After an error the session is of no use.
func (s *session) check(ctx context.Context, assertions []*node, unchanged int, held int64) (_ *model, err error) {
	defer meter.Catch(&err)
	s.ctx, s.checks = ctx, s.checks+1
	s.meter.SetContext(ctx)
	s.meter.Charge(int(held - s.held))
	s.held = held
	if unchanged < len(s.asserted) {
		s.restore(s.asserted[unchanged].before)
	}
	switch s.checks {
	case 1:
		s.add(assertions)
	case 2:
		s.shortcuts = append(s.shortcuts, s.growCore, s.walk)
	}
	for len(s.asserted) < len(assertions) {
		s.addFewest(assertions[len(s.asserted):])
	}
	if s.unsatFrom > 0 {
		return nil, nil
	}
	found := s.findWord()
	if found == nil {
		s.unsatFrom = len(s.asserted)
		return nil, nil
	}
	s.last, s.lastSatisfies = found, len(s.asserted)
	return &model{equations: s.equations, variable: s.variable, word: found}, nil
}

func (s *session) snapshot() snapshot {
	return snapshot{len(s.asserted), len(s.equations), len(s.undoable), s.variable}
}

func (s *session) restore(to snapshot) {
	for _, n := range s.undoable[to.undoable:] {
		delete(s.known, n)
	}
	s.asserted, s.equations, s.undoable = s.asserted[:to.asserted], s.equations[:to.equations], s.undoable[:to.undoable]
	s.variable, s.depth = to.variable, 0
	s.product.truncate(to.asserted)
	s.lastSatisfies = min(s.lastSatisfies, to.asserted)
	if s.unsatFrom > to.asserted {
		s.unsatFrom = 0
	}
}

// add adds assertions that may define constants for each other, and so are undone together.
func (s *session) add(assertions []*node) {
	before := s.snapshot()
	s.equations = append(s.equations, s.defineConstants(assertions)...)
	for _, assertion := range assertions {
		s.user = assertion
		formula, lengths := s.takeBounds(s.evaluate(assertion).language, s.lengthsAllowed())
		s.asserted = meter.Append(s.meter, s.asserted, asserted{formula, lengths, before})
		s.product.push(formula)
	}
}

// addFewest adds the first assertion, and if that uses a constant before its
// definition, twice as many each time.
func (s *session) addFewest(assertions []*node) {
	before := s.snapshot()
	for n := 1; n < len(assertions); n *= 2 {
		err := meter.Try(func() { s.add(assertions[:n]) })
		if err == nil {
			return
		}
		if !errors.Is(err, errors.ErrUnsupported) {
			meter.Fail(err)
		}
		s.restore(before)
	}
	s.add(assertions)
}

func (s *session) lengthsAllowed() lengthRange {
	if len(s.asserted) == 0 {
		return anyLength()
	}
	return s.asserted[len(s.asserted)-1].lengths
}

// findWord returns a word that satisfies all the assertions, or nil.
func (s *session) findWord() *word {
	r := s.lengthsAllowed()
	if r.isEmpty() {
		return nil
	}
	if found, decided := s.tryShortcuts(r); decided {
		return found
	}
	return s.search(s.conjunction(), r, s.meter.Budget().States)
}

// conjunction returns the formula of all the assertions.
func (s *session) conjunction() term.ID {
	formulas := make([]term.ID, len(s.asserted))
	for i := range s.asserted {
		formulas[i] = s.asserted[i].formula
	}
	return s.table.Inter(formulas...)
}

// search returns a word of a formula whose length is in a range, or nil.
func (s *session) search(formula term.ID, r lengthRange, maxStates int) *word {
	budget := s.meter.Budget()
	budget.States = min(budget.States, maxStates)
	m, arena := meter.New(s.ctx, budget), heap.TakeArena()
	defer arena.Release()
	m.UseArena(arena)
	m.Charge(int(s.meter.Bytes()))
	return search{s.solver, m}.find(formula, r)
}
