// Package rulefile reads the patterns of a rule list, each with its place: from
// plain lines, or from YAML, TOML or JSON. Package rules judges them.
//
// The format is told by the file's name if that has a known extension, and else by
// its content. Text that may be either plain lines or something else is read as
// the likelier, with a note. XML and grok files are recognised and refused.
package rulefile

import (
	"bytes"
	"context"
	"fmt"
	"strings"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/base/textfile"
)

// A Format is a way to write a list.
type Format string

// The formats.
const (
	Lines Format = "lines" // a pattern a line, spaces included; empty lines are skipped
	YAML  Format = "yaml"
	TOML  Format = "toml"
	JSON  Format = "json" // or JSON Lines
)

// Options say how a file is read. The zero value reads most.
type Options struct {
	// Name is the file's name. Only its extension is used.
	Name string
	// Format, unless empty, overrides what the name and the content suggest.
	Format Format
	// Key selects every value of that key at any depth, and the items of one that is
	// a list. In a.b, only a key b within a counts. Without a Key, a file of YAML,
	// TOML or JSON must hold one list of strings and nothing else.
	Key string
	// Comment, unless empty, starts the plain lines that are skipped.
	Comment string
	// Encoding names a code page, such as windows-1252. Unicode needs no naming.
	Encoding string
	Budget   limit.Budget
}

// A Rule is a pattern and where it starts. Both count from 1, the column in symbols.
type Rule struct {
	Pattern      string
	Line, Column int
	// Err, if not nil, says why this is no pattern: it is badly encoded, or is no string.
	Err error
}

// A File is the rules of a list in their order.
type File struct {
	Rules []Rule
	// Notes point out where the file may not mean what was meant.
	Notes []string
}

// Read returns the rules in data. The error wraps errors.ErrUnsupported for XML or
// grok, and is a *limit.Error for a limit.
func Read(ctx context.Context, data []byte, options Options) (_ File, err error) {
	defer meter.Catch(&err)
	r := &reader{Options: options, meter: meter.New(ctx, options.Budget)}
	text, undecodable := textfile.Decode(data, r.Encoding)
	if undecodable != nil {
		text, err = r.readLinesWithFaults(data)
		if err != nil {
			return File{}, err
		}
	}
	switch format := r.chooseFormat(text); {
	case format != Lines && undecodable != nil:
		return File{}, undecodable
	case format != Lines:
		r.readStructured(text, format)
	case undecodable == nil:
		r.readLines(text)
	}
	return r.File, nil
}

type reader struct {
	Options
	File
	meter *meter.Meter
	noted map[string]bool
}

// ruleBytes is what a rule costs beside its pattern, in all the tables about it.
const ruleBytes = 512

func (r *reader) add(rule Rule) {
	if hasGrokReference(rule.Pattern) {
		r.noteOnce(rule.Line, "has what looks like a reference of grok, %{NAME}, which is read as plain text")
	}
	r.meter.Work(1)
	r.meter.Charge(ruleBytes + len(rule.Pattern))
	r.Rules = append(r.Rules, rule)
}

// noteOnce notes the first line that some advice applies to.
func (r *reader) noteOnce(line int, advice string) {
	if r.noted == nil {
		r.noted = map[string]bool{}
	}
	if !r.noted[advice] {
		r.noted[advice], r.Notes = true, append(r.Notes, fmt.Sprintf("line %d %s", line, advice))
	}
}

func fail(format string, args ...any) { meter.Fail(fmt.Errorf(format, args...)) }

func (r *reader) isComment(line string) bool {
	return r.Comment != "" && strings.HasPrefix(line, r.Comment)
}

func (r *reader) readLines(text string) {
	number := 0
	for line := range strings.SplitSeq(text, "\n") {
		number++
		r.addLine(line, number, nil)
	}
}

// readLinesWithFaults goes on past the lines that are badly encoded. It returns
// the text as far as it can be made out.
func (r *reader) readLinesWithFaults(data []byte) (string, error) {
	var text strings.Builder
	number := 0
	err := textfile.EachLine(bytes.NewReader(data), r.Encoding, func(line []byte, fault error) error {
		number++
		r.addLine(string(line), number, fault)
		text.Write(line)
		return text.WriteByte('\n')
	})
	return text.String(), err
}

// addLine skips only empty lines and named comments, since spaces are part of a
// pattern, and # may be.
func (r *reader) addLine(line string, number int, fault error) {
	switch {
	case line == "" && fault == nil || r.isComment(line):
		return
	case r.Comment == "" && strings.HasPrefix(line, "# "):
		r.noteOnce(number, "is read as a pattern; if it is a comment, use --comment '#'")
	case line != "" && strings.Trim(line, " \t") == "":
		r.noteOnce(number, "is read as a pattern; it is only white space, so empty it if it is no rule")
	}
	r.add(Rule{Pattern: line, Line: number, Column: 1, Err: fault})
}

func grokRefusal(otherwise Format) error {
	return meter.Refusal("this is a grok file, whose patterns are named and refer to each other as %{NAME}; " +
		"write them out in full, or use --from " + string(otherwise) + " if each is a pattern as it stands")
}
