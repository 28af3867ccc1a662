package printer

import (
	"fmt"
	"slices"
	"sort"
	"strings"
	"unicode"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// IsLarge reports whether set has so many ranges beyond ASCII that it is likely to
// have come from a name, such as \pL.
func IsLarge(set symbols.Set) bool {
	const fewRanges = 8
	ranges := 0
	for r := range set.Ranges() {
		if r.Hi > unicode.MaxASCII {
			ranges++
		}
	}
	return ranges > fewRanges
}

// irrelevant returns the symbols that set may gain or lose.
func (p *treePrinter) irrelevant(set symbols.Set) symbols.Set {
	if p.Tolerated != nil && IsLarge(set) {
		return p.Alphabet.Complement().Union(p.Tolerated())
	}
	return p.Alphabet.Complement()
}

// alike reports whether got may be written for want.
func (p *treePrinter) alike(got, want symbols.Set) bool {
	return got.Equal(want) || got.Minus(want).Union(want.Minus(got)).SubsetOf(p.irrelevant(want))
}

// spellerUnder returns what spells sets under flags, the flag i aside.
func (p *treePrinter) spellerUnder(flags string) speller {
	d := p.under(flags)
	return speller{Dialect: d, alphabet: p.Alphabet, dotAll: strings.Contains(flags, "s"), byCodeUnit: d.CodeUnits}
}

// spellSet returns an atom for a class that is not its author's, or "".
func (p *treePrinter) spellSet(a *atom, flags string) string {
	if _, halves := syntax.Surrogates(a.node.Set); p.tree.Units && len(halves) > 0 && !symbols.Between(firstAstral, unicode.MaxRune).SubsetOf(a.node.Set) {
		return p.withSurrogates(a, flags)
	}
	// Listing the symbols of a name takes some hundreds of ranges.
	const longestReadable = 120
	renamed := p.withNamesRespelled(a, flags)
	if renamed != "" && p.Faithful && width(renamed) <= width(a.source)+longestReadable {
		return renamed
	}
	text := p.shortestClass(a.node.Set, flags)
	if renamed != "" && (text == "" || width(renamed) < width(text)) {
		return renamed
	}
	return text
}

// withSurrogates spells a class of some halves of astral symbols.
func (p *treePrinter) withSurrogates(a *atom, flags string) string {
	whole, halves := syntax.Surrogates(a.node.Set)
	listed := ""
	for _, r := range halves {
		listed += fmt.Sprintf(`\u%04X`, r.Lo)
		if r.Hi > r.Lo {
			listed += fmt.Sprintf(`-\u%04X`, r.Hi)
		}
	}
	for _, text := range []string{listed, "[" + listed + p.spellerUnder(flags).members(whole, symbols.Set{}) + "]"} {
		if p.readsAs(text, flags, a) {
			return text
		}
	}
	return ""
}

// withNamesRespelled returns the author's brackets with other members for the names
// in them that the dialect lacks or reads differently, if that is all it takes.
func (p *treePrinter) withNamesRespelled(a *atom, flags string) string {
	if !strings.HasPrefix(a.source, "[") || !standsAlone(a.source) {
		return ""
	}
	n, names := a.node, p.tree.NamedSets
	var text strings.Builder
	done := n.Start
	for _, named := range names[sort.Search(len(names), func(i int) bool { return names[i].Start >= n.Start }):] {
		if named.End > n.End {
			break
		}
		members := p.tree.Pattern[named.Start:named.End]
		if !p.readsAs("["+members+"]", flags, &atom{node: &syntax.Node{Kind: syntax.Class, Set: named.Set}}) {
			members = p.shortestClass(named.Set, flags)
		}
		if strings.HasPrefix(members, "[") && !strings.HasPrefix(members, "[:") {
			members = members[1 : len(members)-1]
		}
		text.WriteString(p.tree.Pattern[done:named.Start] + members)
		done = named.End
	}
	text.WriteString(p.tree.Pattern[done:n.End])
	if done == n.Start || !p.readsAs(text.String(), flags, a) {
		return ""
	}
	return text.String()
}

type inFlags struct {
	set   term.ID
	flags string
}

// shortestClass returns the shortest atom that it finds for set under flags, or "".
func (p *treePrinter) shortestClass(set symbols.Set, flags string) (best string) {
	key := inFlags{p.t.Set(set), flags}
	if IsLarge(set) {
		key.flags = withoutLetters(flags, "dms") // these change no name for a large set
	}
	best, known := p.classes[key]
	if known {
		return best
	}
	s, folded := p.spellerUnder(key.flags), foldMode(flags) != 0
	try := func(variant symbols.Set) {
		parts := []symbols.Set{variant}
		if folded {
			parts = foldingTo(variant, s)
		}
		for _, part := range parts {
			text := s.class(part)
			if best != "" && width(text) >= width(best) {
				continue
			}
			if !folded || p.readsAs(text, flags, &atom{node: &syntax.Node{Kind: syntax.Class, Set: set}}) {
				best = text
			}
		}
	}
	// A class of this many bytes leaves little to gain, and a large set is slow to spell.
	const shortEnough = 20
	for _, variant := range p.variants(set, s) {
		if best == "" || len(best) > shortEnough || !IsLarge(set) {
			try(variant())
		}
	}
	p.classes[key] = best
	return best
}

// foldingTo returns the sets that may be read as set where case is ignored.
func foldingTo(set symbols.Set, s speller) []symbols.Set {
	// These fold with ASCII letters, in some engines or all.
	const strays = "\u0130\u0131\u017F\u212A"
	parts := []symbols.Set{oneCase(set), set}
	if len(s.ranges(set)) <= manyRanges && !set.Contains(unicode.MaxRune) {
		parts = slices.Insert(parts, 1, set.Minus(symbols.Of(strays)))
	}
	return slices.CompactFunc(parts, symbols.Set.Equal)
}

// variants returns ways to make the sets that may be written for set, the likeliest
// to be short first.
func (p *treePrinter) variants(set symbols.Set, s speller) []func() symbols.Set {
	itself := func() symbols.Set { return set }
	loose := p.irrelevant(set)
	if loose.IsEmpty() || set.Len() == 1 {
		return []func() symbols.Set{itself}
	}
	widened := func() symbols.Set { return s.widened(set, loose) }
	narrowed := func() symbols.Set { return s.widened(set.Complement(), loose).Complement() }
	switch {
	case !IsLarge(set):
		return []func() symbols.Set{itself, widened, narrowed}
	case set.Contains(unicode.MaxRune):
		return []func() symbols.Set{narrowed, widened, itself}
	}
	return []func() symbols.Set{widened, narrowed, itself}
}

// widened returns set with only those loose symbols that complete a named class, or
// that join the ranges listed beside a negated name such as \PL.
func (s speller) widened(set, loose symbols.Set) symbols.Set {
	needed, allowed := set.Minus(loose), set.Union(loose)
	result := needed
	var covered symbols.Set
	for _, named := range s.namesWithin(allowed) {
		if named.Set.Intersect(needed).SubsetOf(covered) {
			continue
		}
		covered = covered.Union(named.Set)
		if IsLarge(named.Set) && named.Set.Contains(unicode.MaxRune) {
			covered = covered.Union(joinedWithin(needed.Minus(covered), allowed))
		}
		result = result.Union(covered)
	}
	return result
}

// joinedWithin returns set with each gap filled that has only allowed symbols.
func joinedWithin(set, allowed symbols.Set) symbols.Set {
	var joined []symbols.Range
	for r := range set.Ranges() {
		if last := len(joined) - 1; last >= 0 && symbols.Between(joined[last].Hi, r.Lo).SubsetOf(allowed) {
			joined[last].Hi = r.Hi
		} else {
			joined = append(joined, r)
		}
	}
	return symbols.FromRanges(joined...)
}
