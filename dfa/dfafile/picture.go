package dfafile

import (
	"fmt"
	"slices"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

const (
	// The most symbols that a picture shows of a class, and of a state's label.
	longestClass = 40
	longestLabel = 80

	edgesPerState = 3

	onDrawing limit.Kind = "drawing"
)

// A view is the part of a DFA that is shown: the start, and the live states with
// the edges between them.
type view struct {
	*writer
	live []bool // nil if all are shown
}

func (w *writer) view() view {
	if w.ShowDead {
		return view{writer: w}
	}
	return view{w, w.t.Live(w.m)}
}

func (v view) isLive(state int) bool { return v.live == nil || v.live[state] }

// states yields the states shown.
func (v view) states(yield func(int) bool) {
	for state := range v.t.Len() {
		if (state == 0 || v.isLive(state)) && !yield(state) {
			return
		}
	}
}

func (v view) edges(state int) []dfa.Edge {
	v.m.Work(v.t.Classes().Len())
	return slices.DeleteFunc(v.d.Edges(state), func(e dfa.Edge) bool { return !v.isLive(e.To) })
}

// stateLabel returns the text in a state, and whether that is its expression.
func (w *writer) stateLabel(state int) (text string, isExpression bool) {
	if w.Derivatives {
		text = w.expression(state)
	}
	if isExpression = text != ""; !isExpression {
		text = syntax.Visible(w.d.Name(state))
	}
	short := shortened(text, longestLabel)
	if short != text {
		w.note("the picture cuts the labels of states at %d symbols; --format table gives them whole", longestLabel)
	}
	return short, isExpression
}

// edgeLabel returns the text on an edge, and the class whole if that is longer.
func (w *writer) edgeLabel(edge dfa.Edge) (text, whole string) {
	whole = classText(edge.Symbols)
	if text = shortened(whole, longestClass); text == whole {
		return text, ""
	}
	w.note("the picture cuts classes at %d symbols, marked by …; --format table gives them whole", longestClass)
	return text + " (" + counted(edge.Symbols.Len(), "symbol") + ")", whole
}

// A picture is a view that is small enough to lay out. Node 0 is the start.
type picture struct {
	nodes  []node
	arrows []arrow
}

type node struct {
	state              int
	label              string
	boxed, isAccepting bool
	at                 point
}

type arrow struct {
	from, to     int // nodes
	label, whole string
	// Graphviz gives a route of Bézier control points, and a place for the label.
	route   []point
	labelAt point
}

// A point is in 72nds of an inch, with y rising upwards.
type point struct{ x, y float64 }

// picture returns the view as a picture, or nil if it has too many states or edges.
func (v view) picture() *picture {
	p, nodeOf := &picture{}, map[int]int{}
	for state := range v.states {
		if len(p.nodes) == v.MaxDrawn {
			return nil
		}
		nodeOf[state] = len(p.nodes)
		n := node{state: state, isAccepting: v.d.Accepting(state)}
		n.label, n.boxed = v.stateLabel(state)
		p.nodes = meter.Append(v.m, p.nodes, n)
	}
	for from, n := range p.nodes {
		for _, edge := range v.edges(n.state) {
			if len(p.arrows)/edgesPerState == v.MaxDrawn {
				return nil
			}
			a := arrow{from: from, to: nodeOf[edge.To]}
			a.label, a.whole = v.edgeLabel(edge)
			p.arrows = meter.Append(v.m, p.arrows, a)
		}
	}
	return p
}

func (w *writer) mustPicture() *picture {
	p := w.view().picture()
	if p == nil {
		meter.Fail(fmt.Errorf("the automaton is too large to draw: with %s it is %w states, or %d times as many edges; "+
			"write --format table or dot, or raise --max-drawn",
			counted(w.t.Len(), "state"), &limit.Error{Kind: onDrawing, Limit: int64(w.MaxDrawn)}, edgesPerState))
	}
	return p
}
