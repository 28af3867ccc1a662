package rewrite

import (
	"slices"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A way is some of the matches of a node, and the condition that they leave on the
// rest of the text.
type way struct {
	node      *node
	condition term.ID
}

// through returns the ways to match n under a condition, given what may come after it.
func (m *remover) through(n *node, condition term.ID, after side) (ways []way) {
	m.steps++
	m.gaveUp = m.gaveUp || m.steps > maxSteps
	switch {
	case m.gaveUp || condition == term.Empty:
		return nil
	case condition == m.t.All() && !has(n, m.unwanted):
		return []way{{n, condition}}
	case m.unwanted(n):
		m.noteRemoved(n)
		return m.merged([]way{{concat(), m.settled(m.t.Inter(condition, m.conditionOf(n)), after)}})
	case isTextEnd(n) && m.t.Nullable(condition):
		return []way{{n, m.t.All()}}
	case isTextEnd(n):
		return nil
	}
	switch n.Kind {
	case syntax.Literal:
		for _, r := range n.Text {
			condition = m.deriver.Derive(condition, r)
		}
		ways = []way{{n, condition}}
	case syntax.Class:
		ways = m.throughClass(n, condition)
	case syntax.Concat, syntax.Group:
		ways = []way{{concat(), condition}}
		for i, after := range m.aftersOf(n.Subs, after) {
			ways = m.then(ways, n.Subs[i], after)
		}
		for i, w := range ways {
			if isGroup(n) || n.Form != syntax.AsItsKind && len(n.Subs) == 1 && len(ways) == 1 {
				ways[i].node = withSubs(n, w.node)
			}
		}
	case syntax.Alternate:
		for _, sub := range n.Subs {
			ways = append(ways, m.through(sub, condition, after)...)
		}
	case syntax.Repeat:
		ways = m.throughRepeat(n, condition, after, maxUnrolled)
	case syntax.Intersect, syntax.Complement:
		m.gaveUp = true
	default:
		m.gaveUp = m.gaveUp || has(n, m.unwanted)
		ways = []way{{n, condition}}
	}
	for i, w := range ways {
		ways[i].condition = m.settled(w.condition, after)
	}
	return m.merged(ways)
}

// settled returns the condition, or its verdict if what may come next decides that.
func (m *remover) settled(condition term.ID, next side) term.ID {
	if condition == m.t.All() || condition == term.Empty {
		return condition
	}
	mayHold, mayFail := next.edge && m.t.Nullable(condition), next.edge && !m.t.Nullable(condition)
	for _, set := range m.deriver.Classes(condition).Sets() {
		if part := set.Intersect(next.symbols); !part.IsEmpty() {
			derived := m.deriver.Derive(condition, part.Min())
			mayHold, mayFail = mayHold || derived != term.Empty, mayFail || derived != m.t.All()
		}
	}
	switch {
	case !mayHold:
		return term.Empty
	case !mayFail:
		return m.t.All()
	}
	return condition
}

func (m *remover) conditionOf(lookahead *node) term.ID {
	condition := m.t.Concat(m.lower(lookahead.Subs[0]), m.t.All())
	if lookahead.Negated {
		condition = m.t.Not(condition)
	}
	m.askedBy[condition] = lookahead
	return condition
}

func (m *remover) throughClass(n *node, condition term.ID) (ways []way) {
	for _, set := range m.deriver.Classes(condition).Sets() {
		part := set.Intersect(n.Set)
		if part.IsEmpty() {
			continue
		}
		derived := m.deriver.Derive(condition, part.Min())
		i := slices.IndexFunc(ways, func(w way) bool { return w.condition == derived })
		if i < 0 {
			i, ways = len(ways), append(ways, way{class(symbols.Set{}), derived})
		}
		ways[i].node.Set = ways[i].node.Set.Union(part)
	}
	if len(ways) == 1 {
		ways[0].node = n
	}
	return ways
}

// throughRepeat writes out iterations for as long as they change the condition.
func (m *remover) throughRepeat(n *node, condition term.ID, after side, iterationsLeft int) (ways []way) {
	if n.Max == 0 || condition == m.t.All() && !has(n, m.unwanted) {
		return []way{{repeat(n.Subs[0], n.Min, n.Max, n.Lazy), m.settled(condition, after)}}
	}
	next := after
	if n.Max > 1 {
		next = next.or(m.reachOf(n.Subs[0], forwards).own)
	}
	once := m.through(n.Subs[0], condition, next)
	staying := slices.IndexFunc(once, func(w way) bool { return w.condition == condition })
	if staying == 0 && len(once) == 1 {
		return []way{{withSubs(n, once[0].node), condition}}
	}
	m.gaveUp = m.gaveUp || iterationsLeft == 0
	if m.gaveUp {
		return nil
	}
	loop := concat()
	if staying >= 0 && n.Min == 0 && n.Max == term.Unbounded {
		loop = repeat(once[staying].node, 0, n.Max, n.Lazy)
		once = slices.Delete(once, staying, staying+1)
	}
	rest := &node{Kind: syntax.Repeat, Lazy: n.Lazy, Subs: n.Subs}
	rest.Min, rest.Max = term.Remaining(n.Min, n.Max)
	for _, first := range once {
		for _, more := range m.throughRepeat(rest, first.condition, after, iterationsLeft-1) {
			if has(more.node, isGroup) {
				more.node = concat(WithoutGroups(first.node), more.node) // the last iteration captures
			} else {
				more.node = concat(first.node, more.node)
			}
			ways = append(ways, more)
		}
	}
	switch stop := (way{concat(), m.settled(condition, after)}); {
	case n.Min == 0 && n.Lazy:
		ways = slices.Insert(ways, 0, stop)
	case n.Min == 0:
		ways = append(ways, stop)
	}
	ways = m.merged(ways)
	for i, w := range ways {
		ways[i].node = concat(loop, w.node)
	}
	return ways
}

// then returns the ways to go on from some ways through n.
func (m *remover) then(ways []way, n *node, after side) (longer []way) {
	for _, w := range ways {
		for _, next := range m.through(n, w.condition, after) {
			longer = append(longer, way{concat(w.node, next.node), next.condition})
		}
	}
	return m.merged(longer)
}

// merged returns one way for each condition that can be met.
func (m *remover) merged(ways []way) (result []way) {
	var branches [][]*node
	for _, w := range ways {
		if w.condition == term.Empty || isNever(w.node) {
			continue
		}
		i := slices.IndexFunc(result, func(other way) bool { return other.condition == w.condition })
		if i < 0 {
			i, result, branches = len(result), append(result, w), append(branches, nil)
		}
		branches[i] = append(branches[i], w.node)
	}
	for i := range result {
		result[i].node = alternate(branches[i]...)
	}
	m.gaveUp = m.gaveUp || len(result) > maxWays
	return result
}
