package cte

import (
	"math"

	"sunsheet/calc/internal/limit"
)

// Threshold2013L is the demand above which the 2013 edition applies (1.1).
const Threshold2013L = 50

// The edges of the demand bands of table 2.1. The 2022 edition shares the first.
const (
	SmallDemandL = 5000
	LargeDemandL = 10000
)

// Zones names the solar zones, from the dullest.
func Zones() []string { return []string{"I", "II", "III", "IV", "V"} }

// zoneStarts is the mean daily horizontal irradiation, in kWh/m², at which zones II to V start.
func zoneStarts() [4]float64 { return [4]float64{3.8, 4.2, 4.6, 5.0} }

// Zone is the index in Zones for a site's mean daily horizontal irradiation.
func Zone(horizontalKWhM2Day float64) int {
	zone := 0
	for _, start := range zoneStarts() {
		if limit.AtLeast(horizontalKWhM2Day, start) {
			zone++
		}
	}
	return zone
}

// Shares2013 is table 2.1: the least annual solar share, by demand band and zone.
func Shares2013() [3][5]float64 {
	return [3][5]float64{
		{0.30, 0.30, 0.40, 0.50, 0.60},
		{0.30, 0.40, 0.50, 0.60, 0.70},
		{0.30, 0.50, 0.60, 0.70, 0.70},
	}
}

// Band2013 is the row of Shares2013. The printed table has 5,000 L in two rows, and the stricter is taken.
func Band2013(litres float64) int {
	switch {
	case limit.Above(litres, LargeDemandL):
		return 2
	case limit.AtLeast(litres, SmallDemandL):
		return 1
	}
	return 0
}

// Required2013 is the least solar share, and zero where the edition does not apply.
func Required2013(litres float64, zone int) float64 {
	if !limit.Above(litres, Threshold2013L) {
		return 0
	}
	return Shares2013()[Band2013(litres)][zone]
}

// The limits on production in a month, as a share of its demand (2.2.2).
const (
	MaxMonthlyRatio  = 1.1
	MaxSurplusMonths = 3
)

// Overheating is how far production runs ahead of demand.
type Overheating struct {
	// Counted is false for a month whose demand is under half the mean of the others.
	Counted [12]bool
	// Peak is the highest production over demand, and SurplusMonths how many are above 1, among the counted months.
	Peak          float64
	SurplusMonths int
	// Protect is set when any month, counted or not, has more sun than use for it.
	Protect bool
}

// OK reports whether both limits are kept.
func (o Overheating) OK() bool {
	return limit.AtLeast(MaxMonthlyRatio, o.Peak) && o.SurplusMonths <= MaxSurplusMonths
}

// Overheat holds each month's uncapped production against its demand.
func Overheat(producedKWh, demandKWh [12]float64) Overheating {
	var o Overheating
	total := 0.0
	for _, d := range demandKWh {
		total += d
	}
	for m, d := range demandKWh {
		if d <= 0 {
			o.Protect = true // the field stagnates, whatever a method credits it with
			continue
		}
		ratio := producedKWh[m] / d
		surplus := limit.Above(ratio, 1)
		o.Protect = o.Protect || surplus
		if o.Counted[m] = limit.AtLeast(d, (total-d)/11/2); o.Counted[m] {
			o.Peak = max(o.Peak, ratio)
			if surplus {
				o.SurplusMonths++
			}
		}
	}
	return o
}

// Losses are those from orientation and tilt, from shade, and from both, in per cent.
type Losses struct{ Orientation, Shade, Total float64 }

// LossLimits is the most that may be lost under a mounting: "general", "superposed" or "integrated" (2.2.3).
func LossLimits(mounting string) Losses {
	switch mounting {
	case "superposed":
		return Losses{20, 15, 30}
	case "integrated":
		return Losses{40, 20, 50}
	}
	return Losses{10, 10, 15}
}

// The terms of the loss from orientation and tilt. At FlatTiltDeg or less the azimuth plays no part.
const (
	TiltLossFactor    = 1.2e-4
	AzimuthLossFactor = 3.5e-5
	FlatTiltDeg       = 15
)

// LossesAgainst measures the year's irradiation on a field against that on the best plane.
func LossesAgainst(planeKWhM2, bestKWhM2, shadePercent float64) Losses {
	loss := 100 * (1 - planeKWhM2/bestKWhM2)
	return Losses{Orientation: loss, Shade: shadePercent, Total: loss + shadePercent}
}

// Siting is how a field stands. AzimuthDeg is 0 at south.
type Siting struct{ LatitudeDeg, TiltDeg, AzimuthDeg, ShadePercent float64 }

// Losses estimates what the siting costs, where the irradiation on other planes is not known:
//
//	100 · (1.2e-4 · (β − φ)² + 3.5e-5 · γ²)
func (s Siting) Losses() Losses {
	offTilt := s.TiltDeg - math.Abs(s.LatitudeDeg)
	loss := TiltLossFactor * offTilt * offTilt
	if limit.Above(s.TiltDeg, FlatTiltDeg) {
		offEquator := s.AzimuthDeg
		if s.LatitudeDeg < 0 {
			offEquator = 180 - math.Abs(s.AzimuthDeg)
		}
		loss += AzimuthLossFactor * offEquator * offEquator
	}
	return Losses{Orientation: 100 * loss, Shade: s.ShadePercent, Total: 100*loss + s.ShadePercent}
}

// Within reports whether no loss is above its limit.
func (l Losses) Within(limits Losses) bool {
	return limit.AtLeast(limits.Orientation, l.Orientation) && limit.AtLeast(limits.Shade, l.Shade) && limit.AtLeast(limits.Total, l.Total)
}
