package rewrite

import (
	"slices"

	"github.com/rxalg/rxalg/internal/expr/syntax"
)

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
			return r.rebuilt(r.lower(n), false)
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
