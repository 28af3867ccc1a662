package mata

import (
	"cmp"
	"maps"
	"math"
	"math/bits"
	"slices"
	"strings"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/reading"
	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/base/textfile"
)

// mostBits is the most variables whose vectors can each have a symbol.
const mostBits = 20

// A vector's symbol is its value as a binary number, but the values of surrogates,
// which are no symbols, move up to movedSurrogates.
const movedSurrogates = 1 << mostBits

// wordBits is how many variables a word of a truth table runs through: it has 2⁶ bits.
const wordBits = 6

// bitFormulas turns the formulas of @NFA-bits into sets of symbols.
type bitFormulas struct {
	*reading.Reader
	beside    []byte     // the content of the other file
	postfix   [][]string // by label
	variables []string   // the lowest bit first
	key       []byte
}

func (b *bitFormulas) label(line int, tokens []string) int32 {
	b.key = b.key[:0]
	for _, token := range tokens {
		b.key = append(append(b.key, token...), ' ')
	}
	if number, known := b.LabelNumbers[string(b.key)]; known {
		return number
	}
	b.postfix = append(b.postfix, b.toPostfix(line, tokens))
	return b.Reader.LabelNumber(string(b.key), line)
}

// toPostfix is the shunting-yard algorithm: ! binds most tightly, then &, then |.
func (b *bitFormulas) toPostfix(line int, tokens []string) (postfix []string) {
	const byPrecedence = "(|&!"
	b.Meter.Charge(reading.MapEntry * len(tokens))
	var waiting []string
	release := func(operator string) {
		for len(waiting) > 0 && strings.Index(byPrecedence, waiting[len(waiting)-1]) >= strings.Index(byPrecedence, operator) {
			postfix, waiting = append(postfix, waiting[len(waiting)-1]), waiting[:len(waiting)-1]
		}
	}
	wantsOperand := true
	for _, token := range tokens {
		switch {
		case wantsOperand && (token == "!" || token == "("):
			waiting = append(waiting, token)
		case wantsOperand && !isMataOperator(token[0]):
			postfix, wantsOperand = append(postfix, token), false
		case !wantsOperand && (token == "&" || token == "|"):
			release(token)
			waiting, wantsOperand = append(waiting, token), true
		case !wantsOperand && token == ")":
			release("|")
			if len(waiting) == 0 {
				b.Fail(line, "the formula has a ) too many")
			}
			waiting = waiting[:len(waiting)-1]
		default:
			b.Fail(line, "the formula cannot have %s there", stored.Quoted(token))
		}
	}
	release("|")
	if wantsOperand || len(waiting) > 0 {
		b.Fail(line, "the formula is not finished; a transition is a state, a formula and a state")
	}
	return postfix
}

// constantOf reads true and false, with or without their backslash.
func constantOf(token string) (word uint64, ok bool) {
	switch strings.TrimPrefix(token, `\`) {
	case "true":
		return math.MaxUint64, true
	case "false":
		return 0, true
	}
	return 0, false
}

// findVariables takes those of the file and of the one beside it, so that a vector
// has the same symbol in both. a9 comes before a10.
func (b *bitFormulas) findVariables() {
	seen := map[string]bool{}
	add := func(tokens []string) {
		for _, token := range tokens {
			if _, isConstant := constantOf(token); !isConstant && !isMataOperator(token[0]) {
				seen[mataText(token)] = true
			}
		}
	}
	for _, postfix := range b.postfix {
		add(postfix)
	}
	for _, tokens := range b.formulasBeside {
		add(tokens)
	}
	b.variables = slices.SortedFunc(maps.Keys(seen), func(x, y string) int { return cmp.Or(cmp.Compare(len(x), len(y)), cmp.Compare(x, y)) })
	if len(b.variables) > mostBits {
		b.Refuse(0, "%s is read with up to %d variables, whose vectors each become a symbol, and here there are %d", mataBits, mostBits, len(b.variables))
	}
}

// formulasBeside yields the formulas of the other file, if that is of bits too. A
// fault in it is for its own reading to report.
func (b *bitFormulas) formulasBeside(yield func(line int, tokens []string) bool) {
	defer meter.Catch(new(error))
	isBits := false
	for line := range mataLines(b.Reader, meter.Must(textfile.Decode(b.beside, b.Encoding))) {
		isBits = isBits || strings.EqualFold(line.tokens[0], mataBits)
		isTransition := len(line.tokens) > 2 && line.tokens[0][0] != '%'
		if !isBits || isTransition && !yield(line.number, line.tokens[1:len(line.tokens)-1]) {
			return
		}
	}
}

func (b *bitFormulas) readLabels() {
	b.findVariables()
	b.Alphabet = symbolsOfVectors([]symbols.Range{{Lo: 0, Hi: 1<<len(b.variables) - 1}})
	for i, postfix := range b.postfix {
		b.Labels[i].Known, b.Labels[i].Set = true, symbolsOfVectors(b.solutions(postfix))
	}
	if n := len(b.variables); n > 0 && b.Mode == reading.Guess {
		b.Note("each vector of bits is read as the symbol with that code, from %s, the lowest bit, to %s", b.variables[0], b.variables[n-1])
	}
}

// solutions returns the vectors that satisfy a formula, trying 64 at a time.
func (b *bitFormulas) solutions(postfix []string) (vectors []symbols.Range) {
	bitOf := make([]int, len(postfix))
	for i, token := range postfix {
		bitOf[i] = slices.Index(b.variables, mataText(token))
	}
	count, stack := rune(1)<<len(b.variables), make([]uint64, len(postfix))
	for first := rune(0); first < count; first += 1 << wordBits {
		b.Meter.Work(len(postfix))
		for word := truthOf(postfix, bitOf, first, stack); word != 0; word &= word - 1 {
			vector := first + rune(bits.TrailingZeros64(word))
			if last := len(vectors) - 1; last >= 0 && vectors[last].Hi == vector-1 && vector < count {
				vectors[last].Hi = vector
			} else if vector < count {
				vectors = meter.Append(b.Meter, vectors, symbols.Range{Lo: vector, Hi: vector})
			}
		}
	}
	return vectors
}

// lowBits are the values of the lowest variables in 64 vectors in a row.
var lowBits = [wordBits]uint64{
	0xAAAAAAAAAAAAAAAA, 0xCCCCCCCCCCCCCCCC, 0xF0F0F0F0F0F0F0F0, 0xFF00FF00FF00FF00, 0xFFFF0000FFFF0000, 0xFFFFFFFF00000000,
}

// truthOf returns the values of a formula for the 64 vectors from first on.
func truthOf(postfix []string, bitOf []int, first rune, stack []uint64) uint64 {
	top := -1
	for i, token := range postfix {
		switch bit := bitOf[i]; {
		case token == "!":
			stack[top] = ^stack[top]
		case token == "&":
			top--
			stack[top] &= stack[top+1]
		case token == "|":
			top--
			stack[top] |= stack[top+1]
		case bit >= wordBits:
			top++
			stack[top] = -uint64(first >> bit & 1)
		case bit >= 0:
			top++
			stack[top] = lowBits[bit]
		default:
			top++
			stack[top], _ = constantOf(token)
		}
	}
	return stack[0]
}

func symbolsOfVectors(vectors []symbols.Range) symbols.Set {
	const shift = movedSurrogates - reading.FirstSurrogate
	for _, r := range vectors {
		if lo, hi := max(r.Lo, reading.FirstSurrogate), min(r.Hi, reading.LastSurrogate); lo <= hi {
			vectors = append(vectors, symbols.Range{Lo: lo + shift, Hi: hi + shift})
		}
	}
	return symbols.FromRanges(vectors...)
}
