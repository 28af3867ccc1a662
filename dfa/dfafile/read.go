package dfafile

import (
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

func read(ctx context.Context, m *meter.Meter, data []byte, options ReadOptions) (_ *File, err error) {
	if len(data) > limit.FileSize {
		return nil, &limit.Error{Kind: limit.OnFileSize, Limit: limit.FileSize}
	}
	r := &reader{ReadOptions: options, ctx: ctx, m: m, labelNumbers: map[string]int32{}}
	if r.Labels, err = ParseLabels(string(r.Labels)); err != nil {
		return nil, err
	}
	if r.text, err = decode(data, options.Encoding); err != nil {
		return nil, err
	}
	r.text = unfenced(r.text)
	if r.Format == "" {
		r.Format, r.isDetected = detect(r.text), true
	}
	if r.Format == "" {
		return nil, ErrNotAutomaton
	}
	if r.Format, err = ParseFormat(string(r.Format)); err != nil {
		return nil, err
	}
	r.m.Charge(len(r.text))
	r.Tokens = maps.Clone(r.Tokens)
	g := r.read()
	if r.SymbolTable != nil && !r.usesSymbolTable {
		r.note("the symbol table is for AT&T text, and is not used for %s", r.Format)
	}
	if !slices.Contains(g.Accept(), true) {
		r.note("no state is accepting, so the language is empty%s", r.Format.howToAccept())
	}
	return &File{NFA: (*nfa.NFA)(g), Equations: r.equations, Format: r.Format, Tokens: r.Tokens, StartAssumed: r.startAssumed, Notes: r.notes}, nil
}

// decode follows the encoding that XML or DOT declares, if none is named.
func decode(data []byte, named string) (string, error) {
	if named == "" {
		named = declaredEncoding(data)
	}
	return textfile.Decode(data, named)
}

// A reader fails by meter.Fail. Each format fills in the states and arcs, and the
// labels are read once all are known.
type reader struct {
	ReadOptions
	noter
	ctx  context.Context
	m    *meter.Meter
	text string

	// Until addArcs, the Set of a move is the number of its label.
	automaton.NFA
	labels       []label
	labelNumbers map[string]int32
	alphabet     symbols.Set // declared, beyond what is on the arcs

	equations []Equation

	// isOwn is set for a file that rxalg wrote, which has no markup.
	isOwn bool
	// isDetected is set if the format was told by the content.
	isDetected                                     bool
	startAssumed, usesSymbolTable, hasNotedWeights bool
}

// mostDoubtsNoted bounds the notes of one kind, which a strange file could have many of.
const mostDoubtsNoted = 10

// mapEntry is what is charged for an entry of a map.
const mapEntry = 64

func (r *reader) read() *automaton.Graph {
	switch {
	case !r.Format.Readable():
		r.refuse(0, "%s is written but not read; keep an automaton as json, or as dot for a picture", r.Format)
	case strings.TrimSpace(r.text) == "":
		r.fail(0, "the file is empty")
	}
	switch r.Format {
	case Table:
		r.table()
	case JSON:
		if strings.Contains(r.text, stored.JSONFormat) || strings.Contains(strings.ToLower(r.text), stored.JSONFormat) {
			return r.startingAsAsked(r.json())
		}
		r.foreignJSON()
	case Equations, Grammar:
		return r.system(r.rules())
	case Mata:
		r.mata()
	case DOT:
		r.dot()
	case ATT:
		r.att()
	default:
		if finished := r.jflap(); finished != nil {
			return finished
		}
	}
	r.addArcs()
	return r.Graph(r.m, r.alphabet)
}

func (r *reader) json() *automaton.Graph {
	g, err := stored.ReadJSON(r.m, r.text)
	if fault, ok := errors.AsType[*stored.Fault](err); ok {
		err = &ReadError{Format: JSON, Line: fault.Line, Cause: fault.Cause, Unsupported: fault.Unsupported}
	}
	return meter.Must(g, err)
}

func (r *reader) fail(line int, format string, args ...any) {
	meter.Fail(&ReadError{Format: r.Format, Line: line, Cause: fmt.Sprintf(format, args...)})
}

func (r *reader) refuse(line int, format string, args ...any) {
	meter.Fail(&ReadError{Format: r.Format, Line: line, Cause: fmt.Sprintf(format, args...), Unsupported: true})
}

// refuseMachine is for a machine that is more than a finite acceptor.
func (r *reader) refuseMachine(line int, kind, evidence string) {
	r.refuse(line, "this is %s, not a finite acceptor: %s", kind, evidence)
}

// lineAt returns the line of a byte of the text.
func (r *reader) lineAt(offset int) int { return stored.LineAt(r.text, offset) }

// quoted shows a piece of the file in a message.
func quoted(text string) string { return stored.Quoted(text) }
