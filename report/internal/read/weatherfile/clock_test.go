package weatherfile

import (
	"fmt"
	"math"
	"os"
	"regexp"
	"strings"
	"testing"

	"sunsheet/calc/solar"
	"sunsheet/report/internal/testkit/testenv"
)

func publicText(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(testenv.Weather(t, name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// A header that names another time zone puts a real file's clock off by a known time.
func TestAWrongClockIsCorrected(t *testing.T) {
	golden := publicText(t, goldenFile)
	right := publicYear(t, goldenFile)
	_, wantKWhM2 := expose(t, right, 60, -90, solar.Isotropic)
	for zone, laterMin := range map[string]float64{"-6.5": 30, "-7.42": -25, "-7.67": -40, "-6": 60, "-9": -120} {
		year, notices, err := readInvented(strings.Replace(golden, ",-7.0,", ","+zone+",", 1))
		if err != nil || len(notices) != 1 {
			t.Fatalf("UTC%s: error %v, notices %v", zone, err, notices)
		}
		says(t, zone, notices[0], map[bool]string{true: "weather.clock_later", false: "weather.clock_earlier"}[laterMin > 0], "")
		near(t, "minutes corrected", float64(year.CorrectedMin), laterMin, 3)
		_, kWhM2 := expose(t, year, 60, -90, solar.Isotropic)
		near(t, "an east roof", kWhM2, wantKWhM2, 0.01*wantKWhM2)
		if noon, hours := 24*180+12, int(laterMin/60); year.GlobalWm2[noon+hours] != right.GlobalWm2[noon] {
			t.Errorf("UTC%s: the rows did not move by %d h", zone, hours)
		}
	}
}

func TestIrradiancesThatNeverCloseAreFlagged(t *testing.T) {
	l := layouts["TMY3"]
	row := l.row
	l.row = func(r inventedRow) string {
		r.dn *= 0.3
		return row(r)
	}
	year, notices, err := readInvented(l.file(l.rows()))
	if err != nil || len(notices) != 1 || year.CorrectedMin != 0 {
		t.Fatalf("error %v, notices %v", err, notices)
	}
	says(t, "a weak beam", notices[0], "weather.unclosed", "")
}

func TestPVGISIsInUTCWithoutItsOffset(t *testing.T) {
	for _, file := range []string{pvgisEPWFile, pvgisCSVFile} {
		want := publicYear(t, file)
		year, notices, err := readInvented(regexp.MustCompile(`Irradiance Time Offset.*`).ReplaceAllString(publicText(t, file), ""))
		if err != nil || year.GlobalWm2[4000] != want.GlobalWm2[4000] {
			t.Fatalf("%s: error %v, notices %v", file, err, notices)
		}
		near(t, file+" clock, in minutes", 60*year.Clock.ShiftH, 60*want.Clock.ShiftH, 2)
	}
}

func TestOtherFormsOfTheSameFiles(t *testing.T) {
	epw := layouts["EPW"]
	for _, place := range []string{
		"LOCATION,Town,-,POL,Invented,0,52,15,1,80,Europe/Warsaw", "LOCATION,Town,-,POL,Invented,124000,52,15,1,8,0",
		"LOCATION,Town, Airport,-,POL,Invented,0,52,15,1,80,11,",
	} {
		epw.head = place + "\n"
		if year := sameAsInvented(t, place, epw.file(epw.rows())); year.LatitudeDeg != 52 || !strings.HasSuffix(year.Station, ", POL") {
			t.Errorf("%s was read as %q at %g°", place, year.Station, year.LatitudeDeg)
		}
	}
	const samPlace = "Location,City,Region,Country,Latitude,Longitude,Time Zone,Elevation,Source\n1,Town,LU,Poland,52,15,1,80,Invented\n"
	for _, first := range []int{0, 1} {
		sam := layout{head: samPlace + "Year,Month,Day,Hour,GHI,DNI,DHI,Tdry\n", row: func(r inventedRow) string {
			return fmt.Sprintf("1990,%d,%d,%d,%.0f,%.0f,%.0f,%.1f", r.month, r.day, r.hour+first, r.global, r.dn, r.diffuse, r.airC)
		}}
		if year := sameAsInvented(t, fmt.Sprint("SAM from ", first), sam.file(sam.rows())); math.Abs(year.Clock.ShiftH) > 0 {
			t.Errorf("SAM from %d has the clock %+v", first, year.Clock)
		}
	}

	tmy3 := layouts["TMY3"]
	rows := tmy3.rows()
	sameAsInvented(t, "00:00 under the old date", strings.ReplaceAll(tmy3.file(rows), ",24:00,", ",0:00,"))
	for i := 23; i < len(rows); i += 24 {
		rows[i] = rows[(i+1)%len(rows)][:len("01/02/1988")] + ",00:00" + rows[i][len("01/01/1988,24:00"):]
	}
	sameAsInvented(t, "00:00 under the new date", tmy3.file(rows))
	last := len(rows) - 1
	sameAsInvented(t, "00:00 first", tmy3.file(append(rows[last:], rows[:last]...)))
}
