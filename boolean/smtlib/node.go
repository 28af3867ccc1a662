package smtlib

import (
	"cmp"
	"unsafe"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/meter"
)

type sort uint8

const (
	boolSort sort = iota
	stringSort
	regexSort
	intSort
)

func (s sort) String() string { return [...]string{"Bool", "String", "RegLan", "Int"}[s] }

// An op is one of the few operators that all of the fragment is spelled in. The
// Boolean ones serve formulas and regular expressions alike.
type op uint8

const (
	opConstant  op = iota // declared by the script
	opParameter           // of a define-fun
	opLiteral             // a string or a numeral
	opNone                // also false
	opAll                 // also true
	opAnyChar
	opNot
	opInter
	opUnion
	opConcat // of strings or of regular expressions
	opRepeat
	opRange
	opWord // str.to_re
	opMember
	opEqual // of two operands
	opIf
	opLength
	opSum
	opNegate
	opLess // of two operands
	opPrefix
	opSuffix
	opInfix // like those two, the first operand is a part of the second
)

// A node is a well-sorted term.
type node struct {
	op     op
	sort   sort
	offset int
	args   []*node
	text   string // of a literal, or the name of a constant
	lo, hi uint32 // of a repeat

	uses, depth int32
	// Whether the term has a parameter in it, and a RegLan constant.
	parametric, open bool
	// variable is one of the String constants in the term, or nil.
	variable *node
}

// maxNodeDepth bounds terms that definitions make deeper than they are written.
// A written level takes up to three nodes, as distinct does.
const maxNodeDepth = 3 * limit.Depth

// newNode completes n from its arguments.
func newNode(m *meter.Meter, n node) *node {
	m.Work(1 + len(n.args))
	m.Charge(int(unsafe.Sizeof(n)) + len(n.args)*int(unsafe.Sizeof(&n)))
	n.parametric, n.open = n.op == opParameter, n.op == opConstant && n.sort == regexSort
	n.uses, n.depth, n.variable = 0, 0, nil
	if n.op == opConstant && n.sort == stringSort {
		n.variable = &n
	}
	for _, arg := range n.args {
		arg.uses++
		n.depth = max(n.depth, arg.depth+1)
		n.parametric, n.open = n.parametric || arg.parametric, n.open || arg.open
		n.variable = cmp.Or(n.variable, arg.variable)
	}
	if n.depth > maxNodeDepth {
		exceed(n.offset, &limit.Error{Kind: limit.OnNesting, Limit: limit.Depth})
	}
	return &n
}

// appendOperands appends the arguments of an associative n, taking apart those
// with the same operator, so that a long chain is built once and not at every
// level. A shared argument stays whole, to be built once as well.
func (n *node) appendOperands(operands []*node) []*node {
	for _, arg := range n.args {
		for arg.op == opNot && arg.uses == 1 && arg.args[0].op == opNot && arg.args[0].uses == 1 {
			arg = arg.args[0].args[0]
		}
		if arg.op == n.op && arg.uses == 1 {
			operands = arg.appendOperands(operands)
		} else {
			operands = append(operands, arg)
		}
	}
	return operands
}
