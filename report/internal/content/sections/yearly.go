package sections

import (
	"slices"

	"sunsheet/calc"
	"sunsheet/calc/hourly"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
)

// yearly builds the chapters of a design over twelve months. Each chapter returns the quantities that later ones read.
type yearly struct {
	*builder
	*calc.Yearly
	method methodChapters
	rules  regulationChapters
	// month is the one that is worked through: the first with any demand.
	month int
	// hours is nil under a monthly method.
	hours *hourly.Result
	// total is the collectors of several planes together.
	total *formula.Var
	// part is the renewable part of the backup's heat.
	part *formula.Var
}

// basis is what the production is worked from.
type basis struct {
	siteVars
	demandVars
	area, tank *formula.Var
}

// results is what a regulation judges.
type results struct {
	basis
	productionVars
	tankBounds
}

func (b *builder) yearlyChapters() *yearly {
	return &yearly{builder: b, Yearly: b.Design.Yearly, method: chaptersOf(b.used.Rules.Method.V), rules: rulesOf(b.used.Rules.Regulation.V)}
}

func (b *builder) yearly() body {
	y := b.yearlyChapters()
	y.month = max(0, slices.IndexFunc(y.System.Months[:], func(m calc.Month) bool { return m.DemandKWh > 0 }))
	if y.hasNoField() {
		return y.justification()
	}
	y.hours = y.simulate()

	site, climate := y.site()
	ofTheSite(site, climate.days)
	planes := y.planesAndShade(&climate)
	equipment, area := y.equipment()
	water, demand := y.water(climate)
	in := basis{climate, demand, area, b.input(schema.StorageLitres)}
	production, produced := y.production(&in)
	storage, bounds := y.storage(&in)
	r := &results{in, produced, bounds}

	if y.System.Collectors == 0 {
		// Nothing but zeros, which the workbook still needs for when collectors are typed in.
		production.Medium, storage.Medium = document.Workbook, document.Workbook
	}
	chapters := slices.Concat([]document.Section{site}, planes, []document.Section{equipment, water, production, storage})
	if y.hours != nil {
		chapters = append(chapters, y.operation())
	}
	compliance, j := y.compliance(r)
	chapters = append(append(chapters, j.withPool(compliance)...), y.sizing(r, j))
	if y.Circuit != nil {
		chapters = append(chapters, y.circuit(r))
	}
	chapters = append(chapters, y.schedule())
	if b.Design.Economics != nil {
		money, _ := b.money(r.solarKWh, area)
		chapters = append(chapters, money)
	}
	if y.System.Collectors > 0 || y.poolHasField() {
		chapters = append(chapters, y.maintenance())
	}
	if y.hours != nil {
		chapters = append(chapters, y.dailyValues())
	}
	return y.judged(r, j, chapters...)
}

// judged puts the first page and the closing lists round the chapters.
func (y *yearly) judged(r *results, j judgement, chapters ...document.Section) body {
	c := body{
		kind: y.t("cover.kind"), answer: y.answer(r, j), scope: y.scope(), cautions: y.cautions(),
		chapters: chapters, limits: y.limits(), references: y.sources(), inRange: y.inRange(r),
	}
	switch { // a verdict of checks would not show that the regulation has come to apply, or has ceased to
	case j.checks == nil || j.applies == nil:
	case y.RequiredFraction == 0:
		c.inRange = formula.And(c.inRange, not(j.applies))
	default:
		c.inRange, j.required.Validity = formula.And(c.inRange, j.applies), formula.WhileInRange
	}
	if j.checks != nil {
		c.verdict = j.checks[0].Outcome.Holds
	}
	return c
}

// step works a monthly quantity through for the example month.
func (y *yearly) step(v *formula.Var, note string) document.Step {
	return document.Step{Var: v, Row: y.month, RowName: y.lang.Month(y.month), Note: note}
}

// methodsUsed is the chapters of the design's method and of its cross-check, in the order of the methods.
func (y *yearly) methodsUsed() []methodChapters {
	var used []methodChapters
	for _, m := range schema.Methods() {
		if m == schema.MethodOf(y.used) || y.CrossCheck != nil && y.CrossCheck.Method == m.Key {
			used = append(used, chaptersOf(m.Key))
		}
	}
	return used
}

// months picks one figure from each month of the design.
func (y *yearly) months(of func(*calc.Month) float64) []float64 {
	return each(func(m int) float64 { return of(&y.System.Months[m]) })
}
