package algebra_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
)

func TestConstructorsFollowDefinition31(t *testing.T) {
	s := algebra.NewStore()
	p, q, r := s.Word("p"), s.Star(s.Word("qq")), s.Complement(s.Word("r"))
	empty, epsilon, all := s.Empty(), s.Epsilon(), s.Complement(s.Empty())
	for rule, sides := range map[string][2]algebra.Expr{
		"r×r":     {s.Intersect(r, r), r},
		"p×q":     {s.Intersect(p, q), s.Intersect(q, p)},
		"(p×q)×r": {s.Intersect(s.Intersect(p, q), r), s.Intersect(p, s.Intersect(q, r))},
		"∅×r":     {s.Intersect(empty, r), empty},
		"¬∅×r":    {s.Intersect(all, r), r},
		"(pq)r":   {s.Concat(s.Concat(p, q), r), s.Concat(p, s.Concat(q, r))},
		"∅r":      {s.Concat(empty, r), empty},
		"r∅":      {s.Concat(r, empty), empty},
		"εr":      {s.Concat(epsilon, r), r},
		"rε":      {s.Concat(r, epsilon), r},
		"r+r":     {s.Union(r, r), r},
		"p+q":     {s.Union(p, q), s.Union(q, p)},
		"(p+q)+r": {s.Union(s.Union(p, q), r), s.Union(p, s.Union(q, r))},
		"∅+r":     {s.Union(empty, r), r},
		"¬∅+r":    {s.Union(all, r), all},
		"(r*)*":   {s.Star(s.Star(r)), s.Star(r)},
		"ε*":      {s.Star(epsilon), epsilon},
		"∅*":      {s.Star(empty), epsilon},
		"¬¬p":     {s.Complement(s.Complement(p)), p},
	} {
		if sides[0] != sides[1] {
			t.Errorf("%s: %v is not %v", rule, sides[0], sides[1])
		}
	}
	if s.Concat(p, q) == s.Concat(q, p) || s.Union(p, q) == s.Intersect(p, q) {
		t.Error("dissimilar expressions are ==")
	}
}

func TestExpressionsShowTheirParts(t *testing.T) {
	s := algebra.NewStore()
	for pattern, want := range map[string]struct {
		op       algebra.Op
		operands int
		nullable bool
	}{
		`[^\s\S]`: {algebra.OpEmpty, 0, false}, `()`: {algebra.OpEpsilon, 0, true}, `\d`: {algebra.OpSymbols, 0, false},
		`a(bc)`: {algebra.OpConcat, 3, false}, `a|(b|)`: {algebra.OpUnion, 3, true}, `a*&b`: {algebra.OpIntersect, 2, false},
		`~(a)`: {algebra.OpComplement, 1, true}, `a{2,}`: {algebra.OpRepeat, 1, false}, `\B`: {algebra.OpAnchor, 0, true},
		`(?=a)`: {algebra.OpAhead, 1, false}, `(?<!a)`: {algebra.OpBehind, 1, true},
	} {
		if e := s.MustParse(pattern, algebra.Ext); e.Op() != want.op || len(e.Operands()) != want.operands || e.Nullable() != want.nullable {
			t.Errorf("%#q: op %v, operands %v, nullable %v", pattern, e.Op(), e.Operands(), e.Nullable())
		}
	}
	e := s.MustParse(`\d{2,}`, algebra.Ext)
	if lo, hi := e.Counts(); lo != 2 || hi != algebra.Unbounded || !e.Operands()[0].Symbols().Equal(symbols.Between('0', '9')) {
		t.Errorf("counts %d, %d of %v", lo, hi, e.Operands())
	}
}

func TestAssertionsAreThoseThatParse(t *testing.T) {
	s := algebra.NewStore()
	a := s.Word("a")
	got := []algebra.Expr{s.Lookahead(a), s.NegativeLookahead(a), s.Lookbehind(a), s.NegativeLookbehind(a)}
	for anchor := algebra.TextStart; anchor <= algebra.TextEnd; anchor++ {
		got = append(got, s.Anchor(anchor))
		if s.MustParse(anchor.String(), algebra.Math) != s.Anchor(anchor) {
			t.Errorf("%v does not parse as itself", anchor)
		}
	}
	want := s.MustParse(`(?=a)(?!a)(?<=a)(?<!a)\A(?m:^)\b{start}\b{end}(?m:$)\z`, algebra.Ext).Operands()
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestRepeatChecksItsCounts(t *testing.T) {
	s := algebra.NewStore()
	if e, err := s.Repeat(s.Word("a"), 0, algebra.Unbounded); err != nil || e != s.Star(s.Word("a")) {
		t.Errorf("a{0,} is %v, %v", e, err)
	}
	if _, err := s.Repeat(s.Word("a"), 3, 2); err == nil {
		t.Error("a{3,2} was accepted")
	}
	_, built := s.Repeat(s.Word("a"), 1, limit.Count+1)
	_, parsed := s.Parse("a{1,100001}", algebra.RE2)
	for _, err := range []error{built, parsed} {
		if reached, ok := errors.AsType[*limit.Error](err); !ok || reached.Kind != limit.OnCount {
			t.Errorf("got %v, want the limit on counts", err)
		}
	}
}

func TestForeignOperandsKeepTheirWords(t *testing.T) {
	small, large := algebra.NewStore(algebra.WithAlphabet(symbols.Of("ab"))), algebra.NewStore()
	if got, want := large.Import(small.Complement(small.Word("a"))), large.MustParse("~(a)&[ab]*", algebra.Ext); got != want {
		t.Errorf("a complement became %v, want %v", got, want)
	}
	if got := small.Union(large.Word("a"), large.Word("c"), algebra.Expr{}); got != small.Word("a") {
		t.Errorf("a+c over {a,b} is %v", got)
	}
}
