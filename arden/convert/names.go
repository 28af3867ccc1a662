package convert

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/rxalg/rxalg/internal/expr/printer"
)

// namesFor returns the names of some groups of the source, as the dialect allows them.
func (c *conversion) namesFor(groups []int) []string {
	names := make([]string, len(groups))
	for i, old := range groups {
		if old < len(c.source.Groups) && c.source.Groups[old] != "" {
			names[i] = c.allowedName(c.source.Groups[old], names)
		}
	}
	return names
}

// allowedName returns name, or if the dialect refuses it or it is taken, one like it.
func (c *conversion) allowedName(name string, taken []string) string {
	if !printer.AllowsName(c.to, "a") {
		return ""
	}
	if printer.AllowsName(c.to, name) && !slices.Contains(taken, name) {
		return name
	}
	stem := name
	if !printer.AllowsName(c.to, name) {
		stem = camelCase(name)
	}
	name = stem
	for n := 2; slices.Contains(taken, name) || slices.Contains(c.source.Groups, name); n++ {
		name = stem + strconv.Itoa(n)
	}
	return name
}

// camelCase returns a name of ASCII letters and digits, which every engine allows.
func camelCase(name string) string {
	// PCRE2 allows 32 symbols, and a number may have to follow.
	const longest = 28
	words := strings.FieldsFunc(name, func(r rune) bool { return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	if len(words) == 0 || unicode.IsDigit(rune(words[0][0])) {
		words = slices.Insert(words, 0, "group")
	}
	joined := words[0]
	for _, word := range words[1:] {
		joined += strings.ToUpper(word[:1]) + word[1:]
	}
	return joined[:min(len(joined), longest)]
}

// noteOnGroups says which groups have lost their names or numbers, or is "".
func (c *conversion) noteOnGroups(best *candidate) string {
	if best.groups == nil || c.source.Dialect.Textbook {
		return ""
	}
	var changes []string
	inPlace := len(best.tree.Groups) == len(best.groups)
	for old, name := range c.source.Groups {
		now := slices.Index(best.groups, old)
		switch {
		case now < 0:
			changes = append(changes, fmt.Sprintf("group %d is gone", old))
		case !inPlace:
		case now != old:
			changes = append(changes, fmt.Sprintf("group %d is now %d", old, now))
		case best.tree.Groups[now] == "" && name != "":
			changes = append(changes, fmt.Sprintf("group %d has lost its name %s", old, name))
		case best.tree.Groups[now] != name:
			changes = append(changes, fmt.Sprintf("the group %s is now named %s", name, best.tree.Groups[now]))
		}
	}
	if !inPlace && len(c.source.Groups) > 1 {
		changes = append(changes, "every pair of parentheses is a group, so the numbers may have moved")
	}
	const mostListed = 4
	if len(changes) > mostListed {
		changes = append(changes[:mostListed-1], fmt.Sprintf("%d more have changed", len(changes)-mostListed+1))
	}
	if changes == nil {
		return ""
	}
	return "in the " + c.to.Name + " pattern " + strings.Join(changes, ", ")
}
