package grid

import (
	"strconv"

	"sunsheet/report/internal/text/wording"
)

// The limits of one file, over all its sheets. Cells and rows that hold nothing do not count.
const (
	MaxUnpackedBytes = 1 << 30   // a workbook, once unzipped
	MaxLoadedBytes   = 256 << 20 // a file that is held in memory, to be decrypted or copied
	MaxTextBytes     = 64 << 20  // a CSV file, or all the text of a workbook
	MaxCells         = 4_000_000 // 100,000 rows of 40 filled cells
	MaxRows          = 500_000
	MaxSharedStrings = 2_000_000 // the different texts of a workbook
	MaxCellBytes     = 1 << 20   // one cell's text
	MaxEntries       = 200_000   // sheets, styles, names, properties and merged ranges together
	// MaxFormulas bounds the formulas without a stored result that are worked out. The rest are Broken.
	MaxFormulas = 200_000
)

// The size of a sheet in Excel and LibreOffice.
const (
	sheetRows    = 1 << 20
	sheetColumns = 1 << 14
)

// budget counts what a file has used of the limits.
type budget struct {
	cells, rows, textBytes, entries int
}

// check returns an error once a limit is passed.
func (b *budget) check() error {
	switch {
	case b.cells > MaxCells:
		return tooMany("grid.limit_cells", MaxCells)
	case b.rows > MaxRows:
		return tooMany("grid.limit_rows", MaxRows)
	case b.textBytes > MaxTextBytes:
		return tooMany("grid.limit_text", MaxTextBytes>>20)
	case b.entries > MaxEntries:
		return tooMany("grid.limit_entries", MaxEntries)
	}
	return nil
}

// entry counts one thing that is kept apart from the cells, with its text.
func (b *budget) entry(texts ...string) error {
	b.entries++
	for _, t := range texts {
		b.textBytes += len(t)
	}
	return b.check()
}

// tooMany groups the limit's digits with spaces, which read well in every language.
func tooMany(key string, limit int) error {
	digits := strconv.Itoa(limit)
	for i := len(digits) - 3; i > 0 && limit > 9999; i -= 3 {
		digits = digits[:i] + " " + digits[i:]
	}
	return wording.Say(key, digits)
}

func errLongCell() error { return tooMany("grid.limit_cell_text", MaxCellBytes>>20) }
