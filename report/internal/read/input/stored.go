package input

import (
	"strings"

	"sunsheet/calc"
	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// Stored is what a completed workbook showed when it was saved. A figure that it did not show is blank.
type Stored struct {
	// Status is empty where the workbook gave no verdict.
	Status                   calc.Status
	SolarFraction, DemandKWh calc.Number
	// Used holds the numbers that its formulas read: one for a field, or one for each month.
	Used map[*schema.Field][]float64
}

// Stored is nil for any file but a completed workbook.
func (f *File) Stored() *Stored {
	if len(f.used) == 0 {
		return nil
	}
	named := func(name string) calc.Number {
		if c, ok := f.Book.Named(name); ok && c.Kind == grid.Number {
			return calc.Give(c.Number)
		}
		return calc.Number{}
	}
	s := &Stored{
		Status: verdictOn(&f.Book.Sheets[0]), SolarFraction: named("solar_fraction"), DemandKWh: named("demand_kwh"),
		Used: map[*schema.Field][]float64{},
	}
	for _, u := range f.used {
		if u.cell.Kind == grid.Number {
			s.Used[u.Field] = append(s.Used[u.Field], u.cell.Number)
		}
	}
	return s
}

// verdictOn reads the banner of a workbook's first sheet.
func verdictOn(sheet *grid.Sheet) calc.Status {
	for _, row := range sheet.Rows {
		for _, lang := range wording.Languages() {
			switch c := row.At(0); {
			case !c.Formula:
			case strings.HasPrefix(c.Text, lang.Text("answer.complies", "")):
				return calc.Pass
			case strings.HasPrefix(c.Text, lang.Text("answer.fails", "")):
				return calc.Fail
			}
		}
	}
	return ""
}
