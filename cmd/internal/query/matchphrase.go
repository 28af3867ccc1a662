package query

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/internal/engine/submatch"
)

// phrase says what two sides, which have those names, return on a witness:
//
//	on "<>>" the first matches "<>" with 1="", the second "<>>" with 1=">"
func (how matchComparison) phrase(v boolean.MatchVerdict, first, second string) string {
	text := fmt.Sprintf("on %q", v.Witness)
	switch {
	case v.Earlier == 1:
		text += ", after 1 match that is the same,"
	case v.Earlier > 1:
		text += fmt.Sprintf(", after %d matches that are the same,", v.Earlier)
	}
	a, b := how.describe(v.Witness, v.A, v.B), how.describe(v.Witness, v.B, v.A)
	if a == b {
		return fmt.Sprintf("%s both match %s, but only one stops between the two UTF-16 code units of a symbol", text, a)
	}
	return fmt.Sprintf("%s %s matches %s, %s %s", text, first, a, second, b)
}

// describe writes the match own in text, with what it takes to tell it from other.
func (how matchComparison) describe(text string, own, other []int) string {
	if own == nil {
		return "nothing"
	}
	groups := 1
	if how.Groups {
		groups = max(len(own), len(other)) / 2
	}
	var parts []string
	for group := range groups {
		span, rival := spanOf(own, group), spanOf(other, group)
		if span == nil {
			if rival != nil {
				parts = append(parts, fmt.Sprintf("%d unset", group))
			}
			continue
		}
		part := strconv.Quote(text[span[0]:span[1]])
		looksAlike := rival != nil && !slices.Equal(span, rival) && text[span[0]:span[1]] == text[rival[0]:rival[1]]
		if looksAlike || group == 0 && how.All {
			part += fmt.Sprintf(" at %d", span[0])
		}
		if group > 0 {
			part = fmt.Sprintf("%d=%s", group, part)
		}
		parts = append(parts, part)
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return parts[0] + " with " + strings.Join(parts[1:], " ")
}

// spanOf returns nil for a group that is unset or absent.
func spanOf(spans []int, group int) []int {
	if 2*group >= len(spans) || spans[2*group] == submatch.Unset {
		return nil
	}
	return spans[2*group:][:2]
}

// spanList returns spans as JSON has them.
func spanList(spans []int) (list []*[2]int) {
	for group := range len(spans) / 2 {
		var pair *[2]int
		if span := spanOf(spans, group); span != nil {
			pair = (*[2]int)(span)
		}
		list = append(list, pair)
	}
	return list
}

// flags returns the flags that ask for the comparison.
func (how matchComparison) flags() string {
	switch {
	case !how.Groups:
		return "--spans"
	case how.search:
		return "--search --groups"
	}
	return "--groups"
}

// numberList writes numbers with commas between them.
func numberList(numbers []int) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(numbers), "[]"), " ", ", ")
}
