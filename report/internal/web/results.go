package web

import (
	"net/url"
	"slices"
	"strconv"

	"sunsheet/calc"
	"sunsheet/report/internal/batch"
	"sunsheet/report/internal/content/summary"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/wording"
)

// portfolio is a workbook's buildings side by side, in one language.
type portfolio struct {
	verdict verdict
	counts  []count
	table   *table
}

// count is how many buildings have a status. It links to those alone.
type count struct {
	figure
	Status   calc.Status
	Tone     document.Tone
	IsZero   bool
	Selected bool
}

func newPortfolio(lang wording.Language, rows []summary.Row) *portfolio {
	overview := summary.NewOverview(lang, rows)
	p := &portfolio{verdict: verdictOf(overview.Verdict), table: &table{caption: lang.Text("summary.buildings"), perPage: 100}}
	for _, c := range overview.Counts {
		shown := figure{Label: c.Var.Label, Value: c.Var.Digits(lang, 0), Detail: c.Detail}
		p.counts = append(p.counts, count{figure: shown, Status: c.Status, Tone: summary.Status(lang, c.Status).Tone, IsZero: c.Var.Value(0) == 0})
	}
	for i, c := range overview.Table.Columns {
		p.table.columns = append(p.table.columns, column{Heading: c.Heading, Right: c.Right, Minor: i >= summary.MainColumns})
	}
	next := 0
	for cells := range overview.Table.Rows {
		r := overview.Rows[next]
		next++
		cells[0].Link = "building?" + url.Values{"id": {r.ID}, "row": {strconv.Itoa(r.Index + 1)}}.Encode()
		line := row{cells: cells, Problems: ownProblems(lang, r), kind: string(r.Status), words: r.ID + " " + r.Name}
		if r.Status == calc.Pass && cells[1].Tone == document.Caution { // which the colour alone would not explain
			line.Note = wording.Sentence(lang.Text("summary.pass_superseded"))
		}
		p.table.add(line)
	}
	return p
}

// ownProblems leaves out the errors of the whole file, which stand once above the table.
func ownProblems(lang wording.Language, r *summary.Row) []problem {
	var all []problem
	for _, e := range r.Errors {
		if !slices.Contains(r.Source.Errors, e.String()) {
			all = append(all, problemOf(e))
		}
	}
	if r.Status == calc.Fail {
		all = append(all, problem{Text: summary.Shortfall(lang, r)})
	}
	return all
}

// resultsView is the results page in any of its states: working, unread, one building or a portfolio.
type resultsView struct {
	Source   sourceView
	Progress *progress
	Verdict  verdict
	// Problems concern the whole file.
	Problems problems
	// Doubt is set if unread columns may decide the verdict, and ToColumns if the Columns page may help.
	Doubt, ToColumns bool
	IsLocked         bool
	Counts           []count
	Table            *tableView
	Building         *buildingView
	// HasOthers is set for a building that was opened from the portfolio.
	HasOthers bool
}

func (s *Server) resultsPage(r *request) view {
	if s.book == nil {
		return s.emptyPage("results")
	}
	data := s.resultsView(r)
	return view{Name: "results", Kind: s.lang.Text("page.tab_results"), Title: s.book.name(), Data: data}
}

func (s *Server) resultsView(r *request) resultsView {
	c, v := s.book.check, resultsView{Source: s.book.source(), Progress: s.progressOf("check")}
	if v.Progress != nil {
		return v
	}
	if v.IsLocked = c.isLocked; v.IsLocked {
		v.Verdict = verdict{document.Neutral, s.lang.Text("page.locked"), s.lang.Text("page.locked_text")}
		if s.book.password != "" {
			v.Verdict = verdict{document.Bad, s.lang.Text("page.wrong_password"), s.lang.Text("page.wrong_password_text")}
		}
		return v
	}
	ofFile := slices.DeleteFunc(slices.Clone(c.messages), func(m batch.Message) bool { return m.Building != "" })
	v.Problems = newProblems(append(c.failure(s.lang), problemsOf(ofFile, false)...))
	if c.run != nil {
		file := c.run.Buildings()[0].Source.File
		v.Doubt, v.ToColumns = file.InDoubt, len(file.Unread) > 0 || len(file.Errors) > 0 || len(file.Guesses) > 0
	}
	switch {
	case c.wasCancelled():
		v.Verdict = verdict{Tone: document.Caution, Title: s.lang.Text("page.cancelled")}
	case c.run == nil:
		v.Verdict, v.ToColumns = verdict{Tone: document.Bad, Title: s.lang.Text("page.unread")}, c.hasCells
	case len(c.run.Outcome.Rows) == 1:
		row := &c.run.Outcome.Rows[0]
		v.Building = s.buildingView(row)
	default:
		v.Verdict, v.Counts = c.portfolio.verdict, slices.Clone(c.portfolio.counts)
		v.Verdict.Text = s.lang.Text("page.portfolio_text")
		for i := range v.Counts {
			v.Counts[i].Selected = string(v.Counts[i].Status) == r.Get("show")
		}
		v.Table = c.portfolio.table.view(r, "buildings", s.lang)
	}
	return v
}

// emptyPage stands for a page that needs a workbook.
func (s *Server) emptyPage(tab string) view {
	return view{Name: "empty", Tab: tab, Kind: s.lang.Text("page.tab_" + tab), Title: s.lang.Text("page.empty_title")}
}
