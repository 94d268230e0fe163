// Package storage bounds the solar tank and picks a stock size.
package storage

import "sunsheet/calc/internal/limit"

// The bounds on litres for each m² of collector, both excluded (HE4 2013, 2.2.5).
const (
	MinLitresPerM2 = 50
	MaxLitresPerM2 = 180
)

// StockStepL separates the stock sizes past those of SmallStock.
const StockStepL = 1000

// SmallStock lists the stock sizes below 3,000 L.
func SmallStock() []float64 {
	return []float64{100, 150, 200, 300, 400, 500, 750, 1000, 1500, 2000, 2500}
}

// Within reports whether a tank lies strictly between the bounds for a field.
func Within(litres, areaM2 float64) bool {
	return limit.Above(litres, MinLitresPerM2*areaM2) && limit.Above(MaxLitresPerM2*areaM2, litres)
}

// StockAbove is the smallest stock size that holds more than litres.
func StockAbove(litres float64) float64 {
	for _, size := range SmallStock() {
		if limit.Above(size, litres) {
			return size
		}
	}
	return (limit.Floor(litres/StockStepL) + 1) * StockStepL
}

// StockAtLeast is the smallest stock size that holds litres.
func StockAtLeast(litres float64) float64 {
	for _, size := range SmallStock() {
		if limit.AtLeast(size, litres) {
			return size
		}
	}
	return limit.Ceil(litres/StockStepL) * StockStepL
}
