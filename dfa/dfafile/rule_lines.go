package dfafile

import (
	"html"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// A rule is an equation, or the alternatives of a nonterminal, as written.
type rule struct {
	name       string // as spelled, with any <> or quotes
	isEquation bool
	// parts is the right side, a line at a time.
	parts []numberedLine
}

func (r rule) line() int { return r.parts[0].number }

const (
	// plainName is as in S, q0, X_{12}, A' and L(q0).
	plainName = `[\pL\pN_](?:[\pL\pN\pM'′’.]|_\{\w+\}|_)*(?:\([\pL\pN_']+\))?`
	ruleName  = `"(?:[^"\\]|\\.)*"|<[^<>]+>|⟨[^⟨⟩]+⟩|\{[^=|]*?\}'*|\[[\pL\pN_,]+\]|∅|` + plainName
	ruleArrow = `::=|` + anyArrow
)

var (
	// ruleHead may have a number or a bullet before the name.
	ruleHead = lazyPattern{source: `^(?:(?:\((?:\d+|[ivx]+)\)|\d+[.)]|[-*•]|\pL\d*:)\s+)?(` + ruleName + `)\s*(?:(` + ruleArrow + `)|:?=|[≡＝])`}
	// nextRule is where a second rule starts on one line.
	nextRule = lazyPattern{source: `[^\s\\=|+][,;]\s*((?:<[^<>]+>|` + plainName + `)\s*(?:` + ruleArrow + `|=))`}
	// continuation goes on with the rule above.
	continuation = lazyPattern{source: `^(?:[|+∪]|(` + ruleArrow + `))`}
	// equationNumber is as in (1) or ... (2), at the end of a line.
	equationNumber = lazyPattern{source: `(?i)(?:\s+|\s*(?:\.{2,}|…+|-{2,}>?|->|→)\s*)\((?:eq\.? ?|rule )?([\d.]+|[ivx]+)\)$`}
	// startLine names the start, as in %start S, "Start symbol: S" and G = (V, T, P, S).
	startLine = lazyPattern{source: `(?im)^[ \t]*(?:%start +|[#%/ ]*(?:start|axiom)(?: *:| \w+ *(?::|=| is)) *)(\S+?)[.;]? *$|^ *G\w* *= *[(<⟨].*,.*,.*, *([^\s,{}]+?) *[)>⟩] *$`}
	// title opens with a word, and has none of the signs of a rule whose arrow is mistyped.
	title = lazyPattern{source: `^\pL{3,}[^|+>]*$`}
	// ruleComment follows a term, where the # could not be a coefficient.
	ruleComment = lazyPattern{source: `[^\s|+=>→\\]\s+((?:#|//)\s+([^\s|+]+).*)$`}
)

// latexRule shows that rules are in LaTeX. rxalg's own equations never match: their classes
// are sorted, so they spell no command.
var latexRule = lazyPattern{source: `(?m)\\(?:\w*[rR]ightarrow|mid|cup|cdot|(?:var)?epsilon|lambda|begin|text|math|left|alpha)|^[^=\n]*(?:\\to\b|&\s*=)`}

// ruleLines yields the lines that are not blank or a comment, without the markup of
// Markdown, HTML and LaTeX.
func ruleLines(text string) iter.Seq[numberedLine] {
	head := text[:min(len(text), sniffedBytes)]
	isLaTeX := strings.ContainsAny(head, `\&`) && latexRule.get().MatchString(head)
	isHTML := strings.Contains(head, "&gt;") || strings.Contains(head, "&rarr;") || strings.Contains(head, "&epsilon;")
	return func(yield func(numberedLine) bool) {
		number := 0
		for line := range strings.SplitSeq(text, "\n") {
			number++
			line = strings.TrimSuffix(strings.TrimPrefix(strings.TrimSpace(line), "> "), "<br>")
			if isHTML {
				line = html.UnescapeString(line)
			}
			if slices.ContainsFunc([]string{"#", "//", "%", "```"}, func(opening string) bool { return strings.HasPrefix(line, opening) }) {
				continue
			}
			if strings.HasPrefix(line, "$") && !isLaTeX || strings.HasPrefix(line, "`") {
				line = strings.Trim(line, line[:1]+" ")
			}
			parts := []string{strings.TrimSuffix(line, ` \\`)}
			if isLaTeX {
				parts = latexRules(line)
			}
			for _, part := range parts {
				if part != "" && !yield(numberedLine{number, part}) {
					return
				}
			}
		}
	}
}

var latexToken = lazyPattern{source: `\\(?:text|math)\w*\{[^{}]*\}|\\[a-zA-Z]+|\\.|&`}

// latexRules splits a line at each \\, and puts symbols for its commands.
func latexRules(line string) []string {
	line = latexToken.get().ReplaceAllStringFunc(without(&latexLayout, line), func(token string) string {
		symbol, length := latexSymbol(token)
		switch {
		case token == "&":
			return ""
		case token == `\\`:
			return "\n"
		case length > 0:
			return symbol
		}
		return without(&wrappedPart, token)
	})
	parts := strings.Split(line, "\n")
	for i, part := range parts {
		parts[i] = strings.TrimSpace(part)
	}
	return parts
}

// cutHead splits a line after the = or arrow of a rule.
func cutHead(line string) (head rule, body string, ok bool) {
	found := ruleHead.get().FindStringSubmatch(line)
	if found == nil {
		return rule{}, "", false
	}
	return rule{name: found[1], isEquation: found[2] == ""}, line[len(found[0]):], true
}

// rules returns those of the file, each with the lines that continue it.
func (r *reader) rules() (rules []rule) {
	for line := range ruleLines(r.text) {
		r.m.Work(len(line.text))
		r.m.Charge(2 * mapEntry)
		before := len(rules)
		rules = appendRules(rules, line)
		switch {
		case len(rules) > before:
		case rules != nil && !startLine.get().MatchString(line.text):
			r.continueRule(&rules[len(rules)-1], line)
		case startLine.get().MatchString(line.text) || strings.HasSuffix(line.text, ":"):
		case title.get().MatchString(line.text):
			r.note("line %d is passed over as a title", line.number)
		default:
			r.failNoRule(line)
		}
	}
	if rules == nil {
		r.fail(0, "the file has no equation and no rule")
	}
	r.trimRules(rules)
	return rules
}

func (r *reader) failNoRule(line numberedLine) {
	r.fail(line.number, "expected an equation such as X = aX + b, or a rule such as S -> aS | b, not %s", quoted(line.text))
}

// appendRules appends the rules of a line, which a comma or semicolon divides.
func appendRules(rules []rule, line numberedLine) []rule {
	for text := line.text; text != ""; {
		next, body, isRule := cutHead(text)
		if !isRule {
			break
		}
		text = ""
		if strings.ContainsAny(body, ",;") {
			found := nextRule.get().FindStringSubmatchIndex(body)
			if found != nil && strings.Count(body[:found[2]], "[") <= strings.Count(body[:found[2]], "]") {
				body, text = strings.TrimRight(strings.TrimSpace(body[:found[2]]), ",;"), body[found[2]:]
			}
		}
		next.parts = []numberedLine{{line.number, strings.TrimSpace(body)}}
		rules = append(rules, next)
	}
	return rules
}

func (r *reader) continueRule(above *rule, line numberedLine) {
	last := above.parts[len(above.parts)-1].text
	found := continuation.get().FindStringSubmatch(line.text)
	switch {
	case found != nil && found[1] != "":
		line.text = "|" + line.text[len(found[0]):]
	case line.text == ";":
		return
	case found == nil && last != "" && !strings.HasSuffix(last, "|") && !strings.HasSuffix(last, "+") && !strings.HasSuffix(last, "∪"):
		r.failNoRule(line)
	}
	above.parts = append(above.parts, line)
}

// trimRules takes off what follows a right side: a comment, the number of the equation,
// and the punctuation of a list if every rule has it.
func (r *reader) trimRules(rules []rule) {
	names := map[string]bool{}
	for _, rule := range rules {
		names[rule.name] = true
	}
	numbers := map[string]bool{}
	for _, rule := range rules {
		if found := equationNumberOf(rule.parts[len(rule.parts)-1].text); found != nil && found[1] != "0" {
			numbers[found[1]] = true
		}
	}
	punctuated := 0
	for i, rule := range rules {
		for j := range rule.parts {
			text := &rule.parts[j].text
			if strings.ContainsAny(*text, "#/") {
				if found := ruleComment.get().FindStringSubmatch(*text); found != nil && !names[found[2]] {
					*text = strings.TrimSpace(strings.TrimSuffix(*text, found[1]))
				}
			}
			if found := equationNumberOf(*text); found != nil && (found[1] == strconv.Itoa(i+1) || len(numbers) == max(2, len(rules))) {
				*text = strings.TrimSuffix(*text, found[0])
			}
		}
		if _, isPunctuated := cutPunctuation(rule, names); isPunctuated || i > 0 && i == len(rules)-1 {
			punctuated++
		}
	}
	if punctuated < len(rules) {
		return
	}
	r.note("the punctuation that ends every rule is passed over; put it in quotes if it is a symbol")
	for _, rule := range rules {
		if text, found := cutPunctuation(rule, names); found {
			rule.parts[len(rule.parts)-1].text = text
		}
	}
}

// equationNumberOf returns the match of equationNumber after a term, or nil.
func equationNumberOf(text string) []string {
	if !strings.HasSuffix(text, ")") {
		return nil
	}
	return equationNumber.get().FindStringSubmatch(text)
}

// cutPunctuation returns the last line of a rule without a comma, semicolon or full stop
// that follows a term.
func cutPunctuation(r rule, names map[string]bool) (text string, found bool) {
	text = r.parts[len(r.parts)-1].text
	if text == "" || !strings.Contains(",;.", text[len(text)-1:]) || names[text[strings.LastIndexByte(text, ' ')+1:]] {
		return text, false
	}
	rest := strings.TrimSpace(text[:len(text)-1])
	return rest, rest != "" && !strings.Contains(`|+\.`, rest[len(rest)-1:])
}

// detectRules returns Equations or Grammar if the lines are mostly such, or else "".
func detectRules(head string) Format {
	if !strings.ContainsAny(head, "=>&\\") && !strings.ContainsFunc(head, func(r rune) bool { return r > unicode.MaxASCII }) {
		return ""
	}
	var first rule
	var firstBody string
	lines, rules, hasArrow := 0, 0, false
	for line := range ruleLines(head) {
		next, body, isRule := cutHead(line.text)
		if isRule && rules == 0 {
			first, firstBody = next, body
		}
		switch {
		case isRule:
			lines, rules, hasArrow = lines+1, rules+1, hasArrow || !next.isEquation
		case marksStart(line.text) && !hasArrow:
			return "" // a row of a table
		case !continuation.get().MatchString(line.text) || strings.HasPrefix(line.text, "|") && strings.HasSuffix(line.text, "|"):
			lines++
		}
	}
	if rules == 0 || 2*rules < lines || lines == 1 && !strings.Contains(head, "\n") && !isLoneRule(first, firstBody) {
		return ""
	}
	if !hasArrow {
		return Equations
	}
	return Grammar
}

// usualUnknown is a name such as S, X1, q0 or <word>.
var usualUnknown = lazyPattern{source: `^(?:\p{Lu}|\pL_?\pN+|<.+>|[αβ])$`}

// isLoneRule tells one equation or rule from a pattern such as key=value.
func isLoneRule(r rule, body string) bool {
	isUsual, isSpaced := usualUnknown.get().MatchString(r.name), strings.HasPrefix(body, " ")
	terms := strings.FieldsFunc(body, func(r rune) bool { return r == '+' || r == '|' || r == '∪' })
	recurs := slices.ContainsFunc(terms, func(term string) bool {
		term = strings.TrimSpace(term)
		return isUsual && strings.Contains(term, r.name) || isSpaced && strings.HasSuffix(" "+term, " "+r.name)
	})
	return recurs || strings.ContainsAny(body, "ε∅λ") && (isUsual || isSpaced) || isUsual && isSpaced && !r.isEquation
}
