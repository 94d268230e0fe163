package weatherfile

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"sunsheet/calc"
	"sunsheet/calc/climate"
	"sunsheet/calc/solar"
)

// inventedMeans are what the monthly files are written from.
var inventedMeans = climate.Means{
	HorizontalKWhM2Day: [12]float64{2.2, 3.2, 4.4, 5.6, 6.7, 7.6, 7.9, 6.9, 5.3, 3.6, 2.4, 2},
	DiffuseShare:       [12]float64{0.4, 0.36, 0.37, 0.36, 0.32, 0.26, 0.2, 0.22, 0.28, 0.36, 0.4, 0.41},
	AmbientC:           [12]float64{5, 7, 10, 13, 18, 24, 27, 26, 21, 15, 9, 6},
}

// twoYears visits each month of a dull leap year and a bright common one, whose mean is inventedMeans.
func twoYears(visit func(first time.Time, days, kWhM2Day, share, airC float64)) {
	for i := range 24 {
		first, m := time.Date(2020, time.Month(i+1), 1, 0, 0, 0, 0, time.UTC), i%12
		days, off := float64(first.AddDate(0, 1, -1).Day()), float64(i/12*2-1)
		visit(first, days, inventedMeans.HorizontalKWhM2Day[m]+3*off/days, inventedMeans.DiffuseShare[m], inventedMeans.AmbientC[m]+30*off/days)
	}
}

func pvgisMonthlyCSV() string {
	text := "Latitude (decimal degrees):\t40.417\r\nLongitude (decimal degrees):\t-3.704\r\nRadiation database:\tPVGIS-SARAH3\r\n" +
		"Optimal slope angle (deg.):\t37\r\n\r\nyear\t\tmonth\t\tH(h)_m\t\tH(i_opt)_m\t\tKd\t\tT2m\r\n"
	twoYears(func(first time.Time, days, kWh, share, airC float64) {
		text += fmt.Sprintf("%s\t\t%.2f\t\t150.1\t\t%.2f\t\t%.2f\r\n", first.Format("2006\t\tJan"), kWh*days, share, airC)
	})
	return text + "\r\nH(h)_m: Irradiation on horizontal plane (kWh/m2/mo)\r\n"
}

func pvgisMonthlyJSON() string {
	var rows []string
	twoYears(func(first time.Time, days, kWh, share, airC float64) {
		rows = append(rows, fmt.Sprintf(`{"year": %d, "month": %d, "H(h)_m": %.2f, "Kd": %.2f, "T2m": %.2f}`,
			first.Year(), first.Month(), kWh*days, share, airC))
	})
	return `{"inputs": {"location": {"latitude": 40.417, "longitude": -3.704, "elevation": 0.0},` +
		`"meteo_data": {"radiation_db": "PVGIS-SARAH3"}}, "outputs": {"monthly": [` + strings.Join(rows, ",") + `]}, "meta": {}}`
}

func powerHeader(place, clock, unit string) string {
	return "-BEGIN HEADER-\nNASA/POWER Source Native Resolution\nDates (month/day/year): 01/01/2020 through 12/31/2021 in " + clock +
		"\nLocation: " + place + " \nElevation from MERRA-2: Average for 0.5 x 0.625 degree lat/lon region = 790.1 meters\nParameter(s): \n" +
		"ALLSKY_SFC_SW_DWN      CERES SYN1deg All Sky Surface Shortwave Downward Irradiance (" + unit + ") \n" +
		"ALLSKY_SFC_SW_DIFF     CERES SYN1deg All Sky Surface Shortwave Diffuse Irradiance (" + unit + ") \n" +
		"T2M                    MERRA-2 Temperature at 2 Meters (C) \n-END HEADER-\n"
}

func monthlyFiles() map[string]string {
	const place, months = "Latitude  40.417   Longitude -3.704", "JAN,FEB,MAR,APR,MAY,JUN,JUL,AUG,SEP,OCT,NOV,DEC,ANN\n"
	monthly := powerHeader(place, "LST", "kW-hr/m^2/day") + "PARAMETER,YEAR," + months
	climatology := powerHeader(place, "LST", "W m-2") + "PARAMETER," + months
	daily := powerHeader(place, "LST", "MJ/m^2/day") + "YEAR,DOY,ALLSKY_SFC_SW_DWN,ALLSKY_SFC_SW_DIFF,T2M\n"
	rows := map[string]string{}
	twoYears(func(first time.Time, days, kWh, share, airC float64) {
		for name, v := range map[string]float64{"ALLSKY_SFC_SW_DWN": kWh, "ALLSKY_SFC_SW_DIFF": kWh * share, "T2M": airC, "WS2M": 3} {
			rows[fmt.Sprint(name, ",", first.Year())] += fmt.Sprintf(",%.4f", v)
		}
		for d := range int(days) {
			daily += fmt.Sprintf("%d,%d,%.4f,%.4f,%.2f\n", first.Year(), first.YearDay()+d, 3.6*kWh, 3.6*kWh*share, airC)
		}
	})
	for start, row := range rows {
		monthly += start + row + ",9\n"
	}
	global, diffuse, air := "ALLSKY_SFC_SW_DWN", "ALLSKY_SFC_SW_DIFF", "T2M"
	for m, kWh := range inventedMeans.HorizontalKWhM2Day {
		global, diffuse = global+fmt.Sprint(",", kWh/0.024), diffuse+fmt.Sprint(",", kWh/0.024*inventedMeans.DiffuseShare[m])
		air += fmt.Sprint(",", inventedMeans.AmbientC[m])
	}
	resaved := strings.NewReplacer("\t", ";", ".", ",")
	return map[string]string{
		"PVGIS CSV": pvgisMonthlyCSV(), "PVGIS CSV from a Spanish spreadsheet": resaved.Replace(pvgisMonthlyCSV()),
		"PVGIS CSV with commas": strings.ReplaceAll(pvgisMonthlyCSV(), "\t", ","), "PVGIS JSON": pvgisMonthlyJSON(),
		"POWER by month": monthly, "POWER by day": daily, "POWER climatology": climatology + global + ",9\n" + diffuse + ",9\n" + air + ",9\n",
	}
}

func TestMonthlyFilesGiveTheirMeans(t *testing.T) {
	for name, text := range monthlyFiles() {
		year, notices, err := readInvented(text)
		if err != nil || notices != nil || year.LatitudeDeg != 40.417 || year.LongitudeDeg != -3.704 {
			t.Fatalf("%s: error %v, notices %v, year %+v", name, err, notices, year)
		}
		for m := range 12 {
			near(t, name+" irradiation", year.Means.HorizontalKWhM2Day[m], inventedMeans.HorizontalKWhM2Day[m], 0.001)
			near(t, name+" diffuse", year.Means.DiffuseShare[m], inventedMeans.DiffuseShare[m], 0.001)
			near(t, name+" air", year.Means.AmbientC[m], inventedMeans.AmbientC[m], 0.01)
		}
		if strings.HasPrefix(name, "PVGIS") && year.Means.Source != "PVGIS-SARAH3, 2020–2021" {
			t.Errorf("%s comes from %q", name, year.Means.Source)
		}
	}
}

func TestAMonthlyFileIsAsIfTyped(t *testing.T) {
	for _, method := range []string{calc.MethodFChart, calc.MethodHourly} {
		for _, air := range []string{"T2m", "other"} {
			year, _, err := readInvented(strings.ReplaceAll(pvgisMonthlyCSV(), "T2m", air))
			if err != nil {
				t.Fatal(err)
			}
			p := calc.Project{
				Rules: calc.Rules{Method: calc.Give(method)}, Demand: calc.Demand{DailyLitres: calc.Give(2000.0)},
				Site:       calc.Site{City: calc.Give("Madrid"), Weather: year},
				Collectors: calc.Collectors{Model: calc.Give("generic"), Count: calc.Give(12.0), AzimuthDeg: calc.Give(30.0)},
			}
			fromFile := percent(t, p)
			p.Site = calc.Site{
				City: p.Site.City, LatitudeDeg: calc.Give(40.417), LongitudeDeg: calc.Give(-3.704),
				HorizontalKWhM2Day: calc.Give(year.Means.HorizontalKWhM2Day), DiffuseShare: calc.Give(year.Means.DiffuseShare),
			}
			if air == "T2m" {
				p.Site.AmbientC = calc.Give(year.Means.AmbientC)
			}
			near(t, method+" with "+air, fromFile, percent(t, p), 1e-9)
		}
	}
}

func TestFaultyMonthlyFiles(t *testing.T) {
	files := monthlyFiles()
	csv, json, power := files["PVGIS CSV"], files["PVGIS JSON"], files["POWER by month"]
	for _, c := range []struct{ key, text string }{
		{"no_horizontal", strings.ReplaceAll(csv, "H(h)_m", "H(i)_m")},
		{"no_horizontal", strings.ReplaceAll(json, "H(h)_m", "H(i)_m")},
		{"no_horizontal", strings.ReplaceAll(power, "ALLSKY_SFC_SW_DWN", "CLRSKY_SFC_SW_DWN")},
		{"months_missing", strings.Split(csv, "2020\t\tDec")[0]},
		{"months_missing", strings.Split(files["POWER by day"], "2020,345,")[0]},
		{"short_row", strings.Replace(csv, "\t\t150.1", "", 1)},
		{"not_a_number", strings.Replace(csv, "150.1", "15O.1", 1)},
		{"bad_date", strings.Replace(csv, "Mar", "Mrz", 1)},
		{"bad_json", json[:len(json)/2]},
		{"unknown_unit", strings.Replace(power, "(C)", "(F)", 1)},
		{"bad_place", strings.Replace(power, "Latitude", "Region", 1)},
	} {
		_, _, err := readInvented(c.text)
		says(t, c.key, err, "weather."+c.key, "")
	}
	year, notices, err := readInvented(power + "ALLSKY_SFC_SW_DWN,1981" + strings.Repeat(",-999.0", 13) + "\n")
	if err != nil || len(notices) != 1 {
		t.Fatalf("a year without sun: error %v, notices %v", err, notices)
	}
	near(t, "January without that year", year.Means.HorizontalKWhM2Day[0], inventedMeans.HorizontalKWhM2Day[0], 0.001)
}

// The reference is the same file with its measured diffuse light.
func TestGlobalIrradianceAloneGivesTheYearOnAPlane(t *testing.T) {
	for _, file := range []string{goldenFile, miamiFile} {
		whole := publicYear(t, file)
		var text strings.Builder
		text.WriteString(powerHeader(fmt.Sprint("latitude ", whole.LatitudeDeg, " longitude ", whole.LongitudeDeg), "LST", "MJ/hr"))
		text.WriteString("YEAR,MO,DY,HR,T2M,ALLSKY_SFC_SW_DWN\n")
		for h, global := range whole.GlobalWm2 {
			at := time.Date(2021, 1, 1, h, 0, 0, 0, time.UTC)
			fmt.Fprintf(&text, "%s,%.1f,%.2f\n", at.Format("2006,1,2,15"), whole.AmbientC[h], global*0.0036)
		}
		year, notices, err := readInvented(text.String())
		if err != nil || notices != nil || !year.DiffuseEstimated {
			t.Fatalf("%s: error %v, notices %v", file, err, notices)
		}
		_, want := expose(t, whole, 40, 0, solar.Isotropic)
		_, got := expose(t, year, 40, 0, solar.Isotropic)
		near(t, file, got, want, 0.02*want)
	}
}
