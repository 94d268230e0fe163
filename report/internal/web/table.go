package web

import (
	"cmp"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/text/fuzzy"
	"sunsheet/report/internal/text/wording"
)

// table is rows to search and sort. The browser gets a page of them at a time, so their number does not slow it.
type table struct {
	caption string
	columns []column
	rows    []*row
	perPage int
}

type column struct {
	Heading string
	Right   bool
	// Minor columns are left out at a phone's width.
	Minor bool
	// Link sorts by the column, and Sorted is its aria-sort.
	Link, Sorted string
}

type row struct {
	// A cell's Link is an address within the page.
	cells      []document.Cell
	IsDownload bool
	// Note and Problems stand under the row.
	Note     string
	Problems []problem
	// kind is what the filter "show" picks by, and words what a search looks through.
	kind, words string
	// folded is words as the first search left them.
	folded string
}

func (t *table) add(r row) {
	var words []string
	for _, c := range r.cells {
		words = append(words, c.Text)
	}
	for _, p := range r.Problems {
		words = append(words, p.Place, p.Text)
	}
	r.words = strings.Join(append(words, r.words), " ")
	t.rows = append(t.rows, &r)
}

// tableOf takes a document's table as it is.
func tableOf(g document.Grid, perPage int) *table {
	t := &table{caption: g.Caption, perPage: perPage}
	for _, c := range g.Columns {
		t.columns = append(t.columns, column{Heading: c.Heading, Right: c.Right})
	}
	for cells := range g.Rows {
		t.add(row{cells: slices.Clone(cells)})
	}
	return t
}

// tableView is the page of a table that a request asks for.
type tableView struct {
	ID, Caption string
	// Searchable is set for a table of some length. Kept is the rest of the address, for its search to keep.
	Searchable bool
	Search     string
	Kept       url.Values
	Columns    []column
	Rows       []rowView
	// Range says which rows these are. Previous and Next are links, if there is such a page.
	Range, Previous, Next string
}

type rowView struct {
	*row
	Cells []cellView
}

type cellView struct {
	Text, Link   string
	Tone         document.Tone
	Right, Minor bool
}

// view reads the table's search, order and page from the request, if "table" there is its id.
func (t *table) view(r *request, id string, lang wording.Language) *tableView {
	const minSearchable = 8
	asked := r.Values
	if asked.Get("table") != id {
		asked = url.Values{}
	}
	link := func(changes ...string) url.Values {
		query := url.Values{"table": {id}, "list": r.Values["list"], "show": r.Values["show"], "q": asked["q"], "sort": asked["sort"]}
		for i := 0; i < len(changes); i += 2 {
			query.Set(changes[i], changes[i+1])
		}
		return query
	}
	v := &tableView{ID: id, Caption: t.caption, Searchable: len(t.rows) >= minSearchable, Search: asked.Get("q"), Kept: link()}
	v.Kept.Del("q")
	rows := t.matching(r.Get("show"), v.Search)

	// Columns are counted from 1, and a minus turns the order round.
	order, _ := strconv.Atoi(asked.Get("sort"))
	for i, c := range t.columns {
		next := i + 1
		switch order {
		case next:
			c.Sorted, next = "ascending", -next
			sortRows(rows, i, 1, lang)
		case -next:
			c.Sorted, next = "descending", 0
			sortRows(rows, i, -1, lang)
		}
		c.Link = "?" + link("sort", strconv.Itoa(next)).Encode()
		v.Columns = append(v.Columns, c)
	}

	page, _ := strconv.Atoi(asked.Get("page"))
	page = max(0, min(page, (len(rows)-1)/t.perPage))
	from, to := page*t.perPage, min(len(rows), (page+1)*t.perPage)
	number := func(n int) string { return lang.Number(float64(n), 0) }
	v.Range = lang.Text("page.range", number(from+1), number(to), number(len(rows)))
	if from > 0 {
		v.Previous = "?" + link("page", strconv.Itoa(page-1)).Encode()
	}
	if to < len(rows) {
		v.Next = "?" + link("page", strconv.Itoa(page+1)).Encode()
	}
	for _, row := range rows[from:to] {
		shown := rowView{row: row}
		for i, c := range row.cells {
			shown.Cells = append(shown.Cells, cellView{c.Digits(lang), c.Link, c.Tone, t.columns[i].Right, t.columns[i].Minor})
		}
		v.Rows = append(v.Rows, shown)
	}
	return v
}

// matching lists the rows of a kind that hold every word of a search, whatever its case and accents.
func (t *table) matching(kind, search string) []*row {
	words := strings.Fields(fuzzy.Fold(search))
	return slices.DeleteFunc(slices.Clone(t.rows), func(r *row) bool {
		if kind != "" && r.kind != kind {
			return true
		}
		if len(words) > 0 && r.folded == "" {
			r.folded = fuzzy.Fold(r.words)
		}
		return slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(r.folded, word) })
	})
}

// sortRows leaves empty cells last in either direction, and puts "Block 9" before "Block 10".
func sortRows(rows []*row, column, direction int, lang wording.Language) {
	collator := collate.New(language.Make(string(lang)), collate.Numeric)
	var buffer collate.Buffer
	keys := make(map[*row]string, len(rows))
	for _, r := range rows {
		keys[r] = string(collator.KeyFromString(&buffer, r.cells[column].Text))
	}
	emptiness := func(c document.Cell) int {
		if c.IsNumber || c.Text != "" {
			return 0
		}
		return 1
	}
	slices.SortStableFunc(rows, func(x, y *row) int {
		a, b := x.cells[column], y.cells[column]
		return cmp.Or(emptiness(a)-emptiness(b), direction*cmp.Compare(a.Number, b.Number), direction*strings.Compare(keys[x], keys[y]))
	})
}
