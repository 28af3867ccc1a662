package printer

import (
	"slices"
	"strings"

	"github.com/rxalg/rxalg/algebra/symbols"
)

// members lists, for use between brackets, the symbols of set that are not
// covered. A range may run over covered symbols where that is shorter.
func (s speller) members(set, covered symbols.Set) string {
	l := listing{speller: s}
	needed := s.ranges(set.Minus(covered))
	for _, whole := range s.ranges(set) {
		n := 0
		for n < len(needed) && needed[n].Hi <= whole.Hi {
			n++
		}
		pieces := needed[:n]
		needed = needed[n:]
		if n > 1 {
			if joined := []symbols.Range{{Lo: pieces[0].Lo, Hi: pieces[n-1].Hi}}; n > manyRanges || s.listedWidth(joined) < s.listedWidth(pieces) {
				pieces = joined
			}
		}
		l.add(pieces)
	}
	return l.String()
}

func (s speller) listedWidth(ranges []symbols.Range) int {
	l := listing{speller: s}
	l.add(ranges)
	return width(l.String())
}

// ranges returns those of set, with one across the surrogates as one.
func (s speller) ranges(set symbols.Set) []symbols.Range {
	var ranges []symbols.Range
	for r := range set.Ranges() {
		if last := len(ranges) - 1; r.Lo == 0xE000 && last >= 0 && ranges[last].Hi == 0xD7FF && !s.byCodeUnit {
			ranges[last].Hi = r.Hi
		} else {
			ranges = append(ranges, r)
		}
	}
	return ranges
}

// A listing is the inside of a class, in the order in which people write one:
// letters and digits, then the rest, then what needs no escape only at the end.
type listing struct {
	speller
	letters, others strings.Builder
	placed          []rune
}

// placedSymbols are those that mean something else in some places of a class.
// None of them ends a range.
func (l *listing) placedSymbols() string {
	if l.BracketSpecial == "" {
		return "][^-"
	}
	if l.Textbook { // where ^ is always quoted
		return "-"
	}
	return "^-"
}

var alphanumerics = [...]symbols.Range{{Lo: '0', Hi: '9'}, {Lo: 'A', Hi: 'Z'}, {Lo: 'a', Hi: 'z'}}

func (l *listing) add(ranges []symbols.Range) {
	for _, r := range ranges {
		// [--9] and [?-Z] hide what they hold, so a few signs beside a run of
		// letters or digits are listed apart.
		const fewSigns = 3
		i := slices.IndexFunc(alphanumerics[:], func(run symbols.Range) bool {
			return r.Lo <= run.Hi && run.Lo <= r.Hi && run.Lo-fewSigns <= r.Lo && r.Hi <= run.Hi+fewSigns
		})
		if i < 0 {
			l.addRange(&l.others, r.Lo, r.Hi)
			continue
		}
		run := alphanumerics[i]
		l.addRange(&l.others, r.Lo, run.Lo-1)
		l.addRange(&l.letters, max(r.Lo, run.Lo), min(r.Hi, run.Hi))
		l.addRange(&l.others, run.Hi+1, r.Hi)
	}
}

func (l *listing) addRange(out *strings.Builder, lo, hi rune) {
	placed := func(r rune) bool { return strings.ContainsRune(l.placedSymbols(), r) }
	for ; lo <= hi && placed(lo); lo++ {
		l.placed = append(l.placed, lo)
	}
	for ; lo <= hi && placed(hi); hi-- {
		l.placed = append(l.placed, hi)
	}
	if lo > hi {
		return
	}
	out.WriteString(l.quoted(lo, l.BracketSpecial))
	middle := ""
	if hi == lo+2 {
		middle = l.quoted(lo+1, l.BracketSpecial)
	}
	switch {
	case hi == lo:
		return
	case hi == lo+1:
	case hi == lo+2 && placed(lo+1):
		l.placed = append(l.placed, lo+1)
	case hi == lo+2 && width(middle) == 1 && middle != "\n" && (lo < '0' || lo > '9'):
		out.WriteString(middle)
	default:
		out.WriteByte('-')
	}
	out.WriteString(l.quoted(hi, l.BracketSpecial))
}

// String returns the listing. It starts with ^ only if it is "^" or "^-".
func (l *listing) String() string {
	text := l.letters.String() + l.others.String()
	for _, r := range l.placedSymbols() {
		switch {
		case !slices.Contains(l.placed, r):
		case r == ']':
			text = "]" + text
		default:
			text += string(r)
		}
	}
	return text
}
