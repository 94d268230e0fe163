package sections

import (
	"slices"

	"sunsheet/calc/cte"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
)

// relation is how a value must stand to its limit.
type relation string

const (
	atLeast relation = "≥"
	above   relation = ">"
	below   relation = "<"
	atMost  relation = "≤"
)

// check holds a value against its limit. The margin is positive on the good side.
func (y *yearly) check(id, title, clause string, value *f.Var, r relation, limit *f.Var, binding bool) document.Check {
	greater, lesser := value, limit
	if r == below || r == atMost {
		greater, lesser = limit, value
	}
	holds := f.AtLeast(greater, lesser)
	if r == above || r == below {
		holds = f.Above(greater, lesser)
	}
	margin := y.derived("margin", "", value.Unit, max(value.ShownDecimals(), limit.ShownDecimals()),
		f.Mul(f.Sub(greater, lesser), f.Optional(f.Const(value.Scale()))))
	margin.ID = "margin_" + id
	if value.Unit == unit.Fraction || value.Unit == unit.Percent {
		margin.Unit = unit.Points
	}
	outcome := document.Outcome{
		Holds: holds,
		Then:  document.Statement{Text: y.t("check.pass"), Tone: document.Good},
		Else:  document.Statement{Text: y.t("check.fail"), Tone: document.Bad},
	}
	if y.rules.superseded {
		outcome.Then.Tone = document.Neutral
	}
	if !binding {
		outcome.Then.Text, outcome.Else = y.t("check.within"), document.Statement{Text: y.t("check.outside"), Tone: document.Caution}
	}
	return document.Check{Title: title, Clause: clause, Value: value, Limit: limit, Margin: margin, Relation: string(r), Outcome: outcome}
}

// otherChecks works out the 2013 edition's rules on storage, overheating and orientation.
func (y *yearly) otherChecks(c *chapter, r *results, binding bool) []document.Check {
	clause := y.t("check.clause_storage")
	return slices.Concat([]document.Check{
		y.check("storage_min", y.t("check.title_storage_min"), clause, r.tank, above, r.tankMin, binding),
		y.check("storage_max", y.t("check.title_storage_max"), clause, r.tank, below, r.tankMax, binding),
	}, y.overheating(c, r, binding), y.orientation(c, r.planes, binding))
}

func (y *yearly) overheating(c *chapter, r *results, binding bool) []document.Check {
	o := &y.System.Overheating
	counts := f.And(f.Above(r.demand, zero), f.AtLeast(r.demand, f.Div(f.Sub(r.demandKWh, r.demand), f.Const(2*11))))
	counted := y.derived("counted_ratio", "f′", unit.Fraction, r.ratio.Decimals, f.If(counts, r.ratio, zero))
	all := !slices.Contains(o.Counted[:], false)
	peak := y.result("peak_ratio", "f_{max}", unit.Fraction, distinctDecimals(100*o.Peak, 100*cte.MaxMonthlyRatio, r.ratio.Decimals),
		simplified(f.Highest(counted), all, f.Highest(r.ratio)), o.Peak)
	surplus := y.result("surplus_months", "", unit.Months, 0,
		simplified(f.CountAbove(counted, one), all, f.CountAbove(r.ratio, one)), float64(o.SurplusMonths))

	c.addIf(binding, document.Heading{Text: y.t("compliance.overheating")})
	table := y.monthTable(y.t("compliance.counted_table"), y.column(r.demand, nil), y.column(r.ratio, nil), y.column(counted, nil))
	table.Footnote = y.t("compliance.counted_note")
	c.addToWorkbook(table)
	if !all {
		var quiet []int
		for m, counts := range o.Counted {
			if !counts {
				quiet = append(quiet, m+1)
			}
		}
		c.addProse(y.t("compliance.quiet_months", monthNames(quiet)))
	}
	c.addIf(binding, document.Step{Var: peak, Note: y.t("compliance.overheating_note")})

	clause := y.t("check.clause_overheating")
	return []document.Check{
		y.check("peak", y.t("check.title_peak"), clause, peak, atMost,
			y.cited("peak_limit", "", unit.Fraction, clause, cte.MaxMonthlyRatio), binding),
		y.check("surplus", y.t("check.title_surplus"), clause, surplus, atMost,
			y.cited("surplus_limit", "", unit.Months, clause, cte.MaxSurplusMonths), binding),
	}
}

func (y *yearly) orientation(c *chapter, planes []plane, binding bool) []document.Check {
	if y.Losses == nil {
		return nil
	}
	c.addIf(binding, document.Heading{Text: y.t("compliance.orientation")})
	loss, shade, total := y.planeLosses(c, planes)

	mountings := schema.Mounting.Choices
	check := func(id, title string, value *f.Var, of func(cte.Losses) float64) document.Check {
		limit := y.derived("loss_limit", "", unit.Percent, 0,
			y.lookUp(schema.Mounting, mountings, func(i int) f.Expr { return f.Const(of(cte.LossLimits(mountings[i]))) }))
		limit.ID = id + "_limit"
		clause := y.t("check.clause_orientation")
		if value == shade {
			clause = y.t("check.clause_shade")
		}
		return y.check(id, title, clause, value, atMost, limit, binding)
	}
	return []document.Check{
		check("orientation", y.t("check.title_orientation"), loss, func(l cte.Losses) float64 { return l.Orientation }),
		check("shade", y.t("check.title_shade"), shade, func(l cte.Losses) float64 { return l.Shade }),
		check("losses", y.t("check.title_losses"), total, func(l cte.Losses) float64 { return l.Total }),
	}
}
