package sections

import (
	"regexp"
	"strings"
	"testing"

	"sunsheet/calc"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/wording"
	"sunsheet/report/internal/write/xlsx"
)

func inUnits(units string, p calc.Project) calc.Project {
	return typed{words: words{"units": units}}.over(p)
}

// convertedCases are shown in other units than they are worked in.
func convertedCases() map[string]calc.Project {
	return map[string]calc.Project{
		"valencia-us": inUnits("us", valenciaFlats()),
		"hotel-us":    inUnits("us", typed{words: words{"notes": "The old tank holds 500 L at 60 °C."}}.over(mountainHotel())),
		"denver-us":   inUnits("us", denverHouse()),
		"homework-us": inUnits("us", homeworkDay()),
		"florida-si":  inUnits("si", largeFloridaHouse()),
	}
}

func TestConvertedReportsSayWhatMatters(t *testing.T) {
	says := map[string][]string{
		"valencia-us": {"793 gal", "581.3 ft²", "54.00 m² = 581.3 ft²", "140 °F", "57.16 %"},
		"hotel-us":    {"The old tank holds 500 L at 60 °C."},
		"denver-us":   {"A field of 99.77 ft²", "9.269 m² = 99.77 ft²", "160.0 gal/d", "122 °F", "64.4 °F", "26,181 kBtu", "1.658"},
		"homework-us": {"695.1 Btu/ft²", "35.6 °F"},
		"florida-si":  {"130 gal/d = 492 L/d", "76 °F = 24.4 °C", "a tank of at least 492 L"},
	}
	for name, p := range convertedCases() {
		text := printedText(t, reportOf(t, p, wording.English))
		for _, want := range says[name] {
			if !strings.Contains(text, want) {
				t.Errorf("%s does not say %q", name, want)
			}
		}
	}
}

// A unit that is added to a report without its conversion would show here.
func TestUSReportsShowNoSIOutsideTheSteps(t *testing.T) {
	si := regexp.MustCompile(`(^|[/·])(m|mm|m²|L|kWh|kW|W|MJ|kJ|kg|K|°C|bar)($|[/·])`)
	for name, p := range everyCase() {
		for _, s := range reportOf(t, inUnits("us", p), wording.English).Sections {
			for _, block := range s.Shown(document.Print) {
				var units []string
				switch b := block.(type) {
				case document.Step:
					if units = []string{string(b.Var.Unit)}; b.Also != nil {
						units[0] = string(b.Also.Unit)
					}
				case document.Chart:
					units = []string{b.YTitle, string(b.Series[0].Var.Unit)}
				default:
					for v := range xlsx.Places(&document.Document{Sections: []document.Section{{Blocks: []document.Block{block}}}}).Vars {
						units = append(units, string(v.Unit))
					}
				}
				for _, u := range units {
					// Prices and emissions stay by the kWh, and kWh/W is only a constant of the SI formulas.
					if u != "kWh/W" && si.MatchString(strings.TrimSuffix(u, "/kWh")) {
						t.Errorf("%s: “%s” shows %s", name, s.Title, u)
					}
				}
			}
		}
	}
}

func TestUnitsChangeNoDefinedName(t *testing.T) {
	for name, p := range convertedCases() {
		converted := xlsx.Places(reportOf(t, p, wording.English))
		p.Info.Units = calc.Text{}
		values := map[string]float64{}
		for v := range converted.Vars {
			if v.Defined {
				values[v.ID] = v.Value(0)
			}
		}
		for v := range xlsx.Places(reportOf(t, p, wording.English)).Vars {
			if got, ok := values[v.ID]; v.Defined && (!ok || got != v.Value(0)) {
				t.Errorf("%s: %s is %v, want %v", name, v.ID, got, v.Value(0))
			}
		}
	}
}
