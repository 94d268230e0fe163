package sections

import (
	"fmt"
	"math"

	"sunsheet/calc"
	"sunsheet/calc/climate"
	"sunsheet/calc/hourly"
	"sunsheet/report/internal/model/document"
	f "sunsheet/report/internal/model/formula"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
)

// lowChartMM lets the four charts of the two weeks share a page.
const lowChartMM = 46

// operation is the chapter on how the simulated system behaves through the year.
func (y *yearly) operation() document.Section {
	c := y.chapter("hourly.operation", "hourly.operation_sheet")
	c.addToWorkbook(document.Paragraph{Text: y.t("hourly.fixed"), Small: true})
	year := &y.Hourly.Year
	needed := y.simulated("backup_needed", y.t("hourly.backup_needed"), "", unit.KW, 1, math.Ceil(10*year.BackupNeededKW)/10)
	facts := []*f.Var{
		y.simulated("tank_min_c", y.t("hourly.tank_min"), "", unit.Celsius, 1, year.TankMinC),
		y.simulated("tank_mean_c", y.t("hourly.tank_mean"), "", unit.Celsius, 1, year.TankMeanC),
		y.simulated("tank_max_c", y.t("hourly.tank_max"), "", unit.Celsius, 1, year.TankMaxC),
		y.simulated("hours_at_maximum", y.t("hourly.hours_at_maximum"), "", unit.Hour, 0, float64(year.HoursAtMaximum)),
		y.simulated("hours_unmet", y.t("hourly.hours_unmet"), "", unit.Hour, 0, float64(year.HoursUnmet)),
		needed,
	}
	for _, v := range facts {
		v.Source = y.t("hourly.example_origin")
	}
	if !y.hasTank() {
		facts = facts[4:]
	}
	c.add(document.Facts{Vars: append(facts, y.present(schema.BackupKW)...)}, document.Paragraph{Text: y.t("hourly.needed_note")})
	if !y.hasTank() {
		return c.Section
	}
	if year.HoursAtMaximum > 0 {
		c.addProse(y.t(y.ofLayout("hourly.stagnates"), count(year.HoursAtMaximum)))
	}
	y.tankThroughTheYear(c)
	winter, summer := 0, 6
	if y.used.Site.LatitudeDeg.V < 0 {
		winter, summer = summer, winter
	}
	c.add(document.Heading{Text: y.t("hourly.weeks")}, document.Paragraph{Text: y.t("hourly.weeks_intro")})
	y.week(c, "winter", y.t("hourly.winter"), winter)
	y.week(c, "summer", y.t("hourly.summer"), summer)
	return c.Section
}

// hasTank is false where the water goes straight to the backup.
func (y *yearly) hasTank() bool {
	return y.System.Collectors > 0 || y.singleTank() && y.System.StorageL > 0
}

func pluck[T any](items []T, of func(*T) float64) []float64 {
	values := make([]float64, len(items))
	for i := range items {
		values[i] = of(&items[i])
	}
	return values
}

func (y *yearly) tankThroughTheYear(c *chapter) {
	series := func(id, label string, colour int, of func(*hourly.Period) float64) document.Series {
		return document.Series{Var: y.simulated(id, label, "", unit.Celsius, 1, pluck(y.hours.Days, of)...), Mark: document.Line, Colour: colour}
	}
	names := make([]string, len(y.hours.Days))
	for m, name := range y.lang.ShortMonths() {
		first, _ := climate.MonthHours(m)
		names[first/24] = name
	}
	c.add(document.Chart{Caption: y.t("hourly.year_chart"), YTitle: unit.Celsius.Label(y.lang), Categories: names, Series: []document.Series{
		series("day_max", y.t("hourly.day_highest"), 0, func(p *hourly.Period) float64 { return p.TankMaxC }),
		series("day_min", y.t("hourly.day_lowest"), 1, func(p *hourly.Period) float64 { return p.TankMinC }),
		{Var: y.input(schema.TankMaximum), Mark: document.Dashed, Colour: 4},
	}})

	column := func(id, label string, u unit.Unit, decimals int, of func(*hourly.Period) float64) *f.Var {
		return y.simulated(id, label, "", u, decimals, pluck(y.hours.Months[:], of)...)
	}
	lowest := column("month_min", y.t("hourly.lowest"), unit.Celsius, 1, func(p *hourly.Period) float64 { return p.TankMinC })
	mean := column("month_mean", y.t("hourly.mean"), unit.Celsius, 1, func(p *hourly.Period) float64 { return p.TankMeanC })
	highest := column("month_max", y.t("hourly.highest"), unit.Celsius, 1, func(p *hourly.Period) float64 { return p.TankMaxC })
	stopped := column("month_at_maximum", y.t("hourly.at_maximum"), unit.Hour, 0, func(p *hourly.Period) float64 { return float64(p.HoursAtMaximum) })
	short := column("month_unmet", y.t("hourly.with_unmet"), unit.Hour, 0, func(p *hourly.Period) float64 { return float64(p.HoursUnmet) })
	table := y.monthTable(y.t("hourly.tank_table"), document.Column{Var: lowest}, document.Column{Var: mean}, document.Column{Var: highest},
		document.Column{Var: stopped}, document.Column{Var: short})
	if !y.singleTank() {
		table.Footnote = y.t("hourly.mixed_note")
	}
	c.add(table)
}

// typicalMonday starts the week of a month whose irradiation is nearest to the month's mean. It counts days from 0.
func (y *yearly) typicalMonday(month int) (monday int) {
	first, end := climate.MonthHours(month)
	nearest := math.Inf(1)
	for day := (first/24 + 6) / 7 * 7; 24*(day+7) <= end; day += 7 {
		offKWhM2 := -7 * y.Place.ReceivedKWhM2Day[month]
		for h := 24 * day; h < 24*(day+7); h++ {
			offKWhM2 += y.hours.Hours[h].Light.TotalWm2() / 1000
		}
		if math.Abs(offKWhM2) < nearest {
			monday, nearest = day, math.Abs(offKWhM2)
		}
	}
	return monday
}

// week charts the hours of a month's typical week.
func (y *yearly) week(c *chapter, id, title string, month int) {
	first, _ := climate.MonthHours(month)
	monday := y.typicalMonday(month)
	hours := y.hours.Hours[24*monday : 24*(monday+7)]
	names := make([]string, len(hours))
	for d, name := range y.weekdays() {
		names[24*d] = name
	}
	series := func(name, label string, u unit.Unit, mark document.Mark, colour int, of func(*hourly.Hour) float64) document.Series {
		return document.Series{Var: y.simulated(id+"_"+name, label, "", u, 1, pluck(hours, of)...), Mark: mark, Colour: colour}
	}
	temperatures := []document.Series{series("top", y.t("hourly.tank"), unit.Celsius, document.Line, 1, func(h *hourly.Hour) float64 { return h.TankTopC })}
	if !y.singleTank() {
		temperatures[0].Var.Label = y.t("hourly.top")
		temperatures = append(temperatures, series("bottom", y.t("hourly.bottom"), unit.Celsius, document.Line, 0, func(h *hourly.Hour) float64 { return h.TankBottomC }))
	}
	temperatures = append(temperatures, document.Series{Var: y.input(schema.HotTemperature), Mark: document.Dashed, Colour: 4})
	from := y.dayName(month, monday-first/24)
	c.add(document.Chart{
		Caption: y.t("hourly.week_temperatures", plain(title), from), YTitle: unit.Celsius.Label(y.lang), Categories: names, Series: temperatures, HeightMM: lowChartMM,
	}, document.Chart{
		Caption: y.t("hourly.week_heat", plain(title), from), YTitle: unit.KW.Label(y.lang), Categories: names, HeightMM: lowChartMM,
		Series: []document.Series{
			series("collected", y.t("hourly.collected"), unit.KW, document.Stacked, 0, func(h *hourly.Hour) float64 { return h.CollectedKWh }),
			series("backup", y.t("hourly.backup"), unit.KW, document.Stacked, 2, func(h *hourly.Hour) float64 { return h.BackupKWh }),
			series("demand", y.t("hourly.demand"), unit.KW, document.Line, 1, func(h *hourly.Hour) float64 { return h.DemandKWh }),
		},
	})
}

// besideFChart sets the simulated shares beside f-chart's. Each is of its own demand, since f-chart knows no holidays.
func (y *yearly) besideFChart(c *chapter, r *results) {
	other := &y.CrossCheck.System
	own, name := y.methodName(y.used.Rules.Method.V), y.methodName(y.CrossCheck.Method)
	fixed := func(id, label string, u unit.Unit, decimals int, values ...float64) *f.Var {
		v := y.simulated("fchart_"+id, label, "", u, decimals, values...)
		v.Source = y.t("origin.value")
		return v
	}
	demand := fixed("demand", y.t("hourly.demand_by", plain(name)), unit.KWh, 1, pluck(other.Months[:], func(m *calc.Month) float64 { return m.DemandKWh })...)
	shares := fixed("shares", y.t("hourly.share_by", plain(name)), unit.Fraction, 1, pluck(other.Months[:], func(m *calc.Month) float64 {
		if m.DemandKWh == 0 {
			return 0
		}
		return m.SolarKWh / m.DemandKWh
	})...)
	share := fixed("share", shares.Label, unit.Fraction, 1, other.SolarFraction)
	ownShares := y.worked("shares", y.t("hourly.share_by", plain(own)), "", unit.Fraction, 1, f.Ratio(r.solar, r.demand))
	ownShare := y.worked("share", ownShares.Label, "", unit.Fraction, 1, r.share)

	c.add(document.Heading{Text: y.t("sizing.cross_check")})
	c.addProse(y.t("hourly.beside", share, ownShare, y.input(schema.FChartTemperature)))
	c.add(document.Chart{
		Caption: y.t("hourly.beside_chart"), YTitle: unit.Fraction.Label(y.lang), Categories: y.lang.ShortMonths(),
		Series: []document.Series{{Var: ownShares, Name: own}, {Var: shares, Name: name, Colour: 1}},
	}, y.monthTable(y.t("hourly.beside_chart"),
		document.Column{Var: r.demand, Total: r.demandKWh, Heading: y.t("hourly.demand_by", plain(own))}, document.Column{Var: ownShares, Total: ownShare},
		y.summed(demand), document.Column{Var: shares, Total: share}))
}

// dailyValues is the workbook's sheet of the 365 days.
func (y *yearly) dailyValues() document.Section {
	grid := document.Grid{Columns: []document.GridColumn{
		{Heading: y.t("sheet.month"), Width: 12}, {Heading: y.t("hourly.day_of_month"), Width: 6, Right: true}, {Heading: y.t("hourly.weekday"), Width: 10},
	}}
	var conversions []func(float64) float64
	heading := func(label string, worked unit.Unit) {
		u, convert := y.units.Column(worked)
		conversions = append(conversions, convert)
		grid.Columns = append(grid.Columns, document.GridColumn{
			Heading: fmt.Sprintf("%s (%s)", label, u.Label(y.lang)), Width: 12, Right: true, AsBuilt: true,
		})
	}
	for _, key := range []string{"hourly.demand", "hourly.collected", "hourly.backup", "hourly.unmet", "hourly.dumped", "hourly.tank_loss", "hourly.stored", "hourly.forgone"} {
		heading(y.t(key), unit.KWh)
	}
	for _, key := range []string{"hourly.day_lowest", "hourly.day_mean", "hourly.day_highest"} {
		heading(y.t(key), unit.Celsius)
	}
	weekdays := y.weekdays()
	grid.Rows = func(yield func([]document.Cell) bool) {
		var row []document.Cell
		for m, month := range y.lang.Months() {
			first, end := climate.MonthHours(m)
			for d := first / 24; d < end/24; d++ {
				p := &y.hours.Days[d]
				row = append(row[:0], document.TextCell(month), document.NumberCell(float64(d-first/24+1)), document.TextCell(weekdays[d%7]))
				for i, v := range [...]float64{
					p.DemandKWh, p.CollectedKWh, p.BackupKWh, p.UnmetKWh, p.DumpedKWh, p.TankLossKWh, p.StoredChangeKWh, p.ForgoneKWh,
					p.TankMinC, p.TankMeanC, p.TankMaxC,
				} {
					row = append(row, document.Cell{Number: conversions[i](v), IsNumber: true, Decimals: 1})
				}
				if !yield(row) {
					return
				}
			}
		}
	}
	name := y.t("hourly.days_sheet")
	return document.Section{Title: name, Sheet: name, Medium: document.Workbook, Blocks: []document.Block{grid}}
}
