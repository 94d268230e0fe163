package report

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"sunsheet/report/internal/content/result"
	"sunsheet/report/internal/content/summary"
	"sunsheet/report/internal/read/input"
	"sunsheet/report/internal/text/wording"
)

// source is an input file.
type source struct {
	path string
	lang wording.Language
	// file is nil if it could not be read.
	file *input.File
	// messages concern the whole file.
	messages []Message
	summary  summary.Source
	// translated is the file read again in each other language, for the warnings of a report in that one.
	translated map[wording.Language]func() (*input.File, error)
}

// distinct drops the paths that name an earlier file again.
func distinct(paths []string) []string {
	var seen []fs.FileInfo
	return slices.DeleteFunc(slices.Clone(paths), func(path string) bool {
		info, err := os.Stat(path)
		if err != nil {
			return false
		}
		again := slices.ContainsFunc(seen, func(other fs.FileInfo) bool { return os.SameFile(info, other) })
		seen = append(seen, info)
		return again
	})
}

func read(path string, o Options) *source {
	s := &source{path: path, lang: o.fallback().wording(), summary: summary.Source{Name: filepath.Base(path)}}
	var file *input.File
	err := survive(func() (err error) {
		file, err = input.Read(path, input.Options{Language: wording.Language(o.Language)})
		return err
	})
	if err != nil {
		s.report(Error, &s.summary.Errors, input.Problem{Message: explain(s.lang, err)})
		return s
	}
	s.lang = file.Language
	s.report(Error, &s.summary.Errors, file.Errors...)
	s.report(Notice, &s.summary.Warnings, file.Warnings...)
	s.file = file
	if !file.Form {
		s.summary.Headings = file.Headings
		s.summary.Cells = file.Row
	}
	s.translated = map[wording.Language]func() (*input.File, error){}
	for _, lang := range wording.Languages() {
		s.translated[lang] = sync.OnceValues(func() (*input.File, error) { return input.Read(path, input.Options{Language: lang}) })
	}
	return s
}

func (s *source) report(severity Severity, lines *[]string, problems ...input.Problem) {
	for _, p := range problems {
		s.messages = append(s.messages, s.message(severity, "", p))
		*lines = append(*lines, result.Problem(p).String())
	}
}

func (s *source) message(severity Severity, building string, p input.Problem) Message {
	return Message{
		Severity: severity, Language: Language(s.lang), File: s.path, Sheet: p.Sheet, Cell: p.Cell,
		Building: building, Field: p.Field, Text: p.Message,
	}
}

// warningsIn gives the reader's warnings about the file and one of its buildings in a report's language.
func (s *source) warningsIn(lang wording.Language, index int, own []input.Problem) []string {
	problems := slices.Concat(s.file.Warnings, own)
	if lang != s.lang && len(problems) > 0 {
		if file, err := s.translated[lang](); err == nil && file.Len() == s.file.Len() {
			problems = slices.Concat(file.Warnings, file.Building(index).Warnings)
		}
	}
	lines := make([]string, len(problems))
	for i, p := range problems {
		lines[i] = result.Problem(p).String()
	}
	return lines
}
