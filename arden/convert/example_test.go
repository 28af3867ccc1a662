package convert_test

import (
	"context"
	"fmt"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/arden/convert"
)

func ExamplePattern() {
	options := convert.Options{From: algebra.PCRE, To: algebra.RE2}
	for _, pattern := range []string{`\A(?<key>\w++)=(.*?)\z`, `(?<=#)\d+`} {
		result, err := convert.Pattern(context.Background(), algebra.NewStore(), pattern, options, limit.Budget{})
		if err != nil {
			fmt.Println(err)
			return
		}
		fmt.Println(result.Pattern, "keeps", result.Keeps)
		for _, note := range result.Notes {
			fmt.Println(" ", note)
		}
	}
	// Output:
	// \A(?P<key>\w+)=(.*?)\z keeps groups
	// #\d+ keeps texts
	//   this keeps which texts have a match, but not the match itself, since re2 has no lookbehind: on "#0" the original matches "0", the result "#0"
	//   to get the first match, search with #(\d+) and take group 1
}

func ExampleSplit() {
	options := convert.Options{From: algebra.JS, To: algebra.RE2}
	parts, err := convert.Split(context.Background(), algebra.NewStore(), `^(?=.*\d)(?=.*[A-Z])(?!.*pass)[!-~]{8,}$`, options, limit.Budget{})
	fmt.Println(parts.AllOf, parts.NoneOf, err)
	// Output: [\d [A-Z] ^[!-~]{8,}$] [pass] <nil>
}
