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
	for colour, s := range []calc.Status{calc.Fail, calc.Pass, calc.Computed} {
		v := &formula.Var{ID: string(s), Label: Status(lang, s).Text, Values: make([]float64, bands)}
		for _, r := range rows {
			if r.Status == s {
				v.Values[min(bands-1, int(bands**r.SolarFraction))]++
			}
		}
		if slices.Max(v.Values) > 0 {
			c.Series = append(c.Series, document.Series{Var: v, Mark: document.Stacked, Colour: colour})
		}
	}
	return c
}
