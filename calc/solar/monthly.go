package solar

import (
	"cmp"
	"math"
	"slices"
)

// The range of the clearness index that the monthly diffuse share was fitted over.
const (
	minClearness = 0.3
	MaxClearness = 0.8
)

const lowSunDeg = 5

// meanDays are the days of the year whose extraterrestrial irradiation is their month's mean.
var meanDays = [12]float64{17, 47, 75, 105, 135, 162, 198, 228, 258, 288, 318, 344}

// MeanDay is a month's mean day, carried from the horizontal to a plane.
type MeanDay struct {
	DeclinationDeg, SunsetDeg float64
	// ExtraterrestrialKWhM2 is the day's irradiation on the horizontal above the air.
	ExtraterrestrialKWhM2 float64
	// Clearness is zero in polar night.
	Clearness, DiffuseShare float64
	// BeamRatio is the beam on the plane over the global irradiation on the horizontal.
	BeamRatio float64
	// Ratio is all the irradiation on the plane over that on the horizontal.
	Ratio, TiltedKWhM2 float64
	// OutOfRange marks a month with light whose clearness the correlation does not cover.
	OutOfRange bool
	// LowSun marks a month with beam light whose noon sun is under lowSunDeg. A tilt multiplies that beam, and any error in it, many times.
	LowSun bool
}

// MonthlyTilted carries monthly mean daily irradiation to a plane of any azimuth, by Klein and Theilacker's method:
//
//	HT   = H · (beam + d (1 + cos β)/2 + ρ (1 − cos β)/2)
//	beam = ∫ max(0, a + b cos ω − d) · max(0, cos θ) dω / ∫ cos θz dω
func MonthlyTilted(latitudeDeg float64, plane Plane, horizontalKWhM2Day [12]float64) (days [12]MeanDay) {
	return MonthlyTiltedWithDiffuse(latitudeDeg, plane, horizontalKWhM2Day, [12]float64{})
}

// MonthlyTiltedWithDiffuse is MonthlyTilted where the diffuse share d is known. A share of zero is left to the correlation.
func MonthlyTiltedWithDiffuse(latitudeDeg float64, plane Plane, horizontalKWhM2Day, diffuse [12]float64) (days [12]MeanDay) {
	sinLat, cosLat := math.Sincos(latitudeDeg * radPerDeg)
	s := NewSurface(plane)
	for m, h := range horizontalKWhM2Day {
		d := &days[m]
		d.DeclinationDeg = declinationDeg(meanDays[m])
		sinDec, cosDec := math.Sincos(d.DeclinationDeg * radPerDeg)
		sunset := math.Acos(max(-1, min(1, -sinLat*sinDec/(cosLat*cosDec))))
		d.SunsetDeg = sunset / radPerDeg
		zenithIntegral := 2 * (cosLat*cosDec*math.Sin(sunset) + sunset*sinLat*sinDec)

		d.DiffuseShare = 1
		if zenithIntegral > 0 {
			d.ExtraterrestrialKWhM2 = aboveAirKWm2(meanDays[m]) * zenithIntegral / radPerHour
			d.Clearness = h / d.ExtraterrestrialKWhM2
			d.DiffuseShare = cmp.Or(diffuse[m], diffuseShare(d.Clearness, d.SunsetDeg))
			shape := math.Sin(sunset - math.Pi/3)
			beam := wave{level: 0.409 + 0.5016*shape - d.DiffuseShare, cos: 0.6609 - 0.4767*shape}
			d.BeamRatio = positiveProduct(beam, s.incidence(sinLat, cosLat, sinDec, cosDec), sunset) / zenithIntegral
			// Near polar night, figures that are slightly too high would otherwise be multiplied without bound.
			d.BeamRatio /= max(1, d.Clearness)
		}
		d.Ratio = d.BeamRatio + d.DiffuseShare*s.skyView + s.groundView
		d.TiltedKWhM2 = h * d.Ratio
		d.OutOfRange = h > 0 && (d.Clearness < minClearness && diffuse[m] == 0 || d.Clearness > MaxClearness)
		d.LowSun = h > 0 && d.BeamRatio > 1 && 90-math.Abs(latitudeDeg-d.DeclinationDeg) < lowSunDeg
	}
	return days
}

// MonthlyExtraterrestrial is each month's mean daily irradiation on a plane if there were no air, in kWh/m².
// It adds up the month's days, since near the poles a mean day may be dark while others are not.
func MonthlyExtraterrestrial(latitudeDeg float64, plane Plane) (kWhM2Day [12]float64) {
	sinLat, cosLat := math.Sincos(latitudeDeg * radPerDeg)
	s, day := NewSurface(plane), 0.0
	for m, days := range [12]int{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31} {
		for range days {
			day++
			sinDec, cosDec := math.Sincos(declinationDeg(day) * radPerDeg)
			sunset := math.Acos(max(-1, min(1, -sinLat*sinDec/(cosLat*cosDec))))
			hours := positiveProduct(wave{level: 1}, s.incidence(sinLat, cosLat, sinDec, cosDec), sunset) / radPerHour
			kWhM2Day[m] += aboveAirKWm2(day) * hours / float64(days)
		}
	}
	return kWhM2Day
}

func declinationDeg(day float64) float64 { return 23.45 * math.Sin(2*math.Pi*(284+day)/yearDays) }

func aboveAirKWm2(day float64) float64 {
	return meanSolarWm2 / 1000.0 * (1 + 0.033*math.Cos(2*math.Pi*day/yearDays))
}

// incidence is cos θ through one day.
func (s *Surface) incidence(sinLat, cosLat, sinDec, cosDec float64) wave {
	return wave{
		level: sinDec * (s.up*sinLat - s.south*cosLat),
		cos:   cosDec * (s.up*cosLat + s.south*sinLat),
		sin:   cosDec * s.west,
	}
}

// ShortDayDeg is the sunset angle up to which the winter correlation applies.
const ShortDayDeg = 81.4

// DiffuseCoefficients are those of Erbs, Klein and Duffie's monthly correlation, for K⁰ to K³.
func DiffuseCoefficients(sunsetDeg float64) [4]float64 {
	if sunsetDeg <= ShortDayDeg {
		return [4]float64{1.391, -3.560, 4.189, -2.137}
	}
	return [4]float64{1.311, -3.022, 3.427, -1.821}
}

// diffuseShare errs towards diffuse light outside its range, which gains less from a tilt.
func diffuseShare(clearness, sunsetDeg float64) float64 {
	k, c := min(clearness, MaxClearness), DiffuseCoefficients(sunsetDeg)
	return min(1, c[0]+k*(c[1]+k*(c[2]+k*c[3])))
}

// wave is level + cos·cos ω + sin·sin ω, as a function of the hour angle ω.
type wave struct{ level, cos, sin float64 }

func (w wave) at(sin, cos float64) float64 { return w.level + w.cos*cos + w.sin*sin }

// appendZeros adds the hour angles within ±limit at which the wave changes sign.
func (w wave) appendZeros(angles []float64, limit float64) []float64 {
	amplitude := math.Hypot(w.cos, w.sin)
	if math.Abs(w.level) >= amplitude {
		return angles
	}
	peak, half := math.Atan2(w.sin, w.cos), math.Acos(-w.level/amplitude)
	for _, zero := range [2]float64{peak - half, peak + half} {
		if zero = math.Remainder(zero, 2*math.Pi); math.Abs(zero) < limit {
			angles = append(angles, zero)
		}
	}
	return angles
}

// positiveProduct integrates even·other exactly over the part of ±limit where both are positive. even has no sine term.
func positiveProduct(even, other wave, limit float64) float64 {
	var room [6]float64
	angles := other.appendZeros(even.appendZeros(append(room[:0], -limit, limit), limit), limit)
	slices.Sort(angles)
	primitive := func(angle float64) float64 {
		sin, cos := math.Sincos(angle)
		return even.level*(other.level*angle+other.cos*sin-other.sin*cos) +
			even.cos*(other.level*sin+other.cos*(angle+sin*cos)/2+other.sin*sin*sin/2)
	}
	total := 0.0
	for i := 1; i < len(angles); i++ {
		if sin, cos := math.Sincos((angles[i-1] + angles[i]) / 2); even.at(sin, cos) > 0 && other.at(sin, cos) > 0 {
			total += primitive(angles[i]) - primitive(angles[i-1])
		}
	}
	return max(0, total)
}
