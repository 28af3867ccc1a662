package props

import (
	"fmt"
	"math/rand"
	"slices"
	"strings"
	"sync"

	"github.com/leanovate/gopter"
)

// A Pair is two trees that are written differently and have the same language.
type Pair struct {
	A, B Tree

	edits []edit // what made B of A
}

// String returns the pair as an equation.
func (p Pair) String() string { return fmt.Sprintf("%v = %v", p.A, p.B) }

// An edit uses a rule at one of the places where it fits.
type edit struct {
	rule   comparison
	place  int
	filler Tree // for variables that only the rule's right side has
}

// disguises are identities that, unlike similarity, change how a tree looks.
const disguises = `
	r* = ε+rr*;  rr* = r*r;  r* = r*r*;  r* = (r+ε)*;  r* = (rr)*(ε+r);  r* = r*+r;
	(r+s)* = (r*s*)*;  (r+s)* = r*(sr*)*;  r(sr)* = (rs)*r;  (rs)* = ε+r(sr)*s;
	r(s+t) = rs+rt;  (r+s)t = rt+st;  r+s = s+r;  (rs)t = r(st);  r = r+r;  r = rε;  (r*)* = r*;
	r = r+r×s;  r = r×(r+s);  r = r×s+r×¬s;  r+s = r+s×¬r;  r×s = s×r;  r = r×r;  r = ¬¬r;
	r+s×t = (r+s)×(r+t);  r×(s+t) = r×s+r×t;  r+s = ¬(¬r×¬s);  r×s = ¬(¬r+¬s)`

// pairRules returns the disguises, and some about counts, each in both directions.
var pairRules = sync.OnceValue(func() (rules []comparison) {
	for text := range strings.SplitSeq(disguises, ";") {
		rules = append(rules, parseClaim(text, "").conclusion)
	}
	r := variableNamed("r")
	rules = append(rules,
		comparison{left: repeat(r, 1, 1), right: r},
		comparison{left: repeat(r, 2, 2), right: Concat(r, r)},
		comparison{left: repeat(r, 0, 1), right: Union(Epsilon(), r)},
		comparison{left: repeat(r, 1, 3), right: Concat(r, repeat(r, 0, 2))})
	for _, rule := range rules {
		rules = append(rules, comparison{left: rule.right, right: rule.left})
	}
	return rules
})

// EqualPairs returns a generator of Pair values. A is a tree of the Space, and B
// comes of rewriting it a few times by identities that keep to its operators, so
// B may pass its Size. Where the operators allow, the two are not even similar:
// they make different algebra.Exprs. A Pair shrinks to another Pair.
//
// Nothing is generated where no identity fits, as when UseSets is the only operator.
func (s Space) EqualPairs() gopter.Gen {
	s = s.withDefaults()
	rules := slices.DeleteFunc(slices.Clone(pairRules()), func(r comparison) bool { return !s.allows(r.left) || !s.allows(r.right) })
	return generator(func(random *rand.Rand) (best Pair) {
		const tries = 30
		for range tries {
			p, store := s.drawPair(random, rules), s.NewStore()
			if p.A.Expr(store) != p.B.Expr(store) {
				return p
			}
			if p.differs() {
				best = p
			}
		}
		return best
	}, s.smallerPairs).SuchThat(Pair.differs)
}

func (p Pair) differs() bool { return p.A.String() != p.B.String() }

func (s Space) drawPair(random *rand.Rand, rules []comparison) Pair {
	const maxEdits, fillerSize = 3, 3
	p := Pair{A: s.drawTree(random)}
	p.B = p.A
	for edits := upTo(random, maxEdits); len(p.edits) < edits && len(rules) > 0; {
		e := edit{pick(random, rules), random.Int(), s.drawSized(random, upTo(random, fillerSize))}
		if changed, fits := e.apply(p.B); fits {
			p.B, p.edits = changed, append(p.edits, e)
		} else if random.Intn(len(rules)) == 0 {
			break
		}
	}
	return p
}

func (s Space) smallerPairs(p Pair) (smaller []Pair) {
	offer := func(a Tree, edits []edit) {
		q := Pair{a, a, edits}
		for _, e := range edits {
			q.B, _ = e.apply(q.B)
		}
		if q.differs() {
			smaller = append(smaller, q)
		}
	}
	for i := range p.edits {
		offer(p.A, slices.Delete(slices.Clone(p.edits), i, i+1))
	}
	for _, a := range s.smallerTrees(p.A) {
		offer(a, p.edits)
	}
	for i, e := range p.edits {
		for _, filler := range s.smallerTrees(e.filler) {
			edits := slices.Clone(p.edits)
			edits[i].filler = filler
			offer(p.A, edits)
		}
	}
	return smaller
}

// apply returns t as it is if the rule fits nowhere.
func (e edit) apply(t Tree) (changed Tree, fits bool) {
	results := t.variants(func(part Tree) []Tree {
		values := map[string]Tree{}
		if !e.rule.left.binds(part, values) {
			return nil
		}
		return []Tree{e.rule.right.substitute(func(name string) Tree {
			if value, bound := values[name]; bound {
				return value
			}
			return e.filler
		})}
	})
	if len(results) == 0 {
		return t, false
	}
	return results[e.place%len(results)], true
}

// binds reports whether instance is t with trees for its variables, and adds those to values.
func (t Tree) binds(instance Tree, values map[string]Tree) bool {
	if name, ok := t.variable(); ok {
		earlier, bound := values[name]
		values[name] = instance
		return !bound || earlier.String() == instance.String()
	}
	a, b := t.node(), instance.node()
	return a.Kind == b.Kind && a.Min == b.Min && a.Max == b.Max && a.Set.Equal(b.Set) &&
		slices.EqualFunc(t.Operands(), instance.Operands(), func(part, other Tree) bool { return part.binds(other, values) })
}
