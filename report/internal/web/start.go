package web

import (
	"cmp"
	"io"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/content/starter"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
	"sunsheet/samples"
)

// sample is one that the start page offers. Its words are under "page.sample_" and its name.
type sample struct {
	Name     string
	language wording.Language
}

var offeredSamples = []sample{
	{"portfolio", wording.English}, {"cartera", wording.Spanish}, {"valencia", wording.English}, {"edificio", wording.Spanish},
	{"factory", wording.English}, {"florida", wording.English},
}

// choice is an option of a list.
type choice struct {
	Value, Label string
	Selected     bool
}

func methodChoices(lang wording.Language) []choice {
	var choices []choice
	for _, m := range schema.Methods() {
		choices = append(choices, choice{m.Key, m.Label(lang), m == schema.DefaultMethod()})
	}
	return choices
}

// homePage is what the printed address shows.
func (s *Server) homePage(r *request) view {
	if s.book != nil {
		return s.resultsPage(r)
	}
	return s.startPage(r)
}

func (s *Server) startPage(*request) view {
	data := struct {
		Samples []sample
		Methods []choice
		// Watched is the name of the file of `serve FILE`, once another has taken its place.
		Watched string
	}{Methods: methodChoices(s.lang)}
	// Those in the page's language come first.
	for _, own := range []bool{true, false} {
		data.Samples = append(data.Samples, slices.DeleteFunc(slices.Clone(offeredSamples), func(x sample) bool {
			return (x.language == s.lang) != own
		})...)
	}
	if s.options.File != "" && !s.book.onDisk {
		data.Watched = filepath.Base(s.options.File)
	}
	return view{Name: "start", Kind: s.lang.Text("page.start_kind"), Title: s.lang.Text("page.start_title"), Data: data}
}

func (s *Server) template(r *request) (download, error) {
	method := cmp.Or(schema.MethodByKey(r.Get("method")), schema.DefaultMethod())
	o := starter.Options{Method: method.Key, Form: r.Get("layout") == "form", Language: s.lang}
	name := s.lang.Text("page.file_table") + ".xlsx"
	if o.Form {
		name = s.lang.Text("page.file_form") + ".xlsx"
	} else if r.Get("layout") == "csv" {
		name = s.lang.Text("page.file_table") + ".csv"
	}
	return download{name, func(w io.Writer) error { return batch.Template(w, name, o) }}, nil
}

func readSample(name string) (upload, error) {
	data, err := fs.ReadFile(samples.Files(), name)
	if err != nil {
		return upload{}, errGone
	}
	return upload{name, data}, nil
}

func (s *Server) sample(r *request) (download, error) {
	u, err := readSample(r.Get("name"))
	return bytesDownload(u.name, u.data), err
}

func (s *Server) openSample(r *request) (string, error) {
	u, err := readSample(r.Get("name"))
	if err != nil {
		return "", err
	}
	return s.confirmOpen(r, &workbook{path: u.name, files: uploads{u}})
}

var listNames = []string{"fields", "cities", "uses"}

func (s *Server) listsPage(r *request) view {
	data := struct {
		Lists []choice
		Note  string
		Table *tableView
	}{}
	name := listNames[max(0, slices.Index(listNames, r.Get("list")))]
	for _, list := range listNames {
		data.Lists = append(data.Lists, choice{list, s.lang.Text("page.list_" + list), list == name})
	}
	grid, note := s.options.List(name, s.lang)
	t := tableOf(grid, 60)
	t.caption = s.lang.Text("page.list_" + name)
	for _, row := range t.rows {
		// A cell past the columns is the row's note.
		if last := len(t.columns); len(row.cells) > last {
			row.cells, row.Note = row.cells[:last], strings.TrimSpace(row.cells[last].Text)
		}
	}
	data.Note, data.Table = note, t.view(r, "list", s.lang)
	return view{Name: "lists", Kind: s.lang.Text("page.lists"), Title: t.caption, Data: data}
}
