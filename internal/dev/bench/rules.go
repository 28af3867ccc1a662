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
	return nil
}
