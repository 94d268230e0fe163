// Package weatherfile reads a year of hourly weather, or its monthly means, from the common file
// formats, which it tells apart by their content.
//
// Every format ends up on the site's standard clock, with 29 February left out
// and the rows of each hour averaged. Every error is a *wording.Message.
package weatherfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"

	"sunsheet/calc/climate"
	"sunsheet/report/internal/text/wording"
)

// maxMB is three times the largest real file, a year in five-minute rows.
const maxMB = 64

// Site is where the user says that the building is. Only a file that names no place needs it.
type Site struct {
	// Known is true where both coordinates are given.
	Known                     bool
	LatitudeDeg, LongitudeDeg float64
}

// contents is what a file says, before any site is applied to it.
type contents struct {
	name    string
	year    *climate.Year
	notices []*wording.Message
	err     error
}

func load(path string) *contents {
	// Looking first keeps a pipe or a device from being opened, which could block.
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return &contents{err: wording.Say("weather.not_found", path)}
	case err != nil:
		return &contents{err: wording.Say("weather.unreadable", path)}
	case !info.Mode().IsRegular():
		return &contents{err: wording.Say("weather.not_a_file", path)}
	}
	file, err := os.Open(path)
	if err != nil {
		return &contents{err: wording.Say("weather.unreadable", path)}
	}
	defer func() { _ = file.Close() }() // only read
	return loadFrom(path, file, info.Size())
}

func loadFrom(path string, r io.ReaderAt, size int64) *contents {
	name := filepath.Base(path)
	if size > maxMB<<20 {
		return &contents{err: wording.Say("weather.too_large", name, strconv.Itoa(maxMB))}
	}
	var text strings.Builder
	text.Grow(int(size))
	if _, err := io.Copy(&text, io.NewSectionReader(r, 0, size)); err != nil {
		return &contents{err: wording.Say("weather.unreadable", path)}
	}
	return parse(name, text.String())
}

// format is one kind of file.
type format struct {
	name      string
	recognise func(head []string) bool
	read      func(s *scanner) (*table, error)
}

var formats = []format{
	{"SAM CSV", isSAM, readSAM}, // which may start with the same word as an EPW
	{"EPW", isEPW, readEPW},
	{"TMY3", isTMY3, readTMY3},
	{"PVGIS CSV", isPVGIS, readPVGIS},
	{"PVGIS JSON", isJSON, readPVGISJSON},
	{"NASA POWER CSV", isPOWER, readPOWER},
	{"CTE MET", isMET, readMET},
	{"Polish TMY", isPolish, readPolish},
}

func parse(name, text string) *contents {
	if strings.HasPrefix(text, "PK\x03\x04") {
		return &contents{err: wording.Say("weather.zipped", name)}
	}
	s := &scanner{name: name, rest: normalise(text)}
	head := s.peek(4)
	i := slices.IndexFunc(formats, func(f format) bool { return f.recognise(head) })
	if i < 0 {
		return &contents{err: wording.Say("weather.unknown_format", name)}
	}
	t, err := formats[i].read(s)
	if err != nil {
		return &contents{err: err}
	}
	year, notices, err := t.finish()
	if err != nil {
		return &contents{err: err}
	}
	year.Format = formats[i].name
	if year.Located && year.Means == nil {
		notices = append(notices, checkPlausible(name, year)...)
	}
	return &contents{name: name, year: year, notices: notices}
}

// normalise undoes what editors do to a file: UTF-16, a byte-order mark, lines that end in a bare CR.
func normalise(text string) string {
	if strings.HasPrefix(text, "\xff\xfe") || strings.HasPrefix(text, "\xfe\xff") {
		if decoded, err := unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM).NewDecoder().String(text); err == nil {
			text = decoded
		}
	}
	if !strings.Contains(text, "\n") {
		text = strings.ReplaceAll(text, "\r", "\n")
	}
	return strings.TrimPrefix(text, "\ufeff")
}

// at places a file that names no place at the user's site. The hours stay shared.
func (c *contents) at(site Site) (*climate.Year, []*wording.Message, error) {
	switch {
	case c.err != nil:
		return nil, nil, c.err
	case c.year.Located:
		return c.year, slices.Clone(c.notices), nil
	case !site.Known || !onEarth(site.LatitudeDeg, site.LongitudeDeg):
		return nil, nil, wording.Say("weather.needs_site", c.name)
	}
	year := *c.year
	year.LatitudeDeg, year.LongitudeDeg = site.LatitudeDeg, site.LongitudeDeg
	year.Clock.ShiftH += site.LongitudeDeg / 15
	return &year, slices.Concat(c.notices, checkPlausible(c.name, &year)), nil
}

// checkPlausible finds weather that cannot belong to its place and clock.
func checkPlausible(name string, year *climate.Year) []*wording.Message {
	const (
		night      = -0.13 // the sun 7.5° down at mid-hour, so down for the whole hour
		maxAtNight = 0.01
		minKWhYear = 100 // a sixth of the dullest places on Earth
	)
	path := year.SunPath()
	var totalWh, nightWh float64
	for h, global := range year.GlobalWm2 {
		totalWh += global
		if global > 0 && path.At(h).Up < night {
			nightWh += global
		}
	}
	switch {
	case totalWh < 1000*minKWhYear:
		return []*wording.Message{wording.Say("weather.too_dark", name, rounded(totalWh/1000))}
	case nightWh > maxAtNight*totalWh:
		return []*wording.Message{wording.Say("weather.sun_at_night", name, rounded(100*nightWh/totalWh))}
	case year.BeamNormalWm2 != nil && misclosure(year, 0) > grossMisclosure:
		return []*wording.Message{wording.Say("weather.unclosed", name, rounded(100*misclosure(year, 0)))}
	}
	return nil
}

func rounded(v float64) string { return strconv.FormatFloat(v, 'f', 0, 64) }
