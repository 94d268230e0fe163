package schema

import (
	"regexp"

	"sunsheet/calc"
	"sunsheet/report/internal/text/unit"
)

// PlaneFields are the inputs of one plane.
type PlaneFields struct{ Collectors, MaxCollectors, Tilt, Azimuth, ShadePercent *Field }

// ObstacleFields are the inputs of one obstacle.
type ObstacleFields struct{ Height, Distance, Width, Azimuth *Field }

func declarePlanes() (planes [calc.MostPlanes]PlaneFields) {
	room := planesGroup.add(numbered(Field{Key: "max_collectors", Kind: Count, Symbol: "n_{max}", Max: 1e6, Methods: yearly,
		Number: func(p *calc.Project) *calc.Number { return &p.Collectors.MaxCount }}, 1))
	planes[0] = PlaneFields{Collectors, room, Tilt, Azimuth, ShadePercent}
	for i := 1; i < len(planes); i++ {
		like := func(first *Field, value func(*calc.Plane) *calc.Number) *Field {
			f := *first
			f.Methods, f.Basic, f.Entry = yearly, 0, ""
			f.Number = func(p *calc.Project) *calc.Number { return value(&p.Collectors.OtherPlanes[i-1]) }
			return planesGroup.add(numbered(f, i+1))
		}
		planes[i] = PlaneFields{
			like(Collectors, func(p *calc.Plane) *calc.Number { return &p.Count }),
			like(room, func(p *calc.Plane) *calc.Number { return &p.MaxCount }),
			like(Tilt, func(p *calc.Plane) *calc.Number { return &p.TiltDeg }),
			like(Azimuth, func(p *calc.Plane) *calc.Number { return &p.AzimuthDeg }),
			like(ShadePercent, func(p *calc.Plane) *calc.Number { return &p.ShadePercent }),
		}
	}
	return planes
}

// The fields of the groups "planes" and "shade".
var (
	// Planes starts with the first, whose fields but MaxCollectors are among those of the collectors.
	Planes  = declarePlanes()
	Horizon = shadeGroup.add(Field{Key: "horizon", Kind: Text, Methods: yearly, Normalise: withAPair,
		Words: func(p *calc.Project) *calc.Text { return &p.Shade.Horizon }})
	Obstacles = declareObstacles()
)

func declareObstacles() (obstacles [len(calc.Shade{}.Obstacles)]ObstacleFields) {
	for i := range obstacles {
		add := func(f Field, value func(*calc.Obstacle) *calc.Number) *Field {
			f.Methods = yearly
			f.Number = func(p *calc.Project) *calc.Number { return value(&p.Shade.Obstacles[i]) }
			return shadeGroup.add(numbered(f, i+1))
		}
		obstacles[i] = ObstacleFields{
			add(Field{Key: "obstacle_height", Symbol: "h_{o}", Unit: unit.Metre, Max: 1000},
				func(o *calc.Obstacle) *calc.Number { return &o.HeightM }),
			add(Field{Key: "obstacle_distance", Symbol: "d_{o}", Unit: unit.Metre, Max: 10000},
				func(o *calc.Obstacle) *calc.Number { return &o.DistanceM }),
			add(Field{Key: "obstacle_width", Symbol: "w_{o}", Unit: unit.Metre, Max: 100000},
				func(o *calc.Obstacle) *calc.Number { return &o.WidthM }),
			add(Field{Key: "obstacle_azimuth", Symbol: "γ_{o}", Unit: unit.Degree, Min: -180, Max: 180, Notation: AsAzimuth},
				func(o *calc.Obstacle) *calc.Number { return &o.AzimuthDeg }),
		}
	}
	return obstacles
}

var anglePair = regexp.MustCompile(`\d[°º\s]*:`)

// withAPair refuses a text that is no horizon at all, such as a planning horizon. calc says what is wrong with any other.
func withAPair(text string) (string, bool) { return text, anglePair.MatchString(text) }
