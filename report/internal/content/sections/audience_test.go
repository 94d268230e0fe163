package sections

import (
	"strings"
	"testing"

	"sunsheet/calc"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/wording"
)

// proseOf is the running text of some sections in one medium.
func proseOf(medium document.Medium, sections ...document.Section) string {
	var text []string
	for _, s := range sections {
		for _, block := range s.Shown(medium) {
			switch b := block.(type) {
			case document.Paragraph:
				text = append(text, b.Text)
			case document.Note:
				text = append(text, b.Lines...)
			case document.List:
				text = append(text, b.Items...)
			case document.Details:
				for _, d := range b.Items {
					text = append(text, d.Label+" "+d.Text)
				}
			}
		}
	}
	return strings.Join(strings.Fields(strings.Join(text, " ")), " ")
}

func TestTheFirstPageNamesWhatQualifiesTheVerdict(t *testing.T) {
	flats := func(n numbers, w words) calc.Project { return typed{numbers: n, words: w}.over(madridFlats()) }
	for name, c := range map[string]struct {
		project     calc.Project
		says, omits []string
	}{
		"plain flats": {flats(nil, words{"id": "B-07"}),
			[]string{"Reference B-07", "one central plant", "unshaded", "10 % are a stand-in", "covered pools"},
			[]string{"guidance", "Legionella", "secondary source"}},
		"all stated": {flats(numbers{"loss_percent": 18, "shade_percent": 0, "hot_temperature": 50}, words{"centralised": "yes"}),
			nil, []string{"Reference", "central plant", "unshaded", "stand-in", "Legionella"}},
		"no losses": {flats(numbers{"loss_percent": 0}, nil), []string{"although HE4 counts them"}, nil},
		"a tepid hotel": {
			flats(numbers{"occupants": 115, "hot_temperature": 50, "collectors": 120, "azimuth": 100}, words{"dwellings_3": "", "use": "hotel_3"}),
			[]string{"Legionella", "the minimum would be 70 %", "guidance on overheating and the losses", "protection against overheating"}, nil},
		"valencia":       {valenciaFlats(), nil, []string{"secondary source"}},
		"a school, 2013": {yearlyCases()["school"], []string{"months of low demand", "secondary source"}, nil},
		"a lenient mounting, 2013": {typed{numbers{"azimuth": 60}, words{"mounting": "superposed"}, nil}.over(valenciaFlats()),
			[]string{"turns on the limits on losses"}, nil},
	} {
		page := proseOf(document.Print, reportOf(t, c.project, wording.English).Sections[0])
		for _, want := range c.says {
			if !strings.Contains(page, want) {
				t.Errorf("%s does not say %q: %s", name, want, page)
			}
		}
		for _, wrong := range c.omits {
			if strings.Contains(page, wrong) {
				t.Errorf("%s says %q", name, wrong)
			}
		}
	}
}

func TestRemarksForTheDesignerStayInTheWorkbook(t *testing.T) {
	p := typed{numbers: numbers{"occupancy": 70, "scop": 3}}.over(madridFlats())
	p.Collectors = calc.Collectors{Model: calc.Give("generic")}
	doc := reportOf(t, p, wording.English)
	printed, workbook := proseOf(document.Print, doc.Sections...), proseOf(document.Workbook, doc.Sections...)
	for _, remark := range []string{"(occupancy) was not used", "SCOP is given", "put in the chosen model"} {
		if strings.Contains(printed, remark) || !strings.Contains(workbook, remark) {
			t.Errorf("%q should be in the workbook alone", remark)
		}
	}
	if !strings.Contains(printed, "generic flat plate") {
		t.Error("the report hides that its collector is generic")
	}
}

func TestFilingGoesByTheGeneratorsWithOrWithoutCollectors(t *testing.T) {
	for _, c := range []struct {
		collectors, powerKW float64
		says                string
		exemption           bool
	}{
		{0, 4.9, "neither a memoria", false}, {0, 70, "memoria técnica is required", true}, {0, 70.1, "proyecto is required", false},
		{0, 0, "and is not stated", true}, {20, 80, "proyecto is required", false}, {20, 0, "32.2 kW stands in", true},
	} {
		p := typed{numbers: numbers{"collectors": c.collectors, "backup_kw": c.powerKW}}.over(madridFlats())
		text := proseOf(document.Print, reportOf(t, p, wording.English).Sections...)
		if !strings.Contains(text, c.says) || strings.Contains(text, "15.1.c") != c.exemption || !strings.Contains(text, "Libro del Edificio") {
			t.Errorf("%+v: %s", c, text)
		}
	}
}

func TestOnlyAPassUnderTheEditionInForceIsGreen(t *testing.T) {
	for name, want := range map[string]bool{"valencia": false, "sized": true} {
		green := false
		for _, s := range reportOf(t, yearlyCases()[name], wording.English).Sections {
			for _, block := range s.Shown(document.Workbook) {
				switch b := block.(type) {
				case document.Verdict:
					green = green || b.Outcome.Now().Tone == document.Good
				case document.Checks:
					green = green || b.Items[0].Outcome.Now().Tone == document.Good
				}
			}
		}
		if green != want {
			t.Errorf("%s: green is %t", name, green)
		}
	}
}
