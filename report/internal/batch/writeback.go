package batch

import (
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"sunsheet/report/internal/batch/outdir"
	"sunsheet/report/internal/content/summary"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/input"
	"sunsheet/report/internal/text/fileformat"
	"sunsheet/report/internal/text/wording"
	"sunsheet/report/internal/write/amend"
)

const (
	// resultsSuffix ends the stem of an input's copy with its results.
	resultsSuffix = ".results"
	// maxCopiedCells bounds the memory of a copy that is made from values.
	maxCopiedCells = 1_500_000
)

// copyStem is the name of a source's copy, without its extension.
func copyStem(s *Source) string {
	return strings.TrimSuffix(WithoutExtension(s.summary.Name), resultsSuffix) + resultsSuffix
}

// copyExtension is empty unless the source is an Excel workbook.
func (s *Source) copyExtension() string {
	if !s.File.Book.IsExcel {
		return ""
	}
	return amend.Extension(s.input.Data)
}

// original is the path of the file that the source is a written-back copy of, or else its own.
func (s *Source) original(book *grid.Book) string {
	path := filepath.FromSlash(book.Properties[fileformat.OriginalProperty])
	switch {
	case path == "" || !s.input.onDisk:
		return s.Path
	case filepath.IsAbs(path):
		return path
	}
	return filepath.Join(filepath.Dir(s.Path), path)
}

// beside is where a file that a cell names is to be found. A copy's cells were written for its original's folder.
func (s *Source) beside(path string) string {
	original := s.original(s.File.Book)
	if original == s.Path {
		return path
	}
	typed, err := filepath.Rel(filepath.Dir(s.Path), path)
	if _, missing := os.Stat(path); missing == nil || err != nil {
		return path
	}
	if there := filepath.Join(filepath.Dir(original), typed); fileExists(there) {
		return there
	}
	return path
}

func fileExists(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// writeBack saves each source's copy with its results.
func (s *folderSummary) writeBack(ctx context.Context) {
	rows := s.Outcome.Rows[s.firstRow:]
	for _, source := range s.sources {
		c := copier{Source: source, name: s.copies[source], original: relative(s.tally.Path, source.original(source.File.Book))}
		for i := range rows {
			if rows[i].Source == &source.summary {
				c.rows = append(c.rows, &rows[i])
			}
		}
		saved := s.dir.File(c.name, interruptible(ctx, AsText(c.write))).save(outdir.Label{Source: s.origins[source], Form: s.copyStamp(source)})
		if ctx.Err() != nil {
			return
		}
		if !s.dir.Count(&s.tally, saved.err) {
			continue
		}
		for _, notice := range c.notices {
			s.Notify(Message{Severity: Notice, Language: source.Language, File: saved.path, Text: notice.In(source.Language)})
		}
	}
}

// copier makes the copy of one source.
type copier struct {
	*Source
	rows []*summary.Row
	// name is the copy's, and original the path from its folder to the file that was first copied.
	name, original string
	notices        []*wording.Message
}

func (c *copier) write(w io.Writer) error {
	workbook, err := c.copy()
	if err == nil && c.input.encrypted {
		workbook, err = amend.Encrypt(workbook, c.input.Password)
		c.notices = append(c.notices, wording.Say("writeback.encrypted"))
	}
	if err == nil {
		_, err = w.Write(workbook)
	}
	return err
}

// copy copies the input itself where that gives back all its cells, and else their values.
func (c *copier) copy() ([]byte, error) {
	book := c.File.Book
	if book.IsExcel {
		var made amend.Copy
		err := RecoverPanic(func() (err error) {
			made, err = c.appendTo(c.input.Data, c.results(c.File.Written))
			return err
		})
		if err == nil && keepsCells(made.Data, book) {
			if made.Lost != nil {
				c.notices = append(c.notices, wording.New("writeback.loses", lossesInWords(made.Lost)))
			}
			return made.Data, nil
		}
		c.notices = []*wording.Message{wording.Say("writeback.not_copied")}
	} else if book.Separator == 0 {
		c.notices = []*wording.Message{wording.Say("writeback.not_excel")}
	}
	workbook, names, err := c.values()
	if err != nil {
		return nil, err
	}
	r := c.results(nil)
	if i := slices.IndexFunc(book.Sheets, func(s grid.Sheet) bool { return s.Name == r.Sheet }); !r.NewSheet {
		r.Sheet = names[i]
	}
	made, err := c.appendTo(workbook, r)
	return made.Data, err
}

func (c *copier) appendTo(workbook []byte, r amend.Results) (amend.Copy, error) {
	made, err := amend.Append(workbook, r)
	if errors.Is(err, amend.ErrNoRoom) {
		c.notices = append(c.notices, wording.Say("writeback.no_room", r.Sheet))
		return amend.Append(workbook, c.apart())
	}
	return made, err
}

// results places the columns: where an earlier run wrote them, or else beside the rows, or else on a sheet of their own.
func (c *copier) results(written []input.WrittenColumn) amend.Results {
	table, hasRows := c.File.Table()
	r := c.apart()
	isBeside := func(w input.WrittenColumn) bool { return hasRows && w.Sheet == table.Sheet }
	if slices.ContainsFunc(written, isBeside) || hasRows && written == nil {
		written = slices.DeleteFunc(slices.Clone(written), func(w input.WrittenColumn) bool { return !isBeside(w) })
		r.Sheet, r.NewSheet, r.HeadingRow, r.Like = table.Sheet, false, table.HeadingRow, table.LastColumn
		for i, row := range c.rows {
			r.Rows[i] = table.Rows[row.Index]
		}
		if written == nil {
			r.Columns = r.Columns[1:] // the row itself says which building it is
		}
	} else if written != nil {
		r.Sheet, r.NewSheet = written[0].Sheet, false
		for i := range r.Rows {
			r.Rows[i] += written[0].Row
		}
	}
	if r.Refresh = len(written) > 0; !r.Refresh {
		return r
	}
	all := r.Columns
	r.Columns = nil
	for _, w := range written {
		i := slices.IndexFunc(all, func(column amend.Column) bool { return column.Heading == c.Language.Text(w.Key) })
		if w.Sheet == r.Sheet {
			all[i].At, all[i].Stale = w.Column, w.Constants
			r.Columns = append(r.Columns, all[i])
		}
	}
	return r
}

// apart is the results on a new sheet.
func (c *copier) apart() amend.Results {
	r := amend.Results{
		Sheet: c.Language.Text("writeback.sheet"), NewSheet: true,
		Extension: filepath.Ext(c.name), Properties: map[string]string{fileformat.OriginalProperty: c.original},
	}
	for isTaken := func(s grid.Sheet) bool { return strings.EqualFold(s.Name, r.Sheet) }; slices.ContainsFunc(c.File.Book.Sheets, isTaken); {
		r.Sheet += "_"
	}
	for i := range c.rows {
		r.Rows = append(r.Rows, i+1)
	}
	for _, column := range summary.BackColumns(c.Language, c.rows) {
		r.Columns = append(r.Columns, amend.Column{Heading: c.Language.Text(column.Key), Width: column.Width, Cells: column.Cells})
	}
	return r
}

// values is a workbook with the values of the input's cells, and the names of its sheets.
func (c *copier) values() ([]byte, []string, error) {
	var sheets []amend.Sheet
	size := 0
	for _, s := range c.File.Book.Sheets {
		sheet := amend.Sheet{Name: cmp.Or(s.Name, c.Language.Text("sheet.buildings")), Hidden: s.Hidden}
		if s.Name == "" && c.File.Form {
			sheet.Name = c.Language.Text("sheet.project")
		}
		for _, row := range s.Rows {
			if size += int(row.Cells[len(row.Cells)-1].Column) + 1; row.Hidden {
				sheet.HiddenRows = append(sheet.HiddenRows, row.Index)
			}
		}
		sheet.Values = func(yield func(amend.Value) bool) {
			for _, row := range s.Rows {
				for _, cell := range row.Cells {
					if !yield(amend.Value{Row: row.Index, Column: int(cell.Column), Cell: documentCell(c.File.AsValue(cell))}) {
						return
					}
				}
			}
		}
		sheets = append(sheets, sheet)
	}
	if size > maxCopiedCells {
		return nil, nil, wording.Say("writeback.too_large")
	}
	return amend.FromValues(sheets)
}

// keepsCells reports whether our own reader finds in a copy every value that was typed in the original.
func keepsCells(workbook []byte, original *grid.Book) bool {
	book, err := Input{Data: workbook}.Book()
	if err != nil || len(book.Sheets) < len(original.Sheets) {
		return false
	}
	for i, s := range original.Sheets {
		rows := map[int]grid.Row{}
		for _, row := range book.Sheets[i].Rows {
			rows[row.Index] = row
		}
		for _, row := range s.Rows {
			if slices.ContainsFunc(row.Cells, func(c grid.Cell) bool { return !c.Formula && rows[row.Index].At(int(c.Column)) != c }) {
				return false
			}
		}
	}
	return true
}

func lossesInWords(elements []string) wording.Arg {
	return wording.Lazy(func(lang wording.Language) string {
		var all []string
		for _, name := range elements {
			if key := "writeback.lost_" + name; wording.Has(key) {
				all = append(all, lang.Text(key))
			} else {
				all = append(all, lang.Text("writeback.lost_other", name))
			}
		}
		return lang.And(slices.Compact(all))
	})
}

func documentCell(c grid.Cell) document.Cell { return documentCells([]grid.Cell{c})[0] }

// isCopy reports whether a file of the folder is an input's copy with its results.
func (f *folder) isCopy(name string) bool {
	label, _ := f.dir.earlier.Label(name)
	return label.Stamp == "" && strings.Contains(name, resultsSuffix)
}
