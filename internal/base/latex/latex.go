// Package latex spells symbols for LaTeX, in the fonts that every installation has.
package latex

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// Code returns printable text for use within \texttt, and whether TeX's fonts
// have all of it. If not, the document must define \codepoint.
func Code(text string) (tex string, inFonts bool) {
	var b strings.Builder
	for _, r := range text {
		b.WriteString(CodeSymbol(r))
	}
	return b.String(), !strings.Contains(b.String(), `\codepoint`)
}

// CodeSymbol is Code for one symbol.
func CodeSymbol(r rune) string {
	switch {
	case r == ' ':
		return `\char32{}` // the typewriter font shows it
	case r == '\'':
		return `\char13{}`
	case r == '`':
		return `\char18{}`
	case strings.ContainsRune(`\{}$&#^_%~`, r):
		return fmt.Sprintf(`\char%d{}`, r)
	case r < utf8.RuneSelf || IsAccented(r):
		return string(r)
	case Sign(r) != "":
		return `\ensuremath{` + Sign(r) + "}"
	}
	return fmt.Sprintf(`\codepoint{%04X}`, r)
}

// IsAccented reports a letter of Latin-1 that LaTeX's default fonts can build.
func IsAccented(r rune) bool {
	return 'À' <= r && r <= 'ÿ' && !strings.ContainsRune("ÐðÞþ×÷", r)
}

// Signs pairs each symbol with its command in math mode.
const Signs = `∂\partial ∅\emptyset ×\times ¬\neg ∪\cup ∩\cap ≈\approx ≃\simeq ≠\neq ≤\leq ≥\geq ∈\in ∉\notin ⊆\subseteq ` +
	`→\rightarrow ←\leftarrow ⇒\Rightarrow ≡\equiv ·\cdot …\ldots ∞\infty ⌊\lfloor ⌋\rfloor ` +
	`⊣\dashv ⊢\vdash ≺\prec ≻\succ ⟨\langle ⟩\rangle ` +
	`⁰{}^0 ¹{}^1 ²{}^2 ³{}^3 ⁴{}^4 ⁵{}^5 ⁶{}^6 ⁷{}^7 ⁸{}^8 ⁹{}^9 ` +
	`₀{}_0 ₁{}_1 ₂{}_2 ₃{}_3 ₄{}_4 ₅{}_5 ₆{}_6 ₇{}_7 ₈{}_8 ₉{}_9 ` +
	`α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu ν\nu ξ\xi ` +
	`π\pi ρ\rho σ\sigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega ` +
	`Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Φ\Phi Ψ\Psi Ω\Omega `

// Sign returns the command for r in math mode, or nothing if it has none.
func Sign(r rune) string {
	if r < utf8.RuneSelf {
		return ""
	}
	_, rest, _ := strings.Cut(Signs, string(r))
	command, _, _ := strings.Cut(rest, " ")
	return command
}
