package props

import (
	"context"
	"errors"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// ParseTree reads a pattern without simplifying it. A fault in the pattern is an
// *algebra.ParseError, and so is an assertion, which a Tree cannot hold.
func ParseTree(pattern string, in algebra.Syntax) (t Tree, err error) {
	defer meter.Catch(&err)
	return source{pattern, 0, len(pattern)}.tree(in, func(n *syntax.Node) Tree { return Word(n.Text) }), nil
}

// MustParseTree is ParseTree for patterns known to be right. It panics on an error.
func MustParseTree(pattern string, in algebra.Syntax) Tree {
	t, err := ParseTree(pattern, in)
	if err != nil {
		panic(err)
	}
	return t
}

// A source is the part of a text that is being read. Its methods call meter.Fail
// with faults that point into the whole text.
type source struct {
	text       string
	start, end int
}

// fail reports a fault between two offsets in the part.
func (s source) fail(start, end int, cause, fix string) {
	meter.Fail(&algebra.ParseError{Pattern: s.text, Start: s.start + start, End: s.start + end, Cause: cause, Fix: fix})
}

// tree parses the part, and lets literal say what each run of symbols stands for.
func (s source) tree(in algebra.Syntax, literal func(*syntax.Node) Tree) Tree {
	part := s.text[s.start:s.end]
	// The Store's parser words the faults for callers outside the module.
	_, err := algebra.NewStore().Parse(part, in)
	if fault, ok := errors.AsType[*algebra.ParseError](err); ok {
		fault.Pattern, fault.Start, fault.End = s.text, s.start+fault.Start, s.start+fault.End
	}
	if err != nil {
		meter.Fail(err)
	}
	m := meter.New(context.Background(), limit.Budget{})
	parsed := must(syntax.Parse(m, part, must(syntax.Named(string(in))), term.ASCIIWord))
	tree := s.convert(parsed.Root, literal)
	if parsed.Units {
		meter.Fail(&algebra.ParseError{
			Pattern: s.text, Start: s.start, End: s.end,
			Cause: "a Tree cannot hold half of a symbol", Fix: "Write the pattern as /…/u.", Unsupported: true,
		})
	}
	return tree
}

func (s source) convert(n *syntax.Node, literal func(*syntax.Node) Tree) Tree {
	var operands []Tree
	for _, sub := range n.Subs {
		operands = append(operands, s.convert(sub, literal))
	}
	switch n.Kind {
	case syntax.Literal:
		return literal(n)
	case syntax.Class:
		return Symbols(n.Set)
	case syntax.Concat, syntax.Group:
		return Concat(operands...)
	case syntax.Alternate, syntax.Intersect:
		return fold(n.Kind, Empty(), operands)
	case syntax.Complement, syntax.Repeat:
		return with(syntax.Node{Kind: n.Kind, Min: n.Min, Max: n.Max}, operands...)
	}
	meter.Fail(&algebra.ParseError{
		Pattern: s.text, Start: s.start + n.Start, End: s.start + n.End,
		Cause: "a Tree cannot hold an assertion", Unsupported: true,
	})
	return Tree{}
}
