package weatherfile

import (
	"bytes"
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"sunsheet/calc/climate"
	"sunsheet/calc/solar"
	"sunsheet/report/internal/testkit/testenv"
)

// The public files, which are kept outside the project.
const (
	phoenixFile    = "NSRDB_phoenix_az_psmv3_60_tmy.csv"
	pvgisCSVFile   = "PVGIS_tmy_45.000_8.000_2005_2023.csv"
	pvgisEPWFile   = "PVGIS_tmy_45.000_8.000_2005_2023.epw"
	fargoFile      = "SAM_fargo_nd_46.9_-96.8_mts1_60_tmy.csv"
	greensboroFile = "TMY3_Greensboro_723170TYA.csv"
	goldenFile     = "USA_CO_Golden-NREL.724666_TMY3.epw"
	miamiFile      = "USA_FL_Miami.Intl.AP.722020_TMY3.epw"
	boulderFile    = "US_CO_Boulder_AMY_2012.epw"
	halfHourFile   = "ssc_weather_30m.epw"
	bydgoszczFile  = "PL_ministry_bydgoszcz.txt"
	zoneD3File     = "CTE_zonaD3.met"
)

var publicFiles Cache

func publicYear(tb testing.TB, name string) *climate.Year {
	tb.Helper()
	year, notices, err := publicFiles.Read(testenv.Weather(tb, name), Site{Known: true, LatitudeDeg: 53.13, LongitudeDeg: 17.97})
	if err != nil || len(notices) > 0 {
		tb.Fatalf("%s: error %v, notices %v", name, err, notices)
	}
	return year
}

func expose(tb testing.TB, year *climate.Year, tilt, azimuth float64, model solar.SkyModel) (*climate.Exposure, float64) {
	tb.Helper()
	exposure, err := year.OnPlane(solar.Plane{TiltDeg: tilt, AzimuthDeg: azimuth, Albedo: 0.2}, model)
	if err != nil {
		tb.Fatal(err)
	}
	kWhM2 := 0.0
	for _, in := range exposure.Hours {
		kWhM2 += in.TotalWm2() / 1000
	}
	return exposure, kWhM2
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	t.Logf("%s: %.2f against %.2f", what, got, want)
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %g, want %g within %g", what, got, want, tolerance)
	}
}

// reference returns the rows of a file in testdata, without its heading.
func reference(t *testing.T, name string) [][]string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	if err != nil || len(rows) < 2 {
		t.Fatalf("%s: %d rows, error %v", name, len(rows), err)
	}
	return rows[1:]
}

func TestIrradiationAgreesWithPvlib(t *testing.T) {
	for _, row := range reference(t, "plane_of_array.csv") {
		exposure, got := expose(t, publicYear(t, row[0]), number(row[1]), number(row[2]), solar.SkyModel(row[3]))
		near(t, strings.Join(row[:4], " "), got, number(row[16]), 0.01*number(row[16]))
		for m, kWhM2Day := range exposure.MonthlyKWhM2Day() {
			if want := number(row[4+m]); math.Abs(kWhM2Day*climate.Days(m)/want-1) > 0.02 {
				t.Errorf("%v, month %d: %g kWh/m², want %g", row[:4], m+1, kWhM2Day*climate.Days(m), want)
			}
		}
	}
}

func TestMonthlyMeans(t *testing.T) {
	for _, row := range reference(t, "weather_monthly.csv") {
		year := publicYear(t, row[0])
		horizontal, ambient := year.MonthlyMeans()
		for m := range 12 {
			got, tolerance := horizontal[m]*climate.Days(m), 0.01
			switch {
			case row[1] == "DHI_kWh_m2", row[0] == boulderFile && m == 1: // the reference counts 29 February
				continue
			case row[1] == "Tair_C":
				got, tolerance = ambient[m], 0.05 // an hour moves between months with the clock
			}
			if want := number(row[2+m]); math.Abs(got-want) > tolerance {
				t.Errorf("%v, month %d: %g, want %g", row[:2], m+1, got, want)
			}
		}
		if year.Reference != (row[0] == zoneD3File) {
			t.Errorf("%s: Reference is %t", row[0], year.Reference)
		}
	}
}

func TestBothPVGISFilesAgreeOnAnEastRoof(t *testing.T) {
	fromCSV, total := expose(t, publicYear(t, pvgisCSVFile), 45, -90, solar.HDKR)
	fromEPW, other := expose(t, publicYear(t, pvgisEPWFile), 45, -90, solar.HDKR)
	near(t, "the EPW's year", other, total, 0.01)
	for h := range fromCSV.Hours {
		if a, b := fromCSV.Hours[h].TotalWm2(), fromEPW.Hours[h].TotalWm2(); math.Abs(a-b) > 0.1 {
			t.Fatalf("hour %d: %g from the CSV and %g from the EPW", h, a, b)
		}
	}
}

// A file's three irradiances obey G = Gbn cos θz + Gd best when the sun is where its maker had it.
func TestEachFileIsOnItsOwnClock(t *testing.T) {
	for _, name := range []string{phoenixFile, pvgisCSVFile, pvgisEPWFile, fargoFile, greensboroFile, goldenFile, miamiFile, boulderFile,
		halfHourFile} {
		year := publicYear(t, name)
		misfit := func(shiftH float64) (sum float64) {
			path := solar.NewPath(year.LatitudeDeg, solar.Clock{ShiftH: year.Clock.ShiftH + shiftH})
			for h, global := range year.GlobalWm2 {
				sum += math.Abs(global - year.DiffuseWm2[h] - year.BeamNormalWm2[h]*max(0, path.At(h).Up))
			}
			return sum
		}
		if own, early, late := misfit(0), misfit(-1.0/3), misfit(1.0/3); own > early || own > late {
			t.Errorf("%s: misfit %.0f, but %.0f twenty minutes earlier and %.0f later", name, own, early, late)
		}
	}
}

func TestPolishPlanesFaceTheRightWay(t *testing.T) {
	year := publicYear(t, bydgoszczFile)
	_, south := expose(t, year, 45, 0, solar.FromFile)
	near(t, "south at 45°", south, 930.3, 0.05)
	east, _ := expose(t, year, 90, -90, solar.FromFile)
	west, _ := expose(t, year, 90, 90, solar.FromFile)
	const sunnyMorning = 160*24 + 7
	if e, w := east.Hours[sunnyMorning].TotalWm2(), west.Hours[sunnyMorning].TotalWm2(); e < 2*w {
		t.Errorf("at 07:00 on 10 June the east wall has %g W/m² and the west wall %g", e, w)
	}
}

func BenchmarkReadEPW(b *testing.B) {
	path := testenv.Weather(b, goldenFile)
	b.ReportAllocs()
	for b.Loop() {
		if _, _, err := new(Cache).Read(path, Site{}); err != nil {
			b.Fatal(err)
		}
	}
}
