package exercise

import (
	"testing"

	"sunsheet/report/internal/read/input"
)

// Were the digest to change, every stored class would be told that its project had.
func TestSourceIsAsClassFoldersStoreIt(t *testing.T) {
	q := Request{Fingerprint: "f", Settings: Settings{Seed: new(uint64(1))}, Axes: []Axis{
		{Varied: Varied{Key: "city"}, list: []input.Value{{Text: "Soria"}, {Text: "Lugo"}}, count: 2},
		{Varied: Varied{Key: "tilt"}, from: 30, step: 5, count: 3},
	}}
	if got, want := q.source(), "00fb46f96bde"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
