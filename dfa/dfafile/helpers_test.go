package dfafile_test

import (
	"context"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/dfa/dfafile"
	"github.com/rxalg/rxalg/minimize"
)

// awkward has the symbols that some format gives a meaning to.
const awkward = `("|\\|<|\&|%|\$|é)+x|#_ \n\tλ,\[\|'\x00\x1b\x7f\x{85}中😀\x{301}Σ\./;\{-`

var readable = []dfafile.Format{dfafile.Table, dfafile.JSON, dfafile.DOT, dfafile.JFLAP, dfafile.ATT, dfafile.Mata, dfafile.Grammar}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func minimal(pattern string) *dfa.DFA {
	return must(minimize.Expr(context.Background(), algebra.NewStore().MustParse(pattern, algebra.Ext), limit.Budget{}))
}

func written(t testing.TB, d *dfa.DFA, options dfafile.WriteOptions) string {
	t.Helper()
	var text strings.Builder
	if _, err := dfafile.Write(t.Context(), &text, d, options); err != nil {
		t.Fatalf("writing %s: %v", options.Format, err)
	}
	return text.String()
}

// difference returns a word that only one of the DFAs accepts.
func difference(a, b *dfa.DFA) (word string, differ bool) {
	alphabet := a.Alphabet().Union(b.Alphabet())
	widened := func(d *dfa.DFA) *dfa.DFA {
		states := make([]dfa.State, d.States())
		for i := range states {
			states[i] = dfa.State{Accepting: d.Accepting(i), Edges: d.Edges(i)}
		}
		return must(dfa.New(context.Background(), alphabet, states, limit.Budget{}))
	}
	a, b = widened(a), widened(b)
	word, differ = must(boolean.Difference(context.Background(), a, b, limit.Budget{})).ShortestWord()
	if differ {
		return word, true
	}
	return must(boolean.Difference(context.Background(), b, a, limit.Budget{})).ShortestWord()
}

// A readCase is a file, and either its language or a part of its error.
type readCase struct {
	text    string
	options dfafile.ReadOptions
	pattern string
	note    string // a part of the notes; if "", there must be none
	fault   string
}

func checkRead(t *testing.T, name string, c readCase) {
	t.Helper()
	file, err := dfafile.Read(t.Context(), []byte(c.text), c.options)
	if err != nil || c.fault != "" {
		if err == nil || c.fault == "" || !strings.Contains(err.Error(), c.fault) {
			t.Errorf("%.300s\ngot error %v, want %q", name, err, c.fault)
		}
		return
	}
	if notes := strings.Join(file.Notes, "\n"); !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
		t.Errorf("%.300s\ngot notes %q, want %q", name, notes, c.note)
	}
	if word, differ := difference(file.DFA, minimal(c.pattern)); differ {
		t.Errorf("%.300s\ndiffers from %s on %q", name, c.pattern, word)
	}
}

func checkReads(t *testing.T, cases []readCase) {
	t.Helper()
	for _, c := range cases {
		checkRead(t, c.text, c)
	}
}

func labels(l dfafile.Labels) dfafile.ReadOptions { return dfafile.ReadOptions{Labels: l} }

func names(d *dfa.DFA) string {
	list := make([]string, d.States())
	for state := range list {
		list[state] = d.Name(state)
	}
	return strings.Join(list, " ")
}
