package sections

import (
	"io"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"sunsheet/calc"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/testkit/recalc"
	"sunsheet/report/internal/testkit/testenv"
	"sunsheet/report/internal/text/wording"
	"sunsheet/report/internal/write/pdf"
	"sunsheet/report/internal/write/xlsx"
)

func denverHouse() calc.Project {
	return typed{numbers{
		"occupants": 4, "peak_irradiation": 6.1, "mean_irradiation": 5.5, "backup_efficiency": 0.97, "cost_per_m2": 650,
		"energy_price": 0.084, "present_worth_factor": 15.5,
	}, words{"name": "House in Denver", "city": "Denver", "method": "screening", "use": "residence", "backup": "electric", "currency": "$"}, nil}.over(calc.Project{})
}

func floridaHouse() calc.Project {
	return typed{
		numbers{"occupants": 4, "insulation_r": 16, "roof_pitch": 5, "btu_rating": 30000},
		words{"name": "House in central Florida", "method": "fsec", "florida_region": "central", "fsec_system": "direct"}, nil,
	}.over(calc.Project{})
}

func lectureDay() calc.Project {
	p := typed{
		numbers{"heat_removal_factor": 0.92, "loss_a1": 5.2, "inlet_temperature": 35}, words{"name": "A winter's day", "method": "collector_day"}, nil,
	}.over(calc.Project{})
	absorbed := []float64{0.01, 0.40, 1.90, 2.85, 3.02, 3.42, 3.21, 1.54, 1.07, 0.52}
	for i, ambientC := range []float64{-3, 0, 4, 5, 7, 9, 11, 5, 1, -4} {
		p.Day.Hours = append(p.Day.Hours, calc.DayHour{Start: float64(7 + i), AbsorbedMJM2: absorbed[i], AmbientC: ambientC})
	}
	return p
}

func homeworkDay() calc.Project {
	p := typed{numbers: numbers{"heat_removal_factor": 0.747, "loss_a1": 6.2, "daily_litres": 500, "hot_temperature": 50, "collector_area": 2}}.over(lectureDay())
	p.Day.Hours = p.Day.Hours[3:8]
	for i := range p.Day.Hours {
		p.Day.Hours[i].AbsorbedMJM2, p.Day.Hours[i].AmbientC = 2.85, 2
	}
	return p
}

// largeFloridaHouse is beyond the tables of use, between the two insulations, and priced.
func largeFloridaHouse() calc.Project {
	return typed{
		numbers{
			"occupants": 8, "bedrooms": 5, "insulation_r": 12, "roof_pitch": 4, "azimuth": -50, "btu_rating": 27000, "gross_area_ft2": 32,
			"energy_price": 0.14, "cost_per_m2": 900,
		},
		words{"florida_region": "south", "fsec_system": "indirect", "currency": "$"}, nil,
	}.over(floridaHouse())
}

// handCases take every turn in the chapters of the short methods.
func handCases() map[string]calc.Project {
	oneHour, sharedTilt := homeworkDay(), floridaHouse()
	oneHour.Day.Hours = []calc.DayHour{{Start: 12.5, AbsorbedMJM2: 3, AmbientC: 25}}
	sharedTilt.Collectors.TiltDeg = calc.Number{V: 45, Origin: calc.Shared}
	return map[string]calc.Project{
		"denver":      denverHouse(),
		"free-energy": typed{numbers: numbers{"energy_price": 0, "daily_litres": 300}}.over(denverHouse()),
		"unpriced": typed{
			numbers{"collector_area": 2.2, "hot_temperature": 45}, words{"use": "family_medium", "energy_price": "", "cost_per_m2": "", "present_worth_factor": ""},
			monthly{"mains": {8, 8, 10, 12, 15, 18, 20, 20, 18, 15, 11, 9}},
		}.over(denverHouse()),
		"gym": typed{
			numbers{"litres_per_person": 20, "occupants": 900, "specific_heat": 4.18, "energy_price": 0.02, "co2_per_kwh": 0.2},
			words{"use": "gym", "backup": "gas", "present_worth_factor": "", "regulation": "cte2022"}, nil,
		}.over(denverHouse()),
		"florida":       floridaHouse(),
		"florida-large": largeFloridaHouse(),
		"florida-short": typed{
			numbers{"bedrooms": 3, "btu_rating": 15000, "installed_cost": 4000, "cost_per_m2": 900},
			words{"occupants": "", "roof_pitch": "", "insulation_r": "", "fsec_system": "srcc", "florida_region": "north"}, nil,
		}.over(floridaHouse()),
		"florida-racks": typed{numbers: numbers{"occupants": 6.5, "tilt": 45, "collectors": 12, "insulation_r": 5}}.over(floridaHouse()),
		"shared-tilt":   sharedTilt,
		"lecture-day":   lectureDay(),
		"homework":      homeworkDay(),
		"one-hour":      typed{numbers{"occupants": 10}, words{"use": "gym", "daily_litres": ""}, nil}.over(oneHour),
		"no-yield":      typed{numbers: numbers{"inlet_temperature": 140}}.over(homeworkDay()),
	}
}

func everyCase() map[string]calc.Project {
	all := yearlyCases()
	maps.Copy(all, handCases())
	maps.Copy(all, convertedCases())
	return all
}

func TestHandReportsSayWhatMatters(t *testing.T) {
	says := map[string][]string{
		"denver":        {"Worthwhile at these prices", "9.269 m²", "7,672.9 kWh", "1.658", "9.35 years", "605.6", "22.616"},
		"free-energy":   {"Not worthwhile", "never pays back"},
		"unpriced":      {"cost and savings were not weighed", "Mean of the months"},
		"gym":           {"cannot show compliance"},
		"florida":       {"32,692.8 Btu/d", "27,462 Btu/d", "0.915", "76.5 %", "80 gal", "hold nowhere else", "damaged scan"},
		"florida-large": {"reads 1.03 in the scan", "face south-east", "Simple payback"},
		"florida-short": {"Below 65 %", "With 2 collectors it would supply"},
		"lecture-day":   {"1.214", "2.105", "2.296", "2.699", "2.540", "0.900", "0.399", "12.153 MJ/m²"},
		"homework":      {"7.894 MJ/m²", "8.52 m²", "indirect system with antifreeze"},
		"one-hour":      {"No risk of frost", "12:30–13:30"},
		"no-yield":      {"no area is enough"},
	}
	for name, p := range handCases() {
		doc := reportOf(t, p, wording.English)
		if doc.Letter != (p.Rules.Method.V == calc.MethodFSEC) {
			t.Errorf("%s: Letter paper is %t", name, doc.Letter)
		}
		text := printedText(t, doc)
		for _, want := range says[name] {
			if !strings.Contains(text, want) {
				t.Errorf("%s does not say %q", name, want)
			}
		}
	}
}

func TestPrintedTablesMarkTheRowsUsed(t *testing.T) {
	want := map[string][]string{
		"denver":   {"Residence, for each person"},
		"unpriced": {"Medium use"},
		"gym":      nil,
		"florida":  {"4", "Up to 85 gal/d", "Central (regions 4 to 6)", "R-16 to R-17", "Direct", "Up to 25° (roof of 5 in 12)", "South"},
		"florida-large": {
			"6", "Each one more adds", "5", "Up to 110 gal/d", "South (regions 7 to 9)", "R-8 to R-9", "R-16 to R-17", "Indirect",
			"Up to 20° (roof of 4 in 12) †", "South-east or south-west",
		},
	}
	for name, rows := range want {
		var marked []string
		for _, s := range reportOf(t, handCases()[name], wording.English).Sections {
			for _, block := range s.Shown(document.Print) {
				table, _ := block.(document.Table)
				for _, row := range table.Marked {
					marked = append(marked, strings.ReplaceAll(table.Rows[row], "\u00a0", " "))
				}
			}
		}
		if !slices.Equal(marked, rows) {
			t.Errorf("%s marks %q, want %q", name, marked, rows)
		}
	}
}

// retyping edits a workbook into the one that other inputs give.
type retyping struct {
	name string
	from calc.Project
	to   typed
}

func (r retyping) edits(lang wording.Language) (edits []recalc.Edit) {
	for key, v := range r.to.numbers {
		edits = append(edits, recalc.Type(key, v))
	}
	for key, v := range r.to.words {
		switch f := schema.ByKey(key); {
		case v == "":
			edits = append(edits, recalc.Clear(key))
		case f.Kind == schema.Flag:
			edits = append(edits, recalc.Type(key, lang.Text("locale."+v)))
		default:
			edits = append(edits, recalc.Type(key, f.ChoiceLabel(lang, v)))
		}
	}
	return edits
}

func handRetypings() []retyping {
	all := []retyping{
		{"a motel", denverHouse(), typed{numbers{"occupants": 30, "mains": 12, "system_efficiency": 0.35, "cost_per_m2": 300}, words{"use": "motel"}, nil}},
		{"a family", denverHouse(), typed{numbers{"peak_irradiation": 7, "specific_heat": 4.18, "energy_price": 0}, words{"use": "family_high_max"}, nil}},
		{"litres typed in", denverHouse(), typed{numbers: numbers{"daily_litres": 250, "hot_temperature": 60}}},
		{"an SRCC system", floridaHouse(), typed{numbers{"bedrooms": 7, "azimuth": 67.5}, words{"fsec_system": "srcc", "backup_tank": "no"}, nil}},
		{"with a backup tank", floridaHouse(), typed{numbers{"insulation_r": 9, "azimuth": -22.5}, words{"fsec_system": "srcc", "backup_tank": "yes"}, nil}},
		{"a smaller house", largeFloridaHouse(), typed{numbers{"bedrooms": 2, "roof_pitch": 7, "gross_area_ft2": 40}, words{"florida_region": "north"}, nil}},
		{"a warmer inlet", homeworkDay(), typed{numbers: numbers{"inlet_temperature": 55, "daily_litres": 160, "collector_area": 1.5}}},
		{"a hotter inlet", homeworkDay(), typed{numbers: numbers{"inlet_temperature": 140}}},
		{"Denver in US units", convertedCases()["denver-us"], typed{numbers: numbers{"occupants": 6, "mains": 10, "peak_irradiation": 6.5}}},
		{"Florida in SI", convertedCases()["florida-si"], typed{numbers{"occupants": 9}, words{"florida_region": "north"}, nil}},
	}
	for _, edge := range []float64{30, 30.01, 50} {
		all = append(all, retyping{"a tilt on an edge", floridaHouse(), typed{numbers: numbers{"tilt": edge}}})
	}
	return all
}

func TestLibreOfficeWorksTheHandMethods(t *testing.T) {
	var names []string
	var jobs []recalc.Job
	var wants []*document.Document
	add := func(name string, doc, want *document.Document, edits ...recalc.Edit) {
		names, jobs, wants = append(names, name), append(jobs, recalc.Job{Document: doc, Edits: edits}), append(wants, want)
	}
	written := handCases()
	maps.Copy(written, convertedCases())
	for name, p := range written {
		if !testenv.Thorough() && len(name)%4 != 0 {
			continue
		}
		doc := reportOf(t, p, wording.Languages()[len(name)%2])
		add(name, doc, doc)
	}
	for i, r := range handRetypings() {
		if !testenv.Thorough() && i%4 != 0 {
			continue
		}
		lang := wording.Languages()[i%2]
		add(r.name, reportOf(t, r.from, lang), reportOf(t, r.to.over(r.from), lang), r.edits(lang)...)
	}
	sunnier := homeworkDay()
	sunnier.Day.Hours[1].AbsorbedMJM2, sunnier.Day.Hours[1].AmbientC = 3.5, -6
	add("another hour", reportOf(t, homeworkDay(), wording.English), reportOf(t, sunnier, wording.English),
		func(f *excelize.File, _ xlsx.Directory) error {
			return f.SetSheetRow("Hours", "B3", &[]float64{3.5, -6})
		})
	northRoof := recalc.Job{Document: reportOf(t, floridaHouse(), wording.English), Edits: []recalc.Edit{recalc.Type("azimuth", 180)}}

	books := recalc.Run(t, append(jobs, northRoof)...)
	for i, name := range names {
		differences := books[i].Differences(wants[i])
		if jobs[i].Edits == nil {
			differences = append(differences, books[i].Changes()...)
		}
		for _, d := range differences {
			// A chart keeps the years or the numbers of collectors that it was drawn for.
			if jobs[i].Edits == nil || !slices.Contains([]string{"year_of_use", "savings_to_date", "curve_solar"}, d.Var.ID) {
				t.Errorf("%s: %s", name, d)
			}
		}
	}
	if got := books[len(jobs)].Words("solar_fraction"); got != "#N/A" {
		t.Errorf("a north roof gives a share of %q, want #N/A", got)
	}
}

// BenchmarkWholeReport goes from a project to both files.
func BenchmarkWholeReport(b *testing.B) {
	cases := everyCase()
	for _, name := range []string{"valencia", "valencia-us", "denver", "florida", "homework"} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				doc := reportOf(b, cases[name], wording.English)
				if _, err := pdf.Write(io.Discard, doc); err != nil {
					b.Fatal(err)
				}
				if err := xlsx.Write(io.Discard, doc); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
