// Package reference helps tests hold results against published figures.
package reference

import (
	"encoding/csv"
	"math"
	"os"
	"strconv"
	"testing"
)

// Row is a line of a table, by the names in its header.
type Row map[string]string

// Read reads a CSV file whose comments start with #.
func Read(tb testing.TB, path string) []Row {
	tb.Helper()
	file, err := os.Open(path)
	if err != nil {
		tb.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	reader := csv.NewReader(file)
	reader.Comment = '#'
	lines, err := reader.ReadAll()
	if err != nil || len(lines) < 2 {
		tb.Fatalf("%s has no rows: %v", path, err)
	}
	rows := make([]Row, len(lines)-1)
	for i, line := range lines[1:] {
		rows[i] = Row{}
		for column, name := range lines[0] {
			rows[i][name] = line[column]
		}
	}
	return rows
}

// Number is a column's value. One that is missing is NaN, which is near nothing.
func (r Row) Number(column string) float64 {
	v, err := strconv.ParseFloat(r[column], 64)
	if err != nil {
		return math.NaN()
	}
	return v
}

// Monthly is a column of twelve rows.
func Monthly(rows []Row, column string) (months [12]float64) {
	for m := range months {
		months[m] = rows[m].Number(column)
	}
	return months
}

// Reporter is the part of a test that Near needs, which property tests have too.
type Reporter interface {
	Helper()
	Errorf(format string, args ...any)
}

// Near fails the test unless got is within tolerance of want.
func Near(t Reporter, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.10g, want %.10g ± %g", what, got, want, tolerance)
	}
}
