package oracle

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// A Grammar draws random patterns as text, so that the parser is tested too.
type Grammar struct {
	Atoms []string
	// Forms are formats whose %s each take a smaller pattern.
	Forms []string
}

// Grammars over the symbols "ab \n", in ext syntax. Plain and Anchored are re2 too.
var (
	Plain = Grammar{
		Atoms: []string{"a", "b", "a", "b", "[ab]", ".", `[\s\S]`, "[^a]", "()", "ab", " "},
		Forms: []string{
			"%s%s", "%s%s", "%s%s", "(%s|%s)", "(?:%s|%s|%s)", "(%s)*", "(?:%s)+", "(%s)?", "(%s){2}", "(%s){0,2}",
			"(%s){1,3}", "(%s){2,}", "(%s){2,3}", ".*%s", "%s[ab]*", `%s[\s\S]*`,
		},
	}
	Anchored = Plain.With([]string{"^", "$", `\b`, `\B`, "(?m:^)", "(?m:$)"}, nil)
	Boolean  = Plain.With(nil, []string{"(%s&%s)", "~(%s)", "~(%s)", "(%s&~(%s))"})
	Full     = Boolean.With(
		[]string{"^", "$", `\b`, `\B`, "(?m:^)", "(?m:$)", `\b{start}`, `\b{end}`},
		[]string{"(?=%s)", "(?!%s)", "(?<=%s)", "(?<!%s)", "(?=%s)%s", "%s(?<!%s)"})
)

// With returns g with more atoms and forms.
func (g Grammar) With(atoms, forms []string) Grammar {
	return Grammar{append(atoms, g.Atoms...), append(forms, g.Forms...)}
}

// Pattern returns a pattern whose forms nest at most depth deep.
func (g Grammar) Pattern(random *rand.Rand, depth int) string {
	if depth == 0 || random.IntN(8) == 0 {
		return g.Atoms[random.IntN(len(g.Atoms))]
	}
	form := g.Forms[random.IntN(len(g.Forms))]
	parts := make([]any, strings.Count(form, "%s"))
	for i := range parts {
		parts[i] = g.Pattern(random, depth-1)
	}
	return fmt.Sprintf(form, parts...)
}
