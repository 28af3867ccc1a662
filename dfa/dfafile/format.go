// Package dfafile reads and writes automata in the formats that people and
// programs use.
//
// Write and WriteNFA give an automaton as a table, as JSON, as a picture (DOT, SVG,
// Mermaid, TikZ), as a JFLAP file, as AT&T text, in Mata's format or as a grammar.
// ReadNFA takes all of those but the last three kinds of picture, and systems of
// equations too. It tells them apart by content, and returns the automaton as the
// file has it. Read also builds its DFA.
//
// None decides anything in silence. Where a label has two readings, or a
// format cannot show a class as it is, they return notes for the user, or an
// error. Nothing here opens a file, and a program runs only if
// WriteOptions.Graphviz names one.
package dfafile

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

// A Format names a file format.
type Format string

// The formats.
const (
	Table   Format = "table"   // a transition table, as in a textbook
	JSON    Format = "json"    // versioned, for programs
	DOT     Format = "dot"     // Graphviz
	SVG     Format = "svg"     // written only, by Graphviz
	Mermaid Format = "mermaid" // written only
	TikZ    Format = "tikz"    // written only, as a whole LaTeX document
	JFLAP   Format = "jflap"   // JFLAP 4 to 8 is read, and JFLAP 7 written
	ATT     Format = "att"     // AT&T text, for foma, HFST and OpenFst
	Mata    Format = "mata"    // of the Mata library: @NFA-explicit, and @NFA-bits is read too
	Grammar Format = "grammar" // right-linear
	// Equations is read only: a system of them, as package arden writes.
	Equations Format = "equations"
	// ATTSymbols is written only: the symbol table that OpenFst needs beside ATT.
	ATTSymbols Format = "syms"
)

// Formats lists every format that is written.
func Formats() []Format {
	return []Format{Table, JSON, DOT, SVG, Mermaid, TikZ, JFLAP, ATT, ATTSymbols, Mata, Grammar}
}

// Readable reports whether Read takes the format.
func (f Format) Readable() bool {
	return slices.Contains([]Format{Table, JSON, DOT, JFLAP, ATT, Mata, Grammar, Equations}, f)
}

// ParseFormat returns the format with that name, in any letter case.
func ParseFormat(name string) (Format, error) {
	if f := Format(strings.ToLower(name)); f == Equations || slices.Contains(Formats(), f) {
		return f, nil
	}
	return "", fmt.Errorf("unknown format %q: choose one of %s", name, joined(Formats()))
}

// FormatOfFile returns the format that the extension of a file's name stands for.
func FormatOfFile(name string) (f Format, ok bool) {
	switch extension := strings.ToLower(strings.TrimPrefix(filepath.Ext(name), ".")); extension {
	case "txt":
		return Table, true
	case "gv":
		return DOT, true
	case "mmd":
		return Mermaid, true
	case "tex":
		return TikZ, true
	case "bnf":
		return Grammar, true
	case "jff":
		return JFLAP, true
	default:
		f, err := ParseFormat(extension)
		return f, err == nil && f != Equations
	}
}

func joined[S ~string](list []S) string {
	names := make([]string, len(list))
	for i, name := range list {
		names[i] = string(name)
	}
	return strings.Join(names, ", ")
}
