package sections

import (
	"strings"
	"testing"

	"sunsheet/calc"
	"sunsheet/report/internal/testkit/recalc"
	"sunsheet/report/internal/text/wording"
)

func thermosiphonFlats() calc.Project {
	return typed{numbers{"collectors": 30, "backup_tank_litres": 80}, words{"layout": "thermosiphon"}, nil}.over(madridFlats())
}

// hotelWithLosses is an extension with four uses, a loop, a backup tank and a local minimum.
func hotelWithLosses() calc.Project {
	return typed{
		numbers{
			"occupants": 90, "occupants_2": 120, "occupants_3": 30, "litres_per_person_3": 25, "occupants_4": 10, "collectors": 70, "tanks": 2,
			"loop_length": 150, "backup_tank_litres": 1500, "loss_percent": 3, "existing_litres": 9000, "minimum_percent": 55,
		},
		words{
			"dwellings_3": "", "use": "hotel_4", "use_2": "restaurant", "use_3": "gym", "use_4": "office", "works": "extension",
			"minimum_source": "An invented by-law",
		},
		monthly{"occupancy": {0, 40, 60, 80, 90, 100, 100, 100, 90, 70, 40, 30}},
	}.over(madridFlats())
}

func layoutCases() map[string]calc.Project {
	flats := func(n numbers, w words) calc.Project { return typed{n, w, nil}.over(madridFlats()) }
	return map[string]calc.Project{
		"thermosiphons":          thermosiphonFlats(),
		"simulated-thermosiphon": typed{words: words{"method": "hourly"}}.over(thermosiphonFlats()),
		"exchangers":             flats(numbers{"loop_length": 140, "loop_hours": 18}, words{"layout": "dwelling_exchangers"}),
		"dwelling-tanks":         flats(numbers{"loop_length": 140, "backup_tank_litres": 0}, words{"layout": "dwelling_tanks"}),
		"losses":                 hotelWithLosses(),
		"simulated-losses":       typed{numbers{"working_days": 5}, words{"method": "hourly"}, nil}.over(hotelWithLosses()),
		"small-extension":        typed{numbers: numbers{"existing_litres": 4000}}.over(hotelWithLosses()),
		"local-only":             flats(numbers{"minimum_percent": 70, "collectors": 8}, words{"regulation": "none"}),
		"flats-and-cafe": flats(numbers{"occupants_2": 60, "occupants_3": 9, "occupancy": 80, "loop_length": 90},
			words{"use_2": "cafe", "use_3": "dwelling", "works": "renovation"}),
	}
}

func TestEachLayoutSaysWhatItHasAndNothingElse(t *testing.T) {
	pumped := []string{"with a pump", "Primary pump", "Expansion vessel", "Pump and controls", "the pump"}
	for name, c := range map[string]struct{ says, omits []string }{
		"thermosiphons":          {[]string{"natural circulation", "Thermosiphon tank", "Each dwelling has one"}, pumped},
		"simulated-thermosiphon": {[]string{"in the outside air"}, pumped},
		"exchangers":             {append(pumped, "Effectiveness of at least 0.8", "not added to the demand"), []string{"one central plant,", "stands in for it"}},
		"dwelling-tanks":         {[]string{"a solar tank in each dwelling", "already been taken off"}, []string{"stand-in", "Loop pump"}},
		"losses": {
			[]string{"Daily demand by use", "Restaurant", "Of which loop", "Of which tank", "increase alone", "An invented by-law"},
			[]string{"stand-in", "new or completely renovated"},
		},
		"small-extension": {[]string{"Meets the local minimum", "covers an extension only where"}, []string{"Complies with CTE"}},
		"local-only":      {[]string{"Does not meet the local minimum", "It would comply with"}, []string{"neither passes nor fails"}},
		"flats-and-cafe":  {[]string{"case b", "no storage loss is counted"}, nil},
	} {
		text := strings.Join(strings.Fields(printedText(t, reportOf(t, layoutCases()[name], wording.English))), " ")
		for _, want := range c.says {
			if !strings.Contains(text, want) {
				t.Errorf("%s does not say %q", name, want)
			}
		}
		for _, unwanted := range c.omits {
			if strings.Contains(text, unwanted) {
				t.Errorf("%s says %q", name, unwanted)
			}
		}
	}
}

func TestTheScheduleGivesWayOnceTheDesignIsChanged(t *testing.T) {
	t.Parallel()
	text := wording.English.Text("schedule.fluid_text")
	doc := reportOf(t, typed{numbers: numbers{"collectors": 24}}.over(madridFlats()), wording.English)
	books := recalc.Run(t, recalc.Job{Document: doc}, recalc.Job{Document: doc, Edits: []recalc.Edit{recalc.Type("collectors", 30.0)}})
	if !books[0].Has(text) || books[1].Has(text) {
		t.Errorf("as built it has the fluid's line: %t; changed: %t", books[0].Has(text), books[1].Has(text))
	}
}
