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
	for _, table := range []string{"data/nfa/questions.tsv"} {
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
