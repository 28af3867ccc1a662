package ucd

import (
	"slices"
	"testing"
	"unicode"

	"github.com/rxalg/rxalg/algebra/symbols"
)

// Go's tables are an outside witness, for a script that no version has changed.
func TestSetsAgreeWithGo(t *testing.T) {
	var want symbols.Set
	for _, r := range unicode.Cherokee.R16 {
		want = want.Union(symbols.Between(rune(r.Lo), rune(r.Hi)))
	}
	for _, got := range []symbols.Set{JS.Known("sc=Cherokee"), JS.Known("sc=Cher"), PCRE.Known("sc=cherokee")} {
		if !got.Equal(want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestEachEngineHasItsOwnVersion(t *testing.T) {
	const digitOfUnicode15 = '\U0001E4F0'
	if !JS.Known("gc=Nd").Contains(digitOfUnicode15) || PCRE.Known("nd").Contains(digitOfUnicode15) || !Python.Known("d").Equal(PCRE.Known("nd")) {
		t.Error("the digits are not those of Unicode 17 in JS and of 14 in PCRE and Python")
	}
}

func TestOnlySetsHaveNames(t *testing.T) {
	for _, name := range []string{"", "(i)", "#", "Elvish"} {
		if _, ok := JS.Set(name); ok {
			t.Errorf("%q names a set", name)
		}
	}
}

func TestOrbits(t *testing.T) {
	for _, c := range []struct {
		table        *Table
		flags, orbit string
	}{{JS, "i", "Kk"}, {JS, "iu", "Kk\u212A"}, {PCRE, "i", "Ii"}, {Python, "i", "Iiİı"}} {
		if !slices.ContainsFunc(c.table.Orbits(c.flags), func(orbit []rune) bool { return string(orbit) == c.orbit }) {
			t.Errorf("no orbit %q under %s", c.orbit, c.flags)
		}
	}
}
