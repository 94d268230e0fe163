package calc

import (
	"errors"
	"math"
	"slices"
	"testing"
)

// handCase changes a project, and names the figures, warnings or errors that must follow.
type handCase struct {
	name   string
	change func(*Project)
	// figures holds each value with its tolerance. NaN stands for a figure that must be blank.
	figures map[string][2]float64
	// warnings and errors are all that may be reported, as "field: code".
	warnings, errors []string
}

var noFigure = [2]float64{math.NaN()}

func runHandCases(t *testing.T, base func() Project, cases []handCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			p := base()
			if c.change != nil {
				c.change(&p)
			}
			d, err := Compute(p)
			var problems Problems
			errors.As(err, &problems)
			if got := fieldsAndCodes(problems); !slices.Equal(got, c.errors) {
				t.Fatalf("errors = %v, want %v", got, c.errors)
			}
			if err != nil {
				return
			}
			if got := fieldsAndCodes(d.Warnings); !slices.Equal(got, c.warnings) {
				t.Errorf("warnings = %v, want %v", got, c.warnings)
			}
			if d.Status != Computed || d.Used.Rules.Regulation.V != RegulationNone {
				t.Errorf("status %q under %q, want no rule to apply", d.Status, d.Used.Rules.Regulation.V)
			}
			all := handFigures(d)
			for name, want := range c.figures {
				got, known := all[name]
				if !known || got.IsSet() == math.IsNaN(want[0]) || got.IsSet() && !(math.Abs(got.V-want[0]) <= want[1]) {
					t.Errorf("%s = %+v, want %v ± %v", name, got, want[0], want[1])
				}
			}
		})
	}
}

func fieldsAndCodes(problems []Problem) (all []string) {
	for _, p := range problems {
		all = append(all, Problems{p}.Error())
	}
	return all
}

func handFigures(d *Design) map[string]Number {
	h := d.Hand
	all := map[string]Number{
		"people": h.People, "litres": h.DailyLitres, "collectors": h.Collectors, "area": h.AreaM2, "storage": h.StorageL,
		"demand": h.DemandKWh, "solar": h.SolarKWh, "share": h.SolarFraction, "pwf": d.Used.Money.PresentWorthFactor,
	}
	if h.Load != nil {
		all["load"] = derived(h.Load.KWh())
	}
	if h.Florida != nil {
		all["need"], all["penalty"] = derived(h.Florida.NeedBtuDay), derived(h.Florida.Penalty)
	}
	if h.Day != nil {
		all["yield"] = derived(h.Day.UsefulMJM2)
	}
	if e := d.Economics; e != nil {
		all["saved"], all["cost"], all["saving"], all["sir"], all["payback"] = derived(e.SavedKWh), e.Cost, e.AnnualSaving, e.SIR, e.PaybackYears
	}
	return all
}

func TestHandMethodsMarkTheirDefaults(t *testing.T) {
	denver, _ := Compute(denverHome())
	home := floridaWorkedHome()
	home.Florida.System, home.Florida.RoofPitch = Give("srcc"), Number{}
	florida, _ := Compute(home)
	for name, origin := range map[string]Origin{
		"hot": denver.Used.Demand.HotC.Origin, "mains": denver.Used.Site.MainsC.Origin, "efficiency": denver.Used.Screening.SystemEfficiency.Origin,
		"tilt": florida.Used.Collectors.TiltDeg.Origin, "azimuth": florida.Used.Collectors.AzimuthDeg.Origin,
		"backup tank": florida.Used.Florida.BackupTank.Origin, "units": florida.Used.Info.Units.Origin,
	} {
		if origin != Assumed {
			t.Errorf("%s has origin %d, want it assumed", name, origin)
		}
	}
}
