package dfafile

import (
	"iter"
	"slices"
	"strconv"
	"strings"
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
	plainName = `[\pL\pN_](?:[\pL\pN\pM'′.]|_\{\w+\}|_)*(?:\([\pL\pN_']+\))?`
	ruleName  = `"(?:[^"\\]|\\.)*"|<[^<>]+>|⟨[^⟨⟩]+⟩|\{[^=|]*?\}'*|∅|` + plainName
	ruleArrow = `::=|-+>|=>|[→⟶⇒➝➔]|\\(?:to|rightarrow|longrightarrow)\b`
)

var (
	// ruleHead may have a number or a bullet before the name.
	ruleHead = lazyPattern{source: `^(?:(?:\(\d+\)|\d+[.)]|[-*•])\s+)?(` + ruleName + `)\s*&?\s*(?:(` + ruleArrow + `)|:?=)`}
	// nextRule is where a second rule starts on one line.
	nextRule = lazyPattern{source: `[^\s\\=|+][,;]\s*((?:<[^<>]+>|` + plainName + `)\s*(?:` + ruleArrow + `|=))`}
	// continuation goes on with the rule above.
	continuation = lazyPattern{source: `^(?:[|+∪]|\\(?:cup|mid)\b|(` + ruleArrow + `))`}
	// equationNumber is as in (1) or ... (2), at the end of a line.
	equationNumber = lazyPattern{source: `(?:\s+|\s*(?:\.{2,}|…+|-{2,})\s*)\((\d+)\)$`}
	// ruleComment follows a term, where the # could not be a coefficient.
	ruleComment = lazyPattern{source: `[^\s|+=>→\\]\s+((?:#|//)\s+([^\s|+]+).*)$`}
)

// ruleLines yields the lines that are not blank or a comment, without the markup of
// Markdown and LaTeX around them.
func ruleLines(text string) iter.Seq[numberedLine] {
	return func(yield func(numberedLine) bool) {
		number := 0
		for line := range strings.SplitSeq(text, "\n") {
			number++
			line = strings.TrimSpace(line)
			isPassedOver := slices.ContainsFunc([]string{"#", "//", "%", "```", `\begin{`, `\end{`}, func(opening string) bool {
				return strings.HasPrefix(line, opening)
			})
			if isPassedOver || line == "" || line == "$$" {
				continue
			}
			if line[0] == '$' || line[0] == '`' {
				line = strings.Trim(line, line[:1]+" ")
			}
			if !yield(numberedLine{number, strings.TrimSuffix(line, ` \\`)}) {
				return
			}
		}
	}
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
		case rules != nil:
			r.continueRule(&rules[len(rules)-1], line)
		case !strings.HasSuffix(line.text, ":"): // or else it is a title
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
	punctuated := 0
	for i, rule := range rules {
		for j := range rule.parts {
			text := &rule.parts[j].text
			if strings.ContainsAny(*text, "#/") {
				if found := ruleComment.get().FindStringSubmatch(*text); found != nil && !names[found[2]] {
					*text = strings.TrimSpace(strings.TrimSuffix(*text, found[1]))
				}
			}
			if strings.HasSuffix(*text, ")") {
				if found := equationNumber.get().FindStringSubmatch(*text); found != nil && found[1] == strconv.Itoa(i+1) && found[0] != *text {
					*text = strings.TrimSuffix(*text, found[0])
				}
			}
		}
		if _, isPunctuated := cutPunctuation(rule, names); isPunctuated {
			punctuated++
		}
	}
	if punctuated < len(rules) {
		return
	}
	r.note("the punctuation that ends every rule is passed over; put it in quotes if it is a symbol")
	for _, rule := range rules {
		rule.parts[len(rule.parts)-1].text, _ = cutPunctuation(rule, names)
	}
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
	if !strings.ContainsAny(head, "=>→⟶⇒➝➔\\") {
		return ""
	}
	var first rule
	var firstBody string
	lines, rules := 0, 0
	for line := range ruleLines(head) {
		next, body, isRule := cutHead(line.text)
		if isRule && rules == 0 {
			first, firstBody = next, body
		}
		switch {
		case isRule:
			lines, rules = lines+1, rules+1
		case marksStart(line.text) && (rules == 0 || first.isEquation):
			return "" // a row of a table
		case !continuation.get().MatchString(line.text) || strings.HasPrefix(line.text, "|") && strings.HasSuffix(line.text, "|"):
			lines++
		}
	}
	if rules == 0 || 2*rules < lines || !strings.Contains(head, "\n") && !isLoneRule(first, firstBody) {
		return ""
	}
	if first.isEquation {
		return Equations
	}
	return Grammar
}

// usualUnknown is a name such as S, X1, q0 or <word>.
var usualUnknown = lazyPattern{source: `^(?:\p{Lu}|\pL_?\pN+|<.+>)$`}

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
