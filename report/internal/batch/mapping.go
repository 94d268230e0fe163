package batch

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"sunsheet/report/internal/batch/outdir"
	"sunsheet/report/internal/content/mapbook"
	"sunsheet/report/internal/read/grid"
	"sunsheet/report/internal/read/input"
	"sunsheet/report/internal/schema/mapping"
	"sunsheet/report/internal/text/wording"
	"sunsheet/report/internal/write/csv"
	"sunsheet/report/internal/write/xlsx"
)

// mapSuffixes follow an input's name in that of its map.
var mapSuffixes = []string{".map.xlsx", ".map.csv"}

// mapBeside finds the map of an input on the disk, or is empty. A written-back copy has that of its original.
func mapBeside(path string) string {
	stems := []string{WithoutExtension(path)}
	if original, ok := strings.CutSuffix(stems[0], ".results"); ok {
		stems = append(stems, original)
		if folder := filepath.Dir(path); filepath.Base(folder) == filepath.Base(original)+"-reports" {
			stems = append(stems, strings.TrimSuffix(folder, "-reports"))
		}
	}
	for _, stem := range stems {
		for _, suffix := range mapSuffixes {
			if _, err := os.Stat(stem + suffix); err == nil {
				return stem + suffix
			}
		}
	}
	return ""
}

// mapPath is the file that holds an input's map, if one does.
func (in Input) mapPath(o *Options) string {
	if in.Map != nil || !in.onDisk {
		return ""
	}
	return cmp.Or(o.Map, mapBeside(in.Path))
}

// withoutMaps drops the inputs that are another's map, as *.xlsx finds them.
func withoutMaps(inputs []Input, o *Options) []Input {
	maps := map[string]bool{}
	for _, in := range inputs {
		if path := filepath.Clean(in.mapPath(o)); path != filepath.Clean(in.Path) {
			maps[path] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(inputs), func(in Input) bool { return in.onDisk && maps[filepath.Clean(in.Path)] })
}

// ReadMap reads a map from the bytes of a workbook or a text file.
func ReadMap(name string, data []byte) (*mapping.Map, error) { return input.ReadMap(name, data) }

func openMap(path string) (*mapping.Map, error) {
	// Looking first keeps a pipe from being opened, and a huge file from being read.
	info, err := os.Stat(path)
	if err == nil && info.Mode().IsRegular() {
		if info.Size() > input.MaxMapBytes {
			return nil, input.ErrMapTooLarge
		}
		if data, err := os.ReadFile(path); err == nil {
			return ReadMap(path, data)
		}
	}
	_, err = grid.Open(path) // for its words
	return nil, cmp.Or[error](err, wording.Say("grid.damaged"))
}

// readingOptions says how to read the source, and finds its map. The error is an input.MapError.
func (s *Source) readingOptions(in Input, book *grid.Book, o *Options) (input.Options, error) {
	options := input.Options{Map: in.Map, Visible: o.Visible, AnyTable: o.anyTable}
	original := in
	original.Path = s.original(book)
	if s.MapPath = cmp.Or(in.mapPath(o), original.mapPath(o)); s.MapPath == "" {
		return options, nil
	}
	var err error
	if options.Map, err = openMap(s.MapPath); err != nil {
		why := wording.Lazy(func(lang wording.Language) string { return Explain(lang, err) })
		return options, input.MapError{{Message: wording.New("map.unreadable", why)}}
	}
	return options, nil
}

// refuse notes why the source could not be read. A map's faults are told at their cells in the map.
func (s *Source) refuse(err error) {
	var faults input.MapError
	if !errors.As(err, &faults) {
		text := Explain(s.Language, err)
		s.messages, s.summary.Errors = []Message{{Language: s.Language, File: s.Path, Text: text}}, []string{text}
	}
	for _, p := range faults {
		m := MessageOf(Error, s.Language, cmp.Or(s.MapPath, s.Path), p)
		s.messages = append(s.messages, m)
		m.File = filepath.Base(m.File)
		s.summary.Errors = append(s.summary.Errors, m.String())
	}
}

// readingNotes are the last things to tell of how the sources were read.
func (r *Run) readingNotes() []string {
	var notes []string
	lang := r.Outcome.Language
	for _, s := range r.sources {
		if s.MapPath != "" {
			notes = append(notes, lang.Text("map.used", s.MapPath))
		}
		var guesses []string
		for _, g := range s.File.Guesses {
			guesses = append(guesses, lang.Text("map.guess", g.Text, g.Field))
		}
		if guesses != nil {
			notes = append(notes, lang.Text("map.guesses_used", lang.And(guesses), lang.Text("map.column_guess")))
		}
		command := lang.Text("map.command", s.Path)
		if s.MapPath != "" {
			command += " --force"
		}
		switch {
		case s.File.InDoubt:
			notes = append(notes, lang.Text("map.note_doubt", command))
		case len(s.File.Unread) > 0 || s.hasUnknownWords:
			notes = append(notes, lang.Text("map.note_unread", command))
		}
	}
	return slices.Compact(notes)
}

// Survey says how each column of an input is read, with its map if it has one, and which words are not understood.
// If the input cannot be read, Options.Message is told why and the error is ErrNoInput.
func Survey(ctx context.Context, in Input, o Options) (*mapping.Reading, error) {
	tell := o.Message
	var messages []Message
	o.Message, o.Only, o.JSON, o.anyTable = func(m Message) { messages = append(messages, m) }, nil, nil, true
	r, err := Start(ctx, []Input{in}, o)
	if err != nil {
		for i := 0; i < len(messages) && tell != nil; i++ {
			tell(messages[i])
		}
		return nil, err
	}
	s := r.sources[0]
	reading := s.File.Reading(s.Language, func(i int) map[string]string {
		faults := map[string]string{}
		if ctx.Err() == nil {
			for _, e := range startJob(Ref{s, i}, nil).row.Errors {
				faults[e.Field] = e.Message
			}
		}
		return faults
	})
	return reading, ctx.Err()
}

// WriteMap writes a reading as a map, in the format that the extension of its name asks for.
func WriteMap(w io.Writer, name string, reading *mapping.Reading) error {
	switch strings.ToLower(filepath.Ext(name)) {
	case ".xlsx":
		return xlsx.Write(w, mapbook.Workbook(reading))
	case ".csv":
		return csv.WriteWithBOM(w, mapbook.TextTable(reading), reading.Language)
	}
	return wording.Say("map.format")
}

// SaveMap writes the map of an input on the disk, to path or else beside it, and returns where.
// It replaces a map only with Options.Force, and then keeps what that map says.
func SaveMap(ctx context.Context, file, path string, o Options) (string, *mapping.Reading, error) {
	path = cmp.Or(path, mapBeside(file), WithoutExtension(file)+mapSuffixes[0])
	if _, err := openMap(path); err == nil {
		if o.Map = path; !o.Force {
			return "", nil, FileError(o.FallbackLanguage(), path, wording.Say("map.exists"))
		}
	}
	reading, err := Survey(ctx, OnDisk(file)[0], o)
	if err != nil {
		return "", nil, err
	}
	var data bytes.Buffer
	if err = WriteMap(&data, path, reading); err == nil {
		err = outdir.WriteFile(path, outdir.Options{Force: o.Force, Inputs: []string{file}}, func(w io.Writer) error {
			_, err := data.WriteTo(w)
			return err
		})
	}
	if err != nil {
		return "", nil, FileError(reading.Language, path, err)
	}
	return path, reading, nil
}
