package shorten

import (
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/printer"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// MaxCost is where Cost saturates. A sum of two costs fits in 32 bits.
const MaxCost = 1 << 29

// facts are what a Builder knows of a node without walking it.
type facts struct {
	// A bit for each symbol, modulo 64, that a word may hold, and may start with.
	symbols, starts uint64
	cost            int32
	nesting         int32 // of groups, not counting one around the whole
	factors         int32
	// reach is how many factors it takes to see the first block and a copy of
	// its body after it, or 0 if there is no block.
	reach int32
	last  term.ID // factor
	// repeatsGroup says that somewhere more than a set is repeated.
	repeatsGroup bool
}

// Cost estimates the length of e once polished and written.
func (b *Builder) Cost(e term.ID) int { return int(b.factsOf(e).cost) }

// Nesting bounds how deep the groups of e nest.
func (b *Builder) Nesting(e term.ID) int { return int(b.factsOf(e).nesting) }

func (b *Builder) factsOf(e term.ID) *facts {
	if int(e) >= len(b.facts) {
		b.learnUpTo(e)
	}
	return &b.facts[e]
}

// learnUpTo goes in order, so the operands of a node are always known.
func (b *Builder) learnUpTo(e term.ID) {
	for next := len(b.facts); next <= int(e); next++ {
		b.facts = meter.Append(b.t.Meter(), b.facts, b.learn(term.ID(next)))
	}
}

func (b *Builder) learn(e term.ID) facts {
	f, cost := facts{factors: 1, last: e}, 0
	switch t := b.t; t.Op(e) {
	case term.OpEpsilon:
		f.factors = 0
	case term.OpEmpty, term.OpSet:
		f.symbols, cost = b.signature(e), b.setCost(e)
		f.starts = f.symbols
	case term.OpConcat:
		return b.learnConcat(e)
	case term.OpUnion:
		for _, operand := range t.Operands(e) {
			o := &b.facts[operand]
			f.symbols, f.starts, f.nesting = f.symbols|o.symbols, f.starts|o.starts, max(f.nesting, o.nesting)
			f.repeatsGroup = f.repeatsGroup || o.repeatsGroup
			cost = min(cost+int(o.cost)+len("|"), MaxCost)
		}
		cost--
	case term.OpRepeat:
		r := b.runOf(e)
		o := &b.facts[r.base]
		f.symbols, f.starts, f.nesting = o.symbols, o.starts, o.nesting+1
		f.repeatsGroup = o.repeatsGroup || r.hi > 1 && t.Op(r.base) != term.OpSet
		cost = min(b.countedCost(r), b.unrolledCost(r))
		if b.isBlock(r) {
			f.reach = 1 + o.factors
		}
	default:
		f.symbols, f.starts, cost = ^uint64(0), ^uint64(0), 1
		for _, child := range t.AppendChildren(nil, e) {
			if t.Op(e) != term.OpAnchor {
				cost, f.nesting = min(cost+b.Cost(child)+len("()"), MaxCost), max(f.nesting, b.facts[child].nesting+1)
			}
		}
	}
	f.cost = int32(min(cost, MaxCost))
	return f
}

func (b *Builder) learnConcat(e term.ID) facts {
	head, tail := b.t.Split(e)
	h, r := &b.facts[head], &b.facts[tail]
	f := facts{
		symbols: h.symbols | r.symbols, starts: h.starts, factors: r.factors + 1, last: r.last, reach: h.reach,
		repeatsGroup: h.repeatsGroup || r.repeatsGroup,
		cost:         int32(min(b.factorCost(head)+b.factorCost(tail), MaxCost)),
		nesting:      max(b.factorNesting(head), b.factorNesting(tail)),
	}
	if b.t.Nullable(head) {
		f.starts |= r.starts
	}
	if f.reach == 0 && r.reach > 0 {
		f.reach = r.reach + 1
	}
	return f
}

func (b *Builder) signature(set term.ID) (bits uint64) {
	for span := range b.t.Symbols(set).Ranges() {
		for r := span.Lo; r <= min(span.Hi, span.Lo+63); r++ {
			bits |= 1 << (r % 64)
		}
	}
	return bits
}

// mostSummed is the largest set that textbooks write as a sum, as in (a+b)*.
const mostSummed = 5

func (b *Builder) isSum(e term.ID) bool {
	if !b.dialect.Textbook || b.t.Op(e) != term.OpSet {
		return false
	}
	n := b.t.Symbols(e).Len()
	return 1 < n && n <= mostSummed
}

func (b *Builder) setCost(e term.ID) int {
	if b.isSum(e) {
		return 2*b.t.Symbols(e).Len() - 1
	}
	if b.dialect.InlineFlags && b.t.Symbols(e).Equal(symbols.All()) {
		return 3 // between . under (?s) and [\s\S]
	}
	return printer.Width(b.t.Symbols(e), b.t.Alphabet(), b.dialect, b.folded)
}

// needsGroup reports whether e, as a factor, is written in parentheses.
func (b *Builder) needsGroup(e term.ID) bool {
	_, _, hi := b.t.Counted(e)
	return b.t.Op(e) == term.OpUnion || b.isSum(e) || b.dialect.Textbook && b.t.Op(e) == term.OpRepeat && hi == 1
}

func (b *Builder) factorCost(e term.ID) int {
	if b.needsGroup(e) {
		return b.Cost(e) + len("()")
	}
	return b.Cost(e)
}

func (b *Builder) factorNesting(e term.ID) int32 {
	if b.needsGroup(e) {
		return b.factsOf(e).nesting + 1
	}
	return b.factsOf(e).nesting
}

func (b *Builder) atomCost(e term.ID) int {
	if b.t.Op(e) == term.OpSet {
		return b.factorCost(e)
	}
	return b.Cost(e) + len("()")
}

// countedCost is the cost of r written with a quantifier.
func (b *Builder) countedCost(r run) int {
	switch {
	case !b.dialect.Textbook:
		return b.atomCost(r.base) + len(printer.Quantifier(r.lo, r.hi))
	case r.hi == 1:
		return len("e+") + b.Cost(r.base)
	case r.hi == term.Unbounded:
		return times(r.lo, b.factorCost(r.base)) + b.atomCost(r.base) + len("*")
	}
	return times(r.lo, b.factorCost(r.base)) + times(r.hi-r.lo, len("(e+)")+b.Cost(r.base))
}

// unrolledCost is the cost of r written as copies of its base, the last with ?
// or + if need be. Nobody writes a?a? for a{0,2}, so that costs MaxCost.
func (b *Builder) unrolledCost(r run) int {
	copies, rest := r.unrolled()
	if b.dialect.Textbook || copies == 0 || rest.lo == 0 && rest.hi > 1 {
		return MaxCost
	}
	cost := times(copies, b.factorCost(r.base))
	if rest.hi > 0 {
		cost += b.atomCost(r.base) + len("?")
	}
	return cost
}

func times(n uint32, cost int) int { return int(min(int64(n)*int64(cost), MaxCost)) }
