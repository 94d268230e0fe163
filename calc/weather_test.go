package calc

import (
	"errors"
	"testing"

	"sunsheet/calc/climate"
)

// measuredHouse stands under a year that takes the place of a weather file.
func measuredHouse(method string) Project {
	year := climate.Synthetic(climate.Normals{
		LatitudeDeg: 40, Located: true, LongitudeDeg: -4,
		HorizontalKWhM2Day: [12]float64{2, 3, 4.2, 5.4, 6.3, 7.2, 7.4, 6.5, 5, 3.4, 2.3, 1.8},
		AmbientC:           [12]float64{6, 7, 10, 12, 16, 21, 24, 24, 20, 15, 9, 6},
	})
	return Project{
		Rules:      Rules{Method: Give(method)},
		Site:       Site{Weather: year},
		Demand:     Demand{DailyLitres: Give(200.0)},
		Collectors: Collectors{Model: Give("generic"), Count: Give(2.0)},
	}
}

func TestWeatherFeedsTheMonthlyMethods(t *testing.T) {
	p := measuredHouse(MethodFChart)
	monthly, byHour := simulated(t, p).Used.Site, simulated(t, measuredHouse(MethodHourly)).Used.Site
	if monthly.TiltedKWhM2Day != byHour.TiltedKWhM2Day || monthly.TiltedKWhM2Day.Origin != FromWeather || monthly.MainsC.Origin != Derived {
		t.Errorf("f-chart used %v, and the hourly method %v", monthly.TiltedKWhM2Day, byHour.TiltedKWhM2Day)
	}
	p.Site.SkyModel = Give("hdkr")
	if hdkr := simulated(t, p).Used.Site.TiltedKWhM2Day; hdkr.V[0] <= monthly.TiltedKWhM2Day.V[0] {
		t.Errorf("a sky that is brighter round the sun gives %g in January, against %g", hdkr.V[0], monthly.TiltedKWhM2Day.V[0])
	}
}

func TestTypedMonthsWinOverTheWeather(t *testing.T) {
	januaryMeans := func(p Project) (receivedKWhM2Day, ambientC float64) {
		result, err := simulated(t, p).Hours()
		if err != nil {
			t.Fatal(err)
		}
		for _, h := range result.Hours[:31*24] {
			receivedKWhM2Day += h.Light.TotalWm2() / 1000 / 31
			ambientC += h.AmbientC / (31 * 24)
		}
		return receivedKWhM2Day, ambientC
	}
	p := measuredHouse(MethodHourly)
	own, _ := januaryMeans(p)

	p.Site.HorizontalKWhM2Day, p.Site.AmbientC = Give(everyMonth(1)), Give(everyMonth(-3))
	received, ambient := januaryMeans(p)
	agrees(t, "irradiation under half the horizontal", received, own/2, 1e-9)
	agrees(t, "air temperature", ambient, -3, 1e-9)

	p.Site.TiltedKWhM2Day, p.Collectors.ShadePercent = Give(everyMonth(4)), Give(10.0)
	received, _ = januaryMeans(p)
	agrees(t, "typed irradiation after shade", received, 3.6, 1e-9)

	if _, air := p.Site.Weather.MonthlyMeans(); air[0] < 5.99 {
		t.Errorf("the shared year was changed: January is now at %g °C", air[0])
	}
}

func TestSkyModelFileNeedsThePlane(t *testing.T) {
	p := measuredHouse(MethodFChart)
	p.Site.SkyModel = Give("file")
	p.Site.Weather.Planes = []climate.TabulatedPlane{{TiltDeg: 45, TotalWm2: p.Site.Weather.GlobalWm2}}
	var problems Problems
	if _, err := Compute(p); !errors.As(err, &problems) || problems[0].Code != "sky_no_such_plane" {
		t.Errorf("at the default tilt of 40° the error is %v", err)
	}
	p.Collectors.TiltDeg = Give(45.0)
	agrees(t, "January from the file's column", simulated(t, p).Used.Site.TiltedKWhM2Day.V[0], 2, 1e-9)
}
