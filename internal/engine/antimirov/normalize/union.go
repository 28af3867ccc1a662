package normalize

import (
	"slices"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// union returns the union of operands as a trie, with a suffix that all share
// set after it. A state then has a term for each prefix read, not for each word.
func (w *rewriter) union(operands []term.ID) term.ID {
	t := w.t
	suffix := w.sharedSuffix(operands)
	branches := meter.Make[branch](t.Meter(), len(operands))
	for i, e := range operands {
		if suffix != term.Epsilon {
			e = w.cut(e, suffix)
		}
		branches[i] = branch(e)
	}
	return t.Concat(w.trie(branches), suffix)
}

// sharedSuffix relies on interning: chains that end alike end in the same node,
// and a chain's ID is larger than that of any of its suffixes.
func (w *rewriter) sharedSuffix(operands []term.ID) term.ID {
	if len(operands) < 2 {
		return term.Epsilon
	}
	shared := operands[0]
	for _, e := range operands[1:] {
		for e != shared && min(e, shared) > term.Epsilon {
			if e > shared {
				_, e = w.t.Split(e)
			} else {
				_, shared = w.t.Split(shared)
			}
		}
		if e != shared || e == term.Empty {
			return term.Epsilon
		}
	}
	return shared
}

// cut returns e without its suffix.
func (w *rewriter) cut(e, suffix term.ID) term.ID {
	base := len(w.stack)
	for e != suffix {
		var head term.ID
		head, e = w.t.Split(e)
		w.stack = append(w.stack, head)
	}
	return w.pop(base)
}

// A branch is an alternative: a node in the low half and, once sorted, its
// first factor in the high half.
type branch uint64

func (b branch) node() term.ID { return term.ID(b) }
func (b branch) head() term.ID { return term.ID(b >> 32) }

// trie may overwrite branches.
func (w *rewriter) trie(branches []branch) term.ID {
	w.depth.Enter()
	base := len(w.stack)
	// A prefix that all share is taken in a loop, however long it is.
	for {
		branches = w.sorted(branches)
		if len(branches) < 2 || branches[0].head() != branches[len(branches)-1].head() {
			break
		}
		w.stack = append(w.stack, branches[0].head())
		w.behead(branches)
	}
	prefixEnd := len(w.stack)
	for len(branches) > 0 {
		n := 1
		for n < len(branches) && branches[n].head() == branches[0].head() {
			n++
		}
		e, head := branches[0].node(), branches[0].head()
		if n > 1 {
			w.behead(branches[:n])
			e = w.prefixed(head, w.trie(branches[:n:n]))
		}
		w.stack = append(w.stack, e)
		branches = branches[n:]
	}
	e := w.choice(w.stack[prefixEnd:])
	for _, factor := range slices.Backward(w.stack[base:prefixEnd]) {
		e = w.prefixed(factor, e)
	}
	w.stack = w.stack[:base]
	w.depth.Leave()
	return e
}

// prefixed returns factor·e, with the two joined where they meet if they can be.
func (w *rewriter) prefixed(factor, e term.ID) term.ID {
	if head, tail := w.t.Split(e); e != term.Epsilon {
		if joined, ok := w.join(factor, head); ok {
			return w.t.Concat(joined, tail)
		}
	}
	return w.t.Concat(factor, e)
}

// sorted flattens unions and options, and orders the rest by first factor.
func (w *rewriter) sorted(branches []branch) []branch {
	t := w.t
	for i := 0; i < len(branches); {
		e := branches[i].node()
		switch body, lo, hi := t.Counted(e); {
		case t.Op(e) == term.OpUnion && w.mayOpen(e):
			operands := t.Operands(e)
			branches[i] = branch(operands[0])
			for _, operand := range operands[1:] {
				branches = meter.Append(t.Meter(), branches, branch(operand))
			}
		case lo == 0 && hi == 1:
			branches[i] = branch(body)
			branches = append(branches, branch(term.Epsilon))
		default:
			head, _ := t.Split(e)
			branches[i] = branch(head)<<32 | branch(e)
			i++
		}
	}
	t.Meter().Work(len(branches))
	slices.Sort(branches)
	return slices.Compact(branches)
}

// mayOpen rations the flattening of one union. Where an expression shares its
// parts, as an unrolled count does, a trie would open them on every path to them.
func (w *rewriter) mayOpen(union term.ID) bool {
	const mostOpenings = 2
	w.opened = meter.Reach(w.t.Meter(), w.opened, int(union))
	if w.opened[union] == mostOpenings {
		return false
	}
	w.opened[union]++
	return true
}

func (w *rewriter) behead(branches []branch) {
	for i, b := range branches {
		_, tail := w.t.Split(b.node())
		branches[i] = branch(tail)
	}
}

// choice returns the union of operands with its sets joined and its ε as an
// option. It overwrites operands.
func (w *rewriter) choice(operands []term.ID) term.ID {
	t := w.t
	sets := make([]term.ID, 0, few)
	others, optional := operands[:0], false
	for _, e := range operands {
		switch t.Op(e) {
		case term.OpEpsilon:
			optional = true
		case term.OpSet:
			sets = append(sets, e)
		default:
			others = append(others, e)
		}
	}
	if len(sets) > 1 {
		ranges := make([]symbols.Range, 0, few)
		for _, set := range sets {
			for r := range t.Symbols(set).Ranges() {
				ranges = append(ranges, r)
			}
		}
		sets = append(sets[:0], t.Set(symbols.FromRanges(ranges...)))
	}
	e := t.Union(append(others, sets...)...)
	if optional && !t.Skippable(e) {
		return w.repeat(e, 0, 1)
	}
	return e
}
