package smtlib

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// defineConstants gives each RegLan constant the value that an asserted equation
// forces on it, and returns those equations. They may come in any order, so a term
// waits until all the constants in it have values. One that is left waiting is
// refused when met.
func (s *solver) defineConstants(assertions []*node) (equations []*node) {
	if !slices.ContainsFunc(assertions, func(n *node) bool { return n.open }) {
		return nil
	}
	w := waiting{
		meter: s.meter, known: s.known, asserted: map[*node]bool{},
		missing: map[*node]int{}, users: map[*node][]*node{}, defines: map[*node][]*node{},
	}
	for _, assertion := range assertions {
		w.findEquations(assertion)
	}
	for i := 0; i < len(w.ready); i++ {
		n := w.ready[i]
		for _, constant := range w.defines[n] {
			if _, defined := s.known[constant]; !defined {
				s.remember(constant, s.evaluate(n))
				w.ready = append(w.ready, constant)
			}
		}
		for _, user := range w.users[n] {
			w.missing[user]--
			if w.missing[user] == 0 {
				w.ready = append(w.ready, user)
			}
		}
	}
	return w.equations
}

// waiting is the terms that wait for constants to be defined.
type waiting struct {
	meter     *meter.Meter
	known     map[*node]value
	equations []*node // those with a constant yet to be defined on one side
	asserted  map[*node]bool
	missing   map[*node]int     // of each node met, the arguments that it waits for
	users     map[*node][]*node // the nodes that wait for this one
	defines   map[*node][]*node // the constants that equal this term
	ready     []*node
}

// findEquations looks through the conjuncts of a formula that is asserted.
func (w *waiting) findEquations(formula *node) {
	if !formula.open || w.asserted[formula] {
		return
	}
	w.asserted[formula] = true
	switch args := formula.args; {
	case formula.op == opInter:
		for _, conjunct := range args {
			w.findEquations(conjunct)
		}
	case formula.op == opNot && args[0].op == opNot:
		w.findEquations(args[0].args[0])
	case formula.op == opEqual && args[0].sort == regexSort:
		for i, side := range args {
			if other := args[1-i]; side.op == opConstant && w.waitsFor(side) {
				w.defines[other], w.equations = append(w.defines[other], side), append(w.equations, formula)
				w.watch(other)
			}
		}
	}
}

// waitsFor reports whether a term has a RegLan constant and no value yet.
func (w *waiting) waitsFor(n *node) bool {
	_, known := w.known[n]
	return n.open && !known
}

func (w *waiting) watch(n *node) {
	if _, met := w.missing[n]; met || n.op == opConstant && w.waitsFor(n) {
		return
	}
	w.meter.Work(len(n.args))
	w.meter.Charge(2 * term.MapEntryBytes)
	missing := 0
	for _, arg := range n.args {
		if w.waitsFor(arg) {
			missing++
			w.users[arg] = append(w.users[arg], n)
			w.watch(arg)
		}
	}
	w.missing[n] = missing
	if missing == 0 {
		w.ready = append(w.ready, n)
	}
}
