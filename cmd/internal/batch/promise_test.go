package batch_test

import (
	"bytes"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/cmd/internal/batch"
	"github.com/rxalg/rxalg/cmd/internal/query"
	"github.com/rxalg/rxalg/internal/dev/corpus"
)

// The record is of what the questions of testdata/api are really answered, so it
// outlives the types that write the answers.
func TestTheFieldsOfAnswersAreAsPromised(t *testing.T) {
	questions, err := os.ReadFile(filepath.Join(corpus.Root(), "testdata", "api", "questions.jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	var lines, asked []string
	for line := range bytes.Lines(questions) {
		q, err := query.Decode(line, query.Question{})
		if err != nil {
			t.Fatal(err)
		}
		var answer bytes.Buffer
		if err := batch.Run(t.Context(), bytes.NewReader(line), &answer, batch.Options{}); err != nil {
			t.Fatal(err)
		}
		asked = append(asked, q.Op)
		for _, field := range corpus.Fields(t, answer.Bytes()) {
			lines = append(lines, q.Op+": "+field)
		}
	}
	// Only a large automaton has a growth rate that is not settled.
	for _, field := range corpus.Fields(t, query.Reply{Answer: &query.WordCount{Margin: 1}}.JSON()) {
		lines = append(lines, "count: "+field)
	}
	corpus.KeepPromise(t, "answers.txt", lines)

	for _, op := range query.Ops() {
		if !slices.Contains(asked, op) {
			t.Errorf("questions.jsonl has no question for %s", op)
		}
	}
	for _, name := range fieldsInSource(t) {
		if !slices.ContainsFunc(lines, regexp.MustCompile(`\.`+name+`\b`).MatchString) {
			t.Errorf("no question of questions.jsonl is answered with the field %s", name)
		}
	}
}

// fieldsInSource returns the names of the JSON fields that an answer of batch can have.
func fieldsInSource(t *testing.T) (names []string) {
	others := append(questionFields(), "file") // only the command has files to name
	files, _ := filepath.Glob("../*/*.go")
	for _, file := range files {
		source, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for _, tag := range regexp.MustCompile("`json:\"(\\w+)").FindAllSubmatch(source, -1) {
			if name := string(tag[1]); !strings.HasSuffix(file, "_test.go") && !slices.Contains(others, name) {
				names = append(names, name)
			}
		}
	}
	return names
}

func questionFields() (names []string) {
	for _, field := range reflect.VisibleFields(reflect.TypeFor[query.Question]()) {
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		names = append(names, name)
	}
	return names
}
