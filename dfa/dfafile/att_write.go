package dfafile

import (
	"slices"
	"strconv"

	"github.com/rxalg/rxalg/dfa/dfafile/internal/reading"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
)

// attChunk is how many bytes of lines are gathered for one write.
const attChunk = 32 << 10

type attWriter struct {
	*spelling
	// endings has, by class plus one, what follows the target on each line.
	endings [][]string
	numbers []uint32 // by state, or nil if each has its own
	lines   []byte
}

func (w *writer) att() {
	w.joinStarts()
	a := &attWriter{spelling: w.view().spelling()}
	for _, names := range slices.Concat([][]string{{reading.EpsilonName}}, a.names) {
		endings := make([]string, len(names))
		for i, name := range names {
			endings[i] = "\t" + name + "\t" + name + "\n"
		}
		a.endings = append(a.endings, endings)
	}
	a.takeNumbersFromNames()
	a.start()
	var steps []automaton.Step
	for state := range a.states {
		if state != w.Starts[0] {
			steps = a.liveSteps(steps, state)
			a.arcs(state, steps)
		}
	}
	for state := range a.states {
		if w.Accept[state] {
			a.lines = append(a.appendState(a.lines, state), '\n')
			a.flushIfFull()
		}
	}
	w.put(a.lines)
}

// takeNumbersFromNames lets an NFA that was read from AT&T text keep its numbers.
func (a *attWriter) takeNumbersFromNames() {
	if a.NFA == nil || !a.Labels.Named() {
		return
	}
	numbers, highest := meter.Make[uint32](a.m, int(a.Len())), uint32(0)
	for state := range a.Len() {
		name := a.Labels.Name(state)
		number, err := strconv.ParseUint(name, 10, 31)
		if err != nil || len(name) > 1 && name[0] == '0' {
			return
		}
		numbers[state], highest = uint32(number), max(highest, uint32(number))
	}
	a.numbers = append(numbers, highest+1)
}

// start writes at least one line, since the first line's source is the start.
func (a *attWriter) start() {
	start := a.Starts[0]
	steps := a.liveSteps(nil, start)
	switch {
	case a.hasOther && a.DFA != nil: // a symbol that leads nowhere is named, lest it count as "other"
		steps = a.Steps(steps, start, automaton.None)
	case a.hasOther:
		for class, isUsed := range a.isUsed {
			if !isUsed {
				steps = append(steps, automaton.Step{Class: int32(class), To: a.Len()})
			}
		}
	}
	if len(steps) == 0 {
		steps = append(steps, automaton.Step{Class: automaton.Epsilon, To: a.Len()})
	}
	a.arcs(start, steps)
}

func (a *attWriter) arcs(from uint32, steps []automaton.Step) {
	var buffer [len("4294967295\t")]byte
	source := append(a.appendState(buffer[:0], from), '\t')
	for _, step := range a.inOrder(steps) {
		for _, ending := range a.endings[step.Class+1] {
			a.lines = append(a.appendState(append(a.lines, source...), step.To), ending...)
		}
		a.flushIfFull()
	}
}

func (a *attWriter) appendState(line []byte, state uint32) []byte {
	if a.numbers != nil {
		state = a.numbers[state]
	}
	return strconv.AppendUint(line, uint64(state), 10)
}

func (a *attWriter) flushIfFull() {
	if len(a.lines) >= attChunk {
		a.put(a.lines)
		a.lines = a.lines[:0]
	}
}

func (w *writer) attSymbols() {
	names := w.view().spelling().all()
	w.printf("%s\t0\n", reading.EpsilonName)
	for i, name := range names {
		w.printf("%s\t%d\n", name, i+1)
	}
}
