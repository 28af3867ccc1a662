package rules

import (
	"strconv"
	"strings"

	"github.com/rxalg/rxalg/dfa/dfafile/internal/markup"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/reading"
	"github.com/rxalg/rxalg/dfa/internal/stored"
)

// A rule is an equation, or the alternatives of a nonterminal, as written.
type rule struct {
	name       string // as spelled, with any <> or quotes
	isEquation bool
	// parts is the right side, a line at a time.
	parts []markup.Line
}

func (r rule) line() int { return r.parts[0].Number }

const (
	// plainName is as in S, q0, X_{12}, A' and L(q0).
	plainName = `[\pL\pN_](?:[\pL\pN\pM'′’.]|_\{\w+\}|_)*(?:\([\pL\pN_']+\))?`
	ruleName  = `"(?:[^"\\]|\\.)*"|<[^<>]+>|⟨[^⟨⟩]+⟩|\{[^=|]*?\}'*|\[[\pL\pN_,]+\]|∅|` + plainName
	ruleArrow = `::=|` + markup.AnyArrow
)

var (
	// ruleHead may have a number or a bullet before the name.
	ruleHead = markup.Pattern{Source: `^(?:(?:\((?:\d+|[ivx]+)\)|\d+[.)]|[-*•]|\pL\d*:)\s+)?(` + ruleName + `)\s*(?:(` + ruleArrow + `)|:?=|[≡＝])`}
	// nextRule is where a second rule starts on one line.
	nextRule = markup.Pattern{Source: `[^\s\\=|+][,;]\s*((?:<[^<>]+>|` + plainName + `)\s*(?:` + ruleArrow + `|=))`}
	// continuation goes on with the rule above.
	continuation = markup.Pattern{Source: `^(?:[|+∪]|(` + ruleArrow + `))`}
	// equationNumber is as in (1) or ... (2), at the end of a line.
	equationNumber = markup.Pattern{Source: `(?i)(?:\s+|\s*(?:\.{2,}|…+|-{2,}>?|->|→)\s*)\((?:eq\.? ?|rule )?([\d.]+|[ivx]+)\)$`}
	// startLine names the start, as in %start S, "Start symbol: S" and G = (V, T, P, S).
	startLine = markup.Pattern{Source: `(?im)^[ \t]*(?:%start +|[#%/ ]*(?:start|axiom)(?: *:| \w+ *(?::|=| is)) *)(\S+?)[.;]? *$|^ *G\w* *= *[(<⟨].*,.*,.*, *([^\s,{}]+?) *[)>⟩] *$`}
	// title opens with a word, and has none of the signs of a rule whose arrow is mistyped.
	title = markup.Pattern{Source: `^\pL{3,}[^|+>]*$`}
	// ruleComment follows a term, where the # could not be a coefficient.
	ruleComment = markup.Pattern{Source: `[^\s|+=>→\\]\s+((?:#|//)\s+([^\s|+]+).*)$`}
)

// cutHead splits a line after the = or arrow of a rule.
func cutHead(line string) (head rule, body string, ok bool) {
	found := ruleHead.Get().FindStringSubmatch(line)
	if found == nil {
		return rule{}, "", false
	}
	return rule{name: found[1], isEquation: found[2] == ""}, line[len(found[0]):], true
}

// rulesOf returns those of the file, each with the lines that continue it.
func rulesOf(r *reading.Reader) (rules []rule) {
	for line := range ruleLines(r.Text) {
		r.Meter.Work(len(line.Text))
		r.Meter.Charge(2 * reading.MapEntry)
		before := len(rules)
		rules = appendRules(rules, line)
		switch {
		case len(rules) > before:
		case rules != nil && !startLine.Get().MatchString(line.Text):
			continueRule(r, &rules[len(rules)-1], line)
		case startLine.Get().MatchString(line.Text) || strings.HasSuffix(line.Text, ":"):
		case title.Get().MatchString(line.Text):
			r.Note("line %d is passed over as a title", line.Number)
		default:
			failNoRule(r, line)
		}
	}
	if rules == nil {
		r.Fail(0, "the file has no equation and no rule")
	}
	trimRules(r, rules)
	return rules
}

func failNoRule(r *reading.Reader, line markup.Line) {
	r.Fail(line.Number, "expected an equation such as X = aX + b, or a rule such as S -> aS | b, not %s", stored.Quoted(line.Text))
}

// appendRules appends the rules of a line, which a comma or semicolon divides.
func appendRules(rules []rule, line markup.Line) []rule {
	for text := line.Text; text != ""; {
		next, body, isRule := cutHead(text)
		if !isRule {
			break
		}
		text = ""
		if strings.ContainsAny(body, ",;") {
			found := nextRule.Get().FindStringSubmatchIndex(body)
			if found != nil && strings.Count(body[:found[2]], "[") <= strings.Count(body[:found[2]], "]") {
				body, text = strings.TrimRight(strings.TrimSpace(body[:found[2]]), ",;"), body[found[2]:]
			}
		}
		next.parts = []markup.Line{{Number: line.Number, Text: strings.TrimSpace(body)}}
		rules = append(rules, next)
	}
	return rules
}

func continueRule(r *reading.Reader, above *rule, line markup.Line) {
	last := above.parts[len(above.parts)-1].Text
	found := continuation.Get().FindStringSubmatch(line.Text)
	switch {
	case found != nil && found[1] != "":
		line.Text = "|" + line.Text[len(found[0]):]
	case line.Text == ";":
		return
	case found == nil && last != "" && !strings.HasSuffix(last, "|") && !strings.HasSuffix(last, "+") && !strings.HasSuffix(last, "∪"):
		failNoRule(r, line)
	}
	above.parts = append(above.parts, line)
}

// trimRules takes off what follows a right side: a comment, the number of the equation,
// and the punctuation of a list if every rule has it.
func trimRules(r *reading.Reader, rules []rule) {
	names := map[string]bool{}
	for _, rule := range rules {
		names[rule.name] = true
	}
	numbers := map[string]bool{}
	for _, rule := range rules {
		if found := equationNumberOf(rule.parts[len(rule.parts)-1].Text); found != nil && found[1] != "0" {
			numbers[found[1]] = true
		}
	}
	punctuated := 0
	for i, rule := range rules {
		for j := range rule.parts {
			text := &rule.parts[j].Text
			if strings.ContainsAny(*text, "#/") {
				if found := ruleComment.Get().FindStringSubmatch(*text); found != nil && !names[found[2]] {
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
	r.Note("the punctuation that ends every rule is passed over; put it in quotes if it is a symbol")
	for _, rule := range rules {
		if text, found := cutPunctuation(rule, names); found {
			rule.parts[len(rule.parts)-1].Text = text
		}
	}
}

// equationNumberOf returns the match of equationNumber after a term, or nil.
func equationNumberOf(text string) []string {
	if !strings.HasSuffix(text, ")") {
		return nil
	}
	return equationNumber.Get().FindStringSubmatch(text)
}

// cutPunctuation returns the last line of a rule without a comma, semicolon or full stop
// that follows a term.
func cutPunctuation(r rule, names map[string]bool) (text string, found bool) {
	text = r.parts[len(r.parts)-1].Text
	if text == "" || !strings.Contains(",;.", text[len(text)-1:]) || names[text[strings.LastIndexByte(text, ' ')+1:]] {
		return text, false
	}
	rest := strings.TrimSpace(text[:len(text)-1])
	return rest, rest != "" && !strings.Contains(`|+\.`, rest[len(rest)-1:])
}
