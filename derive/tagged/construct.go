package tagged

import (
	"encoding/binary"
	"maps"
	"slices"

	"github.com/rxalg/rxalg/internal/engine/submatch"
	"github.com/rxalg/rxalg/internal/expr/term"
)

func (s *Store) leaf(e term.ID) *submatch.Node { return s.intern(submatch.Node{Expr: e}) }

// plain opens up a concatenation or union, so that it flattens like any other.
func (s *Store) plain(e term.ID) *submatch.Node {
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

func (s *Store) tag(slot int, late bool) *submatch.Node {
	return s.intern(submatch.Node{Kind: submatch.Tag, Index: slot, Late: late})
}

func (s *Store) update(slot, position int) *submatch.Node {
	return s.intern(submatch.Node{Kind: submatch.Update, Index: slot, Position: position})
}

func is(n *submatch.Node, e term.ID) bool { return n.Kind == submatch.Plain && n.Expr == e }

// flattened puts the subs of each node of that kind in its place, and drops unit.
func flattened(kind submatch.Kind, nodes []*submatch.Node, unit term.ID) (flat []*submatch.Node) {
	for _, n := range nodes {
		if n.Kind == kind {
			flat = append(flat, n.Subs...)
		} else if !is(n, unit) {
			flat = append(flat, n)
		}
	}
	return flat
}

func (s *Store) concat(factors ...*submatch.Node) *submatch.Node {
	var subs []*submatch.Node
	updates := map[int]*submatch.Node{} // by slot, since the last factor of another kind
	endUpdates := func() {
		for _, slot := range slices.Sorted(maps.Keys(updates)) {
			subs = append(subs, updates[slot])
		}
		clear(updates)
	}
	for _, n := range flattened(submatch.Concat, factors, term.Epsilon) {
		switch {
		case is(n, term.Empty):
			return n
		case n.Kind == submatch.Update:
			updates[n.Index] = n
		case n.Kind != submatch.Bank || len(subs) == 0 || subs[len(subs)-1] != n:
			endUpdates()
			subs = append(subs, n)
		}
	}
	endUpdates()
	return s.list(submatch.Concat, subs, term.Epsilon)
}

func (s *Store) union(operands ...*submatch.Node) *submatch.Node {
	subs, seen := flattened(submatch.Union, operands, term.Empty), map[int]bool{}
	absorbs := slices.ContainsFunc(subs, func(n *submatch.Node) bool { return s.facts[n].memory })
	return s.list(submatch.Union, slices.DeleteFunc(subs, func(n *submatch.Node) bool {
		similarity := s.facts[n].similarity
		repeated := seen[similarity]
		seen[similarity] = true
		return repeated || absorbs && is(n, term.Epsilon)
	}), term.Empty)
}

func (s *Store) list(kind submatch.Kind, subs []*submatch.Node, unit term.ID) *submatch.Node {
	switch len(subs) {
	case 0:
		return s.leaf(unit)
	case 1:
		return subs[0]
	}
	return s.intern(submatch.Node{Kind: kind, Subs: subs})
}

func (s *Store) repeat(body *submatch.Node, lo, hi uint32) *submatch.Node {
	switch f := s.facts[body]; {
	case f.plain || hi == 0:
		return s.plain(s.t.Repeat(f.untagged, lo, hi))
	case lo == 1 && hi == 1:
		return body
	}
	return s.intern(submatch.Node{Kind: submatch.Repeat, Min: lo, Max: hi, Subs: []*submatch.Node{body}})
}

func keyOf(n *submatch.Node, subs []int) string {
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
func (s *Store) intern(n submatch.Node) *submatch.Node {
	const nodeBytes, subBytes = 400, 24
	subs := mapped(n.Subs, func(sub *submatch.Node) facts { return s.facts[sub] })
	key := keyOf(&n, mapped(subs, func(f facts) int { return f.id }))
	s.t.Meter().Work(len(key))
	if known := s.nodes[key]; known != nil {
		return known
	}
	s.t.Meter().Charge(nodeBytes + subBytes*len(subs))
	f := facts{id: len(s.nodes), untagged: term.Epsilon, memory: n.Kind == submatch.Bank || n.Kind == submatch.Update}
	switch n.Kind {
	case submatch.Plain:
		f.untagged, f.plain = n.Expr, true
	case submatch.Repeat:
		f.untagged = s.t.Repeat(subs[0].untagged, n.Min, n.Max)
	case submatch.Concat, submatch.Union:
		join := s.t.Sequence
		if n.Kind == submatch.Union {
			join = s.t.Union
		}
		f.untagged = join(s.untagged(n.Subs)...)
		f.plain = !slices.ContainsFunc(subs, func(f facts) bool { return !f.plain })
		f.memory = !slices.ContainsFunc(subs, func(f facts) bool { return !f.memory })
	}
	similarities := mapped(subs, func(f facts) int { return f.similarity })
	if n.Kind == submatch.Union {
		slices.Sort(similarities)
	}
	loose := keyOf(&n, similarities)
	f.similarity = s.similar[loose]
	if f.similarity == 0 {
		f.similarity = len(s.similar) + 1
	}
	s.nodes[key], s.facts[&n], s.similar[loose] = &n, f, f.similarity
	return &n
}
