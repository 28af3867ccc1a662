package dfafile

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/markup"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/rules"
	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// grammarShortClass is the most symbols that get an alternative each, as in a textbook.
const grammarShortClass = 4

// A grammarWriter has a nonterminal for each state, and writes the start's rule first.
type grammarWriter struct {
	view
	names map[string]bool // those of one symbol, which a terminal must not look like
}

func (w *writer) grammar() {
	w.joinStarts()
	g := grammarWriter{w.view(), map[string]bool{}}
	for state := uint32(0); state < w.Len() && w.Labels.Named(); state++ {
		name := w.Labels.Name(state)
		if strings.ContainsAny(name, `<>⟨⟩|"'#/,;\&`) && !isSetName(name) || syntax.Visible(name) != name {
			w.Note("the nonterminals are written as q0, q1 and so on, since one cannot be named %s", stored.Quoted(name))
			w.Labels = automaton.Labels{}
		}
		if utf8.RuneCountInString(name) == 1 {
			g.names[name] = true
		}
	}
	g.rule(w.Starts[0])
	for state := range g.states {
		if state != w.Starts[0] {
			g.rule(state)
		}
	}
}

// isSetName reports a name such as {p,q}.
func isSetName(name string) bool {
	return strings.HasPrefix(name, "{") && tableName(name) == name
}

func (g grammarWriter) rule(state uint32) {
	var alternatives []string
	for _, edge := range g.edges(state) {
		target := string(g.AppendName(nil, edge.To, nonterminal))
		if edge.Symbols.IsEmpty() {
			alternatives = append(alternatives, target)
		}
		for _, terminal := range g.terminals(edge.Symbols) {
			alternatives = append(alternatives, terminal+" "+target)
		}
	}
	if g.Accept[state] {
		alternatives = append(alternatives, epsilon)
	}
	g.printf("%s -> %s\n", g.AppendName(nil, state, nonterminal), cmp.Or(strings.Join(alternatives, " | "), "∅"))
}

// terminals returns a class, or else each symbol of one that is short or only a list.
func (g grammarWriter) terminals(set symbols.Set) (list []string) {
	if set.Len() > grammarShortClass {
		if class := stored.ClassText(set); strings.ContainsAny(class, `-\^`) {
			return []string{class}
		}
	}
	for symbol := range set.Symbols() {
		text := string(symbol)
		if !rules.IsBareTerminal(symbol) || unicode.IsUpper(symbol) || g.names[text] || syntax.MathMeaning(symbol) != symbol {
			text = strconv.Quote(text)
		}
		list = append(list, text)
	}
	return list
}

// nonterminal puts in angle brackets all but a word that starts with a letter.
func nonterminal(name string) string {
	first, size := utf8.DecodeRuneInString(name)
	hasContext := unicode.IsLower(first) && markup.IsCapital(name[size:]) // as aA has
	if unicode.IsLetter(first) && !hasContext && markup.IsWord(name) && !markup.IsEpsilon(name) && name != stored.AnyLetter {
		return name
	}
	return "<" + name + ">"
}
