package main

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/rxalg/rxalg/cmd/internal/query"
	"github.com/rxalg/rxalg/internal/dev/corpus"
)

func TestCommandsAndFlagsAreAsPromised(t *testing.T) {
	var lines []string
	for _, cmd := range newRoot().Commands() {
		lines = append(lines, cmd.CommandPath())
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			lines = append(lines, fmt.Sprintf("%s --%s %s", cmd.CommandPath(), flag.Name, flag.Value.Type()))
			if flag.Shorthand != "" {
				lines = append(lines, fmt.Sprintf("%s -%s is --%s", cmd.CommandPath(), flag.Shorthand, flag.Name))
			}
		})
	}
	for _, op := range query.Ops() {
		lines = append(lines, "batch op "+op)
	}
	for _, field := range reflect.VisibleFields(reflect.TypeFor[query.Question]()) {
		if name, _, _ := strings.Cut(field.Tag.Get("json"), ","); name != "" && name != "-" {
			lines = append(lines, "batch field "+name)
		}
	}
	corpus.KeepPromise(t, "command.txt", lines)
}

func TestCompletionOffersFlagValues(t *testing.T) {
	for flag, want := range map[string]string{"--syntax": "math\n", "--to": "re2\n", "--format": "tikz"} {
		if got := rxalg("", "__complete", "todfa", flag, "").stdout; !strings.Contains(got, want) {
			t.Errorf("%s completes to %q, without %q", flag, got, want)
		}
	}
}

func TestVersion(t *testing.T) {
	if got := rxalg("", "--version"); got.code != 0 || !strings.HasPrefix(got.stdout, "rxalg version ") {
		t.Errorf("got %+v", got)
	}
}
