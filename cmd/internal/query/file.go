package query

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa/dfafile"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/base/textfile"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// FileOptions give operands as files, and say how those are read.
type FileOptions struct {
	// Files stand in for A and B. Each holds a pattern or an automaton.
	Files [2]*File `json:"-"`
	// AutomatonA and AutomatonB stand in for A and B too, as the text of an automaton.
	AutomatonA *string `json:"automaton_a"`
	AutomatonB *string `json:"automaton_b"`
	// From is one of Sources, or two with a comma, one for each operand.
	From     string `json:"from"`
	Encoding string `json:"-"`
	Labels   string `json:"labels"`
	// Tokens gives the symbol that each token stands for.
	Tokens map[string]string `json:"tokens"`
	// Start names the start state, or with a comma that of each operand.
	Start string `json:"start"`
	// SymbolTable is that of AT&T text.
	SymbolTable string `json:"symbols"`
}

// A File is the content of a file that holds an operand.
type File struct {
	Name string
	Data []byte

	isInline bool
}

// The values of From that are not formats.
const (
	fromAuto    = "auto"
	fromPattern = "pattern"
)

// Sources lists what a file can be read as.
func Sources() []string {
	sources := []string{fromAuto, fromPattern}
	for _, format := range dfafile.Formats() {
		if format.Readable() {
			sources = append(sources, string(format))
		}
	}
	return append(sources, string(dfafile.Equations))
}

func (q *request) file(operand int) *File {
	if text := [...]*string{q.AutomatonA, q.AutomatonB}[operand]; text != nil {
		return &File{Name: "automaton_" + "ab"[operand:operand+1], Data: []byte(*text), isInline: true}
	}
	return q.Files[operand]
}

// source returns what From says of an operand.
func (q *request) source(o *operand) (string, error) {
	source, second, isPair := strings.Cut(strings.ToLower(q.From), ",")
	if isPair && o.field == "b" {
		source = second
	}
	if source == "" {
		return fromAuto, nil
	}
	if !slices.Contains(Sources(), source) {
		return "", fmt.Errorf("cannot read from %q: choose one of %s", source, strings.Join(Sources(), ", "))
	}
	return source, nil
}

// readFile returns the pattern in a file, or else sets o.nfa. tokens has the
// symbols of the tokens so far, and gains those of this file.
func (q *request) readFile(file *File, o *operand, tokens map[string]rune) (*string, error) {
	source, err := q.source(o)
	if err != nil {
		return nil, err
	}
	if source == fromPattern {
		return q.patternIn(file, o, true)
	}
	options := q.readOptions(file, o, source, tokens)
	read, err := q.readAutomaton(file, o, options)
	if errors.Is(err, dfafile.ErrNotAutomaton) && !file.isInline {
		return q.patternIn(file, o, false)
	}
	if err != nil {
		return nil, err
	}
	for _, note := range read.Notes {
		q.note("%s: %s", o.name, note)
	}
	maps.Copy(tokens, read.Tokens)
	o.nfa = read.NFA
	isCut := q.Alphabet != nil && !read.NFA.Alphabet().SubsetOf(options.Alphabet)
	if !isCut && !q.Search { // or else they are of another language
		o.equations = read.Equations
	}
	return nil, nil
}

func (q *request) readOptions(file *File, o *operand, source string, tokens map[string]rune) dfafile.ReadOptions {
	options := dfafile.ReadOptions{Encoding: q.Encoding, Labels: dfafile.Labels(q.Labels), Tokens: tokens, Budget: q.budget}
	if source != fromAuto {
		options.Format = dfafile.Format(source)
	}
	if file.isInline {
		options.Encoding = "utf-8" // whatever it declares, JSON has decoded it
	}
	if q.SymbolTable != "" {
		options.SymbolTable = []byte(q.SymbolTable)
	}
	other := strings.Index("ba", o.field)
	if beside := q.file(other); beside != nil {
		options.Beside = beside.Data
	}
	options.Alphabet = q.givenAlphabet(other)
	return options
}

// givenAlphabet returns the symbols that the question names outside a file: its alphabet,
// or those of the other operand if that is in textbook notation. A fault in either is
// reported when it is read for its own sake.
func (q *request) givenAlphabet(other int) symbols.Set {
	m, mentioned := meter.New(q.ctx, q.budget), symbols.Set{}
	dialect, err := q.dialectOf(other)
	if pattern := [...]*string{q.A, q.B}[other]; pattern != nil && err == nil && dialect.Textbook {
		if tree, err := syntax.Parse(m, *pattern, dialect, term.ASCIIWord); err == nil {
			mentioned = tree.Mentioned
		}
	}
	alphabet, _ := symbolSet(m, "alphabet", q.Alphabet, mentioned)
	return alphabet
}

// readAutomaton applies Start. Of two files, one name is for those that mark no start.
func (q *request) readAutomaton(file *File, o *operand, options dfafile.ReadOptions) (*dfafile.File, error) {
	options.Start = q.Start
	if q.Start == "" || q.file(0) == nil || q.file(1) == nil {
		return q.readByContentOrName(file, options)
	}
	if first, second, isPair := strings.Cut(q.Start, ","); isPair && !strings.HasPrefix(first, "{") {
		options.Start = [...]string{first, second}[strings.Index("ab", o.field)]
		return q.readByContentOrName(file, options)
	}
	asMarked := options
	asMarked.Start = ""
	if read, err := q.readByContentOrName(file, asMarked); err == nil && !read.StartAssumed {
		read.Notes = append(read.Notes, "it marks its own start, which it keeps; --start A,B names that of each file")
		return read, nil
	}
	return q.readByContentOrName(file, options)
}

// readByContentOrName takes a file named .att for AT&T text even if it is as short as 0, and
// one named .json for JSON even if it could be a pattern.
func (q *request) readByContentOrName(file *File, options dfafile.ReadOptions) (*dfafile.File, error) {
	read, err := dfafile.ReadNFA(q.ctx, file.Data, options)
	options.Format, _ = dfafile.FormatOfFile(file.Name)
	if errors.Is(err, dfafile.ErrNotAutomaton) && options.Format == dfafile.JSON && json.Valid(file.Data) {
		return dfafile.ReadNFA(q.ctx, file.Data, options)
	}
	if errors.Is(err, dfafile.ErrNotAutomaton) && (options.Format == dfafile.ATT || options.Format == dfafile.Grammar) {
		if named, err := dfafile.ReadNFA(q.ctx, file.Data, options); err == nil {
			return named, nil
		}
	}
	return read, err
}

// givenTokens returns a map of its own with the question's Tokens.
func (q *request) givenTokens() (map[string]rune, error) {
	tokens := map[string]rune{}
	for _, token := range slices.Sorted(maps.Keys(q.Tokens)) {
		symbol := q.Tokens[token]
		if !utf8.ValidString(symbol) || utf8.RuneCountInString(symbol) != 1 {
			return nil, fmt.Errorf("the token %q must stand for one symbol, not %q", token, symbol)
		}
		tokens[token], _ = utf8.DecodeRuneInString(symbol)
	}
	return tokens, nil
}

// patternIn returns a file's text without the blank lines around it. Unless the
// asker said that it is a pattern, it must look like one.
func (q *request) patternIn(file *File, o *operand, isDeclared bool) (*string, error) {
	text, err := textfile.Decode(file.Data, q.Encoding)
	if err != nil {
		return nil, err
	}
	pattern := withoutBlankLines(text)
	if isDeclared {
		return &pattern, nil
	}
	flags, _, _ := strings.Cut(pattern, ")")
	ignoresSpace := o.dialect.Textbook || strings.HasPrefix(flags, "(?") && strings.Contains(flags, "x")
	switch {
	case text == "":
		return nil, errors.New("the file is empty; --from pattern reads it as the pattern of the empty word")
	case strings.Contains(pattern, "\x00"):
		return nil, fmt.Errorf("%w: it has a NUL byte; --from pattern reads it all the same", textfile.BinaryError(file.Data))
	case strings.Contains(pattern, "\n") && !ignoresSpace:
		return nil, fmt.Errorf("the file has %d lines, and %w; --from FORMAT says what is wrong with it as one, "+
			"and --from pattern takes the line breaks for symbols", strings.Count(pattern, "\n")+1, dfafile.ErrNotAutomaton)
	case strings.TrimSpace(pattern) != pattern && !ignoresSpace:
		q.note("%s: the pattern starts or ends with a space, which is a part of it", o.name)
	}
	if name, _, isEquation := strings.Cut(pattern, " = "); isEquation && !strings.Contains(name, " ") {
		q.note("%s: this is read as a pattern; --from equations reads it as an equation", o.name)
	} else if strings.Contains(pattern, " | ") && !ignoresSpace {
		q.note("%s: this is read as a pattern, spaces and all; a rule of a grammar is written as in S -> aS | b", o.name)
	}
	if q.Start != "" && (q.file(0) == nil || q.file(1) == nil) {
		q.note("%s: this is read as a pattern, which has no use for --start", o.name)
	}
	if format, _ := dfafile.FormatOfFile(file.Name); format.Readable() && format != dfafile.Table {
		q.note("%s: this does not look like %s, and is read as a pattern; --from %[2]s reads it so all the same", o.name, format)
	}
	return &pattern, nil
}

func withoutBlankLines(text string) string {
	start := len(text) - len(strings.TrimLeft(text, " \t\n"))
	if start == len(text) {
		first, _, _ := strings.Cut(text, "\n")
		return first
	}
	end := len(strings.TrimRight(text, " \t\n"))
	lineEnd, _, _ := strings.Cut(text[end:], "\n")
	return text[strings.LastIndexByte(text[:start], '\n')+1 : end+len(lineEnd)]
}
