package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/testkit/testenv"
)

func TestSamplesHoldWhatTheirSourcesGive(t *testing.T) {
	samples, fresh := filepath.Join(testenv.Root(t), "samples"), t.TempDir()
	if err := rebuild(filepath.Join(samples, "source"), fresh); err != nil {
		t.Fatal(err)
	}
	built, err := os.ReadDir(fresh)
	if len(built) == 0 {
		t.Fatal("nothing was built:", err)
	}
	for _, file := range built {
		want, _ := grid.Open(filepath.Join(fresh, file.Name()))
		got, err := grid.Open(filepath.Join(samples, file.Name()))
		if diff := cmp.Diff(want, got); diff != "" || err != nil {
			t.Errorf("%s is out of date; run `make samples`: %v\n%s", file.Name(), err, diff)
		}
	}
}
