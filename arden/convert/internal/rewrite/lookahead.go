package rewrite

import (
	"github.com/rxalg/rxalg/internal/engine/brzozowski"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A lookahead asks that the rest of the text be in some language. To remove it, that
// condition is carried through what follows: each class is split by the derivatives
// of the condition, until nothing is left of it. So (?!00)\d\d becomes [1-9]\d|0[1-9].
// What is left at the end of the pattern is matched as context, which makes the
// match longer. Where that takes too many cases, the rest of the pattern is rebuilt
// from its DFA.
const (
	// maxWays is how many different conditions may be open at one place.
	maxWays = 4
	// maxUnrolled is how many iterations of a repeat may be written out.
	maxUnrolled = 6
	// maxSteps bounds the nodes that a condition is carried through.
	maxSteps = 5000
)

type remover struct {
	*Rewriter
	unwanted func(*node) bool
	deriver  *brzozowski.Deriver
	// askedBy has the lookahead whose condition a term is, where there is one.
	askedBy map[term.ID]*node
	steps   int
	// gaveUp is set when a condition cannot be carried further. Ways are then void.
	gaveUp bool
}

// withoutLookaheads returns n without the unwanted lookaheads, for a search.
func (r *Rewriter) withoutLookaheads(n *node, unwanted func(*node) bool) *node {
	isUnwanted := func(n *node) bool { return n.Kind == syntax.Lookahead && unwanted(n) }
	if !has(n, isUnwanted) {
		return n
	}
	m := &remover{Rewriter: r, unwanted: isUnwanted, deriver: brzozowski.New(r.t, nil), askedBy: map[term.ID]*node{}}
	return m.toEnd(m.hoisted(n), r.t.All())
}

// withoutLookbehinds is withoutLookaheads in the mirror.
func (r *Rewriter) withoutLookbehinds(n *node, unwanted func(*node) bool) *node {
	verdicts := map[*node]bool{}
	isUnwanted := func(mirrored *node) bool {
		if _, known := verdicts[mirrored]; !known {
			verdicts[mirrored] = unwanted(mirror(mirrored))
		}
		return verdicts[mirrored]
	}
	if !has(n, func(n *node) bool { return n.Kind == syntax.Lookbehind && unwanted(n) }) {
		return n
	}
	earlier := len(r.Removed)
	n = mirror(r.withoutLookaheads(mirror(n), isUnwanted))
	for i := earlier; i < len(r.Removed); i++ {
		r.Removed[i] = mirror(r.Removed[i])
	}
	return n
}

// withEndsConsumed returns n with each lookahead that reaches the end of the text,
// such as (?=\n?\z), matched in its place. That is right unless what follows it
// wants the same symbols.
func (r *Rewriter) withEndsConsumed(n *node) *node {
	isEnd := func(n *node) bool {
		if n.Kind != syntax.Lookahead || n.Negated || r.text(n) == "" || r.text(n)[0] == '(' {
			return false
		}
		list := factors(n.Subs[0])
		return len(list) > 0 && isTextEnd(list[len(list)-1])
	}
	var consume func(n *node) *node
	consume = func(n *node) *node {
		switch {
		case isEnd(n):
			r.noteRemoved(n)
			return n.Subs[0]
		case isLookaround(n):
			return n
		}
		return mapSubs(n, consume)
	}
	return consume((&remover{unwanted: isEnd}).hoisted(n))
}

// hoisted returns n with the lookaheads that end a group after it, so that the group
// does not take in their context.
func (m *remover) hoisted(n *node) *node {
	if !has(n, m.unwanted) || isLookaround(n) {
		return n
	}
	n = mapSubs(n, m.hoisted)
	if !isGroup(n) {
		return n
	}
	list := factors(n.Subs[0])
	end := len(list)
	for end > 0 && m.unwanted(list[end-1]) && !has(list[end-1], isGroup) {
		end--
	}
	if end == len(list) {
		return n
	}
	return concat(withSubs(n, concat(list[:end]...)), concat(list[end:]...))
}

// toEnd returns what a search may match for n, where n ends the pattern and starts
// under a condition.
func (m *remover) toEnd(n *node, condition term.ID) *node {
	switch {
	case condition == m.t.All() && !has(n, m.unwanted):
		return n
	case n.Kind == syntax.Alternate, isGroup(n), n.Form == syntax.PlainGroup, n.Form == syntax.BranchReset,
		n.Kind == syntax.Repeat && n.Max == 1 && condition == m.t.All():
		return tidied(mapSubs(n, func(sub *node) *node { return m.toEnd(sub, condition) }), n)
	}
	var done []*node
	rest := factors(n)
	for afters := m.aftersOf(rest, anything); len(rest) > 0; {
		if last := rest[0]; len(rest) == 1 && last != n {
			return concat(concat(done...), m.toEnd(last, condition))
		}
		m.gaveUp, m.steps = false, 0
		ways, taken := m.through(rest[0], condition, afters[0]), 1
		for ; len(ways) > 1 && taken < len(rest); taken++ {
			ways = m.then(ways, rest[taken], afters[taken])
		}
		if m.gaveUp {
			m.noteRemovedIn(concat(rest...))
			return concat(concat(done...), m.rebuilt(m.t.Inter(condition, m.t.Concat(m.lower(concat(rest...)), m.t.All())), true))
		}
		if len(ways) != 1 {
			return concat(concat(done...), m.closed(ways))
		}
		done, condition = append(done, ways[0].node), ways[0].condition
		rest, afters = rest[taken:], afters[taken:]
	}
	return concat(concat(done...), m.context(condition))
}

func (m *remover) noteRemovedIn(n *node) {
	if found := Find(n, m.unwanted); found != nil {
		m.noteRemoved(found)
	}
}

// closed returns the ways, each with the context that its condition asks for.
func (m *remover) closed(ways []way) *node {
	branches := make([]*node, len(ways))
	for i, w := range ways {
		branches[i] = concat(w.node, m.context(w.condition))
	}
	return alternate(branches...)
}

// context returns what matches at the start of just the texts that meet a condition.
func (m *remover) context(condition term.ID) *node {
	asker := m.askedBy[condition]
	switch {
	case condition == m.t.All():
		return concat()
	case asker != nil && !asker.Negated:
		return m.toEnd(asker.Subs[0], m.t.All())
	case asker != nil && m.t.Op(m.lower(asker.Subs[0])) == term.OpSet:
		return alternate(class(m.sure(asker.Subs[0], forwards).symbols.Complement()), textEnd())
	}
	return m.rebuilt(condition, true)
}
