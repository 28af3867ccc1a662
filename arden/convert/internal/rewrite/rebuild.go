package rewrite

import (
	"slices"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/arden"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/printer"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/minimize"
)

// Whole returns a pattern with only the ends of the text for assertions, that a
// search finds in just the texts of a language.
func (r *Rewriter) Whole(texts algebra.Expr) *node {
	return mirror(r.openEnded(mirror(r.rebuiltEnd(r.t.Import(term.Ref(texts))))))
}

// rebuiltEnd returns what matches at the start of just the texts of e.
func (r *Rewriter) rebuiltEnd(e term.ID) *node { return r.openEnded(r.rebuilt(e)) }

// rebuilt returns a tree without assertions for the whole texts that e matches.
func (r *Rewriter) rebuilt(e term.ID) *node {
	r.Rebuilt = true
	d := meter.Must(minimize.Expr(r.ctx, algebra.Expr(r.t.Ref(e)), r.budget))
	return r.treeOf(meter.Must(arden.Expr(r.ctx, d, r.budget)))
}

// Spelled returns a tree for e as it is, without groups.
func (r *Rewriter) Spelled(e algebra.Expr) *node {
	t, id := term.Ref(e).Open()
	text := meter.Must(printer.Pattern(t, id, syntax.Ext, r.budget.Length))
	return withPlace(WithoutGroups(meter.Must(syntax.Parse(r.t.Meter(), text, syntax.Ext, t.WordSymbols())).Root), &node{})
}

// treeOf is Spelled for an expression without assertions. It spells no class.
func (r *Rewriter) treeOf(e algebra.Expr) *node {
	t, root := term.Ref(e).Open()
	var build func(e term.ID) *node
	build = func(e term.ID) *node {
		r.t.Meter().Work(1)
		var subs []*node
		switch t.Op(e) {
		case term.OpEmpty:
			return never()
		case term.OpSet:
			return class(t.Symbols(e))
		case term.OpRepeat:
			body, lo, hi := t.Counted(e)
			return repeat(build(body), lo, hi, false)
		case term.OpUnion:
			for _, operand := range printer.Ordered(t, e) {
				subs = append(subs, build(operand))
			}
			if isEpsilon(subs[0]) {
				subs = append(subs[1:], subs[0])
			}
			return alternate(subs...)
		}
		for _, factor := range t.AppendFactors(nil, e) {
			subs = append(subs, build(factor))
		}
		return concat(subs...)
	}
	return build(root)
}

// openEnded returns n followed by the end of the text, less each part that only
// runs on to that end.
func (r *Rewriter) openEnded(n *node) *node {
	if shorter := r.withoutRunOn(n); shorter != nil {
		return shorter
	}
	return concat(n, textEnd())
}

// withoutRunOn is openEnded, but returns nil if n has no such part.
func (r *Rewriter) withoutRunOn(n *node) *node {
	switch last := len(n.Subs) - 1; {
	case n.Kind == syntax.Repeat && n.Max == term.Unbounded && n.Subs[0].Kind == syntax.Class && r.options.Alphabet.SubsetOf(n.Subs[0].Set):
		return repeat(n.Subs[0], n.Min, n.Min, false)
	case n.Kind == syntax.Repeat && n.Min == 0 && n.Max == 1:
		return r.withoutRunOn(&node{Kind: syntax.Alternate, Subs: []*node{n.Subs[0], concat()}})
	case n.Kind == syntax.Concat && last >= 0:
		if end := r.withoutRunOn(n.Subs[last]); end != nil {
			return concat(concat(n.Subs[:last]...), end)
		}
	case n.Kind == syntax.Alternate:
		var open, closed []*node
		for _, branch := range n.Subs {
			if shorter := r.withoutRunOn(branch); shorter != nil {
				open = append(open, shorter)
			} else {
				closed = append(closed, branch)
			}
		}
		if open != nil {
			return alternate(append(open, concat(alternate(closed...), textEnd()))...)
		}
	}
	return nil
}

// withoutBoolean returns n without & and ~( ). Where they end at the end of the text
// they can be lookaheads, and elsewhere they are rebuilt.
func (r *Rewriter) withoutBoolean(n *node) *node {
	if !has(n, IsBoolean) {
		return n
	}
	if r.to.Lookaround {
		n = asLookaheads(n, false)
	}
	var rebuild func(n *node) *node
	rebuild = func(n *node) *node {
		if IsBoolean(n) {
			return r.rebuilt(r.lower(n))
		}
		return mapSubs(n, rebuild)
	}
	return rebuild(n)
}

// asLookaheads returns n with a last & or ~( ) as lookaheads, if it reaches to the
// end of the text. If regardless is set, it takes one that does not as well.
func asLookaheads(n *node, regardless bool) *node {
	list, end := factors(n), concat()
	if last := len(list) - 1; last >= 0 && isTextEnd(list[last]) {
		list, end = list[:last], list[last]
	}
	if len(list) == 0 {
		return n
	}
	start, last := concat(list[:len(list)-1]...), list[len(list)-1]
	if isGroup(last) && has(last, IsBoolean) {
		return asLookaheads(concat(start, last.Subs[0], end), regardless)
	}
	operands := []*node{last}
	if last.Kind == syntax.Intersect {
		operands = last.Subs
	}
	if !IsBoolean(last) || isEpsilon(end) && !regardless && !slices.ContainsFunc(operands, reachesEnd) {
		return n
	}
	if slices.ContainsFunc(operands, reachesEnd) {
		end = textEnd()
	}
	var lookaheads []*node
	for _, operand := range operands {
		negated := false
		for inner := factors(WithoutGroups(operand)); len(inner) == 1 && inner[0].Kind == syntax.Complement; inner = factors(operand) {
			operand, negated = inner[0].Subs[0], !negated
		}
		if !reachesEnd(operand) {
			operand = concat(operand, end)
		}
		lookaheads = append(lookaheads, lookaround(syntax.Lookahead, negated, asLookaheads(operand, regardless)))
	}
	for i, lookahead := range slices.Backward(lookaheads) {
		if !lookahead.Negated {
			return concat(start, concat(slices.Delete(lookaheads, i, i+1)...), lookahead.Subs[0])
		}
	}
	return concat(start, concat(lookaheads...))
}

func reachesEnd(n *node) bool {
	list := factors(WithoutGroups(n))
	return len(list) > 0 && isTextEnd(list[len(list)-1])
}
