package dfa_test

import (
	"context"
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/dfa/dfafile"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/minimize"
)

func ExampleDFA_String() {
	s := algebra.NewStore(algebra.WithAlphabet(symbols.Of("ab")))
	d, _ := dfa.FromExpr(context.Background(), s.MustParse("ab*", algebra.Math), limit.Budget{})
	fmt.Println(d)
	// Output:
	// DFA of 3 states
	// ->  q0: a q1, b q2
	//   * q1: a q2, b q1
	//     q2: [ab] q2
}

func ExampleDFA_MarshalJSON() {
	s := algebra.NewStore(algebra.WithAlphabet(symbols.Of("a")))
	d, _ := dfa.FromExpr(context.Background(), s.MustParse("a*", algebra.Math), limit.Budget{})
	data, _ := json.Marshal(d)
	fmt.Println(string(data))
	// Output: {"format":"rxalg-automaton","version":1,"classes":[{"label":"a","ranges":[[97,97]]}],"start":0,"states":[{"name":"q0","accepting":true,"next":[0]}]}
}

func TestJSONIsTheStoredFormat(t *testing.T) {
	for _, pattern := range []string{`"\\|\x00é+`, `[^\s\S]`, `\pL{2}\b.`} {
		d := meter.Must(minimize.Expr(t.Context(), algebra.NewStore().MustParse(pattern, algebra.Ext), limit.Budget{}))
		var file strings.Builder
		meter.Must(dfafile.Write(t.Context(), &file, d, dfafile.WriteOptions{Format: dfafile.JSON}))
		if data := meter.Must(d.MarshalJSON()); strings.TrimSpace(string(data)) != strings.TrimSpace(file.String()) {
			t.Errorf("marshalled as %s, but written as %s", data, &file)
		}
		var back dfa.DFA
		if err := json.Unmarshal([]byte(file.String()), &back); err != nil || back.String() != d.String() {
			t.Errorf("the %v\ncomes back as the %v, %v", d, &back, err)
		}
	}
}

func TestStringIsShortAndSafe(t *testing.T) {
	d := meter.Must(dfa.FromExpr(t.Context(), algebra.NewStore().MustParse("a{200}", algebra.Ext), limit.Budget{}))
	if text := d.String(); strings.Count(text, "\n") != 101 || !strings.HasSuffix(text, "and 102 more") {
		t.Errorf("got %s", text)
	}
	if _, err := json.Marshal(new(dfa.DFA)); err == nil || new(dfa.DFA).String() != "DFA of 0 states" {
		t.Errorf("the zero DFA is the %v, and marshalling it gives %v", new(dfa.DFA), err)
	}
}
