package sections

import (
	"strings"
	"testing"

	"sunsheet/calc"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/testkit/recalc"
	"sunsheet/report/internal/text/wording"
)

func keymarkHotel() calc.Project {
	return typed{
		numbers{
			"occupants": 60, "collectors": 19, "gross_area": 2.52, "aperture_area": 2.4, "beam_efficiency": 0.77, "diffuse_modifier": 0.91,
			"loss_a1": 3.5, "loss_a2": 0.017, "incidence_b0": 0.12,
		},
		words{"name": "Hotel", "city": "Madrid", "use": "hotel_3", "collector_basis": "mean"}, nil,
	}.over(calc.Project{})
}

// fromCatalogue moves everything that an entry may hold to the Collectors and Climates sheets.
func fromCatalogue(p calc.Project) calc.Project {
	p = typed{
		numbers{"collector_litres": 1.7, "tilt": 30, "fchart_temperature": 45, "exchanger_factor": 0.9, "shade_percent": 4, "albedo": 0.3},
		words{"collector": "Invented 25", "climate": "Invented"}, monthly{"mains": {8, 8, 10, 12, 14, 17, 20, 19, 17, 13, 10, 9}},
	}.over(p)
	for _, f := range schema.All() {
		switch {
		case f.Entry == "" || f.Origin(&p) != calc.Given || f == schema.Collectors:
		case f.Number != nil:
			f.Number(&p).Origin = calc.Named
		case f.Series != nil:
			f.Series(&p).Origin = calc.Named
		default:
			f.Words(&p).Origin = calc.Named
		}
	}
	return p
}

func TestTheReportRestatesTheDataSheet(t *testing.T) {
	text := printedText(t, reportOf(t, keymarkHotel(), wording.English))
	// 0.77 · (0.85 + 0.15 · 0.91), 1 − 0.5557 · 0.12 and 1 / (1 + 4.18 / 116.28).
	for _, want := range []string{"refer to its gross area", "0.7596", "0.9333", "0.9653"} {
		if !strings.Contains(text, want) {
			t.Errorf("the report does not say %q", want)
		}
	}
}

func TestTheWorkbookFollowsTheDataSheet(t *testing.T) {
	cases := []struct {
		from calc.Project
		to   typed
	}{
		{typed{words: words{"aperture_area": ""}}.over(keymarkHotel()), typed{
			numbers: numbers{"gross_area": 2.3, "beam_efficiency": 0.8, "diffuse_modifier": 0.95, "incidence_b0": -0.2, "loss_a1": 1.5},
		}},
		{fromCatalogue(keymarkHotel()), typed{words: words{"collector_basis": "inlet"}}},
	}
	jobs := make([]recalc.Job, len(cases))
	for i, c := range cases {
		jobs[i].Document = reportOf(t, c.from, wording.English)
		for key, v := range c.to.numbers {
			jobs[i].Edits = append(jobs[i].Edits, recalc.Type(key, v))
		}
		for key, v := range c.to.words {
			jobs[i].Edits = append(jobs[i].Edits, recalc.Type(key, schema.ByKey(key).ChoiceLabel(wording.English, v)))
		}
	}
	for i, book := range recalc.Run(t, jobs...) {
		for _, d := range book.Differences(reportOf(t, cases[i].to.over(cases[i].from), wording.English)) {
			if !gaveWay(d) || d.Var.ID == "solar_fraction" {
				t.Errorf("case %d: %s", i, d)
			}
		}
	}
}
