package dfafile

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/textfile"
)

func isATTEpsilon(name string) bool {
	return slices.Contains([]string{attEpsilon, "@_epsilon_symbol_@", "<eps>", "<epsilon>"}, strings.ToLower(name))
}

// readCodesOrSymbols is readSymbols for what OpenFst may have written, whose labels
// are numbers unless it was given their table.
func (r *reader) readCodesOrSymbols() {
	if r.SymbolTable != nil {
		r.usesSymbolTable = true
		r.readSymbols(r.applySymbolTable())
		return
	}
	if r.Labels == Guess && !slices.ContainsFunc(r.labels, func(l label) bool { return !isNumber(l.text) }) && len(r.labels) > 0 {
		r.note("the labels are numbers, and are read as written, so 0 is a digit and not the empty word; " +
			"if they are codes, give their table with --symbols")
	}
	r.readSymbols()
}

// readSymbols reads every label as one symbol. epsilons are the file's own names for
// the empty word.
func (r *reader) readSymbols(epsilons ...string) {
	other := -1
	for i := range r.labels {
		switch l := &r.labels[i]; {
		case slices.Contains(epsilons, l.text) || isATTEpsilon(l.text):
			l.known, l.empty = true, true
		case strings.EqualFold(l.text, attOther):
			l.known, other = true, i
		default:
			r.readSymbol(l)
		}
	}
	if other >= 0 {
		if r.Labels == Guess && !r.usesSymbolTable && r.Format != Mata {
			r.note("%s is read as every symbol that the file does not name; foma leaves out a symbol that is on no arc, "+
				"so give any such with --symbols", attOther)
		}
		r.alphabet = r.mentioned()
		r.readTokens()
		r.labels[other].set = r.mentioned().Complement()
	}
}

func (r *reader) readSymbol(l *label) {
	text := l.text
	if digits, found := strings.CutPrefix(strings.ToUpper(text), "@_U+"); found {
		text = cmp.Or(codePoint(strings.TrimSuffix(digits, "_@")), text)
	}
	switch upper := strings.ToUpper(text); {
	case upper == attSpace || upper == "<SPACE>":
		text = " "
	case upper == attTab:
		text = "\t"
	case upper == "@_UNKNOWN_SYMBOL_@":
		r.refuseMachine(l.line, "a transducer", quoted(text)+" maps a symbol to any other")
	case len(text) > 4 && text[0] == '@' && text[2] == '.' && strings.HasSuffix(text, "@"):
		r.refuse(l.line, "%s is a flag diacritic; remove those first, as foma's \"eliminate flags\" does", quoted(text))
	}
	_, isGiven := r.Tokens[text]
	if symbol, isPair := identityPair(text); isPair && r.Labels == Guess && r.Format == ATT && !isGiven && !r.usesSymbolTable {
		r.note(identityPairNote)
		text = symbol
	}
	isOne := utf8.RuneCountInString(text) == 1
	switch {
	case r.Labels == Guess && isOne && !isGiven && isEpsilon(text) && !r.usesSymbolTable:
		r.note("line %d: %s is read as a symbol, since the empty word is %s or <eps> here; --labels lists reads it as the empty word",
			l.line, text, attEpsilon)
		fallthrough
	case r.Labels == Literal || isOne && !isGiven && (!isEpsilon(text) || r.usesSymbolTable):
		l.known = true
		l.addWord(text)
	case isGiven || !isEpsilon(text) && (r.Labels == Guess || r.Labels == Tokens):
		l.known, l.tokens = true, []string{text}
	}
}

// codePoint returns the symbol with that hexadecimal code, or "".
func codePoint(digits string) string {
	code, err := strconv.ParseUint(digits, 16, 31)
	if err != nil || !utf8.ValidRune(rune(code)) {
		return ""
	}
	return string(rune(code))
}

func isNumber(text string) bool { return strings.Trim(text, "0123456789") == "" }

// applySymbolTable turns labels that are codes into names, adds the names that no
// arc has, and returns that of code 0, the empty word.
func (r *reader) applySymbolTable() (epsilon string) {
	names, byCode := r.symbolTable()
	missing := slices.IndexFunc(r.labels, func(l label) bool { return !names[l.text] && !isATTEpsilon(l.text) })
	used := map[string]bool{}
	for i := range r.labels {
		l := &r.labels[i]
		if missing >= 0 {
			code, err := strconv.ParseUint(l.text, 10, 64)
			name, known := byCode[code]
			if err != nil {
				l = &r.labels[missing]
			}
			if code == 0 && !known {
				name, known = attEpsilon, true
			}
			if err != nil || !known {
				r.fail(l.line, "%s is not in the symbol table", quoted(l.text))
			}
			l.text = name
		}
		used[l.text] = true
	}
	var unused []rune
	for name := range names {
		if utf8.RuneCountInString(name) == 1 && !used[name] && name != byCode[0] {
			unused = append(unused, []rune(name)...)
		}
	}
	r.alphabet = symbols.Of(string(unused))
	return byCode[0]
}

func (r *reader) symbolTable() (names map[string]bool, byCode map[uint64]string) {
	text, err := textfile.Decode(r.SymbolTable, r.Encoding)
	if err != nil {
		r.fail(0, "in the symbol table, %v", err)
	}
	names, byCode = map[string]bool{}, map[uint64]string{}
	number := 0
	for line := range strings.SplitSeq(text, "\n") {
		number++
		r.m.Work(len(line))
		line = strings.TrimRight(line, " \t")
		if line == "" {
			continue
		}
		gap := strings.LastIndexAny(line, " \t")
		code, err := strconv.ParseUint(line[gap+1:], 10, 64)
		if err != nil || gap < 1 {
			r.fail(0, "line %d of the symbol table is not a symbol and its number", number)
		}
		name := cmp.Or(strings.Trim(line[:gap], " \t"), " ")
		if old, repeated := byCode[code]; repeated && old != name {
			r.fail(0, "line %d of the symbol table gives the number %d to a second symbol", number, code)
		}
		r.m.Charge(2 * mapEntry)
		names[name], byCode[code] = true, name
	}
	return names, byCode
}
