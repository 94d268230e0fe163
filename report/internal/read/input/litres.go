package input

import (
	"cmp"
	"regexp"
	"slices"

	"sunsheet/calc"
	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
)

// atTemperature is the "a 60 ºC" or "@ 140°F" of a heading.
var atTemperature = regexp.MustCompile(`(?i),?\s*(?:\b(?:a|at)\s+|@\s*)?(\d{2,3}(?:[.,]\d)?)\s*(?:[°º]\s*([CF]\b)?|([CF])\b)`)

func isLitres(f *schema.Field) bool {
	return f == schema.DailyLitres || cmp.Or(f.Stem, f.Key) == schema.LitresPerPerson.Key
}

// cutTemperature takes out of a heading the temperature that it states its litres at, in °C. It is 0 if there is none.
func cutTemperature(text string) (rest string, celsius float64) {
	m := atTemperature.FindStringSubmatchIndex(text)
	if m == nil {
		return text, 0
	}
	figure, _ := parse.Number(text[m[2]:m[3]])
	scale := string(atTemperature.ExpandString(nil, "°$2$3", text, m))
	conversion, _ := parse.Convert(scale, unit.Celsius)
	return text[:m[0]] + text[m[1]:], conversion.Apply(figure.Value, 0)
}

// withLitresTemperature adds the temperature that a heading gives its litres, as if it had been typed.
func (r record) withLitresTemperature() record {
	for _, s := range r {
		if s.litresC != 0 && !s.blank() {
			stated := Heading{Field: schema.LitresTemperature, litresC: s.litresC}
			r = append(r, fieldCell{Heading: stated, at: s.at, cell: grid.Cell{Kind: grid.Number, Number: s.litresC}})
		}
	}
	return r
}

// dropNeedlessTemperature forgets a heading's temperature where the building's litres come from
// elsewhere, or where a method without it heats the water to that temperature anyway.
func (b *Building) dropNeedlessTemperature() {
	source, d := b.sources[schema.LitresTemperature], &b.Project.Demand
	if source == nil || !slices.ContainsFunc(source.record, func(s fieldCell) bool { return s.litresC != 0 }) {
		return
	}
	method := schema.MethodOf(&b.Project)
	hotC := cmp.Or(d.HotC.V, calc.Defaults(method.Key).Demand.HotC.V)
	if daily := b.sources[schema.DailyLitres]; daily != nil && daily != source || !method.Reads(schema.LitresTemperature) && d.LitresC.V == hotC {
		d.LitresC = calc.Number{}
	}
}

// applyUnitCell takes in a unit that stands apart from its heading, with any temperature of its litres.
func (h *Heading) applyUnitCell(text string) {
	if rest, celsius := cutTemperature(text); celsius != 0 && isLitres(h.Field) {
		text, h.litresC = rest, celsius
	}
	h.applyNote(text)
}
