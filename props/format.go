package props

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// String returns t in textbook notation, such as (a+ε)*×¬b, with counts as {2,3}.
func (t Tree) String() string { return mathNotation().write(t, unionLevel) }

// Pattern writes t, operator for operator, in algebra.RE2, algebra.Ext or
// algebra.Math, which has no counts and spells them out. Go's regexp reads RE2;
// put the pattern in ^(?:…)$ to match whole texts.
//
// The error is errors.ErrUnsupported for any other syntax, or for RE2 if t has
// an intersection or complement; and a *limit.Error if counts spelled out would
// pass limit.DefaultLength.
func (t Tree) Pattern(in algebra.Syntax) (string, error) {
	switch {
	case in == algebra.Math && t.unrolledSize() > limit.DefaultLength:
		return "", &limit.Error{Kind: limit.OnLength, Limit: limit.DefaultLength}
	case in == algebra.Math:
		return t.unrolled().String(), nil
	case in == algebra.RE2 && t.operators()&(UseIntersect|UseComplement) != 0:
		return "", fmt.Errorf("%w: re2 has no intersection or complement to write %v with", errors.ErrUnsupported, t)
	case in == algebra.RE2 || in == algebra.Ext || in == "":
		return extNotation().write(t, unionLevel), nil
	}
	return "", fmt.Errorf("%w: a Tree is written in re2, ext or math, not %q", errors.ErrUnsupported, in)
}

// unrolled returns t with each count spelled out: r{2,3} is rr(r+ε).
func (t Tree) unrolled() Tree {
	t = t.mapOperands(Tree.unrolled)
	if t.Op() != algebra.OpRepeat || t.isStar() {
		return t
	}
	body := t.Operands()[0]
	lo, hi := t.Counts()
	rest := []Tree{Star(body)}
	if hi != algebra.Unbounded {
		rest = slices.Repeat([]Tree{Union(body, Epsilon())}, hi-lo)
	}
	return Concat(append(slices.Repeat([]Tree{body}, lo), rest...)...)
}

// unrolledSize is about the size of t.unrolled(), which may be far past any int.
func (t Tree) unrolledSize() float64 {
	size := 1.0
	for _, operand := range t.Operands() {
		size += operand.unrolledSize()
	}
	lo, hi := t.Counts()
	if hi == algebra.Unbounded {
		hi = lo + 1
	}
	return size * float64(max(hi, 1))
}

// The levels of precedence, loosest first.
const (
	unionLevel = iota
	intersectLevel
	concatLevel
	postfixLevel
	atomLevel
)

type notation struct {
	union, intersect, open string
	empty, epsilon, all    string
	symbol                 func(c rune, inBrackets bool) string
	complement             func(n notation, operand Tree) string
}

func mathNotation() notation {
	return notation{
		union: "+", intersect: "×", open: "(", empty: "∅", epsilon: "ε", all: "Σ",
		symbol: func(c rune, inBrackets bool) string {
			if inBrackets && c == '-' {
				return `\-`
			}
			return syntax.MathSymbol(c)
		},
		complement: func(n notation, operand Tree) string { return "¬" + n.write(operand, atomLevel) },
	}
}

func extNotation() notation {
	return notation{
		union: "|", intersect: "&", open: "(?:", empty: `[^\s\S]`, epsilon: "(?:)", all: `[\s\S]`,
		symbol: func(c rune, _ bool) string {
			switch {
			case !unicode.IsGraphic(c):
				return fmt.Sprintf(`\x{%X}`, c)
			case strings.ContainsRune(`\.+*?()|[]{}^$&~-:`, c):
				return `\` + string(c)
			}
			return string(c)
		},
		complement: func(n notation, operand Tree) string { return "~(" + n.write(operand, unionLevel) + ")" },
	}
}

// write returns t, in parentheses if it binds more loosely than its place needs.
func (n notation) write(t Tree, needed int) string {
	text, level := n.bare(t)
	if level < needed {
		return n.open + text + ")"
	}
	return text
}

func (n notation) bare(t Tree) (text string, level int) {
	operands := t.Operands()
	infix := func(operator string, level int) (string, int) {
		return n.write(operands[0], level) + operator + n.write(operands[1], level+1), level
	}
	switch t.Op() {
	case algebra.OpEmpty:
		return n.empty, atomLevel
	case algebra.OpEpsilon:
		return n.epsilon, atomLevel
	case algebra.OpUnion:
		return infix(n.union, unionLevel)
	case algebra.OpIntersect:
		return infix(n.intersect, intersectLevel)
	case algebra.OpConcat:
		return infix("", concatLevel)
	case algebra.OpComplement:
		// Not an atom, so that nobody has to know how ¬a* is read.
		return n.complement(n, operands[0]), postfixLevel
	case algebra.OpRepeat:
		return n.write(operands[0], atomLevel) + counts(t.Counts()), postfixLevel
	}
	return n.set(t.Symbols()), atomLevel
}

func counts(lo, hi int) string {
	switch {
	case lo == 0 && hi == algebra.Unbounded:
		return "*"
	case hi == algebra.Unbounded:
		return fmt.Sprintf("{%d,}", lo)
	case lo == hi:
		return fmt.Sprintf("{%d}", lo)
	}
	return fmt.Sprintf("{%d,%d}", lo, hi)
}

func (n notation) set(set symbols.Set) string {
	if set.Equal(symbols.All()) {
		return n.all
	}
	if set.Len() == 1 {
		return n.symbol(set.Min(), false)
	}
	text := "["
	for r := range set.Ranges() {
		text += n.symbol(r.Lo, true)
		if r.Hi > r.Lo+1 {
			text += "-"
		}
		if r.Hi > r.Lo {
			text += n.symbol(r.Hi, true)
		}
	}
	return text + "]"
}
