package dfafile_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/dfa/dfafile"
	"github.com/rxalg/rxalg/minimize"
)

func ExampleWrite() {
	ctx := context.Background()
	d, err := minimize.Expr(ctx, algebra.NewStore().MustParse(`[a-z]\d*`, algebra.Ext), limit.Budget{})
	if err != nil {
		log.Fatal(err)
	}
	if _, err := dfafile.Write(ctx, os.Stdout, d, dfafile.WriteOptions{Format: dfafile.Table}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// # 3 states, of which q2 is dead
	//     state  \d  [a-z]  [^\da-z]
	// ->  q0     q2  q1     q2
	//   * q1     q1  q2     q2
	//     q2     q2  q2     q2
}

func ExampleRead() {
	graph := `digraph {
		__start0 -> even
		even [shape=doublecircle]
		even -> odd -> even [label="a,b"]
	}`
	file, err := dfafile.Read(context.Background(), []byte(graph), dfafile.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(file.Format, file.DFA.Name(0), file.DFA.Accepts("ab"))
	fmt.Println(file.Notes[0])
	// Output:
	// dot even true
	// line 4: the label "a,b" is read as a list of choices; --labels literal reads it symbol by symbol, as JFLAP does
}

func ExampleReadError() {
	_, err := dfafile.Read(context.Background(), []byte("a\n-> p q\n"), dfafile.ReadOptions{})
	fmt.Println(err)
	// Output: line 2: "q" has no row, so it is no state (read as table)
}
