package dfafile

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/latex"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// textWidth is the room for a label, in symbols, where TeX shows one that its
// fonts lack by its code point.
func textWidth(label string) int {
	const codePointWidth = 6
	width := 0
	for _, r := range label {
		if _, inFonts := latex.Code(string(r)); inFonts {
			width += syntax.Columns(string(r))
		} else {
			width += codePointWidth
		}
	}
	return width
}

// size returns the width and height of a node, with room around its label.
func (n node) size(symbolWidth float64) point {
	width := symbolWidth * max(float64(textWidth(n.label))+3, 5)
	if n.boxed {
		return point{width, 4.5 * symbolWidth}
	}
	return point{width, width}
}

// layers places each state shown in the column of its distance from the start,
// and returns columns and rows by state. Unreachable states come last.
func (v view) layers() []point {
	depth, deepest := v.depths()
	places, rows := meter.Make[point](v.m, int(v.Len())), meter.Make[float64](v.m, int(deepest)+2)
	for state := range v.states {
		column := min(depth[state], deepest+1)
		places[state] = point{float64(column), -rows[column]}
		rows[column]++
	}
	for state := range v.states {
		places[state].y += (rows[int(places[state].x)] - 1) / 2
	}
	return places
}

// depths returns the distance of each state shown from a start, or automaton.None.
func (v view) depths() (depth []uint32, deepest uint32) {
	depth = meter.Make[uint32](v.m, int(v.Len()))
	for state := range v.Len() {
		if !v.IsStart(state) {
			depth[state] = automaton.None
		}
	}
	var steps []automaton.Step
	for queue := slices.Clone(v.Starts); len(queue) > 0; queue = queue[1:] {
		deepest, steps = depth[queue[0]], v.Steps(steps, queue[0], automaton.None)
		for _, step := range steps {
			if depth[step.To] == automaton.None && v.isLive(step.To) {
				depth[step.To], queue = deepest+1, append(queue, step.To)
			}
		}
	}
	return depth, deepest
}

// placeInLayers is the layout for want of Graphviz. It gives no routes.
func (v view) placeInLayers(p *picture, symbolWidth float64) {
	var largest point
	for _, n := range p.nodes {
		size := n.size(symbolWidth)
		largest = point{max(largest.x, size.x), max(largest.y, size.y)}
	}
	widestLabel := 0
	for i, a := range p.arrows {
		p.arrows[i].route, widestLabel = nil, max(widestLabel, textWidth(a.label))
	}
	step := point{largest.x + symbolWidth*float64(widestLabel+8), largest.y + symbolWidth*9}
	places := v.layers()
	for i, n := range p.nodes {
		p.nodes[i].at = point{places[n.state].x * step.x, places[n.state].y * step.y}
	}
}
