package engines

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/internal/dev/corpus"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// A trial is a pattern as an engine takes it, and texts to try it on.
type trial struct {
	Body  string   `json:"body"`
	Flags string   `json:"flags"`
	Texts []string `json:"texts"`
}

// A result has the engine's error, or for each text whether it matches whole and
// whether it holds a match. It has neither if the engine gave up.
type result struct {
	Error        string
	Whole, Found []bool
}

type engine struct {
	dialect *syntax.Dialect
	// version is a command, and what it prints for the version that the dialect follows.
	version []string
	wanted  string
	run     func(*testing.T, []trial) []result
}

var engines = []engine{
	{syntax.PCRE, []string{"pcre2test", "-version"}, "10.42", runPCRE},
	{syntax.JS, []string{"node", "-p", "process.version.split('.')[0] + ' ' + process.versions.unicode"}, "v20 17.0", script("node", "testdata/engine.js")},
	{syntax.Python, []string{"python3", "-V"}, "Python 3.11.", script("python3", "testdata/engine.py", "python")},
	{syntax.POSIX, []string{"getconf", "GNU_LIBC_VERSION"}, "glibc", script("python3", "testdata/engine.py", "posix")},
}

// eachEngine runs test for each engine that is installed in the right version.
func eachEngine(t *testing.T, test func(*testing.T, engine)) {
	for _, e := range engines {
		t.Run(e.dialect.Name, func(t *testing.T) {
			if version := output(t, nil, e.version...); !strings.Contains(version, e.wanted) {
				t.Skipf("the dialect follows %s, and this is %s", e.wanted, version)
			}
			test(t, e)
		})
	}
}

func output(t *testing.T, stdin []byte, command ...string) string {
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

// script runs a program that reads trials and writes results, each as a JSON array.
func script(command ...string) func(*testing.T, []trial) []result {
	return func(t *testing.T, trials []trial) (results []result) {
		input, err := json.Marshal(trials)
		if err == nil {
			err = json.Unmarshal([]byte(output(t, input, command...)), &results)
		}
		if err != nil {
			t.Fatal(err)
		}
		return results
	}
}

var pcreModifiers = map[rune]string{
	'i': "caseless", 'm': "multiline", 's': "dotall", 'x': "extended", 'n': "no_auto_capture", 'J': "dupnames",
	'U': "ungreedy", 'u': "ucp", 'A': "anchored", 'D': "dollar_endonly", 'g': "utf",
}

func runPCRE(t *testing.T, trials []trial) []result {
	var input bytes.Buffer
	for _, trial := range trials {
		// The optimisations must not change what matches, and in 10.42 some do.
		fmt.Fprintf(&input, "/%x/hex,utf,no_auto_possess,no_start_optimize,no_dotstar_anchor", trial.Body)
		for _, flag := range trial.Flags {
			// An unknown flag becomes a modifier that cannot compile.
			input.WriteString("," + cmp.Or(pcreModifiers[flag], "never_utf"))
		}
		for _, text := range trial.Texts {
			var subject strings.Builder
			for _, r := range text {
				fmt.Fprintf(&subject, `\x{%x}`, r)
			}
			fmt.Fprintf(&input, "\n%s\\=match_limit=200000,anchored,endanchored\n%[1]s\\=match_limit=200000", &subject)
		}
		input.WriteString("\n\n")
	}
	var results []result
	for block := range strings.SplitSeq(strings.TrimSpace(output(t, input.Bytes(), "pcre2test", "-q")), "\n\n") {
		results = append(results, readPCRE(block))
	}
	return results
}

func readPCRE(block string) (r result) {
	for line := range strings.Lines(block) {
		switch matched := strings.HasPrefix(line, " 0:"); {
		case strings.HasPrefix(line, "Failed: error -"), strings.Contains(line, "expression is too large"):
			return result{}
		case strings.HasPrefix(line, "Failed:"):
			return result{Error: strings.TrimSpace(line)}
		case !matched && !strings.HasPrefix(line, "No match"):
		case len(r.Whole) == len(r.Found):
			r.Whole = append(r.Whole, matched)
		default:
			r.Found = append(r.Found, matched)
		}
	}
	return r
}
