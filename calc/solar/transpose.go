package solar

import "math"

// SkyModel is how diffuse light is spread over the sky.
type SkyModel string

// The sky models, spelt as in the input workbooks.
const (
	// Isotropic is Liu and Jordan's evenly bright sky.
	Isotropic SkyModel = "isotropic"
	// HDKR is Hay, Davies, Klucher and Reindl's sky, brighter round the sun and at the horizon.
	HDKR SkyModel = "hdkr"
	// FromFile takes the irradiance that the weather's source gives for the plane.
	FromFile SkyModel = "file"
)

const (
	// lowSun is cos 87°. Nearer the horizon, dividing by the zenith's cosine only magnifies errors.
	lowSun = 0.0523
	// lastSun is −sin 7.5°: a sun this far down at mid-hour was not up at any time in the hour.
	lastSun = -0.1305
)

// Sky is one hour's mean irradiance as weather stations give it.
type Sky struct {
	GlobalWm2, DiffuseWm2 float64 // on the horizontal
	BeamNormalWm2         float64 // on a plane that faces the sun
}

// SkyFromHorizontal finds the beam for a source that gives only horizontal figures:
//
//	Gbn = (G − Gd) / cos θz
//
// What cannot be beam, because the sun is too low or not that strong, counts as diffuse.
func SkyFromHorizontal(globalWm2, diffuseWm2 float64, sun Sun) Sky {
	if sun.Up < lowSun || globalWm2 <= diffuseWm2 {
		return Sky{GlobalWm2: globalWm2, DiffuseWm2: globalWm2}
	}
	if most := sun.ExtraterrestrialWm2; globalWm2-diffuseWm2 > most*sun.Up {
		return Sky{GlobalWm2: globalWm2, DiffuseWm2: globalWm2 - most*sun.Up, BeamNormalWm2: most}
	}
	return Sky{GlobalWm2: globalWm2, DiffuseWm2: diffuseWm2, BeamNormalWm2: (globalWm2 - diffuseWm2) / sun.Up}
}

// Incident is one hour's mean irradiance on a plane, by where it comes from.
type Incident struct {
	// BeamWm2 includes the bright sky round the sun, which arrives at the same angle.
	BeamWm2, DiffuseWm2, GroundWm2 float64
	// CosIncidence is the cosine of the angle between the beam and the plane's normal,
	// or 0 where no beam can reach the plane.
	CosIncidence float64
}

// TotalWm2 adds the three parts.
func (in Incident) TotalWm2() float64 { return in.BeamWm2 + in.DiffuseWm2 + in.GroundWm2 }

// Scaled multiplies each part by a factor.
func (in Incident) Scaled(factor float64) Incident {
	return Incident{in.BeamWm2 * factor, in.DiffuseWm2 * factor, in.GroundWm2 * factor, in.CosIncidence}
}

// Surface is a Plane with its geometry worked out for a year of transpositions.
type Surface struct {
	south, west, up float64 // the normal
	skyView         float64 // (1 + cos β)/2
	groundView      float64 // albedo (1 − cos β)/2
	horizonView     float64 // sin³(β/2)
}

// NewSurface prepares a plane.
func NewSurface(p Plane) *Surface {
	sinTilt, cosTilt := math.Sincos(p.TiltDeg * radPerDeg)
	sinAzimuth, cosAzimuth := math.Sincos(p.AzimuthDeg * radPerDeg)
	return &Surface{
		south: sinTilt * cosAzimuth, west: sinTilt * sinAzimuth, up: cosTilt,
		skyView:     (1 + cosTilt) / 2,
		groundView:  p.Albedo * (1 - cosTilt) / 2,
		horizonView: math.Pow(math.Sin(p.TiltDeg*radPerDeg/2), 3),
	}
}

// Isotropic carries an hour to the plane under an evenly bright sky
// (Duffie and Beckman, Solar Engineering of Thermal Processes, section 2.15):
//
//	GT = Gbn cos θ + Gd (1 + cos β)/2 + G ρ (1 − cos β)/2
func (s *Surface) Isotropic(sky Sky, sun Sun) Incident {
	cos := s.south*sun.South + s.west*sun.West + s.up*sun.Up
	if cos < 0 || sun.Up < lastSun {
		cos = 0
	}
	return Incident{
		BeamWm2:      sky.BeamNormalWm2 * cos,
		DiffuseWm2:   sky.DiffuseWm2 * s.skyView,
		GroundWm2:    sky.GlobalWm2 * s.groundView,
		CosIncidence: cos,
	}
}

// HDKR carries an hour to the plane under the HDKR sky (Duffie and Beckman, section 2.16).
// With Ai = Gbn/Gon and f = √(Gb/G), the diffuse part becomes
//
//	Gd (Ai cos θ/cos θz + (1 − Ai) (1 + cos β)/2 (1 + f sin³(β/2)))
func (s *Surface) HDKR(sky Sky, sun Sun) Incident {
	in := s.Isotropic(sky, sun)
	if sun.Up <= 0 || sky.GlobalWm2 <= 0 {
		return in
	}
	anisotropy := min(1, sky.BeamNormalWm2/sun.ExtraterrestrialWm2)
	clearness := math.Sqrt(min(1, sky.BeamNormalWm2*sun.Up/sky.GlobalWm2))
	in.BeamWm2 += sky.DiffuseWm2 * anisotropy * in.CosIncidence / max(sun.Up, lowSun)
	in.DiffuseWm2 *= (1 - anisotropy) * (1 + clearness*s.horizonView)
	return in
}

// Split divides a total that a source gives for this plane: the beam that geometry allows, and the rest diffuse.
func (s *Surface) Split(totalWm2 float64, sky Sky, sun Sun) Incident {
	in := s.Isotropic(sky, sun)
	beam := min(in.BeamWm2, totalWm2)
	return Incident{BeamWm2: beam, DiffuseWm2: totalWm2 - beam, CosIncidence: in.CosIncidence}
}
