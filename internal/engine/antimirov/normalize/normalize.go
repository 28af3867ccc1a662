// Package normalize copies an expression into a working table under rules stronger
// than similarity, which keep its language and shrink its automaton.
package normalize

import (
	"math"
	"slices"

	"github.com/rxalg/rxalg/internal/base/intern"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Into returns a node of t that matches the same whole texts as r. The alphabet
// of t must include that of r.
func Into(t *term.Table, r term.Ref) term.ID {
	from, e := r.Open()
	w := rewriter{t: t, from: from}
	return w.whole(e)
}

// few is room on the stack for the operands of most nodes.
const few = 16

type rewriter struct {
	t, from *term.Table
	done    intern.Map[term.ID]
	stack   []term.ID // the factors of the chains under way
	opened  []uint8   // by union: how often a trie has flattened it
	depth   meter.Depth
}

// whole rewrites an expression that spans the whole text, where a leading \A
// and a trailing \z always hold and leave nothing for a Σ* outside them.
func (w *rewriter) whole(e term.ID) term.ID {
	from := w.from
	if !from.Asserts(e) {
		return w.expr(e)
	}
	factors := from.AppendFactors(make([]term.ID, 0, 4*few), e)
	if len(factors) > 1 && factors[0] == from.All() && from.IsTextStart(factors[1]) {
		factors = factors[1:]
	}
	for len(factors) > 0 && from.IsTextStart(factors[0]) {
		factors = factors[1:]
	}
	if n := len(factors); n > 1 && factors[n-1] == from.All() && from.IsTextEnd(factors[n-2]) {
		factors = factors[:n-1]
	}
	for len(factors) > 0 && from.IsTextEnd(factors[len(factors)-1]) {
		factors = factors[:len(factors)-1]
	}
	if len(factors) != 1 || from.Op(factors[0]) != term.OpUnion {
		base := len(w.stack)
		for _, factor := range factors {
			w.push(base, w.expr(factor))
		}
		return w.pop(base)
	}
	w.depth.Enter()
	defer w.depth.Leave()
	operands := slices.Clone(from.Operands(factors[0]))
	for i, operand := range operands {
		operands[i] = w.whole(operand)
	}
	return w.union(operands)
}

func (w *rewriter) expr(e term.ID) term.ID {
	switch w.from.Op(e) {
	case term.OpEmpty, term.OpEpsilon:
		return e
	case term.OpSet:
		if r, single := w.from.OnlySymbol(e); single {
			return w.t.Symbol(r)
		}
	case term.OpConcat:
		base := len(w.stack)
		for e != term.Epsilon {
			var head term.ID
			head, e = w.from.Split(e)
			w.push(base, w.expr(head))
		}
		return w.pop(base)
	}
	if known, ok := w.done.Get(e); ok {
		return known
	}
	w.depth.Enter()
	result := w.compound(e)
	w.depth.Leave()
	w.done.Add(w.t.Meter(), e, result)
	return result
}

func (w *rewriter) compound(e term.ID) term.ID {
	children := w.from.AppendChildren(make([]term.ID, 0, few), e)
	for i, child := range children {
		children[i] = w.expr(child)
	}
	switch w.from.Op(e) {
	case term.OpUnion:
		return w.union(children)
	case term.OpInter:
		return w.inter(children)
	case term.OpRepeat:
		_, lo, hi := w.from.Counted(e)
		return w.repeat(children[0], lo, hi)
	}
	return w.t.Rebuild(w.from, e, children)
}

// push adds the factors of e to the chain that starts at base on the stack,
// joining each to the one before where it can.
func (w *rewriter) push(base int, e term.ID) {
	for e != term.Epsilon {
		var factor term.ID
		factor, e = w.t.Split(e)
		for len(w.stack) > base {
			last := len(w.stack) - 1
			joined, ok := w.join(w.stack[last], factor)
			if !ok {
				break
			}
			factor, w.stack = joined, w.stack[:last]
		}
		w.stack = meter.Append(w.t.Meter(), w.stack, factor)
	}
}

func (w *rewriter) pop(base int) term.ID {
	e := w.t.Sequence(w.stack[base:]...)
	w.stack = w.stack[:base]
	return e
}

// join returns one factor for a·b, if there is one.
func (w *rewriter) join(a, b term.ID) (term.ID, bool) {
	t := w.t
	x, xLo, xHi := t.Counted(a)
	y, yLo, yHi := t.Counted(b)
	if x == a && y == b {
		// A doubled letter stays as it is, so that words share prefixes.
		if _, single := t.OnlySymbol(a); a != b || single {
			return term.Empty, false
		}
	}
	switch {
	case x == y:
		lo, hi := uint64(xLo)+uint64(yLo), uint64(xHi)+uint64(yHi)
		return w.counted(x, lo, hi, xHi == term.Unbounded || yHi == term.Unbounded)
	case xLo == 0 && yHi == term.Unbounded && yLo == 0 && t.Absorbs(y, x):
		return b, true
	case yLo == 0 && xHi == term.Unbounded && xLo == 0 && t.Absorbs(x, y):
		return a, true
	}
	return term.Empty, false
}

// counted returns body{lo,hi}, unless a count is too large for a node.
func (w *rewriter) counted(body term.ID, lo, hi uint64, unbounded bool) (term.ID, bool) {
	if lo > math.MaxInt32 || !unbounded && hi > math.MaxInt32 {
		return term.Empty, false
	}
	if unbounded {
		hi = term.Unbounded
	}
	return w.t.Repeat(body, uint32(lo), uint32(hi)), true
}

// repeat joins nested counts where the totals that they allow leave no gap.
func (w *rewriter) repeat(body term.ID, lo, hi uint32) term.ID {
	t := w.t
	if hi == term.Unbounded && (lo == 0 || t.Skippable(body)) {
		return t.Star(w.starBody(body))
	}
	inner, innerLo, innerHi := t.Counted(body)
	a, b, c, d := uint64(innerLo), uint64(innerHi), uint64(lo), uint64(hi)
	// c iterations reach c·b, and one more starts at (c+1)·a.
	if inner != body && (c == d || (c+1)*a <= c*b+1) {
		if e, ok := w.counted(inner, a*c, b*d, innerHi == term.Unbounded || hi == term.Unbounded); ok {
			return e
		}
	}
	return t.Repeat(body, lo, hi)
}

// starBody drops what a star around e makes needless: (r*s*)* is (r|s)*, and
// (r+|s?)* is too. It goes only a few levels down, which is where people write
// such things, so that shared nodes cost no more than a few visits.
func (w *rewriter) starBody(e term.ID) term.ID {
	const levels = 4
	t := w.t
	if t.Op(e) == term.OpSet {
		return e
	}
	parts, next := append(make([]term.ID, 0, few), e), make([]term.ID, 0, few)
	for range levels {
		for _, part := range parts {
			switch body, lo, _ := t.Counted(part); {
			case t.Op(part) == term.OpUnion:
				next = append(next, t.Operands(part)...)
			case t.Op(part) == term.OpConcat && t.Skippable(part):
				next = t.AppendFactors(next, part)
			case lo <= 1 && part != term.Epsilon:
				next = append(next, body)
			case part != term.Epsilon:
				next = append(next, part)
			}
		}
		t.Meter().Work(len(next))
		slices.Sort(next)
		parts, next = slices.Compact(next), parts[:0]
	}
	if slices.Equal(parts, t.AppendAlternatives(next, e)) {
		return e
	}
	return w.union(parts)
}

// inter sees from the bounds on length that some intersections are empty.
func (w *rewriter) inter(operands []term.ID) term.ID {
	e := w.t.Inter(operands...)
	if lo, hi := w.t.Lengths(e); lo > hi {
		return term.Empty
	}
	return e
}
