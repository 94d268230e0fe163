package climate

import (
	"errors"
	"fmt"
	"math"

	"sunsheet/calc/solar"
)

// errPlaneNotTabulated means that the sky model "file" was asked for an orientation that is not in Year.Planes.
var errPlaneNotTabulated = errors.New("the weather has no column for this tilt and azimuth")

// Exposure is a year of sunlight on one plane.
type Exposure struct {
	Plane solar.Plane
	Hours []solar.Incident
}

// OnPlane carries every hour to a plane. An empty model is the isotropic one.
func (y *Year) OnPlane(plane solar.Plane, model solar.SkyModel) (*Exposure, error) {
	var tabulated []float64
	switch model {
	case "", solar.Isotropic, solar.HDKR:
	case solar.FromFile:
		if tabulated = y.tabulated(plane); tabulated == nil {
			return nil, errPlaneNotTabulated
		}
	default:
		return nil, fmt.Errorf("unknown sky model %q", model)
	}
	path, surface, hdkr := y.SunPath(), solar.NewSurface(plane), model == solar.HDKR
	hours := make([]solar.Incident, HoursPerYear)
	for h := range hours {
		if tabulated == nil && y.dark(h) {
			continue
		}
		sun := path.At(h)
		switch sky := y.sky(h, sun); {
		case tabulated != nil:
			hours[h] = surface.Split(tabulated[h], sky, sun)
		case hdkr:
			hours[h] = surface.HDKR(sky, sun)
		default:
			hours[h] = surface.Isotropic(sky, sun)
		}
	}
	return &Exposure{Plane: plane, Hours: hours}, nil
}

func (y *Year) dark(h int) bool {
	return y.GlobalWm2[h] == 0 && y.DiffuseWm2[h] == 0 && (y.BeamNormalWm2 == nil || y.BeamNormalWm2[h] == 0)
}

func (y *Year) sky(h int, sun solar.Sun) solar.Sky {
	if y.BeamNormalWm2 == nil {
		return solar.SkyFromHorizontal(y.GlobalWm2[h], y.DiffuseWm2[h], sun)
	}
	return solar.Sky{GlobalWm2: y.GlobalWm2[h], DiffuseWm2: y.DiffuseWm2[h], BeamNormalWm2: y.BeamNormalWm2[h]}
}

// tabulated returns the source's own column for a plane, to the nearest degree, or nil.
func (y *Year) tabulated(plane solar.Plane) []float64 {
	for _, p := range y.Planes {
		sameBearing := p.TiltDeg == 0 || math.Abs(math.Remainder(p.AzimuthDeg-plane.AzimuthDeg, 360)) < 0.5
		if sameBearing && math.Abs(p.TiltDeg-plane.TiltDeg) < 0.5 {
			return p.TotalWm2
		}
	}
	return nil
}

// MonthlyKWhM2Day returns each month's mean daily irradiation, as the monthly methods need it.
func (e *Exposure) MonthlyKWhM2Day() [12]float64 {
	var means [12]float64
	for m := range means {
		first, end := MonthHours(m)
		totalWhM2 := 0.0
		for _, in := range e.Hours[first:end] {
			totalWhM2 += in.TotalWm2()
		}
		means[m] = perDayKWh(totalWhM2, end-first)
	}
	return means
}

// ScaledTo returns the same hours, scaled month by month to the given daily means.
// A month with no light at all stays dark.
func (e *Exposure) ScaledTo(kWhM2Day [12]float64) *Exposure {
	hours := make([]solar.Incident, len(e.Hours))
	for m, own := range e.MonthlyKWhM2Day() {
		if own == 0 {
			continue
		}
		factor := kWhM2Day[m] / own
		first, end := MonthHours(m)
		for h := first; h < end; h++ {
			hours[h] = e.Hours[h].Scaled(factor)
		}
	}
	return &Exposure{Plane: e.Plane, Hours: hours}
}
