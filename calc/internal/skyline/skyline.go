// Package skyline finds the sunlight that a horizon and nearby buildings keep from a plane.
//
// Azimuths are 0 at south and negative to the east. The collectors are taken as one point.
package skyline

import (
	"math"
	"slices"
	"sort"
)

const radPerDeg = math.Pi / 180

// Point is a direction in the sky.
type Point struct{ AzimuthDeg, ElevationDeg float64 }

// Wall is an obstacle that faces the collectors. Its height is that above them, and its azimuth that of its middle.
type Wall struct{ HeightM, DistanceM, WidthM, AzimuthDeg float64 }

// HalfAngleDeg is how far the wall reaches to each side of its azimuth: atan(width / 2 distance).
func (w Wall) HalfAngleDeg() float64 { return math.Atan2(w.WidthM/2, w.DistanceM) / radPerDeg }

// ElevationDeg is that of the wall's top, atan(height · cos(γ − γ0) / distance), and 0 beyond its ends.
func (w Wall) ElevationDeg(azimuthDeg float64) float64 {
	sin, cos := math.Sincos((azimuthDeg - w.AzimuthDeg) * radPerDeg)
	if math.Abs(sin)*w.DistanceM > cos*w.WidthM/2 {
		return 0
	}
	return math.Atan2(w.HeightM*cos, w.DistanceM) / radPerDeg
}

// Skyline is the highest of a horizon and some walls. The horizon's azimuths do not fall.
type Skyline struct {
	Horizon []Point
	Walls   []Wall
}

// IsEmpty reports whether nothing was described.
func (s Skyline) IsEmpty() bool { return len(s.Horizon) == 0 && len(s.Walls) == 0 }

// ElevationDeg is the skyline's at an azimuth from −180 to 180°. The horizon is linear between its points, and 0 beyond them.
func (s Skyline) ElevationDeg(azimuthDeg float64) (highest float64) {
	if i := sort.Search(len(s.Horizon), func(i int) bool { return s.Horizon[i].AzimuthDeg > azimuthDeg }); i > 0 && i < len(s.Horizon) {
		from, to := s.Horizon[i-1], s.Horizon[i]
		highest = from.ElevationDeg + (to.ElevationDeg-from.ElevationDeg)*(azimuthDeg-from.AzimuthDeg)/(to.AzimuthDeg-from.AzimuthDeg)
	}
	for _, w := range s.Walls {
		highest = max(highest, w.ElevationDeg(azimuthDeg))
	}
	return highest
}

// Outline traces the skyline from −180 to 180°, at every degree and on both sides of each corner.
func (s Skyline) Outline() []Point {
	const besideDeg = 1e-6
	var azimuths []float64
	corner := func(deg float64) {
		azimuths = append(azimuths, math.Remainder(deg-besideDeg, 360), math.Remainder(deg+besideDeg, 360))
	}
	corner(180)
	for deg := -179.5; deg < 180; deg++ {
		azimuths = append(azimuths, deg)
	}
	for _, p := range s.Horizon {
		corner(p.AzimuthDeg)
	}
	for _, w := range s.Walls {
		corner(w.AzimuthDeg - w.HalfAngleDeg())
		corner(w.AzimuthDeg + w.HalfAngleDeg())
	}
	slices.Sort(azimuths)
	points := make([]Point, len(azimuths))
	for i, deg := range azimuths {
		points[i] = Point{deg, s.ElevationDeg(deg)}
	}
	return points
}
