package customary

import (
	"math"

	"sunsheet/calc/fsec"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// The definitions that every factor follows from. The gallon is the US one, and the Btu the International Table's.
const (
	gallons  = 1 / fsec.LitresPerGallon
	feet     = 1 / 0.3048
	feet2    = feet * feet
	pounds   = 1 / 0.45359237
	btu      = fsec.BtuPerKWh // in a kWh
	btuPerMJ = btu / 3.6
	btuHour  = btu / 1000 // in a watt
	degrees  = 1.8        // in a kelvin
	psi      = 1e5 / 9.80665 * pounds / (144 * feet2)

	freezingF = 32
)

// conversion takes a value to another unit: (x + before) · factor + after.
type conversion struct {
	to                    unit.Unit
	factor, before, after float64
}

func times(factor float64, to unit.Unit) conversion { return conversion{to: to, factor: factor} }

// ladders gives each unit its counterparts, the smallest first.
type ladders map[unit.Unit][]conversion

// A price stays by the kWh, which is how electricity is billed in the US too.
var usUnits = ladders{
	unit.Celsius:       {{to: unit.Fahrenheit, factor: degrees, after: freezingF}},
	unit.Kelvin:        {times(degrees, unit.Fahrenheit)},
	"K/m":              {times(degrees/feet, "°F/ft")},
	unit.Metre:         {times(feet, "ft")},
	unit.Millimetre:    {times(12*feet/1000, "in")},
	"mm/m":             {times(0.1, "ft/100 ft")},
	unit.SquareMetre:   {times(feet2, unit.SquareFoot)},
	unit.MetrePerSec:   {times(feet, "ft/s")},
	unit.Bar:           {times(psi, "psi")},
	unit.Kilogram:      {times(pounds, "lb")},
	unit.KgPerKWh:      {times(pounds, "lb/kWh")},
	unit.Litre:         {times(gallons, unit.Gallon)},
	unit.LitrePerDay:   {times(gallons, unit.GallonPerDay)},
	unit.LitrePerHour:  {times(gallons/60, "gal/min")},
	unit.LitrePerM2:    {times(gallons/feet2, "gal/ft²")},
	unit.KW:            {times(btu/1e3, "kBtu/h")},
	unit.KWh:           {times(btu/1e3, "kBtu"), times(btu/1e6, "MMBtu")},
	unit.KWhPerDay:     {times(btu, unit.BtuPerDay), times(btu/1e3, "kBtu/d")},
	unit.KWhPerM2:      {times(btu/1e3/feet2, "kBtu/ft²")},
	unit.KWhPerM2Day:   {times(btu/feet2, "Btu/ft²·d")},
	unit.KWhPerLitreK:  {times(btu/gallons/degrees, "Btu/gal·°F")},
	unit.MJ:            {times(btuPerMJ, "Btu"), times(btuPerMJ/1e3, "kBtu")},
	unit.MJPerM2:       {times(btuPerMJ/feet2, "Btu/ft²")},
	unit.KJPerKgK:      {times(btu/3600/pounds/degrees, "Btu/lb·°F")},
	"W/m²":             {times(btuHour/feet2, "Btu/h·ft²")},
	unit.Watt:          {times(btuHour, "Btu/h")},
	unit.WattPerMK:     {times(btuHour/feet/degrees, "Btu/h·ft·°F")},
	unit.WattPerM2K:    {times(btuHour/feet2/degrees, "Btu/h·ft²·°F")},
	unit.WattPerM2K2:   {times(btuHour/feet2/degrees/degrees, "Btu/h·ft²·°F²")},
	unit.CurrencyPerM2: {times(1/feet2, unit.Currency+"/ft²")},
}

var siUnits = ladders{
	unit.Fahrenheit:   {{to: unit.Celsius, before: -freezingF, factor: 1 / degrees}},
	unit.SquareFoot:   {times(1/feet2, unit.SquareMetre)},
	unit.Gallon:       {times(1/gallons, unit.Litre)},
	unit.GallonPerDay: {times(1/gallons, unit.LitrePerDay)},
	unit.BtuPerDay:    {times(1/btu, unit.KWhPerDay)},
}

// choose settles on one counterpart for each unit, so that figures can be compared:
// the smallest in which the unit's largest value stays under a million.
func (l ladders) choose(largest map[unit.Unit]float64, currency string) map[unit.Unit]conversion {
	chosen := make(map[unit.Unit]conversion, len(l))
	for from, rungs := range l {
		for len(rungs) > 1 && largest[from]*rungs[0].factor >= 1e6 {
			rungs = rungs[1:]
		}
		c := rungs[0]
		c.to = c.to.Money(currency)
		chosen[from.Money(currency)] = c
	}
	return chosen
}

func (c conversion) of(x float64) float64 { return (x+c.before)*c.factor + c.after }

func (c conversion) formula(x formula.Expr) formula.Expr {
	if c.before != 0 {
		x = formula.Sub(x, formula.Const(-c.before))
	}
	x = formula.Mul(x, formula.Const(c.factor))
	if c.after != 0 {
		x = formula.Add(x, formula.Const(c.after))
	}
	return x
}

// decimals keeps about the resolution of the original, and at least three digits, but shows no zeros that say nothing.
func (c conversion) decimals(original int, converted ...float64) int {
	const slack = 0.3 // a factor of two
	largest, exact := 0.0, 0
	for _, x := range converted {
		largest, exact = max(largest, math.Abs(x)), max(exact, wording.Decimals(wording.Round(x, 10)))
	}
	wanted := int(math.Floor(float64(original) - math.Log10(c.factor) + slack))
	switch {
	case c.before != 0 || c.after != 0:
		wanted = max(1, original) // the digits of a temperature count from an arbitrary zero
	case largest > 0:
		wanted = max(wanted, 2-int(math.Floor(math.Log10(largest))))
	}
	return max(0, min(wanted, exact))
}
