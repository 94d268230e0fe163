package solar

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"sunsheet/calc/internal/reference"
)

func TestMonthlyTiltedAgainstHourlyTransposition(t *testing.T) {
	days := [12]float64{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31}
	for _, row := range reference.Read(t, "testdata/monthly.csv") {
		var horizontal [12]float64
		for m := range horizontal {
			horizontal[m] = row.Number("horizontal_"+strconv.Itoa(m+1)) / days[m]
		}
		year, want := 0.0, row.Number("year")
		for m, d := range MonthlyTilted(row.Number("latitude"), Plane{row.Number("tilt"), row.Number("azimuth"), 0.2}, horizontal) {
			year += d.TiltedKWhM2 * days[m]
		}
		t.Logf("%s at %s°, azimuth %s°: %.0f against %.0f kWh/m² (%+.1f %%)", row["file"], row["tilt"], row["azimuth"], year, want, 100*(year/want-1))
		reference.Near(t, row["file"], year, want, 0.06*want)
	}
}

// beamByQuadrature is the defining integral, with the textbook's five-term angle of incidence.
func beamByQuadrature(latitudeDeg float64, p Plane, d MeanDay) float64 {
	sinLat, cosLat := math.Sincos(latitudeDeg * radPerDeg)
	sinDec, cosDec := math.Sincos(d.DeclinationDeg * radPerDeg)
	sinTilt, cosTilt := math.Sincos(p.TiltDeg * radPerDeg)
	sinAz, cosAz := math.Sincos(p.AzimuthDeg * radPerDeg)
	a := 0.409 + 0.5016*math.Sin((d.SunsetDeg-60)*radPerDeg)
	b := 0.6609 - 0.4767*math.Sin((d.SunsetDeg-60)*radPerDeg)
	const steps = 2000
	var top, bottom float64
	for i := range steps {
		sin, cos := math.Sincos(d.SunsetDeg * radPerDeg * (2*(float64(i)+0.5)/steps - 1))
		incidence := sinDec*sinLat*cosTilt - sinDec*cosLat*sinTilt*cosAz + cosDec*cosLat*cosTilt*cos +
			cosDec*sinLat*sinTilt*cosAz*cos + cosDec*sinTilt*sinAz*sin
		top += max(0, a+b*cos-d.DiffuseShare) * max(0, incidence)
		bottom += cosLat*cosDec*cos + sinLat*sinDec
	}
	return top / bottom
}

func TestBeamIntegralIsExact(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 60 {
		latitude, plane := 160*random.Float64()-80, Plane{90 * random.Float64(), 360*random.Float64() - 180, 0.2}
		var horizontal [12]float64
		for m, d := range MonthlyTilted(latitude, plane, horizontal) {
			horizontal[m] = d.ExtraterrestrialKWhM2 * (0.1 + 0.8*random.Float64())
		}
		mirrored := MonthlyTilted(latitude, Plane{plane.TiltDeg, -plane.AzimuthDeg, 0.2}, horizontal)
		for m, d := range MonthlyTilted(latitude, plane, horizontal) {
			reference.Near(t, "the mirrored plane", mirrored[m].TiltedKWhM2, d.TiltedKWhM2, 1e-9)
			if d.SunsetDeg > 0 {
				want := beamByQuadrature(latitude, plane, d)
				reference.Near(t, "the beam ratio", d.BeamRatio, want, 1e-4*max(1, want))
			}
		}
	}
}

func TestSouthernHemisphereMirrorsTheNorthern(t *testing.T) {
	horizontal := [12]float64{4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4}
	north := MonthlyTilted(35, Plane{45, 0, 0.2}, horizontal)
	south := MonthlyTilted(-35, Plane{45, 180, 0.2}, horizontal)
	// June in the south is December in the north, but for the Earth's distance and the mean day.
	reference.Near(t, "midwinter's ratio", south[5].Ratio, north[11].Ratio, 0.1)
	if away := MonthlyTilted(-35, Plane{45, 0, 0.2}, horizontal); away[5].BeamRatio != 0 {
		t.Errorf("a plane that faces the pole has a midwinter beam ratio of %g", away[5].BeamRatio)
	}
}

func TestPolarLatitudesStayBounded(t *testing.T) {
	horizontal := [12]float64{2, 2, 2, 4, 5, 5, 5, 4, 2, 2, 2, 2} // impossible in winter
	for _, latitude := range []float64{66, 66.9, 70, 90, -90} {
		for m, d := range MonthlyTilted(latitude, Plane{90, 0, 0.2}, horizontal) {
			if !(d.TiltedKWhM2 >= 0 && d.TiltedKWhM2 < 13) || d.SunsetDeg == 0 && !d.OutOfRange {
				t.Errorf("latitude %g, month %d: %+v", latitude, m+1, d)
			}
		}
	}
}

// At 70° N the mean day's noon sun stands 7° high in February, 1° in November, and below the horizon in December.
func TestLowSunIsMarked(t *testing.T) {
	horizontal := [12]float64{0, 0.3, 1.4, 3.2, 4.4, 5, 4.5, 3, 1.6, 0.6, 0.03, 0}
	for m, d := range MonthlyTilted(70, Plane{TiltDeg: 70}, horizontal) {
		if want := m == 10; d.LowSun != want {
			t.Errorf("month %d: LowSun = %t, want %t", m+1, d.LowSun, want)
		}
	}
}
