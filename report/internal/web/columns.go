package web

import (
	"bytes"
	"context"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/batch/outdir"
	"sunsheet/report/internal/content/form"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/schema/mapping"
	"sunsheet/report/internal/text/wording"
)

// survey is the job that finds how each column was read. It starts when the page is first asked for.
type survey struct {
	job
	found *mapping.Reading
}

// id tells the form of one survey from that of another.
func (sv *survey) id() string { return strconv.FormatInt(sv.started.UnixNano(), 10) }

// maxMapLines bounds each list of the page. The saved map has the rest.
const maxMapLines = 500

type columnsView struct {
	Progress *progress
	Verdict  verdict
	Problems problems
	// Survey is the id of what is shown.
	Survey  string
	Columns []columnLine
	Words   []wordLine
	Left    int
	// Fields are what a column may be.
	Fields                       []choiceGroup
	OnDisk, IsCorrected, Visible bool
}

type columnLine struct {
	mapping.Column
	// Index is its place in the reading.
	Index  int
	Values string
	Chosen choice
	Tone   document.Tone
}

type wordLine struct {
	mapping.Word
	Index int
	Label string
}

type choiceGroup struct {
	Label   string
	Choices []choice
}

func (s *Server) columnsPage(r *request) view {
	b := s.book
	if b == nil {
		return s.emptyPage("columns")
	} else if b.isLocked() {
		return s.resultsPage(r)
	}
	if b.survey == nil {
		sv, reading := &survey{}, b.reading
		b.survey = sv
		s.start(&sv.job, batch.Options{Language: s.lang, Visible: reading.visible}, func(ctx context.Context, o batch.Options) (err error) {
			sv.found, err = batch.Survey(ctx, reading.input, o)
			return err
		})
		s.settle()
	}
	v := columnsView{Progress: s.progressOf("survey"), OnDisk: b.onDisk, IsCorrected: b.corrections != nil, Visible: b.visible}
	switch sv := b.survey; {
	case v.Progress != nil:
	case sv.wasCancelled():
		v.Verdict = verdict{Tone: document.Caution, Title: s.lang.Text("page.cancelled")}
	case sv.err != nil:
		v.Verdict = verdict{Tone: document.Bad, Title: s.lang.Text("page.unread")}
		v.Problems = newProblems(append(sv.failure(s.lang), problemsOf(sv.messages, false)...))
	default:
		v.Survey = sv.id()
		v.fill(sv.found, s.lang)
	}
	return view{Name: "columns", Kind: s.lang.Text("page.tab_columns"), Title: b.name(), Data: v}
}

// fill lists what needs attention first.
func (v *columnsView) fill(found *mapping.Reading, lang wording.Language) {
	v.Fields = fieldChoices(lang)
	labels := map[string]string{}
	for _, g := range v.Fields {
		for _, c := range g.Choices {
			labels[c.Value] = c.Label
		}
	}
	open := 0
	for i, c := range found.Columns {
		line := columnLine{Column: c, Index: i, Values: strings.Join(c.Examples, " · "), Chosen: choice{c.Proposal(), c.Proposal(), true}}
		if label, ok := labels[c.Proposal()]; ok {
			line.Chosen.Label = label
		}
		if c.Field == "" || c.Guess != "" {
			line.Tone, open = document.Caution, open+1
		}
		if c.Proposal() == "" {
			line.Tone = document.Bad
		}
		v.Columns = append(v.Columns, line)
	}
	slices.SortStableFunc(v.Columns, func(a, b columnLine) int { return int(b.Tone) - int(a.Tone) })
	for i, w := range found.Words {
		if v.Words = append(v.Words, wordLine{w, i, labels[w.Field]}); w.Means == "" {
			open++
		}
	}
	v.Left = max(0, len(v.Columns)-maxMapLines) + max(0, len(v.Words)-maxMapLines)
	v.Columns, v.Words = v.Columns[:min(len(v.Columns), maxMapLines)], v.Words[:min(len(v.Words), maxMapLines)]
	v.Verdict = verdict{document.Good, lang.Text("page.columns_settled"), lang.Text("page.columns_settled_text")}
	if open > 0 {
		v.Verdict = verdict{document.Caution, lang.Text("page.columns_open", strconv.Itoa(open)), lang.Text("page.columns_open_text")}
	}
}

// fieldChoices lists the fields by group, the columns that give one only with another, and then each month of the monthly ones.
func fieldChoices(lang wording.Language) []choiceGroup {
	groups := []choiceGroup{{lang.Text("page.no_field"), []choice{
		{Label: lang.Text("page.undecided")}, {Value: mapping.Ignore, Label: lang.Text("map.ignore")},
	}}}
	var monthly []choiceGroup
	for _, f := range schema.All() {
		if label := f.Group.Label(lang); groups[len(groups)-1].Label != label {
			groups = append(groups, choiceGroup{Label: label})
		}
		last := &groups[len(groups)-1]
		last.Choices = append(last.Choices, choice{Value: f.Key, Label: form.Heading(f, form.AllMonths, lang)})
		months := choiceGroup{Label: f.Label(lang)}
		for _, m := range monthsOf(f)[1:] {
			months.Choices = append(months.Choices, choice{Value: controlName(f, m), Label: form.Heading(f, m, lang)})
		}
		if months.Choices != nil {
			monthly = append(monthly, months)
		}
	}
	parts := choiceGroup{Label: lang.Text("page.parts")}
	for _, p := range mapping.Parts() {
		parts.Choices = append(parts.Choices, choice{Value: string(p), Label: lang.Text("map.part_" + string(p))})
	}
	return append(append(groups, parts), monthly...)
}

// corrections is the map that the page's form stands for. A line that the form lacks stays as it was read.
func (s *Server) corrections(r *request) (*mapping.Map, error) {
	if s.book == nil || s.book.survey == nil || s.book.survey.isRunning() || s.book.survey.err != nil || r.Get("survey") != s.book.survey.id() {
		return nil, errGone
	}
	typed := func(control string, i int, otherwise string) string {
		if control += strconv.Itoa(i); r.Has(control) {
			return strings.TrimSpace(r.Get(control))
		}
		return otherwise
	}
	m, found := &mapping.Map{}, s.book.survey.found
	for i, c := range found.Columns {
		field := typed("field", i, c.Field)
		if unit := typed("unit", i, ""); unit != "" && field != "" && field != mapping.Ignore {
			field, _, _ = strings.Cut(field, " (")
			field += " (" + unit + ")"
		}
		if field != "" && (c.Status != mapping.Known || field != c.Field) {
			m.Headings = append(m.Headings, mapping.Heading{Text: c.Heading, Sheet: c.Sheet, Field: field})
		}
	}
	for i, w := range found.Words {
		if means := typed("means", i, w.Means); means != "" {
			m.Meanings = append(m.Meanings, mapping.Meaning{Field: w.Field, Value: w.Value, Means: means})
		}
	}
	return m, nil
}

// applyCorrections takes them only if the file can be read with them, so that the form is not lost to a slip.
func (s *Server) applyCorrections(r *request) (string, error) {
	m, _, err := s.tryCorrections(r)
	if err != nil {
		return "", err
	}
	if s.book.corrections = m; m.Headings == nil && m.Meanings == nil && s.book.reading.input.Map == nil && !s.book.onDisk {
		s.book.corrections = nil // there is nothing to save
	}
	s.read()
	return "results", nil
}

func (s *Server) tryCorrections(r *request) (*mapping.Map, *mapping.Reading, error) {
	m, err := s.corrections(r)
	if err != nil {
		return nil, nil, err
	}
	in := s.book.reading.input
	in.Map = m
	o, explain := quietOptions(s.lang)
	o.Visible = s.book.visible
	found, err := batch.Survey(r.ctx, in, o)
	return m, found, explain(err)
}

func (s *Server) undoCorrections(r *request) (string, error) {
	if s.book == nil {
		return "", errGone
	}
	if err := r.confirm(s.book.loss()); err != nil {
		return "", err
	}
	s.book.corrections = nil
	s.read()
	return "", nil
}

func (s *Server) setVisible(r *request) (string, error) {
	if s.book == nil {
		return "", errGone
	}
	s.book.visible = r.Has("visible")
	s.read()
	return "", nil
}

// mapFile writes the form as a map in the format of its name, as `sunsheet map` would.
func (s *Server) mapFile(r *request, name string) (upload, error) {
	_, found, err := s.tryCorrections(r)
	var data bytes.Buffer
	if err == nil {
		err = batch.WriteMap(&data, name, found)
	}
	return upload{name, data.Bytes()}, err
}

// downloadMap also puts the map with the workbook's files, as if it had been dropped with it.
func (s *Server) downloadMap(r *request) (download, error) {
	if s.book == nil {
		return download{}, errGone
	}
	u, err := s.mapFile(r, batch.WithoutExtension(s.book.name())+".map.xlsx")
	if err == nil {
		err = s.add(uploads{u})
	}
	return bytesDownload(u.name, u.data), err
}

// saveMap writes the map beside a workbook on the disk. An earlier one is replaced, since the form holds all that it said.
func (s *Server) saveMap(r *request) (string, error) {
	if s.book == nil || !s.book.onDisk {
		return "", errGone
	}
	path := batch.MapPathOf(s.book.path)
	u, err := s.mapFile(r, filepath.Base(path))
	if err != nil {
		return "", err
	}
	o := outdir.Options{Force: true, Inputs: []string{s.book.path}}
	if err := outdir.WriteFile(path, o, func(w io.Writer) error { return bytesDownload(u.name, u.data).write(w) }); err != nil {
		return "", batch.FileError(s.lang, path, err)
	}
	s.book.corrections, s.book.files = nil, nil
	s.read()
	return "results", nil
}
