package smtlib

import (
	"math/big"
	"strings"
	"unicode/utf8"

	"github.com/rxalg/rxalg/boolean/internal/antichain"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/antimirov"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A solver evaluates terms for a session, or in one model.
type solver struct {
	meter *meter.Meter
	table *term.Table
	known map[*node]value // of constants and shared nodes
	// undoable lists, in order, the keys of known whose values rest on an equation.
	undoable []*node
	// variable is the one string constant met so far.
	variable *node
	// user is the latest term to ask for an argument. A constant is one node for
	// all its uses, so this gives a refusal of it a place.
	user *node
	// model, if set, fixes every constant.
	model *model
	// matchers has the automaton of each language that a fixed string was tried in.
	matchers map[term.ID]matcher
	lengths  lengthAtoms
	depth    meter.Depth
}

// A value is what a term means. That of a formula is the language of the values
// of the variable that make it true, so true is Σ* and false is ∅.
type value struct {
	language term.ID  // for Bool and RegLan
	text     string   // for String
	number   *big.Int // for Int; never changed
	// isVariable says that a String is the variable, and that an Int is its length plus number.
	isVariable bool
	// fork, if set, is the whole value: one other than a formula that depends on the variable.
	fork *fork
}

type fork struct {
	condition term.ID
	yes, no   value
}

func newSolver(m *meter.Meter, fixed *model) *solver {
	return &solver{
		meter: m, table: term.NewTable(charsBetween(0, lastChar), m), model: fixed,
		known: map[*node]value{}, matchers: map[term.ID]matcher{},
	}
}

func (s *solver) evaluate(n *node) value {
	remembered := n.uses > 1 || n.op == opConstant
	if remembered {
		if v, ok := s.known[n]; ok {
			if n.variable != nil {
				s.constant(n.variable) // a pop may have let another take its place
			}
			return v
		}
	}
	if n.op == opConstant {
		return s.constant(n)
	}
	operands := n.args
	if n.op == opConcat || n.op == opUnion || n.op == opInter {
		operands = n.appendOperands(nil)
	}
	args := make([]value, len(operands))
	for i, operand := range operands {
		s.user = n
		args[i] = s.evaluate(operand)
	}
	v := s.distribute(n, args)
	if remembered {
		s.remember(n, v)
	}
	return v
}

func (s *solver) remember(n *node, v value) {
	s.meter.Charge(2 * term.MapEntryBytes)
	s.known[n] = v
	if n.open {
		s.undoable = append(s.undoable, n)
	}
}

// constant returns the value of a constant that no equation defines.
func (s *solver) constant(n *node) value {
	switch {
	case s.model != nil:
		return s.model.valueOf(n)
	case n.sort == boolSort || n.sort == intSort:
		refuse(s.user.offset, "%s, a variable of sort %s", shown(n.text), n.sort)
	case n.sort == regexSort:
		refuse(s.user.offset, "%s, a variable of sort RegLan that no asserted equation defines", shown(n.text))
	case s.variable != nil && s.variable != n:
		refuse(s.user.offset, "%s, a second string variable beside %s", shown(n.text), shown(s.variable.text))
	}
	s.variable = n
	return value{isVariable: true}
}

// distribute moves forks outward: f(ite c a b) is (ite c f(a) f(b)). At the
// nearest formula a fork is one language again.
func (s *solver) distribute(n *node, args []value) value {
	s.meter.Work(1 + len(args))
	if n.op == opIf {
		return s.choose(n.sort, args[0].language, args[1], args[2])
	}
	for i, arg := range args {
		if arg.fork == nil {
			continue
		}
		s.depth.Enter()
		args[i] = arg.fork.yes
		yes := s.distribute(n, args)
		args[i] = arg.fork.no
		no := s.distribute(n, args)
		args[i] = arg
		s.depth.Leave()
		return s.choose(n.sort, arg.fork.condition, yes, no)
	}
	switch {
	case n.sort == intSort:
		return s.integer(n, args)
	case n.op == opLiteral:
		return value{text: n.text}
	case n.sort == stringSort:
		return s.join(n, args)
	}
	return value{language: s.language(n, args)}
}

func (s *solver) choose(of sort, condition term.ID, yes, no value) value {
	switch t := s.table; {
	case condition == t.All() || yes == no:
		return yes
	case condition == term.Empty:
		return no
	case of == boolSort:
		return value{language: t.Union(t.Inter(condition, yes.language), t.Inter(t.Not(condition), no.language))}
	}
	s.meter.Charge(2 * term.MapEntryBytes)
	return value{fork: &fork{condition, yes, no}}
}

// join is str.++.
func (s *solver) join(n *node, args []value) value {
	parts := make([]string, len(args))
	for i, arg := range args {
		parts[i] = s.fixed(n, "str.++", arg)
		s.meter.Charge(len(parts[i]))
	}
	return value{text: strings.Join(parts, "")}
}

// fixed returns an argument of a function that the variable may not be given to.
func (s *solver) fixed(n *node, function string, arg value) string {
	if arg.isVariable {
		refuse(n.offset, "%s of the variable %s", function, shown(s.variable.text))
	}
	return arg.text
}

func (s *solver) language(n *node, args []value) term.ID {
	t := s.table
	switch n.op {
	case opNone:
		return term.Empty
	case opAll:
		return t.All()
	case opAnyChar:
		return t.Any()
	case opNot:
		return t.Not(args[0].language)
	case opRepeat:
		return t.Repeat(args[0].language, n.lo, n.hi)
	case opWord:
		return t.Word(s.fixed(n, "str.to_re", args[0]), term.Epsilon)
	case opRange:
		return s.between(s.fixed(n, "re.range", args[0]), s.fixed(n, "re.range", args[1]))
	case opMember:
		return s.member(args[0], args[1].language)
	case opEqual:
		return s.equal(n.args[0].sort, args[0], args[1])
	case opLess:
		return s.less(args[0], args[1])
	case opPrefix, opSuffix, opInfix:
		return s.partOf(n.op, args[0], args[1])
	}
	operands := make([]term.ID, len(args))
	for i, arg := range args {
		operands[i] = arg.language
	}
	switch n.op {
	case opInter:
		return t.Inter(operands...)
	case opUnion:
		return t.Union(operands...)
	}
	return t.Sequence(operands...)
}

// between is re.range, which is empty unless both ends are single characters.
func (s *solver) between(lo, hi string) term.ID {
	first, firstSize := utf8.DecodeRuneInString(lo)
	last, lastSize := utf8.DecodeRuneInString(hi)
	switch {
	case lo == "" || hi == "" || firstSize < len(lo) || lastSize < len(hi):
		return term.Empty
	case first == last:
		return s.table.Symbol(first)
	}
	return s.table.Set(charsBetween(charOf(first), charOf(last)))
}

func (s *solver) truth(holds bool) term.ID {
	if holds {
		return s.table.All()
	}
	return term.Empty
}

type matcher struct {
	*antimirov.Automaton
	start antimirov.State
}

func (s *solver) member(word value, language term.ID) term.ID {
	if word.isVariable {
		return language
	}
	m, built := s.matchers[language]
	if !built {
		m.Automaton, m.start = antimirov.ForMatching(s.meter, s.table.Ref(language))
		s.matchers[language] = m
	}
	return s.truth(m.Matches(m.start, word.text))
}

func (s *solver) equal(of sort, a, b value) term.ID {
	t := s.table
	switch {
	case a == b:
		return t.All()
	case of == boolSort:
		return s.choose(of, a.language, b, value{language: t.Not(b.language)}).language
	case of == intSort:
		return t.Inter(t.Not(s.less(a, b)), t.Not(s.less(b, a)))
	case of == regexSort:
		automaton, roots := antimirov.New(s.meter, t.Ref(a.language), t.Ref(b.language))
		_, differ := antichain.Any(automaton, antichain.Goal{In: roots[0], NotIn: roots[1]}, antichain.Goal{In: roots[1], NotIn: roots[0]})
		return s.truth(!differ)
	case a.isVariable:
		return t.Word(b.text, term.Epsilon)
	case b.isVariable:
		return t.Word(a.text, term.Epsilon)
	}
	return term.Empty
}
