package smtlib

import (
	"math"
	"sync"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A signature says what a function of the theory takes, and how it is spelled
// in ops.
type signature struct {
	// takes lists the sorts of the arguments. If variadic, the last may repeat.
	takes    []sort
	variadic bool
	// The function is op applied to the arguments, unless it has a build.
	op    op
	gives sort
	build func(b builder, args []*node) *node
	// counts is the most repeat counts that it takes as indices.
	counts int
}

// sameSort in a signature is any sort, so long as it is that of the last argument.
const sameSort = intSort + 1

var signatures = sync.OnceValue(func() map[string]*signature {
	formula, regex, text := []sort{boolSort}, []sort{regexSort}, []sort{stringSort}
	formulas, alike := []sort{boolSort, boolSort}, []sort{sameSort, sameSort}
	texts, number, numbers := []sort{stringSort, stringSort}, []sort{intSort}, []sort{intSort, intSort}
	repeat := func(lo, hi uint32) *signature {
		return &signature{takes: regex, build: func(b builder, args []*node) *node { return b.repeat(args[0], lo, hi) }}
	}
	table := map[string]*signature{
		"true":     {op: opAll},
		"false":    {op: opNone},
		"not":      {op: opNot, takes: formula},
		"and":      {op: opInter, takes: formula, variadic: true},
		"or":       {op: opUnion, takes: formula, variadic: true},
		"=>":       {build: builder.implies, takes: formulas, variadic: true},
		"xor":      {build: builder.xor, takes: formulas, variadic: true},
		"=":        {build: chained(builder.equal), takes: alike, variadic: true},
		"distinct": {build: builder.distinct, takes: alike, variadic: true},
		"ite":      {build: builder.ite, takes: []sort{boolSort, sameSort, sameSort}},

		"str.++":    {op: opConcat, gives: stringSort, takes: text, variadic: true},
		"str.in_re": {op: opMember, takes: []sort{stringSort, regexSort}},
		"str.to_re": {op: opWord, gives: regexSort, takes: text},

		"str.prefixof": {op: opPrefix, takes: texts},
		"str.suffixof": {op: opSuffix, takes: texts},
		"str.contains": {build: builder.contains, takes: texts},

		"str.len": {op: opLength, gives: intSort, takes: text},
		"+":       {op: opSum, gives: intSort, takes: number, variadic: true},
		"-":       {build: builder.minus, takes: number, variadic: true},
		"<":       {build: chained(builder.less), takes: numbers, variadic: true},
		">":       {build: chained(builder.greater), takes: numbers, variadic: true},
		"<=":      {build: chained(builder.atMost), takes: numbers, variadic: true},
		">=":      {build: chained(builder.atLeast), takes: numbers, variadic: true},

		"re.none":    {op: opNone, gives: regexSort},
		"re.all":     {op: opAll, gives: regexSort},
		"re.allchar": {op: opAnyChar, gives: regexSort},
		"re.range":   {op: opRange, gives: regexSort, takes: texts},
		"re.comp":    {op: opNot, gives: regexSort, takes: regex},
		"re.++":      {op: opConcat, gives: regexSort, takes: regex, variadic: true},
		"re.union":   {op: opUnion, gives: regexSort, takes: regex, variadic: true},
		"re.inter":   {op: opInter, gives: regexSort, takes: regex, variadic: true},
		"re.diff":    {build: builder.difference, takes: []sort{regexSort, regexSort}, variadic: true},
		"re.*":       repeat(0, term.Unbounded),
		"re.+":       repeat(1, term.Unbounded),
		"re.opt":     repeat(0, 1),
		"re.^":       {counts: 1, takes: regex},
		"re.loop":    {counts: 2, takes: regex},
	}
	for old, name := range map[string]string{
		"str.in.re": "str.in_re", "str.to.re": "str.to_re",
		"re.nostr": "re.none", "re.empty": "re.none", "re.complement": "re.comp",
	} {
		table[old] = table[name]
	}
	return table
})

func signatureOf(name string) (*signature, bool) {
	sig, known := signatures()[name]
	return sig, known
}

func (sig *signature) apply(b builder, indices []sexp, args []*node) *node {
	counts, args := sig.countsOf(b.head, indices, args)
	most := len(sig.takes)
	if sig.variadic {
		most = math.MaxInt
	}
	checkArguments(b.head, args, len(sig.takes), most, func(i int) sort {
		if want := sig.takes[min(i, len(sig.takes)-1)]; want != sameSort {
			return want
		}
		return args[len(args)-1].sort
	})
	switch {
	case sig.build != nil:
		return sig.build(b, args)
	case sig.counts == 0:
		return b.node(sig.op, sig.gives, args...)
	case len(counts) < sig.counts:
		return b.repeat(args[0], counts[0], term.Unbounded)
	}
	return b.repeat(args[0], counts[0], counts[len(counts)-1])
}

// countsOf returns the repeat counts and the arguments proper. Before SMT-LIB
// 2.6 the counts came last among the arguments, as in (re.loop r 2 5).
func (sig *signature) countsOf(head *sexp, indices []sexp, args []*node) (counts []uint32, _ []*node) {
	if sig.counts == 0 {
		if len(indices) > 0 {
			reject(head.start, "%s takes no index", head.text)
		}
		return nil, args
	}
	for _, index := range indices {
		if index.kind != numeral {
			reject(index.start, "expected a numeral")
		}
		counts = append(counts, repeatCount(index.start, index.text))
	}
	if len(indices) == 0 && len(args) > 1 {
		for _, arg := range args[1:] {
			if arg.op != opLiteral || arg.sort != intSort {
				refuse(head.start, "%s with a count that is not a numeral", head.text)
			}
			counts = append(counts, repeatCount(arg.offset, arg.text))
		}
		args = args[:1]
	}
	if len(counts) == 0 || len(counts) > sig.counts {
		reject(head.start, "expected ((_ %s %s) REGEX)", head.text, [...]string{1: "N", 2: "LO HI"}[sig.counts])
	}
	return counts, args
}

// A builder makes the nodes for one application.
type builder struct {
	meter *meter.Meter
	head  *sexp
}

func (b builder) node(o op, gives sort, args ...*node) *node {
	return newNode(b.meter, node{op: o, sort: gives, offset: b.head.start, args: args})
}

func (b builder) not(n *node) *node { return b.node(opNot, n.sort, n) }

func (b builder) repeat(body *node, lo, hi uint32) *node {
	if lo == 1 && hi == 1 {
		return body
	}
	n := b.node(opRepeat, regexSort, body)
	n.lo, n.hi = lo, hi
	return n
}

// ite becomes and or or where it can, so that a long chain of cases is flat.
func (b builder) ite(args []*node) *node {
	condition, yes, no := args[0], args[1], args[2]
	switch {
	case yes.sort != boolSort:
	case yes.op == opAll:
		return b.node(opUnion, boolSort, condition, no)
	case yes.op == opNone:
		return b.node(opInter, boolSort, b.not(condition), no)
	case no.op == opAll:
		return b.node(opUnion, boolSort, b.not(condition), yes)
	case no.op == opNone:
		return b.node(opInter, boolSort, condition, yes)
	}
	return b.node(opIf, yes.sort, args...)
}

// implies associates to the right.
func (b builder) implies(args []*node) *node {
	for i, premise := range args[:len(args)-1] {
		args[i] = b.not(premise)
	}
	return b.node(opUnion, boolSort, args...)
}

// difference associates to the left.
func (b builder) difference(args []*node) *node {
	for i, removed := range args[1:] {
		args[i+1] = b.not(removed)
	}
	return b.node(opInter, regexSort, args...)
}

// xor is associative, so a balanced tree will do, and stays shallow.
func (b builder) xor(args []*node) *node {
	if len(args) == 1 {
		return args[0]
	}
	half := len(args) / 2
	return b.not(b.node(opEqual, boolSort, b.xor(args[:half]), b.xor(args[half:])))
}

// chained returns the builder of a relation that holds of each argument and the next.
func chained(relate func(b builder, x, y *node) *node) func(builder, []*node) *node {
	return func(b builder, args []*node) *node {
		links := make([]*node, len(args)-1)
		for i := range links {
			links[i] = relate(b, args[i], args[i+1])
		}
		return b.all(links)
	}
}

func (b builder) equal(x, y *node) *node   { return b.node(opEqual, boolSort, x, y) }
func (b builder) less(x, y *node) *node    { return b.node(opLess, boolSort, x, y) }
func (b builder) greater(x, y *node) *node { return b.less(y, x) }
func (b builder) atMost(x, y *node) *node  { return b.not(b.less(y, x)) }
func (b builder) atLeast(x, y *node) *node { return b.not(b.less(x, y)) }

func (b builder) contains(args []*node) *node { return b.node(opInfix, boolSort, args[1], args[0]) }

// minus negates one argument, and otherwise subtracts the others from the first.
func (b builder) minus(args []*node) *node {
	for i := min(1, len(args)-1); i < len(args); i++ {
		args[i] = b.node(opNegate, intSort, args[i])
	}
	return b.node(opSum, intSort, args...)
}

func (b builder) distinct(args []*node) *node {
	var pairs []*node
	for i, arg := range args {
		for _, earlier := range args[:i] {
			pairs = append(pairs, b.not(b.node(opEqual, boolSort, earlier, arg)))
		}
	}
	return b.all(pairs)
}

func (b builder) all(formulas []*node) *node {
	if len(formulas) == 1 {
		return formulas[0]
	}
	return b.node(opInter, boolSort, formulas...)
}
