package weatherfile

import (
	"fmt"
	"strings"
	"sync"
	"time"

	"sunsheet/calc/climate"
)

// invented is the year that the test files are written from: 52° north on the meridian of UTC+1.
var invented = sync.OnceValue(func() *climate.Year {
	return climate.Synthetic(climate.Normals{
		LatitudeDeg: 52, Located: true, LongitudeDeg: 15,
		HorizontalKWhM2Day: [12]float64{0.8, 1.3, 2.3, 3.5, 4.6, 5, 4.6, 3.8, 2.7, 1.5, 0.9, 0.6},
		AmbientC:           [12]float64{0, -2, 3, 8, 13, 17, 18, 18, 14, 7, 2, 0},
	})
})

// inventedRow is one hour as a file stamps it. The day's first hour is 0.
type inventedRow struct {
	month, day, hour                      int
	airC, global, diffuse, beamOnFlat, dn float64
}

// layout writes the invented year in one format.
type layout struct {
	head, foot string
	utc        bool
	row        func(r inventedRow) string
}

var layouts = map[string]layout{
	"EPW": {
		head: "LOCATION,Zielona G\xf3ra,-,POL,Invented,0,52,15,1,80\nCOMMENTS 1,invented\nDATA PERIODS,1,1,Data,Sunday,1/1,12/31\n",
		row: func(r inventedRow) string {
			return fmt.Sprintf("1999,%d,%d,%d,60,?9,%.1f,99.9,999,999999,9999,9999,9999,%.0f,%.0f,%.0f,999999,99", r.month, r.day,
				r.hour+1, r.airC, r.global, r.dn, r.diffuse)
		},
	},
	"TMY3": {
		head: "1,\"INVENTED, AIRPORT\",PL,1.0,52,15,80\n" +
			"Date (MM/DD/YYYY),Time (HH:MM),GHI (W/m^2),GHI source,DNI (W/m^2),DHI (W/m^2),Dry-bulb (C),Dry-bulb source\n",
		row: func(r inventedRow) string {
			return fmt.Sprintf("%02d/%02d/1988,%02d:00,%.0f,1,%.0f,%.0f,%.1f,A", r.month, r.day, r.hour+1, r.global, r.dn, r.diffuse,
				r.airC)
		},
	},
	"SAM CSV": {
		head: "Source,Latitude,Longitude,Time Zone,Elevation,Local Time Zone\nInvented,52,15,0,80,1\n" +
			"Year,Month,Day,Hour,Minute,GHI,DHI,Temperature,,\n",
		utc: true,
		row: func(r inventedRow) string {
			return fmt.Sprintf("2010,%d,%d,%d,30,%.0f,%.0f,%.1f,,", r.month, r.day, r.hour, r.global, r.diffuse, r.airC)
		},
	},
	"PVGIS CSV": {
		head: "Latitude (decimal degrees): 52\nLongitude (decimal degrees): 15\nElevation (m): 80\n" +
			"Irradiance Time Offset (h): 0.5\nmonth,year\n1,2018\ntime(UTC),T2m,G(h),Gb(n),Gd(h),SP\n",
		foot: "\nT2m: 2-m air temperature (degree Celsius)\n",
		utc:  true,
		row: func(r inventedRow) string {
			return fmt.Sprintf("2018%02d%02d:%02d00,%.1f,%.0f,%.0f,%.0f,99870", r.month, r.day, r.hour, r.airC, r.global, r.dn, r.diffuse)
		},
	},
	"PVGIS JSON": {
		head: `{"inputs": {"location": {"latitude": 52, "longitude": 15, "elevation": 80, "irradiance_time_offset": 0.5}},` +
			`"outputs": {"tmy_hourly": [`,
		foot: "]}}",
		utc:  true,
		row: func(r inventedRow) string {
			row := fmt.Sprintf(`{"time(UTC)": "2018%02d%02d:%02d00", "T2m": %.1f, "G(h)": %.0f, "Gb(n)": %.0f, "Gd(h)": %.0f}`,
				r.month, r.day, r.hour, r.airC, r.global, r.dn, r.diffuse)
			if r.month == 1 && r.day == 1 && r.hour == 0 {
				return row
			}
			return "," + row
		},
	},
	"NASA POWER CSV": {
		head: powerHeader("Latitude  52.0   Longitude 15.0", "UTC", "Wh/m^2") + "YEAR,MO,DY,HR,ALLSKY_SFC_SW_DWN,ALLSKY_SFC_SW_DIFF,T2M\n",
		utc:  true,
		row: func(r inventedRow) string {
			return fmt.Sprintf("2021,%d,%d,%d,%.2f,%.2f,%.2f", r.month, r.day, r.hour, r.global, r.diffuse, r.airC)
		},
	},
	"CTE MET": {
		head: "zonaZ9.met\n52 15 80 15\n",
		row: func(r inventedRow) string {
			return fmt.Sprintf(" %d\t %d\t %d\t %.1f\t -3\t %.1f\t %.1f\t0.005", r.month, r.day, r.hour+1, r.airC, r.beamOnFlat, r.diffuse)
		},
	},
	"Polish TMY": {
		utc: true,
		row: func(r inventedRow) string {
			return fmt.Sprintf(" 1 %d %d %d %.1f 86 3 5 30 %.0f %.0f %.0f -6", r.month, r.day, r.hour, r.airC, r.global, r.beamOnFlat,
				r.diffuse) + strings.Repeat(" 0", 33)
		},
	},
}

// rows returns the file's 8,760 rows, for a test to spoil.
func (l layout) rows() []string {
	year, path := invented(), invented().SunPath()
	rows := make([]string, climate.HoursPerYear)
	for i := range rows {
		h, stamp := i, time.Date(2018, 1, 1, i, 0, 0, 0, time.UTC)
		if l.utc {
			h = (i + 1) % len(rows)
		}
		r := inventedRow{
			month: int(stamp.Month()), day: stamp.Day(), hour: stamp.Hour(),
			airC: year.AmbientC[h], global: year.GlobalWm2[h], diffuse: year.DiffuseWm2[h],
			beamOnFlat: year.GlobalWm2[h] - year.DiffuseWm2[h],
		}
		if r.beamOnFlat > 0 {
			r.dn = r.beamOnFlat / path.At(h).Up
		}
		rows[i] = l.row(r)
	}
	return rows
}

func (l layout) file(rows []string) string { return l.head + strings.Join(rows, "\n") + "\n" + l.foot }

// line is the number of the line that holds a row.
func (l layout) line(row int) string { return fmt.Sprint(strings.Count(l.head, "\n") + row + 1) }
