package scan

import (
	"slices"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A prefilter turns away the texts that lack something which every match has, and
// in a search skips the text before it. Looking for that is several times as fast
// as a DFA, in which each step waits for the one before.
type prefilter struct {
	needles []needle // one of which every match holds
	window  *window  // which takes their place; with neither, nothing is known
	// credit rises with each text that is turned away or much shortened, and else falls.
	// While it is negative the prefilter rests, and counts texts up to zero.
	credit int
}

const (
	// mostNeedles is about where their searches together cost as much as the DFA.
	mostNeedles = 4
	// needleDepth is how deep in an expression literals are looked for.
	needleDepth = 6
	// longestNeedle is in bytes: more would hardly turn more texts away.
	longestNeedle = 32
	// A prefilter is worth its time if it turns away one text in rejectionCredit.
	rejectionCredit, mostCredit, restingTexts = 4, 64, 4096
)

func newPrefilter(t *term.Table, e term.ID) prefilter {
	// A pattern that is bounded at its start soon rejects by itself.
	head, rest := t.Split(e)
	if _, longest := t.Lengths(head); longest != term.Unbounded {
		return prefilter{}
	}
	f := needleFinder{t, map[term.ID][]needle{}}
	if head != t.All() || t.HasLookbehind() || !t.Alphabet().Equal(symbols.All()) {
		return prefilter{needles: f.needles(e, needleDepth), credit: mostCredit}
	}
	// Matching starts a symbol before any match can, since an anchor may look at it.
	p := prefilter{needles: f.ofSequence(t.AppendFactors(nil, rest), 1, needleDepth), credit: mostCredit}
	if len(p.needles) != 1 || !p.needles[0].isSelective() {
		p.window = newWindow(t, rest)
	}
	return p
}

func (p *prefilter) exists() bool { return p.needles != nil || p.window != nil }

// start returns where in text matching can start, or -1 if text cannot match.
func (p *prefilter) start(text string) int {
	if p.credit < 0 {
		p.credit++
		if p.credit == 0 {
			p.credit = mostCredit
		}
		return 0
	}
	start := p.look(text)
	if start < 0 || start > len(text)/4 {
		p.credit = min(p.credit+rejectionCredit, mostCredit)
	} else if p.credit--; p.credit == 0 {
		p.credit = -restingTexts
	}
	return start
}

func (p *prefilter) look(text string) int {
	if p.window != nil {
		return backUp(text, p.window.index(text), 1)
	}
	for i := range p.needles {
		if at := p.needles[i].index(text); at >= 0 {
			return backUp(text, at, p.needles[i].lead)
		}
	}
	return -1
}

// backUp returns the start of the symbol that is count before text[at], or else 0.
// It leaves -1 as it is.
func backUp(text string, at int, count int64) int {
	if count >= int64(at) {
		return min(at, 0)
	}
	for ; count > 0 && at > 0; count-- {
		_, size := utf8.DecodeLastRuneInString(text[:at])
		at -= size
	}
	return at
}

type needleFinder struct {
	t     *term.Table
	known map[term.ID][]needle
}

// needles returns literals one of which is in every match of e, or nil.
func (f *needleFinder) needles(e term.ID, depth int) []needle {
	if known, ok := f.known[e]; ok || depth == 0 {
		return known
	}
	var best []needle
	switch t := f.t; t.Op(e) {
	case term.OpSet, term.OpConcat:
		best = f.ofSequence(t.AppendFactors(nil, e), unbounded, depth)
	case term.OpInter:
		for _, operand := range t.Operands(e) {
			best = better(best, f.needles(operand, depth-1))
		}
	case term.OpUnion:
		for _, operand := range t.Operands(e) {
			own := f.needles(operand, depth-1)
			if own == nil || len(best)+len(own) > mostNeedles {
				best = nil
				break
			}
			best = slices.Concat(best, own)
		}
	case term.OpRepeat:
		if body, lo, _ := t.Counted(e); lo > 0 {
			best = f.needles(body, depth-1)
		}
	}
	f.known[e] = best
	return best
}

// ofSequence is needles for factors that at most lead symbols come before.
func (f *needleFinder) ofSequence(factors []term.ID, lead int64, depth int) (best []needle) {
	var run []byte
	var runLead int64
	endRun := func() {
		if len(run) > 0 {
			best, run = better(best, []needle{newNeedle(string(run), runLead)}), run[:0]
		}
	}
	f.t.Meter().Work(len(factors))
	for _, factor := range factors {
		body, lo, hi := f.t.Counted(factor)
		if len(run) == 0 {
			runLead = lead
		}
		// U+FFFD also matches bytes that do not spell it.
		symbol, single := f.t.OnlySymbol(body)
		single = single && symbol != utf8.RuneError
		if single {
			for range min(lo, longestNeedle) {
				run = utf8.AppendRune(run, symbol)
			}
		}
		if !single || lo != hi || len(run) >= longestNeedle {
			endRun()
		}
		if f.t.Op(body) != term.OpSet {
			best = better(best, f.needles(factor, depth-1))
		}
		_, longest := f.t.Lengths(factor)
		lead = min(lead+int64(longest), unbounded)
	}
	endRun()
	return best
}

func better(a, b []needle) []needle {
	if worth(b) > worth(a) {
		return b
	}
	return a
}
