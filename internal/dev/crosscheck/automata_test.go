package crosscheck

import (
	"context"
	"os"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/dfa/dfafile"
	"github.com/rxalg/rxalg/internal/dev/corpus"
)

var decisions = map[string]func(context.Context, algebra.Expr, algebra.Expr, limit.Budget) (boolean.Verdict, error){
	"subset": boolean.Subset, "equiv": boolean.Equivalent, "overlap": boolean.Overlap,
}

// The budget is a small part of what these need by way of DFAs, or by a search in one direction.
func TestSharedQuestionsOnNFAs(t *testing.T) {
	for _, table := range []string{"data/nfa/questions.tsv", "data/nfa/mata/questions.tsv"} {
		for _, q := range must(corpus.ReadNFAQuestions(corpus.Path(t, table))) {
			a := must(dfafile.ReadNFA(t.Context(), must(os.ReadFile(q.A)), dfafile.ReadOptions{}))
			b := must(dfafile.ReadNFA(t.Context(), must(os.ReadFile(q.B)), dfafile.ReadOptions{Tokens: a.Tokens}))
			verdict, err := decisions[q.Op](t.Context(), a.NFA.Expr(nil), b.NFA.Expr(nil), limit.Budget{States: 200_000, Memory: 128 << 20})
			if err != nil || verdict.Holds != q.Yes {
				t.Errorf("%+v: %v, %v", q, verdict, err)
			}
			if w := verdict.Witness; w != nil && (a.NFA.Accepts(w.Word) != w.InA || b.NFA.Accepts(w.Word) != w.InB) {
				t.Errorf("%+v: %v, which is false", q, verdict)
			}
		}
	}
}

// A term for each pair of moves of these two would take hundreds of megabytes.
func TestTheOverlapOfLargeNFAsTakesLittleMemory(t *testing.T) {
	var operands []algebra.Expr
	for _, name := range []string{"IBakery5PUnrEnc-Rev-FlOneOne-Nondet-Partial-2", "IBakery4pBinEnc-FbOneOne-Nondet-Partial-1062"} {
		data := must(os.ReadFile(corpus.Path(t, "data/nfa/armc/"+name+".att")))
		operands = append(operands, must(dfafile.ReadNFA(t.Context(), data, dfafile.ReadOptions{})).NFA.Expr(nil))
	}
	verdict, err := boolean.Overlap(t.Context(), operands[0], operands[1], limit.Budget{Memory: 32 << 20})
	if err != nil || verdict.Holds {
		t.Errorf("got %v, %v", verdict, err)
	}
}
