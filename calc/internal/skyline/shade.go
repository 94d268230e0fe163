package skyline

import (
	"math"

	"sunsheet/calc/climate"
	"sunsheet/calc/solar"
)

const (
	// stepsPerHour places the sun every ten minutes.
	stepsPerHour = 6
	// skySlices cuts the sky into half degrees of azimuth.
	skySlices = 720
)

// Shade is a skyline prepared for one year of weather. It serves any plane.
type Shade struct {
	// sunHidden is the part of each hour's sunshine that is behind the skyline.
	sunHidden []float64
	// tops is the skyline's elevation in the middle of each slice of the sky, in radians.
	tops [skySlices]float64
}

func sliceDeg(i int) float64 { return (float64(i)+0.5)*360/skySlices - 180 }

// Over follows the sun of a year behind the skyline. It is nil for an empty one.
func (s Skyline) Over(year *climate.Year) *Shade {
	if s.IsEmpty() {
		return nil
	}
	shade := &Shade{sunHidden: make([]float64, climate.HoursPerYear)}
	for i := range shade.tops {
		shade.tops[i] = s.ElevationDeg(sliceDeg(i)) * radPerDeg
	}
	var paths [stepsPerHour]*solar.Path
	for i := range paths {
		clock := year.Clock
		clock.ShiftH += (float64(i)+0.5)/stepsPerHour - 0.5
		paths[i] = solar.NewPath(year.LatitudeDeg, clock)
	}
	for h := range shade.sunHidden {
		if year.GlobalWm2[h] > 0 {
			shade.sunHidden[h] = s.hiddenPart(&paths, h)
		}
	}
	return shade
}

// hiddenPart counts the steps of an hour in which the sun is up. Where it is in none, its light is taken to graze the horizon.
func (s Skyline) hiddenPart(paths *[stepsPerHour]*solar.Path, hour int) float64 {
	var up, hidden float64
	for _, path := range paths {
		if sun := path.At(hour); sun.Up > 0 {
			if up++; s.hides(sun) {
				hidden++
			}
		}
	}
	if up > 0 {
		return hidden / up
	}
	if s.hides(paths[stepsPerHour/2].At(hour)) {
		return 1
	}
	return 0
}

func (s Skyline) hides(sun solar.Sun) bool {
	topDeg := s.ElevationDeg(math.Atan2(sun.West, sun.South) / radPerDeg)
	return topDeg > 0 && sun.Up <= math.Sin(topDeg*radPerDeg)
}

// HiddenSky is the part of a plane's view of an evenly bright sky that the skyline hides:
//
//	∬ max(0, cos θ) cos α dα dγ, below the skyline over the whole sky
//
// where cos θ = sin β cos(γ − γp) cos α + cos β sin α. The integral over the elevation α is exact.
func (s *Shade) HiddenSky(plane solar.Plane) float64 {
	if s == nil {
		return 0
	}
	sinTilt, cosTilt := math.Sincos(plane.TiltDeg * radPerDeg)
	var hidden, whole float64
	for i, top := range s.tops {
		facing := sinTilt * math.Cos((sliceDeg(i)-plane.AzimuthDeg)*radPerDeg)
		below := func(elevation float64) float64 {
			sin, cos := math.Sincos(elevation)
			return (facing*(elevation+sin*cos) + cosTilt*sin*sin) / 2
		}
		// Behind the plane, its own edge hides the low sky.
		edge := max(0, math.Atan2(-facing, cosTilt))
		hidden += below(max(edge, top)) - below(edge)
		whole += below(math.Pi/2) - below(edge)
	}
	return hidden / whole
}

// Cast takes the hidden beam and sky off each hour on a plane. What the ground reflects is left as it is.
func (s *Shade) Cast(open *climate.Exposure) *climate.Exposure {
	if s == nil {
		return open
	}
	skySeen := 1 - s.HiddenSky(open.Plane)
	hours := make([]solar.Incident, len(open.Hours))
	for h, in := range open.Hours {
		in.BeamWm2 *= 1 - s.sunHidden[h]
		in.DiffuseWm2 *= skySeen
		hours[h] = in
	}
	return &climate.Exposure{Plane: open.Plane, Hours: hours}
}

// MonthlyLoss is the part of each month's light on a plane that the skyline takes.
func (s *Shade) MonthlyLoss(open *climate.Exposure) (loss [12]float64) {
	if s == nil {
		return loss
	}
	skyHidden := s.HiddenSky(open.Plane)
	for m := range loss {
		var lostWhM2, allWhM2 float64
		first, end := climate.MonthHours(m)
		for h := first; h < end; h++ {
			in := &open.Hours[h]
			lostWhM2 += in.BeamWm2*s.sunHidden[h] + in.DiffuseWm2*skyHidden
			allWhM2 += in.TotalWm2()
		}
		if allWhM2 > 0 {
			loss[m] = min(1, lostWhM2/allWhM2)
		}
	}
	return loss
}
