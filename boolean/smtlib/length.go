package smtlib

import (
	"math/big"
	"slices"
	"unicode/utf8"

	"github.com/rxalg/rxalg/internal/expr/term"
)

// maxDigits keeps arithmetic on a numeral, which nothing can interrupt, quick.
const maxDigits = 10_000

// integer evaluates a term of sort Int.
func (s *solver) integer(n *node, args []value) value {
	sum := value{number: new(big.Int)}
	switch n.op {
	case opLiteral:
		if len(n.text) > maxDigits {
			refuse(n.offset, "a numeral of more than %d digits", maxDigits)
		}
		sum.number.SetString(n.text, 10)
	case opLength:
		sum.number.SetInt64(int64(utf8.RuneCountInString(args[0].text)))
		sum.isVariable = args[0].isVariable
	default:
		for _, arg := range args {
			if arg.isVariable && (sum.isVariable || n.op == opNegate) {
				refuse(n.offset, "arithmetic on the length of %s, other than adding a constant", shown(s.variable.text))
			}
			sum.number.Add(sum.number, arg.number)
			sum.isVariable = sum.isVariable || arg.isVariable
		}
		if n.op == opNegate {
			sum.number.Neg(sum.number)
		}
	}
	s.meter.Charge(term.MapEntryBytes + sum.number.BitLen()/8)
	return sum
}

func (s *solver) less(a, b value) term.ID {
	difference := new(big.Int).Sub(a.number, b.number)
	switch {
	case a.isVariable == b.isVariable:
		return s.truth(difference.Sign() < 0)
	case a.isVariable:
		return s.table.Not(s.atLeast(difference.Neg(difference)))
	}
	return s.atLeast(plus(difference, 1))
}

func plus(n *big.Int, small int) *big.Int { return new(big.Int).Add(n, big.NewInt(int64(small))) }

// atMost reports whether n ≤ bound.
func atMost(n *big.Int, bound int) bool { return n.Cmp(big.NewInt(int64(bound))) <= 0 }

// hugeLength is more than any word that is spelled out, or any count of a regular expression.
const hugeLength = 1 << 30

// lengthAtoms records the formulas "the length is at least n". Each is the
// language Σ{n,}, which stands under Boolean operators alone. From hugeLength on,
// the count is only a name for n. That is harmless where words are matched, and a
// search first replaces every long atom by true or false.
type lengthAtoms struct {
	used   bool
	huge   []*big.Int // by count less hugeLength
	counts map[string]uint32
}

func (s *solver) atLeast(n *big.Int) term.ID {
	t, atoms := s.table, &s.lengths
	atoms.used = true
	switch {
	case n.Sign() <= 0:
		return t.All()
	case atMost(n, hugeLength-1):
		return t.Repeat(t.Any(), uint32(n.Int64()), term.Unbounded)
	case atoms.counts == nil:
		atoms.counts = map[string]uint32{}
	}
	key := string(n.Bytes())
	if atoms.counts[key] == 0 {
		s.meter.Charge(2 * (term.MapEntryBytes + len(key)))
		atoms.counts[key], atoms.huge = uint32(hugeLength+len(atoms.huge)), append(atoms.huge, n)
	}
	return t.Repeat(t.Any(), atoms.counts[key], term.Unbounded)
}

// leastLength returns the n of an atom, and nil for any other e.
func (s *solver) leastLength(e term.ID) *big.Int {
	body, lo, hi := s.table.Counted(e)
	switch {
	case !s.lengths.used || body != s.table.Any() || hi != term.Unbounded:
		return nil
	case lo >= hugeLength:
		return s.lengths.huge[lo-hugeLength]
	}
	return big.NewInt(int64(lo))
}

// A lengthRange is the lengths from lo up to, and without, end. A nil end is none.
type lengthRange struct{ lo, end *big.Int }

func anyLength() lengthRange { return lengthRange{lo: new(big.Int)} }

func (r lengthRange) isEmpty() bool { return r.endsBy(r.lo) }

// endsBy reports whether all the lengths are less than n.
func (r lengthRange) endsBy(n *big.Int) bool { return r.end != nil && r.end.Cmp(n) <= 0 }

func (r lengthRange) has(n *big.Int) bool { return r.lo.Cmp(n) <= 0 && !r.endsBy(n) }

func (r lengthRange) from(n *big.Int) lengthRange {
	if r.lo.Cmp(n) < 0 {
		r.lo = n
	}
	return r
}

func (r lengthRange) below(n *big.Int) lengthRange {
	if !r.endsBy(n) {
		r.end = n
	}
	return r
}

// language returns the words with these lengths, whose bounds must be below hugeLength.
func (r lengthRange) language(t *term.Table) term.ID {
	if r.end == nil {
		return t.Repeat(t.Any(), uint32(r.lo.Int64()), term.Unbounded)
	}
	return t.Repeat(t.Any(), uint32(r.lo.Int64()), uint32(r.end.Int64()-1))
}

// takeBounds narrows a range by the conjuncts of a formula that bound the length,
// and returns the other conjuncts.
func (s *solver) takeBounds(formula term.ID, r lengthRange) (term.ID, lengthRange) {
	if !s.lengths.used {
		return formula, r
	}
	t := s.table
	var others []term.ID
	for _, e := range s.conjunctsOf(formula) {
		if n := s.leastLength(e); n != nil {
			r = r.from(n)
		} else if t.Op(e) == term.OpNot && s.leastLength(t.Body(e)) != nil {
			r = r.below(s.leastLength(t.Body(e)))
		} else {
			others = append(others, e)
		}
	}
	return t.Inter(others...), r
}

func (s *solver) conjunctsOf(formula term.ID) []term.ID {
	if s.table.Op(formula) == term.OpInter {
		return slices.Clone(s.table.Operands(formula))
	}
	return []term.ID{formula}
}

// atLength returns what a formula says of the words of one length.
func (s *solver) atLength(formula term.ID, length *big.Int) term.ID {
	formula, _ = s.within(formula, lengthRange{length, plus(length, 1)})
	return formula
}

// within returns a formula in which each atom that a range decides is true or
// false, and in rising order the lengths of those that are left.
func (s *solver) within(formula term.ID, r lengthRange) (_ term.ID, undecided []*big.Int) {
	if !s.lengths.used {
		return formula, nil
	}
	t, done := s.table, map[term.ID]term.ID{}
	var rewrite func(e term.ID) term.ID
	rewrite = func(e term.ID) term.ID {
		if known, ok := done[e]; ok {
			return known
		}
		s.meter.Work(1)
		result := e
		switch n, op := s.leastLength(e), t.Op(e); {
		case n != nil && (r.lo.Cmp(n) >= 0 || r.endsBy(n)):
			result = s.truth(!r.endsBy(n))
		case n != nil:
			undecided = append(undecided, n)
		case op == term.OpNot || op == term.OpInter || op == term.OpUnion:
			s.depth.Enter()
			children := t.AppendChildren(nil, e)
			for i, child := range children {
				children[i] = rewrite(child)
			}
			result = t.Rebuild(t, e, children)
			s.depth.Leave()
		}
		done[e] = result
		return result
	}
	formula = rewrite(formula)
	slices.SortFunc(undecided, (*big.Int).Cmp)
	return formula, undecided
}
