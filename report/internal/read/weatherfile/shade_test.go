package weatherfile

import (
	"testing"

	"sunsheet/calc"
)

// The losses are those of a separate calculation in ten-minute steps, on the same file.
func TestSkylinesTakeTheirWorkedShareOfGoldensYear(t *testing.T) {
	wall := func(heightM, distanceM, widthM, azimuthDeg float64) calc.Shade {
		return calc.Shade{Obstacles: [4]calc.Obstacle{{
			HeightM: calc.Give(heightM), DistanceM: calc.Give(distanceM), WidthM: calc.Give(widthM), AzimuthDeg: calc.Give(azimuthDeg),
		}}}
	}
	for _, c := range []struct {
		name                         string
		tiltDeg, azimuthDeg, percent float64
		shade                        calc.Shade
	}{
		{"a wall to the south", 40, 0, 24.3, wall(12, 15, 30, 0)},
		{"a horizon", 40, 0, 6.7, calc.Shade{Horizon: calc.Give("-90:20 0:20 10:0")}},
		{"a wall to the east", 30, -90, 28.8, wall(10, 10, 20, -90)},
	} {
		for _, method := range []string{calc.MethodFChart, calc.MethodHourly} {
			d, err := calc.Compute(calc.Project{
				Rules: calc.Rules{Method: calc.Give(method)}, Site: calc.Site{Weather: publicYear(t, goldenFile)},
				Demand: calc.Demand{DailyLitres: calc.Give(1000.0)}, Shade: c.shade,
				Collectors: calc.Collectors{
					Model: calc.Give("generic"), Count: calc.Give(6.0), TiltDeg: calc.Give(c.tiltDeg), AzimuthDeg: calc.Give(c.azimuthDeg),
				},
			})
			if err != nil {
				t.Fatal(err)
			}
			near(t, c.name+" under "+method, 100*d.Yearly.ShadeFraction, c.percent, 1.5)
		}
	}
}
