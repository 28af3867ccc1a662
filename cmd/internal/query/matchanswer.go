package query

import (
	"bufio"
	"bytes"
	"context"
	"io"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/submatch"
)

// A Match answers match.
type Match struct {
	Result bool `json:"result"`
	// Groups are byte offsets, the whole match first, and nil for a group that is unset.
	Groups []*[2]int `json:"groups,omitempty"`
	GroupList

	text  string
	spans []int
}

func (g GroupList) answer(text string, spans []int) *Match {
	m := &Match{Result: len(spans) > 0, Groups: spanList(spans), text: text, spans: spans}
	if m.Result {
		m.GroupList = g
	}
	return m
}

// IsNo implements Answer.
func (m *Match) IsNo() bool { return !m.Result }

// WriteText implements Answer.
func (m *Match) WriteText(_ context.Context, w io.Writer) error {
	out := bufio.NewWriter(w)
	m.writeLine(out, m.text, m.spans, true)
	return out.Flush()
}

// writeLine writes the verdict and the text, and then with groups their spans and
// what each holds.
func (g GroupList) writeLine(out *bufio.Writer, text string, spans []int, withGroups bool) {
	if len(spans) == 0 {
		out.WriteString("no ")
	}
	out.WriteString("match\t")
	writeQuoted(out, text)
	if withGroups && len(spans) > 0 {
		out.WriteByte('\t')
		g.writeGroups(out, text, spans)
	}
	out.WriteByte('\n')
}

func (g GroupList) writeGroups(out *bufio.Writer, text string, spans []int) {
	for i := 0; i < len(spans); i += 2 {
		put(out, appendSpan(out.AvailableBuffer(), spans[i:], "()", "(?,?)"))
	}
	separator := byte('\t')
	for group := range len(spans) / 2 {
		start, end := spans[2*group], spans[2*group+1]
		unreported := slices.Contains(g.Unreported, group)
		if start == submatch.Unset && !unreported || group == 0 && end-start == len(text) {
			continue
		}
		out.WriteByte(separator)
		separator = ' '
		if g.Names != nil && g.Names[group] != "" {
			out.WriteString(g.Names[group])
		} else {
			put(out, strconv.AppendInt(out.AvailableBuffer(), int64(group), 10))
		}
		out.WriteByte('=')
		if unreported {
			out.WriteString("unreported")
		} else {
			writeQuoted(out, text[start:end])
		}
	}
}

// put leaves any error for Flush to report.
func put(out *bufio.Writer, b []byte) { _, _ = out.Write(b) }

func appendSpan(b []byte, span []int, brackets, unset string) []byte {
	if span[0] == submatch.Unset {
		return append(b, unset...)
	}
	b = append(strconv.AppendInt(append(b, brackets[0]), int64(span[0]), 10), ',')
	return append(strconv.AppendInt(b, int64(span[1]), 10), brackets[1])
}

// writeQuoted writes what strconv.Quote returns, with no copy of a long text.
func writeQuoted(out *bufio.Writer, text string) {
	out.WriteByte('"')
	var scratch [16]byte
	for text != "" {
		plain := 0
		for plain < len(text) && text[plain]-' ' <= '~'-' ' && text[plain] != '"' && text[plain] != '\\' {
			plain++
		}
		out.WriteString(text[:plain])
		_, size := utf8.DecodeRuneInString(text[plain:])
		quoted := strconv.AppendQuote(scratch[:0], text[plain:plain+size])
		put(out, append(out.AvailableBuffer(), quoted[1:len(quoted)-1]...))
		text = text[plain+size:]
	}
	out.WriteByte('"')
}

// A TextMatcher answers one match question for many texts, and allocates nothing
// for each.
type TextMatcher struct {
	find     finder
	groups   GroupList
	spans    []int
	asJSON   bool
	showsAll bool // the text form has the groups
	// The JSON for a text that does not match, and that around the spans of one that does.
	miss, before, after []byte

	second *secondOpinion
	// Note is told a note that only a text has brought to light.
	Note func(string)
}

// NewTextMatcher reads the operand of q. Its answers are text, or else JSON.
func NewTextMatcher(ctx context.Context, q *Question, limits Limits, asJSON bool) (_ *TextMatcher, notes []string, err error) {
	defer meter.Catch(&err)
	state := &request{Question: q, ctx: ctx, budget: limits.Budget.WithDefaults()}
	m := &TextMatcher{asJSON: asJSON, showsAll: q.Groups}
	o, err := state.matchOperand()
	if err != nil {
		return nil, state.notes, err
	}
	m.find, m.groups, err = state.finder(o, asJSON || q.Groups)
	if err != nil {
		return nil, state.notes, err
	}
	if q.Groups {
		m.second = state.newSecondOpinion(o)
	}
	m.miss = Reply{Answer: m.groups.answer("", nil), Notes: state.notes}.JSON()
	hit := Reply{Answer: m.groups.answer("", []int{0, 0}), Notes: state.notes}.JSON()
	m.before, m.after, _ = bytes.Cut(hit, []byte("[0,0]"))
	return m, state.notes, nil
}

// Answer writes a line for text, and keeps no part of text.
func (m *TextMatcher) Answer(ctx context.Context, out *bufio.Writer, text string) (matched bool, err error) {
	m.spans, err = m.find(ctx, m.spans[:0], text)
	if err != nil {
		return false, err
	}
	matched = len(m.spans) > 0
	if matched && m.second != nil {
		m.askSecondOpinion(ctx, text)
	}
	switch {
	case !m.asJSON:
		m.groups.writeLine(out, text, m.spans, m.showsAll)
	case !matched:
		put(out, m.miss)
	default:
		line := append(out.AvailableBuffer(), m.before...)
		for i := 0; i < len(m.spans); i += 2 {
			line = append(appendSpan(line, m.spans[i:], "[]", "null"), ',')
		}
		put(out, append(line[:len(line)-1], m.after...))
	}
	return matched, nil
}

func (m *TextMatcher) askSecondOpinion(ctx context.Context, text string) {
	note, finished := m.second.check(ctx, text, m.spans)
	if finished {
		m.second = nil
	}
	if note != "" && m.Note != nil {
		m.Note(note)
	}
}
