// Package rules reads systems of equations and right-linear grammars. Each right side
// becomes a pattern with an empty group for each unknown, so the parsers of patterns read
// its coefficients, and the tree shows whether every unknown ends its term.
package rules

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/markup"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/reading"
	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// A reader reads equations and grammars. Each right side becomes a pattern, whose
// tree shows the terms.
type reader struct {
	*reading.Reader
	ruleNames
	notation notation
	dialect  *syntax.Dialect // of the patterns that the right sides become
	doubts   map[string]bool
	// trees go by pattern, since most right sides differ only in their unknowns.
	trees map[string]*syntax.Tree
	terms [][]parsedTerm // by unknown
	// isLeftLinear is set if every unknown opens its term.
	isLeftLinear bool
	// hasDigitCoefficients shows that 0 and 1 are symbols, and not ∅ and ε.
	hasDigitCoefficients bool
	mentioned            []symbols.Range
	hasAnySymbol         bool
}

// A parsedTerm is factors in a row, and then an unknown or noUnknown.
type parsedTerm struct {
	tree    *syntax.Tree
	factors []*syntax.Node
	unknown int
	line    int
}

// digitCoefficient is a digit that opens a term, and more of that term.
var digitCoefficient = markup.Pattern{Source: `[=+|∪(\[] *\d *[^\s+|∪]`}

// A Equation is as in dfafile.Equation.
type Equation struct {
	Name  string
	Terms []Term
}

// A Term is as in dfafile.Term.
type Term struct {
	Coefficient algebra.Expr
	Unknown     int
}

// noUnknown marks a constant, as dfafile.NoUnknown does.
const noUnknown = -1

// Read returns the automaton of the equations or the grammar in the text, and those
// as they are written.
func Read(r *reading.Reader) (*automaton.Graph, []Equation) { return readRules(r, rulesOf(r)) }

// A Production is a rule of a grammar that another format holds, in the notation of the text.
type Production struct {
	Line        int
	Left, Right string
}

// ReadProductions is Read for productions.
func ReadProductions(r *reading.Reader, productions []Production) (*automaton.Graph, []Equation) {
	rules := make([]rule, len(productions))
	for i, p := range productions {
		rules[i] = rule{name: p.Left, parts: []markup.Line{{Number: p.Line, Text: p.Right}}}
	}
	return readRules(r, rules)
}

func readRules(r *reading.Reader, rules []rule) (*automaton.Graph, []Equation) {
	s := &reader{Reader: r, doubts: map[string]bool{}, trees: map[string]*syntax.Tree{}, isLeftLinear: true}
	s.byName, s.stems = map[string]int{}, map[string]bool{}
	if r.Mode == reading.Tokens {
		r.Note("--labels tokens does not apply to equations and grammars, whose words are read symbol by symbol")
	}
	rules = s.startFirst(s.withoutPreamble(slices.DeleteFunc(rules, s.declaresAlphabet)))
	for _, rule := range rules {
		s.addUnknown(rule, rules[0])
	}
	s.requireContextFree(rules)
	s.chooseNotation(rules)
	s.hasDigitCoefficients = digitCoefficient.Get().MatchString(reading.Head(r.Text))
	sides := meter.Make[rightSide](r.Meter, len(rules))
	for i, rule := range rules {
		sides[i] = s.scan(rule)
		s.isLeftLinear = s.isLeftLinear && !slices.ContainsFunc(sides[i].unknowns, func(o occurrence) bool { return !o.isFirst })
	}
	s.terms = make([][]parsedTerm, len(s.byName))
	for i, rule := range rules {
		s.parse(rule, sides[i])
	}
	s.noteDoubtfulStart()
	if line := strings.TrimSpace(r.Text); r.IsDetected && !strings.ContainsAny(line, "\nε∅") && len(sides[0].unknowns) == 0 {
		r.Note("the one line is read as a rule; --from pattern reads it as a pattern")
	}
	return s.build()
}

// doubt notes a reading once, at the first line that has it.
func (s *reader) doubt(line int, text string) {
	if !s.doubts[text] && len(s.doubts) < reading.MostDoubtsNoted && s.Mode == reading.Guess {
		s.doubts[text] = true
		s.Note("line %d: %s", line, text)
	}
}

// declaresAlphabet takes a line such as Σ = {a, b}.
func (s *reader) declaresAlphabet(r rule) bool {
	if r.name != stored.AnyLetter {
		return false
	}
	found := wordSet.Get().FindStringSubmatch(r.parts[0].Text)
	if found != nil {
		s.Alphabet = symbols.Of(strings.NewReplacer(",", "", " ", "").Replace(found[1]))
	}
	return found != nil
}

// withoutPreamble drops what defines a grammar's parts above its rules, as V = {S, A} does.
func (s *reader) withoutPreamble(rules []rule) []rule {
	first := slices.IndexFunc(rules, func(r rule) bool {
		text := r.parts[0].Text
		return !r.isEquation || !strings.HasPrefix(text, "{") && !startLine.Get().MatchString(r.name+" = "+text)
	})
	if first <= 0 || rules[first].isEquation {
		return rules
	}
	s.Note("the definitions above line %d are passed over", rules[first].line())
	return rules[first:]
}

// startFirst moves the first rule of the start that the options or the file name to the front.
func (s *reader) startFirst(rules []rule) []rule {
	if len(rules) == 0 {
		s.Fail(0, "the file has no equation and no rule")
	}
	s.Starts, s.StartAssumed = []uint32{0}, true
	if found := startLine.Get().FindStringSubmatch(reading.Head(s.Text)); found != nil {
		if named := found[1] + found[2]; slices.ContainsFunc(rules, func(r rule) bool { return r.name == named }) {
			s.Start, s.StartAssumed = cmp.Or(s.Start, named), false
		}
	}
	if s.Start == "" {
		return rules
	}
	names := make([]string, len(rules))
	for i, rule := range rules {
		names[i] = stateName(rule.name)
	}
	s.Start = stateName(s.Start)
	start := s.AskedStart(names)
	return slices.Concat(rules[start:start+1], rules[:start], rules[start+1:])
}

func (s *reader) addUnknown(r, first rule) {
	if r.isEquation != first.isEquation {
		s.Fail(r.line(), "lines %d and %d are an equation and a rule of a grammar, and a file can hold only one kind", first.line(), r.line())
	}
	switch _, isNew := s.define(r.name); {
	case isNew:
		s.AddState(s.Meter, stateName(r.name), false)
	case r.isEquation:
		s.Fail(r.line(), "%s has an equation already", stored.Quoted(r.name))
	}
}

// requireContextFree refuses a left side such as aA, which would pass for a name.
func (s *reader) requireContextFree(rules []rule) {
	for _, r := range rules {
		first, size := utf8.DecodeRuneInString(r.name)
		_, isContext := s.byName[r.name[size:]]
		if isContext && !r.isEquation && unicode.IsLower(first) && markup.IsCapital(r.name[size:]) {
			s.Refuse(r.line(), "the rule is not right-linear: its left side, %s, is more than a nonterminal; write <%s> if that is a name", stored.Quoted(r.name), r.name)
		}
	}
}

// noteDoubtfulStart is for a file whose first rule may not be the start's.
func (s *reader) noteDoubtfulStart() {
	isUsed := make([]bool, len(s.terms))
	for from, terms := range s.terms {
		for _, t := range terms {
			if t.unknown != noUnknown && t.unknown != from {
				isUsed[t.unknown] = true
			}
		}
	}
	if s.Start == "" && (slices.Contains(isUsed[1:], false) || s.byName["S"] > 0 || s.byName["<S>"] > 0) {
		s.Note("the start is taken to be %s, which comes first; --start names another", stored.Quoted(s.Names[0]))
	}
}

func (s *reader) parse(r rule, side rightSide) {
	pattern := string(side.pattern)
	if s.dialect.CodeUnits { // a class is of whole symbols
		pattern = "/" + pattern + "/u"
		for i := range side.unknowns {
			side.unknowns[i].offset += len("/")
		}
	}
	p := termSplitter{reader: s, side: side, tree: s.trees[pattern], rule: r}
	if p.tree == nil {
		var cause string
		p.tree, cause = s.ParseIn(s.dialect, pattern)
		if p.tree == nil {
			s.Fail(r.line(), "the right side of %s is faulty: %s", stored.Quoted(r.name), cause)
		}
		for _, note := range p.tree.Notes {
			s.doubt(r.line(), note.Text)
		}
		s.trees[pattern] = p.tree
		p.mention(p.tree.Root)
	}
	p.split(nil, p.tree.Root)
}
