package tdfa_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/derive/tagged"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/dev/corpus"
	"github.com/rxalg/rxalg/internal/engine/submatch"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A suite counts its cases, and go test -v lists each line that it skips.
type suite struct {
	*testing.T
	place   string // the file and line at hand
	checked int
	skipped map[string]int
}

func (s *suite) skip(reason string) {
	if s.skipped == nil {
		s.skipped = map[string]int{}
	}
	s.skipped[reason]++
	s.Logf("skipped %s: %s", s.place, reason)
}

// expectTally keeps a fault in reading a suite from passing for success.
func (s *suite) expectTally(want string) {
	if got := fmt.Sprint(s.checked, " ", s.skipped); got != want {
		s.Errorf("checked and skipped %s, want %s", got, want)
	}
}

func (s *suite) eachLine(glob string, visit func(file, line string)) {
	paths, _ := filepath.Glob(filepath.Join(corpus.Path(s, "data"), glob))
	for _, path := range paths {
		content, err := os.ReadFile(path)
		if err != nil {
			s.Fatal(err)
		}
		for i, line := range strings.Split(string(content), "\n") {
			s.place = fmt.Sprint(filepath.Base(path), ":", i+1)
			if strings.TrimSpace(line) != "" {
				visit(filepath.Base(path), line)
			}
		}
	}
}

// outcome returns the spans as the suites write them, or NOMATCH, or ERROR. The
// tagged DFA and the derivatives must agree on it.
func (s *suite) outcome(pattern, text string, dialect *syntax.Dialect, search bool) string {
	s.checked++
	tree, err := syntax.Parse(nil, pattern, dialect, term.ASCIIWord)
	if err != nil {
		return "ERROR"
	}
	source := submatch.Source{Tree: tree, Alphabet: symbols.All(), Policy: submatch.POSIX, Search: search}
	p := (*tagged.Pattern)(submatch.Compile(meter.New(s.Context(), limit.Budget{}), source).Handle())
	spans := match(s.T, newMatcher(s.T, p, limit.Budget{}), text)
	if derived, err := p.Match(s.Context(), text, limit.Budget{}); err != nil || !slices.Equal(derived, spans) {
		s.Errorf("%s: the DFA gives %v, and the derivatives %v, %v", s.place, spans, derived, err)
	}
	if spans == nil {
		return "NOMATCH"
	}
	var written string
	for span := range slices.Chunk(spans, 2) {
		written += fmt.Sprintf("(%d,%d)", span[0], span[1])
	}
	return strings.ReplaceAll(written, "-1", "?")
}

func orEmpty(text string) string {
	if text == "NULL" {
		return ""
	}
	return text
}

func TestKuklewiczSuite(t *testing.T) {
	s, pattern := &suite{T: t}, ""
	s.eachLine("posix/kuklewicz/*.txt", func(file, line string) {
		fields := strings.Fields(line)
		id, text, want := fields[0], orEmpty(fields[2]), strings.ReplaceAll(fields[3], "-1", "?")
		if fields[1] != "SAME" {
			pattern = fields[1]
		}
		got := s.outcome(pattern, text, syntax.POSIX.With(file == "basic3.txt" && id == "34", false), true)
		if forbidden := id[0] == '-'; (got == want) == forbidden || got == "ERROR" {
			t.Errorf("%s: %s on %q: got %s, and case %s lists %s", s.place, pattern, text, got, id, want)
		}
	})
	s.expectTally("439 map[]")
}

var (
	attLabel = regexp.MustCompile(`^:[^:]*:|^\{`)
	attCount = regexp.MustCompile(`\d+`)
	attUnset = regexp.MustCompile(`(\(\?,\?\))+$`)
)

func TestATTSuite(t *testing.T) {
	s, pattern, minimal := &suite{T: t}, "", false
	s.eachLine("posix/att/*.dat", func(file, line string) {
		minimal = line != "}" && (minimal || strings.HasPrefix(line, "{E\ta+?"))
		fields := strings.FieldsFunc(attLabel.ReplaceAllString(line, ""), func(r rune) bool { return r == '\t' })
		if len(fields) < 4 || line[0] == '#' {
			return
		}
		if fields[1] != "SAME" {
			pattern = fields[1]
		}
		switch {
		case file == "categorize.dat":
			s.skip("sorts engines, and is not pass or fail")
		case file == "leftassoc.dat":
			s.skip("contradicts rightassoc.dat")
		case !strings.Contains(fields[0], "E"):
			s.skip("not extended syntax")
		case minimal && pattern != "(a)":
			s.skip("minimal repeats, which POSIX syntax lacks")
		default:
			s.checkATT(fields[0], pattern, orEmpty(fields[2]), fields[3])
		}
	})
	s.expectTally("390 map[contradicts rightassoc.dat:12 minimal repeats, which POSIX syntax lacks:4 " +
		"not extended syntax:13 sorts engines, and is not pass or fail:33]")
}

func (s *suite) checkATT(flags, pattern, text, want string) {
	if strings.Contains(flags, "$") {
		pattern, text = s.unquote(`"`+pattern+`"`), s.unquote(`"`+text+`"`)
	}
	got := s.outcome(pattern, text, syntax.POSIX.With(strings.Contains(flags, "i"), strings.Contains(flags, "n")), true)
	if count, err := strconv.Atoi(attCount.FindString(flags)); err == nil {
		groups := strings.SplitAfter(got, ")")
		got = strings.Join(groups[:min(count, len(groups))], "")
	}
	if want[0] != '(' && want != "NOMATCH" {
		want = "ERROR"
	}
	if attUnset.ReplaceAllString(got, "") != attUnset.ReplaceAllString(want, "") {
		s.Errorf("%s: %s on %q: got %s, want %s", s.place, pattern, text, got, want)
	}
}

func (s *suite) unquote(quoted string) string {
	text, err := strconv.Unquote(quoted)
	if err != nil {
		s.Fatalf("%s: %v", s.place, err)
	}
	return text
}

// The file lists texts, then patterns, each with a line of four results for each
// text. The last two are the longest match of the whole text and in a search.
func TestRE2Suite(t *testing.T) {
	s := &suite{T: t}
	var texts, waiting []string
	var pattern string
	readingTexts := false
	s.eachLine("re2/re2-search.txt", func(_, line string) {
		switch {
		case line == "strings":
			texts, readingTexts = nil, true
		case line == "regexps":
			readingTexts = false
		case line[0] == '"' && readingTexts:
			texts = append(texts, s.unquote(line))
		case line[0] == '"':
			pattern, waiting = s.unquote(line), texts
		case strings.Count(line, ";") == 3:
			s.checkRE2(pattern, waiting[0], strings.Split(line, ";")[2:])
			waiting = waiting[1:]
		}
	})
	s.expectTally(`3616 map[\C matches one byte:80]`)
}

func (s *suite) checkRE2(pattern, text string, results []string) {
	if strings.Contains(pattern, `\C`) {
		s.skip(`\C matches one byte`)
		return
	}
	for i, result := range results {
		var start, end int
		want := "NOMATCH"
		if _, err := fmt.Sscanf(result, "%d-%d", &start, &end); err == nil {
			want = fmt.Sprintf("(%d,%d)", start, end)
		}
		if got := s.outcome(pattern, text, syntax.RE2, i == 1); !strings.HasPrefix(got, want) {
			s.Errorf("%s: %q on %q: got %s, want %s", s.place, pattern, text, got, want)
		}
	}
}
