package dfafile

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/att"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/dot"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/foreign"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/jflap"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/markup"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/mata"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/reading"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/rules"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/table"
	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/dfa/nfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/base/textfile"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// ReadOptions say how to read an automaton. The zero value suits most files.
type ReadOptions struct {
	// Format, if empty, is told by the content.
	Format Format
	// Encoding names the code page of a file that is not Unicode and does not
	// declare one, such as "windows-1252".
	Encoding string
	// Labels says how to read a label that has two readings.
	Labels Labels
	// Tokens gives the one symbol that a label such as "open" stands for. To compare
	// two files, give the second the Tokens of the first.
	Tokens map[string]rune
	// SymbolTable is the content of the symbol table for AT&T text, if it has one.
	SymbolTable []byte
	// Start, if not empty, names the start state, in place of any that the file marks.
	Start string
	// Alphabet is what Σ stands for, beside the symbols that the file mentions.
	Alphabet symbols.Set
	// Beside is the content of the file that this one is to be compared with, if any.
	// Mata's vectors of bits become symbols by the variables of both.
	Beside []byte
	Budget limit.Budget
}

// A File is what Read found.
type File struct {
	// NFA is the automaton as the file has it, over the symbols that it mentions.
	NFA *nfa.NFA
	// DFA is that of NFA, from Read, and nil from ReadNFA. A deterministic file keeps
	// its states, the start first; otherwise they are sets of them, named as in {q0,q1}.
	DFA *dfa.DFA
	// Equations is a system of equations or a grammar as it was written, and nil for
	// any other format. The first is the start's, and each is for the state of NFA
	// with its index. The coefficients are of one Store.
	Equations []Equation
	Format    Format
	// Tokens has those of the options, and any that were given a symbol since.
	Tokens map[string]rune
	// StartAssumed is set if nothing marks the start, which is thus the format's usual
	// one, or that of the options.
	StartAssumed bool
	// Notes say which reading was taken wherever there were two. Show them to the user.
	Notes []string
}

// An Equation says that an unknown is the union of its Terms, or ∅ if it has none.
// The language of a system is its least solution.
type Equation struct {
	Name  string
	Terms []Term
}

// A Term is a coefficient followed by an unknown.
type Term struct {
	Coefficient algebra.Expr
	Unknown     int // an index among the equations, or NoUnknown
}

// NoUnknown marks a Term that is a constant.
const NoUnknown = -1

// ErrNotAutomaton is the error for content that has the look of no format.
var ErrNotAutomaton = errors.New("this is not an automaton as a table, JSON, DOT, JFLAP, AT&T text, Mata, equations or a grammar")

// A ReadError is a fault in a file.
type ReadError struct {
	Format Format // that it was read as
	Line   int    // from 1, or 0 if the fault is on no one line
	Cause  string
	// Unsupported is set if the file is sound, but holds another kind of machine.
	Unsupported bool
}

func (e *ReadError) Error() string {
	place := ""
	if e.Line > 0 {
		place = fmt.Sprintf("line %d: ", e.Line)
	}
	if e.Unsupported {
		return place + syntax.Visible(e.Cause)
	}
	return fmt.Sprintf("%s%s (read as %s)", place, syntax.Visible(e.Cause), e.Format)
}

// Unwrap returns errors.ErrUnsupported if Unsupported is set.
func (e *ReadError) Unwrap() error {
	if e.Unsupported {
		return errors.ErrUnsupported
	}
	return nil
}

// Read is ReadNFA, and also builds the DFA, which can be far larger than the file.
func Read(ctx context.Context, data []byte, options ReadOptions) (_ *File, err error) {
	defer meter.Catch(&err)
	m := meter.New(ctx, options.Budget)
	file := meter.Must(read(ctx, m, data, options))
	file.DFA = (*dfa.DFA)((*automaton.Graph)(file.NFA).DFA(m))
	return file, nil
}

// ReadNFA returns the automaton in the content of a file. A fault in it is a
// *ReadError, and passing the budget or a fixed limit is a *limit.Error.
func ReadNFA(ctx context.Context, data []byte, options ReadOptions) (_ *File, err error) {
	defer meter.Catch(&err)
	return read(ctx, meter.New(ctx, options.Budget), data, options)
}

func read(ctx context.Context, m *meter.Meter, data []byte, options ReadOptions) (*File, error) {
	if len(data) > limit.FileSize {
		return nil, &limit.Error{Kind: limit.OnFileSize, Limit: limit.FileSize}
	}
	mode, err := ParseLabels(string(options.Labels))
	if err != nil {
		return nil, err
	}
	text, err := textfile.Decode(data, cmp.Or(options.Encoding, declaredEncoding(data)))
	if err != nil {
		return nil, err
	}
	text = markup.Unfenced(text)
	format := options.Format
	if format == "" {
		format = detect(text)
	}
	if format == "" {
		return nil, ErrNotAutomaton
	}
	file := &File{}
	if file.Format, err = ParseFormat(string(format)); err != nil {
		return nil, err
	}
	m.Charge(len(text))
	r := &reading.Reader{
		Meter: m, Text: text, IsDetected: options.Format == "", Mode: reading.Mode(mode), Tokens: maps.Clone(options.Tokens), Start: options.Start,
		GivenAlphabet: options.Alphabet, SymbolTable: options.SymbolTable, Encoding: options.Encoding, LabelNumbers: map[string]int32{},
	}
	err = file.fill(ctx, r, options.Beside)
	if fault, ok := errors.AsType[*stored.Fault](err); ok {
		err = &ReadError{Format: file.Format, Line: fault.Line, Cause: fault.Cause, Unsupported: fault.Unsupported}
	}
	if err != nil {
		return nil, err
	}
	return file, nil
}

// fill reads the text in the file's Format.
func (f *File) fill(ctx context.Context, r *reading.Reader, beside []byte) (err error) {
	defer meter.Catch(&err)
	switch {
	case !f.Format.Readable():
		r.Refuse(0, "%s is written but not read; keep an automaton as json, or as dot for a picture", f.Format)
	case strings.TrimSpace(r.Text) == "":
		r.Fail(0, "the file is empty")
	}
	g := f.graph(ctx, r, beside)
	if r.SymbolTable != nil && !r.UsesSymbolTable {
		r.Note("the symbol table is for AT&T text, and is not used for %s", f.Format)
	}
	if !slices.Contains(g.Accept(), true) {
		r.Note("no state is accepting, so the language is empty%s", f.Format.howToAccept())
	}
	f.NFA, f.Tokens, f.StartAssumed, f.Notes = (*nfa.NFA)(g), r.Tokens, r.StartAssumed, r.List
	return nil
}

func (f *File) graph(ctx context.Context, r *reading.Reader, beside []byte) *automaton.Graph {
	switch f.Format {
	case Table:
		return table.Read(r)
	case JSON:
		if strings.Contains(r.Text, stored.JSONFormat) || strings.Contains(strings.ToLower(r.Text), stored.JSONFormat) {
			return r.StartingAsAsked(meter.Must(stored.ReadJSON(r.Meter, r.Text)))
		}
		return foreign.Read(r)
	case Equations, Grammar:
		return f.keepSystem(rules.Read(r))
	case Mata:
		return mata.Read(r, beside)
	case DOT:
		return dot.Read(ctx, r)
	case ATT:
		return att.Read(r)
	default:
		return f.keepSystem(jflap.Read(r))
	}
}

// keepSystem sets the equations that g was written as, if any, and returns g.
func (f *File) keepSystem(g *automaton.Graph, system []rules.Equation) *automaton.Graph {
	for _, written := range system {
		equation := Equation{Name: written.Name}
		for _, t := range written.Terms {
			equation.Terms = append(equation.Terms, Term(t))
		}
		f.Equations = append(f.Equations, equation)
	}
	return g
}

// howToAccept ends the note on a file with no accepting state.
func (f Format) howToAccept() string {
	switch f {
	case Table:
		return "; put * before the name of its row"
	case DOT:
		return "; give it shape=doublecircle or peripheries=2"
	case JFLAP:
		return "; in JFLAP, right-click a state and choose Final"
	case ATT:
		return "; give its number a line of its own"
	case Mata:
		return "; list it after %Final"
	case Equations, Grammar:
		return "; some right side needs ε, or another term that is only symbols"
	default:
		return ""
	}
}
