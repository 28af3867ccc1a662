package printer

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// The sizes of PCRE2's compiled code in bytes, with its default links of two.
const (
	pcreMaxSize = 1<<16 - 1

	linkedOp    = 3            // an opcode and a link, which begins a branch or ends a group
	groupSize   = 2 * linkedOp // without its contents
	groupNumber = 2
	countedOp   = 3 // an opcode and a count
	propertyOp  = 3
	bitmapClass = 1 + 32 // the symbols up to U+00FF
	wideClass   = linkedOp + 2
)

// pcreSize returns a close upper bound on the code that PCRE2 compiles a pattern
// to. It holds a copy of a group for each count. It saturates above pcreMaxSize.
func pcreSize(tree *syntax.Tree) int { return 1 + groupSize + pcreSizer{tree}.size(tree.Root) }

type pcreSizer struct{ *syntax.Tree }

func (s pcreSizer) size(n *syntax.Node) (size int) {
	switch n.Form {
	case syntax.LineBreak, syntax.EndOrLastNewline, syntax.LineStart:
		return 1
	case syntax.AtomicGroup, syntax.PossessiveRepeat:
		return groupSize + s.size(n.Written)
	case syntax.PlainGroup, syntax.BranchReset:
		size = groupSize
	}
	switch n.Kind {
	case syntax.Literal:
		return len(n.Text) + utf8.RuneCountInString(n.Text)
	case syntax.Class:
		return s.classSize(n)
	case syntax.Anchor:
		if n.Test == term.WordStart || n.Test == term.WordEnd { // \b and a lookaround
			return 1 + groupSize + countedOp + propertyOp
		}
		return 1
	case syntax.Repeat:
		return min(s.repeatSize(n), pcreMaxSize+1)
	case syntax.Alternate:
		size = linkedOp * (len(n.Subs) - 1)
	case syntax.Group:
		size = groupSize + groupNumber
	case syntax.Lookahead:
		size = groupSize
	case syntax.Lookbehind: // each branch begins with a step back
		size = groupSize + countedOp*max(len(n.Subs[0].Subs), 1)
	}
	for _, sub := range n.Subs {
		size = min(size+s.size(sub), pcreMaxSize+1)
	}
	return size
}

func (s pcreSizer) repeatSize(n *syntax.Node) int {
	body, lo, hi := s.size(n.Subs[0]), int64(n.Min), int64(n.Max)
	switch counted := lo > 1 || hi > 1 && hi != term.Unbounded; {
	case !isOneSymbol(n.Subs[0]):
	case !counted:
		return body + 1
	case body >= bitmapClass:
		return body + countedOp + groupNumber
	case lo == hi || lo == 0:
		return body + countedOp
	default:
		return 2 * (body + countedOp)
	}
	size := max(lo, 1)*int64(body) + 1
	if hi != term.Unbounded && hi > 1 { // each optional copy nests in the one before
		size = hi*int64(body) + (hi-lo)*(1+groupSize)
	}
	return int(min(size, pcreMaxSize+1))
}

func (s pcreSizer) classSize(n *syntax.Node) int {
	text := s.Pattern[n.Start:n.End]
	listed := n.Set
	if strings.HasPrefix(text, "[^") {
		listed = listed.Complement()
	}
	first, _ := slices.BinarySearchFunc(s.NamedSets, n.Start, func(name syntax.NamedSet, at int) int { return name.Start - at })
	items := 0
	for _, name := range s.NamedSets[first:] {
		if name.Start >= n.End {
			break
		}
		if !isPlainName(s.Pattern[name.Start:name.End], n.UnicodeClasses()) {
			items, listed = items+propertyOp, listed.Minus(name.Set)
		}
	}
	switch {
	case text[0] == '[' && (items > 0 || listed.Len() > 1):
	case text == "." || len(text) == len(`\d`) && text[0] == '\\' && items == 0 && n.Set.Len() > utf8.UTFMax:
		return 1
	default:
		return max(propertyOp, 1+utf8.RuneLen(listed.Min()))
	}
	for r := range listed.Minus(symbols.Between(0, unicode.MaxLatin1)).Ranges() {
		items += 1 + utf8.RuneLen(r.Lo) + utf8.RuneLen(r.Hi)
	}
	if items == 0 {
		return bitmapClass
	}
	// Ranges that adjoin in a set may be items of their own, as may other cases.
	slack := len(text)
	if n.IgnoresCase() {
		slack += items + (1+utf8.UTFMax)*withSeveralOtherCases(listed)
	}
	return bitmapClass + wideClass + items + slack
}

// withSeveralOtherCases counts the symbols of set that have more than one other
// case. PCRE2 adds an item for each.
func withSeveralOtherCases(set symbols.Set) (count int) {
	for _, span := range unicode.CaseRanges {
		for r := rune(span.Lo); r <= rune(span.Hi); r++ {
			if set.Contains(r) && unicode.SimpleFold(unicode.SimpleFold(r)) != r {
				count++
			}
		}
	}
	return count
}

// isPlainName reports whether PCRE2 lists the symbols of a name, and does not
// compile it to a property.
func isPlainName(name string, unicodeClasses bool) bool {
	if strings.ContainsAny(name[1:2], "pP") {
		return false
	}
	return !unicodeClasses || strings.ContainsAny(name[1:2], "hHvV")
}
