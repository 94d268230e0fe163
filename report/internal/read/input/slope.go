package input

import (
	"cmp"
	"math"

	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// isSlope reports whether a field may be given as a rise in per cent of the run.
func isSlope(f *schema.Field) bool {
	return f == schema.RoofPitch || cmp.Or(f.Stem, f.Key) == schema.Tilt.Key
}

// slope reads a slope in per cent, as degrees or as a rise in 12.
func (r *cellReader) slope(f parse.Figure) (float64, *wording.Message) {
	if f.Unit == "" && f.Value > 0 && f.Value <= 1 {
		return 0, wording.New("input.fraction_or_percent", r.name(), r.found(), ungrouped(100*f.Value))
	}
	v := parse.Tidy(12 * f.Value / 100)
	if r.Field != schema.RoofPitch {
		v = math.Round(10*math.Atan(f.Value/100)*180/math.Pi) / 10
	}
	if r.converted = true; !r.inPercent {
		r.warn("input.took_thousands", withUnit(r.Field.Unit, v))
	}
	return v, r.check(v)
}

// giveBackRoofSlope leaves a roof's slope unread where no building can have the one method that reads it.
// It is the collectors' tilt only if they lie on the roof, which the office must say.
func (f *File) giveBackRoofSlope(t *table, c *column) {
	_, hasMethod := t.find(schema.MethodField)
	if c.Field != schema.RoofPitch || t != f.table || hasMethod || f.gives(t, is(schema.FloridaRegion)) ||
		f.defaults != nil && schema.MethodOf(&f.defaults.project).Reads(schema.RoofPitch) {
		return
	}
	c.Field = schema.Tilt
	c.giveBack(wording.New("map.roof_slope", excerpt(c.text)))
}
