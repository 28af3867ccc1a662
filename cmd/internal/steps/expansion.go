package steps

import (
	"slices"
	"strings"

	"github.com/rxalg/rxalg/internal/expr/printer"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// An expansion is the right side of a rule of Theorem 12, written twice: with the
// derivatives of the parts still to take, and with them filled in.
type expansion struct {
	*Derivatives
	c            rune
	by           Span
	rule, filled []Span
	nus          []Span
	terms        []term.ID // the operands of filled, if it is a union or an intersection
}

func (x *expansion) expand(e term.ID) {
	switch t := x.t; t.Op(e) {
	case term.OpConcat:
		x.chain(e)
	case term.OpRepeat:
		x.repeat(e)
	case term.OpNot:
		x.operator("¬(", "~(")
		x.derive(t.Body(e), false)
		x.operator(")", ")")
	default:
		for i, operand := range printer.Ordered(t, e) {
			if i > 0 && t.Op(e) == term.OpUnion {
				x.operator("+", "|")
			} else if i > 0 {
				x.operator("×", "&")
			}
			x.terms = append(x.terms, x.derive(operand, true))
		}
	}
}

// chain has a term for each factor that only nullable ones stand before.
func (x *expansion) chain(e term.ID) {
	for {
		head, tail := x.t.Split(e)
		x.terms = append(x.terms, x.t.Concat(x.derive(head, true), tail))
		if tail == term.Epsilon {
			return
		}
		x.both(x.factor(tail))
		x.nus = append(x.nus, Nu(x.Expr(head), x.t.Nullable(head)))
		if !x.t.Nullable(head) {
			return
		}
		x.operator("+", "|")
		e = tail
	}
}

func (x *expansion) repeat(e term.ID) {
	body, lo, hi := x.t.Counted(e)
	x.derive(body, hi > 1)
	switch lo, hi = term.Remaining(lo, hi); {
	case x.t.IsStar(e):
		x.both(x.factor(e))
	case hi > 0:
		if x.t.Op(body) == term.OpSet {
			x.both(x.factor(body))
		} else {
			x.both(x.grouped(body))
		}
		x.both(x.doc.Notation(printer.Quantifier(lo, hi)))
	}
}

// derive adds the derivative of a part, which the deriver has at hand.
func (x *expansion) derive(part term.ID, asFactor bool) term.ID {
	derived := x.deriver.Derive(part, x.c)
	filled := x.Expr
	if asFactor {
		filled = x.factor
	}
	x.rule, x.filled = append(x.rule, Derivative(x.by, x.Expr(part))), append(x.filled, filled(derived))
	return derived
}

func (x *expansion) both(s Span) { x.rule, x.filled = append(x.rule, s), append(x.filled, s) }

func (x *expansion) operator(textbook, code string) {
	if x.doc.Textbook() {
		code = textbook
	}
	x.both(x.doc.Notation(code))
}

// factor returns e fit to stand beside another expression.
func (x *expansion) factor(e term.ID) Span {
	shown := x.Expr(e)
	_, _, hi := x.t.Counted(e)
	switch op, text := x.t.Op(e), shown.String(); {
	case op == term.OpUnion, op == term.OpInter,
		op == term.OpRepeat && hi == 1 && x.doc.Textbook(),             // spelled ε+r
		strings.HasPrefix(text, "(?i"), strings.HasPrefix(text, "(?s"): // the flag would run on
		return x.grouped(e)
	}
	return shown
}

// reordering returns commutativity if derived shows the terms in another order.
func (x *expansion) reordering(derived term.ID) []string {
	op := x.t.Op(derived)
	if op != term.OpUnion && op != term.OpInter || slices.Contains(x.terms, derived) || len(x.terms) < 2 {
		return nil
	}
	wanted, seen := printer.Ordered(x.t, derived), map[term.ID]bool{term.Empty: true, x.t.All(): true}
	for _, e := range x.terms {
		members := []term.ID{e}
		if x.t.Op(e) == op {
			members = printer.Ordered(x.t, e)
		}
		for _, member := range members {
			switch {
			case seen[member]:
			case member == wanted[0]:
				seen[member], wanted = true, wanted[1:]
			case op == term.OpUnion:
				return []string{"p+q ≃ q+p"}
			default:
				return []string{"p×q ≃ q×p"}
			}
		}
	}
	return nil
}

func (x *expansion) grouped(e term.ID) Span {
	return Join([]Span{x.doc.Notation("("), x.Expr(e), x.doc.Notation(")")}, "")
}
