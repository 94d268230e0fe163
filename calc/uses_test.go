package calc_test

import (
	"slices"
	"testing"

	"sunsheet/calc"
)

func use(kind string, occupants float64) calc.Use {
	return calc.Use{Kind: calc.Give(kind), Occupants: calc.Give(occupants)}
}

// The litres are those of Anejo F: 28, 55, 8 and 21 a person, and a factor of 0.85 for 24 dwellings.
func TestUsesAddUp(t *testing.T) {
	p := flatsIn("Benidorm")
	p.Demand.Use, p.Demand.Occupants = calc.Give("hotel_4"), calc.Give(100.0)
	p.Demand.OtherUses = [3]calc.Use{use("restaurant", 150), {Occupants: calc.Give(0.0)}, use("gym", 20)}
	w := compute(t, p).Yearly.Water
	near(t, "the litres", w.ReferenceLitres, 96*28*0.85+100*55+150*8+20*21, 1e-9)
	near(t, "the people", w.People, 366, 0)
	p.Demand.OtherUses[2].LitresPerPerson = calc.Give(30.0)
	near(t, "with own litres", compute(t, p).Yearly.Water.ReferenceLitres, w.ReferenceLitres+20*9, 1e-9)

	p.Demand.OtherUses = [3]calc.Use{{Kind: calc.Give("gym")}, {Occupants: calc.Give(5.0)}, use("motel", 5)}
	wantRefusal(t, p, "no_occupants", "occupants_2")
	wantRefusal(t, p, "no_use", "use_3")
	wantRefusal(t, p, "use_not_spanish", "use_4")
}

func TestASecondUseNeverLowersTheDemandOfDwellings(t *testing.T) {
	aloneKWh := compute(t, flatsIn("Madrid")).Yearly.System.DemandKWh
	p := flatsIn("Madrid")
	p.Demand.OtherUses[0], p.Demand.LitresPerPerson, p.Demand.OccupancyPercent = use("cafe", 10), calc.Give(5.0), level(40)
	near(t, "the demand", compute(t, p).Yearly.System.DemandKWh, aloneKWh*(1+4/(96*28*0.85)), 1e-6)

	p.Demand = calc.Demand{Use: calc.Give("cafe"), Occupants: calc.Give(10.0), OccupancyPercent: level(40)}
	p.Demand.OtherUses[1] = use("dwelling", 96*0.85)
	near(t, "with residents second", compute(t, p).Yearly.System.DemandKWh, aloneKWh*(1+4/(96*28*0.85)), 1e-6)
}

func TestAnExtensionIsCoveredAboveBothThresholds(t *testing.T) {
	for _, c := range []struct{ existing, increase, required float64 }{
		{5000, 4000, 0}, {5001, 2501, 0.7}, {6000, 3000, 0}, {6000, 3001, 0.7}, {20000, 6000, 0},
	} {
		p := flatsIn("Madrid")
		p.Demand, p.Collectors.Count = calc.Demand{DailyLitres: calc.Give(c.increase)}, calc.Give(20.0)
		p.Rules.Works, p.Rules.ExistingLitres = calc.Give(calc.WorksExtension), calc.Give(c.existing)
		near(t, "the required share", compute(t, p).Yearly.RequiredFraction, c.required, 0)
	}
	p := flatsIn("Madrid")
	p.Rules.Works = calc.Give(calc.WorksRenovation)
	near(t, "a renovation's share", compute(t, p).Yearly.RequiredFraction, 0.6, 0)
	p.Rules.Works.V = calc.WorksExtension
	wantRefusal(t, p, "no_existing", "existing_litres")
}

func TestALocalMinimumBindsTheSolarShareUnderAnyRegulation(t *testing.T) {
	for _, regulation := range []string{calc.RegulationCTE2022, calc.RegulationCTE2013, calc.RegulationNone} {
		for _, percent := range []float64{20, 65} {
			p := flatsIn("Bilbao")
			p.Rules = calc.Rules{Regulation: calc.Give(regulation), MinimumPercent: calc.Give(percent)}
			p.Site.SolarZone, p.Backup = calc.Give("I"), calc.Backup{Kind: calc.Give("heat_pump"), SCOP: calc.Give(3.2)}
			d := compute(t, p)
			if s := d.Yearly.System; s.SolarFraction < percent/100 || !slices.Contains(s.Checks, calc.Check{ID: calc.CheckLocal, OK: true}) {
				t.Errorf("%s, %g %%: sized to %g, with %v", regulation, percent, s.SolarFraction, s.Checks)
			}
			p.Collectors.Count = calc.Give(float64(d.Yearly.System.Collectors - 1))
			if fewer := compute(t, p); fewer.Status != calc.Fail || fewer.Yearly.Remedy.System.Collectors != d.Yearly.System.Collectors {
				t.Errorf("%s, %g %%: one collector fewer is %s", regulation, percent, fewer.Status)
			}
		}
	}
}
