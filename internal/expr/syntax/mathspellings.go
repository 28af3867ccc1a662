package syntax

import (
	"fmt"
	"strings"
	"unicode"
)

// The spellings of each operator of textbook notation. The first stands for all of
// them in a token.
const (
	mathUnion        = "+|∪⋃∨⋁⊔⊎∣│¦❘⏐﹢➕"
	mathIntersection = "×&∩⋂∧⋀"
	mathDifference   = "∖⧵"
	mathComplement   = "¬~∼˜∁￢"
	mathStar         = "*∗⋆★☆✱✲✳✴✶✷✻✽❋⭑⁎⁕﹡٭꙳\u20F0"
	mathConcat       = "·⋅∘•∙◦○・･⸱"
	mathEpsilon      = "εϵλΛɛƐԑԐℰєЄℇ∈∊ꜫᵋ𝛆𝜀𝜺𝝴𝞮𝛜𝜖𝝐𝞊𝟄𝛌𝜆𝝀𝝺𝞴𝚲𝛬"
	mathEmpty        = "∅⌀⦰ØøφϕΦɸ⊘𝜑𝜙𝛗𝛟𝝋𝝓𝞅𝞍𝚽𝛷𝜱"
	mathAny          = "Σ∑Ʃ⅀𝚺𝛴𝜮"
	mathCaret        = "^ˆ˄"
	mathEllipsis     = "…⋯"
	// Each of these is an operator of its own.
	mathAnchorSigns  = "⊣≺⟨⟩≻⊢"
	superscriptDigit = "⁰¹²³⁴⁵⁶⁷⁸⁹"
	superscriptOther = "⁻ⁿᵐᵏⁱʲᴿʳᶜᵀ⁽⁾"
	mathSingles      = "()[]{}⁺" + mathAnchorSigns + superscriptDigit + superscriptOther

	// MathOperators is the symbols that are operators in some place. MathSymbol
	// quotes these, and a few more.
	MathOperators = mathUnion + mathIntersection + mathDifference + mathComplement + mathStar + mathConcat +
		mathEpsilon + mathEmpty + mathAny + mathCaret + mathEllipsis + mathSingles + `\`

	// fixedOperators keep their meaning even if the alphabet names them. The printer
	// needs most, and a class such as [ -~] would take away the rest.
	fixedOperators = "+|×&¬~*ε∅Σ()[]" + mathAnchorSigns
)

var mathSpellings = []string{
	mathUnion, mathIntersection, mathDifference, mathComplement, mathStar, mathConcat, mathEpsilon, mathEmpty, mathAny, mathCaret, mathEllipsis,
}

// mathOperator returns the first spelling of the operator that r spells, if any.
func mathOperator(r rune) (rune, bool) {
	if isASCIILetter(r) || isDigit(r) {
		return r, false
	}
	for _, spellings := range mathSpellings {
		if strings.ContainsRune(spellings, r) {
			return []rune(spellings)[0], true
		}
	}
	return r, strings.ContainsRune(mathSingles, r)
}

// MathMeaning returns the usual spelling of r in textbook notation: ε for ɛ, * for ∗,
// + for ∪, and a for 𝑎.
func MathMeaning(r rune) rune {
	meaning, _ := mathOperator(unstyled(r))
	return meaning
}

// unstyled returns the ASCII symbol that r is a styled form of, as equation editors
// and East Asian keyboards write them, or else r.
func unstyled(r rune) rune {
	const letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	switch {
	case '！' <= r && r <= '～' && r != '＼':
		return r - '！' + '!'
	case '𝐀' <= r && r <= '𝚣':
		return rune(letters[int(r-'𝐀')%len(letters)])
	case '𝟎' <= r && r <= '𝟿':
		return '0' + (r-'𝟎')%10
	case r == 'ℎ':
		return 'h'
	case strings.ContainsRune("⟮❨❪﹙", r):
		return '('
	case strings.ContainsRune("⟯❩❫﹚", r):
		return ')'
	}
	return r
}

// isInvisible reports whether r takes no room: a space, or a mark of formatting that
// word processors leave in text.
func isInvisible(r rune) bool {
	return unicode.IsSpace(r) || r > unicode.MaxASCII && unicode.In(r, unicode.Cf, unicode.Variation_Selector)
}

// MathSymbol returns the text that textbook notation reads as the symbol r, in a
// class or outside one.
func MathSymbol(r rune) string {
	switch {
	case !unicode.IsPrint(r), unicode.IsMark(r), r == '{', r == '}': // \{ and \} enclose a set
		return fmt.Sprintf(`\{%X}`, r)
	case unstyled(r) != r, strings.ContainsRune(MathOperators+" ?$", r):
		return `\` + string(r)
	}
	return string(r)
}

// What a LaTeX command can stand for, besides an operator or a symbol.
const (
	overline rune = -2 - iota // the complement of the next group
	ignored                   // space, or the size of a bracket
	font                      // likewise, and the braces after it do not show
)

// latexCommands lists the names of the commands for each meaning.
var latexCommands = map[rune]string{
	'+': "cup bigcup sqcup uplus union mid vert lor vee textbar", '×': "cap bigcap intersect times land wedge",
	'∖': "setminus smallsetminus backslash", '¬': "neg lnot sim complement", overline: "overline bar",
	'*': "ast star textasteriskcentered", '·': "cdot circ bullet", '^': "textsuperscript",
	'ε': "epsilon varepsilon upepsilon upvarepsilon Epsilon eps lambda Lambda emptyword emptystring textepsilon",
	'∅': "emptyset varnothing empty phi varphi Phi", 'Σ': "Sigma varSigma sum", '…': "dots ldots cdots",
	'(': "lparen lgroup", ')': "rparen rgroup", '[': "lbrack", ']': "rbrack", '{': "lbrace", '}': "rbrace",
	'⊣': "dashv", '⊢': "vdash", '≺': "prec", '≻': "succ", '⟨': "langle", '⟩': "rangle",
	'≤': "le leq leqslant", '≥': "ge geq geqslant",
	'α': "alpha", 'β': "beta", 'γ': "gamma", 'δ': "delta", 'σ': "sigma", 'τ': "tau", 'ω': "omega",
	ignored: "left right middle big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr quad qquad " +
		"enspace thinspace displaystyle textstyle scriptstyle allowbreak tt bf rm it sf",
	font: "mathtt mathbf mathrm mathit mathsf mathord mathbin mathrel boldsymbol bm text texttt textbf textrm textit textsf mbox ensuremath underline",
}

var latexMeanings lazy[map[string]rune]

// LaTeXSymbol returns the operator or symbol that the command with that name stands for.
func LaTeXSymbol(name string) (meaning rune, known bool) {
	meaning, length := latexCommand(name)
	return meaning, length == len(name) && meaning > 0
}

// latexCommand returns the longest command that word begins with, since people leave
// out the space after one. A name of two letters must be the whole word.
func latexCommand(word string) (meaning rune, length int) {
	const shortestPrefix, longest = 3, len("textasteriskcentered")
	meanings := latexMeanings.get(func() map[string]rune {
		meanings := map[string]rune{}
		for meaning, names := range latexCommands {
			for name := range strings.FieldsSeq(names) {
				meanings[name] = meaning
			}
		}
		return meanings
	})
	for n := min(len(word), longest); n > 0 && (n == len(word) || n >= shortestPrefix); n-- {
		if meaning, known := meanings[word[:n]]; known {
			return meaning, n
		}
	}
	return 0, 0
}
