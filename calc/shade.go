package calc

import (
	"strings"

	"sunsheet/calc/internal/skyline"
	"sunsheet/calc/solar"
)

// Shade is what stands between the collectors and the sky. Every plane sees the same skyline.
type Shade struct {
	// Horizon is pairs of azimuth:elevation in degrees, from east to west, such as "-90:20 0:20 10:0".
	Horizon   Text
	Obstacles [4]Obstacle
}

// Obstacle is a wall that faces the collectors, such as the side of a building.
type Obstacle struct {
	HeightM           Number // above the collectors
	DistanceM, WidthM Number
	AzimuthDeg        Number // of its middle; blank for towards the equator
}

// SkyPoint is a direction in the sky. The azimuth is 0 at south, and negative to the east.
type SkyPoint struct{ AzimuthDeg, ElevationDeg float64 }

// shadeInputs fills the blanks of the obstacles, and reports a skyline that cannot be drawn.
func (c *computation) shadeInputs() {
	s := &c.Used.Shade
	if strings.TrimSpace(s.Horizon.V) != "" {
		if _, fault := skyline.Parse(s.Horizon.V); fault != nil {
			c.fail(Problem{Code: fault.Reason, Field: "horizon", Words: []string{fault.Near},
				Numbers: []float64{skyline.MostPoints, skyline.MostBytes}})
		}
	}
	for i := range s.Obstacles {
		o := &s.Obstacles[i]
		need := func(stem string, v Number) {
			if !(v.V > 0) {
				c.fail(Problem{Code: "obstacle_incomplete", Field: numberedKey(stem, i)})
			}
		}
		switch {
		case o.HeightM.V > 0:
			need("obstacle_distance", o.DistanceM)
			need("obstacle_width", o.WidthM)
			o.AzimuthDeg.fill(c.Used.Site.equatorDeg(), Assumed)
		case !o.HeightM.IsSet() && (o.DistanceM.V != 0 || o.WidthM.V != 0 || o.AzimuthDeg.V != 0):
			need("obstacle_height", o.HeightM)
		}
	}
}

// equatorDeg is the azimuth of the equator.
func (s *Site) equatorDeg() float64 {
	if s.LatitudeDeg.V < 0 {
		return 180
	}
	return 0
}

// skyline leaves out what shadeInputs refuses, and obstacles that are no higher than the collectors.
func (s *Shade) skyline() (line skyline.Skyline) {
	if s.Horizon.V != "" {
		line.Horizon, _ = skyline.Parse(s.Horizon.V)
	}
	for _, o := range s.Obstacles {
		if o.HeightM.V > 0 {
			line.Walls = append(line.Walls, skyline.Wall{
				HeightM: o.HeightM.V, DistanceM: o.DistanceM.V, WidthM: o.WidthM.V, AzimuthDeg: o.AzimuthDeg.V,
			})
		}
	}
	return line
}

// outline is the skyline as it is drawn, and nil where there is none.
func (c *computation) outline() (points []SkyPoint) {
	if line := c.Used.Shade.skyline(); !line.IsEmpty() {
		for _, p := range line.Outline() {
			points = append(points, SkyPoint(p))
		}
	}
	return points
}

// hoursForShade gives a design on monthly figures the year of hours that its skyline's losses are found in.
func (c *computation) hoursForShade() {
	s := &c.Used.Site
	switch {
	case c.Used.Shade.skyline().IsEmpty():
	case !s.LatitudeDeg.IsSet():
		c.fail(Problem{Code: "no_latitude_shade", Field: "latitude"})
	default:
		s.Albedo.assume(c.defaults.Site.Albedo)
		p := c.Used
		p.Site.SkyModel = Text{} // evenly bright, as in the monthly transposition; with that sky there is no error
		c.weather, _ = p.weather()
	}
}

// skylineLoss is the part of each month's light that the skyline would take from any plane, under an evenly bright sky.
func (w *weather) skylineLoss(plane solar.Plane) (loss [12]float64) {
	if w.shade == nil {
		return loss
	}
	open, _ := w.year.OnPlane(plane, solar.Isotropic) // with that sky there is no error
	return w.shade.MonthlyLoss(open)
}
