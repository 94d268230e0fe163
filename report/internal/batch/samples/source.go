package main

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/pelletier/go-toml/v2"

	"sunsheet/calc"
	"sunsheet/report/internal/content/starter"
	"sunsheet/report/internal/model/document"
	"sunsheet/report/internal/schema"
	"sunsheet/report/internal/text/wording"
)

// source is a sample's text. samples/README.md describes it.
type source struct {
	Language   wording.Language
	Form       bool
	Title      string
	About      []string
	OwnColumns []string `toml:"own_columns"`
	Hours      [][3]float64

	Defaults                     values
	Building, Climate, Collector []values
	Profile                      []starter.Profile
	Sheet                        []plainSheet
}

// values are by field key. TOML gives each as a string, a bool, an int64, a float64 or a list of those.
type values map[string]any

type plainSheet struct {
	Name    string
	Columns []string
	Rows    [][]any
}

func parse(text []byte) (*starter.Book, error) {
	s := source{Language: wording.English}
	if err := toml.NewDecoder(bytes.NewReader(text)).DisallowUnknownFields().Decode(&s); err != nil {
		return nil, err
	}
	if len(s.Building) == 0 || s.Form && (len(s.Building) > 1 || s.Defaults != nil || s.OwnColumns != nil) {
		return nil, errors.New("a table needs a building, and a form exactly one, without defaults or own columns")
	}
	var r reader
	b := &starter.Book{
		Language: s.Language, Form: s.Form, Title: s.Title, About: s.About, OwnColumns: s.OwnColumns,
		Defaults: r.project(s.Defaults), Profiles: s.Profile,
	}
	for _, v := range s.Building {
		var own []document.Cell
		for _, heading := range s.OwnColumns {
			own = append(own, r.cell(v[heading]))
			delete(v, heading)
		}
		b.Buildings = append(b.Buildings, starter.Building{Project: r.project(v), Own: own})
	}
	for _, v := range s.Climate {
		b.Climates = append(b.Climates, r.project(v))
	}
	for _, v := range s.Collector {
		b.Collectors = append(b.Collectors, r.project(v))
	}
	for _, h := range s.Hours {
		b.Hours = append(b.Hours, calc.DayHour{Start: h[0], AbsorbedMJM2: h[1], AmbientC: h[2]})
	}
	for _, p := range s.Sheet {
		b.Sheets = append(b.Sheets, r.sheet(p))
	}
	return b, errors.Join(r.faults...)
}

// reader gathers every fault of a source.
type reader struct{ faults []error }

func (r *reader) project(v values) calc.Project {
	var p calc.Project
	for _, key := range slices.Sorted(maps.Keys(v)) {
		if f := schema.ByKey(key); f == nil || !set(&p, f, v[key]) {
			r.faults = append(r.faults, fmt.Errorf("%s = %v: no field has this key and kind of value", key, v[key]))
		}
	}
	return p
}

func set(p *calc.Project, f *schema.Field, value any) bool {
	switch {
	case f.Number != nil:
		n, ok := number(value)
		*f.Number(p) = calc.Give(n)
		return ok
	case f.Series != nil:
		months, ok := series(value)
		*f.Series(p) = calc.Give(months)
		return ok
	case f.Boolean != nil:
		yes, ok := value.(bool)
		*f.Boolean(p) = calc.Give(yes)
		return ok
	}
	text, ok := value.(string)
	*f.Words(p) = calc.Give(text)
	return ok
}

func number(value any) (float64, bool) {
	if whole, ok := value.(int64); ok {
		return float64(whole), true
	}
	n, ok := value.(float64)
	return n, ok
}

// series reads twelve numbers, or one for all.
func series(value any) (months [12]float64, ok bool) {
	list, isList := value.([]any)
	if !isList {
		list = slices.Repeat([]any{value}, len(months))
	}
	ok = len(list) == len(months)
	for m := 0; m < len(months) && ok; m++ {
		months[m], ok = number(list[m])
	}
	return months, ok
}

func (r *reader) cell(value any) document.Cell {
	if n, ok := number(value); ok {
		return document.NumberCell(n)
	}
	text, ok := value.(string)
	if !ok && value != nil {
		r.faults = append(r.faults, fmt.Errorf("%v is neither a number nor a text", value))
	}
	return document.TextCell(text)
}

func (r *reader) sheet(p plainSheet) starter.Sheet {
	const spareRows = 5
	rows := make([][]document.Cell, len(p.Rows))
	for i, row := range p.Rows {
		for _, value := range row {
			rows[i] = append(rows[i], r.cell(value))
		}
	}
	var columns []document.GridColumn
	for i, heading := range p.Columns {
		numeric := slices.ContainsFunc(rows, func(row []document.Cell) bool { return i < len(row) && row[i].IsNumber })
		columns = append(columns, document.GridColumn{Heading: heading, Width: 10, Right: numeric, Rule: &document.Rule{}})
	}
	return starter.Sheet{Name: p.Name, Grid: starter.Fitted(columns, rows, spareRows)}
}
