// Package narrate watches the real algorithms, and writes down their steps as
// the paper would: derivatives, the DFA that they make, and its minimisation.
package narrate

import (
	"fmt"
	"slices"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/derivative"
	"github.com/rxalg/rxalg/internal/meter"
	"github.com/rxalg/rxalg/internal/syntax"
	"github.com/rxalg/rxalg/internal/term"
	"github.com/rxalg/rxalg/internal/working"
)

// Derivatives notes how a Deriver comes by its results. It adds no node to the
// table, which would change the order of operands and so the answer's spelling.
type Derivatives struct {
	doc     *working.Document
	t       *term.Table
	deriver *derivative.Deriver
	// signs says that ε and ∅ can stand for themselves, in any syntax.
	signs bool

	worked []worked // in the order begun
	open   []int    // those under way
}

// A worked is one use of a rule of Theorem 12, and the similarity rules after it.
type worked struct {
	e, derived term.ID
	rules      []string
	// hidden is for what is done within an assertion, which follows other rules.
	hidden bool
}

// Watch observes a deriver and its table, in which root is, until Stop.
func Watch(doc *working.Document, t *term.Table, deriver *derivative.Deriver, root term.ID) *Derivatives {
	n := &Derivatives{doc: doc, t: t, deriver: deriver}
	n.signs = !slices.ContainsFunc(t.SetsIn(root), func(set symbols.Set) bool { return set.SubsetOf(symbols.Of("ε∅")) })
	deriver.Observe(n)
	t.Observe(func(rule string) {
		if len(n.open) > 0 {
			w := &n.worked[n.open[len(n.open)-1]]
			w.rules = including(w.rules, rule)
		}
	})
	return n
}

func including(rules []string, rule string) []string {
	if slices.Contains(rules, rule) {
		return rules
	}
	return append(rules, rule)
}

// Stop ends the watch.
func (n *Derivatives) Stop() {
	n.deriver.Observe(nil)
	n.t.Observe(nil)
}

// Enter implements derivative.Observer.
func (n *Derivatives) Enter(e term.ID) {
	hidden := len(n.open) > 0 && n.t.Asserts(n.worked[n.open[0]].e)
	n.open = append(n.open, len(n.worked))
	n.worked = meter.Append(n.t.Meter(), n.worked, worked{e: e, hidden: hidden})
}

// Leave implements derivative.Observer.
func (n *Derivatives) Leave(derived term.ID) {
	last := len(n.open) - 1
	n.worked[n.open[last]].derived, n.open = derived, n.open[:last]
}

// Expr returns e as the steps show it.
func (n *Derivatives) Expr(e term.ID) working.Span {
	if n.signs && e <= term.Epsilon {
		return n.doc.Sign(n.t, e)
	}
	return n.doc.Expr(n.t, e)
}

// Nu returns the equation that says whether an expression is nullable.
func Nu(of working.Span, nullable bool) working.Span {
	if nullable {
		return working.Phrase("ν(%s) = ε", of)
	}
	return working.Phrase("ν(%s) = ∅", of)
}

// Explain writes the derivatives worked out since it was last called, outermost
// first. They were by c, which is shown as by.
func (n *Derivatives) Explain(c rune, by working.Span) {
	for _, w := range n.worked {
		if w.hidden {
			continue
		}
		left, right := working.Derivative(by, n.Expr(w.e)), n.Expr(w.derived)
		if n.t.Asserts(w.e) {
			n.doc.Detail("assertion", "%s = %s, with each assertion moved past %s", left, right, by)
			continue
		}
		x := expansion{Derivatives: n, c: c, by: by}
		x.expand(w.e)
		sides := []working.Span{left, working.Join(x.rule, ""), working.Join(x.filled, "")}
		if right.String() != sides[2].String() {
			sides = append(sides, right)
		}
		n.doc.Detail("rule", "%s%s%s", working.Join(sides, " = "), clause(", as ", x.nus), clause(", by ", formulas(w.rules)))
	}
	n.worked = n.worked[:0]
}

func formulas(rules []string) []working.Span {
	spans := make([]working.Span, len(rules))
	for i, rule := range rules {
		spans[i] = working.Rule(rule)
	}
	return spans
}

func clause(opening string, items []working.Span) working.Span {
	if len(items) == 0 {
		return working.Span{}
	}
	return working.Phrase(opening+"%s", working.Join(items, " and "))
}

// An expansion is the right side of a rule of Theorem 12, written twice: with the
// derivatives of the parts still to take, and with them filled in.
type expansion struct {
	*Derivatives
	c            rune
	by           working.Span
	rule, filled []working.Span
	nus          []working.Span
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
		for i, operand := range t.Operands(e) {
			if i > 0 && t.Op(e) == term.OpUnion {
				x.operator("+", "|")
			} else if i > 0 {
				x.operator("×", "&")
			}
			x.derive(operand, true)
		}
	}
}

// chain has a term for each factor that only nullable ones stand before.
func (x *expansion) chain(e term.ID) {
	for {
		head, tail := x.t.Split(e)
		if x.derive(head, true); tail == term.Epsilon {
			return
		}
		x.both(x.factor(tail))
		if x.nus = append(x.nus, Nu(x.Expr(head), x.t.Nullable(head))); !x.t.Nullable(head) {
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
		x.both(x.Expr(e))
	case hi > 0:
		counts := fmt.Sprintf("{%d,%d}", lo, hi)
		if hi == term.Unbounded {
			counts = fmt.Sprintf("{%d,}", lo)
		}
		if x.t.Op(body) == term.OpSet {
			x.both(x.Expr(body))
		} else {
			x.both(x.grouped(body))
		}
		x.both(x.doc.Notation(counts))
	}
}

// derive adds the derivative of a part, which the deriver has at hand.
func (x *expansion) derive(part term.ID, asFactor bool) {
	derived := x.deriver.Derive(part, x.c)
	filled := x.Expr
	if asFactor {
		filled = x.factor
	}
	x.rule, x.filled = append(x.rule, working.Derivative(x.by, x.Expr(part))), append(x.filled, filled(derived))
}

func (x *expansion) both(s working.Span) { x.rule, x.filled = append(x.rule, s), append(x.filled, s) }

func (x *expansion) operator(textbook, code string) {
	if x.doc.Textbook() {
		code = textbook
	}
	x.both(x.doc.Notation(code))
}

// factor returns e fit to stand beside another expression.
func (x *expansion) factor(e term.ID) working.Span {
	// The paper's notation spells r? as ε+r.
	if _, lo, hi := x.t.Counted(e); x.t.Op(e) == term.OpUnion || x.t.Op(e) == term.OpInter || x.doc.Textbook() && lo < hi && hi == 1 {
		return x.grouped(e)
	}
	return x.Expr(e)
}

func (x *expansion) grouped(e term.ID) working.Span {
	return working.Join([]working.Span{x.doc.Notation("("), x.Expr(e), x.doc.Notation(")")}, "")
}

// Reading returns the similarity rules by which a pattern became its expression
// in t, as a clause to end a step with.
func Reading(t *term.Table, tree *syntax.Tree) working.Span {
	var rules []string
	t.Observe(func(rule string) { rules = including(rules, rule) })
	defer t.Observe(nil)
	e, err := tree.Lower(t, tree.Root)
	if err != nil {
		meter.Fail(err)
	}
	if t.Asserts(e) { // the rules would be about how lookaround is kept
		return working.Span{}
	}
	return clause(", the pattern read by ", formulas(rules))
}
