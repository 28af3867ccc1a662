package reading

import (
	"fmt"
	"math"
	"strconv"

	"github.com/rxalg/rxalg/dfa/internal/stored"
)

// RequireAcceptor refuses an arc that writes something else than it reads.
func (r *Reader) RequireAcceptor(line int, in, out string) {
	if in != out && (!isEpsilonName(in) || !isEpsilonName(out)) {
		r.RefuseMachine(line, "a transducer", fmt.Sprintf("the arc reads %s and writes %s", stored.Quoted(in), stored.Quoted(out)))
	}
}

// IsWeight reports a number as OpenFst prints one.
func IsWeight(text string) bool {
	value, err := strconv.ParseFloat(text, 64)
	return err == nil && !math.IsNaN(value)
}

// IsPassable reads a weight. OpenFst's Infinity means "never".
func (r *Reader) IsPassable(line int, weight string) bool {
	value, err := strconv.ParseFloat(weight, 64)
	if err != nil || math.IsNaN(value) {
		r.Fail(line, "expected a weight, not %s", stored.Quoted(weight))
	}
	if value != 0 && !math.IsInf(value, 1) && !r.hasNotedWeights {
		r.hasNotedWeights = true
		r.Note("the weights are passed over: the language is the words that have a path")
	}
	return !math.IsInf(value, 1)
}

// IdentityPairNote is for a file whose format does not say what a:a means.
const IdentityPairNote = "a label that writes what it reads, as a:a does, is read as that symbol; --labels literal reads it symbol by symbol"

// IdentityPair reads a:a.
func IdentityPair(label string) (symbol string, ok bool) {
	symbol = label[:len(label)/2]
	return symbol, symbol != "" && label == symbol+":"+symbol
}
