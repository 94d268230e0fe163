package input

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"sunsheet/report/internal/read/grid"
)

func TestStreamsAreReadLikeFiles(t *testing.T) {
	lines := []string{"id|tilt|weather_file", "A|35|weather/a.epw"}
	for _, path := range []string{textFile(t, lines...), workbook(t, nil, lines...)} {
		data, err := os.ReadFile(path)
		check(t, err)
		f, err := ReadFrom("upload", bytes.NewReader(data), int64(len(data)))
		check(t, err)
		b := f.Building(0)
		if got, want := stated(&b.Project), "id=A weather_file="+filepath.Join("weather", "a.epw")+" tilt=35"; got != want {
			t.Errorf("%s: got %s, want %s", path, got, want)
		}
	}
}

func TestStreamsAreRefusedLikeFiles(t *testing.T) {
	text := strings.NewReader("id,tilt\nA,35\n")
	if _, err := ReadFrom("~$flats.xlsx", text, text.Size()); err == nil || !strings.Contains(err.Error(), "flats.xlsx") {
		t.Errorf("a lock file: %v", err)
	}
	if _, err := ReadFrom("flats.csv", text, grid.MaxTextBytes+1); err == nil || !strings.Contains(err.Error(), "64") {
		t.Errorf("a file over the limit: %v", err)
	}
}
