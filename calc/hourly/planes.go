package hourly

import (
	"errors"

	"sunsheet/calc/climate"
	"sunsheet/calc/solar"
)

// MostPlanes is how many planes a field may stand on.
const MostPlanes = 4

// Sunlight is the light on one plane, and the part of it that shade takes.
type Sunlight struct {
	Exposure      *climate.Exposure
	ShadeFraction float64
}

func (s *Setup) planes() (all [MostPlanes]Sunlight) {
	all[0] = Sunlight{s.Exposure, s.ShadeFraction}
	copy(all[1:], s.OtherPlanes[:])
	return all
}

func (l Sunlight) check() error {
	switch {
	case l.Exposure == nil || len(l.Exposure.Hours) != climate.HoursPerYear:
		return errors.New("hourly: the weather must have 8,760 hours")
	case !(l.ShadeFraction >= 0 && l.ShadeFraction <= 1):
		return errors.New("hourly: the shade must be from 0 to 1")
	}
	return nil
}

// absorb calls set with η0 K G, after shade, for each hour that has light.
func (l Sunlight) absorb(c *Collector, set func(hour int, absorbedWm2 float64)) {
	sky, ground := c.ScatteredModifiers(l.Exposure.Plane)
	optical := c.OpticalEfficiency * (1 - l.ShadeFraction)
	for h := range l.Exposure.Hours {
		if in := &l.Exposure.Hours[h]; in.TotalWm2() > 0 {
			set(h, optical*(in.BeamWm2*c.modifier(in.CosIncidence)+in.DiffuseWm2*sky+in.GroundWm2*ground))
		}
	}
}

// absorbByPlane keeps each plane's light apart, where there are several.
func (m *Model) absorbByPlane() error {
	if m.setup.OtherPlanes == [MostPlanes - 1]Sunlight{} {
		return nil
	}
	m.byPlane = make([][MostPlanes]float64, climate.HoursPerYear)
	for i, light := range m.setup.planes() {
		if light.Exposure == nil {
			continue
		}
		if err := light.check(); err != nil {
			return err
		}
		light.absorb(&m.setup.Collector, func(h int, absorbedWm2 float64) { m.byPlane[h][i] = absorbedWm2 })
	}
	return nil
}

// shares is the part of the field's area on each plane.
func (s *System) shares() (all [MostPlanes]float64) {
	all[0] = 1
	for i, share := range s.OtherShares {
		all[0], all[i+1] = all[0]-share, share
	}
	if all[0] < 1e-12 { // rounding error
		all[0] = 0
	}
	return all
}

// spreadOver gives the model of a field that stands on other planes than the first. Each hour
// absorbs their mean by area, and can heat water as far as the brightest of them.
func (m *Model) spreadOver(shares [MostPlanes]float64) (*Model, error) {
	if shares == [MostPlanes]float64{1} {
		return m, nil
	}
	sum := 0.0
	for i, light := range m.setup.planes() {
		if sum += shares[i]; !nonNegative(shares[i]) || sum > 1+1e-9 || shares[i] > 0 && light.Exposure == nil {
			return nil, errors.New("hourly: the shares of the field must be those of its planes, and add up to 1")
		}
	}
	spread := *m
	spread.hours, spread.shares = append([]conditions(nil), m.hours...), shares
	for h := range spread.hours {
		at, planes := &spread.hours[h], &m.byPlane[h%climate.HoursPerYear]
		meanWm2, mostWm2 := 0.0, 0.0
		for i, absorbedWm2 := range planes {
			if shares[i] > 0 {
				meanWm2, mostWm2 = meanWm2+shares[i]*absorbedWm2, greater(mostWm2, absorbedWm2)
			}
		}
		at.absorbedWm2, at.stagnationC = meanWm2, at.ambientC+m.setup.Collector.stagnationRiseK(mostWm2)
		if mostWm2 > meanWm2 {
			at.planes = planes
		}
	}
	return &spread, nil
}

// harvest turns the whole field's gain into the sum of its planes' gains, in the unit of curve.
// Each plane has its own control, so one that would lose heat stays shut while another gains.
func (f *field) harvest(at *conditions, gain, perKW float64) float64 {
	if at.planes == nil {
		return gain
	}
	return f.sumOfPlanes(at, gain, perKW)
}

func (f *field) sumOfPlanes(at *conditions, gain, perKW float64) (sum float64) {
	for i, absorbedWm2 := range at.planes {
		sum += f.shares[i] * greater(0, gain+(absorbedWm2-at.absorbedWm2)*f.kWPerWm2*perKW)
	}
	if sum == 0 { // all of them can shed heat
		return gain
	}
	return sum
}

// light is an hour's mean by area on the collectors, after shade. Its angle is that on the largest plane.
func (m *Model) light(hour int) (mean solar.Incident) {
	largest := 0.0
	for i, plane := range m.setup.planes() {
		if m.shares[i] == 0 {
			continue
		}
		in := plane.Exposure.Hours[hour].Scaled(m.shares[i] * (1 - plane.ShadeFraction))
		mean.BeamWm2, mean.DiffuseWm2, mean.GroundWm2 = mean.BeamWm2+in.BeamWm2, mean.DiffuseWm2+in.DiffuseWm2, mean.GroundWm2+in.GroundWm2
		if m.shares[i] > largest {
			largest, mean.CosIncidence = m.shares[i], in.CosIncidence
		}
	}
	return mean
}
