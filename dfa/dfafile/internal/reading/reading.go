// Package reading is what the readers of all formats share. A format's reader adds states,
// and arcs whose labels are still text. Finish then reads the labels together, since what
// one means can depend on the others, and notes each that had two readings.
package reading

import (
	"fmt"
	"slices"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
)

// A file shows its format and its notation within this many bytes and lines.
const (
	SniffedBytes = 64 << 10
	SniffedLines = 1000
)

// MostDoubtsNoted bounds the notes of one kind, which a strange file could have many of.
const MostDoubtsNoted = 10

// MapEntry is what is charged for an entry of a map.
const MapEntry = 64

// A Reader is the state of reading one file. It fails by meter.Fail, with a *stored.Fault.
type Reader struct {
	Meter *meter.Meter
	Text  string
	Notes

	// These are as in dfafile.ReadOptions. Tokens gains those of the file.
	Mode          Mode
	Tokens        map[string]rune
	Start         string
	GivenAlphabet symbols.Set
	SymbolTable   []byte
	Encoding      string

	// Until Finish, the Set of a move is the number of its label.
	automaton.NFA
	Labels       []Label
	LabelNumbers map[string]int32
	Alphabet     symbols.Set // declared, beyond what is on the arcs

	// Style is what the format says of its labels.
	Style Style
	// IsOwn is set for a file that rxalg wrote, which has no markup.
	IsOwn bool
	// IsDetected is set if the format was told by the content.
	IsDetected                                     bool
	StartAssumed, UsesSymbolTable, hasNotedWeights bool
}

// A Style is what labels mean in a format, and so leaves no doubt there.
type Style struct {
	// Typeset is set if they may have markup, ε, and the classes of a pattern.
	Typeset bool
	// AsJFLAP is set if [a-z] is a range, and any other symbol is itself, even a space.
	AsJFLAP bool
	// Declared is set if the file lists every symbol that it names.
	Declared bool
}

// Notes are for the user, and each is kept once.
type Notes struct{ List []string }

// Note adds one.
func (n *Notes) Note(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(n.List, text) {
		n.List = append(n.List, text)
	}
}

// Fail reports a fault on a line, or on none if that is 0.
func (r *Reader) Fail(line int, format string, args ...any) {
	meter.Fail(&stored.Fault{Line: line, Cause: fmt.Sprintf(format, args...)})
}

// Refuse is Fail for a file that is sound, but cannot be read exactly.
func (r *Reader) Refuse(line int, format string, args ...any) {
	meter.Fail(&stored.Fault{Line: line, Cause: fmt.Sprintf(format, args...), Unsupported: true})
}

// RefuseMachine is for a machine that is more than a finite acceptor.
func (r *Reader) RefuseMachine(line int, kind, evidence string) {
	r.Refuse(line, "this is %s, not a finite acceptor: %s", kind, evidence)
}

// LineAt returns the line of a byte of the text.
func (r *Reader) LineAt(offset int) int { return stored.LineAt(r.Text, offset) }

// Head returns as much of a text as shows its format and notation.
func Head(text string) string { return text[:min(len(text), SniffedBytes)] }
