// Package engines runs patterns on the real engines that the dialects describe:
// Go's regexp, PCRE2, Node.js, Python, the JDK, and glibc in the C.UTF-8 locale.
// Each call starts at most one process, so give it many trials.
package engines

import (
	"bytes"
	"embed"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/internal/dev/corpus"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// A Trial is a pattern and the texts to try it on.
type Trial struct {
	// Pattern may be /…/flags for PCRE2 and JavaScript.
	Pattern string
	Texts   []string
	// NoShortcuts turns off the optimisations by which an engine is known to depart
	// from its own definition. Without it the engine runs as programs get it.
	NoShortcuts bool
}

// A Match has the start and end of the match and of each group as byte offsets,
// with -1 for a group that is unset. It is nil if there is no match. A place
// between the two UTF-16 units of a symbol is two bytes into that symbol.
type Match []int

// An Outcome is what an engine reports on one text.
type Outcome struct {
	Whole Match   // a match of the whole text
	First Match   // what a search finds
	All   []Match // each match, as the engine's find-all or replace-all steps
}

// A Result has the engine's reason to reject a pattern, or an Outcome for each
// text. It has neither if the engine gave up, for want of time or stack.
type Result struct {
	Error    string
	GaveUp   bool
	Outcomes []Outcome
}

// Each script reads a line for each trial: its body, flags and texts in
// hexadecimal between commas, after 1 for NoShortcuts or else 0. It writes a line
// for each, the Result in JSON, less First.
//
//go:embed engine.py engine.js Engine.java
var scripts embed.FS

// A program runs one engine.
type program struct {
	command []string // the script and its arguments follow this
	script  string
	args    []string
	// version is a command that prints wanted for the version that the dialect follows.
	version []string
	wanted  string
}

var programs = map[syntax.Engine]program{
	syntax.PCREEngine:   {[]string{"python3"}, "engine.py", []string{"pcre"}, []string{"pcre2test", "-version"}, "10.42"},
	syntax.PythonEngine: {[]string{"python3"}, "engine.py", []string{"python"}, []string{"python3", "-V"}, "Python 3.11."},
	syntax.POSIXEngine:  {[]string{"python3"}, "engine.py", []string{"posix"}, []string{"getconf", "GNU_LIBC_VERSION"}, "glibc 2.36"},
	syntax.JSEngine: {
		[]string{"node"}, "engine.js", nil,
		[]string{"node", "-p", "process.version.split('.')[0] + ' ' + process.versions.unicode"}, "v20 17.0",
	},
	syntax.JavaEngine: {
		[]string{"java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"}, "Engine.java", nil,
		[]string{"java", "--full-version"}, " 17.",
	},
}

// Run returns a Result for each trial. It skips the test unless the engine is
// installed in the version that its dialect follows.
func Run(t testing.TB, engine syntax.Engine, trials []Trial) []Result {
	t.Helper()
	var results []Result
	if engine == syntax.GoEngine {
		for _, trial := range trials {
			results = append(results, runGo(trial))
		}
	} else {
		results = programs[engine].run(t, encode(engine, trials))
	}
	if len(results) != len(trials) {
		t.Fatalf("%v gave %d results for %d trials", engine, len(results), len(trials))
	}
	for _, result := range results {
		for i, outcome := range result.Outcomes {
			if len(outcome.All) > 0 {
				result.Outcomes[i].First = outcome.All[0]
			}
		}
	}
	return results
}

var delimited = regexp.MustCompile(`(?s)^/((?:\\.|\[(?:\\.|[^]\\])*\]|[^/\\[])+)/([a-zA-Z]*)$`)

// Undelimit returns the two parts of /body/flags, if pattern has that form.
func Undelimit(pattern string) (body, flags string, ok bool) {
	parts := delimited.FindStringSubmatch(pattern)
	if parts == nil {
		return pattern, "", false
	}
	return parts[1], parts[2], true
}

func encode(engine syntax.Engine, trials []Trial) []byte {
	var input []byte
	for _, trial := range trials {
		body, flags, noShortcuts := trial.Pattern, "", 0
		if engine == syntax.PCREEngine || engine == syntax.JSEngine {
			body, flags, _ = Undelimit(body)
		}
		if trial.NoShortcuts {
			noShortcuts = 1
		}
		input = fmt.Appendf(input, "%d,%x,%x", noShortcuts, body, flags)
		for _, text := range trial.Texts {
			input = fmt.Appendf(input, ",%x", text)
		}
		input = append(input, '\n')
	}
	return input
}

func (p program) run(t testing.TB, input []byte) (results []Result) {
	t.Helper()
	if version := Output(t, nil, p.version...); !strings.Contains(version, p.wanted) {
		t.Skipf("the dialect follows %s, and this is %s", p.wanted, version)
	}
	path := filepath.Join(t.TempDir(), p.script)
	source, err := scripts.ReadFile(p.script)
	if err == nil {
		err = os.WriteFile(path, source, 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(Output(t, input, slices.Concat(p.command, []string{path}, p.args)...)) {
		var result Result
		if err := json.Unmarshal([]byte(line), &result); err != nil {
			t.Fatalf("%s: %v in %q", p.script, err, line)
		}
		results = append(results, result)
	}
	return results
}

// Output returns what a command prints. It skips the test if that is not installed.
func Output(t testing.TB, stdin []byte, command ...string) string {
	t.Helper()
	if _, err := exec.LookPath(command[0]); err != nil {
		corpus.Missing(t, command[0])
	}
	var stderr bytes.Buffer
	cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(stdin), &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", command[0], err, &stderr)
	}
	return string(out)
}

func runGo(trial Trial) (result Result) {
	search, err := regexp.Compile(trial.Pattern)
	if err != nil {
		return Result{Error: err.Error()}
	}
	whole, err := regexp.Compile(`\A(?:` + trial.Pattern + `)\z`)
	if err != nil { // the pattern ends within \Q
		whole, err = regexp.Compile(`\A(?:` + trial.Pattern + `\E)\z`)
	}
	if err != nil {
		return Result{GaveUp: true}
	}
	for _, text := range trial.Texts {
		outcome := Outcome{Whole: whole.FindStringSubmatchIndex(text)}
		for _, match := range search.FindAllStringSubmatchIndex(text, -1) {
			outcome.All = append(outcome.All, match)
		}
		result.Outcomes = append(result.Outcomes, outcome)
	}
	return result
}
