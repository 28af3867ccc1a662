package reading

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/markup"
	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/internal/base/textfile"
)

// Special symbols of AT&T text, as foma and HFST spell them.
const (
	EpsilonName = "@0@"
	OtherName   = "@_IDENTITY_SYMBOL_@" // any symbol that the file does not name
	SpaceName   = "@_SPACE_@"
	TabName     = "@_TAB_@"
	// CodePointName is ours, for what cannot stand in a line of text.
	CodePointName = "@_U+%04X_@"
)

func isEpsilonName(name string) bool {
	return slices.Contains([]string{EpsilonName, "@_epsilon_symbol_@", "<eps>", "<epsilon>"}, strings.ToLower(name))
}

// ReadCodesOrSymbols is ReadSymbols for what OpenFst may have written, whose labels
// are numbers unless it was given their table.
func (r *Reader) ReadCodesOrSymbols() {
	if r.SymbolTable != nil {
		r.UsesSymbolTable = true
		r.ReadSymbols(r.applySymbolTable())
		return
	}
	if r.Mode == Guess && !slices.ContainsFunc(r.Labels, func(l Label) bool { return !markup.IsNumber(l.Text) }) && len(r.Labels) > 0 {
		r.Note("the labels are numbers, and are read as written, so 0 is a digit and not the empty word; " +
			"if they are codes, give their table with --symbols")
	}
	r.ReadSymbols()
}

// ReadSymbols reads every label as one symbol. epsilons are the file's own names for
// the empty word.
func (r *Reader) ReadSymbols(epsilons ...string) {
	other := -1
	for i := range r.Labels {
		switch l := &r.Labels[i]; {
		case slices.Contains(epsilons, l.Text) || isEpsilonName(l.Text):
			l.Known, l.Empty = true, true
		case strings.EqualFold(l.Text, OtherName):
			l.Known, other = true, i
		default:
			r.readSymbol(l)
		}
	}
	if other >= 0 {
		if r.Mode == Guess && !r.UsesSymbolTable && !r.Style.Declared {
			r.Note("%s is read as every symbol that the file does not name; foma leaves out a symbol that is on no arc, "+
				"so give any such with --symbols", OtherName)
		}
		r.Alphabet = r.mentioned()
		r.readTokens()
		r.Labels[other].Set = r.mentioned().Complement()
	}
}

func (r *Reader) readSymbol(l *Label) {
	text := l.Text
	if digits, found := strings.CutPrefix(strings.ToUpper(text), "@_U+"); found {
		text = cmp.Or(codePoint(strings.TrimSuffix(digits, "_@")), text)
	}
	switch upper := strings.ToUpper(text); {
	case upper == SpaceName || upper == "<SPACE>":
		text = " "
	case upper == TabName:
		text = "\t"
	case upper == "@_UNKNOWN_SYMBOL_@":
		r.RefuseMachine(l.Line, "a transducer", stored.Quoted(text)+" maps a symbol to any other")
	case len(text) > 4 && text[0] == '@' && text[2] == '.' && strings.HasSuffix(text, "@"):
		r.Refuse(l.Line, "%s is a flag diacritic; remove those first, as foma's \"eliminate flags\" does", stored.Quoted(text))
	}
	_, isGiven := r.Tokens[text]
	if symbol, isPair := IdentityPair(text); isPair && r.Mode == Guess && !r.Style.Declared && !isGiven && !r.UsesSymbolTable {
		r.Note(IdentityPairNote)
		text = symbol
	}
	isOne := utf8.RuneCountInString(text) == 1
	switch {
	case r.Mode == Guess && isOne && !isGiven && markup.IsEpsilon(text) && !r.UsesSymbolTable:
		r.Note("line %d: %s is read as a symbol, since the empty word is %s or <eps> here; --labels lists reads it as the empty word",
			l.Line, text, EpsilonName)
		fallthrough
	case r.Mode == Literal || isOne && !isGiven && (!markup.IsEpsilon(text) || r.UsesSymbolTable):
		l.Known = true
		l.addWord(text)
	case isGiven || !markup.IsEpsilon(text) && (r.Mode == Guess || r.Mode == Tokens):
		l.Known, l.Tokens = true, []string{text}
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

// applySymbolTable turns labels that are codes into names, adds the names that no
// arc has, and returns that of code 0, the empty word.
func (r *Reader) applySymbolTable() (epsilon string) {
	names, byCode := r.symbolTable()
	missing := slices.IndexFunc(r.Labels, func(l Label) bool { return !names[l.Text] && !isEpsilonName(l.Text) })
	used := map[string]bool{}
	for i := range r.Labels {
		l := &r.Labels[i]
		if missing >= 0 {
			code, err := strconv.ParseUint(l.Text, 10, 64)
			name, known := byCode[code]
			if err != nil {
				l = &r.Labels[missing]
			}
			if code == 0 && !known {
				name, known = EpsilonName, true
			}
			if err != nil || !known {
				r.Fail(l.Line, "%s is not in the symbol table", stored.Quoted(l.Text))
			}
			l.Text = name
		}
		used[l.Text] = true
	}
	var unused []rune
	for name := range names {
		if utf8.RuneCountInString(name) == 1 && !used[name] && name != byCode[0] {
			unused = append(unused, []rune(name)...)
		}
	}
	r.Alphabet = symbols.Of(string(unused))
	return byCode[0]
}

func (r *Reader) symbolTable() (names map[string]bool, byCode map[uint64]string) {
	text, err := textfile.Decode(r.SymbolTable, r.Encoding)
	if err != nil {
		r.Fail(0, "in the symbol table, %v", err)
	}
	names, byCode = map[string]bool{}, map[uint64]string{}
	number := 0
	for line := range strings.SplitSeq(text, "\n") {
		number++
		r.Meter.Work(len(line))
		line = strings.TrimRight(line, " \t")
		if line == "" {
			continue
		}
		gap := strings.LastIndexAny(line, " \t")
		code, err := strconv.ParseUint(line[gap+1:], 10, 64)
		if err != nil || gap < 1 {
			r.Fail(0, "line %d of the symbol table is not a symbol and its number", number)
		}
		name := cmp.Or(strings.Trim(line[:gap], " \t"), " ")
		if old, repeated := byCode[code]; repeated && old != name {
			r.Fail(0, "line %d of the symbol table gives the number %d to a second symbol", number, code)
		}
		r.Meter.Charge(2 * MapEntry)
		names[name], byCode[code] = true, name
	}
	return names, byCode
}
