package sections

import (
	"sunsheet/calc"
	"sunsheet/report/internal/schema"
)

// methodChapters is what a method says in a report.
type methodChapters struct {
	// body builds all of its chapters. A method that works through the year has (*builder).yearly, and the rest below.
	body func(*builder) body
	// collector lists what it reads of a collector beyond the area, η0 and a1.
	collector []*schema.Field
	// unreadModifier is the incidence figure that serves it only to give the other. It is nil if it reads neither.
	unreadModifier *schema.Field
	// production works each month's heat through.
	production func(*yearly, *chapter, *basis) production
	// limits are said of the design's own method. references are said of its cross-check too.
	limits     func(*yearly) []string
	references []string
}

// chaptersOf is the table of the methods. It is a function because chapters refer back to it.
func chaptersOf(method string) methodChapters {
	return map[string]methodChapters{
		calc.MethodBalance: {
			body: (*builder).yearly, production: (*yearly).balance, collector: []*schema.Field{schema.Emissivity},
			limits: saying("limit.balance"), references: []string{"reference.castro"},
		},
		calc.MethodFChart: {
			body: (*builder).yearly, production: (*yearly).fChart,
			collector: curveAtInlet, unreadModifier: schema.IncidenceB0,
			limits: saying("limit.fchart"), references: []string{"reference.fchart", "reference.nta"},
		},
		calc.MethodHourly: {
			body: (*builder).yearly, production: (*yearly).hourlyProduction,
			collector: curveAtInlet, unreadModifier: schema.IncidenceFactor,
			limits: (*yearly).hourlyLimits,
		},
		calc.MethodScreening:    {body: (*builder).screening},
		calc.MethodFSEC:         {body: (*builder).florida},
		calc.MethodCollectorDay: {body: (*builder).day},
	}[method]
}

func (b *builder) body() body { return chaptersOf(b.used.Rules.Method.V).body(b) }

// regulationChapters is what a regulation says in a report.
type regulationChapters struct {
	// judge works out what it requires, and holds the results against that.
	judge func(*yearly, *chapter, *results) judgement
	// spanish is true where the demand is restated at 60 °C, and Spain's other rules are cited.
	spanish bool
	// holdsDwellings is true where dwellings are judged on no less than the demand of its tables.
	holdsDwellings bool
	// boundsStorage is true where the tank's bounds are a rule, and not only guidance.
	boundsStorage bool
	// superseded is true of an edition that is no longer in force, so that a pass under it is not green.
	superseded bool
}

// rulesOf is the table of the regulations. One that is missing has no text, and never borrows another's.
func rulesOf(regulation string) regulationChapters {
	return map[string]regulationChapters{
		calc.RegulationCTE2022: {judge: (*yearly).cte2022, spanish: true, holdsDwellings: true},
		calc.RegulationCTE2013: {judge: (*yearly).cte2013, spanish: true, holdsDwellings: true, boundsStorage: true, superseded: true},
		calc.RegulationNone:    {judge: (*yearly).unregulated},
	}[regulation]
}

// saying makes a list of limits that depends on nothing.
func saying(keys ...string) func(*yearly) []string {
	return func(y *yearly) []string { return y.texts(keys...) }
}
