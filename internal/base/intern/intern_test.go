package intern

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestAMapAgreesWithGos(t *testing.T) {
	random, want := rand.New(rand.NewPCG(1, 0)), map[uint32]uint32{}
	var got Map[uint32]
	for i := range uint32(50_000) {
		key := random.Uint32() >> random.IntN(32)
		value, found := got.Get(key)
		if old, had := want[key]; found != had || value != old {
			t.Fatalf("key %d: got %d, %v; want %d, %v", key, value, found, old, had)
		}
		if !found {
			want[key] = i
			got.Add(nil, key, i)
		}
	}
}

func TestListsWithOneHashStayApart(t *testing.T) {
	var lists Lists[uint32]
	for round := range 2 {
		for i := range uint32(300) {
			list := slices.Repeat([]uint32{i}, 1+int(i%50))
			if number, added := lists.InternBy(nil, list, 7, slices.Equal); number != i || added != (round == 0) || !slices.Equal(lists.At(i), list) {
				t.Fatalf("round %d: list %d is number %d, added: %v", round, i, number, added)
			}
		}
	}
}
