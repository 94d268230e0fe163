package result

import "sunsheet/calc"

// Plane is one of the planes that were described. Its tilt is left out where nothing gives it.
type Plane struct {
	Collectors    float64  `json:"collectors"`
	Tilt          *float64 `json:"tilt,omitempty"`
	Azimuth       float64  `json:"azimuth"`
	ShadeFraction float64  `json:"shade_fraction"`
}

func (r *Record) planes(y *calc.Yearly, used *calc.Project) {
	if !used.Collectors.AreaM2.IsSet() { // there is no field to place
		return
	}
	r.ShadeFraction = new(y.ShadeFraction)
	for _, l := range y.Planes {
		p := Plane{Collectors: float64(y.System.OnPlane[l.Index]), Azimuth: l.AzimuthDeg, ShadeFraction: l.ShadePercent / 100}
		if used.Collectors.TiltDeg.IsSet() || l.TiltDeg != 0 {
			p.Tilt = new(l.TiltDeg)
		}
		r.Planes = append(r.Planes, p)
	}
}
