package syntax

import (
	"fmt"
	"strings"
	"testing"
)

func BenchmarkParse(b *testing.B) {
	var words []string
	for i := range 100_000 {
		words = append(words, fmt.Sprintf("word%x", i*7919))
	}
	for _, c := range [][2]string{
		{"words", strings.Join(words, "|")},
		{"mail", `^[a-zA-Z0-9_.+-]+@([\w-]+\.)+[A-Za-z]{2,9}(?:\s*;\d{1,3})?$`},
	} {
		for _, d := range []*Dialect{RE2, PCRE, JS, Python} {
			b.Run(c[0]+"/"+d.Name, func(b *testing.B) {
				b.SetBytes(int64(len(c[1])))
				for b.Loop() {
					mustParse(b, d, c[1])
				}
			})
		}
	}
}
