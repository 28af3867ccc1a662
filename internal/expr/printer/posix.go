package printer

import (
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// A class of POSIX has no escapes. For grep -E in C.UTF-8 it cannot hold a NUL or a
// newline as such, nor a range with an end beyond ASCII.

// mostListedWide bounds the symbols beyond ASCII that a class lists one by one. It
// keeps a pattern well within what a command line can carry.
const mostListedWide = 4096

// posixClass returns an atom for set that grep -E reads, or "" if there is none.
// It may take in a NUL or a newline that the alphabet lacks.
func (s speller) posixClass(set symbols.Set) string {
	free := symbols.Of("\x00\n").Minus(s.alphabet)
	best := ""
	for _, added := range []string{"", "\n", "\x00", "\x00\n"} {
		if extra := symbols.Of(added); extra.SubsetOf(free) {
			best = shorterOfAny(best, s.posixBracket(set.Minus(free).Union(extra)))
		}
	}
	if best != "" || set.Contains('\n') {
		return best
	}
	// The range from tab to vertical tab leaves out a newline without naming it.
	beside := set.Intersect(symbols.Of("\t\v"))
	if rest := s.posixBracket(set.Minus(beside)); rest != "" {
		return "(" + rest + "|" + s.posixBracket(beside) + ")"
	}
	return ""
}

// shorterOfAny is shorter, where "" stands for no text.
func shorterOfAny(a, b string) string {
	if a == "" || b == "" {
		return a + b
	}
	return shorter(a, b)
}

func (s speller) posixBracket(set symbols.Set) string {
	rest := set.Complement()
	switch {
	case rest.IsEmpty():
		return "."
	case set.IsEmpty():
		return "(a^)"
	case set.Len() == 1 && set.Min() != 0 && set.Min() != '\n':
		return s.quoted(set.Min(), s.Special)
	case set.Contains(0):
		return shorterOfAny(s.posixList("[^", rest), s.posixList("[", set))
	}
	return shorterOfAny(s.posixList("[", set), s.posixList("[^", rest))
}

// posixList returns the class that lists set after opening, or "".
func (s speller) posixList(opening string, set symbols.Set) string {
	ascii := symbols.Between(0, unicode.MaxASCII)
	var wide strings.Builder
	for _, named := range posixNames() {
		if named.Set.SubsetOf(set) {
			wide.WriteString(named.Text)
			set = set.Minus(named.Set)
		}
	}
	beyond := set.Minus(ascii)
	narrow := s.members(set.Intersect(ascii), symbols.Set{})
	if beyond.Len() > mostListedWide || strings.ContainsAny(narrow, "\x00\n") {
		return ""
	}
	for r := range beyond.Symbols() {
		wide.WriteRune(r)
	}
	if rest, first := strings.CutPrefix(narrow, "]"); first {
		opening, narrow = opening+"]", rest
	}
	// The symbols that have a place at the end keep it.
	body := strings.TrimRight(narrow, "[^-")
	text := opening + body + wide.String() + narrow[len(body):] + "]"
	if text == "[^-]" && opening == "[" {
		return "[-^]"
	}
	return text
}

// posixNames lists the classes that reach beyond ASCII, each before those within it.
var posixNames = sync.OnceValue(func() (names []syntax.ClassName) {
	for name := range strings.FieldsSeq("print graph alnum alpha punct upper lower cntrl space blank") {
		text := "[:" + name + ":]"
		set, _ := speller{Dialect: syntax.POSIX}.meaning("[" + text + "]")
		names = append(names, syntax.ClassName{Text: text, Set: set})
	}
	return names
})

// hasWideRange reports whether a class in a POSIX pattern has a range with an end
// beyond ASCII.
func hasWideRange(pattern string) bool {
	tree, err := reread(pattern, syntax.POSIX)
	if err != nil {
		return false
	}
	var within func(n *syntax.Node) bool
	within = func(n *syntax.Node) bool {
		if n.Kind != syntax.Class || pattern[n.Start] != '[' {
			return slices.ContainsFunc(n.Subs, within)
		}
		members := []rune(strings.TrimPrefix(pattern[n.Start+1:n.End-1], "^"))
		for i := 1; i+1 < len(members); i++ {
			if members[i] == '-' && members[i+1] >= utf8.RuneSelf {
				return true
			}
		}
		return false
	}
	return within(tree.Root)
}
