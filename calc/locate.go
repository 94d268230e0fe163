package calc

import (
	"math"
	"slices"

	"sunsheet/calc/internal/towns"
)

const (
	// townDeg is the difference of latitude past which a site cannot be in its town.
	townDeg = 1
	// farDeg is the same for a province, or for a weather station.
	farDeg = 1.5
	// Spain lies between these longitudes.
	spainWestDeg, spainEastDeg = -19, 5
)

// location is where in Spain a site is.
type location struct {
	inSpain bool
	// province is the code of the province whose tables apply, or 0.
	province int
	// town is nil for a place that is not in the table. meant are those that its name may stand for.
	town  *towns.Town
	meant []string
}

// locate finds the site in Spain. One with a climate of its own may be anywhere, and its city is then only its address.
func (c *computation) locate() location {
	s := &c.Used.Site
	saysSpain := towns.IsSpain(s.Country.V)
	if s.Country.IsSet() && !saysSpain {
		c.inAnotherCountry()
		return location{}
	}
	m := towns.Find(s.City.V, s.Province.V)
	if len(m.Towns) > 1 {
		near := slices.DeleteFunc(slices.Clone(m.Towns), func(t *towns.Town) bool { return s.isFarFrom(t, townDeg) })
		if len(near) == 1 || len(near) == 0 && !saysSpain {
			m.Towns = append(near, m.Towns...)[:1]
		}
	}
	switch {
	case m.UnknownProvince:
		c.doubtPlace("unknown_province", "province", saysSpain, s.Province.V)
	case m.Contradicts:
		c.doubtPlace("place_contradicts", "city", saysSpain, s.City.V)
	case len(m.Towns) > 1:
		c.doubtPlace("namesakes", "city", saysSpain, append([]string{s.City.V}, towns.Names(m.Towns)...)...)
	case len(m.Towns) == 1:
		t := m.Towns[0]
		return c.unlessAbroad(location{inSpain: true, province: t.Province, town: t}, t, townDeg)
	case m.Province != 0:
		at := c.unlessAbroad(location{inSpain: true, province: m.Province, meant: m.Suggestions()}, towns.CapitalTown(m.Province), farDeg)
		if at.inSpain && m.Elsewhere != nil {
			its, given := towns.Capital(m.Elsewhere[0].Province), towns.Capital(m.Province)
			c.warn(Problem{Code: "city_elsewhere", Field: "province", Words: []string{m.Elsewhere[0].Name, its.Province, given.Province}})
		}
		return at
	case s.City.IsSet():
		c.doubtPlace("unknown_city", "city", saysSpain, append([]string{s.City.V}, m.Suggestions()...)...)
	}
	return location{inSpain: saysSpain}
}

func (c *computation) inAnotherCountry() {
	s := &c.Used.Site
	if !s.hasOwnClimate() {
		c.fail(Problem{Code: "abroad_no_climate", Field: "country", Words: []string{s.Country.V}})
	}
	if c.Used.regulation().rules != nil {
		c.fail(Problem{Code: "abroad_regulation", Field: "regulation", Words: []string{c.Used.Rules.Regulation.V, s.Country.V}})
	}
}

// doubtPlace asks about a place that cannot be told, unless the design does not depend on it.
func (c *computation) doubtPlace(code, key string, inSpain bool, words ...string) {
	switch s := &c.Used.Site; {
	case !s.hasOwnClimate():
		c.fail(Problem{Code: code, Field: key, Words: words})
	case inSpain || c.Used.Rules.Regulation.IsSet():
	case s.isOutsideSpain():
		c.warn(Problem{Code: "outside_spain", Field: key, Words: words[:1]})
	default:
		c.warn(Problem{Code: "outside_spain", Field: key, Words: words})
	}
}

// unlessAbroad drops a location that the site's coordinates deny, since many Spanish towns have a namesake.
func (c *computation) unlessAbroad(at location, t *towns.Town, withinDeg float64) location {
	s := &c.Used.Site
	if !s.isFarFrom(t, withinDeg) {
		return at
	}
	if s.Country.IsSet() {
		c.warnIfFar(t.String(), t.LatitudeDeg, withinDeg)
		return at
	}
	far := Problem{Field: "latitude", Words: []string{t.String()}, Numbers: []float64{s.LatitudeDeg.V, t.LatitudeDeg}}
	if !s.LatitudeDeg.IsSet() || math.Abs(s.LatitudeDeg.V-t.LatitudeDeg) <= withinDeg {
		far.Field, far.Numbers = "longitude", []float64{s.LongitudeDeg.V, t.LongitudeDeg}
	}
	switch {
	case !s.hasOwnClimate():
		far.Code = "far_no_climate"
		c.fail(far)
	case !c.Used.Rules.Regulation.IsSet():
		far.Code = "far_from_town"
		c.warn(far)
	case c.Used.regulation().rules != nil:
		far.Code = "far_under_rule"
		c.warn(far)
	}
	return location{}
}

// isFarFrom forgives a longitude that lacks its sign, since it only sets the clock.
func (s *Site) isFarFrom(t *towns.Town, withinDeg float64) bool {
	return s.LatitudeDeg.IsSet() && math.Abs(s.LatitudeDeg.V-t.LatitudeDeg) > withinDeg ||
		s.isOutsideSpain() && math.Abs(s.LongitudeDeg.V+t.LongitudeDeg) > withinDeg
}

func (s *Site) isOutsideSpain() bool {
	return s.LongitudeDeg.V < spainWestDeg || s.LongitudeDeg.V > spainEastDeg
}

func (c *computation) warnIfFar(name string, latitudeDeg, withinDeg float64) {
	if own := c.Used.Site.LatitudeDeg; own.IsSet() && math.Abs(own.V-latitudeDeg) > withinDeg {
		c.warn(Problem{Code: "latitude_far", Field: "latitude", Words: []string{name}, Numbers: []float64{own.V, latitudeDeg}})
	}
}
