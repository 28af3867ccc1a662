package backtrack

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/internal/oracle"
)

func parse(t *testing.T, pattern string, dialect *syntax.Dialect) *syntax.Node {
	t.Helper()
	tree, err := syntax.Parse(nil, pattern, dialect, term.ASCIIWord)
	if err != nil {
		t.Fatal(err)
	}
	return tree.Root
}

func TestRisks(t *testing.T) {
	for want, patterns := range map[Risk]string{
		Safe: `a* a*a*a* (a?)* (a|b)* (a?|b?)+ (a*b)* (ab|a)* (a|ab|bb)* (\w+\s)* (/[^/]*)* (/\S*)? (a{2})* (é|è)*
			(a{1,60000}b)* (a{3}|a{2}b)* (\d{1,3}\.?){4} (a|a){10} (\w{1,63}\.){1,127} ((a*)*){0}
			(\b\w+\b\s?)* (a++)+ (?>a+)* (\w+(?!\w)\s?)* ((?!ab).)* (^a+)+ ((?<=a)b|(?<=b)b|a)* (a(?<=b)b|ab)* (\b){20}`,
		Undecided: `((?!ab)a+)* (((a{1000}){1000}){9})* ((ab|a)(?=bc)b?)*`,
		Counted:   `(a|a){11} (a|a){1,100} (\w+\s?){1,50} ((a|a){5}){5} (a?){25} (a?){25,} (a?){0,25} ((a{1,5}){1,5}){1,5}`,
		Exponential: `(a*)* (a+)+ (a|a)* (a+?)+? (a?b?)* (/\S*)* (a|ab|ba)* (a{2}|a{3})* (a{1,2})+ (a(b?|c?))* (a(b*)?)* (é|\pL)*
			(a{99,100})* (a{0,1000}a{0,1000}b)* ((a*)*b){2} ((a+)+){20} x(?=(a+)+b) (b(?!(a+)+b))* (^(a+)+$)* (\w+\B)* (\b\w+|\d|-)*
			(a+|(?!bc)b)* (a(?<=a)b|ab)* (?i)(a|A)*`,
	} {
		for _, pattern := range strings.Fields(patterns) {
			if got := Find(nil, parse(t, pattern, syntax.PCRE)).Risk; got != want {
				t.Errorf("%s has risk %d, want %d", pattern, got, want)
			}
		}
	}
}

func TestFindsCountsThatAreWrittenOut(t *testing.T) {
	times := strings.Repeat
	for want, patterns := range map[bool][]string{
		true: {
			times("(a|a)", 11), times("(ab|a)(c|bc)", 11), times(`\s*,?\s*x`, 11), times("(a|a){4}b", 3),
			times("([ab]?a", 40) + times(")?", 40), "x|" + times("(a|a)", 11), times(".*a", 12),
			times("(a|a)", 11) + "x.{0,2000}.{0,2000}", // on which the steps run out
		},
		false: {
			times("(a|a)", 10), times("(a|b)", 30), times(".*a", 11), times("(a|a)", 6) + "b?|" + times("(a|a)", 6),
			times("(a|(?=bc)a)", 11), times("(a|a)", 5) + times("b?c", 12),
		},
	} {
		for _, pattern := range patterns {
			if got, _ := Unrolled(nil, parse(t, pattern, syntax.PCRE), LargeCount); got != want {
				t.Errorf("%s: got %t", pattern, got)
			}
		}
	}
}

func TestARewritingMayKeepAFaultButNotBringOneIn(t *testing.T) {
	for from, allowed := range map[Risk][]Risk{
		Safe:        {Safe},
		Undecided:   {Safe, Undecided},
		Counted:     {Safe, Counted}, // what is undecided may be exponential
		Exponential: {Safe, Undecided, Counted, Exponential},
	} {
		for to := range Exponential + 1 {
			if got := from.Allows(to); got != slices.Contains(allowed, to) {
				t.Errorf("from risk %d to %d: got %t", from, to, got)
			}
		}
	}
}

func TestNamesTheRepeat(t *testing.T) {
	const pattern = `(a|a){20}x*(b+)+y`
	if n := Find(nil, parse(t, pattern, syntax.Ext)).Repeat; pattern[n.Start:n.End] != `(b+)+` {
		t.Errorf("got %s", pattern[n.Start:n.End])
	}
}

// backtrack calls k for each way in which n matches from a place, as an engine does.
func backtrack(n *syntax.Node, text string, at int, k func(int)) {
	switch n.Kind {
	case syntax.Literal:
		if strings.HasPrefix(text[at:], n.Text) {
			k(at + len(n.Text))
		}
	case syntax.Class:
		if at < len(text) && n.Set.Contains(rune(text[at])) {
			k(at + 1)
		}
	case syntax.Alternate:
		for _, sub := range n.Subs {
			backtrack(sub, text, at, k)
		}
	case syntax.Repeat:
		var iterate func(done uint32, at int)
		iterate = func(done uint32, at int) {
			if done >= n.Min {
				k(at)
			}
			if done < n.Max {
				backtrack(n.Subs[0], text, at, func(next int) {
					if next == at && done >= n.Min && n.Max == term.Unbounded {
						k(next)
					} else {
						iterate(done+1, next)
					}
				})
			}
		}
		iterate(0, at)
	default:
		if len(n.Subs) == 0 {
			k(at)
			return
		}
		backtrack(n.Subs[0], text, at, func(next int) { backtrack(&syntax.Node{Kind: syntax.Concat, Subs: n.Subs[1:]}, text, next, k) })
	}
}

// A star is strongly connected, so it has two loops on one word just when some
// word has two ways through it.
func TestAgreesWithCountingTheWays(t *testing.T) {
	grammar := oracle.Grammar{
		Atoms: []string{"a", "b", "ab", "ba", "[ab]", "c"},
		Forms: []string{"%s%s", "%s%s", "(%s|%s)", "(%s)*c", "(%s)+b", "a(%s)?", "(%s){1,2}"},
	}
	random, faulty := rand.New(rand.NewPCG(1, 2)), 0
	const rounds = 200
	for range rounds {
		pattern := "(" + grammar.Pattern(random, 2) + ")*"
		root := parse(t, pattern, syntax.Ext)
		var words []string // of one iteration
		for word := range oracle.Words("abc", 6) {
			matched := false
			backtrack(root.Subs[0], word, 0, func(at int) { matched = matched || at == len(word) })
			if matched {
				words = append(words, word)
			}
		}
		var twoWays func(word string, iterations int) bool
		twoWays = func(word string, iterations int) bool {
			ways := 0
			backtrack(root, word, 0, func(at int) {
				if at == len(word) {
					ways++
				}
			})
			for i := 0; ways < 2 && iterations > 0 && i < len(words); i++ {
				if len(word+words[i]) <= 12 && twoWays(word+words[i], iterations-1) {
					return true
				}
			}
			return ways > 1
		}
		want := twoWays("", 3)
		if got := Find(nil, root).Risk == Exponential; got != want {
			t.Errorf("%s: exponential is %t, want %t", pattern, got, want)
		}
		if want {
			faulty++
		}
	}
	if faulty < rounds/10 || faulty > rounds*9/10 {
		t.Errorf("%d of %d have the fault", faulty, rounds)
	}
}
