package batch

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"sunsheet/report/internal/content/summary"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/input"
	"sunsheet/report/internal/schema/mapping"
	"sunsheet/report/internal/text/wording"
)

// Input is a file to read. Unless OnDisk made it, neither it nor any file that it names is looked for on the disk.
type Input struct {
	// Path names it in messages and results.
	Path string
	Data []byte
	// Files finds a logo or a weather file by the path in its cell, joined to the folder of Path if it
	// is relative. It may be called from several goroutines at once. If it is nil, none is found.
	Files func(path string) (data []byte, ok bool)
	// Map, if set, says how to read it, in place of any map on the disk.
	Map *mapping.Map
	// Password opens it, if it is encrypted.
	Password string

	onDisk bool
	// encrypted says that Data is what Password opened.
	encrypted bool
}

// OnDisk makes inputs of the files at some paths.
func OnDisk(paths ...string) []Input {
	inputs := make([]Input, len(paths))
	for i, path := range paths {
		inputs[i] = Input{Path: path, onDisk: true}
	}
	return inputs
}

func (s *Source) read(in Input, o *Options) (*input.File, error) {
	var err error
	if o.WriteBack { // the copy must be of the very bytes that were read
		if in, err = in.loaded(); err != nil {
			return nil, err
		}
	}
	in, book, err := in.open()
	if err != nil {
		return nil, err
	}
	s.input = in
	options, err := s.readingOptions(in, book, o)
	var file *input.File
	if err == nil {
		file, err = input.FromBook(book, in.Path, options)
	}
	if errors.As(err, new(input.MapError)) {
		if lang, ok := input.LanguageOf(book); ok {
			s.Language = cmp.Or(o.Language, lang)
		}
	}
	return file, err
}

// Distinct drops the inputs that are an earlier file on the disk again.
func Distinct(inputs []Input) []Input {
	var seen []fs.FileInfo
	return slices.DeleteFunc(slices.Clone(inputs), func(in Input) bool {
		if !in.onDisk {
			return false
		}
		info, err := os.Stat(in.Path)
		if err != nil {
			return false
		}
		again := slices.ContainsFunc(seen, func(other fs.FileInfo) bool { return os.SameFile(info, other) })
		seen = append(seen, info)
		return again
	})
}

// Source is an Input that has been read.
type Source struct {
	Path     string
	Language wording.Language
	// File is nil if it could not be read, and Err then says why.
	File *input.File
	Err  error
	// MapPath is the file of the map that it was read with, if there is one.
	MapPath string

	input       Input
	notes       printedNotes
	attachments *attachments
	// messages concern the whole file.
	messages        []Message
	summary         summary.Source
	hasUnknownWords bool
}

// read reads an input. Those on the disk share the attachments there, and any other has its own.
func read(in Input, o *Options, onDisk *attachments) *Source {
	s := &Source{input: in, Path: in.Path, Language: o.FallbackLanguage(), attachments: onDisk}
	s.summary = summary.Source{Name: filepath.Base(in.Path), Path: in.Path}
	if !in.onDisk {
		s.attachments = &attachments{find: in.Files}
		if in.Files == nil {
			s.attachments.find = func(string) ([]byte, bool) { return nil, false }
		}
	}
	s.Err = RecoverPanic(func() (err error) {
		s.File, err = s.read(in, o)
		return err
	})
	if s.Err != nil {
		s.refuse(s.Err)
		return s
	}
	s.Language = cmp.Or(o.Language, s.File.Language)
	s.summary.Errors = s.addMessages(Error, s.File.Errors)
	s.summary.Warnings = s.addMessages(Notice, s.File.Warnings)
	if !s.File.Form {
		s.summary.Headings = s.File.Headings
		s.summary.Cells = func(i int) []document.Cell { return documentCells(s.File.Row(i)) }
	}
	return s
}

// addMessages notes problems of the whole file, and returns them as the summary lists them.
func (s *Source) addMessages(severity Severity, problems []input.Problem) []string {
	for _, p := range problems {
		s.messages = append(s.messages, MessageOf(severity, s.Language, s.Path, p))
	}
	return lines(s.Language, problems)
}

func lines(lang wording.Language, problems []input.Problem) []string {
	var all []string
	for _, p := range problems {
		all = append(all, worded(lang, p).String())
	}
	return all
}

func documentCells(row []grid.Cell) []document.Cell {
	cells := make([]document.Cell, len(row))
	for i, c := range row {
		switch c.Kind {
		case grid.Number:
			cells[i] = document.NumberCell(c.Number)
			cells[i].Fraction = c.Percent
		case grid.Date:
			cells[i] = document.Cell{Text: c.Text, IsDate: true}
		default:
			cells[i] = document.TextCell(c.Text)
		}
	}
	return cells
}
