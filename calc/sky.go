package calc

import (
	"sunsheet/calc/climate"
	"sunsheet/calc/solar"
)

// sky is a site's monthly sunlight, whatever plane it falls on.
type sky struct {
	latitudeDeg        float64
	horizontalKWhM2Day [12]float64
	// diffuseShare is zero where it is left to the correlation.
	diffuseShare [12]float64
}

// sky is at the latitude that its figures were made for. At another they would stand for a clearer or a duller sky than they are.
func (s *Site) sky() sky {
	k := sky{s.LatitudeDeg.V, s.HorizontalKWhM2Day.V, s.DiffuseShare.V}
	if s.HorizontalKWhM2Day.Origin == BuiltIn && s.BuiltInLatitudeDeg.IsSet() {
		k.latitudeDeg = s.BuiltInLatitudeDeg.V
	}
	return k
}

func (k sky) onPlane(plane solar.Plane) [12]solar.MeanDay {
	return solar.MonthlyTiltedWithDiffuse(k.latitudeDeg, plane, k.horizontalKWhM2Day, k.diffuseShare)
}

// builtInSky gives a Spanish site without irradiation of its own that of its capital, or of its zone's reference climate.
func (c *computation) builtInSky(capital climate.Capital, zone climate.Place) {
	s := &c.Used.Site
	if s.HorizontalKWhM2Day.IsSet() && s.HorizontalKWhM2Day.Origin != BuiltIn {
		return
	}
	if !s.TiltedKWhM2Day.Origin.Stated() {
		s.Irradiation.assume(c.defaults.Site.Irradiation)
	}
	if s.Irradiation.V == IrradiationReference {
		s.HorizontalKWhM2Day.fill(zone.HorizontalKWhM2Day, BuiltIn)
		s.BuiltInLatitudeDeg.fill(capital.ReferenceLatitudeDeg, BuiltIn)
		return
	}
	s.HorizontalKWhM2Day.fill(capital.HorizontalKWhM2Day, BuiltIn)
	s.DiffuseShare.fill(capital.DiffuseShare, BuiltIn)
	s.BuiltInLatitudeDeg.fill(capital.LatitudeDeg, BuiltIn)
}

// doubtSkyInputs reports what was typed about the sky and plays no part in the design.
func (c *computation) doubtSkyInputs() {
	s := &c.Used.Site
	tiltedTyped := s.TiltedKWhM2Day.Origin.Stated()
	if s.Irradiation.Origin == Given && (tiltedTyped || s.HorizontalKWhM2Day.Origin != BuiltIn) {
		c.warn(Problem{Code: "irradiation_unused", Field: "irradiation", Words: []string{s.Irradiation.V}})
	}
	fromMeans := !tiltedTyped
	if c.Used.needsHours() {
		fromMeans = !s.HasHours() && (!tiltedTyped || s.HasOwnMeans())
	}
	if s.DiffuseShare.Origin == Given && !fromMeans {
		c.warn(Problem{Code: "diffuse_unused", Field: "diffuse"})
	}
	if model := s.SkyModel; model.Origin == Given && model.V != string(solar.Isotropic) && !c.Used.needsHours() {
		c.warn(Problem{Code: "sky_unused", Field: "sky_model", Words: []string{model.V}})
	}
}

// yearOnPlane is the year's irradiation on any plane at this site, before shade. It comes from the weather file's
// hours where the irradiation does, and else from the monthly means. It is zero where tilted was typed.
func (c *computation) yearOnPlane(tiltDeg, azimuthDeg float64) (kWhM2 float64) {
	s := &c.Used.Site
	if s.TiltedKWhM2Day.Origin.Stated() || !s.HorizontalKWhM2Day.IsSet() || !s.LatitudeDeg.IsSet() {
		return 0
	}
	plane := solar.Plane{TiltDeg: tiltDeg, AzimuthDeg: azimuthDeg, Albedo: s.Albedo.V}
	if !s.sunFromHours() {
		return 365 * climate.YearMean(tilted(s.sky().onPlane(plane)))
	}
	model := solar.SkyModel(s.SkyModel.V)
	if model == solar.FromFile {
		model = solar.Isotropic // a file tabulates only a few planes
	}
	exposure, err := s.Weather.OnPlane(plane, model)
	if err != nil {
		return 0
	}
	return 365 * climate.YearMean(exposure.MonthlyKWhM2Day())
}
