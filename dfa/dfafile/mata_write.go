package dfafile

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rxalg/rxalg/dfa/dfafile/internal/markup"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/mata"
	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// mataEpsilon is the name that %Epsilon gives to the empty word.
const mataEpsilon = "<eps>"

func (w *writer) mata() {
	s := w.view().spelling()
	areMarked := s.hasMataMarks()
	for _, class := range s.names {
		for i, name := range class {
			class[i] = mataToken(name)
		}
	}
	w.printf("%s\n", mata.Explicit)
	w.printf("%s\n", strings.Join(append([]string{"%Alphabet-enum"}, s.all()...), " "))
	if w.HasEpsilon() {
		w.Note("the ε-moves are written with %%Epsilon, which the format describes; a program that passes over it takes %s for a symbol", mataEpsilon)
		w.printf("%%Epsilon %s\n", mataEpsilon)
	}
	list := func(key string, isListed func(state uint32) bool) {
		line := []byte(key)
		for state := range s.states {
			if isListed(state) {
				line = w.AppendName(append(line, ' '), state, mataToken)
			}
		}
		if len(line) > len(key) {
			w.put(append(line, '\n'))
		}
	}
	if !areMarked {
		list("%States-enum", func(uint32) bool { return true })
	}
	list("%Initial", w.IsStart)
	list("%Final", func(state uint32) bool { return w.Accept[state] })
	var line []byte
	var steps []automaton.Step
	spelled := slices.Concat([][]string{{mataEpsilon}}, s.names) // by class plus one
	for state := range s.states {
		steps = s.liveSteps(steps, state)
		for _, step := range s.inOrder(steps) {
			for _, symbol := range spelled[step.Class+1] {
				line = append(append(w.AppendName(line[:0], state, mataToken), ' '), symbol...)
				line = append(w.AppendName(append(line, ' '), step.To, mataToken), '\n')
				w.put(line)
			}
		}
	}
}

// hasMataMarks reports whether Mata knows the states by the q that starts their names,
// and so needs no list of them. It drops the names if Mata would take one for a symbol.
func (s *spelling) hasMataMarks() bool {
	if !s.Labels.Named() {
		return true
	}
	areMarked := true
	for state := range s.states {
		name := s.Labels.Name(state)
		isSymbol := utf8.RuneCountInString(name) == 1 && s.Alphabet().Contains([]rune(name)[0])
		if isSymbol || syntax.Visible(name) != name {
			s.Note("the states are written as q0, q1 and so on, since Mata cannot have one named %s here", stored.Quoted(name))
			s.Labels = automaton.Labels{}
			return true
		}
		areMarked = areMarked && strings.HasPrefix(name, "q") && mataToken(name) == name
	}
	return areMarked
}

// mataToken quotes all but a word.
func mataToken(text string) string {
	if markup.IsWord(text) {
		return text
	}
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(text) + `"`
}
