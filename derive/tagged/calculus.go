package tagged

import (
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/brzozowski"
	"github.com/rxalg/rxalg/internal/engine/submatch"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A calculus takes ν, ∂ and τ at one position, each once for a node.
type calculus struct {
	*Store
	position int
	symbol   rune
	deriver  *brzozowski.Deriver
	depth    meter.Depth

	nus, taus, derived, skipped, advanced memo
}

type (
	memo     map[*submatch.Node]*submatch.Node
	function func(*calculus, *submatch.Node) *submatch.Node
)

func (k *calculus) once(known *memo, n *submatch.Node, compute func() *submatch.Node) *submatch.Node {
	if *known == nil {
		*known = memo{}
	}
	if (*known)[n] == nil {
		k.depth.Enter()
		k.t.Meter().Charge(term.MapEntryBytes)
		(*known)[n] = compute()
		k.depth.Leave()
	}
	return (*known)[n]
}

func (k *calculus) split(n *submatch.Node) (head, tail *submatch.Node) {
	return n.Subs[0], k.list(submatch.Concat, n.Subs[1:], term.Epsilon)
}

// nullify is ν, given what it makes of a leaf and of the subs.
func (k *calculus) nullify(n *submatch.Node, ofLeaf func(term.ID) term.ID, ofSub func(*submatch.Node) *submatch.Node) *submatch.Node {
	switch {
	case n.Kind == submatch.Plain:
		return k.plain(ofLeaf(n.Expr))
	case n.Kind == submatch.Tag:
		return k.update(n.Index, k.position)
	case n.Kind == submatch.Repeat && n.Min == 0:
		return k.leaf(term.Epsilon)
	case n.Kind == submatch.Repeat:
		return ofSub(n.Subs[0])
	}
	return k.rebuilt(n, mapped(n.Subs, ofSub))
}

func (k *calculus) nu(n *submatch.Node) *submatch.Node {
	ofLeaf := func(e term.ID) term.ID {
		if k.t.Nullable(e) {
			return term.Epsilon
		}
		return term.Empty
	}
	return k.once(&k.nus, n, func() *submatch.Node { return k.nullify(n, ofLeaf, k.nu) })
}

// skip is ν just before the symbol. What an assertion cannot yet know stays in it
// as a lookahead.
func (k *calculus) skip(n *submatch.Node) *submatch.Node {
	ofLeaf := func(e term.ID) term.ID { return k.t.Ahead(k.deriver.EmptyBefore(e, k.symbol)) }
	return k.once(&k.skipped, n, func() *submatch.Node { return k.nullify(n, ofLeaf, k.skip) })
}

// advance returns n for use past the symbol, which its assertions may look back at.
func (k *calculus) advance(n *submatch.Node) *submatch.Node {
	return k.once(&k.advanced, n, func() *submatch.Node {
		if n.Kind == submatch.Plain {
			return k.plain(k.deriver.Advance(n.Expr, k.symbol))
		}
		return k.rebuilt(n, mapped(n.Subs, k.advance))
	})
}

func (k *calculus) derive(n *submatch.Node) *submatch.Node {
	return k.once(&k.derived, n, func() *submatch.Node {
		switch n.Kind {
		case submatch.Plain:
			return k.plain(k.deriver.Derive(n.Expr, k.symbol))
		case submatch.Union:
			return k.union(mapped(n.Subs, k.derive)...)
		case submatch.Concat:
			head, tail := k.split(n)
			within := k.concat(k.derive(head), k.advance(tail))
			if is(k.skip(head), term.Empty) {
				return within
			}
			return k.union(within, k.concat(k.skip(head), k.derive(tail)))
		case submatch.Repeat:
			return k.deriveRepeat(n)
		}
		return k.leaf(term.Empty)
	})
}

// deriveRepeat leaves empty iterations for last, but for those that an assertion
// allows only here.
func (k *calculus) deriveRepeat(n *submatch.Node) *submatch.Node {
	body := n.Subs[0]
	lo, hi := term.Remaining(n.Min, n.Max)
	result := k.concat(k.derive(body), k.repeat(k.advance(body), lo, hi))
	if lo == 0 || !k.t.Asserts(k.facts[body].untagged) {
		return result
	}
	return k.union(result, k.concat(k.skip(body), k.derive(body), k.repeat(k.advance(body), 0, hi)))
}

func (k *calculus) tau(n *submatch.Node) *submatch.Node {
	// ending is ε + ν(τ(r)).
	ending := func(r *submatch.Node) *submatch.Node { return k.union(k.leaf(term.Epsilon), k.nu(k.tau(r))) }
	return k.once(&k.taus, n, func() *submatch.Node {
		switch {
		case k.facts[n].plain:
			return n
		case n.Kind == submatch.Union:
			return k.union(mapped(n.Subs, k.tau)...)
		case n.Kind == submatch.Repeat:
			return k.concat(ending(n.Subs[0]), n)
		case n.Kind != submatch.Concat:
			return k.nu(n)
		}
		switch r, s := k.split(n); {
		case r.Kind == submatch.Tag || r.Kind == submatch.Bank || r.Kind == submatch.Update:
			return k.concat(k.tau(r), k.tau(s))
		case is(k.nu(r), term.Empty):
			return k.concat(k.tau(r), s)
		default:
			return k.concat(ending(s), k.tau(r), s)
		}
	})
}
