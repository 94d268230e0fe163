package calc

import (
	"sunsheet/calc/demand"
)

// Defaults holds the values that Compute assumes for blanks under a method, where
// it needs them. Defaults that follow from other inputs, such as the tilt, are left blank.
func Defaults(method string) Project {
	number := func(v float64) Number { return Number{V: v, Origin: Assumed} }
	text := func(v string) Text { return Text{V: v, Origin: Assumed} }
	p := Project{
		Info: Info{Units: text("si")},
		Site: Site{Irradiation: text(IrradiationLocal), SkyModel: text("isotropic"), Albedo: number(0.2)},
		Demand: Demand{
			Centralised: Flag{V: true, Origin: Assumed}, HotC: number(demand.ReferenceC), WorkingDays: number(7),
			OccupancyPercent: Monthly{V: everyMonth(100), Origin: Assumed},
		},
		Collectors: Collectors{
			LossA2: number(0), Emissivity: number(1), IncidenceFactor: number(0.96), IncidenceB0: number(0.1),
			ExchangerFactor: number(0.95), ShadePercent: number(0), Mounting: text("general"), Basis: text(BasisInlet),
		},
		// The pressures are those of the example in IDAE's guide, for a vessel level with the collectors.
		Circuit: Circuit{PipeLengthM: number(40), MinBar: number(1.5), MaxBar: number(5.4)},
		// A perfect heater, so that a saving is not overstated.
		Backup: Backup{Efficiency: number(1), SharePercent: number(100)},
		Money:  Money{Years: number(20), DiscountPercent: number(3)},
		Hourly: Hourly{
			Layout: text("preheat"), Profile: text("residential"), TankLossU: number(1), RoomC: number(20),
			TankMaximumC: number(90), BoilerPreheatC: number(35), DwellingEffectiveness: number(0.8),
		},
		Losses:    Losses{LoopDiameterMM: number(28), LoopHours: number(24), TankClass: text("C")},
		Pool:      Pool{WaterC: number(26), OpenPercent: Monthly{V: everyMonth(100), Origin: Assumed}},
		Screening: Screening{SystemEfficiency: number(0.4)},
	}
	if change := methodOf(method).defaults; change != nil {
		change(&p)
	}
	return p
}

func lectureDefaults(p *Project) { p.Site.MainsC = Monthly{V: everyMonth(18), Origin: Assumed} }

func screeningDefaults(p *Project) {
	lectureDefaults(p)
	p.Demand.HotC.V = 50
}

func floridaDefaults(p *Project) { p.Info.Units.V, p.Florida.BackupTank = "us", Flag{Origin: Assumed} }
