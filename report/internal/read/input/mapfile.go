package input

import (
	"bytes"
	"slices"
	"strconv"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/parse"
	"sunsheet/report/internal/schema/mapping"
	"sunsheet/report/internal/text/wording"
)

// The limits of a map.
const (
	MaxMapBytes         = 2 << 20
	maxMapUnpackedBytes = 32 << 20
	maxMapRows          = 10_000
)

// ErrMapTooLarge is the refusal of a map beyond the limits.
var ErrMapTooLarge = wording.New("map.too_large",
	integer(MaxMapBytes>>20), integer(maxMapUnpackedBytes>>20), wording.Exact(maxMapRows))

var (
	mapHeadingWords = parse.Lazy("alias.map_heading")
	mapFieldWords   = parse.Lazy("alias.map_field")
	mapValueWords   = parse.Lazy("alias.map_value")
	mapMeansWords   = parse.Lazy("alias.map_means")
	mapGuessWords   = parse.Lazy("map.column_guess")
	mapSheetWords   = parse.Lazy("map.column_sheet")
)

// mapColumns are the places of a map's columns. One that is absent is −1.
type mapColumns struct{ heading, field, value, means, guess, sheet int }

// mapColumnsIn reads a row as a map's headings, and reports whether it is one.
func mapColumnsIn(row grid.Row) (mapColumns, bool) {
	find := func(words parse.Words) int {
		if i := slices.IndexFunc(row.Cells, func(c grid.Cell) bool { return words.Has(c.Text) }); i >= 0 {
			return int(row.Cells[i].Column)
		}
		return -1
	}
	c := mapColumns{field: find(mapFieldWords())}
	if c.field < 0 {
		return c, false
	}
	c.heading, c.value, c.means = find(mapHeadingWords()), find(mapValueWords()), find(mapMeansWords())
	c.guess, c.sheet = find(mapGuessWords()), find(mapSheetWords())
	return c, c.heading >= 0 || c.value >= 0 && c.means >= 0
}

// ReadMap reads a map from the bytes of a workbook or a text file. The error is a *wording.Message.
func ReadMap(name string, data []byte) (*mapping.Map, error) {
	if len(data) > MaxMapBytes || grid.UnpacksBeyond(data, maxMapUnpackedBytes) {
		return nil, ErrMapTooLarge
	}
	book, err := grid.ReadFrom(name, bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, err
	}
	var m *mapping.Map
	rows := 0
	for _, s := range book.Sheets {
		if rows += len(s.Rows); rows > maxMapRows {
			return nil, ErrMapTooLarge
		}
		var columns *mapColumns
		for _, row := range s.Rows {
			if c, ok := mapColumnsIn(row); ok {
				if columns = &c; m == nil {
					m = &mapping.Map{}
				}
			} else if columns != nil {
				columns.readRow(row, m)
			}
		}
	}
	if m == nil {
		return nil, wording.Say("map.no_headings")
	}
	return m, nil
}

// readRow adds what a row says. One that leaves its field or its meaning blank says nothing yet.
func (c *mapColumns) readRow(row grid.Row, m *mapping.Map) {
	text := func(column int) string { return normalText(row.At(column)) }
	field := withoutLabel(text(c.field))
	if field == "" {
		return
	}
	if heading := text(c.heading); heading != "" {
		m.Headings = append(m.Headings, mapping.Heading{
			Text: heading, Sheet: text(c.sheet), Field: field, Guessed: field == text(c.guess), Cell: grid.Address(row.Index, c.field),
		})
	}
	if value, means := text(c.value), text(c.means); value != "" && means != "" {
		if cell := row.At(c.means); cell.Kind == grid.Number && !cell.Percent {
			means = oneReading(cell.Number)
		}
		m.Meanings = append(m.Meanings, mapping.Meaning{Field: field, Value: value, Means: means, Cell: grid.Address(row.Index, c.means)})
	}
}

// oneReading writes a number so that 1.125 cannot pass for a thousand and more.
func oneReading(v float64) string {
	text := strconv.FormatFloat(v, 'f', -1, 64)
	if f, _ := parse.Number(text); f.Ambiguous {
		return text + "0"
	}
	return text
}
