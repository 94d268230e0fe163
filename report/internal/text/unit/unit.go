// Package unit names the units that values are read and shown in.
package unit

import (
	"strings"

	"sunsheet/report/internal/text/wording"
)

// Unit is a unit's symbol, or the wording key of a unit that is a word.
// A currency is a Unit made from the user's own text by Money.
type Unit string

// The units of fields and results.
const (
	None Unit = ""
	// Fraction is held from 0 to 1 and shown as a percentage. Percent is held from 0 to 100.
	Fraction Unit = "fraction"
	Percent  Unit = "%"

	Days   Unit = "unit.days"
	Years  Unit = "unit.years"
	Months Unit = "unit.months"
	People Unit = "unit.people"
	Points Unit = "unit.points" // a difference of percentages

	Degree      Unit = "°"
	Celsius     Unit = "°C"
	Kelvin      Unit = "K" // a difference of temperatures
	Metre       Unit = "m"
	Millimetre  Unit = "mm"
	SquareMetre Unit = "m²"
	MetrePerSec Unit = "m/s"
	Bar         Unit = "bar"
	Hour        Unit = "h"
	Kilogram    Unit = "kg"

	Litre         Unit = "L"
	LitrePerDay   Unit = "L/d"
	LitrePerHour  Unit = "L/h"
	LitrePerM2    Unit = "L/m²"
	KW            Unit = "kW"
	KWh           Unit = "kWh"
	KWhPerDay     Unit = "kWh/d"
	KWhPerM2      Unit = "kWh/m²"
	KWhPerM2Day   Unit = "kWh/m²·d"
	KWhPerLitreK  Unit = "kWh/L·K"
	MJ            Unit = "MJ"
	MJPerM2       Unit = "MJ/m²"
	KJPerKgK      Unit = "kJ/kg·K"
	Watt          Unit = "W"
	WattPerMK     Unit = "W/m·K"
	WattPerM2K    Unit = "W/m²·K"
	WattPerM2K2   Unit = "W/m²·K²"
	KgPerKWh      Unit = "kg/kWh"
	Fahrenheit    Unit = "°F"
	SquareFoot    Unit = "ft²"
	Gallon        Unit = "gal"
	GallonPerDay  Unit = "gal/d"
	BtuPerDay     Unit = "Btu/d"
	Currency      Unit = "¤"
	CurrencyPerM2 Unit = "¤/m²"
	PricePerKWh   Unit = "¤/kWh"
)

// moneyMark keeps a currency that the user typed from being taken for another unit.
const moneyMark = "money:"

// Money puts the user's currency into a unit of money. Other units are returned as they are.
func (u Unit) Money(currency string) Unit {
	if per, ok := strings.CutPrefix(string(u), string(Currency)); ok && currency != "" {
		return Unit(moneyMark + currency + per)
	}
	return u
}

// Label is the unit as a reader sees it.
func (u Unit) Label(lang wording.Language) string {
	switch {
	case u == Fraction:
		return string(Percent)
	case strings.HasPrefix(string(u), "unit."):
		return lang.Text(string(u))
	}
	// With no currency stated, only what the money is divided by is left.
	return strings.TrimPrefix(strings.TrimPrefix(string(u), string(Currency)), moneyMark)
}

// After puts the unit after a number that is already written, so that a line never breaks between them.
func (u Unit) After(number string, lang wording.Language) string {
	label := u.Label(lang)
	if number == "1" && strings.HasPrefix(string(u), "unit.") {
		label = lang.Text(string(u) + "_one")
	}
	if label == "" || u == Degree {
		return number + label
	}
	return number + "\u00a0" + label
}
