package web

import (
	"context"
	"errors"
	"io"
	"mime/multipart"
	"net/http"
	"net/url"
	"path"
	"slices"
	"strconv"
	"strings"
	"time"

	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/text/printable"
	"sunsheet/report/internal/text/wording"
)

// The limits of one upload. The files of one workbook, however they arrive, have the same.
const (
	maxUploadMB    = 200
	maxUploadBytes = maxUploadMB << 20
	maxUploadFiles = 5000
	// maxParts leaves room for the typed values beside the files.
	maxParts = 4 * maxUploadFiles
)

var errTooLarge = refusal{http.StatusRequestEntityTooLarge, wording.New("page.too_large", wording.Exact(maxUploadMB), wording.Exact(maxUploadFiles))}

// request is what the user sent, all in memory.
type request struct {
	url.Values
	ctx context.Context
	// files are by the name of their control.
	files map[string]uploads
}

func readRequest(raw *http.Request) (*request, error) {
	r := &request{Values: raw.URL.Query(), ctx: raw.Context(), files: map[string]uploads{}}
	parts, err := raw.MultipartReader()
	if err == nil {
		err = r.readParts(parts)
	} else if err = raw.ParseForm(); err == nil {
		r.Values = raw.Form
	}
	if _, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return nil, errTooLarge
	}
	return r, err
}

func (r *request) readParts(parts *multipart.Reader) error {
	files := 0
	for range maxParts {
		part, err := parts.NextPart()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		data, err := io.ReadAll(part)
		if err != nil {
			return err
		}
		if control := part.FormName(); part.FileName() == "" {
			r.Add(control, string(data))
		} else if files++; files > maxUploadFiles {
			break
		} else {
			r.files[control] = append(r.files[control], upload{printable.Line(baseName(part.FileName())), data})
		}
	}
	return errTooLarge
}

// baseName is the last part of a path of any system.
func baseName(name string) string { return path.Base(strings.ReplaceAll(name, `\`, "/")) }

// confirm asks before work is lost, unless the user has just agreed. The script then repeats the request.
func (r *request) confirm(losses ...*wording.Message) error {
	losses = slices.DeleteFunc(losses, func(m *wording.Message) bool { return m == nil })
	if len(losses) == 0 || r.Has("confirmed") {
		return nil
	}
	return refusal{http.StatusConflict, wording.Lazy(func(lang wording.Language) string { return strings.Join(worded(lang, losses), "\n") })}
}

func worded(lang wording.Language, messages []*wording.Message) []string {
	var lines []string
	for _, m := range messages {
		if m != nil {
			lines = append(lines, m.In(lang))
		}
	}
	return lines
}

// language is empty unless a control names one that sunsheet speaks.
func (r *request) language(control string) wording.Language {
	if lang := wording.Language(r.Get(control)); slices.Contains(wording.Languages(), lang) {
		return lang
	}
	return ""
}

// lines are those of a text box that are not blank.
func (r *request) lines(control string) []string {
	var lines []string
	for line := range strings.Lines(r.Get(control)) {
		if line = strings.TrimSpace(line); line != "" {
			lines = append(lines, line)
		}
	}
	return lines
}

// count is 0 for a blank. The control's label has the wording key "page.option_" and its name.
func (r *request) count(control string) (int, error) {
	if r.Get(control) == "" {
		return 0, nil
	}
	n, err := strconv.Atoi(r.Get(control))
	if err != nil || n < 1 {
		return 0, r.badValue(control)
	}
	return n, nil
}

// positive reads a number of a control, with either decimal mark.
func (r *request) positive(control, typed string) (float64, error) {
	v, err := strconv.ParseFloat(strings.Replace(strings.TrimSpace(typed), ",", ".", 1), 64)
	if err != nil || !(v > 0) {
		return 0, r.badValue(control)
	}
	return v, nil
}

// file is nil if none was chosen.
func (r *request) file(control string) *batch.Input {
	if len(r.files[control]) == 0 {
		return nil
	}
	return new(r.files[control][0].input())
}

// date is zero for a blank.
func (r *request) date() (time.Time, error) {
	const firstYear = 1900 // a spreadsheet has no earlier dates
	if r.Get("date") == "" {
		return time.Time{}, nil
	}
	date, err := time.Parse(time.DateOnly, r.Get("date"))
	if err != nil || date.Year() < firstYear {
		return date, r.badValue("date")
	}
	return date, nil
}

func (r *request) badValue(control string) error {
	return wording.New("page.bad_value", wording.New("page.option_"+control), wording.Plain(r.Get(control)))
}
