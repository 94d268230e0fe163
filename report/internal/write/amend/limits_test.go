package amend

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"sunsheet/report/internal/model/document"
)

// each writes a format for the numbers from 1 to n.
func each(n int, format string) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, format, i+1)
	}
	return text.String()
}

func merged(n int) string {
	return "<mergeCells>" + each(n, `<mergeCell ref="H%d:I%[1]d"/>`) + "</mergeCells>"
}

func rows(xml string) string { return "<sheetData>" + xml + "</sheetData>" }

func placeholders(n int) string {
	return rows(`<row r="1"><c r="A1" t="inlineStr"><is><t>` + strings.Repeat("{{a}}", n) + `</t></is></c></row>`)
}

var wideRows = each(200, `<row r="%d"><c r="XFD%[1]d"/></row>`)

func TestTheLimitsOfAForm(t *testing.T) {
	t.Parallel()
	for name, sheet := range map[string]string{
		"bytes":                     strings.Repeat(" ", MaxFormBytes),
		"formatted cells":           rows(wideRows),
		"cells after an extension":  rows(`<row><extLst/></row>` + wideRows),
		"rules":                     strings.Repeat("<dataValidation/>", MaxFormSize+1),
		"rows without numbers":      rows(strings.Repeat("<row/>", maxUnnumbered+1)),
		"merged ranges":             merged(MaxFormPlaces + 1),
		"placeholders":              placeholders(MaxFormPlaces + 1),
		"places, with the one name": placeholders(MaxFormPlaces-10) + merged(10),
	} {
		if _, err := OpenForm(workbookOf(t, sheet, "S!$B$1")); !errors.Is(err, ErrFormTooLarge) {
			t.Errorf("too many %s gave %v", name, err)
		}
	}
	if _, err := OpenForm(workbookOf(t, placeholders(MaxFormPlaces-11)+merged(10), "S!$B$1")); err != nil {
		t.Errorf("on the limit: %v", err)
	}
}

func TestASheetThatExcelizeCannotHoldHasNoRoom(t *testing.T) {
	t.Parallel()
	for name, sheet := range map[string]string{
		"formatted cells":          rows(wideRows),
		"cells after an extension": rows(`<row><extLst/></row>` + wideRows),
		"rows without numbers":     rows(strings.Repeat("<row/>", maxUnnumbered+1)),
		"merged ranges":            merged(maxMerged + 1),
		"columns":                  "<cols>" + strings.Repeat(`<col min="1" max="16384"/>`, 2) + "</cols>",
	} {
		for _, refresh := range []bool{false, true} {
			column := Column{Heading: "h", Cells: []document.Cell{{Text: "a"}}}
			_, err := Append(workbookOf(t, sheet, ""), Results{Sheet: "S", Rows: []int{1}, Columns: []Column{column}, Refresh: refresh})
			if !errors.Is(err, ErrNoRoom) {
				t.Errorf("too many %s, with Refresh %t, gave %v", name, refresh, err)
			}
		}
	}
}
