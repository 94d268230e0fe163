// Package hourly simulates a solar hot-water system through the 8,760 hours of a year.
//
// Prepare does the work that does not depend on the size of the system, and
// Model.Run simulates one size, so that a search can try many.
package hourly

import (
	"cmp"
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
	// OtherPlanes are those after the first. One without an Exposure is not there.
	OtherPlanes [MostPlanes - 1]Sunlight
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
	// planes is what each absorbs, in an hour in which they differ. absorbedWm2 is then their mean.
	planes *[MostPlanes]float64
}

// Model is a prepared Setup. Any number of goroutines may run it at once.
type Model struct {
	setup Setup
	hours []conditions
	// hours are those of a field with these shares of its area on each plane. byPlane is nil where there is one.
	shares  [MostPlanes]float64
	byPlane [][MostPlanes]float64
}

// Prepare works out the light absorbed and the water drawn in each hour.
func Prepare(s Setup) (*Model, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	m := &Model{setup: s, shares: [MostPlanes]float64{1}, hours: make([]conditions, climate.HoursPerYear, climate.HoursPerYear+24)}
	for h, ambientC := range s.Weather.AmbientC {
		m.hours[h].ambientC, m.hours[h].stagnationC = ambientC, ambientC
	}
	s.planes()[0].absorb(&s.Collector, func(h int, absorbedWm2 float64) {
		m.hours[h].absorbedWm2 = absorbedWm2
		m.hours[h].stagnationC += s.Collector.stagnationRiseK(absorbedWm2)
	})
	if err := m.absorbByPlane(); err != nil {
		return nil, err
	}
	s.Load.schedule(m.hours)
	m.hours = append(m.hours, m.hours[:24]...) // a working day may run past the year's end
	return m, nil
}

func (s *Setup) check() error {
	c := s.Collector
	switch {
	case s.Weather == nil || len(s.Weather.AmbientC) != climate.HoursPerYear:
		return errors.New("hourly: the weather must have 8,760 hours")
	case !nonNegative(c.OpticalEfficiency, c.LossA1, c.LossA2, c.ExchangerFactor) || !finite(c.IncidenceB0):
		return errors.New("hourly: the collector's figures cannot be negative")
	}
	return cmp.Or(s.planes()[0].check(), s.Load.check())
}
