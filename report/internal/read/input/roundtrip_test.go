package input

import (
	"bytes"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"sunsheet/calc"
	"sunsheet/report/internal/content/starter"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/testkit/testenv"
	"sunsheet/report/internal/text/wording"
	"sunsheet/report/internal/write/xlsx"
)

func TestMain(m *testing.M) { testenv.Seeded(m) }

// awkward are texts that could pass for a formula, a number, a heading or markup.
var awkward = []string{
	"Calle Mayor 3", "=1+1", "007", "1,5", "Total", "tilt", "Valor", "a\nb", "<&>\"'", "_x0041_", "日本語 ☀", "03-04", "-5 +", "January",
	"Año ñ",
}

func anyNumber(t *rapid.T, f *schema.Field) float64 {
	low, high := f.Min, f.Max
	switch f.Key {
	case "mains": // below any hot temperature
		high = 19
	case "occupancy", "pool_open": // a year of 1 % or less is refused as fractions
		low = 2
	}
	v := rapid.Float64Range(low, high).Draw(t, f.Key)
	if f.Kind == schema.Count || math.Abs(v) < 1e-300 { // a spreadsheet holds nothing smaller
		return math.Round(v) + 0
	}
	v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', 15, 64), 64) // nor more digits
	return v
}

func anyWords(t *rapid.T, f *schema.Field, folder string) string {
	switch {
	case f.Kind == schema.Choice: // under the Spanish table a dormitory is read as a residence
		return rapid.SampledFrom(f.Choices).Filter(func(c string) bool { return c != "dormitory" }).Draw(t, f.Key)
	case f.Kind == schema.Date:
		return time.Date(1990, 1, rapid.IntRange(1, 20000).Draw(t, f.Key), 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
	case f.Kind == schema.DayList:
		return rapid.SampledFrom([]string{"01-06", "03-04 12-25"}).Draw(t, f.Key)
	case f.Kind == schema.Path:
		return filepath.Join(folder, "a file")
	case f.Key == "profile":
		return rapid.SampledFrom(f.Choices).Draw(t, f.Key)
	case f == schema.Colour:
		return "#1B5E20"
	case f == schema.Horizon:
		return "-90:20 0:10"
	case isProse(f): // a column of numbers under such a heading is the office's own
		return rapid.SampledFrom(awkward).Filter(func(text string) bool { return !isNumber(textCell(text)) }).Draw(t, f.Key)
	case f == schema.Country:
		return "Portugal"
	case f.Key == "collector": // any other name needs data or an entry
		return "generic"
	}
	return rapid.SampledFrom(awkward).Draw(t, f.Key)
}

// anyProject states a name, a demand and any share of the other fields.
func anyProject(t *rapid.T, n int, folder string) calc.Project {
	var p calc.Project
	chance := rapid.IntRange(1, 10).Draw(t, "chance")
	for _, f := range schema.All() {
		switch {
		case f.Key == "climate", f == schema.VariantOf, f.Key != "name" && f.Key != "dwellings_2" && rapid.IntRange(1, 10).Draw(t, "blank") > chance:
		case f.Number != nil:
			*f.Number(&p) = calc.Give(anyNumber(t, f))
		case f.Series != nil:
			for m := range 12 {
				f.Series(&p).V[m], f.Series(&p).Origin = anyNumber(t, f), calc.Given
			}
		case f.Boolean != nil:
			*f.Boolean(&p) = calc.Give(rapid.Bool().Draw(t, f.Key))
		default:
			*f.Words(&p) = calc.Give(anyWords(t, f, folder))
		}
	}
	p.Info.ID = calc.Give(strings.TrimSpace(p.Info.ID.V + " " + strconv.Itoa(n)))
	return p
}

func TestAnyProjectSurvivesBothLayouts(t *testing.T) {
	path := filepath.Join(t.TempDir(), "in.xlsx")
	rapid.Check(t, func(t *rapid.T) {
		book := &starter.Book{Language: rapid.SampledFrom(wording.Languages()).Draw(t, "language"), Form: rapid.Bool().Draw(t, "form")}
		for n := 0; n == 0 || n < 3 && !book.Form; n++ {
			book.Buildings = append(book.Buildings, starter.Building{Project: anyProject(t, n, filepath.Dir(path))})
		}
		var out bytes.Buffer
		if err := xlsx.Write(&out, book.Document()); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, out.Bytes(), 0o644); err != nil {
			t.Fatal(err)
		}
		f, err := Read(path)
		if err != nil || f.Len() != len(book.Buildings) || f.Form != book.Form || f.Language != book.Language || f.Warnings != nil {
			t.Fatalf("read %+v, %v", f, err)
		}
		for i, want := range book.Buildings {
			got := f.Building(i)
			if diff := cmp.Diff(want.Project, got.Project); diff != "" || got.Errors != nil {
				t.Fatal(diff, got.Errors)
			}
		}
	})
}
