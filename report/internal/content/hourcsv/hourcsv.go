// Package hourcsv lists the 8,760 hours of a simulated year, for the hours file.
package hourcsv

import (
	"math"

	"sunsheet/calc"
	"sunsheet/calc/climate"
	"sunsheet/calc/hourly"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/wording"
)

// Heat has enough decimals for the columns of one house to add up to its year.
const heatDecimals, otherDecimals = 6, 2

var columns = []struct {
	heading  string
	decimals int
	of       func(h *hourly.Hour) float64
}{
	{"hourcsv.incident", otherDecimals, func(h *hourly.Hour) float64 { return h.Light.TotalWm2() }},
	{"hourcsv.ambient", otherDecimals, func(h *hourly.Hour) float64 { return h.AmbientC }},
	{"hourcsv.mains", otherDecimals, func(h *hourly.Hour) float64 { return h.MainsC }},
	{"hourcsv.draw", otherDecimals, func(h *hourly.Hour) float64 { return h.DrawLitres }},
	{"hourcsv.demand", heatDecimals, func(h *hourly.Hour) float64 { return h.DemandKWh }},
	{"hourcsv.collected", heatDecimals, func(h *hourly.Hour) float64 { return h.CollectedKWh }},
	{"hourcsv.backup", heatDecimals, func(h *hourly.Hour) float64 { return h.BackupKWh }},
	{"hourcsv.unmet", heatDecimals, func(h *hourly.Hour) float64 { return h.UnmetKWh }},
	{"hourcsv.dumped", heatDecimals, func(h *hourly.Hour) float64 { return h.DumpedKWh }},
	{"hourcsv.forgone", heatDecimals, func(h *hourly.Hour) float64 { return h.ForgoneKWh }},
	{"hourcsv.tank_loss", heatDecimals, func(h *hourly.Hour) float64 { return h.TankLossKWh }},
	{"hourcsv.stored_change", heatDecimals, func(h *hourly.Hour) float64 { return h.StoredChangeKWh }},
	{"hourcsv.tank", otherDecimals, func(h *hourly.Hour) float64 { return h.TankC }},
	{"hourcsv.tank_top", otherDecimals, func(h *hourly.Hour) float64 { return h.TankTopC }},
	{"hourcsv.tank_bottom", otherDecimals, func(h *hourly.Hour) float64 { return h.TankBottomC }},
}

// Table has a row for each hour, in SI units. Monday is weekday 1. The design must be by the hourly method.
func Table(d *calc.Design, lang wording.Language) (document.Grid, error) {
	var table document.Grid
	year, err := d.Hours()
	if err != nil {
		return table, err
	}
	for _, key := range []string{"hourcsv.month", "hourcsv.day", "hourcsv.weekday", "hourcsv.hour"} {
		table.Columns = append(table.Columns, document.GridColumn{Heading: lang.Text(key)})
	}
	for _, c := range columns {
		table.Columns = append(table.Columns, document.GridColumn{Heading: lang.Text(c.heading)})
	}
	table.Rows = func(yield func([]document.Cell) bool) {
		var cells []document.Cell
		for month := range 12 {
			first, end := climate.MonthHours(month)
			for h := first; h < end; h++ {
				cells = cells[:0]
				for _, n := range [...]int{month + 1, (h-first)/24 + 1, h/24%7 + 1, h % 24} {
					cells = append(cells, document.NumberCell(float64(n)))
				}
				for _, c := range columns {
					scale := math.Pow10(c.decimals)
					cells = append(cells, document.NumberCell(math.Round(c.of(&year.Hours[h])*scale)/scale))
				}
				if !yield(cells) {
					return
				}
			}
		}
	}
	return table, nil
}
