package tagged

import (
	"encoding/binary"
	"maps"
	"slices"

	"github.com/rxalg/rxalg/internal/tags"
	"github.com/rxalg/rxalg/internal/term"
)

func (s *Store) leaf(e term.ID) *tags.Node { return s.intern(tags.Node{Expr: e}) }

// plain opens up a concatenation or union, so that it flattens like any other.
func (s *Store) plain(e term.ID) *tags.Node {
	switch op := s.t.Op(e); {
	case s.opened[e] != nil:
	case op == term.OpConcat:
		s.opened[e] = s.concat(mapped(s.t.AppendFactors(nil, e), s.plain)...)
	case op == term.OpUnion:
		s.opened[e] = s.union(mapped(s.t.Operands(e), s.plain)...)
	default:
		s.opened[e] = s.leaf(e)
	}
	return s.opened[e]
}

func (s *Store) tag(slot int, late bool) *tags.Node {
	return s.intern(tags.Node{Kind: tags.Tag, Index: slot, Late: late})
}

func (s *Store) update(slot, position int) *tags.Node {
	return s.intern(tags.Node{Kind: tags.Update, Index: slot, Position: position})
}

func is(n *tags.Node, e term.ID) bool { return n.Kind == tags.Plain && n.Expr == e }

// flattened puts the subs of each node of that kind in its place, and drops unit.
func flattened(kind tags.Kind, nodes []*tags.Node, unit term.ID) (flat []*tags.Node) {
	for _, n := range nodes {
		if n.Kind == kind {
			flat = append(flat, n.Subs...)
		} else if !is(n, unit) {
			flat = append(flat, n)
		}
	}
	return flat
}

func (s *Store) concat(factors ...*tags.Node) *tags.Node {
	var subs []*tags.Node
	updates := map[int]*tags.Node{} // by slot, since the last factor of another kind
	endUpdates := func() {
		for _, slot := range slices.Sorted(maps.Keys(updates)) {
			subs = append(subs, updates[slot])
		}
		clear(updates)
	}
	for _, n := range flattened(tags.Concat, factors, term.Epsilon) {
		switch {
		case is(n, term.Empty):
			return n
		case n.Kind == tags.Update:
			updates[n.Index] = n
		case n.Kind != tags.Bank || len(subs) == 0 || subs[len(subs)-1] != n:
			endUpdates()
			subs = append(subs, n)
		}
	}
	endUpdates()
	return s.list(tags.Concat, subs, term.Epsilon)
}

func (s *Store) union(operands ...*tags.Node) *tags.Node {
	subs, seen := flattened(tags.Union, operands, term.Empty), map[int]bool{}
	absorbs := slices.ContainsFunc(subs, func(n *tags.Node) bool { return s.facts[n].memory })
	return s.list(tags.Union, slices.DeleteFunc(subs, func(n *tags.Node) bool {
		similarity := s.facts[n].similarity
		repeated := seen[similarity]
		seen[similarity] = true
		return repeated || absorbs && is(n, term.Epsilon)
	}), term.Empty)
}

func (s *Store) list(kind tags.Kind, subs []*tags.Node, unit term.ID) *tags.Node {
	switch len(subs) {
	case 0:
		return s.leaf(unit)
	case 1:
		return subs[0]
	}
	return s.intern(tags.Node{Kind: kind, Subs: subs})
}

func (s *Store) repeat(body *tags.Node, lo, hi uint32) *tags.Node {
	switch f := s.facts[body]; {
	case f.plain || hi == 0:
		return s.plain(s.t.Repeat(f.untagged, lo, hi))
	case lo == 1 && hi == 1:
		return body
	}
	return s.intern(tags.Node{Kind: tags.Repeat, Min: lo, Max: hi, Subs: []*tags.Node{body}})
}

func keyOf(n *tags.Node, subs []int) string {
	key, late := []byte{}, 0
	if n.Late {
		late = 1
	}
	for _, value := range append([]int{int(n.Kind), late, int(n.Expr), n.Index, n.Position, int(n.Min), int(n.Max)}, subs...) {
		key = binary.AppendVarint(key, int64(value))
	}
	return string(key)
}

// intern changes nothing until the table's meter can no longer fail.
func (s *Store) intern(n tags.Node) *tags.Node {
	const nodeBytes, subBytes = 400, 24
	subs := mapped(n.Subs, func(sub *tags.Node) facts { return s.facts[sub] })
	key := keyOf(&n, mapped(subs, func(f facts) int { return f.id }))
	s.t.Meter().Work(len(key))
	if known := s.nodes[key]; known != nil {
		return known
	}
	s.t.Meter().Charge(nodeBytes + subBytes*len(subs))
	f := facts{id: len(s.nodes), untagged: term.Epsilon, memory: n.Kind == tags.Bank || n.Kind == tags.Update}
	switch n.Kind {
	case tags.Plain:
		f.untagged, f.plain = n.Expr, true
	case tags.Repeat:
		f.untagged = s.t.Repeat(subs[0].untagged, n.Min, n.Max)
	case tags.Concat, tags.Union:
		join := s.t.Sequence
		if n.Kind == tags.Union {
			join = s.t.Union
		}
		f.untagged = join(s.untagged(n.Subs)...)
		f.plain = !slices.ContainsFunc(subs, func(f facts) bool { return !f.plain })
		f.memory = !slices.ContainsFunc(subs, func(f facts) bool { return !f.memory })
	}
	similarities := mapped(subs, func(f facts) int { return f.similarity })
	if n.Kind == tags.Union {
		slices.Sort(similarities)
	}
	loose := keyOf(&n, similarities)
	if f.similarity = s.similar[loose]; f.similarity == 0 {
		f.similarity = len(s.similar) + 1
	}
	s.nodes[key], s.facts[&n], s.similar[loose] = &n, f, f.similarity
	return &n
}
