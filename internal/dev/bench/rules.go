package main

import (
	"fmt"
	"strings"
	"time"
)

func init() { benchmarks["rules"] = ruleLists }

func ruleLists(b *bench) error {
	header("Rule list, on one core", "Verdicts", "Time", "Target")
	var routes strings.Builder
	for i := range 100_000 {
		fmt.Fprintf(&routes, "/api/v%d/items/\\d+/part%d(/.*)?\n", i%3, i)
	}
	routesPath, err := b.scratchFile("routes.txt", []byte(routes.String()))
	if err != nil {
		return err
	}
	for _, list := range []struct {
		name string
		args []string
	}{
		{"uap-core, with `--search --syntax re2`", []string{"--search", "--syntax", "re2", sharedPath("data/patterns/uap-core/regexes.txt")}},
		{"Generated routes", []string{routesPath}},
	} {
		run, err := median(3, nil, b.rxalg, append([]string{"rules", "--jobs", "1"}, list.args...)...)
		if err != nil {
			return err
		}
		report := strings.TrimSpace(string(run.stdout))
		summary := report[strings.LastIndexByte(report, '\n')+1:]
		row(list.name, summary, seconds(run.wall), b.target(run.wall < time.Minute && !strings.Contains(summary, "undecided"), "all decided in 60 s"))
	}
	fmt.Println()
	return b.scaling(growingLists)
}

// eachLine returns n lines, each of which has a word of its own for the # in form.
func eachLine(n int, form string) string {
	var lines strings.Builder
	for word := range strings.SplitSeq(randomWords(n, " "), " ") {
		lines.WriteString(strings.ReplaceAll(form, "#", word) + "\n")
	}
	return lines.String()
}

func growingList(form string, flags ...string) job {
	return job{fmt.Sprintf("Rules `%s`, with `%s`", form, strings.Join(flags, " ")), 1000, func(n int) (string, []string) {
		return eachLine(n, form), append([]string{"rules", "--jobs", "1", "-"}, flags...)
	}}
}

var growingLists = []job{
	growingList(`(?i)\b#\b`, "--search"),
	growingList(`(?i)#\b`, "--prefix"),
	growingList(`/api/#/\d+`, "--overlaps"),
	growingList(`\.#$`, "--overlaps", "--search"),
}

// scaling reports how much longer each job takes at ten times its size.
func (b *bench) scaling(jobs []job) error {
	const atMost = 20
	header("What grows; # is a new word each time", "From", "Time", "At ten times", "Ratio", "Target")
	for _, j := range jobs {
		var times []time.Duration
		for _, n := range []int{j.n, 10 * j.n} {
			stdin, args := j.make(n)
			run, err := median(3, []byte(stdin), b.rxalg, args...)
			if err != nil {
				return err
			}
			times = append(times, run.wall)
		}
		ratio := float64(times[1]) / float64(times[0])
		row(j.what, fmt.Sprint(j.n), seconds(times[0]), seconds(times[1]), fmt.Sprintf("%.3g", ratio), b.target(ratio <= atMost, fmt.Sprint("at most ", atMost)))
	}
	return nil
}
