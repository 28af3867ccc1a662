package corpus

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"unicode/utf8"
)

// A Case is a question and what its answer must be.
type Case struct {
	Line     []byte  `json:"-"`
	ID       string  `json:"id"`
	Op       string  `json:"op"`
	Syntax   string  `json:"syntax"`
	Alphabet *string `json:"alphabet"`
	Search   bool    `json:"search"`
	A        string  `json:"a"`
	B        string  `json:"b"`
	// BricsA and BricsB are the patterns for dk.brics.automaton, where it can
	// express them.
	BricsA *string `json:"brics_a"`
	BricsB *string `json:"brics_b"`
	Want   struct {
		Result        *bool  `json:"result"`
		States        int    `json:"states"`
		WitnessLength *int   `json:"witness_length"`
		MaxLength     *int   `json:"max_length"`
		Error         string `json:"error"`
	} `json:"want"`
}

// An Answer is a line that batch wrote.
type Answer struct {
	ID        string  `json:"id"`
	Result    *bool   `json:"result"`
	States    int     `json:"states"`
	Witness   *string `json:"witness"`
	WitnessIn string  `json:"witness_in"`
	Regex     *string `json:"regex"`
	Error     struct {
		Kind    string `json:"kind"`
		Message string `json:"message"`
	} `json:"error"`
}

// Read returns the cases of a file.
func Read(path string) ([]Case, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var list []Case
	for line := range bytes.Lines(data) {
		c := Case{Line: line}
		if err := json.Unmarshal(line, &c); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", path, len(list)+1, err)
		}
		list = append(list, c)
	}
	return list, nil
}

// Input returns the cases as the input of a batch.
func Input(list []Case) []byte {
	var input []byte
	for _, c := range list {
		input = append(append(input, bytes.TrimSpace(c.Line)...), '\n')
	}
	return input
}

// Check reads the output of a batch, and returns an error for the first answer
// that is not the one wanted.
func Check(list []Case, output []byte) ([]Answer, error) {
	decoder := json.NewDecoder(bytes.NewReader(output))
	answers := make([]Answer, len(list))
	for i, c := range list {
		if err := decoder.Decode(&answers[i]); err != nil {
			return nil, fmt.Errorf("%s: no answer: %w", c.ID, err)
		}
		if !c.accepts(answers[i]) {
			got, _ := json.Marshal(answers[i]) // a plain struct
			return nil, fmt.Errorf("wrong answer %s to %s", got, c.Line)
		}
	}
	return answers, nil
}

func (c Case) accepts(a Answer) bool {
	want := c.Want
	return a.ID == c.ID && a.Error.Kind == want.Error && a.States == want.States &&
		(want.Result == nil || a.Result != nil && *a.Result == *want.Result) &&
		(want.WitnessLength == nil || a.Witness != nil && utf8.RuneCountInString(*a.Witness) == *want.WitnessLength) &&
		(want.MaxLength == nil || a.Regex != nil && utf8.RuneCountInString(*a.Regex) <= *want.MaxLength)
}
