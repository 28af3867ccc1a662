package props

import (
	"math/rand"
	"slices"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/derive"
)

// derivative applies the rules of Theorem 12 for each symbol of word, and
// simplifies nothing except that ν(r)·x is written as x or left out.
func (t Tree) derivative(word string) Tree {
	for _, c := range word {
		t = t.bySymbol(c)
	}
	return t
}

func (t Tree) bySymbol(c rune) Tree {
	operands := t.Operands()
	switch lo, hi := t.Counts(); {
	case t.Symbols().Contains(c):
		return Epsilon()
	case len(operands) == 0 || hi == 0:
		return Empty()
	case t.Op() == algebra.OpRepeat:
		if hi != algebra.Unbounded {
			hi--
		}
		return Concat(operands[0].bySymbol(c), repeat(operands[0], max(lo-1, 0), hi))
	case t.Op() != algebra.OpConcat:
		return t.mapOperands(func(operand Tree) Tree { return operand.bySymbol(c) })
	}
	first := Concat(operands[0].bySymbol(c), operands[1])
	if operands[0].Matches("") {
		return Union(first, operands[1].bySymbol(c))
	}
	return first
}

// derived returns rxalg's derivative, once it has agreed with the definition.
func (j judge) derived(t Tree, word string) algebra.Expr {
	e := must(derive.ByWord(j.ctx, j.expr(t), word, j.budget))
	j.means(e, j.language(t).After(word), "rxalg's derivative of "+t.String()+" by "+show(word))
	return e
}

// derives requires that the rules of Theorem 12 give what may follow word in t.
func (j judge) derives(t Tree, word string) {
	byRules := t.derivative(word)
	same(j.meaning(byRules), j.language(t).After(word), "the derivative of %v by the rules, %v,", t, byRules)
	if j.subject == nil {
		j.derived(t, word)
	}
}

func (j judge) derivativeLaws() []Law {
	rule := func(name, statement string, build func(r, s Tree) Tree) Law {
		return j.law("Theorem 12/"+name, statement, "r s a", func(r, s Tree, a string) error {
			j.derives(build(r, s), a)
			return nil
		}).portable(Kleene | build(Empty(), Empty()).operators())
	}
	return []Law{
		j.law("Theorem 11", "∂ε r = r, and ∂ua r = ∂a(∂u r)", "r u a", func(r Tree, u, a string) error {
			j.derived(r, "")
			j.derived(r, u+a)
			stepped := must(derive.BySymbol(j.ctx, j.derived(r, u), []rune(a)[0], j.budget))
			j.means(stepped, j.language(r).After(u+a), "∂a(∂u r)")
			return nil
		}),
		j.law("Theorem 12/leaves", "∂a a = ε, and the derivative of ∅, ε or another symbol is ∅", "a", func(a string) error {
			for _, leaf := range []Tree{Empty(), Epsilon(), Word(a), Word(string(j.alphabet[0]))} {
				j.derives(leaf, a)
			}
			return nil
		}).portable(0),
		rule("union", "∂a(r+s) = ∂a r + ∂a s", union),
		rule("intersection", "∂a(r×s) = ∂a r × ∂a s", intersection),
		rule("concatenation", "∂a(rs) = (∂a r)s + νr·∂a s", concatenation),
		rule("star", "∂a(r*) = (∂a r)r*", starOfFirst),
		rule("complement", "∂a(¬r) = ¬∂a r", complementOfFirst),
		j.law("Theorem 13", "p is in r just when ε is in ∂p r", "r p", func(r Tree, p string) error {
			require(j.nullable(r.derivative(p)) == r.Matches(p), "they differ")
			return nil
		}).portable(Kleene),
		j.law("Corollary 3", "ν(∂w r) = ε just when w is in r", "r w", func(r Tree, w string) error {
			require(j.derived(r, w).Nullable() == r.Matches(w), "they differ")
			return nil
		}),
		j.law("Theorem 14", "r = νr + the sum of a·∂a r over all symbols, and the terms are disjoint", "r", func(r Tree) error {
			var singles []symbols.Set
			for _, c := range j.alphabet {
				singles = append(singles, symbols.Between(c, c))
			}
			j.expands(r, singles)
			return nil
		}).portable(Kleene),
	}
}

// expands requires that r is the disjoint sum of νr and of each class followed by
// the derivative for its least symbol.
func (j judge) expands(r Tree, classes []symbols.Set) {
	terms := []Tree{Empty()}
	if r.Matches("") {
		terms[0] = Epsilon()
	}
	earlier := j.language(terms[0])
	for _, class := range classes {
		term := Concat(Symbols(class), r.bySymbol(class.Min()))
		words := j.language(term)
		word, shared := words.Intersect(earlier).Shortest()
		require(!shared, "%v shares %q with another term", term, word)
		terms, earlier = append(terms, term), earlier.Union(words)
	}
	j.equal(r, Union(terms...))
}

// alike reports whether no extension tells u from v in l (Definition 17).
func alike(l language, u, v string) bool { return l.After(u).Equal(l.After(v)) }

// twin returns a short word, other than u, that is alike to it in all the
// languages. If there is none it sets the case aside.
func (j judge) twin(u string, languages ...language) string {
	i := slices.IndexFunc(j.words, func(v string) bool {
		return v != u && !slices.ContainsFunc(languages, func(l language) bool { return !alike(l, u, v) })
	})
	assume(i >= 0)
	return j.words[i]
}

// related returns whether u and v are alike in t, once rxalg agrees.
func (j judge) related(t Tree, u, v string) bool {
	want := alike(j.language(t), u, v)
	verdict := must(boolean.Equivalent(j.ctx, j.derived(t, u), j.derived(t, v), j.budget))
	require(verdict.Holds == want, "rxalg wrongly answers %v in comparing the derivatives of %v by %q and %q", verdict.Holds, t, u, v)
	return want
}

// exactClasses returns the symbols in classes of those that are alike in l.
func (j judge) exactClasses(l language) (classes []symbols.Set) {
	for _, c := range j.alphabet {
		i := slices.IndexFunc(classes, func(class symbols.Set) bool { return alike(l, string(class.Min()), string(c)) })
		if i < 0 {
			i, classes = len(classes), append(classes, symbols.Set{})
		}
		classes[i] = classes[i].Union(symbols.Between(c, c))
	}
	return classes
}

func (j judge) classLaws() []Law {
	forWords := func(name, text string, build func(r, s Tree) Tree) Law {
		return j.law("Theorem 16/"+name, "words that are alike in r and in s are alike in "+text, "r s u", func(r, s Tree, u string) error {
			v := j.twin(u, j.language(r), j.language(s))
			require(j.related(build(r, s), u, v), "an extension tells it from %q", v)
			return nil
		})
	}
	return []Law{
		j.law("Theorem 15", "being alike in r is reflexive, symmetric and transitive", "r u w", func(r Tree, u, w string) error {
			v := j.twin(u, j.language(r))
			require(j.related(r, u, u), "u is not alike to itself")
			require(j.related(r, v, u), "u is alike to %q, but not that to u", v)
			require(j.related(r, v, w) == j.related(r, u, w), "u is alike to %q, but only one of them to w", v)
			return nil
		}),
		// The paper calls the derivatives disjoint. They only differ; the terms are disjoint.
		j.law("Corollary 4", "r = νr + the sum of [a]·∂a r over the classes of alike symbols, and the terms are disjoint", "r", func(r Tree) error {
			j.expands(r, j.exactClasses(j.language(r)))
			return nil
		}).portable(Kleene | UseSets),
		forWords("union", "r+s", union),
		forWords("intersection", "r×s", intersection),
		forWords("complement", "¬r", complementOfFirst),
		// The paper claims these two for all words, which is false.
		j.forSymbols("concatenation", "rs", concatenation),
		j.forSymbols("star", "r*", starOfFirst),
	}
}

// forSymbols returns a case of Theorem 16 for the first and last symbols of the
// alphabet. Trees drawn evenly seldom treat two symbols alike, so most of the
// leaves that have one are given the other.
func (j judge) forSymbols(name, text string, build func(r, s Tree) Tree) Law {
	a, b := string(j.alphabet[0]), string(j.alphabet[len(j.alphabet)-1])
	both := symbols.Of(a + b)
	var blur func(random *rand.Rand, t Tree) Tree
	blur = func(random *rand.Rand, t Tree) Tree {
		if !t.Symbols().Intersect(both).IsEmpty() && random.Intn(4) > 0 {
			return Symbols(t.Symbols().Union(both))
		}
		return t.mapOperands(func(operand Tree) Tree { return blur(random, operand) })
	}
	blurred := generator(func(random *rand.Rand) Tree { return blur(random, j.drawTree(random)) }, j.smallerTrees)
	return stated("symbols that are alike in r and in s are alike in "+text, ForAll("Theorem 16/"+name, func(r, s Tree) error {
		assume(alike(j.language(r), a, b) && alike(j.language(s), a, b))
		require(j.related(build(r, s), a, b), "an extension tells %q from %q", a, b)
		return nil
	}, blurred.WithLabel("r"), blurred.WithLabel("s")))
}
