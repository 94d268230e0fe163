// Package hourcsv writes the 8,760 hours of a simulated year as delimited text.
package hourcsv

import (
	"bufio"
	"bytes"
	"io"
	"math"
	"strconv"

	"sunsheet/calc"
	"sunsheet/calc/climate"
	"sunsheet/calc/hourly"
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

// Write writes a heading and one row an hour, in SI units and with the separator and decimal
// mark that a spreadsheet in that language expects. Monday is weekday 1. The design must be by the hourly method.
func Write(w io.Writer, d *calc.Design, lang wording.Language) error {
	result, err := d.Hours()
	if err != nil {
		return err
	}
	separator, decimalMark := lang.Text("hourcsv.separator"), lang.Text("locale.decimal_mark")[0]
	var line []byte
	for _, key := range []string{"hourcsv.month", "hourcsv.day", "hourcsv.weekday", "hourcsv.hour"} {
		line = append(append(line, lang.Text(key)...), separator...)
	}
	for _, c := range columns {
		line = append(append(line, lang.Text(c.heading)...), separator...)
	}
	out := bufio.NewWriter(w)
	endLine := func() {
		_, _ = out.Write(append(line[:len(line)-len(separator)], "\r\n"...)) // Flush returns the first error
		line = line[:0]
	}
	endLine()
	for month := range 12 {
		first, end := climate.MonthHours(month)
		for h := first; h < end; h++ {
			for _, n := range [...]int{month + 1, (h-first)/24 + 1, h/24%7 + 1, h % 24} {
				line = append(strconv.AppendInt(line, int64(n), 10), separator...)
			}
			for _, c := range columns {
				line = append(appendNumber(line, c.of(&result.Hours[h]), c.decimals, decimalMark), separator...)
			}
			endLine()
		}
	}
	return out.Flush()
}

// appendNumber leaves out trailing zeros, and never writes an exponent or −0.
func appendNumber(line []byte, v float64, decimals int, decimalMark byte) []byte {
	scale, start := math.Pow10(decimals), len(line)
	line = strconv.AppendFloat(line, math.Round(v*scale)/scale+0, 'f', -1, 64)
	if point := bytes.IndexByte(line[start:], '.'); point >= 0 {
		line[start+point] = decimalMark
	}
	return line
}
