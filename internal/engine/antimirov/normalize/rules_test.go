package normalize_test

import (
	"flag"
	"testing"

	"github.com/rxalg/rxalg/internal/engine/antimirov/normalize"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/internal/oracle/shape"
	"github.com/rxalg/rxalg/props"
)

var (
	seed  = flag.Int64("seed", 1, "seed of the instances")
	cases = flag.Int("cases", 40, "how many instances each rule must rewrite")
)

// Each left side takes in near misses, where the rule must hold back. So the right
// side is not always equal to it: it only shows whether the rule was used.
var rules = []struct{ name, from, to string }{
	{"text start", `\A\AR`, `R`},
	{"text end", `R\z\z`, `R`},
	{"text start under search", `Σ{I/3,}\ARΣ*`, `RΣ*`},
	{"text end under search", `Σ*R\zΣ{I/3,}`, `Σ*R`},
	{"text edges in alternatives", `\A(?:\AR|S\z|\AT\z)`, `R|S|T`},
	{"text edges before an alternative's neighbour", `(?:\AR|S\z)X{I/3}`, `R|S`},

	{"adjacent counts", `SR{I,I+J}R{K,K+L}T`, `SR{I+K,I+J+K+L}T`},
	{"adjacent counts, first unbounded", `R{I,}R{K,K+L}`, `R{I+K,}`},
	{"adjacent counts, second unbounded", `R{I,I+J}R{K,}`, `R{I+K,}`},
	{"doubled set", `RXXS`, `RX{2}S`},
	{"star absorbs the set before", `RY{I/3,J+1}X{K/3,}S`, `RX*S`},
	{"star absorbs the set after", `RX{K/3,}Y{I/3,J+1}S`, `RX*S`},
	{"Σ* absorbs anything before", `R{I/3,J+1}Σ*S`, `Σ*S`},
	{"Σ* absorbs anything after", `SΣ*R{I/3,J+1}`, `SΣ*`},

	{"nested counts", `(?:X{I,I+J}){K,K+L}`, `X{I*K,(I+J)*(K+L)}`},
	{"nested counts of a tree", `(?:R{I/2,I/2+J}){K,K+L/2}`, `R{I/2*K,(I/2+J)*(K+L/2)}`},
	{"nested counts, inner unbounded", `(?:R{I,}){K,K+L+1}`, `R{I*K,}`},
	{"nested counts, outer unbounded", `(?:R{I,I+J}){K,}`, `R{I*K,}`},

	{"star of counts", `(?:R{I*2/3,J+2}|S{K/2,})*`, `(?:R|S)*`},
	{"star of a nullable chain", `(?:R{I/3,}S{J/3,2}T?)*`, `(?:R|S|T)*`},
	{"star of an option", `(?:R|S|(?:))*`, `(?:R|S)*`},
	{"unbounded count of a nullable body", `(?:R*S{J/3,}){I,}`, `(?:R|S)*`},
	{"a nullable assertion is no star", `a?(?:\B|X{1,2}){J/2,}`, `a?(?:\B|X)*`},
	{"star of assertions", `a?(?:(?:\bR){I*2/3,2}|\BS*)*b?`, `a?(?:\bR|\BS*)*b?`},

	{"lengths exclude", `X{I,I+J}&Y{K+2,K+2+L}`, `∅`},
	{"lengths of trees exclude", `R{1,2}&Σ{I+J+K,}`, `∅`},
	{"lengths under complement exclude", `~(R?)&X{0,I/2}`, `∅`},

	{"shared prefix", `RS|RT`, `R(?:S|T)`},
	{"shared suffix", `SR|TR`, `(?:S|T)R`},
	{"shared prefix and suffix", `aRSb|aRTb|aRb`, `aR(?:S|T)?b`},
	{"prefixes at two depths", `abR|acS|abT|b|a`, `a(?:b(?:R|T)|cS)?|b`},
	{"sets join", `a|R|[bc]{1,I/3+1}`, `Σ|R`},
	{"ε makes an option", `R|(?:)|S`, `(?:R|S)?`},
	{"a nullable assertion is no option", `a(?:\BR|(?:)|b)`, `a(?:\BR|b)?`},
	{"options open into the trie", `(?:aR){I/3,1}|aS`, `(?:a(?:R|S))?`},
}

func TestEachRuleKeepsTheLanguage(t *testing.T) {
	for _, rule := range rules {
		props.Test(t, props.Run{Cases: *cases, Seed: *seed}, shape.Law(rule.name, []string{rule.from, rule.to}, func(sides []shape.Instance) error {
			from, to := sides[0], sides[1]
			table := term.NewTable(from.Expr.Store().Alphabet(), nil)
			result := normalize.Into(table, term.Ref(from.Expr))
			if err := shape.Keeps(from.Pattern, table.Ref(result), from.Language()); err != nil {
				return err
			}
			if from.Expr == to.Expr || result != normalize.Into(table, term.Ref(to.Expr)) {
				return props.ErrPremise
			}
			return nil
		}))
	}
}
