package grid

import (
	"math"
	"strings"
	"time"

	"github.com/xuri/nfp"
)

// display is what a number format makes of a number.
type display uint8

const (
	asNumber display = iota
	asPercent
	asDate
	asTime
)

// builtInDisplay follows ECMA-376 part 1, 18.8.30, with its East Asian and Thai formats.
func builtInDisplay(id int) display {
	switch {
	case id == 9, id == 10, id == 67, id == 68:
		return asPercent
	case id >= 18 && id <= 21, id >= 45 && id <= 47, id == 32, id == 33, id == 75, id == 76, id >= 78 && id <= 80:
		return asTime
	case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 50 && id <= 58, id >= 71 && id <= 81:
		return asDate
	}
	return asNumber
}

// displayOf reads a number format by its first section that shows the value.
func displayOf(code string) display {
	const maxCodeBytes = 1024 // Excel allows 255 characters
	parser := nfp.NumberFormatParser()
	for _, section := range parser.Parse(code[:min(len(code), maxCodeBytes)]) {
		symbols := ""
		for _, token := range section.Items {
			switch token.TType {
			case nfp.TokenTypeElapsedDateTimes:
				return asTime
			case nfp.TokenTypeGeneral:
				symbols += "#"
			case nfp.TokenTypeDateTimes, nfp.TokenTypePercent, nfp.TokenTypeDecimalPoint,
				nfp.TokenTypeZeroPlaceHolder, nfp.TokenTypeHashPlaceHolder, nfp.TokenTypeDigitalPlaceHolder:
				symbols += strings.ToLower(token.TValue)
			}
		}
		if symbols != "" {
			return displayOfSymbols(symbols)
		}
	}
	return asNumber
}

// displayOfSymbols classifies a section that has lost its literals and brackets.
func displayOfSymbols(code string) display {
	if before, after, ok := strings.Cut(code, "s.0"); ok { // fractions of a second
		code = before + "s" + strings.TrimLeft(after, "0")
	}
	switch {
	case strings.Contains(code, "%"):
		return asPercent
	case strings.ContainsAny(code, "0#?"): // such as 0.0 m, whose writer did not quote the unit
		return asNumber
	case strings.ContainsAny(code, "dy"):
		return asDate
	case strings.ContainsAny(code, "hs"):
		return asTime
	case strings.Contains(code, "m"):
		return asDate
	}
	return asNumber
}

const (
	secondsPerDay = 86400
	unixSerial    = 25569   // 1970-01-01
	serial1904    = 1462    // 1904-01-01
	endSerial     = 2958466 // 10000-01-01
	leapBugSerial = 60      // 1900-02-29, which Excel counts though it never was
)

// numberCell makes the cell for a number as it is displayed. Dates count from 1900.
func numberCell(n float64, d display) Cell {
	switch {
	case math.IsNaN(n), math.IsInf(n, 0):
		return Cell{Kind: Broken, Text: "#NUM!"}
	case d == asTime, d == asDate && n >= 0 && n < 1:
		return Cell{Kind: Time, Number: n}
	case d == asDate && n >= 1 && n < endSerial-1.0/secondsPerDay:
		days := n - unixSerial
		if n < leapBugSerial {
			days++
		}
		return Cell{Kind: Date, Number: n, Text: dateText(time.Unix(int64(math.Round(days*secondsPerDay)), 0).UTC())}
	}
	return Cell{Kind: Number, Number: n, Percent: d == asPercent}
}

// storedNumber is numberCell for a number in the workbook's own date system.
func (b *builder) storedNumber(n float64, d display) Cell {
	if d == asDate && b.date1904 {
		n += serial1904
	}
	return numberCell(n, d)
}

func dateText(t time.Time) string {
	return strings.TrimSuffix(t.Format("2006-01-02T15:04:05"), "T00:00:00")
}

var isoLayouts = []string{
	"2006-01-02", "2006-01-02T15:04:05", time.RFC3339, "2006-01-02T15:04", "2006-01-02Z07:00", "15:04:05", "T15:04:05", "15:04:05Z07:00",
}

// isoCell reads a date, a time or both as strict OOXML and OpenDocument store them.
func isoCell(text string, d display) Cell {
	for _, layout := range isoLayouts {
		t, err := time.Parse(layout, text)
		if err != nil {
			continue
		}
		if !strings.HasPrefix(layout, "2006") {
			return Cell{Kind: Time, Number: float64(t.Hour()*3600+t.Minute()*60+t.Second()) / secondsPerDay}
		}
		t = t.Round(time.Second)
		_, zoneSeconds := t.Zone()
		serial := float64(t.Unix()+int64(zoneSeconds))/secondsPerDay + unixSerial
		if serial >= 1 && serial <= leapBugSerial {
			serial--
		}
		if d == asTime {
			return Cell{Kind: Time, Number: serial}
		}
		return Cell{Kind: Date, Number: serial, Text: dateText(t)}
	}
	if cell := durationCell(text); cell.Kind == Time {
		return cell
	}
	return Cell{Kind: Broken, Text: "#VALUE!"}
}

// durationCell reads an ISO 8601 duration such as PT07H30M00S.
func durationCell(text string) Cell {
	text, negative := strings.CutPrefix(text, "-")
	text, ok := strings.CutPrefix(text, "P")
	days, clock, _ := strings.Cut(text, "T")
	// Days are parsed as hours, which is the longest unit that package time knows.
	asHours, errDays := time.ParseDuration("0s" + strings.Replace(days, "D", "h", 1))
	rest, errClock := time.ParseDuration("0s" + strings.ToLower(clock))
	if !ok || text == "" || errDays != nil || errClock != nil {
		return Cell{Kind: Broken, Text: "#VALUE!"}
	}
	n := asHours.Hours() + rest.Seconds()/secondsPerDay
	if negative {
		n = -n
	}
	return Cell{Kind: Time, Number: n}
}

func textCell(text string) Cell {
	if text == "" {
		return Cell{}
	}
	return Cell{Kind: Text, Text: text}
}

func boolCell(value bool) Cell {
	if value {
		return Cell{Kind: Bool, Number: 1}
	}
	return Cell{Kind: Bool}
}
