package query

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/arden/convert"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// ConvertOptions are read by convert.
type ConvertOptions struct {
	// Exact tolerates no difference for the sake of a readable result.
	Exact bool `json:"exact"`
	// Split asks for several patterns that must or must not be found.
	Split bool `json:"split"`
}

// A Conversion answers convert.
type Conversion struct {
	Regex
	Keeps convert.Keeps `json:"keeps"`
}

// A SplitConversion answers convert with Split.
type SplitConversion struct {
	done
	AllOf  []string `json:"all_of"`
	NoneOf []string `json:"none_of"`
}

// WriteText implements Answer.
func (s *SplitConversion) WriteText(_ context.Context, w io.Writer) error {
	var text strings.Builder
	for _, pattern := range s.AllOf {
		text.WriteString("must find:     " + pattern + "\n")
	}
	for _, pattern := range s.NoneOf {
		text.WriteString("must not find: " + pattern + "\n")
	}
	_, err := io.WriteString(w, text.String())
	return err
}

// A converting is a request to convert, with its operand read.
type converting struct {
	*request
	store   *algebra.Store
	pattern string
	options convert.Options
}

func convertOp(q *request) (Answer, error) {
	c, err := q.converting()
	if err != nil {
		return nil, err
	}
	if q.Split {
		return c.split()
	}
	result, err := convert.Pattern(q.ctx, c.store, c.pattern, c.options, q.budget)
	if err != nil {
		c.offerAfterFailure(err)
		return nil, err
	}
	q.notes = append(q.notes, result.Notes...)
	c.offer(length(result.Pattern), result.Keeps)
	return &Conversion{Regex{Regex: result.Pattern}, result.Keeps}, nil
}

func (q *request) converting() (*converting, error) {
	if q.To == "" {
		return nil, errors.New("convert needs the syntax to write: give --to, or in a batch the field \"to\"")
	}
	to, err := syntax.NamedForWriting(q.To)
	if err != nil {
		return nil, err
	}
	// A conversion is always about a search, whatever the question says.
	asked := q.Question
	searching := *asked
	searching.Search, q.Question = true, &searching
	o, err := q.operandAsGiven(symbols.Set{})
	q.Question = asked
	if err != nil {
		return nil, err
	}
	if o.tree == nil {
		return nil, o.blame(errors.New("convert takes a pattern, and this is an automaton: toregex --anchored writes a pattern for it"))
	}
	options := convert.Options{From: algebra.Syntax(o.dialect.Name), To: algebra.Syntax(to.Name), Exact: q.Exact}
	options.Anchored = q.Anchored || o.dialect.Wildcards && !q.Search
	if o.dialect.Textbook && !options.Anchored && !q.Search {
		q.note("the result is for a search, and has no anchors; add --anchored to match whole texts alone")
	}
	return &converting{q, o.expr.Store(), o.tree.Pattern, options}, nil
}

func (c *converting) split() (Answer, error) {
	parts, err := convert.Split(c.ctx, c.store, c.pattern, c.options, c.budget)
	if err != nil {
		c.offerAfterFailure(err)
		return nil, err
	}
	c.notes = append(c.notes, parts.Notes...)
	c.offerAlphabet(lengthOfParts(parts), convert.Texts)
	return &SplitConversion{AllOf: parts.AllOf, NoneOf: parts.NoneOf}, nil
}

func length(pattern string) int { return utf8.RuneCountInString(pattern) }

func lengthOfParts(parts convert.Parts) int {
	return length(strings.Join(slices.Concat(parts.AllOf, parts.NoneOf), ""))
}

// noResult stands for the length of a result that was not found.
const noResult = 1 << 30

func (c *converting) offerAfterFailure(err error) {
	if _, isLimit := errors.AsType[*limit.Error](err); isLimit || errors.Is(err, errors.ErrUnsupported) {
		c.offer(noResult, convert.Texts)
	}
}

// offer points to the flags that give a better result. Where a result is huge for its
// lookaheads, another alphabet would take as long again, and leave it unreadable.
func (c *converting) offer(resultLength int, keeps convert.Keeps) {
	splits := c.offerSplit(resultLength)
	if !splits || resultLength <= longestReadable {
		c.offerAlphabet(resultLength, keeps)
	}
}

// longestReadable is about a screenful of pattern.
const longestReadable = 2000

// isLong reports whether a result has grown so much that a shorter one is worth a search.
func (c *converting) isLong(resultLength int) bool {
	const slack = 40 // about what a few respelled tokens add
	return resultLength > 2*length(c.pattern)+slack
}

// offerSplit points to Split, if that gives several parts that are shorter together.
func (c *converting) offerSplit(resultLength int) (offered bool) {
	if c.Split || !c.isLong(resultLength) {
		return false
	}
	parts, err := convert.Split(c.ctx, c.store, c.pattern, c.options, c.offerBudget(resultLength))
	count := len(parts.AllOf) + len(parts.NoneOf)
	offered = err == nil && (count > 1 || len(parts.NoneOf) > 0) && lengthOfParts(parts) < resultLength
	if offered {
		c.note("--split gives patterns that must or must not be found: %d of them, of %d symbols in all", count, lengthOfParts(parts))
	}
	return offered
}

// offerAlphabet points to printable ASCII, if that keeps more or halves a long result.
func (c *converting) offerAlphabet(resultLength int, keeps convert.Keeps) {
	const offer = "if the texts are printable ASCII, --alphabet '[ -~]' "
	isLong := c.isLong(resultLength)
	if c.Alphabet != nil || !isLong && (c.Split || keeps == convert.Groups) {
		return
	}
	store := algebra.NewStore(algebra.WithAlphabet(symbols.Between(' ', '~')), algebra.WithWordSymbols(c.store.WordSymbols()))
	if c.Split {
		parts, err := convert.Split(c.ctx, store, c.pattern, c.options, c.offerBudget(resultLength/2))
		if err == nil && lengthOfParts(parts) <= resultLength/2 {
			c.note(offer+"gives patterns of %d symbols in all", lengthOfParts(parts))
		}
		return
	}
	switch result, err := convert.Pattern(c.ctx, store, c.pattern, c.options, c.offerBudget(resultLength)); {
	case err != nil:
	case result.Pattern == c.pattern && result.Keeps == convert.Groups:
		c.note(offer + "keeps the pattern unchanged")
	case result.Keeps != keeps && result.Keeps == convert.Groups:
		c.note(offer + "keeps the match and groups")
	case isLong && length(result.Pattern) <= resultLength/2:
		c.note(offer+"gives a result of %d symbols", length(result.Pattern))
	}
}

// offerBudget bounds the search for a result to offer, which is of no use if it is long.
func (c *converting) offerBudget(longest int) limit.Budget {
	budget := c.adviceBudget()
	budget.Length = min(budget.Length, max(longest, 1), longestReadable+2*length(c.pattern))
	return budget
}
