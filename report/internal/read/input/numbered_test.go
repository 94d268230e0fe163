package input

import (
	"strconv"
	"testing"
)

func TestNumberedHeadingsAreNotMonths(t *testing.T) {
	for want, texts := range map[string][]string{
		"tilt":               {"tilt", "Inclinación", "tilt_1", "Tilt 1 (°)"},
		"tilt_2":             {"tilt_2", "Tilt 2", "Inclinación 2", "TILT2", "Tilt 2 (°)", "Tilt (2)", "Slope 2", "tilt_2_deg"},
		"collectors_2":       {"Nº captadores 2", "Panels 2"},
		"dwellings_2":        {"dwellings_2", "Viv. 2 dorm."},
		"tilted, month 2":    {"tilted_2", "Tilted (2)"},
		"occupancy, month 2": {"occupancy_2", "Ocupación 2"},
		"":                   {"tilt_5", "Tilt 12", "Tilt Feb"},
	} {
		for _, text := range texts {
			got := ""
			if h, ok := MatchHeading(text); ok && h.Month > 0 {
				got = h.Field.Key + ", month " + strconv.Itoa(h.Month)
			} else if ok {
				got = h.Field.Key
			}
			if got != want {
				t.Errorf("%q is read as %q, want %q", text, got, want)
			}
		}
	}
}

func TestNumberedFieldsAreReadAsTheFirstIs(t *testing.T) {
	for name, lines := range map[string][]string{
		"table": {"id|Tilt|Tilt 2|Bearing 2|Panels 2", "A|40|15|90|auto"},
		"form":  {"Referencia|A", "Inclinación|40", "Inclinación 2|15", "Orientación 2|este"},
	} {
		expect(t, name, readAll(t, textFile(t, lines...)), outcome{buildings: "id=A tilt=40 tilt_2=15 azimuth_2=-90"})
	}
}
