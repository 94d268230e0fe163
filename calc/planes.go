package calc

import (
	"slices"
	"strconv"

	"sunsheet/calc/climate"
	"sunsheet/calc/cte"
	"sunsheet/calc/hourly"
	"sunsheet/calc/solar"
)

// MostPlanes is how many planes the collectors may stand on.
const MostPlanes = hourly.MostPlanes

// Plane is a roof after the first, whose own values are those of Collectors.
type Plane struct {
	Count               Number // blank to have it sized
	MaxCount            Number // how many there is room for
	TiltDeg, AzimuthDeg Number // blank for the first plane's
	ShadePercent        Number
}

// PlaneLight is the sunlight on one plane of a design.
type PlaneLight struct {
	// Index is 0 for the first plane. It finds the plane's collectors in System.OnPlane.
	Index               int
	TiltDeg, AzimuthDeg float64
	// TiltedKWhM2Day is before shade, and ReceivedKWhM2Day after the skyline and the typed shade.
	TiltedKWhM2Day, ReceivedKWhM2Day [12]float64
	// SkylineLoss is the part of each month's light that the skyline takes, and HiddenSky the part of the plane's sky that it hides.
	SkylineLoss [12]float64
	HiddenSky   float64
	// ShadePercent is what the skyline and the typed shade take of the year's light.
	ShadePercent float64
	// MeanDays is the sun's geometry, where the tilted irradiation was derived from monthly horizontal means.
	MeanDays *[12]solar.MeanDay
	// Losses and OpenKWhM2, which they compare with the best plane's, are set under either Spanish edition.
	Losses    cte.Losses
	OpenKWhM2 float64
}

// numberedKey is the key of an input of a use, a plane or an obstacle.
func numberedKey(stem string, index int) string {
	if index == 0 {
		return stem
	}
	return stem + "_" + strconv.Itoa(index+1)
}

// roof is the inputs of any plane, the first included.
func (k *Collectors) roof(index int) Plane {
	if index == 0 {
		return Plane{k.Count, k.MaxCount, k.TiltDeg, k.AzimuthDeg, k.ShadePercent}
	}
	return k.OtherPlanes[index-1]
}

func (k *Collectors) setRoof(index int, r Plane) {
	if index == 0 {
		k.Count, k.MaxCount, k.TiltDeg, k.AzimuthDeg, k.ShadePercent = r.Count, r.MaxCount, r.TiltDeg, r.AzimuthDeg, r.ShadePercent
	} else {
		k.OtherPlanes[index-1] = r
	}
}

// roofs lists the planes that are described. A row of zeros, as offices fill spare columns with, describes none.
func (k *Collectors) roofs() []int {
	indices := []int{0}
	for i, r := range k.OtherPlanes {
		zeros := r.Count.V == 0 && r.MaxCount.V == 0 && r.TiltDeg.V == 0 && r.AzimuthDeg.V == 0
		open := !r.Count.Origin.Stated() && !r.MaxCount.IsSet()
		if !zeros || open && (r.TiltDeg.IsSet() || r.AzimuthDeg.IsSet()) {
			indices = append(indices, i+1)
		}
	}
	return indices
}

// plane is how the first plane stands.
func (p *Project) plane() solar.Plane { return p.planeAt(0) }

func (p *Project) planeAt(index int) solar.Plane {
	r := p.Collectors.roof(index)
	return solar.Plane{TiltDeg: r.TiltDeg.V, AzimuthDeg: r.AzimuthDeg.V, Albedo: p.Site.Albedo.V}
}

// orientPlanes fills the blanks of each plane, from the first where it can, and reports counts that contradict the room.
func (c *computation) orientPlanes() {
	k := &c.Used.Collectors
	var described [MostPlanes]bool
	for _, i := range k.roofs() {
		r := k.roof(i)
		if k.TiltDeg.IsSet() {
			r.TiltDeg.fill(k.TiltDeg.V, Assumed)
		}
		r.AzimuthDeg.fill(k.AzimuthDeg.V, Assumed)
		r.ShadePercent.assume(c.defaults.Collectors.ShadePercent)
		k.setRoof(i, r)
		described[i] = true
		if r.Count.V > float64(r.room()) && r.MaxCount.IsSet() {
			c.fail(Problem{Code: "over_room", Field: numberedKey("collectors", i), Words: []string{numberedKey("max_collectors", i)},
				Numbers: []float64{r.Count.V, r.MaxCount.V}})
		}
		c.finite(r.Count.V, r.MaxCount.V)
	}
	for i, is := range described {
		if shade := k.roof(i).ShadePercent; !is && shade.Origin == Given && shade.V > 0 {
			c.warn(Problem{Code: "no_such_plane", Field: numberedKey("shade_percent", i)})
		}
	}
}

// irradiatePlanes finds each plane's light, once the first one's is known before shade.
func (c *computation) irradiatePlanes(place *Place, byHour bool) {
	p, s := &c.Used, &c.Used.Site
	for _, i := range p.Collectors.roofs() {
		plane := p.planeAt(i)
		l := PlaneLight{Index: i, TiltDeg: plane.TiltDeg, AzimuthDeg: plane.AzimuthDeg}
		if i > 0 {
			c.warnIfFacingAway(plane, numberedKey("azimuth", i))
		}
		switch {
		case plane == p.plane():
			l.TiltedKWhM2Day, l.MeanDays = s.TiltedKWhM2Day.V, place.MeanDays
		case byHour:
			l.TiltedKWhM2Day = c.weather.open[i].MonthlyKWhM2Day()
		default:
			l.MeanDays = new(s.sky().onPlane(plane))
			l.TiltedKWhM2Day = tilted(*l.MeanDays)
		}
		l.SkylineLoss, l.HiddenSky = c.weather.shade.MonthlyLoss(c.weather.open[i]), c.weather.shade.HiddenSky(plane)
		c.planes = append(c.planes, l.shadedBy(p))
	}
	if c.fill == nil {
		c.fill = newFill(&p.Collectors, c.planes)
	}
}

// needOneFacing refuses typed tilted irradiation for planes that face different ways, since it holds for one of them.
func (c *computation) needOneFacing() {
	p := &c.Used
	for _, i := range p.Collectors.roofs() {
		if p.Site.TiltedKWhM2Day.Origin.Stated() && p.planeAt(i) != p.plane() {
			c.fail(Problem{Code: "tilted_one_plane", Field: "tilted", Numbers: []float64{float64(i + 1)}})
			return
		}
	}
}

// shadedBy takes the skyline's loss off the light, and a project's typed shade on top.
func (l PlaneLight) shadedBy(p *Project) PlaneLight {
	typedPercent := p.Collectors.roof(l.Index).ShadePercent.V
	var lostKWhM2Day [12]float64
	for m, kWhM2 := range l.TiltedKWhM2Day {
		lostKWhM2Day[m] = kWhM2 * l.SkylineLoss[m]
		l.ReceivedKWhM2Day[m] = (kWhM2 - lostKWhM2Day[m]) * (1 - typedPercent/100)
	}
	l.ShadePercent = typedPercent
	if lost := climate.YearMean(lostKWhM2Day); lost > 0 {
		l.ShadePercent += (100 - typedPercent) * lost / climate.YearMean(l.TiltedKWhM2Day)
	}
	return l
}

// meanByArea weighs a monthly figure of each plane by its share of the field.
func meanByArea(planes []PlaneLight, shares [MostPlanes]float64, of func(PlaneLight) [12]float64) (mean [12]float64) {
	for _, l := range planes {
		for m, v := range of(l) {
			mean[m] += shares[l.Index] * v
		}
	}
	return mean
}

// monthlyModel works a monthly method under the planes' mean light, which changes as the field spreads.
func (c *computation) monthlyModel(p *Project, w *Water) model {
	var last [MostPlanes]float64
	var months model
	return func(areaM2, storageL float64) [12]Month {
		if shares := c.fill.sharesOf(areaM2, p); shares != last {
			received := meanByArea(c.planes, shares, func(l PlaneLight) [12]float64 { return l.shadedBy(p).ReceivedKWhM2Day })
			last, months = shares, p.method().monthly(p, w, received)
		}
		return months(areaM2, storageL)
	}
}

// settlePlanes records where the chosen collectors stand, and the light that they get together.
func (c *computation) settlePlanes(y *Yearly) {
	k, shares := &c.Used.Collectors, c.fill.shares(y.System.Collectors)
	y.Planes, y.Skyline = c.planes, c.outline()
	for _, l := range c.planes {
		r := k.roof(l.Index)
		r.Count.fill(float64(y.System.OnPlane[l.Index]), Sized)
		k.setRoof(l.Index, r)
	}
	y.Place.TiltedKWhM2Day = meanByArea(c.planes, shares, func(l PlaneLight) [12]float64 { return l.TiltedKWhM2Day })
	y.Place.ReceivedKWhM2Day = meanByArea(c.planes, shares, func(l PlaneLight) [12]float64 { return l.ReceivedKWhM2Day })
	if y.Losses != nil {
		y.Losses = worstLosses(c.planes, &y.System)
	}
	y.ShadeFraction = k.ShadePercent.V / 100
	if open := climate.YearMean(y.Place.TiltedKWhM2Day); open > 0 && (len(c.planes) > 1 || y.Skyline != nil) {
		y.ShadeFraction = 1 - climate.YearMean(y.Place.ReceivedKWhM2Day)/open
	}
}

// otherPlanes is the light on the planes after the first, for the simulation.
func (w *weather) otherPlanes(k *Collectors) (lights [MostPlanes - 1]hourly.Sunlight) {
	for i, exposure := range w.behind[1:] {
		if exposure != nil {
			lights[i] = hourly.Sunlight{Exposure: exposure, ShadeFraction: k.OtherPlanes[i].ShadePercent.V / 100}
		}
	}
	return lights
}

func otherShares(shares [MostPlanes]float64) [MostPlanes - 1]float64 {
	return [MostPlanes - 1]float64(shares[1:])
}

// largestPlane is the first of those with the most collectors.
func (s *System) largestPlane() int { return slices.Index(s.OnPlane[:], slices.Max(s.OnPlane[:])) }

// standsOn reports whether a plane has collectors. A system without any is judged by the first.
func (s *System) standsOn(plane int) bool {
	return s.OnPlane[plane] > 0 || s.Collectors == 0 && plane == 0
}
