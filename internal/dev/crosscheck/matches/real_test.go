package matches

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"regexp/syntax"
	"slices"
	"testing"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/internal/dev/corpus"
	dialects "github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/oracle"
)

// Real patterns are rewritten in ways that keep their languages. Go's regexp must
// show a difference on each witness, and on no sample text of a pair found the same.
func TestRewritesOfRealPatterns(t *testing.T) {
	list, err := corpus.Read(corpus.Path(t, "cases/real-minimize.jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	random, pairs, differing, refused := newRandom(), 0, 0, 0
	for ; pairs < 500**scale; pairs++ {
		a, b, tree := drawRewrite(random, list)
		options := boolean.MatchOptions{Groups: random.IntN(2) == 0, All: random.IntN(3) == 0}
		verdict, err := boolean.SameMatches(t.Context(), compile(t, a.String(), dialects.RE2, true), compile(t, b.String(), dialects.RE2, true),
			options, limit.Budget{States: 20_000})
		switch {
		case err != nil:
			refused++
		case !verdict.Same:
			differing++
			if found(a, verdict.Witness, options) == found(b, verdict.Witness, options) {
				t.Errorf("%v and %v, %+v: they agree on the witness %q", a, b, options, verdict.Witness)
			}
		default:
			for _, text := range []string{sample(random, tree), sample(random, tree), sample(random, tree) + sample(random, tree)} {
				if found(a, text, options) != found(b, text, options) {
					t.Errorf("%v and %v, %+v: found the same, but they differ on %q", a, b, options, text)
				}
			}
		}
	}
	t.Logf("%d pairs, of which %d differ and %d passed the budget", pairs, differing, refused)
	if differing < pairs/50 || refused > pairs/100 {
		t.Error("too few differ, or too many passed the budget")
	}
}

func found(re *regexp.Regexp, text string, options boolean.MatchOptions) string {
	most := 1
	if options.All {
		most = -1
	}
	return fmt.Sprint(oracle.Compared(re.FindAllStringSubmatchIndex(text, most), options.Groups))
}

// drawRewrite returns a real pattern, and a rewrite of it with its tree.
func drawRewrite(random *rand.Rand, list []corpus.Case) (a, b *regexp.Regexp, tree *syntax.Regexp) {
	for {
		pattern := list[random.IntN(len(list))].A
		tree, err := syntax.Parse(pattern, syntax.Perl)
		if err != nil {
			continue
		}
		nodes := appendNodes(nil, tree)
		random.Shuffle(len(nodes), func(i, j int) { nodes[i], nodes[j] = nodes[j], nodes[i] })
		if !slices.ContainsFunc(nodes, func(n *syntax.Regexp) bool { return rewrite(random, n) }) {
			continue
		}
		if b, err := regexp.Compile(tree.String()); err == nil {
			return regexp.MustCompile(pattern), b, tree
		}
	}
}

func appendNodes(nodes []*syntax.Regexp, n *syntax.Regexp) []*syntax.Regexp {
	for _, sub := range n.Sub {
		nodes = appendNodes(nodes, sub)
	}
	return append(nodes, n)
}

// counts returns those of a repeat, with -1 for no bound.
func counts(n *syntax.Regexp) (lo, hi int, isRepeat bool) {
	bounds, isRepeat := map[syntax.Op][2]int{
		syntax.OpStar: {0, -1}, syntax.OpPlus: {1, -1}, syntax.OpQuest: {0, 1}, syntax.OpRepeat: {n.Min, n.Max},
	}[n.Op]
	return bounds[0], bounds[1], isRepeat
}

// rewrite changes n, if it is a choice or a repeat.
func rewrite(random *rand.Rand, n *syntax.Regexp) bool {
	if n.Op == syntax.OpAlternate {
		random.Shuffle(len(n.Sub), func(i, j int) { n.Sub[i], n.Sub[j] = n.Sub[j], n.Sub[i] })
		return true
	}
	lo, hi, isRepeat := counts(n)
	if !isRepeat || hi == 0 {
		return false
	}
	body := n.Sub[0]
	repeat := func(body *syntax.Regexp, lo, hi int) *syntax.Regexp {
		return &syntax.Regexp{Op: syntax.OpRepeat, Flags: n.Flags, Min: lo, Max: max(hi, -1), Sub: []*syntax.Regexp{body}}
	}
	switch way := random.IntN(3); {
	case way == 0:
		n.Flags ^= syntax.NonGreedy
	case lo == 0 && way == 1:
		*n = syntax.Regexp{Op: syntax.OpAlternate, Sub: []*syntax.Regexp{repeat(body, 1, hi), {Op: syntax.OpEmptyMatch}}}
	case way == 1:
		*n = syntax.Regexp{Op: syntax.OpConcat, Sub: []*syntax.Regexp{repeat(ungrouped(body), lo-1, hi-1), body}}
	default:
		*n = syntax.Regexp{Op: syntax.OpConcat, Sub: []*syntax.Regexp{repeat(ungrouped(body), min(lo, 1), 1), repeat(body, max(lo-1, 0), hi-1)}}
	}
	return true
}

func ungrouped(n *syntax.Regexp) *syntax.Regexp {
	if n.Op == syntax.OpCapture {
		return ungrouped(n.Sub[0])
	}
	result := *n
	result.Sub = nil
	for _, sub := range n.Sub {
		result.Sub = append(result.Sub, ungrouped(sub))
	}
	return &result
}

// sample returns a text that n matches, if its assertions allow.
func sample(random *rand.Rand, n *syntax.Regexp) (text string) {
	switch lo, hi, isRepeat := counts(n); {
	case isRepeat:
		for count := 0; count < lo || count != hi && random.IntN(2) == 0; count++ {
			text += sample(random, n.Sub[0])
		}
	case n.Op == syntax.OpLiteral:
		return string(n.Rune)
	case n.Op == syntax.OpCharClass && len(n.Rune) > 0:
		return string(n.Rune[random.IntN(len(n.Rune))])
	case n.Op == syntax.OpAnyChar, n.Op == syntax.OpAnyCharNotNL:
		return string("a0. "[random.IntN(4)])
	case n.Op == syntax.OpAlternate:
		return sample(random, n.Sub[random.IntN(len(n.Sub))])
	default:
		for _, sub := range n.Sub {
			text += sample(random, sub)
		}
	}
	return text
}
