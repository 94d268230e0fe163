package hourcsv

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"sunsheet/calc"
	"sunsheet/report/internal/text/wording"
	writecsv "sunsheet/report/internal/write/csv"
)

func write(w io.Writer, d *calc.Design, lang wording.Language) error {
	table, err := Table(d, lang)
	if err != nil {
		return err
	}
	return writecsv.Write(w, table, lang)
}

func design(t *testing.T, method string) *calc.Design {
	t.Helper()
	var p calc.Project
	p.Rules.Method, p.Site.City, p.Collectors.Model = calc.Give(method), calc.Give("Sevilla"), calc.Give("generic")
	p.Demand.DailyLitres, p.Demand.WorkingDays, p.Collectors.Count = calc.Give(300.0), calc.Give(5.0), calc.Give(3.0)
	p.Hourly.Profile, p.Hourly.DumpAboveC = calc.Give("shifts_3"), calc.Give(80.0)
	d, err := calc.Compute(p)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestColumnsAddUpToTheDesignsYear(t *testing.T) {
	d := design(t, calc.MethodHourly)
	year := d.Yearly.Hourly.Year
	for lang, separator := range map[wording.Language]rune{wording.English: ',', wording.Spanish: ';'} {
		var text bytes.Buffer
		if err := write(&text, d, lang); err != nil {
			t.Fatal(err)
		}
		if lang == wording.Spanish && bytes.ContainsRune(text.Bytes(), '.') {
			t.Error("the Spanish file has a decimal point")
		}
		reader := csv.NewReader(&text)
		reader.Comma = separator
		rows, err := reader.ReadAll()
		if err != nil || len(rows) != 1+8760 {
			t.Fatalf("%s: %d rows, error %v", lang, len(rows), err)
		}
		// A year of 365 days that starts on a Monday ends on one.
		if first, last := rows[1][:4], rows[8760][:4]; strings.Join(slices.Concat(first, last), " ") != "1 1 1 0 12 31 1 23" {
			t.Errorf("%s: the year runs from %v to %v", lang, first, last)
		}
		for key, want := range map[string]float64{
			"hourcsv.demand": year.DemandKWh, "hourcsv.collected": year.CollectedKWh, "hourcsv.backup": year.BackupKWh,
			"hourcsv.dumped": year.DumpedKWh, "hourcsv.forgone": year.ForgoneKWh, "hourcsv.tank_loss": year.TankLossKWh,
			"hourcsv.tank": year.TankMeanC * 8760,
		} {
			column, sum := slices.Index(rows[0], lang.Text(key)), 0.0
			for _, row := range rows[1:] {
				v, err := strconv.ParseFloat(strings.Replace(row[column], ",", ".", 1), 64)
				if err != nil || row[column] == "-0" {
					t.Fatalf("%s: %s holds %q", lang, key, row[column])
				}
				sum += v
			}
			if want == 0 || math.Abs(sum/want-1) > 1e-5 {
				t.Errorf("%s: %s adds to %g, want %g", lang, key, sum, want)
			}
		}
	}
}

func TestErrorsReachTheCaller(t *testing.T) {
	if err := write(io.Discard, design(t, calc.MethodFChart), wording.English); err == nil {
		t.Error("a monthly design has no hours, but they were written")
	}
	reader, writer := io.Pipe()
	_ = reader.Close()
	if err := write(writer, design(t, calc.MethodHourly), wording.English); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("writing to a closed pipe gave %v", err)
	}
}
