package main

import (
	"fmt"
	"math/big"
	"strings"
)

func init() { benchmarks["words"] = wordsAndPumping }

// wordsAndPumping times the commands that have no peer, and checks a part of each answer.
func wordsAndPumping(b *bench) error {
	header("Command", "Time")
	for _, c := range []struct {
		args []string
		want string
	}{
		{[]string{"count", "[ab]*a[ab]{10}", "--length", "1000"}, new(big.Int).Lsh(big.NewInt(1), 999).String()},
		{[]string{"count", "[ab]*a[ab]{14}"}, "growth rate 2 "},
		{[]string{"words", "[ab]*a[ab]{60}", "--limit", "1048576"}, strings.Repeat("a", 41) + strings.Repeat("b", 20)},
		{[]string{"sample", "[ab]*a[ab]{10}", "--length", "1000", "--count", "100"}, "abba"},
		{[]string{"pump", "[ab]*a[ab]{10}"}, "minimum pumping length: 12\n"},
	} {
		run, err := median(repeats, nil, b.rxalg, c.args...)
		if err != nil {
			return err
		}
		if !strings.Contains(string(run.stdout), c.want) {
			return fmt.Errorf("rxalg %q did not print %q", c.args, c.want)
		}
		row(fmt.Sprintf("`rxalg %s '%s'", c.args[0], c.args[1])+strings.TrimRight(" "+strings.Join(c.args[2:], " "), " ")+"`", seconds(run.wall))
	}
	return nil
}
