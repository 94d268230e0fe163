package starter

import (
	"slices"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/wording"
)

// CSV is a template as one table, with only the columns that the method needs first. Its error is a *wording.Message.
func CSV(o Options) (document.Grid, error) {
	b := example(o, false)
	switch {
	case o.Form:
		return document.Grid{}, wording.Say("starter.csv_form")
	case b.Hours != nil:
		return document.Grid{}, wording.Say("starter.csv_hours")
	}
	l := newLayout(b)
	shown, _ := l.buildingColumns()
	columns, rows := l.table(shown, l.projects())
	return document.Grid{Columns: columns, Rows: slices.Values(rows)}, nil
}
