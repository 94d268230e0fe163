package sections

import (
	"bytes"
	"strings"
	"testing"

	"sunsheet/calc"
	"sunsheet/report/internal/text/wording"
	"sunsheet/report/internal/write/pdf"
)

// heatPumpFlats have no collector data at all.
func heatPumpFlats() calc.Project {
	return typed{
		numbers: numbers{"dwellings_3": 20, "scop": 3.1},
		words:   words{"name": "Invented flats", "city": "Oviedo", "backup": "heat_pump"},
	}.over(calc.Project{})
}

func renewableCases() map[string]calc.Project {
	more := numbers{"scop": 3.4, "scop_temperature": 55, "backup_percent": 85, "pv_kwh": 7000, "recovered_kwh": 4000, "collectors": 0}
	summer := [12]float64{0, 0, 0, 200, 900, 2000, 4000, 4000, 1500, 300, 0, 0}
	return map[string]calc.Project{
		"heat-pump":          heatPumpFlats(),
		"heat-pump-in-full":  typed{words: words{"report_length": "full", "city": "Langreo", "method": "hourly"}}.over(heatPumpFlats()),
		"heat-pump-and-more": typed{numbers: more}.over(heatPumpFlats()),
		"weak-heat-pump":     typed{numbers: numbers{"scop": 2.3, "collectors": 0}}.over(heatPumpFlats()),
		"district":           typed{numbers{"district_renewable_percent": 72, "collectors": 0}, words{"backup": "district", "scop": ""}, nil}.over(heatPumpFlats()),
		"nothing-renewable":  typed{numbers{"collectors": 0}, words{"backup": "gas"}, nil}.over(madridFlats()),
		"demand-alone":       typed{numbers{"collectors": 0}, words{"regulation": "none"}, nil}.over(heatPumpFlats()),
		"gas-heat-pump":      typed{numbers{"scop": 1.4, "energy_price": 0.08}, words{"backup": "thermal_heat_pump"}, nil}.over(madridFlats()),
		"every-source": typed{
			numbers{"scop": 2.8, "backup_percent": 60, "collectors": 6}, words{"backup": "heat_pump"},
			monthly{"recovered_kwh_monthly": summer, "pv_kwh_monthly": summer},
		}.over(madridFlats()),
		"electric-and-sized": typed{numbers{"pv_kwh": 9000}, words{"backup": "electric"}, nil}.over(madridFlats()),
	}
}

func TestReportsOfRenewablesSayWhatMatters(t *testing.T) {
	for name, says := range map[string][]string{
		"heat-pump":          {"Complies with", "has no solar collectors", "the renewable share is 67.7 %", "3.1, paragraph 4"},
		"heat-pump-and-more": {"allotted to hot water", "3.1, paragraph 5", "SCOP was found at 55 °C"},
		"weak-heat-pump":     {"Does not comply", "The renewable share is 0.0 %", "would comply with a SCOP of 2.50"},
		"district":           {"district heat, the renewable share is 72.0 %"},
		"nothing-renewable":  {"Does not comply", "It would comply with"},
		"gas-heat-pump":      {"SCOP of 1.15 or more"},
	} {
		text := printedText(t, reportOf(t, renewableCases()[name], wording.English))
		for _, want := range says {
			if !strings.Contains(text, want) {
				t.Errorf("%s does not say %q", name, want)
			}
		}
	}
}

func TestABuildingWithoutCollectorsGetsThreePagesAndNoSolarChapter(t *testing.T) {
	for _, name := range []string{"heat-pump", "heat-pump-and-more", "weak-heat-pump", "district"} {
		for _, lang := range wording.Languages() {
			doc := reportOf(t, renewableCases()[name], lang)
			var report bytes.Buffer
			if result, err := pdf.Write(&report, doc); err != nil || result.Pages > 3 {
				t.Errorf("%s in %s takes %d pages: %v", name, lang, result.Pages, err)
			}
		}
		text := printedText(t, reportOf(t, typed{words: words{"report_length": "full"}}.over(renewableCases()[name]), wording.English))
		for _, word := range []string{"f-chart", "Tilt", "Azimuth", "Optical", "Albedo", "Storage", "Klein"} {
			if strings.Contains(text, word) {
				t.Errorf("%s speaks of %s", name, word)
			}
		}
	}
}
