package reading

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/markup"
	"github.com/rxalg/rxalg/dfa/internal/stored"
)

const (
	listItem   = `(?:['"]?[\pL\pN]['"]?(?:(?:-|\.\.+)[\pL\pN])?|\.\.\.?|…)`
	otherComma = `\s*[;，、]\s*|\s+(?:or|U)\s+`
)

var (
	// bracketedList is as in [a, b], (a,b) and [0..9], which are no class and no word.
	bracketedList = markup.Pattern{Source: `^[\[(]\s*(?:` + listItem + `(?:\s*,\s*` + listItem + `)+|\w\.\.+\w)\s*[\])]$`}
	// spelledList has another sign than a comma between its symbols, or a comma too many.
	spelledList  = markup.Pattern{Source: `^(?:` + listItem + `(?:` + otherComma + `|,\s*))+` + listItem + `,?$|^(?:\w\s*[|+]\s*)+(?:\.\.\.|…)\s*[|+]\s*\w$`}
	spelledComma = markup.Pattern{Source: otherComma + `|[|+]`}
	rangesInARow = markup.Pattern{Source: `^(?:\w-\w ?){2,}_?$`}
)

func (r *labelReader) isBracketedList(text string) bool {
	return !r.IsOwn && strings.ContainsAny(text, ",.") && bracketedList.Get().MatchString(text)
}

// items splits a list: at commas and line breaks, or at spaces between symbols. It
// may stand in braces, and leave out a run of symbols, as in {0,1,...,9}.
func (r *labelReader) items(l *Label, text string) []string {
	if !r.isOneItem(text) {
		text = r.plain(l, text)
	}
	if r.isOneItem(text) {
		return []string{text}
	}
	if r.isBracketedList(text) {
		text = text[1 : len(text)-1]
	}
	if spelledList.Get().MatchString(text) {
		text = strings.Trim(spelledComma.Get().ReplaceAllString(text, ","), ",")
	}
	if rangesInARow.Get().MatchString(text) {
		r.raise(doubtRange, l)
		return []string{"[" + strings.ReplaceAll(text, " ", "") + "]"}
	}
	inner, isSet := strings.CutPrefix(text, "{")
	inner, isClosed := strings.CutSuffix(inner, "}")
	inner = strings.TrimSpace(inner)
	if isSet && isClosed && !strings.ContainsAny(inner, "{}") && strings.Trim(inner, ", ") != "" {
		r.raise(doubtList, l)
		text = inner
	}
	items := strings.Split(strings.NewReplacer(",\n", ",", "\n", ",").Replace(text), ",")
	r.Meter.Charge(MapEntry * len(items))
	for i := range items {
		items[i] = r.plain(l, strings.TrimSpace(items[i]))
		if items[i] == "" {
			return []string{text}
		}
	}
	if fields := strings.Fields(text); len(items) == 1 && r.Mode != Expressions && !slices.ContainsFunc(fields, isNoOperand) {
		items = fields
	}
	if len(items) == 1 {
		return items
	}
	r.raise(doubtList, l)
	return r.withoutEllipses(l, items)
}

func (r *labelReader) isOneItem(text string) bool {
	_, isClass := ParseClass(r.Meter, text)
	_, isToken := r.Tokens[text]
	return isClass && !r.isBracketedList(text) || isToken || markup.IsEpsilon(text)
}

// plain raises a doubt if the text has markup, which only a table is known to have.
func (r *labelReader) plain(l *Label, text string) string {
	shown := markup.Plain(text)
	if shown != text && !r.Style.Typeset {
		r.raise(doubtMarkup, l)
	}
	return shown
}

func isNoOperand(field string) bool {
	symbol, size := utf8.DecodeRuneInString(field)
	return !IsEllipsis(field) && (size < len(field) || !unicode.IsLetter(symbol) && !unicode.IsDigit(symbol))
}

// IsEllipsis reports the dots that stand for symbols left out.
func IsEllipsis(text string) bool {
	return text == "…" || text == "⋯" || text == "···" || text == ". . ." || len(text) > 1 && strings.Trim(text, ".") == ""
}

// withoutEllipses puts in the symbols that a list leaves out, at the step between the
// two before the gap, as in 0,2,...,8.
func (r *labelReader) withoutEllipses(l *Label, items []string) (whole []string) {
	items = withEllipsesApart(items)
	for i, item := range items {
		if !IsEllipsis(item) {
			whole = append(whole, item)
			continue
		}
		symbolAt := func(i int) rune {
			if i < 0 || i >= len(items) || utf8.RuneCountInString(items[i]) != 1 {
				return 0
			}
			return []rune(items[i])[0]
		}
		before, last, end, step := symbolAt(i-2), symbolAt(i-1), symbolAt(i+1), rune(1)
		if areAlike(before, last) && before < last {
			step = last - before
		}
		if !areAlike(last, end) || last >= end || (end-last)%step != 0 {
			r.Fail(r.LineOf(l), "the label %s leaves out symbols, and it is not plain which; list them, or write a range such as 0-9", stored.Quoted(l.Text))
		}
		r.Meter.Charge(MapEntry * int((end-last)/step))
		for symbol := last + step; symbol < end; symbol += step {
			whole = append(whole, string(symbol))
		}
	}
	return whole
}

// withEllipsesApart splits an item that lacks its comma, as in 0,1,...9.
func withEllipsesApart(items []string) (apart []string) {
	for _, item := range items {
		_, first := utf8.DecodeRuneInString(item)
		_, last := utf8.DecodeLastRuneInString(item)
		head, tail := strings.TrimSpace(item[:len(item)-last]), strings.TrimSpace(item[first:])
		switch {
		case IsEllipsis(item):
			apart = append(apart, item)
		case IsEllipsis(head):
			apart = append(apart, head, item[len(item)-last:])
		case IsEllipsis(tail):
			apart = append(apart, item[:first], tail)
		default:
			apart = append(apart, item)
		}
	}
	return apart
}

// areAlike reports two digits, or two letters of one case.
func areAlike(a, b rune) bool {
	return unicode.IsDigit(a) && unicode.IsDigit(b) || unicode.IsLower(a) && unicode.IsLower(b) || unicode.IsUpper(a) && unicode.IsUpper(b)
}

// javaEscapeLength is that of a symbol written as in Java.
const javaEscapeLength = len(`\u00e9`)

// cutSymbol takes one symbol off text, which may be written as in Java.
func cutSymbol(text string) (symbol rune, rest string, isEscaped bool) {
	if len(text) >= javaEscapeLength && strings.HasPrefix(text, `\u`) {
		if code, err := strconv.ParseUint(text[len(`\u`):javaEscapeLength], 16, 16); err == nil {
			return rune(code), text[javaEscapeLength:], true
		}
	}
	symbol, size := utf8.DecodeRuneInString(text)
	return symbol, text[size:], false
}

// ParseRange reads one escaped symbol, or a range such as 0..9 or a-z. Its ends must be
// alike or escaped, unless the file is known to have ranges of any symbols.
func (r *Reader) ParseRange(l *Label, item string, hasAnyRanges bool) (symbols.Set, bool) {
	lo, rest, isEscaped := cutSymbol(item)
	hi, between := lo, "-"
	if rest != "" {
		_, size := utf8.DecodeLastRuneInString(rest)
		if _, _, isLong := cutSymbol(rest[max(0, len(rest)-javaEscapeLength):]); isLong {
			size, isEscaped = javaEscapeLength, true
		}
		hi, _, _ = cutSymbol(rest[len(rest)-size:])
		between = strings.Trim(rest[:len(rest)-size], " ")
	}
	isDash := slices.Contains([]string{"-", "–", "—", "−", "~", "to"}, between) || IsEllipsis(between)
	if item == "" || !isDash || lo > hi || !isEscaped && !hasAnyRanges && (lo == hi || !areAlike(lo, hi)) {
		return symbols.Set{}, false
	}
	if utf16.IsSurrogate(lo) && lo != FirstSurrogate || utf16.IsSurrogate(hi) && hi != LastSurrogate {
		r.Refuse(r.LineOf(l), "the label %s reads half of a surrogate pair, and rxalg reads whole symbols", stored.Quoted(l.Text))
	}
	return symbols.Between(lo, hi), true
}

// The code units of UTF-16 that come in pairs.
const (
	FirstSurrogate = 0xD800
	LastSurrogate  = 0xDFFF
)
