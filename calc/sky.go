package calc

import (
	"sunsheet/calc/climate"
	"sunsheet/calc/solar"
)

// yearOnPlane is the year's irradiation on any plane at this site, before shade. It comes from the weather file's
// hours where the irradiation does, and else from the monthly means. It is not known where tilted was typed.
func (c *computation) yearOnPlane(tiltDeg, azimuthDeg float64) (kWhM2 float64, ok bool) {
	s := &c.Used.Site
	if s.TiltedKWhM2Day.Origin.Stated() || !s.HorizontalKWhM2Day.IsSet() || !s.LatitudeDeg.IsSet() {
		return 0, false
	}
	plane := solar.Plane{TiltDeg: tiltDeg, AzimuthDeg: azimuthDeg, Albedo: s.Albedo.V}
	if s.HorizontalKWhM2Day.Origin != FromWeather {
		return 365 * climate.YearMean(tilted(solar.MonthlyTilted(s.LatitudeDeg.V, plane, s.HorizontalKWhM2Day.V))), true
	}
	model := solar.SkyModel(s.SkyModel.V)
	if model == solar.FromFile {
		model = solar.Isotropic // a file tabulates only a few planes
	}
	exposure, err := s.Weather.OnPlane(plane, model)
	if err != nil {
		return 0, false
	}
	return 365 * climate.YearMean(exposure.MonthlyKWhM2Day()), true
}
