package table

import (
	"slices"
	"strings"
)

// LooksLikeRows knows a table with no start by its corner, or by rows that name
// each other. mayBeArc says that the second line could be one of AT&T text.
func LooksLikeRows(lines []string, mayBeArc bool) bool {
	fieldsOf := func(line string) []string {
		return strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune("*|,;{} \t", r) })
	}
	header := fieldsOf(lines[0])
	if len(header) > 1 && isCorner(header[0]) {
		return true
	}
	if len(strings.Fields(lines[1])) > len(header)+1 && mayBeArc {
		return false
	}
	names, linked := map[string]bool{}, 0
	for _, line := range lines[1:] {
		if fields := fieldsOf(line); len(fields) > 0 && !strings.ContainsAny(line, "()+") {
			names[fields[0]] = true
		}
	}
	for _, line := range lines[1:] {
		if fields := fieldsOf(line); len(fields) > 1 && slices.ContainsFunc(fields[1:], func(name string) bool { return names[name] }) {
			linked++
		}
	}
	return 2*linked >= len(lines)
}
