package reading

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/markup"
	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// A Mode is a way to read labels, as dfafile.Labels describes them.
type Mode string

// The ways to read labels.
const (
	Guess       Mode = "guess"
	Literal     Mode = "literal"
	Expressions Mode = "regex"
	Tokens      Mode = "tokens"
)

// A Label is a text on one or more arcs, and what those may read.
type Label struct {
	Text   string
	Line   int    // where it first stands, or 0
	Source string // in DOT, the text as written, by which its line is found
	Offset int    // in JSON, its place, likewise

	Known       bool // what follows is filled in
	Empty       bool
	any         bool // any symbol of the alphabet
	Set         symbols.Set
	words       []string
	Tokens      []string
	expressions []*syntax.Tree
}

// LabelNumber returns the number of the label with that text.
func (r *Reader) LabelNumber(text string, line int) int32 {
	number, ok := r.LabelNumbers[text]
	if !ok {
		number = r.addLabel(Label{Text: text, Line: line})
		r.LabelNumbers[text] = number
	}
	return number
}

// A doubt is a kind of label with two readings, as the end of a note on it.
type doubt string

const (
	asLiteral = "; --labels literal reads it symbol by symbol, as JFLAP does"

	doubtEmpty      doubt = "the empty word" + asLiteral
	doubtAny        doubt = "any symbol of the alphabet" + asLiteral
	doubtList       doubt = "a list of choices" + asLiteral
	doubtRange      doubt = "a range" + asLiteral
	doubtClass      doubt = "a class or escape of a pattern" + asLiteral
	doubtExpression doubt = "an expression, with + for union" + asLiteral
	doubtWord       doubt = "its symbols in a row; --labels tokens reads it as one symbol, and --labels regex as an expression"
	doubtMarkup     doubt = "it shows on a page, without its markup" + asLiteral
	doubtOwnSymbol  doubt = "a symbol, as rxalg wrote this file; --labels lists reads it as the empty word"
	doubtStray      doubt = "a plain symbol; write ε for the empty word, and Σ for any symbol"
	doubtNoMove     doubt = "no move" + asLiteral
	doubtSpace      doubt = "a symbol; leave a label empty for the empty word"
)

// A labelReader gathers the labels that raise each doubt, for one note on each.
type labelReader struct {
	*Reader
	doubts []doubt
	raised map[doubt][]*Label
	// hasCyrillic shows that є is a letter.
	hasCyrillic bool
}

func (r *labelReader) raise(d doubt, l *Label) {
	list := r.raised[d]
	if r.Mode != Guess || len(list) > 0 && list[len(list)-1] == l {
		return
	}
	if list == nil {
		r.doubts = append(r.doubts, d)
	}
	r.raised[d] = append(list, l)
}

func (r *Reader) readLabels() {
	lr := labelReader{Reader: r, raised: map[doubt][]*Label{}}
	var unknown []*Label
	for i := range r.Labels {
		if l := &r.Labels[i]; !l.Known {
			unknown = append(unknown, l)
			lr.hasCyrillic = lr.hasCyrillic || strings.ContainsFunc(l.Text, func(c rune) bool { return isCyrillic(c) && !markup.IsEpsilon(string(c)) })
		}
	}
	for _, l := range unknown {
		r.Meter.Work(len(l.Text))
		lr.read(l)
	}
	if len(unknown) > 0 && !r.IsOwn {
		lr.raiseStrays(unknown)
	}
	for _, d := range lr.doubts {
		first, more := lr.raised[d][0], ""
		if others := len(lr.raised[d]) - 1; others > 0 {
			more = fmt.Sprintf(", like %d more,", others)
		}
		place := ""
		if line := r.LineOf(first); line > 0 {
			place = fmt.Sprintf("line %d: ", line)
		}
		r.Note("%sthe label %s%s is read as %s", place, stored.Quoted(first.Text), more, d)
	}
}

func isCyrillic(c rune) bool { return unicode.Is(unicode.Cyrillic, c) }

// raiseStrays points out a symbol that does not go with the few others, as $ beside a and b.
func (r *labelReader) raiseStrays(labels []*Label) {
	const fewSymbols = 4 // as in an exercise
	all := r.mentioned()
	if all.Len() > fewSymbols || all.Len() == 1 || all.Min() > unicode.MaxASCII {
		return
	}
	for _, l := range labels {
		for c := range l.Set.Symbols() {
			isStray := syntax.IsRare(c) || strings.ContainsRune(markup.StrayEpsilons+"*?", c) && !all.Contains(c-1) && !all.Contains(c+1)
			if isStray && !strings.ContainsAny(l.Text, "[`\\") { // which show that it is meant
				r.raise(doubtStray, l)
			}
		}
	}
}

func (r *labelReader) read(l *Label) {
	text := l.Text
	if set, ok := r.ownClass(text); ok {
		l.Set = set
		return
	}
	switch {
	case text == "":
		l.Empty = true
	case r.Mode == Literal:
		l.addWord(text)
	case strings.TrimSpace(text) == "":
		l.addWord(text)
		r.raise(doubtSpace, l)
	default:
		if trimmed := strings.TrimSpace(text); trimmed != text && r.Style.AsJFLAP {
			r.raise(doubtList, l) // of one; JFLAP would read the spaces
		}
		for _, item := range r.items(l, strings.TrimSpace(text)) {
			r.readItem(l, item)
		}
	}
}

// ownClass reads a class in the format's own notation, which leaves no doubt.
func (r *labelReader) ownClass(text string) (symbols.Set, bool) {
	switch {
	case r.Style.Typeset && utf8.RuneCountInString(text) > 1 && !r.isBracketedList(text):
		if set, ok := ParseClass(r.Meter, text); ok {
			return set, true
		}
		if shown := markup.Plain(text); utf8.RuneCountInString(shown) > 1 {
			return ParseClass(r.Meter, shown)
		}
	case r.Style.AsJFLAP && len(text) <= 5*utf8.UTFMax:
		if s := []rune(text); len(s) == 5 && s[0] == '[' && s[2] == '-' && s[4] == ']' && s[1] <= s[3] {
			return symbols.Between(s[1], s[3]), true
		}
	}
	return symbols.Set{}, false
}

// FirstStyled is the first of the letters and digits that equation editors write.
const FirstStyled = '𝐀'

func (r *labelReader) readItem(l *Label, item string) {
	_, isToken := r.Tokens[item]
	if c, size := utf8.DecodeRuneInString(item); size == len(item) && !r.IsOwn && !isToken && c >= FirstStyled && markup.IsWord(string(syntax.MathMeaning(c))) && !markup.IsEpsilon(item) {
		item = string(syntax.MathMeaning(c))
		r.raise(doubtMarkup, l)
	}
	class, isClass := ParseClass(r.Meter, item)
	switch {
	case isToken:
		l.Tokens = append(l.Tokens, item)
	case r.hasCyrillic && markup.IsEpsilonLookAlike(item) && strings.ContainsFunc(item, isCyrillic):
		l.addWord(item)
	case markup.IsEpsilonLookAlike(item) && r.IsOwn && r.Mode == Guess:
		l.addWord(item)
		r.raise(doubtOwnSymbol, l)
	case markup.IsEpsilon(item):
		l.Empty = true
		if !r.Style.Typeset || item != "ε" {
			r.raise(doubtEmpty, l)
		}
	case item == stored.AnyLetter || item == "∑" && !r.IsOwn:
		l.any = true
		r.raise(doubtAny, l)
	case item == "∅" && !r.IsOwn:
		r.raise(doubtNoMove, l)
	case isClass:
		r.Meter.Work(l.Set.Len())
		l.Set = l.Set.Union(class)
		if utf8.RuneCountInString(item) > 1 {
			r.raise(doubtClass, l)
		}
	default:
		r.readLongItem(l, item)
	}
}

func (r *labelReader) readLongItem(l *Label, item string) {
	if set, ok := r.ParseRange(l, item, false); ok {
		l.Set = l.Set.Union(set)
		r.raise(doubtRange, l)
		return
	}
	if r.Mode == Tokens {
		l.Tokens = append(l.Tokens, item)
		return
	}
	if r.Mode == Expressions || r.Mode == Guess && looksLikeExpression(item) {
		tree, cause := r.ParseIn(syntax.Math, item)
		if tree != nil {
			l.expressions = append(l.expressions, tree)
			r.raise(doubtExpression, l)
			for _, note := range tree.Notes {
				r.raise(doubt("an expression, in which: "+note.Text), l)
			}
			return
		}
		if r.Mode == Expressions {
			r.Fail(r.LineOf(l), "the label %s is no expression: %s", stored.Quoted(l.Text), cause)
		}
	}
	l.addWord(item)
	r.raise(doubtWord, l)
}

func (l *Label) addWord(word string) {
	if utf8.RuneCountInString(word) == 1 {
		l.Set = l.Set.Union(symbols.Of(word))
	} else {
		l.words = append(l.words, word)
	}
}

// looksLikeExpression tells a+aa*b from Letter|Digit, by the variety in its words.
func looksLikeExpression(item string) bool {
	const mostLetters = 3
	for word := range strings.FieldsFuncSeq(item, func(r rune) bool { return !unicode.IsLetter(r) }) {
		if symbols.Of(word).Len() > mostLetters {
			return false
		}
	}
	isOperand := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
	isOperator := func(r rune) bool { return strings.ContainsRune("+*⁺²³·", syntax.MathMeaning(r)) }
	return strings.ContainsFunc(item, isOperator) && strings.ContainsFunc(item, isOperand) && !strings.ContainsAny(item, `'"\`)
}

// LineOf returns where a label first stands, or 0.
func (r *Reader) LineOf(l *Label) int {
	if l.Source != "" {
		return r.LineOfValue(l.Source)
	}
	if l.Offset > 0 {
		return r.LineAt(l.Offset)
	}
	return l.Line
}

// LineOfValue finds the value of an attribute, since gonum's tree keeps no places.
func (r *Reader) LineOfValue(value string) int {
	for at := 0; ; {
		i := strings.Index(r.Text[at:], value)
		if i < 0 {
			return 0
		}
		at += i
		if strings.HasSuffix(strings.TrimRight(r.Text[:at], " \t"), "=") {
			return r.LineAt(at)
		}
		at += len(value)
	}
}
