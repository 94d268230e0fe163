// Package hourly simulates a solar hot-water system through the 8,760 hours of a year.
//
// Prepare does the work that does not depend on the size of the system, and
// Model.Run simulates one size, so that a search can try many.
package hourly

import (
	"errors"

	"sunsheet/calc/climate"
)

// Setup is everything about a building but the size of its system.
type Setup struct {
	Weather *climate.Year
	// Exposure is the weather on the collectors' plane, from Year.OnPlane.
	Exposure      *climate.Exposure
	ShadeFraction float64
	Collector     Collector
	Load          Load
}

// stage is what a scheduled boiler does in an hour.
type stage uint8

const (
	resting    stage = iota
	preheating       // the second-last hour of a shift
	finishing        // the last
)

// conditions is what one hour imposes on any size of system.
type conditions struct {
	absorbedWm2 float64 // η0 K G, after shade
	ambientC    float64
	stagnationC float64 // the collectors can neither heat nor cool water past this
	litres      float64 // at the hot temperature, losses included
	stage       stage
}

// Model is a prepared Setup. Any number of goroutines may run it at once.
type Model struct {
	setup Setup
	hours []conditions
}

// Prepare works out the light absorbed and the water drawn in each hour.
func Prepare(s Setup) (*Model, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	m := &Model{setup: s, hours: make([]conditions, climate.HoursPerYear, climate.HoursPerYear+24)}
	c := &s.Collector
	sky, ground := c.ScatteredModifiers(s.Exposure.Plane)
	optical := c.OpticalEfficiency * (1 - s.ShadeFraction)
	for h := range m.hours {
		at, in := &m.hours[h], &s.Exposure.Hours[h]
		at.ambientC = s.Weather.AmbientC[h]
		if at.stagnationC = at.ambientC; in.TotalWm2() > 0 {
			at.absorbedWm2 = optical * (in.BeamWm2*c.modifier(in.CosIncidence) + in.DiffuseWm2*sky + in.GroundWm2*ground)
			at.stagnationC += c.stagnationRiseK(at.absorbedWm2)
		}
	}
	s.Load.schedule(m.hours)
	m.hours = append(m.hours, m.hours[:24]...) // a working day may run past the year's end
	return m, nil
}

func (s *Setup) check() error {
	c := s.Collector
	switch {
	case s.Weather == nil || len(s.Weather.AmbientC) != climate.HoursPerYear,
		s.Exposure == nil || len(s.Exposure.Hours) != climate.HoursPerYear:
		return errors.New("hourly: the weather must have 8,760 hours")
	case !nonNegative(c.OpticalEfficiency, c.LossA1, c.LossA2, c.ExchangerFactor) || !finite(c.IncidenceB0):
		return errors.New("hourly: the collector's figures cannot be negative")
	case !(s.ShadeFraction >= 0 && s.ShadeFraction <= 1):
		return errors.New("hourly: the shade must be from 0 to 1")
	}
	return s.Load.check()
}
