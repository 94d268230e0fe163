package sections

import (
	"bytes"
	"flag"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"sunsheet/calc"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/testkit/recalc"
	"sunsheet/report/internal/testkit/testenv"
	"sunsheet/report/internal/text/wording"
	"sunsheet/report/internal/write/pdf"
	"sunsheet/report/internal/write/xlsx"
)

var keep = flag.String("keep", "", "a folder to leave the reports of the test cases in")

func reportOf(tb testing.TB, p calc.Project, lang wording.Language) *document.Document {
	tb.Helper()
	d, err := calc.Compute(p)
	if err != nil {
		tb.Fatal(err)
	}
	return Report(Input{Project: &p, Design: d, Language: lang, Date: time.Date(2026, 3, 2, 0, 0, 0, 0, time.UTC), Producer: "sunsheet test"})
}

func TestFormulasSayWhatCalcDid(t *testing.T) {
	for name, p := range everyCase() {
		wantFormulasToAgree(t, name, &p, reportOf(t, p, wording.English))
	}
}

// Each formula, and the simpler one that is printed for it, must give the figure that calc found.
func wantFormulasToAgree(t *testing.T, name string, p *calc.Project, doc *document.Document) {
	t.Helper()
	places := xlsx.Places(doc)
	if len(places.IDs) != len(places.Vars) {
		t.Errorf("%s: %d quantities share %d ids", name, len(places.Vars), len(places.IDs))
	}
	check := func(v *formula.Var) {
		if f := schema.ByKey(v.ID); v.Formula == nil || f != nil && f.Origin(p).Stated() {
			return
		}
		if !formula.Agrees(v.Formula, v) || !formula.Agrees(formula.AsPrinted(v.Formula), v) {
			t.Errorf("%s: the formula of %s does not give %v", name, v.ID, v.Values)
		}
	}
	for v := range places.Vars {
		check(v)
	}
	for _, s := range doc.Sections {
		for _, block := range s.Shown(document.Print) {
			if step, ok := block.(document.Step); ok && places.Vars[step.Var].Sheet == "" {
				if got, want := formula.Eval(step.Var.Formula, step.Row, (*formula.Var).Value), step.Var.Value(step.Row); got-want > 1e-9 || want-got > 1e-9 {
					t.Errorf("%s: the step of %s gives %g, want %g", name, step.Var.ID, got, want)
				}
			}
		}
	}
}

func TestEveryCaseIsWritten(t *testing.T) {
	for name, p := range everyCase() {
		for _, lang := range wording.Languages() {
			doc := reportOf(t, p, lang)
			var report, workbook bytes.Buffer
			result, err := pdf.Write(&report, doc)
			if err != nil || result.Unprintable != nil {
				t.Errorf("%s in %s: %v, unprintable %q", name, lang, err, result.Unprintable)
			}
			if err := xlsx.Write(&workbook, doc); err != nil {
				t.Errorf("%s in %s: %v", name, lang, err)
			}
			if *keep == "" {
				continue
			}
			for extension, file := range map[string]*bytes.Buffer{"pdf": &report, "xlsx": &workbook} {
				if err := os.WriteFile(filepath.Join(*keep, fmt.Sprintf("%s-%s.%s", name, lang, extension)), file.Bytes(), 0o644); err != nil {
					t.Fatal(err)
				}
			}
		}
	}
}

func printedText(t *testing.T, doc *document.Document) string {
	t.Helper()
	var report bytes.Buffer
	if _, err := pdf.Write(&report, doc); err != nil {
		t.Fatal(err)
	}
	command := exec.Command(testenv.Program(t, "pdftotext"), "-raw", "-", "-")
	command.Stdin = &report
	text, err := command.Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.Join(strings.Fields(string(text)), " ")
}

func TestReportsSayWhatMatters(t *testing.T) {
	t.Parallel()
	says := map[string][]string{
		"valencia": {"Complies with CTE DB-HE4 (2013)", "57.16 %", "3,332", "2,700", "9,720", "superseded", "2022 edition this design does not comply", "55.59 %"},
		"failing":  {"Does not comply", "would comply with 31 collectors and 4,000 L (60.6 %)"},
		"conflict": {"No number of collectors meets every check", "fails on overheating", "largest design that does not overheat"},
		"sized":    {"long-term mean for Madrid", "PVGIS", "The 10 % used here is a stand-in", "Best tilt", "memoria técnica"},
		"hotel":    {"facing south-east", "proyecto is required", "Simple payback", "Correction for altitude"},
		"arctic":   {"no regulation was applied", "never pays back"},
		"school":   {"Protection against overheating is needed", "does not count"},
		"shaded":   {"Does not comply", "No field of a sensible size"},
		"zone":     {"reference climate for zone D3", "40.68°"},
		"exempt":   {"does not apply"},
		"per-head": {"no collectors are required"},
	}
	for name, p := range yearlyCases() {
		if says[name] == nil && !testenv.Thorough() {
			continue
		}
		text := printedText(t, reportOf(t, p, wording.English))
		for _, want := range says[name] {
			if !strings.Contains(text, want) {
				t.Errorf("%s does not say %q", name, want)
			}
		}
		for _, wrong := range []string{"NaN", "Inf ", "{", "?"} {
			if strings.Contains(text, wrong) {
				t.Errorf("%s says %q", name, wrong)
			}
		}
	}
	if text := printedText(t, reportOf(t, valenciaFlats(), wording.Spanish)); !strings.Contains(text, "57,16 %") || !strings.Contains(text, "3.332") {
		t.Error("the Spanish report lacks Spanish numbers")
	}
}

func TestLibreOfficeGetsTheSameNumbers(t *testing.T) {
	t.Parallel()
	var names []string
	var jobs []recalc.Job
	var wants []*document.Document
	for name, p := range yearlyCases() {
		if !testenv.Thorough() && len(name)%8 != 0 {
			continue
		}
		doc := reportOf(t, p, wording.Languages()[len(name)%2])
		names, jobs, wants = append(names, name), append(jobs, recalc.Job{Document: doc}), append(wants, doc)
	}
	change := func(name string, p calc.Project, to typed) {
		job := recalc.Job{Document: reportOf(t, p, wording.English)}
		for key, v := range to.numbers {
			job.Edits = append(job.Edits, recalc.Type(key, v))
		}
		for key, v := range to.words {
			job.Edits = append(job.Edits, recalc.Type(key, schema.ByKey(key).ChoiceLabel(wording.English, v)))
		}
		names, jobs, wants = append(names, name), append(jobs, job), append(wants, reportOf(t, to.over(p), wording.English))
	}
	change("a larger building", valenciaFlats(), typed{
		numbers{"dwellings_2": 41, "dwellings_5": 7, "collectors": 47, "hot_temperature": 50, "shade_percent": 3, "loss_percent": 5},
		words{"centralised": "no", "mounting": "integrated"}, nil,
	})
	change("another hotel", mountainHotel(), typed{
		numbers{"occupants": 60, "collectors": 22, "optical_efficiency": 0.7, "occupancy": 75, "energy_price": 0.3, "years": 25, "scop": 3.4, "pressure_min": 3},
		words{"use": "hospital"}, nil,
	})
	change("typed litres", typed{numbers: numbers{"collectors": 12}}.over(madridFlats()),
		typed{numbers{"daily_litres": 6000, "hot_temperature": 55, "storage_litres": 1200}, nil, nil})
	ample := numbers{"collectors": 12, "daily_litres": 4800, "litres_per_person": 40, "specific_heat": 4.19, "studios": 2}
	change("a demand under the least", typed{numbers: ample}.over(madridFlats()), typed{
		numbers: numbers{"daily_litres": 900, "litres_per_person": 20, "occupancy": 70, "working_days": 5, "specific_heat": 3.1, "studios": 3},
	})
	gym := typed{numbers{"collectors": 12, "occupants": 50, "scop": 3.2}, words{"use": "gym", "backup": "heat_pump"}, nil}
	change("a half-empty gym and a cold heat pump", gym.over(madridFlats()), typed{numbers: numbers{"occupancy": 50, "hot_temperature": 40}})
	house := typed{numbers{"collectors": 1, "bedrooms": 4, "occupants": 7}, words{"dwellings_3": ""}, nil}
	change("a smaller household", house.over(madridFlats()), typed{numbers: numbers{"occupants": 3}})
	planted := recalc.Job{Document: reportOf(t, valenciaFlats(), wording.English), Edits: []recalc.Edit{recalc.Plant("area_m2", "collectors*collector_area*1.0001")}}

	books := recalc.Run(t, append(jobs, planted)...)
	for i, name := range names {
		differences := books[i].Differences(wants[i])
		if jobs[i].Edits == nil {
			differences = append(differences, books[i].Changes()...)
		}
		for _, d := range differences {
			if jobs[i].Edits == nil || !gaveWay(d) || d.Var.ID == "solar_fraction" {
				t.Errorf("%s: %s", name, d)
			}
		}
	}
	if len(books[len(jobs)].Differences(planted.Document)) == 0 {
		t.Error("a planted wrong formula went unnoticed")
	}
}

// A numeric input that changed nothing would be a field that is read and then ignored.
func TestEveryNumericInputMovesSomeResult(t *testing.T) {
	results := func(p calc.Project) string {
		d, err := calc.Compute(p)
		if err != nil {
			return ""
		}
		y := d.Yearly
		return fmt.Sprint(y.System, y.Water, y.RequiredFraction, y.Circuit, y.BestTilt, d.Economics, y.Pool)
	}
	gas := typed{numbers{"backup_efficiency": 0.9, "target_percent": 50, "litres_per_person": 30}, words{"backup": "gas", "collectors": ""}, nil}
	bases := []calc.Project{mountainHotel(), valenciaFlats(), gas.over(mountainHotel()), yearlyCases()["arctic"], yearlyCases()["house"]}
	for _, blank := range []string{"aperture_area", "gross_area"} {
		bases = append(bases, typed{words: words{blank: ""}}.over(keymarkHotel()))
	}
	bases = append(bases, everyPlane(true), everyPlane(false))
	bases = append(bases, typed{numbers: numbers{"existing_litres": 5500}}.over(hotelWithLosses()), thermosiphonFlats(), layoutCases()["exchangers"])
	bases = slices.AppendSeq(bases, maps.Values(renewableCases()))
	bases = slices.AppendSeq(bases, maps.Values(poolCases()))
	designs, before := make([]*calc.Design, len(bases)), make([]string, len(bases))
	for i, p := range bases {
		designs[i], _ = calc.Compute(p)
		before[i] = results(p)
	}
	describes := map[string]bool{"floors": true, "winter_minimum": true, "longitude": true} // shown, but no part of a monthly method
	for _, f := range schema.All() {
		if f.Number == nil && f.Series == nil || describes[f.Key] || !schema.MethodByKey(calc.MethodBalance).Reads(f) && !schema.DefaultMethod().Reads(f) {
			continue
		}
		moved := false
		for i, p := range bases {
			d := designs[i]
			var now float64
			if f.Number != nil {
				now = f.Number(&d.Used).V
			} else {
				now = f.Series(&d.Used).V[5]
			}
			next := max(f.Min, 0.8*now)
			if f == schema.Latitude {
				next = now - 0.5 // further would be another town
			}
			if now == 0 || f.Kind == schema.Count {
				next = max(f.Min, now) + min(1, f.Max/2)
			}
			if f == schema.Horizontal {
				next = 1.5 // June's would be more than a winter's sky can give
			}
			changed := results(typed{numbers: numbers{f.Key: next}}.over(p))
			if moved = changed != "" && changed != before[i]; moved {
				break
			}
		}
		if !moved {
			t.Errorf("%s changes no result", f.Key)
		}
	}
}

func BenchmarkValencia(b *testing.B) {
	p := valenciaFlats()
	doc := reportOf(b, p, wording.English)
	for name, step := range map[string]func() error{
		"sections": func() error { reportOf(b, p, wording.English); return nil },
		"pdf":      func() error { _, err := pdf.Write(io.Discard, doc); return err },
		"xlsx":     func() error { return xlsx.Write(io.Discard, doc) },
	} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if err := step(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
