package weatherfile

import (
	"errors"
	"maps"
	"math"
	"slices"
	"testing"
	"unicode/utf8"

	"sunsheet/calc/climate"
	"sunsheet/calc/solar"
	"sunsheet/report/internal/text/wording"
)

// survives demands either an error that can be worded or a year with nothing impossible in it.
func survives(t *testing.T, text string) {
	t.Helper()
	year, _, err := readInvented(text)
	if err != nil {
		var message *wording.Message
		if !errors.As(err, &message) || !utf8.ValidString(message.In(wording.Spanish)) {
			t.Fatalf("the error is %q", err)
		}
		return
	}
	if year.Means != nil {
		if light := year.Means.HorizontalKWhM2Day[:]; !(slices.Min(light) >= 0 && slices.Max(light) < 14) {
			t.Fatalf("the means are %+v", year.Means)
		}
		diffuse, air := year.Means.DiffuseShare[:], year.Means.AmbientC[:]
		if !(slices.Min(diffuse) >= 0 && slices.Max(diffuse) <= 1 && slices.Min(air) >= coldestC && slices.Max(air) <= hottestC) {
			t.Fatalf("the means are %+v", year.Means)
		}
		if !(math.Abs(year.LatitudeDeg) <= 90 && math.Abs(year.LongitudeDeg) <= 180) || !utf8.ValidString(year.Means.Source) {
			t.Fatalf("the means are from %q, at %g and %g", year.Means.Source, year.LatitudeDeg, year.LongitudeDeg)
		}
		return
	}
	exposure, err := year.OnPlane(solar.Plane{TiltDeg: 45, Albedo: 0.2}, solar.HDKR)
	if err != nil || !utf8.ValidString(year.Station) {
		t.Fatalf("station %q, error %v", year.Station, err)
	}
	for h := range climate.HoursPerYear {
		light, air := exposure.Hours[h].TotalWm2(), year.AmbientC[h]
		if !(light >= 0 && !math.IsInf(light, 0) && air >= coldestC && air <= hottestC) {
			t.Fatalf("hour %d has %g W/m² and %g °C", h, light, air)
		}
	}
}

// FuzzHeader tries any text as a file.
func FuzzHeader(f *testing.F) {
	for _, l := range layouts {
		f.Add(l.file(l.rows()[:3]))
	}
	for _, text := range monthlyFiles() {
		f.Add(text)
	}
	f.Fuzz(survives)
}

// FuzzSplice changes a part of a whole file, since no short text is a year and so none reaches the checks at its end.
func FuzzSplice(f *testing.F) {
	var files []string
	for i, name := range slices.Sorted(maps.Keys(layouts)) {
		files = append(files, layouts[name].file(layouts[name].rows()))
		f.Add(uint8(i), uint32(40), uint8(2), "-9")
		f.Add(uint8(i), uint32(200000), uint8(1), "9999")
	}
	f.Fuzz(func(t *testing.T, which uint8, at uint32, cut uint8, patch string) {
		text := files[int(which)%len(files)]
		start := int(at % uint32(len(text)))
		survives(t, text[:start]+patch+text[min(len(text), start+int(cut)):])
	})
}

// FuzzMonthly changes a part of a whole file of monthly means, from PVGIS or NASA POWER.
func FuzzMonthly(f *testing.F) {
	files := monthlyFiles()
	names := slices.Sorted(maps.Keys(files))
	for i := range names {
		f.Add(uint8(i), uint16(40), uint8(2), "-9")
		f.Add(uint8(i), uint16(700), uint8(1), "9999")
	}
	f.Fuzz(func(t *testing.T, which uint8, at uint16, cut uint8, patch string) {
		text := files[names[int(which)%len(names)]]
		start := int(at) % len(text)
		survives(t, text[:start]+patch+text[min(len(text), start+int(cut)):])
	})
}
