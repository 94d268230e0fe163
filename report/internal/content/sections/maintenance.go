package sections

import (
	"slices"

	"sunsheet/report/internal/model/document"
)

// largeFieldM2 is the area above which it is usual to service a system twice a year.
const largeFieldM2 = 20

// maintenance is a short plan of usual practice.
func (y *yearly) maintenance() document.Section {
	c := y.chapter("maintenance.title", "notes.sheet")
	c.Medium = document.Print
	const quarterly, yearly = "maintenance.quarterly", "maintenance.yearly"
	service := yearly
	if y.System.AreaM2 > largeFieldM2 {
		service = "maintenance.twice"
	}
	var rows [][]document.Cell
	for _, task := range [][3]string{
		{"maintenance.collectors", "maintenance.collectors_task", quarterly},
		{"maintenance.circuit", "maintenance.circuit_task", quarterly},
		{"maintenance.controls", "maintenance.controls_task", service},
		{"maintenance.safety", "maintenance.safety_task", service},
		{"maintenance.fluid", "maintenance.fluid_task", yearly},
		{"maintenance.tank", "maintenance.tank_task", yearly},
		{"layout.dwellings", y.layoutWording().dwellingsTask, yearly},
	} {
		if task[1] = y.ofLayout(task[1]); task[1] == "" {
			continue
		}
		rows = append(rows, []document.Cell{{Text: y.t(task[0]), Bold: true}, document.TextCell(y.t(task[1])), document.TextCell(y.t(task[2]))})
	}
	intro := y.t("maintenance.intro")
	if y.RequiredFraction > 0 && !y.rules.superseded {
		intro += " " + y.t("maintenance.book")
	}
	c.add(document.Paragraph{Text: intro}, document.Grid{Rows: slices.Values(rows), Columns: []document.GridColumn{
		{Heading: y.t("maintenance.part"), Width: 22}, {Heading: y.t("maintenance.task"), Width: 70}, {Heading: y.t("maintenance.interval"), Width: 14},
	}})
	return c.Section
}
