package calc

import (
	"errors"
	"slices"

	"sunsheet/calc/fsec"
	"sunsheet/calc/internal/limit"
	"sunsheet/calc/screening"
)

// The state's extent, from the Keys to the Alabama line.
const floridaSouthDeg, floridaNorthDeg = 24.3, 31.1

// florida runs the Florida worksheet.
func (c *computation) florida() {
	p := &c.Used
	c.unregulated()
	c.warn(Problem{Code: "florida_only", Field: "method"})
	p.Info.Units.assume(c.defaults.Info.Units)
	home, tiltKey := c.floridaHome()
	if m := &p.Money; m.CostPerM2.IsSet() && !p.Florida.GrossAreaFt2.IsSet() {
		if !m.InstalledCost.IsSet() {
			c.warn(Problem{Code: "cost_needs_area", Field: "gross_area_ft2"})
		}
		m.CostPerM2 = Number{}
	}
	c.moneyInputs()
	r, err := home.Work()
	if errors.Is(err, fsec.ErrTooSteep) {
		c.fail(Problem{Code: "florida_steep", Field: tiltKey, Numbers: []float64{home.TiltDeg, fsec.SteepestDeg}})
	}
	if errors.Is(err, fsec.ErrFacesNorth) {
		c.fail(Problem{Code: "florida_north", Field: "azimuth", Numbers: []float64{home.AzimuthDeg}})
	}
	if c.failed() {
		return
	}
	switch {
	case limit.Above(fsec.LowShare, r.Share):
		c.warn(Problem{Code: "florida_low", Field: "btu_rating", Numbers: []float64{100 * r.Share, 100 * r.ShareOf(r.Collectors+1)}})
	case limit.Above(r.Share, fsec.HighShare):
		c.warn(Problem{Code: "florida_high", Field: "btu_rating", Numbers: []float64{100 * r.Share}})
	}

	p.Collectors.Count.fill(float64(r.Collectors), Sized)
	demandKWh := r.NeedBtuDay * screening.DaysPerYear / fsec.BtuPerKWh
	h := &Hand{
		Florida: &r, Collectors: p.Collectors.Count,
		DailyLitres: derived(r.Gallons * fsec.LitresPerGallon), StorageL: derived(r.TankGallons * fsec.LitresPerGallon),
		DemandKWh: derived(demandKWh), SolarKWh: derived(r.Share * demandKWh), SolarFraction: derived(r.Share),
	}
	if home.People > 0 {
		h.People = derived(float64(home.People))
	}
	if each := p.Florida.GrossAreaFt2; each.IsSet() {
		h.AreaM2 = derived(h.Collectors.V * each.V * fsec.SquareMetresPerFt2)
	}
	c.finite(r.Number, h.SolarKWh.V, h.AreaM2.V)
	c.economics(h.SolarKWh.V, h.AreaM2.V)
	c.Hand = h
}

// floridaHome gathers the worksheet's inputs, with the key of the one that the tilt came from.
func (c *computation) floridaHome() (home fsec.Home, tiltKey string) {
	p := &c.Used
	f, occupants := &p.Florida, p.Demand.Occupants.V
	home = fsec.Home{
		People: int(limit.Ceil(occupants)), Bedrooms: int(limit.Ceil(f.Bedrooms.V)),
		Region:      fsec.Region(c.oneOf("florida_region", f.Region, "north", "central", "south")),
		System:      fsec.System(c.oneOf("fsec_system", f.System, "direct", "indirect", "srcc")),
		InsulationR: f.InsulationR.V, RatingBtuDay: f.RatingBtuDay.V, Collectors: int(p.Collectors.Count.V),
	}
	switch {
	case home.People < 1 && home.Bedrooms < 1:
		c.fail(Problem{Code: "no_household", Field: "occupants"})
	case limit.Above(float64(home.People), occupants):
		c.warn(Problem{Code: "whole_people", Field: "occupants", Numbers: []float64{occupants, float64(home.People)}})
	}
	c.need("btu_rating", f.RatingBtuDay.IsSet())
	if p.Collectors.Count.IsSet() && home.Collectors < 1 {
		c.fail(Problem{Code: "florida_none", Field: "collectors"})
	}
	if home.System == fsec.SRCC {
		f.BackupTank.assume(c.defaults.Florida.BackupTank)
		home.BackupTank = f.BackupTank.V
	}
	if home.HasStandby() {
		c.need("insulation_r", f.InsulationR.IsSet())
		if factor, inTable := fsec.Standby(home.InsulationR); !inTable {
			c.warn(Problem{Code: "florida_insulation", Field: "insulation_r", Numbers: []float64{home.InsulationR, factor}})
		}
	}
	tiltKey = c.floridaTilt(home.Region)
	p.Collectors.AzimuthDeg.fill(0, Assumed)
	home.TiltDeg, home.AzimuthDeg = p.Collectors.TiltDeg.V, p.Collectors.AzimuthDeg.V
	return home, tiltKey
}

// floridaTilt fills the tilt from the roof or else the latitude, and returns the key of the input that settled it.
func (c *computation) floridaTilt(region fsec.Region) string {
	tilt, pitch, latitude := &c.Used.Collectors.TiltDeg, c.Used.Florida.RoofPitch, c.Used.Site.LatitudeDeg
	if latitude.IsSet() && (latitude.V < floridaSouthDeg || latitude.V > floridaNorthDeg) {
		c.warn(Problem{Code: "florida_latitude", Field: "latitude", Numbers: []float64{latitude.V}})
	}
	roofDeg := fsec.PitchDeg(pitch.V)
	switch {
	case pitch.IsSet() && (!tilt.IsSet() || pitch.Origin == Given && tilt.Origin == Shared):
		*tilt = derived(roofDeg)
		return "roof_pitch"
	case pitch.IsSet():
		roofBand, roofOK := fsec.TiltBandOf(roofDeg)
		if band, _ := fsec.TiltBandOf(tilt.V); band != roofBand || !roofOK {
			c.warn(Problem{Code: "tilt_and_pitch", Field: "roof_pitch", Numbers: []float64{tilt.V, pitch.V, roofDeg}})
		}
	case latitude.IsSet():
		tilt.fill(max(latitude.V, -latitude.V), Assumed)
	default:
		tilt.fill(fsec.LatitudesDeg()[region], Assumed)
	}
	return "tilt"
}

// oneOf is the place among its choices of a value that the method cannot do without.
func (c *computation) oneOf(key string, v Text, choices ...string) int {
	c.need(key, v.IsSet())
	c.choice(key, v, choices...)
	return max(0, slices.Index(choices, v.V))
}
