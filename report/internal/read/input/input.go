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
	"sunsheet/report/internal/text/fileformat"
	"sunsheet/report/internal/text/wording"
)

// MaxBuildings is the most buildings that one file may hold.
const MaxBuildings = 100_000

// KindProperty is the custom document property that marks a workbook of results, which is no input.
const KindProperty = "sunsheet_kind"

// Options changes how a file is read.
type Options struct {
	// Language is that of the messages. Empty means that of the file's headings.
	Language wording.Language
}

// Problem is an error or a warning, with its place. A text file's Sheet is empty.
type Problem struct {
	Sheet, Cell, Field, Message string
}

// File is an input file whose layout is understood. Its methods are safe for concurrent use.
type File struct {
	Path     string
	Language wording.Language
	// Form is true for one building's form, and false for a table of buildings.
	Form bool
	// Errors are faults of the whole file, such as two columns for one field. No building
	// can be trusted then, so each repeats them. Warnings are not repeated.
	Errors, Warnings []Problem
	// Headings are those of a table, the user's own columns included.
	Headings []string
	Book     *grid.Book
	// Conventions reads further cells of Book as the buildings' were read.
	Conventions *Conventions

	main  *sheet
	table *table     // nil for a form
	rows  []grid.Row // one for each building of a table
	shown []int      // the columns under Headings
	form  record
	ids   []identity
	// records are the cells of the optional sheets.
	records []record

	defaults             *layer
	climates, collectors catalogue[*layer]
	profiles             catalogue[*profile]
	days                 days
}

// Read opens a workbook or a text file. The error, a *wording.Message, means that no building can be read.
func Read(path string, o Options) (*File, error) {
	book, err := grid.Open(path)
	if err != nil {
		return nil, err
	}
	return fromBook(book, path, o)
}

// ReadFrom is Read for the size bytes of r, with the same limits. It does not touch the disk: a relative
// path in a cell is joined to the folder in name, if it has one, and every path is left for the caller to open.
func ReadFrom(name string, r io.ReaderAt, size int64, o Options) (*File, error) {
	book, err := grid.ReadFrom(name, r, size)
	if err != nil {
		return nil, err
	}
	return fromBook(book, name, o)
}

func fromBook(book *grid.Book, path string, o Options) (*File, error) {
	if err := refuse(book); err != nil {
		return nil, err
	}
	all := survey(book)
	main, err := chooseMain(all)
	if err != nil {
		return nil, err
	}
	f := &File{Path: path, Book: book, Language: o.Language, Form: main.table == nil, main: main.sheet, table: main.table}
	headings := main.language()
	if f.Language == "" {
		f.Language = headings
	}
	f.Conventions = newConventions(f.Language, filepath.Dir(path), headings == wording.Spanish, f.evidence)
	for _, notice := range book.Notices {
		f.Warnings = append(f.Warnings, Problem{Message: notice.In(f.Language)})
	}
	if f.Form {
		f.form = f.takeForm(main.form)
	}
	f.readOthers(all, main)
	if !f.Form {
		f.takeTable()
	}
	switch {
	case f.Len() == 0:
		return nil, wording.Say("input.no_rows", f.main.address(f.table.row, f.table.columns[0].index))
	case f.Len() > MaxBuildings:
		return nil, wording.Say("input.too_many", strconv.Itoa(f.Len()), strconv.Itoa(MaxBuildings))
	}
	f.identify()
	return f, nil
}

// refuse turns away the workbooks of sunsheet's own that would be misread.
func refuse(book *grid.Book) error {
	if kind := "input.is_" + book.Properties[KindProperty]; wording.Has(kind) {
		return wording.Say(kind)
	}
	if version, ok := book.Properties[fileformat.Property]; ok {
		if n, err := strconv.ParseFloat(version, 64); err != nil || n > fileformat.Version {
			return wording.Say("input.newer_format", clip(version), strconv.Itoa(fileformat.Version))
		}
	}
	return nil
}

// Len is the number of buildings.
func (f *File) Len() int {
	if f.Form {
		return 1
	}
	return len(f.rows)
}

// ID is the id of building i. Two buildings have the same only if the later has an error for it.
func (f *File) ID(i int) string { return f.ids[i].id }

func (f *File) warn(at spot, key, message string, args ...string) {
	f.Warnings = append(f.Warnings, at.problem(key, f.Language.Text(message, args...)))
}

func (f *File) fail(at spot, key, message string, args ...string) {
	f.Errors = append(f.Errors, at.problem(key, f.Language.Text(message, args...)))
}
