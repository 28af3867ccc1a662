package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A token is an operator or a symbol of textbook notation, however it was spelled.
type token struct {
	r          rune // the symbol, or the first spelling of the operator
	isOperator bool
	// meant says that a symbol was quoted or is named in the alphabet.
	meant      bool
	start, end int
	// partner is the index of the token that closes a [ or {, or 0.
	partner int
}

const tokenBytes = 32

func (t token) is(operator rune) bool { return t.isOperator && t.r == operator }

func (t token) isOneOf(operators string) bool {
	return t.isOperator && strings.ContainsRune(operators, t.r)
}

func (t token) isSymbol(oneOf string) bool { return !t.isOperator && strings.ContainsRune(oneOf, t.r) }

func (t token) isPower() bool { return t.isOneOf("*⁺^" + superscriptDigit + superscriptOther) }

func (t token) beginsOperand() bool { return !t.isOperator || t.isOneOf("([{ε∅Σ¬") }

func (t token) endsOperand() bool { return !t.isOperator || t.isOneOf(")]}ε∅Σ") || t.isPower() }

// tokenize reads the whole pattern, and ends with a token for its end.
func (p *mathParser) tokenize() {
	for !p.atEnd() {
		start := p.pos
		t, shows := p.token()
		p.meter.Work(1)
		if shows {
			p.meter.Charge(tokenBytes)
			t.start, t.end = start, p.pos
			p.tokens = append(p.tokens, t)
		}
	}
	p.dropMathDelimiters()
	p.dropLaTeXSpaces()
	p.dropTies()
	p.dropFonts()
	p.dropEmptyGroups()
	p.pairBrackets()
	p.tokens = append(p.tokens, token{r: endOfPattern, isOperator: true, start: p.pos, end: p.pos})
}

func (p *mathParser) token() (t token, shows bool) {
	r := p.next()
	named := p.tree.Dialect.named.Contains(r)
	switch {
	case r == '\\':
		return p.escaped()
	case unicode.IsSpace(r), !named && isInvisible(r):
		return token{}, false
	case named && !strings.ContainsRune(fixedOperators, r):
		return token{r: r, meant: true}, true
	}
	t.r, t.isOperator = mathOperator(unstyled(r))
	return t, true
}

// escaped reads what follows a \: a code point as in \{1F}, a command, a brace of a
// set, or a quoted symbol.
func (p *mathParser) escaped() (t token, shows bool) {
	if p.atEnd() {
		p.failOnLastBackslash()
	}
	word := p.rest()[:len(p.rest())-len(strings.TrimLeftFunc(p.rest(), isASCIILetter))]
	if meaning, length := latexCommand(word); length > 0 {
		p.pos += length
		p.isLaTeX = p.isLaTeX || length == len(word)
		_, isOperator := mathOperator(meaning)
		return token{r: meaning, isOperator: isOperator || meaning < 0}, meaning != ignored
	}
	r := p.next()
	if after := p.pos; r == '{' {
		if code, ok := p.codeUpToBrace(16); ok && utf8.ValidRune(code) {
			return token{r: code, meant: true}, true
		}
		p.pos = after
	}
	if word != "" {
		p.noteQuotedLetter(word)
	}
	isBrace := (r == '{' || r == '}') && !p.tree.Dialect.named.Contains(r)
	return token{r: r, isOperator: isBrace, meant: true}, true
}

func (p *mathParser) source(t token) string { return p.pattern[t.start:t.end] }

// hasLaTeX reports whether the pattern has a command, a power or a set in \{ \}. The
// printer writes none of them, so only then may a quoted symbol be LaTeX's.
func (p *mathParser) hasLaTeX() bool {
	return p.isLaTeX || slices.ContainsFunc(p.tokens, func(t token) bool {
		return t.is('^') && !strings.HasSuffix(p.pattern[:t.start], "[") || t.is('}') && t.meant
	})
}

// dropMathDelimiters drops $…$, \(…\) and \[…\] around the whole pattern, and the $ of
// a formula in several pieces, as in (a+b)$^*$.
func (p *mathParser) dropMathDelimiters() {
	dollars := strings.Count(p.pattern, "$") - strings.Count(p.pattern, `\$`)
	if dollars%2 == 0 && (p.isLaTeX || strings.Contains(p.pattern, "$^")) && !p.tree.Dialect.named.Contains('$') {
		p.tokens = slices.DeleteFunc(p.tokens, func(t token) bool { return p.source(t) == "$" })
	}
	for len(p.tokens) > 2 {
		first, last := p.tokens[0], p.tokens[len(p.tokens)-1]
		switch pair := p.source(first) + p.source(last); {
		case pair != "$$" && pair != `\(\)` && pair != `\[\]`, p.tree.Dialect.named.Contains(first.r):
			return
		case p.hasLaTeX():
		case pair == "$$":
			p.note(first.start, first.end, `this $ and the last are read as LaTeX's; write \$ for the symbol`)
		default:
			p.note(first.start, first.end, "this bracket and the last are quoted, and so are symbols; leave them out if they are LaTeX's")
			return
		}
		p.tokens = p.tokens[1 : len(p.tokens)-1]
	}
}

func (p *mathParser) dropLaTeXSpaces() {
	isLaTeX := p.hasLaTeX()
	p.tokens = slices.DeleteFunc(p.tokens, func(t token) bool {
		if !t.isSymbol(",;:! ") || p.source(t) != `\`+string(t.r) || p.tree.Dialect.named.Contains(t.r) {
			return false
		}
		if !isLaTeX && t.r != ' ' {
			p.note(t.start, t.end, "this is a quoted symbol; leave it out if it is one of LaTeX's spaces")
		}
		return isLaTeX
	})
}

// dropTies drops every ~ if one has no operand, and so shows that they are LaTeX's spaces.
func (p *mathParser) dropTies() {
	isTie := func(t token) bool { return p.source(t) == "~" }
	for i := 1; i < len(p.tokens); i++ {
		if isTie(p.tokens[i-1]) && p.tokens[i].isOneOf("+×·") && p.hasLaTeX() {
			p.tokens = slices.DeleteFunc(p.tokens, isTie)
			return
		}
	}
}

// dropFonts drops each command such as \mathtt, with its braces.
func (p *mathParser) dropFonts() {
	p.pairBrackets()
	for i, t := range p.tokens {
		if t.is(font) && i+1 < len(p.tokens) && p.source(p.tokens[i+1]) == "{" && p.tokens[i+1].partner > 0 {
			p.tokens[i+1].r, p.tokens[p.tokens[i+1].partner].r = ignored, ignored
		}
	}
	p.tokens = slices.DeleteFunc(p.tokens, func(t token) bool { return t.is(font) || t.is(ignored) })
}

// dropEmptyGroups drops the {} that LaTeX's users put before a power, after a command
// or beside an operator, as in a{}^* and a{}+{}b. Any other {} is the empty set.
func (p *mathParser) dropEmptyGroups() {
	kept := p.tokens[:0]
	for i := 0; i < len(p.tokens); i++ {
		t := p.tokens[i]
		if t.is('{') && strings.HasPrefix(p.pattern[t.start:], "{}") && i+1 < len(p.tokens) {
			before, after := token{r: '(', isOperator: true}, token{r: ')', isOperator: true}
			if len(kept) > 0 {
				before = kept[len(kept)-1]
			}
			if i+2 < len(p.tokens) {
				after = p.tokens[i+2]
			}
			afterCommand := t.start > 0 && isASCIILetter(rune(p.pattern[t.start-1])) && p.isLaTeX
			if afterCommand || before.endsOperand() && after.is('^') || p.isLaTeX && (before.endsOperand() || after.beginsOperand()) {
				i++
				continue
			}
		}
		kept = append(kept, t)
	}
	p.tokens = kept
}

// pairBrackets sets the partner of each [ and {. A brace without one is a symbol.
func (p *mathParser) pairBrackets() {
	var braces, brackets []int
	pair := func(open *[]int, closer int) {
		last := len(*open) - 1
		p.tokens[(*open)[last]].partner, *open = closer, (*open)[:last]
	}
	for i, t := range p.tokens {
		p.tokens[i].partner = 0
		switch {
		case t.is('{'):
			braces = append(braces, i)
		case t.is('['):
			brackets = append(brackets, i)
		case t.is(']') && len(brackets) > 0:
			pair(&brackets, i)
		case t.is('}') && len(braces) > 0:
			pair(&braces, i)
		case t.is('}'):
			p.tokens[i].isOperator = false
		}
	}
	for _, i := range braces {
		p.tokens[i].isOperator = false
	}
}
