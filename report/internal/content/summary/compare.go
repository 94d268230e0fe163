package summary

import (
	"cmp"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"sunsheet/calc"
	"sunsheet/calc/hourly"
	"sunsheet/report/internal/content/form"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/unit"
	"sunsheet/report/internal/text/wording"
)

// comparison sets a few alternatives side by side, one in each column.
type comparison struct {
	lang wording.Language
	rows []*Row
	// designs has none for a row with errors.
	designs map[*Row]*calc.Design
}

// comparisons gives each group of alternatives a section.
func (p *Portfolio) comparisons(sets [][]*Row, medium document.Medium) []document.Section {
	var sections []document.Section
	for _, set := range sets {
		for _, group := range inGroups(set) {
			c := comparison{p.Language, group, map[*Row]*calc.Design{}}
			for _, r := range group {
				if d := r.Source.Design(r.Index); d != nil {
					c.designs[r] = d
				}
			}
			s := document.Section{Title: c.lang.Text("summary.title_variants", set[0].Label), Sheet: c.lang.Text("summary.sheet_variants")}
			s.Blocks = slices.Concat(c.differences(), c.table("summary.results", c.results()), c.table("summary.balance", c.balance()))
			if medium == document.Print {
				s.Blocks = slices.Concat(s.Blocks, c.sharesChart(), c.tanksChart())
			} else {
				s.Blocks = append(s.Blocks, c.table("summary.by_month", c.months())...)
			}
			sections = append(sections, s)
		}
	}
	return sections
}

// nameOf is short, for a column or a legend. Alternatives often share their name, and then go by their ids.
func (c *comparison) nameOf(r *Row) string {
	if slices.ContainsFunc(c.rows, func(other *Row) bool { return other != r && other.Name == r.Name }) {
		return r.ID
	}
	return r.Label
}

var none = document.TextCell("–")

func (c *comparison) table(titleKey string, lines [][]document.Cell) []document.Block {
	if lines == nil {
		return nil
	}
	g := document.Grid{Whole: true, Rows: slices.Values(lines), Columns: []document.GridColumn{{Heading: c.lang.Text(titleKey), Width: 40}}}
	for _, r := range c.rows {
		g.Columns = append(g.Columns, document.GridColumn{Heading: strings.Replace(c.nameOf(r), r.ID+" · ", r.ID+"\n", 1), Width: 22, Right: true})
	}
	return []document.Block{g}
}

func (c *comparison) line(label string, u unit.Unit, cell func(*Row) document.Cell) []document.Cell {
	if name := u.Label(c.lang); name != "" && u != unit.Fraction {
		label += " (" + name + ")"
	}
	line := []document.Cell{document.TextCell(label)}
	for _, r := range c.rows {
		line = append(line, cmp.Or(cell(r), none))
	}
	return line
}

func (c *comparison) lines(columns ...column) (lines [][]document.Cell) {
	for _, col := range filled(c.lang, c.rows, columns) {
		lines = append(lines, c.line(c.lang.Text(col.key), col.unit, func(r *Row) document.Cell { return col.cell(c.lang, r) }))
	}
	return lines
}

// differences has a line for each input that some alternative states, and that those who read it do not share.
func (c *comparison) differences() []document.Block {
	var lines [][]document.Cell
	for _, f := range schema.All() {
		stated, values := false, map[any]bool{}
		for _, r := range c.rows {
			if p := c.reading(r, f); p != nil {
				stated, values[valueOf(f, p)] = stated || f.Origin(p).Stated(), true
			}
		}
		if stated && len(values) > 1 && !f.IsDescriptive() {
			lines = append(lines, c.line(f.Label(c.lang), f.Unit.Money(c.currency()), func(r *Row) document.Cell { return c.input(r, f) }))
		}
	}
	if lines == nil {
		return []document.Block{document.Paragraph{Text: c.lang.Text("summary.no_differences")}}
	}
	return c.table("summary.differences", lines)
}

// reading returns the inputs that a row's design used, if its method reads a field.
func (c *comparison) reading(r *Row, f *schema.Field) *calc.Project {
	if d := c.designs[r]; d != nil && schema.MethodOf(&d.Used).Reads(f) {
		return &d.Used
	}
	return nil
}

// currency is the one that the alternatives share, if they do.
func (c *comparison) currency() string {
	all := map[string]bool{}
	last := ""
	for _, d := range c.designs {
		last = d.Used.Money.Currency.V
		all[last] = true
	}
	if len(all) > 1 {
		return ""
	}
	return last
}

// valueOf is a field's value in a form that can be compared, and nil for a blank.
func valueOf(f *schema.Field, p *calc.Project) any {
	switch {
	case f.Origin(p) == calc.Blank:
		return nil
	case f.Series != nil:
		return f.Series(p).V
	}
	return form.Cell(f, p, 0, wording.English)
}

func (c *comparison) input(r *Row, f *schema.Field) document.Cell {
	p := c.reading(r, f)
	if p == nil || f.Origin(p) == calc.Blank {
		return document.Cell{}
	}
	cell := form.Cell(f, p, 0, c.lang)
	switch {
	case f.Kind == schema.Path:
		cell.Text = filepath.Base(cell.Text)
	case f.Series != nil && slices.Min(f.Series(p).V[:]) != slices.Max(f.Series(p).V[:]):
		months, sum := f.Series(p).V[:], 0.0
		for _, x := range months {
			sum += x
		}
		digits := func(x float64) string { return c.lang.Exact(wording.Round(x, 2)) }
		return document.TextCell(c.lang.Text("summary.monthly", digits(slices.Min(months)), digits(slices.Max(months)), digits(sum/12)))
	case !f.Origin(p).Stated():
		cell.Number = wording.Round(cell.Number, 3) // what was worked out has a tail of digits that nobody typed
	}
	return cell
}

// ofYear makes a column of a figure that only a design over the year has.
func (c *comparison) ofYear(key string, u unit.Unit, decimals int, number func(*calc.Design) *float64) column {
	return figure(key, u, decimals, func(r *Row) *float64 {
		if d := c.designs[r]; d != nil && d.Yearly != nil {
			return number(d)
		}
		return nil
	})
}

// shareIn is the solar share of some months together, counted from 0, and nil where they have no demand.
func shareIn(d *calc.Design, months ...int) *float64 {
	var solarKWh, demandKWh float64
	for _, m := range months {
		month := &d.Yearly.System.Months[m]
		solarKWh, demandKWh = solarKWh+month.SolarKWh, demandKWh+month.DemandKWh
	}
	if demandKWh == 0 {
		return nil
	}
	return new(solarKWh / demandKWh)
}

func (c *comparison) results() [][]document.Cell {
	summer := func(key string, south bool, months ...int) column {
		return c.ofYear(key, unit.Fraction, 1, func(d *calc.Design) *float64 {
			if (d.Used.Site.LatitudeDeg.V < 0) != south {
				return nil
			}
			return shareIn(d, months...)
		})
	}
	return c.lines(slices.Concat(
		[]column{status, dailyLitres, collectors, area, tank, demand, solar, share},
		[]column{summer("summary.may_to_august", false, 4, 5, 6, 7), summer("summary.november_to_february", true, 10, 11, 0, 1)},
		[]column{renewable, required, dailyLoad, usefulHeat}, floridaColumns(), moneyColumnsOf(c.rows),
	)...)
}

// balance is what only a simulation gives.
func (c *comparison) balance() [][]document.Cell {
	simulated := func(key string, u unit.Unit, decimals int, number func(*calc.Project, *hourly.Period) *float64) column {
		return c.ofYear(key, u, decimals, func(d *calc.Design) *float64 {
			if d.Yearly.Hourly == nil {
				return nil
			}
			return number(&d.Used, &d.Yearly.Hourly.Year)
		})
	}
	ofDemand := func(key string, kWh func(*hourly.Period) float64) column {
		return simulated(key, unit.Fraction, 1, func(_ *calc.Project, year *hourly.Period) *float64 { return new(kWh(year) / year.DemandKWh) })
	}
	return c.lines(slices.Concat([]column{
		simulated("summary.power", unit.KW, 1, func(p *calc.Project, _ *hourly.Period) *float64 {
			if !p.Backup.PowerKW.IsSet() {
				return nil
			}
			return new(p.Backup.PowerKW.V)
		}),
		simulated("summary.power_needed", unit.KW, 1, func(_ *calc.Project, year *hourly.Period) *float64 {
			return new(math.Ceil(10*year.BackupNeededKW) / 10)
		}),
		ofDemand("summary.collected_share", func(y *hourly.Period) float64 { return y.CollectedKWh }),
		ofDemand("summary.backup_share", func(y *hourly.Period) float64 { return y.BackupKWh }),
		ofDemand("summary.forgone_share", func(y *hourly.Period) float64 { return y.ForgoneKWh }),
		ofDemand("summary.dumped_share", func(y *hourly.Period) float64 { return y.DumpedKWh }),
	}, hourlyColumns())...)
}

func (c *comparison) months() (lines [][]document.Cell) {
	for m := range 12 {
		col := c.ofYear("summary.share", unit.Fraction, 1, func(d *calc.Design) *float64 { return shareIn(d, m) })
		for _, line := range c.lines(col) {
			line[0].Text, lines = c.lang.Month(m), append(lines, line)
		}
	}
	return lines
}
