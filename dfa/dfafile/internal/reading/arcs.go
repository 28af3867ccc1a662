package reading

import (
	"errors"
	"slices"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

func (r *Reader) addLabel(l Label) int32 {
	r.Meter.Charge(MapEntry + len(l.Text))
	r.Labels = meter.Append(r.Meter, r.Labels, l)
	return int32(len(r.Labels) - 1)
}

// AddArc adds an arc with the label of that number.
func (r *Reader) AddArc(from, to uint32, label int32) { r.AddMove(r.Meter, from, to, label) }

// Finish reads the labels, settles the alphabet, and returns the automaton.
func (r *Reader) Finish() *automaton.Graph {
	r.addArcs()
	return r.Graph(r.Meter, r.Alphabet)
}

// addArcs turns each arc into moves.
func (r *Reader) addArcs() {
	r.readLabels()
	r.Alphabet = r.mentioned()
	r.readTokens()
	r.Alphabet = r.mentioned()
	if slices.ContainsFunc(r.Labels, func(l Label) bool { return l.any }) {
		r.Alphabet = r.Alphabet.Union(r.GivenAlphabet)
	}

	// The set of a label takes its number, so most arcs are moves already.
	isPlain := make([]bool, len(r.Labels))
	for i, l := range r.Labels {
		if l.any {
			l.Set = r.Alphabet
		}
		r.AddSet(r.Meter, l.Set)
		isPlain[i] = !l.Empty && l.words == nil && l.expressions == nil
	}
	if !slices.Contains(isPlain, false) {
		return
	}
	s, t := r.NewSplicer(), term.NewTable(r.Alphabet, r.Meter)
	for _, a := range r.Moves { // as many as there are now
		if isPlain[a.Set] {
			continue
		}
		l := &r.Labels[a.Set]
		if l.Empty {
			r.AddMove(r.Meter, a.From, a.To, automaton.Epsilon)
		}
		for _, word := range l.words {
			s.word(a, word)
		}
		for _, tree := range l.expressions {
			s.Expression(a.From, a.To, t.Ref(r.Lower(t, tree, tree.Root, l.Line)))
		}
	}
}

// mentioned returns the alphabet so far, with the symbols of every label.
func (r *Reader) mentioned() symbols.Set {
	ranges := slices.Collect(r.Alphabet.Ranges())
	add := func(set symbols.Set) {
		for span := range set.Ranges() {
			ranges = meter.Append(r.Meter, ranges, span)
		}
	}
	for _, l := range r.Labels {
		add(l.Set)
		for _, word := range l.words {
			add(symbols.Of(word))
		}
		for _, tree := range l.expressions {
			add(tree.Mentioned)
		}
	}
	return symbols.FromRanges(ranges...)
}

// ParseIn reads a pattern, or says why it cannot.
func (r *Reader) ParseIn(dialect *syntax.Dialect, text string) (tree *syntax.Tree, cause string) {
	tree, err := syntax.Parse(r.Meter, text, dialect, term.ASCIIWord)
	if fault, ok := errors.AsType[*syntax.Error](err); ok && fault.Limit == nil {
		return nil, fault.Cause
	}
	return meter.Must(tree, err), ""
}

// Lower returns the meaning of a node of a tree, which stands on a line.
func (r *Reader) Lower(t *term.Table, tree *syntax.Tree, n *syntax.Node, line int) term.ID {
	e := meter.Must(tree.Lower(t, n))
	if t.Asserts(e) {
		r.Refuse(line, "an expression has an anchor or lookaround, which an automaton cannot hold")
	}
	return e
}
