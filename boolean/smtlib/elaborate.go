package smtlib

import (
	"strconv"
	"strings"

	"github.com/rxalg/rxalg/algebra/limit"
)

// elaborate checks a term and returns its node.
func (s *scope) elaborate(e *sexp) *node {
	switch e.kind {
	case stringLiteral:
		return s.literal(e, stringSort, unquote(e))
	case numeral:
		return s.literal(e, intSort, e.text)
	case symbol, quotedSymbol:
		return s.apply(e, nil, nil)
	case otherNumber:
		refuse(e.start, "the number %s", shown(e.text))
	}
	if len(e.items) < 2 {
		reject(e.start, "expected a term")
	}
	head, rest := &e.items[0], e.items[1:]
	if head.kind == symbol {
		switch head.text {
		case "let":
			return s.let(e)
		case "!":
			return s.annotated(rest)
		case "_":
			return s.char(e)
		case "as":
			return s.qualified(e)
		case "forall", "exists", "match", "lambda":
			refuse(head.start, "%s", head.text)
		}
	}
	args := make([]*node, len(rest))
	for i := range rest {
		args[i] = s.elaborate(&rest[i])
	}
	if head.startsWith("_") && len(head.items) > 2 {
		return s.apply(&head.items[1], head.items[2:], args)
	}
	return s.apply(head, nil, args)
}

// elaborateAs is elaborate for a term that must have a certain sort.
func (s *scope) elaborateAs(want sort, e *sexp) *node {
	n := s.elaborate(e)
	if n.sort != want {
		reject(e.start, "expected a term of sort %s, not %s", want, n.sort)
	}
	return n
}

func (s *scope) literal(e *sexp, of sort, value string) *node {
	return newNode(s.meter, node{op: opLiteral, sort: of, offset: e.start, text: value})
}

// pairsIn returns the items of a list such as ((a 1) (b 2)).
func pairsIn(e *sexp, second string) []sexp {
	for _, pair := range e.list("a list") {
		if len(pair.items) != 2 {
			reject(pair.start, "expected (NAME %s)", second)
		}
	}
	return e.items
}

func (s *scope) let(e *sexp) *node {
	if len(e.items) != 3 {
		reject(e.start, "expected (let ((NAME TERM) ...) TERM)")
	}
	pairs := pairsIn(&e.items[1], "TERM")
	values := make([]*node, len(pairs))
	for i, pair := range pairs {
		values[i] = s.elaborate(&pair.items[1])
	}
	unbind := s.bind(pairs, values)
	body := s.elaborate(&e.items[2])
	unbind()
	return body
}

// annotated reads a term and its attributes, of which only :named has a meaning.
func (s *scope) annotated(items []sexp) *node {
	n := s.elaborate(&items[0])
	for i := 1; i < len(items); i++ {
		attribute := &items[i]
		if attribute.kind != keyword && (i == 1 || items[i-1].kind != keyword) {
			reject(attribute.start, "expected an attribute, such as :named")
		}
		if attribute.kind == keyword && attribute.text == ":named" {
			if i+1 == len(items) || n.parametric {
				reject(attribute.start, ":named needs a name, and a term without parameters")
			}
			s.define(&items[i+1], nil, n)
		}
	}
	return n
}

// char reads (_ char #x41), the only indexed name that is a term by itself.
func (s *scope) char(e *sexp) *node {
	if name := e.items[1].name(); name != "char" {
		if _, known := signatureOf(name); known {
			return s.apply(&e.items[1], e.items[2:], nil)
		}
		refuse(e.start, "the constant %s", shown(name))
	}
	code := &e.items[len(e.items)-1]
	char, ok := hexChar(strings.TrimPrefix(code.text, "#x"))
	if !ok || len(e.items) != 3 || code.kind != otherNumber {
		reject(e.start, "expected a character from (_ char #x0) to (_ char #x%X)", lastChar)
	}
	return s.literal(e, stringSort, string(symbolOf(char)))
}

// qualified reads (as NAME SORT).
func (s *scope) qualified(e *sexp) *node {
	if len(e.items) != 3 {
		reject(e.start, "expected (as NAME SORT)")
	}
	return s.elaborateAs(s.sortOf(&e.items[2]), &e.items[1])
}

// apply returns what a name means with those indices and arguments.
func (s *scope) apply(head *sexp, indices []sexp, args []*node) *node {
	name := head.name()
	if bound := s.locals[name]; len(bound) > 0 && indices == nil {
		checkArguments(head, args, 0, 0, nil)
		return bound[len(bound)-1]
	}
	if d := s.globals[name]; d != nil && indices == nil {
		checkArguments(head, args, len(d.parameters), len(d.parameters), func(i int) sort { return d.parameters[i].sort })
		return s.call(d, args)
	}
	sig, known := signatureOf(name)
	switch {
	case known:
		return sig.apply(builder{s.meter, head}, indices, args)
	case isForeign(name) || indices != nil:
		refuse(head.start, "the function %s", shown(name))
	}
	reject(head.start, "%s is not declared", shown(name))
	return nil
}

// isForeign reports whether a name looks like that of a theory's function,
// rather than like one that the script forgot to declare.
func isForeign(name string) bool {
	for _, prefix := range [...]string{"str.", "re.", "seq.", "int.", "char.", "fp.", "bv"} {
		if strings.HasPrefix(name, prefix) {
			return true
		}
	}
	switch name {
	case "*", "/", "div", "mod", "abs", "to_real", "to_int", "is_int", "select", "store", "concat":
		return true
	}
	return false
}

func checkArguments(head *sexp, args []*node, fewest, most int, sortAt func(int) sort) {
	if len(args) < fewest || len(args) > most {
		wanted := strconv.Itoa(fewest)
		if most > fewest {
			wanted += " or more"
		}
		reject(head.start, "%s takes %s argument(s), not %d", shown(head.text), wanted, len(args))
	}
	for i, arg := range args {
		if want := sortAt(i); arg.sort != want {
			reject(head.start, "argument %d of %s must be of sort %s, not %s", i+1, shown(head.text), want, arg.sort)
		}
	}
}

// repeatCount reads a numeral that bounds a repetition.
func repeatCount(offset int, digits string) uint32 {
	count, err := strconv.ParseUint(digits, 10, 32)
	if err != nil || count > limit.Count {
		exceed(offset, &limit.Error{Kind: limit.OnCount, Limit: limit.Count})
	}
	return uint32(count)
}
