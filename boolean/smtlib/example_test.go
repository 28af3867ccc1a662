package smtlib_test

import (
	"context"
	"errors"
	"fmt"

	"github.com/rxalg/rxalg/boolean/smtlib"
)

func ExampleRun() {
	script := `(declare-const x String)
(assert (str.in_re x (re.+ (str.to_re "ab"))))
(assert (< 2 (str.len x) 6))
(check-sat)
(assert (str.contains x "bb"))
(check-sat)`
	transcript, err := smtlib.Run(context.Background(), []byte(script), smtlib.Options{})
	if err != nil {
		fmt.Println(err)
	}
	for _, check := range transcript.Checks {
		fmt.Println("line", check.Line, "is", check.Status)
		if check.Status == smtlib.Sat {
			fmt.Println(check.Variable, "=", check.Value)
		}
	}
	// Output:
	// line 4 is sat
	// x = "abab"
	// line 6 is unsat
}

func ExampleRun_unsupported() {
	script := `(declare-const x String) (assert (= (str.at x 0) "a"))`
	_, err := smtlib.Run(context.Background(), []byte(script), smtlib.Options{})
	fmt.Println(err)
	fmt.Println(errors.Is(err, errors.ErrUnsupported))
	// Output:
	// line 1, column 38: unsupported: the function str.at
	// true
}
