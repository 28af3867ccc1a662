package rules

import (
	"strings"

	"github.com/rxalg/rxalg/dfa/dfafile/internal/markup"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/reading"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// A notation is how the right sides of a file are written.
type notation int

const (
	inGrammar  notation = iota // nearly every symbol stands for itself
	inTextbook                 // + is union
	inRegex                    // | is union
)

var (
	// quotedOrBracketed is what cannot be an operator.
	quotedOrBracketed = markup.Pattern{Source: `\\[^a-zA-Z]|\[\^?\]?(?:\\.|[^\]\\])*\]|"[^"\s][^"]*"|'[^'\s]+'`}
	regexSigns        = markup.Pattern{Source: `\\[dDsSwWtnrfv](?:[^a-z]|$)|\\(?:x[[:xdigit:]{]|u[[:xdigit:]{]|[pP][{A-Z])|\[\[:|\(\?|\[\^.*\||\|.*\[\^`}
	textbookSigns     = markup.Pattern{Source: `\^[*+{\d]|\\(?:cup|cdot|Sigma)|[^\s|=] *[·⋅∘∗⁺]|Σ\S|\{\s*\pL`}
)

// notationOf tells the notation of equations by their signs. + is union unless there is a
// | too, and the signs say that these are patterns.
func (s *reader) notationOf(rules []rule) notation {
	if !rules[0].isEquation {
		return inGrammar
	}
	var sample strings.Builder
	for _, rule := range rules[:min(len(rules), reading.SniffedLines)] {
		for _, part := range rule.parts {
			sample.WriteString(setName.Get().ReplaceAllStringFunc(part.Text, s.asPlainName) + "\n")
		}
	}
	operators := quotedOrBracketed.Get().ReplaceAllString(sample.String(), "a")
	hasBar := strings.Contains(operators, "|")
	switch {
	case !hasBar && strings.ContainsAny(operators, "+∪"):
		return inTextbook
	case regexSigns.Get().MatchString(sample.String()):
		return inRegex
	case !hasBar && !strings.Contains("\n"+operators, "\n. "):
		return inTextbook
	case binaryPlus.Get().MatchString(operators) || textbookSigns.Get().MatchString(operators):
		return inTextbook
	}
	return inRegex
}

var setName = markup.Pattern{Source: `\{[^{}]*\}`}

// asPlainName keeps an unknown such as {p,q} from passing for a textbook's set of symbols.
func (s *reader) asPlainName(text string) string {
	if _, isName := s.byName[text]; isName {
		return "X"
	}
	return text
}

// binaryPlus is as in (a+b) or a + b, and not as in a+ X or (a+).
var binaryPlus = markup.Pattern{Source: `[^\s+]\+[^\s|)]|\s\+\s`}

// syntaxComment names the syntax of a system's coefficients.
var syntaxComment = markup.Pattern{Source: `(?i)^\s*#\s*syntax:\s*(\S+)`}

// chooseNotation takes the one that the file names, or else shows.
func (s *reader) chooseNotation(rules []rule) {
	found := syntaxComment.Get().FindStringSubmatch(reading.Head(s.Text))
	if found == nil || !rules[0].isEquation {
		s.notation = s.notationOf(rules)
		s.dialect = map[notation]*syntax.Dialect{inGrammar: syntax.RE2, inTextbook: syntax.Math, inRegex: syntax.Ext}[s.notation]
		return
	}
	dialect, err := syntax.NamedForWriting(found[1])
	if err != nil {
		s.Fail(s.LineAt(len(found[0])), "%v", err)
	}
	s.notation, s.dialect = inRegex, dialect
	if dialect.Textbook {
		s.notation = inTextbook
	}
}
