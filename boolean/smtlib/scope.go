package smtlib

import (
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A scope is the assertion stack, and the names in force.
type scope struct {
	meter      *meter.Meter
	assertions []*node
	// unchanged is how many of the assertions have stayed since the last check.
	unchanged int
	declared  []*definition // in order
	globals   map[string]*definition
	locals    map[string][]*node // by let or as parameters, the innermost last
	sorts     map[string]sort
	sortNames []string
	levels    []level
	// keepNames is :global-declarations, under which names outlive their level.
	keepNames bool
}

// A definition gives a name its term. That of a declared constant is the constant.
type definition struct {
	name       string
	parameters []*node
	body       *node
	calls      calls
}

// calls is a trie of the argument lists that a function has been called with.
type calls struct {
	next   map[*node]*calls
	result *node
}

// A level is what a push saved, and how many times over.
type level struct{ assertions, declared, sorts, times int }

func newScope(m *meter.Meter) *scope {
	return &scope{meter: m, globals: map[string]*definition{}, locals: map[string][]*node{}, sorts: map[string]sort{}}
}

func (s *scope) define(name *sexp, parameters []*node, body *node) {
	if _, builtin := signatureOf(name.name()); builtin || s.globals[name.text] != nil {
		reject(name.start, "%s is already declared", shown(name.text))
	}
	s.meter.Charge(3 * term.MapEntryBytes)
	d := &definition{name: name.text, parameters: parameters, body: body}
	s.globals[d.name], s.declared = d, append(s.declared, d)
}

func (s *scope) defineSort(name *sexp, meaning sort) {
	if _, taken := s.sortNamed(name.name()); taken {
		reject(name.start, "the sort %s is already declared", shown(name.text))
	}
	s.sorts[name.text], s.sortNames = meaning, append(s.sortNames, name.text)
}

func (s *scope) sortNamed(name string) (sort, bool) {
	for known := range intSort + 1 {
		if name == known.String() {
			return known, true
		}
	}
	meaning, ok := s.sorts[name]
	return meaning, ok
}

// sortOf also reads (RegEx String), the older name of RegLan.
func (s *scope) sortOf(e *sexp) sort {
	if e.startsWith("RegEx") && len(e.items) == 2 && e.items[1].isWord("String") {
		return regexSort
	}
	head := e
	if e.startsWith("_") && len(e.items) > 1 {
		head = &e.items[1]
	} else if len(e.items) > 0 {
		head = &e.items[0]
	}
	meaning, known := s.sortNamed(head.name())
	if !known || head != e {
		refuse(e.start, "the sort %s", shown(head.text))
	}
	return meaning
}

// bind gives names new meanings, all at once, until unbind is called.
func (s *scope) bind(pairs []sexp, values []*node) (unbind func()) {
	seen := make(map[string]bool, len(pairs))
	for i, pair := range pairs {
		name := pair.items[0].name()
		if seen[name] {
			reject(pair.start, "%s is bound twice", shown(name))
		}
		s.meter.Charge(term.MapEntryBytes)
		seen[name], s.locals[name] = true, append(s.locals[name], values[i])
	}
	return func() {
		for _, pair := range pairs {
			name := pair.items[0].text
			s.locals[name] = s.locals[name][:len(s.locals[name])-1]
		}
	}
}

func (s *scope) push(times int) {
	s.levels = append(s.levels, level{len(s.assertions), len(s.declared), len(s.sortNames), times})
}

// pop reports whether there were that many levels.
func (s *scope) pop(times int) bool {
	for times > 0 && len(s.levels) > 0 {
		top := &s.levels[len(s.levels)-1]
		s.restore(*top)
		popped := min(times, top.times)
		times, top.times = times-popped, top.times-popped
		if top.times == 0 {
			s.levels = s.levels[:len(s.levels)-1]
		}
	}
	return times == 0
}

func (s *scope) truncate(assertions int) {
	s.assertions, s.unchanged = s.assertions[:assertions], min(s.unchanged, assertions)
}

func (s *scope) restore(saved level) {
	s.truncate(saved.assertions)
	if s.keepNames {
		return
	}
	for _, d := range s.declared[saved.declared:] {
		delete(s.globals, d.name)
	}
	for _, name := range s.sortNames[saved.sorts:] {
		delete(s.sorts, name)
	}
	s.declared, s.sortNames = s.declared[:saved.declared], s.sortNames[:saved.sorts]
}

// call returns the body of d with args for its parameters. Calls are remembered,
// so that functions which each call the last one twice stay small.
func (s *scope) call(d *definition, args []*node) *node {
	if len(args) == 0 {
		return d.body
	}
	known := &d.calls
	for _, arg := range args {
		if known.next == nil {
			known.next = map[*node]*calls{}
		}
		if known.next[arg] == nil {
			s.meter.Charge(4 * term.MapEntryBytes)
			known.next[arg] = &calls{}
		}
		known = known.next[arg]
	}
	if known.result == nil {
		replaced := map[*node]*node{}
		for i, arg := range args {
			replaced[d.parameters[i]] = arg
		}
		known.result = s.substitute(d.body, replaced)
	}
	return known.result
}

func (s *scope) substitute(n *node, replaced map[*node]*node) *node {
	if !n.parametric {
		return n
	}
	if replaced[n] == nil {
		changed := *n
		changed.args = make([]*node, len(n.args))
		for i, arg := range n.args {
			changed.args[i] = s.substitute(arg, replaced)
		}
		replaced[n] = newNode(s.meter, changed)
	}
	return replaced[n]
}
