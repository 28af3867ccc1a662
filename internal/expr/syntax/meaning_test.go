package syntax_test

import (
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/internal/oracle"
)

const (
	bmp    = `[\x00-\x{FFFF}]`
	astral = `[\x{10000}-\x{10FFFF}]`
)

// meanings pairs patterns with what they mean in ext, and needs no other engine.
var meanings = map[algebra.Syntax][][2]string{
	algebra.Ext: {
		{"a|b&c", "a"}, {"ab&a.", "ab"}, {"~(a)&.", `[^a\n]`}, {"~a", `\~a`}, {`(?s).*\b{start}a`, `(?s)(.*\W)?a`},
		{`(?=.*\d).{4,}`, `.*\d.*&.{4,}`}, {`[ab]*(?<!a+b)b`, `([ab]*a|[ab]*bb|b?)b`},
	},
	algebra.Math: {
		{"a + b | c ∪ d", "[a-d]"}, {"a·b ∘ c**", "abc*"}, {"ε + λ + ∅", ""}, {"¬a*", "~(a)*"}, {"~(ab) × a(b+c) ∩ ΣΣ", "ac"},
		{"a+b&c", "a"}, {"[a-cε]", "[a-c]?"}, {"[^a]", "[^a]"}, {`\+\ \ε\{1F600}`, `\+ ε😀`}, {"()", ""}, {"[]", "a&b"},
		{"⊣⟨a⟩⊢", "a"}, {`Σ≺a≻Σ`, `\na\n`}, {"(?!a)Σ", "[^a]"},
		{"(a+b)^*", "[ab]*"}, {"a^+b^{+}+c⁺", "a+b+|c+"}, {"a^12 b^{2}c¹²d^(3)", "a{12}bbc{12}ddd"}, {"0^21^3 1^2 0", "00111110"}, {"a^0", ""},
		{`a^{2,3}b^{\geq 2}c^{≤1}d^?`, "a{2,3}b{2,}c?d?"}, {`a^\ast b^{\star}c⋆d＊`, "a*b*c*d*"}, {"(ab)²*", "(abab)*"},
		{"ɛ∈𝜀Λϵ𝜆a", "a"}, {"Ø+ø+φ+⌀+{}+a", "a"}, {`\emptyset\cup\varnothing\cup\{\}\cup\epsilon`, ""}, {`a\cupb`, "a|b"},
		{`$\left(a \mid b\right)^{*}\,\cdot\ \mathtt{ab}$`, "[ab]*ab"}, {`\(a^*\)`, "a*"}, {`\(a\)`, `\(a\)`}, {`\Sigma^* \setminus a \cup b`, "~(a)"},
		{`\overline{a+b}\cap\Sigma`, "[^ab]"}, {`\{a,bc\}^*{0,1}`, "(a|bc)*[01]"}, {"1{0,1}*", "1[01]*"}, {"a{2}", `a\{2}`}, {"[(a+b)c]*", "([ab]c)*"},
		{"（𝑎＋𝟏）\u200B∗", "[a1]*"}, {`\{7B}a\{7D}\^\φ\{`, `\{a}\^φ\{`}, {"^a?.$", `\^a\?\.\$`}, {"[a+]", "[a+]"}, {`\alpha\d`, "αd"},
		{"a{}^*", "a*"}, {`$\epsilon{}a$ ${}+{}$ $b \cup {}$`, "a|b"}, {`\left[a+b\right][a ∪ b]`, "[ab]{2}"}, {"a{2}*", `a\{2}*`},
		{"{0}*{1}", "0*1"}, {"1{00,11}*", "1(00|11)*"}, {`(0$\cup$1)$^*$`, "[01]*"}, {"(a+b)$^*$a$^+$", "[ab]*a+"}, {`(a~|~b)^*~c`, "[ab]*c"},
		{`a\textsuperscript{+}`, "a+"}, {"❨a⊔b❩✶", "[ab]*"},
	},
	algebra.Java: {
		{"[0-9&&[^4]]", "[0-35-9]"}, {"[^a[b]]", "[^ab]"}, {`\p{Alpha}\p{IsDigit}`, `[a-zA-Z]\p{Nd}&.[^\x{11F50}-\x{11F59}\x{16AC0}-\x{16AC9}\x{1E4F0}-\x{1E4F9}]`},
		{`a$\s*`, `a(\r\n?|\n)?`}, {`\r$\n`, "a&b"}, {`(?m)^`, "a&b"}, {"(?i)ké", "[kK]é"}, {"(?iu)ké", "(?i)ké"}, {"(?iu)ß|aß", "ß|(?i)aß"},
		{`a\bé|a\b\u0301|-\b_`, "-_"}, {`(?=\r\n)\R{2}`, `\r\n(\r\n|[\n-\r\x85\x{2028}\x{2029}])`}, {"a{2}{3}", "aa"}, {`(?x)[a b] \0101\ca`, "[ab]A!"},
		{`[a\x{10400}](?<=\pL)`, "a"}, {`[a𐐀](?<=\pL)😀{0}`, "[a𐐀]"},
	},
	algebra.Glob: {
		{"*.?", `[^/]*\.[^/]`}, {"a/**/b", "(?s)a/(.*/)?b"}, {"a/**", "(?s)a(/.*)?"}, {"**", "(?s).*"}, {"a**", "a[^/]*"}, {"[!a]", "[^a/]"},
		{"{a,b{c,}}", "a|bc?"}, {"{**,a}/b", "(?s)(.*/)?b"}, {`\*,[]\]-]`, `\*,[\]-]`},
	},
	algebra.Fnmatch: {
		{"*?", "(?s).+"}, {"[!a][^a][]]", `[^a][a^]\]`}, {`[a{b,c}\`, `\[a\{b,c}\\`}, {"[z-a]", "a&b"}, {"[z-a!b]", "[^b]"},
	},
	algebra.POSIX: {
		{".", "(?s)."}, {"a+?", "a*"}, {"a{,2}{2}", "a{0,4}"}, {`[\n]`, `[\\n]`}, {"[]a-]", `[\]a\-]`}, {"a)", `a\)`},
		{"[[.-.][=a=][:digit:]]", `[\-a0-9]`}, {`[-é]\<a\>[-é]`, `-a-`}, {`[[:digit:]]\<|é\b`, `é`}, {"\\`a\\'", "a"}, {"a&b", `a\&b`},
	},
	algebra.PCRE: {
		{`a$\n?`, `a\n?`}, {`/a$\n?/D`, "a"}, {`a\Z\s*`, `a\n?`}, {`/\n^a?/m`, `\na`}, {`\s`, `[\t-\r ]`}, {`\v`, `[\n-\r\x85\x{2028}\x{2029}]`},
		{`\R\n`, `(\r\n|[\n\v\f\x85\x{2028}\x{2029}])\n`}, {"/a b #c\n[ ]/x", "ab "}, {"(?xx)[a b]", "[ab]"}, {`/k\w/i`, `[kK\x{212A}]\w`},
		{`(?=٣)\d`, "a&b"}, {`/(?=٣)\d/u`, "٣"}, {`(*UCP)(?=é)\w`, "é"}, {`\e\cA\o{101}\x4\N{U+42}\12`, `\x1B\x01A\x04B\n`},
		{`[\Q]-\E]\Q.`, `[\]\-]\.`}, {`(?=[αa])\p{ gr-eek }`, "α"}, {"a(*F)|b", "b"}, {`/a\/[/]/`, "a//"}, {"a{,2}", `a\{,2}`},
		{"a*+a|b", "b"}, {"a{1,2}+a", "aaa"}, {"(?>a|ab)c", "ac"}, {"(?>ab|a)b", "abb"}, {"(?>a*?b)b", "a*bb"}, {"(?>[ab]*b)a*", "[ab]*ba*"},
		{"(?>a+?)a", "aa"}, {"(?>a{1,3}ab?)", "a{2,4}b?"}, {`(?<=a|bc)|..(?<=a|bc)`, ".a|bc"},
	},
	algebra.JS: {
		{"/./u", `[^\n\r\x{2028}\x{2029}]`}, {"/./s", bmp}, {"[^]{2}", bmp + "{2}|" + astral}, {"[^]*", "(?s).*"}, {"[^a]+", "[^a]+"},
		{"[]", "a&b"}, {`a$\n?`, "a"}, {`/a$\r^b/m`, `a\rb`}, {`\s`, `[\t-\r\p{Z}\x{FEFF}]`}, {"/k/i", "[kK]"}, {`/\w/iu`, `(?i)\w`},
		{"😀+", "😀"}, {"/😀+/u", "😀+"}, {`\uD83D[\uDE00-\uDE02]`, "[😀-😂]"}, {`\uD83D.`, `[\x{1F400}-\x{1F7FF}]`}, {`/\uD83D\uDE00\u{41}/u`, "😀A"},
		{`.(?<=\uD83D)(?=\uDE00).`, "😀"}, {`\1\8\c\p{L}]`, `\x018\\cp\{L}\]`}, {`[\d-a]`, `[\d\-a]`}, {"(?=a)?b", "b"},
		{`/[\w--[a-y]--\d]/v`, "[A-Z_z]"}, {`/[\p{Lu}&&\p{ASCII}]/v`, "[A-Z]"}, {`/(?=a)\P{Ll}/iu`, "[aA]"}, {`/(?=a)\P{Ll}|[K--k]/iv`, "a&b"},
	},
	algebra.Python: {
		{`a$\n?`, `a\n?`}, {`a\Z\n?`, "a"}, {`\B`, "a&b"}, {`\B `, " "}, {`(?=[é٣\x1c])[\w\s]`, `[é٣\x1c]`}, {`(?a)\w\s`, `\w[\t-\r ]`},
		{`a\bé`, "a&b"}, {`a(?a:\b)é`, "aé"}, {"(?i)i", "[iIİı]"}, {"(?ai)k", "[kK]"}, {"a{,2}", "a{0,2}"}, {"(?x) a \\  [ ] # b", "a  "},
		{`\101\0\u20AC\U0001F600[\b\1]`, `A\x00€😀[\x08\x01]`}, {"/a/", "/a/"}, {`(?m)\n^`, `\n`}, {"a?+a", "aa"},
	},
}

func TestMeanings(t *testing.T) {
	for in, pairs := range meanings {
		for _, pair := range pairs {
			store := algebra.NewStore()
			e, err := store.Parse(pair[0], in)
			if err != nil {
				t.Errorf("%s: %v", in, err)
				continue
			}
			if verdict, err := boolean.Equivalent(t.Context(), e, store.MustParse(pair[1], algebra.Ext), limit.Budget{}); err != nil || !verdict.Holds {
				t.Errorf("%s %#q is not %#q: %+v, %v", in, pair[0], pair[1], verdict.Witness, err)
			}
		}
	}
}

// With no astral symbol in the alphabet, a count of units stays one node.
func TestUnitsUnderASmallAlphabet(t *testing.T) {
	store := algebra.NewStore(algebra.WithAlphabet(symbols.Of("ab")))
	if got, want := store.MustParse(".{2,500}", algebra.JS), store.MustParse(".{2,500}", algebra.RE2); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestPOSIXOptions(t *testing.T) {
	for _, c := range []struct {
		pattern, text       string
		ignoreCase, newline bool
	}{
		{"a[[:lower:]]", "AB", true, false},
		{"a$\n^b", "a\nb", false, true},
		{"[^a]", "A", true, false},
		{".|[^a]", "\n", false, true},
	} {
		matches := func(d *syntax.Dialect) bool {
			tree, err := syntax.Parse(nil, c.pattern, d, term.ASCIIWord)
			if err != nil {
				t.Fatal(err)
			}
			return oracle.Matches(tree.Root, c.text)
		}
		if matches(syntax.POSIX) == matches(syntax.POSIX.With(c.ignoreCase, c.newline)) {
			t.Errorf("%+v: the option makes no difference", c)
		}
	}
}
