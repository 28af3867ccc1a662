package printer

import (
	"strconv"

	"github.com/rxalg/rxalg/internal/expr/term"
)

func (p *printer) repeat(e term.ID, wanted level) {
	body, lo, hi := p.t.Counted(e)
	if _, longest := p.t.Lengths(body); longest == 0 && (p.FixedLookbehind || p.BoundedLookbehind) {
		// PCRE and Java take any open count to vary in length, even one of assertions.
		if lo == 0 {
			body = term.Epsilon
		}
		p.expr(body, wanted)
		return
	}
	if p.Textbook && !p.t.IsStar(e) {
		p.unrolled(body, lo, hi, wanted)
		return
	}
	most := p.largestCount(body)
	if countOf(lo, hi) <= most {
		p.counted(body, lo, hi, wanted)
		return
	}
	p.within(concatLevel, wanted, func() { p.split(body, lo, hi, most) })
}

// split writes a repeat as several, each with a count of at most most. Within
// another repeat they must not share out a text in two ways, or an engine would
// backtrack exponentially. So there a part either ends the repeat or is full.
func (p *printer) split(body term.ID, lo, hi, most uint32) {
	for countOf(lo, hi) > most {
		part := min(lo, most)
		if part < most && p.loops > 0 {
			p.group("(", func() {
				if most > 1 {
					p.counted(body, lo, most-1, concatLevel)
				}
				p.write("|")
				p.counted(body, most, most, concatLevel)
				p.split(body, 0, hi-most, most)
			})
			return
		}
		p.counted(body, part, most, concatLevel)
		lo -= part
		if hi != term.Unbounded {
			hi -= most
		}
	}
	p.counted(body, lo, hi, concatLevel)
}

func (p *printer) counted(body term.ID, lo, hi uint32, wanted level) {
	if lo == 1 && hi == 1 {
		p.expr(body, wanted)
		return
	}
	if hi > 1 {
		p.loops++
		defer func() { p.loops-- }()
	}
	p.within(repeatLevel, wanted, func() {
		p.expr(body, atomLevel)
		p.write(Quantifier(lo, hi))
	})
}

// countOf returns the count that an engine holds against its limit.
func countOf(lo, hi uint32) uint32 {
	if hi == term.Unbounded {
		return max(lo, 1)
	}
	return hi
}

// largestCount returns the largest count that may be written on body.
func (p *printer) largestCount(body term.ID) uint32 {
	if !p.countsMultiply {
		return p.maxCount
	}
	return p.maxCount / p.countProduct(body)
}

// countProduct returns the largest product of nested counts in e as written.
func (p *printer) countProduct(e term.ID) uint32 {
	if p.t.Op(e) == term.OpSet {
		return 1
	}
	product, known := p.products[e]
	if known {
		return product
	}
	p.depth.Enter()
	children := p.t.AppendChildren(nil, e)
	if p.t.Op(e) == term.OpConcat {
		children = p.t.AppendFactors(nil, e)
	}
	product = 1
	for _, child := range children {
		product = max(product, p.countProduct(child))
	}
	_, lo, hi := p.t.Counted(e)
	product *= min(countOf(lo, hi), p.maxCount/product)
	p.depth.Leave()
	p.products[e] = product
	return product
}

// Quantifier returns the suffix that repeats an atom from lo to hi times.
func Quantifier(lo, hi uint32) string {
	number := func(n uint32) string { return strconv.FormatUint(uint64(n), 10) }
	switch {
	case lo == 0 && hi == term.Unbounded:
		return "*"
	case lo == 1 && hi == term.Unbounded:
		return "+"
	case lo == 0 && hi == 1:
		return "?"
	case hi == term.Unbounded:
		return "{" + number(lo) + ",}"
	case lo == hi:
		return "{" + number(lo) + "}"
	}
	return "{" + number(lo) + "," + number(hi) + "}"
}

// unrolled writes a counted repetition in notation that has only the star.
func (p *printer) unrolled(body term.ID, lo, hi uint32, wanted level) {
	optional := func() {
		p.write("ε+")
		p.expr(body, unionLevel)
	}
	if hi == 1 {
		p.within(unionLevel, wanted, optional)
		return
	}
	p.within(concatLevel, wanted, func() {
		for range lo {
			p.expr(body, concatLevel)
		}
		if hi == term.Unbounded {
			p.expr(body, atomLevel)
			p.write("*")
			return
		}
		for range hi - lo {
			p.within(unionLevel, concatLevel, optional)
		}
	})
}
