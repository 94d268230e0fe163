package calc_test

import (
	"math/rand/v2"
	"testing"

	"sunsheet/calc"
	"sunsheet/calc/climate"
	"sunsheet/calc/internal/reference"
)

// asBuilt is a project with the sizes of its design typed in.
func asBuilt(p calc.Project, d *calc.Design) calc.Project {
	p.Collectors.Count, p.Storage.Litres = calc.Give(d.Used.Collectors.Count.V), calc.Give(d.Used.Storage.Litres.V)
	return p
}

// atMargin is a project as a user would retype it to try a margin.
func atMargin(p calc.Project, d *calc.Design, m calc.Margin) calc.Project {
	switch m.Field {
	case calc.MarginIrradiation:
		p.Collectors.ShadePercent = calc.Give(m.FlipsAt)
	case "loss_percent":
		p.Demand.LossPercent = calc.Give(m.FlipsAt)
	case "centralised":
		p.Demand.Centralised = calc.Give(false)
	case "collector_basis":
		p.Collectors.Basis = calc.Give(m.Choice)
	case "fchart_temperature":
		p.Collectors.FChartC = calc.Give(m.FlipsAt)
	case "hot_temperature":
		p.Demand.HotC = calc.Give(m.FlipsAt)
	case calc.MarginThreshold: // the same heat, with the losses typed as litres
		p.Demand = calc.Demand{DailyLitres: calc.Give(m.FlipsAt), LossPercent: calc.Give(0.0), HotC: d.Used.Demand.HotC}
	}
	return p
}

func TestEachMarginFlipsTheVerdictWhereItSays(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 12))
	seen := map[string]int{}
	for i := range 60 {
		p := flatsIn(climate.Capitals()[random.IntN(52)].Name)
		p.Demand.Dwellings[2].V = float64(5 + random.IntN(70))
		switch i % 6 {
		case 1:
			p.Demand = calc.Demand{DailyLitres: calc.Give(4600 + 390*random.Float64())}
		case 2:
			p.Demand = calc.Demand{DailyLitres: calc.Give(500 + 3000*random.Float64()), HotC: calc.Give(45.0)}
		case 3:
			p.Rules.Method = calc.Give(calc.MethodHourly)
		case 4:
			p.Storage.LitresPerM2 = calc.Give(30.0)
		}
		d := compute(t, p)
		if d.Status != calc.Pass {
			continue
		}
		p = asBuilt(p, d)
		for _, m := range d.Yearly.Margins {
			seen[m.Field]++
			if got := compute(t, atMargin(p, d, m)).Status; got != calc.Fail {
				t.Errorf("building %d at %+v: %s", i, m, got)
			}
			if m.Field != calc.MarginIrradiation && m.Field != "loss_percent" {
				continue
			}
			m.FlipsAt -= calc.MarginStep
			if got := compute(t, atMargin(p, d, m)).Status; got != calc.Pass {
				t.Errorf("building %d at %+v, a step short: %s", i, m, got)
			}
		}
	}
	if len(seen) != 7 {
		t.Errorf("only these margins were met: %v", seen)
	}
}

func TestAnAmplePassHasOnlyItsSearchedMargins(t *testing.T) {
	p := flatsIn("Sevilla")
	p.Collectors.Count = calc.Give(28.0)
	margins := compute(t, p).Yearly.Margins
	if len(margins) != 2 || margins[0].FlipsAt < 20 || margins[1].FlipsAt < 50 {
		t.Errorf("got %+v", margins)
	}
	p.Collectors.Count.V = 3
	if d := compute(t, p); d.Status != calc.Fail || d.Yearly.Margins != nil {
		t.Errorf("%s with %+v", d.Status, d.Yearly.Margins)
	}
}

func TestTheSecondOpinionIsTheHourlyMethodsResult(t *testing.T) {
	p := flatsIn("Burgos")
	d := compute(t, p)
	p = asBuilt(p, d)
	p.Rules.Method = calc.Give(calc.MethodHourly)
	simulated := compute(t, p).Yearly
	reference.Near(t, "the second opinion", d.Yearly.SecondOpinion.System.SolarFraction, simulated.System.SolarFraction, 1e-12)
	if simulated.SecondOpinion != nil {
		t.Error("a simulation has a second opinion")
	}
}

func TestBeyondItsRangeFChartCannotPassAlone(t *testing.T) {
	p := flatsIn("Madrid")
	p.Collectors.Count, p.Storage.Litres = calc.Give(34.0), calc.Give(150.0)
	d := compute(t, p)
	y := d.Yearly
	if y.System.SolarFraction < 0.6 || y.SecondOpinion.System.SolarFraction >= 0.6 || d.Status != calc.Fail || !y.System.Overruled {
		t.Errorf("%s at %g, simulated %g", d.Status, y.System.SolarFraction, y.SecondOpinion.System.SolarFraction)
	}
	if !y.Remedy.Found() || y.Remedy.System.StorageL < 50*y.Remedy.System.AreaM2 {
		t.Errorf("the remedy is %+v", y.Remedy)
	}

	// Sizing meets the lower result, and with the fewest collectors.
	p.Collectors.Count, p.Storage.Litres = calc.Number{}, calc.Give(700.0)
	d = compute(t, p)
	if d.Status != calc.Pass || d.Yearly.SecondOpinion.System.SolarFraction < 0.6 {
		t.Errorf("sized: %s, simulated %g", d.Status, d.Yearly.SecondOpinion.System.SolarFraction)
	}
	p.Collectors.Count = calc.Give(d.Used.Collectors.Count.V - 1)
	if got := compute(t, p).Status; got != calc.Fail {
		t.Errorf("with one fewer: %s", got)
	}

	// Without a latitude there is no simulation, and so no pass.
	p = calc.Project{Demand: p.Demand, Collectors: p.Collectors, Storage: p.Storage, Rules: d.Used.Rules}
	p.Collectors.Count.V, p.Site = 60, calc.Site{TiltedKWhM2Day: level(5), AmbientC: level(15), MainsC: level(12)}
	if _, err := calc.Compute(p); err == nil || err.Error() != "storage_litres: no_second_opinion" {
		t.Errorf("without a latitude: %v", err)
	}
}
