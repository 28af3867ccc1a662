package shorten

import "github.com/rxalg/rxalg/internal/expr/term"

// coverDepth and coverFactors keep the test of inclusion cheap.
const coverDepth, coverFactors = 5, 12

// covers reports that big matches whatever small does, where their shapes show it.
func (b *Builder) covers(big, small term.ID) bool { return b.coversWithin(big, small, coverDepth) }

// starCovers reports that body* covers small.
func (b *Builder) starCovers(body, small term.ID) bool {
	return b.starCoversWithin(body, small, coverDepth)
}

// mayCover is the part of covers that takes constant time.
func (b *Builder) mayCover(big, small term.ID) bool {
	x, y := *b.factsOf(big), b.factsOf(small)
	bigLo, bigHi := b.t.Lengths(big)
	smallLo, smallHi := b.t.Lengths(small)
	return y.symbols&^x.symbols == 0 && y.starts&^x.starts == 0 && bigLo <= smallLo && smallHi <= bigHi
}

func (b *Builder) coversWithin(big, small term.ID, depth int) bool {
	b.Spend(1)
	switch t := b.t; {
	case big == small:
		return true
	case small == term.Epsilon:
		return t.Skippable(big)
	case depth == 0 || !b.mayCover(big, small):
		return false
	case t.Op(big) == term.OpSet && t.Op(small) == term.OpSet:
		return t.Symbols(small).SubsetOf(t.Symbols(big))
	case t.Op(small) == term.OpUnion:
		return all(t.Operands(small), func(e term.ID) bool { return b.coversWithin(big, e, depth-1) })
	case t.Op(big) == term.OpUnion:
		return !all(t.Operands(big), func(e term.ID) bool { return !b.coversWithin(e, small, depth-1) })
	case t.Op(big) == term.OpConcat:
		return b.factsOf(big).factors+b.factsOf(small).factors <= 2*coverFactors && b.sequenceCovers(big, small, depth-1)
	case t.Op(big) == term.OpRepeat:
		return b.runCovers(b.runOf(big), small, depth-1)
	}
	return false
}

func (b *Builder) runCovers(big run, small term.ID, depth int) bool {
	if r := b.runOf(small); big.lo <= r.lo && r.hi <= big.hi && b.coversWithin(big.base, r.base, depth) {
		return true
	}
	if big.lo <= 1 && b.t.Op(small) == term.OpRepeat && b.coversWithin(big.base, small, depth) {
		return true
	}
	shortest, _ := b.t.Lengths(small)
	long := big.lo == 0 || shortest > 0 && big.lo == 1 || shortest >= big.lo && b.t.Op(big.base) == term.OpSet
	return big.hi == term.Unbounded && long && b.starCoversWithin(big.base, small, depth)
}

// sequenceCovers gives each factor of small to a factor of big, in order. A
// factor of big may take none if it is skippable, and several if it is a star.
func (b *Builder) sequenceCovers(big, small term.ID, depth int) bool {
	factors := b.t.AppendFactors(nil, small)
	reached := uint32(1) // a bit for each number of factors of small covered so far
	for _, factor := range b.t.AppendFactors(nil, big) {
		var next uint32
		if b.t.Skippable(factor) {
			next = reached
		}
		r := b.runOf(factor)
		for i, e := range factors {
			if reached>>i&1 != 0 && b.coversWithin(factor, e, depth) ||
				next>>i&1 != 0 && r.hi == term.Unbounded && b.starCoversWithin(r.base, e, depth) {
				next |= 2 << i
			}
		}
		reached = next
		if reached == 0 {
			return false
		}
	}
	return reached>>len(factors)&1 != 0
}

func (b *Builder) starCoversWithin(body, small term.ID, depth int) bool {
	switch op := b.t.Op(small); {
	case depth == 0 || b.factsOf(small).symbols&^b.factsOf(body).symbols != 0:
		return false
	case b.coversWithin(body, small, depth):
		return true
	case op != term.OpConcat && op != term.OpUnion && op != term.OpRepeat || b.factsOf(small).factors > coverFactors:
		return false
	}
	return all(b.parts(small), func(e term.ID) bool { return b.starCoversWithin(body, e, depth-1) })
}

func all(list []term.ID, holds func(term.ID) bool) bool {
	for _, e := range list {
		if !holds(e) {
			return false
		}
	}
	return true
}
