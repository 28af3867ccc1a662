package dfafile

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// Labels names a way to read the labels of edges.
type Labels string

// The ways to read labels. Only Guess, which is the zero value's, gives notes.
const (
	// Guess takes each label as its author most likely meant it.
	Guess Labels = "guess"
	// Literal takes a label as JFLAP does: λ is a symbol, and a,b is three in a row.
	Literal Labels = "literal"
	// Lists takes a,b for either symbol, 0..9 and [0-9] for ranges, λ for the empty
	// word, Σ for any symbol, and anything else for symbols in a row.
	Lists Labels = "lists"
	// Expressions is Lists, with anything else an expression in textbook notation.
	Expressions Labels = "regex"
	// Tokens is Lists, with anything else the name of one symbol.
	Tokens Labels = "tokens"
)

// LabelReadings lists every way to read labels.
func LabelReadings() []Labels { return []Labels{Guess, Literal, Lists, Expressions, Tokens} }

// ParseLabels returns the reading with that name; "" names Guess.
func ParseLabels(name string) (Labels, error) {
	if name == "" {
		return Guess, nil
	}
	if l := Labels(strings.ToLower(name)); slices.Contains(LabelReadings(), l) {
		return l, nil
	}
	return "", fmt.Errorf("unknown reading of labels %q: choose one of %s", name, joined(LabelReadings()))
}

// A label is a text on one or more arcs, and what those may read.
type label struct {
	text   string
	line   int    // where it first stands, or 0
	source string // in DOT, the text as written, by which its line is found
	offset int    // in JSON, its place, likewise

	known       bool // what follows is filled in
	empty       bool
	any         bool // any symbol of the alphabet
	set         symbols.Set
	words       []string
	tokens      []string
	expressions []*syntax.Tree
}

// label returns the number of the label with that text.
func (r *reader) label(text string, line int) int32 {
	number, ok := r.labelNumbers[text]
	if !ok {
		number = r.addLabel(label{text: text, line: line})
		r.labelNumbers[text] = number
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
	*reader
	doubts []doubt
	raised map[doubt][]*label
	// hasCyrillic shows that є is a letter.
	hasCyrillic bool
}

func (r *labelReader) raise(d doubt, l *label) {
	list := r.raised[d]
	if r.Labels != Guess || len(list) > 0 && list[len(list)-1] == l {
		return
	}
	if list == nil {
		r.doubts = append(r.doubts, d)
	}
	r.raised[d] = append(list, l)
}

func (r *reader) readLabels() {
	lr := labelReader{reader: r, raised: map[doubt][]*label{}}
	var unknown []*label
	for i := range r.labels {
		if l := &r.labels[i]; !l.known {
			unknown = append(unknown, l)
			lr.hasCyrillic = lr.hasCyrillic || strings.ContainsFunc(l.text, func(c rune) bool { return isCyrillic(c) && !isEpsilon(string(c)) })
		}
	}
	for _, l := range unknown {
		r.m.Work(len(l.text))
		lr.read(l)
	}
	if len(unknown) > 0 && !r.isOwn {
		lr.raiseStrays(unknown)
	}
	for _, d := range lr.doubts {
		first, more := lr.raised[d][0], ""
		if others := len(lr.raised[d]) - 1; others > 0 {
			more = fmt.Sprintf(", like %d more,", others)
		}
		place := ""
		if line := r.lineOf(first); line > 0 {
			place = fmt.Sprintf("line %d: ", line)
		}
		r.note("%sthe label %s%s is read as %s", place, quoted(first.text), more, d)
	}
}

func isCyrillic(c rune) bool { return unicode.Is(unicode.Cyrillic, c) }

// raiseStrays points out a symbol that does not go with the few others, as $ beside a and b.
func (r *labelReader) raiseStrays(labels []*label) {
	const fewSymbols, lastUsualLetter = 4, 'ſ'
	all := r.mentioned()
	if all.Len() > fewSymbols || all.Len() == 1 || all.Min() > unicode.MaxASCII {
		return
	}
	for _, l := range labels {
		for c := range l.set.Symbols() {
			isStray := c > lastUsualLetter || strings.ContainsRune(strayEpsilons+"*?", c) && !all.Contains(c-1) && !all.Contains(c+1)
			if isStray && !strings.ContainsAny(l.text, "[`\\") { // which show that it is meant
				r.raise(doubtStray, l)
			}
		}
	}
}

func (r *labelReader) read(l *label) {
	text := l.text
	if set, ok := r.ownClass(text); ok {
		l.set = set
		return
	}
	switch {
	case text == "":
		l.empty = true
	case r.Labels == Literal:
		l.addWord(text)
	case strings.TrimSpace(text) == "":
		l.addWord(text)
		r.raise(doubtSpace, l)
	default:
		if trimmed := strings.TrimSpace(text); trimmed != text && r.Format == JFLAP {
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
	case r.Format == Table && utf8.RuneCountInString(text) > 1 && !r.isBracketedList(text):
		if set, ok := parseClass(r.m, text); ok {
			return set, true
		}
		if shown := plain(text); utf8.RuneCountInString(shown) > 1 {
			return parseClass(r.m, shown)
		}
	case r.Format == JFLAP && len(text) <= 5*utf8.UTFMax:
		if s := []rune(text); len(s) == 5 && s[0] == '[' && s[2] == '-' && s[4] == ']' && s[1] <= s[3] {
			return symbols.Between(s[1], s[3]), true
		}
	}
	return symbols.Set{}, false
}

// firstStyled is the first of the letters and digits that equation editors write.
const firstStyled = '𝐀'

func (r *labelReader) readItem(l *label, item string) {
	_, isToken := r.Tokens[item]
	if c, size := utf8.DecodeRuneInString(item); size == len(item) && !r.isOwn && !isToken && c >= firstStyled && isWord(string(syntax.MathMeaning(c))) && !isEpsilon(item) {
		item = string(syntax.MathMeaning(c))
		r.raise(doubtMarkup, l)
	}
	class, isClass := parseClass(r.m, item)
	switch {
	case isToken:
		l.tokens = append(l.tokens, item)
	case r.hasCyrillic && isEpsilonLookAlike(item) && strings.ContainsFunc(item, isCyrillic):
		l.addWord(item)
	case isEpsilonLookAlike(item) && r.isOwn && r.Labels == Guess:
		l.addWord(item)
		r.raise(doubtOwnSymbol, l)
	case isEpsilon(item):
		l.empty = true
		if r.Format != Table || item != epsilon {
			r.raise(doubtEmpty, l)
		}
	case item == stored.AnyLetter || item == "∑" && !r.isOwn:
		l.any = true
		r.raise(doubtAny, l)
	case item == "∅" && !r.isOwn:
		r.raise(doubtNoMove, l)
	case isClass:
		r.m.Work(l.set.Len())
		l.set = l.set.Union(class)
		if utf8.RuneCountInString(item) > 1 {
			r.raise(doubtClass, l)
		}
	default:
		r.readLongItem(l, item)
	}
}

func (r *labelReader) readLongItem(l *label, item string) {
	if set, ok := r.parseRange(l, item, false); ok {
		l.set = l.set.Union(set)
		r.raise(doubtRange, l)
		return
	}
	if r.Labels == Tokens {
		l.tokens = append(l.tokens, item)
		return
	}
	if r.Labels == Expressions || r.Labels == Guess && looksLikeExpression(item) {
		tree, cause := r.parseIn(syntax.Math, item)
		if tree != nil {
			l.expressions = append(l.expressions, tree)
			r.raise(doubtExpression, l)
			for _, note := range tree.Notes {
				r.raise(doubt("an expression, in which: "+note.Text), l)
			}
			return
		}
		if r.Labels == Expressions {
			r.fail(r.lineOf(l), "the label %s is no expression: %s", quoted(l.text), cause)
		}
	}
	l.addWord(item)
	r.raise(doubtWord, l)
}

func (l *label) addWord(word string) {
	if utf8.RuneCountInString(word) == 1 {
		l.set = l.set.Union(symbols.Of(word))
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
