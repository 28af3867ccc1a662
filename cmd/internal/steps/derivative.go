package steps

import (
	"slices"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/brzozowski"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Derivatives notes how a Deriver comes by its results. It adds no node to the
// table, which would change the order of operands and so the answer's spelling.
type Derivatives struct {
	doc     *Document
	t       *term.Table
	deriver *brzozowski.Deriver
	// signs says that ε and ∅ can stand for themselves, in any syntax.
	signs bool
	shown map[term.ID]Span // the same parts come up line after line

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
func Watch(doc *Document, t *term.Table, deriver *brzozowski.Deriver, root term.ID) *Derivatives {
	n := &Derivatives{doc: doc, t: t, deriver: deriver, shown: map[term.ID]Span{}}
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

// Enter implements brzozowski.Observer.
func (n *Derivatives) Enter(e term.ID) {
	hidden := len(n.open) > 0 && n.t.Asserts(n.worked[n.open[0]].e)
	n.open = append(n.open, len(n.worked))
	n.worked = meter.Append(n.t.Meter(), n.worked, worked{e: e, hidden: hidden})
}

// Leave implements brzozowski.Observer.
func (n *Derivatives) Leave(derived term.ID) {
	last := len(n.open) - 1
	n.worked[n.open[last]].derived, n.open = derived, n.open[:last]
}

// Expr returns e as the steps show it.
func (n *Derivatives) Expr(e term.ID) Span {
	span, known := n.shown[e]
	switch {
	case known:
		return span
	case n.signs && e <= term.Epsilon:
		span = n.doc.Sign(n.t, e)
	default:
		span = n.doc.Expr(n.t, e)
	}
	n.shown[e] = span
	return span
}

// Nu returns the equation that says whether an expression is nullable.
func Nu(of Span, nullable bool) Span {
	if nullable {
		return Phrase("ν(%s) = ε", of)
	}
	return Phrase("ν(%s) = ∅", of)
}

// Explain writes the derivatives worked out since it was last called, outermost
// first. They were by c, which is shown as by.
func (n *Derivatives) Explain(c rune, by Span) {
	for _, w := range n.worked {
		if w.hidden {
			continue
		}
		left, right := Derivative(by, n.Expr(w.e)), n.Expr(w.derived)
		if n.t.Asserts(w.e) {
			n.doc.Detail("assertion", "%s = %s, with each assertion moved past %s", left, right, by)
			continue
		}
		x := expansion{Derivatives: n, c: c, by: by}
		x.expand(w.e)
		sides := []Span{left, Join(x.rule, ""), Join(x.filled, "")}
		if right.String() != sides[2].String() {
			sides = append(sides, right)
		}
		n.doc.Detail("rule", "%s%s%s", Join(sides, " = "), clause(", as ", x.nus), clause(", by ", formulas(append(w.rules, x.reordering(w.derived)...))))
	}
	n.worked = n.worked[:0]
}

func formulas(rules []string) []Span {
	spans := make([]Span, len(rules))
	for i, rule := range rules {
		spans[i] = Rule(rule)
	}
	return spans
}

func clause(opening string, items []Span) Span {
	if len(items) == 0 {
		return Span{}
	}
	return Phrase(opening+"%s", Join(items, " and "))
}

// Reading returns the similarity rules by which a pattern became its expression
// in t, as a clause to end a step with.
func Reading(t *term.Table, tree *syntax.Tree) Span {
	var rules []string
	t.Observe(func(rule string) { rules = including(rules, rule) })
	defer t.Observe(nil)
	e, err := tree.Lower(t, tree.Root)
	if err != nil {
		meter.Fail(err)
	}
	if t.Asserts(e) { // the rules would be about how lookaround is kept
		return Span{}
	}
	return clause(", the pattern read by ", formulas(rules))
}
