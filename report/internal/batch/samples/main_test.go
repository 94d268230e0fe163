package main

import (
	"io/fs"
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
	built, err := fs.Glob(os.DirFS(fresh), "*.xlsx")
	forms, _ := fs.Glob(os.DirFS(fresh), formsFolder+"/*.xlsx")
	if len(built) == 0 || len(forms) == 0 {
		t.Fatal("nothing was built:", err)
	}
	for _, name := range append(built, forms...) {
		want, _ := grid.Open(filepath.Join(fresh, name))
		got, err := grid.Open(filepath.Join(samples, name))
		if diff := cmp.Diff(want, got); diff != "" || err != nil {
			t.Errorf("%s is out of date; run `make samples`: %v\n%s", name, err, diff)
		}
	}
}
