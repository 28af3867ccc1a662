package rulefile_test

import (
	"context"
	"fmt"
	"log"

	"github.com/rxalg/rxalg/boolean/rules/rulefile"
)

func ExampleRead() {
	const config = `rules:
  - name: word
    regex: '\w+'
  - {name: number, regex: '\d+'}
`
	file, err := rulefile.Read(context.Background(), []byte(config), rulefile.Options{Key: "regex"})
	if err != nil {
		log.Fatal(err)
	}
	for _, rule := range file.Rules {
		fmt.Println(rule.Line, rule.Column, rule.Pattern)
	}
	// Output:
	// 3 12 \w+
	// 4 27 \d+
}
