package input

import (
	"slices"
	"strconv"
	"testing"

	"sunsheet/calc"
	"sunsheet/report/internal/schema"
)

// declareTwice numbers some fields for the length of a test. Each second one borrows the storage of another field.
func declareTwice(t *testing.T, seconds map[*schema.Field]*schema.Field) {
	fields := slices.Clone(schema.All())
	for f, storage := range seconds {
		first, second := *f, *f
		first.Stem, first.Ordinal = f.Key, 1
		second.Key, second.Stem, second.Ordinal, second.Number, second.Words = f.Key+"_2", f.Key, 2, storage.Number, storage.Words
		fields[slices.Index(fields, f)] = &first
		fields = append(fields, &second)
	}
	trial, usual := newVocabulary(fields), fieldNames
	fieldNames = func() *vocabulary { return trial }
	t.Cleanup(func() { fieldNames = usual })
}

var trialFields = map[*schema.Field]*schema.Field{
	schema.Tilt: schema.RoofPitch, schema.Azimuth: schema.Longitude, schema.Use: schema.Notes,
	schema.Occupants: schema.Bedrooms, schema.Collectors: schema.Floors,
}

func TestNumberedHeadingsAreNotMonths(t *testing.T) {
	declareTwice(t, trialFields)
	for want, texts := range map[string][]string{
		"tilt":               {"tilt", "Inclinación", "tilt_1", "Tilt 1 (°)"},
		"tilt_2":             {"tilt_2", "Tilt 2", "Inclinación 2", "TILT2", "Tilt 2 (°)", "Tilt (2)", "Slope 2", "tilt_2_deg"},
		"collectors_2":       {"Nº captadores 2", "Panels 2"},
		"occupants_2":        {"Ocupantes 2", "People 2"},
		"dwellings_2":        {"dwellings_2", "Viv. 2 dorm."},
		"tilted, month 2":    {"tilted_2", "Tilted (2)"},
		"occupancy, month 2": {"occupancy_2", "Ocupación 2"},
		"":                   {"tilt_3", "Tilt 12", "Tilt Feb"},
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
	declareTwice(t, trialFields)
	for name, lines := range map[string][]string{
		"table": {"id|Tilt|Tilt 2|Bearing 2|use_2|Panels 2", "A|40|15|90|Hotel ***|auto"},
		"form":  {"Referencia|A", "Inclinación|40", "Inclinación 2|15", "Orientación 2|este", "Uso 2|hotel 3 estrellas"},
	} {
		f, err := Read(textFile(t, lines...))
		check(t, err)
		b := f.Building(0)
		var want calc.Project
		want.Info.ID, want.Collectors.TiltDeg = calc.Give("A"), calc.Give(40.0)
		want.Florida.RoofPitch, want.Site.LongitudeDeg, want.Info.Notes = calc.Give(15.0), calc.Give(-90.0), calc.Give("hotel_3")
		if stated(&b.Project) != stated(&want) || f.Warnings != nil || b.Errors != nil {
			t.Errorf("%s: got %s, with %v and %v", name, stated(&b.Project), f.Warnings, b.Errors)
		}
	}
}
