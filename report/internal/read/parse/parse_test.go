package parse

import (
	"math"
	"strconv"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"sunsheet/report/internal/testkit/testenv"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

func TestMain(m *testing.M) { testenv.Seeded(m) }

func TestNumbersReadBackInEitherLanguage(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		decimals := rapid.IntRange(0, 5).Draw(t, "decimals")
		want := wording.Round(rapid.Float64Range(-1e9, 1e9).Draw(t, "number"), decimals)
		text := rapid.SampledFrom(wording.Languages()).Draw(t, "language").Number(want, decimals)
		if f, ok := Number(text); !ok || f.Value != want && (!f.Ambiguous || f.Grouped != want) {
			t.Fatalf("%s gives %+v", text, f)
		}
	})
}

func TestDatesReadBackInEitherLanguage(t *testing.T) {
	for day := time.Date(2023, 12, 25, 0, 0, 0, 0, time.UTC); day.Year() < 2025; day = day.AddDate(0, 0, 1) {
		for _, lang := range wording.Languages() {
			read, _ := Date(lang.Date(day))
			if got, ok := read.Certain(); !ok || got != day.Format(time.DateOnly) {
				t.Errorf("%s gives %+v", lang.Date(day), read)
			}
		}
	}
}

// FuzzValues holds that whatever a parser accepts is a value that can be.
func FuzzValues(f *testing.F) {
	for _, seed := range []string{
		"1.234,5 m²", "$ 1,500", "39°28'12\"N", "15° east of south", "5 in 12", "R-16", "14 de marzo de 2025", "03/04/25 10:00",
		"01-01, 25 Dec, 08-01 to 08-15", "7–8", "1 pm", "kWh/m²·día", "Btu/(h·ft²·°F)", "sí", "Hotel ***", "1e-3",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		within := func(name string, low, high float64) func(float64, bool) {
			return func(v float64, ok bool) {
				if ok && !(v >= low && v <= high) {
					t.Errorf("%s is %v", name, v)
				}
			}
		}
		figure, isNumber := Number(text)
		within("the number", -math.MaxFloat64, math.MaxFloat64)(figure.Value, isNumber)
		if plain, err := strconv.ParseFloat(text, 64); isNumber && err == nil && figure.Unit == "" && plain != figure.Value {
			t.Errorf("the number is %v, and Go reads %v", figure.Value, plain)
		}
		within("the azimuth", -180, 180)(Azimuth(text))
		within("the coordinate", -1000, 1000)(Coordinate(text, 180))
		within("the pitch", 0, math.MaxFloat64)(Pitch(text))
		within("the R-value", 0, 1000)(RValue(text))
		within("the hour", 0, 24)(Hour(text))
		month, isMonth := Month(text)
		within("the month", 1, 12)(float64(month), isMonth)
		for _, to := range []unit.Unit{unit.KWhPerM2Day, unit.Celsius, unit.LitrePerDay, unit.PricePerKWh, unit.None} {
			c, err := Convert(text, to)
			within("the size of the unit", math.SmallestNonzeroFloat64, 1e40)(c.Apply(1, 1)-c.Apply(0, 1), err == nil)
		}
		day, _ := Date(text)
		days, bad := DayList(text)
		if bad != "" {
			days = ""
		}
		for date := range strings.FieldsSeq(day.DayFirst + " " + day.MonthFirst +
			strings.TrimSuffix(strings.ReplaceAll(" "+days, " ", " 2024-"), " 2024-")) {
			if _, err := time.Parse(time.DateOnly, date); err != nil {
				t.Error(err)
			}
		}
		YesNo(text)
		Choices{}.Find(text)
	})
}
