package weatherfile

import (
	"math"
	"testing"

	"sunsheet/calc/climate"
	"sunsheet/calc/hourly"
	"sunsheet/calc/solar"
	"sunsheet/report/internal/testenv"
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

func everyMonth(v float64) (months [12]float64) {
	for m := range months {
		months[m] = v
	}
	return months
}

// The expected figures are pvlib's, with an albedo of 0.2.
func TestIrradiationAgreesWithPvlib(t *testing.T) {
	for _, c := range []struct {
		file                           string
		tilt, azimuth, isotropic, hdkr float64
	}{
		{phoenixFile, 33, 0, 2349.6, 2402.05},
		{pvgisCSVFile, 45, 0, 1643.79, 1720.75},
		{fargoFile, 30, 0, 1592.87, 1644.98},
		{greensboroFile, 36, 0, 1696.48, 1743.63},
		{goldenFile, 40, 0, 1835.83, 1895.49},
		{goldenFile, 30, -90, 1565.61, 1577.66},
		{miamiFile, 26, 0, 1827.2, 1858.33},
		{bydgoszczFile, 45, 0, 863.67, 899.19},
		{bydgoszczFile, 45, -90, 768.39, 778.99},
		{zoneD3File, 45, 0, 1662.99, 1727.6},
	} {
		year := publicYear(t, c.file)
		_, got := expose(t, year, c.tilt, c.azimuth, solar.Isotropic)
		near(t, c.file+" isotropic", got, c.isotropic, 0.01*c.isotropic)
		_, got = expose(t, year, c.tilt, c.azimuth, solar.HDKR)
		near(t, c.file+" HDKR", got, c.hdkr, 0.01*c.hdkr)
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
	for _, name := range []string{phoenixFile, pvgisCSVFile, pvgisEPWFile, fargoFile, greensboroFile, goldenFile, miamiFile, boulderFile, halfHourFile} {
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

func simulate(tb testing.TB, setup hourly.Setup, system hourly.System) hourly.Period {
	tb.Helper()
	model, err := hourly.Prepare(setup)
	if err != nil {
		tb.Fatal(err)
	}
	result, err := model.Run(system, hourly.ByMonth)
	if err != nil {
		tb.Fatal(err)
	}
	return result.Year
}

// The expected figures are those of the solar water heating model in NREL's System Advisor Model.
func TestShareAgreesWithSAM(t *testing.T) {
	residential, _ := hourly.BuiltInProfile("residential")
	for _, c := range []struct {
		file                                                      string
		tilt, mainsC, count, tankL, dailyL, demandKWh, percentage float64
	}{
		{goldenFile, 40, 12, 2, 300, 200, 4070, 73.6},
		{miamiFile, 26, 25, 2, 300, 200, 2968, 86.1},
		{fargoFile, 50, 8, 2, 300, 200, 4410, 58.2},
		{goldenFile, 40, 12, 15, 2000, 3000, 61057, 51.0},
	} {
		year := publicYear(t, c.file)
		exposure, _ := expose(t, year, c.tilt, 0, solar.Isotropic)
		got := simulate(t, hourly.Setup{
			Weather: year, Exposure: exposure,
			Collector: hourly.Collector{OpticalEfficiency: 0.75, LossA1: 4, IncidenceB0: 0.1, ExchangerFactor: 1},
			Load: hourly.Load{
				DailyLitres: everyMonth(c.dailyL), HotC: 60, KWhPerLitreK: 4.182 / 3600, MainsC: everyMonth(c.mainsC),
				Calendar: hourly.Calendar{WorkingDays: 7}, Profile: residential,
			},
		}, hourly.System{Layout: hourly.Preheat, AreaM2: 2 * c.count, StorageL: c.tankL, TankLossU: 1, RoomC: 20, TankMaximumC: 95, BackupKW: math.Inf(1)})
		near(t, c.file+" demand", got.DemandKWh, c.demandKWh, 1)
		near(t, c.file+" share", 100*got.SolarFraction(), c.percentage, 3)
	}
}

// The hall of Fidorów-Kaprawy and Dudkiewicz. Demand and temperatures are the paper's;
// the shares come from a second implementation of its rules on the Bydgoszcz file.
func TestFactoryHall(t *testing.T) {
	year := publicYear(t, bydgoszczFile)
	exposure, _ := expose(t, year, 45, 0, solar.FromFile)
	holidays, _ := hourly.ParseHolidays("01-01 04-02 05-01 05-03 08-15 11-01 12-25")
	for i, c := range []struct{ boilerKW, lowestC, percentage float64 }{{220, 8.3, 57.5}, {120, 26.6, 45.6}, {120, 32.8, 40.4}} {
		got := simulate(t, hourly.Setup{
			Weather: year, Exposure: exposure,
			Collector: hourly.Collector{OpticalEfficiency: 0.845, LossA1: 4.1, ExchangerFactor: 1},
			Load: hourly.Load{
				DailyLitres: everyMonth(210 * 50), HotC: 40, KWhPerLitreK: 4.19 / 3600, MainsC: everyMonth(5),
				Calendar: hourly.Calendar{WorkingDays: 5, Holidays: holidays}, Profile: hourly.Profile{Shifts: i + 1},
			},
		}, hourly.System{
			Layout: hourly.SingleTank, AreaM2: 66 * 1.873, StorageL: 10000, TankMaximumC: 90, DumpAboveC: 65,
			BackupKW: c.boilerKW, BoilerPreheatC: 35, BoilerSetpointC: 45,
		})
		near(t, "demand", got.DemandKWh, 108643, 0.5)
		near(t, "lowest temperature", got.TankMinC, c.lowestC, 0.1)
		near(t, "share", 100*got.SolarFraction(), c.percentage, 2)
		near(t, "unmet", got.UnmetKWh, 0, 1e-6)
		near(t, "boiler, which the paper rounds up to 10 kW", got.BackupNeededKW, c.boilerKW-5, 5)
	}
}

func BenchmarkReadEPW(b *testing.B) {
	path := testenv.Weather(b, goldenFile)
	b.ReportAllocs()
	for b.Loop() {
		if _, _, err := Read(path, Site{}); err != nil {
			b.Fatal(err)
		}
	}
}
