package sections

import (
	"strings"
	"testing"

	"sunsheet/calc"
	"sunsheet/report/internal/text/wording"
)

func poolHotel() calc.Project {
	return typed{
		numbers{"occupants": 120, "pool_area": 60, "pool_temperature": 28, "pool_recovered_kwh": 20000},
		words{"city": "Alicante", "dwellings_3": "", "use": "hotel_4"},
		monthly{"pool_open": {0, 50, 100, 100, 100, 100, 100, 100, 100, 100, 50, 0}},
	}.over(madridFlats())
}

func poolCases() map[string]calc.Project {
	each := [12]float64{9000, 8000, 8000, 7000, 6000, 5000, 4000, 4000, 5000, 7000, 8000, 9000}
	return map[string]calc.Project{
		"pool-sized": poolHotel(),
		"pool-typed": typed{numbers{"collectors": 40, "pool_collectors": 6, "scop": 2.6, "backup_percent": 70}, words{"backup": "heat_pump"}, nil}.over(poolHotel()),
		"pool-alone": typed{numbers{"occupants": 1, "collectors": 0, "pool_kwh": 70000}, words{"method": "hourly"}, nil}.over(poolHotel()),
		"pool-and-heat-pump": typed{
			numbers: numbers{"scop": 3.6}, monthly: monthly{"pool_kwh_monthly": each, "pool_recovered_kwh_monthly": {0: 2000, 5: 9000}},
		}.over(heatPumpFlats()),
		"pool-unjudged":   typed{numbers{"collectors": 30, "pool_collectors": 20}, words{"regulation": "none", "pool_recovered_kwh": ""}, nil}.over(poolHotel()),
		"pool-of-gas":     typed{numbers{"pool_collectors": 0}, words{"pool_recovered_kwh": ""}, nil}.over(poolHotel()),
		"pool-fills-roof": typed{numbers: numbers{"max_collectors": 5}}.over(poolHotel()),
	}
}

func TestReportsOfPoolsSayWhatMatters(t *testing.T) {
	for name, says := range map[string][]string{
		"pool-sized":         {"Complies with", "of its own, has a renewable share of 7", "smallest that meets the minimum", "no cover"},
		"pool-typed":         {"Does not comply", "It fails on the pool's minimum share", "The pool would comply with"},
		"pool-alone":         {"Complies with", "The hot water has no collectors", "demand is the project's own figure"},
		"pool-and-heat-pump": {"Complies with", "The covered pool, without collectors"},
		"pool-unjudged":      {"no regulation was applied", "has a solar share of"},
		"pool-of-gas":        {"Does not comply", "renewable share of 0.0 %"},
		"pool-fills-roof":    {"Does not comply", "No field that fits"},
	} {
		text := strings.ReplaceAll(printedText(t, reportOf(t, poolCases()[name], wording.English)), "’", "'")
		for _, want := range says {
			if !strings.Contains(text, want) {
				t.Errorf("%s does not say %q", name, want)
			}
		}
		if strings.Contains(text, "leaves out covered pools") {
			t.Errorf("%s says that its pool is left out", name)
		}
	}
}
