package starter

import (
	"strconv"

	"sunsheet/report/internal/model/document"
)

// guide says what the workbook holds and what to do with it.
func (l layout) guide(sheets []document.Detail) []document.Block {
	lang := l.Language
	fill, more := lang.Text("starter.step_table", lang.Text("sheet.buildings")), lang.Text("starter.step_columns")
	if l.Form {
		fill, more = lang.Text("starter.step_form", lang.Text("sheet.project")), lang.Text("starter.step_lines")
	}
	var steps, methods []document.Detail
	for i, text := range []string{fill, more, lang.Text("starter.step_check"), lang.Text("starter.step_build")} {
		steps = append(steps, document.Detail{Label: lang.Text("starter.step", strconv.Itoa(i+1)), Text: text})
	}
	for _, m := range l.methods {
		methods = append(methods, document.Detail{Label: m.Label(lang), Text: lang.Text("starter.needs_" + m.Key)})
	}
	blocks := []document.Block{
		document.Note{Lines: l.About},
		document.Heading{Text: lang.Text("starter.steps")}, document.Details{Items: steps},
		document.Heading{Text: lang.Text("starter.needs")}, document.Details{Items: methods},
	}
	if len(sheets) > 1 {
		blocks = append(blocks, document.Heading{Text: lang.Text("starter.sheets")}, document.Details{Items: sheets})
	}
	return blocks
}
