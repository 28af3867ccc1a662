package repository

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/internal/dev/corpus"
)

// pages returns the text of the README and of each page under docs, by path.
func pages(t *testing.T) map[string]string {
	paths, _ := filepath.Glob(filepath.Join(corpus.Root(), "docs", "*.md")) // the pattern is well formed
	texts := map[string]string{}
	for _, path := range append(paths, filepath.Join(corpus.Root(), "README.md")) {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts[path] = string(text)
	}
	return texts
}

// blocks returns the fenced blocks of a language.
func blocks(page, language string) (bodies []string) {
	for _, match := range regexp.MustCompile("(?ms)^```"+language+"\n(.*?)^```$").FindAllStringSubmatch(page, -1) {
		bodies = append(bodies, match[1])
	}
	return bodies
}

// A shell runs commands as a user would, with rxalg installed, in a folder that
// holds nothing but the project's testdata.
type shell struct{ bin, dir string }

func newShell(t *testing.T, bin string) shell {
	if _, err := exec.LookPath("sh"); err != nil {
		corpus.Missing(t, "sh")
	}
	s := shell{bin, t.TempDir()}
	if err := os.Symlink(filepath.Join(corpus.Root(), "testdata"), filepath.Join(s.dir, "testdata")); err != nil {
		t.Fatal(err)
	}
	return s
}

func (s shell) run(t *testing.T, command string) (output string, code int) {
	cmd := exec.CommandContext(t.Context(), "sh", "-c", command)
	cmd.Dir, cmd.Env = s.dir, append(os.Environ(), "PATH="+s.bin+string(os.PathListSeparator)+os.Getenv("PATH"))
	bytes, err := cmd.CombinedOutput()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
		t.Fatal(err)
	}
	return string(bytes), cmd.ProcessState.ExitCode()
}

func TestTheCommandDoesWhatTheManualShows(t *testing.T) {
	bin := t.TempDir()
	goTool(t, corpus.Root(), "build", "-o", bin, "./cmd/rxalg")
	for path, page := range pages(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			s := newShell(t, bin)
			for _, block := range blocks(page, "console") {
				for _, step := range strings.Split("\n"+block, "\n$ ")[1:] {
					command, want := splitStep(step)
					if got, _ := s.run(t, command); !fits(got, want) {
						t.Errorf("$ %s\ngot:\n%s\nwant:\n%s", command, got, want)
					}
				}
			}
		})
	}
	t.Run("help", func(t *testing.T) { checkHelpExamples(t, newShell(t, bin)) })
}

// splitStep parts a command, with its here-document or continued lines, from its output.
func splitStep(step string) (command, output string) {
	command, output, _ = strings.Cut(step, "\n")
	for strings.HasSuffix(command, `\`) || strings.HasSuffix(command, "|") || strings.Contains(command, "<<") && !strings.HasSuffix(command, "\nEOF") && output != "" {
		var line string
		line, output, _ = strings.Cut(output, "\n")
		command += "\n" + line
	}
	return command, output
}

// fits ignores space at the ends of lines, and lets a line "..." stand for any lines.
func fits(got, want string) bool {
	pattern := `\A`
	for line := range strings.Lines(strings.TrimRight(want, "\n")) {
		line = strings.TrimRight(line, " \t\n")
		if line == "..." {
			pattern += `(?:.*\n)*`
		} else {
			pattern += regexp.QuoteMeta(line) + `[ \t]*\n`
		}
	}
	return regexp.MustCompile(pattern + `\n*\z`).MatchString(got + "\n")
}

func checkHelpExamples(t *testing.T, s shell) {
	listing, _ := s.run(t, `rxalg __complete '' 2>/dev/null`)
	for line := range strings.Lines("\t\n" + listing) {
		name, _, isCommand := strings.Cut(line, "\t")
		if !isCommand || name == "help" || name == "completion" {
			continue
		}
		help, _ := s.run(t, "rxalg "+name+" --help")
		_, examples, _ := strings.Cut(help, "\nExamples:\n")
		examples, _, _ = strings.Cut(examples, "\n\n")
		if !strings.Contains(examples, "rxalg "+name) {
			t.Errorf("the help of %q has no example", name)
		}
		for examples != "" {
			var command string
			command, examples = splitStep(examples)
			if output, code := s.run(t, command); code > 1 {
				t.Errorf("%s\nexits with %d: %s", command, code, output)
			}
		}
	}
}

// Each program is built in a module of its own, as the README tells users to. What
// it must print stands in the text block after it.
func TestTheManualsProgramsRunOutsideTheModule(t *testing.T) {
	dir := t.TempDir()
	write := func(name, content string) {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	read := func(name string) string {
		content, err := os.ReadFile(filepath.Join(corpus.Root(), name))
		if err != nil {
			t.Fatal(err)
		}
		return string(content)
	}
	// The project's own requirements keep the build off the network.
	write("go.mod", strings.Replace(read("go.mod"), module, "example", 1)+fmt.Sprintf("\nrequire %s v0.0.0\nreplace %[1]s => %q\n", module, corpus.Root()))
	write("go.sum", read("go.sum"))
	programs := 0
	for path, page := range pages(t) {
		for _, program := range blocks(page, "go") {
			if !strings.HasPrefix(program, "package main") {
				continue
			}
			programs++
			write("main.go", program)
			_, after, _ := strings.Cut(page, program)
			if got, want := goTool(t, dir, "run", "."), append(blocks(after, "text"), "")[0]; !fits(got, want) {
				t.Errorf("a program of %s prints:\n%s\nwant:\n%s", filepath.Base(path), got, want)
			}
		}
	}
	if programs == 0 {
		t.Error("the README has no program")
	}
}

func TestTheManualsLinksLeadSomewhere(t *testing.T) {
	code, link := regexp.MustCompile("(?s)```.*?```|`[^`\n]*`"), regexp.MustCompile(`\]\(([^):#]+)[)#]`)
	for path, page := range pages(t) {
		for _, match := range link.FindAllStringSubmatch(code.ReplaceAllString(page, ""), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(path), match[1])); err != nil {
				t.Errorf("%s: %v", filepath.Base(path), err)
			}
		}
	}
}

func TestEachCommandHasAManPage(t *testing.T) {
	dir := t.TempDir()
	goTool(t, corpus.Root(), "run", "-tags", "manpages", "./cmd/rxalg", "man", dir)
	for page, want := range map[string]string{"rxalg.1": "rxalg-toregex(1)", "rxalg-equiv.1": "(a*b*)*", "rxalg-smt.1": "check-sat"} {
		if text, err := os.ReadFile(filepath.Join(dir, page)); err != nil || !strings.Contains(string(text), want) {
			t.Errorf("%s lacks %q: %v", page, want, err)
		}
	}
}
