package weatherfile

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"sunsheet/calc/climate"
	"sunsheet/calc/solar"
	"sunsheet/report/internal/text/wording"
)

var inventedSite = Site{Known: true, LatitudeDeg: 52, LongitudeDeg: 15}

func readInvented(text string) (*climate.Year, []*wording.Message, error) {
	return parse("year.dat", text).at(inventedSite)
}

// sameAsInvented allows for the decimals that the files keep.
func sameAsInvented(t *testing.T, what, text string) *climate.Year {
	t.Helper()
	year, notices, err := readInvented(text)
	if err != nil || len(notices) > 0 {
		t.Fatalf("%s: error %v, notices %v", what, err, notices)
	}
	for h, want := 0, invented(); h < climate.HoursPerYear; h++ {
		if math.Abs(year.GlobalWm2[h]-want.GlobalWm2[h]) > 0.5 || math.Abs(year.DiffuseWm2[h]-want.DiffuseWm2[h]) > 0.5 ||
			math.Abs(year.AmbientC[h]-want.AmbientC[h]) > 0.051 {
			t.Fatalf("%s: hour %d has %g W/m² and %g °C, want %g and %g", what, h, year.GlobalWm2[h], year.AmbientC[h],
				want.GlobalWm2[h], want.AmbientC[h])
		}
	}
	return year
}

// says fails unless err is the message under key, about that line if one is given.
func says(t *testing.T, what string, err error, key, line string) {
	t.Helper()
	var message *wording.Message
	if !errors.As(err, &message) || message.Key != key || line != "" && message.Args[1] != wording.Plain(line) {
		t.Errorf("%s: got %v, want %s at line %s", what, err, key, line)
		return
	}
	for _, lang := range wording.Languages() {
		if text := message.In(lang); strings.ContainsAny(text, "{}") {
			t.Errorf("%s: a blank is left in %q", what, text)
		}
	}
}

func TestEveryFormatEndsUpOnTheLocalClock(t *testing.T) {
	clocks := map[string]solar.Clock{"CTE MET": {Sundial: true}, "Polish TMY": {ShiftH: -0.5}}
	for name, l := range layouts {
		year := sameAsInvented(t, name, l.file(l.rows()))
		if year.Format != name || year.Clock != clocks[name] || year.ZoneH != 1 || year.LatitudeDeg != 52 ||
			year.Reference != (name == "CTE MET") {
			t.Errorf("%s was read as %s at %g°, UTC%+g, clock %+v, reference %t", name, year.Format, year.LatitudeDeg, year.ZoneH,
				year.Clock, year.Reference)
		}
	}
}

func TestOrdinaryVariations(t *testing.T) {
	l := layouts["EPW"]
	rows := l.rows()
	text := l.file(rows)
	if year := sameAsInvented(t, "Latin-1", text); year.Station != "Zielona Góra, POL" {
		t.Errorf("the station is %q", year.Station)
	}
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ToValidUTF8(text, "ó"))
	var twice, leapDay []string
	for _, row := range rows {
		twice = append(twice, strings.Replace(row, ",60,", ",30,", 1), row)
	}
	for hour := range 24 {
		leapDay = append(leapDay, l.row(inventedRow{month: 2, day: 29, hour: hour, airC: 40, global: 900}))
	}
	for what, variant := range map[string]string{
		"CRLF":                   strings.ReplaceAll(text, "\n", "\r\n"),
		"CR":                     strings.ReplaceAll(text, "\n", "\r"),
		"a byte-order mark":      "\ufeff" + text,
		"UTF-16":                 wide,
		"no last line end":       strings.TrimSpace(text),
		"blank lines and Ctrl-Z": text + "\n,,,\n\x1a",
		"a spreadsheet's commas": strings.Replace(text, "\n", ",,,\n", 20),
		"half hours":             l.file(twice),
		"a leap year":            l.file(slices.Insert(slices.Clone(rows), 59*24, leapDay...)),
	} {
		sameAsInvented(t, what, variant)
	}
}

func TestBrokenFilesNameTheirLine(t *testing.T) {
	const noon = 24*180 + 12
	for name, l := range layouts {
		if isJSON([]string{l.head}) { // which has no lines
			continue
		}
		rows := l.rows()
		with := func(row string) []string { return slices.Replace(slices.Clone(rows), noon, noon+1, row) }
		whole := l.head + strings.Join(rows, "\n")
		for what, c := range map[string]struct{ text, key, line string }{
			"cut at a line":      {l.file(rows[:5000]), "weather.cut_short", ""},
			"without its last":   {l.file(rows[:8759]), "weather.cut_short", ""},
			"cut in the last":    {whole[:len(whole)-9], "weather.short_row", l.line(8759)},
			"a row cut short":    {l.file(with(rows[noon][:17])), "weather.short_row", l.line(noon)},
			"a decimal comma":    {l.file(with(strings.Replace(rows[noon], ".", ", ", 1))), "weather.uneven_row", l.line(noon)},
			"a row left out":     {l.file(slices.Delete(slices.Clone(rows), noon, noon+1)), "weather.out_of_order", l.line(noon)},
			"a row twice":        {l.file(with(rows[noon-1])), "weather.out_of_order", l.line(noon)},
			"a second year":      {l.file(slices.Concat(rows, rows[:1])), "weather.too_long", l.line(8760)},
			"the 31st of June":   {l.file(with(l.row(inventedRow{month: 6, day: 31}))), "weather.bad_date", l.line(noon)},
			"a word for a value": {l.file(with(strings.Replace(rows[noon], ".", "x", 1))), "weather.not_a_number", l.line(noon)},
		} {
			_, _, err := readInvented(c.text)
			says(t, name+", "+what, err, c.key, c.line)
		}
	}
}

func TestMissingValuesAreFilledOrRefusedButNeverAveraged(t *testing.T) {
	const morning = 24*180 + 9
	l := layouts["EPW"]
	whole := l.rows()
	spoilt := func(field int, code string, hours ...int) string {
		rows := slices.Clone(whole)
		for _, h := range hours {
			fields := strings.Split(rows[h], ",")
			fields[field] = code
			rows[h] = strings.Join(fields, ",")
		}
		return l.file(rows)
	}
	for code, field := range map[string]int{"9999": 13, "-9900": 13, "": 13, "NaN": 13, "Inf": 13, "99.9": 6} {
		year, notices, err := readInvented(spoilt(field, code, morning))
		if err != nil || len(notices) != 1 {
			t.Fatalf("%q: error %v, notices %v", code, err, notices)
		}
		says(t, code, notices[0], "weather.filled_one", l.line(morning))
		hours := map[int][]float64{13: year.GlobalWm2, 6: year.AmbientC}[field]
		if want := (hours[morning-1] + hours[morning+1]) / 2; math.Abs(hours[morning]-want) > 1e-9 {
			t.Errorf("%q was filled with %g, want %g", code, hours[morning], want)
		}
	}
	_, notices, err := readInvented(spoilt(14, "9999", 0, 1, 2, 3))
	if err != nil || len(notices) != 1 {
		t.Fatalf("four in a row: error %v, notices %v", err, notices)
	}
	says(t, "four in a row", notices[0], "weather.filled", l.line(0))
	_, _, err = readInvented(spoilt(15, "9999", 7, 8, 9, 10, 11))
	says(t, "five in a row", err, "weather.missing", l.line(7))
	var scattered []int
	for day := range maxFilledHours + 1 {
		scattered = append(scattered, morning+24*day)
	}
	_, _, err = readInvented(spoilt(13, "9999", scattered...))
	says(t, "too many in all", err, "weather.missing", l.line(morning))
}

func TestDoubtfulHeaders(t *testing.T) {
	epw, polish := layouts["EPW"].file(layouts["EPW"].rows()), layouts["Polish TMY"].file(layouts["Polish TMY"].rows())
	for key, text := range map[string]string{
		"weather.bad_place":      strings.Replace(epw, ",52,15,", ",152,15,", 1),
		"weather.no_column":      strings.Replace(layouts["SAM CSV"].head, "DHI", "RH", 1),
		"weather.pvgis_series":   strings.Replace(layouts["PVGIS CSV"].head, "G(h)", "G(i)", 1),
		"weather.zipped":         "PK\x03\x04",
		"weather.unknown_format": "id,name\n1,Block A\n",
	} {
		_, _, err := readInvented(text)
		says(t, key, err, key, "")
	}
	_, _, err := parse("year.dat", polish).at(Site{})
	says(t, "no site", err, "weather.needs_site", "")
	_, notices, err := readInvented(strings.Replace(epw, ",52,15,", ",52,-45,", 1))
	if err != nil || len(notices) != 1 {
		t.Fatalf("a wrong longitude: error %v, notices %v", err, notices)
	}
	says(t, "a wrong longitude", notices[0], "weather.sun_at_night", "")
}

func writeFile(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestFilesThatAreNotRead(t *testing.T) {
	huge := writeFile(t, "huge.epw", "LOCATION")
	if err := os.Truncate(huge, maxMB<<20+1); err != nil {
		t.Fatal(err)
	}
	for key, path := range map[string]string{
		"weather.not_found": filepath.Join(t.TempDir(), "absent.epw"), "weather.not_a_file": t.TempDir(),
		"weather.too_large": huge, "weather.unknown_format": writeFile(t, "empty.epw", ""),
	} {
		_, _, err := new(Cache).Read(path, Site{})
		says(t, path, err, key, "")
	}
}

func TestCacheReadsOnceAndForgetsTheOldest(t *testing.T) {
	text := layouts["TMY3"].file(layouts["TMY3"].rows())
	first, second := writeFile(t, "first.csv", text), writeFile(t, "second.csv", text)
	cache := Cache{limit: 400 << 10} // room for one year
	var years [8]*climate.Year
	var readers sync.WaitGroup
	for i := range years {
		readers.Go(func() { years[i], _, _ = cache.Read(first, Site{}) })
	}
	readers.Wait()
	if years[0] == nil || len(slices.Compact(years[:])) != 1 {
		t.Fatalf("eight readers at once got %p", years)
	}
	if _, _, err := cache.Read(second, Site{}); err != nil {
		t.Fatal(err)
	}
	if again, _, err := cache.Read(first, Site{}); err != nil || again == years[0] {
		t.Errorf("a full cache kept the older file (error %v)", err)
	}
}

func TestStreamsAreReadLikeFiles(t *testing.T) {
	text := layouts["TMY3"].file(layouts["TMY3"].rows())
	path := writeFile(t, "year.csv", "not the stream")
	var cache Cache
	year, _, err := cache.ReadFrom(path, strings.NewReader(text), int64(len(text)), Site{})
	if err != nil || year.Format != "TMY3" {
		t.Fatalf("the stream was not read: %v", err)
	}
	_, _, err = cache.Read(path, Site{})
	says(t, "a file of the stream's name", err, "weather.unknown_format", "")
	_, _, err = cache.ReadFrom("huge.epw", strings.NewReader(text), maxMB<<20+1, Site{})
	says(t, "a stream over the limit", err, "weather.too_large", "")
}
