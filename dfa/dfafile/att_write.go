package dfafile

import (
	"fmt"
	"strconv"
	"unicode"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// Special symbols of AT&T text, as foma and HFST spell them.
const (
	attEpsilon = "@0@"
	attOther   = "@_IDENTITY_SYMBOL_@" // any symbol that the file does not name
	attSpace   = "@_SPACE_@"
	attTab     = "@_TAB_@"
	// attCodePoint is ours, for what cannot stand in a line of text.
	attCodePoint = "@_U+%04X_@"
)

// attMostSymbols bounds the symbols named, since each takes a line for each state.
const attMostSymbols = 1 << 16

// An attArc is one line for each state that has a move on its class.
type attArc struct {
	class  int
	symbol string
}

// attArcs lists the symbols on the edges shown. Over all of Unicode the class of
// "all the rest" is attOther, which needs every other symbol to be named.
func (v view) attArcs() (arcs []attArc, hasOther bool) {
	used := make([]bool, v.t.Classes().Len())
	for state := range v.states {
		v.m.Work(len(used))
		for class, to := range v.t.Row(uint32(state)) {
			used[class] = used[class] || v.isLive(int(to))
		}
	}
	columns := v.columns()
	if last := len(columns) - 1; v.d.Alphabet().Equal(symbols.All()) && used[columns[last].class] && columns[last].set.Len() > attMostSymbols {
		hasOther = true
		v.note("%s stands for every symbol that the file does not name, as in foma and HFST; "+
			"OpenFst takes it for one symbol, so for that give --alphabet", attOther)
	}
	for i, c := range columns {
		switch {
		case hasOther && i == len(columns)-1:
			arcs = append(arcs, attArc{c.class, attOther})
		case !used[c.class] && !hasOther:
		case len(arcs)+c.set.Len() > attMostSymbols:
			meter.Fail(unsupportedError(fmt.Sprintf("AT&T text has no classes, and %s has %s, too many for a line each; "+
				"narrow it with --alphabet, or use --format json", shortened(classText(c.set), longestClass), counted(c.set.Len(), "symbol"))))
		default:
			for r := range c.set.Symbols() {
				arcs = append(arcs, attArc{c.class, v.attSymbol(r)})
			}
		}
	}
	return arcs, hasOther
}

func (w *writer) attSymbol(r rune) string {
	if r != ' ' && unicode.IsPrint(r) {
		return string(r)
	}
	w.note("AT&T text cannot hold spaces and control symbols as they are: they are written as %s, %s and as in "+attCodePoint+
		", which rxalg reads back and other programs may take for tokens", attSpace, attTab, '\n')
	switch r {
	case ' ':
		return attSpace
	case '\t':
		return attTab
	}
	return fmt.Sprintf(attCodePoint, r)
}

func (w *writer) att() {
	v := w.view()
	arcs, hasOther := v.attArcs()
	var line []byte
	for state := range v.states {
		row, written := w.t.Row(uint32(state)), false
		for _, arc := range arcs {
			// The start names even the symbols that lead nowhere, lest they count as "other".
			if to := row[arc.class]; v.isLive(int(to)) || hasOther && state == 0 {
				line = append(strconv.AppendInt(line[:0], int64(state), 10), '\t')
				line = append(strconv.AppendUint(line, uint64(to), 10), '\t')
				line = append(append(append(append(line, arc.symbol...), '\t'), arc.symbol...), '\n')
				w.put(line)
				written = true
			}
		}
		if state == 0 && !written { // the first line's source is the start
			w.printf("0\t%d\t%s\t%s\n", w.t.Len(), attEpsilon, attEpsilon)
		}
	}
	for state := range v.states {
		if w.d.Accepting(state) {
			line = append(strconv.AppendInt(line[:0], int64(state), 10), '\n')
			w.put(line)
		}
	}
}

func (w *writer) attSymbols() {
	arcs, _ := w.view().attArcs()
	w.printf("%s\t0\n", attEpsilon)
	for i, arc := range arcs {
		w.printf("%s\t%d\n", arc.symbol, i+1)
	}
}
