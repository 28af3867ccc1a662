package submatch

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Alike reports whether p and q are one pattern under rules that cannot differ on
// it. They then give the same first match, and withGroups the same groups.
func Alike(m *meter.Meter, p, q *Program, withGroups bool) bool {
	if p.Policy != q.Policy || p.Units != q.Units || p.backwards != q.backwards {
		return false
	}
	l := likeness{meter: m, p: p, q: q, withGroups: withGroups}
	return l.sequences(p.Root, q.Root)
}

type likeness struct {
	meter      *meter.Meter
	p, q       *Program
	withGroups bool
	assertions *term.Table // where those of both are compared
}

func (l *likeness) sequences(x, y *Node) bool {
	if l.p.Policy != Engine && l.withGroups {
		return l.nodes(x, y) // POSIX ranks subexpressions, so their nesting counts
	}
	return slices.EqualFunc(l.appendFactors(nil, x), l.appendFactors(nil, y), l.nodes)
}

func (l *likeness) appendFactors(factors []*Node, n *Node) []*Node {
	switch {
	case n.Kind == Concat:
		for _, sub := range n.Subs {
			factors = l.appendFactors(factors, sub)
		}
	case n.Kind != Tag || l.withGroups:
		factors = append(factors, n)
	}
	return factors
}

func (l *likeness) nodes(x, y *Node) bool {
	l.meter.Work(1)
	if x.Kind != y.Kind || x.Lazy != y.Lazy || x.Min != y.Min || x.Max != y.Max || x.mayBeNull != y.mayBeNull {
		return false
	}
	switch x.Kind {
	case Plain:
		return l.leaves(x.Expr, y.Expr)
	case Tag:
		return x.Index%2 == y.Index%2 && l.p.GroupOf[x.Index/2] == l.q.GroupOf[y.Index/2] && l.lookarounds(l.p.lookarounds[x.Index], l.q.lookarounds[y.Index])
	case Repeat:
		if !l.sameRules(x, y) {
			return false
		}
	}
	return slices.EqualFunc(x.Subs, y.Subs, l.sequences)
}

func (l *likeness) sameRules(x, y *Node) bool {
	body := x.Subs[0]
	if l.withGroups && l.p.clearsGroups() != l.q.clearsGroups() && x.Max > 1 && !l.writesEverySlot(body) {
		return false
	}
	return !body.mayBeNull || x.onEmpty == y.onEmpty || x.Max == 1 && x.onEmpty != optionalFails && y.onEmpty != optionalFails
}

// writesEverySlot reports that no match of n, a node of p, leaves out a group of n.
func (l *likeness) writesEverySlot(n *Node) bool {
	switch {
	case n.slots.isEmpty():
		return true
	case n.Kind == Tag:
		return l.p.lookarounds[n.Index] == nil
	case n.Kind == Union, n.Kind == Repeat && n.Min == 0:
		return false
	}
	return !slices.ContainsFunc(n.Subs, func(sub *Node) bool { return !l.writesEverySlot(sub) })
}

func (l *likeness) leaves(x, y term.ID) bool {
	s, t := l.p.Table, l.q.Table
	if s.Op(x) == term.OpSet && t.Op(y) == term.OpSet {
		return s.Symbols(x).Equal(t.Symbols(y))
	}
	if l.assertions == nil {
		l.assertions = term.NewTable(s.Alphabet(), l.meter)
	}
	return l.assertions.Import(s.Ref(x)) == l.assertions.Import(t.Ref(y))
}

func (l *likeness) lookarounds(x, y *lookaround) bool {
	if x == nil || y == nil {
		return x == y
	}
	return x.endsHere == y.endsHere && slices.EqualFunc(x.bodies, y.bodies, func(p, q *Program) bool { return Alike(l.meter, p, q, true) })
}
