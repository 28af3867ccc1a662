package dfafile

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/markup"
	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

const (
	// The most symbols that a picture shows of a class, and of a state's label.
	longestClass = 40
	longestLabel = 80

	edgesPerState = 3

	epsilon = "ε"

	onDrawing limit.Kind = "drawing"
)

// A view is the part of an automaton that is shown: all of an NFA, and of a DFA
// the start, and the live states with the edges between them.
type view struct {
	*writer
	live []bool // nil if all are shown
}

func (w *writer) view() view {
	if w.ShowDead || w.NFA != nil {
		return view{writer: w}
	}
	return view{w, w.DFA.Live(w.m)}
}

func (v view) isLive(state uint32) bool { return v.live == nil || v.live[state] }

// states yields the states shown.
func (v view) states(yield func(uint32) bool) {
	for state := range v.Len() {
		if (state == 0 || v.isLive(state)) && !yield(state) {
			return
		}
	}
}

func (v view) edges(state uint32) []stored.Edge {
	return slices.DeleteFunc(v.Edges(state), func(e stored.Edge) bool { return !v.isLive(e.To) })
}

// stateLabel returns the text in a state, and whether that is its expression.
func (w *writer) stateLabel(state uint32) (text string, isExpression bool) {
	if w.Derivatives {
		text = w.expression(state)
	}
	isExpression = text != ""
	if !isExpression {
		text = syntax.Visible(w.Labels.Name(state))
	}
	short := stored.Shortened(text, longestLabel)
	if short != text {
		w.Note("the picture cuts the labels of states at %d symbols; --format table gives them whole", longestLabel)
	}
	return short, isExpression
}

// edgeLabel returns the text on an edge, and the class whole if that is longer.
func (w *writer) edgeLabel(edge stored.Edge) (text, whole string) {
	if edge.Symbols.IsEmpty() {
		return epsilon, ""
	}
	whole = stored.ClassText(edge.Symbols)
	text = stored.Shortened(whole, longestClass)
	if text == whole {
		return text, ""
	}
	w.Note("the picture cuts classes at %d symbols, marked by …; --format table gives them whole", longestClass)
	return text + " (" + markup.Counted(edge.Symbols.Len(), "symbol") + ")", whole
}

// A picture is a view that is small enough to lay out.
type picture struct {
	nodes  []node
	arrows []arrow
}

type node struct {
	state                       uint32
	label                       string
	boxed, isStart, isAccepting bool
	at                          point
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
	p, nodeOf := &picture{}, map[uint32]int{}
	for state := range v.states {
		if len(p.nodes) == v.MaxDrawn {
			return nil
		}
		nodeOf[state] = len(p.nodes)
		n := node{state: state, isStart: v.IsStart(state), isAccepting: v.Accept[state]}
		n.label, n.boxed = v.stateLabel(state)
		p.nodes = meter.Append(v.m, p.nodes, n)
	}
	for from, n := range p.nodes {
		arrowTo := map[uint32]int{}
		for _, edge := range v.edges(n.state) {
			label, whole := v.edgeLabel(edge)
			if i, hasEpsilon := arrowTo[edge.To]; hasEpsilon { // one arrow between two nodes
				p.arrows[i].label, p.arrows[i].whole = epsilon+", "+label, whole
				continue
			}
			if len(p.arrows)/edgesPerState == v.MaxDrawn {
				return nil
			}
			arrowTo[edge.To] = len(p.arrows)
			p.arrows = meter.Append(v.m, p.arrows, arrow{from: from, to: nodeOf[edge.To], label: label, whole: whole})
		}
	}
	return p
}

func (w *writer) mustPicture() *picture {
	p := w.view().picture()
	if p == nil {
		meter.Fail(fmt.Errorf("the automaton is too large to draw: with %s it is %w states, or %d times as many edges; "+
			"write --format table or dot, or raise --max-drawn",
			markup.Counted(int(w.Len()), "state"), &limit.Error{Kind: onDrawing, Limit: int64(w.MaxDrawn)}, edgesPerState))
	}
	return p
}

// starts returns the nodes that are starts.
func (p *picture) starts() (nodes []int) {
	for i, n := range p.nodes {
		if n.isStart {
			nodes = append(nodes, i)
		}
	}
	return nodes
}

// startMarker names the unseen node that points at one of the starts.
func startMarker(index int) string {
	if index == 0 {
		return "start"
	}
	return "start" + strconv.Itoa(index)
}
