package smtlib

import (
	"strings"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/meter"
)

type kind uint8

const (
	list kind = iota
	symbol
	quotedSymbol // the same name as without its bars, but never a reserved word
	keyword
	stringLiteral
	numeral
	otherNumber // decimal, hexadecimal or binary
)

// An sexp is an S-expression, and the bytes of the script that it spans.
type sexp struct {
	kind       kind
	start, end int
	text       string // of an atom, without quotes or bars
	items      []sexp
}

func (e *sexp) isSymbol() bool { return e.kind == symbol || e.kind == quotedSymbol }

func (e *sexp) isWord(word string) bool { return e.kind == symbol && e.text == word }

// startsWith reports whether e is a list that a reserved word opens.
func (e *sexp) startsWith(word string) bool { return len(e.items) > 0 && e.items[0].isWord(word) }

func (e *sexp) name() string {
	if !e.isSymbol() {
		reject(e.start, "expected a name")
	}
	return e.text
}

func (e *sexp) list(what string) []sexp {
	if e.kind != list {
		reject(e.start, "expected %s in parentheses", what)
	}
	return e.items
}

type reader struct {
	text  string
	at    int
	meter *meter.Meter
	open  []sexp // the items so far of the lists under way
	block []sexp // the items of the lists that closed last
	// deepest is the nesting that stack has been charged for.
	deepest int
}

// stackBytes is about what a level of nesting takes of the stack, here or in
// any later walk of the term, with the room that a stack keeps to grow.
const stackBytes = 1 << 10

// skipSpace passes white space and comments, and reports whether text is left.
func (r *reader) skipSpace() bool {
	for inComment := false; r.at < len(r.text); r.at++ {
		switch c := r.text[r.at]; {
		case c == '\n' || c == '\r':
			inComment = false
		case c == ';':
			inComment = true
		case !inComment && c != ' ' && c != '\t' && c != '\f':
			return true
		}
	}
	return false
}

// read returns the S-expression at hand, which depth lists enclose.
func (r *reader) read(depth int) sexp {
	r.meter.Work(1)
	start := r.at
	if r.text[start] != '(' {
		return r.atom()
	}
	if depth == limit.Depth {
		exceed(start, &limit.Error{Kind: limit.OnNesting, Limit: limit.Depth})
	}
	if depth > r.deepest {
		r.deepest = depth
		r.meter.Charge(stackBytes)
	}
	base := len(r.open)
	for r.at++; r.skipSpace() && r.text[r.at] != ')'; {
		item := r.read(depth + 1)
		r.open = meter.Append(r.meter, r.open, item)
	}
	if r.at == len(r.text) {
		reject(start, "this ( is never closed")
	}
	r.at++
	items := r.keep(r.open[base:])
	r.open = r.open[:base]
	return sexp{start: start, end: r.at, items: items}
}

// blockItems is how many items of lists are allocated together.
const blockItems = 128

// keep returns a copy of items that lasts until the next command is read.
func (r *reader) keep(items []sexp) []sexp {
	if len(r.block)+len(items) > cap(r.block) {
		r.block = meter.Make[sexp](r.meter, max(len(items), blockItems))[:0]
	}
	r.block = append(r.block, items...)
	return r.block[len(r.block)-len(items):]
}

// readCommand reuses the memory of the command before.
func (r *reader) readCommand() sexp {
	r.block = r.block[:0]
	return r.read(0)
}

func (r *reader) atom() sexp {
	e := sexp{start: r.at}
	switch first := r.text[r.at]; first {
	case ')':
		reject(r.at, "this ) closes nothing")
	case '"':
		r.passQuote(e.start)
		for strings.HasPrefix(r.text[r.at:], `"`) {
			r.passQuote(e.start)
		}
		e.kind, e.text = stringLiteral, r.text[e.start+1:r.at-1]
	case '|':
		r.passQuote(e.start)
		e.kind, e.text = quotedSymbol, r.text[e.start+1:r.at-1]
	default:
		if first != ':' && first != '#' && !isSymbolByte(first) {
			c, _ := utf8.DecodeRuneInString(r.text[r.at:])
			reject(r.at, "unexpected character %q", c)
		}
		for r.at++; r.at < len(r.text) && isSymbolByte(r.text[r.at]); {
			r.at++
		}
		e.text = r.text[e.start:r.at]
		e.kind = kindOf(&e)
	}
	e.end = r.at
	return e
}

// passQuote goes from the mark at hand to just after the next such mark.
func (r *reader) passQuote(start int) {
	length := strings.IndexByte(r.text[r.at+1:], r.text[r.at])
	if length < 0 {
		reject(start, "this %c is never closed", r.text[start])
	}
	r.at += length + 2
}

func kindOf(e *sexp) kind {
	const decimal = "0123456789"
	madeOf := func(text, digits string) bool { return text != "" && strings.Trim(text, digits) == "" }
	switch first := e.text[0]; {
	case first == ':':
		return keyword
	case first != '#' && (first < '0' || first > '9'):
		return symbol
	case madeOf(e.text, decimal):
		return numeral
	}
	whole, fraction, _ := strings.Cut(e.text, ".")
	switch {
	case madeOf(whole, decimal) && madeOf(fraction, decimal):
	case strings.HasPrefix(e.text, "#x") && madeOf(e.text[2:], decimal+"abcdefABCDEF"):
	case strings.HasPrefix(e.text, "#b") && madeOf(e.text[2:], "01"):
	default:
		reject(e.start, "%s is neither a number nor a name", shown(e.text))
	}
	return otherNumber
}

func isSymbolByte(c byte) bool {
	return 'a' <= c && c <= 'z' || '0' <= c && c <= '9' || 'A' <= c && c <= 'Z' || strings.IndexByte("._+-*/=<>!?~@$%^&", c) >= 0
}

func isSimpleSymbol(name string) bool {
	for i := range len(name) {
		if !isSymbolByte(name[i]) {
			return false
		}
	}
	return name != "" && (name[0] < '0' || name[0] > '9')
}
