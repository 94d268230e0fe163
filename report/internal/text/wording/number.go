package wording

import (
	"bytes"
	"math"
	"strconv"
	"strings"
)

// spreadsheetDigits is how many significant digits a spreadsheet keeps before it rounds for display.
const spreadsheetDigits = 15

// Round rounds as a spreadsheet does, a tie away from zero, so that 2.675 gives 2.68.
// The PDF and the workbook then show the same digits.
func Round(v float64, decimals int) float64 {
	scale := math.Pow10(decimals)
	scaled := v * scale
	// The digits past a spreadsheet's matter only near a tie, and dropping them is slow.
	if size := math.Abs(scaled); size > 1e9 || math.Abs(size-math.Floor(size)-0.5) < 1e-3 {
		var buf [32]byte
		scaled, _ = strconv.ParseFloat(string(strconv.AppendFloat(buf[:0], scaled, 'e', spreadsheetDigits-1, 64)), 64)
	}
	return math.Round(scaled)/scale + 0 // adding zero turns −0 into 0
}

// Decimals is the number of decimals that v needs, to seven significant digits and at most ten.
func Decimals(v float64) int {
	if v == math.Trunc(v) {
		return 0
	}
	most := min(10, max(0, 6-int(math.Floor(math.Log10(math.Abs(v))))))
	_, fraction, _ := strings.Cut(strconv.FormatFloat(Round(v, most), 'f', -1, 64), ".")
	return len(fraction)
}

// Number writes v with so many decimals and with its thousands grouped.
func (l Language) Number(v float64, decimals int) string {
	rounded := Round(v, decimals)
	whole, fraction, _ := bytes.Cut(strconv.AppendFloat(make([]byte, 0, 32), math.Abs(rounded), 'f', decimals, 64), []byte("."))
	text := make([]byte, 0, 32)
	if rounded < 0 {
		text = append(text, '-')
	}
	for i, digit := range whole {
		if i > 0 && (len(whole)-i)%3 == 0 {
			text = append(text, l.Text("locale.group_mark")...)
		}
		text = append(text, digit)
	}
	if len(fraction) > 0 {
		text = append(append(text, l.Text("locale.decimal_mark")...), fraction...)
	}
	return string(text)
}

// Exact writes v with the decimals that it needs, as a given value is shown.
func (l Language) Exact(v float64) string { return l.Number(v, Decimals(v)) }

// Percent writes a fraction as a percentage, with a no-break space before the sign.
func (l Language) Percent(fraction float64, decimals int) string {
	return l.Number(100*fraction, decimals) + "\u00a0%"
}
