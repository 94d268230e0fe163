package summary

import (
	"slices"

	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/unit"
)

// equipmentColumns are the quantities of a building's schedule, beyond its collectors and its storage.
func equipmentColumns() []column {
	of := func(key string, u unit.Unit, number func(*result.Equipment) *float64) column {
		return figure(key, u, 0, within(func(r *Row) *result.Equipment { return r.Equipment }, func(e *result.Equipment) *float64 {
			if *number(e) == 0 {
				return nil
			}
			return number(e)
		}))
	}
	return []column{
		of("summary.rows", unit.None, func(e *result.Equipment) *float64 { return &e.Rows }),
		of("summary.tanks", unit.None, func(e *result.Equipment) *float64 { return &e.Tanks }),
		of("summary.exchangers", unit.None, func(e *result.Equipment) *float64 { return &e.Exchangers }),
		of("summary.pumps", unit.None, func(e *result.Equipment) *float64 { return &e.Pumps }),
		of("summary.vessel", unit.Litre, func(e *result.Equipment) *float64 { return &e.VesselL }),
		of("summary.pipe", unit.Metre, func(e *result.Equipment) *float64 { return &e.PipeM }),
		of("summary.loop", unit.Metre, func(e *result.Equipment) *float64 { return &e.LoopM }),
		of("summary.fluid", unit.Litre, func(e *result.Equipment) *float64 { return &e.FluidL }),
	}
}

func lossColumns() []column {
	of := func(key string, number func(*result.Losses) *float64) column {
		return figure(key, unit.KWh, 0, within(func(r *Row) *result.Losses { return r.Losses }, number))
	}
	return []column{
		of("summary.loop_loss", func(l *result.Losses) *float64 { return &l.LoopKWh }),
		of("summary.storage_loss", func(l *result.Losses) *float64 { return &l.StorageKWh }),
	}
}

// quantities totals the buildings' schedules. It is nil where none has one.
func (p *Portfolio) quantities() []document.Block {
	lang, rows := p.Language, p.where(func(r *Row) bool { return r.Equipment != nil })
	if rows == nil {
		return nil
	}
	var lines [][]document.Cell
	for _, c := range filled(lang, rows, slices.Concat([]column{collectors, area, tank, poolCollectors}, equipmentColumns())) {
		total, buildings := document.Cell{IsNumber: true, Decimals: c.decimals}, 0
		for _, r := range rows {
			if v := c.number(r); v != nil {
				total.Number, buildings = total.Number+*v, buildings+1
			}
		}
		lines = append(lines, []document.Cell{document.TextCell(c.heading(lang)), total, document.NumberCell(float64(buildings))})
	}
	return []document.Block{document.Grid{Whole: true, Rows: slices.Values(lines), Columns: []document.GridColumn{
		{Heading: lang.Text("schedule.item"), Width: 40}, {Heading: lang.Text("uses.total"), Width: 14, Right: true},
		{Heading: lang.Text("summary.in_buildings"), Width: 14, Right: true},
	}}}
}
