package sections

import (
	"slices"

	"sunsheet/calc"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
)

// yearly builds the chapters of a design over twelve months. Each chapter leaves here the quantities that later ones read.
type yearly struct {
	*builder
	*calc.Yearly
	// month is the one that is worked through: the first with any demand.
	month int

	days, received            *formula.Var // monthly
	area, tank                *formula.Var
	tankMin, tankMax          *formula.Var
	meanMains                 *formula.Var
	referenceLitres, perLitre *formula.Var
	demand, produced          *formula.Var // monthly
	ratio                     *formula.Var // monthly: produced over demand
	solar, backup             *formula.Var // monthly
	demandKWh, solarKWh       *formula.Var
	share, renewable, require *formula.Var
	// light is received, printed as the tilted irradiation where nothing shades it.
	light formula.Expr
	// checks are the rules that bind the design.
	checks []document.Check
	// hours is nil under a monthly method.
	hours *simulation
}

func (b *builder) yearly() content {
	y := &yearly{builder: b, Yearly: b.Design.Yearly}
	y.month = max(0, slices.IndexFunc(y.System.Months[:], func(m calc.Month) bool { return m.DemandKWh > 0 }))
	y.tank, y.hours = b.input("storage_litres"), y.simulate()

	chapters := []document.Section{y.site(), y.equipment(), y.water(), y.production(), y.storage()}
	if y.hours != nil {
		chapters = append(chapters, y.operation())
	}
	chapters = append(chapters, y.compliance(), y.sizing())
	if y.Circuit != nil {
		chapters = append(chapters, y.circuit())
	}
	if b.Design.Economics != nil {
		chapters = append(chapters, b.money(y.solarKWh, y.area))
	}
	if y.System.Collectors > 0 {
		chapters = append(chapters, y.maintenance())
	}
	if y.hours != nil {
		chapters = append(chapters, y.dailyValues())
	}
	c := content{
		kind: b.t("cover.kind"), answer: y.answer(), chapters: chapters,
		limits: append(y.hourlyLimits(), y.limits()...), unchecked: y.unchecked(), references: append(y.sources(), y.hourlySources()...),
	}
	if y.checks != nil {
		c.reachesShare = y.checks[0].Outcome.Holds
	}
	return c
}

// step works a monthly quantity through for the example month.
func (y *yearly) step(v *formula.Var, note string) document.Step {
	return document.Step{Var: v, Row: y.month, RowName: y.lang.Month(y.month), Note: note}
}

func (y *yearly) under(regulation string) bool { return y.used.Rules.Regulation.V == regulation }

func (y *yearly) by(method string) bool { return y.used.Rules.Method.V == method }

// uses reports whether a monthly method is the design's own or its cross-check.
func (y *yearly) uses(method string) bool {
	return y.by(method) || y.CrossCheck != nil && y.CrossCheck.Method == method
}

// months picks one figure from each month of the design.
func (y *yearly) months(of func(*calc.Month) float64) []float64 {
	return each(func(m int) float64 { return of(&y.System.Months[m]) })
}
