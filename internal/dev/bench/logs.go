package main

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/derive"
	"github.com/rxalg/rxalg/derive/tagged"
	"github.com/rxalg/rxalg/dfa/tdfa"
)

func init() { benchmarks["logs"] = againstGoRegexp }

const (
	logBytes = 100 << 20
	// The targets for the geometric means of the ratios.
	verdictTarget, groupsTarget = 10, 3
)

// logPatterns are searched for in each line. On these lines POSIX and Perl's rule
// choose the same groups, so the answers can be compared in full.
var logPatterns = []struct{ kind, pattern string }{
	{"A literal", `(connection refused)`},
	{"One of some words", `\b(ERROR|FATAL|panic)\b`},
	{"Any letter case", `(?i)(timed? ?out) after (\d+)`},
	{"An IPv4 address", `(\d{1,3})\.(\d{1,3})\.(\d{1,3})\.(\d{1,3})`},
	{"An e-mail address", `([\w.+-]+)@([\w-]+(?:\.[\w-]+)+)`},
	{"A UUID", `([0-9a-f]{8})-([0-9a-f]{4})-([0-9a-f]{4})-([0-9a-f]{4})-([0-9a-f]{12})`},
	{"A URL", `(https?)://([^/\s"]+)(/[^\s"]*)?`},
	{"Two fields far apart", `user=(\w+) .*duration=(\d+)ms`},
	{"A leading timestamp", `^(\d{4})-(\d\d)-(\d\d)T(\d\d):(\d\d):(\d\d)`},
	{"A whole access line", `^(\S+) \S+ (\S+) \[([^\]]+)\] "(\w+) (\S+) [^"]*" (\d{3}) (\d+) "([^"]*)" "([^"]*)"$`},
}

func againstGoRegexp(b *bench) error {
	lines := logLines(logBytes)
	fmt.Printf("%d MiB in %d lines, searched one by one in this process. Times include compiling.\n\n", logBytes>>20, len(lines))
	header("Pattern", "Lines that match", "Yes or no: regexp", "rxalg", "Times as fast", "Groups: regexp", "rxalg", "Times as fast")
	var logSums [2]float64
	for _, p := range logPatterns {
		cells := []string{p.kind}
		for i, engines := range [][2]lineEngine{{goVerdicts, ownVerdicts}, {goGroups, ownGroups}} {
			theirs, peer, err := timeLines(engines[0], p.pattern, lines)
			if err != nil {
				return err
			}
			ours, own, err := timeLines(engines[1], p.pattern, lines)
			if err != nil {
				return err
			}
			if ours != theirs {
				return fmt.Errorf("%s: rxalg found %+v and regexp %+v", p.pattern, ours, theirs)
			}
			if i == 0 {
				cells = append(cells, fmt.Sprintf("%.1f%%", 100*float64(ours.matches)/float64(len(lines))))
			}
			ratio := float64(peer) / float64(own)
			logSums[i] += math.Log(ratio)
			cells = append(cells, seconds(peer), seconds(own), fmt.Sprintf("%.1f", ratio))
		}
		row(cells...)
	}
	mean := func(logSum, target float64) string {
		ratio := math.Exp(logSum / float64(len(logPatterns)))
		return b.target(ratio >= target, fmt.Sprintf("%.1f (target %v)", ratio, target))
	}
	row("Geometric mean", "", "", "", mean(logSums[0], verdictTarget), "", "", mean(logSums[1], groupsTarget))
	fmt.Println()
	for _, p := range logPatterns {
		fmt.Printf("- %s: `%s`\n", p.kind, p.pattern)
	}
	return nil
}

// A lineEngine compiles a pattern to a function that gives some numbers for a
// line that matches, and none for another.
type lineEngine func(pattern string) (func(line string) ([]int, error), error)

// A tally sums up an engine's answers, so that two can be compared.
type tally struct {
	matches int
	digest  uint64
}

// timeLines returns the median of some runs, or of one if that is long.
func timeLines(engine lineEngine, pattern string, lines []string) (sum tally, _ time.Duration, err error) {
	var times []time.Duration
	for len(times) == 0 || len(times) < repeats && times[0] < time.Second && err == nil {
		var took time.Duration
		sum, took, err = timeOnce(engine, pattern, lines)
		times = append(times, took)
	}
	slices.Sort(times)
	return sum, times[len(times)/2], err
}

func timeOnce(engine lineEngine, pattern string, lines []string) (sum tally, _ time.Duration, _ error) {
	runtime.GC()
	start := time.Now()
	find, err := engine(pattern)
	for i := 0; i < len(lines) && err == nil; i++ {
		var numbers []int
		numbers, err = find(lines[i])
		if len(numbers) > 0 {
			sum.matches++
		}
		for _, n := range numbers {
			sum.digest = 31*sum.digest + uint64(n+i)
		}
	}
	return sum, time.Since(start), err
}

var yes = []int{1}

func ifMatched(matched bool) []int {
	if matched {
		return yes
	}
	return nil
}

func goVerdicts(pattern string) (func(string) ([]int, error), error) {
	re, err := regexp.Compile(pattern)
	return func(line string) ([]int, error) { return ifMatched(re.MatchString(line)), nil }, err
}

func goGroups(pattern string) (func(string) ([]int, error), error) {
	re, err := regexp.Compile(pattern)
	return func(line string) ([]int, error) { return re.FindStringSubmatchIndex(line), nil }, err
}

func ownVerdicts(pattern string) (func(string) ([]int, error), error) {
	ctx, store := context.Background(), algebra.NewStore()
	e, err := store.Parse(pattern, algebra.RE2)
	if err != nil {
		return nil, err
	}
	m, err := derive.NewMatcher(ctx, store.Search(e), limit.Budget{})
	return func(line string) ([]int, error) {
		matched, err := m.Match(ctx, line)
		return ifMatched(matched), err
	}, err
}

// ownGroups allocates the spans of each match, as its peer does.
func ownGroups(pattern string) (func(string) ([]int, error), error) {
	ctx := context.Background()
	p, err := tagged.Compile(algebra.NewStore(), pattern, algebra.RE2, tagged.Options{Search: true})
	if err != nil {
		return nil, err
	}
	m, err := tdfa.NewMatcher(ctx, p, limit.Budget{})
	return func(line string) ([]int, error) { return m.Match(ctx, line) }, err
}

// logLines returns a seeded mix of a web server's, a service's and a system's log.
func logLines(size int) []string {
	w := logWriter{Rand: rand.New(rand.NewPCG(2024, 5)), now: time.Date(2024, 5, 17, 0, 0, 0, 0, time.UTC)}
	var text strings.Builder
	for text.Len() < size {
		w.now = w.now.Add(time.Duration(w.IntN(200)) * time.Millisecond)
		text.WriteString([]func() string{w.access, w.access, w.service, w.service, w.system}[w.IntN(5)]() + "\n")
	}
	return slices.Collect(strings.FieldsFuncSeq(text.String(), func(r rune) bool { return r == '\n' }))
}

type logWriter struct {
	*rand.Rand
	now time.Time
}

func (w *logWriter) one(choices ...string) string { return choices[w.IntN(len(choices))] }

func (w *logWriter) address() string {
	return fmt.Sprintf("%d.%d.%d.%d", 1+w.IntN(223), w.IntN(256), w.IntN(256), w.IntN(256))
}

func (w *logWriter) user() string {
	return w.one("alice", "bob", "carol", "deploy", "root", "svc_backup") + w.one("", "", "7", "42")
}

func (w *logWriter) path() string {
	return w.one("/", "/index.html", "/static/app.js", "/login", "/search?q=regular+expressions", fmt.Sprint("/api/v2/orders/", w.IntN(1e6)))
}

func (w *logWriter) access() string {
	return fmt.Sprintf(`%s - %s [%s] "%s %s HTTP/1.1" %s %d "%s" "%s"`, w.address(), w.one("-", "-", w.user()),
		w.now.Format("02/Jan/2006:15:04:05 -0700"), w.one("GET", "GET", "GET", "POST", "PUT"), w.path(),
		w.one("200", "200", "200", "304", "404", "500"), w.IntN(90000), w.one("-", "-", "https://www.example.com"+w.path()),
		w.one("Mozilla/5.0 (X11; Linux x86_64; rv:125.0) Gecko/20100101 Firefox/125.0", "curl/8.5.0", "Go-http-client/1.1"))
}

func (w *logWriter) service() string {
	level, message := "INFO", w.one("request completed", "cache miss, loading from the database", "order placed in Zürich",
		"sent a receipt to "+w.user()+"@mail.example.org", "session refreshed", "query finished", "job scheduled")
	if w.IntN(10) == 0 {
		level, message = w.one("WARN", "ERROR", "ERROR", "FATAL"), w.one("dial tcp "+w.address()+":5432: connection refused",
			fmt.Sprintf("upstream %s after %d ms", w.one("timed out", "Timeout"), w.IntN(9000)), "retrying with backoff")
	}
	return fmt.Sprintf("%s %s [%s] request=%08x-%04x-%04x-%04x-%012x user=%s msg=%q duration=%dms",
		w.now.Format("2006-01-02T15:04:05.000Z"), level, w.one("api", "billing", "auth", "worker-3"),
		w.Uint32(), w.IntN(1<<16), w.IntN(1<<16), w.IntN(1<<16), w.Uint64()>>16, w.user(), message, w.IntN(2000))
}

func (w *logWriter) system() string {
	return fmt.Sprintf("%s web-%02d %s[%d]: %s", w.now.Format(time.Stamp), w.IntN(40), w.one("sshd", "systemd", "cron", "kernel"), w.IntN(32768),
		w.one(fmt.Sprintf("Accepted publickey for %s from %s port %d ssh2", w.user(), w.address(), 1024+w.IntN(60000)),
			"Started Daily rotation of log files.", "pam_unix(cron:session): session closed for user "+w.user(),
			"eth0: link is up, 1000 Mbps, full duplex"))
}
