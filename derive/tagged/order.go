package tagged

import (
	"context"
	"maps"
	"slices"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/submatch"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Unset is the value of a slot whose tag has not been passed.
const Unset = submatch.Unset

// A Bank is the value of each slot. Slots past its end are Unset.
type Bank []int

// padded returns a copy of b that has at least that many slots.
func (b Bank) padded(slots int) Bank {
	return append(slices.Clone(b), slices.Repeat(Bank{Unset}, max(slots-len(b), 0))...)
}

// A Term is one alternative of an expression, with its updates applied.
type Term struct {
	Bank Bank
	Rest Expr // what is left to match
}

// Terms distributes e's leading banks and updates over its alternatives, so that
// each term has a copy of its own.
func (e Expr) Terms(ctx context.Context, budget limit.Budget) (terms []Term, err error) {
	_, err = e.apply(ctx, 0, budget, func(k *calculus, n *submatch.Node) *submatch.Node {
		terms = k.appendTerms(nil, nil, n)
		return n
	})
	return terms, err
}

func (k *calculus) appendTerms(terms []Term, bank Bank, n *submatch.Node) []Term {
	k.depth.Enter()
	defer k.depth.Leave()
	k.t.Meter().Work(1)
	head, tail := n, k.leaf(term.Epsilon)
	if n.Kind == submatch.Concat {
		head, tail = k.split(n)
	}
	switch head.Kind {
	case submatch.Union:
		for _, sub := range head.Subs {
			terms = k.appendTerms(terms, bank, k.concat(sub, tail))
		}
		return terms
	case submatch.Update:
		k.t.Meter().Charge(8 * max(len(bank), head.Index+1))
		bank = bank.padded(head.Index + 1)
		bank[head.Index] = head.Position
		return k.appendTerms(terms, bank, tail)
	case submatch.Bank:
		return k.appendTerms(terms, bank, tail)
	}
	if is(n, term.Empty) {
		return terms
	}
	k.t.Meter().Charge(8 * len(bank))
	return meter.Append(k.t.Meter(), terms, Term{slices.Clone(bank), Expr{k.Store, n}})
}

// An Order is the bank order of Definition 38, but that an unset slot loses to
// any position. The zero Order ranks all banks alike.
type Order struct{ criteria submatch.Order }

// Order returns the order that e's tags define. Take it before deriving, which
// uses tags up.
func (e Expr) Order() Order {
	_, root := e.open()
	bySlot, seen := map[int]submatch.Criterion{}, map[*submatch.Node]bool{}
	for stack := []*submatch.Node{root}; len(stack) > 0; {
		n := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if !seen[n] {
			seen[n], stack = true, append(stack, n.Subs...)
		}
		if n.Kind == submatch.Tag {
			bySlot[n.Index] = submatch.Criterion{Slot: n.Index, Late: n.Late}
		}
	}
	return Order{slices.SortedFunc(maps.Values(bySlot), func(a, b submatch.Criterion) int { return a.Slot - b.Slot })}
}

// Compare returns a positive number if a has the higher priority, a negative one
// if b has, and 0 if neither has.
func (o Order) Compare(a, b Bank) int {
	if len(o.criteria) > 0 {
		slots := o.criteria[len(o.criteria)-1].Slot + 1
		a, b = a.padded(slots), b.padded(slots)
	}
	return o.criteria.Compare(a, b)
}

// Disambiguate keeps, of those Terms of e that have similar expressions left, the
// first with the highest priority. It returns their sum, with banks numbered from 1.
func (o Order) Disambiguate(ctx context.Context, e Expr, budget limit.Budget) (Expr, error) {
	return e.apply(ctx, 0, budget, func(k *calculus, n *submatch.Node) *submatch.Node {
		var kept []Term
		placeOf := map[int]int{}
		for _, t := range k.appendTerms(nil, nil, n) {
			similarity := k.facts[t.Rest.node].similarity
			if place, seen := placeOf[similarity]; !seen {
				placeOf[similarity], kept = len(kept), append(kept, t)
			} else if o.Compare(t.Bank, kept[place].Bank) > 0 {
				kept[place] = t
			}
		}
		sum := make([]*submatch.Node, len(kept))
		for i, t := range kept {
			factors := []*submatch.Node{k.Bank(i + 1).node}
			for slot, position := range t.Bank {
				if position != Unset {
					factors = append(factors, k.update(slot, position))
				}
			}
			sum[i] = k.concat(append(factors, t.Rest.node)...)
		}
		return k.union(sum...)
	})
}
