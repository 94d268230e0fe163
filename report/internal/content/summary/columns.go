package summary

import (
	"slices"

	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// column is one thing said about every building: a number, or else whatever words gives.
type column struct {
	key      string
	unit     unit.Unit
	width    float64
	decimals int
	number   func(*Row) *float64
	words    func(wording.Language, *Row) document.Cell
}

func (c column) heading(lang wording.Language) string {
	if label := c.unit.Label(lang); label != "" {
		return lang.Text(c.key) + " (" + label + ")"
	}
	return lang.Text(c.key)
}

func (c column) cell(lang wording.Language, r *Row) document.Cell {
	if c.number == nil {
		return c.words(lang, r)
	}
	v := c.number(r)
	if v == nil {
		return document.Cell{}
	}
	return document.Cell{Number: *v, IsNumber: true, Decimals: c.decimals, Fraction: c.unit == unit.Fraction}
}

func figure(key string, u unit.Unit, decimals int, number func(*Row) *float64) column {
	return column{key: key, unit: u, width: 11, decimals: decimals, number: number}
}

// within reads a number of a part that a record may lack.
func within[T any](part func(*Row) *T, number func(*T) *float64) func(*Row) *float64 {
	return func(r *Row) *float64 {
		if p := part(r); p != nil {
			return number(p)
		}
		return nil
	}
}

func text(key string, width float64, words func(*Row) string) column {
	return column{key: key, width: width, words: func(_ wording.Language, r *Row) document.Cell { return document.TextCell(words(r)) }}
}

func choice(key string, field *schema.Field, value func(*Row) string) column {
	return column{key: key, width: 17, words: func(lang wording.Language, r *Row) document.Cell {
		return document.TextCell(field.ChoiceLabel(lang, value(r)))
	}}
}

var (
	building = column{key: "summary.building", width: 34, words: func(_ wording.Language, r *Row) document.Cell {
		return document.Cell{Text: r.Label, Link: r.Report}
	}}
	status = column{key: "summary.status", width: 11, words: func(lang wording.Language, r *Row) document.Cell {
		cell := Status(lang, r.Status)
		if r.passesSuperseded() {
			cell.Tone = document.Caution
		}
		return cell
	}}
	method     = choice("summary.method", schema.MethodField, func(r *Row) string { return r.Method })
	regulation = choice("summary.regulation", schema.RegulationField, func(r *Row) string { return r.Regulation })

	dailyLitres = figure("summary.daily_litres", unit.LitrePerDay, 0, func(r *Row) *float64 { return r.DailyLitres })
	collectors  = figure("summary.collectors", unit.None, 0, func(r *Row) *float64 { return r.Collectors })
	area        = figure("summary.area", unit.SquareMetre, 1, func(r *Row) *float64 { return r.AreaM2 })
	tank        = figure("summary.tank", unit.Litre, 0, func(r *Row) *float64 { return r.StorageL })
	demand      = figure("summary.demand", unit.KWh, 0, func(r *Row) *float64 { return r.DemandKWh })
	solar       = figure("summary.solar", unit.KWh, 0, func(r *Row) *float64 { return r.SolarKWh })
	share       = figure("summary.share", unit.Fraction, 1, func(r *Row) *float64 { return r.SolarFraction })
	required    = figure("summary.required", unit.Fraction, 0, func(r *Row) *float64 { return r.RequiredFraction })
	local       = figure("summary.local", unit.Fraction, 0, func(r *Row) *float64 { return r.LocalFraction })
	// renewable is shown only where something adds to the solar heat, since it otherwise repeats the solar share.
	renewable = figure("summary.renewable", unit.Fraction, 1, func(r *Row) *float64 {
		if counted(r) == r.SolarFraction {
			return nil
		}
		return r.RenewableFraction
	})
	poolCollectors = figure("summary.pool_collectors", unit.None, 0,
		within(func(r *Row) *result.Pool { return r.Pool }, func(p *result.Pool) *float64 { return &p.Collectors }))
	poolShare = figure("summary.pool_share", unit.Fraction, 1,
		within(func(r *Row) *result.Pool { return r.Pool }, func(p *result.Pool) *float64 { return &p.RenewableFraction }))
	currency = text("summary.currency", 9, func(r *Row) string {
		if r.Economics == nil {
			return ""
		}
		return r.Economics.Currency
	})
)

// counted is the share that is held against the requirement.
func counted(r *Row) *float64 {
	if r.RenewableFraction != nil && *r.RenewableFraction > *r.SolarFraction {
		return r.RenewableFraction
	}
	return r.SolarFraction
}

func designColumns() []column {
	return []column{method, regulation, dailyLitres, collectors, area, tank, demand, solar, share, renewable, required, local,
		poolCollectors, poolShare}
}

func hourlyColumns() []column {
	of := func(key string, u unit.Unit, decimals int, number func(*result.Hourly) *float64) column {
		return figure(key, u, decimals, within(func(r *Row) *result.Hourly { return r.Hourly }, number))
	}
	return []column{
		of("summary.collected", unit.KWh, 0, func(h *result.Hourly) *float64 { return &h.CollectedKWh }),
		of("summary.backup", unit.KWh, 0, func(h *result.Hourly) *float64 { return &h.BackupKWh }),
		of("summary.dumped", unit.KWh, 0, func(h *result.Hourly) *float64 { return &h.DumpedKWh }),
		of("summary.forgone", unit.KWh, 0, func(h *result.Hourly) *float64 { return &h.ForgoneKWh }),
		of("summary.unmet", unit.KWh, 0, func(h *result.Hourly) *float64 { return &h.UnmetKWh }),
		of("summary.tank_loss", unit.KWh, 0, func(h *result.Hourly) *float64 { return &h.TankLossKWh }),
		of("summary.tank_min", unit.Celsius, 1, func(h *result.Hourly) *float64 { return &h.TankMinC }),
		of("summary.tank_mean", unit.Celsius, 1, func(h *result.Hourly) *float64 { return &h.TankMeanC }),
		of("summary.tank_max", unit.Celsius, 1, func(h *result.Hourly) *float64 { return &h.TankMaxC }),
	}
}

var (
	dailyLoad = figure("summary.load", unit.KWhPerDay, 1,
		within(func(r *Row) *result.Screening { return r.Screening }, func(s *result.Screening) *float64 { return &s.LoadKWhDay }))
	usefulHeat = figure("summary.useful", unit.MJPerM2, 2,
		within(func(r *Row) *result.CollectorDay { return r.CollectorDay }, func(d *result.CollectorDay) *float64 { return &d.UsefulMJM2 }))
)

func floridaColumns() []column {
	of := func(key string, u unit.Unit, decimals int, number func(*result.FSEC) *float64) column {
		return figure(key, u, decimals, within(func(r *Row) *result.FSEC { return r.FSEC }, number))
	}
	return []column{
		of("summary.daily_litres", unit.GallonPerDay, 0, func(f *result.FSEC) *float64 { return &f.Gallons }),
		of("summary.tank", unit.Gallon, 0, func(f *result.FSEC) *float64 { return &f.TankGallons }),
		of("summary.load", unit.BtuPerDay, 0, func(f *result.FSEC) *float64 { return &f.BtuNeed }),
		of("summary.penalty", unit.None, 2, func(f *result.FSEC) *float64 { return &f.Penalty }),
		of("summary.rating", unit.BtuPerDay, 0, func(f *result.FSEC) *float64 { return &f.RatingRequired }),
	}
}

// moneyColumnsOf names the currency in the headings if some rows share one, and otherwise gives it a column.
func moneyColumnsOf(rows []*Row) []column {
	currencies := map[string]bool{}
	shared := ""
	for _, r := range rows {
		if e := r.Economics; e != nil && (e.Cost != nil || e.AnnualSaving != nil) {
			shared, currencies[e.Currency] = e.Currency, true
		}
	}
	columns := moneyColumns()
	if len(currencies) > 1 {
		return columns
	}
	for i := range columns {
		columns[i].unit = columns[i].unit.Money(shared)
	}
	return slices.DeleteFunc(columns, func(c column) bool { return c.key == currency.key })
}

func moneyColumns() []column {
	of := func(key string, u unit.Unit, decimals int, number func(*result.Economics) *float64) column {
		return figure(key, u, decimals, within(func(r *Row) *result.Economics { return r.Economics }, number))
	}
	return []column{
		of("summary.saved", unit.KWh, 0, func(e *result.Economics) *float64 { return &e.SavedKWh }),
		of("summary.cost", unit.Currency, 0, func(e *result.Economics) *float64 { return e.Cost }),
		of("summary.saving", unit.Currency, 0, func(e *result.Economics) *float64 { return e.AnnualSaving }),
		currency,
		of("summary.payback", unit.Years, 1, func(e *result.Economics) *float64 { return e.PaybackYears }),
		of("summary.sir", unit.None, 2, func(e *result.Economics) *float64 { return e.SIR }),
		of("summary.co2", unit.Kilogram, 0, func(e *result.Economics) *float64 { return e.CO2Kg }),
	}
}

// resultColumns is every result of every method.
func resultColumns() []column {
	return slices.Concat(designColumns(), []column{spareSun, simulated}, hourlyColumns(), []column{dailyLoad, usefulHeat},
		floridaColumns(), moneyColumns(), lossColumns(), equipmentColumns(), []column{margins})
}

// filled drops the columns that are empty in every row.
func filled(lang wording.Language, rows []*Row, columns []column) []column {
	return slices.DeleteFunc(slices.Clone(columns), func(c column) bool {
		return !slices.ContainsFunc(rows, func(r *Row) bool { return c.cell(lang, r) != document.Cell{} })
	})
}

// table has a line for each row, and those of the columns that say something.
func table(lang wording.Language, rows []*Row, columns ...column) document.Grid {
	columns = filled(lang, rows, columns)
	var g document.Grid
	for _, c := range columns {
		g.Columns = append(g.Columns, document.GridColumn{Heading: c.heading(lang), Width: c.width, Right: c.number != nil})
	}
	g.Rows = func(yield func([]document.Cell) bool) {
		for _, r := range rows {
			cells := make([]document.Cell, len(columns))
			for i, c := range columns {
				cells[i] = c.cell(lang, r)
			}
			if !yield(cells) {
				return
			}
		}
	}
	return g
}

// Brief is the few figures of each building that fit across a terminal.
func Brief(lang wording.Language, rows []Row) document.Grid {
	id := text("summary.id", 0, func(r *Row) string { return r.ID })
	file := text("summary.file", 0, func(r *Row) string { return r.File })
	methodKey := text("summary.method", 0, func(r *Row) string { return r.Method })
	columns := []column{id, status, methodKey, collectors, area, tank, share, renewable, required, local, poolShare}
	if slices.ContainsFunc(rows, func(r Row) bool { return r.Source != rows[0].Source }) {
		columns = slices.Insert(columns, 0, file)
	}
	return table(lang, (&Portfolio{Rows: rows}).all(), columns...)
}
