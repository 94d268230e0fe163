package summary

import (
	"slices"
	"strconv"

	"sunsheet/calc"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/text/unit"
)

// maxBars is how many buildings a chart can name along its axis.
const maxBars = 30

// chart sets each share against its requirement. For more buildings than can be told apart, it counts them by share.
func (p *Portfolio) chart() []document.Block {
	rows := p.where(func(r *Row) bool { return r.SolarFraction != nil })
	switch {
	case len(rows) < 2:
		return nil
	case len(rows) > maxBars:
		return []document.Block{p.histogram(rows)}
	}
	lang := p.Language
	got := &formula.Var{ID: "share", Label: lang.Text("summary.share"), Unit: unit.Fraction, Decimals: 1}
	need := &formula.Var{ID: "required", Label: lang.Text("summary.required"), Unit: unit.Fraction}
	c := document.Chart{
		Caption: lang.Text("summary.chart_share"), YTitle: lang.Text("summary.axis_share"),
		Series: []document.Series{{Var: got, Mark: document.Bars}},
	}
	for _, r := range rows {
		c.Categories = append(c.Categories, r.ID)
		got.Values, need.Values = append(got.Values, *counted(r)), append(need.Values, 0)
		if r.RequiredFraction != nil {
			need.Values[len(need.Values)-1] = *r.RequiredFraction
		}
		if counted(r) != r.SolarFraction {
			got.Label = lang.Text("summary.counted")
		}
	}
	if slices.Max(need.Values) > 0 {
		c.Caption = lang.Text("summary.chart_required")
		c.Series = append(c.Series, document.Series{Var: need, Mark: document.Bars, Colour: 1})
	}
	return []document.Block{c}
}

func (p *Portfolio) histogram(rows []*Row) document.Chart {
	const bands = 10
	lang := p.Language
	c := document.Chart{
		Caption: lang.Text("summary.chart_bands"), XTitle: lang.Text("summary.axis_bands"), YTitle: lang.Text("summary.buildings"),
	}
	for b := range bands {
		c.Categories = append(c.Categories, strconv.Itoa(100*b/bands)+"–"+strconv.Itoa(100*(b+1)/bands))
	}
	// The colours differ in greyscale too.
	const brown, amber, middle, pale = 4, 0, 3, 2
	for _, group := range []struct {
		status     calc.Status
		superseded bool
		colour     int
	}{{calc.Fail, false, brown}, {calc.Pass, true, amber}, {calc.Pass, false, middle}, {calc.Computed, false, pale}} {
		v := &formula.Var{ID: string(group.status), Label: Status(lang, group.status).Text, Values: make([]float64, bands)}
		if group.superseded {
			v.ID, v.Label = "superseded", lang.Text("summary.pass_superseded")
		}
		for _, r := range rows {
			if r.Status == group.status && r.passesSuperseded() == group.superseded {
				v.Values[min(bands-1, int(bands**counted(r)))]++
			}
		}
		if slices.Max(v.Values) > 0 {
			c.Series = append(c.Series, document.Series{Var: v, Mark: document.Stacked, Colour: group.colour})
		}
	}
	if slices.ContainsFunc(rows, func(r *Row) bool { return counted(r) != r.SolarFraction }) {
		c.XTitle = lang.Text("summary.counted") + " (%)"
	}
	return c
}
