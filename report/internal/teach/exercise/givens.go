package exercise

import (
	"slices"

	"sunsheet/calc"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// Givens are a variant's inputs, by field key. They stand alone: no weather file, named entry or default sheet is behind them.
type Givens struct {
	// Numbers holds one value, or twelve. A flag is 1 or 0.
	Numbers map[string][]float64 `json:"numbers"`
	Words   map[string]string    `json:"words"`
	// Hours holds the start, the absorbed MJ/m² and the ambient °C of each hour of a collector's day.
	Hours [][3]float64 `json:"hours,omitempty"`
}

// givensOf takes what a design was worked from, as it will be printed. What a student could not find by hand,
// such as the irradiation on a slope or the size of the field, is rounded and becomes a given too.
func givensOf(d *calc.Design) Givens {
	g := Givens{Numbers: map[string][]float64{}, Words: map[string]string{}}
	p := &d.Used
	for _, f := range schema.All() {
		origin := f.Origin(p)
		if !isGiven(f, origin, d) {
			continue
		}
		switch {
		case f.Number != nil:
			g.Numbers[f.Key] = rounded(f, origin, f.Number(p).V)
		case f.Series != nil:
			g.Numbers[f.Key] = rounded(f, origin, f.Series(p).V[:]...)
		case f.Boolean == nil:
			g.Words[f.Key] = f.Words(p).V
		case f.Boolean(p).V:
			g.Numbers[f.Key] = []float64{1}
		default:
			g.Numbers[f.Key] = []float64{0}
		}
	}
	// A short method works from the year's mean.
	if mains := p.Site.MainsC.V[:]; d.Hand != nil && d.Hand.Load != nil && slices.Min(mains) != slices.Max(mains) {
		g.Numbers[schema.Mains.Key] = slices.Repeat([]float64{wording.Round(d.Hand.Load.ColdC, 1)}, len(mains))
	}
	for _, h := range p.Day.Hours {
		g.Hours = append(g.Hours, [3]float64{h.Start, asShown(h.AbsorbedMJM2), asShown(h.AmbientC)})
	}
	return g
}

// yearlyGivens are given to the student of a yearly method, wherever they came from.
var yearlyGivens = []*schema.Field{schema.Mains, schema.Ambient, schema.Tilted, schema.SolarZone, schema.Collectors}

func isGiven(f *schema.Field, origin calc.Origin, d *calc.Design) bool {
	switch {
	case origin == calc.Blank, f.Group == schema.Name.Group, f.Kind == schema.Path, f == schema.Climate:
		return false
	case origin.Stated(), origin == calc.FromWeather, f == schema.MethodField:
		return true
	}
	return d.Yearly != nil && slices.Contains(yearlyGivens, f)
}

// asShown keeps what a person types, and cuts the tail that a conversion of units leaves.
func asShown(v float64) float64 {
	const cutDigits = 3 // of the seven that are shown
	decimals := wording.Decimals(v)
	if shown := wording.Round(v, decimals); shown == v {
		return v
	}
	return wording.Round(v, max(0, decimals-cutDigits))
}

func rounded(f *schema.Field, origin calc.Origin, values ...float64) []float64 {
	values = slices.Clone(values)
	for i, v := range values {
		switch {
		case origin.Stated():
			values[i] = asShown(v)
		case f.Unit == unit.Celsius:
			values[i] = wording.Round(v, 1)
		default:
			values[i] = wording.Round(v, 2)
		}
	}
	return values
}

// Project is the givens as a project. It is false if they do not fit the fields, as after the record was edited.
func (g Givens) Project(info calc.Info) (calc.Project, bool) {
	p := calc.Project{Info: info}
	for key, numbers := range g.Numbers {
		switch f := schema.ByKey(key); {
		case f != nil && f.Series != nil && len(numbers) == 12:
			*f.Series(&p) = calc.Give([12]float64(numbers))
		case f != nil && f.Number != nil && len(numbers) == 1:
			*f.Number(&p) = calc.Give(numbers[0])
		case f != nil && f.Boolean != nil && len(numbers) == 1:
			*f.Boolean(&p) = calc.Give(numbers[0] != 0)
		default:
			return p, false
		}
	}
	for key, words := range g.Words {
		f := schema.ByKey(key)
		if f == nil || f.Words == nil {
			return p, false
		}
		*f.Words(&p) = calc.Give(words)
	}
	for _, h := range g.Hours {
		p.Day.Hours = append(p.Day.Hours, calc.DayHour{Start: h[0], AbsorbedMJM2: h[1], AmbientC: h[2]})
	}
	return p, true
}
