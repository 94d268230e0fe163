package sections

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"testing"

	"sunsheet/calc"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/wording"
)

var mixtures = flag.Int("mixtures", 40, "how many buildings to put together from the features")

// features lists, for each subject, what a building may have of it.
var features = [][]typed{
	{{words: words{"method": "hourly"}}, {words: words{"regulation": "none"}, numbers: numbers{"target_percent": 50}},
		{words: words{"regulation": "cte2013", "solar_zone": "IV"}}, {numbers: numbers{"absorber": 30}}},
	{{words: words{"dwellings_3": ""}, numbers: numbers{"bedrooms": 2}}, {words: words{"centralised": "no"}},
		{words: words{"dwellings_3": "", "use": "hotel_3"}, numbers: numbers{"occupants": 70}}, {numbers: numbers{"daily_litres": 6000}}},
	{{words: words{"use_2": "cafe"}, numbers: numbers{"occupants_2": 80}}, {numbers: numbers{"occupants_3": 9, "litres_per_person_3": 30}},
		{words: words{"use_4": "dwelling"}, numbers: numbers{"occupants_4": 6, "litres_per_person": 20}}},
	{{monthly: monthly{"occupancy": {0, 0, 50, 80, 100, 100, 100, 100, 90, 60, 0, 0}}}, {numbers: numbers{"working_days": 5}},
		{numbers: numbers{"hot_temperature": 48}}},
	{{numbers: numbers{"loop_length": 80}}, {numbers: numbers{"loop_length": 0, "backup_tank_litres": 90, "loss_percent": 4}},
		{numbers: numbers{"backup_tank_litres": 200}}},
	{{words: words{"layout": "thermosiphon"}}, {words: words{"layout": "single_tank"}}, {numbers: numbers{"tanks": 3}},
		{words: words{"layout": "dwelling_exchangers"}, numbers: numbers{"loop_length": 60}},
		{words: words{"layout": "dwelling_tanks"}, numbers: numbers{"loop_length": 60}}},
	{{numbers: numbers{"max_collectors": 6, "azimuth_2": 80}}, {numbers: numbers{"collectors": 0}}, {numbers: numbers{"collectors": 7}},
		{numbers: numbers{"collectors": 25, "storage_litres": 900}},
		{words: words{"collector_area": "", "optical_efficiency": "", "loss_a1": "", "backup": "heat_pump"}, numbers: numbers{"scop": 3}}},
	{{words: words{"horizon": "-90:20 0:20 10:0"}}, {numbers: numbers{"obstacle_height": 9, "obstacle_distance": 15, "obstacle_width": 20}}},
	{{words: words{"backup": "heat_pump"}, numbers: numbers{"scop": 2.6, "backup_percent": 80, "pv_kwh": 2000}},
		{words: words{"backup": "biomass"}}, {words: words{"backup": "district"}, numbers: numbers{"district_renewable_percent": 40}},
		{words: words{"backup": "electric"}, numbers: numbers{"pv_kwh": 5000, "recovered_kwh": 3000, "energy_price": 0.2, "cost_per_m2": 600}}},
	{{numbers: numbers{"pool_area": 30}}, {numbers: numbers{"pool_area": 50, "pool_collectors": 5, "pool_recovered_kwh": 9000}}},
	{{numbers: numbers{"minimum_percent": 55}}, {words: words{"works": "extension"}, numbers: numbers{"existing_litres": 5200}}},
	{{words: words{"report_length": "short"}}, {words: words{"units": "us"}}},
}

// Whatever calc accepts of the features together, the report's formulas and its verdict must follow.
func TestFeaturesWorkTogether(t *testing.T) {
	t.Parallel()
	random, designed := rand.New(rand.NewPCG(2, 3)), 0
	for range *mixtures {
		p, name := madridFlats(), ""
		for _, subject := range features {
			if random.IntN(5) < 2 {
				feature := subject[random.IntN(len(subject))]
				p, name = feature.over(p), name+fmt.Sprint(feature.words, feature.numbers, len(feature.monthly))
			}
		}
		d, err := calc.Compute(p)
		if err != nil {
			continue
		}
		designed++
		doc := Report(Input{Project: &p, Design: d, Language: wording.Spanish})
		wantFormulasToAgree(t, name, &p, doc)
		for _, block := range doc.Sections[0].Shown(document.Print) {
			v, isVerdict := block.(document.Verdict)
			if fails := v.Outcome.Now().Tone == document.Bad; isVerdict && fails != (d.Status == calc.Fail) {
				t.Errorf("%s: the status is %s, and the verdict %q", name, d.Status, v.Outcome.Now().Text)
			}
		}
	}
	if designed < *mixtures/2 {
		t.Errorf("only %d buildings could be designed", designed)
	}
}
