package reading

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa/internal/stored"
)

// A token stands as a letter in a circle, which shows in a witness and which
// files hardly use. When those run out it takes a symbol for private use.
const (
	circledCapitalA = 'Ⓐ'
	circledSmallA   = 'ⓐ'
	circledSmallZ   = 'ⓩ'
	firstPrivateUse = 0xF0000

	mostTokensNoted = 60
)

// readTokens gives each token a symbol, and adds that to the sets of its labels.
func (r *Reader) readTokens() {
	tokens := map[string]bool{}
	for _, l := range r.Labels {
		for _, token := range l.Tokens {
			tokens[token] = true
		}
	}
	taken := map[rune]bool{}
	for _, token := range slices.Sorted(maps.Keys(r.Tokens)) {
		symbol := r.Tokens[token]
		taken[symbol] = true
		if !symbols.All().Contains(symbol) {
			r.Fail(0, "the token %s is to stand for %U, which is no symbol", stored.Quoted(token), symbol)
		}
		if r.isOwnSymbol(symbol) && (tokens[token] || circledCapitalA <= symbol && symbol <= circledSmallZ || symbol >= firstPrivateUse) {
			r.Fail(0, "%q cannot stand for the token %s, since it is a label of its own; choose another with --token", symbol, stored.Quoted(token))
		}
	}
	var legend []string
	spare, unlisted := rune(circledCapitalA), 0
	for _, token := range slices.Sorted(maps.Keys(tokens)) {
		if _, given := r.Tokens[token]; given {
			continue
		}
		if r.Tokens == nil {
			r.Tokens = map[string]rune{}
		}
		symbol := r.freeSymbol(token, &spare, func(c rune) bool { return !taken[c] && !r.isOwnSymbol(c) })
		r.Tokens[token], taken[symbol] = symbol, true
		if len(legend) < mostTokensNoted {
			legend = append(legend, fmt.Sprintf("%s is %s", stored.ClassText(symbols.Between(symbol, symbol)), stored.Quoted(token)))
		} else {
			unlisted++
		}
	}
	if unlisted > 0 {
		legend = append(legend, fmt.Sprintf("and %d more", unlisted))
	}
	if legend != nil {
		r.Note("each token is read as one symbol: %s; --token NAME=SYMBOL chooses the symbol, and --labels literal spells tokens out",
			strings.Join(legend, ", "))
	}
	for i := range r.Labels {
		l := &r.Labels[i]
		var own []rune
		for _, token := range l.Tokens {
			own = append(own, r.Tokens[token])
		}
		if own != nil {
			l.Set = l.Set.Union(symbols.Of(string(own)))
		}
	}
}

// isOwnSymbol reports whether the file names a symbol, other than among all.
func (r *Reader) isOwnSymbol(symbol rune) bool {
	return r.Alphabet.Contains(symbol) && !r.Alphabet.Contains(unicode.MaxRune)
}

// freeSymbol prefers a letter of the token itself. spare is where the search for
// any other goes on.
func (r *Reader) freeSymbol(token string, spare *rune, isFree func(rune) bool) rune {
	for _, letter := range strings.ToLower(token) {
		if 'a' <= letter && letter <= 'z' && isFree(circledSmallA+letter-'a') {
			return circledSmallA + letter - 'a'
		}
	}
	for !isFree(*spare) {
		r.Meter.Work(1)
		*spare++
		if *spare == circledSmallZ+1 {
			*spare = firstPrivateUse
		}
	}
	if *spare >= unicode.MaxRune {
		r.Refuse(0, "there are more tokens than symbols to stand for them")
	}
	return *spare
}
