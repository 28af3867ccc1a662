package engines

import (
	"math/rand/v2"
	"slices"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// Tricky is symbols on which engines are known to differ.
var Tricky = []rune("aAbkKsSiI_1 -\n\n\r\t\v\f\x00\x1c\u0085\u00a0\u180e\u2028\ufefféÉßẞſKİıσςΣǅ٣²😀😎𐐀𐐨\U0001E4F0")

// Spell appends a word that n would match but for its assertions.
func Spell(random *rand.Rand, word []rune, n *syntax.Node) []rune {
	const longest = 300
	switch n.Kind {
	case syntax.Literal:
		return append(word, []rune(n.Text)...)
	case syntax.Class:
		return append(word, pick(random, n.Set))
	case syntax.Alternate:
		return Spell(random, word, n.Subs[random.IntN(len(n.Subs))])
	case syntax.Concat, syntax.Group:
		for _, sub := range n.Subs {
			word = Spell(random, word, sub)
		}
	case syntax.Repeat:
		count := min(n.Min+random.Uint32N(3), n.Max)
		if n.Max < longest && random.IntN(8) == 0 {
			count = n.Max
		}
		for ; count > 0 && len(word) < longest; count-- {
			word = Spell(random, word, n.Subs[0])
		}
	case syntax.Lookahead, syntax.Lookbehind:
		if random.IntN(4) == 0 {
			return Spell(random, word, n.Subs[0])
		}
	}
	return word
}

// pick returns a symbol of set: a tricky one, an ASCII one, or an end of a range.
func pick(random *rand.Rand, set symbols.Set) rune {
	for range 4 {
		for _, r := range []rune{Tricky[random.IntN(len(Tricky))], random.Int32N(utf8.RuneSelf)} {
			if set.Contains(r) {
				return r
			}
		}
	}
	ends := []rune{'a'}
	for r := range set.Ranges() {
		ends = append(ends, r.Lo, r.Hi)
	}
	return ends[max(random.IntN(len(ends)), min(1, len(ends)-1))]
}

// Mutate returns word with one symbol added, dropped, changed or nudged.
func Mutate(random *rand.Rand, word []rune) []rune {
	at := random.IntN(len(word) + 1)
	middle, rest := []rune{Tricky[random.IntN(len(Tricky))]}, word[at:]
	if choice := random.IntN(5); choice < 4 && at < len(word) {
		middle, rest = [][]rune{nil, middle, {word[at] + 1}, {word[at] ^ 0x20}}[choice], rest[1:]
	}
	return slices.Concat(word[:at], middle, rest)
}
