package rules_test

import (
	"context"
	"fmt"
	"log"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/boolean/rules"
)

func parseAll(patterns ...string) (list []algebra.Expr) {
	store := algebra.NewStore()
	for _, pattern := range patterns {
		list = append(list, store.MustParse(pattern, algebra.Ext))
	}
	return list
}

func ExampleJudge() {
	list := parseAll(`a[0-4]`, `a[5-9]`, `a\d`, `a[0-3]|a4`)
	verdicts, err := rules.Judge(context.Background(), list, rules.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, v := range verdicts {
		if v.Status.Dead() {
			fmt.Println(v.Status, v.By)
		} else {
			fmt.Println(v.Status, v.Witness.Text)
		}
	}
	// Output:
	// reachable a0
	// reachable a5
	// shadowed [0 1]
	// duplicate [0]
}

func ExampleJudge_lexer() {
	list := parseAll(`(?<=#)\d+`, `\w+(?=\()`, `if`, `iffy`)
	verdicts, err := rules.Judge(context.Background(), list, rules.Options{Mode: rules.Prefix})
	if err != nil {
		log.Fatal(err)
	}
	for _, v := range verdicts {
		fmt.Printf("%s %q %q\n", v.Status, v.Witness.Before, v.Witness.Text)
	}
	// Output:
	// reachable "#" "0"
	// reachable "" "a("
	// reachable "" "if"
	// shadowed "" ""
}

func ExampleOverlaps() {
	list := parseAll(`/users/new`, `/posts/\d+`, `/users/[^/]+`)
	overlaps, err := rules.Overlaps(context.Background(), list, rules.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, o := range overlaps {
		fmt.Println(o.Earlier, o.Later, o.Witness.Text)
	}
	// Output: 0 2 /users/new
}
