// Package input turns the cells of a user's file into projects.
//
// It takes a file as it comes, and never guesses in silence: what has two readings is
// an error that names its cell, and what is passed over though it might matter is a warning.
package input

import (
	"io"
	"path/filepath"
	"strconv"

	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/schema/mapping"
	"sunsheet/report/internal/text/fileformat"
	"sunsheet/report/internal/text/wording"
)

// MaxBuildings is the most buildings that one file may hold.
const MaxBuildings = 100_000

// Problem is an error or a warning, with its cell. A text file's Sheet is empty.
type Problem struct {
	Sheet, Cell, Field string
	Message            *wording.Message
}

// File is an input file whose layout is understood. Its methods are safe for concurrent use.
type File struct {
	Path string
	// Language is that of most of the headings.
	Language wording.Language
	// Form is true for one building's form, and false for a table of buildings.
	Form bool
	// Errors are faults of the whole file, such as two columns for one field. No building
	// can be trusted then, so each repeats them. Warnings are not repeated.
	Errors, Warnings []Problem
	// Headings are those of a table, the user's own columns included.
	Headings []string
	// Unread names the columns that hold values and were not read. InDoubt says that one of them may decide a verdict.
	Unread  []string
	InDoubt bool
	// Guesses are the map's unconfirmed guesses that were used.
	Guesses []mapping.Heading
	// Book holds the file's cells, but for those of Written.
	Book    *grid.Book
	Written []WrittenColumn
	// Conventions reads further cells of Book as the buildings' were read.
	Conventions *Conventions

	rules *rules
	// tables are those of every sheet that was read, lines those of a form, and leftOut the hidden rows that were not built.
	tables  []*table
	lines   []formLine
	leftOut []grid.Row
	// otherLines are those of other sheets, such as the defaults, that were not read or that the map names.
	otherLines []formLine

	main  *sheet
	table *table     // nil for a form
	rows  []grid.Row // one for each building of a table
	shown []int      // the columns under Headings
	form  record
	// used are the Used cells of a completed workbook.
	used record
	ids  []identity
	byID map[string]int32 // counted from 1
	// records are the cells of the optional sheets.
	records []record

	defaults             *values
	climates, collectors catalogue[*values]
	profiles             catalogue[*profile]
	days                 days
	collectorsSheet      string
}

// Read opens a workbook or a text file. The error, a *wording.Message, means that no building can be read.
func Read(path string) (*File, error) {
	book, err := grid.Open(path)
	if err != nil {
		return nil, err
	}
	return FromBook(book, path, Options{})
}

// ReadFrom is Read for the size bytes of r, with the same limits. It does not touch the disk: a relative
// path in a cell is joined to the folder in name, if it has one, and every path is left for the caller to open.
func ReadFrom(name string, r io.ReaderAt, size int64) (*File, error) {
	book, err := grid.ReadFrom(name, r, size)
	if err != nil {
		return nil, err
	}
	return FromBook(book, name, Options{})
}

// Options says how to read a file.
type Options struct {
	// Map may be nil. If it has faults, the error is a MapError.
	Map *mapping.Map
	// Visible leaves out the buildings in hidden rows.
	Visible bool
	// AnyTable takes a table even if none of its headings is known, so that a map can be made of it.
	AnyTable bool
}

// FromBook is Read for cells that are already in memory. It takes the book over.
func FromBook(book *grid.Book, path string, o Options) (*File, error) {
	if err := refuse(book); err != nil {
		return nil, err
	}
	rules, err := newRules(o.Map)
	if err != nil {
		return nil, err
	}
	written := takeWritten(book)
	all := listSheets(book, rules)
	main, err := chooseMain(all)
	if isUnclear := err != nil || main.table == nil && main.inputCount() == 0; isUnclear && (o.AnyTable || o.Map != nil) {
		if c := chooseByShape(all); c != nil && (o.AnyTable && err != nil || slots(c.table.columns) > 1) {
			main, err = c, nil
		} else if main != nil {
			main.table = nil
		}
	}
	if err != nil {
		return nil, err
	}
	f := &File{Path: path, Book: book, Language: main.language(), Form: main.table == nil, main: main.sheet, table: main.table}
	f.Written = written
	f.Conventions = newConventions(filepath.Dir(path), f.Language == wording.Spanish, f.localeSamples)
	f.rules, f.Conventions.rules = rules, rules
	for _, notice := range book.Notices {
		f.Warnings = append(f.Warnings, Problem{Message: notice})
	}
	if f.Form {
		f.form, f.lines = f.formRecord(main.form), main.form.lines
		if at, ok := f.mirroredLine(); ok {
			return nil, wording.New("rows.mirrored", at)
		}
	}
	f.readOthers(all, main)
	if !f.Form {
		f.readTable()
	}
	if o.AnyTable && f.Len() == 0 { // no column is known yet
		f.rows = f.table.body
	}
	if o.Visible {
		f.leaveOutHidden()
	}
	switch {
	case f.Len() == 0 && f.leftOut != nil:
		return nil, wording.Say("map.all_hidden")
	case f.Len() == 0:
		return nil, wording.Say("input.no_rows", f.main.address(f.table.row, f.table.columns[0].index))
	case f.Len() > MaxBuildings:
		return nil, wording.Say("input.too_many", strconv.Itoa(f.Len()), strconv.Itoa(MaxBuildings))
	}
	f.identify()
	f.sayWhatWasRead()
	return f, nil
}

// LanguageOf is that of most of a book's headings, for messages about one that could not be read with its map.
func LanguageOf(book *grid.Book) (wording.Language, bool) {
	main, err := chooseMain(listSheets(book, &rules{}))
	if err != nil {
		return "", false
	}
	return main.language(), true
}

// refuse turns away the workbooks of sunsheet's own that would be misread.
func refuse(book *grid.Book) error {
	if kind := "input.is_" + book.Properties[fileformat.KindProperty]; wording.Has(kind) {
		return wording.Say(kind)
	}
	if version, ok := book.Properties[fileformat.Property]; ok {
		if n, err := strconv.ParseFloat(version, 64); err != nil || n > fileformat.Version {
			return wording.New("input.newer_format", excerpt(version), integer(fileformat.Version))
		}
	}
	return nil
}

func (f *File) isOwnWorkbook() bool { return f.Book.Properties[fileformat.Property] != "" }

// Len is the number of buildings.
func (f *File) Len() int {
	if f.Form {
		return 1
	}
	return len(f.rows)
}

// ID is the id of building i. Two buildings have the same only if the later has an error for it.
func (f *File) ID(i int) string { return f.ids[i].id }

func (f *File) warn(at cellRef, key, message string, args ...wording.Arg) {
	f.Warnings = append(f.Warnings, at.problem(key, wording.New(message, args...)))
}

func (f *File) fail(at cellRef, key, message string, args ...wording.Arg) {
	f.Errors = append(f.Errors, at.problem(key, wording.New(message, args...)))
}
