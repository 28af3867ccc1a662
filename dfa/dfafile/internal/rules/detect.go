package rules

import (
	"slices"
	"strings"
	"unicode"

	"github.com/rxalg/rxalg/dfa/dfafile/internal/markup"
)

// Detect reports whether the lines are mostly equations or rules, and which.
func Detect(head string) (found, isGrammar bool) {
	if !strings.ContainsAny(head, "=>&\\") && !strings.ContainsFunc(head, func(r rune) bool { return r > unicode.MaxASCII }) {
		return false, false
	}
	var first rule
	var firstBody string
	lines, rules, hasArrow := 0, 0, false
	for line := range ruleLines(head) {
		next, body, isRule := cutHead(line.Text)
		if isRule && rules == 0 {
			first, firstBody = next, body
		}
		switch {
		case isRule:
			lines, rules, hasArrow = lines+1, rules+1, hasArrow || !next.isEquation
		case markup.MarksStart(line.Text) && !hasArrow:
			return false, false // a row of a table
		case !continuation.Get().MatchString(line.Text) || strings.HasPrefix(line.Text, "|") && strings.HasSuffix(line.Text, "|"):
			lines++
		}
	}
	if rules == 0 || 2*rules < lines || lines == 1 && !strings.Contains(head, "\n") && !isLoneRule(first, firstBody) {
		return false, false
	}
	return true, hasArrow
}

// usualUnknown is a name such as S, X1, q0 or <word>.
var usualUnknown = markup.Pattern{Source: `^(?:\p{Lu}|\pL_?\pN+|<.+>|[αβ])$`}

// isLoneRule tells one equation or rule from a pattern such as key=value.
func isLoneRule(r rule, body string) bool {
	isUsual, isSpaced := usualUnknown.Get().MatchString(r.name), strings.HasPrefix(body, " ")
	terms := strings.FieldsFunc(body, func(r rune) bool { return r == '+' || r == '|' || r == '∪' })
	recurs := slices.ContainsFunc(terms, func(term string) bool {
		term = strings.TrimSpace(term)
		return isUsual && strings.Contains(term, r.name) || isSpaced && strings.HasSuffix(" "+term, " "+r.name)
	})
	return recurs || strings.ContainsAny(body, "ε∅λ") && (isUsual || isSpaced) || isUsual && isSpaced && !r.isEquation
}
