package sections

import (
	"maps"
	"strings"
	"testing"

	"sunsheet/calc"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// twoRoofs is a sports hall with east and west roofs, and a tall building to the south.
func twoRoofs() calc.Project {
	return typed{
		numbers{
			"occupants": 120, "tilt": 20, "azimuth": -80, "max_collectors": 14, "tilt_2": 25, "azimuth_2": 100, "max_collectors_2": 30,
			"obstacle_height": 14, "obstacle_distance": 24, "obstacle_width": 30, "collector_length": 2,
		},
		words{"city": "Zaragoza", "dwellings_3": "", "use": "gym"}, nil,
	}.over(madridFlats())
}

func planeCases() map[string]calc.Project {
	return map[string]calc.Project{
		"two-roofs":       twoRoofs(),
		"simulated-roofs": typed{numbers{"collectors": 14, "collectors_2": 20, "shade_percent_2": 4}, words{"method": "hourly"}, nil}.over(twoRoofs()),
		"cramped":         typed{numbers: numbers{"max_collectors": 3, "max_collectors_2": 4}}.over(twoRoofs()),
		"valley":          typed{numbers{"shade_percent": 3}, words{"horizon": "-120:12 -60:25 0:14 90:8"}, nil}.over(madridFlats()),
		"four-planes": typed{numbers{
			"collectors": 4, "collectors_2": 0, "azimuth_2": 170, "collectors_3": 6, "tilt_3": 0, "tilt_4": 60, "azimuth_4": 30,
		}, words{"regulation": "cte2013", "solar_zone": "IV"}, nil}.over(madridFlats()),
		"southern-wall": typed{
			numbers{"latitude": -34, "horizontal": 4.5, "ambient": 17, "collectors": 9, "obstacle_height": 8, "obstacle_distance": 10, "obstacle_width": 9},
			words{"city": "Sydney"}, nil,
		}.over(madridFlats()),
	}
}

// everyPlane has a value in every field of the planes and the obstacles, with its collectors sized or typed.
func everyPlane(sized bool) calc.Project {
	values := numbers{"target_percent": 95}
	for i, p := range schema.Planes {
		o, n := schema.Obstacles[i], float64(i)
		maps.Copy(values, numbers{
			p.MaxCollectors.Key: 5, p.Tilt.Key: 30 + n, p.Azimuth.Key: 10 + 10*n, p.ShadePercent.Key: 2,
			o.Height.Key: 9, o.Distance.Key: 20, o.Width.Key: 8, o.Azimuth.Key: 35*n - 50,
		})
		if !sized {
			values[p.Collectors.Key] = 3
		}
	}
	return typed{numbers: values}.over(madridFlats())
}

func TestReportsOfPlanesSayWhatMatters(t *testing.T) {
	for name, says := range map[string][]string{
		"two-roofs":       {"on plane 1", "on plane 2", "Obstacle 1, to the south", "sun's path", "It has room for 14", "sunniest plane first"},
		"simulated-roofs": {"34 collectors (14 on plane 1 and 20 on plane 2)", "Each plane has its own control"},
		"cramped":         {"Does not comply", "room for collectors is not enough", "7 collectors (3 on plane 1 and 4 on plane 2)"},
		"valley":          {"-120:12 -60:25 0:14 90:8", "not by IDAE's tables"},
		"four-planes":     {"Plane 2: no collectors", "Plane 3: 6 collectors, lying flat", "Losses of each plane"},
	} {
		text := strings.ReplaceAll(printedText(t, reportOf(t, planeCases()[name], wording.English)), "’", "'")
		for _, want := range says {
			if !strings.Contains(text, want) {
				t.Errorf("%s does not say %q", name, want)
			}
		}
	}
}
