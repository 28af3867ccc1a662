package props

import (
	"maps"
	"math"
	"math/rand"
	"slices"
	"strings"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/derive"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/minimize"
)

// derivatives returns how many different derivatives t has, once rxalg agrees.
func (j judge) derivatives(t Tree) int {
	want, got := j.language(t).Derivatives(), j.minimal(t).States()
	require(got == want, "rxalg's minimal DFA of %v has %d states, for %d derivatives", t, got, want)
	return want
}

// regularLaws are those of chapter 2.
func (j judge) regularLaws() []Law {
	bound := func(name, statement string, build func(r, s Tree) Tree, most func(r, s float64) float64) Law {
		return j.law("Theorem 18/"+name, statement, "r s", func(r, s Tree) error {
			d := j.derivatives(build(r, s))
			require(float64(d) <= most(float64(j.language(r).Derivatives()), float64(j.language(s).Derivatives())), "there are %d", d)
			return nil
		})
	}
	return []Law{
		j.law("Theorem 17", "∂p r can be written with union, concatenation and star", "r p", func(r Tree, p string) error {
			j.derives(r, p)
			j.solved(must(dfa.FromExpr(j.ctx, j.derived(r, p), j.budget)), j.language(r).After(p))
			return nil
		}),
		bound("union", "d(r+s) ≤ d(r)·d(s), where d counts derivatives", union, func(r, s float64) float64 { return r * s }),
		bound("concatenation", "d(rs) ≤ d(r)·2^d(s)", concatenation, func(r, s float64) float64 { return r * math.Exp2(s) }),
		bound("star", "d(r*) ≤ 2^d(r)", starOfFirst, func(r, _ float64) float64 { return math.Exp2(r) }),
		j.law("Theorem 19", "eliminating the states of M one by one gives an expression for its language", "M", func(m DFA) error {
			solution := j.eliminate(m, 0)
			same(j.meaning(solution), j.languageFrom(m.DFA, 0), "the solution %v", solution)
			return nil
		}).portable(Kleene),
		j.law("Theorem 20", "each derivative of r is that by a word shorter than their number", "r w", j.derivativesComeEarly),
		j.law("Theorem 21", "each derivative of r satisfies its characteristic equation, and no other", "r", j.equationsHold),
		j.law("Corollary 5", "from any guess t, n rounds of the equations of r give r on all words shorter than n", "r t n", j.equationsConverge),
		j.law("Theorem 22", "r has finitely many derivatives, and they give back an expression for r", "r", func(r Tree) error {
			j.derivatives(r)
			j.solved(j.minimal(r), j.language(r))
			return nil
		}),
		j.law("Theorem 23", "¬r is regular, and has as many derivatives as r", "r", func(r Tree) error {
			require(j.derivatives(Complement(r)) == j.derivatives(r), "the numbers differ")
			j.solved(boolean.Complement(j.minimal(r)), j.language(Complement(r)))
			return nil
		}),
		j.law("Corollary 6", "the union, intersection and difference of two regular languages are regular", "M N", func(m, n DFA) error {
			a, b := j.languageFrom(m.DFA, 0), j.languageFrom(n.DFA, 0)
			j.recognises(must(boolean.Union(j.ctx, m.DFA, n.DFA, j.budget)), a.Union(b), "the union")
			j.recognises(must(boolean.Intersection(j.ctx, m.DFA, n.DFA, j.budget)), a.Intersect(b), "the intersection")
			j.recognises(must(boolean.Difference(j.ctx, m.DFA, n.DFA, j.budget)), a.Minus(b), "the difference")
			return nil
		}),
		j.law("Theorem 24", "r has finitely many classes of alike words, and w is in just one", "r w", j.classesPartition),
		j.law("Theorem 25", "a word of r with as many symbols as r has derivatives can be pumped among those symbols", "r w", j.pumps),
	}
}

func (j judge) classes(t Tree) []minimize.Class {
	return must(minimize.Classes(j.ctx, j.derivativeDFA(t), j.budget))
}

func (j judge) derivativesComeEarly(r Tree, w string) error {
	l := j.language(r)
	prefixes := l.Prefixes()
	first := prefixes[slices.IndexFunc(prefixes, func(p string) bool { return alike(l, p, w) })]
	require(length(first) < l.Derivatives(), "the first word alike to w is %q, and there are %d derivatives", first, l.Derivatives())
	word := j.classes(r)[j.minimal(r).Walk(0, w)].Word
	require(alike(l, word, w) && length(word) == length(first), "rxalg's shortest word alike to w is %q, where %q is one", word, first)
	return nil
}

// rightSide returns the right side of a state's characteristic equation, given a
// language for each unknown.
func (j judge) rightSide(d *dfa.DFA, state int, unknowns []language) language {
	sum := j.language(Empty())
	if d.Accepting(state) {
		sum = j.only("")
	}
	for _, edge := range d.Edges(state) {
		sum = sum.Union(j.language(Symbols(edge.Symbols)).Concat(unknowns[edge.To]))
	}
	return sum
}

func (j judge) equationsHold(r Tree) error {
	l, d := j.language(r), j.minimal(r)
	var derivatives []language
	for _, class := range j.classes(r) {
		derivatives = append(derivatives, l.After(class.Word))
	}
	require(len(derivatives) == l.Derivatives(), "there are %d equations for %d derivatives", len(derivatives), l.Derivatives())
	for state, derivative := range derivatives {
		right := j.rightSide(d, state, derivatives)
		same(right, derivative, "the right side of equation %d", state)
		require(slices.IndexFunc(derivatives, right.Equal) == state, "equation %d fits an earlier derivative", state)
	}
	return nil
}

// equationsConverge shows uniqueness: a solution is a guess that no round changes.
func (j judge) equationsConverge(r, guess Tree, rounds int) error {
	d := j.minimal(r)
	unknowns := slices.Repeat([]language{j.language(guess)}, d.States())
	for range rounds {
		previous := slices.Clone(unknowns)
		for state := range unknowns {
			unknowns[state] = j.rightSide(d, state, previous)
		}
	}
	word, differ := unknowns[0].Differ(j.language(r))
	require(!differ || length(word) >= rounds, "the result is still wrong on %q", word)
	return nil
}

func (j judge) classesPartition(r Tree, w string) error {
	l, classes, homes := j.language(r), j.classes(r), 0
	require(len(classes) == l.Derivatives(), "rxalg finds %d classes, for %d derivatives", len(classes), l.Derivatives())
	for _, class := range classes {
		require(class.Accepting == r.Matches(class.Word), "the class of %q is wrongly marked", class.Word)
		if alike(l, class.Word, w) {
			homes++
		}
	}
	require(homes == 1, "w is in %d classes", homes)
	return nil
}

// longWord returns a word of l with at least n symbols, which starts as hint does
// if one can. It sets the case aside if l has none so long.
func (j judge) longWord(l language, n int, hint string) string {
	long := l.Intersect(j.language(repeat(Symbols(symbols.All()), n, algebra.Unbounded)))
	for start := []rune(hint); ; start = start[:len(start)-1] {
		if rest, ok := long.After(string(start)).Shortest(); ok {
			return string(start) + rest
		}
		assume(len(start) > 0)
	}
}

func (j judge) pumps(r Tree, hint string) error {
	p, l := j.derivatives(r), j.language(r)
	word := j.longWord(l, p, hint)
	x, y, z := firstLoop(j.minimal(r), word)
	require(x+y+z == word && y != "" && length(x+y) <= p, "%q is split as %q, %q, %q, with p = %d", word, x, y, z, p)
	j.within(Concat(Word(x), Star(Word(y)), Word(z)), r)
	return nil
}

func firstLoop(d *dfa.DFA, word string) (x, y, z string) {
	seen := map[int]int{}
	for i := range word + strings.Repeat(" ", 1) {
		state := d.Walk(0, word[:i])
		if start, ok := seen[state]; ok {
			return word[:start], word[start:i], word[i:]
		}
		seen[state] = i
	}
	return word, "", ""
}

// expressionLaws are those of chapter 3.
func (j judge) expressionLaws() []Law {
	return []Law{
		j.law("Definition 20", "r matches what the definitions of its operators say", "r w", func(r Tree, w string) error {
			require(j.meaning(r).Has(w) == r.Matches(w), "the two slow semantics differ")
			if j.subject == nil {
				built := treeOf(j.expr(r))
				same(j.language(built), j.language(r), "what the constructors make of it, %v,", built)
			}
			return nil
		}).portable(0),
		j.law("Definition 21", "expressions that are equal by the identities match the same words", "pair", func(p Pair) error {
			j.equal(p.A, p.B)
			return nil
		}).portable(UseUnion),
		j.law("Theorem 26", "the order n in which the states of M are eliminated does not change the language", "M n", func(m DFA, n int) error {
			j.equal(j.eliminate(m, 0), j.eliminate(m, n+1))
			return nil
		}).portable(Kleene),
		j.law("Algorithm 1", "matching by derivatives decides whether w is in r", "r w", func(r Tree, w string) error {
			l, matcher := j.language(r), must(derive.NewMatcher(j.ctx, j.expr(r), j.budget))
			require(must(matcher.Match(j.ctx, w)) == r.Matches(w), "the matcher is wrong")
			for _, word := range j.telling(l) {
				require(must(matcher.Match(j.ctx, word)) == l.Has(word), "the matcher is wrong on %q", word)
			}
			return nil
		}),
	}
}

// eliminate solves the equations of d as the proof of Theorem 19 does, taking the
// states in an order that depends on seed.
func (j judge) eliminate(d DFA, seed int) Tree {
	const constant = -1
	// An equation has a coefficient for each unknown that it mentions.
	equations := make([]map[int]Tree, d.States())
	add := func(equation map[int]Tree, unknown int, coefficient Tree) {
		if earlier, ok := equation[unknown]; ok {
			coefficient = Union(earlier, coefficient)
		}
		equation[unknown] = coefficient
	}
	for state := range equations {
		equations[state] = map[int]Tree{}
		for _, c := range j.alphabet {
			add(equations[state], d.Step(state, c), Word(string(c)))
		}
		if d.Accepting(state) {
			add(equations[state], constant, Epsilon())
		}
	}
	for _, state := range rand.New(rand.NewSource(int64(seed))).Perm(d.States()) {
		solved := equations[state]
		if loop, ok := solved[state]; ok {
			delete(solved, state)
			for unknown, coefficient := range maps.Clone(solved) {
				solved[unknown] = Concat(Star(loop), coefficient)
			}
		}
		for _, equation := range equations {
			if factor, ok := equation[state]; ok {
				delete(equation, state)
				for unknown, coefficient := range solved {
					add(equation, unknown, Concat(factor, coefficient))
				}
			}
		}
	}
	return equations[0][constant]
}
