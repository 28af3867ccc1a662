// Package thompson builds the NFAs of Thompson and of Glushkov. Both follow a
// pattern as it is written, so they start from its tree and not its expression.
package thompson

import (
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// NFA is Thompson's construction, as Aho, Lam, Sethi and Ullman give and number it:
// the end of one factor is the start of the next. A Searched pattern r stands for
// Σ*rΣ*. It fails with a *syntax.Error at an operator that the construction lacks.
func NFA(m *meter.Meter, tree *syntax.Tree, alphabet symbols.Set) *automaton.Graph {
	b := builder{meter: m, tree: tree, name: "Thompson"}
	return b.build(alphabet)
}

// Positions is Glushkov's construction, with state i for the ith symbol or class
// of the pattern. It is Thompson's NFA with the ε-moves removed. It fails as NFA does.
func Positions(m *meter.Meter, tree *syntax.Tree, alphabet symbols.Set) *automaton.Graph {
	b := builder{meter: m, tree: tree, name: "Glushkov", flatUnions: true}
	return b.build(alphabet).WithoutEpsilon(m)
}

type builder struct {
	draft automaton.NFA
	meter *meter.Meter
	tree  *syntax.Tree
	name  string
	// flatUnions gives a union one start and one end, and not a pair for each operator.
	// That keeps ε-closures small.
	flatUnions bool
}

func (b *builder) build(alphabet symbols.Set) *automaton.Graph {
	const lastUnit = 0xFFFF
	if b.tree.Units && !alphabet.SubsetOf(symbols.Between(0, lastUnit)) {
		b.refuse(b.tree.Root, "a pattern that can match half of a symbol", "Add the flag u, or use the automaton of partial derivatives.")
	}
	root := b.tree.Root
	if b.tree.Searched {
		anyText := &syntax.Node{Kind: syntax.Repeat, Max: term.Unbounded, Subs: []*syntax.Node{{Kind: syntax.Class, Set: alphabet}}}
		root = &syntax.Node{Kind: syntax.Concat, Subs: []*syntax.Node{anyText, root, anyText}}
	}
	start := b.state()
	end := b.after(start, root)
	b.draft.Starts, b.draft.Accept[end] = []uint32{start}, true
	return b.draft.Graph(b.meter, alphabet)
}

func (b *builder) refuse(n *syntax.Node, what, fix string) {
	meter.Fail(&syntax.Error{
		Pattern: b.tree.Pattern, Start: n.Start, End: n.End, Unsupported: true,
		Cause: b.name + "'s construction has no rule for " + what, Fix: fix,
	})
}

func (b *builder) state() uint32 {
	b.meter.States(len(b.draft.Accept) + 1)
	b.draft.Accept = meter.Append(b.meter, b.draft.Accept, false)
	return uint32(len(b.draft.Accept) - 1)
}

func (b *builder) link(from, to uint32) { b.draft.AddMove(b.meter, from, to, automaton.Epsilon) }

// next returns a new state that an ε-move leads to.
func (b *builder) next(from uint32) uint32 {
	to := b.state()
	b.link(from, to)
	return to
}

func (b *builder) read(from uint32, set symbols.Set) uint32 {
	to := b.state()
	b.draft.AddMove(b.meter, from, to, b.draft.AddSet(b.meter, set))
	return to
}

// after adds the NFA of n from a start that has no moves yet, and returns its end,
// which is a new state with none.
func (b *builder) after(start uint32, n *syntax.Node) (end uint32) {
	if what := lacking(n); what != "" {
		b.refuse(n, what, "The automaton of partial derivatives, which is the default, has one.")
	}
	end = start
	switch n.Kind {
	case syntax.Literal:
		for _, symbol := range n.Text {
			end = b.read(end, symbols.Between(symbol, symbol))
		}
	case syntax.Class:
		end = b.read(start, n.Set)
	case syntax.Concat, syntax.Group:
		for _, factor := range n.Subs {
			end = b.after(end, factor)
		}
	case syntax.Alternate:
		end = b.union(start, n.Subs)
	case syntax.Repeat:
		end = b.repeat(start, n.Subs[0], n.Min, n.Max)
	}
	if end == start {
		return b.next(start)
	}
	return end
}

// lacking names n if the constructions have no rule for it, and else returns "".
func lacking(n *syntax.Node) string {
	switch n.Form {
	case syntax.AsItsKind, syntax.PlainGroup, syntax.BranchReset:
	case syntax.AtomicGroup:
		return "an atomic group"
	case syntax.PossessiveRepeat:
		return "a possessive repeat"
	case syntax.LineBreak:
		return `\R`
	default:
		return "an anchor"
	}
	switch n.Kind {
	case syntax.Literal, syntax.Class, syntax.Concat, syntax.Group, syntax.Alternate, syntax.Repeat:
		return ""
	case syntax.Intersect:
		return "an intersection"
	case syntax.Complement:
		return "a complement"
	case syntax.Anchor:
		return "an anchor"
	}
	return "a lookaround"
}

// union takes p|q|r as (p|q)|r.
func (b *builder) union(start uint32, choices []*syntax.Node) (end uint32) {
	if b.flatUnions || len(choices) == 0 {
		end = b.state()
		for _, choice := range choices {
			b.link(b.after(b.next(start), choice), end)
		}
		return end
	}
	starts := meter.Make[uint32](b.meter, len(choices)) // by choice: that of the union up to it
	starts[len(choices)-1] = start
	for i := len(choices) - 1; i > 0; i-- {
		starts[i-1] = b.next(starts[i])
	}
	end = b.after(starts[0], choices[0])
	for i := 1; i < len(choices); i++ {
		right := b.after(b.next(starts[i]), choices[i])
		end = b.next(end)
		b.link(right, end)
	}
	return end
}

// repeat writes a count out as copies of the body. It returns start for none.
func (b *builder) repeat(start uint32, body *syntax.Node, least, most uint32) (end uint32) {
	required := least
	if most == term.Unbounded && least > 0 {
		required-- // the loop is the last of them
	}
	for range required {
		start = b.after(start, body)
	}
	if most == term.Unbounded {
		first := b.next(start)
		last := b.after(first, body)
		b.link(last, first)
		end = b.next(last)
		if least == 0 {
			b.link(start, end)
		}
		return end
	}
	if most == least {
		return start
	}
	var exits []uint32
	for range most - least {
		exits = meter.Append(b.meter, exits, start)
		start = b.after(b.next(start), body)
	}
	end = b.next(start)
	for _, exit := range exits {
		b.link(exit, end)
	}
	return end
}
