package props

import (
	"iter"
	"math/rand"
	"slices"

	"github.com/leanovate/gopter"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/symbols"
)

// generator returns a gopter generator of what draw makes. smaller lists the
// values to try in place of one, best first, and must not go round in a circle.
func generator[T any](draw func(*rand.Rand) T, smaller func(T) []T) gopter.Gen {
	shrinker := func(value any) gopter.Shrink {
		candidates := smaller(value.(T))
		return func() (any, bool) {
			if len(candidates) == 0 {
				return nil, false
			}
			first := candidates[0]
			candidates = candidates[1:]
			return first, true
		}
	}
	return func(p *gopter.GenParameters) *gopter.GenResult { return gopter.NewGenResult(draw(p.Rng), shrinker) }
}

func pick[T any](random *rand.Rand, among []T) T { return among[random.Intn(len(among))] }

// upTo draws a size from 1 to most, large ones more often: there are few small cases.
func upTo(random *rand.Rand, most int) int { return 1 + max(random.Intn(most), random.Intn(most)) }

// Words returns a generator of strings over the alphabet. They shrink by losing
// symbols, and by taking earlier ones.
func (s Space) Words() gopter.Gen {
	s = s.withDefaults()
	return s.wordsOfLength(0, s.WordLength)
}

func (s Space) wordsOfLength(least, most int) gopter.Gen {
	alphabet := []rune(s.Alphabet)
	return generator(func(random *rand.Rand) string {
		word := make([]rune, least+random.Intn(most-least+1))
		for i := range word {
			word[i] = pick(random, alphabet)
		}
		return string(word)
	}, func(text string) (smaller []string) {
		word := []rune(text)
		for i := 0; i < len(word) && len(word) > least; i++ {
			smaller = append(smaller, string(word[:i])+string(word[i+1:]))
		}
		for i, c := range word {
			for _, earlier := range s.symbolsBefore(c) {
				smaller = append(smaller, string(word[:i])+string(earlier)+string(word[i+1:]))
			}
		}
		return smaller
	})
}

// symbolsBefore returns the first few symbols of the alphabet that come before c.
func (s Space) symbolsBefore(c rune) []rune {
	const few = 3
	alphabet := []rune(s.Alphabet)
	place, _ := slices.BinarySearch(alphabet, c)
	return alphabet[:min(place, few)]
}

// Trees returns a generator of Tree values. They shrink, within the Space, to
// their own parts, to leaves, and to smaller counts and sets.
func (s Space) Trees() gopter.Gen {
	s = s.withDefaults()
	return generator(s.drawTree, s.smallerTrees)
}

func (s Space) drawTree(random *rand.Rand) Tree { return s.drawSized(random, upTo(random, s.Size)) }

// maxDrawnCount keeps nested counts, which multiply, small enough to judge.
const maxDrawnCount = 3

// drawSized returns a tree of at most size nodes, and of just that many if the
// operators allow.
func (s Space) drawSized(random *rand.Rand, size int) Tree {
	// Concatenation and union weigh most: the others soon leave ∅ or Σ*.
	choices := []Operators{UseStar, UseStar, UseCounts, UseComplement}
	if size > 2 {
		choices = append(choices, UseConcat, UseConcat, UseConcat, UseConcat, UseConcat, UseUnion, UseUnion, UseUnion, UseIntersect)
	}
	choices = slices.DeleteFunc(choices, func(op Operators) bool { return s.Operators&op == 0 })
	if size == 1 || len(choices) == 0 {
		return s.drawLeaf(random)
	}
	binary := func(join func(...Tree) Tree) Tree {
		left := 1 + random.Intn(size-2)
		return join(s.drawSized(random, left), s.drawSized(random, size-1-left))
	}
	switch pick(random, choices) {
	case UseConcat:
		return binary(Concat)
	case UseUnion:
		return binary(Union)
	case UseIntersect:
		return binary(Intersect)
	case UseComplement:
		return Complement(s.drawSized(random, size-1))
	case UseStar:
		return Star(s.drawSized(random, size-1))
	}
	lo, hi := random.Intn(maxDrawnCount+1), 1+random.Intn(maxDrawnCount)
	if hi < lo || lo > 0 && random.Intn(4) == 0 {
		hi = algebra.Unbounded
	}
	return repeat(s.drawSized(random, size-1), lo, hi)
}

func (s Space) drawLeaf(random *rand.Rand) Tree {
	alphabet := []rune(s.Alphabet)
	switch roll := random.Intn(24); {
	case roll == 0:
		return Empty()
	case roll <= 2:
		return Epsilon()
	case roll <= 4 && s.Operators&UseSets != 0:
		return Symbols(symbols.All())
	case roll <= 7 && s.Operators&UseSets != 0:
		return Symbols(symbols.Of(string([]rune{pick(random, alphabet), pick(random, alphabet), pick(random, alphabet)})))
	}
	return Word(string(pick(random, alphabet)))
}

func (s Space) smallerTrees(t Tree) []Tree {
	return slices.DeleteFunc(t.variants(s.simpler), func(smaller Tree) bool { return !s.allows(smaller) })
}

// simpler returns what may stand for t itself while shrinking.
func (s Space) simpler(t Tree) []Tree {
	switch t.Op() {
	case algebra.OpEmpty:
		return nil
	case algebra.OpEpsilon:
		return []Tree{Empty()}
	}
	simpler := []Tree{Empty(), Epsilon()}
	before, set := rune(1<<30), t.Symbols()
	if set.Len() == 1 {
		before = set.Min()
	}
	for _, c := range s.symbolsBefore(before) {
		simpler = append(simpler, Word(string(c)))
	}
	set = set.Intersect(symbols.Of(s.Alphabet))
	if set.Len() > 1 {
		for c := range set.Symbols() {
			simpler = append(simpler, Symbols(set.Minus(symbols.Between(c, c))))
		}
	}
	operands := t.Operands()
	simpler = append(simpler, operands...)
	if len(operands) == 2 && operands[1].Op() == t.Op() {
		// No smaller, but (rs)t prints without the parentheses of r(st).
		simpler = append(simpler, fold(t.node().Kind, t, append(operands[:1:1], operands[1].Operands()...)))
	}
	if lo, hi := t.Counts(); t.Op() == algebra.OpRepeat && !t.isStar() {
		body := operands[0]
		simpler = append(simpler, Star(body))
		if lo > 0 {
			simpler = append(simpler, repeat(body, lo-1, hi))
		}
		if hi > lo {
			simpler = append(simpler, repeat(body, lo, hi-1))
		}
	}
	return simpler
}

// AllTrees yields every tree of up to s.Size nodes, smallest first, with Σ as the
// only set and {0,1}, {2}, {1,2}, {1,} and {2,} as the counts. Their number grows
// about tenfold with each node, so set Size to 6 or less.
func (s Space) AllTrees() iter.Seq[Tree] {
	s = s.withDefaults()
	return func(yield func(Tree) bool) {
		for size := 1; size <= s.Size; size++ {
			if !s.eachTree(size, yield) {
				return
			}
		}
	}
}

// eachTree yields the trees of just one size, and reports whether to go on.
func (s Space) eachTree(size int, yield func(Tree) bool) bool {
	offer := func(trees ...Tree) bool {
		return !slices.ContainsFunc(trees, func(t Tree) bool { return s.allows(t) && !yield(t) })
	}
	if size == 1 {
		leaves := []Tree{Empty(), Epsilon()}
		for _, c := range s.Alphabet {
			leaves = append(leaves, Word(string(c)))
		}
		return offer(append(leaves, Symbols(symbols.All()))...)
	}
	more := s.eachTree(size-1, func(t Tree) bool {
		return offer(Star(t), Complement(t), repeat(t, 0, 1), repeat(t, 2, 2), repeat(t, 1, 2),
			repeat(t, 1, algebra.Unbounded), repeat(t, 2, algebra.Unbounded))
	})
	for left := 1; more && left < size-1; left++ {
		more = s.eachTree(left, func(l Tree) bool {
			return s.eachTree(size-1-left, func(r Tree) bool { return offer(Union(l, r), Concat(l, r), Intersect(l, r)) })
		})
	}
	return more
}
